//! The operators on ring elements.

use super::fields::fraction_field;
use crate::builtins::prelude::*;
use crate::module::Module;
use crate::poly::{Element, Matrix, Ring};

/// Two operands. The methods for two plain numbers belong to the language and come first.
const PAIR: &str = "RingElement, RingElement|Number";
const REVERSED: &str = "Number, RingElement";

pub static BUILTINS: &[Builtin] = &[
    method("+", PAIR, add)
        .doc("f + g", "The sum, in the larger ring.")
        .example("QQ[x]; x + 1/2", "x+1/2"),
    method("+", REVERSED, add).doc("c + f", "The sum."),
    method("+", "RingElement", |call| Ok(call.argument()?.into())).doc("+f", "The element itself."),
    method("-", PAIR, subtract).doc("f - g", "The difference.").example("QQ[x]; x - 1", "x-1"),
    method("-", REVERSED, subtract).doc("c - f", "The difference."),
    method("-", "RingElement", |call| Ok((-call.argument()?.element()?).into()))
        .doc("-f", "The negative."),
    method("*", PAIR, multiply)
        .doc("f * g", "The product.")
        .example("QQ[x]; (x + 1)*(x - 1)", "x^2-1"),
    method("*", REVERSED, multiply).doc("c * f", "The multiple."),
    method("/", PAIR, divide).doc(
        "f / g",
        "The quotient. It is a fraction, even if exact, unless g is a number or a coefficient.",
    ),
    method("/", REVERSED, divide).doc("c / f", "The quotient."),
    method("//", PAIR, quotient)
        .doc("f // g", "The quotient in the division algorithm.")
        .example("QQ[x]; (x^3 + 1) // (x - 1)", "x^2+x+1"),
    method("//", REVERSED, quotient).doc("c // f", "The quotient in the division algorithm."),
    method("%", PAIR, remainder)
        .doc("f % g", "The remainder in the division algorithm.")
        .example("QQ[x]; (x^3 + 1) % (x - 1)", "2"),
    method("%", REVERSED, remainder).doc("c % f", "The remainder in the division algorithm."),
    method("quotientRemainder", "RingElement|Number, RingElement|Number", |call| {
        division(call).map(|(quotient, remainder)| Value::pair(quotient, remainder))
    })
    .doc("quotientRemainder(f, g)", "The pair (f // g, f % g).")
    .example("QQ[x]; quotientRemainder(x^2 + 2, x - 1)", "(x+1,3)"),
    method("^", "RingElement, ZZ", power)
        .doc("f^n", "The power. A negative one needs a unit.")
        .example("QQ[x]; (x + 1)^2", "x^2+2*x+1"),
    method("==", PAIR, equal)
        .doc("f == g", "Equality in the larger ring.")
        .example("QQ[x]; x - x == 0", "true"),
    method("==", REVERSED, equal).doc("c == f", "Equality in the ring of f."),
    method("?", PAIR, compare)
        .doc("f < g", "Compares term by term from the top, monomial and then coefficient.")
        .example("QQ[x,y]; x > y", "true"),
    method("?", REVERSED, compare).doc("c < f", "Compares in the ring of f."),
    method("numerator", "RingElement", |call| Ok(parts(call)?.0.into()))
        .doc("numerator f", "The numerator of a fraction in lowest terms.")
        .example("QQ[x]; numerator((x^2 - x)/x^2)", "x-1"),
    method("denominator", "RingElement", |call| Ok(parts(call)?.1.into()))
        .doc("denominator f", "The denominator of a fraction in lowest terms.")
        .example("QQ[x]; denominator((x^2 - x)/x^2)", "x"),
    method("isUnit", "RingElement|Number", |call| {
        Ok(call.inverse(&call.argument()?.element()?)?.is_some().into())
    })
    .doc("isUnit f", "Whether f has an inverse in its ring.")
    .example("Q = QQ[x,y]/(x*y - 1); isUnit x", "true"),
];

fn combine(call: &Call, operation: impl Fn(&Element, &Element) -> Element) -> Outcome {
    if let [Value::Element(left), Value::Element(right)] = call.values
        && let (Element::Polynomial(first), Element::Polynomial(second)) = (&**left, &**right)
        && first.ring() == second.ring()
    {
        return Ok(operation(left, right).into());
    }
    let (left, right) = call.element_pair()?;
    Ok(operation(&left, &right).into())
}

fn add(call: &Call) -> Outcome {
    combine(call, |left, right| left + right)
}

fn subtract(call: &Call) -> Outcome {
    combine(call, |left, right| left - right)
}

fn multiply(call: &Call) -> Outcome {
    combine(call, |left, right| left * right)
}

fn equal(call: &Call) -> Outcome {
    call.element_pair().map(|(left, right)| (left == right).into())
}

fn compare(call: &Call) -> Outcome {
    call.element_pair().map(|(left, right)| call.comparison(left.compare(&right)))
}

fn divide(call: &Call) -> Outcome {
    let (dividend, divisor) = call.element_pair()?;
    let ([_, written], ring) = (call.arguments()?, divisor.ring());
    if divisor.is_zero() {
        let failure = call.error("division by zero");
        let is_plain = written.element()?.is_zero();
        return Err(if is_plain {
            failure
        } else {
            failure.note(format!("the divisor is 0 in {}", call.ring_name(&ring)))
        });
    }
    let stays = written.element()?.ring() != ring || !ring.is_exact();
    if stays && let Some(inverse) = divisor.inverse() {
        return Ok((dividend * inverse).into());
    }
    let field = fraction_field(call, &ring)?;
    // Modulo relations, no gcd of the representatives shows that a quotient is exact.
    if !ring.is_field()
        && dividend
            .as_polynomial()
            .is_some_and(|above| !above.is_constant() && !above.ring().relations().is_empty())
        && let (quotient, remainder) = call.divide_with_remainder(&dividend, &divisor)?
        && remainder.is_zero()
    {
        return call.promote(quotient, &field, written).map(Value::from);
    }
    Ok((call.promote(dividend, &field, written)?
        * call.promote(divisor, &field, written)?.reciprocal())
    .into())
}

fn quotient(call: &Call) -> Outcome {
    Ok(division(call)?.0.into())
}

fn remainder(call: &Call) -> Outcome {
    Ok(division(call)?.1.into())
}

fn division(call: &Call) -> Outcome<(Element, Element)> {
    let (dividend, divisor) = call.element_pair()?;
    call.divide_with_remainder(&dividend, &divisor)
}

impl Call<'_> {
    /// The quotient and the remainder of two elements of one ring.
    pub(super) fn divide_with_remainder(
        &self,
        dividend: &Element,
        divisor: &Element,
    ) -> Outcome<(Element, Element)> {
        let ring = dividend.ring();
        match (dividend, divisor) {
            _ if divisor.is_zero() => Ok((ring.zero(), dividend.clone())),
            _ if ring.is_field() => Ok((dividend * divisor.reciprocal(), ring.zero())),
            (Element::Polynomial(above), Element::Polynomial(below))
                if above.ring().relations().is_empty() =>
            {
                let (quotient, remainder) = above.flatten().div_rem(&below.flatten());
                Ok((
                    above.ring().unflatten(&quotient).into(),
                    above.ring().unflatten(&remainder).into(),
                ))
            }
            _ => {
                let [above, below] =
                    [dividend, divisor].map(|entry| Matrix::from_row(&ring, [entry.clone()]));
                let quotient = Module::free(&ring, 1).span(below).cofactors(&above)[(0, 0)].clone();
                Ok((quotient.clone(), dividend - quotient * divisor))
            }
        }
    }

    /// The inverse of a unit of any ring.
    pub(super) fn inverse(&self, element: &Element) -> Outcome<Option<Element>> {
        let (direct, ring) = (element.inverse(), element.ring());
        if direct.is_some() || ring.as_polynomials().is_none_or(|ring| ring.relations().is_empty())
        {
            return Ok(direct);
        }
        let (quotient, remainder) = self.divide_with_remainder(&ring.one(), element)?;
        Ok(remainder.is_zero().then_some(quotient))
    }
}

fn power(call: &Call) -> Outcome {
    let [base, exponent] = call.arguments()?;
    let (mut element, exponent) = (base.element()?, exponent.integer()?);
    if exponent.is_negative() {
        if let Some(series) =
            element.as_polynomial().filter(|series| series.ring().is_written_rising())
        {
            element = Element::Fraction(series.clone().into());
        }
        element = call.inverse(&element)?.ok_or_else(|| match element.is_zero() {
            true => call.error("division by zero"),
            false => base.error("a negative power needs a unit").hint("`1/f^n` is a fraction"),
        })?;
    }
    let ring = element.ring();
    let stays_small = match &ring {
        Ring::Polynomials(ring) => {
            ring.is_finite_dimensional() && !ring.coefficients().characteristic().is_zero()
        }
        _ => ring.base().is_none(),
    };
    match exponent.abs().small() {
        Some(word) => Ok(element.pow(word as u64).into()),
        None if stays_small => Ok(element.pow_by_squaring(&exponent.abs()).into()),
        None => Err(call.error("this exponent is too large: the limit here is 2^63 - 1")),
    }
}

fn parts(call: &Call) -> Outcome<(Element, Element)> {
    Ok(match call.argument()?.element()? {
        Element::Fraction(fraction) => {
            (fraction.numerator().clone().into(), fraction.denominator().clone().into())
        }
        whole => (whole.clone(), whole.ring().one()),
    })
}
