//! Numerical solving by homotopy continuation.

pub mod equation;
pub mod kernel;
pub mod program;
