//! Krawczyk's test, which proves that a box holds exactly one solution.
//!
//! For any matrix `C`, the map `x - C F(x)` sends a box with centre `c` and radii `r` into the box
//! of radii `|C F(c)| + |I - C J(box)| r`. If those are smaller, the map is a contraction, so the
//! box holds one solution and it is regular. A box here is a product of complex discs.

use super::{apply, balls, defect, preconditioner, rounded_up};
use crate::control;
use crate::homotopy::newton::converge;
use crate::homotopy::paths::{DOUBLE_BITS, MACHINE_BITS};
use crate::homotopy::points::{Precise, clusters_by, converted, distance, largest};
use crate::homotopy::rounded::Rounded;
use crate::homotopy::scaling::Scaling;
use crate::homotopy::system::System;
use crate::number::float::{Ball, BigReal, ComplexExt, DoubleDouble, Real};
use num_complex::Complex;
use rayon::prelude::*;

/// A point this close to a proved solution approximates it, whatever the size of its own box.
const CLOSE: f64 = 1e-10;

/// Looks for radii around `centre`, no less than those it has, for which the test succeeds.
///
/// The system may have parameters after its unknowns. Their radii are kept, and the result then
/// holds for all their values.
pub fn enclose<T: Real>(
    system: &Rounded<Ball<T>>,
    mut region: Vec<Ball<T>>,
) -> Option<Vec<Ball<T>>> {
    let centre: Vec<Ball<T>> = region.iter().map(|ball| Ball::point(ball.centre.clone())).collect();
    let preconditioner = preconditioner(&system.jacobian(&centre))?;
    let offsets: Vec<f64> =
        apply(&preconditioner, &system.values(&centre)).iter().map(Ball::upper).collect();
    let mut images = offsets.clone();
    for _ in 0..4 {
        for (ball, image) in region.iter_mut().zip(&images) {
            // A coordinate that is exactly zero would otherwise get no room at all.
            let least = ball.centre.re.roundoff().powi(2);
            ball.radius = ball.radius.max(2.0 * image).max(least);
        }
        images.clone_from(&offsets);
        for (column, ball) in defect(&preconditioner, &system.jacobian(&region)).iter().zip(&region)
        {
            images.iter_mut().zip(column).for_each(|(image, entry)| *image += entry * ball.radius);
        }
        if images.iter().zip(&region).all(|(&image, ball)| rounded_up(image) < ball.radius) {
            return Some(region);
        }
    }
    None
}

/// A box around `centre` that contains the given ones.
pub fn covering<T: Real>(centre: &[Complex<T>], boxes: &[&[Ball<T>]]) -> Vec<Ball<T>> {
    let cover = |(index, mut ball): (usize, Ball<T>)| {
        ball.radius =
            largest(boxes.iter().map(|inner| (inner[index].clone() - ball.clone()).upper()));
        ball
    };
    balls(centre).into_iter().enumerate().map(cover).collect()
}

/// What is proved about a list of points.
#[derive(Debug, PartialEq)]
pub struct Certificate {
    pub certified: usize,
    /// Lower bounds on the solutions that those points approximate, and on the real ones.
    pub distinct: usize,
    pub real: usize,
}

/// A small box with one solution.
#[derive(Clone)]
pub(super) struct Proof {
    pub centre: Precise,
    radii: Vec<f64>,
    pub is_real: bool,
}

impl Proof {
    pub fn disc(&self, unknown: usize) -> Ball<DoubleDouble> {
        Ball { centre: self.centre[unknown], radius: self.radii[unknown] }
    }

    fn may_meet(&self, other: &Proof) -> bool {
        (0..self.radii.len()).all(|index| (self.disc(index) - other.disc(index)).lower() == 0.0)
    }
}

struct Prover<T> {
    enclosing: Rounded<Ball<T>>,
    rounded: Rounded<Complex<T>>,
    is_real: bool,
    bits: usize,
}

impl<T: Real> Prover<T> {
    fn new(system: &System, bits: usize) -> Self {
        let (enclosing, rounded) = (Rounded::enclosing(system, bits), Rounded::new(system, bits));
        Prover { enclosing, rounded, is_real: system.is_real(), bits }
    }

    fn prove(&self, point: &Precise) -> Option<Proof> {
        let given: Vec<Complex<T>> = converted(point, self.bits);
        let refined = converge(&self.rounded, given.clone(), 12);
        let tight = enclose(&self.enclosing, balls(&refined))?;
        let holds_tight =
            |centre: &[Complex<T>]| enclose(&self.enclosing, covering(centre, &[&tight])).is_some();
        let is_sharp = |ball: &Ball<T>| ball.radius <= CLOSE * ball.centre.size().max(1.0);
        if !tight.iter().all(is_sharp)
            || !(distance(&refined, &given) <= CLOSE || holds_tight(&given))
        {
            return None;
        }
        // A box with a real centre is its own conjugate, and so is its only solution.
        let shadow: Vec<Complex<T>> = refined.iter().map(|value| value.re.clone().into()).collect();
        let may_be_real = tight.iter().all(|ball| ball.centre.im.to_f64().abs() <= ball.radius);
        let is_real = self.is_real && may_be_real && holds_tight(&shadow);
        if self.is_real && may_be_real && !is_real {
            return None;
        }
        let radii = tight.iter().map(|ball| rounded_up(ball.radius + 1e-31 * ball.centre.size()));
        Some(Proof { centre: converted(&refined, 0), radii: radii.collect(), is_real })
    }

    fn complete(system: &System, bits: usize, points: &[Precise], proofs: &mut [Option<Proof>]) {
        if proofs.iter().all(Option::is_some) {
            return;
        }
        let prover = Prover::<T>::new(system, bits);
        proofs.par_iter_mut().zip(points).filter(|(proof, _)| proof.is_none()).for_each(
            |(proof, point)| {
                control::progress(|| format!("certifying {} points at {bits} bits", points.len()));
                *proof = prover.prove(point);
            },
        );
    }
}

/// The boxes found near the points of a scaled system, in more precision where the test fails.
pub(super) fn proofs(system: &System, points: &[Precise]) -> Vec<Proof> {
    let mut proofs: Vec<Option<Proof>> = points.iter().map(|_| None).collect();
    Prover::<f64>::complete(system, MACHINE_BITS, points, &mut proofs);
    Prover::<DoubleDouble>::complete(system, DOUBLE_BITS, points, &mut proofs);
    Prover::<BigReal>::complete(system, 256, points, &mut proofs);
    proofs.into_iter().flatten().collect()
}

/// Groups the boxes that may hold the same solution.
pub(super) fn solutions_among(proofs: &[Proof]) -> Vec<Vec<usize>> {
    let centres: Vec<_> = proofs.iter().map(|proof| (&proof.centre[..], 2.0 * CLOSE)).collect();
    clusters_by(&centres, |left, right| proofs[left].may_meet(&proofs[right]))
}

/// Applies the test near each point of a square system.
pub fn certify(system: &System, points: Vec<Precise>) -> Certificate {
    if system.equations.iter().any(|equation| equation.degree() == 0) {
        return Certificate { certified: 0, distinct: 0, real: 0 };
    }
    let scaling = Scaling::balancing(system);
    let system = scaling.apply(system);
    let points: Vec<Precise> =
        points.into_iter().map(|point| scaling.inverse().restore(&point)).collect();
    let proofs = proofs(&system, &points);
    let solutions = solutions_among(&proofs);
    let real =
        solutions.iter().filter(|cluster| cluster.iter().any(|&member| proofs[member].is_real));
    Certificate { certified: proofs.len(), distinct: solutions.len(), real: real.count() }
}
