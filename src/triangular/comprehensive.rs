//! Gröbner bases for all values of some parameters, and the exact images of projections.
//!
//! The cases are those of Kapur, Sun and Wang, "A new algorithm for computing comprehensive Gröbner
//! systems", ISSAC 2010: a basis in a block order specialises wherever the leading coefficients of
//! its minimal members do not vanish (Cox, Little and O'Shea, sections 4.7 and 6.3).

use super::constructible::{ConstructibleSet, Piece};
use crate::control;
use crate::groebner::Problem;
use crate::ideal::Ideal;
use crate::poly::factor::factor;
use crate::poly::{Comparison, Exponent, MonomialOrder, Polynomial, PolynomialRing, monomial};

/// A partition of parameter space, each part with polynomials that specialise to a Gröbner basis
/// all over it, in the flat ring's order on the other variables.
pub fn comprehensive_basis(
    ideal: &Ideal,
    parameters: &[usize],
) -> Vec<(ConstructibleSet, Vec<Polynomial>)> {
    let ring = ideal.ring();
    let unknowns: Vec<usize> =
        (0..ring.flat().variable_count()).filter(|v| !parameters.contains(v)).collect();
    let family = Family::new(ring, &unknowns, restricted(ring.flat().order(), &unknowns));
    let mut segments: Vec<(ConstructibleSet, Vec<Polynomial>)> = Vec::new();
    for (piece, basis) in
        family.cases(ideal.flat_generators().iter().map(|f| family.embed(f)).collect())
    {
        let basis: Vec<Polynomial> = basis.iter().map(|member| family.restore(member)).collect();
        match segments.iter_mut().find(|segment| segment.1 == basis) {
            Some(segment) => segment.0.pieces.push(piece),
            None => {
                segments.push((ConstructibleSet { ring: ring.clone(), pieces: vec![piece] }, basis))
            }
        }
    }
    segments
}

impl ConstructibleSet {
    /// The points that agree with one of this set but for these variables of the flat ring.
    pub fn projection(&self, forgotten: &[usize]) -> ConstructibleSet {
        let mut forgotten = forgotten.to_vec();
        forgotten.sort_unstable();
        forgotten.dedup();
        let image = |piece: &Piece| {
            let is_free = |hole: &&Ideal| {
                hole.flat_generators()
                    .iter()
                    .all(|f| forgotten.iter().all(|&v| f.degree_in(v) == 0))
            };
            let (kept, bound): (Vec<&Ideal>, Vec<&Ideal>) = piece.holes.iter().partition(is_free);
            let holes: Vec<Vec<Polynomial>> =
                bound.iter().map(|hole| hole.flat_generators()).collect();
            let count = forgotten.len() + holes.iter().map(Vec::len).sum::<usize>();
            let family = Family::new(&self.ring, &forgotten, MonomialOrder::grevlex(count));
            let mut system: Vec<Polynomial> =
                piece.ideal.flat_generators().iter().map(|f| family.embed(f)).collect();
            // A point avoids a hole exactly if some combination of its generators is 1 there.
            let mut multipliers = (forgotten.len()..count).map(|index| family.ring.variable(index));
            for hole in &holes {
                let terms = hole.iter().zip(multipliers.by_ref());
                system
                    .push(terms.fold(family.ring.one(), |rest, (f, t)| rest - family.embed(f) * t));
            }
            let mut cases = Vec::new();
            let base = Ideal::new(&self.ring, Vec::new());
            family.explore(&system, &base, kept.into_iter().cloned().collect(), &mut cases);
            cases
                .into_iter()
                .filter(|case| !case.1.iter().any(Polynomial::is_one))
                .map(|case| case.0)
                .collect::<Vec<_>>()
        };
        ConstructibleSet {
            ring: self.ring.clone(),
            pieces: self.pieces.iter().flat_map(image).collect(),
        }
    }
}

/// The order on the monomials in some of the variables, which are listed in increasing order.
fn restricted(order: &MonomialOrder, kept: &[usize]) -> MonomialOrder {
    let place = |variable: usize| kept.partition_point(|&v| v < variable);
    let narrow = |range: &std::ops::Range<usize>| place(range.start)..place(range.end);
    let comparisons = order.comparisons().iter().map(|comparison| match comparison {
        Comparison::Degree(range) => Comparison::Degree(narrow(range)),
        Comparison::Lex(range) => Comparison::Lex(narrow(range)),
        Comparison::ReverseLex(range) => Comparison::ReverseLex(narrow(range)),
        Comparison::Weights { start, weights } => {
            let own = &kept[narrow(&(*start..start + weights.len()))];
            Comparison::weights(
                place(*start),
                &own.iter().map(|v| weights[v - start]).collect::<Vec<_>>(),
            )
        }
    });
    MonomialOrder::new(kept.len(), comparisons.collect())
}

/// A ring whose first block holds some unknowns and then auxiliary variables, and whose second
/// block holds the other variables of a target ring, the parameters.
struct Family {
    target: PolynomialRing,
    ring: PolynomialRing,
    /// The length of the first block.
    block: usize,
    /// The target's variable at each place.
    sources: Vec<Option<usize>>,
}

type Case = (Piece, Vec<Polynomial>);

impl Family {
    fn new(target: &PolynomialRing, unknowns: &[usize], order: MonomialOrder) -> Family {
        let (flat, block) = (target.flat(), order.variable_count());
        let mut sources: Vec<Option<usize>> = unknowns.iter().copied().map(Some).collect();
        sources.resize(block, None);
        sources.extend((0..flat.variable_count()).filter(|v| !unknowns.contains(v)).map(Some));
        let name = |source: &Option<usize>| source.map_or("t".into(), |v| flat.names()[v].clone());
        let order = order.then(&MonomialOrder::grevlex(sources.len() - block));
        let ring = PolynomialRing::new(
            flat.coefficients().clone(),
            sources.iter().map(name).collect(),
            order,
        );
        Family { target: target.clone(), ring, block, sources }
    }

    fn embed(&self, flat: &Polynomial) -> Polynomial {
        let place = |v| self.sources.iter().position(|&source| source == Some(v));
        flat.renumber(&self.ring, |v| place(v).expect("every variable has a place"))
    }

    fn restore(&self, polynomial: &Polynomial) -> Polynomial {
        let source = |place: usize| self.sources[place].expect("no auxiliary variable occurs");
        self.target.unflatten(&polynomial.renumber(self.target.flat(), source))
    }

    fn lead<'a>(&self, member: &'a Polynomial) -> &'a [Exponent] {
        &member.lead_monomial()[..self.block]
    }

    /// The leading coefficient, as a polynomial in the parameters of the target.
    fn lead_coefficient(&self, member: &Polynomial) -> Polynomial {
        let head =
            member.select_terms(|_, exponents| exponents[..self.block] == *self.lead(member));
        self.restore(&head.map_exponents(|v, exponent| if v < self.block { 0 } else { exponent }))
    }

    /// The members of an increasing basis whose leads in the first block are minimal, and the
    /// irreducible factors of their leading coefficients.
    fn minimal_members(&self, members: Vec<&Polynomial>) -> (Vec<Polynomial>, Vec<Polynomial>) {
        let mut minimal: Vec<Polynomial> = Vec::new();
        for member in members {
            if !minimal.iter().any(|lower| monomial::divides(self.lead(lower), self.lead(member))) {
                minimal.push(member.clone());
            }
        }
        let mut factors: Vec<Polynomial> = minimal
            .iter()
            .flat_map(|member| irreducibles(&self.lead_coefficient(member)))
            .collect();
        factors.sort_by(Polynomial::compare);
        factors.dedup();
        (minimal, factors)
    }

    fn cases(&self, system: Vec<Polynomial>) -> Vec<Case> {
        let mut cases = Vec::new();
        self.explore(&system, &Ideal::new(&self.target, Vec::new()), Vec::new(), &mut cases);
        cases
    }

    /// Appends the cases that partition the zeros of `base` less the holes.
    fn explore(
        &self,
        system: &[Polynomial],
        base: &Ideal,
        holes: Vec<Ideal>,
        cases: &mut Vec<Case>,
    ) {
        let Some(region) = Piece::new(base.clone(), holes) else { return };
        let conditions = region.ideal.flat_generators();
        let generators: Vec<Polynomial> =
            conditions.iter().map(|f| self.embed(f)).chain(system.iter().cloned()).collect();
        let basis = control::unexplained(|| Problem::new(&self.ring, &generators).solve());
        let (eliminated, members): (Vec<&Polynomial>, Vec<&Polynomial>) =
            basis.iter().partition(|member| monomial::is_one(self.lead(member)));
        let solvable =
            Ideal::new(&self.target, eliminated.into_iter().map(|f| self.restore(f)).collect());
        cases.extend(region.without(solvable.clone()).map(|piece| (piece, vec![self.ring.one()])));

        let (minimal, factors) = self.minimal_members(members);
        let all_holes = region.holes.iter().cloned().chain(factors.iter().map(Ideal::principal));
        cases.extend(
            Piece::new(solvable.clone(), all_holes.collect()).map(|piece| (piece, minimal)),
        );
        let mut holes = region.holes;
        for factor in factors {
            self.explore(
                &basis,
                &solvable.with(std::slice::from_ref(&factor)),
                holes.clone(),
                cases,
            );
            holes.push(Ideal::principal(&factor));
        }
    }
}

/// The irreducible factors of a nonzero polynomial, or itself where it cannot be factored.
pub(super) fn irreducibles(polynomial: &Polynomial) -> Vec<Polynomial> {
    match factor(polynomial) {
        Ok(factorization) => factorization.factors.into_iter().map(|factor| factor.0).collect(),
        Err(_) => vec![polynomial.clone()],
    }
}
