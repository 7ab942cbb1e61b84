//! Isolating the real roots of a squarefree polynomial, by Descartes's rule on halved intervals.
//!
//! The substitution `x = s*t/(1 - t)` takes the positive roots into `0 < t < 1`, where the
//! Bernstein coefficients are those of the polynomial itself over binomials. They are kept to a
//! limited precision, and the search starts again with twice as much when a sign is in doubt.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;

use super::bernstein::{Bernstein, Roots};
use super::interval::{scaled, shifted};
use super::root::{Dense, RealRoot};
use crate::control::{self, Instructions, Random};
use crate::number::{Integer, Rational, RationalExt};

/// The scale `s` is a random number of this length times a power of 2, so that no root stays on
/// the end of an interval for long.
const SCALE_BITS: u64 = 12;

/// The real roots of a squarefree polynomial, in increasing order.
pub(super) fn real_roots(polynomial: &Dense) -> Vec<RealRoot<'_>> {
    let has_zero = polynomial.coefficient(0).is_zero();
    let coefficients = &polynomial.coefficients()[usize::from(has_zero)..];
    let mirror =
        |(index, value): (usize, &Integer)| if index % 2 == 1 { -value } else { value.clone() };
    let mirrored: Vec<Integer> = coefficients.iter().enumerate().map(mirror).collect();
    let (negative, positive) =
        rayon::join(|| positive_roots(&mirrored), || positive_roots(coefficients));
    let below = negative.len();
    let brackets: Vec<_> =
        negative.into_iter().rev().map(|[a, b]| [-b, -a]).chain(positive).collect();
    // Beyond the last root the sign is that of the lead, and it changes at every root.
    let root = |(index, bracket): (usize, &[Rational; 2])| {
        let later = brackets.len() - 1 - index + usize::from(has_zero && index < below);
        RealRoot::new(polynomial, bracket, polynomial.lead().is_negative() == (later % 2 == 1))
    };
    let mut roots: Vec<RealRoot> = brackets.par_iter().enumerate().map(root).collect();
    if has_zero {
        roots.insert(below, RealRoot::zero(polynomial));
    }
    roots
}

/// Open intervals of positive numbers with one root each, whose ends are no roots.
fn positive_roots(coefficients: &[Integer]) -> Vec<[Rational; 2]> {
    let signs: Vec<bool> =
        coefficients.iter().filter(|value| !value.is_zero()).map(Integer::is_negative).collect();
    let changes = signs.windows(2).filter(|pair| pair[0] != pair[1]).count();
    if changes == 0 {
        return Vec::new();
    }
    let lengths: Vec<i64> = coefficients.iter().map(|value| value.bits() as i64).collect();
    let one = Rational::from(Integer::ONE);
    let least = scaled(&one, -root_bound(lengths.iter().copied()));
    let most = scaled(&one, root_bound(lengths.iter().rev().copied()));
    if changes == 1 {
        return vec![[least, most]];
    }
    let degree = lengths.len() as i64 - 1;
    let exponent =
        (lengths[0] - lengths[degree as usize]).div_euclid(degree) - SCALE_BITS as i64 + 1;
    let (mut random, mut spare) = (Random::for_input(&lengths), 64 + degree / 2);
    loop {
        let mantissa =
            Integer::from(random.below(1 << (SCALE_BITS - 1)) | 1 << (SCALE_BITS - 1) | 1);
        let (whole, precision) = in_bernstein_basis(coefficients, &mantissa, exponent, spare);
        let Some(cells) = subdivide(whole, (Integer::ZERO, 0), &AtomicBool::new(false)) else {
            spare += precision;
            continue;
        };
        let scale = scaled(&mantissa.into(), exponent);
        let point = |numerator: Integer, depth: u64| match (Integer::ONE << depth) - &numerator {
            rest if rest.is_zero() => most.clone(),
            rest => (Rational::new(numerator, rest) * &scale).max(least.clone()),
        };
        let bracket = |(start, depth): Cell| {
            [point(start.clone(), depth), point(start + Integer::ONE, depth)]
        };
        let mut brackets: Vec<_> = cells.into_iter().map(bracket).collect();
        brackets.sort_by(|a, b| a[0].compare(&b[0]));
        return brackets;
    }
}

/// An exponent of 2 above the size of every root, by Fujiwara's bound, from the lengths of the
/// coefficients with the leading one first.
fn root_bound(mut lengths: impl Iterator<Item = i64>) -> i64 {
    let lead = lengths.next().unwrap_or(0);
    let slopes = lengths
        .zip(1..)
        .filter(|pair| pair.0 > 0)
        .map(|(length, gap)| (length - lead + 1).div_euclid(gap));
    slopes.max().unwrap_or(0) + 2
}

/// The polynomial in `t` for the scale `mantissa * 2^exponent`, with `spare` bits in its values at
/// the two ends, and the most bits in any coefficient.
fn in_bernstein_basis(
    coefficients: &[Integer],
    mantissa: &Integer,
    exponent: i64,
    spare: i64,
) -> (Bernstein, i64) {
    let degree = coefficients.len() as i64 - 1;
    let last = (coefficients[degree as usize].bits() + mantissa.pow(degree as u64).bits()) as i64;
    let unit = (coefficients[0].bits() as i64).min(last + exponent * degree) - spare;
    let (mut power, mut binomial) = (Integer::ONE, Integer::ONE);
    let convert = |(value, index): (&Integer, i64)| {
        control::poll();
        let converted = shifted(&(value * &power), exponent * index - unit) / &binomial;
        power *= mantissa;
        binomial = &binomial * Integer::from(degree - index) / Integer::from(index + 1);
        converted
    };
    let converted: Vec<Integer> = coefficients.iter().zip(0..).map(convert).collect();
    (Bernstein::new(&converted), converted.iter().map(Integer::bits).max().unwrap_or(0) as i64)
}

/// The interval from `start / 2^depth` to `(start + 1) / 2^depth`.
type Cell = (Integer, u64);

/// A cell for each root in the given one; `None` once the precision has failed in any branch.
fn subdivide(
    mut polynomial: Bernstein,
    (mut start, mut depth): Cell,
    failed: &AtomicBool,
) -> Option<Vec<Cell>> {
    let mut found = Vec::new();
    while !failed.load(Relaxed) {
        control::progress(|| format!("isolating real roots, at depth {depth}"));
        let mut open = Vec::new();
        for (half, side) in polynomial.halves(Instructions::chosen()).into_iter().zip(0..) {
            let cell = ((&start << 1) + Integer::new(side), depth + 1);
            match half.roots() {
                Roots::None => {}
                Roots::One => found.push(cell),
                Roots::Undecided => open.push((half, cell)),
                Roots::Imprecise => failed.store(true, Relaxed),
            }
        }
        // A cluster is followed by this loop, so that the recursion stays shallow.
        if open.len() == 1 {
            (polynomial, (start, depth)) = open.remove(0);
            continue;
        }
        let branches = open.into_par_iter().map(|(half, cell)| subdivide(half, cell, failed));
        found.extend(branches.collect::<Option<Vec<_>>>()?.into_iter().flatten());
        break;
    }
    (!failed.load(Relaxed)).then_some(found)
}
