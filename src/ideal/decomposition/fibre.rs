//! An ideal over the field of rational functions in some of its variables.
//!
//! No fractions are needed: a basis in a block order with those variables last is a basis there.

use super::{block_ring, factors};
use crate::groebner::Staircase;
use crate::ideal::Ideal;
use crate::poly::{Builder, Polynomial, monomial};
use indexmap::IndexSet;

/// The generic fibre of a variety over the space of its `free` variables.
pub(super) struct Fibre {
    pub ideal: Ideal,
    pub free: Vec<usize>,
    /// The other variables.
    pub bound: Vec<usize>,
    /// The leading monomials, in the bound variables.
    pub staircase: Staircase,
    /// A Gröbner basis over the rational functions, in the ideal's ring.
    pub basis: Vec<Polynomial>,
    /// Its leading coefficients.
    pub leads: Vec<Polynomial>,
    /// Whether the ideal is known to be the contraction of its extension.
    is_contracted: bool,
}

impl Fibre {
    pub fn new(ideal: &Ideal, free: &[usize]) -> Fibre {
        let (ring, count) = (ideal.ring(), ideal.ring().variable_count());
        let bound: Vec<usize> = (0..count).filter(|variable| !free.contains(variable)).collect();
        let (layout, block) = ([&bound, free].concat(), bound.len());
        let mut positions = vec![0; count];
        layout.iter().enumerate().for_each(|(position, &variable)| positions[variable] = position);
        let mut members = ideal.members().to_vec();
        if !free.is_empty() {
            let blocks = block_ring(ring, count, block);
            let moved = members.iter().map(|member| member.renumber(&blocks, |v| positions[v]));
            members = Ideal::new(&blocks, moved.collect()).members().to_vec();
        }
        let head = |member: &Polynomial| member.lead_monomial()[..block].to_vec();
        let staircase = Staircase::new(block, members.iter().map(head).collect());
        // Members come by increasing leading monomial, so each corner gets its simplest lead.
        members.dedup_by_key(|member| head(member));
        members.retain(|member| staircase.corners().binary_search(&head(member)).is_ok());
        let lead = |member: &Polynomial| {
            let (mut builder, top) = (Builder::new(member.ring()), head(member));
            for (exponents, value) in member.terms().take_while(|term| term.0[..block] == top) {
                builder.push(&[&vec![0; block], &exponents[block..]].concat(), value.into_owned());
            }
            builder.finish_sorted().renumber(ring, |v| layout[v])
        };
        Fibre {
            ideal: ideal.clone(),
            leads: members.iter().map(lead).collect(),
            basis: members.iter().map(|member| member.renumber(ring, |v| layout[v])).collect(),
            free: free.to_vec(),
            bound,
            staircase,
            is_contracted: false,
        }
    }

    /// The finite fibre of a proper ideal over a largest independent set.
    pub fn over_independent_set(ideal: &Ideal) -> Fibre {
        Fibre::new(ideal, &independent_set(ideal))
    }

    /// The same fibre, as that of its contraction.
    pub fn replaced(self, contraction: &Ideal) -> Fibre {
        Fibre { ideal: contraction.clone(), is_contracted: true, ..self }
    }

    pub fn is_empty(&self) -> bool {
        self.staircase.is_unit()
    }

    /// The intersection of the primary components on which the free variables stay independent,
    /// and polynomials one of which vanishes on each other component. They are none if there is none.
    pub fn contraction(&self) -> (Ideal, Vec<Polynomial>) {
        let (mut saturated, mut divisors) = (self.ideal.clone(), Vec::new());
        if self.is_contracted {
            return (saturated, divisors);
        }
        let leads: IndexSet<Polynomial> = self.leads.iter().map(Polynomial::normalized).collect();
        let mut candidates: IndexSet<Polynomial> =
            leads.iter().flat_map(factors).map(|f| f.0).collect();
        candidates.sort_by_cached_key(|factor| (factor.len(), factor.total_degree()));
        for factor in candidates {
            // A polynomial is no zero-divisor if its leading monomial is coprime to those of a basis.
            let is_leading =
                |v: usize| saturated.members().iter().any(|f| f.lead_monomial()[v] > 0);
            if !monomial::variables(factor.lead_monomial()).any(is_leading) {
                continue;
            }
            let larger =
                Ideal::new(saturated.ring(), saturated.members().to_vec()).saturate_by(&factor);
            if !larger.is_subset(&saturated) {
                saturated = larger;
                divisors.push(factor);
            }
        }
        (saturated, divisors)
    }
}

/// A largest set of variables that are independent modulo a proper ideal.
pub(super) fn independent_set(ideal: &Ideal) -> Vec<usize> {
    ideal.staircase().independent_set().expect("the ideal is proper")
}
