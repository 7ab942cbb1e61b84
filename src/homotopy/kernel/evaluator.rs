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
    terms: Vec<(u32, Complex<L::Constant>)>,
    /// The caller sets the inputs; the products follow them.
    pub slots: Vec<Series<L>>,
    /// The linear combination of each group of the values.
    combinations: Vec<Series<L>>,
    /// For each monomial, the part of the current order's coefficient that comes from lower orders.
    crossed: Vec<Pair<L>>,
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
        slots[ONE][0] = Pair::real(L::Rough::splat(1.0));
        let round = |(slot, value): &(u32, _)| {
            let value = Complex::<L::Scalar>::from_gaussian(value, bits);
            (*slot, Complex::new(L::constant(&value.re), L::constant(&value.im)))
        };
        Evaluator {
            program,
            terms: program.terms.iter().map(round).collect(),
            slots,
            combinations: vec![series; program.value_groups()],
            crossed: vec![zero.clone(); program.value_monomials],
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

    /// The monomials' coefficients of an order from 2 on, if those of the unknowns are zero.
    #[inline(always)]
    fn cross(&mut self, order: usize) {
        let (program, first) = (self.program, self.program.inputs());
        for ((slot, &[left, right]), crossed) in
            (first..).zip(&program.products).zip(&mut self.crossed)
        {
            let (is_left_product, is_right_product) =
                (left as usize >= first, right as usize >= first);
            let (left, right) = (&self.slots[left as usize], &self.slots[right as usize]);
            let mut sum = left[1].times(&right[order - 1]);
            for index in 2..order {
                sum = sum.plus_product(&left[index], &right[order - index]);
            }
            *crossed = sum.clone();
            if is_left_product {
                sum = sum.plus_product(&left[order], &right[0]);
            }
            if is_right_product {
                sum = sum.plus_product(&left[0], &right[order]);
            }
            self.slots[slot][order] = sum;
        }
    }

    /// Computes the coefficients of one order of the values. Above order 0, those of the unknowns
    /// must be zero, and all lower orders [complete](Self::complete).
    pub fn values(&mut self, order: usize, values: &mut [Pair<L>]) {
        assert!(order <= ORDER);
        L::Rough::enabled(
            #[inline(always)]
            || {
                let program = self.program;
                match order {
                    0 => self.multiply(0..program.value_monomials, 0),
                    1 => self.crossed.fill(self.zero.clone()),
                    _ => self.cross(order),
                }
                self.multiply(program.value_monomials..program.value_products, order);
                for (value, groups) in values.iter_mut().zip(&program.sums) {
                    let mut sum = self.zero.clone();
                    for index in groups.clone() {
                        let group = &program.groups[index];
                        self.combinations[index][order] =
                            if order == 1 { self.zero.clone() } else { self.combine(group, order) };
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

    /// Takes in the unknowns' coefficients of the order whose values were computed last.
    pub fn complete(&mut self, order: usize) {
        assert!(order <= ORDER);
        L::Rough::enabled(
            #[inline(always)]
            || {
                let program = self.program;
                for ((slot, &[left, right]), crossed) in
                    (program.inputs()..).zip(&program.products).zip(&self.crossed)
                {
                    let (left, right) = (&self.slots[left as usize], &self.slots[right as usize]);
                    self.slots[slot][order] = crossed
                        .plus_product(&left[0], &right[order])
                        .plus_product(&left[order], &right[0]);
                }
                for index in 0..self.combinations.len() {
                    self.combinations[index][order] = self.combine(&program.groups[index], order);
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
                    let value = Pair { re: L::broadcast(&value.re), im: L::broadcast(&value.im) };
                    sum = moduli[*slot as usize].fused(value.size(), sum);
                }
                *total = sum.fused(moduli[group.factor], *total);
            }
        }
        totals
    }
}
