//! A quick proof that a polynomial is no zero-divisor modulo a regular chain.
//!
//! The free variables get random values, and rational coefficients are read modulo a prime. Where
//! the chain stays regular under this, the norm of a polynomial specialises, so a nonzero image
//! proves it nonzero. A failure proves nothing.

use super::chain::{Chain, Link};
use crate::control::Random;
use crate::number::Integer;
use crate::poly::resultant::resultant;
use crate::poly::{Builder, Element, Polynomial, PolynomialRing, Ring};

const PRIME: i64 = 2_147_483_587;

pub(super) struct Probe {
    ring: PolynomialRing,
    point: Vec<Element>,
}

impl Probe {
    pub fn new(ring: &PolynomialRing) -> Probe {
        let ring = match ring.coefficients() {
            Ring::Rationals => ring.with_coefficients(Ring::modulo(&Integer::new(PRIME))),
            _ => ring.clone(),
        };
        let mut random = Random::new(PRIME as u64);
        let value = |_| ring.coefficients().integer(random.between(1, PRIME));
        Probe { point: (0..ring.variable_count()).map(value).collect(), ring }
    }

    pub fn proves_regular(&self, polynomial: &Polynomial, chain: &Chain) -> bool {
        self.images(polynomial, chain).is_some_and(|(f, chain)| is_invertible(&f, &chain))
    }

    /// Whether the polynomial is shown to lie outside the chain's saturated ideal.
    pub fn proves_nonzero(&self, polynomial: &Polynomial, chain: &Chain) -> bool {
        self.images(polynomial, chain).is_some_and(|(f, chain)| !chain.reduce(&f).is_zero())
    }

    /// `None` unless the chain stays regular.
    fn images(&self, polynomial: &Polynomial, chain: &Chain) -> Option<(Polynomial, Chain)> {
        let mut image = Chain::empty(&self.ring);
        for link in chain.links() {
            let member = self.image(&link.polynomial, chain)?;
            if !is_invertible(&member.coefficient_in(link.variable, link.degree()), &image) {
                return None;
            }
            image = image.with(link.variable, image.reduce(&member));
        }
        Some((self.image(polynomial, chain)?, image))
    }

    /// `None` if the prime divides a denominator.
    fn image(&self, polynomial: &Polynomial, chain: &Chain) -> Option<Polynomial> {
        let free: Vec<usize> =
            polynomial.variables().into_iter().filter(|&v| !chain.is_main(v)).collect();
        let mut terms = Builder::with_capacity(&self.ring, polynomial.len());
        for (exponents, coefficient) in polynomial.terms() {
            let mut value = match coefficient.as_rational() {
                Some(fraction) => self.ring.coefficients().rational(fraction)?,
                None => coefficient.into_owned(),
            };
            let mut exponents = exponents.to_vec();
            for &variable in &free {
                value = &value
                    * &self.point[variable].pow(std::mem::take(&mut exponents[variable]).into());
            }
            terms.push(&exponents, value);
        }
        Some(terms.finish())
    }
}

/// Whether the iterated resultant is nonzero.
fn is_invertible(polynomial: &Polynomial, chain: &Chain) -> bool {
    let eliminate = |rest: Polynomial, link: &Link| match rest.degree_in(link.variable) {
        0 => rest,
        _ => chain.reduce(&resultant(&link.polynomial, &rest, link.variable)),
    };
    !chain.links().iter().rev().fold(chain.reduce(polynomial), eliminate).is_zero()
}
