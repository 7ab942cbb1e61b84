//! Derivatives, contractions and homogenization.

use super::containers::{entries_of, ring_of, transform};
use super::polynomials::in_flat_ring;
use super::rings::unwrap_quotients;
use crate::builtins::prelude::*;
use crate::module::Map;
use crate::number::Integer;
use crate::poly::{Builder, Element, Exponent, Fraction, Matrix, Polynomial, Ring, monomial};

const OPERANDS: &str = "RingElement|Number|Matrix|Vector, RingElement|Number|Matrix|Vector";

pub static BUILTINS: &[Builtin] = &[
    method("diff", OPERANDS, |call| pairwise(call, true))
        .doc("diff(x, f)", "The derivative by x. Any polynomial acts as a differential operator, and matrices entry by entry.")
        .example("QQ[x,y]; diff(x*y, x^2*y)", "2*x"),
    method("contract", OPERANDS, |call| pairwise(call, false))
        .doc("contract(m, f)", "As diff, but without the factors that the exponents bring.")
        .example("QQ[x,y]; contract(x, x^2*y + y)", "x*y"),
    method("jacobian", "RingElement|Matrix|Ideal|Ring", jacobian)
        .doc("jacobian I", "The partial derivatives, with a row for each variable and a column for each generator.")
        .example("QQ[x,y]; jacobian ideal(x*y, y^2)", "matrix {{y, 0}, {x, 2*y}}"),
    method("homogenize", "Ideal|Module, RingElement, List?", homogenize_span)
        .doc("homogenize(I, h)", "Homogenizes the Gröbner basis. In a graded order, that gives the projective closure."),
    method("homogenize", "RingElement|Matrix|Vector, RingElement, List?", homogenize)
        .doc("homogenize(f, h), homogenize(f, h, weights)", "Pads each term, of f or of each column, with a power of h.")
        .example("QQ[x,h]; homogenize(x^2 + x + 1, h)", "x^2+x*h+h^2"),
];

fn pairwise(call: &Call, with_factors: bool) -> Outcome {
    let [operator, operand] = call.arguments()?;
    if operator.as_element().is_some() && operand.as_element().is_some() {
        let (operator, operand) = call.element_pair()?;
        return Ok(act(&operator, &operand, with_factors).into());
    }
    let (left, right) = call.map_pair()?;
    let matrix = left.matrix().outer(right.matrix(), |a, b| act(a, b, with_factors));
    Ok(Map::into_module(left.target().dual_of_cover().tensor_of_covers(right.target()), matrix)
        .into())
}

fn act(operator: &Element, operand: &Element, with_factors: bool) -> Element {
    match (operator, operand) {
        (Element::Polynomial(operator), Element::Polynomial(operand)) => operand
            .ring()
            .unflatten(&lower(&operator.flatten(), &operand.flatten(), with_factors))
            .into(),
        (Element::Fraction(operator), Element::Fraction(operand)) => {
            let variable = operator
                .numerator()
                .flatten()
                .as_variable()
                .filter(|_| with_factors && operator.denominator().is_one());
            let variable = variable.unwrap_or_else(|| {
                crate::control::refuse("a fraction is differentiated by one variable at a time")
            });
            let derivative =
                |part: &Polynomial| part.ring().unflatten(&part.flatten().derivative(variable));
            let (above, below) = (operand.numerator(), operand.denominator());
            let quotient = Fraction::new(
                &(derivative(above) * below - above * derivative(below)),
                &(below * below),
            );
            quotient
                .unwrap_or_else(|| crate::control::refuse("the square of a denominator is zero"))
                .into()
        }
        _ => operator * operand,
    }
}

/// Lowers the exponents of `operand` by those of each term of `operator`.
fn lower(operator: &Polynomial, operand: &Polynomial, with_factors: bool) -> Polynomial {
    let (ring, mut result) = (operand.ring(), Builder::new(operand.ring()));
    for (orders, factor) in operator.terms() {
        for (exponents, coefficient) in
            operand.terms().filter(|term| monomial::divides(orders, term.0))
        {
            let mut coefficient = &*coefficient * &*factor;
            if with_factors {
                coefficient *= ring.coefficients().integer(falling_product(exponents, orders));
            }
            result.push(&monomial::quotient(exponents, orders), coefficient);
        }
    }
    result.finish()
}

fn falling_product(exponents: &[Exponent], orders: &[Exponent]) -> Integer {
    let factors = exponents
        .iter()
        .zip(orders)
        .flat_map(|(&exponent, &order)| exponent - order + 1..=exponent);
    factors.inspect(|_| crate::control::poll()).map(Integer::from).product()
}

fn jacobian(call: &Call) -> Outcome {
    let argument = call.argument()?;
    let ring = ring_of(argument)?;
    let polynomials = ring.as_polynomials().ok_or_else(|| argument.expected("polynomials"))?;
    let functions = match argument.value {
        Value::Ring(_) => {
            let (free, relations) = unwrap_quotients(polynomials);
            Matrix::from_row(&free.into(), relations)
        }
        _ if let Ok(map) = argument.map() => map.matrix().clone(),
        _ => Matrix::from_row(&ring, entries_of(argument)?),
    };
    let variables = Map::from(Matrix::from_row(functions.ring(), functions.ring().generators()));
    let matrix = variables
        .matrix()
        .transpose()
        .outer(&functions, |variable, function| act(variable, function, true));
    let target = variables.source().tensor_of_covers(Map::from(functions).target());
    Ok(Map::into_module(target, matrix).promote(&ring).into())
}

fn homogenize_span(call: &Call) -> Outcome {
    let value = call.argument()?;
    let padded = |span: Value| {
        let members = call.call("groebnerBasis", &[span])?;
        Ok(value
            .with(&call.call("homogenize", &[&[members], &call.values[1..]].concat())?)
            .map()?
            .matrix()
            .clone())
    };
    if value.is(&super::IDEAL) {
        return padded(value.into())
            .map(|row| call.ideal_of(row.ring(), row.entries().to_vec()).into());
    }
    let module = call.module(value)?;
    let part = |columns: Option<&Matrix>| {
        columns.map(|columns| padded(module.ambient().span(columns.clone()).into())).transpose()
    };
    Ok(module.subquotient(part(module.given_generators())?, part(module.given_relations())?).into())
}

fn homogenize(call: &Call) -> Outcome {
    let [value, padding] = call.arguments()?;
    let ring = ring_of(value)?;
    let polynomials = ring.as_polynomials().ok_or_else(|| value.expected("polynomials"))?;
    call.element_in(padding, &ring)?;
    let (variable, _) = in_flat_ring(call, padding, value.with(&ring.zero().into()))?;
    let mut weights = match call.get(2) {
        Some(weights) => weights.smalls()?,
        None => polynomials
            .grading()
            .degrees
            .iter()
            .map(|degree| degree.first().copied().unwrap_or(0))
            .collect(),
    };
    weights.resize(polynomials.flat().variable_count(), 0);
    if weights[variable] != 1 {
        return Err(padding.error("the homogenizing variable must have degree 1"));
    }
    let pad = |flat: &Polynomial| flat.homogenize(flat.ring(), variable, &weights);
    match value.map() {
        Ok(map) if map.matrix().row_count() > 1 && value.is(&super::MATRIX) => {
            Ok(map.with_columns(homogenize_columns(&map, variable, &weights, &ring)).into())
        }
        _ => transform(call, value, &ring, &mut |entry| {
            Ok(entry.as_polynomial().map_or(entry.clone(), |entry| {
                polynomials.unflatten(&pad(&entry.flatten())).into()
            }))
        }),
    }
}

/// Pads all entries of a column up to one degree, counting the degrees of the rows.
fn homogenize_columns(map: &Map, variable: usize, weights: &[i64], ring: &Ring) -> Matrix {
    let (matrix, rows) = (map.matrix(), map.target().degrees());
    let top = |row: usize, column: usize| {
        let flat = matrix[(row, column)].as_polynomial()?.flatten();
        let weight =
            flat.monomials().map(|exponents| monomial::weight(exponents, weights)).max()?;
        Some(weight + i128::from(rows[row].first().copied().unwrap_or(0)))
    };
    let tops: Vec<_> = (0..matrix.column_count())
        .map(|column| (0..rows.len()).filter_map(|row| top(row, column)).max())
        .collect();
    Matrix::from_fn(ring, rows.len(), tops.len(), |row, column| {
        let (Some(entry), Some(own), Some(top)) =
            (matrix[(row, column)].as_polynomial(), top(row, column), tops[column])
        else {
            return ring.zero();
        };
        let (flat, gap) =
            (entry.flatten(), monomial::checked(u64::try_from(top - own).unwrap_or(u64::MAX)));
        entry
            .ring()
            .unflatten(&flat.homogenize(flat.ring(), variable, weights).shift(variable, gap))
            .into()
    })
}
