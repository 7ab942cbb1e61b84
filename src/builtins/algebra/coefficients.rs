//! Monomials and their coefficients, with respect to all variables or to some.

use crate::builtins::prelude::*;
use crate::module::Map;
use crate::poly::{Builder, Exponent, Matrix, Polynomial, PolynomialRing};
use rustc_hash::FxHashMap;

pub static BUILTINS: &[Builtin] = &[
    symbol("Monomials").help("The monomials whose coefficients `coefficients` gives."),
    method("coefficient", "RingElement|ZZ, RingElement", |call| coefficient(call, 0, 1))
        .doc("coefficient(m, f)", "The coefficient of the monomial m, in the coefficient ring.")
        .example("QQ[x]; coefficient(x, (x + 2)^2)", "4"),
    method("_", "RingElement, RingElement", |call| coefficient(call, 1, 0))
        .doc("f_m", "The coefficient of the monomial m."),
    method("monomials", "RingElement|Matrix", |call| Ok(expand(call)?.0.into()))
        .options(&["Variables"])
        .doc("monomials f", "The monomials that occur, as a row, largest first.")
        .example("QQ[x,y]; monomials(x*y + 2*y + x, Variables => {x})", "matrix {{x, 1}}"),
    method("coefficients", "RingElement|Matrix", |call| {
        expand(call).map(|(left, right)| Value::pair(left, right))
    })
    .options(&["Variables", "Monomials"])
    .doc(
        "(M, C) = coefficients f",
        "A row of monomials and the column of their coefficients, so that M*C is f.",
    )
    .example(
        "QQ[x,a]; coefficients(a*x + x + 2, Variables => {x})",
        "(matrix {{x, 1}},matrix {{a+1}, {2}})",
    ),
];

/// A row of the matrix, and a monomial in the chosen variables.
type Place = (usize, Vec<Exponent>);

fn coefficient(call: &Call, monomial: usize, polynomial: usize) -> Outcome {
    let arguments = call.arguments::<2>()?;
    let (_, pair) = call.polynomials(arguments)?;
    let exponents = exponents_of(call, &pair[monomial], arguments[monomial])?;
    Ok(pair[polynomial].coefficient_of(&exponents).into())
}

fn exponents_of(call: &Call, term: &Polynomial, argument: Argument) -> Outcome<Vec<Exponent>> {
    if term.len() != 1 {
        return Err(argument
            .error(format!("expected a monomial, found {}", call.brief(&term.clone().into()))));
    }
    Ok(term.lead_monomial().to_vec())
}

/// The matrices of monomials and of coefficients whose product is the argument.
fn expand(call: &Call) -> Outcome<(Map, Map)> {
    let argument = call.argument()?;
    let map = argument.map_or_element()?;
    let ring = map.ring().as_polynomials().ok_or_else(|| argument.expected("polynomials"))?;
    let groups = group_terms(map.matrix(), ring, &chosen_variables(call, ring)?);
    let places = match call.option("Monomials") {
        Some(listed) => listed_places(call, listed, ring)?,
        None => {
            let mut places: Vec<Place> = groups.keys().cloned().collect();
            places.sort_by(|a, b| ring.order().compare(&b.1, &a.1).then(b.0.cmp(&a.0)));
            if ring.is_written_rising() {
                places.reverse();
            }
            places
        }
    };
    let (rows, columns) = (map.matrix().row_count(), map.matrix().column_count());
    let mut monomials = Matrix::zero(map.ring(), rows, places.len());
    let mut coefficients = Matrix::zero(map.ring(), places.len(), columns);
    let mut groups = groups;
    for (index, place) in places.iter().enumerate().filter(|(_, place)| place.0 < rows) {
        monomials[(place.0, index)] = ring.monomial(&place.1).into();
        for (column, terms) in groups.remove(place).unwrap_or_default() {
            coefficients[(index, column)] = terms.finish().into();
        }
    }
    if let Some((_, missed)) = groups.keys().max() {
        let missed = call.brief(&ring.monomial(missed).into());
        return Err(
            call.error(format!("the monomial {missed} occurs, but is not among the Monomials"))
        );
    }
    let monomials = map.with_columns(monomials);
    let coefficients = Map::new(monomials.source().clone(), map.source().clone(), coefficients);
    Ok((monomials, coefficients))
}

pub(super) fn chosen_variables(call: &Call, ring: &PolynomialRing) -> Outcome<Vec<bool>> {
    let Some(listed) = call.option("Variables") else {
        return Ok(vec![true; ring.variable_count()]);
    };
    let mut chosen = vec![false; ring.variable_count()];
    for item in listed.spliced() {
        let index = match item.value {
            Value::Small(index) => crate::interp::position(*index, chosen.len())?,
            _ => call.variable(item, ring)?,
        };
        chosen[index] = true;
    }
    Ok(chosen)
}

/// For each place, the terms in the other variables that each column has there.
fn group_terms<'a>(
    matrix: &Matrix,
    ring: &'a PolynomialRing,
    chosen: &[bool],
) -> FxHashMap<Place, Vec<(usize, Builder<'a>)>> {
    let mut groups: FxHashMap<Place, Vec<(usize, Builder)>> = FxHashMap::default();
    for (index, entry) in matrix.entries().iter().enumerate() {
        let (row, column) = (index / matrix.column_count(), index % matrix.column_count());
        for (exponents, coefficient) in
            entry.as_polynomial().into_iter().flat_map(Polynomial::terms)
        {
            crate::control::poll();
            let side = |side: bool| -> Vec<Exponent> {
                exponents
                    .iter()
                    .zip(chosen)
                    .map(|(&exponent, &is)| if is == side { exponent } else { 0 })
                    .collect()
            };
            let columns = groups.entry((row, side(true))).or_insert_with(|| Vec::with_capacity(1));
            if columns.last().is_none_or(|last| last.0 != column) {
                columns.push((column, Builder::new(ring)));
            }
            columns
                .last_mut()
                .into_iter()
                .for_each(|last| last.1.push(&side(false), coefficient.clone().into_owned()));
        }
    }
    groups
}

fn listed_places(call: &Call, listed: Argument, ring: &PolynomialRing) -> Outcome<Vec<Place>> {
    let place = |row, item: Argument| {
        Ok((row, exponents_of(call, &call.polynomial_in(item, ring)?, item)?))
    };
    if listed.as_list().is_some() {
        return listed.spliced().into_iter().map(|item| place(0, item)).collect();
    }
    let map = listed.map()?;
    let of_column = |column| {
        let mut entries = map.matrix().column(column).enumerate();
        let (row, entry) = entries
            .find(|(_, entry)| !entry.is_zero())
            .ok_or_else(|| listed.expected("monomials"))?;
        place(row, listed.with(&entry.clone().into()))
    };
    (0..map.matrix().column_count()).map(of_column).collect()
}
