//! Primality, factoring and counting with integers of any size.

mod elliptic;
mod factoring;
mod residues;

pub use factoring::factor;

use super::{Integer, PrimeField, is_word_prime};
use crate::control::{self, Random};

/// Each round lets a composite through with probability at most 1/4.
const MILLER_RABIN_ROUNDS: usize = 24;

/// Whether `candidate` is prime: proven below 2^62, and wrong with probability under 2^-48 above.
pub fn is_prime(candidate: &Integer) -> bool {
    if let Some(word) = candidate.small().filter(|&word| word < PrimeField::LIMIT as i64) {
        return word > 1 && is_word_prime(word as u64);
    }
    if candidate.is_negative() || (2..200).any(|divisor| candidate.residue(divisor) == 0) {
        return false;
    }
    let last = candidate - Integer::ONE;
    let twos = last.trailing_zeros().unwrap_or_default();
    let odd = &last >> twos;
    let mut random = Random::for_input(candidate);
    (0..MILLER_RABIN_ROUNDS).all(|_| {
        control::poll();
        let power =
            (Integer::random_below(&last, &mut random) + Integer::ONE).pow_mod(&odd, candidate);
        let squares =
            std::iter::successors(Some(power.clone()), |power| Some(power * power % candidate));
        power.is_one() || squares.take(twos as usize).any(|square| square == last)
    })
}

/// The least prime that is at least `start`.
pub fn next_prime(start: &Integer) -> Integer {
    let mut candidate = start.clone().max(Integer::new(2));
    while !is_prime(&candidate) {
        control::poll();
        candidate += Integer::ONE;
    }
    candidate
}

/// `top * (top - 1) * ...` with `count` factors, multiplied in a balanced tree.
fn falling_factorial(top: &Integer, count: u64) -> Integer {
    if count <= 16 {
        return (0..count)
            .fold(Integer::ONE, |product, step| product * (top - Integer::from(step)));
    }
    control::poll();
    let half = count / 2;
    falling_factorial(top, half) * falling_factorial(&(top - Integer::from(half)), count - half)
}

pub fn factorial(number: u64) -> Integer {
    let top = Integer::from(number);
    Integer::check_length(u128::from(number) * u128::from(top.bits().saturating_sub(2)));
    falling_factorial(&top, number)
}

/// The coefficient of `x^chosen` in `(1 + x)^total`, where `total` may be negative.
pub fn binomial(total: &Integer, chosen: &Integer) -> Integer {
    if chosen.is_negative() || !total.is_negative() && chosen > total {
        return Integer::ZERO;
    }
    if total.is_negative() {
        let magnitude = binomial(&(chosen - total - Integer::ONE), chosen);
        return if chosen.residue(2) == 0 { magnitude } else { -magnitude };
    }
    let count = chosen.clone().min(total - chosen).small().map_or(u64::MAX, i64::unsigned_abs);
    Integer::check_length(u128::from(count) * u128::from(total.bits()));
    falling_factorial(total, count) / factorial(count)
}

/// `(g, s, t)` with `g = gcd(a, b) = s*a + t*b`, and `s` the least such in size.
pub fn bezout(a: &Integer, b: &Integer) -> (Integer, Integer, Integer) {
    let gcd = a.gcd(b);
    if b.is_zero() || a.abs() == b.abs() {
        return (gcd, num_traits::Signed::signum(a), Integer::ZERO);
    }
    let modulus = b.abs() / &gcd;
    let inverse = (a / &gcd).inverse_mod(&modulus).unwrap_or_default();
    let beyond_half = (&inverse << 1).cmp(&modulus);
    let s = if beyond_half.is_gt() || beyond_half.is_eq() && a.is_negative() {
        inverse - modulus
    } else {
        inverse
    };
    let t = (&gcd - &s * a) / b;
    (gcd, s, t)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn number(text: &str) -> Integer {
        text.parse().unwrap()
    }

    #[test]
    fn primes_are_told_from_strong_pseudoprimes() {
        assert!(is_prime(&((Integer::ONE << 127) - Integer::ONE)));
        // This one passes the test to every prime base up to 37.
        assert!(!is_prime(&number("318665857834031151167461")));
        assert_eq!(next_prime(&(Integer::ONE << 64)), number("18446744073709551629"));
    }

    #[test]
    fn factors_are_prime_and_multiply_back() {
        let mut random = Random::new(1);
        let mut prime =
            |bits| next_prime(&Integer::random_below(&(Integer::ONE << bits), &mut random));
        let mut cases: Vec<Integer> = (1..200).map(Integer::new).collect();
        cases.extend([
            prime(30) * prime(30),
            prime(44) * prime(70),
            prime(80).pow(3),
            prime(20).pow(2) * prime(40) * prime(14),
        ]);
        for case in cases {
            let factors = factor(&case);
            assert!(
                factors.iter().all(|(prime, _)| is_prime(prime))
                    && factors.is_sorted_by(|a, b| a.0 < b.0)
            );
            assert_eq!(
                factors.iter().map(|(prime, exponent)| prime.pow(*exponent)).product::<Integer>(),
                case
            );
        }
    }

    #[test]
    fn binomials_obey_pascals_rule_and_cofactors_bezouts() {
        for (a, b) in
            (-25..25).flat_map(|a| (-3..25).map(move |b| (Integer::new(a), Integer::new(b))))
        {
            let (fewer, smaller) = (&a - Integer::ONE, &b - Integer::ONE);
            assert_eq!(binomial(&a, &b), binomial(&fewer, &b) + binomial(&fewer, &smaller));
            let (gcd, s, t) = bezout(&a, &b);
            assert_eq!((s * &a + t * &b, a.gcd(&b)), (gcd.clone(), gcd));
        }
    }
}
