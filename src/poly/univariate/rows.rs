//! Row operations modulo primes so short that residues multiply in the lanes of a vector.

use crate::control::vectorized;

/// Residues of primes below this are short: 4096 of their products add up within a word.
pub(super) const SHORT_PRIME: u64 = 1 << 26;
pub(super) const MOST_SUMMANDS: usize = 4096;

/// The product of the low halves, which is one vector instruction.
#[inline(always)]
fn times(left: u64, right: u64) -> u64 {
    u64::from(left as u32) * u64::from(right as u32)
}

vectorized! {
    /// Adds `factor * source` to `target` modulo the prime, by Shoup's method.
    fn add_multiple(prime: u64, target: &mut [u64], factor: u64, source: &[u64]) {
        let ratio = (factor << 32) / prime;
        for (sum, &value) in target.iter_mut().zip(source) {
            let rough = (*sum + times(factor, value) - times(times(ratio, value) >> 32, prime)) as u32;
            let rough = rough.min(rough.wrapping_sub(prime as u32));
            *sum = rough.min(rough.wrapping_sub(prime as u32)).into();
        }
    }
}

vectorized! {
    /// The product over the integers, where `short` has at most [`MOST_SUMMANDS`] coefficients.
    fn convolve(short: &[u64], long: &[u64]) -> Vec<u64> {
        const BLOCK: usize = 32;
        let (lead, length) = (short.len() - 1, short.len() + long.len() - 1);
        let mut padded = vec![0; lead + length + BLOCK];
        padded[lead..][..long.len()].copy_from_slice(long);
        let mut product = Vec::with_capacity(length + BLOCK);
        for start in (0..length).step_by(BLOCK) {
            let places = (start + 1).saturating_sub(long.len())..short.len().min(start + BLOCK);
            let windows = padded[lead + start + 1 - places.end..].array_windows::<BLOCK>();
            let terms = short[places].iter().rev().zip(windows);
            product.extend(terms.fold([0; BLOCK], |sums, (&factor, window)| {
                std::array::from_fn(|lane| sums[lane] + times(factor, window[lane]))
            }));
        }
        product.truncate(length);
        product
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::{Instructions, Random};

    #[test]
    fn every_family_agrees_with_plain_arithmetic() {
        let mut random = Random::new(4);
        for (prime, short, long) in [(2, 1, 1), (3, 5, 70), (32003, 33, 33), (67_108_859, 40, 97)] {
            let mut row = |length| (0..length).map(|_| random.below(prime)).collect::<Vec<_>>();
            let (left, right) = (row(short), row(long));
            let mut product = vec![0; short + long - 1];
            (0..short * long)
                .for_each(|k| product[k / long + k % long] += left[k / long] * right[k % long]);
            let sum: Vec<_> =
                left.iter().zip(&right).map(|(a, b)| (a + (prime - 1) * b) % prime).collect();
            for instructions in Instructions::available() {
                assert_eq!(convolve(instructions, &left, &right), product);
                let mut target = left.clone();
                add_multiple(instructions, prime, &mut target, prime - 1, &right);
                assert_eq!(target, sum);
            }
        }
    }
}
