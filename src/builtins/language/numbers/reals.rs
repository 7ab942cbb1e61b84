//! Rounding, conversion, and the parts of complex numbers.

use num_complex::Complex64;
use num_traits::Signed;

use super::precise::{self, CONSTANT, Pi};
use super::{MACHINE_BITS, Precise, exact, is_complex, precision};
use crate::builtins::prelude::*;
use crate::number::float::{BigComplex, BigComplexExt};
use crate::number::{Integer, Rational, RationalExt};

pub static BUILTINS: &[Builtin] = &[
    class(&CONSTANT).help("The class of pi."),
    constant("pi", || Value::object(Pi)).help("The number pi, at the precision of whatever it is combined with."),
    constant("ii", || Complex64::I.into()).help("The square root of -1."),
    constant("infinity", || Infinity::Positive.into()).help("A value greater than every number."),
    constant("printingPrecision", || 6.into()).help("How many digits of a real number are shown; 0 for all."),
    method("abs", "Number", absolute).doc("abs x", "The absolute value.").example("abs(3 - 4*ii)", "5"),
    method("floor", "Number", |call| Ok(finite(call.argument()?)?.floor().to_integer().into()))
        .doc("floor x", "The greatest integer that is at most x.")
        .example("floor(-9/4)", "-3"),
    method("ceiling", "Number", |call| Ok(ceiling(call.argument()?)?.into()))
        .doc("ceiling x", "The least integer that is at least x.")
        .example("ceiling 2.1", "3"),
    method("round", "Number", round)
        .doc("round x", "The nearest integer. A real half goes to the even one, and a rational half upwards.")
        .example("{round 2.5, round 2.6}", "{2, 3}"),
    method("round", "ZZ, Number", round_to_places).doc("round(n, x)", "The real number x rounded to n decimal places."),
    method("realPart", "Number", |call| part(call.argument()?, false))
        .doc("realPart z", "The real part.")
        .example("realPart(3 - 4*ii)", "3"),
    method("imaginaryPart", "Number", |call| part(call.argument()?, true))
        .doc("imaginaryPart z", "The imaginary part.")
        .example("imaginaryPart(3 - 4*ii)", "-4"),
    method("conjugate", "Number", conjugate).doc("conjugate z", "The complex conjugate.").example("conjugate(1 + ii)", "1-ii"),
    method("norm", "Number|List", norm).doc("norm L", "The greatest absolute value in L.").example("norm {1, -3}", "3"),
    method("numeric", "Number|VisibleList", |call| numeric(call.argument()?, None))
        .doc("numeric x", "The number, or each number in the list, in floating point.")
        .example("numeric pi", "3.14159"),
    method("numeric", "ZZ, Number|VisibleList", |call| call.arguments().and_then(|[bits, x]| numeric(x, Some(bits))))
        .doc("numeric(bits, x)", "The same with this many bits of precision.")
        .example("printingPrecision = 25; numeric(100, pi)", "3.141592653589793238462643"),
    method("toRR", "Number|String", |call| to_real(call.argument()?, None))
        .doc("toRR x", "The number, or the decimal in the string, as a real number.")
        .example("toRR(1/4)", ".25"),
    method("toRR", "ZZ, Number|String", |call| call.arguments().and_then(|[bits, x]| to_real(x, Some(bits))))
        .doc("toRR(bits, x)", "The same with this many bits of precision."),
    method("toCC", "Number, Number?, Number?", to_complex)
        .doc("toCC(x, y)", "The complex number x + y*ii. An integer before one or two numbers is the precision in bits.")
        .example("toCC(1., 2.)", "1+2*ii"),
    method("precision", "Number", |call| Ok(precision(&call.values[0]).map_or(Infinity::Positive.into(), Value::from)))
        .doc("precision x", "The bits of precision; infinity for an exact number.")
        .example("precision 1.5", "53"),
    method("isReal", "Number", |call| Ok((!is_complex(&call.values[0]) || exact(&call.values[0]).is_some()).into()))
        .doc("isReal z", "Whether the imaginary part is exactly zero.")
        .example("isReal ii", "false"),
    method("isFinite", "Number", |call| Ok(precise::widen(&call.values[0], MACHINE_BITS).is_some().into()))
        .doc("isFinite x", "Whether x is a finite number.")
        .example("isFinite log 0", "false"),
    method("clean", "RR, Number", clean)
        .doc("clean(epsilon, z)", "The number with any part smaller than epsilon made zero.")
        .example("clean(1e-10, sin pi)", "0"),
    method("truncate", "Number", |call| Ok(finite(call.argument()?)?.trunc().to_integer().into()))
        .doc("truncate x", "The integer next to x in the direction of zero.")
        .example("truncate(-2.5)", "-2"),
    method("zero", "Thing", |call| Ok(call.equal(&call.values[0], &0.into())?.into()))
        .doc("zero x", "Whether x == 0.")
        .example("zero(1 - 1)", "true"),
];

/// The exact value of the real part.
fn finite(number: Argument) -> Outcome<Rational> {
    exact(&part(number, false)?).ok_or_else(|| number.error("expected a finite number"))
}

pub(super) fn ceiling(number: Argument) -> Outcome<Integer> {
    Ok(finite(number)?.ceil().to_integer())
}

fn nearest(number: &Rational, ties_to_even: bool) -> Integer {
    let shifted = number.plus(&Rational::new(1.into(), 2.into()));
    let rounded = shifted.floor().to_integer();
    if ties_to_even && shifted.is_integer() {
        &rounded - Integer::from(rounded.residue(2))
    } else {
        rounded
    }
}

fn round(call: &Call) -> Outcome {
    let number = call.argument()?;
    Ok(nearest(&finite(number)?, !number.is(&class::QQ)).into())
}

fn round_to_places(call: &Call) -> Outcome {
    let [places, number] = call.arguments()?;
    let scale = places.with(&call.binary(Operator::Power, &10.into(), &places)?).rational()?;
    let rounded = Rational::from(nearest(&finite(number)?.times(&scale), true)) / scale;
    convert(number.with(&rounded.into()), precision(&number).unwrap_or(MACHINE_BITS))
}

fn absolute(call: &Call) -> Outcome {
    let number = call.argument()?;
    Ok(match number.value {
        Value::Small(_) | Value::Integer(_) => number.integer()?.abs().into(),
        Value::Rational(rational) => rational.abs().into(),
        _ if number.is(&class::INFINITE_NUMBER) => Infinity::Positive.into(),
        _ => match number.downcast::<Precise>() {
            Some(precise) if is_complex(&number) => Precise::real(precise.number.modulus()),
            Some(precise) => Precise::real(precise.number.re.abs()),
            None => number.complex()?.norm().into(),
        },
    })
}

fn part(number: Argument, imaginary: bool) -> Outcome {
    Ok(match (number.value, number.downcast::<Precise>()) {
        (_, Some(Precise { number, .. })) => {
            Precise::real(if imaginary { &number.im } else { &number.re }.clone())
        }
        (Value::Complex(complex), _) => if imaginary { complex.im } else { complex.re }.into(),
        _ if imaginary => 0.into(),
        _ => number.into(),
    })
}

fn conjugate(call: &Call) -> Outcome {
    let number = call.argument()?;
    Ok(match (number.value, number.downcast::<Precise>()) {
        (_, Some(precise)) => Precise::value(precise.number.conj(), is_complex(&number)),
        (Value::Complex(complex), _) => complex.conj().into(),
        _ => number.into(),
    })
}

fn norm(call: &Call) -> Outcome {
    let Some(items) = call.values[0].as_list() else { return absolute(call) };
    let norms = items
        .iter()
        .map(|item| call.call("norm", std::slice::from_ref(item)))
        .collect::<Outcome<Vec<_>>>()?;
    if norms.is_empty() { Ok(0.into()) } else { call.call("max", &[norms.into()]) }
}

fn clean(call: &Call) -> Outcome {
    let [epsilon, number] = call.arguments()?;
    let epsilon = epsilon.real()?;
    let cleaned = |part: f64| if part.abs() < epsilon { 0.0 } else { part };
    Ok(match number.value {
        Value::Real(real) => cleaned(*real).into(),
        Value::Complex(complex) => Complex64::new(cleaned(complex.re), cleaned(complex.im)).into(),
        _ if number.complex()?.norm() < epsilon => {
            call.binary(Operator::Times, &0.into(), &number)?
        }
        _ => number.into(),
    })
}

fn bits_or_own(bits: Option<Argument>, number: &Value) -> Outcome<usize> {
    bits.map_or(Ok(precision(number).unwrap_or(MACHINE_BITS)), |bits| Ok(bits.count()?.max(2)))
}

fn convert(number: Argument, bits: usize) -> Outcome {
    let rough = number.complex()?;
    let is_ready = bits == MACHINE_BITS && precise::fits_machine(&number, rough);
    Ok(match (!is_ready).then(|| precise::widen(&number, bits)).flatten() {
        Some(wide) => Precise::value(wide, is_complex(&number)),
        None if is_complex(&number) => rough.into(),
        None => rough.re.into(),
    })
}

fn numeric(number: Argument, bits: Option<Argument>) -> Outcome {
    crate::interp::guard_stack();
    match number.value {
        Value::List(list) => {
            Ok(list.with(number.items()?.map(|item| numeric(item, bits)).collect::<Outcome<_>>()?))
        }
        _ => convert(number, bits_or_own(bits, &number)?),
    }
}

fn to_real(number: Argument, bits: Option<Argument>) -> Outcome {
    let Some(text) = number.as_str() else {
        return number.real().and_then(|_| numeric(number, bits));
    };
    let decimal =
        read_decimal(text.trim()).ok_or_else(|| number.error("expected a decimal number"))?;
    numeric(number.with(&decimal.into()), bits)
}

fn read_decimal(text: &str) -> Option<Rational> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits: Integer = format!("{whole}{fraction}").parse().ok()?;
    let exponent = exponent.parse::<i64>().ok()?.checked_sub(fraction.len() as i64)?;
    let scale = Integer::new(10).pow(exponent.unsigned_abs());
    Some(if exponent < 0 { Rational::new(digits, scale) } else { Rational::from(digits * scale) })
}

fn to_complex(call: &Call) -> Outcome {
    let arguments: Vec<Argument> = call.all().collect();
    let has_bits = arguments.len() == 3 || arguments.len() == 2 && arguments[0].is(&class::ZZ);
    let parts = &arguments[usize::from(has_bits)..];
    let own = parts.iter().filter_map(|part| precision(part)).min().unwrap_or(MACHINE_BITS);
    let bits = if has_bits { arguments[0].count()?.max(2) } else { own };
    let wide = |part: &Argument| {
        precise::widen(part, bits).ok_or_else(|| part.error("expected a finite number"))
    };
    let number = match parts {
        [real, imaginary] => BigComplex::new(
            real.real().and(wide(real))?.re,
            imaginary.real().and(wide(imaginary))?.re,
        ),
        _ => wide(&parts[0])?,
    };
    Ok(Precise::value(number, true))
}
