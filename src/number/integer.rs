//! Integers of any size, with those that fit a machine word kept inline.
//!
//! Besides the methods here, [`Integer`] implements the `num_traits` and `num_integer` traits
//! (`div_floor`, `mod_floor`, `extended_gcd`, `to_f64` and so on). `/` and `%` truncate.

use crate::control::{self, Random};
use dashu_int::ops::Gcd;
use dashu_int::{IBig, UBig};
use num_bigint::{BigInt, BigUint, Sign};
use num_traits::ToPrimitive;
use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

/// From this many words on, dashu's transform-based products and quotients are the faster.
const TRANSFORM_WORDS: usize = 400;

/// An integer. Cloning is cheap.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integer(pub(super) Size);

/// `Big` never holds a value that fits `Small`, so equal integers have equal representations.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Size {
    Small(i64),
    Big(Arc<BigInt>),
}

impl Integer {
    pub const ZERO: Integer = Integer::new(0);
    pub const ONE: Integer = Integer::new(1);
    /// Products, powers and shifts longer than this are refused.
    pub const MAX_BITS: u64 = 1 << 30;

    pub const fn new(value: i64) -> Integer {
        Integer(Size::Small(value))
    }

    /// The value, if it fits a machine word.
    #[inline]
    pub fn small(&self) -> Option<i64> {
        match self.0 {
            Size::Small(value) => Some(value),
            Size::Big(_) => None,
        }
    }

    pub(super) fn big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Size::Small(value) => Cow::Owned(BigInt::from(*value)),
            Size::Big(value) => Cow::Borrowed(value),
        }
    }

    /// The integer with this sign and these base-2^64 digits, least significant first.
    pub fn from_words(negative: bool, words: &[u64]) -> Integer {
        let halves: smallvec::SmallVec<[u32; 128]> =
            words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect();
        let sign = if negative { Sign::Minus } else { Sign::Plus };
        BigInt::from_biguint(sign, BigUint::from_slice(&halves)).into()
    }

    /// The base-2^64 digits of the absolute value, least significant first.
    pub fn words(&self) -> Vec<u64> {
        self.big().iter_u64_digits().collect()
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.small() == Some(0)
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        self.small() == Some(1)
    }

    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Size::Small(value) => *value < 0,
            Size::Big(value) => value.sign() == Sign::Minus,
        }
    }

    pub fn abs(&self) -> Integer {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The length of the absolute value in binary; 0 for zero.
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Size::Small(value) => u64::from(64 - value.unsigned_abs().leading_zeros()),
            Size::Big(value) => value.bits(),
        }
    }

    /// The exponent of 2 in a nonzero integer.
    pub fn trailing_zeros(&self) -> Option<u64> {
        self.big().trailing_zeros()
    }

    /// Refuses a result of `bits` bits if that is more than [`Integer::MAX_BITS`].
    pub fn check_length(bits: u128) {
        if bits > u128::from(Integer::MAX_BITS) {
            control::refuse("the result would be too large: an integer is limited to 2^30 bits");
        }
        control::reserve(bits / 2);
    }

    pub fn pow(&self, exponent: u64) -> Integer {
        let word = self.small().zip(u32::try_from(exponent).ok());
        if let Some(power) = word.and_then(|(base, exponent)| base.checked_pow(exponent)) {
            return power.into();
        }
        if self.bits() <= 1 {
            return if exponent.is_multiple_of(2) { self.abs() } else { self.clone() };
        }
        let excess = self.bits().saturating_sub(32);
        let logarithm = (self.abs() >> excess).to_f64().map_or(0.0, f64::log2) + excess as f64;
        Integer::check_length((logarithm * exponent as f64) as u128);
        let twos = self.trailing_zeros().unwrap_or(0);
        let odd = self >> twos;
        let mut power = Integer::ONE;
        for bit in (0..64 - exponent.leading_zeros()).rev() {
            power = &power * &power;
            if exponent >> bit & 1 == 1 {
                power *= &odd;
            }
        }
        power << (twos * exponent)
    }

    /// The power modulo a positive `modulus`, in `0..modulus`. The exponent is not negative.
    pub fn pow_mod(&self, exponent: &Integer, modulus: &Integer) -> Integer {
        self.big().modpow(&exponent.big(), &modulus.big()).into()
    }

    /// The inverse modulo a positive `modulus`, in `0..modulus`.
    pub fn inverse_mod(&self, modulus: &Integer) -> Option<Integer> {
        let ring = dashu_int::fast_div::ConstDivisor::new(modulus.magnitude());
        Some(IBig::from(ring.reduce(IBig::from(self)).inv()?.residue()).into())
    }

    /// The remainder in `0..modulus`, for a nonzero modulus.
    pub fn residue(&self, modulus: u64) -> u64 {
        let remainder = match &self.0 {
            Size::Small(value) => value.unsigned_abs() % modulus,
            Size::Big(value) => long_residue(value.magnitude(), modulus),
        };
        if self.is_negative() && remainder != 0 { modulus - remainder } else { remainder }
    }

    /// The greatest common divisor, never negative.
    pub fn gcd(&self, other: &Integer) -> Integer {
        match (&self.0, &other.0) {
            (Size::Small(0), _) => other.abs(),
            (_, Size::Small(0)) => self.abs(),
            (Size::Small(1), _) | (_, Size::Small(1)) => Integer::ONE,
            (Size::Small(word), _) => {
                let word = word.unsigned_abs();
                num_integer::gcd(word, other.residue(word)).into()
            }
            (Size::Big(_), Size::Small(_)) => other.gcd(self),
            // num-bigint's gcd is binary, and many times slower than Lehmer's.
            _ => IBig::from(self.magnitude().gcd(other.magnitude())).into(),
        }
    }

    /// The least common multiple, never negative.
    pub fn lcm(&self, other: &Integer) -> Integer {
        if self.is_zero() { Integer::ZERO } else { (self * (other / self.gcd(other))).abs() }
    }

    /// The quotient, if `divisor` is nonzero and divides this integer.
    pub fn divide_exactly(&self, divisor: &Integer) -> Option<Integer> {
        let (quotient, remainder) = (!divisor.is_zero()).then(|| self.div_rem(divisor))?;
        remainder.is_zero().then_some(quotient)
    }

    /// The quotient rounded towards zero, and the remainder. The divisor is not zero.
    pub fn div_rem(&self, divisor: &Integer) -> (Integer, Integer) {
        if let (Some(left), Some(right)) = (self.small(), divisor.small())
            && let Some(quotient) = left.checked_div(right)
        {
            return (quotient.into(), (left % right).into());
        }
        if divisor.is_huge() {
            control::poll();
            let (quotient, remainder) =
                dashu_int::ops::DivRem::div_rem(IBig::from(self), IBig::from(divisor));
            return (quotient.into(), remainder.into());
        }
        let (quotient, remainder) = num_integer::Integer::div_rem(&*self.big(), &divisor.big());
        (quotient.into(), remainder.into())
    }

    pub(super) fn big_product(&self, other: &Integer) -> Integer {
        if self.is_huge() && other.is_huge() {
            control::poll();
            Integer::check_length(u128::from(self.bits() + other.bits() - 1));
            return (IBig::from(self) * IBig::from(other)).into();
        }
        (&*self.big() * &*other.big()).into()
    }

    fn is_huge(&self) -> bool {
        self.bits() > 64 * TRANSFORM_WORDS as u64
    }

    /// The `degree`-th root of a non-negative integer, rounded down.
    pub fn root(&self, degree: u32) -> Integer {
        IBig::from(self.magnitude().nth_root(degree as usize)).into()
    }

    /// A number in `0..bound`, for a positive bound, with a bias below 2^-64.
    pub fn random_below(bound: &Integer, random: &mut Random) -> Integer {
        let words: Vec<u64> = (0..bound.bits() / 64 + 2).map(|_| random.word()).collect();
        Integer::from_words(false, &words) % bound
    }

    fn magnitude(&self) -> UBig {
        UBig::from_words(&self.words())
    }
}

fn long_residue(value: &BigUint, modulus: u64) -> u64 {
    /// Below 2^60, a modulus lets this many products of a word and a residue share one division.
    const RUN: usize = 12;
    let reduce = |value: u128| (value % u128::from(modulus)) as u64;
    let append = |carry: u64, word: u64| reduce(u128::from(carry) << 64 | u128::from(word));
    let mut words = value.iter_u64_digits().rev();
    if words.len() < 3 * RUN || modulus >= 1 << 60 {
        return words.fold(0, append);
    }
    let mut powers = [1; RUN + 1];
    (0..RUN).rev().for_each(|place| powers[place] = append(powers[place + 1], 0));
    let (runs, loose) = (words.len() / RUN, words.len() % RUN);
    let head = words.by_ref().take(loose).fold(0, append);
    (0..runs).fold(head, |carry, _| {
        let digits = [carry].into_iter().chain(words.by_ref().take(RUN));
        reduce(digits.zip(powers).map(|(digit, power)| u128::from(digit) * u128::from(power)).sum())
    })
}

impl Default for Integer {
    fn default() -> Integer {
        Integer::ZERO
    }
}

impl From<BigInt> for Integer {
    fn from(value: BigInt) -> Integer {
        Integer(value.to_i64().map_or_else(|| Size::Big(Arc::new(value)), Size::Small))
    }
}

impl From<IBig> for Integer {
    fn from(value: IBig) -> Integer {
        let (sign, words) = value.as_sign_words();
        Integer::from_words(sign == dashu_int::Sign::Negative, words)
    }
}

impl From<&Integer> for IBig {
    fn from(value: &Integer) -> IBig {
        let sign = dashu_int::Sign::from(value.is_negative());
        IBig::from_parts(sign, value.magnitude())
    }
}

macro_rules! from_primitive {
    ($($primitive:ty),*) => {$(
        impl From<$primitive> for Integer {
            #[inline]
            fn from(value: $primitive) -> Integer {
                value.to_i64().map_or_else(|| BigInt::from(value).into(), Integer::new)
            }
        }
    )*};
}
from_primitive!(i32, i64, i128, u32, u64, u128, usize);

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Integer) -> Ordering {
        match (&self.0, &other.0) {
            (Size::Small(left), Size::Small(right)) => left.cmp(right),
            _ => self.big().cmp(&other.big()),
        }
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Integer) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl FromStr for Integer {
    type Err = <IBig as FromStr>::Err;

    fn from_str(digits: &str) -> Result<Integer, Self::Err> {
        digits.parse().map(Integer::new).or_else(|_| digits.parse::<IBig>().map(Integer::from))
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match &self.0 {
            Size::Small(value) => value.fmt(formatter),
            Size::Big(_) => IBig::from(self).fmt(formatter),
        }
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use num_integer::Integer as _;

    fn samples() -> Vec<BigInt> {
        let mut random = Random::new(1);
        let mut values: Vec<BigInt> =
            [0, 1, 2, 12, i64::MAX as i128, 1 << 63, (1 << 63) + 1, 1 << 64]
                .map(BigInt::from)
                .into();
        for length in [1, 2, 5, TRANSFORM_WORDS + 1] {
            let words: Vec<u64> = (0..length).map(|_| random.word()).collect();
            values.push(Integer::from_words(false, &words).big().into_owned());
        }
        values.iter().flat_map(|value| [value.clone(), -value]).collect()
    }

    #[test]
    fn arithmetic_agrees_with_num_bigint_across_the_word_boundary() {
        let samples = samples();
        for (left, right) in samples.iter().flat_map(|a| samples.iter().map(move |b| (a, b))) {
            let (a, b) = (Integer::from(left.clone()), Integer::from(right.clone()));
            assert_eq!(&a + &b, (left + right).into());
            assert_eq!(&a - &b, (left - right).into());
            assert_eq!(&a * &b, (left * right).into());
            assert_eq!(a.cmp(&b), left.cmp(right));
            if left.bits() < 400 {
                assert_eq!(
                    a.gcd(&b),
                    (left.gcd(&if left.bits() == 0 { right.clone() } else { right % left })).into()
                );
            }
            if !b.is_zero() {
                assert_eq!((&a / &b, &a % &b), ((left / right).into(), (left % right).into()));
                assert_eq!(a.div_floor(&b), left.div_floor(right).into());
                assert_eq!(a.mod_floor(&b), left.mod_floor(right).into());
            }
        }
    }

    #[test]
    fn unary_operations_agree_with_num_bigint() {
        for value in samples() {
            let integer = Integer::from(value.clone());
            assert_eq!(integer.to_string().parse(), Ok(integer.clone()));
            assert_eq!(integer.to_string(), value.to_string());
            assert_eq!(integer.pow(3), value.pow(3).into());
            assert_eq!(
                (&integer << 70, &integer >> 3),
                ((&value << 70u8).into(), (&value >> 3u8).into())
            );
            assert_eq!(Integer::from(integer.residue(97)), value.mod_floor(&97.into()).into());
        }
    }

    #[test]
    fn an_absurd_power_is_refused() {
        assert!(control::catch(|| Integer::new(2).pow(1_000_000_000_000_000)).is_err());
        assert_eq!(Integer::new(-1).pow(u64::MAX), Integer::new(-1));
    }

    #[test]
    fn residues_of_long_integers_agree_with_division() {
        let mut random = Random::new(7);
        for words in [2, 35, 36, 37, 47, 48, 200] {
            let bound = Integer::ONE << (64 * words);
            for value in [Integer::random_below(&bound, &mut random), bound - Integer::ONE] {
                for modulus in [1, 2, 32003, (1 << 60) - 1, u64::MAX] {
                    let expected = &value % Integer::from(modulus);
                    assert_eq!(Integer::from(value.residue(modulus)), expected);
                }
            }
        }
    }
}
