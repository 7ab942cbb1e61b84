//! Interned monomials.
//!
//! A monomial is identified by its *key*, a random linear form in its exponents modulo the prime
//! `2^96 - 17`. The key of a product is thus a sum, and finding a product reads no exponents. Two
//! of `n` monomials share a key with chance below `n^2 / 2^97`.

use crate::control::{self, Random};
use crate::linear::prefetch;
use crate::poly::{Exponent, MonomialOrder, monomial};
use rayon::prelude::*;
use std::sync::Arc;

/// So many slots are fetched together.
const LOOKAHEAD: usize = 24;

/// The residue is in the high 96 bits, and the rest is zero.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Key(u128);

impl Key {
    const WRAP: u128 = 17 << 32;

    #[inline(always)]
    fn times(self, other: Key) -> Key {
        let (sum, wrapped) = self.0.overflowing_add(other.0);
        Key(sum.wrapping_add(u128::from(wrapped) * Key::WRAP))
    }

    #[inline]
    pub fn over(self, other: Key) -> Key {
        let (difference, wrapped) = self.0.overflowing_sub(other.0);
        Key(difference.wrapping_sub(u128::from(wrapped) * Key::WRAP))
    }
}

/// A set of monomials, numbered in the order of their arrival.
pub struct Monomials {
    /// The key of each variable.
    form: Arc<[Key]>,
    exponents: Vec<Exponent>,
    keys: Vec<Key>,
    /// Open addressing, at most half full: a key, with the monomial's number plus one below it.
    slots: Vec<u128>,
}

impl Monomials {
    pub const ABSENT: u32 = u32::MAX;

    pub fn new(variables: usize, random: &mut Random) -> Monomials {
        let form = (0..variables)
            .map(|_| Key(u128::from(random.word()) << 64 | u128::from(random.word() << 32)));
        Monomials {
            form: form.collect(),
            exponents: Vec::new(),
            keys: Vec::new(),
            slots: vec![0; 64],
        }
    }

    /// An empty set with the same keys.
    pub fn sibling(&self) -> Monomials {
        Monomials {
            form: self.form.clone(),
            exponents: Vec::new(),
            keys: Vec::new(),
            slots: vec![0; 64],
        }
    }

    pub fn count(&self) -> usize {
        self.keys.len()
    }

    pub fn variables(&self) -> usize {
        self.form.len()
    }

    #[inline]
    pub fn get(&self, number: u32) -> &[Exponent] {
        &self.exponents[number as usize * self.form.len()..][..self.form.len()]
    }

    #[inline]
    pub fn key(&self, number: u32) -> Key {
        self.keys[number as usize]
    }

    pub fn insert(&mut self, exponents: &[Exponent]) -> u32 {
        // The 96 bits times an exponent fit 127, and what spills over 96 is worth 17 times itself.
        let power = |(key, &exponent): (&Key, &Exponent)| {
            let product = (key.0 >> 32) * u128::from(exponent);
            Key(product << 32).times(Key((product >> 96) * Key::WRAP))
        };
        let key = self.form.iter().zip(exponents).map(power).fold(Key::default(), Key::times);
        self.intern(key, |table| table.extend_from_slice(exponents))
    }

    pub fn insert_from(&mut self, other: &Monomials, number: u32) -> u32 {
        self.intern(other.key(number), |table| table.extend_from_slice(other.get(number)))
    }

    /// Adds the products that [`Monomials::find_products`] left absent, and writes their numbers.
    pub fn insert_products(
        &mut self,
        multiplier: (Key, &[Exponent]),
        other: &Monomials,
        factors: &[u32],
        numbers: &mut [u32],
    ) {
        let mut absent = [(0, Key::default()); LOOKAHEAD];
        let mut places = 0..factors.len();
        while !places.is_empty() {
            let mut count = 0;
            for place in
                places.by_ref().filter(|&place| numbers[place] == Monomials::ABSENT).take(LOOKAHEAD)
            {
                let key = multiplier.0.times(other.key(factors[place]));
                prefetch(self.slots.as_ptr().wrapping_add(self.home(key)));
                prefetch(other.get(factors[place]).as_ptr());
                absent[count] = (place, key);
                count += 1;
            }
            for &(place, key) in &absent[..count] {
                numbers[place] = self.intern(key, |table| {
                    monomial::push_product(table, multiplier.1, other.get(factors[place]))
                });
            }
        }
    }

    /// Writes the number of a multiplier's product with each of some monomials of a sibling, or
    /// else [`Monomials::ABSENT`]. True if none is absent.
    pub fn find_products(
        &self,
        multiplier: Key,
        other: &Monomials,
        factors: &[u32],
        numbers: &mut [u32],
    ) -> bool {
        let (mut keys, mut is_complete) = ([Key::default(); LOOKAHEAD], true);
        for (factors, numbers) in factors.chunks(keys.len()).zip(numbers.chunks_mut(keys.len())) {
            for (key, &factor) in keys.iter_mut().zip(factors) {
                *key = multiplier.times(other.key(factor));
                prefetch(self.slots.as_ptr().wrapping_add(self.home(*key)));
            }
            for (number, &key) in numbers.iter_mut().zip(&keys) {
                *number = (self.slots[self.place(key)] as u32).wrapping_sub(1);
                is_complete &= *number != Monomials::ABSENT;
            }
        }
        is_complete
    }

    /// The slot that holds a key, or else the empty one where it belongs.
    #[inline(always)]
    fn place(&self, key: Key) -> usize {
        let mut place = self.home(key);
        while (self.slots[place] ^ key.0) >> 32 != 0 && self.slots[place] as u32 != 0 {
            place = (place + 1) & (self.slots.len() - 1);
        }
        place
    }

    #[inline(always)]
    fn home(&self, key: Key) -> usize {
        ((key.0 >> 64) as u64 >> (64 - self.slots.len().trailing_zeros())) as usize
    }

    #[inline(always)]
    fn intern(&mut self, key: Key, write: impl FnOnce(&mut Vec<Exponent>)) -> u32 {
        let place = self.place(key);
        (self.slots[place] as u32).checked_sub(1).unwrap_or_else(|| {
            write(&mut self.exponents);
            self.occupy(place, key)
        })
    }

    fn occupy(&mut self, place: usize, key: Key) -> u32 {
        self.keys.push(key);
        self.slots[place] = key.0 | self.keys.len() as u128;
        // Probes are shorter in an emptier table, which pays while it fits the cache.
        if self.keys.len() * if self.slots.len() < 1 << 16 { 4 } else { 2 } > self.slots.len() {
            if self.keys.len() >= 1 << 30 {
                control::refuse("a matrix would have more than 2^30 columns");
            }
            control::reserve(self.keys.len() as u128 * (80 + 4 * self.form.len() as u128));
            let larger = vec![0; 2 * self.slots.len()];
            for slot in
                std::mem::replace(&mut self.slots, larger).into_iter().filter(|&slot| slot != 0)
            {
                let place = self.place(Key(slot));
                self.slots[place] = slot;
            }
        }
        self.keys.len() as u32 - 1
    }

    /// All the numbers, largest monomial first.
    ///
    /// As many rows of the order's matrix as fit are packed into one integer for each monomial;
    /// only ties are compared in full.
    pub fn decreasing(&self, order: &MonomialOrder) -> Vec<u32> {
        let numbers = 0..self.count() as u32;
        let mut largest = vec![0; self.variables()];
        for number in numbers.clone() {
            largest
                .iter_mut()
                .zip(self.get(number))
                .for_each(|(bound, &exponent)| *bound = exponent.max(*bound));
        }
        let (mut form, mut offset, mut room) = (vec![0u128; self.variables()], 0u128, 96);
        for row in order.rows() {
            let reach = |&(variable, weight): &(usize, i64)| {
                u128::from(weight.unsigned_abs()) * u128::from(largest[variable])
            };
            let bits = 128 - row.iter().map(reach).sum::<u128>().leading_zeros();
            if bits > room {
                break;
            }
            room -= bits;
            for entry @ &(variable, weight) in row.iter().filter(|_| bits > 0) {
                form[variable] = form[variable].wrapping_add((weight as u128) << (32 + room));
                offset += if weight < 0 { reach(entry) << (32 + room) } else { 0 };
            }
        }
        let pack = |number: u32| {
            let terms = form
                .iter()
                .zip(self.get(number))
                .map(|(weight, &exponent)| weight.wrapping_mul(exponent.into()));
            !terms.fold(offset, u128::wrapping_add) >> 32 << 32 | u128::from(number)
        };
        let mut packed: Vec<u128> =
            numbers.into_par_iter().with_min_len(10_000).map(pack).collect();
        if packed.len() > 20_000 {
            packed.par_sort_unstable()
        } else {
            packed.sort_unstable()
        }
        for ties in packed.chunk_by_mut(|a, b| a >> 32 == b >> 32) {
            ties.sort_unstable_by(|&a, &b| order.compare(self.get(b as u32), self.get(a as u32)));
        }
        packed.into_iter().map(|packed| packed as u32).collect()
    }
}
