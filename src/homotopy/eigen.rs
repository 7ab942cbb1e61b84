//! Eigenvalues, eigenvectors and singular values of dense complex matrices.

use super::dense::{Rows, dot, identity, quotient, transposed};
use super::error::Error;
use super::points::largest;
use crate::control;
use crate::number::float::{ComplexExt, Real};
use num_complex::{Complex, Complex64};
use num_traits::{One, Zero};

/// The unitary matrix with rows `(conj c, conj s)` and `(-s, c)`.
struct Rotation<T> {
    c: Complex<T>,
    s: Complex<T>,
}

impl<T: Real> Rotation<T> {
    /// The rotation that sends `(upper, lower)` to a multiple of `(1, 0)`.
    fn clearing(upper: &Complex<T>, lower: &Complex<T>) -> Self {
        let scale = upper.size() + lower.size();
        if lower.is_zero() || !scale.is_normal() {
            return Rotation { c: Complex::one(), s: Complex::zero() };
        }
        let [upper, lower] = [upper, lower].map(|value| value / T::from_f64(scale, 53));
        let length = (upper.norm_sqr() + lower.norm_sqr()).square_root();
        Rotation { c: upper / &length, s: lower / &length }
    }

    fn mix(&self, first: &Complex<T>, second: &Complex<T>) -> (Complex<T>, Complex<T>) {
        (self.c.conj() * first + self.s.conj() * second, &self.c * second - &self.s * first)
    }
}

/// A matrix `A = B T B^-1` on its way to an upper triangular `T`, by the QR algorithm.
pub struct Schur<T> {
    triangle: Rows<T>,
    /// `B`, if eigenvectors are wanted.
    basis: Rows<T>,
    /// Entries below this are rounding errors.
    noise: f64,
}

impl<T: Real> Schur<T> {
    pub fn new(matrix: Rows<T>, with_vectors: bool) -> Result<Self, Error> {
        let size = matrix.len();
        let mut schur = Schur {
            triangle: matrix,
            basis: identity(if with_vectors { size } else { 0 }),
            noise: 0.0,
        };
        schur.balance();
        let entries = schur.triangle.iter().flatten();
        schur.noise =
            largest(entries.map(|entry| entry.size() * entry.re.roundoff())).max(f64::MIN_POSITIVE);
        for column in 0..size {
            (column + 2..size).rev().for_each(|row| schur.clear(row, column));
        }
        for last in (1..size).rev() {
            schur.isolate(last)?;
        }
        Ok(schur)
    }

    /// Scales by powers of two so that each row is about as large as its column.
    fn balance(&mut self) {
        let size = self.triangle.len();
        for _ in 0..50 {
            let mut changed = false;
            for index in 0..size {
                let others = || (0..size).filter(move |&other| other != index);
                let row: f64 = others().map(|other| self.triangle[index][other].size()).sum();
                let column: f64 = others().map(|other| self.triangle[other][index].size()).sum();
                let factor = ((row.log2() - column.log2()) / 2.0).trunc().exp2();
                if factor.is_normal() && factor != 1.0 {
                    let factor = T::from_f64(factor, 53);
                    self.triangle[index].iter_mut().for_each(|entry| *entry = &*entry / &factor);
                    self.triangle
                        .iter_mut()
                        .chain(&mut self.basis)
                        .for_each(|row| row[index] = &row[index] * &factor);
                    changed = true;
                }
            }
            if !changed {
                return;
            }
        }
    }

    /// The similarity by a rotation of `row` with the one above, which is zero left of `from`.
    fn rotate(&mut self, rotation: &Rotation<T>, row: usize, from: usize) {
        control::poll();
        let (above, below) = self.triangle.split_at_mut(row);
        for (upper, lower) in above[row - 1].iter_mut().zip(&mut below[0]).skip(from) {
            (*upper, *lower) = rotation.mix(upper, lower);
        }
        let adjoint = Rotation { c: rotation.c.conj(), s: rotation.s.conj() };
        for entries in self.triangle.iter_mut().chain(&mut self.basis) {
            if !(entries[row - 1].is_zero() && entries[row].is_zero()) {
                (entries[row - 1], entries[row]) = adjoint.mix(&entries[row - 1], &entries[row]);
            }
        }
    }

    fn clear(&mut self, row: usize, column: usize) {
        self.rotate(
            &Rotation::clearing(&self.triangle[row - 1][column], &self.triangle[row][column]),
            row,
            column,
        );
        self.triangle[row][column] = Complex::zero();
    }

    /// Chases bulges down the Hessenberg form until row `last` holds an eigenvalue.
    fn isolate(&mut self, last: usize) -> Result<(), Error> {
        for sweep in 1..500 {
            let first = (1..=last)
                .rev()
                .find(|&row| self.triangle[row][row - 1].size() <= self.noise)
                .unwrap_or(0);
            if first > 0 {
                self.triangle[first][first - 1] = Complex::zero();
            }
            if first == last {
                return Ok(());
            }
            let shifted = &self.triangle[first][first] - self.shift(last, sweep);
            self.rotate(
                &Rotation::clearing(&shifted, &self.triangle[first + 1][first]),
                first + 1,
                first,
            );
            (first + 2..=last).for_each(|row| self.clear(row, row - 2));
        }
        Err(Error::Diverged("the QR algorithm"))
    }

    /// Wilkinson's shift, and now and then an arbitrary one to break a cycle.
    fn shift(&self, last: usize, sweep: usize) -> Complex<T> {
        let (upper, lower) = (&self.triangle[last - 1], &self.triangle[last]);
        let entries = [
            (&upper[last - 1] - &lower[last]).rough() / 2.0,
            upper[last].rough(),
            lower[last - 1].rough(),
        ];
        let scale = largest(entries.iter().map(ComplexExt::size));
        let [gap, above, below] = entries.map(|entry| entry / scale);
        let root = (gap * gap + above * below).sqrt();
        let offset = -above * below
            / if (gap + root).size() > (gap - root).size() { gap + root } else { gap - root };
        let usual = offset.is_finite() && !sweep.is_multiple_of(10);
        &lower[last]
            + Complex::from_rough(
                scale * if usual { offset } else { below * Complex64::new(0.7, 0.4) },
                53,
            )
    }

    pub fn noise(&self) -> f64 {
        self.noise * self.triangle.len() as f64
    }

    pub fn eigenvalues(&self) -> Vec<Complex<T>> {
        self.triangle.iter().enumerate().map(|(index, row)| row[index].clone()).collect()
    }

    /// An eigenvector for each eigenvalue, of no particular length.
    pub fn eigenvectors(&self) -> Rows<T> {
        let vector = |last: usize| {
            control::poll();
            let mut vector = vec![Complex::<T>::one(); last + 1];
            for row in (0..last).rev() {
                let gap = &self.triangle[last][last] - &self.triangle[row][row];
                let gap =
                    if gap.size() < self.noise { T::from_f64(self.noise, 53).into() } else { gap };
                vector[row] =
                    quotient(&dot(&vector[row + 1..], &self.triangle[row][row + 1..]), &gap);
                let size = T::from_f64(vector[row].size().clamp(1.0, f64::MAX), 53);
                vector[row..].iter_mut().for_each(|entry| *entry = &*entry / &size);
            }
            self.basis.iter().map(|row| dot(&vector, row)).collect()
        };
        (0..self.triangle.len()).map(vector).collect()
    }

    /// The columns of `B`. For a Hermitian matrix they are orthonormal eigenvectors.
    pub fn basis(&self) -> Rows<T> {
        transposed(&self.basis)
    }
}

pub fn length(vector: &[Complex64]) -> f64 {
    vector.iter().fold(0.0, |length, entry| entry.size().hypot(length))
}

/// The singular values in decreasing order, by one-sided Jacobi rotations.
pub fn singular_values(matrix: &Rows<f64>) -> Vec<f64> {
    let wide = matrix.first().is_none_or(|row| matrix.len() <= row.len());
    let mut rows = if wide { matrix.clone() } else { transposed(matrix) };
    let scale = largest(rows.iter().flatten().map(ComplexExt::size)).max(f64::MIN_POSITIVE);
    rows.iter_mut().flatten().for_each(|entry| *entry /= scale);
    for _ in 0..60 {
        let mut changed = false;
        for second in 1..rows.len() {
            control::poll();
            let (above, below) = rows.split_at_mut(second);
            above.iter_mut().for_each(|first| changed |= orthogonalize(first, &mut below[0]));
        }
        if !changed {
            break;
        }
    }
    let mut values: Vec<f64> = rows.iter().map(|row| length(row) * scale).collect();
    values.sort_by(|left, right| right.total_cmp(left));
    values
}

/// Rotates two rows until they are orthogonal; false if they already are.
fn orthogonalize(first: &mut [Complex64], second: &mut [Complex64]) -> bool {
    let inner = |left: &[Complex64], right: &[Complex64]| -> Complex64 {
        left.iter().zip(right).map(|(a, b)| a.conj() * b).sum()
    };
    let (a, b, overlap) = (inner(first, first).re, inner(second, second).re, inner(first, second));
    if overlap.size() <= 4.0 * f64::EPSILON * (a * b).sqrt() + 1e-200 {
        return false;
    }
    let cotangent = (a - b) / (2.0 * overlap.size());
    let tangent = cotangent.signum() / (cotangent.abs() + cotangent.hypot(1.0));
    let rotation = Rotation::clearing(&Complex::ONE, &(overlap / overlap.size() * tangent));
    first
        .iter_mut()
        .zip(second)
        .for_each(|(upper, lower)| (*upper, *lower) = rotation.mix(upper, lower));
    true
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;
    use crate::homotopy::testing::random_matrix;

    #[test]
    fn eigenpairs_satisfy_their_equation() {
        let mut random = Random::new(5);
        let mut cycle = identity(5);
        cycle.rotate_left(1);
        for matrix in (1..12).map(|size| random_matrix(size, size, &mut random)).chain([cycle]) {
            let schur = Schur::new(matrix.clone(), true).unwrap();
            let trace: Complex64 = matrix.iter().enumerate().map(|(index, row)| row[index]).sum();
            assert!((schur.eigenvalues().iter().sum::<Complex64>() - trace).norm() < 1e-12);
            for (value, vector) in schur.eigenvalues().iter().zip(schur.eigenvectors()) {
                let residual: Vec<_> = matrix
                    .iter()
                    .zip(&vector)
                    .map(|(row, entry)| dot(row, &vector) - value * entry)
                    .collect();
                assert!(length(&residual) < 1e-12 * length(&vector));
            }
        }
    }

    #[test]
    fn singular_values_are_roots_of_the_eigenvalues_of_the_gram_matrix() {
        let matrix = random_matrix(4, 7, &mut Random::new(6));
        let conjugate = |row: &Vec<Complex64>| row.iter().map(Complex::conj).collect::<Vec<_>>();
        let gram = matrix
            .iter()
            .map(|left| matrix.iter().map(|right| dot(left, &conjugate(right))).collect());
        let squares = Schur::new(gram.collect(), false).unwrap().eigenvalues();
        for value in singular_values(&transposed(&matrix)) {
            assert!(squares.iter().any(|square| (square - value * value).norm() < 1e-12));
        }
    }
}
