//! Dense matrices over any ring of the tower.

mod determinant;
mod echelon;
#[cfg(test)]
mod tests;

pub use determinant::subsets;

use super::{Element, Ring};
use crate::control;
use std::ops::{Add, Index, IndexMut, Mul, Neg, Sub};

/// A matrix whose entries all lie in its ring. Operators require matching shapes and rings.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix {
    ring: Ring,
    rows: usize,
    columns: usize,
    /// Row after row.
    entries: Vec<Element>,
}

impl Matrix {
    /// The most entries, rows or columns of one matrix.
    pub const MAX_ENTRIES: usize = 1 << 27;

    /// The matrix with these entries, row after row.
    pub fn new(ring: Ring, rows: usize, columns: usize, entries: Vec<Element>) -> Matrix {
        debug_assert_eq!(entries.len(), rows * columns);
        Matrix { ring, rows, columns, entries }
    }

    /// Refuses a shape that is too large to store.
    pub fn check_shape(rows: usize, columns: usize) {
        let count = rows.max(1) as u128 * columns.max(1) as u128;
        if count > Matrix::MAX_ENTRIES as u128 {
            control::refuse(format!(
                "a {rows} by {columns} matrix would pass the limit of {} entries",
                Matrix::MAX_ENTRIES
            ));
        }
        control::reserve(count * size_of::<Element>() as u128);
    }

    /// The matrix with `entry(row, column)` in each place.
    pub fn from_fn(
        ring: &Ring,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> Element,
    ) -> Matrix {
        Matrix::check_shape(rows, columns);
        let entries = (0..rows * columns).map(|index| {
            control::poll();
            entry(index / columns, index % columns)
        });
        Matrix::new(ring.clone(), rows, columns, entries.collect())
    }

    pub fn from_row(ring: &Ring, entries: impl IntoIterator<Item = impl Into<Element>>) -> Matrix {
        let entries: Vec<Element> = entries.into_iter().map(Into::into).collect();
        Matrix::new(ring.clone(), 1, entries.len(), entries)
    }

    pub fn zero(ring: &Ring, rows: usize, columns: usize) -> Matrix {
        Matrix::check_shape(rows, columns);
        Matrix::new(ring.clone(), rows, columns, vec![ring.zero(); rows * columns])
    }

    pub fn identity(ring: &Ring, size: usize) -> Matrix {
        let (mut matrix, one) = (Matrix::zero(ring, size, size), ring.one());
        (0..size).for_each(|index| matrix[(index, index)] = one.clone());
        matrix
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    pub fn row_count(&self) -> usize {
        self.rows
    }

    pub fn column_count(&self) -> usize {
        self.columns
    }

    /// All entries, row after row.
    pub fn entries(&self) -> &[Element] {
        &self.entries
    }

    pub fn row(&self, row: usize) -> &[Element] {
        &self.entries[row * self.columns..][..self.columns]
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = &Element> + Clone {
        (0..self.rows).map(move |row| &self[(row, column)])
    }

    pub fn is_square(&self) -> bool {
        self.rows == self.columns
    }

    pub fn is_zero(&self) -> bool {
        self.entries.iter().all(Element::is_zero)
    }

    /// Replaces each entry by its image in `ring`.
    pub fn map(&self, ring: &Ring, mut image: impl FnMut(&Element) -> Element) -> Matrix {
        Matrix::from_fn(ring, self.rows, self.columns, |row, column| image(&self[(row, column)]))
    }

    /// Replaces each entry by its image in `ring`, up to the first failure.
    pub fn try_map<E>(
        &self,
        ring: &Ring,
        image: impl FnMut(&Element) -> Result<Element, E>,
    ) -> Result<Matrix, E> {
        let entries = self.entries.iter().map(image).collect::<Result<_, _>>()?;
        Ok(Matrix::new(ring.clone(), self.rows, self.columns, entries))
    }

    /// The image under [`Ring::promote`].
    pub fn promote(&self, ring: &Ring) -> Option<Matrix> {
        self.try_map(ring, |entry| ring.promote(entry).ok_or(())).ok()
    }

    pub fn scale(&self, factor: &Element) -> Matrix {
        self.map(&self.ring, |entry| entry * factor)
    }

    pub fn transpose(&self) -> Matrix {
        let entry = |row, column| self[(column, row)].clone();
        Matrix::from_fn(&self.ring, self.columns, self.rows, entry)
    }

    pub fn submatrix(&self, rows: &[usize], columns: &[usize]) -> Matrix {
        let entry = |row: usize, column: usize| self[(rows[row], columns[column])].clone();
        Matrix::from_fn(&self.ring, rows.len(), columns.len(), entry)
    }

    pub fn select_rows(&self, rows: impl IntoIterator<Item = usize>) -> Matrix {
        self.submatrix(&Vec::from_iter(rows), &Vec::from_iter(0..self.columns))
    }

    pub fn select_columns(&self, columns: impl IntoIterator<Item = usize>) -> Matrix {
        self.submatrix(&Vec::from_iter(0..self.rows), &Vec::from_iter(columns))
    }

    /// This matrix with another, of as many rows, to its right.
    pub fn beside(&self, right: &Matrix) -> Matrix {
        debug_assert_eq!(self.rows, right.rows);
        Matrix::from_fn(&self.ring, self.rows, self.columns + right.columns, |row, column| {
            self.row(row)
                .get(column)
                .unwrap_or_else(|| &right[(row, column - self.columns)])
                .clone()
        })
    }

    /// This matrix on top of another, of as many columns.
    pub fn above(&self, lower: &Matrix) -> Matrix {
        debug_assert_eq!(self.columns, lower.columns);
        Matrix::check_shape(self.rows + lower.rows, self.columns);
        let entries = [self.entries(), lower.entries()].concat();
        Matrix::new(self.ring.clone(), self.rows + lower.rows, self.columns, entries)
    }

    pub fn direct_sum(&self, other: &Matrix) -> Matrix {
        self.beside(&Matrix::zero(&self.ring, self.rows, other.columns))
            .above(&Matrix::zero(&self.ring, other.rows, self.columns).beside(other))
    }

    /// The block matrix with `combine(a, b)` over the entries `b` of `other` in the place of each
    /// entry `a`. With the product, this is the Kronecker product.
    pub fn outer(&self, other: &Matrix, combine: impl Fn(&Element, &Element) -> Element) -> Matrix {
        let (rows, columns) = (other.rows, other.columns);
        Matrix::from_fn(&self.ring, self.rows * rows, self.columns * columns, |row, column| {
            combine(&self[(row / rows, column / columns)], &other[(row % rows, column % columns)])
        })
    }

    pub fn trace(&self) -> Element {
        (0..self.rows.min(self.columns))
            .fold(self.ring.zero(), |sum, index| sum + &self[(index, index)])
    }

    /// A power of a square matrix.
    pub fn pow(&self, exponent: u64) -> Matrix {
        let identity = Matrix::identity(&self.ring, self.rows);
        (0..64 - exponent.leading_zeros()).rev().fold(identity, |power, bit| {
            let square = &power * &power;
            if exponent >> bit & 1 == 1 { &square * self } else { square }
        })
    }

    pub fn swap_rows(&mut self, first: usize, second: usize) {
        for column in 0..self.columns {
            self.entries.swap(first * self.columns + column, second * self.columns + column);
        }
    }

    pub fn scale_row(&mut self, row: usize, factor: &Element) {
        (0..self.columns).for_each(|column| self[(row, column)] *= factor);
    }

    /// Adds `factor` times the row `source` to the row `target`.
    pub fn add_to_row(&mut self, target: usize, factor: &Element, source: usize) {
        control::poll();
        let range = |row: usize| row * self.columns..(row + 1) * self.columns;
        match self.entries.get_disjoint_mut([range(target), range(source)]) {
            Ok([sums, entries]) => {
                let pairs = sums.iter_mut().zip(entries).filter(|(_, entry)| !entry.is_zero());
                pairs.for_each(|(sum, entry)| sum.add_product(factor, entry));
            }
            Err(_) => self.scale_row(target, &(factor + self.ring.one())),
        }
    }
}

impl Index<(usize, usize)> for Matrix {
    type Output = Element;
    fn index(&self, (row, column): (usize, usize)) -> &Element {
        debug_assert!(column < self.columns);
        &self.entries[row * self.columns + column]
    }
}

impl IndexMut<(usize, usize)> for Matrix {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut Element {
        debug_assert!(column < self.columns);
        &mut self.entries[row * self.columns + column]
    }
}

impl Add for &Matrix {
    type Output = Matrix;
    fn add(self, other: &Matrix) -> Matrix {
        Matrix::from_fn(&self.ring, self.rows, self.columns, |i, j| &self[(i, j)] + &other[(i, j)])
    }
}

impl Sub for &Matrix {
    type Output = Matrix;
    fn sub(self, other: &Matrix) -> Matrix {
        Matrix::from_fn(&self.ring, self.rows, self.columns, |i, j| &self[(i, j)] - &other[(i, j)])
    }
}

impl Neg for &Matrix {
    type Output = Matrix;
    fn neg(self) -> Matrix {
        self.map(&self.ring, |entry| -entry)
    }
}

impl Mul for &Matrix {
    type Output = Matrix;
    fn mul(self, other: &Matrix) -> Matrix {
        debug_assert_eq!(self.columns, other.rows);
        let mut product = Matrix::zero(&self.ring, self.rows, other.columns);
        for (index, left) in self.entries.iter().enumerate().filter(|(_, left)| !left.is_zero()) {
            control::poll();
            let row = index / self.columns;
            for (column, right) in other.row(index % self.columns).iter().enumerate() {
                if !right.is_zero() {
                    product[(row, column)].add_product(left, right);
                }
            }
        }
        product
    }
}
