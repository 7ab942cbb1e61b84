//! Sums, multiples, powers and normalisations of polynomials.

use super::element::mixed_rings;
use super::monomial::{self, Exponent};
use super::{Builder, Element, Polynomial, PolynomialRing, Ring, multiply};
use crate::control;
use crate::number::{Integer, Rational, common_denominator, owned_operator};
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

impl Polynomial {
    /// The sum of many polynomials of `ring`, in time nearly linear in their total length.
    pub fn sum<'a>(
        ring: &PolynomialRing,
        summands: impl IntoIterator<Item = &'a Polynomial>,
    ) -> Polynomial {
        let mut builder = Builder::new(ring);
        for (exponents, coefficient) in summands.into_iter().flat_map(Polynomial::terms) {
            builder.push(exponents, coefficient.into_owned());
        }
        builder.finish()
    }

    /// The product of polynomials of `ring`.
    pub fn product<'a>(
        ring: &PolynomialRing,
        factors: impl IntoIterator<Item = &'a Polynomial>,
    ) -> Polynomial {
        factors.into_iter().fold(ring.one(), |product, factor| product * factor)
    }

    /// Replaces each coefficient by its image, in a ring with the same variables and order.
    pub fn map_coefficients(
        &self,
        ring: &PolynomialRing,
        mut image: impl FnMut(&Element) -> Element,
    ) -> Polynomial {
        let mut builder = Builder::with_capacity(ring, self.len());
        for (exponents, coefficient) in self.terms() {
            control::poll();
            builder.push(exponents, image(&coefficient));
        }
        builder.finish_sorted().reduced()
    }

    /// The multiple by an element of the coefficient ring.
    pub fn scale(&self, factor: &Element) -> Polynomial {
        if factor.is_one() {
            return self.clone();
        }
        self.map_coefficients(self.ring(), |coefficient| coefficient * factor)
    }

    pub fn times_term(&self, shift: &[Exponent], factor: &Element) -> Polynomial {
        let mut builder = Builder::with_capacity(self.ring(), self.len());
        for (exponents, coefficient) in self.terms() {
            builder.push_product(exponents, shift, &*coefficient * factor);
        }
        builder.finish_sorted().reduced()
    }

    pub fn pow(&self, exponent: u64) -> Polynomial {
        let ring = self.ring();
        if self.is_zero() || exponent == 0 || !ring.relations().is_empty() {
            return self.pow_by_squaring(exponent);
        }
        let raise = |base: &Exponent| monomial::checked(u64::from(*base).saturating_mul(exponent));
        let highest: Vec<Exponent> = self.degrees().iter().map(raise).collect();
        if self.len() == 1 {
            return ring.term(&highest, self.coefficient(0).pow(exponent));
        }
        if let Ring::Prime(field) = ring.coefficients()
            && exponent >= field.prime()
        {
            let frobenius =
                self.pow(exponent / field.prime()).map_monomials(ring, |exponents, image| {
                    image
                        .iter_mut()
                        .zip(exponents)
                        .for_each(|(new, &old)| *new = old * field.prime() as Exponent);
                });
            return frobenius * self.pow(exponent % field.prime());
        }
        if ring.coefficients().is_exact() && ring.coefficients().characteristic().is_zero() {
            // No such power is smaller than that of a binomial.
            control::reserve(u128::from(exponent).pow(2) / 16);
        }
        // Repeated products with a short polynomial cost less than squarings of long ones.
        if self.len() <= 16 && self.variables().len() > 1 {
            return (1..exponent).fold(self.clone(), |power, _| power * self);
        }
        self.pow_by_squaring(exponent)
    }

    fn pow_by_squaring(&self, exponent: u64) -> Polynomial {
        (0..64 - exponent.leading_zeros()).rev().fold(self.ring().one(), |power, bit| {
            let square = &power * &power;
            if exponent >> bit & 1 == 1 { square * self } else { square }
        })
    }

    /// The multiple with leading coefficient 1, over a field. Zero stays zero.
    pub fn monic(&self) -> Polynomial {
        if self.is_zero() { self.clone() } else { self.scale(&self.coefficient(0).reciprocal()) }
    }

    /// Over the integers or rationals, the number with the sign of the lead that divides this
    /// polynomial into one with coprime integer coefficients. Otherwise the leading coefficient.
    pub fn content(&self) -> Element {
        let ring = self.ring().coefficients();
        if !matches!(ring, Ring::Integers | Ring::Rationals) || self.is_zero() {
            return self.lead_coefficient();
        }
        let values: Vec<Rational> =
            self.coefficients().filter_map(|value| value.to_rational()).collect();
        let divisor =
            values.iter().fold(Integer::ZERO, |divisor, value| divisor.gcd(value.numer()));
        let signed = if values[0].numer().is_negative() { -divisor } else { divisor };
        match ring {
            Ring::Integers => Element::Integer(signed),
            _ => Element::Rational(Rational::new_raw(signed, common_denominator(&values))),
        }
    }

    /// This polynomial divided by its [content](Polynomial::content), as the members of a Gröbner
    /// basis are. The coefficients must be integers or lie in a field.
    pub fn normalized(&self) -> Polynomial {
        match self.content() {
            content if content.is_zero() => self.clone(),
            Element::Integer(content) => self.map_coefficients(self.ring(), |value| match value {
                Element::Integer(value) => Element::Integer(value / &content),
                other => other.clone(),
            }),
            content => self.scale(&content.reciprocal()),
        }
    }

    pub fn derivative(&self, variable: usize) -> Polynomial {
        let mut builder = Builder::with_capacity(self.ring(), self.len());
        let mut lowered = Vec::new();
        for (exponents, coefficient) in self.terms().filter(|term| term.0[variable] > 0) {
            exponents.clone_into(&mut lowered);
            lowered[variable] -= 1;
            builder.push(
                &lowered,
                &*coefficient * self.ring().coefficients().integer(exponents[variable]),
            );
        }
        builder.finish_sorted().reduced()
    }

    fn merge(&self, other: &Polynomial, subtract: bool) -> Polynomial {
        if self.ring() != other.ring() {
            mixed_rings();
        }
        control::poll();
        let mut builder = Builder::with_capacity(self.ring(), self.len() + other.len());
        let (mut left, mut right) = (0, 0);
        while left < self.len() && right < other.len() {
            match self.ring().order().compare(self.monomial(left), other.monomial(right)) {
                Ordering::Greater => {
                    left = builder.copy_above(self, left, Some(other.monomial(right)), false)
                }
                Ordering::Less => {
                    right = builder.copy_above(other, right, Some(self.monomial(left)), subtract)
                }
                Ordering::Equal => {
                    let (own, theirs) = (self.coefficient(left), other.coefficient(right));
                    builder.push(
                        self.monomial(left),
                        if subtract { &*own - &*theirs } else { &*own + &*theirs },
                    );
                    (left, right) = (left + 1, right + 1);
                }
            }
        }
        builder.copy_above(self, left, None, false);
        builder.copy_above(other, right, None, subtract);
        builder.finish_sorted()
    }
}

impl Add<&Polynomial> for &Polynomial {
    type Output = Polynomial;
    fn add(self, other: &Polynomial) -> Polynomial {
        self.merge(other, false)
    }
}

impl Sub<&Polynomial> for &Polynomial {
    type Output = Polynomial;
    fn sub(self, other: &Polynomial) -> Polynomial {
        self.merge(other, true)
    }
}

impl Mul<&Polynomial> for &Polynomial {
    type Output = Polynomial;
    fn mul(self, other: &Polynomial) -> Polynomial {
        if self.ring() != other.ring() {
            mixed_rings();
        }
        multiply::product(self, other)
    }
}
owned_operator!(Polynomial, Add, add, AddAssign, add_assign);
owned_operator!(Polynomial, Sub, sub, SubAssign, sub_assign);
owned_operator!(Polynomial, Mul, mul, MulAssign, mul_assign);

impl Neg for &Polynomial {
    type Output = Polynomial;
    fn neg(self) -> Polynomial {
        self.map_coefficients(self.ring(), |coefficient| -coefficient)
    }
}

impl Neg for Polynomial {
    type Output = Polynomial;
    fn neg(self) -> Polynomial {
        -&self
    }
}

#[cfg(test)]
mod tests {
    use crate::control::{self, Random};
    use crate::poly::testing::{parse, random_polynomial, ring};

    #[test]
    fn evaluation_respects_sums_products_and_powers() {
        let mut random = Random::new(6);
        for characteristic in [0, 2, 3, 32003] {
            let ring = ring(characteristic, "x,y,z");
            let field = ring.coefficients();
            for _ in 0..20 {
                let [f, g] = [0; 2].map(|_| random_polynomial(&ring, 5, 4, &mut random));
                let point = [0; 3].map(|_| field.integer(random.between(-9, 9)));
                let at = |h: &crate::poly::Polynomial| h.evaluate(field, &point).unwrap();
                assert_eq!(at(&(&f - &g)), at(&f) - at(&g));
                assert_eq!(at(&(&f * &g)), at(&f) * at(&g));
                assert_eq!(f.pow(4), &f * &f * &f * &f);
            }
        }
    }

    #[test]
    fn exponents_never_wrap() {
        let high = parse(&ring(0, "x"), "x^2147483647");
        assert!(control::catch(|| &high * &high).is_err());
        assert!(control::catch(|| high.pow(1 << 33)).is_err());
    }
}
