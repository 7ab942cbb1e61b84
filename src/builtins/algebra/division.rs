//! Division by lists, ideals and matrices: quotients, normal forms, cofactors and membership.

use super::bases::Span;
use super::containers::{ring_of, transform};
use crate::builtins::prelude::*;
use crate::control;
use crate::groebner;
use crate::ideal::Ideal;
use crate::module::{Map, Module};
use crate::poly::{Divisors, Element, Matrix, Polynomial, PolynomialRing, combination};

pub static BUILTINS: &[Builtin] = &[
    method("%", "RingElement|Number|Matrix|Vector, Ideal|GroebnerBasis|Matrix|Module", remainder)
        .doc("f % I", "The normal form by the Gröbner basis; it is 0 exactly if f lies in I."),
    method("%", "Matrix|List, RingElement", |call| entrywise(call, Operator::Remainder))
        .doc("M % f", "The remainder of each entry."),
    method("//", "RingElement|Number|Matrix, Matrix|GroebnerBasis|Ideal", cofactors)
        .doc("f // gens I", "Cofactors: a matrix C with (gens I)*C == f - f % I."),
    method("//", "Matrix|List, RingElement", |call| entrywise(call, Operator::Quotient)).doc("M // f", "The quotient of each entry."),
    method("//", "Matrix, Number", |call| entrywise(call, Operator::Quotient)).doc("M // c", "The quotient of each entry."),
    method("%", "Matrix, Number", |call| entrywise(call, Operator::Remainder)).doc("M % c", "The remainder of each entry."),
    method("quotientRemainder", "RingElement|Matrix, Matrix|GroebnerBasis", |call| Ok(Value::pair(cofactors(call)?, remainder(call)?)))
        .doc("quotientRemainder(M, N)", "The pair (M // N, M % N)."),
    method("divide", "RingElement|Number, List|Ideal|Matrix", divide)
        .doc("(q, r) = divide(f, L)", "The quotients and the remainder in the division algorithm, which tries the divisors in order.")
        .example("QQ[x,y]; divide(x^2*y + y, {x*y - 1, y})", "({x, 1},x)"),
    method("sPolynomial", "RingElement|Number, RingElement|Number", |call| {
        let (ring, pair) = call.polynomials(call.all())?;
        if pair.iter().any(Polynomial::is_zero) {
            return Err(call.error("zero has no leading term, and so no S-polynomial"));
        }
        check_field(call, &ring)?;
        Ok(ring.unflatten(&pair[0].flatten().s_polynomial(&pair[1].flatten())).into())
    })
    .doc("sPolynomial(f, g)", "The combination of f and g, each made monic, in which their leading terms cancel.")
    .example("QQ[x,y]; sPolynomial(x^2 - y, x*y - 1)", "-y^2+x"),
    method("isGroebnerBasis", "List|Ideal|Matrix", |call| {
        if call.values[0].as_list().is_some_and(<[Value]>::is_empty) {
            return Ok(true.into());
        }
        let ideal = call.ideal(call.argument()?)?;
        check_field(call, ideal.ring())?;
        Ok(groebner::is_groebner_basis(ideal.ring().flat(), &ideal.flat_generators(), &[]).into())
    })
    .doc("isGroebnerBasis L", "Whether every S-polynomial of the list leaves the remainder 0.")
    .example("QQ[x,y]; {{x^2 - y, x*y - 1}, {}} / isGroebnerBasis", "{false, true}"),
    method("member", "RingElement|Number, Ideal", is_member).doc("member(f, I)", "Whether f lies in the ideal I; the same as f % I == 0."),
];

/// The first argument as columns of the ambient module of `module`.
fn columns_in(call: &Call, module: &Module) -> Outcome<Map> {
    let [dividend, divisor] = call.arguments()?;
    let (ring, rank) = (module.ring(), module.ambient_degrees().len());
    call.join_rings([(ring_of(dividend)?, dividend), (ring.clone(), divisor)])?;
    if dividend.as_element().is_some() {
        return Ok(Map::identity(&module.ambient()).scale(&call.element_in(dividend, ring)?));
    }
    let map = call.promote_map(dividend.map()?, ring, dividend)?;
    if map.matrix().row_count() != rank {
        return Err(
            dividend.error(format!("expected {rank} rows, found {}", map.matrix().row_count()))
        );
    }
    Ok(map)
}

/// The normal form. Whoever follows the steps also sees the division and, for a member, its cofactors.
fn normal_form(ideal: &Ideal, polynomial: &Polynomial) -> Polynomial {
    if !control::explaining() {
        return ideal.normal_form(polynomial);
    }
    let (ring, basis) = (ideal.ring(), ideal.flat_basis());
    control::explain(|| {
        format!(
            "{polynomial} lies in the ideal exactly if it leaves no remainder by the reduced Gröbner basis, numbered anew"
        )
    });
    let remainder = ring.unflatten(&basis.divide(&polynomial.flatten()).remainder);
    control::explain(|| {
        if !remainder.is_zero() {
            return format!("the remainder is not 0, so {polynomial} does not lie in the ideal");
        }
        format!(
            "so it lies in the ideal; in terms of the given generators, {polynomial} = {}",
            certificate(ideal, polynomial)
        )
    });
    remainder
}

/// The text of a member of an ideal as a combination of its generators.
pub(super) fn certificate(ideal: &Ideal, member: &Polynomial) -> String {
    let target = Matrix::from_row(&ideal.ring().clone().into(), [member.clone()]);
    let cofactors = Span::Ideal(ideal.clone()).module().cofactors(&target);
    let cofactors: Vec<Polynomial> =
        cofactors.entries().iter().filter_map(Element::as_polynomial).cloned().collect();
    combination(&cofactors, ideal.generators())
}

/// Whether all these polynomials lie in the ideal.
pub(super) fn all_lie_in(members: &Ideal, ideal: &Ideal) -> bool {
    if control::explaining() {
        return members.generators().iter().all(|member| normal_form(ideal, member).is_zero());
    }
    members.is_subset(ideal)
}

fn is_member(call: &Call) -> Outcome {
    let [member, ideal] = call.arguments()?;
    let members = call.ideal_of(
        ideal.ideal_value()?.ring(),
        call.generators_in(member, ideal.ideal_value()?.ring())?,
    );
    call.call("isSubset", &[members.into(), ideal.into()])
}

fn remainder(call: &Call) -> Outcome {
    let [dividend, divisor] = call.arguments()?;
    let span = Span::of(call, divisor)?;
    let ring = ring_of(divisor)?;
    call.join_rings([(ring_of(dividend)?, dividend), (ring.clone(), divisor)])?;
    match span {
        Span::Ideal(ideal) => transform(call, dividend, &ring, &mut |entry| {
            let entry = call.promote(entry.clone(), &ring, dividend)?;
            Ok(entry
                .as_polynomial()
                .map_or(entry.clone(), |entry| normal_form(&ideal, entry).into()))
        }),
        Span::Module(module) if module.ambient_degrees().len() == 1 => {
            transform(call, dividend, &ring, &mut |entry| {
                let entry =
                    Matrix::from_row(&ring, [call.promote(entry.clone(), &ring, dividend)?]);
                Ok(module.remainder(&entry)[(0, 0)].clone())
            })
        }
        Span::Module(module) => {
            let columns = columns_in(call, &module)?;
            Ok(super::matrix_parts::like(
                dividend,
                columns.with_matrix(module.remainder(columns.matrix())),
            ))
        }
    }
}

fn cofactors(call: &Call) -> Outcome {
    let [_, divisor] = call.arguments()?;
    let span = Span::of(call, divisor)?;
    let module = span.module();
    let columns = columns_in(call, &module)?;
    if let (true, Span::Ideal(ideal)) = (control::explaining(), &span) {
        columns
            .matrix()
            .entries()
            .iter()
            .filter_map(Element::as_polynomial)
            .for_each(|entry| drop(normal_form(ideal, entry)));
    }
    let target = divisor.map().map_or_else(|_| module.cover(), |map| map.source().clone());
    Ok(Map::new(target, columns.source().clone(), module.cofactors(columns.matrix())).into())
}

fn entrywise(call: &Call, operator: Operator) -> Outcome {
    let [dividend, divisor] = call.arguments()?;
    if let Some(items) = dividend.as_list() {
        return items
            .iter()
            .map(|item| call.binary(operator, item, &divisor))
            .collect::<Outcome<Vec<_>>>()
            .map(Value::from);
    }
    let (dividend, divisor) = call.map_pair()?;
    let part = |entry: &Element| {
        let (quotient, remainder) = call.divide_with_remainder(entry, &divisor.matrix()[(0, 0)])?;
        Ok(if operator == Operator::Quotient { quotient } else { remainder })
    };
    dividend
        .matrix()
        .try_map(dividend.ring(), part)
        .map(|matrix| dividend.with_columns(matrix).into())
}

fn check_field(call: &Call, ring: &PolynomialRing) -> Outcome<()> {
    let coefficients = ring.flat().coefficients();
    if !coefficients.is_field() {
        return Err(call.error(format!(
            "this needs coefficients in a field, not in {}",
            call.ring_name(coefficients)
        )));
    }
    Ok(())
}

fn divide(call: &Call) -> Outcome {
    let [dividend, divisors] = call.arguments()?;
    let together = call.ideal_from([dividend, divisors])?;
    let together = together.polynomial().ok_or_else(|| dividend.expected("a polynomial"))?;
    let (ring, mut flat) = (together.ring(), together.generators().iter().map(Polynomial::flatten));
    let dividend = flat.next().expect("the dividend is the first generator");
    let division = Divisors::new(flat).divide(&dividend);
    let quotients = division.quotients.iter().map(|quotient| ring.unflatten(quotient));
    Ok(Value::pair(Value::list(quotients), ring.unflatten(&division.remainder)))
}
