//! The S-pairs still to be reduced, thinned by Gebauer and Möller's criteria.

use super::leads::{Leads, Set};
use crate::poly::{Exponent, monomial};
use rayon::prelude::*;
use std::collections::BTreeMap;

/// The fewest pairs for one thread to examine.
const PAIR_SHARE: usize = 256;

/// What calls for rows in a matrix.
#[derive(Clone, Copy)]
pub enum Job {
    /// Two members, the earlier first.
    Pair([u32; 2]),
    /// A polynomial of the input.
    Generator(u32),
}

/// The jobs of each degree.
#[derive(Default)]
pub struct Queue(BTreeMap<i128, Vec<Job>>);

impl Queue {
    pub fn push(&mut self, degree: i128, job: Job) {
        self.0.entry(degree).or_default().push(job);
    }

    pub fn count(&self) -> usize {
        self.0.values().map(Vec::len).sum()
    }

    /// The jobs of least degree, less the pairs that a later member has made needless.
    pub fn pop(&mut self, leads: &Leads) -> Option<(i128, Vec<Job>)> {
        let (degree, jobs) = self.0.pop_first()?;
        let if_needed = |divisors: &mut Set, job| match job {
            Job::Pair(pair) if is_needless(leads, pair, divisors) => None,
            _ => Some(job),
        };
        let jobs = jobs.into_par_iter().with_min_len(PAIR_SHARE).map_init(Set::default, if_needed);
        Some((degree, jobs.flatten_iter().collect()))
    }
}

fn is_needless(leads: &Leads, pair: [u32; 2], divisors: &mut Set) -> bool {
    let [first, second] = pair.map(|member| leads.get(member as usize));
    let lcm = monomial::lcm(first, second);
    let falls_short =
        |a: &[Exponent], b: &[Exponent]| (0..lcm.len()).any(|v| a[v].max(b[v]) < lcm[v]);
    leads.divisors(&lcm, leads.minimal(), divisors);
    let later = divisors.iter().filter(|&third| third > pair[1] as usize);
    later
        .map(|third| leads.get(third))
        .any(|third| falls_short(first, third) && falls_short(second, third))
}

/// A minimal generator of the quotient of the earlier leading monomials by a new one.
pub struct Cofactor {
    pub exponents: Vec<Exponent>,
    /// The earlier member that gives it, unless a coprime one does.
    pub partner: Option<u32>,
}

/// The cofactors of a member among those in `open`, which were minimal when it joined.
pub fn cofactors(leads: &Leads, member: usize, mut open: Set) -> Vec<Cofactor> {
    let (lead, mut divisors, mut cofactors) = (leads.get(member), Set::default(), Vec::new());
    // Most cofactors are variables, and each of those rules out many members.
    let mut variables = if open.count() > 4 * lead.len() { 0..lead.len() } else { 0..0 };
    while let Some(last) = open.last() {
        let mut lcm = match variables.next() {
            Some(variable) => {
                (0..lead.len()).map(|v| lead[v] + Exponent::from(v == variable)).collect()
            }
            None => monomial::lcm(lead, leads.get(last)),
        };
        leads.divisors(&lcm, &open, &mut divisors);
        let (mut partner, mut is_coprime) = (None, false);
        // Descend to a minimal lcm. Of the members that give it, the earliest is the partner.
        for member in divisors.iter() {
            let other = leads.get(member);
            if !monomial::divides(other, &lcm) {
                continue;
            }
            if (0..lcm.len()).any(|v| lead[v].max(other[v]) < lcm[v]) {
                (lcm, partner, is_coprime) = (monomial::lcm(lead, other), None, false);
            }
            partner.get_or_insert(member as u32);
            is_coprime |= monomial::are_coprime(lead, other);
        }
        if partner.is_none() {
            continue;
        }
        let exponents = monomial::quotient(&lcm, lead);
        cofactors.push(Cofactor { exponents, partner: partner.filter(|_| !is_coprime) });
        lcm.iter_mut().zip(lead).for_each(|(high, low)| *high *= Exponent::from(*high > *low));
        leads.remove_multiples(&lcm, &mut open);
    }
    cofactors
}
