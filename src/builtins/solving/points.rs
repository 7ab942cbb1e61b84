//! Systems with finitely many solutions, and real roots in one variable.

use super::arguments::{exact_real, require_field};
use super::intervals::{RealInterval, precision};
use crate::builtins::language::Precise;
use crate::builtins::prelude::*;
use crate::exact::{self, InfinitelyMany, Parametrization};
use crate::ideal::Ideal;
use crate::number::{Integer, Rational, RationalExt};
use crate::poly::univariate::{Integers, Univariate};
use crate::poly::{Element, Matrix, MonomialOrder, Polynomial, PolynomialRing, Ring};

/// Boxes this accurate have machine numbers for ends.
const DEFAULT_BITS: u64 = 50;

pub static BUILTINS: &[Builtin] = &[
    method("realSolutions", "List|Ideal|Matrix|RingElement", real_solutions)
        .options(&["Precision"])
        .doc("realSolutions(I, Precision => bits)", "A list of intervals around the coordinates of each real solution, in lexicographic order. Equal values of a coordinate get the same interval, and unequal ones disjoint intervals.")
        .example("QQ[x,y]; realSolutions ideal(x^2 - 2, y)", "{{[-1.41421,-1.41421], [0,0]}, {[1.41421,1.41421], [0,0]}}"),
    method("rationalUnivariateRepresentation", "List|Ideal|Matrix|RingElement", representation)
        .doc("rationalUnivariateRepresentation I", "A table of a linear \"form\" that separates the solutions, and of polynomials in one variable: the squarefree \"polynomial\" whose roots are its values, and the \"numerators\" and the \"denominator\" of the coordinates at each root.")
        .example("QQ[x,y]; (rationalUnivariateRepresentation ideal(x*y - 1, y^2 - 2))#\"polynomial\"", "T^2-2"),
    method("sturmCount", "RingElement|ZZ|QQ", sturm_count)
        .doc("sturmCount f", "The number of distinct real roots of a polynomial in one variable.")
        .example("QQ[t]; sturmCount(t^5 - 4*t + 2)", "3"),
    method("sturmCount", "RingElement|ZZ|QQ, Number, Number", sturm_count)
        .doc("sturmCount(f, a, b)", "The number of distinct roots x with a < x <= b. The limits may be infinite."),
    method("bisection", "RingElement, Number, Number, Number", bisection)
        .doc("bisection(f, a, b, tol)", "The bracket (lo, hi) left by halving [a, b], keeping a root inside, while it is longer than tol. It needs f(a)*f(b) < 0, and is exact for rational ends.")
        .example("QQ[x]; bisection(x^2 - 2, 1, 2, 1/10)", "(11/8,23/16)"),
    method("companionMatrix", "RingElement", companion_matrix)
        .doc("companionMatrix f", "The matrix with ones below the diagonal whose characteristic polynomial is the monic multiple of f.")
        .example("QQ[t]; entries companionMatrix(t^2 - 3*t + 2)", "{{0, -2}, {1, 3}}"),
    method("multiplicationMatrix", "RingElement|ZZ|QQ, List|Ideal|Matrix|RingElement", multiplication_matrix)
        .doc("multiplicationMatrix(f, I)", "The matrix of multiplication by f modulo an ideal with finitely many solutions. Column j is the image of standard monomial j, in increasing order.")
        .example("QQ[x]; entries multiplicationMatrix(x + 1, ideal(x^2 - 2))", "{{1, 2}, {1, 1}}"),
];

fn infinitely_many(argument: Argument) -> Failure {
    argument
        .error("this system has infinitely many complex solutions")
        .hint("`triangularize` and `algebraicSet` describe them, and `solveSystem` finds the isolated ones")
}

/// The preimage of an ideal in a free ring in grevlex, with the rationals in place of the integers.
fn graded_system(ideal: &Ideal) -> Ideal {
    let flat = ideal.ring().flat();
    let field =
        if *flat.coefficients() == Ring::Integers { &Ring::Rationals } else { flat.coefficients() };
    let over_field = flat.with_coefficients(field.clone());
    let ring = PolynomialRing::new(
        field.clone(),
        flat.names().to_vec(),
        MonomialOrder::grevlex(flat.variable_count()),
    );
    let promote = |value: &Element| field.promote(value).unwrap_or_else(|| field.zero());
    let convert = |f: &Polynomial| f.map_coefficients(&over_field, promote).reorder(&ring);
    Ideal::new(&ring, ideal.flat_generators().iter().map(convert).collect())
}

fn real_solutions(call: &Call) -> Outcome {
    let argument = call.argument()?;
    let system = graded_system(&call.ideal(argument)?);
    if *system.ring().coefficients() != Ring::Rationals {
        let name = call.ring_name(system.ring().coefficients());
        let hint = "over QQ decimals are read exactly; `solveSystem` works over RR and CC, and `triangularize` over any exact field";
        return Err(argument
            .error(format!("expected coefficients in QQ, found them in {name}"))
            .hint(hint));
    }
    let bits = precision(call)?.unwrap_or(0).max(DEFAULT_BITS);
    let boxes =
        exact::real_solutions(&system, bits).map_err(|InfinitelyMany| infinitely_many(argument))?;
    Ok(Value::list(boxes.iter().map(|sides| Value::list(sides.iter().map(RealInterval::value)))))
}

fn representation(call: &Call) -> Outcome {
    let argument = call.argument()?;
    let ideal = call.ideal(argument)?;
    let (ring, system) = (ideal.ring(), graded_system(&ideal));
    require_field(call, argument, system.ring())?;
    let Some(found) =
        Parametrization::new(&system).map_err(|InfinitelyMany| infinitely_many(argument))?
    else {
        return Err(argument
            .error("no linear form over this field was found that separates the solutions")
            .hint(
                "a larger field such as `GF(p^8)` has more forms, and `triangularize` needs none",
            ));
    };
    let flat = ring.flat();
    let lower = |value: &Element| flat.coefficients().lift(value).unwrap_or_else(|| value.clone());
    let form = found
        .form
        .map_coefficients(&system.ring().with_coefficients(flat.coefficients().clone()), lower);
    Ok(Value::table([
        ("form", ring.unflatten(&form.reorder(flat)).into()),
        ("polynomial", found.polynomial.into()),
        ("denominator", found.denominator.into()),
        ("numerators", Value::list(found.numerators)),
    ]))
}

/// A flat polynomial in which at most one variable occurs, and that variable.
fn in_one_variable(argument: Argument) -> Outcome<(Polynomial, usize)> {
    let flat = argument.polynomial()?.flatten();
    match flat.variables()[..] {
        [] => Ok((flat, 0)),
        [variable] => Ok((flat, variable)),
        [first, second, ..] => {
            let names = flat.ring().names();
            let message = format!(
                "expected a polynomial in one variable, but both {} and {} occur",
                names[first], names[second]
            );
            Err(argument.error(message).hint(
                "`realSolutions` and `multiplicationMatrix` take systems in several variables",
            ))
        }
    }
}

/// An integer polynomial with the roots of one whose coefficients are real numbers.
fn real_polynomial(argument: Argument) -> Outcome<Univariate<Integers>> {
    if let Some(constant) = argument.as_rational() {
        return Ok(Univariate::new(Integers, vec![constant.numer().clone()]));
    }
    let (flat, variable) = in_one_variable(argument)?;
    if ![Ring::Integers, Ring::Rationals, Ring::Reals].contains(flat.ring().coefficients()) {
        return Err(argument.error("expected a polynomial with coefficients in ZZ, QQ or RR"));
    }
    if flat.is_constant() {
        return Ok(Univariate::new(Integers, vec![Integer::new(i64::from(!flat.is_zero()))]));
    }
    let decimal = |value: &Element| {
        Ring::Rationals.read_number(value).unwrap_or_else(|| Ring::Rationals.zero())
    };
    Ok(flat
        .map_coefficients(&flat.ring().with_coefficients(Ring::Rationals), decimal)
        .to_integral(variable))
}

/// A finite real number, where a machine number stands for the decimal that it prints as.
fn decimal(argument: Argument) -> Outcome<Rational> {
    let exact = exact_real(argument)?;
    let read = argument.as_element().filter(|_| argument.downcast::<Precise>().is_none());
    Ok(read.and_then(|number| Ring::Rationals.read_number(&number)?.to_rational()).unwrap_or(exact))
}

fn sturm_count(call: &Call) -> Outcome {
    let argument = call.argument()?;
    let polynomial = real_polynomial(argument)?;
    if polynomial.is_zero() {
        return Err(argument.error("the zero polynomial has infinitely many roots"));
    }
    let limit = |index: usize, far: Infinity| match call.get(index) {
        Some(limit) if limit.downcast() != Some(&far) => decimal(limit).map(Some),
        _ => Ok(None),
    };
    let (start, end) = (limit(1, Infinity::Negative)?, limit(2, Infinity::Positive)?);
    if let (Some(start), Some(end)) = (&start, &end)
        && start.compare(end).is_gt()
    {
        return Err(call.error("the left end of the interval exceeds its right end"));
    }
    Ok(exact::count_real_roots(&polynomial, start.as_ref(), end.as_ref()).into())
}

fn bisection(call: &Call) -> Outcome {
    let [f, first, second, tolerance] = call.arguments()?;
    let (mut ends, width) = ([decimal(first)?, decimal(second)?], decimal(tolerance)?);
    if width.numer() <= &Integer::ZERO {
        return Err(tolerance.error("the tolerance must be positive"));
    }
    ends.sort_by(Rational::compare);
    let Some(bracket) = exact::bisect(&real_polynomial(f)?, ends, &width) else {
        return Err(call
            .error("the polynomial must have values of opposite signs at the two ends")
            .hint("`sturmCount(f, a, b)` counts the roots between them, and `realSolutions` finds all real roots"));
    };
    let is_exact = first.as_rational().is_some() && second.as_rational().is_some();
    Ok(Value::sequence(
        bracket.map(|end| if is_exact { Value::from(end) } else { end.to_real().into() }),
    ))
}

fn companion_matrix(call: &Call) -> Outcome {
    let argument = call.argument()?;
    // In a tower with one outer variable, the inner ones are coefficients.
    let (f, variable) = match argument.polynomial()? {
        f if f.ring().variable_count() == 1 && !f.is_constant() => (f.clone(), 0),
        _ => in_one_variable(argument)?,
    };
    if f.is_constant() {
        return Err(argument.error("expected a polynomial of positive degree, found a constant"));
    }
    let own = f.ring().coefficients();
    let field = if *own == Ring::Integers && f.lead_coefficient().inverse().is_none() {
        &Ring::Rationals
    } else {
        own
    };
    let Some(scale) = call.promote(f.lead_coefficient(), field, argument)?.inverse() else {
        return Err(argument.error("the leading coefficient has no inverse"));
    };
    let degree = f.degree_in(variable) as usize;
    let mut matrix = Matrix::zero(field, degree, degree);
    (1..degree).for_each(|row| matrix[(row, row - 1)] = field.one());
    for (exponents, value) in f.terms().skip(1) {
        matrix[(exponents[variable] as usize, degree - 1)] =
            -(&call.promote(value.into_owned(), field, argument)? * &scale);
    }
    Ok(matrix.into())
}

fn multiplication_matrix(call: &Call) -> Outcome {
    let [f, argument] = call.arguments()?;
    let ideal = call.ideal(argument)?;
    require_field(call, argument, ideal.ring())?;
    let f = call.polynomial_in(f, ideal.ring())?;
    Ok(exact::multiplication_matrix(&f, &ideal)
        .map_err(|InfinitelyMany| infinitely_many(argument))?
        .into())
}
