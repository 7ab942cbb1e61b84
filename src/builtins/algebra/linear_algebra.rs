//! Arithmetic of matrices and vectors, determinants, rank and linear systems.

use super::matrices::scalar_matrix;
use super::matrix_parts::like;
use super::matrix_value::shape;
use crate::builtins::prelude::*;
use crate::module::Map;
use crate::poly::{Element, Matrix, Ring};

const ANY: &str = "Matrix|MutableMatrix";
const PAIR: &str = "Matrix|MutableMatrix|Vector, Matrix|MutableMatrix|Vector|RingElement|Number";
const REVERSED: &str = "RingElement|Number, Matrix|MutableMatrix|Vector";

pub static BUILTINS: &[Builtin] = &[
    method("+", PAIR, |call| entrywise(call, |a, b| a + b))
        .doc("M + N", "The sum. A scalar stands for its multiple of the identity."),
    method("+", REVERSED, |call| entrywise(call, |a, b| a + b)).doc("c + M", "M plus c times the identity."),
    method("-", PAIR, |call| entrywise(call, |a, b| a - b)).doc("M - N", "The difference."),
    method("-", REVERSED, |call| entrywise(call, |a, b| a - b)).doc("c - M", "c times the identity, less M."),
    method("-", "Matrix|MutableMatrix|Vector", |call| {
        let map = call.argument()?.map()?;
        Ok(like(call.argument()?, map.with_matrix(-map.matrix())))
    })
    .doc("-M", "The negative."),
    method("*", PAIR, multiply).doc("M * N", "The product with a matrix, a vector or a scalar."),
    method("*", REVERSED, multiply).doc("c * M", "The multiple."),
    method("/", "Matrix|Vector, RingElement|Number", |call| {
        let [matrix, divisor] = call.arguments()?;
        call.binary(Operator::Times, &call.binary(Operator::Divide, &1.into(), &divisor)?, &matrix)
    })
    .doc("M / c", "The multiple by 1/c."),
    method("^", "Matrix|MutableMatrix, ZZ", |call| {
        let [matrix, exponent] = call.arguments()?;
        let base = if exponent.small()? < 0 { inverse(call, matrix)? } else { matrix.square()? };
        Ok(like(matrix, base.with_columns(base.matrix().pow(exponent.small()?.unsigned_abs()))))
    })
    .doc("M^n", "The power of a square matrix; M^-1 is its inverse."),
    method("**", "Matrix|Vector|RingElement|Number, Matrix|Vector|RingElement|Number", |call| {
        if call.all().all(|operand| operand.is(&class::NUMBER)) {
            return Err(call.decline());
        }
        let (left, right) = call.map_pair()?;
        Ok(like(call.argument()?, left.tensor(&right)))
    })
    .doc("M ** N", "The Kronecker product."),
    method("==", PAIR, equal).doc("M == N", "Whether the maps are equal. M == 0 and M == 1 test for zero and the identity."),
    method("==", REVERSED, equal).doc("c == M", "Whether M is c times the identity."),
    method("determinant", ANY, |call| Ok(call.argument()?.square()?.matrix().determinant().into()))
        .options(&["Strategy"])
        .doc("det M", "The determinant.")
        .example("QQ[x]; det matrix {{x, 1}, {1, x}}", "x^2-1"),
    alias("det", "determinant"),
    method("trace", "Matrix", |call| Ok(call.argument()?.square()?.matrix().trace().into()))
        .doc("trace M", "The sum of the diagonal.")
        .example("trace matrix {{1, 2}, {3, 4}}", "5"),
    method("rank", ANY, |call| Ok(call.argument()?.map()?.matrix().rank().into()))
        .doc("rank M", "The rank over the field of fractions of a domain.")
        .example("rank matrix {{1, 2}, {2, 4}}", "1"),
    method("inverse", ANY, |call| Ok(like(call.argument()?, inverse(call, call.argument()?)?)))
        .doc("inverse M", "The inverse. That of an integer matrix may be over QQ.")
        .example("inverse matrix {{2, 1}, {1, 1}}", "matrix {{1, -1}, {-1, 2}}"),
    method("exteriorPower", "ZZ, Matrix", |call| {
        let [size, matrix] = call.arguments()?;
        Ok(matrix.map()?.exterior_power(usize::try_from(size.small()?).unwrap_or(usize::MAX)).into())
    })
    .options(&["Strategy"])
    .doc("exteriorPower(k, M)", "The matrix of all k by k minors.")
    .example("exteriorPower(2, matrix {{1, 2, 3}, {0, 1, 2}})", "matrix {{1, 2, 1}}"),
    method("minors", "ZZ, Matrix", |call| {
        let [size, matrix] = call.arguments()?;
        let map = matrix.map()?;
        let mut minors = map.matrix().minors(size.small()?.max(0) as usize);
        minors.truncate(call.limit()?);
        Ok(call.ideal_of(map.ring(), minors).into())
    })
    .options(&["Strategy", "Limit"])
    .doc("minors(k, M)", "The ideal of the k by k minors.")
    .example("QQ[x,y,z]; minors(2, matrix {{x, y}, {y, z}})", "ideal(-y^2+x*z)"),
    method("reducedRowEchelonForm", ANY, |call| {
        let map = over_field(call, call.argument()?.map()?, call.argument()?)?;
        Ok(like(call.argument()?, map.matrix().echelon_form().0.into()))
    })
    .doc("reducedRowEchelonForm M", "The reduced row echelon form over a field.")
    .example("reducedRowEchelonForm matrix(QQ, {{2, 4}, {1, 2}})", "matrix {{1, 2}, {0, 0}}"),
    method("solve", "Matrix|MutableMatrix, Matrix|MutableMatrix|Vector", solve)
        .options(&["ClosestFit", "MaximalRank", "Invertible", "Precision"])
        .doc("solve(A, B)", "A solution X of A*X = B over a field, or null. ClosestFit => true solves by least squares.")
        .example("solve(matrix(QQ, {{2, 0}, {1, 1}}), matrix(QQ, {{1}, {0}}))", "matrix {{1/2}, {-1/2}}"),
    library("pfaffians", "ZZ, Matrix", &super::LIBRARY)
        .doc("pfaffians(k, M)", "The ideal of the k by k Pfaffians of a skew-symmetric matrix.")
        .example("R = QQ[a..f]; pfaffians(4, genericSkewMatrix(R, 4))", "ideal(c*d-b*e+a*f)"),
    library("permanents", "ZZ, Matrix", &super::LIBRARY)
        .doc("permanents(k, M)", "The ideal of the k by k permanents.")
        .example("R = QQ[x,y,z]; permanents(2, matrix {{x, y}, {z, x}})", "ideal(x^2+y*z)"),
    library("fittingIdeal", "ZZ, Module", &super::LIBRARY)
        .doc("fittingIdeal(i, M)", "The ideal of the minors of size n - i of a presentation with n generators.")
        .example("R = QQ[x,y,z]; fittingIdeal(0, coker matrix {{x, y}, {0, z}})", "ideal(x*z)"),
    library("reshape", "Module, Module, Matrix", &super::LIBRARY)
        .doc("reshape(F, G, M)", "The map from G to F with the entries of M, column after column.")
        .example("reshape(ZZ^1, ZZ^4, matrix {{1, 2}, {3, 4}})", "matrix {{1, 3, 2, 4}}"),
    library("symmetricPower", "ZZ, Matrix", &super::LIBRARY)
        .doc("symmetricPower(k, M)", "The products of k entries of a row.")
        .example("R = QQ[x,y]; symmetricPower(2, vars R)", "matrix {{x^2, x*y, y^2}}"),
    method("norm", "RingElement|Matrix|MutableMatrix|Vector", |call| norm(call, call.argument()?))
        .doc("norm M, norm f", "The largest absolute value of an entry or a coefficient.")
        .example("norm matrix {{1.5, -4}}", "4"),
    method("norm", "InfiniteNumber|Number, RingElement|Matrix|MutableMatrix|Vector", |call| call.arguments().and_then(|[_, value]| norm(call, value)))
        .doc("norm(p, M)", "The p-norm of the entries or coefficients; with p infinite, the largest absolute value."),
];

/// The two operands, a scalar standing for its multiple of the identity.
fn summands<'a>(call: &Call<'a>) -> Outcome<(Argument<'a>, Map, Matrix, Matrix)> {
    let ([first, second], (left, right)) = (call.arguments()?, call.map_pair()?);
    let (model, map) = if first.as_element().is_some() { (second, &right) } else { (first, &left) };
    let sized = |own: &Map, argument: Argument| match argument.as_element() {
        Some(_) => scalar_matrix(
            &own.matrix()[(0, 0)],
            map.matrix().row_count(),
            map.matrix().column_count(),
            argument,
        ),
        None => Ok(own.matrix().clone()),
    };
    Ok((model, map.clone(), sized(&left, first)?, sized(&right, second)?))
}

fn have_one_shape(left: &Matrix, right: &Matrix) -> bool {
    (left.row_count(), left.column_count()) == (right.row_count(), right.column_count())
}

fn entrywise(call: &Call, operation: fn(&Matrix, &Matrix) -> Matrix) -> Outcome {
    let (model, map, left, right) = summands(call)?;
    if !have_one_shape(&left, &right) {
        return Err(call.error(format!(
            "the shapes differ: {} and {}",
            shape(&left.into()),
            shape(&right.into())
        )));
    }
    let result = operation(&left, &right);
    let keeps_source = !map.source().is_free()
        || !left.is_zero() && call.values.iter().all(|value| value.as_element().is_none());
    Ok(like(model, if keeps_source { map.with_matrix(result) } else { map.with_columns(result) }))
}

fn equal(call: &Call) -> Outcome {
    call.map_pair()?;
    let Ok((_, map, left, right)) = summands(call) else { return Ok(false.into()) };
    let is_equal = left == right
        || !map.target().is_free()
            && have_one_shape(&left, &right)
            && map.with_matrix(&left - &right).image().is_zero();
    Ok(is_equal.into())
}

fn multiply(call: &Call) -> Outcome {
    let ([first, second], (left, right)) = (call.arguments()?, call.map_pair()?);
    match (first.as_element(), second.as_element()) {
        (Some(_), _) => Ok(like(second, right.scale(&left.matrix()[(0, 0)]))),
        (_, Some(_)) => Ok(like(first, left.scale(&right.matrix()[(0, 0)]))),
        _ if left.matrix().column_count() == right.matrix().row_count() => {
            Ok(like(second, left.after(&right)))
        }
        _ => Err(call
            .error(format!("cannot multiply a {} matrix by a {} one", shape(&left), shape(&right)))
            .note("the first needs as many columns as the second has rows")),
    }
}

fn inverse(call: &Call, argument: Argument) -> Outcome<Map> {
    let map = argument.square()?;
    if let Some(inverse) = map.matrix().inverse() {
        return Ok(Map::new(map.source().clone(), map.target().clone(), inverse));
    }
    let determinant = map.matrix().determinant();
    if determinant.is_zero() || map.ring().is_field() {
        return Err(argument.error("the matrix is singular, so it has no inverse"));
    }
    if let Some(inverse) =
        map.matrix().promote(&Ring::Rationals).and_then(|rational| rational.inverse())
    {
        return Ok(inverse.into());
    }
    let factor = call.inverse(&determinant)?.ok_or_else(|| {
        argument
            .error(format!(
                "the determinant {} is not a unit",
                call.brief(&determinant.clone().into())
            ))
            .hint("`sub(M, frac ring M)` has an inverse, over the field of fractions")
    })?;
    Ok(map.matrix().adjugate().scale(&factor).into())
}

/// A matrix over a field; one of integers is read over the rationals.
fn over_field(call: &Call, map: Map, argument: Argument) -> Outcome<Map> {
    match map.ring() {
        Ring::Integers => call.promote_map(map, &Ring::Rationals, argument),
        ring if ring.is_field() => Ok(map),
        ring => Err(argument
            .error(format!(
                "expected a matrix over a field, found one over {}",
                call.ring_name(ring)
            ))
            .hint("`sub(M, frac ring M)` is over the field of fractions")),
    }
}

fn solve(call: &Call) -> Outcome {
    let ([first, second], (left, right)) = (call.arguments()?, call.map_pair()?);
    let (left, right) = (over_field(call, left, first)?, over_field(call, right, second)?);
    if left.matrix().row_count() != right.matrix().row_count() {
        return Err(call.error(format!(
            "the numbers of rows differ: {} and {}",
            shape(&left),
            shape(&right)
        )));
    }
    let (left, right) = (left.matrix(), right.matrix());
    let solution =
        if call.flag("ClosestFit", false)? { left.closest_fit(right) } else { left.solve(right) };
    Ok(solution.map(|solution| like(second, solution.into())).into())
}

fn norm(call: &Call, value: Argument) -> Outcome {
    let coefficients = |entry: Element| match entry.as_polynomial() {
        Some(polynomial) => {
            polynomial.flatten().coefficients().map(|value| value.into_owned()).collect()
        }
        None => vec![entry],
    };
    let numbers = Value::list(
        super::entries_of(value)?.into_iter().flat_map(coefficients).chain([Ring::Integers.zero()]),
    );
    value.with(&numbers).items()?.try_for_each(|number| number.complex().map(drop))?;
    if call.values.len() == 1 || call.values[0].is(&class::INFINITE_NUMBER) {
        return call.call("norm", &[numbers]);
    }
    let power = call.argument()?.real()?;
    let sizes =
        value.with(&numbers).items()?.map(|number| Ok(number.complex()?.norm().powf(power)));
    Ok(sizes.sum::<Outcome<f64>>()?.powf(power.recip()).into())
}
