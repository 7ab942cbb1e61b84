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
const PRODUCTS: usize = 1 << 16;
/// The least work for one thread: products to look up, and monomials to find divisors of.
const PRODUCT_SHARE: usize = 1 << 12;
const DIVISOR_SHARE: usize = 256;

/// Products that still have to become columns.
struct Request {
    block: u32,
    positions: Range<u32>,
    /// Where in the list of columns they go.
    place: u32,
    /// The multiplier is a monomial of the matrix over one of the basis, or else 1.
    quotient: Option<[u32; 2]>,
    key: Key,
}

/// A matrix under construction, whose columns are still numbers of monomials.
pub struct Preprocessing<'a> {
    basis: &'a Basis,
    monomials: Monomials,
    /// Each group has room for all positions of its block.
    matrix: Matrix,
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
        if number == fresh {
            let end = self.basis.blocks[block as usize].len();
            columns.resize(columns.len() + end, 0);
            let place = u32::try_from(columns.len()).unwrap_or_else(|_| {
                control::refuse("a matrix would have more than 2^32 distinct entries")
            });
            groups.push(Group { source: block, first: end as u32, end: end as u32, place });
        }
        let group = &mut groups[number as usize];
        if let Some(more) = group.first.checked_sub(start).filter(|&more| more > 0) {
            let (positions, quotient) = (start..group.first, lead.map(|lead| [lead, member.lead]));
            (group.first, group.place) = (start, group.place - more);
            self.requests.push(Request { block, positions, place: group.place, quotient, key });
            self.requested += more as usize;
            if self.requested >= PRODUCTS {
                self.serve();
            }
        }
        Line { group: number, start, offset }
    }

    fn serve(&mut self) {
        control::poll();
        let Preprocessing { basis, monomials, requests, .. } = self;
        let factors = |request: &Request| {
            &basis.blocks[request.block as usize]
                [request.positions.start as usize..request.positions.end as usize]
        };
        let look_up = |requests: &[Request]| {
            let products = requests.iter().flat_map(|request| {
                factors(request)
                    .iter()
                    .map(|&factor| request.key.times(basis.monomials.key(factor)))
            });
            let mut keys =
                Vec::with_capacity(requests.iter().map(|request| request.positions.len()).sum());
            products.for_each(|key| keys.push(key));
            monomials.find_all(&keys)
        };
        let share = requests.len().div_ceil((self.requested / PRODUCT_SHARE).max(1)).max(1);
        let known: Vec<Vec<u32>> = if share >= requests.len() {
            vec![look_up(requests)]
        } else {
            requests.par_chunks(share).map(look_up).collect()
        };
        let mut multiplier = vec![0; monomials.variables()];
        for (requests, known) in requests.chunks(share).zip(known) {
            let mut rest = &known[..];
            for request in requests {
                let columns =
                    &mut self.matrix.columns[request.place as usize..][..request.positions.len()];
                columns.copy_from_slice(rest.split_off(..columns.len()).unwrap_or_default());
                if !columns.contains(&Monomials::ABSENT) {
                    continue;
                }
                match request.quotient {
                    Some([high, low]) => multiplier
                        .iter_mut()
                        .zip(monomials.get(high).iter().zip(basis.monomials.get(low)))
                        .for_each(|(slot, (high, low))| *slot = high - low),
                    None => multiplier.fill(0),
                }
                for (column, &factor) in
                    columns.iter_mut().zip(factors(request)).filter(|it| *it.0 == Monomials::ABSENT)
                {
                    *column = monomials.insert_product(
                        (request.key, &multiplier),
                        &basis.monomials,
                        factor,
                    );
                }
            }
        }
        requests.clear();
        self.requested = 0;
    }

    /// Finds the reducers and sorts the columns. Also returns the monomial of each free column.
    pub fn finish(mut self, order: &MonomialOrder) -> (Matrix, Monomials) {
        let mut done = 0;
        self.serve();
        while done < self.monomials.count() {
            let wave = done..self.monomials.count().min(done + PRODUCTS);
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
            .par_chunks_mut(PRODUCTS)
            .for_each(|part| part.iter_mut().for_each(|entry| *entry = columns[*entry as usize]));
        let mut kept = monomials.sibling();
        free.iter().for_each(|&number| _ = kept.insert_from(&monomials, number));
        (matrix, kept)
    }
}
