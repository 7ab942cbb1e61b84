//! Deciding whether claims follow from polynomial hypotheses (Cox, Little and O'Shea, 6.4 and 6.5).

use super::algebraic_set::AlgebraicSet;
use super::chain::{Chain, rank};
use super::comprehensive::irreducibles;
use super::splitting::Splitter;
use crate::control;
use crate::ideal::Ideal;
use crate::poly::lifting::Unfolding;
use crate::poly::{MonomialOrder, Polynomial, PolynomialRing, Ring};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    /// Radical membership over the field of rational functions in the parameters.
    Groebner,
    /// Pseudo-division by the regular chains that leave the parameters free.
    Wu,
}

/// Where the claims hold. A component is *generic* if the parameters are independent on it.
#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    True,
    /// On every generic component, and wherever none of these polynomials in the parameters
    /// vanishes. None of them can be left out.
    Generic(Vec<Polynomial>),
    SomeComponents,
    False,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unprovable {
    Contradictory,
    NoGenericComponent,
}

/// Hypotheses and claims, in a copy of their ring that lists the parameters last.
pub struct Theorem {
    original: PolynomialRing,
    /// The original variable at each place.
    sources: Vec<usize>,
    first_parameter: usize,
    hypotheses: Ideal,
    claims: Vec<Polynomial>,
}

impl Theorem {
    /// The parameters are variables of the flat ring, in which the conditions will lie.
    pub fn new(hypotheses: &Ideal, claims: &[Polynomial], parameters: &[usize]) -> Theorem {
        let original = hypotheses.ring().flat().clone();
        let mut sources: Vec<usize> = (0..original.variable_count()).collect();
        sources.sort_by_key(|variable| parameters.contains(variable));
        let names = sources.iter().map(|&v| original.names()[v].clone()).collect();
        let ring = PolynomialRing::new(
            original.coefficients().clone(),
            names,
            MonomialOrder::grevlex(sources.len()),
        );
        let mut places = vec![0; sources.len()];
        sources.iter().enumerate().for_each(|(place, &v)| places[v] = place);
        let embed = |f: &Polynomial| f.flatten().renumber(&ring, |v| places[v]);
        Theorem {
            first_parameter: sources.partition_point(|variable| !parameters.contains(variable)),
            hypotheses: Ideal::new(&ring, hypotheses.flat_generators().iter().map(embed).collect()),
            claims: claims.iter().map(embed).collect(),
            original,
            sources,
        }
    }

    pub fn prove(&self, method: Method) -> Result<Verdict, Unprovable> {
        let verdict = match method {
            Method::Groebner => self.by_groebner_bases(),
            Method::Wu => self.by_chains(),
        };
        match verdict {
            None if control::unexplained(|| self.hypotheses.is_unit()) => {
                Err(Unprovable::Contradictory)
            }
            None => Err(Unprovable::NoGenericComponent),
            Some(Verdict::Generic(sufficient)) => Ok(self.sharpen(sufficient)),
            Some(verdict) => Ok(verdict),
        }
    }

    fn ring(&self) -> &PolynomialRing {
        self.hypotheses.ring()
    }

    /// Chains that leave the parameters free. They cover the zeros of the hypotheses wherever the
    /// splitter's assumptions hold.
    fn generic_chains(&self) -> (Vec<Chain>, Splitter) {
        let (ring, system) = (self.ring(), self.hypotheses.generators().to_vec());
        let splitter = Splitter::new(ring).factoring().with_parameters_from(self.first_parameter);
        (splitter.decompose(ring, system, ring.variable_count()), splitter)
    }

    /// `None` if there is no generic component. The conditions of a generic truth merely suffice.
    fn by_chains(&self) -> Option<Verdict> {
        let (ring, (chains, splitter)) = (self.ring(), self.generic_chains());
        let (mut holding, mut failing) = (Vec::new(), Vec::new());
        for chain in &chains {
            control::explain(|| format!("the hypotheses give the chain {chain}"));
            if control::explaining() {
                self.claims.iter().for_each(|claim| explain_division(claim, chain));
            }
            let split = splitter.split_by_all(&self.claims, chain);
            holding.extend(split.vanishing);
            failing.extend(split.regular);
        }
        if failing.is_empty() {
            return (!holding.is_empty()).then(|| Verdict::Generic(splitter.into_assumptions()));
        }
        // A chain on which the claims hold may lie inside a larger one, and then is no component.
        let failing = AlgebraicSet::of_chains(ring, failing);
        let is_partial = !AlgebraicSet::of_chains(ring, holding).is_subset(&failing);
        Some(if is_partial { Verdict::SomeComponents } else { Verdict::False })
    }

    fn by_groebner_bases(&self) -> Option<Verdict> {
        let (hypotheses, claims) = self.over_rational_functions();
        let basis = control::unexplained(|| hypotheses.basis());
        control::explain(|| {
            let members: Vec<String> = basis.iter().map(Polynomial::to_string).collect();
            format!(
                "with the parameters as coefficients, the hypotheses have the Gröbner basis {{{}}}",
                members.join(", ")
            )
        });
        if basis.iter().any(Polynomial::is_constant) {
            return None;
        }
        let follows = |(claim, original): (&Polynomial, &Polynomial)| {
            let follows = control::unexplained(|| hypotheses.radical_contains(claim));
            control::explain(|| {
                format!(
                    "{original} {} in their radical",
                    if follows { "lies" } else { "does not lie" }
                )
            });
            follows
        };
        if claims.iter().zip(&self.claims).all(follows) {
            return Some(match self.first_parameter == self.ring().variable_count() {
                true => Verdict::True,
                false => Verdict::Generic(self.generic_chains().1.into_assumptions()),
            });
        }
        let is_partial = control::unexplained(|| {
            let common = hypotheses.with(&claims);
            let loses_component = || {
                let rest = hypotheses.saturate(&Ideal::new(hypotheses.ring(), claims.clone()));
                !rest.generators().iter().all(|f| hypotheses.radical_contains(f))
            };
            !common.is_unit() && (common.dimension() == hypotheses.dimension() || loses_component())
        });
        Some(if is_partial { Verdict::SomeComponents } else { Verdict::False })
    }

    /// The hypotheses and the claims in `k(u)[x]`.
    fn over_rational_functions(&self) -> (Ideal, Vec<Polynomial>) {
        let (unknowns, parameters) = self.ring().names().split_at(self.first_parameter);
        let ring_in = |coefficients: Ring, names: &[String]| {
            PolynomialRing::new(coefficients, names.to_vec(), MonomialOrder::grevlex(names.len()))
        };
        let ring = ring_in(
            Ring::Fractions(ring_in(self.ring().coefficients().clone(), parameters)),
            unknowns,
        );
        let Some(view) = Unfolding::of(&ring).filter(|_| !parameters.is_empty()) else {
            return (self.hypotheses.clone(), self.claims.clone());
        };
        let read = |list: &[Polynomial]| {
            list.iter().map(|f| view.fold(&f.reorder(view.joint_ring()))).collect()
        };
        (Ideal::new(&ring, read(self.hypotheses.generators())), read(&self.claims))
    }

    /// Whether a claim fails at a zero of the hypotheses and of `condition` that is no zero of the
    /// `others`. The search is depth first, and leaves a chain once that cannot happen on it.
    fn fails_on(&self, condition: &Polynomial, others: &[Polynomial]) -> bool {
        let splitter = Splitter::new(self.ring()).factoring().avoiding(others);
        let mut system = [self.hypotheses.generators(), std::slice::from_ref(condition)].concat();
        system.sort_by_cached_key(rank);
        let mut open = vec![(Chain::empty(self.ring()), 0)];
        while let Some((chain, done)) = open.pop() {
            let vanishes = |f: &Polynomial| splitter.vanishes(f, &chain);
            if others.iter().any(vanishes) || self.claims.iter().all(vanishes) {
                continue;
            }
            if let Some(equation) = system.get(done) {
                let mut parts = splitter.intersect(equation, &chain, system.len());
                parts.sort_by_key(|part| std::cmp::Reverse(part.height()));
                open.extend(parts.into_iter().map(|part| (part, done + 1)));
                continue;
            }
            let failing = splitter.split_by_all(&self.claims, &chain).regular;
            let remaining = others.iter().fold(failing, |chains, other| {
                chains
                    .iter()
                    .flat_map(|part| splitter.split(other, part, part.height()).regular)
                    .collect()
            });
            if !remaining.is_empty() {
                return true;
            }
        }
        false
    }

    /// Leaves out the factors of sufficient conditions that are not needed, the longest first.
    fn sharpen(&self, sufficient: Vec<Polynomial>) -> Verdict {
        let mut conditions: Vec<Polynomial> = sufficient.iter().flat_map(irreducibles).collect();
        conditions.sort_by(|a, b| complexity(a).cmp(&complexity(b)).then(b.compare(a)));
        conditions.dedup();
        for index in (0..conditions.len()).rev() {
            let condition = conditions.remove(index);
            if control::unexplained(|| self.fails_on(&condition, &conditions)) {
                control::explain(|| format!("the claim can fail where {condition} = 0"));
                conditions.insert(index, condition);
            }
        }
        let restore =
            |f: &Polynomial| f.renumber(&self.original, |place| self.sources[place]).normalized();
        if conditions.is_empty() {
            Verdict::True
        } else {
            Verdict::Generic(conditions.iter().map(restore).collect())
        }
    }
}

fn complexity(polynomial: &Polynomial) -> (u64, usize) {
    (polynomial.total_degree(), polynomial.len())
}

fn explain_division(claim: &Polynomial, chain: &Chain) {
    control::explain(|| format!("pseudo-divide the claim {claim} by this chain"));
    let remainder = chain.remainder(claim);
    control::explain(|| match remainder.is_zero() {
        true => "the remainder is 0, so the claim holds on this chain".into(),
        false => format!(
            "the remainder {remainder} is not 0, so the claim fails somewhere on this chain"
        ),
    });
}
