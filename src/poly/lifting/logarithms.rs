//! Small finite fields by Zech's logarithms: a product is a sum, and a sum one look-up.

use crate::control::{self, Random};
use crate::number::{Integer, PrimeField, theory};
use crate::poly::univariate::{Domain, Field, Modulus, Univariate};
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, PoisonError};

/// Larger tables would take longer to build than most tasks take without them.
const LARGEST_SIZE: u64 = 1 << 20;
/// The tables of so many fields are kept.
const KEPT_FIELDS: usize = 6;

static KEPT: Mutex<Vec<Logarithms>> = Mutex::new(Vec::new());

/// An extension of a subfield `F_p[a] / (relation)`. Its elements are the exponents of a
/// generator, with the order of that standing for zero.
#[derive(Clone)]
pub struct Logarithms {
    order: u32,
    /// The logarithm of `1 + g^k`, for each `k` below the order.
    successors: Arc<[u32]>,
    subfield: Arc<Subfield>,
}

/// Members of the subfield are numbered by their coefficients, as digits to the base `p`.
struct Subfield {
    relation: Univariate<PrimeField>,
    images: Vec<u32>,
    numbers: FxHashMap<u32, u32>,
}

impl Logarithms {
    /// The least extension with `2^bits` elements or more, if it is small and the relation is
    /// irreducible.
    pub fn containing(relation: &Univariate<PrimeField>, bits: u32) -> Option<Logarithms> {
        let (prime, step) = (relation.domain().prime(), relation.degree());
        let sizes = (step..).step_by(step).map_while(|degree| {
            Some((degree, prime.checked_pow(degree as u32).filter(|&size| size <= LARGEST_SIZE)?))
        });
        let (degree, size) = sizes.into_iter().find(|(_, size)| size.ilog2() >= bits)?;
        let kept = || KEPT.lock().unwrap_or_else(PoisonError::into_inner);
        let fits = |field: &&Logarithms| {
            u64::from(field.order) + 1 == size && field.subfield.relation == *relation
        };
        if let Some(field) = kept().iter().find(fits) {
            return Some(field.clone());
        }
        let field = Logarithms::new(relation, degree)?;
        let mut kept = kept();
        kept.truncate(KEPT_FIELDS - 1);
        kept.insert(0, field.clone());
        Some(field)
    }

    fn new(relation: &Univariate<PrimeField>, degree: usize) -> Option<Logarithms> {
        let prime = relation.domain().prime() as u32;
        let powers = powers_of_generator(*relation.domain(), degree);
        let order = powers.len() as u32;
        let mut logarithms = vec![order; powers.len() + 1];
        (0..).zip(&powers).for_each(|(exponent, &number)| logarithms[number as usize] = exponent);
        let successor =
            |number: &u32| logarithms[(number - number % prime + (number + 1) % prime) as usize];
        let subfield = |images: Vec<u32>| {
            let numbers = images.iter().copied().zip(0..).collect();
            Arc::new(Subfield { relation: relation.clone(), images, numbers })
        };
        let mut images = logarithms[..prime as usize].to_vec();
        let successors = powers.iter().map(successor).collect();
        let field = Logarithms { order, successors, subfield: subfield(images.clone()) };
        let size = prime.pow(relation.degree() as u32);
        let image = relation.map(field.clone(), |&value| field.of(value));
        let mut members = (0..=order).rev().step_by((order / (size - 1)) as usize);
        let root = members.find(|member| field.is_zero(&image.evaluate(member)))?;
        for number in prime..size {
            let higher = field.product(&images[(number / prime) as usize], &root);
            images.push(field.sum(&higher, &images[(number % prime) as usize]));
        }
        let subfield = subfield(images);
        (subfield.numbers.len() == size as usize).then_some(Logarithms { subfield, ..field })
    }

    /// The member of the subfield with these coefficients.
    pub fn embed(&self, coefficients: &[u64]) -> u32 {
        let prime = self.prime_field().prime();
        let number = coefficients.iter().rev().fold(0, |higher, digit| higher * prime + digit);
        self.subfield.images[number as usize]
    }

    /// The value as a polynomial in the subfield's generator, if it lies there.
    pub fn restrict(&self, value: u32) -> Option<Univariate<PrimeField>> {
        let prime = self.prime_field().prime();
        let number = u64::from(*self.subfield.numbers.get(&value)?);
        let rests =
            std::iter::successors(Some(number), |&rest| (rest >= prime).then_some(rest / prime));
        Some(self.subfield.relation.with(rests.map(|rest| rest % prime).collect()))
    }

    fn prime_field(&self) -> PrimeField {
        *self.subfield.relation.domain()
    }

    /// The residue of an exponent below twice the order.
    #[inline]
    fn wrap(&self, exponent: u32) -> u32 {
        exponent.min(exponent.wrapping_sub(self.order))
    }
}

/// The nonzero elements of the field of this degree, as numbers, by the exponent of a generator.
fn powers_of_generator(field: PrimeField, degree: usize) -> Vec<u32> {
    let (order, mut random) = (Integer::from(field.prime().pow(degree as u32) - 1), Random::new(0));
    let (primes, variable) = (theory::factor(&order), Univariate::power_of_variable(field, 1));
    let lower = loop {
        let lower: Vec<u64> = (0..degree).map(|_| field.random(0, &mut random)).collect();
        let modulus = Modulus::new(&variable.with([&lower[..], &[1]].concat()));
        let base = modulus.reduce(&variable);
        let is_period =
            |exponent: &Integer| modulus.power(&base, exponent) == Univariate::one(field);
        if is_period(&order) && !primes.iter().any(|(prime, _)| is_period(&(&order / prime))) {
            break lower;
        }
    };
    let mut digits: Vec<u64> = (0..degree).map(|place| (place == 0).into()).collect();
    let next = |_| {
        control::poll();
        let number = digits.iter().rev().fold(0, |higher, digit| higher * field.prime() + digit);
        digits.rotate_right(1);
        let overflow = std::mem::take(&mut digits[0]);
        field.add_multiple(&mut digits, &field.negate(overflow), &lower);
        number as u32
    };
    (1..field.prime().pow(degree as u32)).map(next).collect()
}

impl Domain for Logarithms {
    type Element = u32;

    fn of(&self, value: u64) -> u32 {
        self.subfield.images[self.prime_field().of(value) as usize]
    }

    #[inline]
    fn zero(&self) -> u32 {
        self.order
    }

    #[inline]
    fn is_zero(&self, value: &u32) -> bool {
        *value == self.order
    }

    #[inline]
    fn sum(&self, &left: &u32, &right: &u32) -> u32 {
        let (low, high) = (left.min(right), left.max(right));
        if high == self.order {
            low
        } else {
            self.product(&low, &self.successors[(high - low) as usize])
        }
    }

    #[inline]
    fn difference(&self, left: &u32, right: &u32) -> u32 {
        let minus_one = if self.order % 2 == 1 { 0 } else { self.order / 2 };
        self.sum(left, &self.product(right, &minus_one))
    }

    #[inline]
    fn product(&self, &left: &u32, &right: &u32) -> u32 {
        if left.max(right) == self.order { self.order } else { self.wrap(left + right) }
    }

    fn reciprocal(&self, unit: &u32) -> u32 {
        self.wrap(self.order - unit)
    }

    fn add_multiple(&self, target: &mut [u32], factor: &u32, source: &[u32]) {
        control::poll();
        for (sum, value) in target.iter_mut().zip(source) {
            *sum = self.sum(sum, &self.product(factor, value));
        }
    }
}

impl Field for Logarithms {
    fn characteristic(&self) -> Integer {
        self.prime_field().characteristic()
    }

    fn size(&self) -> Option<Integer> {
        Some((u64::from(self.order) + 1).into())
    }

    fn random(&self, _bits: u32, random: &mut Random) -> u32 {
        random.below(u64::from(self.order) + 1) as u32
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::lifting::Extension;

    #[test]
    fn the_embedding_respects_the_arithmetic_of_the_subfield() {
        let mut random = Random::new(3);
        for (prime, relation, bits) in [
            (2, vec![0, 1], 0),
            (2, vec![1, 1, 0, 1], 7),
            (3, vec![1, 0, 1], 0),
            (7, vec![0, 1], 8),
        ] {
            let relation = Univariate::new(PrimeField::new(prime), relation);
            let (plain, field) =
                (Extension::new(&relation), Logarithms::containing(&relation, bits).unwrap());
            for _ in 0..40 {
                let [a, b, c] = [0; 3].map(|_| plain.random(0, &mut random));
                let [x, y, z] = [&a, &b, &c].map(|value| field.embed(value.coefficients()));
                let expected = plain.difference(&plain.product(&a, &b), &c);
                assert_eq!(
                    field.restrict(field.difference(&field.product(&x, &y), &z)),
                    Some(expected)
                );
            }
        }
        let reducible = Univariate::new(PrimeField::new(5), vec![1, 0, 1]);
        assert!(Logarithms::containing(&reducible, 0).is_none());
    }
}
