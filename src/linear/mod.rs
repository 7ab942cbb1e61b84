//! Elimination modulo primes below 2^32, with vector lanes across rows.

mod echelon;
mod instance;
mod kernel;
mod matrix;
mod span;
mod sparse;
mod sweep;
#[cfg(test)]
mod tests;

pub use echelon::{Batch, Echelon};
pub use instance::{Effort, Instance, Reduction, Sampling};
pub use kernel::{Kernel, LANES, Lanes, Term, prefetch};
pub use matrix::{Group, Line, Matrix};
