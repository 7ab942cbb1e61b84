//! Factoring polynomials into irreducibles.
//!
//! A polynomial is first cut into separable pieces by gcds. Each piece is then factored by the
//! method for its field. Random choices affect only the time: every factor is confirmed by
//! multiplication, and is irreducible because an image of it is.

mod algebraic;
mod finite;
mod hensel;
mod integers;
mod knapsack;
mod lattice;
mod multivariate;
mod separable;
mod series;
#[cfg(test)]
mod tests;

use super::lifting::{Unfolding, is_over_numbers};
use super::univariate::Field;
use super::{Element, Polynomial, Ring};
use separable::Piece;

/// Why a polynomial cannot be factored.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum FactorError {
    #[error("factoring needs exact coefficients, not floating-point numbers")]
    Inexact,
    #[error("factoring needs a polynomial ring, since factors in a quotient ring are not unique")]
    Quotient,
    #[error(
        "factoring needs a field that is built from QQ or ZZ/p by finite extensions and by fractions of polynomial rings without relations"
    )]
    UnknownField,
    #[error(
        "factoring over an algebraic extension of an infinite field of positive characteristic needs both the extension and the polynomial to be separable"
    )]
    Inseparable,
}

/// Distinct polynomials with their multiplicities.
pub type Factors = Vec<(Polynomial, u32)>;

/// A polynomial as a constant times powers of irreducible polynomials.
#[derive(Clone, Debug, PartialEq)]
pub struct Factorization {
    /// A coefficient of the flat ring. Over the integers it holds the whole content.
    pub unit: Element,
    /// [Normalized](Polynomial::normalized) in the flat ring, and in increasing order.
    pub factors: Factors,
}

/// The factorization of a polynomial in all the variables of its tower. A constant has no factors.
pub fn factor(polynomial: &Polynomial) -> Result<Factorization, FactorError> {
    let (ring, flat) = (polynomial.ring(), polynomial.flatten());
    if !ring.relations().is_empty() && !flat.is_constant() {
        return Err(FactorError::Quotient);
    }
    let mut factors = decompose(&flat, irreducible_factors)?;
    factors.sort_by(|a, b| a.0.compare(&b.0));
    let factors = factors.iter().map(|(factor, power)| (ring.unflatten(factor), *power)).collect();
    Ok(Factorization { unit: flat.content(), factors })
}

/// The normalized product of the distinct irreducible factors of a nonzero polynomial in a flat
/// ring, found by gcds alone.
pub fn squarefree_part(polynomial: &Polynomial) -> Result<Polynomial, FactorError> {
    let pieces = decompose(polynomial, |piece| Ok(vec![piece.polynomial.clone()]))?;
    Ok(Polynomial::product(polynomial.ring(), pieces.iter().map(|piece| &piece.0)).normalized())
}

/// The normalized results of `split` on each separable piece of a flat polynomial.
fn decompose(
    polynomial: &Polynomial,
    split: fn(&Piece) -> Result<Vec<Polynomial>, FactorError>,
) -> Result<Factors, FactorError> {
    if polynomial.is_constant() {
        return Ok(Vec::new());
    }
    if !polynomial.ring().coefficients().is_exact() {
        return Err(FactorError::Inexact);
    }
    if let Some(view) = Unfolding::of_parameters(polynomial.ring()) {
        let joint = decompose(&view.unfold(polynomial), split)?.into_iter();
        let restored = joint.map(|(factor, power)| (view.fold(&factor).normalized(), power));
        return Ok(restored.filter(|(factor, _)| !factor.is_constant()).collect());
    }
    let mut factors = Vec::new();
    for piece in separable::pieces(polynomial)? {
        factors.extend(split(&piece)?.iter().map(|part| (part.normalized(), piece.multiplicity)));
    }
    Ok(factors)
}

fn irreducible_factors(piece: &Piece) -> Result<Vec<Polynomial>, FactorError> {
    let (polynomial, main) = (&piece.polynomial, piece.variable);
    match polynomial.ring().coefficients() {
        _ if polynomial.degree_in(main) == 1 => Ok(vec![polynomial.clone()]),
        _ if is_over_numbers(polynomial) => Ok(multivariate::over_integers(polynomial, main)),
        field if field.size().is_some() => Ok(multivariate::over_finite_field(polynomial, main)),
        Ring::Polynomials(field) => algebraic::factors(polynomial, main, field),
        _ => Err(FactorError::UnknownField),
    }
}
