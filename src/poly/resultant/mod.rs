//! Resultants, and the remainder sequences behind them.

mod macaulay;
mod modular;
mod pseudo;
mod subresultants;
#[cfg(test)]
mod tests;

pub use macaulay::{Forms, FormsError, u_resultant};
pub use subresultants::subresultants;

use super::{Matrix, Polynomial};

/// The determinant of [`sylvester_matrix`], or zero if either polynomial is.
pub fn resultant(left: &Polynomial, right: &Polynomial, variable: usize) -> Polynomial {
    let ring = left.ring();
    if left.is_zero() || right.is_zero() {
        return ring.zero();
    }
    match (left.degree_in(variable), right.degree_in(variable)) {
        (0, degree) => left.pow(degree.into()),
        (degree, 0) => right.pow(degree.into()),
        _ if !ring.coefficients().is_exact() => {
            determinant(&sylvester_matrix(left, right, variable))
        }
        _ => match modular::resultant(&left.flatten(), &right.flatten(), variable) {
            Some(flat) => ring.unflatten(&flat),
            None => subresultants(left, right, variable).swap_remove(0),
        },
    }
}

/// The matrix whose rows hold the coefficients in `variable`, highest first, of the shifts of
/// `left` and then of `right`.
pub fn sylvester_matrix(left: &Polynomial, right: &Polynomial, variable: usize) -> Matrix {
    let [n, m] = [left, right].map(|polynomial| polynomial.degree_in(variable) as usize);
    let mut matrix = Matrix::zero(&left.ring().clone().into(), n + m, n + m);
    for (polynomial, degree, rows) in [(left, n, 0..m), (right, m, m..n + m)] {
        for (exponent, coefficient) in polynomial.collect_in(variable) {
            for (shift, row) in rows.clone().enumerate() {
                matrix[(row, shift + degree - exponent as usize)] = coefficient.clone().into();
            }
        }
    }
    matrix
}

/// The determinant of a square matrix over a polynomial ring.
pub(super) fn determinant(matrix: &Matrix) -> Polynomial {
    matrix.determinant().as_polynomial().expect("the entries are polynomials").clone()
}
