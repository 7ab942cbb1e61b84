//! Real solutions without lifting: by homotopy continuation, with a proof.
//!
//! If Krawczyk's test finds as many distinct solutions as the system has, none is missing, and each
//! is proved real or not. Where two values of a coordinate cannot be told apart, the degree of its
//! minimal polynomial modulo primes decides whether they are equal.

use rayon::prelude::*;

use super::boxes::{GUARD_BITS, boxes, is_ambiguous};
use super::interval::Interval;
use super::modular::{System, WITNESSES, minimal_polynomial};
use crate::control::Random;
use crate::homotopy::{self, certify::Census};

/// With fewer solutions, the exact representation costs less than setting up a homotopy.
const FEWEST_SOLUTIONS: usize = 24;
/// What double-double arithmetic usually leaves.
const MOST_BITS: u64 = 80;

/// See [`real_solutions`](super::real_solutions). `None` unless the system is square, and its
/// `count` solutions are simple and tell themselves apart in floating point.
pub(super) fn real_solutions(
    system: &System,
    count: usize,
    bits: u64,
) -> Option<Vec<Vec<Interval>>> {
    // Paths that mostly diverge are not worth following.
    let is_affordable = system.bezout_number()? <= (count as u64).pow(2);
    if count < FEWEST_SOLUTIONS || bits > MOST_BITS || !is_affordable {
        return None;
    }
    let census =
        Census::new(&homotopy::system::System::new(&system.ring, &system.generators).ok()?, count)?;
    let solutions = census.real_solutions()?;
    let side = |[low, high]: &[_; 2]| {
        let side = Interval::enclosing(low, 128).hull(&Interval::enclosing(high, 128));
        (side.contains_zero() || side.is_accurate(bits + GUARD_BITS)).then_some(side)
    };
    let column =
        |variable: usize| solutions.iter().map(|solution| side(&solution[variable])).collect();
    let columns: Vec<Vec<Interval>> =
        (0..system.variable_count()).map(column).collect::<Option<_>>()?;
    let claim = |(variable, column): (usize, &Vec<Interval>)| {
        let has_zero = column.iter().any(Interval::contains_zero);
        is_ambiguous(column).then(|| Claim {
            variable,
            values: census.value_groups(variable),
            has_zero,
        })
    };
    let claims: Vec<Claim> = columns.iter().enumerate().filter_map(claim).collect();
    (claims.is_empty() || hold(&claims, system, count))
        .then(|| boxes(&columns, solutions.len(), bits))
}

/// That a coordinate has just so many values over the complex numbers, and maybe that 0 is one.
struct Claim {
    variable: usize,
    values: usize,
    has_zero: bool,
}

fn hold(claims: &[Claim], system: &System, count: usize) -> bool {
    let mut random = Random::for_input(&(&system.generators, count));
    let streams: Vec<Random> = (0..WITNESSES).map(|_| random.split()).collect();
    streams.into_par_iter().all(|mut random| {
        let mut attempts = (0..4).filter_map(|_| system.project_generally(count, &mut random));
        let Some(general) = attempts.find(|projection| projection.minimal.degree() == count) else {
            return false;
        };
        claims.par_iter().all(|claim| {
            let fraction = [&general.numerators[claim.variable], &general.unit];
            minimal_polynomial(fraction, &general.minimal, claim.values).is_some_and(|minimal| {
                minimal.degree() == claim.values && (!claim.has_zero || minimal.coefficient(0) == 0)
            })
        })
    })
}
