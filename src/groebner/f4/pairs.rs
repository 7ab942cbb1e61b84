//! The S-pairs still to be reduced, thinned by Gebauer and Möller's criteria.

use super::leads::{Leads, Set};
use crate::poly::{Exponent, monomial};
use std::collections::BTreeMap;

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
        let (degree, mut jobs) = self.0.pop_first()?;
        let mut divisors = Set::default();
        jobs.retain(|job| {
            let Job::Pair(members) = *job else { return true };
            let [first, second] = members.map(|member| leads.get(member as usize));
            let lcm = monomial::lcm(first, second);
            let falls_short =
                |a: &[Exponent], b: &[Exponent]| (0..lcm.len()).any(|v| a[v].max(b[v]) < lcm[v]);
            leads.divisors(&lcm, leads.minimal(), &mut divisors);
            let mut later = divisors
                .iter()
                .filter(|&third| third > members[1] as usize)
                .map(|third| leads.get(third));
            !later.any(|third| falls_short(first, third) && falls_short(second, third))
        });
        Some((degree, jobs))
    }

    /// Queues the pairs of a member that is about to join `leads`. Returns the minimal generators
    /// of the quotient of the ideal of `leads` by its leading monomial.
    pub fn update(
        &mut self,
        leads: &Leads,
        lead: &[Exponent],
        weights: &[i64],
    ) -> Vec<Vec<Exponent>> {
        let (mut open, mut divisors, mut quotients) =
            (leads.minimal().clone(), Set::default(), Vec::new());
        // Most minimal quotients are variables, and each of those rules out many members.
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
            // Descend to a minimal lcm. Of the members that give it, the earliest is the partner,
            // unless one is coprime.
            for member in divisors.iter() {
                let other = leads.get(member);
                if !monomial::divides(other, &lcm) {
                    continue;
                }
                if (0..lcm.len()).any(|v| lead[v].max(other[v]) < lcm[v]) {
                    (lcm, partner, is_coprime) = (monomial::lcm(lead, other), None, false);
                }
                partner.get_or_insert(member);
                is_coprime |= monomial::are_coprime(lead, other);
            }
            let Some(partner) = partner else { continue };
            if !is_coprime {
                self.push(
                    monomial::weight(&lcm, weights),
                    Job::Pair([partner as u32, leads.count() as u32]),
                );
            }
            quotients.push(monomial::quotient(&lcm, lead));
            lcm.iter_mut().zip(lead).for_each(|(high, low)| *high *= Exponent::from(*high > *low));
            leads.remove_multiples(&lcm, &mut open);
        }
        quotients
    }
}
