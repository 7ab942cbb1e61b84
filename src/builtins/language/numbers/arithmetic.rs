//! The arithmetic operators on numbers.

use num_complex::Complex64;
use num_traits::{Num, Signed, Zero};

use super::{Pair, Precise, is_complex};
use crate::builtins::prelude::*;
use crate::number::float::{BigComplex, BigComplexExt};
use crate::number::{Integer, Rational, RationalExt};

/// Extra bits for a result that takes several roundings.
pub(super) const GUARD_BITS: usize = 64;

pub static BUILTINS: &[Builtin] = &[
    method("+", "Number, Number", |call| combine(call, Operator::Plus))
        .doc("x + y", "The sum, in the first of ZZ, QQ, RR and CC that holds both numbers.")
        .example("1/2 + 1", "3/2"),
    method("+", "Number", |call| Ok(call.argument()?.into())).doc("+x", "The number itself."),
    method("-", "Number, Number", |call| combine(call, Operator::Minus))
        .doc("x - y", "The difference.")
        .example("1/2 - 1", "-1/2"),
    method("-", "Number", |call| call.binary(Operator::Times, &Value::Small(-1), &call.values[0]))
        .doc("-x", "The negative."),
    method("*", "Number, Number", |call| combine(call, Operator::Times))
        .doc("x * y", "The product.")
        .example("2^40 * 2^40", "1208925819614629174706176"),
    method("/", "Number, Number", |call| combine(call, Operator::Divide))
        .doc(
            "x / y",
            "The quotient. That of two integers is a rational number, even if it is whole.",
        )
        .example("4/6", "2/3"),
    method("//", "ZZ, ZZ", |call| divide(call).map(|(quotient, _)| quotient.into()))
        .doc("m // n", "The quotient that leaves a remainder from 0 to abs n - 1; 0 if n is 0.")
        .example("(-7) // 2", "-4"),
    method("//", "Number, Number", |call| combine(call, Operator::Divide))
        .doc("x // y", "In a field every division is exact, so this is x / y."),
    method("%", "ZZ, ZZ", |call| divide(call).map(|(_, remainder)| remainder.into()))
        .doc("m % n", "The remainder, from 0 to abs n - 1; m if n is 0.")
        .example("(-7) % 2", "1"),
    method("%", "QQ|RR|CC, Number", remainder_in_field)
        .doc("x % y", "In a field every division is exact, so this is 0."),
    method("%", "ZZ, QQ|RR|CC", remainder_in_field).doc("n % y", "Also 0."),
    method("quotientRemainder", "ZZ, ZZ", |call| {
        divide(call).map(|(quotient, rest)| Value::pair(quotient, rest))
    })
    .doc("quotientRemainder(m, n)", "The sequence (m // n, m % n).")
    .example("quotientRemainder(-100, 7)", "(-15,5)"),
    method("^", "Number, Number", power)
        .doc("x ^ y", "The power. It is exact if x is exact and y is an integer.")
        .example("{2^-2, 4^(1/2), (-8)^(1/3)}", "{1/4, 2, -2}"),
];

/// Division with a remainder that is not negative.
fn divide(call: &Call) -> Outcome<(Integer, Integer)> {
    let [dividend, divisor] = call.arguments()?;
    let (dividend, divisor) = (dividend.integer()?, divisor.integer()?);
    if divisor.is_zero() {
        return Ok((divisor, dividend));
    }
    let (quotient, remainder) = dividend.div_rem(&divisor);
    Ok(if remainder.is_negative() {
        (quotient - divisor.signum(), remainder + divisor.abs())
    } else {
        (quotient, remainder)
    })
}

fn remainder_in_field(call: &Call) -> Outcome {
    let [dividend, divisor] = call.arguments()?;
    if is_zero(&divisor) {
        return Ok(dividend.into());
    }
    call.binary(Operator::Times, &Value::Small(0), &combine(call, Operator::Plus)?)
}

fn is_zero(number: &Value) -> bool {
    match number {
        Value::Small(small) => *small == 0,
        Value::Integer(_) => false,
        Value::Rational(rational) => rational.is_zero(),
        Value::Real(real) => *real == 0.0,
        Value::Complex(complex) => complex.is_zero(),
        _ => number.downcast::<Precise>().is_some_and(|precise| precise.number.is_zero()),
    }
}

fn in_field<T: Num>(operator: Operator, left: T, right: T) -> T {
    match operator {
        Operator::Plus => left + right,
        Operator::Minus => left - right,
        Operator::Times => left * right,
        _ => left / right,
    }
}

fn combine(call: &Call, operator: Operator) -> Outcome {
    let [left, right] = call.arguments()?;
    if operator == Operator::Divide && is_zero(&right) {
        return Err(call.error("division by zero").label(right.span, "this is zero"));
    }
    if left.is(&class::INFINITE_NUMBER) || right.is(&class::INFINITE_NUMBER) {
        return with_infinity(call, |a, b| in_field(operator, a, b));
    }
    let complex = is_complex(&left) || is_complex(&right);
    let precisely = |a: BigComplex, b: BigComplex| match complex {
        true => Precise::value(in_field(operator, a, b), true),
        false => Precise::real(in_field(operator, a.re, b.re)),
    };
    let rough = match (Pair::of(left, right)?, operator) {
        (Pair::Integers(a, b), Operator::Divide) => return Ok(Rational::new(a, b).into()),
        (Pair::Integers(a, b), _) => return Ok(in_field(operator, a, b).into()),
        (Pair::Rationals(a, b), Operator::Plus) => return Ok(a.plus(&b).into()),
        (Pair::Rationals(a, b), Operator::Minus) => return Ok(a.plus(&-b).into()),
        (Pair::Rationals(a, b), Operator::Times) => return Ok(a.times(&b).into()),
        (Pair::Rationals(a, b), _) => return Ok(a.times(&b.recip()).into()),
        (Pair::Precise(a, b), _) => return Ok(precisely(a, b)),
        (Pair::Reals(a, b), _) => in_field(operator, a, b).into(),
        (Pair::Complexes(a, b), _) => in_field(operator, a, b),
    };
    let is_true_zero = rough.is_zero()
        && (matches!(operator, Operator::Plus | Operator::Minus)
            || is_zero(&left)
            || is_zero(&right));
    match (!in_range(rough) && !is_true_zero).then(|| Pair::precise(&left, &right)).flatten() {
        Some(Pair::Precise(a, b)) => Ok(precisely(a, b)),
        _ => Ok(if complex { rough.into() } else { rough.re.into() }),
    }
}

/// Whether a machine result has neither overflowed nor underflowed, and is not zero.
pub(super) fn in_range(rough: Complex64) -> bool {
    rough.is_finite() && (rough.re.is_normal() || rough.im.is_normal())
}

/// An operation on an infinite number, which gives an infinite number or an exact 0 or 1.
fn with_infinity(call: &Call, operation: impl Fn(f64, f64) -> f64) -> Outcome {
    let [left, right] = call.arguments()?;
    let bounded = |operand: Argument| {
        let real = operand.real()?;
        Ok::<_, Failure>(if operand.is(&class::INFINITE_NUMBER) {
            real
        } else {
            real.clamp(f64::MIN, f64::MAX)
        })
    };
    match operation(bounded(left)?, bounded(right)?) {
        f64::INFINITY => Ok(Infinity::Positive.into()),
        f64::NEG_INFINITY => Ok(Infinity::Negative.into()),
        result if result.is_nan() => {
            Err(call.error("this combination of infinite numbers has no value"))
        }
        result => Ok((result as i64).into()),
    }
}

fn power(call: &Call) -> Outcome {
    let [base, exponent] = call.arguments()?;
    if base.is(&class::INFINITE_NUMBER) || exponent.is(&class::INFINITE_NUMBER) {
        return with_infinity(call, f64::powf);
    }
    if is_zero(&base) && exponent.complex()?.re < 0.0 {
        return Err(call.error("division by zero").label(base.span, "this is zero"));
    }
    let fraction = exponent.as_rational();
    match (base.as_rational(), fraction.as_ref().filter(|fraction| fraction.is_integer())) {
        (Some(exact), Some(whole)) => Ok(exact_power(&exact, whole.numer(), base.is(&class::ZZ))),
        _ if !is_complex(&base)
            && base.real()? < 0.0
            && fraction.as_ref().is_some_and(|it| it.denom().residue(2) == 1) =>
        {
            // An odd root of a negative number is taken to be the real one.
            let size = call.binary(
                Operator::Power,
                &call.operate(Operator::Minus, &[base.into()])?,
                &exponent,
            )?;
            let is_odd = fraction.is_some_and(|fraction| fraction.numer().residue(2) == 1);
            if is_odd { call.operate(Operator::Minus, &[size]) } else { Ok(size) }
        }
        _ => inexact_power(base, exponent),
    }
}

fn exact_power(base: &Rational, exponent: &Integer, is_integer: bool) -> Value {
    let is_unit = base.is_integer() && base.numer().bits() <= 1;
    // Any larger exponent is refused for its size, unless the base is 0, 1 or -1, where only its parity counts.
    let fallback = if is_unit { 2 + exponent.residue(2) } else { u64::MAX };
    let power = base.power(exponent.small().map_or(fallback, i64::unsigned_abs));
    let power = if exponent.is_negative() { power.recip() } else { power };
    if is_integer && power.is_integer() { power.into_raw().0.into() } else { power.into() }
}

fn inexact_power(base: Argument, exponent: Argument) -> Outcome {
    let (rough_base, rough_exponent) = (base.complex()?, exponent.complex()?);
    let complex = is_complex(&base) || is_complex(&exponent) || rough_base.re < 0.0;
    let rough = match exponent.value {
        _ if is_zero(&base) => Complex64::from(f64::from(is_zero(&exponent))),
        _ if !complex => rough_base.re.powf(rough_exponent.re).into(),
        &Value::Small(whole) if let Ok(whole) = whole.try_into() => rough_base.powi(whole),
        _ if rough_exponent == 0.5.into() => rough_base.sqrt(),
        _ => rough_base.powc(rough_exponent),
    };
    let fits = super::precise::fits_machine(&base, rough_base)
        && super::precise::fits_machine(&exponent, rough_exponent);
    if !(fits && in_range(rough))
        && let Some(precise) = precise_power(&base, &exponent)
    {
        return Ok(Precise::value(precise, complex));
    }
    Ok(if complex { rough.into() } else { rough.re.into() })
}

/// `None` if the base is zero or a number is not finite.
fn precise_power(base: &Value, exponent: &Value) -> Option<BigComplex> {
    let bits = [base, exponent]
        .into_iter()
        .filter_map(super::precision)
        .min()
        .unwrap_or(super::MACHINE_BITS);
    let wide = super::precise::widen(base, bits + GUARD_BITS).filter(|base| !base.is_zero())?;
    let power = match exponent {
        &Value::Small(whole) if let Ok(whole) = whole.try_into() => wide.powi(whole),
        _ => {
            (wide.logarithm()? * super::precise::widen(exponent, bits + GUARD_BITS)?).exponential()
        }
    };
    Some(power.with_precision(bits))
}
