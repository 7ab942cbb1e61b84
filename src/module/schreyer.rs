//! Schreyer's resolution of a graded module, which is free but seldom minimal.
//!
//! Each level is a Gröbner basis of the syzygies of the level before, in the order that the leading
//! terms there induce. So the leading terms of all levels are known beforehand, no pair is tried in
//! vain, and the syzygies of one degree come from a single triangular system. See La Scala and
//! Stillman, "Strategies for computing minimal free resolutions", J. Symb. Comp. 26 (1998).

use crate::control;
use crate::groebner::Staircase;
use crate::poly::grading::{self, Degree, Grading};
use crate::poly::univariate::Domain;
use crate::poly::{Exponent, MonomialOrder, monomial};
use indexmap::IndexSet;
use rayon::prelude::*;
use rustc_hash::FxBuildHasher;
use std::collections::BTreeMap;

/// A multiple of a generator of some level, by the numbers of the monomial and of the generator.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Term {
    pub monomial: u32,
    pub row: u32,
}

/// The number of the monomial 1.
pub const ONE: u32 = 0;

/// A generator of one level, with its image in the level before.
pub struct Generator<D: Domain> {
    pub degree: Degree,
    /// The product of the leading monomials all the way down, by which its multiples are compared.
    total: Vec<Exponent>,
    /// The leading term comes first, with the coefficient 1.
    pub image: Vec<(Term, D::Element)>,
}

/// The terms of an element of a free module, as monomial, row and coefficient, the leading one first.
pub type Column<D> = Vec<(Vec<Exponent>, usize, <D as Domain>::Element)>;

pub struct Frame<D: Domain> {
    pub domain: D,
    order: MonomialOrder,
    grading: Grading<'static>,
    monomials: IndexSet<Vec<Exponent>, FxBuildHasher>,
    /// The generators of each level are sorted by the row of their leading term.
    pub levels: Vec<Vec<Generator<D>>>,
}

/// A multiple of a generator's image, without the terms that no leading term divides: in a sum that
/// reduces to zero those cancel anyway. It lists the columns of the others, and their places in the image.
struct Row {
    multiple: Term,
    entries: Vec<(u32, u32)>,
}

impl<D: Domain> Frame<D> {
    /// The levels 0 and 1: a free module of these degrees, and a monic, minimal, homogeneous Gröbner
    /// basis in it for `order` within each degree, with a later row the larger among equal monomials.
    pub fn new(
        domain: D,
        order: MonomialOrder,
        grading: Grading<'static>,
        degrees: &[Degree],
        mut basis: Vec<Column<D>>,
    ) -> Frame<D> {
        let one = vec![0; order.variable_count()];
        let bottom = degrees.iter().map(|degree| Generator {
            degree: degree.clone(),
            total: one.clone(),
            image: Vec::new(),
        });
        let mut frame = Frame {
            domain,
            order,
            grading,
            levels: vec![bottom.collect()],
            monomials: IndexSet::from_iter([one]),
        };
        basis.sort_by(|a, b| a[0].1.cmp(&b[0].1).then_with(|| frame.precedence(&a[0].0, &b[0].0)));
        let generator = |column: Column<D>| {
            let image = column
                .into_iter()
                .map(|(exponents, row, value)| (frame.term(&exponents, row), value))
                .collect();
            frame.generator(0, image)
        };
        let level = basis.into_iter().map(generator).collect();
        frame.levels.push(level);
        frame
    }

    pub fn monomial(&self, number: u32) -> &[Exponent] {
        &self.monomials[number as usize]
    }

    /// Lower degrees first and then larger monomials, which keeps the later levels small.
    fn precedence(&self, left: &[Exponent], right: &[Exponent]) -> std::cmp::Ordering {
        monomial::degree(left)
            .cmp(&monomial::degree(right))
            .then_with(|| self.order.compare(right, left))
    }

    fn term(&mut self, exponents: &[Exponent], row: usize) -> Term {
        let known = self.monomials.get_index_of(exponents);
        let number = known.unwrap_or_else(|| self.monomials.insert_full(exponents.to_vec()).0);
        Term { monomial: number as u32, row: row as u32 }
    }

    /// The generator with this image in `level`.
    fn generator(&self, level: usize, image: Vec<(Term, D::Element)>) -> Generator<D> {
        let (lead, below) =
            (self.monomial(image[0].0.monomial), &self.levels[level][image[0].0.row as usize]);
        Generator {
            degree: grading::sum(&below.degree, &self.grading.of(lead)),
            total: monomial::product(lead, &below.total),
            image,
        }
    }

    /// Adds the next level, and says whether it has a generator.
    pub fn extend(&mut self) -> bool {
        let top = self.levels.len() - 1;
        let leads = self.next_leads();
        let mut level: Vec<_> = leads
            .iter()
            .map(|&lead| self.generator(top, vec![(lead, self.domain.one())]))
            .collect();
        let mut by_degree: BTreeMap<Degree, Vec<usize>> = BTreeMap::new();
        level.iter().enumerate().for_each(|(index, generator)| {
            by_degree.entry(generator.degree.clone()).or_default().push(index)
        });
        for (degree, members) in by_degree {
            control::progress(|| {
                format!(
                    "resolution: level {}, {} syzygies of degree {degree:?}",
                    top + 1,
                    members.len()
                )
            });
            let tails = self.tails(members.iter().map(|&index| leads[index]).collect());
            members
                .into_iter()
                .zip(tails)
                .for_each(|(index, tail)| level[index].image.extend(tail));
        }
        self.levels.push(level);
        !leads.is_empty()
    }

    /// For each generator of the top level, the least multiples that an earlier leading term divides.
    fn next_leads(&mut self) -> Vec<Term> {
        let top = self.levels.last().expect("a frame has levels");
        let leads: Vec<Term> = top.iter().map(|generator| generator.image[0].0).collect();
        let mut next = Vec::new();
        for (index, lead) in leads.iter().enumerate() {
            let earlier = leads[..index].iter().rev().take_while(|other| other.row == lead.row);
            let quotients = earlier.map(|other| {
                monomial::quotient(self.monomial(other.monomial), self.monomial(lead.monomial))
            });
            let mut corners =
                Staircase::new(self.order.variable_count(), quotients.collect()).corners().to_vec();
            corners.sort_by(|a, b| self.precedence(a, b));
            next.extend(corners.iter().map(|corner| self.term(corner, index)));
        }
        next
    }

    /// The other terms of the syzygies with these leading terms, which have one degree.
    fn tails(&mut self, leads: Vec<Term>) -> Vec<Vec<(Term, D::Element)>> {
        let count = leads.len();
        let (rows, columns) = self.rows(leads);
        let (targets, reducers) = rows.split_at(count);
        let (top, below) =
            (&self.levels[self.levels.len() - 1], &self.levels[self.levels.len() - 2]);
        let total = |term: &Term| {
            monomial::product(self.monomial(term.monomial), &below[term.row as usize].total)
        };
        let totals: Vec<_> = columns.iter().map(total).collect();
        let mut descending = Vec::from_iter(0..columns.len());
        descending.sort_by(|&a, &b| {
            self.order.compare(&totals[b], &totals[a]).then(columns[b].row.cmp(&columns[a].row))
        });
        let domain = &self.domain;
        let add = |sum: &mut [D::Element], factor: &D::Element, row: &Row| {
            control::poll();
            let image = &top[row.multiple.row as usize].image;
            for &(column, place) in &row.entries {
                sum[column as usize] = domain
                    .sum(&sum[column as usize], &domain.product(factor, &image[place as usize].1));
            }
        };
        let tail = |sum: &mut Vec<D::Element>, target: &Row| {
            add(sum, &domain.one(), target);
            let mut tail = Vec::new();
            for &column in &descending {
                if !domain.is_zero(&sum[column]) {
                    let factor = domain.negative(&sum[column]);
                    add(sum, &factor, &reducers[column]);
                    tail.push((reducers[column].multiple, factor));
                }
            }
            control::reserve(size_of_val(&tail[..]) as u128);
            tail
        };
        targets.par_iter().map_init(|| vec![domain.zero(); columns.len()], tail).collect()
    }

    /// The rows of these multiples, then one that leads in each column; and the term of each column.
    fn rows(&mut self, mut multiples: Vec<Term>) -> (Vec<Row>, Vec<Term>) {
        let top = self.levels.len() - 1;
        let mut column_of: rustc_hash::FxHashMap<Term, Option<u32>> = Default::default();
        let (mut rows, mut columns, mut product) = (Vec::new(), Vec::new(), Vec::new());
        while let Some(&multiple) = multiples.get(rows.len()) {
            control::poll();
            let mut entries = Vec::new();
            for place in 0..self.levels[top][multiple.row as usize].image.len() {
                let factor = self.levels[top][multiple.row as usize].image[place].0;
                product.clear();
                monomial::push_product(
                    &mut product,
                    self.monomial(multiple.monomial),
                    self.monomial(factor.monomial),
                );
                let term = self.term(&product, factor.row as usize);
                let column = *column_of.entry(term).or_insert_with(|| {
                    multiples.push(self.reducer(&product, term.row)?);
                    columns.push(term);
                    Some(columns.len() as u32 - 1)
                });
                entries.extend(column.map(|column| (column, place as u32)));
            }
            rows.push(Row { multiple, entries });
        }
        (rows, columns)
    }

    /// The multiple of the earliest generator of the top level whose image leads with this term.
    fn reducer(&mut self, exponents: &[Exponent], row: u32) -> Option<Term> {
        let top = self.levels.last()?;
        let lead = |index: usize| top[index].image[0].0;
        let first = top.partition_point(|generator| generator.image[0].0.row < row);
        let mut rivals = (first..top.len()).take_while(|&index| lead(index).row == row);
        let index = rivals
            .find(|&index| monomial::divides(self.monomial(lead(index).monomial), exponents))?;
        let quotient = monomial::quotient(exponents, self.monomial(lead(index).monomial));
        Some(self.term(&quotient, index))
    }
}
