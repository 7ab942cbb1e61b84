//! Polynomials over a field of rational functions, read as polynomials in the parameters too.

use crate::poly::gcd::lcm;
use crate::poly::{Builder, Element, Fraction, Polynomial, PolynomialRing, Ring};

/// The passage between `frac(k[a])[x]` and `k[x,a]`.
pub struct Parameters {
    original: PolynomialRing,
    domain: PolynomialRing,
    /// `k[a][x]`, whose flat ring is the joint one.
    tower: PolynomialRing,
}

impl Parameters {
    /// For a flat ring over the fractions of a ring without relations.
    pub fn of(ring: &PolynomialRing) -> Option<Parameters> {
        let Ring::Fractions(domain) = ring.coefficients() else { return None };
        domain.relations().is_empty().then(|| Parameters {
            original: ring.clone(),
            domain: domain.clone(),
            tower: ring.with_coefficients(domain.flat().clone().into()),
        })
    }

    /// The ring in the variables and then the parameters, in the block order.
    pub fn joint_ring(&self) -> &PolynomialRing {
        self.tower.flat()
    }

    /// The multiple by the least common denominator, in the joint ring.
    pub fn clear(&self, polynomial: &Polynomial) -> Polynomial {
        let parts = |value: &Element| match value {
            Element::Fraction(value) => {
                (value.numerator().flatten(), value.denominator().flatten())
            }
            _ => unreachable!("the coefficients lie in a fraction field"),
        };
        let one = self.domain.flat().one();
        let common =
            polynomial.coefficients().fold(one, |common, value| lcm(&common, &parts(&value).1));
        let cleared = polynomial.map_coefficients(&self.tower, |value| {
            let (above, below) = parts(value);
            (above * common.cofactor(&below)).into()
        });
        cleared.flatten()
    }

    /// A polynomial of the joint ring, over the fraction field.
    pub fn restore(&self, joint: &Polynomial) -> Polynomial {
        let mut builder = Builder::new(&self.original);
        for (exponents, value) in self.tower.unflatten(joint).terms() {
            if let Some(value) = value.as_polynomial() {
                builder.push(exponents, Fraction::from(self.domain.unflatten(value)).into());
            }
        }
        builder.finish_sorted()
    }
}
