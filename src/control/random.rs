//! Seeded randomness. The generator is SplitMix64, written out so that a seed gives the same
//! numbers in every release and on every platform.

use std::hash::{Hash, Hasher};
use std::sync::atomic::{AtomicU64, Ordering};

static SEED: AtomicU64 = AtomicU64::new(0);

/// The process's seed: 0 until [`set_seed`].
pub fn seed() -> u64 {
    SEED.load(Ordering::Relaxed)
}

/// Changes the seed that [`Random::for_input`] mixes in.
pub fn set_seed(seed: u64) {
    SEED.store(seed, Ordering::Relaxed);
}

/// A stream of pseudo-random numbers.
#[derive(Clone, Debug)]
pub struct Random {
    state: u64,
}

impl Random {
    pub fn new(seed: u64) -> Random {
        Random { state: seed }
    }

    /// A stream that depends on the seed and on `input` alone, so that no fixed choice of primes
    /// or points can be unlucky for every problem, and earlier work does not affect it.
    pub fn for_input(input: &(impl Hash + ?Sized)) -> Random {
        let mut random = Random::new(seed());
        input.hash(&mut random);
        random
    }

    /// An independent stream, for a task that may run on another thread.
    pub fn split(&mut self) -> Random {
        Random::new(self.word())
    }

    pub fn word(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.state ^ (self.state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    /// A number in `0..bound`, with a bias below `bound / 2^64`.
    pub fn below(&mut self, bound: u64) -> u64 {
        ((u128::from(self.word()) * u128::from(bound)) >> 64) as u64
    }

    /// A number in `low..=high`.
    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        low + self.below(high.abs_diff(low) + 1) as i64
    }

    /// A number in `[0, 1)`.
    pub fn real(&mut self) -> f64 {
        (self.word() >> 11) as f64 / (1u64 << 53) as f64
    }
}

impl Hasher for Random {
    fn finish(&self) -> u64 {
        self.state
    }

    fn write(&mut self, bytes: &[u8]) {
        for chunk in bytes.chunks(8) {
            let mut word = [0; 8];
            word[..chunk.len()].copy_from_slice(chunk);
            self.state = self.word() ^ u64::from_le_bytes(word);
        }
    }
}
