//! Hilbert polynomials, as ordinary ones or in terms of those of the projective spaces.

use super::dimension::leading_terms;
use crate::builtins::prelude::*;
use crate::module::binomial;
use crate::number::{Integer, Rational};
use crate::poly::{Element, PolynomialRing, Ring};
use std::cell::OnceCell;

static PROJECTIVE: Class =
    Class::new("ProjectiveHilbertPolynomial", "a Hilbert polynomial", &class::HASH_TABLE)
        .with_layout(|table, style| Some(layout(&read(table)?, style)));

/// The largest dimension of a projective space in a Hilbert polynomial.
const MAX_DIMENSION: usize = PolynomialRing::MAX_VARIABLES;

const GRADED: &str = "Ideal|Ring|Module";
const ONE: &str = "ProjectiveHilbertPolynomial";
const PAIR: &str = "ProjectiveHilbertPolynomial, ProjectiveHilbertPolynomial|ZZ";
const REVERSED: &str = "ZZ, ProjectiveHilbertPolynomial";

pub static BUILTINS: &[Builtin] = &[
    class(&PROJECTIVE)
        .help("The class of Hilbert polynomials in terms of those of the projective spaces, P_n."),
    symbol("Projective")
        .help("With Projective => false, hilbertPolynomial gives an ordinary polynomial in i."),
    method("hilbertPolynomial", GRADED, |call| {
        let coefficients = of_graded(call)?;
        Ok(if call.flag("Projective", true)? {
            projective(coefficients)
        } else {
            ordinary(call, coefficients)
        })
    })
    .options(&["Projective"])
    .doc(
        "hilbertPolynomial(I, Projective => false)",
        "The polynomial in i that is hilbertFunction(i, I) for large i.",
    )
    .example("QQ[x,y,z]; hilbertPolynomial(ideal(x*y), Projective => false)", "2*i+1"),
    method("projectiveHilbertPolynomial", "ZZ", |call| {
        let space = Value::table_of(&PROJECTIVE, [(call.argument()?.into(), 1.into())]);
        coefficients(call.argument()?.with(&space)).map(projective)
    })
    .doc("projectiveHilbertPolynomial n", "P_n, the Hilbert polynomial of projective n-space.")
    .example("(projectiveHilbertPolynomial 2) 3", "10"),
    method("SPACE", "ProjectiveHilbertPolynomial, ZZ", |call| {
        let [polynomial, point] = call.arguments()?;
        let (terms, point) =
            (coefficients(polynomial)?.into_iter().enumerate(), i128::from(point.small()?));
        Ok(terms
            .map(|(place, value)| value * binomial(point + place as i128, place))
            .sum::<Integer>()
            .into())
    })
    .doc("P(n)", "The value of a Hilbert polynomial."),
    method("dim", ONE, |call| Ok((coefficients(call.argument()?)?.len() as i64 - 1).into())).doc(
        "dim P",
        "The degree of a Hilbert polynomial, which is the dimension of the projective variety.",
    ),
    method("degree", ONE, |call| {
        Ok(coefficients(call.argument()?)?.pop().unwrap_or_default().into())
    })
    .doc("degree P", "The degree of the projective variety."),
    method("diff", "ProjectiveHilbertPolynomial, ZZ?", |call| {
        let times = call.get(1).map_or(Ok(1), Argument::count)?;
        Ok(projective(coefficients(call.argument()?)?.into_iter().skip(times)))
    })
    .doc("diff P", "The difference P(i) - P(i-1)."),
    method("+", PAIR, |call| combination(call, 1).map(projective))
        .doc("P + Q", "The sum of Hilbert polynomials."),
    method("+", REVERSED, |call| combination(call, 1).map(projective))
        .doc("n + P", "The sum with a constant."),
    method("-", PAIR, |call| combination(call, -1).map(projective))
        .doc("P - Q", "The difference of Hilbert polynomials."),
    method("-", REVERSED, |call| combination(call, -1).map(projective))
        .doc("n - P", "The difference from a constant."),
    method("-", ONE, |call| multiple(call.argument()?, &Integer::new(-1)))
        .doc("-P", "The negative of a Hilbert polynomial."),
    method("*", REVERSED, |call| {
        call.arguments().and_then(|[factor, polynomial]| multiple(polynomial, &factor.integer()?))
    })
    .doc("n * P", "The multiple of a Hilbert polynomial."),
    method("*", "ProjectiveHilbertPolynomial, ZZ", |call| {
        call.arguments().and_then(|[polynomial, factor]| multiple(polynomial, &factor.integer()?))
    })
    .doc("P * n", "The multiple of a Hilbert polynomial."),
    method("==", PAIR, equal).doc("P == Q", "Whether two Hilbert polynomials are equal."),
    method("==", REVERSED, equal).doc("n == P", "Whether a Hilbert polynomial is this constant."),
    method("genus", GRADED, |call| Ok(genus(&of_graded(call)?).into()))
        .doc("genus I", "The arithmetic genus of the projective scheme.")
        .example("QQ[x,y,z]; genus ideal(x^3 + y^3 + z^3)", "1"),
    method("genera", GRADED, |call| {
        let coefficients = of_graded(call)?;
        Ok(Value::list((0..coefficients.len()).map(|cuts| genus(&coefficients[cuts..]))))
    })
    .doc("genera I", "The arithmetic genus, and those of the successive hyperplane sections.")
    .example("QQ[x,y,z]; genera ideal(x^3 + y^3 + z^3)", "{1, 2}"),
];

/// The ring `QQ[i]`, which all calls share so that their results can be compared.
#[derive(Default)]
struct ResultRing(OnceCell<PolynomialRing>);

/// The coefficients of `P_0, P_1, ...` in the Hilbert polynomial of the argument.
fn of_graded(call: &Call) -> Outcome<Vec<Integer>> {
    let graded = call.argument()?;
    let terms = leading_terms(call, graded, false)?;
    if !terms.is_standard() {
        return Err(graded.error("a Hilbert polynomial needs all variables to have degree 1"));
    }
    Ok(terms.hilbert_coefficients())
}

/// The coefficients up to the last nonzero one, unless a program has filled the table with something else.
fn read(table: &Value) -> Option<Vec<Integer>> {
    let Value::Table(table) = table else {
        return table.as_integer().map(|constant| vec![constant]);
    };
    let mut coefficients = Vec::new();
    for (place, value) in table.pairs() {
        let place = usize::try_from(place.as_integer()?.small()?)
            .ok()
            .filter(|&place| place <= MAX_DIMENSION)?;
        coefficients.resize(coefficients.len().max(place + 1), Integer::ZERO);
        coefficients[place] = value.as_integer()?;
    }
    Some(coefficients)
}

fn coefficients(polynomial: Argument) -> Outcome<Vec<Integer>> {
    read(&polynomial).ok_or_else(|| {
        polynomial.error(format!("expected integer multiples of P_0 to P_{MAX_DIMENSION}"))
    })
}

fn projective(coefficients: impl IntoIterator<Item = Integer>) -> Value {
    let terms = coefficients.into_iter().enumerate().filter(|(_, value)| !value.is_zero());
    Value::table_of(&PROJECTIVE, terms.map(|(place, value)| (place.into(), value.into())))
}

fn ordinary(call: &Call, coefficients: Vec<Integer>) -> Value {
    let ring = call
        .state::<ResultRing>()
        .0
        .get_or_init(|| call.fresh_ring(Ring::Rationals, &["i"]))
        .clone();
    let (mut total, mut binomial) = (ring.zero(), ring.one());
    for (next, coefficient) in (1_i64..).zip(coefficients) {
        total += &binomial * ring.integer(coefficient);
        let inverse = Element::Rational(Rational::new(Integer::ONE, next.into()));
        binomial *= (ring.variable(0) + ring.integer(next)).scale(&inverse);
    }
    total.into()
}

fn layout(coefficients: &[Integer], style: Style) -> String {
    let (times, opening, closing) =
        if style == Style::Tex { ("\\,", "\\texttt{P}_{", "}") } else { ("*", "P_", "") };
    let mut text = String::new();
    for (place, value) in coefficients.iter().enumerate().filter(|(_, value)| !value.is_zero()) {
        let sign = [["", "-"], [" + ", " - "]][usize::from(!text.is_empty())]
            [usize::from(value.is_negative())];
        let factor =
            if value.abs().is_one() { String::new() } else { format!("{}{times}", value.abs()) };
        text += &format!("{sign}{factor}{opening}{place}{closing}");
    }
    if text.is_empty() { "0".into() } else { text }
}

/// The first argument plus `factor` times the second.
fn combination(call: &Call, factor: i64) -> Outcome<Vec<Integer>> {
    let [left, right] = call.arguments()?;
    let (mut total, right) = (coefficients(left)?, coefficients(right)?);
    total.resize(total.len().max(right.len()), Integer::ZERO);
    total.iter_mut().zip(right).for_each(|(total, value)| *total += value * Integer::new(factor));
    Ok(total)
}

fn equal(call: &Call) -> Outcome {
    Ok(combination(call, -1)?.iter().all(Integer::is_zero).into())
}

fn multiple(polynomial: Argument, factor: &Integer) -> Outcome {
    Ok(projective(coefficients(polynomial)?.iter().map(|value| value * factor)))
}

fn genus(coefficients: &[Integer]) -> Integer {
    let excess = coefficients.iter().cloned().sum::<Integer>() - Integer::ONE;
    if coefficients.len() % 2 == 1 { excess } else { -excess }
}
