//! Reducing the rows of a Macaulay matrix, sixteen in each sweep over the reducers.

use super::instance::{on_threads, threads_for};
use super::{Batch, Echelon, Instance, LANES, Lanes, Line, Matrix, Term, prefetch};
use crate::control::{self, Random};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

/// How many rows are loaded together.
const LOADED: usize = 32;

/// Roughly the processor cycles of one sweep. A column costs more once the rows leave the cache.
pub fn cost(matrix: &Matrix) -> usize {
    let entries: usize = matrix.reducers.iter().map(|line| matrix.tail(line).len()).sum();
    let column = 8 + (matrix.width / 5000).min(12);
    3 * entries
        + column * matrix.columns.len()
        + 60 * matrix.reducers.len()
        + 150 * matrix.free_count()
}

pub fn remainders(instance: &Instance, cycles: usize) -> Vec<Batch> {
    let (matrix, plan, next) = (instance.matrix, Plan::new(instance), AtomicUsize::new(0));
    on_threads(threads_for(matrix.rows.len().div_ceil(LANES), cycles), || {
        let (mut sweeper, mut batches) = (Sweeper::new(*instance, &plan), Vec::new());
        while let first = next.fetch_add(LANES, Relaxed)
            && first < matrix.rows.len()
        {
            let lanes: Vec<usize> = (0..sweeper.load_rows(first)).collect();
            sweeper.sweep(&AtomicBool::new(false));
            let free = &mut sweeper.buffer[matrix.reducers.len()..matrix.width];
            batches.push(Batch::take(
                instance.kernel,
                free,
                &lanes,
                (first as u32..).take(lanes.len()).collect(),
            ));
        }
        batches
    })
}

/// When each entry of the reducers is applied: a group's columns are cut at the starts of its
/// reducers, and each piece is updated once, by all the reducers before it together.
pub struct Plan<'a> {
    steps: Vec<Step<'a>>,
    /// For each group with several reducers, how many the earlier such groups have; then the total.
    places: Vec<u32>,
}

/// What happens at the column of one reducer.
struct Step<'a> {
    coefficients: &'a [i32],
    start: u32,
    /// The piece, in the matrix's list of columns.
    piece: std::ops::Range<u32>,
    /// The number of the group among those with several reducers, or `ALONE`.
    shared: u32,
}

const ALONE: u32 = u32::MAX;

impl<'a> Plan<'a> {
    pub fn new(instance: &Instance<'a>) -> Plan<'a> {
        let matrix = instance.matrix;
        let mut counts = vec![0; matrix.groups.len()];
        matrix.reducers.iter().for_each(|line| counts[line.group as usize] += 1);
        let (mut places, mut total) = (vec![0], 0);
        let mut number = |count: u32| {
            total += count;
            places.push(total);
            places.len() as u32 - 2
        };
        let states = matrix
            .groups
            .iter()
            .zip(counts)
            .map(|(group, count)| (group.end, if count > 1 { number(count) } else { ALONE }));
        let mut states: Vec<(u32, u32)> = states.collect();
        let step = |line: &Line| {
            let (limit, shared) = &mut states[line.group as usize];
            let piece = matrix.groups[line.group as usize]
                .places(line.start, std::mem::replace(limit, line.start));
            Step {
                coefficients: instance.coefficients(line),
                start: line.start,
                piece: piece.start as u32..piece.end as u32,
                shared: *shared,
            }
        };
        let mut steps: Vec<Step> = matrix.reducers.iter().rev().map(step).collect();
        steps.reverse();
        Plan { steps, places }
    }
}

/// One thread's sixteen dense rows.
pub struct Sweeper<'a> {
    instance: Instance<'a>,
    plan: &'a Plan<'a>,
    /// The columns, then scratch for factors. It is made by the first load.
    buffer: Vec<Lanes>,
    /// For each shared group from its place on, the reducers met so far whose factors are not all zero.
    terms: Vec<Term<'a>>,
    /// Where those end.
    ends: Vec<u32>,
}

impl<'a> Sweeper<'a> {
    pub fn new(instance: Instance<'a>, plan: &'a Plan) -> Sweeper<'a> {
        Sweeper { instance, plan, buffer: Vec::new(), terms: Vec::new(), ends: Vec::new() }
    }

    pub fn echelon(&mut self) -> Echelon<'_> {
        let Instance { kernel, matrix, .. } = self.instance;
        Echelon { kernel, buffer: &mut self.buffer[matrix.reducers.len()..matrix.width + LANES] }
    }

    /// Loads up to sixteen rows, one in each lane, and returns how many.
    pub fn load_rows(&mut self, first: usize) -> usize {
        let rows = &self.instance.matrix.rows[first..];
        self.load(&rows[..rows.len().min(LANES)], |lane| Lanes::single(lane, 1));
        rows.len().min(LANES)
    }

    pub fn load_combinations(&mut self, rows: &[(Line, Option<u32>)], mut random: Random) {
        let field = self.instance.kernel.field();
        self.load(rows, |_| {
            Lanes(std::array::from_fn(|_| field.symmetric(random.below(field.prime()))))
        });
    }

    /// Adds each row with the factors for its index.
    fn load(&mut self, rows: &[(Line, Option<u32>)], mut factors: impl FnMut(usize) -> Lanes) {
        let Instance { kernel, matrix, .. } = self.instance;
        self.buffer.resize(matrix.width + LOADED, Lanes::ZERO);
        let (mut terms, mut index) = ([Term::default(); LOADED], 0);
        let runs = rows.chunk_by(|(a, _), (b, _)| a.group == b.group && a.start <= b.start);
        for lines in runs.flat_map(|run| run.chunks(LOADED)) {
            control::poll();
            let group = &matrix.groups[lines[0].0.group as usize];
            for (slot, (line, lead)) in lines.iter().enumerate() {
                let (factors, factor) = (factors(index), matrix.width + slot);
                index += 1;
                if let Some(lead) = *lead {
                    let sums = self.buffer[lead as usize].0.iter_mut();
                    sums.zip(factors.0).for_each(|(sum, factor)| *sum = kernel.fold(*sum + factor));
                }
                self.buffer[factor] = factors;
                terms[slot] = Term {
                    coefficients: self.instance.coefficients(line),
                    start: line.start,
                    factor: factor as u32,
                };
                let until = lines.get(slot + 1).map_or(group.end, |(next, _)| next.start);
                if line.start < until {
                    let columns = &matrix.columns[group.places(line.start, until)];
                    kernel.accumulate(
                        &mut self.buffer,
                        &terms[..=slot],
                        line.start as usize,
                        columns,
                    );
                }
            }
        }
    }

    /// Clears the columns that have a reducer. False if it gave up because `is_needless` was set.
    pub fn sweep(&mut self, is_needless: &AtomicBool) -> bool {
        let (Instance { kernel, matrix, .. }, Plan { steps, places }) = (self.instance, self.plan);
        self.terms.resize(places.last().map_or(0, |&total| total as usize), Term::default());
        self.ends.clone_from(places);
        for (column, step) in steps.iter().enumerate() {
            if let Some(ahead) = steps.get(column + 4) {
                prefetch(matrix.columns.as_ptr().wrapping_add(ahead.piece.start as usize));
                prefetch(ahead.coefficients.as_ptr());
            }
            let term =
                Term { coefficients: step.coefficients, start: step.start, factor: column as u32 };
            let term = kernel.negate(&mut self.buffer[column]).then_some(term);
            let terms = match self.ends.get_mut(step.shared as usize) {
                None => term.as_slice(),
                Some(end) => {
                    if let Some(term) = term {
                        self.terms[*end as usize] = term;
                        *end += 1;
                    }
                    &self.terms[places[step.shared as usize] as usize..*end as usize]
                }
            };
            if !terms.is_empty() && !step.piece.is_empty() {
                control::poll();
                if is_needless.load(Relaxed) {
                    return false;
                }
                let columns = &matrix.columns[step.piece.start as usize..step.piece.end as usize];
                kernel.accumulate(&mut self.buffer, terms, step.start as usize, columns);
            }
            if step.shared == ALONE && term.is_some() {
                self.buffer[column] = Lanes::ZERO;
            }
        }
        for (&place, &end) in places.iter().zip(&self.ends) {
            self.terms[place as usize..end as usize]
                .iter()
                .for_each(|term| self.buffer[term.factor as usize] = Lanes::ZERO);
        }
        true
    }
}
