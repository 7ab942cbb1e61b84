//! Factoring over a finite extension of an infinite field, by Trager's method: once a shift has
//! made the norm squarefree, each of its factors is the norm of one factor.

use super::{FactorError, factor};
use crate::control::Random;
use crate::poly::gcd::gcd;
use crate::poly::lifting::Unfolding;
use crate::poly::resultant::{determinant, resultant};
use crate::poly::univariate::Field;
use crate::poly::{Element, Exponent, Matrix, Polynomial, PolynomialRing, Ring};

/// Shifts are drawn from ever more values, so that this many fail only if all do.
const MOST_SHIFTS: u32 = 24;

/// The irreducible factors over `field` of a polynomial that is primitive and separable in `main`.
pub(super) fn factors(
    polynomial: &Polynomial,
    main: usize,
    field: &PolynomialRing,
) -> Result<Vec<Polynomial>, FactorError> {
    let (ring, base) = (polynomial.ring(), field.flat().coefficients());
    let basis =
        field.finite_basis().filter(|_| base.is_field()).ok_or(FactorError::UnknownField)?;
    let mut random = Random::for_input(polynomial);
    for bits in 2..MOST_SHIFTS {
        let term = |generator: &Polynomial| generator.scale(&base.random(bits, &mut random));
        let terms: Vec<_> = field.flat().variables().iter().map(term).collect();
        let offset = ring.constant(field.unflatten(&Polynomial::sum(field.flat(), &terms)).into());
        let shifted = polynomial.substitute(main, &(ring.variable(main) + &offset));
        let parts = factor(&norm(&shifted, field, &basis))?.factors;
        if parts.iter().any(|part| part.1 > 1) {
            continue;
        }
        let (mut rest, mut factors) = (shifted, Vec::new());
        for (part, _) in &parts[..parts.len() - 1] {
            let extend =
                |value: &Element| field.unflatten(&field.flat().constant(value.clone())).into();
            let common = gcd(&rest, &part.map_coefficients(ring, extend));
            rest = rest.cofactor(&common);
            factors.push(common);
        }
        let back = ring.variable(main) - offset;
        return Ok(factors.iter().chain([&rest]).map(|f| f.substitute(main, &back)).collect());
    }
    Err(FactorError::Inseparable)
}

/// The product of the conjugates, over the coefficients of the field's flat ring.
fn norm(polynomial: &Polynomial, field: &PolynomialRing, basis: &[Vec<Exponent>]) -> Polynomial {
    let flat = field.flat();
    let target = polynomial.ring().with_coefficients(flat.coefficients().clone());
    let representative =
        |value: &Element| value.as_polynomial().map_or_else(|| flat.zero(), Polynomial::flatten);
    if let Some(view) = Unfolding::of(polynomial.ring()).filter(|_| flat.variable_count() == 1)
        && let Some(relation) = view.relations().next()
    {
        let norm = resultant(&relation, &view.unfold(polynomial), target.variable_count());
        return norm.reorder(&target);
    }
    let multiples: Vec<Polynomial> = basis
        .iter()
        .map(|m| polynomial.scale(&field.unflatten(&flat.monomial(m)).into()))
        .collect();
    let entry = |row: usize, column: usize| {
        multiples[column]
            .map_coefficients(&target, |value| representative(value).coefficient_of(&basis[row]))
            .into()
    };
    determinant(&Matrix::from_fn(&Ring::from(target.clone()), basis.len(), basis.len(), entry))
}
