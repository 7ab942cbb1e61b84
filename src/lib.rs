//! Computational algebra in a Macaulay2-like language.
