//! Elements as text, for messages and worked steps.

use super::monomial::{self, Exponent};
use super::{Element, Polynomial};
use std::fmt::{self, Debug, Display, Formatter};

impl Display for Element {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        match self {
            Element::Real(value) => write!(formatter, "{value}"),
            Element::Complex(value) => write!(formatter, "{} + {}*ii", value.re, value.im),
            Element::Polynomial(polynomial) => write!(formatter, "{polynomial}"),
            Element::Fraction(fraction) => {
                write!(formatter, "({})/({})", fraction.numerator(), fraction.denominator())
            }
            exact => write!(formatter, "{}", exact.to_rational().unwrap_or_default()),
        }
    }
}

impl Display for Polynomial {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        if self.is_zero() {
            return formatter.write_str("0");
        }
        for (index, (exponents, coefficient)) in self.terms().enumerate() {
            let text = coefficient.to_string();
            let text = if text.contains(' ') { format!("({text})") } else { text };
            let (sign, size) =
                text.strip_prefix('-').map_or(("+", text.as_str()), |size| ("-", size));
            match (index, sign) {
                (0, "+") => {}
                (0, _) => formatter.write_str(sign)?,
                _ => write!(formatter, " {sign} ")?,
            }
            let number = (size != "1" || monomial::is_one(exponents)).then(|| size.to_owned());
            let factors: Vec<String> =
                number.into_iter().chain(powers(self.ring().names(), exponents)).collect();
            formatter.write_str(&factors.join("*"))?;
        }
        Ok(())
    }
}

fn powers(names: &[String], exponents: &[Exponent]) -> impl Iterator<Item = String> {
    monomial::variables(exponents).map(|variable| match exponents[variable] {
        1 => names[variable].clone(),
        exponent => format!("{}^{exponent}", names[variable]),
    })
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
