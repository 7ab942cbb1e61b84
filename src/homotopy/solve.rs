//! Finds each isolated solution of a system once, with its multiplicity.

use super::account::Account;
use super::equation::Equation;
use super::error::Error;
use super::exact_count::Reduction;
use super::explain;
use super::multiplicity::multiplicity;
use super::paths::{DOUBLE_BITS, End, Fate, Homotopy, MACHINE_BITS, PRECISIONS};
use super::points::{Precise, are_close, by_parts, clusters, distance, rough};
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
/// A path that fails on its way to a multiple solution has come at least this close.
const STRAYING: f64 = 0.2;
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
    let (solutions, account) = solve_scaled((&scaling, &scaled), strategy, false)?;
    let mut points = restore(&scaled, &scaling, &solutions);
    points.sort_by(|left, right| by_parts(&left.coordinates, &right.coordinates));
    Ok((points, account))
}

pub fn is_real(point: &[Complex64], tolerance: f64) -> bool {
    point.iter().all(|value| value.im.abs() < tolerance)
}

/// The solution in machine precision, with zero for the parts that lie below its error.
fn without_noise(solution: &Solution) -> Vec<Complex64> {
    let tidy = |value: Complex64| {
        let noise = solution.error * value.size().max(1.0);
        let [re, im] =
            [value.re, value.im].map(|part| if part.abs() <= noise { 0.0 } else { part });
        Complex::new(re, im)
    };
    solution.point.iter().map(|value| tidy(value.rough())).collect()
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
        let tidied = without_noise(solution);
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
    let mut solver = Solver {
        scaling,
        system,
        precisely,
        target: Vec::new(),
        reduction: OnceLock::new(),
        has_merged: false,
    };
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
        solver.has_merged |= account.merged;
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
    reduction: OnceLock<Option<Reduction>>,
    /// Whether distinct solutions have been taken for a multiple one.
    has_merged: bool,
}

impl Solver<'_> {
    /// The exact counts, if they are finite and cheap to find.
    fn reduction(&self) -> Option<&Reduction> {
        let affordable = self.system.uncertainty == 0.0 && total_degree(&self.target) <= COUNTABLE;
        self.reduction
            .get_or_init(|| affordable.then(|| Reduction::new(self.system)).flatten())
            .as_ref()
    }

    /// The precision in which paths must be seen to diverge.
    fn divergence_bits(&self, paths: usize, attempt: usize) -> usize {
        match attempt {
            0 if paths <= FEW_PATHS => DOUBLE_BITS,
            _ if self.is_worth_confirming(paths) => PRECISIONS[attempt],
            _ => MACHINE_BITS,
        }
    }

    fn is_worth_confirming(&self, paths: usize) -> bool {
        paths <= MODERATE_PATHS
            || spread(self.system) > WIDE_SPREAD
            || self.reduction.get().is_some_and(Option::is_some)
    }

    fn is_final(&self, account: &Account, attempt: usize) -> bool {
        match account.expected {
            Some(_) => account.is_complete(),
            None if attempt > 0 => {
                account.is_complete() || attempt > 1 || account.paths > MODERATE_PATHS
            }
            None => {
                account.is_complete()
                    && (account.infinite == 0
                        || account.paths <= FEW_PATHS
                        || !self.is_worth_confirming(account.paths))
            }
        }
    }

    /// The last two strategies cannot be made to try harder, so the cheapest takes over if they fail.
    fn start(
        &self,
        strategy: Strategy,
        attempt: usize,
        random: &mut Random,
    ) -> Result<Start, Error> {
        Ok(match strategy {
            Strategy::TotalDegree => Start::total_degree(&self.target, random),
            Strategy::Polyhedral => Start::polyhedral(&self.target, random),
            Strategy::Regeneration if attempt == 0 => Start::regeneration(&self.target, random),
            Strategy::Eigenvalues if attempt == 0 => {
                match Start::eigenvalues(self.system, &self.target, random) {
                    Err(Error::Diverged(_)) => Start::cheapest(&self.target, random),
                    start => start?,
                }
            }
            _ => Start::cheapest(&self.target, random),
        })
    }

    fn attempt(
        &self,
        strategy: Strategy,
        attempt: usize,
        random: &mut Random,
    ) -> Result<(Vec<Solution>, Account), Error> {
        let start = self.start(strategy, attempt, random)?;
        let paths = start.points.count();
        explain::start(&start);
        let mut homotopy =
            Homotopy::between(&start.equations, &self.target, random).toward(self.system);
        homotopy.caution = 1.0 + attempt as f64;
        homotopy.patience += 40.0 * attempt as f64;
        homotopy.keeps_infinite = control::explaining();
        if self.has_merged {
            homotopy.singular_bits =
                homotopy.singular_bits.max(PRECISIONS[attempt] + 1).min(PRECISIONS[3]);
        }
        homotopy.divergence_bits = self.divergence_bits(paths, attempt);
        let mut ends = homotopy.follow(&*start.points);
        if paths <= FEW_PATHS || self.precisely || self.is_overdetermined() {
            homotopy.polish(&mut ends);
        }
        explain::fates(&ends, self.scaling);
        ends.retain(|end| end.fate != Fate::Infinite);
        let mut account = Account {
            paths: paths + start.lost + start.diverged,
            infinite: paths - ends.len() + start.diverged,
            failed: start.lost,
            ..Account::default()
        };
        let solutions = self.sift(ends, &mut account);
        account.found = solutions.iter().map(|solution| solution.multiplicity).sum();
        account.singular_solutions =
            solutions.iter().filter(|solution| solution.multiplicity > 1).count();
        account.regular_solutions = solutions.len() - account.singular_solutions;
        let real = |solution: &&Solution| {
            is_real(&self.scaling.restore(&without_noise(solution)), REAL_TOLERANCE)
        };
        account.real_solutions = solutions.iter().filter(real).count();
        if account.regular_solutions < account.paths {
            account.expected = self.reduction().map(|reduction| reduction.total);
            let distinct = self
                .reduction()
                .filter(|_| account.singular_solutions > 0)
                .and_then(Reduction::distinct);
            account.merged = distinct.is_some_and(|distinct| solutions.len() < distinct)
                && account.expected == Some(account.found);
            account.lopsided = self.system.is_real() && is_lopsided(&solutions);
        }
        Ok((solutions, account))
    }

    fn is_overdetermined(&self) -> bool {
        self.system.equations.len() > self.system.unknowns
    }

    /// Keeps the ends that are isolated solutions of the system as given.
    fn sift(&self, mut ends: Vec<End>, account: &mut Account) -> Vec<Solution> {
        let mut strays: Vec<End> = ends.extract_if(.., |end| end.fate == Fate::Failed).collect();
        if self.is_overdetermined() {
            account.extraneous = drop_extraneous(self.system, &mut ends);
        }
        let singular: Vec<End> = ends.extract_if(.., |end| end.fate == Fate::Singular).collect();
        let mut solutions = Vec::new();
        if !singular.is_empty() {
            strays.extend(ends.extract_if(.., |end| !end.is_sharp(self.system.uncertainty)));
            solutions = self.singular_solutions(&singular, &mut strays, account);
        }
        account.failed += strays.extract_if(.., |end| end.fate == Fate::Failed).count();
        let simple = |End { point, error, .. }| Solution { point, multiplicity: 1, error };
        solutions.extend(ends.into_iter().chain(strays).map(simple));
        solutions
    }

    /// At an isolated solution of a square system as many paths end as its multiplicity, and
    /// further equations can only lower that. Paths that the endgame missed are among the strays,
    /// and as many of the nearest are taken as the multiplicity calls for.
    fn singular_solutions(
        &self,
        ends: &[End],
        strays: &mut Vec<End>,
        account: &mut Account,
    ) -> Vec<Solution> {
        let system = Rounded::new(self.system, 0);
        let total =
            (!self.is_overdetermined()).then(|| self.reduction()).flatten().map(|it| it.total);
        let points: Vec<_> = ends.iter().map(|end| (&end.point[..], 100.0 * end.error)).collect();
        let examine = |cluster: &Vec<usize>| {
            let best = cluster
                .iter()
                .map(|&member| &ends[member])
                .min_by(|left, right| left.error.total_cmp(&right.error))?;
            let End { point, error, .. } = best.clone();
            let nearby =
                strays.iter().filter(|stray| are_close(&point, &stray.point, STRAYING)).count();
            let multiplicity = match (total, cluster.len(), nearby) {
                // The partners of a lone path have been lost, far out, among those that diverge.
                (Some(total), 1, 0) => multiplicity(&system, &point, error, total).unwrap_or(1),
                (Some(_), paths, 0) => paths,
                (_, paths, _) => multiplicity(&system, &point, error, paths + nearby)?,
            };
            Some(Solution { point, multiplicity, error })
        };
        let clusters = clusters(&points);
        let solutions: Vec<Option<Solution>> = clusters.par_iter().map(examine).collect();
        for (cluster, solution) in clusters.iter().zip(&solutions) {
            let Some(Solution { point, multiplicity, .. }) = solution else {
                account.not_isolated += cluster.len();
                continue;
            };
            match cluster.len().checked_sub(*multiplicity) {
                Some(spare) if self.is_overdetermined() => account.extraneous += spare,
                Some(spare) => account.failed += spare,
                None => {
                    strays.sort_by(|left, right| {
                        distance(point, &right.point).total_cmp(&distance(point, &left.point))
                    });
                    for _ in cluster.len()..*multiplicity {
                        strays.pop_if(|stray| are_close(point, &stray.point, STRAYING));
                    }
                }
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
