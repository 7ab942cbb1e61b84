//! Polynomials on an interval in Bernstein's basis, in fixed point with a bound on the error.
//!
//! The digits of equal weight of all coefficients lie side by side and have room to spare, so
//! that de Casteljau's averaging runs for many levels as plain vector additions, without carries.

use crate::control::{self, Instructions, vectorized};
use crate::number::Integer;

/// The bits of a digit, and the number of levels between carries.
const DIGIT: usize = 31;
const MASK: i64 = (1 << DIGIT) - 1;

/// Digit `k` of coefficient `i` is `planes[k][i]`. Only the last plane is signed.
type Planes = Vec<Vec<i64>>;

pub(super) struct Bernstein {
    planes: Planes,
    /// No coefficient is wrong by more than this.
    error: i64,
}

/// What Descartes's rule says about the roots inside the interval.
pub(super) enum Roots {
    None,
    One,
    Undecided,
    /// The sign at an end is lost in the error.
    Imprecise,
}

impl Bernstein {
    /// From coefficients that are wrong by less than 2.
    pub fn new(coefficients: &[Integer]) -> Bernstein {
        let count = coefficients.iter().map(Integer::bits).max().unwrap_or(0) as usize / DIGIT + 2;
        control::reserve(count as u128 * coefficients.len() as u128 * 32);
        let mut planes = vec![vec![0; coefficients.len()]; count + 1];
        for (index, coefficient) in coefficients.iter().enumerate() {
            let (words, sign) =
                (coefficient.words(), if coefficient.is_negative() { -1 } else { 1 });
            let word = |place: usize| u128::from(words.get(place).copied().unwrap_or(0));
            for (digit, plane) in planes[1..].iter_mut().enumerate() {
                let (place, offset) = (digit * DIGIT / 64, digit * DIGIT % 64);
                plane[index] =
                    sign * (((word(place) | word(place + 1) << 64) >> offset) as i64 & MASK);
            }
        }
        drop_digit(Instructions::chosen(), &mut planes);
        Bernstein::trimmed(planes, 2)
    }

    /// Removes the leading planes that only repeat the signs.
    fn trimmed(mut planes: Planes, error: i64) -> Bernstein {
        while let [_, .., below, top] = &mut planes[..]
            && top.iter().all(|&digit| digit == 0 || digit == -1)
        {
            below.iter_mut().zip(top).for_each(|(digit, sign)| *digit += *sign << DIGIT);
            planes.pop();
        }
        Bernstein { planes, error }
    }

    /// Whether a coefficient is negative, if the error leaves no doubt.
    fn is_negative(&self, index: usize) -> Option<bool> {
        let mut value = 0i128;
        for plane in self.planes.iter().rev() {
            value = (value << DIGIT) + i128::from(plane[index]);
            if value.abs() > i128::from(self.error) + 1 {
                return Some(value < 0);
            }
        }
        None
    }

    pub fn roots(&self) -> Roots {
        let signs: Vec<Option<bool>> =
            (0..self.planes[0].len()).map(|index| self.is_negative(index)).collect();
        if signs[0].is_none() || signs[signs.len() - 1].is_none() {
            return Roots::Imprecise;
        }
        match signs.windows(2).filter(|pair| pair[0] != pair[1]).count() {
            0 => Roots::None,
            1 => Roots::One,
            _ => Roots::Undecided,
        }
    }

    /// The polynomial on the two halves of the interval.
    pub fn halves(self, instructions: Instructions) -> [Bernstein; 2] {
        let (mut planes, length) = (self.planes.clone(), self.planes[0].len());
        let [mut left, mut right] = [self.planes.clone(), self.planes];
        for start in (0..length).step_by(DIGIT) {
            control::poll();
            for ((plane, left), right) in planes.iter_mut().zip(&mut left).zip(&mut right) {
                add_neighbours(instructions, plane, &mut left[start..], right);
            }
            drop_digit(instructions, &mut planes);
        }
        let error = self.error + (length / DIGIT) as i64 + 2;
        [left, right].map(|mut planes| {
            drop_digit(instructions, &mut planes);
            Bernstein::trimmed(planes, error)
        })
    }
}

vectorized! {
    /// Descends [`DIGIT`] rows of de Casteljau's triangle without halving. The first and last entry
    /// of each row go to the two edges, scaled as the final row is.
    fn add_neighbours(row: &mut Vec<i64>, left: &mut [i64], right: &mut [i64]) {
        for (unused, first) in (1..DIGIT + 1).rev().zip(left) {
            let last = row.len() - 1;
            (*first, right[last]) = (row[0] << unused, row[last] << unused);
            let entries = &mut row[..];
            for index in 0..last {
                entries[index] += entries[index + 1];
            }
            row.pop();
        }
    }
}

vectorized! {
    /// Divides by `2^DIGIT`, rounding down, and carries so that all digits are short again.
    fn drop_digit(planes: &mut Planes) {
        for digit in &mut planes[0] {
            *digit >>= DIGIT;
        }
        for index in 1..planes.len() {
            let (lower, upper) = planes.split_at_mut(index);
            for (carry, digit) in lower[index - 1].iter_mut().zip(&mut upper[0]) {
                let sum = *carry + *digit;
                (*carry, *digit) = (sum & MASK, sum >> DIGIT);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;

    #[test]
    fn every_family_halves_within_the_stated_error() {
        let mut random = Random::new(1);
        let mut row: Vec<Integer> =
            (0..75).map(|_| Integer::new(random.word() as i64).pow(3)).collect();
        let (given, mut exact) = (row.clone(), Vec::new());
        for level in 0..given.len() {
            exact.push(&row[0] >> level as u64);
            row = row.windows(2).map(|pair| &pair[0] + &pair[1]).collect();
        }
        for instructions in Instructions::available() {
            let [left, _] = Bernstein::new(&given).halves(instructions);
            for (index, value) in exact.iter().enumerate() {
                let digits = left.planes.iter().rev().map(|plane| Integer::new(plane[index]));
                let found = digits.fold(Integer::ZERO, |sum, digit| (sum << DIGIT as u64) + digit);
                assert!((found - value).abs() < Integer::new(left.error));
            }
        }
    }
}
