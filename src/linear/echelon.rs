//! Dense echelon forms, built sixteen rows at a time.

use super::{Kernel, LANES, Lanes, Term};
use crate::control;

/// Rows on one increasing list of columns. Entries are symmetric residues, and may be zero.
#[derive(Default)]
pub struct Batch {
    /// For the rows of an echelon form, the column of each one's leading 1, which is not stored.
    pub leads: Vec<u32>,
    pub columns: Vec<u32>,
    pub values: Vec<i32>,
}

impl Batch {
    pub fn row(&self, index: usize) -> &[i32] {
        &self.values[index * self.columns.len()..][..self.columns.len()]
    }

    /// Takes these lanes of a buffer as rows, with a lead for each, and leaves zeros.
    pub fn take(kernel: &Kernel, buffer: &mut [Lanes], lanes: &[usize], leads: Vec<u32>) -> Batch {
        let width = buffer.len() as u32;
        let is_used =
            |&column: &u32| kernel.normalize(&mut buffer[column as usize..=column as usize]);
        let columns: Vec<u32> = (0..width).filter(is_used).collect();
        let mut values = vec![0; lanes.len() * columns.len()];
        for (strip, part) in columns.chunks(64).enumerate() {
            for (row, &lane) in lanes.iter().enumerate() {
                let values = &mut values[row * columns.len() + strip * 64..];
                for (value, &column) in values.iter_mut().zip(part) {
                    *value = buffer[column as usize].0[lane] as i32;
                }
            }
            part.iter().for_each(|&column| buffer[column as usize] = Lanes::ZERO);
        }
        Batch { leads, columns, values }
    }
}

/// Sixteen rows on their way into an echelon form: one [`Lanes`] for each column, then [`LANES`]
/// more as scratch.
pub struct Echelon<'a> {
    pub kernel: &'a Kernel,
    pub buffer: &'a mut [Lanes],
}

impl Echelon<'_> {
    fn width(&self) -> usize {
        self.buffer.len() - LANES
    }

    /// Clears the leading columns of a batch whose rows are zero in each other's.
    pub fn reduce(&mut self, batch: &Batch) {
        control::poll();
        let (mut terms, mut count) = ([Term::default(); LANES], 0);
        for (row, &lead) in batch.leads.iter().enumerate() {
            let mut factors = std::mem::take(&mut self.buffer[lead as usize]);
            if self.kernel.negate(&mut factors) {
                let factor = self.width() + count;
                self.buffer[factor] = factors;
                terms[count] =
                    Term { coefficients: batch.row(row), start: 0, factor: factor as u32 };
                count += 1;
            }
        }
        if count > 0 {
            self.kernel.accumulate(self.buffer, &terms[..count], 0, &batch.columns);
        }
    }

    /// The reduced echelon form of the rows, and lanes that were independent. Leaves zeros.
    pub fn finish(&mut self) -> (Batch, Vec<usize>) {
        let (kernel, width) = (self.kernel, self.width());
        let buffer = &mut self.buffer[..width];
        let (mut lanes, mut leads) = (Vec::new(), Vec::new());
        let mut open = [true; LANES];
        for column in 0..width {
            if lanes.len() == LANES {
                break;
            }
            if !kernel.normalize(&mut buffer[column..=column]) {
                continue;
            }
            let entries = buffer[column].0;
            let Some(lane) = (0..LANES).find(|&lane| open[lane] && entries[lane] != 0) else {
                continue;
            };
            control::poll();
            let inverse = i64::from(kernel.inverse(entries[lane] as i32));
            let mut factors = Lanes(entries.map(|entry| kernel.reduce(-entry * inverse).into()));
            factors.0[lane] = kernel.reduce(inverse - 1).into();
            buffer[column] = Lanes::ZERO;
            kernel.eliminate(&mut buffer[column + 1..], &factors, lane);
            open[lane] = false;
            lanes.push(lane);
            leads.push(column as u32);
        }
        (Batch::take(kernel, buffer, &lanes, leads), lanes)
    }

    /// The first of these batches with the leading columns of the later ones cleared. Each must
    /// be zero in the leading columns of those before it. Needs zeros, and leaves zeros.
    pub fn substitute<'b>(
        &mut self,
        first: &Batch,
        later: impl Iterator<Item = &'b Batch>,
    ) -> Batch {
        let lanes: Vec<usize> = (0..first.leads.len()).collect();
        for (position, &column) in first.columns.iter().enumerate() {
            let entries = first.values[position..].iter().step_by(first.columns.len());
            for (sum, &entry) in self.buffer[column as usize].0.iter_mut().zip(entries) {
                *sum = entry.into();
            }
        }
        later.for_each(|batch| self.reduce(batch));
        let width = self.width();
        Batch::take(self.kernel, &mut self.buffer[..width], &lanes, first.leads.clone())
    }
}
