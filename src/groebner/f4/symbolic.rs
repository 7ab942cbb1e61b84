//! Symbolic preprocessing: from rows to be reduced to the pattern of a matrix.

use super::basis::{Basis, Member};
use super::leads::Set;
use super::monomials::{Key, Monomials};
use crate::control;
use crate::linear::{Group, Line, Matrix};
use crate::poly::{Exponent, MonomialOrder, monomial};
use rustc_hash::{FxHashMap, FxHashSet};

/// A matrix under construction. Its columns are still numbers of monomials, and groups list
/// theirs last first, so that they can grow.
pub struct Preprocessing<'a> {
    basis: &'a Basis,
    monomials: Monomials,
    groups: Vec<Group>,
    /// The group of each multiplier of each block.
    numbers: FxHashMap<(u32, Key), u32>,
    /// For each monomial.
    reducers: Vec<Option<Line>>,
    rows: Vec<Line>,
    multiplier: Vec<Exponent>,
}

impl<'a> Preprocessing<'a> {
    pub fn new(basis: &'a Basis) -> Preprocessing<'a> {
        Preprocessing {
            basis,
            monomials: basis.monomials.sibling(),
            groups: Vec::new(),
            numbers: FxHashMap::default(),
            reducers: Vec::new(),
            rows: Vec::new(),
            multiplier: Vec::new(),
        }
    }

    /// Adds as a row the terms of a block from a position on.
    pub fn add_tail(&mut self, block: u32, start: u32, offset: u32) {
        self.multiplier.clear();
        self.multiplier.resize(self.monomials.variables(), 0);
        let group = self.group(block, start, Key::default());
        self.rows.push(Line { group, start, offset, lead: None });
    }

    /// Adds the multiples of the pairs' members that lead in their lcms: for each lcm, one as its
    /// reducer and the others as rows.
    pub fn add_pairs(&mut self, pairs: impl Iterator<Item = [u32; 2]>) {
        let mut halves = FxHashSet::default();
        for pair in pairs {
            let [first, second] = pair.map(|member| self.basis.leads.get(member as usize));
            let lcm = self.monomials.insert(&monomial::lcm(first, second));
            halves.extend(pair.map(|member| (lcm, member)));
        }
        let mut halves = Vec::from_iter(halves);
        halves.sort_unstable_by_key(|&(lcm, member)| (lcm, !member));
        self.reducers.resize(self.monomials.count(), None);
        for (lcm, member) in halves {
            let line = self.multiple(self.basis.members[member as usize], lcm);
            match &mut self.reducers[lcm as usize] {
                Some(_) => self.rows.push(line),
                vacant => *vacant = Some(line),
            }
        }
    }

    /// The multiple of a member that leads in this monomial.
    fn multiple(&mut self, member: Member, lead: u32) -> Line {
        let exponents = self.monomials.get(lead).iter().zip(self.basis.monomials.get(member.lead));
        self.multiplier.clear();
        self.multiplier.extend(exponents.map(|(high, low)| high - low));
        let key = self.monomials.key(lead).over(self.basis.monomials.key(member.lead));
        let group = self.group(member.block, member.start, key);
        Line { group, start: member.start, offset: member.offset, lead: Some(lead) }
    }

    /// The group of a block and the current multiplier, with its columns from `start` on.
    fn group(&mut self, block: u32, start: u32, key: Key) -> u32 {
        let support = &self.basis.blocks[block as usize];
        let number = *self.numbers.entry((block, key)).or_insert_with(|| {
            self.groups.push(Group {
                source: block,
                first: support.len() as u32,
                columns: Vec::new(),
            });
            self.groups.len() as u32 - 1
        });
        let group = &mut self.groups[number as usize];
        if start < group.first {
            control::poll();
            let factors = &support[start as usize..group.first as usize];
            self.monomials.insert_products(
                (key, &self.multiplier),
                &self.basis.monomials,
                factors,
                &mut group.columns,
            );
            group.first = start;
        }
        number
    }

    /// Finds the reducers and sorts the columns. Also returns the monomials, and the number of
    /// that of each free column.
    pub fn finish(mut self, order: &MonomialOrder) -> (Matrix, Monomials, Vec<u32>) {
        let (mut number, mut scratch) = (0, Set::default());
        while number < self.monomials.count() {
            if number == self.reducers.len() {
                self.reducers.resize(self.monomials.count(), None);
            }
            if self.reducers[number].is_none()
                && let Some(member) =
                    self.basis.leads.reducer(self.monomials.get(number as u32), &mut scratch)
            {
                self.reducers[number] =
                    Some(self.multiple(self.basis.members[member], number as u32));
            }
            number += 1;
        }
        let Preprocessing { monomials, mut groups, reducers, mut rows, .. } = self;
        let (led, free): (Vec<u32>, Vec<u32>) = monomials
            .decreasing(order)
            .into_iter()
            .partition(|&number| reducers[number as usize].is_some());
        let mut columns = vec![0; monomials.count()];
        (0..)
            .zip(led.iter().chain(&free))
            .for_each(|(column, &number)| columns[number as usize] = column);
        let mut reducers: Vec<Line> =
            led.iter().filter_map(|&number| reducers[number as usize]).collect();
        for line in reducers.iter_mut().chain(&mut rows) {
            line.lead = line.lead.map(|number| columns[number as usize]);
        }
        // Rows with small leads meet the fewest reducers, so they are the ones to keep.
        rows.sort_by_key(|line| line.lead.map(|column| !column));
        for group in &mut groups {
            group.columns.reverse();
            group.columns.iter_mut().for_each(|entry| *entry = columns[*entry as usize]);
        }
        (Matrix { width: columns.len(), groups, reducers, rows }, monomials, free)
    }
}
