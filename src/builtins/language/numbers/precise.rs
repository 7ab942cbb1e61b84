//! Floating-point numbers that a machine number cannot hold, and the constant `pi`.

use std::hash::{Hash, Hasher};

use num_complex::Complex64;
use num_traits::Zero;

use super::MACHINE_BITS;
use crate::builtins::prelude::*;
use crate::number::float::{BigComplex, BigComplexExt, BigReal, ComplexExt, Real};
use crate::poly::Notation;

pub static CONSTANT: Class = Class::new("Constant", "a constant", &class::NUMBER);

/// It takes the precision of whatever it is combined with.
pub struct Pi;

impl Object for Pi {
    fn class(&self) -> &'static Class {
        &CONSTANT
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        out.push("pi")
    }

    fn tex(&self, out: &mut Printer) -> Outcome<()> {
        out.push("\\pi")
    }

    fn approximate(&self) -> Option<Complex64> {
        Some(std::f64::consts::PI.into())
    }
}

/// A real or complex number whose precision or size is not that of a machine number.
#[derive(PartialEq)]
pub struct Precise {
    pub number: BigComplex,
    is_complex: bool,
}

impl Precise {
    /// The number as a value, which is a machine number if that loses nothing.
    pub fn value(number: BigComplex, is_complex: bool) -> Value {
        let rough = number.rough();
        let fits = |part: &BigReal, rough: f64| part.is_zero() || rough.is_normal();
        match number.precision() == MACHINE_BITS
            && fits(&number.re, rough.re)
            && fits(&number.im, rough.im)
        {
            true if is_complex => rough.into(),
            true => rough.re.into(),
            false => Value::object(Precise { number, is_complex }),
        }
    }

    pub fn real(number: BigReal) -> Value {
        let zero = BigReal::from_f64(0.0, number.precision());
        Precise::value(BigComplex::new(number, zero), false)
    }

    pub fn bits(&self) -> usize {
        self.number.precision()
    }

    /// How many significant digits are due.
    fn digits(&self, out: &Printer) -> usize {
        let meaningful = ((self.bits() as f64 * std::f64::consts::LOG10_2) as usize).max(1);
        match out.style() {
            Style::External => meaningful + 2,
            _ => out.precision().map_or(meaningful, |digits| digits.min(meaningful)),
        }
    }

    fn write_part(&self, out: &mut Printer, part: &BigReal, count: usize) -> Outcome<()> {
        let (digits, exponent) = part.decimal_digits(count);
        out.push(if part.is_negative() { "-" } else { "" })?;
        out.decimal(&digits, exponent, self.bits())
    }

    fn write_complex(&self, out: &mut Printer) -> Outcome<()> {
        let BigComplex { re, im } = &self.number;
        let (due, larger) = (self.digits(out), if re.abs() < im.abs() { im } else { re });
        let place = Notation::last_place(due, larger.binary_exponent().unwrap_or(0));
        let count = |part: &BigReal| {
            let count = (!part.is_zero()).then(|| place + part.decimal_digits(due).1 + 1)?;
            (count > 0).then_some(due.min(count as usize))
        };
        let (real, imaginary) = (count(re), count(im));
        if real.is_some() || imaginary.is_none() {
            self.write_part(out, re, real.unwrap_or(due))?;
        }
        let Some(count) = imaginary else { return Ok(()) };
        out.push(if im.is_negative() {
            "-"
        } else if real.is_some() {
            "+"
        } else {
            ""
        })?;
        let size = Printer::new(out.interpreter, out.style())
            .finish(|out| self.write_part(out, &im.abs(), count))?;
        if size == "1" { out.push("ii") } else { write!(out, "{size}*ii") }
    }
}

impl Object for Precise {
    fn class(&self) -> &'static Class {
        if self.is_complex { &class::CC } else { &class::RR }
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        if self.is_complex {
            self.write_complex(out)
        } else {
            self.write_part(out, &self.number.re, self.digits(out))
        }
    }

    fn external(&self, out: &mut Printer) -> Outcome<()> {
        if !self.is_complex {
            return self.write(out);
        }
        out.joined(
            "toCC(",
            &[&self.number.re, &self.number.im].map(|part| Precise::real(part.clone())),
            ",",
            ")",
        )
    }

    fn tex(&self, out: &mut Printer) -> Outcome<()> {
        out.number_in_tex(|out| self.write(out))
    }

    fn same(&self, other: &dyn Object) -> bool {
        other
            .downcast::<Precise>()
            .is_some_and(|other| self == other && self.bits() == other.bits())
    }

    fn hash_into(&self, mut state: &mut dyn Hasher) {
        (self.number.re.to_f64() + 0.0).to_bits().hash(&mut state);
    }

    fn approximate(&self) -> Option<Complex64> {
        Some(self.number.rough())
    }
}

/// Whether `rough`, the nearest machine number, can stand for the number.
pub fn fits_machine(number: &Value, rough: Complex64) -> bool {
    match number {
        Value::Integer(_) => rough.is_finite(),
        Value::Rational(rational) => rough.re.is_normal() || rational.is_zero(),
        _ => number.downcast::<Precise>().is_none(),
    }
}

/// A finite number rounded to `bits` bits.
pub fn widen(number: &Value, bits: usize) -> Option<BigComplex> {
    let real = |part| Some(BigComplex::new(part, BigReal::from_f64(0.0, bits)));
    if let Some(rational) = number.as_rational() {
        real(BigReal::from_rational(&rational, bits))
    } else if let Some(precise) = number.downcast::<Precise>() {
        Some(precise.number.with_precision(bits))
    } else if number.downcast::<Pi>().is_some() {
        real(BigReal::pi(bits))
    } else {
        number
            .as_complex()
            .filter(|rough| rough.is_finite())
            .map(|rough| BigComplex::from_rough(rough, bits))
    }
}
