//! The text of rational, real and complex numbers.

use num_complex::Complex64;

use super::{Printer, Style};
use crate::interp::{Outcome, Value};
use crate::number::Rational;

const DEFAULT_PRECISION: usize = 6;
/// A number takes an exponent once it would need more zeros than this for padding.
const MOST_PADDING: i64 = 5;

/// The digits and the exponent of `0.digits * 10^exponent`: `count` of them, or else as few as identify the number.
fn decimal(magnitude: f64, count: Option<usize>) -> (String, i64) {
    let shortest = format!("{magnitude:e}");
    let text = count.map_or(shortest, |count| format!("{magnitude:.*e}", count - 1));
    let (mantissa, exponent) = text.split_once('e').expect("the format has an exponent");
    (mantissa.replace('.', ""), exponent.parse::<i64>().expect("the exponent is an integer") + 1)
}

impl Printer<'_> {
    /// The number of significant digits that `printingPrecision` asks for; `None` for all.
    pub fn precision(&self) -> Option<usize> {
        match self.interpreter.global("printingPrecision").value() {
            Value::Small(0) => None,
            Value::Small(digits @ 1..) => Some(digits as usize),
            _ => Some(DEFAULT_PRECISION),
        }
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

    pub fn real(&mut self, real: f64) -> Outcome<()> {
        self.real_to(real, self.precision())
    }

    fn real_to(&mut self, real: f64, count: Option<usize>) -> Outcome<()> {
        let external = self.style == Style::External;
        self.push(if real < 0.0 { "-" } else { "" })?;
        if !real.is_finite() {
            return self.push(match (real.is_nan(), self.style) {
                (true, Style::External) => "(toRR infinity - toRR infinity)",
                (true, _) => "NotANumber",
                (false, Style::External) => "toRR infinity",
                (false, Style::Tex) => "\\infty",
                (false, _) => "infinity",
            });
        }
        // Seventeen digits identify any machine number, of which Macaulay2 shows at most sixteen.
        let count = if external { Some(17) } else { count.map(|count| count.min(16)) };
        let (digits, exponent) = decimal(real.abs(), count);
        self.decimal(&digits, exponent, f64::MANTISSA_DIGITS as usize)
    }

    /// Lays out the number `0.digits * 10^exponent`, which has `bits` bits of precision.
    pub fn decimal(&mut self, digits: &str, exponent: i64, bits: usize) -> Outcome<()> {
        let digits = digits.trim_end_matches('0');
        let length = digits.len() as i64;
        if self.style == Style::External {
            return match exponent {
                _ if digits.is_empty() => write!(self, ".0p{bits}"),
                0 => write!(self, ".{digits}p{bits}"),
                _ => write!(self, ".{digits}p{bits}e{exponent}"),
            };
        }
        if digits.is_empty() {
            self.push("0")
        } else if exponent < -MOST_PADDING || exponent - length > MOST_PADDING {
            let (first, rest) = digits.split_at(1);
            let point = if rest.is_empty() { "" } else { "." };
            match self.style {
                Style::Tex => write!(self, "{first}{point}{rest} \\cdot 10^{{{}}}", exponent - 1),
                _ => write!(self, "{first}{point}{rest}e{}", exponent - 1),
            }
        } else if exponent <= 0 {
            write!(self, ".{}{digits}", "0".repeat(-exponent as usize))
        } else if exponent >= length {
            write!(self, "{digits}{}", "0".repeat((exponent - length) as usize))
        } else {
            let (whole, fraction) = digits.split_at(exponent as usize);
            write!(self, "{whole}.{fraction}")
        }
    }

    /// Both parts are shown to the same decimal place, so one that is tiny beside the other is left out.
    pub fn complex(&mut self, complex: Complex64) -> Outcome<()> {
        if self.style == Style::External {
            return self.joined("toCC(", &[complex.re.into(), complex.im.into()], ",", ")");
        }
        let precision = self.precision().filter(|_| complex.is_finite());
        let place = |part: f64| decimal(part.abs(), None).1;
        let mut text = |part: f64| -> Outcome<String> {
            let count = precision.map(|count| {
                count as i64 + place(part) - place(complex.re.abs().max(complex.im.abs()))
            });
            let start = self.text.len();
            if part != 0.0 && count.is_none_or(|count| count > 0) {
                self.real_to(part, count.map(|count| count as usize))?;
            }
            Ok(self.text.split_off(start))
        };
        let (real, imaginary) = (text(complex.re)?, text(complex.im)?);
        self.complex_parts(&real, &imaginary)
    }

    /// Joins the texts of a real and an imaginary part, each empty if that part is not to be shown.
    pub fn complex_parts(&mut self, real: &str, imaginary: &str) -> Outcome<()> {
        let (unit, times) =
            if self.style == Style::Tex { ("\\mathbf{i}", "\\,") } else { ("ii", "*") };
        let plus = if real.is_empty() || imaginary.starts_with('-') { "" } else { "+" };
        match imaginary {
            "" => self.push(if real.is_empty() { "0" } else { real }),
            "1" | "-1" => write!(self, "{real}{plus}{}{unit}", imaginary.trim_end_matches('1')),
            _ => write!(self, "{real}{plus}{imaginary}{times}{unit}"),
        }
    }
}
