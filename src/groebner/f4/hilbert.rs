//! Counting the leading monomials that a homogeneous basis still lacks (Traverso's criterion; Cox,
//! Little and O'Shea, section 10.2).

use crate::groebner::{HilbertNumerator, Staircase};
use crate::number::Integer;
use crate::poly::{Exponent, monomial};

/// The Hilbert numerator of the leading monomials so far, less that of the ideal.
pub struct Shortfall<'a> {
    weights: &'a [i64],
    difference: HilbertNumerator,
}

impl<'a> Shortfall<'a> {
    pub fn new(target: &HilbertNumerator, weights: &'a [i64]) -> Shortfall<'a> {
        let mut shortfall =
            Shortfall { weights, difference: HilbertNumerator::from([(0, Integer::ONE)]) };
        shortfall.subtract(target, 0);
        shortfall
    }

    /// Accounts for a new leading monomial, given the quotient of the earlier ones by it.
    pub fn add(&mut self, lead: &[Exponent], quotient: Vec<Vec<Exponent>>) {
        let numerator = Staircase::new(lead.len(), quotient).hilbert_numerator(self.weights);
        self.subtract(&numerator, monomial::weight(lead, self.weights));
    }

    fn subtract(&mut self, numerator: &HilbertNumerator, shift: i128) {
        for (exponent, coefficient) in numerator {
            *self.difference.entry(exponent + shift).or_default() -= coefficient;
        }
        self.difference.retain(|_, coefficient| !coefficient.is_zero());
    }

    /// The least degree that lacks leading monomials, and how many.
    pub fn first(&self) -> Option<(i128, usize)> {
        let (&degree, count) = self.difference.first_key_value()?;
        Some((degree, count.small().map_or(usize::MAX, |count| count as usize)))
    }
}
