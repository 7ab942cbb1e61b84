//! Reducing the rows of a Macaulay matrix, sixteen in each sweep over the reducers.

use super::{Batch, Echelon, Kernel, LANES, Lanes, Line, Matrix, Term, sparse};
use crate::control::{self, Random};
use rayon::prelude::*;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Below this many entries a sweep is over before another thread would have woken.
const PARALLEL_ENTRIES: usize = 20_000;
/// How many rows are loaded together.
const LOADED: usize = 32;

/// A matrix with its coefficients modulo one prime.
#[derive(Clone, Copy)]
pub struct Instance<'a> {
    pub kernel: &'a Kernel,
    pub matrix: &'a Matrix,
    pub sources: &'a [Vec<i32>],
}

/// How far to go for the span of the rows.
#[derive(Clone, Copy)]
pub enum Effort {
    /// Reduce rows until they are used up or reach this rank.
    Exact { rank: usize },
    /// Reduce random combinations of all rows, where that is cheaper, until they reach this rank
    /// or enough have vanished that the chance of a missing row is below `2^-bits`.
    Probable { rank: usize, bits: u32, seed: u64 },
}

/// The reduced echelon form of a matrix's rows on its free columns, which count from 0.
#[derive(Default)]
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

/// What the threads have found so far.
#[derive(Default)]
struct Found {
    batches: Vec<Arc<Batch>>,
    independent: Vec<u32>,
    vanished: usize,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'a> Instance<'a> {
    #[inline]
    pub(super) fn coefficients(&self, line: &Line) -> &'a [i32] {
        let source = self.matrix.groups[line.group as usize].source;
        &self.sources[source as usize][line.offset as usize..][..self.matrix.length(line)]
    }

    fn term(&self, line: &Line, factor: usize) -> Term<'a> {
        Term { coefficients: self.coefficients(line), start: line.start, factor: factor as u32 }
    }

    /// Roughly the processor cycles of one sweep.
    pub(super) fn sweep_cost(&self) -> usize {
        let matrix = self.matrix;
        let entries: usize = matrix.reducers.iter().map(|line| matrix.length(line)).sum();
        let columns: usize = matrix.groups.iter().map(|group| group.columns.len()).sum();
        2 * entries + 8 * columns + 40 * matrix.reducers.len() + 100 * matrix.free_count()
    }

    /// Runs `work` on as many threads as suit `jobs` sweeps.
    fn in_parallel<T: Send>(&self, jobs: usize, work: impl Fn() -> T + Sync) -> Vec<T> {
        if jobs <= 1 || self.sweep_cost() < 2 * PARALLEL_ENTRIES {
            return vec![work()];
        }
        (0..jobs.min(rayon::current_num_threads())).into_par_iter().map(|_| work()).collect()
    }

    /// Each row's remainder on the free columns, in batches whose leads are the rows' numbers.
    pub fn remainders(&self) -> Vec<Batch> {
        if let Some(batches) = sparse::remainders(self) {
            return batches;
        }
        let (rows, plan, next) = (&self.matrix.rows, Plan::new(self.matrix), AtomicUsize::new(0));
        let parts = self.in_parallel(rows.len().div_ceil(LANES), || {
            let (mut sweeper, mut batches) = (Sweeper::new(*self, &plan), Vec::new());
            while let first = next.fetch_add(LANES, Relaxed)
                && first < rows.len()
            {
                let count = LANES.min(rows.len() - first);
                sweeper.load(&rows[first..][..count], |lane| Lanes::single(lane, 1));
                sweeper.sweep(&AtomicBool::new(false));
                let free = &mut sweeper.buffer[self.matrix.reducers.len()..self.matrix.width];
                let lanes: Vec<usize> = (0..count).collect();
                let numbers = (first as u32..).take(count).collect();
                batches.push(Batch::gather(self.kernel, free, &lanes, numbers));
                free.fill(Lanes::ZERO);
            }
            batches
        });
        parts.into_iter().flatten().collect()
    }

    pub fn echelon(&self, effort: Effort) -> Reduction {
        let (Effort::Exact { rank } | Effort::Probable { rank, .. }) = effort;
        let rank = rank.min(self.matrix.free_count());
        if rank == 0 {
            return Reduction { batches: Vec::new(), independent: Some(Vec::new()) };
        }
        sparse::echelon(self, rank).unwrap_or_else(|| self.echelon_by_lanes(effort, rank))
    }

    pub(super) fn echelon_by_lanes(&self, effort: Effort, rank: usize) -> Reduction {
        let rows = &self.matrix.rows;
        // Before the span is complete, a combination vanishes with chance at most 1/p, so `zeros`
        // of them do with chance below 4/p^zeros.
        let sampling = match effort {
            Effort::Exact { .. } => None,
            Effort::Probable { bits, seed, .. } => {
                let zeros = (f64::from(bits + 2) / (self.kernel.field().prime() as f64).log2())
                    .ceil() as usize;
                (rows.len() > zeros + LANES).then_some((zeros, seed))
            }
        };
        let mut grouped = rows.clone();
        grouped.sort_unstable_by_key(|line| (line.group, line.start));
        let (plan, found) = (Plan::new(self.matrix), Mutex::new(Found::default()));
        let (next, is_complete) = (AtomicUsize::new(0), AtomicBool::new(false));
        self.in_parallel(rows.len().min(rank.saturating_add(LANES)).div_ceil(LANES), || {
            let mut sweeper = Sweeper::new(*self, &plan);
            while !is_complete.load(Relaxed) {
                let first = next.fetch_add(LANES, Relaxed);
                match sampling {
                    Some((_, seed)) => sweeper
                        .load_combinations(&grouped, Random::new(seed ^ first as u64).split()),
                    None if first >= rows.len() => break,
                    None => sweeper.load(&rows[first..rows.len().min(first + LANES)], |lane| {
                        Lanes::single(lane, 1)
                    }),
                }
                if !sweeper.sweep(&is_complete) {
                    break;
                }
                let mut echelon = sweeper.echelon();
                let mut applied = 0;
                let mut found = loop {
                    let found = lock(&found);
                    if found.batches.len() == applied {
                        break found;
                    }
                    let unseen = found.batches[applied..].to_vec();
                    drop(found);
                    applied += unseen.len();
                    unseen.iter().for_each(|batch| echelon.reduce(batch));
                };
                let (batch, lanes) = echelon.finish();
                found.vanished += LANES - lanes.len();
                found.independent.extend(lanes.iter().map(|lane| (first + lane) as u32));
                found.batches.extend((!lanes.is_empty()).then(|| Arc::new(batch)));
                if found.independent.len() >= rank
                    || sampling.is_some_and(|(zeros, _)| found.vanished >= zeros)
                {
                    is_complete.store(true, Relaxed);
                }
            }
        });
        let Found { batches, mut independent, .. } = std::mem::take(&mut *lock(&found));
        independent.sort_unstable();
        Reduction {
            batches: self.substitute(batches),
            independent: sampling.is_none().then_some(independent),
        }
    }

    /// Back substitution. Each batch is dropped once no earlier one needs it.
    fn substitute(&self, batches: Vec<Arc<Batch>>) -> Vec<Batch> {
        if batches.len() <= 1 {
            return batches.into_iter().filter_map(Arc::into_inner).collect();
        }
        let jobs = batches.len();
        let pending = Mutex::new(std::collections::VecDeque::from(batches));
        let take = || {
            let mut pending = lock(&pending);
            Some((pending.pop_front()?, pending.clone()))
        };
        let parts = self.in_parallel(jobs, || {
            let buffer = &mut vec![Lanes::ZERO; self.matrix.free_count() + LANES];
            let mut echelon = Echelon { kernel: self.kernel, buffer };
            let jobs = std::iter::from_fn(take);
            jobs.map(|(first, later)| {
                echelon.substitute(&first, later.iter().map(|batch| &**batch))
            })
            .collect::<Vec<_>>()
        });
        parts.into_iter().flatten().collect()
    }
}

/// When each entry of the reducers is applied: a group's columns are cut at the starts of its
/// reducers, and each piece is updated once, by all the reducers before it together.
struct Plan {
    /// For each reducer, the position where its piece ends.
    ends: Vec<u32>,
    /// For each group, how many reducers the earlier groups have.
    places: Vec<u32>,
}

impl Plan {
    fn new(matrix: &Matrix) -> Plan {
        let mut limits: Vec<u32> = matrix.groups.iter().map(|group| group.end() as u32).collect();
        let mut places = vec![0; matrix.groups.len()];
        let mut ends = vec![0; matrix.reducers.len()];
        for (end, line) in ends.iter_mut().zip(&matrix.reducers).rev() {
            *end = std::mem::replace(&mut limits[line.group as usize], line.start);
            places[line.group as usize] += 1;
        }
        let mut total = 0;
        places.iter_mut().for_each(|place| total += std::mem::replace(place, total));
        Plan { ends, places }
    }
}

/// One thread's sixteen dense rows.
struct Sweeper<'a> {
    instance: Instance<'a>,
    plan: &'a Plan,
    /// The columns, then scratch for factors.
    buffer: Vec<Lanes>,
    /// For each group from its place on, the reducers met so far whose factors are not all zero.
    terms: Vec<Term<'a>>,
    counts: Vec<u32>,
}

impl<'a> Sweeper<'a> {
    fn new(instance: Instance<'a>, plan: &'a Plan) -> Sweeper<'a> {
        let matrix = instance.matrix;
        let buffer = vec![Lanes::ZERO; matrix.width + LOADED];
        let terms = vec![Term::default(); matrix.reducers.len()];
        Sweeper { instance, plan, buffer, terms, counts: vec![0; matrix.groups.len()] }
    }

    fn echelon(&mut self) -> Echelon<'_> {
        let Instance { kernel, matrix, .. } = self.instance;
        Echelon { kernel, buffer: &mut self.buffer[matrix.reducers.len()..matrix.width + LANES] }
    }

    fn load_combinations(&mut self, rows: &[Line], mut random: Random) {
        let kernel = self.instance.kernel;
        let mut draw = || kernel.field().symmetric(random.below(kernel.field().prime()));
        self.load(rows, |_| Lanes(std::array::from_fn(|_| draw())));
    }

    /// Adds each row with the factors for its index.
    fn load(&mut self, rows: &[Line], mut factors: impl FnMut(usize) -> Lanes) {
        let Instance { kernel, matrix, .. } = self.instance;
        let (mut terms, mut index) = ([Term::default(); LOADED], 0);
        let runs = rows.chunk_by(|a, b| a.group == b.group && a.start <= b.start);
        for lines in runs.flat_map(|run| run.chunks(LOADED)) {
            control::poll();
            let group = &matrix.groups[lines[0].group as usize];
            for (slot, line) in lines.iter().enumerate() {
                let factors = factors(index);
                index += 1;
                if let Some(lead) = line.lead {
                    let sums = self.buffer[lead as usize].0.iter_mut();
                    sums.zip(factors.0).for_each(|(sum, factor)| *sum = kernel.fold(*sum + factor));
                }
                self.buffer[matrix.width + slot] = factors;
                terms[slot] = self.instance.term(line, matrix.width + slot);
                let (from, until) = (
                    line.start as usize,
                    lines.get(slot + 1).map_or(group.end(), |next| next.start as usize),
                );
                if from < until {
                    kernel.accumulate(
                        &mut self.buffer,
                        &terms[..=slot],
                        from,
                        group.between(from, until),
                    );
                }
            }
        }
    }

    /// Clears the columns that have a reducer. False if it gave up because `is_needless` was set.
    fn sweep(&mut self, is_needless: &AtomicBool) -> bool {
        let Instance { kernel, matrix, .. } = self.instance;
        self.counts.fill(0);
        for (column, (line, &until)) in matrix.reducers.iter().zip(&self.plan.ends).enumerate() {
            let group = line.group as usize;
            let (place, count) = (self.plan.places[group] as usize, &mut self.counts[group]);
            if kernel.negate(&mut self.buffer[column]) {
                self.terms[place + *count as usize] = self.instance.term(line, column);
                *count += 1;
            }
            if *count > 0 && line.start < until {
                control::poll();
                if is_needless.load(Relaxed) {
                    return false;
                }
                let columns = matrix.groups[group].between(line.start as usize, until as usize);
                let terms = &self.terms[place..][..*count as usize];
                kernel.accumulate(&mut self.buffer, terms, line.start as usize, columns);
            }
        }
        self.buffer[..matrix.reducers.len()].fill(Lanes::ZERO);
        true
    }
}
