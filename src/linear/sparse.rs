//! Reducing one row at a time, for matrices in which a row meets few of the reducers.

use super::instance::{on_threads, threads_for};
use super::{Batch, Instance, Line, Reduction};
use crate::control;
use rayon::prelude::*;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Roughly the processor cycles for an entry and for a reducer.
const ENTRY_COST: usize = 6;
const REDUCER_COST: usize = 120;
/// How many rows are tried to estimate the cost of all.
const SAMPLES: usize = 12;
/// The rows that are reduced in parallel before their remainders become reducers.
const WAVE: usize = 64;

/// The rows of an echelon form so far.
#[derive(Default)]
struct Found {
    /// For each free column, the row that leads in it.
    leading: Vec<Option<u32>>,
    rows: Vec<Batch>,
}

impl Found {
    #[inline]
    fn reducer(&self, column: usize) -> Option<&Batch> {
        Some(&self.rows[(*self.leading.get(column)?)? as usize])
    }
}

/// A dense row that knows which runs of eight columns it touched.
struct Row<'a> {
    instance: &'a Instance<'a>,
    sums: Vec<[i64; 8]>,
    /// A byte for each run, since setting bits would make each entry wait for the last.
    touched: Vec<[u8; 16]>,
    cost: usize,
}

impl<'a> Row<'a> {
    fn new(instance: &'a Instance<'a>) -> Row<'a> {
        let width = instance.matrix.width;
        Row {
            instance,
            sums: vec![[0; 8]; width.div_ceil(8)],
            touched: vec![[0; 16]; width.div_ceil(128)],
            cost: 0,
        }
    }

    #[inline]
    fn add(&mut self, factor: i32, shift: usize, columns: &[u32], coefficients: &[i32]) {
        let (kernel, sums, touched) =
            (*self.instance.kernel, self.sums.as_flattened_mut(), self.touched.as_flattened_mut());
        for (&column, &coefficient) in columns.iter().zip(coefficients) {
            let column = shift + column as usize;
            sums[column] = kernel.fold(sums[column] + i64::from(factor) * i64::from(coefficient));
            touched[column / 8] = 1;
        }
        self.cost += REDUCER_COST + ENTRY_COST * columns.len();
    }

    fn add_line(&mut self, factor: i32, line: &Line) {
        self.add(factor, 0, self.instance.matrix.tail(line), self.instance.coefficients(line));
    }

    /// The remainder of a row of the matrix. It is cut short if the total cost passes `limit`.
    fn remainder(&mut self, number: usize, found: &Found, limit: usize) -> Batch {
        let (line, lead) = &self.instance.matrix.rows[number];
        self.add_line(1, line);
        self.add(1, 0, lead.as_slice(), &[1]);
        Batch { leads: vec![number as u32], ..self.drain(0, found, limit) }
    }

    /// A row on the free columns, with those that have a reducer cleared.
    fn finish(&mut self, row: &Batch, found: &Found) -> Option<Batch> {
        let shift = self.instance.matrix.reducers.len();
        row.columns.iter().any(|&column| found.reducer(column as usize).is_some()).then(|| {
            self.add(1, shift, &row.columns, &row.values);
            Batch {
                leads: row.leads.clone(),
                ..self.drain(shift + row.columns[0] as usize, found, usize::MAX)
            }
        })
    }

    /// Reduces the row, which is zero before column `first`, and takes it out.
    fn drain(&mut self, first: usize, found: &Found, limit: usize) -> Batch {
        let Instance { kernel, matrix, .. } = *self.instance;
        let mut rest = Batch::default();
        let mut part = first / 128;
        self.cost += self.touched.len() - part;
        while let Some(skipped) =
            self.touched[part..].iter().position(|&marks| u128::from_le_bytes(marks) != 0)
            && self.cost <= limit
        {
            control::poll();
            part += skipped;
            let run =
                part * 16 + u128::from_le_bytes(self.touched[part]).trailing_zeros() as usize / 8;
            self.touched.as_flattened_mut()[run] = 0;
            let mut nonzero = (0..8)
                .fold(0u32, |bits, index| bits | u32::from(self.sums[run][index] != 0) << index);
            while nonzero != 0 {
                let index = nonzero.trailing_zeros() as usize;
                nonzero &= nonzero - 1;
                let (column, value) =
                    (run * 8 + index, kernel.reduce(std::mem::take(&mut self.sums[run][index])));
                match column
                    .checked_sub(matrix.reducers.len())
                    .map(|free| (free, found.reducer(free)))
                {
                    _ if value == 0 => {}
                    None => self.add_line(-value, &matrix.reducers[column]),
                    Some((_, Some(reducer))) => {
                        self.add(-value, matrix.reducers.len(), &reducer.columns, &reducer.values)
                    }
                    Some((free, None)) => {
                        rest.columns.push(free as u32);
                        rest.values.push(value);
                    }
                }
                // A reducer may have reached earlier columns of this run than those noted.
                if self.touched.as_flattened()[run] != 0 {
                    break;
                }
            }
        }
        rest.columns.shrink_to_fit();
        rest.values.shrink_to_fit();
        rest
    }
}

/// An estimate of the cycles for each row, unless it passes `limit`.
pub fn row_cost(instance: &Instance, limit: usize) -> Option<usize> {
    let (mut row, count) = (Row::new(instance), instance.matrix.rows.len());
    let samples = SAMPLES.min(count.div_ceil(16));
    for sample in 0..samples {
        let allowed = limit * samples.min(sample + 2);
        row.remainder((2 * sample + 1) * count / (2 * samples), &Found::default(), allowed);
        (row.cost <= allowed).then_some(())?;
    }
    Some(row.cost / samples.max(1))
}

pub fn remainders(instance: &Instance, cycles: usize) -> Vec<Batch> {
    let (count, next) = (instance.matrix.rows.len(), AtomicUsize::new(0));
    on_threads(threads_for(count, cycles), || {
        let mut row = Row::new(instance);
        let numbers = std::iter::repeat_with(|| next.fetch_add(1, Relaxed))
            .take_while(|&number| number < count);
        numbers
            .map(|number| row.remainder(number, &Found::default(), usize::MAX))
            .collect::<Vec<_>>()
    })
}

/// Gives up if fill-in takes the total cost past `limit`.
pub fn echelon(instance: &Instance, rank: usize, cycles: usize, limit: usize) -> Option<Reduction> {
    let Instance { kernel, matrix, .. } = *instance;
    let mut workers: Vec<Row> =
        (0..threads_for(WAVE.min(matrix.rows.len()), cycles)).map(|_| Row::new(instance)).collect();
    let mut found = Found { leading: vec![None; matrix.free_count()], rows: Vec::new() };
    let (mut independent, wave) = (Vec::new(), if workers.len() == 1 { 1 } else { WAVE });
    for first in (0..matrix.rows.len()).step_by(wave) {
        if independent.len() >= rank {
            break;
        }
        let (next, end) = (AtomicUsize::new(first), matrix.rows.len().min(first + wave));
        let work = |row: &mut Row| -> Vec<Batch> {
            let numbers = std::iter::repeat_with(|| next.fetch_add(1, Relaxed))
                .take_while(|&number| number < end);
            numbers.map(|number| row.remainder(number, &found, limit)).collect()
        };
        let mut rests = if wave == 1 {
            work(&mut workers[0])
        } else {
            workers.par_iter_mut().flat_map_iter(work).collect()
        };
        (workers.iter().map(|row| row.cost).sum::<usize>() <= limit).then_some(())?;
        rests.sort_unstable_by_key(|rest| rest.leads[0]);
        for rest in rests {
            let mut rest = workers[0].finish(&rest, &found).unwrap_or(rest);
            if rest.columns.is_empty() {
                continue;
            }
            let (lead, inverse) = (rest.columns.remove(0), kernel.inverse(rest.values.remove(0)));
            rest.values
                .iter_mut()
                .for_each(|value| *value = kernel.reduce(i64::from(*value) * i64::from(inverse)));
            independent.push(std::mem::replace(&mut rest.leads[0], lead));
            found.leading[lead as usize] = Some(found.rows.len() as u32);
            found.rows.push(rest);
        }
    }
    for index in (0..found.rows.len()).rev() {
        if let Some(reduced) = workers[0].finish(&found.rows[index], &found) {
            found.rows[index] = reduced;
        }
    }
    Some(Reduction { batches: found.rows, independent: Some(independent) })
}
