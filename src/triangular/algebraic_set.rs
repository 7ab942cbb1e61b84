//! Kalkbrener's unmixed representation of an algebraic set.

use rayon::prelude::*;

use super::chain::{Chain, main_variable};
use super::decomposition::{equations, lex_basis};
use super::splitting::Splitter;
use crate::control;
use crate::ideal::Ideal;
use crate::poly::PolynomialRing;

/// The union of the closures of the zeros of squarefree regular chains, by falling dimension. No
/// irreducible component of one chain lies in another chain, and the empty set has no chain.
#[derive(Clone, Debug)]
pub struct AlgebraicSet {
    ring: PolynomialRing,
    chains: Vec<Chain>,
}

impl AlgebraicSet {
    /// The zeros of an ideal, in its flat ring.
    pub fn new(ideal: &Ideal) -> AlgebraicSet {
        AlgebraicSet::of_chains(ideal.ring().flat(), components(ideal))
    }

    /// The union of squarefree regular chains.
    pub(super) fn of_chains(ring: &PolynomialRing, mut chains: Vec<Chain>) -> AlgebraicSet {
        chains.sort_by_key(Chain::height);
        let mut set = AlgebraicSet { ring: ring.clone(), chains: Vec::new() };
        let splitter = Splitter::new(ring);
        for chain in chains {
            let new = set.outside(&splitter, chain);
            set.chains.extend(new);
        }
        set
    }

    /// The components of a chain that do not lie in this set.
    fn outside(&self, splitter: &Splitter, chain: Chain) -> Vec<Chain> {
        let height = chain.height();
        self.chains.iter().filter(|own| own.height() <= height).fold(vec![chain], |parts, own| {
            parts.iter().flat_map(|part| outside_chain(splitter, part, own)).collect()
        })
    }

    pub fn chains(&self) -> &[Chain] {
        &self.chains
    }

    /// -1 for the empty set.
    pub fn dimension(&self) -> i64 {
        self.chains.first().map_or(-1, Chain::dimension)
    }

    /// The radical ideal of the set.
    pub fn ideal(&self) -> Ideal {
        let ideals = self.chains.iter().map(|chain| chain.saturated_ideal().clone());
        control::unexplained(|| Ideal::intersect_all(&self.ring, ideals))
    }

    pub fn union(&self, other: &AlgebraicSet) -> AlgebraicSet {
        AlgebraicSet::of_chains(&self.ring, [self.chains(), other.chains()].concat())
    }

    pub fn intersection(&self, other: &AlgebraicSet) -> AlgebraicSet {
        let pairs =
            self.chains.iter().flat_map(|own| other.chains.iter().map(move |chain| (own, chain)));
        let sums: Vec<Ideal> =
            pairs.map(|(a, b)| a.saturated_ideal().sum(b.saturated_ideal())).collect();
        AlgebraicSet::of_chains(&self.ring, sums.par_iter().flat_map_iter(components).collect())
    }

    /// The closure of the difference.
    pub fn difference(&self, other: &AlgebraicSet) -> AlgebraicSet {
        let splitter = Splitter::new(&self.ring);
        let chains =
            self.chains.par_iter().flat_map_iter(|chain| other.outside(&splitter, chain.clone()));
        AlgebraicSet { ring: self.ring.clone(), chains: chains.collect() }
    }

    pub fn is_subset(&self, larger: &AlgebraicSet) -> bool {
        self.difference(larger).chains.is_empty()
    }
}

/// Squarefree regular chains that hold every component of the zeros, and lie inside them. By
/// Krull's theorem no component needs more members than there are generators.
fn components(ideal: &Ideal) -> Vec<Chain> {
    let (ring, system) = (ideal.ring().flat(), equations(ideal));
    let height = system.len().min(ring.variable_count());
    let chains = Splitter::new(ring).decompose(ring, system, height);
    if ring.coefficients().characteristic().is_zero() {
        return chains;
    }
    // Derivatives cannot reduce an inseparable member, but the chains of prime ideals are squarefree.
    let reduced = |chain: Chain| match chain.is_squarefree() {
        true => vec![chain],
        false => chain.saturated_ideal().minimal_primes().iter().map(chain_of_prime).collect(),
    };
    chains.into_iter().flat_map(reduced).collect()
}

/// The least member of the lex basis for each main variable.
fn chain_of_prime(prime: &Ideal) -> Chain {
    lex_basis(prime).into_iter().fold(Chain::empty(prime.ring()), |chain, member| {
        match main_variable(&member) {
            Some(variable) if !chain.is_main(variable) => chain.with(variable, member),
            _ => chain,
        }
    })
}

/// The components of `chain` that do not lie in the closure of the zeros of `other`.
fn outside_chain(splitter: &Splitter, chain: &Chain, other: &Chain) -> Vec<Chain> {
    let by_members = splitter.split_by_all(&other.members(), chain);
    if by_members.vanishing.is_empty() {
        return vec![chain.clone()];
    }
    let (mut outside, mut inside) = (by_members.regular, by_members.vanishing);
    for initial in other.initials() {
        for part in std::mem::take(&mut inside) {
            let split = splitter.split(&initial, &part, part.height());
            inside.extend(split.regular);
            // Where an initial vanishes, only the saturated ideal knows the limit points.
            for limit in split.vanishing {
                match limit.height() == other.height() {
                    true => outside.push(limit),
                    false => outside.extend(
                        splitter.split_by_all(other.saturated_ideal().generators(), &limit).regular,
                    ),
                }
            }
        }
    }
    outside
}
