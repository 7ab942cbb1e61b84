//! Roots, exponentials, logarithms and trigonometry, at the precision of the argument.

use num_complex::Complex64;
use num_traits::Zero;

use super::arithmetic::{GUARD_BITS, in_range};
use super::{MACHINE_BITS, Pair, Precise, is_complex, precise, precision};
use crate::builtins::prelude::*;
use crate::number::float::{BigComplex, BigComplexExt, ComplexExt};

/// Declares a function by its method on `f64` and `Complex64`, and its formula in high precision.
macro_rules! function {
    ($name:literal, $method:ident, $formula:expr) => {
        method($name, "Number", |call| {
            evaluate(call.argument()?, f64::$method, Complex64::$method, $formula)
        })
    };
}

pub static BUILTINS: &[Builtin] = &[
    function!("sqrt", sqrt, |z| Some(z.square_root()))
        .doc("sqrt x", "The square root in floating point; complex if x is negative.")
        .example("{sqrt 2, sqrt(-9)}", "{1.41421, 3*ii}"),
    function!("exp", exp, |z| Some(z.exponential()))
        .doc("exp x", "The exponential.")
        .example("exp 1", "2.71828"),
    function!("log", ln, BigComplex::logarithm)
        .doc("log x", "The natural logarithm.")
        .example("log 10", "2.30259"),
    method("log", "Number, Number", logarithm)
        .doc("log(b, x)", "The logarithm of x to the base b."),
    function!("sin", sin, |z| Some(-turned(&sinh(&turned(z)))))
        .doc("sin x", "The sine.")
        .example("sin(pi/6)", ".5"),
    function!("cos", cos, |z| Some(cosh(&turned(z))))
        .doc("cos x", "The cosine.")
        .example("cos 0", "1"),
    function!("tan", tan, |z| Some(-turned(&tanh(&turned(z)))))
        .doc("tan x", "The tangent.")
        .example("tan(pi/4)", "1"),
    method("cot", "Number", |call| reciprocal(call, "tan"))
        .doc("cot x", "The cotangent.")
        .example("cot 1", ".642093"),
    method("sec", "Number", |call| reciprocal(call, "cos"))
        .doc("sec x", "The secant.")
        .example("sec 0", "1"),
    method("csc", "Number", |call| reciprocal(call, "sin"))
        .doc("csc x", "The cosecant.")
        .example("csc(pi/6)", "2"),
    function!("asin", asin, |z| Some(-turned(&(turned(z) + cosine_from(z)).logarithm()?)))
        .doc("asin x", "The inverse sine.")
        .example("asin 1", "1.5708"),
    function!("acos", acos, |z| Some(-turned(&(z + turned(&cosine_from(z))).logarithm()?)))
        .doc("acos x", "The inverse cosine.")
        .example("acos(-1)", "3.14159"),
    function!("atan", atan, arctangent)
        .doc("atan x", "The inverse tangent.")
        .example("atan 1", ".785398"),
    method("atan2", "Number, Number", angle)
        .doc("atan2(y, x)", "The angle of the point (x, y), from -pi to pi.")
        .example("atan2(1, -1)", "2.35619"),
    function!("sinh", sinh, |z| Some(sinh(z)))
        .doc("sinh x", "The hyperbolic sine.")
        .example("sinh 1", "1.1752"),
    function!("cosh", cosh, |z| Some(cosh(z)))
        .doc("cosh x", "The hyperbolic cosine.")
        .example("cosh 0", "1"),
    function!("tanh", tanh, |z| Some(tanh(z)))
        .doc("tanh x", "The hyperbolic tangent.")
        .example("tanh 1", ".761594"),
    function!("asinh", asinh, |z| (z + (z * z + constant_like(1.0, z)).square_root()).logarithm())
        .doc("asinh x", "The inverse hyperbolic sine.")
        .example("asinh 1", ".881374"),
    function!("acosh", acosh, area_cosine)
        .doc("acosh x", "The inverse hyperbolic cosine.")
        .example("acosh 2", "1.31696"),
    function!("atanh", atanh, |z| Some(-turned(&arctangent(&turned(z))?)))
        .doc("atanh x", "The inverse hyperbolic tangent.")
        .example("atanh .5", ".549306"),
    method("Gamma", "Number", gamma)
        .doc("Gamma x", "The gamma function of a real number, in machine precision.")
        .example("Gamma(1/2)", "1.77245"),
];

/// The function on the reals where it is real, and else on the complex numbers.
fn evaluate(
    number: Argument,
    real: fn(f64) -> f64,
    complex: fn(Complex64) -> Complex64,
    formula: fn(&BigComplex) -> Option<BigComplex>,
) -> Outcome {
    let rough = number.complex()?;
    // A negative zero would put the number on the far side of a branch cut.
    let rough = Complex64::new(rough.re, rough.im + 0.0);
    let is_real = !is_complex(&number) && !real(rough.re.clamp(f64::MIN, f64::MAX)).is_nan();
    let result = if is_real { real(rough.re).into() } else { complex(rough) };
    let bits = precision(&number).unwrap_or(MACHINE_BITS);
    if !(precise::fits_machine(&number, rough) && in_range(result))
        && let Some(wide) = precise::widen(&number, bits)
    {
        // The formulas lose to cancellation about as many bits as the argument is small.
        let smallness =
            wide.modulus().binary_exponent().unwrap_or(0).min(0).unsigned_abs() as usize;
        let working =
            precise::widen(&number, bits + GUARD_BITS + smallness.min(4 * bits)).unwrap_or(wide);
        if let Some(result) = formula(&working).map(|result| result.with_precision(bits)) {
            return Ok(if is_real {
                Precise::real(result.re)
            } else {
                Precise::value(result, true)
            });
        }
    }
    Ok(if is_real { result.re.into() } else { result.into() })
}

/// `i*z`.
fn turned(z: &BigComplex) -> BigComplex {
    BigComplex::new(-z.im.clone(), z.re.clone())
}

fn constant_like(value: f64, z: &BigComplex) -> BigComplex {
    BigComplex::from_rough(value.into(), z.precision())
}

fn sinh(z: &BigComplex) -> BigComplex {
    (z.exponential() - (-z).exponential()) * constant_like(0.5, z)
}

fn cosh(z: &BigComplex) -> BigComplex {
    (z.exponential() + (-z).exponential()) * constant_like(0.5, z)
}

fn tanh(z: &BigComplex) -> BigComplex {
    sinh(z) / cosh(z)
}

/// `sqrt(1 - z^2)`.
fn cosine_from(z: &BigComplex) -> BigComplex {
    (constant_like(1.0, z) - z * z).square_root()
}

fn arctangent(z: &BigComplex) -> Option<BigComplex> {
    let one = constant_like(1.0, z);
    Some(
        turned(&((&one - turned(z)).logarithm()? - (one + turned(z)).logarithm()?))
            * constant_like(0.5, z),
    )
}

fn area_cosine(z: &BigComplex) -> Option<BigComplex> {
    let one = constant_like(1.0, z);
    (z + (z + &one).square_root() * (z - one).square_root()).logarithm()
}

fn reciprocal(call: &Call, function: &str) -> Outcome {
    call.binary(Operator::Divide, &1.into(), &call.call(function, call.values)?)
}

fn logarithm(call: &Call) -> Outcome {
    let bits = call.values.iter().filter_map(precision).min().unwrap_or(MACHINE_BITS);
    // With guard bits, log(2, 8) is exactly 3.
    let wide = |number: &Value| {
        call.call("log", &[call.call("numeric", &[(bits + GUARD_BITS).into(), number.clone()])?])
    };
    call.call(
        "numeric",
        &[
            bits.into(),
            call.binary(Operator::Divide, &wide(&call.values[1])?, &wide(&call.values[0])?)?,
        ],
    )
}

fn angle(call: &Call) -> Outcome {
    let [y, x] = call.arguments()?;
    let rough = y.real()?.atan2(x.real()?);
    Ok(if let Pair::Precise(y, x) = Pair::of(y, x)? {
        Precise::real(y.re.atan2(&x.re))
    } else {
        rough.into()
    })
}

/// Stirling's series, after moving the argument up to where that is accurate; Euler's reflection below zero.
fn gamma(call: &Call) -> Outcome {
    use std::f64::consts::{PI, TAU};
    fn positive(x: f64) -> f64 {
        if x < 20.0 {
            return positive(x + 1.0) / x;
        }
        let terms = [1.0 / 1188.0, -1.0 / 1680.0, 1.0 / 1260.0, -1.0 / 360.0, 1.0 / 12.0];
        let series = terms.iter().fold(0.0, |sum, term| sum / (x * x) + term) / x;
        let half = x.powf(x / 2.0);
        half / x.exp() * half * (TAU / x).sqrt() * series.exp()
    }
    let number = call.argument()?;
    match number.real()? {
        x if !(-170.0..=171.0).contains(&x) => {
            Err(number.error("Gamma is limited to arguments from -170 to 171"))
        }
        x if x.fract().is_zero() && x <= 0.0 => Err(number.error("Gamma has a pole here")),
        x if x.fract().is_zero() => Ok((1..x as u32).map(f64::from).product::<f64>().into()),
        x if x < 0.0 => Ok((PI / ((PI * x).sin() * positive(1.0 - x))).into()),
        x => Ok(positive(x).into()),
    }
}
