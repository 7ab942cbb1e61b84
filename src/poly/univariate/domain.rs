//! The coefficient domains of the packed algorithms.

use crate::control::{self, Random};
use crate::number::Integer;
use crate::poly::{Element, Ring};
use std::fmt::Debug;

/// A commutative ring whose elements are plain data. Cloning it is cheap.
pub trait Domain: Clone + Send + Sync {
    type Element: Clone + PartialEq + Debug + Send + Sync;

    /// The length from which products are so fast that division should be done by them.
    const FAST_DIVISION_LENGTH: usize = usize::MAX;

    /// The image of a natural number.
    fn of(&self, value: u64) -> Self::Element;
    fn is_zero(&self, value: &Self::Element) -> bool;
    fn sum(&self, left: &Self::Element, right: &Self::Element) -> Self::Element;
    fn difference(&self, left: &Self::Element, right: &Self::Element) -> Self::Element;
    fn product(&self, left: &Self::Element, right: &Self::Element) -> Self::Element;
    /// The inverse of a unit.
    fn reciprocal(&self, unit: &Self::Element) -> Self::Element;

    fn zero(&self) -> Self::Element {
        self.of(0)
    }

    fn one(&self) -> Self::Element {
        self.of(1)
    }

    fn negative(&self, value: &Self::Element) -> Self::Element {
        self.difference(&self.zero(), value)
    }

    fn raised(&self, base: &Self::Element, exponent: &Integer) -> Self::Element {
        binary_power(self.one(), base, exponent, |a, b| self.product(a, b))
    }

    /// The first `count` powers of `base`, from 1.
    fn powers(&self, base: &Self::Element, count: usize) -> Vec<Self::Element> {
        let next = |power: &Self::Element| Some(self.product(power, base));
        std::iter::successors(Some(self.one()), next).take(count).collect()
    }

    /// Adds `factor * source` to `target`, as far as the shorter reaches.
    fn add_multiple(
        &self,
        target: &mut [Self::Element],
        factor: &Self::Element,
        source: &[Self::Element],
    ) {
        for (sum, value) in target.iter_mut().zip(source).filter(|pair| !self.is_zero(pair.1)) {
            control::poll();
            *sum = self.sum(sum, &self.product(factor, value));
        }
    }

    /// The scalar product, as far as the shorter reaches.
    fn dot(&self, left: &[Self::Element], right: &[Self::Element]) -> Self::Element {
        left.iter().zip(right).fold(self.zero(), |sum, (a, b)| self.sum(&sum, &self.product(a, b)))
    }

    /// The coefficients of a product, from two lists that are not empty.
    fn convolve(&self, left: &[Self::Element], right: &[Self::Element]) -> Vec<Self::Element> {
        schoolbook(self, left, right)
    }
}

/// A domain in which every nonzero element is a unit.
pub trait Field: Domain {
    fn characteristic(&self) -> Integer;
    /// The number of elements, if it is finite.
    fn size(&self) -> Option<Integer>;
    /// A random element: any of a finite field, and one of about `2^bits` of an infinite field.
    fn random(&self, bits: u32, random: &mut Random) -> Self::Element;
}

pub(super) fn schoolbook<D: Domain>(
    domain: &D,
    left: &[D::Element],
    right: &[D::Element],
) -> Vec<D::Element> {
    let mut product = vec![domain.zero(); left.len() + right.len() - 1];
    for (place, factor) in left.iter().enumerate().filter(|term| !domain.is_zero(term.1)) {
        domain.add_multiple(&mut product[place..], factor, right);
    }
    product
}

pub(super) fn binary_power<T: Clone>(
    one: T,
    base: &T,
    exponent: &Integer,
    multiply: impl Fn(&T, &T) -> T,
) -> T {
    let Some(top) = (exponent.bits() as usize).checked_sub(1) else { return one };
    let words = exponent.words();
    (0..top).rev().fold(base.clone(), |power, bit| {
        control::poll();
        let square = multiply(&power, &power);
        if words[bit / 64] >> (bit % 64) & 1 == 1 { multiply(&square, base) } else { square }
    })
}

impl Domain for Ring {
    type Element = Element;

    fn of(&self, value: u64) -> Element {
        self.integer(value)
    }

    fn is_zero(&self, value: &Element) -> bool {
        value.is_zero()
    }

    fn sum(&self, left: &Element, right: &Element) -> Element {
        left + right
    }

    fn difference(&self, left: &Element, right: &Element) -> Element {
        left - right
    }

    fn product(&self, left: &Element, right: &Element) -> Element {
        left * right
    }

    fn reciprocal(&self, unit: &Element) -> Element {
        unit.reciprocal()
    }
}
