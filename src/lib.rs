//! Computational algebra in a Macaulay2-like language.

pub mod control;
pub mod homotopy;
pub mod number;
pub mod poly;
