//! What Gröbner bases tell about a module: normal forms, cofactors, syzygies and fewest generators.

use super::buchberger::{Completion, Goal};
use super::layout::{Half, Layout};
use super::{Map, Module};
use crate::ideal::Ideal;
use crate::poly::{Element, Exponent, Matrix};
use std::sync::OnceLock;

/// The bases that a module remembers.
#[derive(Default)]
pub(super) struct Bases {
    /// Of the generators with the relations, in the ring's order.
    plain: OnceLock<Completion>,
    /// The same with records, in whichever order is quick.
    recorded: OnceLock<Completion>,
    /// The span of the relations, with its own bases.
    pub of_relations: OnceLock<Module>,
}

impl Module {
    pub(super) fn complete(&self, goal: Goal, in_own_order: bool) -> Completion {
        let layout = Layout::new(self, in_own_order);
        let (generators, relations) =
            (layout.encode(&self.generators()), layout.encode(&self.relations()));
        Completion::run(layout, generators, relations, goal)
    }

    fn plain_basis(&self) -> &Completion {
        self.bases().plain.get_or_init(|| self.complete(Goal::Basis, true))
    }

    fn recorded_basis(&self) -> &Completion {
        self.bases().recorded.get_or_init(|| self.complete(Goal::Syzygies, false))
    }

    fn ambient_rank(&self) -> usize {
        self.ambient_degrees().len()
    }

    /// The reduced Gröbner basis of the generators with the relations. Terms are compared by the
    /// ring's order and its [position](crate::poly::MonomialOrder::position).
    pub fn groebner_basis(&self) -> Matrix {
        let basis = self.plain_basis();
        basis.layout.decode(&basis.reduced_basis(), Half::Module, self.ambient_rank())
    }

    /// For each row, the monomials of the flat ring that lead there in that basis.
    pub fn leading_monomials(&self) -> Vec<Vec<Vec<Exponent>>> {
        self.plain_basis().leads()
    }

    /// The leading term of each column of a matrix into the ambient module.
    pub fn leading_terms(&self, columns: &Matrix) -> Matrix {
        let layout = Layout::new(self, true);
        let leads: Vec<_> =
            layout.encode(columns).iter().map(|column| column.lead_term()).collect();
        layout.decode(&leads, Half::Module, self.ambient_rank())
    }

    /// The normal form of each column modulo the generators and the relations.
    pub fn remainder(&self, columns: &Matrix) -> Matrix {
        self.reduce(self.plain_basis(), columns, Half::Module)
    }

    /// A matrix whose product with the generators is `columns` less its [remainder](Module::remainder).
    pub fn cofactors(&self, columns: &Matrix) -> Matrix {
        if self.given_generators().is_none() {
            return columns.clone();
        }
        let basis = self.recorded_basis();
        if self.reduce(basis, columns, Half::Module).is_zero() {
            return self.reduce(basis, &-columns, Half::Record);
        }
        self.reduce(basis, &(&self.remainder(columns) - columns), Half::Record)
    }

    fn reduce(&self, basis: &Completion, columns: &Matrix, half: Half) -> Matrix {
        let reduced: Vec<_> =
            basis.layout.encode(columns).iter().map(|column| basis.reduce(column)).collect();
        let rows = if half == Half::Module { self.ambient_rank() } else { self.generator_count() };
        basis.layout.decode(&reduced, half, rows)
    }

    /// The relations among the generators, as a map to the [cover](Module::cover) with few columns.
    pub fn presentation(&self) -> Map {
        if self.given_generators().is_none() {
            return Map::into_module(self.cover(), self.relations().into_owned());
        }
        let basis = self.recorded_basis();
        let all = basis.layout.decode(&basis.syzygies, Half::Record, self.generator_count());
        Map::into_module(self.cover(), self.cover().span(all).fewest_generators())
    }

    /// Generators of which none is a combination of the others and the relations. For a
    /// homogeneous module, there can be no fewer.
    pub fn fewest_generators(&self) -> Matrix {
        if !self.ring().tower().any(|level| level.is_field()) && self.given_relations().is_none() {
            return self.groebner_basis();
        }
        let selection = self.complete(Goal::Selection, self.is_homogeneous());
        let mut chosen = selection.layout.decode(
            &selection.sorted_selection(self.is_homogeneous()),
            Half::Module,
            self.ambient_rank(),
        );
        if self.is_homogeneous() {
            return chosen;
        }
        for index in (0..chosen.column_count()).rev() {
            let others =
                chosen.select_columns((0..chosen.column_count()).filter(|&other| other != index));
            if self.span(others.clone()).spans(&chosen.select_columns([index])) {
                chosen = others;
            }
        }
        chosen
    }

    /// As [`Module::contains`], in whichever order is quick, and remembering nothing.
    fn spans(&self, columns: &Matrix) -> bool {
        let Some(ring) = self
            .ring()
            .as_polynomials()
            .filter(|ring| self.ambient_rank() == 1 && !ring.is_declared_field())
        else {
            return self
                .reduce(&self.complete(Goal::Basis, false), columns, Half::Module)
                .is_zero();
        };
        let ideal = |row: &Matrix| {
            Ideal::new(
                ring,
                row.entries().iter().filter_map(Element::as_polynomial).cloned().collect(),
            )
        };
        ideal(columns).is_subset(&ideal(&self.generators().beside(&self.relations())))
    }
}
