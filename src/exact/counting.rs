//! Counting real roots, and the bisection of a bracket, in exact arithmetic.

use std::cmp::Ordering;

use super::isolation::real_roots;
use super::root::Dense;
use crate::control;
use crate::number::{Integer, Rational, RationalExt};

/// Up to this degree Sturm's sequence is used. Beyond it, isolating the roots is far cheaper.
const STURM_DEGREE: usize = 16;

/// The sign of the value at a fraction.
fn sign_at(polynomial: &Dense, point: &Rational) -> Ordering {
    let (mut value, mut power) = (Integer::ZERO, Integer::ONE);
    for coefficient in polynomial.coefficients().iter().rev() {
        control::poll();
        value = value * point.numer() + coefficient * &power;
        power *= point.denom();
    }
    value.cmp(&Integer::ZERO)
}

/// The number of distinct real roots of a nonzero polynomial above `start` and up to `end`, which
/// is not smaller. A missing limit is infinite.
pub fn count_real_roots(
    polynomial: &Dense,
    start: Option<&Rational>,
    end: Option<&Rational>,
) -> usize {
    let squarefree = polynomial.squarefree_part();
    match squarefree.degree() {
        0 => 0,
        degree if degree <= STURM_DEGREE || control::explaining() => {
            by_sturm(&squarefree, start, end)
        }
        _ => by_isolation(&squarefree, start, end),
    }
}

pub(super) fn by_sturm(
    squarefree: &Dense,
    start: Option<&Rational>,
    end: Option<&Rational>,
) -> usize {
    let mut sequence = vec![squarefree.clone(), squarefree.derivative().primitive()];
    while let [.., dividend, divisor] = &sequence[..]
        && divisor.degree() > 0
    {
        sequence.push(negated_remainder(dividend, divisor));
    }
    let changes = |limit: Option<&Rational>, name: &str| {
        let sign = |member: &Dense| match limit {
            Some(point) => sign_at(member, point),
            None if name.starts_with('-') && member.degree() % 2 == 1 => {
                Integer::ZERO.cmp(&member.lead())
            }
            None => member.lead().cmp(&Integer::ZERO),
        };
        let signs: Vec<Ordering> = sequence.iter().map(sign).collect();
        let nonzero: Vec<&Ordering> = signs.iter().filter(|sign| sign.is_ne()).collect();
        let changes = nonzero.windows(2).filter(|pair| pair[0] != pair[1]).count();
        control::explain(|| {
            let signs: Vec<&str> =
                signs.iter().map(|&sign| ["-", "0", "+"][(sign as i8 + 1) as usize]).collect();
            let place = limit.map_or(name.to_owned(), Rational::to_string);
            format!(
                "at {place} Sturm's sequence has the signs {}, with {changes} changes",
                signs.join(" ")
            )
        });
        changes
    };
    changes(start, "-infinity") - changes(end, "infinity")
}

/// A positive multiple of the negated remainder, which is not zero.
fn negated_remainder(dividend: &Dense, divisor: &Dense) -> Dense {
    let divisor = if divisor.lead().is_negative() { -divisor } else { divisor.clone() };
    let mut rest = dividend.clone();
    while let Some(gap) = rest.degree().checked_sub(divisor.degree()) {
        control::poll();
        rest = &rest.scale(&divisor.lead()) - &divisor.scale(&rest.lead()).shifted(gap);
    }
    if rest.lead().is_negative() { rest.primitive() } else { -&rest.primitive() }
}

pub(super) fn by_isolation(
    squarefree: &Dense,
    start: Option<&Rational>,
    end: Option<&Rational>,
) -> usize {
    let brackets: Vec<[Rational; 2]> =
        real_roots(squarefree).iter().map(|root| root.interval().ends()).collect();
    let up_to = |limit: &Rational| {
        let is_reached = |[low, high]: &&[Rational; 2]| {
            high.compare(limit).is_le()
                || low.compare(limit).is_lt()
                    && sign_at(squarefree, limit) != sign_at(squarefree, low)
        };
        brackets.iter().filter(is_reached).count()
    };
    end.map_or(brackets.len(), up_to) - start.map_or(0, up_to)
}

/// Halves a bracket, keeping a root inside, while it is longer than a positive tolerance. `None`
/// unless the values at the two ends have opposite signs.
pub fn bisect(
    polynomial: &Dense,
    [mut low, mut high]: [Rational; 2],
    tolerance: &Rational,
) -> Option<[Rational; 2]> {
    let first = sign_at(polynomial, &low);
    if first.is_eq() || sign_at(polynomial, &high) != first.reverse() {
        return None;
    }
    while (&high - &low).compare(tolerance).is_gt() {
        let middle = low.plus(&high) / Integer::new(2);
        if sign_at(polynomial, &middle) == first {
            low = middle
        } else {
            high = middle
        }
        control::explain(|| format!("a root lies between {low} and {high}"));
    }
    Some([low, high])
}
