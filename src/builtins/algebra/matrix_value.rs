//! Matrices and vectors as values: reading them from arguments, and printing them.

use crate::builtins::prelude::*;
use crate::module::{Map, Module};
use crate::poly::{Matrix, Ring};
use std::cell::RefCell;
use std::hash::{Hash, Hasher};

pub static MATRIX: Class = Class::new("Matrix", "a matrix", &class::THING);
pub static MUTABLE_MATRIX: Class = Class::new("MutableMatrix", "a mutable matrix", &class::THING);
pub static VECTOR: Class = Class::new("Vector", "a vector", &class::THING);

/// Columns are aligned if no entry is longer than this.
const ALIGNED_WIDTH: usize = 200;

/// An element of a module, as a map to it with one column.
pub(super) struct Vector(pub Map);

pub struct MutableMatrix(pub RefCell<Matrix>);

impl From<Map> for Value {
    fn from(map: Map) -> Value {
        Value::object(map.reduced())
    }
}

impl From<Vector> for Value {
    fn from(Vector(column): Vector) -> Value {
        Value::object(Vector(column.reduced()))
    }
}

impl From<Matrix> for Value {
    fn from(matrix: Matrix) -> Value {
        Map::from(matrix).into()
    }
}

impl Argument<'_> {
    /// A matrix, a mutable matrix or a vector. [`Map::matrix`] has the entries.
    pub fn map(self) -> Outcome<Map> {
        match self.value {
            value if let Some(map) = value.downcast::<Map>() => Ok(map.clone()),
            value if let Some(Vector(column)) = value.downcast() => Ok(column.clone()),
            value if let Some(MutableMatrix(cell)) = value.downcast() => {
                Ok(cell.borrow().clone().into())
            }
            _ => Err(self.expected(MATRIX.noun)),
        }
    }

    /// As [`Argument::map`], an element counting as a matrix with one entry.
    pub(super) fn map_or_element(self) -> Outcome<Map> {
        self.as_element().map_or_else(
            || self.map(),
            |element| Ok(Matrix::from_row(&element.ring(), [element]).into()),
        )
    }

    /// A square matrix.
    pub fn square(self) -> Outcome<Map> {
        let map = self.map()?;
        if !map.matrix().is_square() {
            return Err(
                self.error(format!("expected a square matrix, found a {} one", shape(&map)))
            );
        }
        Ok(map)
    }
}

/// "2 by 3".
pub(super) fn shape(map: &Map) -> String {
    format!("{} by {}", map.matrix().row_count(), map.matrix().column_count())
}

impl Call<'_> {
    /// The first two arguments as matrices over their common ring.
    pub(super) fn map_pair(&self) -> Outcome<(Map, Map)> {
        let [left, right] = self.arguments()?;
        let (first, second) = (left.map_or_element()?, right.map_or_element()?);
        let ring =
            self.join_rings([(first.ring().clone(), left), (second.ring().clone(), right)])?;
        Ok((self.promote_map(first, &ring, left)?, self.promote_map(second, &ring, right)?))
    }

    /// The image of a matrix that came from `argument`.
    pub(super) fn promote_map(&self, map: Map, ring: &Ring, argument: Argument) -> Outcome<Map> {
        if map.ring() == ring {
            return Ok(map);
        }
        Ok(map.with_columns(
            map.matrix().try_map(ring, |entry| self.promote(entry.clone(), ring, argument))?,
        ))
    }
}

impl Printer<'_> {
    /// Writes `matrix {{a, b}, {c, d}}` on one line, or its LaTeX.
    pub(super) fn matrix(&mut self, function: &str, matrix: &Matrix) -> Outcome<()> {
        if self.style() == Style::Tex {
            writeln!(self, "\\left(\\!\\begin{{array}}{{{}}}", "c".repeat(matrix.column_count()))?;
            for row in 0..matrix.row_count() {
                self.push(if row == 0 { "" } else { "\\\\\n" })?;
                self.elements(matrix.row(row), "&")?;
            }
            return self.push("\n\\end{array}\\!\\right)");
        }
        write!(self, "{function} ")?;
        if matrix.row_count() == 1 && matrix.column_count() == 0 {
            self.push("{}")
        } else {
            self.rows(matrix)
        }
    }

    fn rows(&mut self, matrix: &Matrix) -> Outcome<()> {
        self.push("{")?;
        for row in 0..matrix.row_count() {
            self.push(if row == 0 { "{" } else { ", {" })?;
            self.elements(matrix.row(row), ", ")?;
            self.push("}")?;
        }
        self.push("}")
    }

    /// As [`Printer::matrix`], with a line for each row.
    fn aligned_matrix(&mut self, function: &str, matrix: &Matrix) -> Outcome<()> {
        if self.is_nested() || matrix.row_count() < 2 {
            return self.matrix(function, matrix);
        }
        let text = |entry| {
            let mut text = String::new();
            self.notation().element(&mut text, entry);
            text
        };
        let (texts, columns): (Vec<String>, _) =
            (matrix.entries().iter().map(text).collect(), matrix.column_count());
        let width = |column| {
            texts.iter().skip(column).step_by(columns).map(|text| text.chars().count()).max()
        };
        let widths: Vec<usize> = (0..columns)
            .map(|column| width(column).filter(|&width| width <= ALIGNED_WIDTH).unwrap_or(0))
            .collect();
        write!(self, "{function} {{")?;
        for row in 0..matrix.row_count() {
            if row > 0 {
                write!(self, ",\n{:1$}", "", function.len() + 2)?;
            }
            let cells = texts[row * columns..]
                .iter()
                .zip(&widths)
                .map(|(text, width)| format!("{text:>width$}"));
            write!(self, "{{{}}}", cells.collect::<Vec<_>>().join(", "))?;
        }
        self.push("}")
    }

    /// Text that makes the same map, with its source and target.
    pub(super) fn external_map(
        &mut self,
        target: &Module,
        source: &Module,
        matrix: &Matrix,
    ) -> Outcome<()> {
        self.joined("map(", &[target.clone().into(), source.clone().into()], ",", ",")?;
        if matrix.entries().is_empty() {
            self.push("0")?
        } else {
            self.rows(matrix)?
        }
        self.push(")")
    }
}

impl Object for Map {
    fn class(&self) -> &'static Class {
        &MATRIX
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        out.matrix("matrix", self.matrix())
    }

    fn display(&self, out: &mut Printer) -> Outcome<()> {
        out.aligned_matrix("matrix", self.matrix())
    }

    fn external(&self, out: &mut Printer) -> Outcome<()> {
        out.external_map(self.target(), self.of_degree_zero().source(), self.matrix())
    }

    fn tex(&self, out: &mut Printer) -> Outcome<()> {
        self.write(out)
    }

    fn same(&self, other: &dyn Object) -> bool {
        other
            .downcast::<Map>()
            .is_some_and(|other| self.matrix() == other.matrix() && self.target() == other.target())
    }

    fn hash_into(&self, mut state: &mut dyn Hasher) {
        self.matrix().hash(&mut state);
    }
}

impl Object for Vector {
    fn class(&self) -> &'static Class {
        &VECTOR
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        out.push("vector {")?;
        out.elements((&*self.0.target().generators() * self.0.matrix()).entries(), ", ")?;
        out.push("}")
    }

    fn external(&self, out: &mut Printer) -> Outcome<()> {
        out.joined("vector ", &[self.0.clone().into()], "", "")
    }

    fn tex(&self, out: &mut Printer) -> Outcome<()> {
        self.0.tex(out)
    }

    fn same(&self, other: &dyn Object) -> bool {
        other.downcast::<Vector>().is_some_and(|other| self.0.same(&other.0))
    }

    fn hash_into(&self, state: &mut dyn Hasher) {
        self.0.hash_into(state);
    }
}

impl Object for MutableMatrix {
    fn class(&self) -> &'static Class {
        &MUTABLE_MATRIX
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        out.matrix("mutableMatrix", &self.0.borrow())
    }

    fn display(&self, out: &mut Printer) -> Outcome<()> {
        out.aligned_matrix("mutableMatrix", &self.0.borrow())
    }

    fn external(&self, out: &mut Printer) -> Outcome<()> {
        out.joined("mutableMatrix ", &[self.0.borrow().clone().into()], "", "")
    }

    fn tex(&self, out: &mut Printer) -> Outcome<()> {
        self.write(out)
    }
}
