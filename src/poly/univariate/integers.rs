//! Polynomials in one variable over the integers: exact division, gcds and squarefree parts.

use super::domain::schoolbook;
use super::{Domain, Univariate, kronecker};
use crate::control::{self, Random};
use crate::number::{Garner, Integer, PrimeField, RandomPrimes};

/// The shorter factor's length from which one long product beats many short ones.
const KRONECKER_LENGTH: usize = 12;
/// A remaindered candidate is tried once it is this many bits shorter than its modulus.
const SLACK_BITS: u64 = 10;

/// The ring of integers.
#[derive(Clone, Copy)]
pub struct Integers;

impl Domain for Integers {
    type Element = Integer;

    fn of(&self, value: u64) -> Integer {
        value.into()
    }

    fn is_zero(&self, value: &Integer) -> bool {
        value.is_zero()
    }

    fn sum(&self, left: &Integer, right: &Integer) -> Integer {
        left + right
    }

    fn difference(&self, left: &Integer, right: &Integer) -> Integer {
        left - right
    }

    fn product(&self, left: &Integer, right: &Integer) -> Integer {
        left * right
    }

    fn reciprocal(&self, unit: &Integer) -> Integer {
        unit.clone()
    }

    fn convolve(&self, left: &[Integer], right: &[Integer]) -> Vec<Integer> {
        if left.len().min(right.len()) < KRONECKER_LENGTH {
            return schoolbook(self, left, right);
        }
        kronecker::convolve(left, right)
    }
}

impl Univariate<Integers> {
    pub fn modulo(&self, field: PrimeField) -> Univariate<PrimeField> {
        self.map(field, |value| field.of_integer(value))
    }

    /// The length in binary of the largest coefficient.
    pub fn bits(&self) -> u64 {
        self.coefficients.iter().map(Integer::bits).max().unwrap_or(0)
    }

    /// The proportional polynomial with coprime coefficients and a positive lead.
    pub fn primitive(&self) -> Self {
        let content = self.coefficients.iter().fold(Integer::ZERO, |gcd, value| gcd.gcd(value));
        let signed = if self.lead().is_negative() { -content } else { content };
        if signed.is_one() { self.clone() } else { self.map(Integers, |value| value / &signed) }
    }

    /// The quotient, if the nonzero `divisor` divides this polynomial over the integers.
    pub fn divide_exactly(&self, divisor: &Self) -> Option<Self> {
        let (degree, lead) = (divisor.degree(), divisor.lead());
        // Mignotte's bound on the coefficients of any factor.
        let longest = self.bits() + 2 * self.coefficients.len() as u64;
        let mut rest = self.coefficients.clone();
        for place in (0..rest.len().saturating_sub(degree)).rev() {
            let (lower, top) = rest[place..].split_at_mut(degree);
            top[0] = top[0].divide_exactly(&lead).filter(|digit| digit.bits() <= longest)?;
            Integers.add_multiple(lower, &-&top[0], &divisor.coefficients);
        }
        let quotient = rest.split_off(degree.min(rest.len()));
        rest.iter().all(Integer::is_zero).then(|| self.with(quotient))
    }

    /// The [primitive](Self::primitive) gcd, from images modulo primes, proven by division.
    pub fn gcd(&self, other: &Self) -> Self {
        let (left, right) = (self.primitive(), other.primitive());
        if left.is_zero() || right.is_zero() {
            return &left + &right;
        }
        let lead = left.lead().gcd(&right.lead());
        let mut primes = RandomPrimes::new(62, Random::for_input(&left.coefficients));
        let (mut known, mut modulus) = (Vec::new(), Integer::ONE);
        loop {
            control::poll();
            let field = primes.draw();
            let image = left.modulo(field).gcd(&right.modulo(field));
            let image = image.scale(&field.of_integer(&lead)).coefficients;
            if image.is_empty() || (image.len() > known.len() && !known.is_empty()) {
                continue;
            }
            if image.len() == 1 {
                return Univariate::one(Integers);
            }
            if image.len() != known.len() {
                (known, modulus) = (vec![Integer::ZERO; image.len()], Integer::ONE);
            }
            let garner = Garner::new(&modulus, field);
            known.iter_mut().zip(image).for_each(|(old, new)| *old = garner.combine(old, new));
            modulus *= Integer::from(field.prime());
            if known.iter().all(|value| value.bits() + SLACK_BITS < modulus.bits()) {
                let candidate = self.with(known.clone()).primitive();
                if [&left, &right].iter().all(|whole| whole.divide_exactly(&candidate).is_some()) {
                    return candidate;
                }
            }
        }
    }

    /// The primitive product of the distinct irreducible factors of a nonzero polynomial.
    pub fn squarefree_part(&self) -> Self {
        let repeated = self.gcd(&self.derivative());
        self.divide_exactly(&repeated).expect("a primitive gcd divides").primitive()
    }

    /// Coprime, primitive, squarefree polynomials of positive degree with their multiplicities in
    /// this nonzero polynomial, by rising multiplicity.
    pub fn squarefree_decomposition(&self) -> Vec<(Self, u32)> {
        let quotient = |a: &Self, b: &Self| a.divide_exactly(b).expect("a primitive gcd divides");
        // Yun's algorithm.
        let repeated = self.gcd(&self.derivative());
        let mut rest = quotient(self, &repeated);
        let mut weighted = quotient(&self.derivative(), &repeated);
        let (mut parts, mut multiplicity) = (Vec::new(), 0);
        while rest.degree() > 0 {
            multiplicity += 1;
            let excess = &weighted - &rest.derivative();
            let part = rest.gcd(&excess);
            (rest, weighted) = (quotient(&rest, &part), quotient(&excess, &part));
            if part.degree() > 0 {
                parts.push((part, multiplicity));
            }
        }
        parts
    }
}
