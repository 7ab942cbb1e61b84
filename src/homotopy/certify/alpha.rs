//! Smale's alpha test: Newton's method converges quadratically at once from a point where
//! `beta * gamma < (13 - 3 sqrt 17) / 4`.
//!
//! Here `beta` is the length of the Newton step and `gamma` the largest `|J^-1 D^k F / k!|^(1/(k-1))`.
//! The Taylor coefficients are computed exactly, and each operator norm is bounded by the
//! Bombieri-Weyl norm of the corresponding homogeneous part.

use super::{Balls, apply, defect, preconditioner, rounded_up};
use crate::homotopy::dense::transposed;
use crate::homotopy::equation::{Equation, Powers};
use crate::homotopy::points::largest;
use crate::homotopy::scaling::normalized;
use crate::homotopy::system::System;
use crate::number::float::{Ball, BigReal, Gaussian};
use num_traits::Zero;
use std::collections::BTreeMap;

/// Just below `(13 - 3 sqrt 17) / 4`.
const THRESHOLD: f64 = 0.157_670_780_786;
const BITS: usize = 192;

pub fn passes_alpha_test(system: &System, point: &[Gaussian]) -> bool {
    alpha_bound(system, point).is_some_and(|alpha| alpha < THRESHOLD)
}

fn alpha_bound(system: &System, point: &[Gaussian]) -> Option<f64> {
    let shift = |(variable, value): (usize, &Gaussian)| {
        &Equation::variable(variable) + &Equation::constant(value.clone())
    };
    let shifts: Vec<Equation> = point.iter().enumerate().map(shift).collect();
    let zeros = vec![Ball::<BigReal>::zero(); system.unknowns];
    let mut taylor = BTreeMap::<Powers, Vec<Ball<BigReal>>>::new();
    for (row, equation) in system.equations.iter().enumerate() {
        for (powers, value) in normalized(&equation.substituted(&shifts)).terms() {
            taylor.entry(powers.clone()).or_insert_with(|| zeros.clone())[row] =
                Ball::around(value, BITS);
        }
    }
    let column = |variable| taylor.get(&Powers::of(variable, 1)).unwrap_or(&zeros).clone();
    let jacobian: Balls<BigReal> =
        transposed(&(0..system.unknowns).map(column).collect::<Vec<_>>());
    let preconditioner = preconditioner(&jacobian)?;
    let defect = rounded_up(defect(&preconditioner, &jacobian).iter().flatten().sum());
    // The true inverse is `(C J)^-1 C`, whose first factor has at most this norm.
    let slack = (defect < 0.5).then_some(1.0 + 2.0 * defect)?;
    let mut squares = BTreeMap::<u32, f64>::new();
    for (powers, vector) in taylor.iter().filter(|(powers, _)| powers.degree() != 1) {
        let square: f64 =
            apply(&preconditioner, vector).iter().map(|entry| entry.upper().powi(2)).sum();
        *squares.entry(powers.degree()).or_default() += square / multinomial(powers);
    }
    let norm = |square: f64| rounded_up(rounded_up(square).sqrt() * slack);
    let beta = norm(squares.remove(&0).unwrap_or(0.0));
    let gammas =
        squares.iter().map(|(&order, &square)| norm(square).powf(1.0 / f64::from(order - 1)));
    Some(rounded_up(beta * largest(gammas)))
}

/// The number of ways to order the factors of a monomial, or less if that overflows.
fn multinomial(powers: &Powers) -> f64 {
    let repeats = powers.iter().flat_map(|(_, exponent)| 1..=exponent);
    let ways: f64 =
        repeats.zip(1..).map(|(repeat, factors)| f64::from(factors) / f64::from(repeat)).product();
    ways.min(1e100)
}
