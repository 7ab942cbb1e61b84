//! A matrix together with its source and target.

use super::Module;
use super::subquotient::{column_degrees, has_degrees};
use crate::poly::grading::{self, Degree};
use crate::poly::{Element, Matrix, Ring, matrix};
use std::sync::{Arc, OnceLock};

/// A map of modules. Each column gives the image of a generator in terms of the target's generators.
/// Cloning is cheap.
#[derive(Clone)]
pub struct Map {
    matrix: Arc<Matrix>,
    target: Module,
    /// Unless it was given, it is worked out on demand, which visits every term.
    source: OnceLock<Module>,
    /// By how much the map raises degrees; empty if that was never set.
    degree: Degree,
}

impl From<Matrix> for Map {
    fn from(matrix: Matrix) -> Map {
        Map::into_module(Module::free(matrix.ring(), matrix.row_count()), matrix)
    }
}

impl Map {
    pub fn new(target: Module, source: Module, matrix: Matrix) -> Map {
        debug_assert_eq!(source.generator_count(), matrix.column_count());
        Map { source: source.into(), ..Map::into_module(target, matrix) }
    }

    /// The map from the free module whose degrees are those of the columns.
    pub fn into_module(target: Module, matrix: Matrix) -> Map {
        debug_assert_eq!(target.generator_count(), matrix.row_count());
        Map { matrix: Arc::new(matrix), target, source: OnceLock::new(), degree: Vec::new() }
    }

    pub fn identity(module: &Module) -> Map {
        let matrix = Matrix::identity(module.ring(), module.generator_count());
        Map::new(module.clone(), module.clone(), matrix)
    }

    pub fn zero(target: &Module, source: &Module) -> Map {
        let matrix =
            Matrix::zero(target.ring(), target.generator_count(), source.generator_count());
        Map::new(target.clone(), source.clone(), matrix)
    }

    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    pub fn ring(&self) -> &Ring {
        self.matrix.ring()
    }

    pub fn target(&self) -> &Module {
        &self.target
    }

    pub fn source(&self) -> &Module {
        self.source.get_or_init(|| {
            Module::graded(self.ring(), column_degrees(&self.matrix, &self.target.degrees()))
        })
    }

    pub fn degree(&self) -> Degree {
        if self.degree.is_empty() { self.ring().zero_degree() } else { self.degree.clone() }
    }

    pub fn with_degree(self, degree: Degree) -> Map {
        Map { degree, ..self }
    }

    /// The same map from a source so shifted that its degree is zero.
    pub fn of_degree_zero(&self) -> Map {
        if self.degree.iter().all(|&part| part == 0) {
            return self.clone();
        }
        Map {
            source: self.source().shifted(&self.degree).into(),
            degree: Vec::new(),
            ..self.clone()
        }
    }

    /// Another matrix between the same modules.
    pub fn with_matrix(&self, matrix: Matrix) -> Map {
        Map { matrix: Arc::new(matrix), ..self.clone() }
    }

    /// Another matrix of as many rows, perhaps over another ring, whose rows keep their degrees if
    /// that ring is graded alike.
    pub fn with_columns(&self, matrix: Matrix) -> Map {
        Map::into_module(self.target.over(matrix.ring()), matrix)
    }

    /// The image under [`Ring::promote`].
    pub fn promote(&self, ring: &Ring) -> Option<Map> {
        if ring == self.ring() {
            return Some(self.clone());
        }
        Some(self.with_columns(self.matrix.promote(ring)?))
    }

    /// The map that applies `first` and then this one.
    pub fn after(&self, first: &Map) -> Map {
        let product = self.matrix() * first.matrix();
        let (inner, outer) = (self.source().degrees(), first.target.degrees());
        let mut gaps =
            inner.iter().zip(outer.iter()).map(|(inner, outer)| grading::difference(inner, outer));
        let gap = gaps.next().unwrap_or_else(|| self.ring().zero_degree());
        if gaps.any(|other| other != gap) && first.source().is_free() {
            return Map::into_module(self.target.clone(), product);
        }
        let degree = grading::sum(&grading::sum(&self.degree(), &first.degree()), &gap);
        Map::new(self.target.clone(), first.source().clone(), product).with_degree(degree)
    }

    pub fn scale(&self, factor: &Element) -> Map {
        let degree = factor
            .multidegree()
            .map_or(self.degree(), |raise| grading::sum(&self.degree(), &raise));
        Map::new(self.target.clone(), self.source().clone(), self.matrix.scale(factor))
            .with_degree(degree)
    }

    pub fn transpose(&self) -> Map {
        Map::new(
            self.source().dual_of_cover(),
            self.target.dual_of_cover(),
            self.matrix.transpose(),
        )
        .with_degree(self.degree.clone())
    }

    /// The rows and columns listed, or all of them.
    pub fn submatrix(&self, rows: Option<&[usize]>, columns: Option<&[usize]>) -> Map {
        let part = |module: &Module, chosen: Option<&[usize]>| {
            let Some(chosen) = chosen else { return module.clone() };
            let degrees = module.degrees();
            Module::graded(self.ring(), chosen.iter().map(|&at| degrees[at].clone()).collect())
        };
        let all = |count| Vec::from_iter(0..count);
        let matrix = self.matrix.submatrix(
            rows.unwrap_or(&all(self.matrix.row_count())),
            columns.unwrap_or(&all(self.matrix.column_count())),
        );
        if rows.is_none() && self.source.get().is_none() {
            return Map::into_module(self.target.clone(), matrix);
        }
        Map::new(part(&self.target, rows), part(self.source(), columns), matrix)
            .with_degree(self.degree.clone())
    }

    pub fn without_zero_columns(&self) -> Map {
        let is_used = |&column: &usize| self.matrix.column(column).any(|entry| !entry.is_zero());
        self.submatrix(None, Some(&Vec::from_iter((0..self.matrix.column_count()).filter(is_used))))
    }

    pub fn beside(&self, right: &Map) -> Map {
        let matrix = self.matrix.beside(&right.matrix);
        if self.source.get().is_none() && right.source.get().is_none()
            || self.target != right.target
        {
            return Map::into_module(self.target.clone(), matrix);
        }
        Map::new(
            self.target.clone(),
            self.of_degree_zero().source().direct_sum(right.of_degree_zero().source()),
            matrix,
        )
    }

    pub fn above(&self, lower: &Map) -> Map {
        let (target, matrix) =
            (self.target.direct_sum(&lower.target), self.matrix.above(&lower.matrix));
        if self.source() == lower.source() && self.degree() == lower.degree() {
            return Map::new(target, self.source().clone(), matrix).with_degree(self.degree());
        }
        Map::into_module(target, matrix)
    }

    pub fn direct_sum(&self, other: &Map) -> Map {
        Map::new(
            self.target.direct_sum(&other.target),
            self.of_degree_zero().source().direct_sum(other.of_degree_zero().source()),
            self.matrix.direct_sum(&other.matrix),
        )
    }

    /// The Kronecker product, between the free modules on the generators.
    pub fn tensor(&self, other: &Map) -> Map {
        Map::new(
            self.target.tensor_of_covers(&other.target),
            self.source().tensor_of_covers(other.source()),
            self.matrix.outer(&other.matrix, |a, b| a * b),
        )
        .with_degree(grading::sum(&self.degree(), &other.degree()))
    }

    pub fn exterior_power(&self, size: usize) -> Map {
        let matrix = self.matrix.exterior_power(size);
        let power = |module: &Module| {
            let degrees = module.degrees();
            let total = |subset: Vec<usize>| -> Degree {
                let zero = self.ring().zero_degree();
                subset.into_iter().fold(zero, |total, at| grading::sum(&total, &degrees[at]))
            };
            Module::graded(self.ring(), matrix::subsets(degrees.len(), size).map(total).collect())
        };
        Map::new(power(&self.target), power(self.of_degree_zero().source()), matrix)
    }

    pub fn is_homogeneous(&self) -> bool {
        self.target.is_homogeneous()
            && self.source().is_homogeneous()
            && has_degrees(
                &self.matrix,
                &self.target.degrees(),
                &self.of_degree_zero().source().degrees(),
            )
    }
}
