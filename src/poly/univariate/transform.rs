//! Products modulo any word-size prime by number-theoretic transforms.
//!
//! The product is computed over the integers, modulo one to three primes that have many roots of
//! unity. The butterflies are Harvey's, which keep values below four times the prime.

use super::prime_field::Multiplier;
use crate::control;
use crate::number::PrimeField;
use std::sync::OnceLock;

/// Primes of the form `c * 2^32 + 1` just below 2^62.
const PRIMES: [u64; 3] = [0x3fff_ffee_0000_0001, 0x3fff_ffb4_0000_0001, 0x3fff_ffa0_0000_0001];
const TWO_ADICITY: usize = 32;

/// How many auxiliary primes determine a sum of `length` products of residues.
pub(super) fn primes_needed(field: PrimeField, length: usize) -> usize {
    (2 * (field.prime().ilog2() + 1) + length.ilog2() + 1).div_ceil(61) as usize
}

pub(super) fn convolve(field: PrimeField, left: &[u64], right: &[u64]) -> Vec<u64> {
    let count = primes_needed(field, left.len().min(right.len()));
    let mut digits: Vec<Vec<u64>> = Vec::with_capacity(count);
    let mut product = vec![0; left.len() + right.len() - 1];
    let mut place_value = 1;
    // Garner's algorithm, on whole rows.
    for (index, &prime) in PRIMES[..count].iter().enumerate() {
        let auxiliary = PrimeField::new(prime);
        let mut digit = convolve_modulo(index, left, right);
        for (earlier, &radix) in digits.iter().zip(&PRIMES) {
            let inverse = Multiplier::new(auxiliary.inverse(auxiliary.reduce(radix)), prime);
            for (value, known) in digit.iter_mut().zip(earlier) {
                *value = inverse.times(*value + 2 * prime - known, prime);
            }
        }
        let weight = Multiplier::new(place_value, field.prime());
        for (sum, &value) in product.iter_mut().zip(&digit) {
            *sum = field.add(*sum, weight.times(value, field.prime()));
        }
        place_value = weight.times(prime, field.prime());
        digits.push(digit);
    }
    product
}

fn convolve_modulo(index: usize, left: &[u64], right: &[u64]) -> Vec<u64> {
    let (prime, length) = (PRIMES[index], left.len() + right.len() - 1);
    let (field, size) = (PrimeField::new(prime), length.next_power_of_two());
    let transformed = |coefficients: &[u64]| {
        let mut values = Vec::with_capacity(size);
        values.extend_from_slice(coefficients);
        values.resize(size, 0);
        forward(index, &mut values);
        values
    };
    let mut values = transformed(left);
    let others = if std::ptr::eq(left, right) { values.clone() } else { transformed(right) };
    for (value, other) in values.iter_mut().zip(others) {
        *value = field.multiply(fold(*value, prime), fold(other, prime));
    }
    backward(index, &mut values);
    // Both passes use the same roots, so the result comes out at the negated positions.
    values[1..].reverse();
    let scale = Multiplier::new(prime - (prime - 1) / size as u64, prime);
    values[..length].iter().map(|&value| scale.times(value, prime)).collect()
}

#[inline]
fn fold(value: u64, bound: u64) -> u64 {
    value.min(value.wrapping_sub(bound))
}

/// The first `2^level` powers of a root of unity of order `2^(level + 1)`.
fn roots(index: usize, level: u32) -> &'static [Multiplier] {
    static ROOTS: [[OnceLock<Vec<Multiplier>>; TWO_ADICITY]; 3] =
        [const { [const { OnceLock::new() }; TWO_ADICITY] }; 3];
    ROOTS[index][level as usize].get_or_init(|| {
        let (prime, field) = (PRIMES[index], PrimeField::new(PRIMES[index]));
        let nonsquare = (2..).find(|&base| field.power(base, prime / 2) != 1).unwrap_or_default();
        let root = field.power(nonsquare, prime >> (level + 1));
        let powers = std::iter::successors(Some(1), |&power| Some(field.multiply(power, root)));
        powers.take(1 << level).map(|power| Multiplier::new(power, prime)).collect()
    })
}

/// Applies `butterfly` to the pairs of values that lie `2^level` apart, with their roots.
#[inline]
fn pass(
    index: usize,
    level: u32,
    values: &mut [u64],
    butterfly: impl Fn(u64, u64, Multiplier) -> (u64, u64),
) {
    control::poll();
    let roots = roots(index, level);
    for block in values.chunks_exact_mut(2 << level) {
        let (lower, upper) = block.split_at_mut(1 << level);
        for ((low, high), &root) in lower.iter_mut().zip(upper).zip(roots) {
            (*low, *high) = butterfly(*low, *high, root);
        }
    }
}

/// From natural to bit-reversed order, on values below twice the prime.
fn forward(index: usize, values: &mut [u64]) {
    let (prime, twice) = (PRIMES[index], 2 * PRIMES[index]);
    for level in (0..values.len().ilog2()).rev() {
        pass(index, level, values, |low, high, root| {
            (fold(low + high, twice), root.roughly_times(low + twice - high, prime))
        });
    }
}

/// From bit-reversed to natural order, on values below four times the prime.
fn backward(index: usize, values: &mut [u64]) {
    let (prime, twice) = (PRIMES[index], 2 * PRIMES[index]);
    for level in 0..values.len().ilog2() {
        pass(index, level, values, |low, high, root| {
            let (low, high) = (fold(low, twice), root.roughly_times(high, prime));
            (low + high, low + twice - high)
        });
    }
}
