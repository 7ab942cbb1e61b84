//! Hensel's lemma: from factors modulo a prime to factors modulo a power of it, doubling the
//! precision at each step, down a balanced tree.

use crate::number::{Integer, PrimeField};
use crate::poly::univariate::{Domain, Integers, Univariate};
use num_integer::Integer as _;

/// The integers modulo a prime power, as their least non-negative residues.
#[derive(Clone)]
pub(super) struct Residues(pub Integer);

impl Domain for Residues {
    type Element = Integer;

    const FAST_DIVISION_LENGTH: usize = 3;

    fn of(&self, value: u64) -> Integer {
        Integer::from(value) % &self.0
    }

    fn is_zero(&self, value: &Integer) -> bool {
        value.is_zero()
    }

    fn sum(&self, left: &Integer, right: &Integer) -> Integer {
        let sum = left + right;
        if sum < self.0 { sum } else { sum - &self.0 }
    }

    fn difference(&self, left: &Integer, right: &Integer) -> Integer {
        let difference = left - right;
        if difference.is_negative() { difference + &self.0 } else { difference }
    }

    fn product(&self, left: &Integer, right: &Integer) -> Integer {
        left * right % &self.0
    }

    fn reciprocal(&self, unit: &Integer) -> Integer {
        unit.inverse_mod(&self.0).expect("the prime divides no leading coefficient")
    }

    fn convolve(&self, left: &[Integer], right: &[Integer]) -> Vec<Integer> {
        Integers.convolve(left, right).iter().map(|value| value % &self.0).collect()
    }
}

impl Residues {
    pub fn reduce<D: Domain<Element = Integer>>(
        &self,
        polynomial: &Univariate<D>,
    ) -> Univariate<Residues> {
        polynomial.map(self.clone(), |value| value.mod_floor(&self.0))
    }
}

/// The monic factors of `polynomial` modulo `prime^exponent` that reduce to the coprime monic
/// `factors`, in their order.
pub(super) fn lift(
    polynomial: &Univariate<Integers>,
    factors: &[Univariate<PrimeField>],
    exponent: u64,
) -> Vec<Univariate<Residues>> {
    let prime = Integer::from(factors[0].domain().prime());
    let exponents = std::iter::successors(Some(exponent), |&e| (e > 1).then(|| e.div_ceil(2)));
    let mut precisions: Vec<Residues> = exponents.map(|e| Residues(prime.pow(e))).collect();
    let monic = precisions[0].reduce(polynomial).monic();
    precisions.reverse();
    lift_tree(monic, factors, &precisions)
}

fn lift_tree(
    product: Univariate<Residues>,
    factors: &[Univariate<PrimeField>],
    precisions: &[Residues],
) -> Vec<Univariate<Residues>> {
    if factors.len() == 1 {
        return vec![product];
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    let halves = [left, right].map(|half| Univariate::product(half[0].domain(), half));
    let second = lift_divisor(&product, &halves, precisions);
    let first = product.div_rem(&second).0;
    [lift_tree(first, left, precisions), lift_tree(second, right, precisions)].concat()
}

/// The divisor of `product` that reduces to `second`, by Newton's iteration.
fn lift_divisor(
    product: &Univariate<Residues>,
    [first, second]: &[Univariate<PrimeField>; 2],
    precisions: &[Residues],
) -> Univariate<Residues> {
    let widen =
        |image: &Univariate<PrimeField>| image.map(precisions[0].clone(), |&value| value.into());
    let mut divisor = widen(second);
    let mut inverse = widen(&first.inverse_modulo(second).expect("the factors are coprime"));
    for step in precisions.windows(2) {
        let (known, wanted) = (&step[0], &step[1]);
        let (cofactor, excess) = wanted.reduce(product).div_rem(&wanted.reduce(&divisor));
        // The inverse of the cofactor modulo the divisor is one step behind.
        inverse = known.reduce(&inverse);
        let unit = (&known.reduce(&cofactor).remainder(&divisor) * &inverse).remainder(&divisor);
        let defect = &Univariate::one(known.clone()) - &unit;
        inverse = &inverse + &(&inverse * &defect).remainder(&divisor);
        let excess = excess.map(known.clone(), |value| value / &known.0);
        let correction = (&excess * &inverse).remainder(&divisor);
        divisor = &wanted.reduce(&divisor)
            + &correction.map(wanted.clone(), |value| value * &known.0 % &wanted.0);
    }
    divisor
}
