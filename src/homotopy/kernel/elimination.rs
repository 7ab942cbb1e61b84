//! Gaussian elimination of one matrix in each lane, each with its own pivots.

use super::lanes::{Lanes, Pair};
use super::vector::{Mask, Vector};
use crate::number::float::Hardware;

/// A row takes over as pivot only if it is this many times larger; exchanges cost as much as
/// elimination does.
const EXCHANGE_THRESHOLD: f64 = 8.0;

pub struct Elimination<L: Lanes> {
    size: usize,
    /// By rows. After [`factor`](Self::factor): negated multipliers below the diagonal, the
    /// reciprocals of the pivots on it, and the reduced rows above it.
    pub entries: Vec<Pair<L>>,
    row_scales: Vec<L::Rough>,
    /// For each column, the rows exchanged with its diagonal row and the lanes concerned.
    exchanges: Vec<Vec<(usize, Mask)>>,
}

#[inline(always)]
fn exchange<L: Lanes>(mask: Mask, upper: &mut Pair<L>, lower: &mut Pair<L>) {
    (*upper, *lower) = (lower.choose(mask, upper), upper.choose(mask, lower));
}

impl<L: Lanes> Elimination<L> {
    pub fn new(size: usize, zero: &Pair<L>) -> Self {
        Elimination {
            size,
            entries: vec![zero.clone(); size * size],
            row_scales: vec![zero.size(); size],
            exchanges: vec![Vec::new(); size],
        }
    }

    /// Factors the entries in place. Pivots are chosen as if the columns were multiplied by
    /// `weights` and the rows then had equal size.
    pub fn factor(&mut self, weights: &[L::Rough]) {
        L::Rough::enabled(
            #[inline(always)]
            || {
                for (row, scale) in self.entries.chunks_exact(self.size).zip(&mut self.row_scales) {
                    let mut total = L::Rough::splat(0.0);
                    for (entry, weight) in row.iter().zip(weights) {
                        total = entry.size().fused(*weight, total);
                    }
                    *scale = L::Rough::splat(1.0).div(total);
                }
                for column in 0..self.size {
                    self.pivot(column);
                    self.eliminate(column);
                }
            },
        )
    }

    #[inline(always)]
    fn merit(&self, row: usize, column: usize) -> L::Rough {
        self.entries[row * self.size + column].size().mul(self.row_scales[row])
    }

    #[inline(always)]
    fn pivot(&mut self, column: usize) {
        let size = self.size;
        let diagonal = self.merit(column, column).mul(L::Rough::splat(EXCHANGE_THRESHOLD));
        let mut best = diagonal;
        for row in column + 1..size {
            best = self.merit(row, column).max(best);
        }
        self.exchanges[column].clear();
        let mut waiting = best.exceeds(diagonal);
        for row in column + 1..size {
            if waiting == 0 {
                break;
            }
            let mask = waiting & !best.exceeds(self.merit(row, column));
            if mask != 0 {
                waiting &= !mask;
                self.exchanges[column].push((row, mask));
                self.row_scales[row] = self.row_scales[column].blend(mask, self.row_scales[row]);
                let (above, below) = self.entries.split_at_mut(row * size);
                for (upper, lower) in
                    above[column * size + column..].iter_mut().zip(&mut below[column..size])
                {
                    exchange(mask, upper, lower);
                }
            }
        }
    }

    #[inline(always)]
    fn eliminate(&mut self, column: usize) {
        let (above, below) = self.entries.split_at_mut((column + 1) * self.size);
        let pivot_row = &mut above[column * self.size + column..];
        pivot_row[0] = pivot_row[0].reciprocal();
        let negated_reciprocal = pivot_row[0].negative();
        for row in below.chunks_exact_mut(self.size) {
            let multiplier = row[column].times(&negated_reciprocal);
            for (entry, pivot_entry) in row[column + 1..].iter_mut().zip(&pivot_row[1..]) {
                *entry = entry.plus_product(&multiplier, pivot_entry);
            }
            row[column] = multiplier;
        }
    }

    /// Replaces `vector` by the `x` with `matrix * x + vector = 0`.
    pub fn cancel(&self, vector: &mut [Pair<L>]) {
        L::Rough::enabled(
            #[inline(always)]
            || {
                let size = self.size;
                for (column, exchanges) in self.exchanges.iter().enumerate() {
                    let mut value = vector[column].clone();
                    for &(row, mask) in exchanges {
                        exchange(mask, &mut value, &mut vector[row]);
                    }
                    for (row, entry) in vector.iter_mut().enumerate().skip(column + 1) {
                        *entry = entry.plus_product(&self.entries[row * size + column], &value);
                    }
                    vector[column] = value;
                }
                for column in (0..size).rev() {
                    let value =
                        vector[column].times(&self.entries[column * size + column]).negative();
                    for (row, entry) in vector[..column].iter_mut().enumerate() {
                        *entry = entry.plus_product(&self.entries[row * size + column], &value);
                    }
                    vector[column] = value;
                }
            },
        )
    }
}
