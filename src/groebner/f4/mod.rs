//! Faugère's F4 modulo a prime below 2^32 (Cox, Little and O'Shea, section 10.3).
//!
//! Each step reduces all pairs of least degree as one matrix. The rows of its echelon form join
//! the basis as dense blocks, so that later matrices hash each multiple of a block once, and apply
//! it as a dense panel.

mod basis;
mod blocks;
mod hilbert;
mod leads;
mod monomials;
mod pairs;
mod recording;
mod symbolic;

use super::{HilbertNumerator, Image, Supports, Trace};
use crate::control::{self, Random};
use crate::linear::{Effort, Instance, Kernel, Sampling};
use crate::poly::{MonomialOrder, monomial};
use basis::{Basis, Member};
use blocks::Row;
use hilbert::Shortfall;
use pairs::{Cofactor, Job, Queue};
use rayon::prelude::*;
use recording::{Recording, Step};
use symbolic::Preprocessing;

/// From this many members on, a step is likely to use all threads.
const LARGE_BASIS: usize = 100;
/// The most members whose pairs are sought together, and the fewest for one thread.
const ADMITTED: usize = 512;
const MEMBER_SHARE: usize = 16;

/// The members of the reduced basis that are free of the `eliminated` variables, monic and by
/// increasing leading monomial. The generators' terms may come in
/// any order.
///
/// Pairs are taken by their weight. `series` is the Hilbert numerator for those weights, if the
/// generators are homogeneous and it is known. The chance of a wrong result is below 2^-41.
pub fn basis(
    generators: Image,
    order: &MonomialOrder,
    weights: &[i64],
    series: Option<&HilbertNumerator>,
    eliminated: &[usize],
    trace: &mut Trace,
) -> Image {
    let mut queue = Queue::default();
    for index in 0..generators.supports.count() {
        queue.push(generators.supports.degree(index, weights), Job::Generator(index as u32));
    }
    let mut shortfall = series.map(|series| Shortfall::new(series, weights));
    let mut run = Run::new(generators, order, trace);
    if run.advance(&mut queue, &mut shortfall, weights, LARGE_BASIS) {
        return run.reduced(eliminated);
    }
    // From within the pool, sharing work wakes one thread instead of all and then this one.
    rayon::scope(|_| {
        run.advance(&mut queue, &mut shortfall, weights, usize::MAX);
        run.reduced(eliminated)
    })
}

/// The reduced basis of the ideal of a Gröbner basis whose members are monic, their terms in order.
pub fn interreduce(basis: Image, order: &MonomialOrder, trace: &mut Trace) -> Image {
    let mut run = Run::new(basis, order, trace);
    run.adopt_blocks(run.basis.blocks.len());
    run.reduced(&[])
}

/// The remainders of the polynomials from `count` on by those before, which are a basis as for
/// [`interreduce`]. Some may be empty.
pub fn normal_forms(input: Image, count: usize, order: &MonomialOrder, trace: &mut Trace) -> Image {
    let mut run = Run::new(input, order, trace);
    run.adopt_blocks(count);
    let blocks = count as u32..run.basis.blocks.len() as u32;
    run.reduce_tails(blocks.map(Member::input).collect(), false)
}

struct Run<'a> {
    kernel: Kernel,
    order: &'a MonomialOrder,
    basis: Basis,
    /// The coefficients of each block.
    sources: Vec<Vec<i32>>,
    random: Random,
    matrices: u32,
    trace: &'a mut Trace,
    steps: Vec<Step>,
}

impl<'a> Run<'a> {
    fn new(input: Image, order: &'a MonomialOrder, trace: &'a mut Trace) -> Run<'a> {
        let mut random = Random::for_input(&(input.field, &input.residues, &input.supports.table));
        let (kernel, basis) = (Kernel::new(input.field), Basis::new(&input.supports, &mut random));
        let sources = recording::sources(&kernel, input.residues);
        Run { kernel, order, basis, sources, random, matrices: 0, trace, steps: Vec::new() }
    }

    /// Makes members of the input's first polynomials.
    fn adopt_blocks(&mut self, count: usize) {
        let blocks = (0..).zip(&self.basis.blocks[..count]);
        let mut members: Vec<Member> = blocks
            .map(|(block, support)| Member {
                lead: support[0],
                block,
                start: 1,
                offset: 1,
                is_alone: true,
            })
            .collect();
        self.basis.sort_for_insertion(&mut members);
        members.into_iter().for_each(|member| self.basis.push(member));
    }

    /// Takes steps until the basis has `size` members. True if it was complete before that.
    fn advance(
        &mut self,
        queue: &mut Queue,
        shortfall: &mut Option<Shortfall>,
        weights: &[i64],
        size: usize,
    ) -> bool {
        while self.basis.members.len() < size {
            let Some((degree, jobs)) = queue.pop(&self.basis.leads) else { return true };
            let rank = match shortfall.as_ref().map(Shortfall::first) {
                Some(None) => return true,
                Some(Some((first, _))) if first > degree => continue,
                Some(Some((_, count))) => count,
                None => usize::MAX,
            };
            control::progress(|| {
                format!("degree {degree}, {} pairs left", jobs.len() + queue.count())
            });
            let mut members = self.step(&jobs, rank);
            self.basis.sort_for_insertion(&mut members);
            for members in members.chunks(ADMITTED) {
                self.admit(members, queue, shortfall, weights);
            }
        }
        false
    }

    /// Adds members to the basis, and their pairs to the queue.
    fn admit(
        &mut self,
        members: &[Member],
        queue: &mut Queue,
        shortfall: &mut Option<Shortfall>,
        weights: &[i64],
    ) {
        control::poll();
        let first = self.basis.members.len();
        let join = |&member| {
            let earlier = self.basis.leads.minimal().clone();
            self.basis.push(member);
            earlier
        };
        let earlier: Vec<_> = members.iter().map(join).collect();
        let leads = &self.basis.leads;
        let cofactors: Vec<_> = (first..leads.count())
            .into_par_iter()
            .zip(earlier)
            .with_min_len(MEMBER_SHARE)
            .map(|(member, earlier)| pairs::cofactors(leads, member, earlier))
            .collect();
        for (member, cofactors) in (first..).zip(cofactors) {
            let lead = leads.get(member);
            for Cofactor { exponents, partner } in &cofactors {
                if let Some(partner) = *partner {
                    let degree =
                        monomial::weight(exponents, weights) + monomial::weight(lead, weights);
                    queue.push(degree, Job::Pair([partner, member as u32]));
                }
            }
            if let Some(shortfall) = shortfall {
                shortfall.add(lead, cofactors.into_iter().map(|it| it.exponents).collect());
            }
            if monomial::is_one(lead) {
                *queue = Queue::default();
            }
        }
    }

    /// Reduces one matrix, whose rank is at most `rank`. Returns the new rows by increasing lead.
    fn step(&mut self, jobs: &[Job], rank: usize) -> Vec<Member> {
        let mut preprocessing = Preprocessing::new(&self.basis);
        let mut pairs = Vec::new();
        for &job in jobs {
            match job {
                Job::Pair(pair) => pairs.push(pair),
                Job::Generator(block) => preprocessing.add_tail(Member::input(block)),
            }
        }
        preprocessing.add_pairs(pairs.into_iter());
        let (matrix, free) = preprocessing.finish(self.order);
        // The chances allowed to the matrices of a run add up to less than 2^-41.
        self.matrices += 1;
        let sampling = Sampling { bits: 44 + 2 * self.matrices.ilog2(), seed: self.random.word() };
        let instance = Instance { kernel: &self.kernel, matrix: &matrix, sources: &self.sources };
        let mut reduction = instance.echelon(Effort { rank, sampling: Some(sampling) });
        if self.trace.is_recording() && reduction.independent.is_none() {
            reduction = instance.echelon(Effort { rank: reduction.rank(), sampling: None });
        }
        let shapes = blocks::cluster(&Row::all(&reduction.batches), free.count());
        self.sources.extend(
            recording::fill(&shapes, &reduction.batches).expect("the shapes are those of the rows"),
        );
        let mut members = Vec::new();
        for shape in &shapes {
            members
                .extend(shape.rows.iter().map(|row| row.0).zip(self.basis.add_block(shape, &free)));
        }
        members.sort_unstable_by_key(|&(number, _)| !number);
        if let Some(rows) =
            reduction.independent.filter(|rows| self.trace.is_recording() && !rows.is_empty())
        {
            self.steps.push(Step { matrix: matrix.pruned(&rows), shapes });
        }
        members.into_iter().map(|(_, member)| member).collect()
    }

    fn reduced(self, eliminated: &[usize]) -> Image {
        let mut minimal: Vec<Member> =
            self.basis.leads.minimal().iter().map(|index| self.basis.members[index]).collect();
        let lead = |member: &Member| self.basis.monomials.get(member.lead);
        minimal.retain(|member| eliminated.iter().all(|&variable| lead(member)[variable] == 0));
        minimal.sort_by(|a, b| self.order.compare(lead(a), lead(b)));
        self.reduce_tails(minimal, true)
    }

    /// The remainders of the tails, behind their leads if `is_monic`.
    fn reduce_tails(self, tails: Vec<Member>, is_monic: bool) -> Image {
        let Run { kernel, order, basis, sources, trace, steps, .. } = self;
        let mut preprocessing = Preprocessing::new(&basis);
        tails.iter().for_each(|&tail| preprocessing.add_tail(tail));
        let (last, free) = preprocessing.finish(order);
        let mut remainders =
            Instance { kernel: &kernel, matrix: &last, sources: &sources }.remainders();
        drop(sources);
        let variables = free.variables();
        let leads = tails.iter().filter(|_| is_monic).map(|tail| basis.monomials.get(tail.lead));
        let table = (0..free.count() as u32)
            .map(|number| free.get(number))
            .chain(leads)
            .flatten()
            .copied()
            .collect();
        let expand = |row: Row| {
            let size =
                usize::from(is_monic) + row.values.iter().filter(|&&value| value != 0).count();
            let (mut starts, mut residues) = (Vec::with_capacity(size), Vec::with_capacity(size));
            starts.extend(
                is_monic.then(|| Supports::start(free.count() + row.lead as usize, variables)),
            );
            residues.extend(is_monic.then_some(1));
            for (&column, &value) in
                row.columns.iter().zip(row.values).filter(|entry| *entry.1 != 0)
            {
                starts.push(Supports::start(column as usize, variables));
                residues.push(kernel.unsigned(value));
            }
            (starts, residues)
        };
        remainders.sort_unstable_by_key(|batch| batch.leads[0]);
        let supports = if trace.is_recording() {
            Row::all(&remainders).iter().map(|row| row.nonzero_columns().collect()).collect()
        } else {
            Vec::new()
        };
        let rows = |batch| Row::all(&[batch]).into_iter().map(expand).collect::<Vec<_>>();
        let (starts, residues) =
            remainders.into_par_iter().with_min_len(64).flat_map_iter(rows).unzip();
        let recording = Recording { steps, last, supports, is_monic };
        trace.push(move |field, input| recording.replay(field, input));
        Image { field: kernel.field(), supports: Supports { variables, table, starts }, residues }
    }
}
