//! The matrices of a run, cut down to the rows that mattered, to be filled in at other primes.

use super::blocks::{Row, Shape};
use crate::groebner::Residues;
use crate::linear::{Batch, Effort, Instance, Kernel, Matrix};
use crate::number::PrimeField;

/// A matrix whose rows were independent, and the blocks that its echelon form became.
pub struct Step {
    pub matrix: Matrix,
    pub shapes: Vec<Shape>,
}

pub struct Recording {
    pub steps: Vec<Step>,
    /// The matrix whose remainders are the result.
    pub last: Matrix,
    /// The columns of each remainder.
    pub supports: Vec<Vec<u32>>,
    /// Whether each remainder is a tail, to follow a coefficient 1.
    pub is_monic: bool,
}

pub fn sources(kernel: &Kernel, input: Residues) -> Vec<Vec<i32>> {
    input
        .into_iter()
        .map(|row| row.into_iter().map(|residue| kernel.signed(residue)).collect())
        .collect()
}

pub fn fill(shapes: &[Shape], batches: &[Batch]) -> Option<Vec<Vec<i32>>> {
    let rows = Row::all(batches);
    shapes.iter().map(|shape| shape.fill(&rows)).collect()
}

impl Recording {
    pub fn replay(&self, field: PrimeField, input: Residues) -> Option<Residues> {
        let kernel = &Kernel::new(field);
        let mut sources = sources(kernel, input);
        for Step { matrix, shapes } in &self.steps {
            let reduction = Instance { kernel, matrix, sources: &sources }
                .echelon(Effort { rank: matrix.rows.len(), sampling: None });
            sources.extend(fill(shapes, &reduction.batches)?);
        }
        let remainders = Instance { kernel, matrix: &self.last, sources: &sources }.remainders();
        let residues = |(row, columns): (Row, &Vec<u32>)| {
            let mut values = Vec::with_capacity(columns.len() + 1);
            values.extend(self.is_monic.then_some(1));
            row.write(columns, &mut values)?;
            Some(values.into_iter().map(|value| kernel.unsigned(value)).collect())
        };
        Row::all(&remainders).into_iter().zip(&self.supports).map(residues).collect()
    }
}
