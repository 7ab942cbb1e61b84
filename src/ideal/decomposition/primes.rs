//! Minimal primes: the components of all strata, less those that lie in others.

use super::fibre::Fibre;
use super::strata::{Cutter, Stratum};
use super::{block_ring, factors, points};
use crate::control;
use crate::ideal::Ideal;
use crate::poly::{Divisors, Polynomial, PolynomialRing};
use std::cmp::Reverse;

/// An irreducible variety, as a stratum whose equations are the reduced basis of a prime.
struct Candidate {
    stratum: Stratum,
    basis: Divisors,
    dimension: i64,
}

impl Candidate {
    /// Tests a polynomial at the generic point, which is far cheaper than finding the ideal.
    fn satisfies(&self, polynomial: &Polynomial) -> bool {
        let image =
            self.stratum.solved.iter().fold(polynomial.clone(), |f, solved| solved.apply(&f));
        image.is_zero() || self.basis.reduce_to_zero(&image)
    }

    /// The prime, which is known to contain the `original` ideal.
    fn prime(&self, original: &Ideal) -> Ideal {
        let solved = &self.stratum.solved;
        let mut generators = self.stratum.equations.clone();
        if solved.is_empty() {
            return Ideal::from_graded_basis(original.ring(), original.ring(), generators);
        }
        generators.extend(solved.iter().map(|solved| solved.equation()));
        let ideal = Ideal::new(original.ring(), generators);
        let denominators =
            Polynomial::product(original.ring(), solved.iter().map(|s| &s.denominator));
        if denominators.is_constant() {
            ideal
        } else {
            ideal.sum(original).saturate_by(&denominators)
        }
    }
}

/// The minimal primes, by falling dimension, that contain no polynomial in the parameters.
pub(super) fn minimal_primes(ideal: &Ideal, parameters: &[usize]) -> Vec<Ideal> {
    let mut cutter = Cutter::new(ideal, parameters);
    let mut candidates = Vec::new();
    while let Some(core) = cutter.next_core() {
        control::progress(|| {
            format!(
                "minimal primes: {} candidates, {} strata left",
                candidates.len(),
                cutter.pending.len()
            )
        });
        let (primes, rest) = top_components(&core, ideal.ring());
        cutter.pending.extend(rest.map(|equations| core.with(equations)));
        for equations in primes {
            let leads =
                crate::groebner::Staircase::of_leads(ideal.ring().variable_count(), &equations);
            let (basis, dimension) =
                (Divisors::new(equations.clone()), leads.dimension() - core.solved.len() as i64);
            if !core.nonzero.iter().any(|polynomial| basis.reduce_to_zero(polynomial)) {
                candidates.push(Candidate { stratum: core.with(equations), basis, dimension });
            }
        }
    }
    candidates.sort_by_key(|candidate| Reverse(candidate.dimension));
    let mut primes: Vec<(i64, Ideal)> = Vec::new();
    for candidate in candidates {
        control::poll();
        if !primes.iter().any(|(_, prime)| prime.members().iter().all(|f| candidate.satisfies(f))) {
            primes.push((candidate.dimension, candidate.prime(ideal)));
        }
    }
    primes.retain(|(_, prime)| parameters.is_empty() || !Fibre::new(prime, parameters).is_empty());
    primes.sort_by(|a, b| {
        let verdicts = a.1.members().iter().zip(b.1.members()).map(|(f, g)| f.compare(g));
        b.0.cmp(&a.0).then(verdicts.fold(std::cmp::Ordering::Equal, std::cmp::Ordering::then))
    });
    primes.into_iter().map(|(_, prime)| prime).collect()
}

type Equations = Vec<Polynomial>;

/// The reduced bases of some primes of the highest dimension over the stratum's equations, and
/// larger equations for all other components, if there may be any. This is the reduction to
/// dimension zero of Gianni, Trager and Zacharias.
fn top_components(core: &Stratum, ring: &PolynomialRing) -> (Vec<Equations>, Option<Equations>) {
    match &core.equations[..] {
        [] => return (vec![Vec::new()], None),
        [only] => return (factors(only).into_iter().map(|factor| vec![factor.0]).collect(), None),
        _ => {}
    }
    let variables = core.variables();
    let small = block_ring(ring, variables.len(), variables.len());
    let position = |variable| variables.partition_point(|&other| other < variable);
    let basis = core.equations.iter().map(|equation| equation.renumber(&small, position));
    let ideal = Ideal::from_graded_basis(&small, &small, basis.collect());
    let export = |ideal: &Ideal| {
        ideal.members().iter().map(|f| f.renumber(ring, |v| variables[v])).collect()
    };
    let fibre = Fibre::over_independent_set(&ideal);
    let (top, divisors) = fibre.contraction();
    let rest = (!divisors.is_empty()).then(|| {
        export(&super::primary::colon(&ideal, &top).with(&[Polynomial::product(&small, &divisors)]))
    });
    (points::primes(fibre.replaced(&top)).iter().map(export).collect(), rest)
}
