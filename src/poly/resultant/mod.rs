//! Resultants, and the remainder sequences behind them.

mod pseudo;
mod subresultants;

pub use pseudo::PseudoDivision;
pub use subresultants::subresultants;

use super::Polynomial;

/// The determinant of Sylvester's matrix in `variable`, with the rows of `left` first. It is zero
/// if either polynomial is. The ring is a domain, or a quotient of one by other variables.
pub fn resultant(left: &Polynomial, right: &Polynomial, variable: usize) -> Polynomial {
    if left.is_zero() || right.is_zero() {
        return left.ring().zero();
    }
    match (left.degree_in(variable), right.degree_in(variable)) {
        (0, degree) => left.pow(degree.into()),
        (degree, 0) => right.pow(degree.into()),
        _ => subresultants(left, right, variable).swap_remove(0),
    }
}
