//! Characteristic sets, by the process of Ritt and Wu.

use super::chain::{Chain, main_variable, rank};
use super::decomposition::lex_basis;
use crate::control;
use crate::ideal::Ideal;
use crate::poly::{Polynomial, PolynomialRing};

/// Remainders grow doubly exponentially. Once one has this many terms or bits in a coefficient,
/// the process goes on from the lex basis, whose lowest members already give every remainder 0.
const SWELL: usize = 400;

/// An ascending chain in the ideal of `system`, by which every member has remainder zero. It is
/// the contradictory chain if the process meets a constant.
pub fn characteristic_set(ring: &PolynomialRing, system: &[Polynomial]) -> Chain {
    let mut given: Vec<Polynomial> = system.iter().filter(|f| !f.is_zero()).cloned().collect();
    let (mut pool, mut is_basis) = (given.clone(), false);
    loop {
        if let Some(constant) = pool.iter().find(|f| f.is_constant()) {
            control::explain(|| {
                format!("the constant {constant} lies in the ideal: there are no zeros")
            });
            return Chain::contradictory(ring);
        }
        let basic = basic_set(ring, &pool);
        control::explain(|| format!("the lowest ascending chain so far is {basic}"));
        let mut remainders: Vec<Polynomial> = Vec::new();
        for member in pool.iter().filter(|member| !basic.members().contains(member)) {
            let remainder = control::unexplained(|| basic.remainder(member)).normalized();
            control::explain(|| format!("{member} leaves the remainder {remainder}"));
            if !remainder.is_zero() && !remainders.contains(&remainder) {
                remainders.push(remainder);
            }
        }
        if remainders.is_empty() {
            control::explain(|| {
                "every remainder is 0, so this chain is a characteristic set".into()
            });
            return basic;
        }
        if !is_basis && remainders.iter().any(is_swollen) {
            control::explain(|| "the remainders swell, so go on from a lex Gröbner basis".into());
            given.extend(lex_basis(&Ideal::new(ring, given.clone())));
            (pool, is_basis) = (given.clone(), true);
            continue;
        }
        pool = [basic.members(), remainders].concat();
        pool.extend(given.iter().filter(|f| !pool.contains(f)).cloned().collect::<Vec<_>>());
    }
}

fn is_swollen(polynomial: &Polynomial) -> bool {
    let bits = |value: &crate::number::Rational| value.numer().bits() as usize;
    polynomial.len() > SWELL || polynomial.lead_coefficient().as_rational().map_or(0, bits) > SWELL
}

/// The chain of least rank among the polynomials in which each member is reduced by the lower ones.
fn basic_set(ring: &PolynomialRing, polynomials: &[Polynomial]) -> Chain {
    let mut sorted: Vec<&Polynomial> = polynomials.iter().collect();
    sorted.sort_by_cached_key(|f| (rank(f), f.len()));
    sorted.into_iter().fold(Chain::empty(ring), |chain, next| {
        let is_reduced =
            chain.links().iter().all(|link| next.degree_in(link.variable) < link.degree());
        match main_variable(next) {
            Some(variable) if is_reduced => chain.with(variable, next.clone()),
            _ => chain,
        }
    })
}
