//! Chinese remaindering of many integers with one list of primes.

use super::{Integer, PrimeField, symmetric_residue};
use smallvec::SmallVec;

/// Up to this many primes are combined by a matrix product in words, and more by a tree.
const LEAF: usize = 124;

/// Distinct primes of at most [`Remaindering::PRIME_BITS`] bits.
pub struct Remaindering {
    /// For each prime, the inverse of the product of the others.
    weights: Vec<u64>,
    tree: Tree,
}

struct Tree {
    modulus: Integer,
    parts: Parts,
}

enum Parts {
    Halves(usize, Box<[Tree; 2]>),
    /// The primes in pairs, a lone one with 1. `words` has a row for each word of the result and
    /// in it an entry for each pair, from the modulus over that pair, then one from minus the modulus.
    Leaf {
        pairs: Vec<[u64; 2]>,
        words: Vec<u64>,
    },
}

impl Remaindering {
    /// Two such primes fit 58 bits, so that a leaf's sums of products fit 128.
    pub const PRIME_BITS: u32 = 29;

    pub fn new(fields: &[PrimeField]) -> Remaindering {
        let tree = Tree::new(fields);
        Remaindering { weights: tree.weights(fields, &Integer::ONE), tree }
    }

    pub fn modulus(&self) -> &Integer {
        &self.tree.modulus
    }

    pub fn weights(&self) -> &[u64] {
        &self.weights
    }

    /// An integer of at most about half the modulus in size, given for each prime its residue
    /// times that prime's weight.
    pub fn combine(&self, weighted: &[u64]) -> Integer {
        match self.tree.parts {
            Parts::Leaf { .. } => self.tree.combine(weighted),
            Parts::Halves(..) => symmetric_residue(&self.tree.combine(weighted), self.modulus()),
        }
    }
}

impl Tree {
    fn new(fields: &[PrimeField]) -> Tree {
        if fields.len() > LEAF {
            let middle = fields.len() / 4 * 2;
            let halves = [Tree::new(&fields[..middle]), Tree::new(&fields[middle..])];
            let modulus = &halves[0].modulus * &halves[1].modulus;
            return Tree { modulus, parts: Parts::Halves(middle, Box::new(halves)) };
        }
        let pairs: Vec<[u64; 2]> = fields
            .chunks(2)
            .map(|pair| [pair[0].prime(), pair.get(1).map_or(1, |it| it.prime())])
            .collect();
        let modulus =
            pairs.iter().fold(Integer::ONE, |product, [p, q]| product * Integer::from(p * q));
        let length = modulus.bits() / 64 + 1;
        let negative = (Integer::ONE << (64 * length)) - &modulus;
        let cofactors = pairs.iter().map(|[p, q]| &modulus / Integer::from(p * q));
        let columns: Vec<Vec<u64>> =
            cofactors.chain([negative]).map(|value| value.words()).collect();
        let row = |index: usize| {
            columns.iter().map(move |column| column.get(index).copied().unwrap_or(0))
        };
        Tree {
            modulus,
            parts: Parts::Leaf { words: (0..length as usize).flat_map(row).collect(), pairs },
        }
    }

    /// `outside` is congruent to the product of the primes beyond this tree.
    fn weights(&self, fields: &[PrimeField], outside: &Integer) -> Vec<u64> {
        let Parts::Halves(middle, halves) = &self.parts else {
            let weight = |&field: &PrimeField| {
                let others = fields.iter().filter(|&&other| other != field);
                field.inverse(others.fold(field.of_integer(outside), |product, other| {
                    field.multiply(product, other.prime())
                }))
            };
            return fields.iter().map(weight).collect();
        };
        let half = |side: usize, fields| {
            let outside = (outside * &halves[1 - side].modulus) % &halves[side].modulus;
            halves[side].weights(fields, &outside)
        };
        let (left, right) =
            rayon::join(|| half(0, &fields[..*middle]), || half(1, &fields[*middle..]));
        [left, right].concat()
    }

    /// An integer congruent to the sum of each value times the modulus over its prime.
    fn combine(&self, values: &[u64]) -> Integer {
        let (pairs, words) = match &self.parts {
            Parts::Leaf { pairs, words } => (pairs, words),
            Parts::Halves(middle, halves) => {
                let [left, right] = &**halves;
                return left.combine(&values[..*middle]) * &right.modulus
                    + right.combine(&values[*middle..]) * &left.modulus;
            }
        };
        let (mut factors, mut wraps) = ([0; LEAF / 2 + 1], 0.5);
        for ((factor, [p, q]), values) in factors.iter_mut().zip(pairs).zip(values.chunks(2)) {
            let sum = values[0] * q + values.get(1).map_or(0, |value| value * p);
            *factor = sum.min(sum.wrapping_sub(p * q));
            wraps += *factor as i64 as f64 / (p * q) as i64 as f64;
        }
        factors[pairs.len()] = wraps as u64;
        let (mut result, mut carry) = (SmallVec::<[u64; 64]>::new(), 0u128);
        for row in words.chunks_exact(pairs.len() + 1) {
            carry += row
                .iter()
                .zip(&factors)
                .map(|(&word, &factor)| u128::from(word) * u128::from(factor))
                .sum::<u128>();
            result.push(carry as u64);
            carry >>= 64;
        }
        let is_negative = result.last().is_some_and(|&word| (word as i64) < 0);
        let mut borrow = false;
        for word in result.iter_mut().filter(|_| is_negative) {
            (*word, borrow) =
                (word.wrapping_neg().wrapping_sub(borrow.into()), borrow || *word != 0);
        }
        Integer::from_words(is_negative, &result)
    }
}
