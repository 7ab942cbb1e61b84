//! Computing modulo a regular chain as if it were a field, splitting it where a zero-divisor
//! turns up.
//!
//! Every operation replaces a chain by chains that cover its zeros and stay within their closure.
//! Each takes a *height*, and leaves out the chains with more members than that. With the chain's
//! own height this is Kalkbrener's arithmetic on components; with no limit, no point is lost.
//! The recursion follows Chen and Moreno Maza, "Algorithms for computing triangular decomposition
//! of polynomial systems", J. Symbolic Comput. 47 (2012).

use std::sync::Mutex;

use super::chain::{Chain, Link, main_variable};
use super::probe::Probe;
use crate::control;
use crate::number::Integer;
use crate::poly::factor::{factor, squarefree_part};
use crate::poly::resultant::subresultants;
use crate::poly::{Polynomial, PolynomialRing};

pub(super) struct Splitter {
    probe: Probe,
    /// Whether to split polynomials into irreducibles, and not only by gcds.
    factors: bool,
    /// The variables from this one on must stay free: a case that binds them is left out.
    first_parameter: usize,
    /// Polynomials whose zeros may be left out.
    avoided: Vec<Polynomial>,
    /// The polynomials in the parameters whose zeros were left out.
    excluded: Mutex<Vec<Polynomial>>,
}

/// Chains on which a polynomial vanishes, and chains on which it is no zero-divisor.
#[derive(Default)]
pub(super) struct Split {
    pub vanishing: Vec<Chain>,
    pub regular: Vec<Chain>,
}

impl Split {
    pub fn merge(&mut self, other: Split) {
        self.vanishing.extend(other.vanishing);
        self.regular.extend(other.regular);
    }
}

/// The gcd of two polynomials over the zeros of a chain.
#[derive(Default)]
struct Gcds {
    /// Chains of the same dimension, each with the gcd where its initial does not vanish.
    generic: Vec<(Chain, Polynomial)>,
    /// Chains of lower dimension that cover the other zeros.
    special: Vec<Chain>,
}

/// The candidates for the gcd of a link and a polynomial of lower degree, at position `j` that of
/// degree `j`. Where the link's initial is nonzero, the gcd is the first to keep its degree, or
/// else the link itself.
struct Sequence<'a> {
    link: &'a Link,
    candidates: Vec<Polynomial>,
}

impl<'a> Sequence<'a> {
    fn new(link: &'a Link, lower: &Polynomial) -> Sequence<'a> {
        let mut candidates = subresultants(&link.polynomial, lower, link.variable);
        candidates.push(lower.clone());
        Sequence { link, candidates }
    }
}

impl Splitter {
    pub fn new(ring: &PolynomialRing) -> Splitter {
        let (probe, first_parameter) = (Probe::new(ring), ring.variable_count());
        Splitter {
            probe,
            factors: false,
            first_parameter,
            avoided: Vec::new(),
            excluded: Mutex::default(),
        }
    }

    pub fn factoring(self) -> Splitter {
        Splitter { factors: true, ..self }
    }

    pub fn with_parameters_from(self, first_parameter: usize) -> Splitter {
        Splitter { first_parameter, ..self }
    }

    /// The polynomials must be normalized.
    pub fn avoiding(self, avoided: &[Polynomial]) -> Splitter {
        Splitter { avoided: avoided.to_vec(), ..self }
    }

    /// The polynomials in the parameters that were assumed nonzero, in increasing order.
    pub fn into_assumptions(self) -> Vec<Polynomial> {
        let mut excluded = self.excluded.into_inner().unwrap_or_else(|poison| poison.into_inner());
        excluded.sort_by(Polynomial::compare);
        excluded.dedup();
        excluded
    }

    /// Whether the polynomial lies in the chain's saturated ideal.
    pub fn vanishes(&self, polynomial: &Polynomial, chain: &Chain) -> bool {
        !self.probe.proves_nonzero(polynomial, chain) && chain.reduce(polynomial).is_zero()
    }

    /// Primitive polynomials that together have the zeros of a nonzero one.
    fn pieces(&self, polynomial: &Polynomial) -> Vec<Polynomial> {
        if self.factors
            && let Ok(factorization) = factor(polynomial)
        {
            return factorization.factors.into_iter().map(|factor| factor.0).collect();
        }
        let mut rest = squarefree_part(polynomial).unwrap_or_else(|_| polynomial.clone());
        let mut pieces = Vec::new();
        while let Some(variable) = main_variable(&rest) {
            let content = rest.content_in(variable);
            pieces.push(rest.cofactor(&content).normalized());
            rest = content;
        }
        pieces
    }

    /// Chains inside the zeros of `polynomial` that cover those among the zeros of `chain`.
    pub fn intersect(&self, polynomial: &Polynomial, chain: &Chain, height: usize) -> Vec<Chain> {
        control::poll();
        if chain.height() >= height {
            return self.split(polynomial, chain, height).vanishing;
        }
        let reduced = chain.reduce(polynomial);
        if reduced.is_zero() {
            return vec![chain.clone()];
        }
        if reduced.is_constant()
            || is_finite(&reduced, chain) && self.probe.proves_regular(&reduced, chain)
        {
            return Vec::new();
        }
        let pieces = self.pieces(&reduced);
        let found = pieces.iter().flat_map(|piece| self.intersect_piece(piece, chain, height));
        self.without_false_zeros(found.collect(), polynomial, chain, height)
    }

    /// Mends parts of a chain on which the reduced form of a polynomial vanishes. That form is a
    /// multiple by initials, so a component inside the zeros of an initial may be no zero of the
    /// polynomial. It holds no zero of the chain either, and is dropped.
    fn without_false_zeros(
        &self,
        mut parts: Vec<Chain>,
        polynomial: &Polynomial,
        chain: &Chain,
        height: usize,
    ) -> Vec<Chain> {
        let mut links = chain.links().iter();
        if links.all(|link| polynomial.degree_in(link.variable) < link.degree()) {
            return parts;
        }
        let lower: Vec<Chain> =
            parts.extract_if(.., |part| part.height() > chain.height()).collect();
        let initials = chain.initials().into_iter().filter(|initial| !initial.is_constant());
        parts.extend(initials.fold(lower, |lower, initial| {
            lower.iter().flat_map(|part| self.split(&initial, part, height).regular).collect()
        }));
        parts
    }

    /// The same for a reduced polynomial that is not constant.
    fn intersect_piece(&self, piece: &Polynomial, chain: &Chain, height: usize) -> Vec<Chain> {
        let variable = main_variable(piece).expect("pieces are not constant");
        if self.avoided.contains(piece) {
            return Vec::new();
        }
        if variable >= self.first_parameter {
            self.excluded.lock().unwrap_or_else(|poison| poison.into_inner()).push(piece.clone());
            return Vec::new();
        }
        let (lower, own, upper) = chain.cut(variable);
        let room = height - upper.len();
        let found = match own {
            None => self.solve(piece, variable, &lower, room),
            Some(link) => {
                let sequence = Sequence::new(link, piece);
                let bases = self.intersect(&sequence.candidates[0], &lower, room - 1);
                bases.iter().flat_map(|base| self.common_roots(&sequence, base, room)).collect()
            }
        };
        let unchanged = chain.height() - upper.len();
        found.into_iter().flat_map(|base| self.extend(base, unchanged, upper, height)).collect()
    }

    /// The zeros of a polynomial over a chain that lies wholly below its main variable.
    fn solve(
        &self,
        polynomial: &Polynomial,
        variable: usize,
        base: &Chain,
        height: usize,
    ) -> Vec<Chain> {
        let (initial, tail) = (polynomial.lead_in(variable), polynomial.tail_in(variable));
        let Split { mut vanishing, regular } = self.split(&initial, base, height);
        let mut found = Vec::new();
        for chain in regular {
            found.extend(self.adjoin(polynomial, variable, &chain, height));
            vanishing.extend(self.boundary(&initial, &chain, height));
        }
        found.extend(vanishing.iter().flat_map(|chain| self.intersect(&tail, chain, height)));
        found
    }

    /// The common zeros of a sequence's two polynomials, over a chain where their resultant vanishes.
    fn common_roots(&self, sequence: &Sequence, base: &Chain, height: usize) -> Vec<Chain> {
        let (link, mut found) = (sequence.link, Vec::new());
        for chain in self.split(&link.initial(), base, height - 1).regular {
            let gcds = self.gcds(sequence, 1, chain, height - 1);
            for (chain, gcd) in &gcds.generic {
                found.extend(self.adjoin(gcd, link.variable, chain, height));
            }
            found.extend(
                gcds.special.iter().flat_map(|chain| self.common_roots(sequence, chain, height)),
            );
        }
        found
    }

    /// The zeros of a polynomial that is no zero-divisor on the chain.
    fn boundary(&self, regular: &Polynomial, chain: &Chain, height: usize) -> Vec<Chain> {
        if chain.height() >= height || is_finite(regular, chain) {
            return Vec::new();
        }
        self.intersect(regular, chain, height)
    }

    /// The gcds over a chain on which the link's initial is regular, and where they are known to
    /// have at least the degree `least`. Where they are trivial in general, no special case is made.
    fn gcds(&self, sequence: &Sequence, least: usize, base: Chain, height: usize) -> Gcds {
        let (mut gcds, own_height, mut open) = (Gcds::default(), base.height(), vec![base]);
        for (degree, candidate) in sequence.candidates.iter().enumerate().skip(least) {
            let lead = candidate.coefficient_in(sequence.link.variable, degree as u32);
            for chain in std::mem::take(&mut open) {
                let Split { vanishing, regular } = self.split(&lead, &chain, height);
                for chain in vanishing {
                    if chain.height() > own_height { &mut gcds.special } else { &mut open }
                        .push(chain);
                }
                for chain in regular {
                    if chain.height() > own_height {
                        gcds.special.push(chain);
                        continue;
                    }
                    if degree > 0 {
                        gcds.special.extend(self.boundary(&lead, &chain, height));
                    }
                    gcds.generic.push((chain, candidate.clone()));
                }
            }
        }
        gcds.generic
            .extend(open.into_iter().map(|chain| (chain, sequence.link.polynomial.clone())));
        gcds
    }

    /// Splits a chain until the polynomial either vanishes or is no zero-divisor.
    pub fn split(&self, polynomial: &Polynomial, chain: &Chain, height: usize) -> Split {
        control::poll();
        let regular = || Split { vanishing: Vec::new(), regular: vec![chain.clone()] };
        if chain.height() > height {
            return Split::default();
        }
        if !polynomial.is_constant() && self.probe.proves_regular(polynomial, chain) {
            return regular();
        }
        let reduced = chain.reduce(polynomial);
        if reduced.is_zero() {
            return Split { vanishing: vec![chain.clone()], regular: Vec::new() };
        }
        let Some(variable) = main_variable(&reduced) else { return regular() };
        let (lower, own, upper) = chain.cut(variable);
        let (room, unchanged) = (height - upper.len(), chain.height() - upper.len());
        let below = match own {
            Some(link) => self.split_link(&reduced, link, lower, room),
            None => {
                let mut by_initial = self.split(&reduced.lead_in(variable), &lower, room);
                for chain in std::mem::take(&mut by_initial.vanishing) {
                    by_initial.merge(self.split(&reduced.tail_in(variable), &chain, room));
                }
                by_initial
            }
        };
        let mut split = Split::default();
        for base in below.vanishing {
            split.vanishing.extend(self.extend(base, unchanged, upper, height));
        }
        split.vanishing = self.without_false_zeros(split.vanishing, polynomial, chain, height);
        for base in below.regular {
            let full = base.height() + upper.len();
            for chain in self.extend(base, unchanged, upper, height) {
                match chain.height() == full {
                    true => split.regular.push(chain),
                    false => split.merge(self.split(polynomial, &chain, height)),
                }
            }
        }
        split
    }

    /// Splits the chain of `lower` and `link` by a reduced polynomial with the link's variable.
    fn split_link(
        &self,
        polynomial: &Polynomial,
        link: &Link,
        lower: Chain,
        height: usize,
    ) -> Split {
        let (mut split, variable) = (Split::default(), link.variable);
        let gcds = self.gcds(&Sequence::new(link, polynomial), 0, lower, height - 1);
        for (base, gcd) in gcds.generic {
            if gcd.degree_in(variable) == 0 {
                split.regular.push(stack(&base, variable, &link.polynomial));
                continue;
            }
            let common = stack(&base, variable, &gcd);
            if gcd.degree_in(variable) < link.degree() {
                let gcd = &common.links()[base.height()].polynomial;
                let quotient = link.polynomial.pseudo_divide(gcd, variable).quotient;
                split.merge(self.split(polynomial, &stack(&base, variable, &quotient), height));
            }
            split.vanishing.push(common);
        }
        for chain in gcds.special.iter().flat_map(|base| self.lift(base, link, height)) {
            split.merge(self.split(polynomial, &chain, height));
        }
        split
    }

    /// Puts the upper links of a regular chain back on a part of its lower ones, which had the
    /// height `unchanged`. On a part of that same height they need no test.
    fn extend(&self, base: Chain, unchanged: usize, upper: &[Link], height: usize) -> Vec<Chain> {
        if base.height() == unchanged {
            return vec![
                upper.iter().fold(base, |base, link| stack(&base, link.variable, &link.polynomial)),
            ];
        }
        upper.iter().enumerate().fold(vec![base], |chains, (done, link)| {
            let room = height - (upper.len() - done - 1);
            chains.iter().flat_map(|chain| self.lift(chain, link, room)).collect()
        })
    }

    /// The zeros of a link over those of a lower chain, where its initial does not vanish.
    fn lift(&self, base: &Chain, link: &Link, height: usize) -> Vec<Chain> {
        let bases = self.split(&link.initial(), base, height - 1).regular;
        bases
            .iter()
            .flat_map(|base| self.adjoin(&link.polynomial, link.variable, base, height))
            .collect()
    }

    /// The same for a polynomial whose initial is regular. The new member is squarefree, unless
    /// it is inseparable in positive characteristic.
    fn adjoin(
        &self,
        polynomial: &Polynomial,
        variable: usize,
        base: &Chain,
        height: usize,
    ) -> Vec<Chain> {
        if base.height() >= height {
            return Vec::new();
        }
        let primitive = base.reduce(polynomial).primitive_in(variable);
        if primitive.degree_in(variable) == 1 {
            return vec![base.with(variable, primitive)];
        }
        let links =
            self.pieces(&primitive).into_iter().map(|polynomial| Link { variable, polynomial });
        links.flat_map(|link| self.without_repeated_roots(&link, base, height)).collect()
    }

    fn without_repeated_roots(&self, link: &Link, base: &Chain, height: usize) -> Vec<Chain> {
        let Link { variable, polynomial } = link;
        let (whole, derivative) =
            (base.with(*variable, polynomial.clone()), polynomial.derivative(*variable));
        if link.degree() == 1
            || derivative.is_zero()
            || self.probe.proves_regular(&derivative, &whole)
        {
            return vec![whole];
        }
        let characteristic = base.ring().coefficients().characteristic();
        let is_wild = !characteristic.is_zero() && characteristic <= Integer::from(link.degree());
        let gcds = self.gcds(&Sequence::new(link, &derivative), 0, base.clone(), height - 1);
        let mut found = Vec::new();
        for (base, gcd) in gcds.generic {
            if [0, link.degree()].contains(&gcd.degree_in(*variable)) {
                found.push(stack(&base, *variable, polynomial));
                continue;
            }
            let gcd = base.reduce(&gcd).primitive_in(*variable);
            let quotient = polynomial.pseudo_divide(&gcd, *variable).quotient;
            found.push(stack(&base, *variable, &quotient));
            if is_wild {
                // The quotient lacks the roots whose multiplicity the characteristic divides.
                found.extend(self.adjoin(&gcd, *variable, &base, height));
            }
        }
        found.extend(gcds.special.iter().flat_map(|base| self.lift(base, link, height)));
        found
    }
}

/// The chain with the reduced primitive part of a polynomial whose initial is regular on it.
fn stack(base: &Chain, variable: usize, polynomial: &Polynomial) -> Chain {
    base.with(variable, base.reduce(polynomial).primitive_in(variable))
}

/// Whether no free variable occurs, so that no zero-divisor means no zero.
fn is_finite(polynomial: &Polynomial, chain: &Chain) -> bool {
    let members = chain.links().iter().map(|link| &link.polynomial);
    members
        .chain([polynomial])
        .all(|member| member.variables().into_iter().all(|v| chain.is_main(v)))
}
