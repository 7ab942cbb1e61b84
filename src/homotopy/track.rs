//! Homotopies that the user names: between two systems, and between two values of parameters.

use super::certify::certified_end;
use super::equation::{Equation, generic, product};
use super::error::Error;
use super::paths::{DOUBLE_BITS, End, Fate, Homotopy, segment};
use super::points::{Precise, clusters, rough};
use super::program::Clock;
use super::scaling::{Scaling, log_height, normalized, power_of_two};
use super::solve::{Point, Solution, drop_extraneous, restore};
use super::system::System;
use super::tracker::{Leg, Outcome};
use crate::control;
use crate::number::float::Gaussian;
use num_complex::Complex64;
use rayon::prelude::*;

/// Up to this many paths, divergence is confirmed and ends are polished in double-double precision.
const FEW_PATHS: usize = 1000;
/// Start points this close are the same.
const SAME: f64 = 1e-12;

/// The homotopy `(1 - t) * start + gamma * t * target` between square systems.
pub struct Segment {
    scaling: Scaling,
    target: System,
    equations: Vec<Equation>,
}

impl Segment {
    /// `gamma` must not be zero.
    pub fn new(start: &System, target: &System, gamma: &Gaussian) -> Segment {
        let scaling = Scaling::balancing(&target.extended(&start.equations));
        let [start, equations] = [start, target].map(|system| -> Vec<_> {
            system.equations.iter().map(|equation| scaling.substitute(equation)).collect()
        });
        // A positive factor changes only the speed along the paths. This one evens it out.
        let moving = start.iter().zip(&equations).filter(|(start, target)| start != target);
        let gaps: Vec<i64> =
            moving.map(|(start, target)| log_height(target) - log_height(start)).collect();
        let gap = gaps.iter().sum::<i64>() / gaps.len().max(1) as i64;
        let turn = product(
            &gamma.conj(),
            &power_of_two(gap - log_height(&Equation::constant(gamma.clone()))),
        );
        let target = target.with_equations(equations.iter().map(normalized).collect());
        Segment {
            equations: segment(&start, &equations, &turn).iter().map(normalized).collect(),
            scaling,
            target,
        }
    }

    /// The end of each path in order, or its last point if it has none.
    pub fn track(&self, starts: &[Precise]) -> Vec<(Vec<Complex64>, Fate)> {
        let homotopy =
            Homotopy { keeps_infinite: true, ..Homotopy::new(&self.equations, Clock::Linear) };
        let (groups, ends) = follow_distinct(homotopy, &self.target, &self.scaling, starts);
        let mut results = vec![(Vec::new(), Fate::Failed); starts.len()];
        let solutions: Vec<Solution> = ends.iter().map(|end| Solution::new(end, 1)).collect();
        for ((group, end), point) in
            groups.iter().zip(&ends).zip(restore(&self.target, &self.scaling, &solutions))
        {
            group.iter().for_each(|&path| results[path] = (point.coordinates.clone(), end.fate));
        }
        results
    }

    /// As [`Segment::track`], but a path counts as failed unless it and its regular end are proved.
    pub fn track_certified(&self, starts: &[Precise]) -> Vec<(Vec<Complex64>, Fate)> {
        let time = self.equations.len();
        let mut images: Vec<Equation> = (0..=time).map(Equation::variable).collect();
        images.push(&Equation::one() - &images[time]);
        let equations =
            self.equations.iter().map(|equation| equation.substituted(&images)).collect();
        let homotopy = System { unknowns: time + 1, equations, uncertainty: 0.0 };
        // A path that does not end regularly has no proof, and looking for one is slow.
        let certify = |(start, (point, fate)): (&Precise, (_, Fate))| {
            control::progress(|| format!("certifying {} paths", starts.len()));
            let start = (fate == Fate::Regular).then(|| self.scaling.inverse().restore(start));
            match start.and_then(|start| certified_end(&homotopy, &start)) {
                Some(end) => (rough(&self.scaling.restore(&end)), Fate::Regular),
                None => (point, Fate::Failed),
            }
        };
        let ends: Vec<_> = starts.par_iter().zip(self.track(starts)).map(certify).collect();
        match ends.iter().filter(|(_, fate)| *fate == Fate::Failed).count() {
            0 => {}
            failed => control::warn(format!(
                "{failed} of {} paths could not be certified, as is certain if they diverge or end at a multiple solution",
                ends.len()
            )),
        }
        ends
    }

    /// Points along each path as far as it goes. They are denser towards both ends, where paths
    /// move fastest.
    pub fn sample(&self, starts: &[Precise]) -> Vec<Vec<Vec<Complex64>>> {
        const LEGS: usize = 200;
        control::reserve((starts.len() * LEGS * self.equations.len()) as u128 * 64);
        let time = |leg: usize| {
            let [done, left] = [leg, LEGS - leg].map(|legs| (legs as f64).powi(3));
            Complex64::from(left / (done + left))
        };
        let homotopy = Homotopy::new(&self.equations, Clock::Linear);
        let mut samples: Vec<Vec<Precise>> =
            starts.iter().map(|start| vec![self.scaling.inverse().restore(start)]).collect();
        for leg in 0..LEGS {
            let mut going: Vec<_> = samples.iter_mut().filter(|path| path.len() > leg).collect();
            let depart =
                |index: usize| Leg::new(going[index][leg].clone(), time(leg), time(leg + 1));
            let arrivals = homotopy.tracker(DOUBLE_BITS, 2.0).collect(going.len(), &depart);
            for (path, arrival) in going.iter_mut().zip(arrivals) {
                path.extend(
                    matches!(arrival.outcome, Outcome::Arrived { .. }).then_some(arrival.point),
                );
            }
        }
        samples
            .iter()
            .map(|path| path.iter().map(|point| rough(&self.scaling.restore(point))).collect())
            .collect()
    }
}

/// Follows one path from each group of equal start points, which would otherwise seem to jump.
fn follow_distinct(
    homotopy: Homotopy,
    target: &System,
    scaling: &Scaling,
    starts: &[Precise],
) -> (Vec<Vec<usize>>, Vec<End>) {
    let starts: Vec<Precise> =
        starts.iter().map(|start| scaling.inverse().restore(start)).collect();
    let groups = clusters(&starts.iter().map(|start| (&start[..], SAME)).collect::<Vec<_>>());
    let distinct: Vec<_> = groups.iter().map(|group| rough(&starts[group[0]])).collect();
    let mut homotopy = Homotopy { caution: 2.0, ..homotopy.toward(target) };
    if distinct.len() <= FEW_PATHS {
        homotopy.divergence_bits = DOUBLE_BITS;
    }
    let mut ends = homotopy.follow(&distinct);
    if distinct.len() <= FEW_PATHS || target.equations.len() > target.unknowns {
        homotopy.polish(&mut ends);
    }
    match ends.iter().filter(|end| end.fate == Fate::Failed).count() {
        0 => {}
        failed => control::warn(format!(
            "{failed} of {} paths failed: they do not start at regular solutions, or meet a singular system on the way",
            distinct.len()
        )),
    }
    (groups, ends)
}

/// Equations in unknowns and parameters.
pub struct Family {
    pub(super) system: System,
    /// The places of the parameters among the system's variables, without repetition.
    parameters: Vec<usize>,
}

impl Family {
    pub fn new(system: System, parameters: Vec<usize>) -> Result<Family, Error> {
        let (equations, unknowns) = (system.equations.len(), system.unknowns - parameters.len());
        let is_determined = 0 < unknowns && unknowns <= equations;
        is_determined
            .then_some(Family { system, parameters })
            .ok_or(Error::NotSquare { equations, unknowns })
    }

    pub fn unknowns(&self) -> usize {
        self.system.unknowns - self.parameters.len()
    }

    pub fn parameter_count(&self) -> usize {
        self.parameters.len()
    }

    /// The equations with polynomials for the parameters, and the unknowns numbered from 0.
    pub(super) fn along(&self, values: &[Equation], variables: usize) -> System {
        let mut unknowns = 0..;
        let image =
            |variable| match self.parameters.iter().position(|&parameter| parameter == variable) {
                Some(place) => values[place].clone(),
                None => Equation::variable(unknowns.next().unwrap_or_default()),
            };
        let images: Vec<Equation> = (0..self.system.unknowns).map(image).collect();
        let equations = self.system.equations.iter().map(|equation| equation.substituted(&images));
        System {
            unknowns: variables,
            equations: equations.collect(),
            uncertainty: self.system.uncertainty,
        }
    }

    pub(super) fn at(&self, values: &[Gaussian]) -> System {
        self.along(
            &values.iter().cloned().map(Equation::constant).collect::<Vec<_>>(),
            self.unknowns(),
        )
    }

    /// The distinct finite ends of the paths from solutions at one value of the parameters to
    /// another. They move along a random arc in the complex line through both, which with
    /// probability 1 passes no singular fibre.
    pub fn transport(
        &self,
        from: &[Gaussian],
        starts: &[Precise],
        to: &[Gaussian],
    ) -> Result<Vec<Point>, Error> {
        let (unknowns, mut random) = (self.unknowns(), self.system.random());
        let scaling = Scaling::balancing(&self.at(to).extended(&self.at(from).equations));
        let bulge = Gaussian::new(
            Default::default(),
            (generic(&mut random).im + power_of_two(1).re) * power_of_two(-1).re,
        );
        let arc = &Equation::variable(unknowns)
            * &(&Equation::one() + &Equation::variable(unknowns + 1).scaled(&bulge));
        let route = |(from, to): (&Gaussian, &Gaussian)| {
            &arc.scaled(&(from - to)) + &Equation::constant(to.clone())
        };
        let moving = scaling
            .apply(&self.along(&from.iter().zip(to).map(route).collect::<Vec<_>>(), unknowns + 2));
        let square =
            System { unknowns, ..moving.with_equations(moving.randomized(unknowns, &mut random)) };
        square.require_square()?;
        let mut target = scaling.apply(&self.at(to));
        to.iter().for_each(|value| target.admit(value));
        let (_, mut ends) = follow_distinct(
            Homotopy::new(&square.equations, Clock::Linear),
            &target,
            &scaling,
            starts,
        );
        ends.retain(|end| end.fate != Fate::Failed);
        if moving.equations.len() > unknowns {
            drop_extraneous(&target, &mut ends);
        }
        let points: Vec<_> = ends.iter().map(|end| (&end.point[..], 100.0 * end.error)).collect();
        let solutions: Vec<_> = clusters(&points)
            .iter()
            .map(|paths| Solution::new(&ends[paths[0]], paths.len()))
            .collect();
        Ok(restore(&target, &scaling, &solutions))
    }
}
