//! Betti tables and regularity.

use super::complexes::finite_resolution;
use super::containers::ring_of;
use super::tabular::Tabular;
use crate::builtins::prelude::*;
use crate::module::{Complex, Map, Module};
use crate::poly::grading::{self, Degree};
use std::collections::BTreeMap;

static BETTI_TALLY: Class = Class::new("BettiTally", "a Betti table", &class::THING);

pub static BUILTINS: &[Builtin] = &[
    class(&BETTI_TALLY).help("The class of tables from (place, degree, total degree) to a number of generators."),
    method("betti", "ChainComplex|Matrix|Module|Ideal|GroebnerBasis", |call| Ok(tally(&complex_of(call)?)))
        .doc("betti C", "How many generators of each degree the modules have; row d, column i counts those of degree d + i.")
        .example("QQ[x,y]; print betti res ideal(x^2, y^2)", "       0 1 2\ntotal: 1 2 1\n    0: 1 . .\n    1: . 2 .\n    2: . . 1"),
    method("regularity", "ChainComplex|Module|Ideal", regularity)
        .doc("regularity M", "The Castelnuovo-Mumford regularity: the last row of the Betti table of a minimal resolution.")
        .example("QQ[x,y]; regularity ideal(x^2, y^2)", "3"),
];

fn complex_of(call: &Call) -> Outcome<Complex> {
    let argument = call.argument()?;
    if let Some(complex) = argument.downcast::<Complex>() {
        return Ok(complex.clone());
    }
    let map: Map = match argument.downcast::<Module>() {
        Some(module) => module.presentation(),
        None => argument
            .map()
            .or_else(|_| argument.with(&call.call("generators", &[argument.into()])?).map())?,
    };
    Ok(Complex::new(map.target().clone(), vec![map]))
}

/// The number of generators by place, degree and total degree.
type Counts = BTreeMap<(i64, Degree, i64), usize>;

fn counts(complex: &Complex) -> Counts {
    let heft = complex.ring().variable_ring().and_then(|ring| ring.grading().heft());
    let heft = heft.map_or(Vec::new(), |(heft, _)| heft);
    let mut counts = Counts::new();
    for place in 0..=complex.length() as i64 {
        for degree in complex.module(place).degrees().iter() {
            *counts.entry((place, degree.clone(), grading::dot(degree, &heft))).or_default() += 1;
        }
    }
    counts
}

fn tally(complex: &Complex) -> Value {
    let counts = counts(complex);
    let entry = |((place, degree, total), &count): (&(i64, Degree, i64), &usize)| {
        (
            Value::sequence([Value::from(*place), degree.clone().into(), (*total).into()]),
            count.into(),
        )
    };
    Tabular::value(&BETTI_TALLY, counts.iter().map(entry).collect(), layout(&counts))
}

fn layout(counts: &Counts) -> String {
    let mut cells: BTreeMap<(i64, i64), usize> = BTreeMap::new();
    for ((place, _, total), count) in counts {
        *cells.entry((total.saturating_sub(*place), *place)).or_default() += count;
    }
    let span = |part: fn(&(i64, i64)) -> i64| {
        cells.keys().map(part).min().unwrap_or(0)..=cells.keys().map(part).max().unwrap_or(-1)
    };
    let (rows, places) = (span(|cell| cell.0), span(|cell| cell.1));
    let extent = |range: &std::ops::RangeInclusive<i64>| {
        u128::from(range.end().abs_diff(*range.start())) + 1
    };
    crate::interp::check_length(extent(&rows).saturating_mul(extent(&places)));
    let labels =
        ["".into(), "total:".into()].into_iter().chain(rows.clone().map(|row| format!("{row}:")));
    let mut columns: Vec<Vec<String>> = vec![labels.collect()];
    for place in places {
        let counts = rows.clone().map(|row| cells.get(&(row, place)));
        let total: usize = counts.clone().flatten().sum();
        let counts = counts.map(|count| count.map_or(".".into(), usize::to_string));
        columns.push([place.to_string(), total.to_string()].into_iter().chain(counts).collect());
    }
    let widths: Vec<usize> =
        columns.iter().map(|column| column.iter().map(String::len).max().unwrap_or(0)).collect();
    let line = |row: usize| {
        let texts =
            columns.iter().zip(&widths).map(|(column, width)| format!("{:>width$}", column[row]));
        texts.collect::<Vec<_>>().join(" ")
    };
    (0..columns[0].len()).map(line).collect::<Vec<_>>().join("\n")
}

fn regularity(call: &Call) -> Outcome {
    let argument = call.argument()?;
    let complex = match argument.downcast::<Complex>() {
        Some(complex) => complex.clone(),
        None => {
            let module = call.module(argument)?;
            if !module.is_homogeneous() || ring_of(argument)?.base().is_none() {
                return Err(argument.error("regularity needs a homogeneous ideal or module"));
            }
            finite_resolution(call, &module)?
        }
    };
    let rows = counts(&complex).into_keys().map(|(place, _, total)| total.saturating_sub(place));
    Ok(rows.max().map_or(Infinity::Negative.into(), Value::from))
}
