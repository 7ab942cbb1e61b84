//! Word-size primes for modular algorithms.

use super::PrimeField;
use crate::control::Random;
use rustc_hash::FxHashSet;

/// The Miller-Rabin test with these bases is a proof below 2^64.
const WITNESSES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
/// Below this bound, the first four bases suffice.
const FOUR_WITNESS_BOUND: u64 = 3_215_031_751;

/// Decides whether `candidate`, which is below [`PrimeField::LIMIT`], is prime.
pub fn is_word_prime(candidate: u64) -> bool {
    if let Some(&divisor) = WITNESSES.iter().find(|&&small| candidate.is_multiple_of(small)) {
        return candidate == divisor;
    }
    if candidate == 1 {
        return false;
    }
    let ring = PrimeField::new(candidate);
    let twos = (candidate - 1).trailing_zeros();
    let needed = if candidate < FOUR_WITNESS_BOUND { 4 } else { WITNESSES.len() };
    WITNESSES[..needed].iter().all(|&witness| {
        let start = ring.power(witness, (candidate - 1) >> twos);
        let mut squares =
            std::iter::successors(Some(start), |&x| Some(ring.multiply(x, x))).take(twos as usize);
        start == 1 || squares.any(|square| square == candidate - 1)
    })
}

/// An endless supply of distinct random primes of one length.
#[derive(Clone)]
pub struct RandomPrimes {
    random: Random,
    bits: u32,
    used: FxHashSet<u64>,
}

impl RandomPrimes {
    /// Primes between `3/4 * 2^bits` and `2^bits`, for `24 <= bits <= 62`.
    pub fn new(bits: u32, random: Random) -> RandomPrimes {
        RandomPrimes { random, bits, used: FxHashSet::default() }
    }

    pub fn draw(&mut self) -> PrimeField {
        loop {
            let candidate = (3 << (self.bits - 2)) | self.random.below(1 << (self.bits - 2)) | 1;
            if is_word_prime(candidate) && self.used.insert(candidate) {
                return PrimeField::new(candidate);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division() {
        for n in (0..3000).chain([FOUR_WITNESS_BOUND, 25_326_001, 4_294_967_291]) {
            let by_division = n > 1 && (2..=n.isqrt()).all(|divisor: u64| n % divisor != 0);
            assert_eq!(is_word_prime(n), by_division, "{n}");
        }
    }
}
