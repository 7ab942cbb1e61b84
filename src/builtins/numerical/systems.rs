//! Systems of polynomials as values, and their values at points.

use super::arguments::{blame, equations, precise_point};
use crate::builtins::prelude::*;
use crate::homotopy::eigen::length;
use crate::homotopy::points::rough;
use crate::homotopy::rounded::Rounded;
use crate::homotopy::system::System;
use crate::ideal::Ideal;
use crate::poly::{Element, Matrix, Polynomial, PolynomialRing, Ring};
use num_complex::Complex64;
use std::hash::{Hash, Hasher};

pub static POLY_SYSTEM: Class = Class::new("PolySystem", "a polynomial system", &class::THING);

pub static BUILTINS: &[Builtin] = &[
    class(&POLY_SYSTEM).help("The class of systems of polynomials."),
    method("polySystem", "VisibleList|Ideal|Matrix|PolySystem", |call| {
        Ok(Value::object(own(call)?))
    })
    .doc("polySystem F", "The system of these polynomials.")
    .example("CC[x,y]; polySystem {x*y - 1, x - y}", "polySystem {x*y-1, x-y}"),
    method("equations", "PolySystem", |call| Ok(Value::list(own(call)?.polynomials)))
        .doc("equations H", "The list of the polynomials of a system.")
        .example("QQ[x]; equations polySystem {x^2 - 2}", "{x^2-2}"),
    method("ideal", "PolySystem", |call| {
        own(call).map(|own| Ideal::new(&own.ring, own.polynomials).into())
    })
    .doc("ideal H", "The ideal of the polynomials of a system."),
    method("ring", "PolySystem", |call| Ok(Ring::from(own(call)?.ring).into()))
        .doc("ring H", "The ring of a system."),
    method("jacobian", "PolySystem", jacobian)
        .doc("jacobian H", "The matrix of derivatives of a system, with a row for each equation.")
        .example("QQ[x,y]; jacobian polySystem {x*y, y}", "matrix {{y, x}, {0, 1}}"),
    method("evaluate", "PolySystem|List|Ideal, Point|List|Matrix", |call| {
        let values = values_at(call)?;
        Ok(Matrix::from_row(&Ring::Complexes, values.into_iter().map(Element::Complex))
            .transpose()
            .into())
    })
    .doc("evaluate(H, p)", "The column of the values of a system at a point.")
    .example("QQ[x,y]; evaluate(polySystem {x*y, x + y}, point {{2, 3}})", "matrix {{6}, {5}}"),
    method("evaluate", "Matrix, Point|List|Matrix", |call| {
        let (map, values) = (call.argument()?.map()?, values_at(call)?);
        let (rows, columns) = (map.matrix().row_count(), map.matrix().column_count());
        Ok(Matrix::new(
            Ring::Complexes,
            rows,
            columns,
            values.into_iter().map(Element::Complex).collect(),
        )
        .into())
    })
    .doc("evaluate(M, p)", "The values of a matrix of polynomials at a point."),
    method("evaluate", "RingElement, Point|List|Matrix", |call| Ok(values_at(call)?[0].into()))
        .doc("evaluate(f, p)", "The value of a polynomial at a point."),
    method("residual", "PolySystem|List|Ideal, Point|List", |call| {
        Ok(length(&values_at(call)?).into())
    })
    .doc("residual(F, p)", "The length of the vector of values at a point.")
    .example("QQ[x,y]; residual({x, y}, point {{3, 4}})", "5"),
];

/// Polynomials in one ring.
#[derive(Clone)]
pub struct Equations {
    pub ring: PolynomialRing,
    pub polynomials: Vec<Polynomial>,
}

impl Object for Equations {
    fn class(&self) -> &'static Class {
        &POLY_SYSTEM
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        out.push("polySystem ")?;
        out.value(&Value::list(self.polynomials.clone()))
    }

    fn same(&self, other: &dyn Object) -> bool {
        other.downcast::<Equations>().is_some_and(|other| self.polynomials == other.polynomials)
    }

    fn hash_into(&self, mut state: &mut dyn Hasher) {
        self.polynomials.hash(&mut state);
    }
}

fn own(call: &Call) -> Outcome<Equations> {
    equations(call, call.argument()?)
}

fn jacobian(call: &Call) -> Outcome {
    let Equations { ring, polynomials } = own(call)?;
    let (rows, columns) = (polynomials.len(), ring.variable_count());
    Ok(Matrix::from_fn(&ring.into(), rows, columns, |row, column| {
        polynomials[row].derivative(column).into()
    })
    .into())
}

/// The values of the first argument's polynomials at the second, rounded once.
fn values_at(call: &Call) -> Outcome<Vec<Complex64>> {
    let ([given, point], Equations { ring, polynomials }) = (call.arguments()?, own(call)?);
    let system = System::new(&ring, &polynomials).map_err(blame(given))?;
    let values =
        Rounded::without_derivatives(&system).values(&precise_point(point, system.unknowns)?);
    Ok(rough(&values[..polynomials.len()]))
}
