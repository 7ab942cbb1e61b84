//! Radicals and primary decompositions, from minimal primes.
//!
//! Let `Q` be the intersection of the components found so far, at first the minimal primes. The
//! minimal primes of `I : Q` are associated to `I`, and mark where `Q` is still too large. For such
//! a prime `P`, the `P`-primary part of `I` plus high enough powers of the generators of `P` is a
//! component. The powers are raised until `P` no longer shows.

use super::fibre::{Fibre, independent_set};
use super::primes::minimal_primes;
use super::{Component, degree, factors, finite, squarefree};
use crate::ideal::Ideal;
use crate::number::Integer;
use crate::poly::Polynomial;

/// The radical, at least once the parameters are inverted.
pub(super) fn radical(ideal: &Ideal, parameters: &[usize]) -> Ideal {
    let ring = ideal.ring();
    let simpler: Vec<_> = ideal.flat_generators().iter().map(squarefree).collect();
    let is_simpler = simpler
        .iter()
        .zip(ideal.flat_generators())
        .any(|(new, old)| new.total_degree() < old.total_degree());
    let ideal = &if is_simpler { Ideal::new(ring, simpler) } else { ideal.clone() };
    if ideal.members().len() <= 1 {
        return Ideal::new(ring, ideal.members().iter().map(squarefree).collect());
    }
    let leads = ideal.staircase();
    if leads == leads.radical() {
        return ideal.clone();
    }
    if !leads.is_finite() {
        return intersection(ideal, &minimal_primes(ideal, parameters));
    }
    finite::radical(ideal)
}

/// The components on which the parameters stay independent, by falling dimension.
pub(super) fn decompose(ideal: &Ideal, parameters: &[usize]) -> Vec<Component> {
    let ring = ideal.ring();
    if let ([only], []) = (&ideal.flat_generators()[..], parameters) {
        let component = |(factor, power): &(Polynomial, u32)| Component {
            primary: Ideal::principal(&factor.pow((*power).into())),
            prime: Ideal::principal(factor),
        };
        return factors(only).iter().map(component).collect();
    }
    let primes = minimal_primes(ideal, parameters);
    let is_finite = primes.iter().all(|prime| prime.staircase().is_finite());
    // By Macaulay's theorem, a complete intersection has no embedded primes.
    let least_dimension = ring.variable_count() as i64 - ideal.flat_generators().len() as i64;
    let is_unmixed = parameters.is_empty()
        && (is_finite || primes.iter().all(|prime| prime.dimension() == least_dimension));
    if is_unmixed {
        let is_radical = degree(ideal) == primes.iter().map(degree).sum();
        if is_radical || primes.len() == 1 || !is_finite {
            let component = |prime: &Ideal| Component {
                primary: if is_radical {
                    prime.clone()
                } else {
                    unmixed_component(ideal, prime, &primes)
                },
                prime: prime.clone(),
            };
            return primes.iter().map(component).collect();
        }
    }
    if is_finite {
        return fat_points(ideal, &primes);
    }
    let mut parts: Vec<Approximation> = primes.iter().map(Approximation::new).collect();
    let mut common = intersection(ideal, &primes);
    loop {
        let missing = minimal_primes(&colon(ideal, &common), parameters);
        if missing.is_empty() {
            break;
        }
        for prime in missing {
            let known =
                parts.iter().position(|part| part.component.prime.members() == prime.members());
            let index = known.unwrap_or(parts.len());
            parts.extend(known.is_none().then(|| Approximation::new(&prime)));
            parts[index].refine(ideal);
            common = Ideal::new(ring, common.members().to_vec())
                .intersect(&parts[index].component.primary);
        }
    }
    parts.sort_by_cached_key(|part| -part.component.prime.dimension());
    parts.into_iter().map(|part| part.component).collect()
}

/// The component at one of the `primes`, which are all the associated ones and all minimal.
fn unmixed_component(ideal: &Ideal, prime: &Ideal, primes: &[Ideal]) -> Ideal {
    let mut separators: Vec<&Polynomial> = Vec::new();
    for other in primes {
        if !separators.iter().any(|separator| other.contains(separator)) {
            let outside = other.members().iter().filter(|member| !prime.contains(member));
            separators.extend(outside.min_by_key(|member| (member.total_degree(), member.len())));
        }
    }
    separators.into_iter().fold(ideal.clone(), |rest, separator| rest.saturate_by(separator))
}

/// A primary ideal that contains the ideal to be decomposed, and shrinks towards a component.
struct Approximation {
    component: Component,
    /// Powers of the prime's generators, modulo the ideal.
    powers: Vec<Polynomial>,
}

impl Approximation {
    fn new(prime: &Ideal) -> Approximation {
        let component = Component { primary: prime.clone(), prime: prime.clone() };
        Approximation { component, powers: prime.members().to_vec() }
    }

    fn refine(&mut self, ideal: &Ideal) {
        self.powers
            .iter_mut()
            .for_each(|power| *power = ideal.normal_form(&power.pow(2)).normalized());
        let sum = Ideal::new(ideal.ring(), [ideal.members(), &self.powers].concat());
        self.component.primary = hull(&sum, &self.component.prime);
    }
}

/// The components of an ideal whose primes are all maximal. Their degrees add up to the ideal's.
fn fat_points(ideal: &Ideal, primes: &[Ideal]) -> Vec<Component> {
    let mut parts: Vec<Approximation> = primes.iter().map(Approximation::new).collect();
    let mut missing = degree(ideal) - primes.iter().map(degree).sum::<Integer>();
    for part in &mut parts {
        // By Nakayama's lemma, a component that has once stopped growing is complete.
        while !missing.is_zero() {
            let before = degree(&part.component.primary);
            part.refine(ideal);
            let gain = degree(&part.component.primary) - before;
            if gain.is_zero() {
                break;
            }
            missing -= gain;
        }
    }
    parts.into_iter().map(|part| part.component).collect()
}

/// The component of an ideal at its only minimal prime.
pub(super) fn hull(ideal: &Ideal, prime: &Ideal) -> Ideal {
    Fibre::new(ideal, &independent_set(prime)).contraction().0
}

/// The intersection of ideals of the ring of `like`.
fn intersection(like: &Ideal, ideals: &[Ideal]) -> Ideal {
    let basis = |ideal: &Ideal| {
        Ideal::from_graded_basis(like.ring(), like.ring(), ideal.members().to_vec())
    };
    Ideal::intersect_all(like.ring(), ideals.iter().map(basis))
}

/// `ideal : larger`. Most generators of `larger` change nothing, which a few products show.
pub(super) fn colon(ideal: &Ideal, larger: &Ideal) -> Ideal {
    let mut quotient = Ideal::unit(ideal.ring());
    for divisor in larger.members() {
        if !quotient.generators().iter().all(|member| ideal.contains(&(member * divisor))) {
            let next = ideal.quotient_by(divisor);
            quotient = if quotient.is_unit() { next } else { quotient.intersect(&next) };
        }
    }
    quotient
}
