//! Takes every path of a homotopy to its end, in the least precision that decides its fate.
//!
//! All paths run in machine precision. Those that neither arrive well conditioned nor plainly
//! diverge run again in double-double and then in multiprecision, with the endgame. Paths that
//! share a regular end have jumped, and run again with shorter steps.

use super::endgame::{Endgame, corner};
use super::equation::{Equation, generic};
use super::kernel::Precision;
use super::points::{Precise, clusters, converted, precise};
use super::program::{Clock, Program};
use super::scaling::spread;
use super::system::System;
use super::tracker::{Arrival, Leg, Outcome, Tracker, roundoff};
use crate::control::{self, Instructions, Random};
use crate::number::float::{BigReal, ComplexExt, DoubleDouble, Gaussian};
use num_complex::{Complex, Complex64};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

pub const MACHINE_BITS: usize = 53;
pub const DOUBLE_BITS: usize = 104;
/// The precisions that are tried in turn.
pub const PRECISIONS: [usize; 4] = [MACHINE_BITS, DOUBLE_BITS, 250, 630];
/// Multiprecision is tried only while paths times operations times bits stay below this.
const MULTIPRECISION_BUDGET: usize = 60_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fate {
    Regular,
    Singular,
    Infinite,
    Failed,
}

#[derive(Clone, Debug)]
pub struct End {
    pub path: usize,
    pub fate: Fate,
    /// For a path that diverged or failed, its last point.
    pub point: Precise,
    /// An estimate of the error, relative to coordinates larger than 1.
    pub error: f64,
    /// For a regular end, its condition number; otherwise 1.
    pub condition: f64,
}

impl End {
    /// Whether coefficients this uncertain tell a regular end from a multiple one.
    pub fn is_sharp(&self, uncertainty: f64) -> bool {
        self.condition <= worst_condition(uncertainty)
    }
    /// How far the true end may be, generously, if the coefficients are this uncertain.
    pub fn slack(&self, uncertainty: f64) -> f64 {
        100.0 * self.error.max(uncertainty * self.condition)
    }
}

/// The beginnings of some paths, made on demand.
pub trait Starts: Sync {
    fn count(&self) -> usize;
    /// The way from the start of a path to time 0.
    fn leg(&self, path: usize) -> Leg<f64>;
}

impl Starts for Vec<Vec<Complex64>> {
    fn count(&self) -> usize {
        self.len()
    }
    fn leg(&self, path: usize) -> Leg<f64> {
        Leg::new(self[path].clone(), Complex64::ONE, Complex64::ZERO)
    }
}

/// A homotopy, which reaches its target at time 0, and how warily to follow it.
pub struct Homotopy {
    pub program: Program,
    /// Only so many leading coordinates need have a limit.
    pub watched: usize,
    /// The relative uncertainty of the target's coefficients.
    pub uncertainty: f64,
    /// The least precision in which a path is believed to diverge,
    pub divergence_bits: usize,
    /// and in which several solutions are believed to coincide.
    pub singular_bits: usize,
    /// Beyond machine precision, paths are followed this many bits further towards infinity.
    pub patience: f64,
    pub caution: f64,
    /// Whether the ends of divergent paths are returned.
    pub keeps_infinite: bool,
}

/// The equations `t * gamma * start + (1 - t) * target`, for a [`Clock::Linear`]. An equation that
/// both share stays fixed.
pub fn segment(start: &[Equation], target: &[Equation], gamma: &Gaussian) -> Vec<Equation> {
    let (early, late) =
        (Equation::variable(start.len()).scaled(gamma), Equation::variable(start.len() + 1));
    let blend = |(start, target): (&Equation, &Equation)| {
        if start == target { target.clone() } else { &(start * &early) + &(target * &late) }
    };
    start.iter().zip(target).map(blend).collect()
}

impl Homotopy {
    pub fn new(equations: &[Equation], clock: Clock) -> Homotopy {
        Homotopy {
            program: Program::new(equations, clock),
            watched: equations.len(),
            uncertainty: 0.0,
            divergence_bits: MACHINE_BITS,
            singular_bits: DOUBLE_BITS,
            patience: 0.0,
            caution: 1.0,
            keeps_infinite: false,
        }
    }

    /// The straight line from `start` to `target`, turned by a random factor so that with
    /// probability 1 it meets no singular system before its end.
    pub fn between(start: &[Equation], target: &[Equation], random: &mut Random) -> Homotopy {
        Homotopy::new(&segment(start, target, &generic(random)), Clock::Linear)
    }

    /// Adapts the thresholds to the coefficients of the system at time 0.
    pub fn toward(self, target: &System) -> Homotopy {
        // Coefficients of `h` bits can set solutions apart by amounts that take as many to see.
        let height = if target.uncertainty > 0.0 { 0 } else { target.height() };
        Homotopy {
            uncertainty: target.uncertainty,
            singular_bits: if height <= 80 { DOUBLE_BITS } else { (2 * height).min(PRECISIONS[3]) },
            // Coefficients of very different sizes put solutions far out.
            patience: 2.0 * spread(target),
            ..self
        }
    }

    pub fn tracker(&self, bits: usize, caution: f64) -> Tracker<'_> {
        let reach = bits as f64 - 1.0;
        let patience = if bits == MACHINE_BITS { 0.0 } else { self.patience };
        Tracker {
            program: &self.program,
            instructions: Instructions::chosen(),
            bits,
            caution,
            watched: self.watched,
            depth: (-0.62 * reach - 2.0 * patience).max(-900.0).exp2(),
            horizon: (0.5 * reach + patience).exp2(),
            uncertainty: 0.0,
        }
    }

    /// The ends of the paths, in order. No two regular ones coincide.
    pub fn follow(&self, starts: &dyn Starts) -> Vec<End> {
        let mut ends = Run::new(self, starts, self.caution).everything(None);
        for tightening in [8.0, 64.0, 512.0] {
            let suspects: Vec<usize> = collisions(&ends).concat();
            if suspects.is_empty() {
                return ends;
            }
            let mut paths: Vec<usize> = suspects.iter().map(|&place| ends[place].path).collect();
            paths.sort_unstable();
            ends.retain(|end| paths.binary_search(&end.path).is_err());
            ends.extend(Run::new(self, starts, self.caution * tightening).everything(Some(paths)));
            ends.sort_by_key(|end| end.path);
        }
        for collision in collisions(&ends) {
            collision[1..].iter().for_each(|&place| ends[place].fate = Fate::Failed);
        }
        ends
    }

    /// Newton's method on the target in double-double precision, from ends that are regular.
    pub fn polish(&self, ends: &mut [End]) {
        let mut rough: Vec<&mut End> =
            ends.iter_mut().filter(|end| end.fate == Fate::Regular).collect();
        let depart =
            |index: usize| Leg::new(rough[index].point.clone(), Complex64::ZERO, Complex64::ZERO);
        let arrivals = self.tracker(DOUBLE_BITS, 1.0).collect(rough.len(), &depart);
        for (end, arrival) in rough.iter_mut().zip(arrivals) {
            if let Outcome::Arrived { condition } = arrival.outcome
                && error(DOUBLE_BITS, condition) < end.error
            {
                (end.point, end.error) = (arrival.point, error(DOUBLE_BITS, condition));
            }
        }
    }
}

/// The places of regular ends that coincide, in groups.
fn collisions(ends: &[End]) -> Vec<Vec<usize>> {
    let regular: Vec<usize> =
        (0..ends.len()).filter(|&place| ends[place].fate == Fate::Regular).collect();
    let points: Vec<_> =
        regular.iter().map(|&place| (&ends[place].point[..], 30.0 * ends[place].error)).collect();
    let shared = clusters(&points).into_iter().filter(|cluster| cluster.len() > 1);
    shared.map(|cluster| cluster.into_iter().map(|member| regular[member]).collect()).collect()
}

fn error(bits: usize, condition: f64) -> f64 {
    (roundoff(bits) * condition.max(1.0)).max(roundoff(DOUBLE_BITS)) * 10.0
}

/// The largest condition number of a solution that is told from a double one despite this noise.
fn worst_condition(noise: f64) -> f64 {
    noise.powf(-0.44)
}

/// One pass of some paths through the precisions.
struct Run<'a> {
    homotopy: &'a Homotopy,
    starts: &'a dyn Starts,
    caution: f64,
    ends: Mutex<Vec<End>>,
}

impl<'a> Run<'a> {
    fn new(homotopy: &'a Homotopy, starts: &'a dyn Starts, caution: f64) -> Self {
        Run { homotopy, starts, caution, ends: Mutex::default() }
    }

    /// Follows the paths listed, or all of them.
    fn everything(self, paths: Option<Vec<usize>>) -> Vec<End> {
        let Homotopy { program, uncertainty, .. } = self.homotopy;
        let mut open = self.direct::<f64>(paths.as_deref(), MACHINE_BITS, 0.0);
        // Solutions that inexact coefficients cannot tell apart count as one; but if the endgame
        // finds no such cluster, the coefficients are taken at their word.
        if *uncertainty > 0.0 {
            open = self.settle::<DoubleDouble>(open, DOUBLE_BITS, *uncertainty);
        }
        open = self.settle::<DoubleDouble>(open, DOUBLE_BITS, 0.0);
        let operations = program.terms.len() + program.products.len() + program.unknowns.pow(3) / 3;
        for &bits in &PRECISIONS[2..] {
            if open.len() * operations * bits <= MULTIPRECISION_BUDGET {
                open = self.settle::<BigReal>(open, bits, 0.0);
            }
        }
        open.into_iter().for_each(|end| self.record(end));
        let mut ends = self.ends.into_inner().unwrap_or_else(|poisoned| poisoned.into_inner());
        ends.sort_by_key(|end| end.path);
        ends
    }

    /// A path may have failed by a rash step, which more precision alone would repeat.
    fn tracker(&self, bits: usize) -> Tracker<'a> {
        let stage = PRECISIONS.partition_point(|&lower| lower < bits);
        self.homotopy.tracker(bits, self.caution * (1 + stage) as f64)
    }

    fn record(&self, end: End) {
        if end.fate != Fate::Infinite || self.homotopy.keeps_infinite {
            push(&self.ends, end);
        }
    }

    fn leg<T: Precision>(&self, path: usize, bits: usize) -> Leg<T> {
        let Leg { point, from, to, clearance, rates } = self.starts.leg(path);
        Leg { point: converted(&point, bits), from, to, clearance, rates }
    }

    /// Heads straight for time 0. Returns the paths left open, each with the best guess so far.
    fn direct<T: Precision>(
        &self,
        paths: Option<&[usize]>,
        bits: usize,
        uncertainty: f64,
    ) -> Vec<End> {
        let count = paths.map_or(self.starts.count(), <[usize]>::len);
        let path = |index: usize| paths.map_or(index, |paths| paths[index]);
        let tracker = Tracker { uncertainty, ..self.tracker(bits) };
        // In machine precision the limit is lower, so that a regular end has ten digits.
        let worst = if bits == MACHINE_BITS {
            3e5
        } else {
            worst_condition(roundoff(bits).max(uncertainty))
        };
        let (open, finished) = (Mutex::default(), AtomicUsize::new(0));
        let arrive = |index: usize, Arrival { outcome, point }: Arrival<T>| {
            let done = finished.fetch_add(1, Ordering::Relaxed) + 1;
            control::progress(|| progress_bar(done, count, bits));
            let end = |fate, error| End {
                path: path(index),
                fate,
                point: precise(&point),
                error,
                condition: 1.0,
            };
            match outcome {
                Outcome::Arrived { condition } if condition <= worst => {
                    self.record(End { condition, ..end(Fate::Regular, error(bits, condition)) });
                }
                Outcome::Diverging if self.believes_divergence(&point, bits, uncertainty) => {
                    self.record(end(Fate::Infinite, 0.0))
                }
                Outcome::Diverging => push(&open, end(Fate::Infinite, 0.0)),
                _ => push(&open, end(Fate::Failed, 0.0)),
            }
        };
        tracker.run(count, &|index| self.leg(path(index), bits), &arrive);
        let mut open: Vec<End> = open.into_inner().unwrap_or_else(|poisoned| poisoned.into_inner());
        open.sort_by_key(|end| end.path);
        open
    }

    /// Slow growth can go on for long and still end. Where there are few paths, it is
    /// therefore followed until the point is large.
    fn believes_divergence<T: Precision>(
        &self,
        point: &[Complex<T>],
        bits: usize,
        uncertainty: f64,
    ) -> bool {
        let is_large = || point.iter().any(|value| value.size() > 100.0);
        (bits >= self.homotopy.divergence_bits || uncertainty > 0.0)
            && (self.starts.count() > 64 || bits == MACHINE_BITS || is_large())
    }

    /// Tries open paths again in one precision, directly and then by the endgame.
    fn settle<T: Precision>(&self, open: Vec<End>, bits: usize, uncertainty: f64) -> Vec<End> {
        let paths: Vec<usize> = open.iter().map(|end| end.path).collect();
        let mut still_open = self.direct::<T>(Some(&paths), bits, uncertainty);
        if self.homotopy.program.clock == Clock::Linear {
            self.endgame::<T>(&mut still_open, bits, roundoff(bits).max(uncertainty));
        }
        for end in still_open.iter_mut().filter(|end| end.fate == Fate::Failed) {
            end.clone_from(&open[paths.partition_point(|&path| path < end.path)]);
        }
        let believed = bits >= self.homotopy.singular_bits || uncertainty > 0.0;
        let singular = still_open.extract_if(.., |end| believed && end.fate == Fate::Singular);
        singular.for_each(|end| self.record(end));
        still_open
    }

    /// Looks for singular ends of failed paths on smaller and smaller circles.
    fn endgame<T: Precision>(&self, ends: &mut [End], bits: usize, noise: f64) {
        let tracker = self.tracker(bits);

        let endgame = Endgame { tracker, noise, worst_condition: worst_condition(noise) };
        let mut open: Vec<&mut End> =
            ends.iter_mut().filter(|end| end.fate == Fate::Failed).collect();
        let mut points: Vec<Vec<Complex<T>>> =
            open.iter().map(|end| self.leg(end.path, bits).point).collect();
        let mut from = Complex64::ONE;
        for radius in [0.17, 0.28, 0.39].map(|power| noise.powf(power)) {
            control::progress(|| format!("endgame on {} paths at {bits} bits", open.len()));
            let to = corner(radius, 0);
            let descend =
                |index: usize| Leg { clearance: 0.0, ..Leg::new(points[index].clone(), from, to) };
            let arrivals = open.into_iter().zip(tracker.collect(points.len(), &descend));
            let arrived =
                arrivals.filter(|(_, arrival)| matches!(arrival.outcome, Outcome::Arrived { .. }));
            (open, points) = arrived.map(|(end, arrival)| (end, arrival.point)).unzip();
            for (end, limit) in open.iter_mut().zip(endgame.limits(&points, radius)) {
                if let Some(limit) = limit {
                    (end.fate, end.point, end.error) =
                        (Fate::Singular, precise(&limit.point), limit.error);
                }
            }
            (open, points) =
                open.into_iter().zip(points).filter(|(end, _)| end.fate == Fate::Failed).unzip();
            from = to;
        }
    }
}

fn push(list: &Mutex<Vec<End>>, end: End) {
    list.lock().unwrap_or_else(|poisoned| poisoned.into_inner()).push(end);
}

fn progress_bar(done: usize, count: usize, bits: usize) -> String {
    const WIDTH: usize = 24;
    let bar = "#".repeat((done as f64 / count as f64 * WIDTH as f64) as usize);
    format!("[{bar:WIDTH$}] {done} of {count} paths at {bits} bits")
}
