//! Radicals and primes of proper ideals with finitely many solutions, over a perfect field.

use super::points::minimal_polynomial;
use super::{degree, factors, squarefree};
use crate::control::Random;
use crate::groebner::Function;
use crate::ideal::Ideal;
use crate::poly::Polynomial;
use crate::poly::univariate::Field;

/// The lengths in binary of the coefficients of the linear forms that are tried in turn.
const FORM_BITS: [u32; 4] = [4, 7, 11, 16];

/// A linear form whose powers span the quotient, if one is found soon, and whether the ideal is
/// then known to be radical. Both facts carry over from any prime.
fn generator(ideal: &Ideal, random: &mut Random) -> Option<(Function, bool)> {
    let (ring, count, mut best) = (ideal.ring(), degree(ideal), 0);
    for round in 0..=FORM_BITS.len() {
        let form = match round.checked_sub(1) {
            None => ring.variable(ring.variable_count() - 1),
            Some(index) => {
                let mut term =
                    |x: &Polynomial| x.scale(&ring.coefficients().random(FORM_BITS[index], random));
                Polynomial::sum(ring, &ring.variables().iter().map(&mut term).collect::<Vec<_>>())
            }
        };
        let function = Function::new(ideal.members(), &ideal.normal_form(&form))?;
        let minimal = function.probe(random);
        if count == minimal.degree().into() {
            return Some((function, minimal.is_separable()));
        }
        // A repeated root shows a fat point, and more varied coefficients do not help with that.
        if round > 1 && minimal.degree() == best && !minimal.is_separable() {
            break;
        }
        best = minimal.degree();
    }
    None
}

/// The primes, if some linear form generates the quotient.
pub(super) fn primes(ideal: &Ideal, random: &mut Random) -> Option<Vec<Ideal>> {
    let (function, _) = generator(ideal, random)?;
    let factors = factors(&function.minimal_polynomial());
    if let [(_, 1)] = factors[..] {
        return Some(vec![ideal.clone()]);
    }
    split(ideal, &function, &factors.into_iter().map(|factor| factor.0).collect::<Vec<_>>())
}

fn split(ideal: &Ideal, function: &Function, divisors: &[Polynomial]) -> Option<Vec<Ideal>> {
    let (ring, bases) = (ideal.ring(), function.split(divisors, ideal.ring())?);
    Some(bases.into_iter().map(|basis| Ideal::from_graded_basis(ring, ring, basis)).collect())
}

/// By Seidenberg's lemma, an ideal is radical if it has a squarefree polynomial in each variable.
pub(super) fn radical(ideal: &Ideal) -> Ideal {
    let (ring, mut larger) = (ideal.ring(), ideal.clone());
    match generator(ideal, &mut Random::for_input(ideal.members())) {
        Some((_, true)) => return larger,
        Some((function, false))
            if let Some(mut parts) =
                split(ideal, &function, &[squarefree(&function.minimal_polynomial())]) =>
        {
            return parts.remove(0);
        }
        _ => {}
    }
    let all: Vec<usize> = (0..ring.variable_count()).collect();
    for &variable in all.iter().rev() {
        let minimal = minimal_polynomial(&larger, &all, &ring.variable(variable));
        let part = squarefree(&minimal).renumber(ring, |_| variable);
        if part.total_degree() < minimal.total_degree() {
            larger = Ideal::new(ring, [larger.members(), std::slice::from_ref(&part)].concat());
        }
        if degree(&larger) == part.total_degree().into() {
            break;
        }
    }
    larger
}
