//! Random elements and matrices.

use crate::builtins::prelude::*;
use crate::module::{Map, Module};
use crate::number::Integer;
use crate::poly::grading;
use crate::poly::{Element, Matrix, Polynomial, Ring};

/// Draws for a matrix of full rank. Even over ZZ/2, more than a quarter of all matrices have it.
const ATTEMPTS: usize = 200;

pub static BUILTINS: &[Builtin] = &[
    method("random", "QuotientRing|GaloisField|PolynomialRing|FractionField", |call| {
        constant(call, call.argument()?.ring()?).map(Value::from)
    })
    .options(&["Height"])
    .doc("random k", "A random element of a finite field, or a random constant of another ring.")
    .example("class random(ZZ/7)", "ZZ/7"),
    method("random", "ZZ|List, Ring", |call| {
        let [degree, ring] = call.arguments()?;
        form(call, ring.ring()?, &call.degree_in(degree, ring.ring()?)?).map(Value::from)
    })
    .options(&["Height"])
    .doc("random(d, R)", "A random homogeneous polynomial of degree d."),
    method("random", "ZZ|List, Ideal", |call| {
        let [degree, ideal] = call.arguments()?;
        let ideal = ideal.ideal_value()?;
        let (ring, degree) = (ideal.ring(), call.degree_in(degree, ideal.ring())?);
        let multiple = |sum: Element, generator: Element| match generator.multidegree() {
            Some(own) => {
                Ok(sum + form(call, ring, &grading::difference(&degree, &own))? * generator)
            }
            None => Ok(sum),
        };
        ideal.generators().into_iter().try_fold(ring.zero(), multiple).map(Value::from)
    })
    .options(&["Height"])
    .doc("random(d, I)", "A random element of degree d of a homogeneous ideal."),
    method("random", "Module, Module", matrix)
        .options(&["Height", "MaximalRank", "Density", "UpperTriangular"])
        .doc(
            "random(R^m, R^n)",
            "A random homogeneous matrix; `random(R^m, R^{n:-1})` has linear entries.",
        ),
];

fn constant(call: &Call, ring: &Ring) -> Outcome<Element> {
    match ring {
        Ring::Prime(_) | Ring::BigPrime(_) => Ok(ring
            .integer(call.random(|random| Integer::random_below(&ring.characteristic(), random)))),
        Ring::Polynomials(field) if field.galois_order().is_some() => {
            let digit = |sum: Polynomial, _| {
                Ok(sum * field.variable(0) + field.constant(constant(call, field.coefficients())?))
            };
            (0..field.relations()[0].total_degree())
                .try_fold(field.zero(), digit)
                .map(Element::from)
        }
        _ if let Some(base) = ring.base() => {
            Ok(ring.promote(&constant(call, &base)?).expect("a ring holds its base"))
        }
        _ => {
            let height =
                call.option("Height").map(|height| Value::option(call.global("Height"), height));
            let arguments: Vec<Value> = [ring.clone().into()].into_iter().chain(height).collect();
            Ok(call.call("random", &arguments)?.as_element().unwrap_or_else(|| ring.zero()))
        }
    }
}

fn form(call: &Call, ring: &Ring, degree: &[i64]) -> Outcome<Element> {
    let Some(polynomials) = ring.as_polynomials().filter(|_| !ring.is_field()) else {
        return constant(call, ring);
    };
    if degree.iter().all(|&part| part == 0) {
        return constant(call, ring);
    }
    let mut terms = crate::poly::Builder::new(polynomials.flat());
    for exponents in super::graded_pieces::monomials_of_degree(call, polynomials, degree)? {
        terms.push(&exponents, constant(call, polynomials.flat().coefficients())?);
    }
    Ok(polynomials.unflatten(&terms.finish()).into())
}

fn matrix(call: &Call) -> Outcome {
    let (target, source) = call.module_pair()?;
    for _ in 0..ATTEMPTS {
        let matrix = draw(call, &target, &source)?;
        if !call.flag("MaximalRank", false)?
            || matrix.rank() == matrix.row_count().min(matrix.column_count())
        {
            return Ok(Map::new(target, source, matrix).into());
        }
    }
    Err(call.error("no matrix of these degrees with the maximal rank was found"))
}

fn draw(call: &Call, target: &Module, source: &Module) -> Outcome<Matrix> {
    let density = call.option("Density").map_or(Ok(1.0), Argument::real)?;
    let is_triangular = call.flag("UpperTriangular", false)?;
    let (rows, columns) = (target.degrees(), source.degrees());
    let mut matrix = Matrix::zero(target.ring(), rows.len(), columns.len());
    for (row, low) in rows.iter().enumerate() {
        for (column, high) in
            columns.iter().enumerate().skip(if is_triangular { row + 1 } else { 0 })
        {
            if density >= 1.0 || call.random(|random| random.real()) < density {
                matrix[(row, column)] = form(call, target.ring(), &grading::difference(high, low))?;
            }
        }
    }
    Ok(matrix)
}
