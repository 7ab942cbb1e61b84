//! The zeros of a system as regular chains, found one equation at a time.

use rayon::prelude::*;

use super::chain::{Chain, rank};
use super::splitting::{Split, Splitter};
use crate::control;
use crate::ideal::Ideal;
use crate::poly::{MonomialOrder, Polynomial, PolynomialRing};

/// Regular chains whose zeros together are exactly those of the ideal.
pub fn triangularize(ideal: &Ideal) -> Vec<Chain> {
    let ring = ideal.ring().flat();
    let splitter = Splitter::new(ring).factoring();
    splitter.decompose(ring, equations(ideal), ring.variable_count())
}

/// Generators in the flat ring. With finitely many solutions they are the lex basis, which is
/// nearly triangular and far cheaper than iterated resultants.
pub(super) fn equations(ideal: &Ideal) -> Vec<Polynomial> {
    let (generators, count) = (ideal.flat_generators(), ideal.ring().flat().variable_count());
    let is_finite = generators.len() >= count && control::unexplained(|| ideal.dimension() <= 0);
    if is_finite { lex_basis(ideal) } else { generators }
}

/// The reduced basis in lex order, as polynomials of the flat ring.
pub(super) fn lex_basis(ideal: &Ideal) -> Vec<Polynomial> {
    let ring = ideal.ring().flat();
    let lex = ring.with_order(MonomialOrder::lex(ring.variable_count()));
    let generators = ideal.flat_generators().iter().map(|f| f.reorder(&lex)).collect();
    let basis = control::unexplained(|| Ideal::new(&lex, generators).basis());
    basis.iter().map(|member| member.reorder(ring)).collect()
}

impl Splitter {
    /// Regular chains of at most `height` members inside the zeros of the system. They cover every
    /// zero whose coordinates have a transcendence degree of at least the variables less `height`.
    pub fn decompose(
        &self,
        ring: &PolynomialRing,
        mut system: Vec<Polynomial>,
        height: usize,
    ) -> Vec<Chain> {
        system.sort_by_cached_key(|f| (rank(f), f.total_degree(), f.len()));
        control::unexplained(|| {
            system.iter().enumerate().fold(vec![Chain::empty(ring)], |chains, (done, equation)| {
                control::progress(|| {
                    format!("equation {} of {}, {} chains", done + 1, system.len(), chains.len())
                });
                let parts = chains
                    .par_iter()
                    .flat_map_iter(|chain| self.intersect(equation, chain, height));
                self.without_covered(parts.collect(), height)
            })
        })
    }

    /// Sorts by falling dimension, and drops the chains whose zeros plainly belong to another.
    fn without_covered(&self, mut chains: Vec<Chain>, height: usize) -> Vec<Chain> {
        let degree = |chain: &Chain| {
            chain.links().iter().map(|link| f64::from(link.degree())).product::<f64>()
        };
        chains.sort_by(|a, b| a.height().cmp(&b.height()).then(degree(b).total_cmp(&degree(a))));
        let mut kept: Vec<Chain> = Vec::new();
        for chain in chains {
            if !kept.iter().any(|larger| self.covers(larger, &chain, height)) {
                kept.push(chain);
            }
        }
        kept
    }

    fn covers(&self, larger: &Chain, chain: &Chain, height: usize) -> bool {
        if larger == chain {
            return true;
        }
        let own = chain.initials();
        let has_no_zero = |initial: &Polynomial| {
            own.contains(initial) || self.intersect(initial, chain, height).is_empty()
        };
        larger.links().iter().all(|link| self.vanishes(&link.polynomial, chain))
            && larger.initials().iter().all(has_no_zero)
    }

    /// Shares out the components of a regular chain: those on which all the polynomials vanish,
    /// and the others.
    pub fn split_by_all(&self, polynomials: &[Polynomial], chain: &Chain) -> Split {
        let mut split = Split { vanishing: vec![chain.clone()], regular: Vec::new() };
        for polynomial in polynomials {
            for chain in std::mem::take(&mut split.vanishing) {
                split.merge(self.split(polynomial, &chain, chain.height()));
            }
        }
        split
    }
}

impl Chain {
    /// Whether no initial is a zero-divisor modulo the saturated ideal of the lower members.
    pub fn is_regular(&self) -> bool {
        let splitter = Splitter::new(self.ring());
        self.dimension() >= 0
            && self.links().iter().all(|link| {
                splitter
                    .split_by_all(&[link.initial()], &self.cut(link.variable).0)
                    .vanishing
                    .is_empty()
            })
    }

    /// Whether the saturated ideal of a regular chain is radical.
    pub fn is_squarefree(&self) -> bool {
        let splitter = Splitter::new(self.ring());
        let is_separable = self.links().iter().all(|link| {
            let part = self.cut(link.variable).0.with(link.variable, link.polynomial.clone());
            splitter
                .split_by_all(&[link.polynomial.derivative(link.variable)], &part)
                .vanishing
                .is_empty()
        });
        is_separable
            || !self.ring().coefficients().characteristic().is_zero() && {
                let ideal = self.saturated_ideal();
                ideal.radical().is_subset(ideal)
            }
    }

    /// For a squarefree regular chain, the components on which `f` vanishes, and the others.
    pub fn split(&self, f: &Polynomial) -> (Vec<Chain>, Vec<Chain>) {
        let split = Splitter::new(self.ring()).split_by_all(std::slice::from_ref(f), self);
        (split.vanishing, split.regular)
    }
}
