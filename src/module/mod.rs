//! Finitely generated graded modules and the maps between them.

mod buchberger;
mod complex;
mod graph;
mod groebner;
mod hilbert;
mod layout;
mod map;
mod operations;
mod resolution;
mod schreyer;
mod subquotient;
#[cfg(test)]
mod tests;

pub use complex::Complex;
pub use graph::Graph;
pub use hilbert::{LeadingTerms, Series, binomial};
pub use map::Map;
pub use subquotient::Module;
