//! Cutting a polynomial into coprime separable pieces, by Musser's method in any characteristic.

use super::FactorError;
use crate::number::Integer;
use crate::poly::gcd::gcd;
use crate::poly::lifting::is_over_numbers;
use crate::poly::univariate::Field;
use crate::poly::{Exponent, Polynomial, monomial};

/// A normalized polynomial that is primitive and separable in one variable.
pub(super) struct Piece {
    pub polynomial: Polynomial,
    pub variable: usize,
    pub multiplicity: u32,
}

/// The pieces of a nonzero polynomial over the integers or a field.
pub(super) fn pieces(whole: &Polynomial) -> Result<Vec<Piece>, FactorError> {
    let (ring, lowest) = (whole.ring(), whole.monomial_content());
    let power = |variable| Piece {
        polynomial: ring.variable(variable),
        variable,
        multiplicity: lowest[variable],
    };
    let mut pieces: Vec<Piece> = monomial::variables(&lowest).map(power).collect();
    let (mut rest, mut scale) = (whole.lowered(&lowest).normalized(), 1);
    while !rest.is_constant() {
        let Some((variable, derivative)) = best_variable(&rest) else {
            let characteristic;
            (rest, characteristic) = frobenius_root(&rest)?;
            scale *= characteristic;
            continue;
        };
        let parts;
        (parts, rest) = separable_parts(&rest, &derivative, variable);
        let piece = |(polynomial, power): (Polynomial, u32)| Piece {
            polynomial,
            variable,
            multiplicity: power * scale,
        };
        pieces.extend(parts.into_iter().map(piece));
    }
    Ok(pieces)
}

/// A variable with a nonzero derivative, and that derivative. Degree 1 settles everything;
/// otherwise a short leading coefficient keeps the lifted factors short.
fn best_variable(polynomial: &Polynomial) -> Option<(usize, Polynomial)> {
    let (degrees, mut variables) = (polynomial.degrees(), polynomial.variables());
    variables.sort_by_cached_key(|&v| (degrees[v] > 1, polynomial.lead_length_in(v), degrees[v]));
    variables.into_iter().map(|v| (v, polynomial.derivative(v))).find(|pair| !pair.1.is_zero())
}

/// The products, for each multiplicity, of the factors that the derivative detects; and the rest,
/// whose derivative is zero.
fn separable_parts(
    polynomial: &Polynomial,
    derivative: &Polynomial,
    variable: usize,
) -> (super::Factors, Polynomial) {
    let ring = polynomial.ring();
    if is_over_numbers(polynomial)
        && polynomial.variables().len() == 1
        && polynomial.degree_in(variable) > 1
    {
        let parts = polynomial.to_integral(variable).squarefree_decomposition();
        return (
            parts.iter().map(|(f, power)| (f.in_ring(ring, variable), *power)).collect(),
            ring.one(),
        );
    }
    let mut repeated = gcd(polynomial, derivative);
    let mut distinct = polynomial.cofactor(&repeated);
    let (mut parts, mut multiplicity) = (Vec::new(), 0);
    while !distinct.is_constant() {
        multiplicity += 1;
        let higher = gcd(&distinct, &repeated);
        let part = distinct.cofactor(&higher);
        if !part.is_constant() {
            parts.push((part, multiplicity));
        }
        (repeated, distinct) = (repeated.cofactor(&higher), higher);
    }
    (parts, repeated)
}

/// The `p`-th root of a polynomial all of whose derivatives vanish, and the characteristic `p`.
fn frobenius_root(power: &Polynomial) -> Result<(Polynomial, Exponent), FactorError> {
    let field = power.ring().coefficients();
    let characteristic = field.characteristic();
    let exponent: Integer = field.size().ok_or(FactorError::Inseparable)? / &characteristic;
    let prime = characteristic.small().ok_or(FactorError::Inseparable)? as Exponent;
    let root = power.map_coefficients(power.ring(), |value| value.pow_by_squaring(&exponent));
    Ok((root.map_exponents(|_, exponent| exponent / prime), prime))
}
