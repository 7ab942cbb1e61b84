//! Free resolutions.
//!
//! That of a graded module over a polynomial ring is cut down from [Schreyer's](super::schreyer):
//! each constant entry cancels a generator of two neighbouring levels. The ranks of the constant
//! blocks already give the minimal modules, so the matrices are worked out only on demand.

use super::buchberger::Goal;
use super::layout::Half;
use super::schreyer::{Column, Frame, ONE};
use super::{Complex, Map, Module};
use crate::control;
use crate::ideal::Ideal;
use crate::poly::grading::{self, Degree};
use crate::poly::univariate::Domain;
use crate::poly::{Builder, Element, Matrix, Polynomial, PolynomialRing, Ring};
use rayon::prelude::*;
use std::collections::BTreeMap;

impl Module {
    /// A free resolution, cut off after `limit` maps. That of a homogeneous module is minimal.
    pub fn resolution(&self, limit: usize) -> Complex {
        let ring = self.ring().as_polynomials().filter(|ring| {
            ring.relations().is_empty()
                && ring.flat().coefficients().is_field()
                && ring.grading().heft().is_some()
                && self.is_homogeneous()
        });
        match ring.map(|ring| (ring, ring.flat().coefficients())) {
            Some((ring, &Ring::Prime(field))) => {
                let residue =
                    |value| if let Element::Residue(residue, _) = value { residue } else { 0 };
                self.minimal_resolution(
                    ring,
                    field,
                    residue,
                    move |&residue| Element::Residue(residue, field),
                    limit,
                )
            }
            Some((ring, field)) => {
                self.minimal_resolution(ring, field.clone(), |value| value, Element::clone, limit)
            }
            None => self.resolution_by_syzygies(limit),
        }
    }

    /// Takes the syzygies of each map in turn, which works over any ring.
    pub(super) fn resolution_by_syzygies(&self, limit: usize) -> Complex {
        let mut pending = self.prune().presentation();
        let (first, mut differentials) = (pending.target().clone(), Vec::new());
        while differentials.len() < limit && !pending.matrix().is_zero() {
            let goal = if differentials.len() + 1 == limit {
                Goal::Selection
            } else {
                Goal::SelectionAndSyzygies
            };
            let step = pending.image().complete(goal, false);
            let (layout, target) = (&step.layout, pending.target());
            let map = Map::into_module(
                target.clone(),
                layout.decode(&step.selected, Half::Module, target.generator_count()),
            );
            let syzygies = layout.decode(&step.syzygies, Half::Record, step.selected.len());
            let (next, needed) = Map::into_module(map.source().clone(), syzygies).without_units();
            differentials.push(map.submatrix(None, Some(&needed)));
            pending = next;
        }
        Complex::new(0, first, differentials)
    }

    /// `pack` and `unpack` convert between the ring's coefficients and the elements of `domain`.
    fn minimal_resolution<D: Domain + 'static>(
        &self,
        ring: &PolynomialRing,
        domain: D,
        pack: impl Fn(Element) -> D::Element,
        unpack: impl Fn(&D::Element) -> Element + Send + Sync + 'static,
        limit: usize,
    ) -> Complex {
        let mut frame = first_levels(&self.presentation(), ring, domain, pack);
        while frame.levels.len() <= limit.saturating_add(1) && frame.extend() {}
        let cancellation = Cancellation::new(frame, ring.clone(), limit);
        let modules = cancellation.modules();
        Complex::deferred(modules, move || cancellation.matrices(&unpack))
    }
}

/// The frame of the target of a presentation and a Gröbner basis of its image.
fn first_levels<D: Domain>(
    presentation: &Map,
    ring: &PolynomialRing,
    domain: D,
    pack: impl Fn(Element) -> D::Element,
) -> Frame<D> {
    let column = |member: &Polynomial| -> Column<D> {
        let member = member.monic();
        let terms = member.terms().map(|(exponents, value)| {
            // A member of a module's basis has its row as its last exponent but one.
            let (exponents, place) = exponents.split_at(ring.flat().variable_count());
            (
                exponents.to_vec(),
                place.get(1).map_or(0, |&row| row as usize),
                pack(value.into_owned()),
            )
        });
        terms.collect()
    };
    let (order, basis) = if let [_] = &presentation.target().degrees()[..] {
        let ideal = Ideal::new(
            ring,
            presentation
                .matrix()
                .entries()
                .iter()
                .filter_map(Element::as_polynomial)
                .cloned()
                .collect(),
        );
        let (graded, basis) = ideal.graded_basis();
        (graded.order().clone(), basis.polynomials().iter().map(column).collect())
    } else {
        let completion = presentation.image().complete(Goal::Basis, false);
        (completion.layout.order.clone(), completion.reduced_basis().iter().map(column).collect())
    };
    Frame::new(domain, order, ring.grading().into_owned(), &presentation.target().degrees(), basis)
}

/// A generator of one level, and the generator of the level before that it cancels.
#[derive(Clone, Copy)]
struct Pivot {
    column: usize,
    row: usize,
}

/// The nonzero entries of a column, over the flat ring.
type Entries = BTreeMap<usize, Polynomial>;

/// A frame, with the generators that cancel and those that remain.
struct Cancellation<D: Domain> {
    frame: Frame<D>,
    ring: PolynomialRing,
    /// For each level, the pivots of each degree, by decreasing weight of the degree.
    pivots: Vec<Vec<Vec<Pivot>>>,
    /// For each level of the result, the generators that remain, by increasing weight.
    kept: Vec<Vec<usize>>,
}

impl<D: Domain> Cancellation<D> {
    fn new(frame: Frame<D>, ring: PolynomialRing, limit: usize) -> Cancellation<D> {
        let heft = ring.grading().heft().unwrap_or_default().0;
        let (mut pivots, mut kept): (_, Vec<Vec<usize>>) = (Vec::new(), Vec::new());
        for (level, generators) in frame.levels.iter().enumerate() {
            let mut blocks: BTreeMap<(i64, &Degree), Vec<usize>> = BTreeMap::new();
            for (index, generator) in generators.iter().enumerate() {
                blocks
                    .entry((grading::dot(&generator.degree, &heft), &generator.degree))
                    .or_default()
                    .push(index);
            }
            let rows = kept.last().map_or(&[][..], Vec::as_slice);
            let found: Vec<Vec<Pivot>> = blocks
                .values()
                .rev()
                .map(|columns| find_pivots(&frame, level, rows, columns))
                .collect();
            let (columns, rows): (Vec<usize>, Vec<usize>) =
                found.iter().flatten().map(|pivot| (pivot.column, pivot.row)).unzip();
            kept.last_mut().into_iter().for_each(|lower| remove(lower, rows.clone()));
            let mut remaining = blocks.into_values().flatten().collect();
            remove(&mut remaining, columns);
            kept.push(remaining);
            pivots.push(found);
        }
        kept.truncate(limit.saturating_add(1));
        kept.truncate(kept.iter().rposition(|level| !level.is_empty()).unwrap_or(0) + 1);
        Cancellation { frame, ring, pivots, kept }
    }

    fn modules(&self) -> Vec<Module> {
        let levels = self.kept.iter().zip(&self.frame.levels);
        let degrees = levels
            .map(|(kept, level)| kept.iter().map(|&index| level[index].degree.clone()).collect());
        degrees.map(|degrees| Module::graded(&self.ring.clone().into(), degrees)).collect()
    }

    /// Over the rationals, each column is scaled to coprime integers, and the next map's row with it.
    fn matrices(&self, unpack: &(impl Fn(&D::Element) -> Element + Sync)) -> Vec<Matrix> {
        let (flat, ring) = (self.ring.flat(), Ring::from(self.ring.clone()));
        let mut scales = vec![flat.coefficients().one(); self.kept[0].len()];
        let mut matrix = |level: usize| {
            let (rows, columns) = (&self.kept[level - 1], self.minimal_columns(level, unpack));
            let mut matrix = Matrix::zero(&ring, rows.len(), columns.len());
            let mut contents = Vec::new();
            for (column, entries) in columns.iter().enumerate() {
                let present = rows
                    .iter()
                    .enumerate()
                    .filter_map(|(row, old)| Some((row, entries.get(old)?.scale(&scales[row]))));
                let present: Vec<_> = present.collect();
                let content = common_content(flat, present.iter().map(|entry| &entry.1));
                for (row, entry) in present {
                    matrix[(row, column)] =
                        self.ring.unflatten(&entry.scale(&content.reciprocal())).into();
                }
                contents.push(content);
            }
            scales = contents;
            matrix
        };
        (1..self.kept.len()).map(&mut matrix).collect()
    }

    /// The images of the generators that remain, cleared in the rows of the pivots.
    fn minimal_columns(
        &self,
        level: usize,
        unpack: &(impl Fn(&D::Element) -> Element + Sync),
    ) -> Vec<Entries> {
        let mut is_dropped = vec![false; self.frame.levels[level - 1].len()];
        self.pivots[level - 1].iter().flatten().for_each(|pivot| is_dropped[pivot.column] = true);
        let entries = |column: usize| -> Entries {
            let mut builders = BTreeMap::new();
            for (term, value) in self.frame.levels[level][column]
                .image
                .iter()
                .filter(|(term, _)| !is_dropped[term.row as usize])
            {
                let builder = builders
                    .entry(term.row as usize)
                    .or_insert_with(|| Builder::new(self.ring.flat()));
                builder.push(self.frame.monomial(term.monomial), unpack(value));
            }
            builders.into_iter().map(|(row, builder)| (row, builder.finish())).collect()
        };
        let mut reducers: Vec<(usize, Entries)> = Vec::new();
        for block in &self.pivots[level] {
            let start = reducers.len();
            for pivot in block {
                let mut column = cleared(entries(pivot.column), &reducers[start..]);
                let factor = -column
                    .remove(&pivot.row)
                    .expect("a pivot is not zero")
                    .lead_coefficient()
                    .reciprocal();
                reducers.push((
                    pivot.row,
                    column.into_iter().map(|(row, entry)| (row, entry.scale(&factor))).collect(),
                ));
            }
        }
        self.kept[level].par_iter().map(|&column| cleared(entries(column), &reducers)).collect()
    }
}

/// Replaces, in turn, each of these rows' generators by the column that stands for it.
fn cleared(mut column: Entries, reducers: &[(usize, Entries)]) -> Entries {
    for (row, replacement) in reducers {
        let Some(factor) = column.remove(row).filter(|factor| !factor.is_zero()) else { continue };
        for (&row, entry) in replacement {
            *column.entry(row).or_insert_with(|| factor.ring().zero()) += &factor * entry;
        }
    }
    column
}

/// The positive rational that divides these polynomials into coprime integers; 1 over other fields.
fn common_content<'a>(
    ring: &PolynomialRing,
    entries: impl Iterator<Item = &'a Polynomial>,
) -> Element {
    let contents: Vec<_> =
        entries.filter_map(|entry| entry.content().as_rational().cloned()).collect();
    let divisor = contents
        .iter()
        .fold(crate::number::Integer::ZERO, |divisor, content| divisor.gcd(content.numer()));
    if divisor.is_zero() {
        return ring.coefficients().one();
    }
    Element::Rational(crate::number::Rational::new(
        divisor,
        crate::number::common_denominator(&contents),
    ))
}

fn remove(items: &mut Vec<usize>, mut unwanted: Vec<usize>) {
    unwanted.sort_unstable();
    items.retain(|item| unwanted.binary_search(item).is_err());
}

/// Eliminates in the block of constants that these columns, of one degree, have in these rows.
fn find_pivots<D: Domain>(
    frame: &Frame<D>,
    level: usize,
    rows: &[usize],
    columns: &[usize],
) -> Vec<Pivot> {
    let (domain, generators) = (&frame.domain, &frame.levels[level]);
    let has_degree =
        |&row: &usize| frame.levels[level - 1][row].degree == generators[columns[0]].degree;
    let rows: Vec<usize> = rows.iter().copied().filter(has_degree).collect();
    // Each reduced column ends in a 1.
    let (mut pivots, mut echelon): (_, Vec<Vec<D::Element>>) = (Vec::new(), Vec::new());
    for &column in columns {
        if echelon.len() == rows.len() {
            break;
        }
        control::poll();
        let mut constants = vec![domain.zero(); rows.len()];
        for (term, value) in
            generators[column].image.iter().filter(|(term, _)| term.monomial == ONE)
        {
            rows.binary_search(&(term.row as usize))
                .into_iter()
                .for_each(|place| constants[place] = value.clone());
        }
        for reducer in &echelon {
            let factor = domain.negative(&constants[reducer.len() - 1]);
            if !domain.is_zero(&factor) {
                domain.add_multiple(&mut constants, &factor, reducer);
            }
        }
        if let Some(last) = constants.iter().rposition(|value| !domain.is_zero(value)) {
            let inverse = domain.reciprocal(&constants[last]);
            echelon.push(
                constants[..=last].iter().map(|value| domain.product(value, &inverse)).collect(),
            );
            pivots.push(Pivot { column, row: rows[last] });
        }
    }
    pivots
}
