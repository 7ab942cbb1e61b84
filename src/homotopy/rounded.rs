//! Values and Jacobians at single points, in any arithmetic.

use super::dense::{Reduced, Rows};
use super::equation::{Equation, Powers};
use super::points::largest;
use super::system::System;
use crate::number::float::{Ball, ComplexExt, Gaussian, Real};
use num_complex::Complex;
use num_traits::Zero;
use std::ops::Mul;

pub trait Scalar: Clone + Zero + Mul<Output = Self> {}
impl<S: Clone + Zero + Mul<Output = S>> Scalar for S {}

type Terms<S> = Vec<(Powers, S)>;

/// A system and its derivatives, with coefficients rounded to `S`.
pub struct Rounded<S> {
    values: Vec<Terms<S>>,
    derivatives: Vec<Vec<Terms<S>>>,
}

fn power<S: Scalar>(base: &S, exponent: u32) -> S {
    if exponent == 1 {
        return base.clone();
    }
    let half = power(base, exponent / 2);
    let square = half.clone() * half;
    if exponent % 2 == 1 { square * base.clone() } else { square }
}

/// `factor` times the value of a monomial.
pub fn term<S: Scalar>(factor: S, powers: &Powers, point: &[S]) -> S {
    powers
        .iter()
        .fold(factor, |product, (variable, exponent)| product * power(&point[variable], exponent))
}

/// Powers up to this one are computed once for all terms.
const TABLED: u32 = 128;

fn evaluate<S: Scalar>(polynomials: &[Terms<S>], point: &[S]) -> Vec<S> {
    // The powers of each unknown from its square on, as far as they have been needed.
    let mut tables: Vec<Vec<S>> = vec![Vec::new(); point.len()];
    let mut raised = |variable: usize, exponent: u32| {
        let (base, table) = (&point[variable], &mut tables[variable]);
        if !(2..=TABLED).contains(&exponent) {
            return power(base, exponent);
        }
        while table.len() + 1 < exponent as usize {
            table.push(table.last().unwrap_or(base).clone() * base.clone());
        }
        table[exponent as usize - 2].clone()
    };
    let value = |terms: &Terms<S>| {
        terms.iter().fold(S::zero(), |sum, (powers, factor)| {
            sum + powers.iter().fold(factor.clone(), |product, (variable, exponent)| {
                product * raised(variable, exponent)
            })
        })
    };
    polynomials.iter().map(value).collect()
}

impl<S: Scalar> Rounded<S> {
    pub fn by(system: &System, round: impl Fn(&Gaussian) -> S) -> Self {
        let terms = |equation: &Equation| -> Terms<S> {
            equation.terms().iter().map(|(powers, value)| (powers.clone(), round(value))).collect()
        };
        let gradient = |equation: &Equation| {
            (0..system.unknowns).map(|variable| terms(&equation.derivative(variable))).collect()
        };
        Rounded {
            values: system.equations.iter().map(terms).collect(),
            derivatives: system.equations.iter().map(gradient).collect(),
        }
    }

    pub fn values(&self, point: &[S]) -> Vec<S> {
        evaluate(&self.values, point)
    }

    pub fn jacobian(&self, point: &[S]) -> Vec<Vec<S>> {
        self.derivatives.iter().map(|gradient| evaluate(gradient, point)).collect()
    }
}

impl<T: Real> Rounded<Ball<T>> {
    pub fn enclosing(system: &System, bits: usize) -> Self {
        Rounded::by(system, |value| Ball::around(value, bits))
    }

    /// Whether every equation may vanish within `error` of a point, relative to coordinates
    /// larger than 1.
    pub fn may_vanish(&self, point: &[Complex<T>], error: f64) -> bool {
        let ball = |value: &Complex<T>| Ball {
            centre: value.clone(),
            radius: error * value.size().max(1.0),
        };
        let balls: Vec<_> = point.iter().map(ball).collect();
        let may_be_zero = |(value, terms): (&Ball<T>, &Terms<_>)| match value.radius.is_finite() {
            true => value.lower() == 0.0,
            false => shrunk_value(terms, &balls).lower() == 0.0,
        };
        self.values(&balls).iter().zip(&self.values).all(may_be_zero)
    }
}

/// The value of a polynomial, over a power of the point's size that keeps it from overflowing.
fn shrunk_value<T: Real>(terms: &Terms<Ball<T>>, point: &[Ball<T>]) -> Ball<T> {
    let size = point.iter().map(|ball| ball.centre.size()).fold(1.0, f64::max);
    let inverse = Ball { centre: Complex::from_rough(size.recip().into(), 0), radius: 0.0 };
    let point: Vec<_> = point.iter().map(|ball| ball.clone() * inverse.clone()).collect();
    let degree = terms.iter().map(|(powers, _)| powers.degree()).max().unwrap_or(0);
    terms.iter().fold(Ball::zero(), |sum, (powers, factor)| {
        let factor = match degree - powers.degree() {
            0 => factor.clone(),
            missing => factor.clone() * power(&inverse, missing),
        };
        sum + term(factor, powers, &point)
    })
}

/// A system to first order at a point, scaled so that sizes can be compared with 1: unknowns by
/// their own size if that exceeds 1, and equations by the size of their terms there.
pub struct Linearization<T> {
    pub values: Vec<Complex<T>>,
    pub jacobian: Reduced<T>,
    weights: Vec<T>,
}

impl<T: Real> Rounded<Complex<T>> {
    pub fn new(system: &System, bits: usize) -> Self {
        Rounded::by(system, |value| Complex::from_gaussian(value, bits))
    }

    /// Only [`Rounded::values`] and [`Rounded::magnitudes`] apply to the result.
    pub fn without_derivatives(system: &System) -> Self {
        Rounded::new(&System { unknowns: 0, ..system.clone() }, 0)
    }

    /// The terms of each equation.
    pub fn equations(&self) -> &[Terms<Complex<T>>] {
        &self.values
    }

    /// For each equation, the sum of the moduli of its terms when the unknowns have these moduli.
    pub fn magnitudes(&self, moduli: &[f64]) -> Vec<f64> {
        let total = |terms: &Terms<Complex<T>>| -> f64 {
            terms.iter().map(|(powers, factor)| term(factor.size(), powers, moduli)).sum()
        };
        self.values.iter().map(|terms| total(terms).clamp(f64::MIN_POSITIVE, f64::MAX)).collect()
    }

    /// Scaled entries of the Jacobian up to `threshold` count as zero.
    pub fn linearized(&self, point: &[Complex<T>], threshold: f64) -> Linearization<T> {
        let moduli = weights(point);
        let real = |&value: &f64| T::from_f64(value, 53);
        let weights: Vec<T> = moduli.iter().map(real).collect();
        let totals: Vec<T> = self.magnitudes(&moduli).iter().map(real).collect();
        let scale_row = |(row, total): (Vec<Complex<T>>, &T)| {
            row.iter().zip(&weights).map(|(entry, weight)| entry * weight / total).collect()
        };
        let rows: Rows<T> = self.jacobian(point).into_iter().zip(&totals).map(scale_row).collect();
        let values =
            self.values(point).into_iter().zip(&totals).map(|(value, total)| value / total);
        Linearization {
            values: values.collect(),
            jacobian: Reduced::new(rows, point.len(), threshold),
            weights,
        }
    }
}

/// The moduli of the coordinates, raised to 1 where they are smaller.
pub fn weights<T: Real>(point: &[Complex<T>]) -> Vec<f64> {
    point.iter().map(|value| value.size().clamp(1.0, f64::MAX)).collect()
}

impl<T: Real> Linearization<T> {
    pub fn residual(&self) -> f64 {
        largest(self.values.iter().map(ComplexExt::size))
    }

    /// The point after a Newton step on the independent equations.
    pub fn step(&self, point: &[Complex<T>]) -> Vec<Complex<T>> {
        let update = self.jacobian.solve(&self.values).into_iter().zip(&self.weights);
        point.iter().zip(update).map(|(value, (update, weight))| value - update * weight).collect()
    }
}
