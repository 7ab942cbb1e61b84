//! Factors integers by trial division, Pollard's rho method and elliptic curves.

use std::collections::BTreeMap;

use super::{elliptic, is_prime};
use crate::control;
use crate::number::{Integer, PrimeField};

const TRIAL_BOUND: u64 = 1 << 12;
/// Differences are multiplied together for this many steps between gcds.
const RHO_BATCH: u64 = 64;

/// The primes that divide a nonzero integer, in increasing order, with their exponents.
///
/// The time grows with the second largest prime; those above 2^62 are probable in the sense of `is_prime`.
pub fn factor(number: &Integer) -> Vec<(Integer, u64)> {
    let mut exponents = BTreeMap::new();
    let mut rest = number.abs();
    for divisor in (2..3).chain((3..TRIAL_BOUND).step_by(2)) {
        if rest.small().is_some_and(|rest| (rest as u64) < divisor * divisor) {
            break;
        }
        if rest.residue(divisor) == 0 {
            exponents.insert(divisor.into(), remove(&mut rest, &divisor.into()));
        }
    }
    let mut pending = vec![(rest, 1)];
    while let Some((part, exponent)) = pending.pop() {
        if is_prime(&part) {
            *exponents.entry(part).or_default() += exponent;
        } else if let Some((root, degree)) = perfect_power(&part) {
            pending.push((root, exponent * u64::from(degree)));
        } else if !part.is_one() {
            let divisor = proper_divisor(&part);
            pending.extend([(part / &divisor, exponent), (divisor, exponent)]);
        }
    }
    exponents.into_iter().collect()
}

/// Divides out all of `divisor`, by way of its square so that a huge exponent is quick, and says how often.
fn remove(number: &mut Integer, divisor: &Integer) -> u64 {
    control::poll();
    let Some(quotient) = number.divide_exactly(divisor) else { return 0 };
    *number = quotient;
    let count = 1 + 2 * remove(number, &(divisor * divisor));
    number.divide_exactly(divisor).map_or(count, |quotient| {
        *number = quotient;
        count + 1
    })
}

/// For a number with no divisor below the trial bound.
fn perfect_power(number: &Integer) -> Option<(Integer, u32)> {
    let highest = number.bits() as u32 / TRIAL_BOUND.ilog2();
    let roots =
        (2..=highest).inspect(|_| control::poll()).map(|degree| (number.root(degree), degree));
    roots.into_iter().find(|(root, degree)| root.pow((*degree).into()) == *number)
}

fn proper_divisor(composite: &Integer) -> Integer {
    match composite.small().map(i64::unsigned_abs).filter(|&word| word < PrimeField::LIMIT) {
        Some(word) => {
            (1..).find_map(|shift| rho(word, shift)).map(Integer::from).unwrap_or_default()
        }
        None => elliptic::proper_divisor(composite),
    }
}

/// Brent's search for a cycle of `x^2 + shift`, which fails if all divisors appear in one batch.
fn rho(composite: u64, shift: u64) -> Option<u64> {
    let ring = PrimeField::new(composite);
    let (mut anchor, mut walker, mut product) = (2, 2, 1);
    // A small number needs small batches, or its cycles always end together.
    let batch = if composite >> 40 == 0 { 1 } else { RHO_BATCH };
    for step in 1u64.. {
        walker = ring.add(ring.multiply(walker, walker), shift);
        product = ring.multiply(product, ring.subtract(walker, anchor));
        if step % batch == 0 {
            let divisor = num_integer::gcd(product, composite);
            if divisor > 1 {
                return (divisor < composite).then_some(divisor);
            }
        }
        if step.is_power_of_two() {
            anchor = walker;
        }
    }
    None
}
