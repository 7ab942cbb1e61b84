//! Floating-point numbers beyond `f64`: double-double, multiprecision, and complex intervals.

mod ball;
mod big;
mod big_complex;
mod double;
mod real;

pub use ball::Ball;
pub use big::BigReal;
pub use big_complex::{BigComplex, BigComplexExt};
pub use double::{Double, DoubleDouble, Hardware};
pub use real::{ComplexExt, Gaussian, Real};
