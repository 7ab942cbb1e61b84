//! Closed real intervals whose ends are binary fractions.

use crate::number::{Integer, Rational};

/// The numbers from `low * 2^exponent` to `high * 2^exponent`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Interval {
    pub(super) low: Integer,
    pub(super) high: Integer,
    pub(super) exponent: i64,
}

/// `value * 2^places`, rounded down.
pub(super) fn shifted(value: &Integer, places: i64) -> Integer {
    if places >= 0 { value << places as u64 } else { value >> places.unsigned_abs() }
}

/// `value * 2^places`, exactly.
pub(super) fn scaled(value: &Rational, places: i64) -> Rational {
    Rational::new(shifted(value.numer(), places.max(0)), shifted(value.denom(), (-places).max(0)))
}

impl Interval {
    pub(super) fn point(mantissa: Integer, exponent: i64) -> Interval {
        Interval { low: mantissa.clone(), high: mantissa, exponent }
    }

    pub(super) fn zero() -> Interval {
        Interval::point(Integer::ZERO, 0)
    }

    pub(super) fn around(centre: &Integer, radius: &Integer, exponent: i64) -> Interval {
        Interval { low: centre - radius, high: centre + radius, exponent }
    }

    /// The least interval around a fraction whose mantissas have this length.
    pub fn enclosing(value: &Rational, bits: u64) -> Interval {
        let exponent = value.numer().bits() as i64 - value.denom().bits() as i64 - bits as i64 - 1;
        let units = scaled(value, -exponent);
        Interval { low: units.floor().to_integer(), high: units.ceil().to_integer(), exponent }
            .rounded(bits)
    }

    pub fn ends(&self) -> [Rational; 2] {
        [&self.low, &self.high].map(|end| scaled(&end.clone().into(), self.exponent))
    }

    /// The length in binary of the longer mantissa.
    pub fn precision(&self) -> u64 {
        self.low.bits().max(self.high.bits())
    }

    pub(super) fn is_point(&self) -> bool {
        self.low == self.high
    }

    pub(super) fn contains_zero(&self) -> bool {
        self.low <= Integer::ZERO && !self.high.is_negative()
    }

    /// Whether the width is at most `2^-bits` times the size of every member.
    pub(super) fn is_accurate(&self, bits: u64) -> bool {
        self.is_point()
            || !self.contains_zero()
                && (&self.high - &self.low) << bits <= self.low.abs().min(self.high.abs())
    }

    /// The least interval around this one whose ends are multiples of `2^exponent`.
    pub(super) fn on_grid(&self, exponent: i64) -> Interval {
        let places = self.exponent - exponent;
        Interval { low: shifted(&self.low, places), high: -shifted(&-&self.high, places), exponent }
    }

    /// Rounded outward to mantissas of this length.
    pub(super) fn rounded(&self, bits: u64) -> Interval {
        if self.precision() == 0 {
            return Interval::zero();
        }
        let rounded = self.on_grid(self.exponent + self.precision() as i64 - bits as i64);
        if rounded.precision() > bits { rounded.on_grid(rounded.exponent + 1) } else { rounded }
    }

    fn aligned(&self, other: &Interval) -> [Interval; 2] {
        [self, other].map(|interval| interval.on_grid(self.exponent.min(other.exponent)))
    }

    /// The order of the left ends.
    pub(super) fn compare(&self, other: &Interval) -> std::cmp::Ordering {
        let [own, other] = self.aligned(other);
        own.low.cmp(&other.low)
    }

    pub(super) fn meets(&self, other: &Interval) -> bool {
        let [own, other] = self.aligned(other);
        own.low <= other.high && other.low <= own.high
    }

    /// From this interval's left end to the right end of a later one.
    pub(super) fn hull(&self, later: &Interval) -> Interval {
        let [own, later] = self.aligned(later);
        Interval { high: later.high, ..own }
    }

    /// An enclosure of all quotients, to about `bits` bits; `None` if the divisor may be zero.
    pub(super) fn divided(&self, divisor: &Interval, bits: u64) -> Option<Interval> {
        if divisor.contains_zero() {
            return None;
        }
        let places = (bits + divisor.precision()).saturating_sub(self.precision());
        let corners = [&self.low, &self.high]
            .into_iter()
            .flat_map(|above| [&divisor.low, &divisor.high].map(|below| (above << places) / below));
        let corners: Vec<Integer> = corners.collect();
        Some(Interval {
            low: corners.iter().min()? - Integer::ONE,
            high: corners.iter().max()? + Integer::ONE,
            exponent: self.exponent - places as i64 - divisor.exponent,
        })
    }
}
