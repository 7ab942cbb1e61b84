//! Rational numbers, with the conversions that `Ratio` offers only for its own integer types.

use super::Integer;
use num_rational::Ratio;
use num_traits::{Float, ToPrimitive};

/// A fraction in lowest terms with a positive denominator.
pub type Rational = Ratio<Integer>;

/// Operations on [`Rational`] beyond those of `Ratio`.
pub trait RationalExt: Sized {
    /// The exact value of a finite float.
    fn from_real(value: f64) -> Option<Self>;
    /// The nearest float, infinite beyond their range.
    fn to_real(&self) -> f64;
    fn power(&self, exponent: u64) -> Self;
    /// The sum, with no gcd where a denominator is 1.
    fn plus(&self, other: &Self) -> Self;
    /// The product, with no gcd where both denominators are 1.
    fn times(&self, other: &Self) -> Self;
    /// The order, by cross-multiplication; that of `Ratio` recurses through a continued fraction.
    fn compare(&self, other: &Self) -> std::cmp::Ordering;
}

impl RationalExt for Rational {
    fn from_real(value: f64) -> Option<Rational> {
        let (mantissa, exponent, sign) = value.is_finite().then(|| value.integer_decode())?;
        let mantissa = Integer::from(mantissa as i64 * i64::from(sign));
        let places = u64::from(exponent.unsigned_abs());
        Some(match exponent {
            0.. => Rational::from(mantissa << places),
            _ => Rational::new(mantissa, Integer::ONE << places),
        })
    }

    fn to_real(&self) -> f64 {
        // A quotient of 66 or 67 bits with a sticky last bit rounds as the exact value would.
        let scale = self.numer().bits() as i64 - self.denom().bits() as i64 - 66;
        let numerator = self.numer().abs() << (-scale).max(0) as u64;
        let (quotient, remainder) = numerator.div_rem(&(self.denom() << scale.max(0) as u64));
        let sticky = quotient.to_i128().unwrap_or(0) | i128::from(!remainder.is_zero());
        let scale = scale.clamp(-2000, 2000) as i32;
        let magnitude = sticky as f64 * 2f64.powi(scale / 2) * 2f64.powi(scale - scale / 2);
        if self.numer().is_negative() { -magnitude } else { magnitude }
    }

    fn power(&self, exponent: u64) -> Rational {
        Rational::new_raw(self.numer().pow(exponent), self.denom().pow(exponent))
    }

    fn plus(&self, other: &Rational) -> Rational {
        let (a, b, c, d) = (self.numer(), self.denom(), other.numer(), other.denom());
        if b.is_one() && d.is_one() {
            return Rational::new_raw(a + c, Integer::ONE);
        }
        // Henrici's method: only a divisor of gcd(b, d) can cancel.
        let shared = b.gcd(d);
        if shared.is_one() {
            return Rational::new_raw(a * d + c * b, b * d);
        }
        let b_alone = b / &shared;
        let numerator = a * (d / &shared) + c * &b_alone;
        let cancelled = numerator.gcd(&shared);
        Rational::new_raw(numerator / &cancelled, b_alone * (d / cancelled))
    }

    fn times(&self, other: &Rational) -> Rational {
        let (a, b, c, d) = (self.numer(), self.denom(), other.numer(), other.denom());
        if b.is_one() && d.is_one() {
            return Rational::new_raw(a * c, Integer::ONE);
        }
        let (first, second) = (a.gcd(d), c.gcd(b));
        let cancel =
            |value: &Integer, by: &Integer| if by.is_one() { value.clone() } else { value / by };
        Rational::new_raw(
            cancel(a, &first) * cancel(c, &second),
            cancel(b, &second) * cancel(d, &first),
        )
    }

    fn compare(&self, other: &Rational) -> std::cmp::Ordering {
        (self.numer() * other.denom()).cmp(&(other.numer() * self.denom()))
    }
}

/// The least positive integer whose product with each of the fractions is an integer.
pub fn common_denominator<'a>(fractions: impl IntoIterator<Item = &'a Rational>) -> Integer {
    fractions.into_iter().fold(Integer::ONE, |common, fraction| {
        if fraction.denom().is_one() || *fraction.denom() == common {
            common
        } else {
            common.lcm(fraction.denom())
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;

    #[test]
    fn shortcuts_agree_with_ratio_and_floats() {
        let mut random = Random::new(2);
        for _ in 0..2000 {
            let [a, c] = [0; 2].map(|_| random.between(-30, 30));
            let [b, d] = [0; 2].map(|_| random.between(1, 30));
            let (left, right) =
                (Rational::new(a.into(), b.into()), Rational::new(c.into(), d.into()));
            assert_eq!(left.plus(&right).into_raw(), (&left + &right).into_raw());
            assert_eq!(left.times(&right).into_raw(), (&left * &right).into_raw());
            assert_eq!(left.compare(&right), left.cmp(&right));
            assert_eq!(left.to_real(), a as f64 / b as f64);
        }
        for value in [0.1, -1e300, 3e-300, 0.0] {
            assert_eq!(Rational::from_real(value).map(|exact| exact.to_real()), Some(value));
        }
    }
}
