//! A proof that numerical solving has found every solution, given how many there are.

use super::krawczyk::{Proof, enclose, proofs, solutions_among};
use super::{balls, rounded_up};
use crate::homotopy::newton::converge;
use crate::homotopy::paths::{DOUBLE_BITS, Fate, Homotopy};
use crate::homotopy::points::clusters_by;
use crate::homotopy::rounded::Rounded;
use crate::homotopy::scaling::{Scaling, power_of_two, spread};
use crate::homotopy::start::Start;
use crate::homotopy::system::System;
use crate::number::Rational;
use crate::number::float::{Ball, ComplexExt, DoubleDouble, Real};
use rayon::prelude::*;

/// Coefficients that differ by more bits than this after scaling would need multiprecision paths.
const WIDEST_SPREAD: f64 = 80.0;
/// How many homotopies may add to the solutions found.
const ATTEMPTS: u32 = 3;

/// All the solutions of a square real system, in disjoint boxes.
pub struct Census {
    scaling: Scaling,
    /// Scaled, as are the boxes.
    system: System,
    proofs: Vec<Proof>,
}

impl Census {
    /// `None` unless `count` distinct regular solutions are found and proved. There must be no more.
    pub fn new(system: &System, count: usize) -> Option<Census> {
        let scaling = Scaling::balancing(system);
        let system = scaling.apply(system);
        if spread(&system) > WIDEST_SPREAD {
            return None;
        }
        let (mut random, mut found) = (system.random(), Vec::new());
        for attempt in 0..ATTEMPTS {
            let start = Start::cheapest(&system.equations, &mut random);
            let mut homotopy =
                Homotopy::between(&start.equations, &system.equations, &mut random).toward(&system);
            homotopy.caution += f64::from(attempt);
            homotopy.patience += 40.0 * f64::from(attempt);
            homotopy.singular_bits = DOUBLE_BITS;
            let ends = homotopy.follow(&*start.points);
            let singular = ends.iter().filter(|end| end.fate == Fate::Singular).count();
            let regular = ends.into_iter().filter(|end| end.fate == Fate::Regular);
            found.extend(proofs(&system, &regular.map(|end| end.point).collect::<Vec<_>>()));
            found = solutions_among(&found).iter().map(|group| found[group[0]].clone()).collect();
            // Another round helps only if a few paths have gone astray.
            if found.len() + singular >= count || 2 * found.len() < count {
                break;
            }
        }
        (found.len() == count).then_some(Census { scaling, system, proofs: found })
    }

    /// The number of groups of overlapping discs around the values of one unknown. If it has that
    /// many values, then overlapping discs hold the same one.
    pub fn value_groups(&self, unknown: usize) -> usize {
        let discs: Vec<_> = self.proofs.iter().map(|proof| proof.disc(unknown)).collect();
        let centres: Vec<_> =
            discs.iter().map(|disc| (std::slice::from_ref(&disc.centre), disc.radius)).collect();
        clusters_by(&centres, |left, right| {
            (discs[left].clone() - discs[right].clone()).lower() == 0.0
        })
        .len()
    }

    /// The number of discs of one unknown that hold zero.
    pub fn possible_zeros(&self, unknown: usize) -> usize {
        self.proofs.iter().filter(|proof| proof.disc(unknown).lower() == 0.0).count()
    }

    /// The ends of intervals around the coordinates of each real solution, from double-double
    /// arithmetic. They lie inside the discs of [`Census::value_groups`].
    pub fn real_solutions(&self) -> Option<Vec<Vec<[Rational; 2]>>> {
        let (rounded, enclosing) = (
            Rounded::new(&self.system, DOUBLE_BITS),
            Rounded::enclosing(&self.system, DOUBLE_BITS),
        );
        let sharpen = |proof: &Proof| {
            let shadow = proof.centre.iter().map(|value| value.re.into()).collect();
            let sharp: Vec<Ball<DoubleDouble>> =
                enclose(&enclosing, balls(&converge(&rounded, shadow, 3)))?;
            let ends = |(unknown, ball): (usize, &Ball<DoubleDouble>)| {
                let disc = proof.disc(unknown);
                let reach = (ball.clone() - Ball::point(disc.centre)).upper();
                let [centre, radius] = [ball.centre.exact()?.re, rounded_up(ball.radius).exact()?];
                let scale = power_of_two(self.scaling.exponents[unknown]).re;
                (reach <= disc.radius)
                    .then(|| [(&centre - &radius) * &scale, (centre + radius) * scale])
            };
            sharp.iter().enumerate().map(ends).collect()
        };
        self.proofs.par_iter().filter(|proof| proof.is_real).map(sharpen).collect()
    }
}
