//! Runs a straight-line program on truncated power series, in every lane at once.

use super::ORDER;
use super::lanes::{Lanes, Pair};
use super::vector::Vector;
use crate::homotopy::program::{Group, ONE, Program};
use crate::number::float::{ComplexExt, Hardware};
use num_complex::Complex;
use std::array;

/// Coefficients of a power series in the step.
pub type Series<L> = [Pair<L>; ORDER + 1];

pub struct Evaluator<'a, L: Lanes> {
    program: &'a Program,
    terms: Vec<(u32, Complex<L::Scalar>)>,
    /// The caller sets the inputs; the products follow them.
    pub slots: Vec<Series<L>>,
    /// The linear combination of each group of the values.
    combinations: Vec<Series<L>>,
    zero: Pair<L>,
}

/// The coefficient of the given order in a product of series.
#[inline(always)]
fn convolve<L: Lanes>(left: &Series<L>, right: &Series<L>, order: usize) -> Pair<L> {
    let mut sum = left[0].times(&right[order]);
    for index in 1..order + 1 {
        sum = sum.plus_product(&left[index], &right[order - index]);
    }
    sum
}

impl<'a, L: Lanes> Evaluator<'a, L> {
    pub fn new(program: &'a Program, zero: &Pair<L>, bits: usize) -> Self {
        let series: Series<L> = array::from_fn(|_| zero.clone());
        let mut slots = vec![series.clone(); program.inputs() + program.products.len()];
        slots[ONE][0] = Pair::real(L::Rough::splat(1.0), bits);
        let round = |(slot, value): &(u32, _)| (*slot, Complex::from_gaussian(value, bits));
        Evaluator {
            program,
            terms: program.terms.iter().map(round).collect(),
            slots,
            combinations: vec![series; program.value_groups()],
            zero: zero.clone(),
        }
    }

    #[inline(always)]
    fn multiply(&mut self, products: std::ops::Range<usize>, order: usize) {
        let first = self.program.inputs() + products.start;
        for (slot, &[left, right]) in (first..).zip(&self.program.products[products]) {
            self.slots[slot][order] =
                convolve(&self.slots[left as usize], &self.slots[right as usize], order);
        }
    }

    #[inline(always)]
    fn combine(&self, group: &Group, order: usize) -> Pair<L> {
        let mut along = self.zero.clone();
        if group.real {
            for (slot, value) in &self.terms[group.terms.clone()] {
                along =
                    along.plus_scaled(&self.slots[*slot as usize][order], &L::broadcast(&value.re));
            }
            return along;
        }
        let mut across = self.zero.clone();
        for (slot, value) in &self.terms[group.terms.clone()] {
            let monomial = &self.slots[*slot as usize][order];
            along = along.plus_scaled(monomial, &L::broadcast(&value.re));
            across = across.plus_scaled(monomial, &L::broadcast(&value.im));
        }
        along.plus(&Pair { re: across.im.negative(), im: across.re })
    }

    /// Computes the coefficients of one order of the values, all lower orders being up to date.
    pub fn values(&mut self, order: usize, values: &mut [Pair<L>]) {
        assert!(order <= ORDER);
        L::Rough::enabled(
            #[inline(always)]
            || {
                let program = self.program;
                self.multiply(0..program.value_products, order);
                for (value, groups) in values.iter_mut().zip(&program.sums) {
                    let mut sum = self.zero.clone();
                    for index in groups.clone() {
                        let group = &program.groups[index];
                        self.combinations[index][order] = self.combine(group, order);
                        sum = sum.plus(&convolve(
                            &self.slots[group.factor],
                            &self.combinations[index],
                            order,
                        ));
                    }
                    *value = sum;
                }
            },
        )
    }

    /// Computes the Jacobian by rows, after the values of order 0.
    pub fn jacobian(&mut self, entries: &mut [Pair<L>]) {
        L::Rough::enabled(
            #[inline(always)]
            || {
                let program = self.program;
                self.multiply(program.value_products..program.products.len(), 0);
                for (entry, groups) in entries.iter_mut().zip(&program.sums[program.unknowns..]) {
                    let mut sum = self.zero.clone();
                    for group in &program.groups[groups.clone()] {
                        sum =
                            sum.plus_product(&self.slots[group.factor][0], &self.combine(group, 0));
                    }
                    *entry = sum;
                }
            },
        )
    }

    /// For each value, the sum of the moduli of its terms when the inputs have these moduli.
    #[inline(always)]
    pub fn magnitudes(&self, mut moduli: Vec<L::Rough>) -> Vec<L::Rough> {
        let program = self.program;
        for &[left, right] in &program.products[..program.value_products] {
            moduli.push(moduli[left as usize].mul(moduli[right as usize]));
        }
        let mut totals = vec![L::Rough::splat(0.0); program.unknowns];
        for (total, groups) in totals.iter_mut().zip(&program.sums) {
            for group in &program.groups[groups.clone()] {
                let mut sum = L::Rough::splat(0.0);
                for (slot, value) in &self.terms[group.terms.clone()] {
                    sum =
                        moduli[*slot as usize].fused(L::Rough::splat(value.rough().l1_norm()), sum);
                }
                *total = sum.fused(moduli[group.factor], *total);
            }
        }
        totals
    }
}
