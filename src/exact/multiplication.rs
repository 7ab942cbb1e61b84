//! The matrix of multiplication in a quotient of finite dimension.

use rustc_hash::FxHashMap;

use super::InfinitelyMany;
use crate::ideal::Ideal;
use crate::poly::{Matrix, Polynomial};

/// Column `j` holds the normal form of `factor` times standard monomial `j`, in increasing order.
/// The coefficients of the flat ring must form a field.
pub fn multiplication_matrix(factor: &Polynomial, ideal: &Ideal) -> Result<Matrix, InfinitelyMany> {
    let (ring, staircase, basis) = (ideal.ring().flat(), ideal.staircase(), ideal.flat_basis());
    if ideal.dimension() > 0 {
        return Err(InfinitelyMany);
    }
    let mut monomials = staircase.standard_monomials(|_| true);
    monomials.sort_by(|a, b| ring.order().compare(a, b));
    let rows: FxHashMap<_, _> = monomials.iter().map(Vec::as_slice).zip(0..).collect();
    let mut matrix = Matrix::zero(ring.coefficients(), monomials.len(), monomials.len());
    let factor = basis.remainder(&factor.flatten());
    for (column, monomial) in monomials.iter().enumerate() {
        for (exponents, value) in basis.remainder(&(&factor * ring.monomial(monomial))).terms() {
            matrix[(rows[exponents], column)] = value.into_owned();
        }
    }
    Ok(matrix)
}
