//! Buchberger's algorithm with Gebauer and Möller's criteria, in exact arithmetic over any field.
//!
//! It serves tiny inputs and unusual fields, explains its steps, and is the oracle for the tests
//! of every other algorithm. See Cox, Little and O'Shea, sections 2.7 and 2.10.

use super::fraction_free::{FractionFree, OverBudget, invert_lead};
use crate::control::{self, explain};
use crate::poly::{Divisors, Exponent, Polynomial, PolynomialRing, monomial};

struct Pair {
    members: [usize; 2],
    lcm: Vec<Exponent>,
}

struct Run<'a> {
    ring: &'a PolynomialRing,
    arithmetic: FractionFree,
    basis: Divisors,
    /// The members whose leading monomial no later one divides.
    active: Vec<usize>,
    pairs: Vec<Pair>,
}

/// The reduced basis, or `None` if it takes more than `budget` products of words.
pub fn buchberger_within(
    ring: &PolynomialRing,
    generators: &[Polynomial],
    budget: u64,
) -> Option<Vec<Polynomial>> {
    let mut run = Run::new(ring, budget);
    run.complete(generators).and_then(|()| run.reduced()).ok()
}

/// The reduced basis, [normalized](Polynomial::normalized), by increasing leading monomial.
pub fn buchberger(ring: &PolynomialRing, generators: &[Polynomial]) -> Vec<Polynomial> {
    buchberger_within(ring, generators, u64::MAX)
        .unwrap_or_else(|| control::refuse("the basis takes more than 2^64 steps"))
}

/// The reduced basis of the ideal of which `basis` is a Gröbner basis.
pub fn interreduce(ring: &PolynomialRing, basis: &[Polynomial]) -> Vec<Polynomial> {
    let mut run = Run::new(ring, u64::MAX);
    for member in basis.iter().filter(|member| !member.is_zero()) {
        run.basis.push(run.arithmetic.clear_denominators(member));
    }
    run.reduced().unwrap_or_default()
}

/// Whether the nonzero members of `list` are a Gröbner basis of an ideal that contains `members`.
pub fn is_groebner_basis(
    ring: &PolynomialRing,
    list: &[Polynomial],
    members: &[Polynomial],
) -> bool {
    use rayon::prelude::*;
    let mut run = Run::new(ring, u64::MAX);
    for member in list.iter().filter(|member| !member.is_zero()) {
        run.insert(run.arithmetic.clear_denominators(member));
    }
    let vanishes = |remainder: Result<Polynomial, OverBudget>| {
        remainder.is_ok_and(|remainder| remainder.is_zero())
    };
    let has_member = |member: &Polynomial| {
        vanishes(run.arithmetic.clone().reduce(
            &run.arithmetic.clear_denominators(member),
            &run.basis,
            0,
        ))
    };
    let is_settled = |pair: &Pair| {
        vanishes(
            run.arithmetic
                .clone()
                .reduce_pair(pair.members.map(|index| run.member(index)), &run.basis),
        )
    };
    members.iter().all(has_member) && run.pairs.par_iter().all(is_settled)
}

impl<'a> Run<'a> {
    fn new(ring: &'a PolynomialRing, budget: u64) -> Run<'a> {
        let arithmetic = FractionFree::new(ring, budget);
        Run { ring, arithmetic, basis: Divisors::default(), active: Vec::new(), pairs: Vec::new() }
    }

    fn member(&self, index: usize) -> &Polynomial {
        &self.basis.polynomials()[index]
    }

    fn complete(&mut self, generators: &[Polynomial]) -> Result<(), OverBudget> {
        let mut generators: Vec<&Polynomial> =
            generators.iter().filter(|generator| !generator.is_zero()).collect();
        if !control::explaining() {
            generators
                .sort_by(|a, b| self.ring.order().compare(a.lead_monomial(), b.lead_monomial()));
        }
        for generator in generators {
            let mut generator = self.arithmetic.clear_denominators(generator);
            explain(|| format!("f{} = {generator}", self.basis.polynomials().len() + 1));
            if !control::explaining() {
                generator = self.arithmetic.reduce(&generator, &self.basis, 0)?;
            }
            self.insert(generator);
        }
        while let Some(pair) = self.take_least_pair() {
            control::progress(|| {
                format!("degree {}, {} pairs left", monomial::degree(&pair.lcm), self.pairs.len())
            });
            let members = pair.members.map(|index| &self.basis.polynomials()[index]);
            let remainder = self.arithmetic.reduce_pair(members, &self.basis)?;
            explain(|| {
                let name = format!("f{} = ", self.basis.polynomials().len() + 1);
                let name = if remainder.is_zero() { "" } else { &name };
                format!(
                    "{pair} = {} leaves the remainder {name}{remainder}",
                    members[0].s_polynomial(members[1])
                )
            });
            self.insert(remainder);
        }
        Ok(())
    }

    fn take_least_pair(&mut self) -> Option<Pair> {
        let compare = |&a: &usize, &b: &usize| {
            self.ring.order().compare(&self.pairs[a].lcm, &self.pairs[b].lcm)
        };
        (0..self.pairs.len()).min_by(compare).map(|least| self.pairs.remove(least))
    }

    fn insert(&mut self, polynomial: Polynomial) {
        if polynomial.is_zero() {
            return;
        }
        if !self.ring.coefficients().is_field() {
            invert_lead(&polynomial.coefficient(0));
        }
        let (newest, lead) = (self.basis.polynomials().len(), polynomial.lead_monomial());
        let lead_of = |index: usize| self.basis.polynomials()[index].lead_monomial();
        let chain = |pair: &Pair, through: usize| {
            format!("{pair} is skipped by the chain criterion, through f{}", through + 1)
        };
        self.pairs.retain(|pair| {
            let is_implied = monomial::divides(lead, &pair.lcm)
                && pair
                    .members
                    .iter()
                    .all(|&member| monomial::lcm(lead_of(member), lead) != pair.lcm);
            is_implied.then(|| explain(|| chain(pair, newest))).is_none()
        });
        let is_coprime = |pair: &Pair| monomial::are_coprime(lead_of(pair.members[0]), lead);
        let pair_with = |&other: &usize| Pair {
            members: [other, newest],
            lcm: monomial::lcm(lead_of(other), lead),
        };
        let mut candidates: Vec<Pair> = self.active.iter().map(pair_with).collect();
        candidates.sort_by_key(|pair| (monomial::degree(&pair.lcm), !is_coprime(pair)));
        let mut minimal: Vec<Pair> = Vec::new();
        for pair in candidates {
            control::poll();
            let earlier = minimal.iter().find(|kept| monomial::divides(&kept.lcm, &pair.lcm));
            if is_coprime(&pair) {
                explain(|| format!("{pair} is skipped: the leading monomials are coprime"));
            } else if let Some(earlier) = earlier {
                explain(|| chain(&pair, earlier.members[0]));
            }
            if earlier.is_none() {
                minimal.push(pair);
            }
        }
        self.pairs.extend(minimal.into_iter().filter(|pair| !is_coprime(pair)));
        self.active.retain(|&other| !monomial::divides(lead, lead_of(other)));
        self.active.push(newest);
        self.basis.push(polynomial);
    }

    fn reduced(&mut self) -> Result<Vec<Polynomial>, OverBudget> {
        let all = self.basis.polynomials();
        let mut increasing: Vec<usize> = (0..all.len()).collect();
        increasing.sort_by(|&a, &b| {
            self.ring.order().compare(all[a].lead_monomial(), all[b].lead_monomial())
        });
        let (mut reduced, mut numbers) = (Divisors::default(), Vec::new());
        for index in increasing {
            let number = index + 1;
            if let Some(divisor) = reduced.dividing(all[index].lead_monomial()).next() {
                explain(|| {
                    format!(
                        "minimise: drop f{number}, as the leading monomial of f{} divides its own",
                        numbers[divisor]
                    )
                });
                continue;
            }
            let member = self.arithmetic.reduce(&all[index], &reduced, 1)?;
            if member != all[index] {
                explain(|| format!("reduce: f{number} becomes {member}"));
            }
            reduced.push(member);
            numbers.push(number);
        }
        Ok(reduced.polynomials().iter().map(|member| self.arithmetic.restore(member)).collect())
    }
}

impl std::fmt::Display for Pair {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "S(f{}, f{})", self.members[0] + 1, self.members[1] + 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;
    use crate::poly::testing::{random_polynomial, ring};

    #[test]
    fn every_s_polynomial_and_generator_reduces_to_zero() {
        let mut random = Random::new(10);
        for characteristic in [0, 2, 32003] {
            let ring = ring(characteristic, "x,y,z");
            for _ in 0..30 {
                let generators = [0; 3].map(|_| random_polynomial(&ring, 3, 3, &mut random));
                let basis = buchberger(&ring, &generators);
                let divisors = Divisors::new(basis.clone());
                let pairs = basis.iter().flat_map(|f| basis.iter().map(|g| f.s_polynomial(g)));
                assert!(
                    pairs.chain(generators.clone()).all(|member| divisors.reduce_to_zero(&member))
                );
                assert!(is_groebner_basis(&ring, &basis, &generators));
                assert_eq!(control::record_steps(0, || buchberger(&ring, &generators)).0, basis);
            }
        }
    }
}
