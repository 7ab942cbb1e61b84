//! Monomials, as slices with one exponent for each variable.

use crate::control;

pub type Exponent = u32;

/// The largest exponent. Two of them add up without wrapping.
pub const MAX_EXPONENT: Exponent = (1 << 31) - 1;

/// Narrows an exponent, or refuses it with the limit.
#[inline]
pub fn checked(exponent: u64) -> Exponent {
    if exponent > u64::from(MAX_EXPONENT) {
        control::refuse(format!("an exponent would pass the limit of {MAX_EXPONENT}"));
    }
    exponent as Exponent
}

pub fn degree(monomial: &[Exponent]) -> u64 {
    monomial.iter().map(|&exponent| u64::from(exponent)).sum()
}

pub fn weight(monomial: &[Exponent], weights: &[i64]) -> i128 {
    monomial.iter().zip(weights).map(|(&e, &weight)| i128::from(e) * i128::from(weight)).sum()
}

pub fn is_one(monomial: &[Exponent]) -> bool {
    monomial.iter().all(|&exponent| exponent == 0)
}

/// The indices of the variables that occur.
pub fn variables(monomial: &[Exponent]) -> impl Iterator<Item = usize> {
    (0..monomial.len()).filter(|&index| monomial[index] > 0)
}

/// `variable^exponent` among `count` variables.
pub fn power(count: usize, variable: usize, exponent: Exponent) -> Vec<Exponent> {
    let mut monomial = vec![0; count];
    monomial[variable] = exponent;
    monomial
}

#[inline]
pub fn divides(divisor: &[Exponent], multiple: &[Exponent]) -> bool {
    divisor.iter().zip(multiple).all(|(low, high)| low <= high)
}

pub fn are_coprime(left: &[Exponent], right: &[Exponent]) -> bool {
    left.iter().zip(right).all(|(&a, &b)| a == 0 || b == 0)
}

/// Appends the product to `output`.
#[inline]
pub fn push_product(output: &mut Vec<Exponent>, left: &[Exponent], right: &[Exponent]) {
    let start = output.len();
    output.extend(left.iter().zip(right).map(|(a, b)| a + b));
    checked(output[start..].iter().fold(0, |bits, exponent| bits | exponent).into());
}

pub fn product(left: &[Exponent], right: &[Exponent]) -> Vec<Exponent> {
    let mut product = Vec::with_capacity(left.len());
    push_product(&mut product, left, right);
    product
}

/// The least monomial whose product with `divisor` is a multiple of `multiple`: their quotient, if
/// the one divides the other.
pub fn quotient(multiple: &[Exponent], divisor: &[Exponent]) -> Vec<Exponent> {
    multiple.iter().zip(divisor).map(|(high, &low)| high.saturating_sub(low)).collect()
}

pub fn lcm(left: &[Exponent], right: &[Exponent]) -> Vec<Exponent> {
    left.iter().zip(right).map(|(&a, &b)| a.max(b)).collect()
}

pub fn gcd(left: &[Exponent], right: &[Exponent]) -> Vec<Exponent> {
    left.iter().zip(right).map(|(&a, &b)| a.min(b)).collect()
}

/// A summary such that `mask(a) & !mask(b) != 0` rules out that `a` divides `b`.
#[inline]
pub fn mask(monomial: &[Exponent]) -> u64 {
    let width = (64 / monomial.len().max(1)).clamp(1, 32) as u32;
    monomial
        .iter()
        .fold(0, |mask: u64, &exponent| mask.rotate_left(width) | ((1 << exponent.min(width)) - 1))
}
