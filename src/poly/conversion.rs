//! Moving elements other than up the tower: lifting down it, and reading numbers in any ring.

use super::{Element, Polynomial, PolynomialRing, Ring};
use crate::number::float::{BigReal, Real};
use crate::number::{Integer, Rational, RationalExt};

impl Ring {
    /// A preimage here of an element of a ring that is built on this one.
    pub fn lift(&self, element: &Element) -> Option<Element> {
        if element.ring() == *self {
            return Some(element.clone());
        }
        let lower: Element = match element {
            Element::Polynomial(polynomial) => match polynomial.ring().presentation() {
                Some((ambient, _)) => polynomial.retagged(ambient).into(),
                None => polynomial.is_constant().then(|| polynomial.lead_coefficient())?,
            },
            Element::Fraction(fraction) => {
                fraction.numerator().divide_exactly(fraction.denominator())?.into()
            }
            Element::Complex(value) => (value.im == 0.0).then_some(Element::Real(value.re))?,
            Element::Real(value) => Element::Rational(simplest(*value)?),
            Element::Integer(_) => return None,
            Element::Residue(..) | Element::BigResidue(_) if *self == Ring::Rationals => {
                Element::Rational(element.to_rational()?)
            }
            _ => {
                let value = element.to_rational().filter(Rational::is_integer)?;
                Element::Integer(value.numer().clone())
            }
        };
        self.lift(&lower)
    }

    /// The element that a number stands for here. Beyond [`Ring::promote`], a residue stands for
    /// its symmetric representative and a real number for the decimal that it prints as.
    pub fn read_number(&self, number: &Element) -> Option<Element> {
        self.promote(number).or_else(|| match number {
            Element::Complex(_) => self.read_number(&Ring::Reals.lift(number)?),
            Element::Real(value) => self.rational(&decimal(*value)?),
            _ => self.rational(&number.to_rational()?),
        })
    }

    /// This ring, the one that it was built on, and so on down.
    pub fn tower(&self) -> impl Iterator<Item = Ring> + use<> {
        std::iter::successors(Some(self.clone()), Ring::base)
    }

    /// The polynomial ring whose variables generate this ring or its domain.
    pub fn variable_ring(&self) -> Option<&PolynomialRing> {
        match self {
            Ring::Polynomials(ring) | Ring::Fractions(ring) => Some(ring),
            _ => None,
        }
    }

    /// The outermost variables, as elements of this ring.
    pub fn generators(&self) -> Vec<Element> {
        let variables = self.variable_ring().map(PolynomialRing::variables).unwrap_or_default();
        let is_fractions = matches!(self, Ring::Fractions(_));
        let image = |variable: Polynomial| {
            if is_fractions { Element::Fraction(variable.into()) } else { variable.into() }
        };
        variables.into_iter().map(image).collect()
    }

    /// Whether [`Ring::promote`] takes the elements of `other` here, if their denominators allow.
    pub fn receives(&self, other: &Ring) -> bool {
        match (self, other) {
            (_, Ring::Integers) => true,
            (_, Ring::Rationals) => self.tower().any(|level| level.is_field()),
            _ => self.promote(&other.zero()).is_some(),
        }
    }
}

/// The shortest decimal that rounds to this float: 1/10 for `0.1`.
fn decimal(value: f64) -> Option<Rational> {
    let text = format!("{value:e}");
    let (mantissa, exponent) = text.split_once('e')?;
    let places = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    let exponent = exponent.parse::<i64>().ok()? - places as i64;
    let digits = Rational::from(mantissa.replace('.', "").parse::<Integer>().ok()?);
    let scale = Rational::from(Integer::new(10).pow(exponent.unsigned_abs()));
    Some(digits.times(&if exponent < 0 { scale.recip() } else { scale }))
}

/// The first convergent of a float's continued fraction that rounds to it.
fn simplest(value: f64) -> Option<Rational> {
    let exact =
        BigReal::from_f64(value.is_finite().then_some(value)?, f64::MANTISSA_DIGITS as usize);
    let (mut above, mut below) = exact.to_rational().into_raw();
    let (mut previous, mut latest) = ((Integer::ZERO, Integer::ONE), (Integer::ONE, Integer::ZERO));
    loop {
        let (quotient, rest) = above.div_rem(&below);
        let next = (&quotient * &latest.0 + previous.0, quotient * &latest.1 + previous.1);
        let convergent = Rational::new(next.0.clone(), next.1.clone());
        if rest.is_zero() || convergent.to_real() == value {
            return Some(convergent);
        }
        (above, below, previous, latest) = (below, rest, latest, next);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::testing::{parse, ring};

    #[test]
    fn lifting_undoes_promotion() {
        let plane = ring(0, "x,y");
        let (fractions, polynomials) = (Ring::Fractions(plane.clone()), Ring::from(plane.clone()));
        let f = Element::from(parse(&plane, "1/2*x - y"));
        let promoted = fractions.promote(&f).unwrap();
        assert_eq!(polynomials.lift(&promoted), Some(f));
        assert_eq!(polynomials.lift(&promoted.reciprocal()), None);
        assert_eq!(Ring::Rationals.lift(&promoted), None);
        assert_eq!(Ring::Integers.lift(&fractions.integer(3)), Some(Ring::Integers.integer(3)));
    }

    #[test]
    fn decimals_are_read_as_written() {
        let read =
            |value| Ring::Rationals.read_number(&Element::Real(value)).map(|q| q.to_string());
        assert_eq!([0.1, -2.5e3, 0.0].map(|value| read(value).unwrap()), ["1/10", "-2500", "0"]);
        assert_eq!(read(f64::NAN), None);
    }
}
