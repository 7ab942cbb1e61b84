//! Dense complex matrices in any precision, and elimination that reveals their rank.

use crate::control;
use crate::number::float::{ComplexExt, Real};
use num_complex::Complex;
use num_traits::{One, Zero};

/// A matrix as its rows.
pub type Rows<T> = Vec<Vec<Complex<T>>>;

pub fn dot<T: Real>(left: &[Complex<T>], right: &[Complex<T>]) -> Complex<T> {
    let pairs = left.iter().zip(right).filter(|(left, _)| !left.is_zero());
    pairs.fold(Complex::zero(), |sum, (left, right)| sum + left * right)
}

/// `left / right` for a divisor that is not zero, without the overflow of its squared modulus.
pub fn quotient<T: Real>(left: &Complex<T>, right: &Complex<T>) -> Complex<T> {
    let scale = taxicab(right);
    left.unscale(scale.clone()) / right.unscale(scale)
}

/// `|re| + |im|`.
pub fn taxicab<T: Real>(value: &Complex<T>) -> T {
    let size = |part: &T| if *part < T::zero() { -part.clone() } else { part.clone() };
    size(&value.re) + size(&value.im)
}

/// Gaussian elimination with complete pivoting, stopped where every remaining entry is small.
pub struct Reduced<T> {
    /// Multipliers below the diagonal and the reduced rows from it on, both permuted.
    factors: Rows<T>,
    rows: Vec<usize>,
    columns: Vec<usize>,
    rank: usize,
}

impl<T: Real> Reduced<T> {
    /// Entries no larger than `threshold` count as zero.
    pub fn new(factors: Rows<T>, width: usize, threshold: f64) -> Self {
        let (rows, columns) = ((0..factors.len()).collect(), (0..width).collect());
        let mut reduced = Reduced { factors, rows, columns, rank: 0 };
        while let Some((row, column)) = reduced.pivot(threshold) {
            control::poll();
            reduced.eliminate(row, column);
        }
        reduced
    }

    fn pivot(&self, threshold: f64) -> Option<(usize, usize)> {
        let (mut best, mut place) = (threshold, None);
        for (row, entries) in self.factors.iter().enumerate().skip(self.rank) {
            for (column, entry) in entries.iter().enumerate().skip(self.rank) {
                let size = entry.rough().l1_norm();
                if size > best {
                    (best, place) = (size, Some((row, column)));
                }
            }
        }
        place
    }

    fn eliminate(&mut self, row: usize, column: usize) {
        let step = self.rank;
        self.factors.swap(step, row);
        self.rows.swap(step, row);
        self.factors.iter_mut().for_each(|entries| entries.swap(step, column));
        self.columns.swap(step, column);
        let (above, below) = self.factors.split_at_mut(step + 1);
        let reciprocal = quotient(&Complex::one(), &above[step][step]);
        for entries in below.iter_mut().filter(|entries| !entries[step].is_zero()) {
            let multiplier = &entries[step] * &reciprocal;
            for (entry, pivot_entry) in entries.iter_mut().zip(&above[step]).skip(step + 1) {
                *entry = &*entry - &multiplier * pivot_entry;
            }
            entries[step] = multiplier;
        }
        above[step][step] = reciprocal;
        self.rank += 1;
    }

    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The places of rows that span the others.
    pub fn independent_rows(&self) -> &[usize] {
        &self.rows[..self.rank]
    }

    pub fn pivot_columns(&self) -> &[usize] {
        &self.columns[..self.rank]
    }

    /// A solution of the independent rows, with zeros outside the pivot columns.
    pub fn solve(&self, values: &[Complex<T>]) -> Vec<Complex<T>> {
        let mut reduced = Vec::with_capacity(self.rank);
        for (entries, &row) in self.factors.iter().zip(self.independent_rows()) {
            reduced.push(&values[row] - dot(&reduced, entries));
        }
        self.substitute_back(reduced)
    }

    fn substitute_back(&self, mut values: Vec<Complex<T>>) -> Vec<Complex<T>> {
        let mut solution = vec![Complex::zero(); self.columns.len()];
        for step in (0..self.rank).rev() {
            let entries = &self.factors[step];
            values[step] =
                (&values[step] - dot(&values[step + 1..], &entries[step + 1..])) * &entries[step];
            solution[self.columns[step]] = values[step].clone();
        }
        solution
    }

    /// A basis of the null space. Each vector has a 1 where the others have 0.
    pub fn kernel(&self) -> Rows<T> {
        let vector = |free: usize| {
            let column = self.factors[..self.rank].iter().map(|entries| -&entries[free]);
            let mut vector = self.substitute_back(column.collect());
            vector[self.columns[free]] = Complex::one();
            vector
        };
        (self.rank..self.columns.len()).map(vector).collect()
    }
}

/// The inverse of a square matrix, unless elimination meets a block of zeros.
pub fn inverse<T: Real>(matrix: Rows<T>) -> Option<Rows<T>> {
    let size = matrix.len();
    let reduced = Some(Reduced::new(matrix, size, 0.0)).filter(|reduced| reduced.rank == size)?;
    let columns: Rows<T> = identity(size).iter().map(|unit| reduced.solve(unit)).collect();
    Some(transposed(&columns))
}

pub fn identity<T: Real>(size: usize) -> Rows<T> {
    let entry = |row, column| if row == column { Complex::one() } else { Complex::zero() };
    (0..size).map(|row| (0..size).map(|column| entry(row, column)).collect()).collect()
}

pub fn transposed<S: Clone>(rows: &[Vec<S>]) -> Vec<Vec<S>> {
    let width = rows.first().map_or(0, Vec::len);
    (0..width).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;
    use crate::homotopy::testing::random_matrix;

    #[test]
    fn a_product_has_the_rank_of_its_factors_and_a_true_kernel() {
        let mut random = Random::new(4);
        for rank in 1..6 {
            let (left, right) =
                (random_matrix(7, rank, &mut random), random_matrix(6, rank, &mut random));
            let matrix: Rows<f64> = left
                .iter()
                .map(|row| right.iter().map(|column| dot(row, column)).collect())
                .collect();
            let reduced = Reduced::new(matrix.clone(), 6, 1e-10);
            assert_eq!((reduced.rank(), reduced.kernel().len()), (rank, 6 - rank));
            let values: Vec<_> = matrix.iter().map(|row| row[0] + row[5]).collect();
            for (row, value) in matrix.iter().zip(&values) {
                assert!(reduced.kernel().iter().all(|vector| dot(row, vector).norm() < 1e-12));
                assert!((dot(row, &reduced.solve(&values)) - value).norm() < 1e-12);
            }
        }
    }
}
