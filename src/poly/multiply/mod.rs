//! Products of polynomials.

use super::{Accumulator, Polynomial};

/// The product of two polynomials of one ring.
pub(super) fn product(left: &Polynomial, right: &Polynomial) -> Polynomial {
    let (short, long) = if left.len() <= right.len() { (left, right) } else { (right, left) };
    if short.len() == 1 {
        return long.times_term(short.lead_monomial(), &short.coefficient(0));
    }
    let mut sum = Accumulator::new(left.ring());
    for (shift, factor) in short.terms() {
        sum.add_multiple(&factor, shift, long, 0);
    }
    sum.finish()
}
