//! Systems of equations: their passage from and to rings, and squaring them up.

use super::dense::Reduced;
use super::equation::{Equation, Powers, generic};
use super::error::Error;
use crate::control::{self, Random};
use crate::number::float::{ComplexExt, DoubleDouble, Gaussian};
use crate::number::{Integer, Rational};
use crate::poly::{Builder, Element, Polynomial, PolynomialRing, Ring};
use num_complex::{Complex, Complex64};
use num_traits::Zero;
use std::cmp::Reverse;

/// The greatest degree of an equation.
const MOST_DEGREE: u64 = 1 << 20;
/// The relative error assumed in floating-point coefficients that look rounded.
const ROUNDED: f64 = f64::EPSILON;

#[derive(Clone, Debug, PartialEq)]
pub struct System {
    pub unknowns: usize,
    pub equations: Vec<Equation>,
    /// The relative uncertainty of the coefficients; 0 if they are exact.
    pub uncertainty: f64,
}

/// The exact value of a rational, real or complex number.
pub fn exact_value(number: &Element) -> Result<Gaussian, Error> {
    match number {
        Element::Integer(value) => Ok(Rational::from(value.clone()).into()),
        Element::Rational(value) => Ok(value.clone().into()),
        Element::Real(value) => Complex64::from(*value).exact().ok_or(Error::NotFinite),
        Element::Complex(value) => value.exact().ok_or(Error::NotFinite),
        _ => Err(Error::for_coefficients(&number.ring())),
    }
}

/// The bits of an integer without its factors of 2, which are only a matter of scale.
fn significant_bits(value: &Integer) -> u64 {
    value.bits() - value.trailing_zeros().unwrap_or(0)
}

/// Whether a float has probably been rounded: it is long, and not an integer that floats hold.
fn looks_rounded(value: &Rational) -> bool {
    significant_bits(value.numer()) > 36 && !(value.is_integer() && value.numer().bits() <= 53)
}

impl System {
    /// The equations in all the variables of a ring, with the ring's relations after them.
    pub fn new(ring: &PolynomialRing, polynomials: &[Polynomial]) -> Result<System, Error> {
        let flat = ring.flat();
        let field = flat.coefficients();
        if !matches!(field, Ring::Integers | Ring::Rationals | Ring::Reals | Ring::Complexes) {
            return Err(Error::for_coefficients(field));
        }
        let polynomials =
            polynomials.iter().map(Polynomial::flatten).chain(ring.relations().iter().cloned());
        let equations =
            polynomials.map(|polynomial| equation(&polynomial)).collect::<Result<_, _>>()?;
        let mut system = System { unknowns: flat.variable_count(), equations, uncertainty: 0.0 };
        if !field.is_exact() && system.parts().any(looks_rounded) {
            system.uncertainty = ROUNDED;
        }
        Ok(system)
    }

    /// Other equations in as many unknowns, and as uncertain.
    pub fn with_equations(&self, equations: Vec<Equation>) -> System {
        System { equations, ..*self }
    }

    pub fn extended(&self, more: &[Equation]) -> System {
        self.with_equations([&self.equations, more].concat())
    }

    /// Allows for the rounding of a float that has entered the coefficients.
    pub fn admit(&mut self, value: &Gaussian) {
        if looks_rounded(&value.re) || looks_rounded(&value.im) {
            self.uncertainty = ROUNDED;
        }
    }

    fn parts(&self) -> impl Iterator<Item = &Rational> {
        let terms = self.equations.iter().flat_map(Equation::terms);
        terms.flat_map(|(_, value)| [&value.re, &value.im])
    }

    /// The most significant bits in a numerator or a denominator.
    pub fn height(&self) -> usize {
        let integers = self.parts().flat_map(|part| [part.numer(), part.denom()]);
        integers.map(significant_bits).max().unwrap_or(0) as usize
    }

    pub fn is_real(&self) -> bool {
        self.equations.iter().flat_map(Equation::terms).all(|(_, value)| value.im.is_zero())
    }

    pub fn require_square(&self) -> Result<(), Error> {
        let (equations, unknowns) = (self.equations.len(), self.unknowns);
        if equations == unknowns && unknowns > 0 {
            Ok(())
        } else {
            Err(Error::NotSquare { equations, unknowns })
        }
    }

    /// A stream of random numbers that depends on these equations and the seed.
    pub fn random(&self) -> Random {
        Random::for_input(&self.equations)
    }

    /// At most `count` combinations of the equations. With probability 1, they keep every
    /// component of codimension up to `count`, and their other solutions are regular.
    ///
    /// Independent linear equations are kept as they are, and the others are mixed into those of
    /// highest degree, so that the product of the degrees stays small.
    pub fn randomized(&self, count: usize, random: &mut Random) -> Vec<Equation> {
        if self.equations.len() <= count {
            return self.equations.clone();
        }
        let (linear, mut others): (Vec<_>, Vec<_>) =
            self.equations.iter().partition(|equation| equation.degree() <= 1);
        let mut kept = self.independent(&linear);
        // More of them than that leave no such component.
        kept.truncate(count);
        others.sort_by_key(|equation| Reverse(equation.degree()));
        let (leading, spare) = others.split_at(others.len().min(count - kept.len()));
        let mut mix = |&leader: &&Equation| {
            spare
                .iter()
                .map(|equation| equation.scaled(&generic(random)))
                .chain([leader.clone()])
                .sum()
        };
        leading.iter().map(&mut mix).chain(kept.into_iter().cloned()).collect()
    }

    fn independent<'a>(&self, linear: &[&'a Equation]) -> Vec<&'a Equation> {
        let row = |equation: &&Equation| {
            let mut row = vec![Complex::<DoubleDouble>::zero(); self.unknowns + 1];
            for (powers, value) in equation.terms() {
                let column = powers.iter().next().map_or(self.unknowns, |(variable, _)| variable);
                row[column] = Complex::from_gaussian(value, 0);
            }
            row
        };
        let threshold = 1e-28f64.max(1e3 * self.uncertainty);
        let reduced = Reduced::new(linear.iter().map(row).collect(), self.unknowns + 1, threshold);
        reduced.independent_rows().iter().map(|&row| linear[row]).collect()
    }
}

fn equation(polynomial: &Polynomial) -> Result<Equation, Error> {
    if polynomial.total_degree() > MOST_DEGREE {
        control::refuse(format!("numerical methods are limited to degree {MOST_DEGREE}"));
    }
    let term = |(exponents, coefficient): (&[u32], std::borrow::Cow<Element>)| {
        Ok((exponents.iter().copied().enumerate().collect::<Powers>(), exact_value(&coefficient)?))
    };
    polynomial.terms().map(term).collect()
}

impl Equation {
    /// This equation in a ring over the complex numbers, rounded.
    pub fn polynomial(&self, ring: &PolynomialRing) -> Polynomial {
        let mut builder = Builder::new(ring);
        for (powers, value) in self.terms() {
            builder.push(
                &powers.dense(ring.variable_count()),
                Element::Complex(Complex64::from_gaussian(value, 0)),
            );
        }
        builder.finish()
    }
}
