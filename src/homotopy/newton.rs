//! Newton's method: one step, and refinement to any precision.

use super::deflation::deflate_near;
use super::error::Error;
use super::paths::Fate;
use super::points::{Precise, converted, distance};
use super::rounded::Rounded;
use super::scaling::Scaling;
use super::system::System;
use crate::number::float::{BigComplex, BigComplexExt, ComplexExt, DoubleDouble, Real};
use num_complex::Complex;

/// The point after exactly one step on a square system.
pub fn newton_step<T: Real>(
    system: &System,
    point: &[Complex<T>],
    bits: usize,
) -> Result<Vec<Complex<T>>, Error> {
    let linearization = Rounded::new(system, bits).linearized(point, 0.0);
    let regular = linearization.jacobian.rank() == point.len();
    let next = regular.then(|| linearization.step(point)).ok_or(Error::SingularJacobian)?;
    next.iter().all(|value| value.rough().is_finite()).then_some(next).ok_or(Error::NotFinite)
}

/// Iterates until the steps are small and no longer shrink. Extra equations must be consistent.
pub fn converge<T: Real>(
    system: &Rounded<Complex<T>>,
    mut point: Vec<Complex<T>>,
    most_steps: usize,
) -> Vec<Complex<T>> {
    let mut last_move = f64::INFINITY;
    for _ in 0..most_steps {
        let next = system.linearized(&point, 0.0).step(&point);
        let moved = distance(&point, &next);
        if moved == f64::INFINITY || moved < 1e-6 && moved >= last_move {
            break;
        }
        (point, last_move) = (next, moved);
        if point.iter().all(|value| moved <= 16.0 * value.re.roundoff()) {
            break;
        }
    }
    point
}

pub struct Refiner {
    scaling: Scaling,
    system: System,
    rounded: Rounded<Complex<DoubleDouble>>,
}

impl Refiner {
    pub fn new(system: &System) -> Refiner {
        let scaling = Scaling::balancing(system);
        let system = scaling.apply(system);
        Refiner { rounded: Rounded::new(&system, 0), scaling, system }
    }

    /// The limit of Newton's method to `bits` bits. A singular one is reached through deflation; if
    /// there is none, the point comes back as it was.
    pub fn refine(&self, point: &Precise, bits: usize) -> (Vec<BigComplex>, Fate) {
        let limit = converge(&self.rounded, self.scaling.inverse().restore(point), 100);
        let Some(deflated) = deflate_near(&self.system, &limit) else {
            return (converted(point, bits), Fate::Failed);
        };
        let fate = if deflated.is_trivial() { Fate::Regular } else { Fate::Singular };
        // Half of double-double precision is left even at the worst condition, and each step
        // doubles it.
        let (mut accurate, mut known): (Vec<BigComplex>, _) = (converted(&deflated.point, 128), 55);
        while known < bits {
            known *= 2;
            let working = known.min(bits) + 128;
            accurate = accurate.iter().map(|value| value.with_precision(working)).collect();
            accurate = converge(&Rounded::new(&deflated.system, working), accurate, 1);
        }
        let restored = self.scaling.restore(&accurate[..point.len()]);
        (restored.iter().map(|value| value.with_precision(bits)).collect(), fate)
    }
}
