//! A module, as generators modulo relations inside a graded free module.

use super::groebner::Bases;
use crate::poly::grading::{self, Degree};
use crate::poly::{Matrix, Ring};
use std::borrow::Cow;
use std::sync::Arc;

/// The span of some columns modulo that of others. Cloning is cheap. `==` compares the matrices.
#[derive(Clone)]
pub struct Module(Arc<Parts>);

struct Parts {
    ring: Ring,
    /// The degrees of the basis of the ambient free module.
    degrees: Vec<Degree>,
    /// `None` stands for that basis.
    generators: Option<Matrix>,
    relations: Option<Matrix>,
    bases: Bases,
}

impl PartialEq for Module {
    fn eq(&self, other: &Module) -> bool {
        let (own, other) = (&self.0, &other.0);
        (&own.ring, &own.degrees, &own.generators, &own.relations)
            == (&other.ring, &other.degrees, &other.generators, &other.relations)
    }
}

impl Module {
    /// The free module on generators of degree zero.
    pub fn free(ring: &Ring, rank: usize) -> Module {
        Matrix::check_shape(rank, 1);
        Module::graded(ring, vec![ring.zero_degree(); rank])
    }

    /// The free module on generators of these degrees.
    pub fn graded(ring: &Ring, degrees: Vec<Degree>) -> Module {
        let (ring, bases) = (ring.clone(), Bases::default());
        Module(Arc::new(Parts { ring, degrees, generators: None, relations: None, bases }))
    }

    /// Another subquotient of the same ambient free module.
    pub fn subquotient(&self, generators: Option<Matrix>, relations: Option<Matrix>) -> Module {
        let (ring, degrees) = (self.ring().clone(), self.0.degrees.clone());
        let relations = relations.filter(|relations| !relations.is_zero());
        Module(Arc::new(Parts { ring, degrees, generators, relations, bases: Bases::default() }))
    }

    pub(super) fn bases(&self) -> &Bases {
        &self.0.bases
    }

    pub fn ring(&self) -> &Ring {
        &self.0.ring
    }

    pub fn ambient(&self) -> Module {
        if self.is_free() { self.clone() } else { self.subquotient(None, None) }
    }

    pub fn ambient_degrees(&self) -> &[Degree] {
        &self.0.degrees
    }

    /// Whether it is given as a free module.
    pub fn is_free(&self) -> bool {
        self.0.generators.is_none() && self.0.relations.is_none()
    }

    /// The generators, unless they are the basis of the ambient module.
    pub fn given_generators(&self) -> Option<&Matrix> {
        self.0.generators.as_ref()
    }

    pub fn given_relations(&self) -> Option<&Matrix> {
        self.0.relations.as_ref()
    }

    pub fn generators(&self) -> Cow<'_, Matrix> {
        let basis = || Cow::Owned(Matrix::identity(self.ring(), self.0.degrees.len()));
        self.given_generators().map_or_else(basis, Cow::Borrowed)
    }

    pub fn relations(&self) -> Cow<'_, Matrix> {
        let none = || Cow::Owned(Matrix::zero(self.ring(), self.0.degrees.len(), 0));
        self.given_relations().map_or_else(none, Cow::Borrowed)
    }

    pub fn generator_count(&self) -> usize {
        self.given_generators().map_or(self.0.degrees.len(), Matrix::column_count)
    }

    /// The degrees of the generators.
    pub fn degrees(&self) -> Cow<'_, [Degree]> {
        match self.given_generators() {
            Some(generators) => column_degrees(generators, &self.0.degrees).into(),
            None => Cow::Borrowed(&self.0.degrees),
        }
    }

    /// The free module on the generators.
    pub fn cover(&self) -> Module {
        Module::graded(self.ring(), self.degrees().into_owned())
    }

    /// This module if `ring` is its own; else the free module over `ring` on as many generators,
    /// which keep their degrees if that ring is graded alike.
    pub fn over(&self, ring: &Ring) -> Module {
        if ring == self.ring() {
            self.clone()
        } else if ring.zero_degree() == self.ring().zero_degree() {
            Module::graded(ring, self.degrees().into_owned())
        } else {
            Module::free(ring, self.generator_count())
        }
    }

    /// The same module with `shift` added to every degree.
    pub fn shifted(&self, shift: &[i64]) -> Module {
        let degrees = self.0.degrees.iter().map(|degree| grading::sum(degree, shift)).collect();
        Module::graded(self.ring(), degrees)
            .subquotient(self.0.generators.clone(), self.0.relations.clone())
    }

    pub fn direct_sum(&self, other: &Module) -> Module {
        let has_generators = self.0.generators.is_some() || other.0.generators.is_some();
        Module::graded(self.ring(), [self.ambient_degrees(), other.ambient_degrees()].concat())
            .subquotient(
                has_generators.then(|| self.generators().direct_sum(&other.generators())),
                Some(self.relations().direct_sum(&other.relations())),
            )
    }

    /// The free module on the products of two modules' generators, those of `other` the faster.
    pub fn tensor_of_covers(&self, other: &Module) -> Module {
        Matrix::check_shape(self.generator_count(), other.generator_count());
        let (left, right) = (self.degrees(), other.degrees());
        let sums = left.iter().flat_map(|a| right.iter().map(|b| grading::sum(a, b)));
        Module::graded(self.ring(), sums.collect())
    }

    /// The dual of the free module on the generators.
    pub fn dual_of_cover(&self) -> Module {
        let degrees = self.degrees().iter().map(|degree| grading::negated(degree)).collect();
        Module::graded(self.ring(), degrees)
    }

    pub fn is_homogeneous(&self) -> bool {
        let degrees = &self.0.degrees;
        let is_graded = |matrix| has_degrees(matrix, degrees, &column_degrees(matrix, degrees));
        self.ring().variable_ring().is_none_or(|ring| ring.is_graded() || ring.is_declared_field())
            && self.0.generators.iter().chain(&self.0.relations).all(is_graded)
    }
}

/// The degree of each column, when the rows have the degrees given; zero for a zero column.
pub(super) fn column_degrees(matrix: &Matrix, rows: &[Degree]) -> Vec<Degree> {
    let degree = |column| {
        let entries = matrix.column(column).zip(rows).filter(|(entry, _)| !entry.is_zero());
        let degrees =
            entries.filter_map(|(entry, row)| Some(grading::sum(&entry.multidegree()?, row)));
        degrees.reduce(grading::maximum).unwrap_or_else(|| matrix.ring().zero_degree())
    };
    (0..matrix.column_count()).map(degree).collect()
}

/// Whether each entry is homogeneous, of its column's degree less its row's.
pub(super) fn has_degrees(matrix: &Matrix, rows: &[Degree], columns: &[Degree]) -> bool {
    rows.iter().enumerate().all(|(index, row)| {
        matrix.row(index).iter().zip(columns).all(|(entry, column)| {
            entry.is_zero()
                || entry.is_graded()
                    && entry.multidegree() == Some(grading::difference(column, row))
        })
    })
}
