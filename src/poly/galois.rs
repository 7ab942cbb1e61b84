//! Polynomials that define finite fields.

use super::univariate::{Modulus, Univariate};
use crate::control::{self, Random};
use crate::number::{Integer, PrimeField};

type Dense = Univariate<PrimeField>;

/// The largest field whose Conway polynomial is searched for.
const CONWAY_LIMIT: u64 = 1 << 24;

/// A monic irreducible polynomial of this positive degree, the same on every run. It is Conway's
/// for a field of at most 2^24 elements, as in Macaulay2.
pub fn defining_polynomial(field: PrimeField, degree: u32) -> Dense {
    if field.prime().checked_pow(degree).is_some_and(|order| order <= CONWAY_LIMIT) {
        return conway(field, degree);
    }
    let mut random = Random::new(degree.into());
    loop {
        let lower = (0..degree).map(|_| random.below(field.prime()));
        let candidate = Dense::new(field, lower.chain([1]).collect());
        if is_irreducible(&candidate) {
            return candidate;
        }
    }
}

/// Ben-Or's test: a factor of degree `d` would divide `x^(p^d) - x`.
pub fn is_irreducible(polynomial: &Dense) -> bool {
    let field = *polynomial.domain();
    polynomial.degree() > 0 && {
        let (modulus, variable) = (Modulus::new(polynomial), Dense::power_of_variable(field, 1));
        let mut power = variable.clone();
        (0..polynomial.degree() / 2).all(|_| {
            control::poll();
            power = modulus.power(&power, &field.prime().into());
            (&power - &variable).gcd(polynomial).degree() == 0
        })
    }
}

/// The first polynomial, by its coefficients with alternating signs from the top, whose root
/// generates the units and has as norms the roots of the subfields' Conway polynomials.
fn conway(field: PrimeField, degree: u32) -> Dense {
    let prime = field.prime();
    let units = prime.pow(degree) - 1;
    let subfields: Vec<(u64, Dense)> = (1..degree)
        .filter(|&part| degree.is_multiple_of(part))
        .map(|part| (units / (prime.pow(part) - 1), conway(field, part)))
        .collect();
    let primes = prime_divisors(units);
    let signed = |digit, place| if (degree - place) % 2 == 1 { field.negate(digit) } else { digit };
    let candidate = |number: u64| {
        let lower = (0..degree).map(|place| signed(number / prime.pow(place) % prime, place));
        Dense::new(field, lower.chain([1]).collect())
    };
    let is_conway = |candidate: &Dense| {
        control::poll();
        let (modulus, root) = (Modulus::new(candidate), Dense::power_of_variable(field, 1));
        let power = |exponent: u64| modulus.power(&modulus.reduce(&root), &Integer::from(exponent));
        subfields.iter().rev().all(|(norm, lower)| is_root(&power(*norm), lower, &modulus))
            && power(units).coefficients() == [1]
            && primes.iter().all(|divisor| power(units / divisor).coefficients() != [1])
    };
    // The last digit is the norm down to the prime field, so it is known beforehand.
    let (first, step) = match subfields.first() {
        Some((_, linear)) => (field.negate(linear.coefficient(0)), prime as usize),
        None => (1, 1),
    };
    let mut candidates = (first..=units).step_by(step).map(candidate);
    candidates.find(is_conway).expect("every finite field has a Conway polynomial")
}

fn is_root(value: &Dense, polynomial: &Dense, modulus: &Modulus<PrimeField>) -> bool {
    let step =
        |sum: Dense, &coefficient| &modulus.multiply(&sum, value) + &value.with(vec![coefficient]);
    polynomial.coefficients().iter().rev().fold(value.with(Vec::new()), step).is_zero()
}

fn prime_divisors(number: u64) -> Vec<u64> {
    let small = (1..=number.isqrt()).filter(|&divisor| number.is_multiple_of(divisor));
    let divisors = small.flat_map(|divisor| [divisor, number / divisor]);
    divisors.filter(|&divisor| crate::number::is_word_prime(divisor)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_fields_get_macaulay2s_polynomials_and_large_ones_irreducible_ones() {
        let found = |prime, degree| defining_polynomial(PrimeField::new(prime), degree);
        assert_eq!(found(2, 8).coefficients(), [1, 0, 1, 1, 1, 0, 0, 0, 1]);
        assert_eq!(found(5, 3).coefficients(), [3, 3, 0, 1]);
        assert_eq!(found(101, 2).coefficients(), [2, 97, 1]);
        assert_eq!(found(7, 1).coefficients(), [4, 1]);
        let large = found(32003, 5);
        assert!(large.degree() == 5 && !is_irreducible(&(&large * &large)));
    }
}
