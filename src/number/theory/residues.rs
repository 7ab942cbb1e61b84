//! Arithmetic modulo a large odd number without division, in Montgomery's form.
//!
//! See Koç, Acar and Kaliski, "Analyzing and comparing Montgomery multiplication algorithms" (1996).

use smallvec::{SmallVec, smallvec};

use crate::number::Integer;

/// The words of `x * 2^(64 n) mod m`, lowest first, for a modulus `m` of `n` words.
pub(super) type Residue = SmallVec<[u64; 6]>;

pub(super) struct Residues<'a> {
    modulus: &'a Integer,
    words: Vec<u64>,
    /// `-1/m` modulo 2^64.
    negated_inverse: u64,
}

/// Adds in place, and gives the carry.
#[inline]
fn add_to(sum: &mut [u64], term: &[u64]) -> bool {
    sum.iter_mut().zip(term).fold(false, |carry, (word, &other)| {
        let carried;
        (*word, carried) = word.carrying_add(other, carry);
        carried
    })
}

/// Subtracts in place, and gives the borrow.
#[inline]
fn subtract_from(difference: &mut [u64], term: &[u64]) -> bool {
    difference.iter_mut().zip(term).fold(false, |borrow, (word, &other)| {
        let borrowed;
        (*word, borrowed) = word.borrowing_sub(other, borrow);
        borrowed
    })
}

impl Residues<'_> {
    pub fn new(modulus: &Integer) -> Residues<'_> {
        let words = modulus.words();
        // Each of Newton's steps doubles the three bits in which an odd number is its own inverse.
        let step = |inverse: u64, _| {
            inverse.wrapping_mul(2u64.wrapping_sub(words[0].wrapping_mul(inverse)))
        };
        let negated_inverse = (0..5).fold(words[0], step).wrapping_neg();
        Residues { modulus, words, negated_inverse }
    }

    /// The residue of a number that is not negative.
    pub fn residue(&self, number: &Integer) -> Residue {
        let shifted = (number << (64 * self.words.len() as u64)) % self.modulus;
        let mut residue = Residue::from_vec(shifted.words());
        residue.resize(self.words.len(), 0);
        residue
    }

    /// The gcd of the modulus and the number that the residue stands for.
    pub fn gcd(&self, residue: &Residue) -> Integer {
        Integer::from_words(false, residue).gcd(self.modulus)
    }

    /// Reduces a number below twice the modulus, whose top bit may have been carried out.
    #[inline]
    fn reduce(&self, number: &mut [u64], carry: bool) {
        if subtract_from(number, &self.words) && !carry {
            add_to(number, &self.words);
        }
    }

    pub fn plus(&self, left: &Residue, right: &Residue) -> Residue {
        let mut sum = Residue::from_slice(left);
        let carry = add_to(&mut sum, right);
        self.reduce(&mut sum, carry);
        sum
    }

    pub fn minus(&self, left: &Residue, right: &Residue) -> Residue {
        let mut difference = Residue::from_slice(left);
        if subtract_from(&mut difference, right) {
            add_to(&mut difference, &self.words);
        }
        difference
    }

    pub fn times(&self, left: &Residue, right: &Residue) -> Residue {
        let mut product: Residue = smallvec![0; self.words.len()];
        // With the length a constant, the loops unroll.
        match product.len() {
            2 => self.multiply(&mut product[..2], left, right),
            3 => self.multiply(&mut product[..3], left, right),
            4 => self.multiply(&mut product[..4], left, right),
            _ => self.multiply(&mut product, left, right),
        }
        product
    }

    #[inline(always)]
    fn multiply(&self, product: &mut [u64], left: &[u64], right: &[u64]) {
        let length = product.len();
        let (left, right, modulus) = (&left[..length], &right[..length], &self.words[..length]);
        let mut top = false;
        for &factor in right {
            let (lowest, mut carry) = left[0].carrying_mul_add(factor, product[0], 0);
            let multiple = lowest.wrapping_mul(self.negated_inverse);
            let (_, mut excess) = modulus[0].carrying_mul_add(multiple, lowest, 0);
            for place in 1..length {
                let word;
                (word, carry) = left[place].carrying_mul_add(factor, product[place], carry);
                (product[place - 1], excess) =
                    modulus[place].carrying_mul_add(multiple, word, excess);
            }
            (product[length - 1], top) = carry.carrying_add(excess, top);
        }
        self.reduce(product, top);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;

    #[test]
    fn arithmetic_agrees_with_that_of_integers() {
        let mut random = Random::new(1);
        for bits in [63, 64, 65, 128, 129, 192, 256, 448, 500] {
            let modulus = (Integer::ONE << bits) - Integer::new(2 * random.between(0, 99) + 1);
            let ring = Residues::new(&modulus);
            for _ in 0..20 {
                let [a, b] = [(); 2].map(|()| Integer::random_below(&modulus, &mut random));
                let (left, right) = (ring.residue(&a), ring.residue(&b));
                assert_eq!(ring.times(&left, &right), ring.residue(&(&a * &b)));
                assert_eq!(ring.plus(&left, &right), ring.residue(&(&a + &b)));
                assert_eq!(ring.minus(&left, &right), ring.residue(&(a - b + &modulus)));
            }
        }
    }
}
