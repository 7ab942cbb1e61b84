//! Divisibility questions about all leading monomials at once, answered by intersecting bit sets.

use crate::poly::{Exponent, monomial};
use smallvec::SmallVec;

/// Sets grow by this many words, and are searched in such strides.
const STRIDE: usize = 4;

type Stride = [u64; STRIDE];

#[inline]
fn bits(words: &[u64]) -> impl Iterator<Item = usize> {
    let (mut next, mut rest) = (0, 0u64);
    std::iter::from_fn(move || {
        while rest == 0 {
            (rest, next) = (*words.get(next)?, next + 1);
        }
        let bit = (next - 1) * 64 + rest.trailing_zeros() as usize;
        rest &= rest - 1;
        Some(bit)
    })
}

/// A set of members of the basis.
#[derive(Clone, Default)]
pub struct Set(Vec<u64>);

impl Set {
    pub fn iter(&self) -> impl Iterator<Item = usize> {
        bits(&self.0)
    }

    pub fn last(&self) -> Option<usize> {
        let index = self.0.iter().rposition(|&word| word != 0)?;
        Some(index * 64 + self.0[index].ilog2() as usize)
    }

    pub fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }
}

/// For one variable: the exponents that occur, and for each the members that do not exceed it.
#[derive(Clone, Default)]
struct Levels {
    exponents: Vec<Exponent>,
    sets: Vec<Vec<u64>>,
}

impl Levels {
    /// How many levels are at most `exponent`.
    #[inline]
    fn reached(&self, exponent: Exponent) -> usize {
        match self.exponents.last() {
            Some(&last) if last as usize + 1 == self.exponents.len() => {
                exponent.min(last) as usize + 1
            }
            _ => self.exponents.partition_point(|&level| level <= exponent),
        }
    }
}

pub struct Leads {
    levels: Vec<Levels>,
    exponents: Vec<Exponent>,
    degrees: Vec<u64>,
    /// For each stride.
    least_degrees: Vec<u64>,
    /// The members whose leading monomial no later one divides.
    minimal: Set,
}

impl Leads {
    pub fn new(variables: usize) -> Leads {
        Leads {
            levels: vec![Levels::default(); variables],
            exponents: Vec::new(),
            degrees: Vec::new(),
            least_degrees: Vec::new(),
            minimal: Set::default(),
        }
    }

    pub fn count(&self) -> usize {
        self.degrees.len()
    }

    #[inline]
    pub fn get(&self, member: usize) -> &[Exponent] {
        &self.exponents[member * self.levels.len()..][..self.levels.len()]
    }

    pub fn minimal(&self) -> &Set {
        &self.minimal
    }

    pub fn push(&mut self, lead: &[Exponent]) {
        let mut minimal = std::mem::take(&mut self.minimal);
        self.remove_multiples(lead, &mut minimal);
        let (word, bit) = (self.count() / 64, 1 << (self.count() % 64));
        let words = (word + 1).next_multiple_of(STRIDE);
        for (levels, &exponent) in self.levels.iter_mut().zip(lead) {
            let level = levels.exponents.binary_search(&exponent).unwrap_or_else(|level| {
                let below = levels.sets[..level].last().cloned().unwrap_or_default();
                levels.exponents.insert(level, exponent);
                levels.sets.insert(level, below);
                level
            });
            levels.sets.iter_mut().for_each(|set| set.resize(words, 0));
            levels.sets[level..].iter_mut().for_each(|set| set[word] |= bit);
        }
        minimal.0.resize(words, 0);
        minimal.0[word] |= bit;
        self.minimal = minimal;
        self.exponents.extend_from_slice(lead);
        self.least_degrees.resize(words / STRIDE, u64::MAX);
        let least = &mut self.least_degrees[word / STRIDE];
        *least = monomial::degree(lead).min(*least);
        self.degrees.push(monomial::degree(lead));
    }

    /// The member that best reduces a monomial: the latest minimal divisor of least degree. Its
    /// multiplier tends to be in the last variables, whose products are mostly known already.
    pub fn reducer(&self, multiple: &[Exponent]) -> Option<usize> {
        let mut conditions = SmallVec::<[&[Stride]; 32]>::new();
        for (levels, &exponent) in self.levels.iter().zip(multiple) {
            let reached = levels.reached(exponent);
            if reached < levels.sets.len() {
                conditions.push(levels.sets[reached.checked_sub(1)?].as_chunks().0);
            }
        }
        let mut best = (u64::MAX, None);
        for (index, &words) in self.minimal.0.as_chunks().0.iter().enumerate() {
            if self.least_degrees[index] > best.0 {
                continue;
            }
            let intersect = |words: Stride, set: &&[Stride]| {
                std::array::from_fn(|word| words[word] & set[index][word])
            };
            for member in
                bits(&conditions.iter().fold(words, intersect)).map(|bit| index * STRIDE * 64 + bit)
            {
                if self.degrees[member] <= best.0 {
                    best = (self.degrees[member], Some(member));
                }
            }
        }
        best.1
    }

    /// Fills `divisors` with the members of `among` that divide a monomial.
    pub fn divisors(&self, multiple: &[Exponent], among: &Set, divisors: &mut Set) {
        divisors.0.clone_from(&among.0);
        for (levels, &exponent) in self.levels.iter().zip(multiple) {
            match levels.reached(exponent) {
                0 => return divisors.0.clear(),
                all if all == levels.sets.len() => {}
                some => divisors
                    .0
                    .iter_mut()
                    .zip(&levels.sets[some - 1])
                    .for_each(|(word, low)| *word &= low),
            }
        }
    }

    pub fn remove_multiples(&self, divisor: &[Exponent], members: &mut Set) {
        let mut kept: SmallVec<[u64; 64]> = smallvec::smallvec![0; members.0.len()];
        for variable in monomial::variables(divisor) {
            let levels = &self.levels[variable];
            if let Some(below) = levels.sets[..levels.reached(divisor[variable] - 1)].last() {
                kept.iter_mut().zip(below).for_each(|(word, lower)| *word |= lower);
            }
        }
        members.0.iter_mut().zip(kept.iter()).for_each(|(word, kept)| *word &= kept);
    }
}
