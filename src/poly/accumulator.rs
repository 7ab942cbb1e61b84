//! A running sum of multiples of polynomials that gives up its terms from the largest down.
//!
//! Like terms meet in a hash table, so only distinct monomials pass through the heap.

use super::monomial::{self, Exponent};
use super::{Builder, Element, Polynomial, PolynomialRing};
use crate::control;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

const VACANT: u32 = u32::MAX;

/// A sum in progress. The relations of a quotient ring apply only in [`Accumulator::finish`].
pub struct Accumulator<'a> {
    ring: &'a PolynomialRing,
    exponents: Vec<Exponent>,
    /// `Some` exactly for the monomials that are in the heap.
    coefficients: Vec<Option<Element>>,
    /// Open addressing over the monomials' numbers, at most half full.
    slots: Vec<u32>,
    heap: Vec<u32>,
}

impl<'a> Accumulator<'a> {
    pub fn new(ring: &'a PolynomialRing) -> Accumulator<'a> {
        Accumulator {
            ring,
            exponents: Vec::with_capacity(16 * ring.variable_count().min(16)),
            coefficients: Vec::with_capacity(16),
            slots: vec![VACANT; 32],
            heap: Vec::with_capacity(16),
        }
    }

    pub fn add(&mut self, polynomial: &Polynomial) {
        for (exponents, coefficient) in polynomial.terms() {
            self.exponents.extend_from_slice(exponents);
            match self.last_coefficient() {
                Some(sum) => *sum += &*coefficient,
                absent => *absent = Some(coefficient.into_owned()),
            }
        }
    }

    /// Adds `factor * shift * polynomial`, leaving out the polynomial's first `skip` terms.
    pub fn add_multiple(
        &mut self,
        factor: &Element,
        shift: &[Exponent],
        polynomial: &Polynomial,
        skip: usize,
    ) {
        for index in skip..polynomial.len() {
            control::poll();
            monomial::push_product(&mut self.exponents, shift, polynomial.monomial(index));
            match (self.last_coefficient(), &*polynomial.coefficient(index)) {
                (Some(sum), coefficient) => sum.add_product(factor, coefficient),
                (absent, coefficient) => *absent = Some(factor * coefficient),
            }
        }
    }

    /// Multiplies the whole sum by a nonzero factor.
    pub fn scale(&mut self, factor: &Element) {
        for &number in &self.heap {
            if let Some(coefficient) = &mut self.coefficients[number as usize] {
                *coefficient *= factor;
            }
        }
    }

    /// Removes the leading term and returns its coefficient, with its monomial in `exponents`.
    pub fn pop(&mut self, exponents: &mut Vec<Exponent>) -> Option<Element> {
        while !self.heap.is_empty() {
            let number = self.heap.swap_remove(0);
            self.sift_down();
            if let Some(coefficient) =
                self.coefficients[number as usize].take().filter(|c| !c.is_zero())
            {
                exponents.clear();
                exponents.extend_from_slice(self.monomial(number));
                return Some(coefficient);
            }
        }
        None
    }

    pub fn finish(mut self) -> Polynomial {
        let mut builder = Builder::with_capacity(self.ring, self.heap.len());
        let mut exponents = Vec::new();
        while let Some(coefficient) = self.pop(&mut exponents) {
            control::poll();
            builder.push(&exponents, coefficient);
        }
        builder.finish_sorted().reduced()
    }

    fn monomial(&self, number: u32) -> &[Exponent] {
        let count = self.ring.variable_count();
        &self.exponents[number as usize * count..][..count]
    }

    /// The slot that holds this monomial's number or that of an equal one, else a vacant slot.
    fn slot_of(&self, number: u32) -> usize {
        let (exponents, mask) = (self.monomial(number), self.slots.len() - 1);
        let mut slot = FxBuildHasher.hash_one(exponents) as usize & mask;
        while self.slots[slot] != VACANT && !self.monomial(self.slots[slot]).iter().eq(exponents) {
            slot = (slot + 1) & mask;
        }
        slot
    }

    /// The coefficient of the monomial that was just appended to `exponents`, which the caller must fill.
    fn last_coefficient(&mut self) -> &mut Option<Element> {
        let fresh = self.coefficients.len() as u32;
        let slot = self.slot_of(fresh);
        let mut number = self.slots[slot];
        if number == VACANT {
            (self.slots[slot], number) = (fresh, fresh);
            self.coefficients.push(None);
            if 2 * self.coefficients.len() > self.slots.len() {
                self.grow();
            }
        } else {
            self.exponents.truncate(fresh as usize * self.ring.variable_count());
        }
        if self.coefficients[number as usize].is_none() {
            self.heap.push(number);
            self.sift_up(self.heap.len() - 1);
        }
        &mut self.coefficients[number as usize]
    }

    fn grow(&mut self) {
        control::reserve(8 * self.exponents.len() as u128 + 64 * self.coefficients.len() as u128);
        self.slots = vec![VACANT; 4 * self.slots.len()];
        for number in 0..self.coefficients.len() as u32 {
            let slot = self.slot_of(number);
            self.slots[slot] = number;
        }
    }

    fn exceeds(&self, first: usize, second: usize) -> bool {
        self.ring
            .order()
            .compare(self.monomial(self.heap[first]), self.monomial(self.heap[second]))
            .is_gt()
    }

    fn sift_up(&mut self, mut position: usize) {
        while position > 0 && self.exceeds(position, (position - 1) / 2) {
            self.heap.swap(position, (position - 1) / 2);
            position = (position - 1) / 2;
        }
    }

    /// Sinks the root to a leaf and lets it rise again, which halves the comparisons.
    fn sift_down(&mut self) {
        let mut position = 0;
        while 2 * position + 1 < self.heap.len() {
            let left = 2 * position + 1;
            let child =
                left + usize::from(left + 1 < self.heap.len() && self.exceeds(left + 1, left));
            self.heap.swap(position, child);
            position = child;
        }
        self.sift_up(position);
    }
}
