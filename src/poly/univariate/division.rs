//! Division by polynomials whose leading coefficient is a unit.

use super::domain::binary_power;
use super::{Domain, Univariate};
use crate::control;
use crate::number::Integer;

/// A single division must pay for its series inverse, so it needs this many times the length.
const SINGLE_DIVISION_FACTOR: usize = 8;

impl<D: Domain> Univariate<D> {
    /// The multiple with leading coefficient 1. Zero stays zero.
    pub fn monic(&self) -> Self {
        if self.is_zero() {
            self.clone()
        } else {
            self.scale(&self.domain.reciprocal(&self.lead()))
        }
    }

    /// The quotient and the remainder. The divisor's leading coefficient is a unit.
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (domain, degree) = (&self.domain, divisor.degree());
        let length = self.coefficients.len().saturating_sub(degree);
        if length.min(degree) / SINGLE_DIVISION_FACTOR >= D::FAST_DIVISION_LENGTH {
            let inverse = divisor.reversed(degree + 1).inverse_series(length);
            return self.div_rem_by_series(divisor, &inverse);
        }
        let lead = divisor.lead();
        let inverse = (length > 0 && lead != domain.one()).then(|| domain.reciprocal(&lead));
        let mut remainder = self.coefficients.clone();
        for place in (0..length).rev() {
            control::poll();
            let (lower, top) = remainder[place..].split_at_mut(degree);
            if !domain.is_zero(&top[0]) {
                inverse.iter().for_each(|inverse| top[0] = domain.product(&top[0], inverse));
                domain.add_multiple(lower, &domain.negative(&top[0]), &divisor.coefficients);
            }
        }
        let quotient = remainder.split_off(degree.min(remainder.len()));
        (self.with(quotient), self.with(remainder))
    }

    pub fn remainder(&self, divisor: &Self) -> Self {
        self.div_rem(divisor).1
    }

    /// The inverse modulo `x^length`, by Newton's iteration. The constant term is a unit.
    pub fn inverse_series(&self, length: usize) -> Self {
        if length <= 1 {
            return self.with(vec![self.domain.reciprocal(&self.coefficient(0))]);
        }
        let half = length.div_ceil(2);
        let inverse = self.inverse_series(half);
        let error = (&self.truncated(length) * &inverse).truncated(length).lowered(half);
        &inverse - &(&error * &inverse).truncated(length - half).shifted(half)
    }

    /// `inverse` is that of the reversed divisor, to at least the length of the quotient.
    fn div_rem_by_series(&self, divisor: &Self, inverse: &Self) -> (Self, Self) {
        let degree = divisor.degree();
        let length = self.coefficients.len().saturating_sub(degree);
        let top = self.lowered(degree).reversed(length);
        let quotient = (&top * &inverse.truncated(length)).reversed(length);
        let multiple = &quotient.truncated(degree) * &divisor.truncated(degree);
        (quotient, &self.truncated(degree) - &multiple.truncated(degree))
    }
}

/// A polynomial of positive degree whose leading coefficient is a unit, prepared for arithmetic
/// modulo it.
#[derive(Clone)]
pub struct Modulus<D: Domain> {
    polynomial: Univariate<D>,
    reversed_inverse: Option<Univariate<D>>,
}

impl<D: Domain> Modulus<D> {
    pub fn new(polynomial: &Univariate<D>) -> Self {
        let (polynomial, degree) = (polynomial.monic(), polynomial.degree());
        let reversed_inverse = (degree >= D::FAST_DIVISION_LENGTH)
            .then(|| polynomial.reversed(degree + 1).inverse_series(degree));
        Modulus { polynomial, reversed_inverse }
    }

    /// The monic polynomial.
    pub fn polynomial(&self) -> &Univariate<D> {
        &self.polynomial
    }

    pub fn reduce(&self, value: &Univariate<D>) -> Univariate<D> {
        let degree = self.polynomial.degree();
        match &self.reversed_inverse {
            Some(inverse) if (degree + degree / 8..2 * degree).contains(&value.degree()) => {
                value.div_rem_by_series(&self.polynomial, inverse).1
            }
            _ => value.remainder(&self.polynomial),
        }
    }

    pub fn multiply(&self, left: &Univariate<D>, right: &Univariate<D>) -> Univariate<D> {
        self.reduce(&(left * right))
    }

    pub fn power(&self, base: &Univariate<D>, exponent: &Integer) -> Univariate<D> {
        let one = Univariate::one(base.domain.clone());
        binary_power(one, &self.reduce(base), exponent, |a, b| self.multiply(a, b))
    }
}
