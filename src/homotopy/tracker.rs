//! Follows paths along straight segments in complex time, on every lane of every thread.
//!
//! A step is a fraction of the distance to the nearest singularity, as the path's own series
//! estimates it. It is kept only if Newton's method then contracts sharply, and that contraction
//! sets the fraction for the next step.

use super::kernel::{Heading, Kernel, Mask, ORDER, Outlook, PerLane, Precision};
use super::program::Program;
use crate::control::{self, Instructions};
use num_complex::{Complex, Complex64};
use std::sync::atomic::{AtomicUsize, Ordering};

/// The ratio of the second Newton update to the first that steps aim for, and the most accepted.
const AIMED_CONTRACTION: f64 = 0.02;
const WORST_CONTRACTION: f64 = 0.1;
/// The largest relative error of a prediction that is aimed for, and accepted.
const AIMED_ERROR: f64 = 0.03;
const WORST_ERROR: f64 = 0.15;
/// The longest step, as a fraction of the radius of convergence.
const LONGEST_REACH: f64 = 0.75;
const FASTEST_GROWTH: f64 = 1.5;
const MOST_STEPS: u32 = 3000;
/// Growth is watched from this time on.
const END_ZONE: f64 = 0.05;
/// A path that is lost beyond this size, while growing steeply, diverges.
const FAR: f64 = 1e10;
/// The most by which one step in logarithmic time divides the time.
const LONGEST_PLUNGE: f64 = 30.0;

/// One segment of one path.
pub struct Leg<T> {
    pub point: Vec<Complex<T>>,
    pub from: Complex64,
    pub to: Complex64,
    /// No step covers most of `|t| + clearance`; infinite where time 0 may be reached at once.
    pub clearance: f64,
    /// The rates of an exponential clock.
    pub rates: Vec<f64>,
}

impl<T> Leg<T> {
    pub fn new(point: Vec<Complex<T>>, from: Complex64, to: Complex64) -> Self {
        Leg { point, from, to, clearance: f64::INFINITY, rates: Vec::new() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    /// The end was reached and polished; see [`Kernel::condition`].
    Arrived { condition: f64 },
    /// The path was given up while growing like a steady negative power of the time.
    Diverging,
    /// The path was given up for want of precision, or next to a singular end.
    Stalled,
}

pub struct Arrival<T> {
    pub outcome: Outcome,
    pub point: Vec<Complex<T>>,
}

#[derive(Clone, Copy)]
pub struct Tracker<'a> {
    pub program: &'a Program,
    pub instructions: Instructions,
    pub bits: usize,
    /// Divides the contraction and the error that steps aim for and accept; at least 1.
    pub caution: f64,
    /// Only so many leading coordinates count towards divergence.
    pub watched: usize,
    /// A path bound for time 0 is given up if it has not arrived by this time,
    pub depth: f64,
    /// or if it grows steadily past this size.
    pub horizon: f64,
    /// The relative uncertainty of the coefficients. A growing path is given up where that could
    /// move it far, since rounded coefficients make up distant solutions.
    pub uncertainty: f64,
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Starting,
    Moving,
    Polishing,
    /// Newton's method has done what it can, unless the condition number says otherwise.
    Closing {
        last_try: bool,
        update: f64,
    },
}

/// The state of the path in one lane.
struct Course {
    index: usize,
    phase: Phase,
    time: Complex64,
    goal: Complex64,
    clearance: f64,
    /// The time that a whole step would reach, and the logarithm of its ratio to the present if
    /// steps are taken in logarithmic time, and otherwise 0.
    aim: Complex64,
    bend: f64,
    /// The next step and the radius of convergence, as fractions of a whole step.
    step: f64,
    radius: f64,
    /// The fraction of the radius that steps take.
    reach: f64,
    /// Rounds spent in this phase.
    rounds: u32,
    /// The exponent `g` in a growth like `t^-g`, and the time since when it has been steady.
    growth: f64,
    steady_since: f64,
    is_steady: bool,
    is_fleeing: bool,
    /// The last time at which it had been steady for a decade.
    seen_diverging: f64,
    outcome: Option<Outcome>,
}

impl Course {
    fn new<T>(index: usize, leg: &Leg<T>) -> Course {
        Course {
            index,
            phase: Phase::Starting,
            time: leg.from,
            goal: leg.to,
            clearance: leg.clearance,
            aim: leg.to,
            bend: 0.0,
            seen_diverging: f64::INFINITY,
            step: 0.0,
            radius: 0.0,
            reach: 0.4,
            rounds: 0,
            growth: 0.0,
            steady_since: 0.0,
            is_steady: false,
            is_fleeing: false,
            outcome: None,
        }
    }

    fn next_time(&self) -> Complex64 {
        match self.step {
            1.0 => self.aim,
            step if self.bend != 0.0 => self.time * (self.bend * step).exp(),
            step => self.time + (self.aim - self.time) * step,
        }
    }

    /// A fractional power of the time is an entire function of its logarithm, in which far longer
    /// steps are safe. They serve a path that grows steadily, and a descent to the endgame.
    fn steer(&mut self) -> Heading {
        let time = self.time.re;
        let descending = 0.0 < self.goal.re && self.goal.re < time && time < END_ZONE;
        let real = self.time.im == 0.0 && self.goal.im == 0.0;
        if real && (descending || self.is_steady) && time > 0.0 {
            self.aim = self.goal.re.max(time / LONGEST_PLUNGE).into();
            self.bend = (self.aim.re / time).ln();
            return Heading { direction: self.time * self.bend, bend: self.bend };
        }
        (self.aim, self.bend) = (self.goal, 0.0);
        Heading { direction: self.goal - self.time, bend: 0.0 }
    }

    fn enter(&mut self, phase: Phase) {
        (self.phase, self.rounds, self.step) = (phase, 0, 0.0);
    }

    /// The last steps before rounding errors stop a path measure its growth badly, so a little
    /// unsteadiness is forgiven.
    fn is_diverging(&self) -> bool {
        self.seen_diverging < 30.0 * self.time.re
    }

    fn give_up(&mut self) {
        self.outcome = Some(if self.is_diverging() || self.is_fleeing {
            Outcome::Diverging
        } else {
            Outcome::Stalled
        });
    }

    fn plan(&mut self) {
        self.step = (self.reach * self.radius).min(1.0);
        if self.clearance.is_finite() && self.bend == 0.0 {
            let room = 0.7 * (self.time.norm() + self.clearance);
            self.step = self.step.min(room / (self.goal - self.time).norm());
        }
    }
}

/// The thresholds that follow from the precision and the caution.
struct Rules<'a> {
    tracker: Tracker<'a>,
    roundoff: f64,
    /// An update this small is accepted whatever follows it.
    negligible: f64,
    /// Steps this short predict to within rounding errors, so shorter ones cannot help.
    least_reach: f64,
}

impl Rules<'_> {
    /// Decides on an attempt from the norms of its two updates; true if it is kept.
    fn judge(&self, course: &mut Course, first: f64, second: f64) -> bool {
        course.rounds += 1;
        let contraction = second / first;
        let settled = second * contraction.min(1.0).powi(2) <= self.roundoff || first == 0.0;
        let negligible = first <= self.negligible && second <= self.negligible;
        let kept = match course.phase {
            Phase::Starting => self.start(course, contraction, second),
            Phase::Moving => {
                self.advance(course, if negligible { 0.0 } else { contraction }, first)
            }
            Phase::Polishing | Phase::Closing { .. } => contraction < 1.0 || negligible,
        };
        if course.phase == Phase::Moving && course.time == course.goal {
            course.enter(Phase::Polishing);
        }
        let spent = course.rounds > 0 && !(contraction < 0.25 && course.rounds < 8);
        if course.phase == Phase::Polishing && (settled || spent) {
            course.phase = Phase::Closing { last_try: spent, update: second };
        }
        kept
    }

    fn start(&self, course: &mut Course, contraction: f64, second: f64) -> bool {
        if second <= 1e-6 {
            course.enter(Phase::Moving);
        } else if course.rounds > 6 || !contraction.is_finite() {
            course.outcome = Some(Outcome::Stalled);
        }
        second.is_finite()
    }

    fn advance(&self, course: &mut Course, contraction: f64, error: f64) -> bool {
        let caution = self.tracker.caution;
        let kept = contraction * caution <= WORST_CONTRACTION && error * caution <= WORST_ERROR;
        let excess = caution * (contraction / AIMED_CONTRACTION).max(error / AIMED_ERROR);
        // The error grows with the fifth power of the step, and faster close to a singularity.
        let root = excess.sqrt().sqrt();
        let change = match root {
            ..1.0 => root.sqrt().recip().min(FASTEST_GROWTH),
            1.0.. => root.recip().max(0.3),
            _ => 0.5,
        };
        let taken = course.step / course.radius;
        if kept {
            course.time = course.next_time();
            course.reach = (taken * change).max(course.reach * change.min(1.0)).min(LONGEST_REACH);
        } else {
            course.reach = taken * change.min(0.6);
            course.plan();
        }
        let least_reach = if course.is_diverging() {
            self.least_reach.max(0.05 / caution)
        } else {
            self.least_reach
        };
        let stuck = course.reach < least_reach || course.rounds > MOST_STEPS;
        if stuck && course.time != course.goal {
            course.give_up();
        }
        kept
    }

    /// Plans the next step from the new series, and watches for divergence.
    fn look_ahead(&self, course: &mut Course, outlook: &Outlook, lane: usize) {
        // Where the path is nearly a polynomial, the ratio of its last terms is only noise.
        let harmless = (self.negligible / outlook.last_term[lane]).sqrt().sqrt();
        const { assert!(ORDER == 4) };
        // The approximant holds well beyond the circle of convergence on the side away from its pole.
        let stretch = 1.0 + 0.3 * (1.0 - outlook.bearing[lane]);
        course.radius = (outlook.radius[lane] * stretch).max(harmless).min(2.5);
        course.plan();
        let time = course.time.re;
        if course.goal != Complex64::ZERO || time > END_ZONE {
            return;
        }
        let growth = outlook.growth[lane] / if course.bend == 0.0 { 1.0 } else { -course.bend };
        if growth < 0.01 || (growth - course.growth).abs() > 0.1 * growth {
            (course.growth, course.steady_since) = (growth, time);
        }
        course.is_steady = time < 0.6 * course.steady_since;
        // A steep power outruns any precision before it has been steady for a decade. Passing close to
        // a pole of high order looks alike, so this is left to more than machine precision.
        course.is_fleeing =
            self.roundoff < f64::EPSILON && growth > 2.0 && outlook.size[lane] > FAR;
        if time < 0.1 * course.steady_since {
            course.seen_diverging = time;
        }
        let beyond = course.is_diverging() && outlook.size[lane] > self.tracker.horizon;
        if beyond || time < self.tracker.depth {
            course.give_up();
        }
    }

    /// One predictor-corrector round in every lane.
    fn round<T>(&self, kernel: &mut dyn Kernel<T>, courses: &mut PerLane<Option<Course>>) {
        let steps =
            courses.each_ref().map(|course| course.as_ref().map_or(0.0, |course| course.step));
        let times = courses
            .each_ref()
            .map(|course| course.as_ref().map_or(Complex64::ONE, Course::next_time));
        let [first, second] = kernel.attempt(&steps, &times);
        let (mut kept, mut headings) = (0 as Mask, PerLane::default());
        for (lane, course) in occupied(courses) {
            if self.judge(course, first[lane], second[lane]) {
                kept |= 1 << lane;
                headings[lane] = course.steer();
            }
        }
        if kept != 0 {
            let outlook = kernel.accept(kept, &headings, self.tracker.watched);
            for (lane, course) in occupied(courses) {
                if kept >> lane & 1 == 1
                    && course.phase == Phase::Moving
                    && course.outcome.is_none()
                {
                    self.look_ahead(course, &outlook, lane);
                }
            }
        }
        self.drop_made_up(kernel, courses, kept);
        self.close(kernel, courses);
    }

    /// Gives up growing paths whose position the uncertain coefficients no longer determine.
    fn drop_made_up<T>(
        &self,
        kernel: &mut dyn Kernel<T>,
        courses: &mut PerLane<Option<Course>>,
        kept: Mask,
    ) {
        let (uncertainty, mut conditions) = (self.tracker.uncertainty, None);
        for (lane, course) in
            occupied(courses).filter(|(lane, _)| uncertainty > 0.0 && kept >> lane & 1 == 1)
        {
            if course.is_diverging()
                && conditions.get_or_insert_with(|| kernel.condition(0.0))[lane] * uncertainty
                    > 1e-3
            {
                course.give_up();
            }
        }
    }

    /// Decides on the paths at whose goal Newton's method has done what it can.
    fn close<T>(&self, kernel: &mut dyn Kernel<T>, courses: &mut PerLane<Option<Course>>) {
        let mut conditions = None;
        for (lane, course) in occupied(courses) {
            if let Phase::Closing { last_try, update } = course.phase {
                let condition = conditions.get_or_insert_with(|| kernel.condition(1.0))[lane];
                // As in Smale's test, only an update that is small for this condition shows that
                // a regular solution is near.
                let converged = condition * update <= 0.01;
                course.phase = Phase::Polishing;
                course.outcome = if converged {
                    Some(Outcome::Arrived { condition })
                } else {
                    last_try.then_some(Outcome::Stalled)
                };
            }
        }
    }
}

fn occupied(courses: &mut [Option<Course>]) -> impl Iterator<Item = (usize, &mut Course)> {
    courses.iter_mut().enumerate().filter_map(|(lane, course)| Some((lane, course.as_mut()?)))
}

/// The relative error of one operation at this precision.
pub fn roundoff(bits: usize) -> f64 {
    0.5f64.powi(bits.min(1000) as i32 - 1)
}

impl Tracker<'_> {
    /// Tracks `count` legs, which are asked for one at a time, and hands each result to `arrive`
    /// on some thread. No result depends on the threads or the instruction set.
    pub fn run<T: Precision>(
        self,
        count: usize,
        depart: &(dyn Fn(usize) -> Leg<T> + Sync),
        arrive: &(dyn Fn(usize, Arrival<T>) + Sync),
    ) {
        let roundoff = roundoff(self.bits);
        let least_reach = roundoff.powf(0.15).max(1e-4) / self.caution.sqrt();
        let rules = Rules { tracker: self, roundoff, negligible: roundoff.powf(0.55), least_reach };
        let next = AtomicUsize::new(0);
        let claim = || Some(next.fetch_add(1, Ordering::Relaxed)).filter(|&index| index < count);
        let work = || {
            let mut kernel = T::kernel(self.program, self.bits, self.instructions);
            let mut courses = PerLane::<Option<Course>>::default();
            loop {
                control::poll();
                for (lane, course) in courses.iter_mut().enumerate().take(kernel.width()) {
                    if let Some(Course { index, outcome: Some(outcome), .. }) = *course {
                        arrive(index, Arrival { outcome, point: kernel.point(lane) });
                        *course = None;
                    }
                    if course.is_none()
                        && let Some(index) = claim()
                    {
                        let leg = depart(index);
                        kernel.load(lane, &leg.point, &leg.rates);
                        *course = Some(Course::new(index, &leg));
                    }
                }
                if courses.iter().all(Option::is_none) {
                    return;
                }
                rules.round(&mut *kernel, &mut courses);
            }
        };
        match count.div_ceil(T::PATHS_PER_THREAD) {
            0 => {}
            1 => work(),
            wanted => rayon::in_place_scope(|scope| {
                for _ in 1..wanted.min(rayon::current_num_threads()) {
                    scope.spawn(|_| work());
                }
                work();
            }),
        }
    }

    /// The results of the legs, in order.
    pub fn collect<T: Precision>(
        self,
        count: usize,
        depart: &(dyn Fn(usize) -> Leg<T> + Sync),
    ) -> Vec<Arrival<T>> {
        let results: Vec<_> = (0..count).map(|_| std::sync::OnceLock::new()).collect();
        self.run(count, depart, &|index, arrival| {
            results[index].get_or_init(|| arrival);
        });
        results.into_iter().filter_map(std::sync::OnceLock::into_inner).collect()
    }
}
