//! A homotopy compiled to a straight-line program for its values and its Jacobian.
//!
//! The program has two parts. A table builds every monomial, once, as a product of two earlier
//! slots. Each value and each entry of the Jacobian is then a sum of groups, a group being a factor
//! that depends on time alone multiplied by a linear combination of monomials in the unknowns.

use super::equation::{Equation, Powers};
use crate::number::float::Gaussian;
use num_traits::Zero;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// The slot that holds the constant 1. The unknowns follow it, and then the inputs of the clock.
pub const ONE: usize = 0;

/// How the inputs after the unknowns depend on the time `t`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Clock {
    /// Two inputs, `t` and `1 - t`.
    Linear,
    /// This many inputs `exp(-rate * t)`, with rates that differ from path to path.
    Exponential(usize),
}

#[derive(Debug)]
pub struct Group {
    pub factor: usize,
    pub terms: Range<usize>,
    /// Whether all the coefficients are real, which halves the work.
    pub real: bool,
}

#[derive(Debug)]
pub struct Program {
    pub unknowns: usize,
    pub clock: Clock,
    /// The operands of each slot after the inputs.
    pub products: Vec<[u32; 2]>,
    /// The products begin with this many monomials of the values. Factors in the time follow,
    pub value_monomials: usize,
    /// up to here. The rest serve the Jacobian alone.
    pub value_products: usize,
    /// Slots with their coefficients.
    pub terms: Vec<(u32, Gaussian)>,
    pub groups: Vec<Group>,
    /// The groups of each value, then of each entry of the Jacobian by rows.
    pub sums: Vec<Range<usize>>,
}

impl Program {
    /// Compiles as many equations as unknowns. Later variables are the inputs of the clock.
    pub fn new(equations: &[Equation], clock: Clock) -> Program {
        let unknowns = equations.len();
        let (products, terms, groups, sums) = Default::default();
        let program = Program {
            unknowns,
            clock,
            products,
            value_monomials: 0,
            value_products: 0,
            terms,
            groups,
            sums,
        };
        let mut compiler = Compiler { program, slots: FxHashMap::default() };
        compiler.add_monomials(equations);
        compiler.program.value_monomials = compiler.program.products.len();
        compiler.add_sums(equations);
        compiler.program.value_products = compiler.program.products.len();
        let entries =
            equations.iter().flat_map(|row| (0..unknowns).map(|column| row.derivative(column)));
        let entries: Vec<Equation> = entries.collect();
        compiler.add_monomials(&entries);
        compiler.add_sums(&entries);
        compiler.program
    }

    /// The slot of the first product.
    pub fn inputs(&self) -> usize {
        let clock = match self.clock {
            Clock::Linear => 2,
            Clock::Exponential(count) => count,
        };
        1 + self.unknowns + clock
    }

    /// How many of the groups belong to the values.
    pub fn value_groups(&self) -> usize {
        self.sums[..self.unknowns].last().map_or(0, |groups| groups.end)
    }
}

struct Compiler {
    program: Program,
    slots: FxHashMap<Powers, u32>,
}

impl Compiler {
    /// The factor of a monomial in the time, or that in the unknowns.
    fn part(&self, powers: &Powers, of_time: bool) -> Powers {
        powers
            .iter()
            .filter(|&(variable, _)| (variable >= self.program.unknowns) == of_time)
            .collect()
    }

    /// Low degrees go first, so that higher monomials find their factors in the table.
    fn add_monomials(&mut self, sums: &[Equation]) {
        let terms = sums.iter().flat_map(Equation::terms);
        let mut monomials: Vec<Powers> =
            terms.map(|(powers, _)| self.part(powers, false)).collect();
        monomials.sort_by_key(Powers::degree);
        for monomial in &monomials {
            self.slot(monomial);
        }
    }

    fn add_sums(&mut self, sums: &[Equation]) {
        for sum in sums {
            let place = |(powers, value): &(Powers, Gaussian)| {
                let [factor, monomial] =
                    [true, false].map(|of_time| self.slot(&self.part(powers, of_time)));
                (factor, (monomial, value.clone()))
            };
            let terms = sum.terms().iter().map(place).collect();
            self.add_sum(terms);
        }
    }

    fn add_sum(&mut self, mut terms: Vec<(u32, (u32, Gaussian))>) {
        let program = &mut self.program;
        let first_group = program.groups.len();
        terms.sort_by_key(|&(factor, (slot, _))| (factor, slot));
        for group in terms.chunk_by(|left, right| left.0 == right.0) {
            let first_term = program.terms.len();
            program.terms.extend(group.iter().map(|(_, term)| term.clone()));
            program.groups.push(Group {
                factor: group[0].0 as usize,
                terms: first_term..program.terms.len(),
                real: group.iter().all(|(_, (_, value))| value.im.is_zero()),
            });
        }
        program.sums.push(first_group..program.groups.len());
    }

    fn known(&self, monomial: &Powers) -> Option<u32> {
        match monomial.iter().next() {
            None => Some(ONE as u32),
            Some((variable, _)) if monomial.degree() == 1 => Some(1 + variable as u32),
            Some(_) => self.slots.get(monomial).copied(),
        }
    }

    fn slot(&mut self, monomial: &Powers) -> u32 {
        if let Some(slot) = self.known(monomial) {
            return slot;
        }
        let one_short = monomial.iter().find_map(|(variable, _)| {
            Some([self.known(&monomial.lowered(variable))?, 1 + variable as u32])
        });
        let operands = one_short.unwrap_or_else(|| halves(monomial).map(|half| self.slot(&half)));
        let slot = (self.program.inputs() + self.program.products.len()) as u32;
        self.program.products.push(operands);
        self.slots.insert(monomial.clone(), slot);
        slot
    }
}

/// Two proper factors of a monomial of degree at least 2.
fn halves(monomial: &Powers) -> [Powers; 2] {
    let powers: Vec<(usize, u32)> = monomial.iter().collect();
    if let [(variable, exponent)] = powers[..] {
        return [exponent / 2, exponent.div_ceil(2)].map(|half| Powers::of(variable, half));
    }
    let (left, right) = powers.split_at(powers.len() / 2);
    [left, right].map(|half| half.iter().copied().collect())
}
