//! Word-size prime fields as a domain, with inner loops that reduce as seldom as they can.

use super::{Domain, Field, rows, transform};
use crate::control::{self, Instructions, Random};
use crate::number::{Integer, PrimeField};

/// Below this length, a row operation does not repay the division that prepares its factor.
const PREPARED_ROW_LENGTH: usize = 12;
/// The shorter factor's length, for each auxiliary prime, from which transforms are faster.
const TRANSFORM_LENGTH: usize = 80;
/// The shorter factor's lengths at which vector instructions are fastest for short primes.
const VECTOR_LENGTHS: std::ops::Range<usize> = 6..rows::MOST_SUMMANDS / 8;

impl Domain for PrimeField {
    type Element = u64;

    const FAST_DIVISION_LENGTH: usize = 48;

    #[inline]
    fn of(&self, value: u64) -> u64 {
        if value < self.prime() { value } else { self.reduce(value) }
    }

    #[inline]
    fn is_zero(&self, value: &u64) -> bool {
        *value == 0
    }

    #[inline]
    fn sum(&self, left: &u64, right: &u64) -> u64 {
        self.add(*left, *right)
    }

    #[inline]
    fn difference(&self, left: &u64, right: &u64) -> u64 {
        self.subtract(*left, *right)
    }

    #[inline]
    fn product(&self, left: &u64, right: &u64) -> u64 {
        self.multiply(*left, *right)
    }

    fn reciprocal(&self, unit: &u64) -> u64 {
        self.inverse(*unit)
    }

    fn add_multiple(&self, target: &mut [u64], factor: &u64, source: &[u64]) {
        let field = *self;
        if source.len() < PREPARED_ROW_LENGTH {
            for (sum, &value) in target.iter_mut().zip(source) {
                *sum = field.add(*sum, field.multiply(*factor, value));
            }
            return;
        }
        if field.prime() < rows::SHORT_PRIME {
            return rows::add_multiple(
                Instructions::chosen(),
                field.prime(),
                target,
                *factor,
                source,
            );
        }
        let factor = Multiplier::new(*factor, field.prime());
        for (sum, &value) in target.iter_mut().zip(source) {
            *sum = field.add(*sum, factor.times(value, field.prime()));
        }
    }

    fn dot(&self, left: &[u64], right: &[u64]) -> u64 {
        let (mut low, mut high) = (0u128, 0u64);
        for (&a, &b) in left.iter().zip(right) {
            let (sum, carry) = low.overflowing_add(u128::from(a) * u128::from(b));
            (low, high) = (sum, high + u64::from(carry));
        }
        if high == 0 && low >> 62 < u128::from(self.prime()) {
            return self.reduce_wide(low);
        }
        let upper = self.reduce_wide(u128::from(high) << 32 | low >> 96);
        let middle = self.reduce_wide(u128::from(upper) << 48 | (low >> 48) & ((1 << 48) - 1));
        self.reduce_wide(u128::from(middle) << 48 | low & ((1 << 48) - 1))
    }

    fn convolve(&self, left: &[u64], right: &[u64]) -> Vec<u64> {
        let shorter = left.len().min(right.len());
        if self.prime() < rows::SHORT_PRIME && VECTOR_LENGTHS.contains(&shorter) {
            control::poll();
            let (short, long) = if left.len() == shorter { (left, right) } else { (right, left) };
            let mut product = rows::convolve(Instructions::chosen(), short, long);
            let one = Multiplier::new(1, self.prime());
            product.iter_mut().for_each(|sum| *sum = one.times(*sum, self.prime()));
            return product;
        }
        if shorter >= TRANSFORM_LENGTH * transform::primes_needed(*self, shorter) {
            return transform::convolve(*self, left, right);
        }
        control::poll();
        let reversed: smallvec::SmallVec<[u64; 32]> = right.iter().rev().copied().collect();
        let last = right.len() - 1;
        let coefficient = |place: usize| {
            self.dot(&left[place.saturating_sub(last)..], &reversed[last.saturating_sub(place)..])
        };
        (0..left.len() + last).map(coefficient).collect()
    }
}

impl Field for PrimeField {
    fn characteristic(&self) -> Integer {
        self.prime().into()
    }

    fn size(&self) -> Option<Integer> {
        Some(self.prime().into())
    }

    fn random(&self, _bits: u32, random: &mut Random) -> u64 {
        random.below(self.prime())
    }
}

/// A residue prepared for many products, by Shoup's method.
#[derive(Clone, Copy)]
pub(super) struct Multiplier {
    value: u64,
    /// `floor(2^64 * value / prime)`.
    ratio: u64,
}

impl Multiplier {
    pub fn new(value: u64, prime: u64) -> Multiplier {
        Multiplier { value, ratio: ((u128::from(value) << 64) / u128::from(prime)) as u64 }
    }

    /// A number below `2 * prime` that is congruent to the product with any word.
    #[inline]
    pub fn roughly_times(self, word: u64, prime: u64) -> u64 {
        let quotient = ((u128::from(self.ratio) * u128::from(word)) >> 64) as u64;
        self.value.wrapping_mul(word).wrapping_sub(quotient.wrapping_mul(prime))
    }

    #[inline]
    pub fn times(self, word: u64, prime: u64) -> u64 {
        let rough = self.roughly_times(word, prime);
        rough.min(rough.wrapping_sub(prime))
    }
}
