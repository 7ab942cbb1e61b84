//! The rings of the tower, and the natural maps up it.

use super::{Element, Fraction, Polynomial, PolynomialRing};
use crate::number::{Integer, PrimeField, Rational, RationalExt};
use num_complex::Complex64;
use num_integer::Integer as _;
use std::sync::Arc;

/// A commutative ring. Polynomial rings are equal only to themselves; cloning is cheap.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Ring {
    Integers,
    Rationals,
    /// The integers modulo a prime below [`PrimeField::LIMIT`].
    Prime(PrimeField),
    /// The integers modulo a larger prime.
    BigPrime(Integer),
    /// Real numbers in double precision.
    Reals,
    /// Complex numbers in double precision.
    Complexes,
    /// A polynomial ring, or a quotient of one.
    Polynomials(PolynomialRing),
    /// The field of fractions of a domain.
    Fractions(PolynomialRing),
}

impl Ring {
    /// The field with `prime` elements. The caller has checked that it is prime.
    pub fn modulo(prime: &Integer) -> Ring {
        match prime.small().map(i64::unsigned_abs).filter(|&word| word < PrimeField::LIMIT) {
            Some(word) => Ring::Prime(PrimeField::new(word)),
            None => Ring::BigPrime(prime.clone()),
        }
    }

    pub fn as_polynomials(&self) -> Option<&PolynomialRing> {
        match self {
            Ring::Polynomials(ring) => Some(ring),
            _ => None,
        }
    }

    /// The ring that this one was built on: its coefficients, or the domain of a fraction field.
    pub fn base(&self) -> Option<Ring> {
        match self {
            Ring::Polynomials(ring) => Some(ring.coefficients().clone()),
            Ring::Fractions(domain) => Some(Ring::Polynomials(domain.clone())),
            _ => None,
        }
    }

    /// The ring at the bottom of the tower.
    pub fn ground(&self) -> &Ring {
        match self {
            Ring::Polynomials(ring) | Ring::Fractions(ring) => ring.coefficients().ground(),
            _ => self,
        }
    }

    pub fn characteristic(&self) -> Integer {
        match self.ground() {
            Ring::Prime(field) => field.prime().into(),
            Ring::BigPrime(prime) => prime.clone(),
            _ => Integer::ZERO,
        }
    }

    /// Whether this is a field by construction or by declaration.
    pub fn is_field(&self) -> bool {
        match self {
            Ring::Integers => false,
            Ring::Polynomials(ring) => ring.is_declared_field(),
            _ => true,
        }
    }

    pub fn is_exact(&self) -> bool {
        !matches!(self.ground(), Ring::Reals | Ring::Complexes)
    }

    pub fn zero(&self) -> Element {
        self.integer(0)
    }

    pub fn one(&self) -> Element {
        self.integer(1)
    }

    /// The image of an integer.
    pub fn integer(&self, value: impl Into<Integer>) -> Element {
        self.image_of_integer(value.into())
    }

    fn image_of_integer(&self, value: Integer) -> Element {
        match self {
            Ring::Integers => Element::Integer(value),
            Ring::Rationals => Element::Rational(value.into()),
            Ring::Prime(field) => Element::Residue(field.of_integer(&value), *field),
            Ring::BigPrime(prime) => {
                Element::BigResidue(Arc::new((value.mod_floor(prime), prime.clone())))
            }
            Ring::Reals => Element::Real(Rational::from(value).to_real()),
            Ring::Complexes => Element::Complex(Rational::from(value).to_real().into()),
            Ring::Polynomials(ring) => ring.constant(ring.coefficients().integer(value)).into(),
            Ring::Fractions(domain) => Fraction::from(domain.integer(value)).into(),
        }
    }

    /// The image of a fraction, unless its denominator has no inverse here.
    pub fn rational(&self, value: &Rational) -> Option<Element> {
        match self {
            Ring::Rationals => Some(Element::Rational(value.clone())),
            Ring::Reals => Some(Element::Real(value.to_real())),
            Ring::Complexes => Some(Element::Complex(value.to_real().into())),
            Ring::Polynomials(ring) => {
                Some(ring.constant(ring.coefficients().rational(value)?).into())
            }
            _ => Some(
                self.integer(value.numer().clone())
                    * self.integer(value.denom().clone()).inverse()?,
            ),
        }
    }

    /// The image of `element` under the natural map from its ring to this one, if there is one.
    pub fn promote(&self, element: &Element) -> Option<Element> {
        match (self, element) {
            (_, Element::Integer(value)) => Some(self.integer(value.clone())),
            (_, Element::Rational(value)) => self.rational(value),
            _ if element.ring() == *self => Some(element.clone()),
            (Ring::Complexes, Element::Real(value)) => {
                Some(Element::Complex(Complex64::from(value)))
            }
            (Ring::Polynomials(ring), _) => ring.promote(element).map(Element::from),
            (Ring::Fractions(domain), _) => domain
                .promote(element)
                .map(|numerator: Polynomial| Fraction::from(numerator).into()),
            _ => None,
        }
    }
}

impl From<PolynomialRing> for Ring {
    fn from(ring: PolynomialRing) -> Ring {
        Ring::Polynomials(ring)
    }
}
