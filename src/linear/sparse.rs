//! Reducing one row at a time, for matrices in which a row meets few of the reducers.
//!
//! It is tried first, and gives up as soon as it falls behind what sweeps would cost.

use super::{Batch, Instance, LANES, Line, Reduction};
use crate::control;

/// Roughly the processor cycles for an entry and for a reducer.
const ENTRY_COST: usize = 4;
const REDUCER_COST: usize = 40;

/// A dense row that knows which columns it touched.
struct Row<'a> {
    instance: &'a Instance<'a>,
    sums: Vec<i64>,
    touched: Vec<u64>,
    /// For each free column, the row that leads in it.
    leading: Vec<Option<u32>>,
    found: Vec<Batch>,
    cost: usize,
}

impl<'a> Row<'a> {
    fn new(instance: &'a Instance<'a>) -> Row<'a> {
        let matrix = instance.matrix;
        let (sums, touched) = (vec![0; matrix.width], vec![0; matrix.width.div_ceil(64)]);
        Row {
            instance,
            sums,
            touched,
            leading: vec![None; matrix.free_count()],
            found: Vec::new(),
            cost: 0,
        }
    }

    #[inline]
    fn add(&mut self, factor: i32, shift: usize, columns: &[u32], coefficients: &[i32]) {
        for (&column, &coefficient) in columns.iter().zip(coefficients) {
            let column = shift + column as usize;
            let product = i64::from(factor) * i64::from(coefficient);
            self.sums[column] = self.instance.kernel.fold(self.sums[column] + product);
            self.touched[column / 64] |= 1 << (column % 64);
        }
        self.cost += REDUCER_COST + ENTRY_COST * columns.len();
    }

    fn add_tail(&mut self, factor: i32, line: &Line) {
        let columns = self.instance.matrix.groups[line.group as usize].tail(line);
        self.add(factor, 0, columns, self.instance.coefficients(line));
    }

    /// The remainder of a row of the matrix, unless the total cost passes the allowance.
    fn remainder(&mut self, line: &Line, allowance: usize) -> Option<Batch> {
        self.add_tail(1, line);
        self.add(1, 0, line.lead.as_slice(), &[1]);
        self.drain(0, allowance)
    }

    /// Reduces the row, which is zero before column `first`, and takes it out.
    fn drain(&mut self, first: usize, allowance: usize) -> Option<Batch> {
        let Instance { kernel, matrix, .. } = *self.instance;
        let mut rest = Batch::default();
        control::poll();
        self.cost += self.touched.len() - first / 64;
        for word in first / 64..self.touched.len() {
            while self.touched[word] != 0 {
                let column = word * 64 + self.touched[word].trailing_zeros() as usize;
                self.touched[word] &= self.touched[word] - 1;
                let value = kernel.reduce(std::mem::take(&mut self.sums[column]));
                if value == 0 {
                    continue;
                }
                let Some(free) = column.checked_sub(matrix.reducers.len()) else {
                    self.add_tail(-value, &matrix.reducers[column]);
                    (self.cost <= allowance).then_some(())?;
                    continue;
                };
                if let Some(index) = self.leading[free] {
                    let reducer = std::mem::take(&mut self.found[index as usize]);
                    self.add(-value, matrix.reducers.len(), &reducer.columns, &reducer.values);
                    self.found[index as usize] = reducer;
                } else {
                    rest.columns.push(free as u32);
                    rest.values.push(value);
                }
            }
        }
        (self.cost <= allowance).then_some(rest)
    }
}

pub fn remainders(instance: &Instance) -> Option<Vec<Batch>> {
    let (mut row, rows) = (Row::new(instance), &instance.matrix.rows);
    let share = instance.sweep_cost() / LANES.min(rows.len()).max(1) / 2;
    let numbered = (0..).zip(rows).map(|(number, line)| {
        let rest = row.remainder(line, (number as usize + 1).saturating_mul(share))?;
        Some(Batch { leads: vec![number], ..rest })
    });
    numbered.collect()
}

pub fn echelon(instance: &Instance, rank: usize) -> Option<Reduction> {
    let (sweep, count) = (instance.sweep_cost(), instance.matrix.rows.len());
    // Sweeps would cost one for every sixteen rows of the result, and one more, on two threads.
    echelon_within(instance, rank, |tried, found| {
        (found * sweep / LANES + tried * sweep / count) / 2 + sweep / LANES
    })
}

/// `allowance` bounds the total cost, by the number of rows tried and of those that survived.
pub fn echelon_within(
    instance: &Instance,
    rank: usize,
    allowance: impl Fn(usize, usize) -> usize,
) -> Option<Reduction> {
    let Instance { kernel, matrix, .. } = *instance;
    let (mut row, mut independent) = (Row::new(instance), Vec::new());
    for (number, line) in matrix.rows.iter().enumerate() {
        if independent.len() == rank {
            break;
        }
        let mut rest = row.remainder(line, allowance(number + 1, independent.len()))?;
        if rest.columns.is_empty() {
            continue;
        }
        let (lead, inverse) = (rest.columns.remove(0), kernel.inverse(rest.values.remove(0)));
        rest.values
            .iter_mut()
            .for_each(|value| *value = kernel.reduce(i64::from(*value) * i64::from(inverse)));
        row.leading[lead as usize] = Some(row.found.len() as u32);
        row.found.push(Batch { leads: vec![lead], ..rest });
        independent.push(number as u32);
    }
    for lead in (0..matrix.free_count()).rev() {
        let Some(index) = row.leading[lead].map(|index| index as usize) else { continue };
        if row.found[index].columns.iter().any(|&column| row.leading[column as usize].is_some()) {
            let unreduced = std::mem::take(&mut row.found[index]);
            row.add(1, matrix.reducers.len(), &unreduced.columns, &unreduced.values);
            row.found[index] = Batch {
                leads: unreduced.leads,
                ..row.drain(matrix.reducers.len() + lead, usize::MAX)?
            };
        }
    }
    Some(Reduction { batches: row.found, independent: Some(independent) })
}
