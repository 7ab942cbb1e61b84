//! Scaling of unknowns and equations by powers of two, which brings coefficients close to 1.

use super::dense::Reduced;
use super::equation::{Equation, Powers, product};
use super::system::System;
use crate::number::float::{ComplexExt, Gaussian, Real};
use crate::number::{Integer, Rational};
use num_complex::{Complex, Complex64};
use num_traits::Zero;

/// Unknown `i` of the original system is `2^exponents[i]` times that of the scaled one.
#[derive(Clone, Debug, PartialEq)]
pub struct Scaling {
    pub exponents: Vec<i64>,
}

/// The binary logarithm of the modulus of a number that is not zero; within 2 if it is extreme.
pub fn log_size(value: &Gaussian) -> f64 {
    let size = Complex64::from_gaussian(value, 0).size();
    if size.is_normal() {
        return size.log2();
    }
    let parts = [&value.re, &value.im].into_iter().filter(|part| !part.is_zero());
    parts
        .map(|part| part.numer().bits() as f64 - part.denom().bits() as f64)
        .fold(f64::MIN, f64::max)
}

pub fn power_of_two(exponent: i64) -> Gaussian {
    let power = Rational::from(Integer::ONE << exponent.unsigned_abs());
    if exponent < 0 { power.recip().into() } else { power.into() }
}

/// The binary logarithm of the largest coefficient, rounded.
pub fn log_height(equation: &Equation) -> i64 {
    equation.terms().iter().map(|(_, value)| log_size(value).round() as i64).max().unwrap_or(0)
}

impl Scaling {
    /// Minimises the variance of the logarithms of the coefficients within each equation.
    pub fn balancing(system: &System) -> Scaling {
        let unknowns = system.unknowns;
        // The normal equations, with the right-hand side as a last column.
        let mut normal = vec![vec![0.0; unknowns + 1]; unknowns];
        for equation in system.equations.iter().filter(|equation| !equation.is_zero()) {
            let mut totals = vec![0.0; unknowns + 1];
            for (powers, value) in equation.terms() {
                let exponents =
                    || powers.iter().map(|(variable, exponent)| (variable, f64::from(exponent)));
                for (column, entry) in exponents().chain([(unknowns, -log_size(value))]) {
                    totals[column] += entry;
                    exponents().for_each(|(row, exponent)| normal[row][column] += exponent * entry);
                }
            }
            for (row, total) in normal.iter_mut().zip(&totals) {
                let mean = total / equation.terms().len() as f64;
                row.iter_mut().zip(&totals).for_each(|(entry, total)| *entry -= mean * total);
            }
        }
        // A slight pull towards 0 settles the directions that the coefficients leave free.
        normal.iter_mut().enumerate().for_each(|(index, row)| row[index] += 1e-9);
        let values: Vec<Complex64> = normal.iter().map(|row| row[unknowns].into()).collect();
        let rows = normal.iter().map(|row| row[..unknowns].iter().map(Complex64::from).collect());
        let solution = Reduced::new(rows.collect(), unknowns, 0.0).solve(&values);
        Scaling { exponents: solution.iter().map(|exponent| exponent.re.trunc() as i64).collect() }
    }

    /// An equation in the scaled unknowns, exactly. Later variables are left alone.
    pub fn substitute(&self, equation: &Equation) -> Equation {
        let term = |(powers, value): &(Powers, Gaussian)| {
            let shifts = powers.iter().filter_map(|(variable, power)| {
                Some(self.exponents.get(variable)? * i64::from(power))
            });
            (powers.clone(), product(value, &power_of_two(shifts.sum())))
        };
        equation.terms().iter().map(term).collect()
    }

    /// The system in the scaled unknowns, without zero equations and with largest coefficients
    /// near 1.
    pub fn apply(&self, system: &System) -> System {
        let equations = system.equations.iter().filter(|equation| !equation.is_zero());
        system.with_equations(
            equations.map(|equation| normalized(&self.substitute(equation))).collect(),
        )
    }

    pub fn inverse(&self) -> Scaling {
        Scaling { exponents: self.exponents.iter().map(|exponent| -exponent).collect() }
    }

    /// The original coordinates of a point of the scaled system. Later ones are left alone.
    pub fn restore<T: Real>(&self, point: &[Complex<T>]) -> Vec<Complex<T>> {
        let restore = |(value, &exponent): (&Complex<T>, &i64)| match exponent {
            0 => value.clone(),
            -1000..=1000 => value * T::from_f64(2f64.powi(exponent as i32), 53),
            _ => value * T::from_rational(&power_of_two(exponent).re, 53),
        };
        point.iter().zip(self.exponents.iter().chain(std::iter::repeat(&0))).map(restore).collect()
    }
}

/// A multiple of an equation whose largest coefficient is near 1.
pub fn normalized(equation: &Equation) -> Equation {
    equation.scaled(&power_of_two(-log_height(equation)))
}

/// The binary logarithm of the ratio of the largest to the smallest coefficient, in the worst
/// equation of a normalized system.
pub fn spread(system: &System) -> f64 {
    let terms = system.equations.iter().flat_map(Equation::terms);
    terms.map(|(_, value)| -log_size(value)).fold(0.0, f64::max)
}
