//! Arithmetic modulo a prime that fits a machine word.

use super::{Integer, Rational};

/// The field with `prime` elements. Its elements are the words in `0..prime`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PrimeField {
    prime: u64,
    /// `floor(2^(63 + bits) / prime)`, less one for a power of two, `bits` being the prime's length.
    reciprocal: u64,
}

impl PrimeField {
    /// Primes must lie below this, so that three residues add up within a word.
    pub const LIMIT: u64 = 1 << 62;

    /// Requires `2 <= prime < LIMIT`. All but inversion works for any such modulus.
    pub fn new(prime: u64) -> PrimeField {
        assert!((2..PrimeField::LIMIT).contains(&prime), "the modulus must fit 62 bits");
        let bits = 64 - prime.leading_zeros();
        PrimeField { prime, reciprocal: (((1u128 << (63 + bits)) - 1) / u128::from(prime)) as u64 }
    }

    #[inline]
    pub fn prime(self) -> u64 {
        self.prime
    }

    #[inline]
    pub fn add(self, left: u64, right: u64) -> u64 {
        self.fold(left + right)
    }

    #[inline]
    pub fn subtract(self, left: u64, right: u64) -> u64 {
        self.fold(left + self.prime - right)
    }

    #[inline]
    pub fn negate(self, value: u64) -> u64 {
        self.fold(self.prime - value)
    }

    #[inline]
    pub fn multiply(self, left: u64, right: u64) -> u64 {
        self.reduce_wide(u128::from(left) * u128::from(right))
    }

    /// The residue of any word.
    #[inline]
    pub fn reduce(self, word: u64) -> u64 {
        word % self.prime
    }

    /// Barrett's reduction of a value below `2^62 * prime`.
    #[inline]
    pub fn reduce_wide(self, value: u128) -> u64 {
        let leading = (value >> (63 - self.prime.leading_zeros())) as u64;
        let quotient = ((u128::from(leading) * u128::from(self.reciprocal)) >> 64) as u64;
        let remainder = (value as u64).wrapping_sub(quotient.wrapping_mul(self.prime));
        self.fold(self.fold(remainder))
    }

    #[inline]
    fn fold(self, value: u64) -> u64 {
        value.min(value.wrapping_sub(self.prime))
    }

    pub fn power(self, mut base: u64, mut exponent: u64) -> u64 {
        let mut result = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                result = self.multiply(result, base);
            }
            base = self.multiply(base, base);
            exponent >>= 1;
        }
        result
    }

    /// The inverse of a nonzero element.
    pub fn inverse(self, value: u64) -> u64 {
        debug_assert!(value != 0, "zero has no inverse");
        let (mut previous, mut current) = ((self.prime, 0i64), (value, 1i64));
        while current.0 > 1 {
            let quotient = previous.0 / current.0;
            let next =
                (previous.0 - quotient * current.0, previous.1 - quotient as i64 * current.1);
            (previous, current) = (current, next);
        }
        self.of_signed(current.1)
    }

    #[inline]
    pub fn of_signed(self, value: i64) -> u64 {
        value.rem_euclid(self.prime as i64) as u64
    }

    pub fn of_integer(self, value: &Integer) -> u64 {
        value.residue(self.prime)
    }

    /// `None` if the prime divides the denominator.
    pub fn of_rational(self, value: &Rational) -> Option<u64> {
        let denominator = self.of_integer(value.denom());
        (denominator != 0)
            .then(|| self.multiply(self.of_integer(value.numer()), self.inverse(denominator)))
    }

    /// The representative in `(-prime/2, prime/2]`.
    pub fn symmetric(self, value: u64) -> i64 {
        if value > self.prime / 2 { value as i64 - self.prime as i64 } else { value as i64 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;

    #[test]
    fn products_and_inverses_agree_with_wide_division() {
        let mut random = Random::new(3);
        for prime in
            [2, 3, 251, 32003, 65537, 2147483647, 4294967291, (1 << 61) + 15, (1 << 62) - 57]
        {
            let field = PrimeField::new(prime);
            for round in 0..2000 {
                let [a, b] =
                    [0; 2].map(|_| if round == 0 { prime - 1 } else { random.below(prime) });
                let expected = u128::from(a) * u128::from(b) % u128::from(prime);
                assert_eq!(u128::from(field.multiply(a, b)), expected);
                assert_eq!(field.add(field.subtract(a, b), b), a);
                assert!(a == 0 || field.multiply(a, field.inverse(a)) == 1);
            }
        }
    }
}
