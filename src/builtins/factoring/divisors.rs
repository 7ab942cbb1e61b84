//! Factors, common divisors and common multiples of polynomials.

use crate::builtins::prelude::*;
use crate::number::theory;
use crate::poly::factor::{Factorization, factor};
use crate::poly::gcd::{gcd, lcm};
use crate::poly::{Element, Polynomial, PolynomialRing, inverse_modulo};

const PAIR: &str = "RingElement, RingElement|Number";
const REVERSED: &str = "Number, RingElement";

pub static BUILTINS: &[Builtin] = &[
    method("factor", "RingElement", factor_element)
        .doc("factor f", "The factorization into irreducible polynomials: a list of powers, with any constant other than 1 last.")
        .example("QQ[x,y]; factor(2*x^3 - 2*x*y^2)", "(x)*(x-y)*(x+y)*(2)"),
    method("gcd", PAIR, |call| on_pair(call, gcd))
        .doc("gcd(f, g)", "The greatest common divisor, scaled like a member of a Gröbner basis.")
        .example("QQ[x]; gcd(x^4 - 1, x^6 - 1)", "x^2-1"),
    method("gcd", REVERSED, |call| on_pair(call, gcd)).doc("gcd(c, f)", "The same as gcd(f, c)."),
    method("lcm", PAIR, |call| on_pair(call, lcm))
        .doc("lcm(f, g)", "The product divided by the gcd.")
        .example("QQ[x,y]; lcm(2*x, x*y)", "2*x*y"),
    method("lcm", REVERSED, |call| on_pair(call, lcm)).doc("lcm(c, f)", "The same as lcm(f, c)."),
    method("gcdCoefficients", PAIR, gcd_coefficients)
        .doc("gcdCoefficients(f, g)", "In one variable over a field, the list {d, s, t} in which d is the monic gcd and equals s*f + t*g.")
        .example("QQ[x]; gcdCoefficients(x^2 - 1, x^2 + x)", "{x+1, -1, 1}"),
    method("gcdCoefficients", REVERSED, gcd_coefficients).doc("gcdCoefficients(c, f)", "The same for a constant."),
    method("isPrime", "RingElement", is_prime)
        .doc("isPrime f", "Whether f generates a prime ideal; in a polynomial ring, whether f is irreducible or zero.")
        .example("QQ[x]; isPrime(x^4 + 1)", "true"),
];

fn factor_element(call: &Call) -> Outcome {
    let argument = call.argument()?;
    match argument.element()? {
        Element::Fraction(fraction) => {
            let parts = [fraction.numerator(), fraction.denominator()];
            let parts = parts.map(|part| product_of_factors(part, argument));
            Ok(Value::list_of(&class::DIVIDE, parts.into_iter().collect::<Outcome<_>>()?))
        }
        Element::Polynomial(polynomial) => product_of_factors(&polynomial, argument),
        constant => Ok(product([], constant)),
    }
}

fn factorization(polynomial: &Polynomial, argument: Argument) -> Outcome<Factorization> {
    factor(polynomial).map_err(|error| argument.error(error))
}

fn product_of_factors(polynomial: &Polynomial, argument: Argument) -> Outcome {
    let ring = polynomial.ring();
    if polynomial.is_zero() || ring.is_declared_field() {
        return Ok(product([], polynomial.clone().into()));
    }
    let Factorization { unit, factors } = factorization(polynomial, argument)?;
    let powers = factors.into_iter().map(|(base, exponent)| (base.into(), exponent));
    Ok(product(powers, ring.unflatten(&ring.flat().constant(unit)).into()))
}

fn product(powers: impl IntoIterator<Item = (Element, u32)>, unit: Element) -> Value {
    let power = |(base, exponent): (Element, u32)| {
        Value::list_of(&class::POWER, vec![base.into(), exponent.into()])
    };
    let unit = (!unit.is_one()).then_some((unit, 1));
    Value::list_of(&class::PRODUCT, powers.into_iter().chain(unit).map(power).collect())
}

/// The two arguments, in a polynomial ring in which factors are unique.
fn pair(call: &Call) -> Outcome<(PolynomialRing, [Polynomial; 2])> {
    let (ring, pair) = call.polynomials(call.all())?;
    if !ring.relations().is_empty() {
        return Err(call
            .error("common divisors need a polynomial ring, since factors in a quotient ring are not unique")
            .hint("`lift(f, ambient R)` moves f to the ring that R is a quotient of"));
    }
    if !ring.coefficients().is_exact() {
        return Err(
            call.error("common divisors need exact coefficients, not floating-point numbers")
        );
    }
    Ok((ring, [pair[0].flatten(), pair[1].flatten()]))
}

fn on_pair(call: &Call, operation: fn(&Polynomial, &Polynomial) -> Polynomial) -> Outcome {
    let (ring, [left, right]) = pair(call)?;
    Ok(ring.unflatten(&operation(&left, &right)).into())
}

fn gcd_coefficients(call: &Call) -> Outcome {
    let (ring, [left, right]) = pair(call)?;
    let (flat, field) = (ring.flat(), ring.flat().coefficients());
    let mut variables = [left.variables(), right.variables()].concat();
    variables.dedup();
    if variables.len() > 1 || !field.is_field() {
        return Err(call
            .error("the gcd is a combination of the polynomials only in one variable over a field")
            .hint("`h // gens ideal(f, g)` gives the coefficients for any member h of the ideal"));
    }
    let common = gcd(&left, &right).monic();
    let triple = match (left.is_zero(), right.is_zero()) {
        (true, _) => [right, flat.zero(), flat.one()],
        (_, true) => [left, flat.one(), flat.zero()],
        _ => {
            let (left, right) = (left.cofactor(&common), right.cofactor(&common));
            let first = (!right.is_constant()).then(|| inverse_modulo(&left, &right)).flatten();
            let first = first.unwrap_or_else(|| flat.zero());
            let second = (flat.one() - &first * left).cofactor(&right);
            [common, first, second]
        }
    };
    Ok(Value::list(triple.iter().map(|member| ring.unflatten(member))))
}

fn is_prime(call: &Call) -> Outcome {
    let argument = call.argument()?;
    let element = argument.element()?;
    let Some(polynomial) = element.as_polynomial().filter(|_| !element.ring().is_field()) else {
        return Ok(element.is_zero().into());
    };
    if !polynomial.ring().relations().is_empty() {
        return Ok(call.ideal(argument)?.is_prime().into());
    }
    if polynomial.is_zero() {
        return Ok(true.into());
    }
    let Factorization { unit, factors } = factorization(polynomial, argument)?;
    Ok(Value::from(match (&factors[..], &unit) {
        ([], Element::Integer(content)) => theory::is_prime(&content.abs()),
        ([(_, 1)], _) => unit.inverse().is_some(),
        _ => false,
    }))
}
