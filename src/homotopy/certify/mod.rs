//! Proofs about approximate solutions and paths, in outward-rounded interval arithmetic.

mod alpha;
mod census;
mod krawczyk;
mod tracking;

pub use alpha::passes_alpha_test;
pub use census::Census;
pub use krawczyk::certify;
pub use tracking::certified_end;

use super::dense::{inverse, transposed};
use crate::number::float::{Ball, Real};
use num_complex::Complex;
use num_traits::{One, Zero};

type Balls<T> = Vec<Vec<Ball<T>>>;

fn balls<T: Real>(point: &[Complex<T>]) -> Vec<Ball<T>> {
    point.iter().cloned().map(Ball::point).collect()
}

fn apply<T: Real>(matrix: &Balls<T>, vector: &[Ball<T>]) -> Vec<Ball<T>> {
    let entry = |row: &Vec<Ball<T>>| {
        let products = row.iter().zip(vector).filter(|(_, right)| !right.is_zero());
        products.fold(Ball::zero(), |sum, (left, right)| sum + left.clone() * right.clone())
    };
    matrix.iter().map(entry).collect()
}

/// An approximate inverse of the centres of the leading square block. Nothing rests on its accuracy.
fn preconditioner<T: Real>(matrix: &Balls<T>) -> Option<Balls<T>> {
    let centres =
        |row: &Vec<Ball<T>>| row[..matrix.len()].iter().map(|ball| ball.centre.clone()).collect();
    Some(inverse(matrix.iter().map(centres).collect())?.iter().map(|row| balls(row)).collect())
}

/// Bounds on the entries of `preconditioner * matrix - identity`, by columns.
fn defect<T: Real>(preconditioner: &Balls<T>, matrix: &Balls<T>) -> Vec<Vec<f64>> {
    let column = |(index, column): (usize, &Vec<Ball<T>>)| {
        let mut product = apply(preconditioner, column);
        if let Some(entry) = product.get_mut(index) {
            *entry = entry.clone() - Ball::point(Complex::one());
        }
        product.iter().map(Ball::upper).collect()
    };
    transposed(matrix).iter().enumerate().map(column).collect()
}

/// Exceeds the exact value of a short formula in positive floats that was rounded to `value`.
fn rounded_up(value: f64) -> f64 {
    value * (1.0 + 1e-9) + 1e-280
}
