//! Real numbers of any precision, rounded to nearest.

use super::real::{Real, complex_part};
use super::{Double, DoubleDouble};
use crate::control;
use crate::number::{Integer, Rational, owned_operator};
use dashu_float::FBig;
use dashu_float::round::mode::HalfEven;
use dashu_int::IBig;
use num_traits::Float;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// A finite binary float that carries its precision. A result has the larger precision of its
/// operands. An operation whose result would not be finite is refused.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct BigReal(FBig<HalfEven, 2>);

impl BigReal {
    /// The greatest precision, which keeps one elementary function to a few seconds.
    pub const MAX_BITS: usize = 1 << 20;
    /// The greatest size of the binary exponent.
    const MAX_EXPONENT: usize = 1 << 40;

    fn checked(value: FBig<HalfEven, 2>) -> BigReal {
        if value.repr().exponent().unsigned_abs() > Self::MAX_EXPONENT {
            control::refuse("the exponent of a multiprecision number is limited to 2^40");
        }
        BigReal(value)
    }

    /// `mantissa * 2^exponent`, rounded.
    fn from_parts(mantissa: IBig, exponent: isize, bits: usize) -> BigReal {
        BigReal(FBig::from_parts(mantissa, exponent)).with_precision(bits)
    }

    pub fn from_integer(value: &Integer, bits: usize) -> BigReal {
        BigReal::from_parts(value.into(), 0, bits)
    }

    pub fn pi(bits: usize) -> BigReal {
        BigReal(FBig::pi(Self::allowed(bits)))
    }

    fn allowed(bits: usize) -> usize {
        if bits > Self::MAX_BITS {
            control::refuse(format!("precision is limited to {} bits", Self::MAX_BITS));
        }
        bits.max(2)
    }

    pub fn precision(&self) -> usize {
        self.0.precision()
    }

    pub fn with_precision(&self, bits: usize) -> BigReal {
        BigReal(self.0.clone().with_precision(Self::allowed(bits)).value())
    }

    pub fn is_negative(&self) -> bool {
        *self.0.repr().significand() < IBig::ZERO
    }

    /// The `e` with `2^(e-1) <= |self| < 2^e`, unless the number is zero.
    pub fn binary_exponent(&self) -> Option<i64> {
        let repr = self.0.repr();
        (!repr.significand().is_zero()).then(|| repr.exponent() as i64 + repr.digits() as i64)
    }

    /// `self * 2^places`, exactly.
    pub fn shifted(&self, places: i64) -> BigReal {
        BigReal::checked(self.0.clone() << places as isize)
    }

    pub fn abs(&self) -> BigReal {
        if self.is_negative() { -self.clone() } else { self.clone() }
    }

    pub fn to_rational(&self) -> Rational {
        let mantissa = Integer::from(self.0.repr().significand().clone());
        let places = self.0.repr().exponent();
        match places {
            _ if mantissa.is_zero() => Rational::default(),
            0.. => Rational::from(mantissa << places as u64),
            // The mantissa is kept odd, so the fraction is in lowest terms.
            _ => Rational::new_raw(mantissa, Integer::ONE << places.unsigned_abs() as u64),
        }
    }

    /// The first `count` decimal digits of the absolute value, rounded, and the power of ten that
    /// belongs to the first of them: 31.41 gives `("314", 1)`.
    pub fn decimal_digits(&self, count: usize) -> (String, i64) {
        let Some(exponent) = self.binary_exponent() else { return ("0".into(), 0) };
        let count = count.max(1);
        let ten = BigReal::from_f64(10.0, self.precision().max(4 * count) + 64);
        let mut power = ((exponent - 1) as f64 * std::f64::consts::LOG10_2).floor() as i64 - 1;
        loop {
            let places = count as i64 - 1 - power;
            let scale = ten.power(places.unsigned_abs());
            let scaled = if places < 0 { self.abs() / scale } else { self.abs() * scale };
            let digits = Integer::from(scaled.0.to_int().value()).to_string();
            if digits.len() <= count {
                return (digits, power);
            }
            power += 1;
        }
    }

    pub fn power(&self, exponent: u64) -> BigReal {
        let wide = self.with_precision((self.precision() + 64).min(Self::MAX_BITS));
        let power = (0..u64::BITS - exponent.leading_zeros()).rev().fold(
            BigReal::from_f64(1.0, 2),
            |power, bit| {
                if exponent >> bit & 1 == 1 { &power * &power * &wide } else { &power * &power }
            },
        );
        power.with_precision(self.precision())
    }

    /// `None` for a negative number.
    pub fn sqrt(&self) -> Option<BigReal> {
        (!self.is_negative()).then(|| BigReal(self.0.sqrt()))
    }

    pub fn exp(&self) -> BigReal {
        if self.binary_exponent() > Some(39) {
            control::refuse("the exponent of a multiprecision number is limited to 2^40");
        }
        BigReal::checked(self.0.exp())
    }

    /// The natural logarithm; `None` unless the number is positive.
    pub fn ln(&self) -> Option<BigReal> {
        (*self.0.repr().significand() > IBig::ZERO).then(|| BigReal(self.0.ln()))
    }

    /// The sine and the cosine.
    pub fn sin_cos(&self) -> (BigReal, BigReal) {
        // Reducing the argument takes as many bits of pi as its integer part has.
        Self::allowed(self.binary_exponent().map_or(0, |exponent| exponent.max(0) as usize));
        let (sine, cosine) = self.0.sin_cos();
        (BigReal(sine), BigReal(cosine))
    }

    /// The angle of the point `(x, self)`, in `(-pi, pi]`; zero at the origin.
    pub fn atan2(&self, x: &BigReal) -> BigReal {
        let bits = self.precision().max(x.precision());
        match self.binary_exponent() {
            None if x.is_negative() => BigReal::pi(bits),
            None => BigReal::from_f64(0.0, bits),
            Some(_) => BigReal(self.0.atan2(&x.0)),
        }
    }
}

macro_rules! operator {
    ($operator:ident, $method:ident, $assign:ident, $assign_method:ident) => {
        impl $operator<&BigReal> for &BigReal {
            type Output = BigReal;
            fn $method(self, other: &BigReal) -> BigReal {
                BigReal::checked((&self.0).$method(&other.0))
            }
        }
        owned_operator!(BigReal, $operator, $method, $assign, $assign_method);
    };
}
operator!(Add, add, AddAssign, add_assign);
operator!(Sub, sub, SubAssign, sub_assign);
operator!(Mul, mul, MulAssign, mul_assign);

impl Div<&BigReal> for &BigReal {
    type Output = BigReal;
    fn div(self, divisor: &BigReal) -> BigReal {
        if divisor.binary_exponent().is_none() {
            control::refuse("division by zero");
        }
        BigReal::checked(&self.0 / &divisor.0)
    }
}
owned_operator!(BigReal, Div, div, DivAssign, div_assign);
complex_part!(BigReal);

impl Neg for BigReal {
    type Output = BigReal;
    fn neg(self) -> BigReal {
        BigReal(-self.0)
    }
}

impl Real for BigReal {
    fn from_f64(value: f64, bits: usize) -> BigReal {
        if !value.is_finite() {
            control::refuse("a multiprecision number must be finite");
        }
        let (mantissa, exponent, sign) = value.integer_decode();
        BigReal::from_parts((mantissa as i64 * i64::from(sign)).into(), exponent.into(), bits)
    }
    fn from_double(value: DoubleDouble, bits: usize) -> BigReal {
        BigReal::from_f64(value.high, bits) + BigReal::from_f64(value.low, bits)
    }
    fn from_rational(value: &Rational, bits: usize) -> BigReal {
        // A quotient with two spare bits and a sticky last one rounds as the exact value would.
        let (numerator, denominator) = (value.numer(), value.denom());
        let places =
            (Self::allowed(bits) as u64 + 2 + denominator.bits()).saturating_sub(numerator.bits());
        let (quotient, rest) = (numerator << places).div_rem(denominator);
        let sticky = (quotient << 1) + num_traits::Signed::signum(&rest);
        BigReal::from_parts((&sticky).into(), -(places as isize) - 1, bits)
    }
    fn to_double(&self) -> DoubleDouble {
        let high = self.to_f64();
        let rest = high.is_finite().then(|| (self - BigReal::from_f64(high, 53)).to_f64());
        Double { high, low: rest.unwrap_or(0.0) }
    }
    fn to_f64(&self) -> f64 {
        self.0.to_f64().value()
    }
    fn exact(&self) -> Option<Rational> {
        Some(self.to_rational())
    }
    fn square_root(&self) -> BigReal {
        BigReal(self.abs().0.sqrt())
    }
    fn roundoff(&self) -> f64 {
        0.5f64.powi(self.precision().min(1000) as i32 - 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::RationalExt;
    use num_traits::Zero;

    fn number(value: f64) -> BigReal {
        BigReal::from_f64(value, 200)
    }

    #[test]
    fn constants_have_their_known_digits() {
        let digits = |value: BigReal| value.decimal_digits(30);
        assert_eq!(digits(BigReal::pi(200)), ("314159265358979323846264338328".into(), 0));
        assert_eq!(digits(number(1.0).exp()).0, "271828182845904523536028747135");
        assert_eq!(
            digits(number(2.0).ln().unwrap()),
            ("693147180559945309417232121458".into(), -1)
        );
        assert_eq!(
            digits(number(200.0).sqrt().unwrap()),
            ("141421356237309504880168872421".into(), 1)
        );
        assert_eq!(number(-999.96).decimal_digits(4), ("1000".into(), 3));
        assert_eq!(number(10.0).power(1_000_000).decimal_digits(2), ("10".into(), 1_000_000));
    }

    #[test]
    fn conversions_round_to_nearest() {
        for (numerator, denominator) in [(1, 3), (-22, 7), (0, 1), (12, 1), (1, 1024)] {
            let exact = Rational::new(numerator.into(), denominator.into());
            let rounded = BigReal::from_rational(&exact, 53);
            assert_eq!(Some(rounded.to_rational()), Rational::from_real(exact.to_real()));
            assert_eq!(rounded.precision(), 53);
        }
    }

    #[test]
    fn angles_and_zeros_behave() {
        let (sine, cosine) = number(2.5).sin_cos();
        assert!((sine.atan2(&cosine) - number(2.5)).abs() < number(1e-58));
        assert!((-number(0.0)).is_zero() && (number(-1.0) * number(0.0)).is_zero());
        assert_eq!((number(1.0) - number(1.0)).precision(), 200);
        assert_eq!(number(0.0).ln(), None);
        assert!(control::catch(|| number(1.0) / number(0.0)).is_err());
        assert!(control::catch(|| number(1e30).exp()).is_err());
    }
}
