//! The exact number of solutions, from a Gröbner basis modulo a random prime. It tells the solver
//! whether a path that seemed to diverge really did, and whether paths
//! that seemed to meet really did.

use super::equation::Equation;
use super::system::System;
use crate::control;
use crate::ideal::Ideal;
use crate::number::{Integer, RandomPrimes};
use crate::poly::{Builder, MonomialOrder, PolynomialRing, Ring};

/// The radical is computed up to this many solutions.
const FEW_SOLUTIONS: usize = 150;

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

/// A system with finitely many solutions, modulo a random prime.
pub struct Reduction {
    ideal: Ideal,
    /// How often each solution of the system appears.
    copies: usize,
    /// The number of solutions with multiplicity.
    pub total: usize,
}

impl Reduction {
    /// `None` if there are infinitely many.
    pub fn new(system: &System) -> Option<Reduction> {
        let prime = RandomPrimes::new(30, system.random()).draw();
        let ideal = ideal_over(&Ring::modulo(&Integer::from(prime.prime())), system)?;
        let copies = if system.is_real() { 1 } else { 2 };
        Some(Reduction { total: length(&ideal)? / copies, ideal, copies })
    }

    /// The number of distinct solutions, if that is cheap to find.
    pub fn distinct(&self) -> Option<usize> {
        let radical = (self.total * self.copies <= FEW_SOLUTIONS)
            .then(|| control::unexplained(|| self.ideal.radical()))?;
        Some(length(&radical)? / self.copies)
    }
}

fn length(ideal: &Ideal) -> Option<usize> {
    let staircase = control::unexplained(|| ideal.any_staircase());
    if staircase.is_unit() {
        return Some(0);
    }
    let weights = vec![1; ideal.ring().variable_count()];
    Some(staircase.is_finite().then(|| staircase.degree(&weights))?.small()? as usize)
}
