//! Polynomials over a fraction field or an extension, read as polynomials in its generators too.

use crate::poly::gcd::lcm;
use crate::poly::{Element, Fraction, Polynomial, PolynomialRing, Ring};

/// The passage between `frac(A)[x]` or `toField(A)[x]` and `k[x,a]`, where `k[a]` is the flat ring
/// of `A`.
pub struct Unfolding {
    original: PolynomialRing,
    domain: PolynomialRing,
    /// `k[a][x]`, whose flat ring is the joint one.
    tower: PolynomialRing,
}

impl Unfolding {
    /// For a flat ring whose coefficients have generators.
    pub fn of(ring: &PolynomialRing) -> Option<Unfolding> {
        let (Ring::Fractions(domain) | Ring::Polynomials(domain)) = ring.coefficients() else {
            return None;
        };
        let tower = ring.with_coefficients(domain.flat().clone().into());
        Some(Unfolding { original: ring.clone(), domain: domain.clone(), tower })
    }

    /// For a flat ring over the fractions of a ring without relations, where Gauss's lemma holds.
    pub fn of_parameters(ring: &PolynomialRing) -> Option<Unfolding> {
        matches!(ring.coefficients(), Ring::Fractions(domain) if domain.relations().is_empty())
            .then(|| Unfolding::of(ring))?
    }

    /// The ring in the variables and then the generators, in the block order.
    pub fn joint_ring(&self) -> &PolynomialRing {
        self.tower.flat()
    }

    /// The relations among the generators, in the joint ring.
    pub fn relations(&self) -> impl Iterator<Item = Polynomial> {
        let shift = self.original.variable_count();
        self.domain.relations().iter().map(move |f| f.renumber(self.joint_ring(), |v| v + shift))
    }

    /// A representative in the joint ring of the multiple by the least common denominator.
    pub fn unfold(&self, polynomial: &Polynomial) -> Polynomial {
        let one = self.domain.flat().one();
        let parts = |value: &Element| match value {
            Element::Fraction(value) => {
                (value.numerator().flatten(), value.denominator().flatten())
            }
            Element::Polynomial(value) => (value.flatten(), one.clone()),
            _ => unreachable!("the coefficients have generators"),
        };
        let common = polynomial
            .coefficients()
            .fold(one.clone(), |common, value| lcm(&common, &parts(&value).1));
        let cleared = polynomial.map_coefficients(&self.tower, |value| {
            let (above, below) = parts(value);
            (above * common.cofactor(&below)).into()
        });
        cleared.flatten()
    }

    /// The image in the original ring of a polynomial of the joint ring.
    pub fn fold(&self, joint: &Polynomial) -> Polynomial {
        self.tower.unflatten(joint).map_coefficients(&self.original, |value| {
            let member = self.domain.unflatten(value.as_polynomial().expect("the tower nests"));
            match self.original.coefficients() {
                Ring::Fractions(_) => Fraction::from(member).into(),
                _ => member.into(),
            }
        })
    }
}
