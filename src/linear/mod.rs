//! Elimination modulo primes below 2^32, with vector lanes across rows.

mod echelon;
mod kernel;
mod matrix;
mod sparse;
mod sweep;
#[cfg(test)]
mod tests;

pub use echelon::{Batch, Echelon};
pub use kernel::{Kernel, LANES, Lanes, Term, prefetch};
pub use matrix::{Group, Line, Matrix};
pub use sweep::{Effort, Instance, Reduction};
