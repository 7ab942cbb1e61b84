//! The division algorithm in several variables (Cox, Little and O'Shea, section 2.3).

use super::monomial::{self, Exponent};
use super::{Accumulator, Builder, Element, Polynomial};
use crate::control;
use crate::number::{Integer, symmetric_residue};
use num_integer::Integer as _;

/// `dividend = sum(quotients[i] * divisors[i]) + remainder`.
#[derive(Debug, PartialEq)]
pub struct Division {
    pub quotients: Vec<Polynomial>,
    pub remainder: Polynomial,
}

/// A list of divisors, prepared for many divisions. They are tried in order; zero divides nothing.
/// Over coefficients that are no field, a term is divisible only if its coefficient is.
#[derive(Clone, Default)]
pub struct Divisors {
    polynomials: Vec<Polynomial>,
    masks: Vec<u64>,
    /// The inverse of each leading coefficient that has one.
    inverses: Vec<Option<Element>>,
}

/// What the division algorithm does with the leading term of what is left.
enum Step<'a> {
    Quotient { divisor: usize, shift: &'a [Exponent], factor: Element },
    Remainder { exponents: &'a [Exponent], coefficient: Element },
}

impl Divisors {
    pub fn new(polynomials: impl IntoIterator<Item = Polynomial>) -> Divisors {
        let mut divisors = Divisors::default();
        polynomials.into_iter().for_each(|polynomial| divisors.push(polynomial));
        divisors
    }

    pub fn push(&mut self, polynomial: Polynomial) {
        self.masks.push(polynomial.monomials().next().map_or(u64::MAX, monomial::mask));
        self.inverses.push(polynomial.lead_coefficient().inverse());
        self.polynomials.push(polynomial);
    }

    pub fn polynomials(&self) -> &[Polynomial] {
        &self.polynomials
    }

    /// The positions of the divisors whose leading monomial divides this one.
    pub fn dividing(&self, exponents: &[Exponent]) -> impl Iterator<Item = usize> {
        let absent = !monomial::mask(exponents);
        (0..self.masks.len()).filter(move |&index| {
            self.masks[index] & absent == 0
                && self.polynomials[index]
                    .monomials()
                    .next()
                    .is_some_and(|lead| monomial::divides(lead, exponents))
        })
    }

    pub fn remainder(&self, dividend: &Polynomial) -> Polynomial {
        self.remainder_within(dividend, &mut { u64::MAX })
            .unwrap_or_else(|| control::refuse("the division takes more than 2^64 steps"))
    }

    /// The remainder, unless it takes more than `budget` terms of divisors, which are deducted.
    pub fn remainder_within(&self, dividend: &Polynomial, budget: &mut u64) -> Option<Polynomial> {
        if self.masks.is_empty()
            || dividend.monomials().all(|exponents| self.dividing(exponents).next().is_none())
        {
            return Some(dividend.clone());
        }
        let mut remainder = Builder::new(dividend.ring());
        let is_done = self.run(dividend, &mut |step| {
            match step {
                Step::Remainder { exponents, coefficient } => {
                    remainder.push(exponents, coefficient)
                }
                Step::Quotient { divisor, .. } => {
                    *budget = budget.saturating_sub(self.polynomials[divisor].len() as u64)
                }
            }
            *budget > 0
        });
        is_done.then(|| remainder.finish_sorted())
    }

    /// Whether the remainder is zero. Stops at its first term.
    pub fn reduce_to_zero(&self, dividend: &Polynomial) -> bool {
        self.run(dividend, &mut |step| matches!(step, Step::Quotient { .. }))
    }

    /// Quotients and remainder. The steps go to [`control::explain`].
    pub fn divide(&self, dividend: &Polynomial) -> Division {
        let ring = dividend.ring();
        let mut quotients: Vec<Builder> =
            self.polynomials.iter().map(|_| Builder::new(ring)).collect();
        let mut remainder = Builder::new(ring);
        let mut left = dividend.clone();
        control::explain(|| {
            let named = self
                .polynomials
                .iter()
                .zip(1..)
                .map(|(divisor, number)| format!("f{number} = {divisor}"));
            format!("divide {dividend} by {}", named.collect::<Vec<_>>().join(", "))
        });
        self.run(dividend, &mut |step| {
            control::explain(|| self.describe(&step, &mut left));
            match step {
                Step::Quotient { divisor, shift, factor } => quotients[divisor].push(shift, factor),
                Step::Remainder { exponents, coefficient } => {
                    remainder.push(exponents, coefficient)
                }
            }
            true
        });
        let quotients = quotients.into_iter().map(Builder::finish_sorted).collect();
        let division = Division { quotients, remainder: remainder.finish_sorted() };
        control::explain(|| {
            let products = combination(&division.quotients, &self.polynomials);
            format!("{dividend} = {products}, with the remainder {} added", division.remainder)
        });
        division
    }

    fn describe(&self, step: &Step, left: &mut Polynomial) -> String {
        let lead = left.lead_term();
        match step {
            Step::Quotient { divisor, shift, factor } => {
                let (term, number) = (left.ring().term(shift, factor.clone()), divisor + 1);
                *left -= &term * &self.polynomials[*divisor];
                format!(
                    "the leading term of f{number} divides {lead}: add {term} to q{number}, leaving {left}"
                )
            }
            Step::Remainder { .. } => {
                *left -= &lead;
                format!("no leading term divides {lead}: move it to the remainder, leaving {left}")
            }
        }
    }

    /// Reports each step while `take` returns true, and says whether the division ran to its end.
    fn run(&self, dividend: &Polynomial, take: &mut dyn FnMut(Step) -> bool) -> bool {
        let mut left = Accumulator::new(dividend.ring());
        left.add(dividend);
        let mut exponents = Vec::new();
        while let Some(coefficient) = left.pop(&mut exponents) {
            control::poll();
            let found = self.dividing(&exponents).find_map(|index| {
                let factor = match &self.inverses[index] {
                    Some(inverse) => &coefficient * inverse,
                    None => coefficient.divide_exactly(&self.polynomials[index].coefficient(0))?,
                };
                Some((index, factor))
            });
            let step = match found {
                Some((divisor, factor)) => {
                    let polynomial = &self.polynomials[divisor];
                    exponents
                        .iter_mut()
                        .zip(polynomial.lead_monomial())
                        .for_each(|(high, low)| *high -= low);
                    left.add_multiple(&-&factor, &exponents, polynomial, 1);
                    Step::Quotient { divisor, shift: &exponents, factor }
                }
                None => Step::Remainder { exponents: &exponents, coefficient },
            };
            if !take(step) {
                return false;
            }
        }
        true
    }
}

/// The text of a sum of products, without those that are zero.
pub fn combination(factors: &[Polynomial], generators: &[Polynomial]) -> String {
    let pairs = factors.iter().zip(generators).filter(|(factor, _)| !factor.is_zero());
    let products: Vec<String> =
        pairs.map(|(factor, generator)| format!("({factor})*({generator})")).collect();
    if products.is_empty() { "0".into() } else { products.join(" + ") }
}

impl Polynomial {
    /// The quotient and the remainder by one divisor. Dividing by zero leaves everything.
    pub fn div_rem(&self, divisor: &Polynomial) -> (Polynomial, Polynomial) {
        if let (Element::Integer(lead), false) = (divisor.lead_coefficient(), divisor.is_zero()) {
            return self.div_rem_over_integers(divisor, &lead);
        }
        let mut division = control::unexplained(|| Divisors::new([divisor.clone()]).divide(self));
        (division.quotients.swap_remove(0), division.remainder)
    }

    /// Leaves each coefficient that can be changed in `(-|lead|/2, |lead|/2]`.
    fn div_rem_over_integers(
        &self,
        divisor: &Polynomial,
        lead: &Integer,
    ) -> (Polynomial, Polynomial) {
        let (mut quotient, mut remainder) = (Builder::new(self.ring()), Builder::new(self.ring()));
        let (mut left, mut exponents, size) =
            (Accumulator::new(self.ring()), Vec::new(), lead.abs());
        left.add(self);
        while let Some(mut coefficient) = left.pop(&mut exponents) {
            if let Element::Integer(value) = &coefficient
                && monomial::divides(divisor.lead_monomial(), &exponents)
            {
                let rest = symmetric_residue(&value.mod_floor(&size), &size);
                let (factor, shift) = (
                    Element::Integer((value - &rest) / lead),
                    monomial::quotient(&exponents, divisor.lead_monomial()),
                );
                left.add_multiple(&-&factor, &shift, divisor, 1);
                quotient.push(&shift, factor);
                coefficient = Element::Integer(rest);
            }
            remainder.push(&exponents, coefficient);
        }
        (quotient.finish_sorted(), remainder.finish_sorted())
    }

    /// The quotient, if `divisor` is nonzero and divides this polynomial. In a quotient ring, only
    /// the representatives are divided.
    pub fn divide_exactly(&self, divisor: &Polynomial) -> Option<Polynomial> {
        if divisor.is_one() {
            return Some(self.clone());
        }
        if let Some(verdict) = super::multiply::packed_quotient(self, divisor) {
            return verdict;
        }
        let mut quotient = Builder::new(self.ring());
        let is_exact = !divisor.is_zero()
            && Divisors::new([divisor.clone()]).run(self, &mut |step| match step {
                Step::Quotient { shift, factor, .. } => {
                    quotient.push(shift, factor);
                    true
                }
                Step::Remainder { .. } => false,
            });
        is_exact.then(|| quotient.finish_sorted())
    }

    /// The S-polynomial of two nonzero polynomials over a field (Cox, Little and O'Shea, 2.6).
    pub fn s_polynomial(&self, other: &Polynomial) -> Polynomial {
        let half = |of: &Polynomial, against: &Polynomial| {
            let shift = monomial::quotient(against.lead_monomial(), of.lead_monomial());
            of.times_term(&shift, &of.coefficient(0).reciprocal())
        };
        half(self, other) - half(other, self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;
    use crate::poly::testing::{random_polynomial, ring};

    #[test]
    fn the_parts_add_up_and_no_term_of_the_remainder_is_divisible() {
        let mut random = Random::new(7);
        for characteristic in [0, 2, 101] {
            let ring = ring(characteristic, "x,y,z");
            for _ in 0..30 {
                let dividend = random_polynomial(&ring, 8, 6, &mut random);
                let list = [0; 3].map(|_| random_polynomial(&ring, 3, 3, &mut random));
                let divisors = Divisors::new(list.clone());
                let Division { quotients, remainder } = divisors.divide(&dividend);
                let total =
                    quotients.iter().zip(&list).fold(remainder.clone(), |sum, (q, g)| sum + q * g);
                assert_eq!(total, dividend);
                assert!(remainder.monomials().all(|term| divisors.dividing(term).next().is_none()));
                assert!(
                    list[0].is_zero()
                        || (&dividend * &list[0]).divide_exactly(&list[0]) == Some(dividend)
                );
            }
        }
    }
}
