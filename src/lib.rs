//! Computational algebra in a Macaulay2-like language.

pub mod control;
pub mod number;
pub mod poly;
