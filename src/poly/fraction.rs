//! Fractions of polynomials.

use super::gcd::gcd;
use super::{Element, Polynomial};
use crate::control;
use crate::number::{Integer, Rational, RationalExt};
use std::hash::{Hash, Hasher};
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

/// A fraction in lowest terms. Over the rationals both parts have integer coefficients and the
/// denominator a positive lead; over other fields the denominator is monic. Over a quotient ring
/// only the representatives are coprime, so equality cross-multiplies.
#[derive(Clone)]
pub struct Fraction(Arc<(Polynomial, Polynomial)>);

impl Fraction {
    /// `None` if the denominator is zero.
    pub fn new(numerator: &Polynomial, denominator: &Polynomial) -> Option<Fraction> {
        (!denominator.is_zero()).then(|| {
            let (_, numerator, denominator) = cancel(numerator, denominator);
            Fraction::from_coprime(numerator, denominator)
        })
    }

    fn from_coprime(numerator: Polynomial, denominator: Polynomial) -> Fraction {
        let ring = numerator.ring().clone();
        if denominator.is_zero() {
            control::refuse("a product of denominators is zero, so the ring is not a domain");
        }
        if numerator.is_zero() {
            return Fraction(Arc::new((numerator, ring.one())));
        }
        let (top, bottom) = (numerator.flatten(), denominator.flatten());
        let factor = match (top.content(), bottom.content()) {
            (Element::Rational(above), Element::Rational(below)) => {
                let inverse = below.recip();
                Element::Rational(
                    inverse.times(&Rational::from(above.times(&inverse).denom().clone())),
                )
            }
            (_, Element::Integer(below)) => {
                Element::Integer(Integer::new(if below.is_negative() { -1 } else { 1 }))
            }
            (_, below) => below.reciprocal(),
        };
        if factor.is_one() {
            return Fraction(Arc::new((numerator, denominator)));
        }
        Fraction(Arc::new((
            ring.unflatten(&top.scale(&factor)),
            ring.unflatten(&bottom.scale(&factor)),
        )))
    }

    pub fn numerator(&self) -> &Polynomial {
        &self.0.0
    }

    pub fn denominator(&self) -> &Polynomial {
        &self.0.1
    }

    pub fn inverse(&self) -> Option<Fraction> {
        (!self.numerator().is_zero())
            .then(|| Fraction::from_coprime(self.denominator().clone(), self.numerator().clone()))
    }

    pub fn pow(&self, exponent: u64) -> Fraction {
        Fraction::from_coprime(self.numerator().pow(exponent), self.denominator().pow(exponent))
    }

    fn is_canonical(&self) -> bool {
        self.numerator().ring().relations().is_empty()
    }
}

/// The gcd of the representatives of two polynomials, and their quotients by it.
fn cancel(left: &Polynomial, right: &Polynomial) -> (Polynomial, Polynomial, Polynomial) {
    let ring = left.ring();
    if !left.is_one() && !right.is_one() {
        let (flat_left, flat_right) = (left.flatten(), right.flatten());
        let common = gcd(&flat_left, &flat_right);
        if let Some((left, right)) =
            flat_left.divide_exactly(&common).zip(flat_right.divide_exactly(&common))
        {
            return (ring.unflatten(&common), ring.unflatten(&left), ring.unflatten(&right));
        }
    }
    (ring.one(), left.clone(), right.clone())
}

impl From<Polynomial> for Fraction {
    fn from(numerator: Polynomial) -> Fraction {
        let one = numerator.ring().one();
        Fraction::from_coprime(numerator, one)
    }
}

/// Henrici's method: only a divisor of the denominators' gcd can cancel.
impl Add<&Fraction> for &Fraction {
    type Output = Fraction;
    fn add(self, other: &Fraction) -> Fraction {
        let (shared, mine, theirs) = cancel(self.denominator(), other.denominator());
        let (_, numerator, shared) =
            cancel(&(self.numerator() * &theirs + other.numerator() * &mine), &shared);
        Fraction::from_coprime(numerator, shared * mine * theirs)
    }
}

impl Sub<&Fraction> for &Fraction {
    type Output = Fraction;
    fn sub(self, other: &Fraction) -> Fraction {
        self + &-other
    }
}

impl Mul<&Fraction> for &Fraction {
    type Output = Fraction;
    fn mul(self, other: &Fraction) -> Fraction {
        let (_, a, d) = cancel(self.numerator(), other.denominator());
        let (_, c, b) = cancel(other.numerator(), self.denominator());
        Fraction::from_coprime(a * c, b * d)
    }
}

impl Neg for &Fraction {
    type Output = Fraction;
    fn neg(self) -> Fraction {
        Fraction(Arc::new((-self.numerator(), self.denominator().clone())))
    }
}

impl PartialEq for Fraction {
    fn eq(&self, other: &Fraction) -> bool {
        if self.is_canonical() || self.numerator().ring() != other.numerator().ring() {
            return self.0 == other.0;
        }
        self.numerator() * other.denominator() == other.numerator() * self.denominator()
    }
}

impl Hash for Fraction {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.is_canonical().then_some(&self.0).hash(state);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;
    use crate::poly::testing::{random_polynomial, ring};

    #[test]
    fn arithmetic_agrees_with_the_schoolbook_formulas() {
        let mut random = Random::new(8);
        for characteristic in [0, 3] {
            let ring = ring(characteristic, "x,y");
            for _ in 0..25 {
                let [a, b, c, d, shared] =
                    [0; 5].map(|_| random_polynomial(&ring, 3, 2, &mut random));
                let (b, d) = (b * &shared, d * &shared);
                let Some((left, right)) = Fraction::new(&a, &b).zip(Fraction::new(&c, &d)) else {
                    continue;
                };
                assert!(Some(&left - &right) == Fraction::new(&(&a * &d - &c * &b), &(&b * &d)));
                assert!(Some(&left * &right) == Fraction::new(&(a * c), &(b * d)));
            }
        }
    }
}
