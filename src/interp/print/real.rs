//! The text of rational, real and complex numbers.

use num_complex::Complex64;

use super::{Printer, Style};
use crate::interp::{Outcome, Value};
use crate::number::Rational;
use crate::poly::{Notation, write_decimal};

impl Printer<'_> {
    /// Shows this many significant digits, whatever `printingPrecision` is.
    pub fn with_precision(self, digits: usize) -> Self {
        Printer { digits: Some(digits), ..self }
    }

    /// The number of significant digits that `printingPrecision` asks for; `None` for all.
    pub fn precision(&self) -> Option<usize> {
        let digits = self.digits.unwrap_or_else(|| {
            match self.interpreter.global("printingPrecision").value() {
                Value::Small(digits @ 0..) => digits as usize,
                _ => Notation::COMPACT.digits,
            }
        });
        (digits > 0).then_some(digits)
    }

    /// As `precision`, but no more digits than a machine number is sure to have right.
    pub fn machine_digits(&self) -> usize {
        self.precision().unwrap_or(usize::MAX).min(f64::DIGITS as usize)
    }

    pub fn rational(&mut self, rational: &Rational) -> Outcome<()> {
        let (numerator, denominator) = (rational.numer(), rational.denom());
        match self.style {
            Style::External => write!(self, "{numerator}/{denominator}"),
            _ if denominator.is_one() => write!(self, "{numerator}"),
            Style::Tex if numerator.is_negative() => {
                write!(self, "-\\frac{{{}}}{{{denominator}}}", numerator.abs())
            }
            Style::Tex => write!(self, "\\frac{{{numerator}}}{{{denominator}}}"),
            _ => write!(self, "{numerator}/{denominator}"),
        }
    }

    fn float(&mut self, write: impl FnOnce(Notation, &mut String)) -> Outcome<()> {
        let notation = Notation { digits: self.machine_digits(), ..Notation::COMPACT };
        let plainly = |out: &mut Printer| {
            write(notation, &mut out.text);
            Ok(())
        };
        if self.style == Style::Tex { self.number_in_tex(plainly) } else { plainly(self) }
    }

    pub fn real(&mut self, real: f64) -> Outcome<()> {
        if self.style != Style::External {
            return self.float(|notation, text| notation.real(text, real));
        }
        if !real.is_finite() {
            return self.push(if real.is_nan() {
                "(log 0 - log 0)"
            } else if real < 0.0 {
                "(log 0)"
            } else {
                "(-log 0)"
            });
        }
        // Seventeen digits identify any machine number.
        let text = format!("{:.16e}", real.abs());
        let (mantissa, exponent) = text.split_once('e').unwrap_or_default();
        self.push(if real < 0.0 { "-" } else { "" })?;
        self.decimal(
            &mantissa.replace('.', ""),
            exponent.parse().unwrap_or_default(),
            f64::MANTISSA_DIGITS as usize,
        )
    }

    /// Lays out a number of `bits` bits whose first digit has the weight `10^exponent`.
    pub fn decimal(&mut self, digits: &str, exponent: i64, bits: usize) -> Outcome<()> {
        match (digits.trim_end_matches('0'), self.style) {
            ("", Style::External) => write!(self, ".0p{bits}"),
            ("", _) => self.push("0"),
            (digits, Style::External) if exponent == -1 => write!(self, ".{digits}p{bits}"),
            (digits, Style::External) => write!(self, ".{digits}p{bits}e{}", exponent + 1),
            (digits, _) => {
                write_decimal(&mut self.text, digits, exponent);
                Ok(())
            }
        }
    }

    pub fn complex(&mut self, complex: Complex64) -> Outcome<()> {
        match self.style {
            Style::External => {
                self.joined("toCC(", &[complex.re.into(), complex.im.into()], ",", ")")
            }
            _ => self.float(|notation, text| notation.complex(text, complex)),
        }
    }

    /// Sets in LaTeX the real or complex number that `write` gives as plain text.
    pub fn number_in_tex(
        &mut self,
        write: impl FnOnce(&mut Printer) -> Outcome<()>,
    ) -> Outcome<()> {
        let plain = Printer::new(self.interpreter, Style::Plain).finish(write)?;
        let exponent = regex_lite::Regex::new(r"(\d)e(-?\d+)").expect("the pattern is valid");
        let text = exponent.replace_all(&plain, r"$1 \cdot 10^{$2}");
        self.push(
            &text.replace("infinity", "\\infty").replace('*', "\\,").replace("ii", "\\mathbf{i}"),
        )
    }
}
