//! The exact number of solutions, from a Gröbner basis modulo a random prime. It tells the solver
//! whether a path that seemed to diverge really did.

use super::equation::Equation;
use super::system::System;
use crate::control;
use crate::ideal::Ideal;
use crate::number::{Integer, RandomPrimes};
use crate::poly::{Builder, MonomialOrder, PolynomialRing, Ring};

/// The ideal of a system over a field. If a coefficient is not real, a last variable is added for
/// the square root of -1, so that every solution appears twice. `None` if a denominator vanishes.
pub fn ideal_over(field: &Ring, system: &System) -> Option<Ideal> {
    let variables = system.unknowns + usize::from(!system.is_real());
    let names = (0..variables).map(|variable| format!("x{variable}")).collect();
    let ring = PolynomialRing::new(field.clone(), names, MonomialOrder::grevlex(variables));
    let polynomial = |equation: &Equation| {
        let mut builder = Builder::new(&ring);
        for (powers, value) in equation.terms() {
            let mut exponents = powers.dense(variables);
            builder.push(&exponents, field.rational(&value.re)?);
            if let Some(imaginary) = exponents.get_mut(system.unknowns) {
                *imaginary = 1;
                builder.push(&exponents, field.rational(&value.im)?);
            }
        }
        Some(builder.finish())
    };
    let mut generators = system.equations.iter().map(polynomial).collect::<Option<Vec<_>>>()?;
    generators
        .extend((system.unknowns..variables).map(|unit| ring.variable(unit).pow(2) + ring.one()));
    Some(Ideal::new(&ring, generators))
}

/// The number of solutions with multiplicity, if it is finite.
pub fn exact_count(system: &System) -> Option<usize> {
    let prime = RandomPrimes::new(30, system.random()).draw();
    let ideal = ideal_over(&Ring::modulo(&Integer::from(prime.prime())), system)?;
    let staircase = control::unexplained(|| ideal.any_staircase());
    if staircase.is_unit() {
        return Some(0);
    }
    let weights = vec![1; ideal.ring().variable_count()];
    let count = staircase.is_finite().then(|| staircase.degree(&weights))?.small()? as usize;
    Some(if system.is_real() { count } else { count / 2 })
}
