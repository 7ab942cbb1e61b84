//! Products and exact quotients of polynomials.
//!
//! Where the coefficients are numbers and the monomials fit a word, both run on packed terms.
//! Short operands and all other rings take the general [`Accumulator`].

mod kernel;
mod packing;
mod quotient;
#[cfg(test)]
mod tests;

pub use quotient::packed_quotient;

use super::univariate::{Integers, Univariate};
use super::{Accumulator, Polynomial};
use crate::control;
use crate::number::Integer;
use kernel::Limbs;
use packing::{Packed, Packing};

/// The number of products of terms from which packing pays.
const PACKED_WORK: usize = 24;
/// A product of two long integers costs about as much as this many products of limbs.
const LONG_PRODUCT_COST: u128 = 200;
/// So many products of limbs cost as much as one word in a product of dense polynomials.
const DENSE_WORD_COST: u128 = 600;

/// The product of two polynomials of one ring.
pub(super) fn product(left: &Polynomial, right: &Polynomial) -> Polynomial {
    let (short, long) = if left.len() <= right.len() { (left, right) } else { (right, left) };
    if short.len() == 1 {
        return long.times_term(short.lead_monomial(), &short.coefficient(0));
    }
    let is_long = short.len() > 2 && short.len() * long.len() >= PACKED_WORK;
    let packed = is_long.then(|| packed_product(short, long)).flatten();
    packed.unwrap_or_else(|| general_product(short, long))
}

fn general_product(short: &Polynomial, long: &Polynomial) -> Polynomial {
    let mut sum = Accumulator::new(short.ring());
    for (shift, factor) in short.terms() {
        sum.add_multiple(&factor, shift, long, 0);
    }
    sum.finish()
}

fn packed_product(short: &Polynomial, long: &Polynomial) -> Option<Polynomial> {
    let packing = Packing::new(&super::monomial::product(&short.degrees(), &long.degrees()))?;
    let (left, right) = (packing.pack(short)?, packing.pack(long)?);
    let limbs = Limbs::new(&left, &right);
    let pairs = short.len() as u128 * long.len() as u128;
    let words = u128::from((left.bits() + right.bits()) / 64 + 1);
    let dense_cost = (u128::from(packing.cells()) * words).saturating_mul(DENSE_WORD_COST);
    let terms = if dense_cost < pairs * limbs.cost().min(LONG_PRODUCT_COST * words.isqrt()) {
        control::reserve(64 * u128::from(packing.cells()) * words);
        dense_product(&left, &right)
    } else if limbs.cost() <= LONG_PRODUCT_COST {
        limbs.multiply(&packing, &left, &right)?
    } else {
        return None;
    };
    let product = Packed { terms, denominator: left.denominator * right.denominator };
    Some(packing.unpack(short.ring(), product))
}

/// Kronecker's substitution: the keys serve as the exponents of a single variable.
fn dense_product(left: &Packed, right: &Packed) -> Vec<(u64, Integer)> {
    let spread = |packed: &Packed| {
        let length = packed.terms.last().map_or(0, |term| term.0 as usize + 1);
        let mut coefficients = vec![Integer::ZERO; length];
        packed.terms.iter().for_each(|(key, value)| coefficients[*key as usize] = value.clone());
        Univariate::new(Integers, coefficients)
    };
    let product = (&spread(left) * &spread(right)).into_coefficients();
    (0..).zip(product).filter(|term| !term.1.is_zero()).collect()
}
