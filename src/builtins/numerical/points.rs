//! Points as values: making, comparing and sorting them.

use super::arguments::{coordinates, tolerance};
use crate::builtins::prelude::*;
use crate::homotopy::eigen::length;
use crate::homotopy::paths::Fate;
use crate::homotopy::solve::{Point, REAL_TOLERANCE, is_real};
use crate::poly::{Element, Matrix, Ring};
use num_complex::Complex64;
use std::hash::{Hash, Hasher};

pub static POINT: Class = Class::new("Point", "a point", &class::THING);

pub static BUILTINS: &[Builtin] = &[
    class(&POINT).help("The class of points with numerical coordinates."),
    method("point", "List|Matrix|Point", point)
        .options(&["Status", "Multiplicity"]).doc("point {{a, b}}", "The point with these coordinates, and with the Status and Multiplicity given as options.")
        .example("coordinates point {{1, 2.5}}", "{1, 2.5}"),
    method("coordinates", "Point", |call| Ok(coordinates(call.argument()?)?.into()))
        .doc("coordinates p", "The list of the coordinates of a point.")
        .example("QQ[x,y]; coordinates first solveSystem {x - 1, x + y}", "{1, -1}"),
    method("matrix", "Point", |call| {
        let entries = rough(call.argument()?)?.into_iter().map(Element::Complex);
        Ok(Matrix::from_row(&Ring::Complexes, entries).into())
    })
    .doc("matrix p", "The coordinates of a point as a matrix of one row."),
    method("status", "Point", status)
        .doc("status p", "How a computed point was reached: Regular, Singular, Infinity or NumericalFailure.")
        .example("QQ[x]; apply(solveSystem {x^2*(x - 1)}, status)", "{Singular, Regular}"),
    symbol("Regular").help("The status of a solution at which the Jacobian has full rank."),
    symbol("Singular").help("The status of a multiple solution."),
    symbol("Infinity").help("The status of the end of a path that diverged."),
    symbol("NumericalFailure").help("The status of a point where a path or Newton's method failed."),
    method("multiplicity", "Point", multiplicity)
        .doc("multiplicity p", "For a point from solveSystem, the dimension of the local ring of the equations there.")
        .example("QQ[x,y]; multiplicity first solveSystem {x^2, y^3}", "6"),
    method("isRealPoint", "Point", |call| Ok(looks_real(call, call.argument()?)?.into()))
        .options(&["Tolerance"])
        .doc("isRealPoint p", "Whether all imaginary parts are below Tolerance, by default 1e-6.")
        .example("isRealPoint point {{1, ii}}", "false"),
    method("realPoints", "VisibleList", real_points)
        .options(&["Tolerance"])
        .doc("realPoints S", "The points whose imaginary parts are all below Tolerance, by default 1e-6.")
        .example("QQ[x]; realPoints solveSystem {x^3 - 8}", "{point {{2}}}"),
    method("areEqual", "Point|VisibleList|Number|Matrix, Point|VisibleList|Number|Matrix", |call| {
        let [left, right] = call.arguments()?;
        Ok(are_equal(left, right, tolerance(call, "Tolerance", REAL_TOLERANCE)?)?.into())
    })
    .options(&["Tolerance"])
    .doc("areEqual(p, q)", "Whether points, or lists of them, agree within Tolerance (1e-6), which is relative for points longer than 1.")
    .example("areEqual(point {{1, 2}}, point {{1, 2 + 1e-9}})", "true"),
    method("==", "Point, Point", |call| {
        let [left, right] = call.arguments()?;
        Ok(are_equal(left, right, REAL_TOLERANCE)?.into())
    })
    .doc("p == q", "The same as areEqual(p, q)."),
    symbol("Tolerance").help("An option of areEqual, realPoints, sortSolutions and isOn: the difference that counts as none."),
    method("sortSolutions", "VisibleList", sort_solutions)
        .options(&["Tolerance"])
        .doc("sortSolutions S", "The points in lexicographic order of real and imaginary parts. Differences below Tolerance (1e-6) are ties.")
        .example("sortSolutions {{1, 3}, {1 + 1e-9, 2}}", "{{1, 2}, {1, 3}}"),
];

const STATUSES: [(&str, Fate); 4] = [
    ("Regular", Fate::Regular),
    ("Singular", Fate::Singular),
    ("Infinity", Fate::Infinite),
    ("NumericalFailure", Fate::Failed),
];

enum Coordinates {
    Machine(Vec<Complex64>),
    /// Numbers of any class and precision.
    Given(Vec<Value>),
}

pub struct PointValue {
    coordinates: Coordinates,
    fate: Option<Fate>,
    multiplicity: Option<usize>,
}

impl PointValue {
    pub(super) fn machine(coordinates: Vec<Complex64>, fate: Option<Fate>) -> Value {
        Value::object(PointValue::new(Coordinates::Machine(coordinates), fate))
    }

    pub(super) fn given(coordinates: Vec<Value>, fate: Option<Fate>) -> Value {
        Value::object(PointValue::new(Coordinates::Given(coordinates), fate))
    }

    fn new(coordinates: Coordinates, fate: Option<Fate>) -> PointValue {
        let multiplicity = (fate == Some(Fate::Regular)).then_some(1);
        PointValue { coordinates, fate, multiplicity }
    }

    pub(super) fn values(&self) -> Vec<Value> {
        match &self.coordinates {
            Coordinates::Machine(numbers) => numbers.iter().map(|&number| number.into()).collect(),
            Coordinates::Given(values) => values.clone(),
        }
    }

    /// The coordinates as machine numbers.
    pub fn rough(&self) -> Vec<Complex64> {
        match &self.coordinates {
            Coordinates::Machine(numbers) => numbers.clone(),
            Coordinates::Given(values) => values.iter().filter_map(Value::as_complex).collect(),
        }
    }
}

impl From<Point> for Value {
    fn from(Point { coordinates, multiplicity }: Point) -> Value {
        Value::object(PointValue {
            coordinates: Coordinates::Machine(coordinates),
            fate: Some(if multiplicity == 1 { Fate::Regular } else { Fate::Singular }),
            multiplicity: Some(multiplicity),
        })
    }
}

impl Object for PointValue {
    fn class(&self) -> &'static Class {
        &POINT
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        out.joined("point {{", &self.values(), ", ", "}}")
    }

    fn external(&self, out: &mut Printer) -> Outcome<()> {
        out.joined("point({{", &self.values(), ", ", "}}")?;
        if let Some(fate) = self.fate {
            write!(out, ", Status => {}", status_name(fate))?;
        }
        if let Some(multiplicity @ 2..) = self.multiplicity {
            write!(out, ", Multiplicity => {multiplicity}")?;
        }
        out.push(")")
    }

    fn display(&self, out: &mut Printer) -> Outcome<()> {
        out.joined("{", &self.values(), ", ", "}")
    }

    fn tex(&self, out: &mut Printer) -> Outcome<()> {
        out.value(&Value::sequence(self.values()))
    }

    fn same(&self, other: &dyn Object) -> bool {
        other.downcast::<PointValue>().is_some_and(|other| self.values() == other.values())
    }

    fn hash_into(&self, mut state: &mut dyn Hasher) {
        self.values().hash(&mut state);
    }
}

fn rough(point: Argument) -> Outcome<Vec<Complex64>> {
    match point.downcast::<PointValue>() {
        Some(point) => Ok(point.rough()),
        None => Ok(coordinates(point)?.iter().filter_map(Value::as_complex).collect()),
    }
}

fn point(call: &Call) -> Outcome {
    let given = call.argument()?;
    let inner = match given.as_list() {
        Some([row]) if row.as_complex().is_none() => given.with(row),
        _ => given,
    };
    let fate = call.option("Status").map(|name| name.choice(&STATUSES)).transpose()?;
    let multiplicity = call.option("Multiplicity").map(Argument::count).transpose()?;
    let point = PointValue::new(Coordinates::Given(coordinates(inner)?), fate);
    Ok(Value::object(PointValue { multiplicity: multiplicity.or(point.multiplicity), ..point }))
}

fn status_name(fate: Fate) -> &'static str {
    STATUSES.iter().find(|status| status.1 == fate).map_or("", |status| status.0)
}

fn status(call: &Call) -> Outcome {
    let fate = call.argument()?.object::<PointValue>(&POINT)?.fate;
    Ok(fate.map(|fate| call.builtin(status_name(fate)).value()).into())
}

fn multiplicity(call: &Call) -> Outcome {
    let point = call.argument()?;
    let known = point.object::<PointValue>(&POINT)?.multiplicity;
    known.map(Value::from).ok_or_else(|| {
        point
            .error("the multiplicity of this point is not known")
            .hint("the points from `solveSystem` have one")
    })
}

fn looks_real(call: &Call, point: Argument) -> Outcome<bool> {
    Ok(is_real(&rough(point)?, tolerance(call, "Tolerance", REAL_TOLERANCE)?))
}

fn real_points(call: &Call) -> Outcome {
    let keep = |point: Argument| Ok(looks_real(call, point)?.then(|| Value::from(point)));
    let kept = call.argument()?.items()?.map(keep).filter_map(Result::transpose);
    Ok(kept.collect::<Outcome<Vec<_>>>()?.into())
}

fn are_equal(left: Argument, right: Argument, tolerance: f64) -> Outcome<bool> {
    if let (Some(lefts), Some(rights)) = (left.as_list(), right.as_list()) {
        let mut pairs = lefts.iter().zip(rights);
        return pairs.try_fold(lefts.len() == rights.len(), |equal, (first, second)| {
            Ok(equal && are_equal(left.with(first), right.with(second), tolerance)?)
        });
    }
    let numbers = |side: Argument| match (side.as_complex(), side.map()) {
        (Some(number), _) => Ok(vec![number]),
        (_, Ok(map)) => map
            .matrix()
            .entries()
            .iter()
            .map(|entry| side.with(&entry.clone().into()).complex())
            .collect(),
        _ => rough(side),
    };
    let (left, right) = (numbers(left)?, numbers(right)?);
    let difference: Vec<_> = left.iter().zip(&right).map(|(left, right)| left - right).collect();
    Ok(left.len() == right.len() && length(&difference) <= tolerance * length(&left).max(1.0))
}

fn sort_solutions(call: &Call) -> Outcome {
    let parts = |point: Argument| {
        Ok((rough(point)?.iter().flat_map(|value| [value.re, value.im]).collect(), point.into()))
    };
    let mut points: Vec<(Vec<f64>, Value)> =
        call.argument()?.items()?.map(parts).collect::<Outcome<_>>()?;
    sort_from(&mut points, 0, tolerance(call, "Tolerance", REAL_TOLERANCE)?);
    Ok(Value::list(points.into_iter().map(|(_, point)| point)))
}

/// Sorts by the parts from `place` on. Ties are not transitive, so each run of close values is
/// sorted in its turn by the next part.
fn sort_from(points: &mut [(Vec<f64>, Value)], place: usize, tolerance: f64) {
    if points.len() < 2 || points.iter().all(|(parts, _)| parts.len() <= place) {
        return;
    }
    let part = |(parts, _): &(Vec<f64>, Value)| parts.get(place).copied().unwrap_or(f64::MIN);
    points.sort_by(|left, right| part(left).total_cmp(&part(right)));
    for ties in points.chunk_by_mut(|low, high| part(high) - part(low) <= tolerance) {
        sort_from(ties, place + 1, tolerance);
    }
}
