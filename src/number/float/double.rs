//! Double-double arithmetic: about 104 bits from an unevaluated sum of two machine floats.
//!
//! The operations are Dekker's and Knuth's error-free transformations. They have no branches, so
//! the same code serves a single number and a vector register of them.

use super::real::{Real, complex_part};
use crate::number::{Rational, RationalExt, owned_operator};
use std::ops::{Add, Div, Mul, Neg, Sub};

/// One `f64`, or several side by side, with correctly rounded operations.
pub trait Hardware: Copy {
    fn splat(value: f64) -> Self;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    fn div(self, other: Self) -> Self;
    fn neg(self) -> Self;
    /// `self * factor + addend`, rounded once.
    fn fused(self, factor: Self, addend: Self) -> Self;
}

impl Hardware for f64 {
    #[inline(always)]
    fn splat(value: f64) -> f64 {
        value
    }
    #[inline(always)]
    fn add(self, other: f64) -> f64 {
        self + other
    }
    #[inline(always)]
    fn sub(self, other: f64) -> f64 {
        self - other
    }
    #[inline(always)]
    fn mul(self, other: f64) -> f64 {
        self * other
    }
    #[inline(always)]
    fn div(self, other: f64) -> f64 {
        self / other
    }
    #[inline(always)]
    fn neg(self) -> f64 {
        -self
    }
    #[inline(always)]
    fn fused(self, factor: f64, addend: f64) -> f64 {
        self.mul_add(factor, addend)
    }
}

/// The number `high + low`, where `high` is that sum rounded.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Double<V> {
    pub high: V,
    pub low: V,
}

pub type DoubleDouble = Double<f64>;

impl<V: Hardware> Double<V> {
    #[inline(always)]
    fn normalized(large: V, small: V) -> Self {
        let high = large.add(small);
        Double { high, low: small.sub(high.sub(large)) }
    }

    #[inline(always)]
    pub fn sum(self, other: Self) -> Self {
        let high = self.high.add(other.high);
        let share = high.sub(self.high);
        let error = self.high.sub(high.sub(share)).add(other.high.sub(share));
        Double::normalized(high, error.add(self.low.add(other.low)))
    }

    #[inline(always)]
    pub fn product(self, other: Self) -> Self {
        let high = self.high.mul(other.high);
        let error = self.high.fused(other.high, high.neg());
        Double::normalized(high, self.low.fused(other.high, self.high.fused(other.low, error)))
    }

    #[inline(always)]
    pub fn negated(self) -> Self {
        Double { high: self.high.neg(), low: self.low.neg() }
    }

    #[inline(always)]
    pub fn quotient(self, divisor: Self) -> Self {
        let first = self.high.div(divisor.high);
        let rest = self.sum(divisor.product(Double { high: first.neg(), low: V::splat(0.0) }));
        Double::normalized(first, rest.high.div(divisor.high))
    }
}

impl From<f64> for DoubleDouble {
    #[inline]
    fn from(high: f64) -> DoubleDouble {
        Double { high, low: 0.0 }
    }
}

macro_rules! operator {
    ($operator:ident, $method:ident, $assign:ident, $assign_method:ident, $body:expr) => {
        impl $operator<&DoubleDouble> for &DoubleDouble {
            type Output = DoubleDouble;
            #[inline]
            fn $method(self, other: &DoubleDouble) -> DoubleDouble {
                $body(*self, *other)
            }
        }
        owned_operator!(DoubleDouble, $operator, $method, $assign, $assign_method);
    };
}
operator!(Add, add, AddAssign, add_assign, Double::sum);
operator!(Sub, sub, SubAssign, sub_assign, |a, b: DoubleDouble| Double::sum(a, b.negated()));
operator!(Mul, mul, MulAssign, mul_assign, Double::product);
operator!(Div, div, DivAssign, div_assign, Double::quotient);
complex_part!(DoubleDouble);

impl Neg for DoubleDouble {
    type Output = DoubleDouble;
    #[inline]
    fn neg(self) -> DoubleDouble {
        self.negated()
    }
}

impl Real for DoubleDouble {
    fn from_double(value: DoubleDouble, _: usize) -> DoubleDouble {
        value
    }
    fn from_rational(value: &Rational, bits: usize) -> DoubleDouble {
        let high = f64::from_rational(value, bits);
        let rest = Rational::from_real(-high).map(|rounded| value.plus(&rounded));
        Double { high, low: rest.map_or(0.0, |rest| f64::from_rational(&rest, bits)) }
    }
    fn to_double(&self) -> DoubleDouble {
        *self
    }
    fn to_f64(&self) -> f64 {
        self.high
    }
    fn exact(&self) -> Option<Rational> {
        Some(self.high.exact()?.plus(&self.low.exact()?))
    }
    fn square_root(&self) -> DoubleDouble {
        if self.high == 0.0 {
            return *self;
        }
        let root = DoubleDouble::from(self.high.sqrt());
        root + DoubleDouble::from((self - root * root).high / (2.0 * root.high))
    }
    fn roundoff(&self) -> f64 {
        2.0 * f64::EPSILON * f64::EPSILON
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;

    #[test]
    fn operations_stay_within_the_stated_roundoff() {
        let mut random = Random::new(1);
        for _ in 0..500 {
            let [left, right] = [0; 2].map(|_| {
                let fraction = Rational::new(random.between(-999, 999).into(), 997.into());
                DoubleDouble::from_rational(&fraction, 0) + DoubleDouble::from(1e-5)
            });
            let (a, b) = (left.exact().unwrap(), right.exact().unwrap());
            let check = |found: DoubleDouble, exact: Rational, size: f64| {
                let error = (found.exact().unwrap() - exact).to_real().abs();
                assert!(error <= found.roundoff() * size.abs());
            };
            check(left - right, &a - &b, left.high.abs() + right.high.abs());
            check(left * right, &a * &b, left.high * right.high);
            check(left / right, &a / &b, left.high / right.high);
            check((left * left).square_root(), num_traits::Signed::abs(&a), left.high);
        }
    }
}
