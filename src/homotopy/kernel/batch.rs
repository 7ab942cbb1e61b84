//! The predictor and the corrector for one register of paths.

use super::elimination::Elimination;
use super::evaluator::{Evaluator, Series};
use super::lanes::{Lanes, Pair};
use super::vector::{Mask, Vector};
use super::{Heading, Kernel, ORDER, Outlook, PerLane};
use crate::homotopy::program::{Clock, Program};
use crate::number::float::Hardware;
use num_complex::{Complex, Complex64};
use std::array;

/// Errors are measured relative to each coordinate, down to coordinates of this size.
const WEIGHT_FLOOR: f64 = 1e-2;

pub struct Batch<'a, L: Lanes> {
    program: &'a Program,
    evaluator: Evaluator<'a, L>,
    jacobian: Elimination<L>,
    /// Residuals, and then the updates that cancel them.
    update: Vec<Pair<L>>,
    /// The series of each coordinate at the last accepted point.
    path: Vec<Series<L>>,
    /// The ratio by which those series are continued: the reciprocal of their common pole.
    ratio: Pair<L::Rough>,
    weights: Vec<L::Rough>,
    rates: Vec<L::Rough>,
    zero: Pair<L>,
}

#[inline(always)]
fn gather<V: Vector>(values: &PerLane<Complex64>) -> Pair<V> {
    Pair { re: V::load(&values.map(|value| value.re)), im: V::load(&values.map(|value| value.im)) }
}

/// `exp(-x)` for `x >= 0`, to about twelve places.
#[inline(always)]
fn decay<V: Vector>(x: V) -> V {
    const SQUARINGS: u32 = 8;
    let one = V::splat(1.0);
    let reduced = x.mul(V::splat(-1.0 / f64::from(1 << SQUARINGS))).max(one.neg());
    let mut value = one;
    for degree in [8.0, 7.0, 6.0, 5.0, 4.0, 3.0, 2.0, 1.0] {
        value = reduced.mul(V::splat(1.0 / degree)).fused(value, one);
    }
    for _ in 0..SQUARINGS {
        value = value.mul(value);
    }
    value
}

impl<'a, L: Lanes> Batch<'a, L> {
    pub fn new(program: &'a Program, bits: usize) -> Self {
        let (unknowns, nought) = (program.unknowns, L::Rough::splat(0.0));
        let zero = Pair::real(nought);
        Batch {
            program,
            evaluator: Evaluator::new(program, &zero, bits),
            jacobian: Elimination::new(unknowns, &zero),
            update: vec![zero.clone(); unknowns],
            path: vec![array::from_fn(|_| zero.clone()); unknowns],
            ratio: zero.rough(),
            weights: vec![nought; unknowns],
            rates: vec![nought; program.inputs() - 1 - unknowns],
            zero,
        }
    }

    /// Evaluates the Padé approximant of the path, of type `(ORDER - 1, 1)` with one denominator
    /// for all coordinates.
    #[inline(always)]
    fn predict(&mut self, step: L::Rough) {
        let one = L::Rough::splat(1.0);
        let tail = Pair::real(one).plus_scaled(&self.ratio, &step.neg()).reciprocal();
        let (tail, step) = (Pair::widen(&tail), L::widen(step));
        let points = self.evaluator.slots[1..].iter_mut();
        for ((point, series), weight) in points.zip(&self.path).zip(&mut self.weights) {
            let mut value = series[ORDER].times(&tail);
            for coefficient in series[..ORDER].iter().rev() {
                value = coefficient.plus_scaled(&value, &step);
            }
            *weight = value.size().add(L::Rough::splat(WEIGHT_FLOOR));
            point[0] = value;
        }
    }

    #[inline(always)]
    fn set_time(&mut self, time: &Pair<L::Rough>) {
        let inputs = &mut self.evaluator.slots[1 + self.program.unknowns..];
        if self.program.clock == Clock::Linear {
            inputs[0][0] = Pair::widen(time);
            inputs[1][0] = Pair::real(L::Rough::splat(1.0)).plus(&inputs[0][0].negative());
            return;
        }
        for (input, rate) in inputs.iter_mut().zip(&self.rates) {
            input[0] = Pair::real(decay(rate.mul(time.re)));
        }
    }

    #[inline(always)]
    fn set_heading(&mut self, headings: &PerLane<Heading>) {
        let direction: Pair<L::Rough> = gather(&headings.map(|heading| heading.direction));
        let inputs = &mut self.evaluator.slots[1 + self.program.unknowns..];
        if let (Clock::Linear, [time, complement, ..]) = (self.program.clock, &mut *inputs) {
            let bend = L::Rough::load(&headings.map(|heading| heading.bend));
            let mut coefficient = direction;
            for order in 1..ORDER + 1 {
                time[order] = Pair::widen(&coefficient);
                complement[order] = time[order].negative();
                coefficient =
                    coefficient.scaled(&bend.mul(L::Rough::splat(1.0 / (order + 1) as f64)));
            }
            return;
        }
        for (input, rate) in inputs.iter_mut().zip(&self.rates) {
            for order in 1..ORDER + 1 {
                let factor = rate.mul(direction.re).mul(L::Rough::splat(-1.0 / order as f64));
                input[order] = input[order - 1].scaled(&L::widen(factor));
            }
        }
    }

    /// Finds Newton's update at the working point and returns its weighted norm.
    #[inline(always)]
    fn newton(&mut self) -> PerLane<f64> {
        self.evaluator.values(0, &mut self.update);
        self.evaluator.jacobian(&mut self.jacobian.entries);
        self.jacobian.factor(&self.weights);
        self.jacobian.cancel(&mut self.update);
        self.update_norm()
    }

    #[inline(always)]
    fn update_norm(&self) -> PerLane<f64> {
        let mut total = L::Rough::splat(0.0);
        for (update, weight) in self.update.iter().zip(&self.weights) {
            total = total.add(update.square_size().div(weight.mul(*weight)));
        }
        total.sqrt().store()
    }

    /// Each coefficient of the path is the one that cancels the same order of the homotopy's
    /// series, and all of them share the corrector's last factorisation.
    #[inline(always)]
    fn expand(&mut self, accepted: Mask) {
        for order in 1..ORDER + 1 {
            for point in &mut self.evaluator.slots[1..=self.program.unknowns] {
                point[order] = self.zero.clone();
            }
            self.evaluator.values(order, &mut self.update);
            self.jacobian.cancel(&mut self.update);
            let points = self.evaluator.slots[1..].iter_mut();
            for ((point, series), update) in points.zip(&mut self.path).zip(&self.update) {
                series[order] = update.choose(accepted, &series[order]);
                point[order] = update.clone();
            }
            if order < ORDER {
                self.evaluator.complete(order);
            }
        }
    }

    /// Fits the common pole to the last two coefficients by least squares, and reads the series.
    #[inline(always)]
    fn outlook(&mut self, accepted: Mask, watched: usize) -> Outlook {
        let (nought, one) = (L::Rough::splat(0.0), L::Rough::splat(1.0));
        let (mut previous, mut last) = (L::Rough::splat(f64::MIN_POSITIVE), nought);
        let mut overlap = self.zero.rough();
        for (series, weight) in self.path.iter().zip(&self.weights) {
            let shrink = one.div(*weight);
            let low = series[ORDER - 1].rough().scaled(&shrink);
            let high = series[ORDER].rough().scaled(&shrink);
            (previous, last) = (previous.add(low.square_size()), last.add(high.square_size()));
            overlap = overlap.plus_product(&low.conjugate(), &high);
        }
        self.ratio = overlap.scaled(&one.div(previous)).choose(accepted, &self.ratio);
        let (mut size, mut growth) = (nought, nought);
        for series in &self.path[..watched] {
            let (value, velocity) = (series[0].rough(), series[1].rough());
            let floor = L::Rough::splat(WEIGHT_FLOOR * WEIGHT_FLOOR);
            growth = growth
                .max(value.conjugate().times(&velocity).re.div(value.square_size().add(floor)));
            size = size.max(value.size());
        }
        let radius = previous.div(last).sqrt();
        Outlook {
            radius: radius.store(),
            bearing: self.ratio.re.mul(radius).store(),
            last_term: last.sqrt().store(),
            size: size.store(),
            growth: growth.store(),
        }
    }
}

impl<L: Lanes> Kernel<L::Scalar> for Batch<'_, L> {
    fn width(&self) -> usize {
        L::Rough::WIDTH
    }

    fn load(&mut self, lane: usize, point: &[Complex<L::Scalar>], rates: &[f64]) {
        L::Rough::enabled(
            #[inline(always)]
            || {
                let mask = 1 << lane;
                for (series, value) in self.path.iter_mut().zip(point) {
                    let value = Pair {
                        re: L::broadcast(&L::constant(&value.re)),
                        im: L::broadcast(&L::constant(&value.im)),
                    };
                    series[0] = value.choose(mask, &series[0]);
                    for coefficient in &mut series[1..] {
                        *coefficient = self.zero.choose(mask, coefficient);
                    }
                }
                for (rate, value) in self.rates.iter_mut().zip(rates) {
                    *rate = L::Rough::splat(*value).blend(mask, *rate);
                }
                self.ratio = self.zero.rough().choose(mask, &self.ratio);
            },
        )
    }

    fn point(&self, lane: usize) -> Vec<Complex<L::Scalar>> {
        let value =
            |series: &Series<L>| Complex::new(series[0].re.lane(lane), series[0].im.lane(lane));
        self.path.iter().map(value).collect()
    }

    fn attempt(&mut self, steps: &PerLane<f64>, times: &PerLane<Complex64>) -> [PerLane<f64>; 2] {
        L::Rough::enabled(
            #[inline(always)]
            || {
                self.predict(L::Rough::load(steps));
                self.set_time(&gather(times));
                let first = self.newton();
                for (point, update) in self.evaluator.slots[1..].iter_mut().zip(&self.update) {
                    point[0] = point[0].plus(update);
                }
                [first, self.newton()]
            },
        )
    }

    fn accept(&mut self, accepted: Mask, headings: &PerLane<Heading>, watched: usize) -> Outlook {
        L::Rough::enabled(
            #[inline(always)]
            || {
                let points = self.evaluator.slots[1..].iter();
                for ((series, point), update) in self.path.iter_mut().zip(points).zip(&self.update)
                {
                    series[0] = point[0].plus(update).choose(accepted, &series[0]);
                }
                self.set_heading(headings);
                self.expand(accepted);
                self.outlook(accepted, watched)
            },
        )
    }

    fn condition(&mut self, floor: f64) -> PerLane<f64> {
        /// Turning by about the golden angle gives the residuals unrelated phases.
        const TURN: Complex64 = Complex64::new(-0.7374, 0.6755);
        L::Rough::enabled(
            #[inline(always)]
            || {
                let mut moduli = Vec::with_capacity(self.evaluator.slots.len());
                for input in &self.evaluator.slots[..self.program.inputs()] {
                    moduli.push(input[0].square_size().sqrt());
                }
                for (weight, modulus) in self.weights.iter_mut().zip(&mut moduli[1..]) {
                    *weight = modulus.max(L::Rough::splat(1.0));
                    *modulus = modulus.max(L::Rough::splat(floor));
                }
                let mut phase = TURN;
                for (residual, total) in
                    self.update.iter_mut().zip(self.evaluator.magnitudes(moduli))
                {
                    let unit =
                        Pair { re: L::Rough::splat(phase.re), im: L::Rough::splat(phase.im) };
                    *residual = Pair::widen(&unit.scaled(&total));
                    phase *= phase * TURN / phase.norm_sqr();
                }
                self.jacobian.cancel(&mut self.update);
                self.update_norm()
            },
        )
    }
}
