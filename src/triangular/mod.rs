//! Triangular sets, the algebraic and constructible sets, and proofs of geometric claims.
//!
//! Unless a function says otherwise, polynomials lie in a flat ring over an exact field, and points
//! have their coordinates in its algebraic closure.

mod algebraic_set;
mod chain;
mod characteristic;
mod comprehensive;
mod constructible;
mod decomposition;
mod probe;
mod proof;
mod splitting;
#[cfg(test)]
mod tests;

pub use algebraic_set::AlgebraicSet;
pub use chain::{Chain, NoChain, main_variable};
pub use characteristic::characteristic_set;
pub use comprehensive::comprehensive_basis;
pub use constructible::ConstructibleSet;
pub use decomposition::triangularize;
pub use proof::{Method, Theorem, Unprovable, Verdict};
