//! Symbolic preprocessing: from rows to be reduced to the pattern of a matrix.
//!
//! Searches for divisors and for known products only read, and run on all threads. What they did
//! not find is then added in a fixed order.

use super::basis::{Basis, Member};
use super::monomials::{Key, Monomials};
use crate::control;
use crate::linear::{Group, Line, Matrix};
use crate::poly::{MonomialOrder, monomial};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

/// Products are looked up once this many wait. More would repeat the same new monomials.
const PRODUCTS_PER_MONOMIAL: usize = 12;
/// The least work for one thread: columns to look up or renumber, and monomials to find divisors of.
const SHARE: usize = 1 << 14;
const DIVISOR_SHARE: usize = 256;

/// Products that still have to become columns.
struct Request {
    group: u32,
    positions: Range<u32>,
    /// The multiplier is a monomial of the matrix over one of the basis, or else 1.
    quotient: Option<[u32; 2]>,
    key: Key,
}

/// A matrix under construction, whose columns are still numbers of monomials.
pub struct Preprocessing<'a> {
    basis: &'a Basis,
    monomials: Monomials,
    matrix: Matrix,
    /// For each group, the first position that it has room for.
    floors: Vec<u32>,
    /// The group of each multiplier of each block with several rows.
    groups: FxHashMap<(u32, Key), u32>,
    /// For each monomial.
    reducers: Vec<Option<Line>>,
    requests: Vec<Request>,
    requested: usize,
}

impl<'a> Preprocessing<'a> {
    pub fn new(basis: &'a Basis) -> Preprocessing<'a> {
        let (monomials, matrix) = (basis.monomials.sibling(), Matrix::default());
        Preprocessing {
            basis,
            monomials,
            matrix,
            floors: Vec::new(),
            groups: FxHashMap::default(),
            reducers: Vec::new(),
            requests: Vec::new(),
            requested: 0,
        }
    }

    /// Adds a member's tail as a row.
    pub fn add_tail(&mut self, member: Member) {
        let line = self.multiple(member, None);
        self.matrix.rows.push((line, None));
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
        halves.sort_unstable();
        self.reducers.resize(self.monomials.count(), None);
        for (lcm, member) in halves {
            let line = self.multiple(self.basis.members[member as usize], Some(lcm));
            match &mut self.reducers[lcm as usize] {
                Some(_) => self.matrix.rows.push((line, Some(lcm))),
                vacant => *vacant = Some(line),
            }
        }
    }

    /// The multiple of a member that leads in this monomial, or else the member itself.
    fn multiple(&mut self, member: Member, lead: Option<u32>) -> Line {
        let Member { block, start, offset, .. } = member;
        let key = lead.map_or(Key::default(), |lead| {
            self.monomials.key(lead).over(self.basis.monomials.key(member.lead))
        });
        let Matrix { groups, columns, .. } = &mut self.matrix;
        let fresh = groups.len() as u32;
        let number =
            if member.is_alone { fresh } else { *self.groups.entry((block, key)).or_insert(fresh) };
        let end = self.basis.blocks[block as usize].len() as u32;
        if number == fresh {
            groups.push(Group { source: block, first: end, end, place: 0 });
            self.floors.push(end);
        }
        let (group, floor) = (&mut groups[number as usize], &mut self.floors[number as usize]);
        if start < *floor {
            // Room for three times the positions, unless no other row can ask for more.
            *floor = if member.is_alone {
                start
            } else {
                end.saturating_sub((end - start).saturating_mul(3).max(64))
            };
            let known = group.places(group.first, end);
            columns.resize(columns.len() + (group.first - *floor) as usize, 0);
            group.place = columns.len() as u32;
            columns.extend_from_within(known);
            if columns.len() > u32::MAX as usize {
                control::refuse("a matrix would have more than 2^32 distinct entries");
            }
        }
        if let Some(more) = group.first.checked_sub(start).filter(|&more| more > 0) {
            let (positions, quotient) = (start..group.first, lead.map(|lead| [lead, member.lead]));
            (group.first, group.place) = (start, group.place - more);
            self.requests.push(Request { group: number, positions, quotient, key });
            self.requested += more as usize;
            if self.requested
                >= (PRODUCTS_PER_MONOMIAL * self.monomials.count()).clamp(SHARE, 1 << 18)
            {
                self.serve();
            }
        }
        Line { group: number, start, offset }
    }

    fn serve(&mut self) {
        let Preprocessing {
            basis,
            monomials,
            requests,
            matrix: Matrix { groups, columns, .. },
            ..
        } = self;
        let places = |request: &Request| {
            groups[request.group as usize].places(request.positions.start, request.positions.end)
        };
        let factors = |request: &Request| {
            let support = &basis.blocks[groups[request.group as usize].source as usize];
            &support[request.positions.start as usize..request.positions.end as usize]
        };
        requests.sort_by_cached_key(|request| places(request).start);
        let (mut rest, mut cut) = (&mut columns[..], 0);
        let mut tasks = Vec::with_capacity(requests.len());
        for request in &*requests {
            let places = places(request);
            let (taken, later) = rest[places.start - cut..].split_at_mut(places.len());
            (rest, cut) = (later, places.end);
            tasks.push((request, taken, false));
        }
        let share = tasks.len() / (self.requested / SHARE).max(1);
        tasks.par_iter_mut().with_min_len(share).for_each(|(request, columns, is_complete)| {
            control::poll();
            *is_complete =
                monomials.find_products(request.key, &basis.monomials, factors(request), columns);
        });
        let mut multiplier = vec![0; monomials.variables()];
        for (request, columns, _) in tasks.into_iter().filter(|task| !task.2) {
            control::poll();
            multiplier.fill(0);
            if let Some([high, low]) = request.quotient {
                let exponents = monomials.get(high).iter().zip(basis.monomials.get(low));
                multiplier
                    .iter_mut()
                    .zip(exponents)
                    .for_each(|(slot, (high, low))| *slot = high - low);
            }
            let multiplier = (request.key, &multiplier[..]);
            monomials.insert_products(multiplier, &basis.monomials, factors(request), columns);
        }
        requests.clear();
        self.requested = 0;
    }

    /// Finds the reducers and sorts the columns. Also returns the monomial of each free column.
    pub fn finish(mut self, order: &MonomialOrder) -> (Matrix, Monomials) {
        let mut done = 0;
        self.serve();
        while done < self.monomials.count() {
            let wave = done..self.monomials.count();
            done = wave.end;
            self.reducers.resize(self.monomials.count(), None);
            let search = |number: usize| {
                self.reducers[number]
                    .is_none()
                    .then(|| self.basis.leads.reducer(self.monomials.get(number as u32)))?
            };
            let members: Vec<Option<usize>> =
                wave.clone().into_par_iter().with_min_len(DIVISOR_SHARE).map(search).collect();
            for (number, member) in wave.zip(members) {
                if let Some(member) = member {
                    self.reducers[number] =
                        Some(self.multiple(self.basis.members[member], Some(number as u32)));
                }
            }
            self.serve();
        }
        let Preprocessing { monomials, mut matrix, reducers, .. } = self;
        let (led, free): (Vec<u32>, Vec<u32>) = monomials
            .decreasing(order)
            .into_iter()
            .partition(|&number| reducers[number as usize].is_some());
        let mut columns = vec![0; monomials.count().max(1)];
        (0..)
            .zip(led.iter().chain(&free))
            .for_each(|(column, &number)| columns[number as usize] = column);
        matrix.width = monomials.count();
        matrix.reducers = led.iter().filter_map(|&number| reducers[number as usize]).collect();
        matrix
            .rows
            .iter_mut()
            .for_each(|(_, lead)| *lead = lead.map(|number| columns[number as usize]));
        // Rows with small leads meet the fewest reducers, so they are the ones to keep.
        matrix.rows.sort_by_key(|(_, lead)| lead.map(|column| !column));
        matrix
            .columns
            .par_chunks_mut(4 * SHARE)
            .for_each(|part| part.iter_mut().for_each(|entry| *entry = columns[*entry as usize]));
        let mut kept = monomials.sibling();
        free.iter().for_each(|&number| _ = kept.insert_from(&monomials, number));
        (matrix, kept)
    }
}
