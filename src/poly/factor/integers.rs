//! Factoring in one variable over the integers: factor modulo a prime, lift, and recombine.

use super::finite::DistinctDegrees;
use super::hensel::{self, Residues};
use super::knapsack::Knapsack;
use crate::control::Random;
use crate::number::{Integer, PrimeField, RandomPrimes, symmetric_residue};
use crate::poly::univariate::{Integers, Univariate};

/// Short enough that products modulo the prime need only one transform.
const PRIME_BITS: u32 = 24;
/// The search for a prime with few factors ends after this many, and one more for so many factors.
const PRIMES_TRIED: usize = 2;
const FACTORS_PER_PRIME: usize = 8;
const MOST_PRIMES: usize = 10;
/// From this degree on, another image costs more than recombining many factors.
const COSTLY_DEGREE: usize = 200;

/// The primitive irreducible factors of a primitive squarefree polynomial of positive degree.
///
/// For `g(x^k)`, those of `g` are found first and then inflated by one prime at a time.
pub(super) fn factors(polynomial: &Univariate<Integers>) -> Vec<Univariate<Integers>> {
    let terms = polynomial.coefficients().iter().enumerate().filter(|term| !term.1.is_zero());
    let step = terms.fold(0, |step, (exponent, _)| num_integer::gcd(step, exponent));
    let Some(prime) = (2..=step).find(|divisor| step % divisor == 0) else {
        return by_recombination(polynomial);
    };
    let deflated =
        polynomial.with(polynomial.coefficients().iter().step_by(prime).cloned().collect());
    let inflated = |factor: &Univariate<Integers>| {
        let mut spread = vec![Integer::ZERO; factor.degree() * prime + 1];
        spread
            .iter_mut()
            .step_by(prime)
            .zip(factor.coefficients())
            .for_each(|(new, old)| *new = old.clone());
        factor.with(spread)
    };
    factors(&deflated).iter().flat_map(|factor| by_recombination(&inflated(factor))).collect()
}

fn by_recombination(polynomial: &Univariate<Integers>) -> Vec<Univariate<Integers>> {
    let mut random = Random::for_input(polynomial.coefficients());
    let Some(best) = best_image(polynomial, random.split()) else {
        return vec![polynomial.clone()];
    };
    let local = best.factors(&mut random);
    let mut knapsack = Knapsack::new(polynomial, local.len());
    // Factors are proven by division, so the precision may start far below Mignotte's bound.
    let mut bits = polynomial.bits() * 3 / 4 + 48 + local.len() as u64;
    loop {
        let lifted = hensel::lift(polynomial, &local, bits.div_ceil(u64::from(PRIME_BITS) - 1));
        if let Some(factors) =
            knapsack.solve(&lifted, |groups| assemble(polynomial, &lifted, groups))
        {
            return factors;
        }
        bits *= 2;
    }
}

/// The image with the fewest factors among several, unless their degrees prove irreducibility.
fn best_image(
    polynomial: &Univariate<Integers>,
    random: Random,
) -> Option<DistinctDegrees<PrimeField>> {
    let degree = polynomial.degree();
    let mut primes = RandomPrimes::new(PRIME_BITS, random);
    let images = std::iter::repeat_with(|| polynomial.modulo(primes.draw()));
    let mut good = images.filter(|image| image.degree() == degree && image.is_separable());
    // Bit `d` says that a factor of degree `d` is still possible.
    let mut possible = (Integer::new(2) << degree as u64) - Integer::ONE;
    let trivial = (Integer::ONE << degree as u64) + Integer::ONE;
    let (mut tried, mut fewest) = (Vec::new(), degree);
    let wanted = |fewest: usize| match degree {
        ..COSTLY_DEGREE => PRIMES_TRIED + fewest / FACTORS_PER_PRIME,
        _ => 1 + fewest / (3 * FACTORS_PER_PRIME),
    };
    while tried.len() < MOST_PRIMES.min(wanted(fewest)) {
        let image = DistinctDegrees::of(&good.next()?);
        possible =
            &possible & &image.degrees().fold(Integer::ONE, |sums, d| &sums | &(&sums << d as u64));
        if possible == trivial {
            return None;
        }
        fewest = fewest.min(image.degrees().count());
        tried.push(image);
    }
    tried.into_iter().min_by_key(|image| image.degrees().count())
}

/// The factors over the integers that are the products of these groups, if they all are such.
fn assemble(
    polynomial: &Univariate<Integers>,
    lifted: &[Univariate<Residues>],
    groups: &[Vec<usize>],
) -> Option<Vec<Univariate<Integers>>> {
    let residues = lifted[0].domain();
    let mut parts: Vec<Vec<_>> =
        groups.iter().map(|group| group.iter().map(|&i| lifted[i].clone()).collect()).collect();
    // The largest factor is what the others leave, so the precision need not reach it.
    parts.sort_by_key(|part| part.iter().map(Univariate::degree).sum::<usize>());
    parts.pop();
    let (mut rest, mut factors) = (polynomial.clone(), Vec::new());
    for part in parts {
        let scaled = Univariate::product(residues, &part).scale(&(rest.lead() % &residues.0));
        let factor =
            scaled.map(Integers, |value| symmetric_residue(value, &residues.0)).primitive();
        rest = rest.divide_exactly(&factor)?;
        factors.push(factor);
    }
    factors.push(rest);
    Some(factors)
}
