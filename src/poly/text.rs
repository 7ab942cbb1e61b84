//! Elements as text: Macaulay2's `toString`, and the spaced form that is shown to people.
//!
//! Everything is appended to one buffer, with no allocation for a term with a small coefficient.

use super::monomial::{self, Exponent};
use super::{Element, Fraction, Polynomial};
use crate::control;
use crate::number::{Integer, Rational};
use num_complex::Complex64;
use rayon::prelude::*;
use std::fmt::{self, Debug, Display, Formatter, Write};
use std::ops::Range;

/// The number of terms that one task writes when a long text is shared among threads.
const TERMS_PER_TASK: usize = 1024;
/// About so much of the tasks' text is held at once, apart from the buffer.
const BYTES_PER_ROUND: usize = 8 << 20;
/// A real number takes an exponent once it would need more padding zeros than this.
const MAX_PADDING: i64 = 5;

/// How elements are written.
#[derive(Clone, Copy, Debug)]
pub struct Notation {
    /// `3/2*x^2 - y` rather than Macaulay2's `(3/2)*x^2-y`.
    pub spaced: bool,
    /// The significant digits of a real number; 0 for as many as identify it.
    pub digits: usize,
}

/// A piece of a list's text that can be written apart from the others.
struct Piece<'a> {
    position: usize,
    element: &'a Element,
    terms: Range<usize>,
}

impl Notation {
    pub const SPACED: Notation = Notation { spaced: true, digits: 6 };
    pub const COMPACT: Notation = Notation { spaced: false, digits: 6 };

    pub fn element(self, text: &mut String, element: &Element) {
        match element {
            Element::Polynomial(polynomial) if polynomial.len() > TERMS_PER_TASK => {
                self.elements(text, std::slice::from_ref(element), "");
            }
            Element::Polynomial(polynomial) => self.polynomial(text, polynomial),
            Element::Fraction(fraction) => self.fraction(text, fraction),
            Element::Real(value) => self.real(text, *value),
            Element::Complex(value) => self.complex(text, *value),
            Element::Integer(value) => write_integer(text, value),
            Element::Rational(value) => write_rational(text, value),
            Element::Residue(value, field) => write_word(text, field.symmetric(*value)),
            Element::BigResidue(_) => {
                write_rational(text, &element.to_rational().unwrap_or_default());
            }
        }
    }

    /// Writes elements with a separator between them, on all threads if they are long.
    pub fn elements(self, text: &mut String, elements: &[Element], separator: &str) {
        let mut pieces = Vec::with_capacity(elements.len());
        for (position, element) in elements.iter().enumerate() {
            let length = element.as_polynomial().map_or(0, Polynomial::len);
            pieces.extend((0..length.max(1)).step_by(TERMS_PER_TASK).map(|start| Piece {
                position,
                element,
                terms: start..length.min(start + TERMS_PER_TASK),
            }));
        }
        let write = |text: &mut String, piece: &Piece| {
            if piece.position > 0 && piece.terms.start == 0 {
                text.push_str(separator);
            }
            match piece.element.as_polynomial().filter(|polynomial| !polynomial.is_zero()) {
                Some(polynomial) => self.terms(text, polynomial, piece.terms.clone()),
                None => self.element(text, piece.element),
            }
        };
        if pieces.iter().map(|piece| piece.terms.len()).sum::<usize>() <= TERMS_PER_TASK {
            return pieces.iter().for_each(|piece| write(text, piece));
        }
        let apart = |piece| {
            let mut buffer = String::new();
            write(&mut buffer, piece);
            buffer
        };
        let fewest = 2 * rayon::current_num_threads();
        let (mut rest, mut count) = (&pieces[..], fewest);
        while !rest.is_empty() {
            let (round, later) = rest.split_at(count.min(rest.len()));
            let start = text.len();
            text.extend(round.par_iter().with_max_len(1).map(apart).collect::<Vec<_>>());
            count = (count * BYTES_PER_ROUND / (text.len() - start)).clamp(fewest, 2 * count);
            rest = later;
        }
    }

    /// Writes an element in parentheses, unless it is a natural number or a power of a variable.
    pub fn operand(self, text: &mut String, element: &Element) {
        let start = text.len();
        self.element(text, element);
        if has_outer(&text[start..], b"+-*/") {
            parenthesize(text, start);
        }
    }

    fn polynomial(self, text: &mut String, polynomial: &Polynomial) {
        if polynomial.is_zero() {
            text.push('0');
        }
        self.terms(text, polynomial, 0..polynomial.len());
    }

    fn terms(self, text: &mut String, polynomial: &Polynomial, range: Range<usize>) {
        for index in range {
            control::poll();
            let ((exponents, coefficient), sign_at) = (polynomial.written_term(index), text.len());
            if index > 0 {
                text.push_str(self.plus());
            }
            let start = text.len();
            self.element(text, &coefficient);
            if !monomial::is_one(exponents) {
                self.make_factor(text, start, &coefficient);
                write_monomial(text, polynomial.ring().names(), exponents);
            }
            if index > 0 && text.as_bytes()[start] == b'-' {
                text.replace_range(sign_at..=start, self.minus());
            }
        }
    }

    /// Turns the text of a coefficient, from `start` on, into what stands before a monomial.
    fn make_factor(self, text: &mut String, start: usize, coefficient: &Element) {
        let unsigned = start + usize::from(text.as_bytes()[start] == b'-');
        if &text[unsigned..] == "1" {
            return text.truncate(unsigned);
        }
        match coefficient {
            Element::Integer(_) | Element::Residue(..) | Element::Real(_) => {}
            Element::Rational(value) if value.denom().is_one() => {}
            _ if has_outer(&text[unsigned..], b"+-") => parenthesize(text, start),
            _ if !self.spaced && has_outer(&text[unsigned..], b"/") => parenthesize(text, unsigned),
            _ => {}
        }
        text.push('*');
    }

    fn fraction(self, text: &mut String, fraction: &Fraction) {
        if fraction.denominator().is_one() {
            return self.polynomial(text, fraction.numerator());
        }
        if fraction.denominator().len() == 1 && fraction.numerator().ring().is_written_rising() {
            return self.laurent(text, fraction);
        }
        self.operand(text, &fraction.numerator().clone().into());
        text.push('/');
        self.operand(text, &fraction.denominator().clone().into());
    }

    /// Writes a fraction whose denominator is one term as a series with negative exponents.
    fn laurent(self, text: &mut String, fraction: &Fraction) {
        let (above, below) = (fraction.numerator(), fraction.denominator());
        for (index, (exponents, coefficient)) in above.written_terms().enumerate() {
            let value = coefficient.to_rational().zip(below.coefficient(0).to_rational());
            let value =
                Element::Rational(value.map(|(above, below)| above / below).unwrap_or_default());
            let is_negative = value.compare(&value.ring().zero()).is_lt();
            text.push_str(
                [["", "-"], [self.plus(), self.minus()]][usize::from(index > 0)]
                    [usize::from(is_negative)],
            );
            let start = text.len();
            self.element(text, &if is_negative { -&value } else { value.clone() });
            let powers = (above.ring().names().iter().zip(exponents).zip(below.lead_monomial()))
                .filter_map(|((name, &high), &low)| match i64::from(high) - i64::from(low) {
                    0 => None,
                    1 => Some(name.clone()),
                    power if power < 0 => Some(format!("{name}^({power})")),
                    power => Some(format!("{name}^{power}")),
                });
            if exponents != below.lead_monomial() {
                self.make_factor(text, start, &value);
                text.push_str(&powers.collect::<Vec<_>>().join("*"));
            }
        }
    }

    /// Writes a real number without leading or trailing zeros: `.5`, `2`, `1.2e7`.
    pub fn real(self, text: &mut String, value: f64) {
        if value.is_nan() {
            return text.push_str("NotANumber");
        }
        if value < 0.0 {
            text.push('-');
        }
        if value == 0.0 || value.is_infinite() {
            return text.push_str(if value == 0.0 { "0" } else { "infinity" });
        }
        let scientific = match self.digits {
            0 | 17.. => format!("{:e}", value.abs()),
            digits => format!("{:.*e}", digits - 1, value.abs()),
        };
        let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
        let digits = mantissa.replace('.', "");
        write_decimal(text, digits.trim_end_matches('0'), exponent.parse().unwrap_or(0));
    }

    /// The last decimal place that Macaulay2 shows in a complex number below `2^binary_exponent`.
    pub fn last_place(digits: usize, binary_exponent: i64) -> i64 {
        digits as i64 - (binary_exponent as f64 * std::f64::consts::LOG10_2).floor() as i64
    }

    /// One part of `whole`, rounded, with the digits to show; `None` if it is too small for that.
    fn part(self, part: f64, whole: Complex64) -> Option<(Notation, f64)> {
        if part == 0.0 || self.digits == 0 || !whole.is_finite() {
            return (part != 0.0).then_some((self, part));
        }
        let exponent = whole.re.abs().max(whole.im.abs()).log2().floor() as i64 + 1;
        let place = Notation::last_place(self.digits, exponent);
        match usize::try_from(place + part.abs().log10().floor() as i64 + 1).ok()? {
            0 => {
                let unit = 10f64.powi(-place as i32);
                (part.abs() > unit / 2.0).then_some((self, unit.copysign(part)))
            }
            digits => Some((Notation { digits: digits.min(self.digits), ..self }, part)),
        }
    }

    /// Writes `3-4*ii`, with no part beyond the decimal place that the larger one sets.
    pub fn complex(self, text: &mut String, value: Complex64) {
        let (real, imaginary) = (self.part(value.re, value), self.part(value.im, value));
        if real.is_some() || imaginary.is_none() {
            let (notation, part) = real.unwrap_or((self, value.re));
            notation.real(text, part);
        }
        let Some((imaginary, size)) = imaginary else { return };
        text.push_str(match (real.is_some(), value.im < 0.0) {
            (true, true) => self.minus(),
            (true, false) => self.plus(),
            (false, true) => "-",
            (false, false) => "",
        });
        let start = text.len();
        imaginary.real(text, size.abs());
        self.make_factor(text, start, &Element::Real(value.im));
        text.push_str("ii");
    }

    fn plus(self) -> &'static str {
        if self.spaced { " + " } else { "+" }
    }

    fn minus(self) -> &'static str {
        if self.spaced { " - " } else { "-" }
    }
}

/// Writes the number whose first significant digit has the weight `10^exponent`.
pub fn write_decimal(text: &mut String, digits: &str, exponent: i64) {
    let (whole, length) = (exponent + 1, digits.len() as i64);
    let zeros = |count: i64| "0".repeat(count as usize);
    if whole - length > MAX_PADDING || -whole > MAX_PADDING {
        let point = if length > 1 { "." } else { "" };
        text.push_str(&format!("{}{point}{}e{exponent}", &digits[..1], &digits[1..]));
    } else if whole >= length {
        text.extend([digits, &zeros(whole - length)]);
    } else if whole <= 0 {
        text.extend([".", &zeros(-whole), digits]);
    } else {
        text.extend([&digits[..whole as usize], ".", &digits[whole as usize..]]);
    }
}

/// Whether one of the operators occurs outside all brackets, other than as an exponent's sign.
fn has_outer(text: &str, operators: &[u8]) -> bool {
    let (bytes, mut depth) = (text.as_bytes(), 0);
    bytes.iter().enumerate().any(|(index, byte)| {
        depth += i32::from(b"({[".contains(byte)) - i32::from(b")}]".contains(byte));
        depth == 0 && operators.contains(byte) && !ends_in_mantissa(&text[..index])
    })
}

/// Whether the text ends like `1.5e`, and not like a name such as `x1e`.
fn ends_in_mantissa(text: &str) -> bool {
    text.strip_suffix('e').is_some_and(|number| {
        let before = number.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
        before.len() < number.len() && !before.ends_with(char::is_alphabetic)
    })
}

fn parenthesize(text: &mut String, start: usize) {
    text.insert(start, '(');
    text.push(')');
}

fn write_monomial(text: &mut String, names: &[String], exponents: &[Exponent]) {
    for variable in monomial::variables(exponents) {
        text.push_str(&names[variable]);
        if exponents[variable] > 1 {
            text.push('^');
            write_word(text, exponents[variable].into());
        }
        text.push('*');
    }
    text.pop();
}

fn write_word(text: &mut String, value: i64) {
    if value < 0 {
        text.push('-');
    }
    let (mut digits, mut start, mut rest) = ([0; 20], 20, value.unsigned_abs());
    while rest > 0 || start == digits.len() {
        start -= 1;
        digits[start] = b'0' + (rest % 10) as u8;
        rest /= 10;
    }
    digits[start..].iter().for_each(|&digit| text.push(char::from(digit & 0x7f)));
}

fn write_integer(text: &mut String, value: &Integer) {
    match value.small() {
        Some(word) => write_word(text, word),
        None => write!(text, "{value}").expect("writing to a string cannot fail"),
    }
}

fn write_rational(text: &mut String, value: &Rational) {
    write_integer(text, value.numer());
    if !value.denom().is_one() {
        text.push('/');
        write_integer(text, value.denom());
    }
}

impl Display for Element {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        let mut text = String::new();
        Notation::SPACED.element(&mut text, self);
        formatter.write_str(&text)
    }
}

impl Display for Polynomial {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        Display::fmt(&Element::from(self.clone()), formatter)
    }
}

impl Debug for Element {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        Display::fmt(self, formatter)
    }
}

impl Debug for Polynomial {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        Display::fmt(self, formatter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::testing::{parse, ring};

    fn compact(element: impl Into<Element>) -> String {
        let mut text = String::new();
        Notation::COMPACT.element(&mut text, &element.into());
        text
    }

    #[test]
    fn polynomials_and_fractions_read_as_in_macaulay2() {
        let plane = ring(0, "x,y");
        let f = parse(&plane, "-1/2*x^2*y - y^2 + 3*x - 1/3");
        assert_eq!(f.to_string(), "-1/2*x^2*y - y^2 + 3*x - 1/3");
        assert_eq!(compact(f), "-(1/2)*x^2*y-y^2+3*x-1/3");
        assert_eq!(compact(parse(&ring(7, "x"), "4*x + 6")), "-3*x-1");
        for (above, below, text) in [("-x", "y^2", "(-x)/y^2"), ("x-1", "2", "(x-1)/2")] {
            let fraction = Fraction::new(&parse(&plane, above), &parse(&plane, below));
            assert_eq!(compact(fraction.unwrap()), text);
        }
    }

    #[test]
    fn reals_and_complexes_read_as_in_macaulay2() {
        let reals = [1.0 / 3.0, -0.5, 1234567.0, 1e5, 1e6, 1.2e7, 1e-6, 1e-7, 12.5];
        assert_eq!(
            reals.map(|value| compact(Element::Real(value))).join(" "),
            ".333333 -.5 1234570 100000 1e6 1.2e7 .000001 1e-7 12.5"
        );
        let parts = [(3.0, -4.0), (0.0, -1.0), (0.0, 2.5), (1.0, 1e-10), (0.0, 0.0)];
        assert_eq!(
            parts.map(|(re, im)| compact(Element::Complex(Complex64::new(re, im)))).join(" "),
            "3-4*ii -ii 2.5*ii 1 0"
        );
    }

    #[test]
    fn threads_write_the_same_text_as_one() {
        let long = parse(&ring(0, "x,y,z"), "x - 1/2*y + z - 1").pow(22);
        let (mut serial, mut shared) = (String::new(), String::new());
        Notation::COMPACT.polynomial(&mut serial, &long);
        let list = [long.clone(), long.ring().zero(), long].map(Element::from);
        Notation::COMPACT.elements(&mut shared, &list, ", ");
        assert_eq!(shared, format!("{serial}, 0, {serial}"));
    }
}
