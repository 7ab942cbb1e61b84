//! Real intervals as values.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use num_traits::Signed;

use super::arguments::exact_real;
use crate::builtins::language::Precise;
use crate::builtins::prelude::*;
use crate::exact::Interval;
use crate::number::float::{BigReal, Real};
use crate::number::{Integer, Rational, RationalExt};

pub static INTERVAL: Class = Class::new("RRi", "a real interval", &class::THING);

const MACHINE_BITS: u64 = f64::MANTISSA_DIGITS as u64;
const INTERVAL_FIRST: &str = "RRi, RRi|ZZ|QQ|RR";
const NUMBER_FIRST: &str = "ZZ|QQ|RR, RRi";

pub static BUILTINS: &[Builtin] = &[
    class(&INTERVAL).help("The class of closed real intervals."),
    method("interval", "ZZ|QQ|RR, ZZ|QQ|RR?", interval)
        .options(&["Precision"])
        .doc(
            "interval(a, b)",
            "The least interval of floating-point numbers around a and b, or around a alone.",
        )
        .example("interval(1/4, 2)", "[.25,2]"),
    method("left", "RRi", |call| own(call).map(|own| own.number(&own.ends[0])))
        .doc("left r", "The left end of an interval, at its own precision.")
        .example("left interval(1, 2)", "1"),
    method("right", "RRi", |call| own(call).map(|own| own.number(&own.ends[1])))
        .doc("right r", "The right end of an interval, at its own precision.")
        .example("right interval(1, 2)", "2"),
    method("midpoint", "RRi", |call| {
        own(call).map(|own| own.number(&(own.ends[0].plus(&own.ends[1]) / Integer::new(2))))
    })
    .doc("midpoint r", "The centre of an interval, at its own precision.")
    .example("midpoint interval(1, 2)", "1.5"),
    method("diameter", "RRi", |call| {
        own(call).map(|own| own.number(&(&own.ends[1] - &own.ends[0])))
    })
    .doc("diameter r", "The width of an interval.")
    .example("diameter interval(1, 3)", "2"),
    method("precision", "RRi", |call| Ok((own(call)?.bits as usize).into()))
        .doc("precision r", "The number of bits in the ends of an interval."),
    method("member", NUMBER_FIRST, is_inside)
        .doc("member(x, r)", "Whether an interval holds a number."),
    method("isSubset", "RRi, RRi", is_inside)
        .doc("isSubset(r, s)", "Whether the interval r lies inside s."),
    method("==", "RRi, RRi", |call| {
        operands(call).map(|[left, right]| (left.ends == right.ends).into())
    })
    .doc("r == s", "Whether two intervals have the same ends."),
    method("?", INTERVAL_FIRST, compare).doc("r < s", "Whether every member of r is less than every member of s. Different intervals that meet are incomparable."),
    method("?", NUMBER_FIRST, compare).doc("x < r", "Whether x is less than every member of r."),
    method("abs", "RRi", |call| {
        let own = own(call)?;
        let turning = own.holds_zero().then(|| Integer::ZERO.into());
        Ok(RealInterval::around(own.ends.iter().map(Signed::abs).chain(turning), own.bits))
    })
    .doc("abs r", "The absolute values of the members of an interval."),
    method("-", "RRi", |call| {
        own(call).map(|own| RealInterval::around(own.ends.iter().map(|end| -end), own.bits))
    })
    .doc("-r", "The negatives of the members of an interval."),
    method("+", INTERVAL_FIRST, |call| combine(call, Rational::plus))
        .doc("r + s", "An interval around all sums."),
    method("+", NUMBER_FIRST, |call| combine(call, Rational::plus))
        .doc("x + r", "An interval around all sums."),
    method("-", INTERVAL_FIRST, |call| combine(call, |a, b| a - b))
        .doc("r - s", "An interval around all differences."),
    method("-", NUMBER_FIRST, |call| combine(call, |a, b| a - b))
        .doc("x - r", "An interval around all differences."),
    method("*", INTERVAL_FIRST, |call| combine(call, Rational::times))
        .doc("r * s", "An interval around all products."),
    method("*", NUMBER_FIRST, |call| combine(call, Rational::times))
        .doc("x * r", "An interval around all products."),
    method("/", INTERVAL_FIRST, divide).doc("r / s", "An interval around all quotients."),
    method("/", NUMBER_FIRST, divide).doc("x / r", "An interval around all quotients."),
    method("^", "RRi, ZZ", |call| {
        let (base, exponent) = (own(call)?, call.arguments::<2>()?[1].count()? as u64);
        let turning = (base.holds_zero() && exponent > 0).then(|| Integer::ZERO.into());
        Ok(RealInterval::around(
            base.ends.iter().map(|end| end.power(exponent)).chain(turning),
            base.bits,
        ))
    })
    .doc("r^n", "An interval around the n-th powers."),
];

#[derive(Clone, PartialEq)]
pub struct RealInterval {
    ends: [Rational; 2],
    bits: u64,
}

impl RealInterval {
    pub fn value(interval: &Interval) -> Value {
        Value::object(RealInterval {
            ends: interval.ends(),
            bits: interval.precision().max(MACHINE_BITS),
        })
    }

    /// The least interval at this precision around some numbers.
    fn around(numbers: impl Iterator<Item = Rational>, bits: u64) -> Value {
        let mut numbers: Vec<Rational> = numbers.collect();
        numbers.sort_by(Rational::compare);
        let [low, _] = Interval::enclosing(&numbers[0], bits).ends();
        let [_, high] = Interval::enclosing(&numbers[numbers.len() - 1], bits).ends();
        Value::object(RealInterval { ends: [low, high], bits })
    }

    fn number(&self, value: &Rational) -> Value {
        Precise::real(BigReal::from_rational(value, self.bits as usize))
    }

    fn holds_zero(&self) -> bool {
        self.ends[0].numer() <= &Integer::ZERO && !self.ends[1].numer().is_negative()
    }

    fn write_ends(
        &self,
        out: &mut Printer,
        opening: &str,
        separator: &str,
        closing: &str,
    ) -> Outcome<()> {
        out.joined(opening, &self.ends.each_ref().map(|end| self.number(end)), separator, closing)
    }
}

impl Object for RealInterval {
    fn class(&self) -> &'static Class {
        &INTERVAL
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        self.write_ends(out, "[", ",", "]")
    }

    fn external(&self, out: &mut Printer) -> Outcome<()> {
        self.write_ends(out, "interval(", ", ", &format!(", Precision => {})", self.bits))
    }

    fn tex(&self, out: &mut Printer) -> Outcome<()> {
        self.write_ends(out, "\\left[", ",\\,", "\\right]")
    }

    fn same(&self, other: &dyn Object) -> bool {
        other.downcast() == Some(self)
    }

    fn hash_into(&self, mut state: &mut dyn Hasher) {
        self.ends.each_ref().map(Rational::numer).hash(&mut state);
    }
}

fn own<'a>(call: &Call<'a>) -> Outcome<&'a RealInterval> {
    call.argument()?.object(&INTERVAL)
}

/// The setting of the option `Precision`.
pub fn precision(call: &Call) -> Outcome<Option<u64>> {
    let read = |setting: Argument| match setting.count()? {
        bits @ 1..=500_000 => Ok(bits as u64),
        _ => Err(setting.error("a precision here lies between 1 and 500000 bits")),
    };
    call.option("Precision").map(read).transpose()
}

fn interval(call: &Call) -> Outcome {
    let ends: Vec<Rational> = call.all().map(exact_real).collect::<Outcome<_>>()?;
    let own = call.values.iter().filter_map(|end| end.downcast().map(Precise::bits)).min();
    let bits = precision(call)?.unwrap_or(own.map_or(MACHINE_BITS, |bits| bits as u64));
    Ok(RealInterval::around(ends.into_iter(), bits.max(2)))
}

/// Two arguments, of which one may be a number.
fn operands(call: &Call) -> Outcome<[RealInterval; 2]> {
    let [left, right] = call.arguments()?;
    let read = |argument: Argument| match argument.downcast::<RealInterval>() {
        Some(interval) => Ok(interval.clone()),
        None => exact_real(argument)
            .map(|end| RealInterval { ends: [end.clone(), end], bits: u64::MAX }),
    };
    Ok([read(left)?, read(right)?])
}

/// An operation that is monotone in each argument, at the lower of the two precisions.
fn combine(call: &Call, operation: fn(&Rational, &Rational) -> Rational) -> Outcome {
    let [left, right] = operands(call)?;
    let corners = left.ends.iter().flat_map(|a| right.ends.iter().map(|b| operation(a, b)));
    Ok(RealInterval::around(corners, left.bits.min(right.bits)))
}

fn divide(call: &Call) -> Outcome {
    let [_, divisor] = call.arguments()?;
    match operands(call)?[1].holds_zero() {
        true => Err(divisor.error("division by zero, or by an interval that holds zero")),
        false => combine(call, |a, b| a / b),
    }
}

fn compare(call: &Call) -> Outcome {
    let [left, right] = operands(call)?.map(|interval| interval.ends);
    Ok(call.comparison(match () {
        _ if left[1].compare(&right[0]).is_lt() => Some(Ordering::Less),
        _ if left[0].compare(&right[1]).is_gt() => Some(Ordering::Greater),
        _ => (left == right).then_some(Ordering::Equal),
    }))
}

fn is_inside(call: &Call) -> Outcome {
    let [inner, outer] = operands(call)?.map(|interval| interval.ends);
    Ok((outer[0].compare(&inner[0]).is_le() && inner[1].compare(&outer[1]).is_le()).into())
}
