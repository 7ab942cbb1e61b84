//! The echelon form of a Macaulay matrix from sweeps of its rows, or of random combinations of them.

use super::instance::{on_threads, threads_for};
use super::sweep::{Plan, Sweeper};
use super::{Batch, Echelon, Effort, Instance, LANES, Lanes, Line, Reduction};
use crate::control::Random;
use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Into how many parts the rows are cut for combinations of only some.
const SLICES: usize = 6;
/// A sweep over this many columns takes much memory, so the first is made alone: it often suffices.
const WIDE: usize = 250_000;

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// What the threads have found so far.
#[derive(Default)]
struct Found {
    batches: Vec<Arc<Batch>>,
    independent: Vec<u32>,
    vanished: usize,
}

/// The search for the span of a matrix's rows, which the threads share.
struct Search<'a> {
    instance: Instance<'a>,
    plan: Plan<'a>,
    rank: usize,
    /// How many combinations must vanish, and their seed.
    sampling: Option<(usize, u64)>,
    /// The rows by group.
    grouped: Vec<(Line, Option<u32>)>,
    sweeps: AtomicUsize,
    found: Mutex<Found>,
    /// Whether the last sweeps found a new row in almost every lane.
    is_fruitful: AtomicBool,
    is_complete: AtomicBool,
}

pub fn echelon(instance: &Instance, effort: Effort, cycles: usize) -> Reduction {
    let rows = &instance.matrix.rows;
    // Before the span is complete, a combination vanishes with chance at most 1/p, so `zeros` of
    // them do with chance below 4/p^zeros.
    let zeros = |bits| {
        (f64::from(bits + 2) / (instance.kernel.field().prime() as f64).log2()).ceil() as usize
    };
    let sampling = effort
        .sampling
        .map(|it| (zeros(it.bits), it.seed))
        .filter(|(zeros, _)| rows.len() > zeros + LANES);
    let mut grouped = if sampling.is_some() { rows.clone() } else { Vec::new() };
    grouped.sort_unstable_by_key(|(line, _)| (line.group, line.start));
    let search = Search {
        instance: *instance,
        plan: Plan::new(instance),
        rank: effort.rank,
        sampling,
        grouped,
        sweeps: 0.into(),
        found: Mutex::default(),
        is_fruitful: (rows.len() >= SLICES * 4 * LANES).into(),
        is_complete: false.into(),
    };
    search.run(usize::from(instance.matrix.width > WIDE));
    on_threads(threads_for(effort.rank.min(rows.len()).div_ceil(LANES).max(1), cycles), || {
        search.run(usize::MAX);
        None::<()>
    });
    let Found { batches, mut independent, .. } = std::mem::take(&mut *lock(&search.found));
    independent.sort_unstable();
    Reduction {
        batches: substitute(instance, batches),
        independent: sampling.is_none().then_some(independent),
    }
}

impl Search<'_> {
    /// Makes at most this many sweeps.
    fn run(&self, limit: usize) {
        let mut sweeper = Sweeper::new(self.instance, &self.plan);
        for _ in (0..limit).take_while(|_| !self.is_complete.load(Relaxed)) {
            let number = self.sweeps.fetch_add(1, Relaxed);
            // While new rows are plentiful, combinations of a slice of the rows find them as well.
            let is_partial = number >= 2 && self.is_fruitful.load(Relaxed);
            match self.sampling {
                Some((_, seed)) => {
                    let slice = self
                        .grouped
                        .chunks(self.grouped.len().div_ceil(SLICES))
                        .nth(number % SLICES);
                    let rows = slice.filter(|_| is_partial).unwrap_or(&self.grouped);
                    sweeper.load_combinations(rows, Random::new(seed ^ number as u64).split());
                }
                None if number * LANES >= self.instance.matrix.rows.len() => return,
                None => _ = sweeper.load_rows(number * LANES),
            }
            if sweeper.sweep(&self.is_complete) {
                self.absorb(sweeper.echelon(), number, is_partial);
            }
        }
    }

    /// Reduces a sweep's rows by those found, outside the lock, and adds what is left.
    fn absorb(&self, mut echelon: Echelon, sweep: usize, is_partial: bool) {
        let mut applied = 0;
        let mut found = loop {
            let found = lock(&self.found);
            if found.batches.len() == applied {
                break found;
            }
            let unseen = found.batches[applied..].to_vec();
            drop(found);
            applied += unseen.len();
            unseen.iter().for_each(|batch| echelon.reduce(batch));
        };
        let (batch, lanes) = echelon.finish();
        self.is_fruitful.fetch_and(lanes.len() + 2 >= LANES, Relaxed);
        found.vanished += if is_partial { 0 } else { LANES - lanes.len() };
        found.independent.extend(lanes.iter().map(|lane| (sweep * LANES + lane) as u32));
        found.batches.extend((!lanes.is_empty()).then(|| Arc::new(batch)));
        let is_exhausted = self.sampling.is_some_and(|(zeros, _)| found.vanished >= zeros);
        self.is_complete.fetch_or(found.independent.len() >= self.rank || is_exhausted, Relaxed);
    }
}

/// Back substitution. Each batch is dropped once no earlier one needs it.
fn substitute(instance: &Instance, batches: Vec<Arc<Batch>>) -> Vec<Batch> {
    if batches.len() <= 1 {
        return batches.into_iter().filter_map(Arc::into_inner).collect();
    }
    let threads = threads_for(batches.len(), 30 * batches.len() * batches[0].columns.len());
    let pending = Mutex::new(VecDeque::from(batches));
    let take = || {
        let mut pending = lock(&pending);
        Some((pending.pop_front()?, pending.clone()))
    };
    on_threads(threads, || {
        let buffer = &mut vec![Lanes::ZERO; instance.matrix.free_count() + LANES];
        let mut echelon = Echelon { kernel: instance.kernel, buffer };
        std::iter::from_fn(take)
            .map(|(first, later)| echelon.substitute(&first, later.iter().map(|batch| &**batch)))
            .collect::<Vec<_>>()
    })
}
