//! Floats of a fixed number of machine words, which allocate nothing and so track paths many times
//! faster than [`BigReal`]. Results are truncated: the error is a few units in the last place of
//! the operands.

use super::lanes::Lanes;
use super::vector::{Mask, Portable};
use crate::number::Integer;
use crate::number::float::{BigReal, Real};

/// `fraction * 2^exponent`, where the fraction is zero or at least one half.
#[derive(Clone, Copy)]
pub struct Wide<const WORDS: usize> {
    /// The most significant word first.
    fraction: [u64; WORDS],
    exponent: i64,
    negative: bool,
}

/// Bits `shift..shift + 64` of two words side by side, for a shift up to 64.
#[inline(always)]
fn funnel(high: u64, low: u64, shift: u32) -> u64 {
    ((u128::from(high) << 64 | u128::from(low)) >> shift) as u64
}

impl<const WORDS: usize> Wide<WORDS> {
    /// Its exponent is below all others, so sums need not treat it apart.
    const ZERO: Self = Wide { fraction: [0; WORDS], exponent: i64::MIN / 4, negative: false };

    /// There is no infinity, so the largest float stands in and fails the step.
    fn from_f64(value: f64) -> Self {
        let bits = if value.is_finite() { value } else { f64::MAX }.to_bits();
        let biased = (bits >> 52 & 0x7ff) as i64;
        let mut fraction = [0; WORDS];
        fraction[0] = bits << 12 >> 1 | u64::from(biased > 0) << 63;
        Wide { fraction, exponent: biased.max(1) - 1022, negative: value < 0.0 }.normalized()
    }

    #[inline(always)]
    fn to_f64(self) -> f64 {
        let exponent = self.exponent.clamp(-1100, 1100);
        let power = |exponent: i64| f64::from_bits(((exponent + 1023) as u64) << 52);
        let size = (self.fraction[0] >> 1) as i64 as f64
            * power(exponent / 2 - 63)
            * power(exponent - exponent / 2);
        if self.negative { -size } else { size }
    }

    fn shifted(self, places: i64) -> Self {
        Wide { exponent: self.exponent + places, ..self }
    }

    #[inline(always)]
    fn normalized(mut self) -> Self {
        while self.fraction[0] == 0 {
            if self.fraction == [0; WORDS] {
                return Self::ZERO;
            }
            self.fraction.rotate_left(1);
            self.exponent -= 64;
        }
        let zeros = self.fraction[0].leading_zeros();
        for place in 0..WORDS {
            let next = if place + 1 < WORDS { self.fraction[place + 1] } else { 0 };
            self.fraction[place] = funnel(self.fraction[place], next, 64 - zeros);
        }
        self.exponent -= i64::from(zeros);
        self
    }

    /// The fraction divided by a power of two.
    #[inline(always)]
    fn lowered(&self, mut places: i64) -> [u64; WORDS] {
        let mut words = self.fraction;
        if places >= 64 * WORDS as i64 {
            return [0; WORDS];
        }
        while places >= 64 {
            for place in (0..WORDS).rev() {
                words[place] = if place > 0 { words[place - 1] } else { 0 };
            }
            places -= 64;
        }
        for place in (0..WORDS).rev() {
            let above = if place > 0 { words[place - 1] } else { 0 };
            words[place] = funnel(above, words[place], places as u32);
        }
        words
    }
}

impl<const WORDS: usize> Lanes for Wide<WORDS> {
    type Scalar = BigReal;
    type Constant = Self;
    type Rough = Portable<1>;

    fn constant(value: &BigReal) -> Self {
        let (mut rest, mut total) = (value.clone(), Self::ZERO);
        while let Some(exponent) =
            rest.binary_exponent().filter(|&exponent| exponent > total.exponent - 64 * WORDS as i64)
        {
            let piece = rest.shifted(-exponent).to_f64();
            rest -= BigReal::from_f64(piece, 53).shifted(exponent);
            total = total.plus(&Self::from_f64(piece).shifted(exponent));
        }
        total
    }

    #[inline(always)]
    fn broadcast(value: &Self) -> Self {
        *value
    }

    fn widen(Portable([value]): Portable<1>) -> Self {
        Self::from_f64(value)
    }

    fn rough(&self) -> Portable<1> {
        Portable([self.to_f64()])
    }

    fn lane(&self, _: usize) -> BigReal {
        let whole = self
            .fraction
            .iter()
            .fold(Integer::ZERO, |whole, &word| (whole << 64) + Integer::from(word));
        let places = if whole.is_zero() { 0 } else { self.exponent - 64 * WORDS as i64 };
        BigReal::from_integer(&if self.negative { -whole } else { whole }, 64 * WORDS)
            .shifted(places)
    }

    /// Both terms are lowered by one more place, so that the top bit of a sum is free for a carry
    /// and that of a difference shows its sign. Nothing then branches on the signs.
    fn plus(&self, other: &Self) -> Self {
        let exponent = self.exponent.max(other.exponent) + 1;
        let (mut fraction, addend) =
            (self.lowered(exponent - self.exponent), other.lowered(exponent - other.exponent));
        let subtracts = self.negative != other.negative;
        let mut carry = subtracts;
        for place in (0..WORDS).rev() {
            (fraction[place], carry) = fraction[place]
                .carrying_add(addend[place] ^ u64::from(subtracts).wrapping_neg(), carry);
        }
        let overshot = subtracts & !carry;
        carry = overshot;
        for word in fraction.iter_mut().rev() {
            (*word, carry) = (*word ^ u64::from(overshot).wrapping_neg()).carrying_add(0, carry);
        }
        Wide { fraction, exponent, negative: self.negative != overshot }.normalized()
    }

    /// Products of words that lie wholly below the last place are left out.
    fn times(&self, other: &Self) -> Self {
        let mut fraction = [0; WORDS];
        for (row, &factor) in self.fraction.iter().enumerate().rev() {
            let mut carry = factor.carrying_mul(other.fraction[WORDS - 1 - row], 0).1;
            for place in (row + 1..WORDS).rev() {
                (fraction[place], carry) = factor.carrying_mul_add(
                    other.fraction[place - row - 1],
                    fraction[place],
                    carry,
                );
            }
            fraction[row] = carry;
        }
        Wide {
            fraction,
            exponent: self.exponent + other.exponent,
            negative: self.negative != other.negative,
        }
        .normalized()
    }

    #[inline(always)]
    fn negative(&self) -> Self {
        Wide { negative: !self.negative, ..*self }
    }

    /// Newton's method for the reciprocal doubles its correct bits in each step.
    fn over(&self, divisor: &Self) -> Self {
        if divisor.fraction[0] == 0 {
            return Self::from_f64(f64::MAX);
        }
        let unit = divisor.shifted(-divisor.exponent);
        let mut reciprocal = Self::from_f64(unit.to_f64().recip());
        for _ in 0..=WORDS.ilog2() {
            let shortfall = Self::from_f64(1.0).plus_product(&unit.negative(), &reciprocal);
            reciprocal = reciprocal.plus_product(&reciprocal, &shortfall);
        }
        self.times(&reciprocal.shifted(-divisor.exponent))
    }

    #[inline(always)]
    fn choose(&self, mask: Mask, other: &Self) -> Self {
        if mask & 1 == 1 { *self } else { *other }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;

    #[test]
    fn arithmetic_agrees_with_that_of_unbounded_floats() {
        let mut random = Random::new(1);
        let mut number = || {
            let [numerator, denominator] =
                [random.real() - 0.5, random.real()].map(|part| BigReal::from_f64(part, 400));
            (numerator / denominator).shifted(random.between(-1, 1) * random.between(0, 200))
        };
        for _ in 0..300 {
            let (left, right) = (number(), number());
            let (first, second) = (Wide::<4>::constant(&left), Wide::<4>::constant(&right));
            let check = |found: Wide<4>, wanted: BigReal, size: BigReal| {
                assert!(
                    (found.lane(0).with_precision(400) - wanted).abs() <= size.abs().shifted(-246)
                );
            };
            check(first.plus(&second), &left + &right, left.abs() + right.abs());
            check(first.times(&second), &left * &right, &left * &right);
            check(first.over(&second), &left / &right, &left / &right);
            assert!((first.to_f64() / left.to_f64() - 1.0).abs() < 1e-15);
            assert_eq!(first.plus(&first.negative()).times(&second).to_f64(), 0.0);
        }
    }
}
