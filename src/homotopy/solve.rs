//! Finds each isolated solution of a system once, with its multiplicity.

use super::account::Account;
use super::equation::Equation;
use super::error::Error;
use super::exact_count::exact_count;
use super::explain;
use super::multiplicity::multiplicity;
use super::paths::{DOUBLE_BITS, End, Fate, Homotopy, MACHINE_BITS, PRECISIONS};
use super::points::{Precise, by_parts, clusters, rough};
use super::rounded::Rounded;
use super::scaling::{Scaling, spread};
use super::start::{Start, total_degree};
use super::system::System;
use crate::control::{self, Random};
use crate::number::float::ComplexExt;
use num_complex::{Complex, Complex64};
use rayon::prelude::*;
use std::sync::OnceLock;

/// Up to this many paths, extra precision costs too little to be worth avoiding.
const FEW_PATHS: usize = 128;
/// Up to this many, or if coefficients differ by this many bits, divergence that cannot be checked
/// by an exact count is confirmed in double-double precision.
const MODERATE_PATHS: usize = 1000;
const WIDE_SPREAD: f64 = 20.0;
/// An exact count is tried up to this Bézout number.
const COUNTABLE: u64 = 1500;
/// Imaginary parts below this make a point count as real.
pub const REAL_TOLERANCE: f64 = 1e-6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Strategy {
    Cheapest,
    TotalDegree,
    Polyhedral,
    Regeneration,
    Eigenvalues,
}

#[derive(Clone, Debug)]
pub struct Solution {
    pub point: Precise,
    pub multiplicity: usize,
    /// An estimate of the error, relative to coordinates larger than 1.
    pub error: f64,
}

impl Solution {
    pub fn new(end: &End, multiplicity: usize) -> Solution {
        Solution { point: end.point.clone(), multiplicity, error: end.error }
    }
}

/// A solution in the original unknowns and machine precision.
#[derive(Clone, Debug)]
pub struct Point {
    pub coordinates: Vec<Complex64>,
    pub multiplicity: usize,
}

/// The isolated solutions, and an account that shows whether any may be missing.
pub fn solve(system: &System, strategy: Strategy) -> Result<(Vec<Point>, Account), Error> {
    let scaling = Scaling::balancing(system);
    let scaled = scaling.apply(system);
    let (solutions, mut account) = solve_scaled((&scaling, &scaled), strategy, false)?;
    let mut points = restore(&scaled, &scaling, &solutions);
    points.sort_by(|left, right| by_parts(&left.coordinates, &right.coordinates));
    account.real_solutions =
        points.iter().filter(|point| is_real(&point.coordinates, REAL_TOLERANCE)).count();
    Ok((points, account))
}

pub fn is_real(point: &[Complex64], tolerance: f64) -> bool {
    point.iter().all(|value| value.im.abs() < tolerance)
}

/// Rounds solutions of a scaled system and undoes the scaling. Parts that are only rounding noise
/// become zero, if the equations then hold as well as before.
pub fn restore(scaled: &System, scaling: &Scaling, solutions: &[Solution]) -> Vec<Point> {
    let system = OnceLock::new();
    let holds = |point: &[Complex64]| {
        let system = system.get_or_init(|| Rounded::<Complex64>::without_derivatives(scaled));
        let sizes = system.magnitudes(&point.iter().map(ComplexExt::size).collect::<Vec<_>>());
        system
            .values(point)
            .iter()
            .zip(sizes)
            .all(|(value, size)| value.size() <= 8.0 * f64::EPSILON * size)
    };
    let restore = |solution: &Solution| {
        let point = rough(&solution.point);
        let tidy = |value: &Complex64| {
            let part = |part: f64| {
                if part.abs() <= solution.error * value.size().max(1.0) { 0.0 } else { part }
            };
            Complex::new(part(value.re), part(value.im))
        };
        let tidied: Vec<_> = point.iter().map(tidy).collect();
        let coordinates =
            scaling.restore(if tidied != point && holds(&tidied) { &tidied } else { &point });
        if !coordinates.iter().all(|value| value.is_finite()) {
            control::refuse("a solution lies beyond the range of machine numbers, about 1e308");
        }
        Point { coordinates, multiplicity: solution.multiplicity }
    };
    solutions.iter().map(restore).collect()
}

/// Solves a system that is already scaled and has no zero equation; `precisely` asks for
/// double-double accuracy.
///
/// While the account shows a doubt, it starts again with other random choices, shorter steps, and
/// more precision before a path is believed to diverge.
pub fn solve_scaled(
    (scaling, system): (&Scaling, &System),
    strategy: Strategy,
    precisely: bool,
) -> Result<(Vec<Solution>, Account), Error> {
    if system.equations.iter().any(|equation| equation.degree() == 0) {
        return Ok((Vec::new(), Account::default()));
    }
    if system.unknowns == 0 {
        let point = Solution { point: Vec::new(), multiplicity: 1, error: 0.0 };
        return Ok((vec![point], Account { found: 1, ..Account::default() }));
    }
    let mut random = system.random();
    explain::scaling(scaling);
    let mut solver =
        Solver { scaling, system, precisely, target: Vec::new(), count: OnceLock::new() };
    let mut best = (Vec::new(), Account { underdetermined: true, ..Account::default() });
    for attempt in 0..PRECISIONS.len() {
        solver.target = system.randomized(system.unknowns, &mut random);
        if solver.target.len() < system.unknowns {
            return if strategy == Strategy::Eigenvalues {
                Err(Error::InfinitelyMany)
            } else {
                Ok(best)
            };
        }
        explain::bound(system, &solver.target, attempt);
        let (solutions, account) = solver.attempt(strategy, attempt, &mut random)?;
        control::explain(|| account.summary());
        let is_final = solver.is_final(&account, attempt);
        if attempt == 0 || account.is_complete() || account.found > best.1.found {
            best = (solutions, account);
        }
        if is_final {
            break;
        }
    }
    Ok(best)
}

struct Solver<'a> {
    precisely: bool,
    scaling: &'a Scaling,
    system: &'a System,
    /// The system squared up.
    target: Vec<Equation>,
    count: OnceLock<Option<usize>>,
}

impl Solver<'_> {
    /// The number of solutions with multiplicity, if it is finite and cheap to find exactly.
    fn expected(&self) -> Option<usize> {
        let affordable = self.system.uncertainty == 0.0 && total_degree(&self.target) <= COUNTABLE;
        *self.count.get_or_init(|| affordable.then(|| exact_count(self.system)).flatten())
    }

    fn is_final(&self, account: &Account, attempt: usize) -> bool {
        let worth_confirming = account.paths <= MODERATE_PATHS || spread(self.system) > WIDE_SPREAD;
        match account.expected {
            Some(_) => account.is_complete(),
            None if attempt > 0 => {
                account.is_complete() || attempt > 1 || account.paths > MODERATE_PATHS
            }
            None => {
                account.is_complete()
                    && (account.infinite == 0 || account.paths <= FEW_PATHS || !worth_confirming)
            }
        }
    }

    fn attempt(
        &self,
        strategy: Strategy,
        attempt: usize,
        random: &mut Random,
    ) -> Result<(Vec<Solution>, Account), Error> {
        let start = match strategy {
            Strategy::Cheapest => Start::cheapest(&self.target, random),
            Strategy::TotalDegree => Start::total_degree(&self.target, random),
            Strategy::Polyhedral => Start::polyhedral(&self.target, random),
            Strategy::Regeneration => Start::regeneration(&self.target, random),
            Strategy::Eigenvalues => Start::eigenvalues(self.system, &self.target, random)?,
        };
        let paths = start.points.count();
        explain::start(&start);
        let mut homotopy =
            Homotopy::between(&start.equations, &self.target, random).toward(self.system);
        homotopy.caution = 1.0 + attempt as f64;
        homotopy.keeps_infinite = control::explaining();
        homotopy.divergence_bits =
            PRECISIONS[attempt].max(if paths <= FEW_PATHS { DOUBLE_BITS } else { MACHINE_BITS });
        let mut ends = homotopy.follow(&*start.points);
        if paths <= FEW_PATHS || self.precisely || self.is_overdetermined() {
            homotopy.polish(&mut ends);
        }
        explain::fates(&ends, self.scaling);
        ends.retain(|end| end.fate != Fate::Infinite);
        let mut account = Account {
            paths,
            infinite: paths - ends.len(),
            failed: start.lost,
            ..Account::default()
        };
        let solutions = self.sift(ends, &mut account);
        account.found = solutions.iter().map(|solution| solution.multiplicity).sum();
        account.singular_solutions =
            solutions.iter().filter(|solution| solution.multiplicity > 1).count();
        account.regular_solutions = solutions.len() - account.singular_solutions;
        if account.regular_solutions < paths + start.lost {
            account.expected = self.expected();
            account.lopsided = self.system.is_real() && is_lopsided(&solutions);
        }
        Ok((solutions, account))
    }

    fn is_overdetermined(&self) -> bool {
        self.system.equations.len() > self.system.unknowns
    }

    /// Keeps the ends that are isolated solutions of the system as given.
    fn sift(&self, mut ends: Vec<End>, account: &mut Account) -> Vec<Solution> {
        account.failed += ends.extract_if(.., |end| end.fate == Fate::Failed).count();
        if self.is_overdetermined() {
            account.extraneous = drop_extraneous(self.system, &mut ends);
        }
        let singular: Vec<End> = ends.extract_if(.., |end| end.fate == Fate::Singular).collect();
        let simple = |End { point, error, .. }| Solution { point, multiplicity: 1, error };
        let mut solutions: Vec<Solution> = ends.into_iter().map(simple).collect();
        if !singular.is_empty() {
            solutions.extend(self.singular_solutions(&singular, account));
        }
        solutions
    }

    /// At an isolated solution of a square system as many paths end as its multiplicity, and
    /// further equations can only lower that.
    fn singular_solutions(&self, ends: &[End], account: &mut Account) -> Vec<Solution> {
        let system = Rounded::new(self.system, 0);
        let all_isolated = !self.is_overdetermined() && self.expected().is_some();
        let points: Vec<_> = ends.iter().map(|end| (&end.point[..], 100.0 * end.error)).collect();
        let examine = |cluster: &Vec<usize>| {
            let End { point, error, .. } = ends[cluster[0]].clone();
            let multiplicity = if all_isolated {
                cluster.len()
            } else {
                multiplicity(&system, &point, error, cluster.len())?
            };
            Some(Solution { point, multiplicity, error })
        };
        let clusters = clusters(&points);
        let solutions: Vec<Option<Solution>> = clusters.par_iter().map(examine).collect();
        for (cluster, solution) in clusters.iter().zip(&solutions) {
            match solution {
                None => account.not_isolated += cluster.len(),
                Some(solution) if self.is_overdetermined() => {
                    account.extraneous += cluster.len() - solution.multiplicity
                }
                Some(solution) => account.failed += cluster.len() - solution.multiplicity,
            }
        }
        solutions.into_iter().flatten().collect()
    }
}

/// Removes and counts the ends that do not solve all the equations.
pub fn drop_extraneous(system: &System, ends: &mut Vec<End>) -> usize {
    let enclosing = Rounded::enclosing(system, 0);
    ends.extract_if(.., |end| !enclosing.may_vanish(&end.point, end.slack(system.uncertainty)))
        .count()
}

/// Whether the imaginary parts fail to cancel, as those of conjugate solutions would.
fn is_lopsided(solutions: &[Solution]) -> bool {
    let tilt = |solution: &Solution| -> f64 {
        let parts = solution.point.iter().zip(1..).map(|(value, index)| {
            value.rough().im / (1.0 + value.size()) / f64::from(index).sqrt()
        });
        parts.sum()
    };
    solutions.iter().map(tilt).sum::<f64>().abs() > 1e-5
}
