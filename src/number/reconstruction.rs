//! Integers and fractions from residues. Fractions are candidates, which the caller confirms.

use super::{Integer, PrimeField, Rational};
use crate::control;
use num_traits::ToPrimitive;

/// One step of incremental Chinese remaindering: from residues modulo `modulus` and modulo a new
/// prime to the residue modulo their product.
pub struct Garner<'a> {
    modulus: &'a Integer,
    field: PrimeField,
    inverse: u64,
}

impl<'a> Garner<'a> {
    /// The prime must not divide `modulus`.
    pub fn new(modulus: &'a Integer, field: PrimeField) -> Garner<'a> {
        Garner { modulus, field, inverse: field.inverse(field.of_integer(modulus)) }
    }

    /// The integer congruent to `known` and to `residue`. If `known` is a symmetric residue, so is
    /// the result, and it equals `known` exactly when the new prime confirms that value.
    pub fn combine(&self, known: &Integer, residue: u64) -> Integer {
        let difference = self.field.subtract(residue, self.field.of_integer(known));
        let digit = self.field.symmetric(self.field.multiply(difference, self.inverse));
        known + self.modulus * Integer::new(digit)
    }
}

/// The representative of `value` in `(-modulus/2, modulus/2]`.
pub fn symmetric_residue(value: &Integer, modulus: &Integer) -> Integer {
    let residue = num_integer::Integer::mod_floor(value, modulus);
    if residue > modulus >> 1 { residue - modulus } else { residue }
}

/// The fraction congruent to `residue` whose numerator and denominator both lie below about
/// `sqrt(modulus / 2)`, if there is one.
pub fn reconstruct(residue: &Integer, modulus: &Integer) -> Option<Rational> {
    let bits = modulus.bits().saturating_sub(2) / 2;
    reconstruct_within(residue, modulus, bits, bits)
}

/// The fraction congruent to `residue` whose numerator and denominator have at most these lengths.
///
/// It is unique if the lengths add up to less than that of `modulus` less one. This is Wang's
/// method, run by the half-gcd recursion and so in subquadratic time.
pub fn reconstruct_within(
    residue: &Integer,
    modulus: &Integer,
    numerator_bits: u64,
    denominator_bits: u64,
) -> Option<Rational> {
    let mut euclid =
        Euclid::new(modulus.clone(), num_integer::Integer::mod_floor(residue, modulus));
    euclid.shorten_to(numerator_bits);
    let ([_, numerator], [_, [_, denominator]]) = (euclid.remainders, euclid.cofactors);
    // A common factor also divides the modulus, so the denominator would have no inverse.
    (denominator.bits() <= denominator_bits && numerator.gcd(&denominator).is_one()).then(|| {
        let numerator = if denominator.is_negative() { -numerator } else { numerator };
        Rational::new_raw(numerator, denominator.abs())
    })
}

/// A numerator and a positive denominator, of any lengths, whose quotient is congruent to `residue`
/// and which together are `slack` bits shorter than `modulus`. They may have a common factor.
///
/// Such a pair shows as a long quotient in Euclid's algorithm. It is found for certain if it is
/// shorter by a further 16 bits and a 64th of the modulus.
pub fn reconstruct_with_slack(
    residue: &Integer,
    modulus: &Integer,
    slack: u64,
) -> Option<[Integer; 2]> {
    let room = modulus.bits().checked_sub(slack)?;
    if residue.bits() <= room {
        return Some([residue.clone(), Integer::ONE]);
    }
    let mut euclid =
        Euclid::new(modulus.clone(), num_integer::Integer::mod_floor(residue, modulus));
    (0..room).rev().step_by(16 + room as usize / 64).find_map(|bits| {
        euclid.shorten_to(bits);
        let (numerator, denominator) = (&euclid.remainders[1], &euclid.cofactors[1][1]);
        let sign = Integer::new(if denominator.is_negative() { -1 } else { 1 });
        (numerator.bits() + denominator.bits() <= room)
            .then(|| [numerator * sign, denominator.abs()])
    })
}

/// Euclid's algorithm in progress: `remainders[i] = cofactors[i] . (the first two remainders)`.
struct Euclid {
    remainders: [Integer; 2],
    cofactors: [[Integer; 2]; 2],
}

impl Euclid {
    /// Quotients are taken from leading parts that keep this many bits more than they use up.
    const GUARD_BITS: u64 = 8;

    fn new(larger: Integer, smaller: Integer) -> Euclid {
        let identity = [[Integer::ONE, Integer::ZERO], [Integer::ZERO, Integer::ONE]];
        Euclid { remainders: [larger, smaller], cofactors: identity }
    }

    /// Goes on to the first remainder of at most `bits` bits.
    fn shorten_to(&mut self, bits: u64) {
        while self.remainders[1].bits() > bits {
            control::poll();
            let length = self.remainders[0].bits();
            let gain = (length - bits).saturating_sub(Euclid::GUARD_BITS).min(length / 4);
            let cut = length.saturating_sub(2 * (gain + Euclid::GUARD_BITS));
            if length <= 126 {
                self.finish_in_words(bits);
            } else if gain < Euclid::GUARD_BITS || !self.leap(cut, gain) {
                self.step();
            }
        }
    }

    fn step(&mut self) {
        let (quotient, remainder) = self.remainders[0].div_rem(&self.remainders[1]);
        let next = [0, 1].map(|i| &self.cofactors[0][i] - &quotient * &self.cofactors[1][i]);
        self.remainders[0] = std::mem::replace(&mut self.remainders[1], remainder);
        self.cofactors[0] = std::mem::replace(&mut self.cofactors[1], next);
    }

    fn step_back(&mut self) -> bool {
        let [earlier, later] = &self.cofactors;
        if earlier[1].is_zero() {
            return false;
        }
        // The last quotient shows in the growth of the cofactors; the minimum covers the first steps.
        let ratio = |i: usize| (!earlier[i].is_zero()).then(|| (&later[i] / &earlier[i]).abs());
        let quotient = ratio(0).into_iter().chain(ratio(1)).min().unwrap_or_default();
        let before = [0, 1].map(|i| &later[i] + &quotient * &earlier[i]);
        let remainder = &self.remainders[1] + &quotient * &self.remainders[0];
        self.remainders[1] = std::mem::replace(&mut self.remainders[0], remainder);
        self.cofactors[1] = std::mem::replace(&mut self.cofactors[0], before);
        true
    }

    /// Takes at once the quotients that the leading parts determine. False if there are none.
    fn leap(&mut self, cut: u64, gain: u64) -> bool {
        let mut leading = Euclid::new(&self.remainders[0] >> cut, &self.remainders[1] >> cut);
        leading.shorten_to(leading.remainders[0].bits() - gain);
        // The last step passed the target, by an amount that the leading parts cannot vouch for.
        leading.step_back();
        leading.remainders = apply(&leading.cofactors, [&self.remainders[0], &self.remainders[1]]);
        // The quotients are the true ones exactly when the remainders are positive and decrease.
        while !(Integer::ZERO < leading.remainders[1]
            && leading.remainders[1] < leading.remainders[0])
        {
            if !leading.step_back() {
                return false;
            }
        }
        self.remainders = leading.remainders;
        self.compose(&leading.cofactors);
        !leading.cofactors[0][1].is_zero()
    }

    fn finish_in_words(&mut self, bits: u64) {
        let [mut larger, mut smaller] =
            self.remainders.each_ref().map(|r| r.to_i128().unwrap_or(0) as u128);
        let (mut earlier, mut later) = ([1i128, 0], [0i128, 1]);
        while smaller >> bits != 0 {
            let quotient = larger / smaller;
            (larger, smaller) = (smaller, larger - quotient * smaller);
            (earlier, later) = (later, [0, 1].map(|i| earlier[i] - quotient as i128 * later[i]));
        }
        self.remainders = [larger.into(), smaller.into()];
        self.compose(&[earlier.map(Integer::from), later.map(Integer::from)]);
    }

    fn compose(&mut self, steps: &[[Integer; 2]; 2]) {
        let [[a, c], [b, d]] =
            [0, 1].map(|i| apply(steps, [&self.cofactors[0][i], &self.cofactors[1][i]]));
        self.cofactors = [[a, b], [c, d]];
    }
}

fn apply(matrix: &[[Integer; 2]; 2], [first, second]: [&Integer; 2]) -> [Integer; 2] {
    matrix.each_ref().map(|[a, b]| a * first + b * second)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;
    use crate::number::RandomPrimes;

    #[test]
    fn leaps_end_where_single_steps_do() {
        let mut random = Random::new(4);
        for round in 0..300 {
            let larger = Integer::random_below(&(Integer::ONE << (20 + 9 * round)), &mut random)
                + Integer::ONE;
            let smaller =
                Integer::random_below(&larger, &mut random) >> (round % 3 * random.below(90));
            let bits = random.below(larger.bits());
            let mut fast = Euclid::new(larger.clone(), smaller.clone());
            let mut plain = Euclid::new(larger, smaller);
            fast.shorten_to(bits);
            while plain.remainders[1].bits() > bits {
                plain.step();
            }
            assert_eq!((fast.remainders, fast.cofactors), (plain.remainders, plain.cofactors));
        }
    }

    #[test]
    fn a_fraction_returns_from_its_residues() {
        let mut random = Random::new(5);
        for bits in [1, 30, 64, 200, 3000] {
            let [a, b] =
                [0; 2].map(|_| Integer::random_below(&(Integer::ONE << bits), &mut random));
            let fraction = Rational::new(-a, b + Integer::ONE);
            let mut primes = RandomPrimes::new(31, random.split());
            let (mut residue, mut modulus) = (Integer::ZERO, Integer::ONE);
            while modulus.bits() < 2 * bits + 6 {
                let field = primes.draw();
                residue = Garner::new(&modulus, field)
                    .combine(&residue, field.of_rational(&fraction).unwrap());
                modulus *= Integer::from(field.prime());
            }
            assert_eq!(reconstruct(&residue, &modulus), Some(fraction));
        }
    }
}
