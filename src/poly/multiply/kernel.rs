//! The inner loop of packed products: word times word into double words, with no carries.
//!
//! Long coefficients are cut into limbs, whose position acts as one more variable. The product is
//! formed slice by slice, in an array if it is dense and in a hash table if not.

use super::packing::{Packed, Packing};
use crate::control;
use crate::number::Integer;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

/// Slices are at least this long, and at most this many.
const SHORTEST_SLICE: u64 = 256;
const MOST_SLICES: u64 = 4096;
/// The longest slice that is kept as an array.
const LONGEST_ARRAY: u64 = 1 << 21;
/// Visiting this many cells of an array costs as much as a look-up in a hash table.
const CELLS_PER_LOOKUP: u64 = 8;
/// The number of products from which the slices are shared among threads.
const THREADED_WORK: u64 = 1 << 20;

/// Limbs by their offset within one slice.
type Slice = Vec<(u64, i64)>;

/// How the coefficients of two factors are cut so that no sum overflows.
pub(super) struct Limbs {
    width: u64,
    counts: [u64; 2],
}

impl Limbs {
    pub fn new(short: &Packed, long: &Packed) -> Limbs {
        let bits = [short.bits(), long.bits()];
        let summands = short.terms.len() as u64 * bits[0].min(bits[1]).div_ceil(32);
        let room = 126 - u64::from(summands.max(1).ilog2());
        let width = (room / 2).max(room.saturating_sub(bits[0].min(bits[1]))).min(63);
        Limbs { width, counts: bits.map(|bits| bits.div_ceil(width)) }
    }

    /// The products of limbs in one product of coefficients.
    pub fn cost(&self) -> u128 {
        u128::from(self.counts[0]) * u128::from(self.counts[1])
    }

    /// The positions that a limb of the product can have.
    fn places(&self) -> u64 {
        self.counts[0] + self.counts[1] - 1
    }

    /// The terms of the product, or `None` if there is no room in the keys for the limbs.
    pub fn multiply(
        &self,
        packing: &Packing,
        short: &Packed,
        long: &Packed,
    ) -> Option<Vec<(u64, Integer)>> {
        let cells = packing.cells().checked_mul(self.places())?;
        let work = (short.terms.len() * long.terms.len()) as u64 * self.cost() as u64;
        let least = SHORTEST_SLICE.max(packing.cells() / MOST_SLICES.min(work.isqrt() / 4 + 1));
        let stride = packing.strides().iter().copied().rfind(|&stride| stride >= least);
        let stride = stride.unwrap_or(packing.cells());
        let length = stride * self.places();
        let is_dense = length <= LONGEST_ARRAY && cells / CELLS_PER_LOOKUP <= work;
        let (left, right) = (self.cut(short, stride), self.cut(long, stride));
        let slice = |index: usize| {
            let lowest = (index + 1).saturating_sub(right.len());
            let pairs = (lowest..left.len().min(index + 1)).map(|i| (&left[i], &right[index - i]));
            let pairs = pairs.filter(|(a, b)| !a.is_empty() && !b.is_empty());
            let sums = if is_dense { sum_in_array(pairs, length) } else { sum_in_table(pairs) };
            self.join(&sums, index as u64 * stride)
        };
        let indices = 0..left.len() + right.len() - 1;
        Some(match work {
            ..THREADED_WORK => indices.flat_map(slice).collect(),
            _ => indices.into_par_iter().flat_map_iter(slice).collect(),
        })
    }

    fn cut(&self, packed: &Packed, stride: u64) -> Vec<Slice> {
        let count = packed.terms.last().map_or(0, |term| term.0 / stride + 1);
        let mut slices = vec![Slice::new(); count as usize];
        for (key, value) in &packed.terms {
            let (slice, offset) =
                (&mut slices[(key / stride) as usize], key % stride * self.places());
            if let Some(word) = value.small().filter(|_| value.bits() <= self.width) {
                slice.push((offset, word));
                continue;
            }
            let (words, sign) = (value.words(), if value.is_negative() { -1 } else { 1 });
            let word = |index: u64| u128::from(words.get(index as usize).copied().unwrap_or(0));
            slice.extend((0..value.bits().div_ceil(self.width)).map(|place| {
                let start = place * self.width;
                let window = (word(start / 64 + 1) << 64 | word(start / 64)) >> (start % 64);
                (offset + place, sign * (window & ((1 << self.width) - 1)) as i64)
            }));
        }
        slices
    }

    /// The terms of one slice, from its sums by increasing offset.
    fn join(&self, sums: &[(u64, i128)], start: u64) -> Vec<(u64, Integer)> {
        let places = self.places();
        if places == 1 {
            return sums.iter().map(|&(offset, sum)| (start + offset, sum.into())).collect();
        }
        let limb =
            |&(offset, sum): &(u64, i128)| Integer::from(sum) << (offset % places * self.width);
        let terms = sums.chunk_by(|a, b| a.0 / places == b.0 / places);
        terms.map(|limbs| (start + limbs[0].0 / places, limbs.iter().map(limb).sum())).collect()
    }
}

fn sum_in_array<'a>(
    pairs: impl Iterator<Item = (&'a Slice, &'a Slice)>,
    length: u64,
) -> Vec<(u64, i128)> {
    let mut sums = Vec::new();
    for (left, right) in pairs {
        sums.resize(length as usize, 0i128);
        let (outer, inner) = if left.len() <= right.len() { (left, right) } else { (right, left) };
        for &(start, factor) in outer {
            control::poll();
            let window = &mut sums[start as usize..];
            for &(offset, value) in inner {
                window[offset as usize] += i128::from(factor) * i128::from(value);
            }
        }
    }
    (0..).zip(sums).filter(|cell| cell.1 != 0).collect()
}

fn sum_in_table<'a>(pairs: impl Iterator<Item = (&'a Slice, &'a Slice)>) -> Vec<(u64, i128)> {
    let mut sums: FxHashMap<u64, i128> = FxHashMap::default();
    for (left, right) in pairs {
        for &(start, factor) in left {
            control::poll();
            sums.reserve(right.len());
            for &(offset, value) in right {
                *sums.entry(start + offset).or_default() += i128::from(factor) * i128::from(value);
            }
        }
    }
    let mut sums: Vec<(u64, i128)> = sums.into_iter().filter(|cell| cell.1 != 0).collect();
    sums.sort_unstable_by_key(|cell| cell.0);
    sums
}
