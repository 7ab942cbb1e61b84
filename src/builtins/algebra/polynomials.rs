//! Taking polynomials apart: terms, degrees and supports.

use super::LIBRARY;
use super::containers::{entries_of, ring_of, transform};
use crate::builtins::prelude::*;
use crate::poly::{Element, Polynomial, Ring, monomial};

pub static BUILTINS: &[Builtin] = &[
    method("leadTerm", "RingElement", |call| match call.argument()?.element()? {
        Element::Polynomial(polynomial) => Ok(first_term(&polynomial).into()),
        other => Ok(other.into()),
    })
    .doc("leadTerm f", "The largest term, with its coefficient.")
    .example("QQ[x,y]; leadTerm(x + 3*y^2)", "3*y^2"),
    method("leadTerm", "ZZ, RingElement|Matrix", initial_forms).doc(
        "leadTerm(n, f)",
        "The sum of the terms that are largest by the first n blocks of the order.",
    ),
    method("leadMonomial", "RingElement", |call| {
        let polynomial = nonzero(call.argument()?, "leading monomial")?;
        Ok(polynomial.ring().monomial(first_term(polynomial).lead_monomial()).into())
    })
    .doc("leadMonomial f", "The largest monomial.")
    .example("QQ[x,y]; leadMonomial(x + 3*y^2)", "y^2"),
    method("leadCoefficient", "RingElement|Number", |call| match call.argument()?.element()? {
        Element::Polynomial(polynomial) => Ok(first_term(&polynomial).lead_coefficient().into()),
        other => Ok(other.into()),
    })
    .doc("leadCoefficient f", "The coefficient of the largest monomial, in the coefficient ring.")
    .example("QQ[x,y]; leadCoefficient(x + 3*y^2)", "3"),
    method("terms", "RingElement", |call| Ok(terms(call.argument()?.polynomial()?).into()))
        .doc("terms f", "The list of terms, largest first.")
        .example("QQ[x]; terms(x^2 - 2)", "{x^2, -2}"),
    method("terms", "Ring, RingElement", |call| {
        let [floor, polynomial] = call.arguments()?;
        let (floor, polynomial) = (floor.ring()?, polynomial.polynomial()?);
        if floor == polynomial.ring().coefficients() {
            return Ok(terms(polynomial).into());
        }
        Ok(Value::list(
            terms(&polynomial.flatten()).iter().map(|term| polynomial.ring().unflatten(term)),
        ))
    })
    .doc("terms(k, f)", "The terms of an element of a tower, with coefficients in its field k."),
    method("someTerms", "RingElement, ZZ, ZZ", |call| {
        let [polynomial, first, count] = call.arguments()?;
        let (polynomial, first, count) = (polynomial.polynomial()?, first.small()?, count.count()?);
        let first =
            if first < 0 { (polynomial.len() as i64 + first).max(0) } else { first } as usize;
        Ok(polynomial.select_terms(|index, _| index >= first && index - first < count).into())
    })
    .doc("someTerms(f, i, n)", "The sum of n terms, from the one at position i.")
    .example("QQ[x]; someTerms((x + 1)^3, 1, 2)", "3*x^2+3*x"),
    method("exponents", "RingElement", |call| {
        Ok(Value::list(call.argument()?.polynomial()?.written_terms().map(|term| term.0.to_vec())))
    })
    .doc("exponents f", "The exponents of each term.")
    .example("QQ[x,y]; exponents(x^2*y + 1)", "{{2, 1}, {0, 0}}"),
    method("listForm", "RingElement", |call| {
        let terms = call.argument()?.polynomial()?.written_terms();
        Ok(Value::list(
            terms.map(|(exponents, value)| Value::pair(exponents.to_vec(), value.into_owned())),
        ))
    })
    .doc("listForm f", "The exponents and the coefficient of each term.")
    .example("QQ[x,y]; listForm(2*x - 3)", "{({1, 0},2), ({0, 0},-3)}"),
    method("size", "RingElement", |call| {
        let element = call.argument()?.element()?;
        Ok(element.as_polynomial().map_or(usize::from(!element.is_zero()), Polynomial::len).into())
    })
    .doc("size f", "The number of terms.")
    .example("QQ[x]; size (x + 1)^3", "4"),
    method("degree", "RingElement|Number", |call| {
        let element = call.argument()?.element()?;
        let is_number = element.ring().as_polynomials().is_some_and(|ring| ring.is_declared_field());
        let degree = element.multidegree().map(|degree| if is_number { Vec::new() } else { degree });
        Ok(degree.map_or(Infinity::Negative.into(), Value::from))
    })
    .doc("degree f", "The degree, as a list; -infinity for zero.")
    .example("QQ[x,y]; degree(x^2*y + 1)", "{3}"),
    method("degree", "RingElement, RingElement|Number", degree_in)
        .doc("degree(x, f)", "The highest power of the variable x in f; -infinity for zero."),
    method("support", "RingElement|Matrix|Ideal", |call| {
        let (ring, indices) = occurring_variables(call.argument()?)?;
        let variables = ring.tower_generators();
        Ok(Value::list(indices.into_iter().map(|index| variables[index].clone())))
    })
    .doc("support f", "The variables that occur.")
    .example("QQ[x,y,z]; support(x*z + 1)", "{x, z}"),
    method("indices", "RingElement|Matrix", |call| {
        Ok(occurring_variables(call.argument()?)?.1.into())
    })
    .doc("indices f", "The positions of the variables that occur.")
    .example("QQ[x,y,z]; indices(x*z + 1)", "{0, 2}"),
    method("isConstant", "RingElement|Number", |call| {
        Ok(is_constant(&call.argument()?.element()?).into())
    })
    .doc("isConstant f", "Whether f lies in the coefficient ring.")
    .example("R = QQ[x]; isConstant 3_R, isConstant x", "(true,false)"),
    method("isHomogeneous", "RingElement|Number|Ideal|Ring", |call| {
        let argument = call.argument()?;
        let is_graded = ring_of(argument)?.variable_ring().is_none_or(|ring| ring.is_graded());
        let entries = if argument.as_ring().is_some() { Vec::new() } else { entries_of(argument)? };
        Ok((is_graded && entries.iter().all(Element::is_graded)).into())
    })
    .doc(
        "isHomogeneous f",
        "Whether all terms of f, or of each generator of an ideal, have one degree.",
    )
    .example("QQ[x,y]; isHomogeneous(x^2 - x*y)", "true"),
    method(
        "part",
        "ZZ|List|Nothing|InfiniteNumber, Number|VisibleList|Nothing|RingElement, VisibleList|RingElement?, RingElement?",
        part,
    )
    .doc(
        "part(d, f), part(low, high, weights, f)",
        "The sum of the terms of degree d, or from low to high.",
    )
    .example("QQ[x]; part(2, (x + 1)^3)", "3*x^2"),
    library("content", "RingElement", &LIBRARY)
        .doc("content f", "The ideal of the coefficients.")
        .example("ZZ[x]; content(6*x + 4)", "ideal(6,4)"),
    library("topCoefficients", "RingElement", &LIBRARY)
        .doc("topCoefficients f", "The highest power of the first variable that occurs, and its coefficient.")
        .example("QQ[x,y]; topCoefficients(x^2*y + x^2 + x)", "(x^2,y+1)"),
    library("weightRange", "List, RingElement", &LIBRARY)
        .doc("weightRange(w, f)", "The least and the greatest weight of a term.")
        .example("QQ[x,y]; weightRange({1, 3}, x^2 + x*y)", "(2,4)"),
];

fn nonzero<'a>(argument: Argument<'a>, what: &str) -> Outcome<&'a Polynomial> {
    let polynomial = argument.polynomial()?;
    if polynomial.is_zero() {
        Err(argument.error(format!("zero has no {what}")))
    } else {
        Ok(polynomial)
    }
}

fn terms(polynomial: &Polynomial) -> Vec<Polynomial> {
    let ring = polynomial.ring();
    polynomial
        .written_terms()
        .map(|(exponents, value)| ring.term(exponents, value.into_owned()))
        .collect()
}

/// The leading term; in a ring of series, the lowest.
fn first_term(polynomial: &Polynomial) -> Polynomial {
    let term = polynomial.written_terms().next();
    term.map_or(polynomial.clone(), |(exponents, value)| {
        polynomial.ring().term(exponents, value.into_owned())
    })
}

fn initial_forms(call: &Call) -> Outcome {
    let [blocks, value] = call.arguments()?;
    let blocks = usize::try_from(blocks.small()?).unwrap_or(usize::MAX);
    transform(call, value, &ring_of(value)?, &mut |entry| {
        let Some(whole) = entry.as_polynomial() else { return Ok(entry.clone()) };
        let order = whole.ring().order();
        Ok(whole
            .select_terms(|_, exponents| {
                order.ties_in_blocks(blocks, exponents, whole.lead_monomial())
            })
            .into())
    })
}

/// A variable of any level of a tower and a polynomial, as an index and an element of the flat ring.
pub fn in_flat_ring(
    call: &Call,
    variable: Argument,
    polynomial: Argument,
) -> Outcome<(usize, Polynomial)> {
    let (ring, pair) = call.polynomials([variable, polynomial])?;
    let index =
        pair[0].flatten().as_variable().map_or_else(|| call.variable(variable, &ring), Ok)?;
    Ok((index, pair[1].clone()))
}

fn degree_in(call: &Call) -> Outcome {
    let [variable, polynomial] = call.arguments()?;
    let (index, polynomial) = in_flat_ring(call, variable, polynomial)?;
    Ok(if polynomial.is_zero() {
        Infinity::Negative.into()
    } else {
        polynomial.flatten().degree_in(index).into()
    })
}

/// The positions among the tower's variables of those that occur.
fn occurring_variables(argument: Argument) -> Outcome<(Ring, Vec<usize>)> {
    let polynomials = |entry: Element| match entry {
        Element::Polynomial(polynomial) => vec![polynomial],
        Element::Fraction(fraction) => {
            vec![fraction.numerator().clone(), fraction.denominator().clone()]
        }
        _ => Vec::new(),
    };
    let polynomials = entries_of(argument)?.into_iter().flat_map(polynomials);
    let indices: std::collections::BTreeSet<usize> =
        polynomials.flat_map(|part| part.flatten().variables()).collect();
    Ok((ring_of(argument)?, indices.into_iter().collect()))
}

fn is_constant(element: &Element) -> bool {
    match element {
        Element::Polynomial(polynomial) => {
            polynomial.is_constant() || polynomial.ring().is_declared_field()
        }
        Element::Fraction(fraction) => {
            fraction.numerator().is_constant() && fraction.denominator().is_constant()
        }
        _ => true,
    }
}

fn part(call: &Call) -> Outcome {
    let arguments: Vec<Argument> = call.all().collect();
    let (last, given) = arguments.split_last().expect("the signature has arguments");
    if let ([degree], Some(_)) = (given, last.as_complex()) {
        return Ok(if degree.small()? == 0 { (*last).into() } else { 0.into() });
    }
    let (polynomial, is_list) =
        (last.polynomial()?, |argument: &Argument| argument.as_list().is_some());
    let (ring, flat) = (polynomial.ring(), polynomial.flatten());
    let grading = ring.grading();
    let (bounds, weights) = match given {
        [degree] if is_list(degree) => {
            let degree = degree.smalls()?;
            return Ok(ring
                .unflatten(&flat.select_terms(|_, exponents| grading.of(exponents) == degree))
                .into());
        }
        [bounds @ .., weights] if is_list(weights) => (bounds, weights.smalls()?),
        _ => (
            given,
            grading.degrees.iter().map(|degree| degree.first().copied().unwrap_or(0)).collect(),
        ),
    };
    let bound = |bound: &Argument, open: i64| {
        if bound.is_null() || bound.is(&class::INFINITE_NUMBER) { Ok(open) } else { bound.small() }
    };
    let range = i128::from(bound(&bounds[0], i64::MIN)?)
        ..=bound(&bounds[bounds.len() - 1], i64::MAX)?.into();
    Ok(ring
        .unflatten(
            &flat.select_terms(|_, exponents| {
                range.contains(&monomial::weight(exponents, &weights))
            }),
        )
        .into())
}
