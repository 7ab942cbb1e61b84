//! Radicals, minimal primes and primary decomposition.
//!
//! Monomial ideals are decomposed combinatorially. Any other ideal first descends to a polynomial
//! ring over the rationals or a prime field. Random choices affect only the time: an ideal is
//! called prime only with a proof.

mod descent;
mod fibre;
mod finite;
mod monomials;
mod points;
mod primary;
mod primes;
mod strata;
#[cfg(test)]
mod tests;

use super::Ideal;
use crate::control;
use crate::groebner::Staircase;
use crate::number::Integer;
use crate::poly::factor::{Factors, factor, squarefree_part};
use crate::poly::{MonomialOrder, Polynomial, PolynomialRing, monomial};
use descent::Descent;

/// A primary ideal and its radical.
#[derive(Clone)]
pub struct Component {
    pub primary: Ideal,
    pub prime: Ideal,
}

/// The coefficients must lie in an exact field, unless the generators are monomials. Lists come by
/// falling dimension.
impl Ideal {
    pub fn radical(&self) -> Ideal {
        if let Some(monomials) = self.as_monomials() {
            return Ideal::of_monomials(self.ring(), &monomials.radical());
        }
        let descent = Descent::of(self);
        descent.ascend(&primary::radical(&descent.ideal, &descent.parameters))
    }

    pub fn minimal_primes(&self) -> Vec<Ideal> {
        if let Some(monomials) = self.as_monomials() {
            let primes = monomials.radical().irreducible_components();
            return primes.iter().map(|prime| self.with_monomial_basis(prime)).collect();
        }
        let descent = Descent::of(self);
        let primes = primes::minimal_primes(&descent.ideal, &descent.parameters);
        primes.iter().map(|prime| descent.ascend(prime)).collect()
    }

    /// An irredundant decomposition, with one component for each associated prime.
    pub fn primary_decomposition(&self) -> Vec<Component> {
        if let Some(monomials) = self.as_monomials() {
            let ideal = |monomials: &Staircase| self.with_monomial_basis(monomials);
            let component = |part: &Staircase| Component {
                primary: ideal(part),
                prime: ideal(&part.radical()),
            };
            return monomials.primary_components().iter().map(component).collect();
        }
        let descent = Descent::of(self);
        let ascend = |part: &Component| Component {
            primary: descent.ascend(&part.primary),
            prime: descent.ascend(&part.prime),
        };
        primary::decompose(&descent.ideal, &descent.parameters).iter().map(ascend).collect()
    }

    pub fn is_prime(&self) -> bool {
        if let Some(monomials) = self.as_monomials() {
            return monomials.corners().iter().all(|corner| monomial::degree(corner) == 1);
        }
        matches!(&self.minimal_primes()[..], [only] if only.is_subset(self))
    }

    pub fn is_primary(&self) -> bool {
        let descent = Descent::of(self);
        let [prime] = &primes::minimal_primes(&descent.ideal, &descent.parameters)[..] else {
            return false;
        };
        descent.ascend(&primary::hull(&descent.ideal, prime)).is_subset(self)
    }

    /// The preimage in the flat ring, if its generators are monomials.
    pub fn as_monomials(&self) -> Option<Staircase> {
        let generators = self.flat_generators();
        let count = self.ring().flat().variable_count();
        generators
            .iter()
            .all(|generator| generator.len() == 1)
            .then(|| Staircase::of_leads(count, &generators))
    }

    /// The ideal of these monomials of the flat ring, with the generators in Macaulay2's order.
    pub fn of_monomials(ring: &PolynomialRing, monomials: &Staircase) -> Ideal {
        let mut corners: Vec<_> = monomials.corners().iter().collect();
        corners.sort_by(|a, b| a.iter().rev().cmp(b.iter().rev()));
        let images = corners.iter().map(|corner| ring.unflatten(&ring.flat().monomial(corner)));
        Ideal::new(ring, images.filter(|image| !image.is_zero()).collect())
    }

    /// The ideal of this ring with a preimage of these monomials, by increasing generator.
    fn with_monomial_basis(&self, monomials: &Staircase) -> Ideal {
        let flat = self.ring().flat();
        let mut basis: Vec<_> = monomials.corners().iter().map(|m| flat.monomial(m)).collect();
        basis.sort_by(Polynomial::compare);
        Ideal::from_graded_basis(self.ring(), flat, basis)
    }

    /// The reduced basis of an ideal of a flat ring.
    fn members(&self) -> &[Polynomial] {
        self.flat_basis().polynomials()
    }
}

/// The factors of a polynomial over the rationals or a prime field.
fn factors(polynomial: &Polynomial) -> Factors {
    factor(polynomial).unwrap_or_else(|error| control::refuse(error.to_string())).factors
}

/// The product of the distinct factors of such a polynomial.
fn squarefree(polynomial: &Polynomial) -> Polynomial {
    squarefree_part(polynomial).unwrap_or_else(|error| control::refuse(error.to_string()))
}

/// The number of solutions with multiplicity, or the degree of the top components.
fn degree(ideal: &Ideal) -> Integer {
    ideal.degree(&vec![1; ideal.ring().variable_count()])
}

/// The free ring in `count` variables over the same coefficients, in grevlex on the first `block`
/// variables and then on the rest.
fn block_ring(like: &PolynomialRing, count: usize, block: usize) -> PolynomialRing {
    let mut order = MonomialOrder::grevlex(block);
    if block < count {
        order = order.then(&MonomialOrder::grevlex(count - block));
    }
    let names = (0..count).map(|index| format!("v{index}")).collect();
    PolynomialRing::new(like.coefficients().clone(), names, order)
}
