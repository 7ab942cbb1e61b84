//! An element of any ring of the tower.

use super::{Fraction, Polynomial, Ring};
use crate::control;
use crate::number::{Integer, PrimeField, Rational, RationalExt, owned_operator};
use num_complex::Complex64;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

/// An element, which knows its [`Ring`]. Cloning is cheap. Elements of different rings are unequal.
#[derive(Clone, PartialEq)]
pub enum Element {
    Integer(Integer),
    Rational(Rational),
    Residue(u64, PrimeField),
    /// A residue in `0..prime`, and the prime.
    BigResidue(Arc<(Integer, Integer)>),
    Real(f64),
    Complex(Complex64),
    Polynomial(Polynomial),
    Fraction(Fraction),
}

impl Element {
    pub fn ring(&self) -> Ring {
        match self {
            Element::Integer(_) => Ring::Integers,
            Element::Rational(_) => Ring::Rationals,
            Element::Residue(_, field) => Ring::Prime(*field),
            Element::BigResidue(pair) => Ring::BigPrime(pair.1.clone()),
            Element::Real(_) => Ring::Reals,
            Element::Complex(_) => Ring::Complexes,
            Element::Polynomial(polynomial) => Ring::Polynomials(polynomial.ring().clone()),
            Element::Fraction(fraction) => Ring::Fractions(fraction.numerator().ring().clone()),
        }
    }

    pub fn as_polynomial(&self) -> Option<&Polynomial> {
        match self {
            Element::Polynomial(polynomial) => Some(polynomial),
            _ => None,
        }
    }

    pub fn as_rational(&self) -> Option<&Rational> {
        match self {
            Element::Rational(value) => Some(value),
            _ => None,
        }
    }

    /// The value of an integer or a fraction, or the representative of a residue in `(-p/2, p/2]`.
    pub fn to_rational(&self) -> Option<Rational> {
        match self {
            Element::Integer(value) => Some(value.clone().into()),
            Element::Rational(value) => Some(value.clone()),
            Element::Residue(value, field) => Some(Integer::new(field.symmetric(*value)).into()),
            Element::BigResidue(pair) => {
                Some(crate::number::symmetric_residue(&pair.0, &pair.1).into())
            }
            _ => None,
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        match self {
            Element::Integer(value) => value.is_zero(),
            Element::Rational(value) => value.numer().is_zero(),
            Element::Residue(value, _) => *value == 0,
            Element::BigResidue(pair) => pair.0.is_zero(),
            Element::Real(value) => *value == 0.0,
            Element::Complex(value) => *value == Complex64::ZERO,
            Element::Polynomial(polynomial) => polynomial.is_zero(),
            Element::Fraction(fraction) => fraction.numerator().is_zero(),
        }
    }

    pub fn is_one(&self) -> bool {
        match self {
            Element::Integer(value) => value.is_one(),
            Element::Rational(value) => value.numer().is_one() && value.denom().is_one(),
            Element::Residue(value, _) => *value == 1,
            Element::BigResidue(pair) => pair.0.is_one(),
            Element::Real(value) => *value == 1.0,
            Element::Complex(value) => *value == Complex64::ONE,
            Element::Polynomial(polynomial) => polynomial.is_one(),
            Element::Fraction(fraction) => fraction.numerator() == fraction.denominator(),
        }
    }

    /// Adds the product of two elements in place, as inner loops do.
    #[inline]
    pub fn add_product(&mut self, left: &Element, right: &Element) {
        match (self, left, right) {
            (Element::Residue(sum, field), Element::Residue(a, _), Element::Residue(b, _)) => {
                *sum = field.add(*sum, field.multiply(*a, *b))
            }
            (sum, ..) => *sum += left * right,
        }
    }

    /// The inverse of a unit; see [`Polynomial::inverse`] for quotient rings.
    pub fn inverse(&self) -> Option<Element> {
        if self.is_zero() {
            return None;
        }
        Some(match self {
            Element::Integer(value) => return value.abs().is_one().then(|| self.clone()),
            Element::Rational(value) => Element::Rational(value.recip()),
            Element::Residue(value, field) => Element::Residue(field.inverse(*value), *field),
            Element::BigResidue(pair) => self.ring().integer(pair.0.inverse_mod(&pair.1)?),
            Element::Real(value) => Element::Real(value.recip()),
            Element::Complex(value) => Element::Complex(value.finv()),
            Element::Polynomial(polynomial) => polynomial.inverse()?.into(),
            Element::Fraction(fraction) => fraction.inverse()?.into(),
        })
    }

    /// The inverse of a nonzero element of a field. A ring that was wrongly declared one is refused.
    pub fn reciprocal(&self) -> Element {
        self.inverse().unwrap_or_else(|| {
            control::refuse(format!("{self} has no inverse, so its ring is not a field"))
        })
    }

    /// The quotient, if `divisor` is nonzero and divides this element.
    pub fn divide_exactly(&self, divisor: &Element) -> Option<Element> {
        match (self, divisor) {
            (Element::Integer(a), Element::Integer(b)) => a.divide_exactly(b).map(Element::Integer),
            (Element::Polynomial(a), Element::Polynomial(b)) if !b.ring().is_declared_field() => {
                a.divide_exactly(b).map(Element::from)
            }
            _ => Some(self * divisor.inverse()?),
        }
    }

    pub fn pow(&self, exponent: u64) -> Element {
        match self {
            Element::Integer(value) => Element::Integer(value.pow(exponent)),
            Element::Rational(value) => Element::Rational(value.power(exponent)),
            Element::Polynomial(polynomial) => polynomial.pow(exponent).into(),
            Element::Fraction(fraction) => fraction.pow(exponent).into(),
            _ => self.pow_by_squaring(&exponent.into()),
        }
    }

    /// A power with a non-negative exponent of any size, for rings whose elements stay small.
    pub fn pow_by_squaring(&self, exponent: &Integer) -> Element {
        let words = exponent.words();
        (0..exponent.bits() as usize).rev().fold(self.ring().one(), |power, bit| {
            control::poll();
            let square = &power * &power;
            if words[bit / 64] >> (bit % 64) & 1 == 1 { square * self } else { square }
        })
    }

    /// A total order on the elements of one ring: by value for numbers, term by term for
    /// polynomials, and as in Macaulay2 from -1 down to 1 for word-size residues.
    pub fn compare(&self, other: &Element) -> Ordering {
        match (self, other) {
            (Element::Real(a), Element::Real(b)) => a.total_cmp(b),
            (Element::Complex(a), Element::Complex(b)) => {
                a.re.total_cmp(&b.re).then(a.im.total_cmp(&b.im))
            }
            (Element::Residue(a, _), Element::Residue(b, _)) => b.cmp(a),
            (Element::Polynomial(a), Element::Polynomial(b)) => a.compare(b),
            (Element::Fraction(a), Element::Fraction(b)) => a
                .numerator()
                .compare(b.numerator())
                .then_with(|| a.denominator().compare(b.denominator())),
            _ => self
                .to_rational()
                .zip(other.to_rational())
                .map_or(Ordering::Equal, |(a, b)| a.compare(&b)),
        }
    }
}

#[cold]
pub(super) fn mixed_rings() -> ! {
    control::refuse("the operands lie in different rings")
}

macro_rules! binary_operator {
    ($operator:ident, $method:ident, $residue:ident, $rational:expr) => {
        impl $operator<&Element> for &Element {
            type Output = Element;
            fn $method(self, other: &Element) -> Element {
                use Element::*;
                match (self, other) {
                    (Residue(a, field), Residue(b, same)) if field == same => {
                        Residue(field.$residue(*a, *b), *field)
                    }
                    (Rational(a), Rational(b)) => Rational($rational(a, b)),
                    (Integer(a), Integer(b)) => Integer(a.$method(b)),
                    (BigResidue(a), BigResidue(b)) if a.1 == b.1 => {
                        self.ring().integer((&a.0).$method(&b.0))
                    }
                    (Real(a), Real(b)) => Real(a.$method(b)),
                    (Complex(a), Complex(b)) => Complex(a.$method(b)),
                    (Polynomial(a), Polynomial(b)) => Polynomial(a.$method(b)),
                    (Fraction(a), Fraction(b)) => Fraction(a.$method(b)),
                    _ => mixed_rings(),
                }
            }
        }
    };
}
binary_operator!(Add, add, add, RationalExt::plus);
binary_operator!(Sub, sub, subtract, |a, b: &crate::number::Rational| RationalExt::plus(a, &-b));
binary_operator!(Mul, mul, multiply, RationalExt::times);
owned_operator!(Element, Add, add, AddAssign, add_assign);
owned_operator!(Element, Sub, sub, SubAssign, sub_assign);
owned_operator!(Element, Mul, mul, MulAssign, mul_assign);

impl Neg for &Element {
    type Output = Element;
    fn neg(self) -> Element {
        match self {
            Element::Integer(value) => Element::Integer(-value),
            Element::Rational(value) => Element::Rational(-value),
            Element::Residue(value, field) => Element::Residue(field.negate(*value), *field),
            Element::BigResidue(pair) => self.ring().integer(-&pair.0),
            Element::Real(value) => Element::Real(-value),
            Element::Complex(value) => Element::Complex(-value),
            Element::Polynomial(polynomial) => Element::Polynomial(-polynomial),
            Element::Fraction(fraction) => Element::Fraction(-fraction),
        }
    }
}

impl Neg for Element {
    type Output = Element;
    fn neg(self) -> Element {
        -&self
    }
}

impl Eq for Element {}

impl Hash for Element {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // Adding zero makes the two floating-point zeros one.
        let bits = |value: f64| (value + 0.0).to_bits();
        match self {
            Element::Integer(value) => value.hash(state),
            Element::Rational(value) => (value.numer(), value.denom()).hash(state),
            Element::Residue(value, _) => value.hash(state),
            Element::BigResidue(pair) => pair.0.hash(state),
            Element::Real(value) => bits(*value).hash(state),
            Element::Complex(value) => (bits(value.re), bits(value.im)).hash(state),
            Element::Polynomial(polynomial) => polynomial.hash(state),
            Element::Fraction(fraction) => fraction.hash(state),
        }
    }
}

impl From<Polynomial> for Element {
    fn from(polynomial: Polynomial) -> Element {
        Element::Polynomial(polynomial)
    }
}

impl From<Fraction> for Element {
    fn from(fraction: Fraction) -> Element {
        Element::Fraction(fraction)
    }
}
