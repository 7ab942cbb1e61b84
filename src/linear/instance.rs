//! A Macaulay matrix modulo one prime, and the choice of how to reduce it.

use super::{Batch, Kernel, LANES, Line, Matrix, span, sparse, sweep};
use rayon::prelude::*;

/// Work of fewer processor cycles is over before another thread would have woken.
const PARALLEL_CYCLES: usize = 60_000;

#[derive(Clone, Copy)]
pub struct Instance<'a> {
    pub kernel: &'a Kernel,
    pub matrix: &'a Matrix,
    pub sources: &'a [Vec<i32>],
}

/// How far to go for the span of the rows.
#[derive(Clone, Copy)]
pub struct Effort {
    /// A known bound on the rank.
    pub rank: usize,
    /// Allows random combinations to stand in for the rows.
    pub sampling: Option<Sampling>,
}

/// Combinations are reduced until so many have vanished that the chance of a missing row is below
/// `2^-bits`.
#[derive(Clone, Copy)]
pub struct Sampling {
    pub bits: u32,
    pub seed: u64,
}

/// The reduced echelon form of a matrix's rows on its free columns, which count from 0.
pub struct Reduction {
    pub batches: Vec<Batch>,
    /// Rows with the same span, unless combinations were reduced.
    pub independent: Option<Vec<u32>>,
}

impl Reduction {
    pub fn rank(&self) -> usize {
        self.batches.iter().map(|batch| batch.leads.len()).sum()
    }
}

/// How many threads suit some jobs of so many cycles each.
pub(super) fn threads_for(jobs: usize, cycles: usize) -> usize {
    if jobs.saturating_mul(cycles) < 2 * PARALLEL_CYCLES {
        1
    } else {
        jobs.min(rayon::current_num_threads())
    }
}

/// Runs copies of a loop that takes jobs from a shared supply, and joins what they return.
pub(super) fn on_threads<T: Send, I: IntoIterator<Item = T>>(
    threads: usize,
    work: impl Fn() -> I + Sync,
) -> Vec<T> {
    if threads == 1 {
        work().into_iter().collect()
    } else {
        (0..threads).into_par_iter().flat_map_iter(|_| work()).collect()
    }
}

impl<'a> Instance<'a> {
    #[inline]
    pub(super) fn coefficients(&self, line: &Line) -> &'a [i32] {
        let group = &self.matrix.groups[line.group as usize];
        &self.sources[group.source as usize][line.offset as usize..]
            [..(group.end - line.start) as usize]
    }

    /// Each row's remainder on the free columns, in batches whose leads are the rows' numbers.
    pub fn remainders(&self) -> Vec<Batch> {
        let (rows, sweep) = (self.matrix.rows.len(), sweep::cost(self.matrix));
        match sparse::row_cost(self, sweep / LANES.min(rows).max(1) / 2) {
            Some(cycles) => sparse::remainders(self, cycles),
            None => sweep::remainders(self, sweep),
        }
    }

    pub fn echelon(&self, effort: Effort) -> Reduction {
        let (rows, sweep) = (self.matrix.rows.len(), sweep::cost(self.matrix));
        let rank = effort.rank.min(self.matrix.free_count()).min(rows);
        if rank == 0 {
            return Reduction { batches: Vec::new(), independent: Some(Vec::new()) };
        }
        // About one S-polynomial in eight survives, and sixteen rows meet about half of the reducers.
        let worst = rows.div_ceil(LANES) * sweep;
        let expected = if effort.sampling.is_some() {
            (rank.min(rows / 8) / LANES + 1) * sweep
        } else {
            worst / 2
        };
        let by_rows = sparse::row_cost(self, expected / rows)
            .and_then(|cycles| sparse::echelon(self, rank, cycles, worst));
        by_rows.unwrap_or_else(|| span::echelon(self, Effort { rank, ..effort }, sweep))
    }
}
