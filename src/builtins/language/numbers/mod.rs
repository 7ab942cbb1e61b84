//! Numbers, and their promotion from `ZZ` through `QQ` and `RR` to `CC`.

pub mod arithmetic;
pub mod elementary;
pub mod integers;
mod precise;
pub mod random;
pub mod reals;

use num_complex::Complex64;

pub use precise::Precise;

use crate::builtins::prelude::*;
use crate::number::float::BigComplex;
use crate::number::{Integer, Rational};

/// The precision of a machine number.
const MACHINE_BITS: usize = f64::MANTISSA_DIGITS as usize;

/// Two numbers in the smallest domain that holds both, at the lower of their precisions.
pub(super) enum Pair {
    Integers(Integer, Integer),
    Rationals(Rational, Rational),
    Reals(f64, f64),
    Complexes(Complex64, Complex64),
    Precise(BigComplex, BigComplex),
}

impl Pair {
    pub(super) fn of(left: Argument, right: Argument) -> Outcome<Pair> {
        if let (Some(a), Some(b)) = (left.as_integer(), right.as_integer()) {
            return Ok(Pair::Integers(a, b));
        }
        if let (Some(a), Some(b)) = (left.as_rational(), right.as_rational()) {
            return Ok(Pair::Rationals(a, b));
        }
        let (a, b) = (left.complex()?, right.complex()?);
        let fit = precise::fits_machine(&left, a) && precise::fits_machine(&right, b);
        if !fit && let Some(pair) = Pair::precise(&left, &right) {
            return Ok(pair);
        }
        Ok(if is_complex(&left) || is_complex(&right) {
            Pair::Complexes(a, b)
        } else {
            Pair::Reals(a.re, b.re)
        })
    }

    /// `None` if a number is not finite.
    fn precise(left: &Value, right: &Value) -> Option<Pair> {
        let bits = [left, right].into_iter().filter_map(precision).min().unwrap_or(MACHINE_BITS);
        Some(Pair::Precise(precise::widen(left, bits)?, precise::widen(right, bits)?))
    }
}

fn is_complex(number: &Value) -> bool {
    number.class().is(&class::CC)
}

/// The bits of an inexact number. `ii` counts as exact, so that it lowers no precision.
fn precision(number: &Value) -> Option<usize> {
    match number {
        Value::Complex(complex) if **complex == Complex64::I => None,
        Value::Real(_) | Value::Complex(_) => Some(MACHINE_BITS),
        _ => number.downcast::<Precise>().map(Precise::bits),
    }
}

/// The exact value of a finite number that is not complex.
pub(super) fn exact(number: &Value) -> Option<Rational> {
    number.as_rational().or_else(|| {
        let widened = precise::widen(number, precision(number).unwrap_or(MACHINE_BITS))?;
        num_traits::Zero::is_zero(&widened.im).then(|| widened.re.to_rational())
    })
}
