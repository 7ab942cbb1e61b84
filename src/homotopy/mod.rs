//! Numerical solving by homotopy continuation.
//!
//! From the bottom up: `equation` and `system` hold exact polynomials; `program` compiles them and
//! `kernel` runs that on vector registers; `tracker` chooses the steps of one path and `paths` its
//! precision and its fate; `start` supplies the paths; and `solve`, `track`, `monodromy` and
//! `witness` ask the questions. `certify` proves answers independently of all these.

pub mod account;
pub mod certify;
pub mod deflation;
mod dense;
pub mod eigen;
mod endgame;
pub mod equation;
pub mod error;
mod exact_count;
mod explain;
mod kernel;
mod monodromy;
mod multiplicity;
pub mod newton;
pub mod paths;
pub mod points;
mod program;
pub mod roots;
pub mod rounded;
mod scaling;
pub mod solve;
pub mod spectrum;
pub mod start;
pub mod system;
pub mod track;
pub mod tracker;
pub mod witness;

#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
