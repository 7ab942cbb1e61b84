//! Real solutions without lifting: by homotopy continuation, with a proof.
//!
//! If Krawczyk's test finds as many distinct solutions as the system has, none is missing, and each
//! is proved real or not. Where two values of a coordinate cannot be told apart, the degree of its
//! minimal polynomial modulo primes decides whether they are equal.

use rayon::prelude::*;

use super::boxes::{GUARD_BITS, boxes, is_ambiguous};
use super::interval::Interval;
use super::modular::{System, WITNESSES, minimal_polynomial};
use crate::control::{self, Random};
use crate::homotopy::certify::Census;
use crate::homotopy::system::System as Equations;
use crate::poly::univariate::Modulus;

/// With fewer solutions, the exact representation costs less than setting up a homotopy.
const FEWEST_SOLUTIONS: usize = 24;
/// What double-double arithmetic usually leaves.
const MOST_BITS: u64 = 80;

/// See [`real_solutions`](super::real_solutions). `count` is read off at one prime. `None` unless
/// the system is square, that count is right, and floating point tells the solutions apart.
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

    // A limit of the numerical methods is no limit here; any other stop recurs at the next poll.
    let census = control::catch(|| {
        Census::new(&Equations::new(&system.ring, &system.generators).ok()?, count)
    })
    .ok()??;
    let solutions = census.real_solutions()?;
    let side = |[low, high]: &[_; 2]| {
        let side = Interval::enclosing(low, 128).hull(&Interval::enclosing(high, 128));
        if side.contains_zero() {
            Some(Interval::zero())
        } else {
            side.is_accurate(bits + GUARD_BITS).then_some(side)
        }
    };
    let column =
        |variable: usize| solutions.iter().map(|solution| side(&solution[variable])).collect();
    let columns: Vec<Vec<Interval>> =
        (0..system.variable_count()).map(column).collect::<Option<_>>()?;
    let about = |(variable, column): (usize, &Vec<Interval>)| {
        let (zeros, others): (Vec<_>, Vec<_>) =
            column.iter().cloned().partition(Interval::contains_zero);
        let about_zeros =
            (!zeros.is_empty()).then(|| Claim::Zeros(variable, census.possible_zeros(variable)));
        let about_values =
            is_ambiguous(&others).then(|| Claim::Values(variable, census.value_groups(variable)));
        about_zeros.into_iter().chain(about_values)
    };
    let claims: Vec<Claim> = columns.iter().enumerate().flat_map(about).collect();
    let is_proved = if claims.is_empty() {
        system.confirmed(Ok(count)) == Ok(count)
    } else {
        hold(&claims, system, count)
    };
    is_proved.then(|| boxes(&columns, solutions.len(), bits))
}

/// What floating point suggests about one coordinate of all the complex solutions.
#[derive(Clone, Copy)]
enum Claim {
    /// It is zero at this many.
    Zeros(usize, usize),
    /// It takes this many values.
    Values(usize, usize),
}

/// Whether the count and the claims hold modulo random primes.
fn hold(claims: &[Claim], system: &System, count: usize) -> bool {
    let at_prime = |witness: usize| {
        let mut random = Random::for_input(&(witness, &system.generators));
        let mut attempts = (0..4).filter_map(|_| system.project_generally(count, &mut random));
        let general = attempts.find(|projection| projection.minimal.degree() == count)?;
        let (ring, inverse) =
            (Modulus::new(&general.minimal), general.unit.inverse_modulo(&general.minimal)?);
        Some(claims.par_iter().all(|&claim| match claim {
            Claim::Zeros(variable, zeros) => {
                general.numerators[variable].gcd(&general.minimal).degree() == zeros
            }
            Claim::Values(variable, values) => {
                let coordinate = ring.multiply(&general.numerators[variable], &inverse);
                minimal_polynomial(&coordinate, &ring, values).degree() == values
            }
        }))
    };
    (0..WITNESSES).into_par_iter().all(|witness| at_prime(witness) == Some(true))
}
