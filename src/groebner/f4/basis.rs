//! The polynomials of a run, stored in blocks.

use super::blocks::Shape;
use super::leads::Leads;
use super::monomials::Monomials;
use crate::control::Random;
use crate::groebner::Supports;
use crate::poly::monomial;

/// A monic polynomial: a leading monomial, and the monomials of a block from `start` on.
#[derive(Clone, Copy)]
pub struct Member {
    pub lead: u32,
    pub block: u32,
    pub start: u32,
    /// Where the block's coefficients hold those of the tail.
    pub offset: u32,
    /// Whether the block has no other row.
    pub is_alone: bool,
}

impl Member {
    /// All of a polynomial of the input, as a tail.
    pub fn input(block: u32) -> Member {
        Member { lead: 0, block, start: 0, offset: 0, is_alone: true }
    }
}

pub struct Basis {
    pub monomials: Monomials,
    /// The monomials of each block.
    pub blocks: Vec<Vec<u32>>,
    pub members: Vec<Member>,
    pub leads: Leads,
}

impl Basis {
    /// No members yet, and each polynomial of the input as a block.
    pub fn new(input: &Supports, random: &mut Random) -> Basis {
        let mut monomials = Monomials::new(input.variables, random);
        let width = input.variables.max(1);
        let mut numbers = vec![None; input.table.len() / width + 1];
        let mut number = |(&start, exponents): (&u32, _)| {
            *numbers[start as usize / width].get_or_insert_with(|| monomials.insert(exponents))
        };
        let blocks = (0..input.count())
            .map(|index| {
                input.starts[index].iter().zip(input.monomials(index)).map(&mut number).collect()
            })
            .collect();
        Basis { monomials, blocks, members: Vec::new(), leads: Leads::new(input.variables) }
    }

    /// Stores the support of new rows, and returns them. `free` has the monomial of each column.
    pub fn add_block(&mut self, shape: &Shape, free: &Monomials) -> Vec<Member> {
        let (block, mut end) = (self.blocks.len() as u32, 0);
        self.blocks.push(
            shape.columns.iter().map(|&column| self.monomials.insert_from(free, column)).collect(),
        );
        let member = |&(_, lead): &(u32, u32)| {
            let (start, offset) = (shape.start(lead) as u32, end);
            end += shape.columns.len() as u32 - start;
            Member {
                lead: self.monomials.insert_from(free, lead),
                block,
                start,
                offset,
                is_alone: shape.rows.len() == 1,
            }
        };
        shape.rows.iter().map(member).collect()
    }

    /// Puts multiples before their divisors, which then displace them from the minimal members.
    pub fn sort_for_insertion(&self, members: &mut [Member]) {
        members.sort_by_cached_key(|member| !monomial::degree(self.monomials.get(member.lead)));
    }

    pub fn push(&mut self, member: Member) {
        self.leads.push(self.monomials.get(member.lead));
        self.members.push(member);
    }
}
