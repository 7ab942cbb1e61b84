//! One real root of an integer polynomial, to any precision, by Abbott's quadratic refinement.

use super::interval::{Interval, scaled, shifted};
use crate::control;
use crate::number::{Integer, Rational};
use crate::poly::univariate::{Integers, Univariate};

pub(super) type Dense = Univariate<Integers>;

/// An enclosure of the values on an interval, with rounding errors about `2^-precision` times the
/// largest term. At a point, enough precision gives the exact value.
pub(super) fn enclose(polynomial: &Dense, at: &Interval, precision: u64) -> Interval {
    if polynomial.degree() == 0 || at.precision() == 0 {
        return Interval::point(polynomial.coefficient(0), 0);
    }
    // The variable is 2^size times a number of size below 1, so that errors do not grow.
    let (length, degree) = (at.precision(), polynomial.degree() as i64);
    let size = at.exponent + length as i64;
    let terms =
        || polynomial.coefficients().iter().rev().zip((0..=degree).rev().map(|power| power * size));
    let top = terms()
        .filter(|term| !term.0.is_zero())
        .map(|(value, shift)| value.bits() as i64 + shift)
        .max();
    let exponent = top.unwrap_or(0) - precision as i64;
    let zeros = at.low.trailing_zeros().unwrap_or(0);
    let (factor, places) = (&at.low >> zeros, length - zeros);
    let value = terms().fold(Integer::ZERO, |sum, (value, shift)| {
        control::poll();
        ((sum * &factor) >> places) + shifted(value, shift - exponent)
    });
    let is_exact = exponent <= (degree * (at.exponent + zeros as i64)).min(0);
    let rounding = Integer::from(if is_exact { 0 } else { 2 * degree + 2 });
    let slope = Integer::from(degree * (degree + 1) / 2);
    let drift = -shifted(&((&at.low - &at.high) * slope), precision as i64 - length as i64);
    Interval::around(&value, &(rounding + drift), exponent)
}

/// A simple root, which is either known exactly or inside an interval one unit wide.
#[derive(Clone)]
pub(super) struct RealRoot<'a> {
    polynomial: &'a Dense,
    interval: Interval,
    /// Whether the polynomial is negative just below the root.
    rises: bool,
    /// The precision of evaluation beyond the length of the point that has been enough so far.
    guard: u64,
    /// The bits that the next secant step tries to gain.
    stride: u64,
}

impl<'a> RealRoot<'a> {
    pub fn zero(polynomial: &'a Dense) -> RealRoot<'a> {
        RealRoot { polynomial, interval: Interval::zero(), rises: true, guard: 64, stride: 2 }
    }

    /// The only root between two numbers of one sign.
    pub fn new(polynomial: &'a Dense, [start, end]: &[Rational; 2], rises: bool) -> RealRoot<'a> {
        let mut root = RealRoot { rises, ..RealRoot::zero(polynomial) };
        let width = end - start;
        let (coarse, mut extra) = (width.numer().bits() as i64 - width.denom().bits() as i64, 4);
        loop {
            let exponent = coarse - extra;
            let low = scaled(start, -exponent).ceil().to_integer();
            root.interval = Interval {
                low: low.clone(),
                high: scaled(end, -exponent).floor().to_integer(),
                exponent,
            };
            let high = root.interval.high.clone();
            if root.cut(low, 1).is_none_or(|cut| cut.is_below)
                && root.cut(high, 1).is_none_or(|cut| !cut.is_below)
            {
                break;
            }
            extra *= 2;
        }
        while &root.interval.high - &root.interval.low > Integer::ONE {
            root.cut((&root.interval.low + &root.interval.high) >> 1, 1);
        }
        root
    }

    pub fn interval(&self) -> &Interval {
        &self.interval
    }

    pub fn guard(&self) -> u64 {
        self.guard
    }

    /// The value at a multiple of the interval's unit, to `bits` bits.
    fn value(&mut self, mantissa: &Integer, bits: u64) -> Interval {
        let point = Interval::point(mantissa.clone(), self.interval.exponent);
        loop {
            let value = enclose(self.polynomial, &point, self.guard + mantissa.bits() + bits);
            if value.is_accurate(bits) {
                return value;
            }
            self.guard *= 2;
        }
    }

    /// Moves an end to this point. `None` if the root is then known exactly.
    fn cut(&mut self, mantissa: Integer, bits: u64) -> Option<Cut> {
        if self.interval.is_point() {
            return None;
        }
        let guard = self.guard;
        let value = self.value(&mantissa, bits);
        if value.contains_zero() {
            (self.interval, self.guard) =
                (Interval::point(mantissa, self.interval.exponent), guard);
            return None;
        }
        let is_below = value.low.is_negative() == self.rises;
        *(if is_below { &mut self.interval.low } else { &mut self.interval.high }) = mantissa;
        Some(Cut { is_below, value })
    }

    /// Narrows the interval to `2^-bits` times the size of the root.
    pub fn refine(&mut self, bits: u64) {
        let mut values: Option<[Interval; 2]> = None;
        while !self.interval.is_accurate(bits) {
            let (before, missing) =
                (self.interval.clone(), (bits + 2).saturating_sub(self.interval.precision()));
            let stride = self.stride.min(missing).max(1);
            let ends = values.take().unwrap_or_else(|| {
                [&before.low, &before.high].map(|end| self.value(end, stride + 4))
            });
            let unit = ends[0].exponent.max(ends[1].exponent) - stride as i64 - 8;
            let [below, above] = [0, 1].map(|end| ends[end].on_grid(unit).low.abs());
            let steps = ((&below << (stride + 1)) / (below + above) + Integer::ONE) >> 1;
            let steps = steps.clamp(Integer::ONE, (Integer::ONE << stride) - Integer::ONE);
            self.interval = before.on_grid(before.exponent - stride as i64);
            let guess = &self.interval.low + steps;
            let accuracy = (2 * stride).min(missing.saturating_sub(stride)) + 4;
            let Some(first) = self.cut(guess.clone(), accuracy) else { return };
            let neighbour = guess + Integer::new(if first.is_below { 1 } else { -1 });
            let Some(second) = self.cut(neighbour, accuracy) else { return };
            (values, self.stride) = match (first.is_below, second.is_below) {
                (true, false) => (Some([first.value, second.value]), 2 * stride),
                (false, true) => (Some([second.value, first.value]), 2 * stride),
                _ => {
                    self.interval = before;
                    (Some(ends), stride / 2)
                }
            };
        }
    }
}

/// What an evaluation inside a root's interval has shown.
struct Cut {
    is_below: bool,
    value: Interval,
}
