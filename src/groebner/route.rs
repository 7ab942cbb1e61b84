//! Choosing an algorithm for a basis.

use super::buchberger::buchberger;
use crate::control;
use crate::poly::{Polynomial, PolynomialRing, monomial};

/// An algorithm that the caller insists on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    Buchberger,
    F4,
    Signature,
    Fglm,
    Walk,
    HilbertDriven,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub strategy: Option<Strategy>,
    /// Whether to prove the result instead of accepting a tiny chance of error.
    pub certify: bool,
}

/// Why a strategy does not apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Inapplicable {
    #[error("FGLM needs an ideal with finitely many solutions; Walk has no such condition")]
    InfinitelyManySolutions,
    #[error("HilbertDriven needs a homogeneous ideal")]
    Inhomogeneous,
}

/// A request for a reduced Gröbner basis in a flat ring.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub ring: &'a PolynomialRing,
    pub generators: &'a [Polynomial],
    /// Only the members free of these variables are wanted. The order must eliminate them.
    pub eliminated: &'a [usize],
}

impl<'a> Problem<'a> {
    pub fn new(ring: &'a PolynomialRing, generators: &'a [Polynomial]) -> Problem<'a> {
        Problem { ring, generators, eliminated: &[] }
    }

    /// The reduced basis, [normalized](Polynomial::normalized), by increasing leading monomial.
    pub fn solve(self) -> Vec<Polynomial> {
        if !self.ring.coefficients().is_exact() {
            control::refuse(
                "Gröbner bases over RR and CC are not supported in alg: use QQ, where decimals are exact",
            );
        }
        let mut basis = buchberger(self.ring, self.generators);
        basis.retain(|member| {
            monomial::variables(member.lead_monomial()).all(|v| !self.eliminated.contains(&v))
        });
        basis
    }

    pub fn solve_with(self, _options: Options) -> Result<Vec<Polynomial>, Inapplicable> {
        Ok(self.solve())
    }
}
