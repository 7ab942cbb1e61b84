//! Polynomials with exact complex coefficients, from which every homotopy is assembled.
//!
//! Random combinations, scalings and derivatives are all formed exactly, so a multiple solution
//! stays multiple and any precision can be had later by rounding once.

use crate::control::{self, Random};
use crate::number::float::{ComplexExt, Gaussian};
use crate::number::{Integer, Rational, RationalExt};
use num_complex::Complex64;
use num_traits::{One, Zero};
use smallvec::SmallVec;
use std::ops::{Add, Mul, Sub};

/// A product of powers, as pairs of a variable and a positive exponent, sorted by variable.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Powers(SmallVec<[(u32, u32); 4]>);

impl Powers {
    pub fn of(variable: usize, exponent: u32) -> Powers {
        [(variable, exponent)].into_iter().collect()
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (usize, u32)> + '_ {
        self.0.iter().map(|&(variable, exponent)| (variable as usize, exponent))
    }

    pub fn degree(&self) -> u32 {
        self.iter().map(|(_, exponent)| exponent).sum()
    }

    pub fn exponent(&self, variable: usize) -> u32 {
        self.iter().find(|&(other, _)| other == variable).map_or(0, |(_, exponent)| exponent)
    }

    /// The exponents of the first `variables`.
    pub fn dense(&self, variables: usize) -> Vec<u32> {
        (0..variables).map(|variable| self.exponent(variable)).collect()
    }

    /// The quotient by a variable that occurs.
    pub fn lowered(&self, variable: usize) -> Powers {
        self.iter()
            .map(|(other, exponent)| (other, exponent - u32::from(other == variable)))
            .collect()
    }
}

/// The product of the given powers, which may repeat a variable.
impl FromIterator<(usize, u32)> for Powers {
    fn from_iter<I: IntoIterator<Item = (usize, u32)>>(powers: I) -> Powers {
        let mut sorted = SmallVec::<[(u32, u32); 4]>::new();
        for (variable, exponent) in powers.into_iter().filter(|&(_, exponent)| exponent > 0) {
            match sorted.binary_search_by_key(&(variable as u32), |power| power.0) {
                Ok(place) => sorted[place].1 += exponent,
                Err(place) => sorted.insert(place, (variable as u32, exponent)),
            }
        }
        Powers(sorted)
    }
}

/// A polynomial in numbered variables. Its terms are sorted, distinct and not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Equation {
    terms: Vec<(Powers, Gaussian)>,
}

impl Equation {
    pub fn constant(value: Gaussian) -> Equation {
        [(Powers::default(), value)].into_iter().collect()
    }

    pub fn one() -> Equation {
        Equation::constant(Gaussian::one())
    }

    pub fn power(variable: usize, exponent: u32) -> Equation {
        Equation { terms: vec![(Powers::of(variable, exponent), Gaussian::one())] }
    }

    pub fn variable(variable: usize) -> Equation {
        Equation::power(variable, 1)
    }

    /// A linear form in the first `variables` with random coefficients and no constant term.
    pub fn random_form(variables: usize, random: &mut Random) -> Equation {
        (0..variables).map(|variable| (Powers::of(variable, 1), generic(random))).collect()
    }

    /// A random hyperplane in the first `variables`.
    pub fn random_hyperplane(variables: usize, random: &mut Random) -> Equation {
        &Equation::random_form(variables, random) + &Equation::constant(generic(random))
    }

    pub fn terms(&self) -> &[(Powers, Gaussian)] {
        &self.terms
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The total degree, taken as 0 for the zero polynomial.
    pub fn degree(&self) -> u32 {
        self.terms.iter().map(|(powers, _)| powers.degree()).max().unwrap_or(0)
    }

    pub fn scaled(&self, factor: &Gaussian) -> Equation {
        self.terms.iter().map(|(powers, value)| (powers.clone(), product(value, factor))).collect()
    }

    pub fn derivative(&self, variable: usize) -> Equation {
        let terms = self.terms.iter().filter_map(|(powers, value)| {
            let exponent = Some(powers.exponent(variable)).filter(|&exponent| exponent > 0)?;
            let factor = Rational::from(Integer::from(exponent));
            Some((powers.lowered(variable), product(value, &factor.into())))
        });
        terms.collect()
    }

    /// The same polynomial with its variables renumbered.
    pub fn renamed(&self, name: impl Fn(usize) -> usize) -> Equation {
        let rename =
            |powers: &Powers| powers.iter().map(|(old, power)| (name(old), power)).collect();
        self.terms.iter().map(|(powers, value)| (rename(powers), value.clone())).collect()
    }

    /// The result of putting `images[i]` for variable `i`.
    pub fn substituted(&self, images: &[Equation]) -> Equation {
        let image = |(powers, value): &(Powers, Gaussian)| {
            let factors = powers.iter().flat_map(|(variable, exponent)| {
                std::iter::repeat_n(&images[variable], exponent as usize)
            });
            factors.fold(Equation::constant(value.clone()), |product, factor| &product * factor)
        };
        self.terms.iter().map(image).sum()
    }
}

impl FromIterator<(Powers, Gaussian)> for Equation {
    fn from_iter<I: IntoIterator<Item = (Powers, Gaussian)>>(terms: I) -> Equation {
        Equation::from_terms(terms.into_iter().collect())
    }
}

impl Equation {
    fn from_terms(mut terms: Vec<(Powers, Gaussian)>) -> Equation {
        control::poll();
        terms.sort_by(|left, right| left.0.cmp(&right.0));
        terms.dedup_by(|(powers, value), (kept_powers, kept)| {
            let alike = powers == kept_powers;
            if alike {
                *kept = Gaussian::new(kept.re.plus(&value.re), kept.im.plus(&value.im));
            }
            alike
        });
        terms.retain(|(_, value)| !value.is_zero());
        Equation { terms }
    }
}

impl std::iter::Sum for Equation {
    fn sum<I: Iterator<Item = Equation>>(summands: I) -> Equation {
        summands.flat_map(|summand| summand.terms).collect()
    }
}

impl Add for &Equation {
    type Output = Equation;
    fn add(self, other: &Equation) -> Equation {
        self.terms.iter().chain(&other.terms).cloned().collect()
    }
}

impl Sub for &Equation {
    type Output = Equation;
    fn sub(self, other: &Equation) -> Equation {
        let negated = other.terms.iter().map(|(powers, value)| (powers.clone(), -value));
        self.terms.iter().cloned().chain(negated).collect()
    }
}

impl Mul for &Equation {
    type Output = Equation;
    fn mul(self, other: &Equation) -> Equation {
        let products = self.terms.iter().flat_map(|(left, a)| {
            control::poll();
            let times = move |right: &Powers| left.iter().chain(right.iter()).collect();
            other.terms.iter().map(move |(right, b)| (times(right), product(a, b)))
        });
        products.collect()
    }
}

/// `left * right`, quickly where `right` is real.
pub fn product(left: &Gaussian, right: &Gaussian) -> Gaussian {
    match right {
        _ if right.is_one() => left.clone(),
        _ if right.im.is_zero() => {
            Gaussian::new(left.re.times(&right.re), left.im.times(&right.re))
        }
        _ => Gaussian::new(
            left.re.times(&right.re).plus(&-left.im.times(&right.im)),
            left.re.times(&right.im).plus(&left.im.times(&right.re)),
        ),
    }
}

/// The exact value of a float that the engine computed itself; zero if it is not finite.
pub fn exactly(value: Complex64) -> Gaussian {
    value.exact().unwrap_or_default()
}

/// A random number next to the unit circle. Its parts have 24 bits, which keeps products short.
pub fn generic(random: &mut Random) -> Gaussian {
    const GRID: f64 = (1 << 24) as f64;
    let (sine, cosine) = (std::f64::consts::TAU * random.real()).sin_cos();
    exactly(Complex64::new((cosine * GRID).round(), (sine * GRID).round()) / GRID)
}
