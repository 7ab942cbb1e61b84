//! Determinants and minors.
//!
//! Elimination takes polynomially many steps, but its products are much longer than their exact
//! quotients when there are many variables. Laplace's expansion, with each minor computed once,
//! takes exponentially many steps that only multiply a minor by an entry.

use super::Matrix;
use crate::control;
use crate::poly::{Element, Polynomial, Ring};
use rayon::prelude::*;
use std::collections::BTreeMap;

/// Up to this size, expansion takes no more products than elimination.
const SMALL_SIZE: usize = 3;
/// Each variable of the entries makes expansion the faster for about this many more rows.
const ROWS_PER_VARIABLE: usize = 3;
/// From this size on, a dense matrix has too many minors to hold.
const HUGE_SIZE: usize = 20;
/// Minors with this many terms in all are extended on all threads.
const PARALLEL_TERMS: usize = 2000;

/// The nonzero minors on some fixed rows, by their increasing columns.
type Minors = BTreeMap<Vec<usize>, Element>;

/// The subsets of `0..count` with `size` members, in binary counting order.
pub fn subsets(count: usize, size: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors((size <= count).then(|| (0..size).collect()), move |last: &Vec<usize>| {
        let bound = |place: usize| last.get(place + 1).copied().unwrap_or(count);
        let place = (0..size).find(|&place| last[place] + 1 < bound(place))?;
        Some((0..place).chain([last[place] + 1]).chain(last[place + 1..].iter().copied()).collect())
    })
}

fn subset_count(count: usize, size: usize) -> usize {
    let Some(rest) = count.checked_sub(size) else { return 0 };
    (0..size.min(rest))
        .try_fold(1_usize, |total, index| Some(total.checked_mul(count - index)? / (index + 1)))
        .unwrap_or(usize::MAX)
}

impl Matrix {
    /// The determinant of a square matrix.
    pub fn determinant(&self) -> Element {
        debug_assert!(self.is_square());
        match &self.ring {
            _ if self.prefers_expansion(self.rows) => {
                let minors =
                    (0..self.rows).fold(self.no_rows(), |upper, row| self.extend(&upper, row));
                minors.into_values().next().unwrap_or_else(|| self.ring.zero())
            }
            Ring::Rationals | Ring::Fractions(_) => {
                let (integral, multiple) = self.without_denominators();
                let determinant = self.ring.promote(&integral.determinant());
                determinant.expect("a domain lies in its fractions") * multiple.reciprocal()
            }
            Ring::Polynomials(ring) if ring.flat() != ring && !ring.is_declared_field() => {
                let flatten = |entry: &Element| entry.as_polynomial().map(Polynomial::flatten);
                let flat = self.map(&ring.flat().clone().into(), |entry| {
                    flatten(entry).expect("the entries are polynomials").into()
                });
                ring.unflatten(&flatten(&flat.determinant()).expect("so is their determinant"))
                    .into()
            }
            _ => self.clone().determinant_by_elimination(),
        }
    }

    pub(super) fn determinant_by_elimination(mut self) -> Element {
        let is_field = self.ring.is_field();
        let pivots = if is_field {
            self.eliminate_in_field(0.0)
        } else {
            self.eliminate_without_fractions()
        };
        // Bareiss's last pivot is the whole determinant.
        let first = if is_field { 0 } else { self.rows.saturating_sub(1) };
        let sign = self.ring.integer(if pivots.has_odd_swaps { -1 } else { 1 });
        (first..self.rows).fold(sign, |product, index| product * &self[(index, index)])
    }

    /// The matrix of all minors of this size, its rows and columns ordered as by [`subsets`].
    pub fn exterior_power(&self, size: usize) -> Matrix {
        let (rows, columns) = (subset_count(self.rows, size), subset_count(self.columns, size));
        let mut power = Matrix::zero(&self.ring, rows, columns);
        let column_sets: Vec<Vec<usize>> = subsets(self.columns, size).collect();
        let expands = self.prefers_expansion(size);
        // The minors on the last 0, 1, 2, ... chosen rows, which change the least often.
        let (mut levels, mut chosen) = (vec![self.no_rows()], Vec::new());
        for (position, rows) in subsets(self.rows, size).enumerate() {
            if !expands {
                for (index, columns) in column_sets.iter().enumerate() {
                    power[(position, index)] = self.submatrix(&rows, columns).determinant();
                }
                continue;
            }
            let kept = rows.iter().rev().zip(&chosen).take_while(|(new, old)| new == old).count();
            chosen = rows.into_iter().rev().collect();
            levels.truncate(kept + 1);
            for depth in kept..size {
                levels.push(self.extend(&levels[depth], chosen[depth]));
            }
            let is_reversal_odd = size % 4 >= 2;
            for (index, columns) in column_sets.iter().enumerate() {
                if let Some(minor) = levels[size].get(columns) {
                    power[(position, index)] = if is_reversal_odd { -minor } else { minor.clone() };
                }
            }
        }
        power
    }

    /// The nonzero minors of this size, those of the first columns first.
    pub fn minors(&self, size: usize) -> Vec<Element> {
        let mut minors = self.exterior_power(size).transpose().entries;
        minors.retain(|minor| !minor.is_zero());
        minors
    }

    fn prefers_expansion(&self, size: usize) -> bool {
        let Ring::Polynomials(ring) = &self.ring else { return size <= SMALL_SIZE };
        if size <= SMALL_SIZE || !self.ring.is_exact() {
            return true;
        }
        let mut occurs = vec![false; ring.flat().variable_count()];
        for entry in self.entries.iter().filter_map(Element::as_polynomial) {
            entry.flatten().variables().into_iter().for_each(|variable| occurs[variable] = true);
        }
        let variables = occurs.into_iter().filter(|&occurs| occurs).count();
        !ring.is_declared_field()
            && size < HUGE_SIZE
            && size <= SMALL_SIZE + ROWS_PER_VARIABLE * variables
    }

    fn no_rows(&self) -> Minors {
        Minors::from([(Vec::new(), self.ring.one())])
    }

    /// The minors on some rows and one more, which counts as their last.
    fn extend(&self, upper: &Minors, row: usize) -> Minors {
        let mut products: BTreeMap<Vec<usize>, Vec<(bool, &Element, &Element)>> = BTreeMap::new();
        for (columns, minor) in upper {
            control::poll();
            for (column, entry) in self.row(row).iter().enumerate() {
                if let (false, Err(place)) = (entry.is_zero(), columns.binary_search(&column)) {
                    let wider = [&columns[..place], &[column], &columns[place..]].concat();
                    let is_negative = (columns.len() - place) % 2 == 1;
                    products.entry(wider).or_default().push((is_negative, entry, minor));
                }
            }
        }
        let add_up =
            |(columns, products): (Vec<usize>, Vec<(bool, &Element, &Element)>)| {
                let terms = products.into_iter().map(|(is_negative, entry, minor)| {
                    if is_negative { -entry * minor } else { entry * minor }
                });
                Some((columns, terms.reduce(|sum, term| sum + term).filter(|sum| !sum.is_zero())?))
            };
        let length: usize =
            upper.values().filter_map(Element::as_polynomial).map(Polynomial::len).sum();
        if length < PARALLEL_TERMS {
            return products.into_iter().filter_map(add_up).collect();
        }
        products.into_par_iter().filter_map(add_up).collect()
    }
}
