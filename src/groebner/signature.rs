//! A signature-based algorithm of the F5 family, in exact arithmetic over any field (Cox, Little
//! and O'Shea, section 10.4).
//!
//! Generators are added one at a time. A polynomial `a*f + (earlier ideal)` has the leading monomial
//! of `a` as its signature. Each signature is visited once, and not at all if a known syzygy has
//! it, so a regular sequence causes no reduction to zero.

use super::homogenized::Homogenized;
use super::interreduce;
use crate::control;
use crate::poly::{Accumulator, Builder, Divisors, Exponent, Polynomial, PolynomialRing, monomial};

struct Signed {
    signature: Vec<Exponent>,
    polynomial: Polynomial,
}

impl Signed {
    /// The signature of the multiple that leads in this monomial.
    fn signature_at(&self, lead: &[Exponent]) -> Vec<Exponent> {
        monomial::product(
            &self.signature,
            &monomial::quotient(lead, self.polynomial.lead_monomial()),
        )
    }
}

/// The reduced basis, [normalized](Polynomial::normalized), by increasing leading monomial.
pub fn basis(ring: &PolynomialRing, generators: &[Polynomial]) -> Vec<Polynomial> {
    // Without a degree to follow, signatures lead through far larger polynomials.
    if ring.order().grading().is_none() {
        let homogenized = Homogenized::new(ring, generators);
        return homogenized.affine_basis(&basis(&homogenized.ring, &homogenized.forms));
    }
    let mut generators = generators.to_vec();
    generators.sort_by_key(Polynomial::total_degree);
    generators.iter().fold(Vec::new(), |basis, generator| extend(ring, basis, generator))
}

fn extend(
    ring: &PolynomialRing,
    earlier: Vec<Polynomial>,
    generator: &Polynomial,
) -> Vec<Polynomial> {
    let (order, one) = (ring.order(), ring.coefficients().one());
    let mut syzygies: Vec<Vec<Exponent>> =
        earlier.iter().map(|it| it.lead_monomial().to_vec()).collect();
    let earlier = Divisors::new(earlier);
    let mut members: Vec<Signed> = Vec::new();
    // Decreasing and distinct.
    let mut pending = vec![vec![0; ring.variable_count()]];
    while let Some(signature) = pending.pop() {
        control::poll();
        if syzygies.iter().any(|syzygy| monomial::divides(syzygy, &signature)) {
            continue;
        }
        control::progress(|| format!("{} signatures left", pending.len()));
        // Of the multiples with this signature, the one with the least leading monomial will do.
        let shift = |member: &Signed| monomial::quotient(&signature, &member.signature);
        let lead =
            |member: &Signed| monomial::product(&shift(member), member.polynomial.lead_monomial());
        let candidates =
            members.iter().filter(|member| monomial::divides(&member.signature, &signature));
        let rewriter = candidates.min_by(|a, b| order.compare(&lead(a), &lead(b)));
        let start = rewriter.map_or_else(
            || generator.clone(),
            |member| member.polynomial.times_term(&shift(member), &one),
        );
        let polynomial = reduce(&start, &signature, &earlier, &members);
        if polynomial.is_zero() {
            syzygies.push(signature);
            continue;
        }
        if rewriter.is_some() && polynomial.lead_monomial() == start.lead_monomial() {
            continue;
        }
        let new = Signed { signature, polynomial: polynomial.monic() };
        let lcm = |other: &Polynomial| {
            monomial::lcm(other.lead_monomial(), new.polynomial.lead_monomial())
        };
        let with_members = members.iter().filter_map(|other| {
            let [a, b] = [&new, other].map(|member| member.signature_at(&lcm(&other.polynomial)));
            (a != b).then(|| std::cmp::max_by(a, b, |a, b| order.compare(a, b)))
        });
        for signature in earlier
            .polynomials()
            .iter()
            .map(|other| new.signature_at(&lcm(other)))
            .chain(with_members)
        {
            if let Err(place) = pending.binary_search_by(|other| order.compare(&signature, other)) {
                pending.insert(place, signature);
            }
        }
        members.push(new);
    }
    let all = earlier
        .polynomials()
        .iter()
        .cloned()
        .chain(members.into_iter().map(|member| member.polynomial));
    interreduce(ring, &all.collect::<Vec<_>>())
}

/// Reduces every term that a multiple of smaller signature can cancel.
fn reduce(
    polynomial: &Polynomial,
    signature: &[Exponent],
    earlier: &Divisors,
    members: &[Signed],
) -> Polynomial {
    let order = polynomial.ring().order();
    let reducer = |exponents: &[Exponent]| {
        let is_regular = |member: &&Signed| {
            monomial::divides(member.polynomial.lead_monomial(), exponents)
                && order.compare(&member.signature_at(exponents), signature).is_lt()
        };
        let old = earlier.dividing(exponents).next().map(|index| &earlier.polynomials()[index]);
        old.or_else(|| members.iter().find(is_regular).map(|member| &member.polynomial))
    };
    let (mut left, mut remainder) =
        (Accumulator::new(polynomial.ring()), Builder::new(polynomial.ring()));
    left.add(polynomial);
    let mut exponents = Vec::new();
    while let Some(coefficient) = left.pop(&mut exponents) {
        control::poll();
        match reducer(&exponents) {
            Some(reducer) => {
                let factor = -(coefficient * reducer.coefficient(0).reciprocal());
                left.add_multiple(
                    &factor,
                    &monomial::quotient(&exponents, reducer.lead_monomial()),
                    reducer,
                    1,
                );
            }
            None => remainder.push(&exponents, coefficient),
        }
    }
    remainder.finish_sorted()
}
