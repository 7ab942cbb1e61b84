//! Exact division on packed terms.

use super::PACKED_WORK;
use super::packing::{Packed, Packing};
use crate::control;
use crate::number::Integer;
use crate::poly::univariate::{Domain, Integers};
use crate::poly::{Exponent, Polynomial, Ring, monomial};
use rustc_hash::FxHashMap;
use std::collections::BinaryHeap;

/// What is left is kept in an array if the dividend fills at least one in so many of its cells.
const CELLS_PER_TERM: u64 = 32;

/// Whether the nonzero `divisor` divides `dividend`, and if so the quotient. The outer `None` says
/// that packing does not apply or does not pay.
pub fn packed_quotient(dividend: &Polynomial, divisor: &Polynomial) -> Option<Option<Polynomial>> {
    let ring = dividend.ring();
    let is_numeric =
        matches!(ring.coefficients(), Ring::Integers | Ring::Rationals | Ring::Prime(_));
    if !is_numeric || divisor.len() < 2 || dividend.len() * divisor.len() < 2 * PACKED_WORK {
        return None;
    }
    let (degrees, divisor_degrees) = (dividend.degrees(), divisor.degrees());
    if !monomial::divides(&divisor_degrees, &degrees) {
        return Some(None);
    }
    let packing = Packing::new(&degrees)?;
    let division =
        Division { packing: &packing, bounds: monomial::quotient(&degrees, &divisor_degrees) };
    let (above, below) = (packing.pack(dividend)?, packing.pack(divisor)?);
    let quotient = match ring.coefficients() {
        Ring::Prime(field) => {
            let reduce = |packed: &Packed| -> Vec<(u64, u64)> {
                packed.terms.iter().map(|(key, value)| (*key, field.of_integer(value))).collect()
            };
            let inverse = field.inverse(field.of_integer(&below.terms.last()?.1));
            let by_lead = |value: &u64| Some(field.multiply(*value, inverse));
            division.run(field, reduce(&above), &reduce(&below), by_lead).map(|terms| Packed {
                terms: terms.into_iter().map(|(key, value)| (key, value.into())).collect(),
                denominator: Integer::ONE,
            })
        }
        numbers => division.over_numbers(above, below, numbers.is_field()),
    };
    Some(quotient.map(|packed| packing.unpack(ring, packed)))
}

struct Division<'a> {
    packing: &'a Packing,
    /// The degrees of the quotient, if there is one.
    bounds: Vec<Exponent>,
}

impl Division<'_> {
    /// By Gauss's lemma, a primitive divisor divides over the rationals as over the integers.
    fn over_numbers(&self, above: Packed, mut below: Packed, is_field: bool) -> Option<Packed> {
        let content = match is_field {
            true => below.terms.iter().fold(Integer::ZERO, |gcd, term| gcd.gcd(&term.1)),
            false => Integer::ONE,
        };
        below.terms.iter_mut().for_each(|term| term.1 /= &content);
        let lead = &below.terms.last()?.1;
        // Mahler's bound on the coefficients of a factor.
        let longest = above.bits() + monomial::degree(&self.bounds) + 32;
        let by_lead = |value: &Integer| value.divide_exactly(lead).filter(|c| c.bits() <= longest);
        let mut terms = self.run(&Integers, above.terms, &below.terms, by_lead)?;
        terms.iter_mut().for_each(|term| term.1 *= &below.denominator);
        Some(Packed { terms, denominator: above.denominator * content })
    }

    fn run<D: Domain>(
        &self,
        domain: &D,
        dividend: Vec<(u64, D::Element)>,
        divisor: &[(u64, D::Element)],
        by_lead: impl Fn(&D::Element) -> Option<D::Element>,
    ) -> Option<Vec<(u64, D::Element)>> {
        let ((lead, _), tail) = divisor.split_last()?;
        let lowest = dividend.first()?.0.checked_sub(divisor[0].0)?;
        let mut left = Remainder::new(domain, dividend);
        let mut quotient = Vec::new();
        while let Some((key, value)) = left.pop() {
            if domain.is_zero(&value) {
                continue;
            }
            control::poll();
            let shift = key.checked_sub(*lead).filter(|&shift| shift >= lowest)?;
            // Within the bounds, adding the shift to a key of the divisor never carries.
            if self.packing.exponents(shift).zip(&self.bounds).any(|(e, &bound)| e > bound) {
                return None;
            }
            let factor = by_lead(&value)?;
            for (key, value) in tail {
                let cell = left.cell(domain, shift + key);
                *cell = domain.difference(cell, &domain.product(&factor, value));
            }
            quotient.push((shift, factor));
        }
        Some(quotient)
    }
}

/// What is left of the dividend.
enum Remainder<E> {
    Dense(Vec<E>),
    Sparse(FxHashMap<u64, E>, BinaryHeap<u64>),
}

impl<E: Clone> Remainder<E> {
    fn new(domain: &impl Domain<Element = E>, terms: Vec<(u64, E)>) -> Self {
        let length = terms.last().map_or(0, |term| term.0 + 1);
        if length / CELLS_PER_TERM > terms.len() as u64 {
            let keys = terms.iter().map(|term| term.0).collect();
            return Remainder::Sparse(terms.into_iter().collect(), keys);
        }
        let mut cells = vec![domain.zero(); length as usize];
        terms.into_iter().for_each(|(key, value)| cells[key as usize] = value);
        Remainder::Dense(cells)
    }

    /// Removes the cell with the largest key.
    fn pop(&mut self) -> Option<(u64, E)> {
        match self {
            Remainder::Dense(cells) => cells.pop().map(|value| (cells.len() as u64, value)),
            Remainder::Sparse(cells, keys) => cells.remove_entry(&keys.pop()?),
        }
    }

    #[inline]
    fn cell(&mut self, domain: &impl Domain<Element = E>, key: u64) -> &mut E {
        match self {
            Remainder::Dense(cells) => &mut cells[key as usize],
            Remainder::Sparse(cells, keys) => cells.entry(key).or_insert_with(|| {
                keys.push(key);
                domain.zero()
            }),
        }
    }
}
