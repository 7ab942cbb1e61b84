//! Lattice reduction by Lenstra, Lenstra and Lovász, for bases with short entries.
//!
//! The entries are integers held exactly in floats. Only the triangular factor that guides the
//! steps is approximate, and it is computed afresh before a vector is dropped.

use crate::control;

/// Lovász's constant, and the relative size of a coordinate that counts as reduced.
const LOVASZ: f64 = 0.9;
const REDUCED: f64 = 0.51;
/// Sums and products below this are exact.
const EXACT_LIMIT: f64 = (1u64 << 52) as f64;
/// A vector is dropped only if its height passes the bound by this factor, far above rounding.
const MARGIN: f64 = 1.05;

pub(super) struct Lattice {
    rows: Vec<Vec<f64>>,
}

impl Lattice {
    pub fn diagonal(size: usize, entry: f64) -> Lattice {
        let row = |i| (0..size).map(|j| if i == j { entry } else { 0.0 }).collect();
        Lattice { rows: (0..size).map(row).collect() }
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    pub fn width(&self) -> usize {
        self.rows[0].len()
    }

    pub fn rows(&self) -> impl Iterator<Item = &[f64]> {
        self.rows.iter().map(Vec::as_slice)
    }

    /// The lattice with one more coordinate, which counts modulo `modulus`.
    pub fn with_column(&self, column: &[f64], modulus: f64) -> Lattice {
        let zeros = vec![0.0; self.width()];
        let rows = std::iter::once((&zeros, &modulus)).chain(self.rows.iter().zip(column));
        Lattice { rows: rows.map(|(row, &entry)| [row, &[entry][..]].concat()).collect() }
    }

    /// Reduces the basis, and drops its last vectors while no lattice vector of length at most
    /// `longest` can involve them. `None` if floating point did not suffice.
    pub fn reduce(&mut self, longest: f64) -> Option<()> {
        let mut triangle = self.triangle();
        let mut k = 1;
        while k < self.rank() {
            control::poll();
            self.shorten(&mut triangle, k, k - 1)?;
            let height = triangle[k][k - 1].powi(2) + triangle[k][k].powi(2);
            if height < LOVASZ * triangle[k - 1][k - 1].powi(2) {
                self.exchange(&mut triangle, k);
                k = 1.max(k - 1);
            } else {
                (0..k - 1).rev().try_for_each(|j| self.shorten(&mut triangle, k, j))?;
                k += 1;
            }
        }
        let triangle = self.triangle();
        let last = (0..self.rank()).rfind(|&k| triangle[k][k].abs() <= MARGIN * longest)?;
        self.rows.truncate(last + 1);
        Some(())
    }

    /// The coordinates of the rows in the orthonormal basis that they span in turn, by the
    /// modified Gram-Schmidt process.
    fn triangle(&self) -> Vec<Vec<f64>> {
        let mut directions: Vec<Vec<f64>> = Vec::new();
        let coordinates = |row: &Vec<f64>| {
            control::poll();
            let (mut rest, mut coordinates) = (row.clone(), Vec::new());
            for direction in &directions {
                let along = dot(&rest, direction);
                subtract(&mut rest, along, direction);
                coordinates.push(along);
            }
            let height = dot(&rest, &rest).sqrt();
            directions.push(rest.iter().map(|entry| entry / height).collect());
            coordinates.push(height);
            coordinates
        };
        self.rows.iter().map(coordinates).collect()
    }

    /// Subtracts from row `k` the nearest multiple of the earlier row `j`.
    fn shorten(&mut self, triangle: &mut [Vec<f64>], k: usize, j: usize) -> Option<()> {
        if triangle[k][j].abs() <= REDUCED * triangle[j][j].abs() {
            return Some(());
        }
        let multiple = (triangle[k][j] / triangle[j][j]).round();
        for matrix in [triangle, &mut self.rows[..]] {
            let (earlier, later) = matrix.split_at_mut(k);
            subtract(&mut later[0], multiple, &earlier[j]);
        }
        self.rows[k]
            .iter()
            .fold(true, |fits, entry| fits & (entry.abs() < EXACT_LIMIT))
            .then_some(())
    }

    /// Exchanges row `k` with the one before, and restores the triangle by a rotation.
    fn exchange(&mut self, triangle: &mut [Vec<f64>], k: usize) {
        self.rows.swap(k - 1, k);
        triangle.swap(k - 1, k);
        triangle[k].push(0.0);
        let (a, b) = (triangle[k - 1][k - 1], triangle[k - 1][k]);
        let length = (a * a + b * b).sqrt();
        let (cosine, sine) = (a / length, b / length);
        for row in &mut triangle[k - 1..] {
            (row[k - 1], row[k]) =
                (cosine * row[k - 1] + sine * row[k], cosine * row[k] - sine * row[k - 1]);
        }
        triangle[k - 1].pop();
    }
}

fn subtract(target: &mut [f64], multiple: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(entry, other)| *entry -= multiple * other);
}

/// With four partial sums, which the compiler can keep in vector registers.
fn dot(left: &[f64], right: &[f64]) -> f64 {
    let ((left, left_rest), (right, right_rest)) = (left.as_chunks::<4>(), right.as_chunks::<4>());
    let add = |sums: [f64; 4], (a, b): (&[f64; 4], &[f64; 4])| {
        std::array::from_fn(|i| sums[i] + a[i] * b[i])
    };
    let sums = left.iter().zip(right).fold([0.0; 4], add);
    left_rest.iter().zip(right_rest).map(|(a, b)| a * b).chain(sums).sum()
}
