//! Betti tables and regularity.

use super::complexes::finite_resolution;
use super::containers::ring_of;
use super::hilbert::series_element;
use crate::builtins::prelude::*;
use crate::module::{Complex, Map, Module, Series, binomial};
use crate::number::Integer;
use crate::poly::grading::{self, Degree};
use std::collections::BTreeMap;

static BETTI_TALLY: Class = Class::new("BettiTally", "a Betti table", &class::TALLY)
    .with_layout(|table, style| Some(layout(&read(table)?, style)));

const GRADED: &str = "ChainComplex|Matrix|Module|Ideal|GroebnerBasis|BettiTally";

pub static BUILTINS: &[Builtin] = &[
    class(&BETTI_TALLY).help("The class of tables from (place, degree, total degree) to a number of generators."),
    method("betti", GRADED, |call| Ok(tally(weighted(call, counts(call, call.argument()?)?)?)))
        .options(&["Weights", "Minimize"])
        .doc("betti C", "How many generators of each degree the modules have; row d, column i counts those of degree d + i.")
        .example("QQ[x,y]; print betti res ideal(x^2, y^2)", "       0 1 2\ntotal: 1 2 1\n    0: 1 . .\n    1: . 2 .\n    2: . . 1"),
    method("minimalBetti", "Ideal|Module", |call| Ok(tally(of_complex(&super::complexes::resolution(call, call.argument()?)?))))
        .options(&["LengthLimit"])
        .doc("minimalBetti I", "The same as betti res I.")
        .example("QQ[x]; values minimalBetti ideal x", "{1, 1}"),
    method("regularity", "ChainComplex|Module|Ideal|BettiTally", regularity)
        .options(&["Weights"])
        .doc("regularity M", "The Castelnuovo-Mumford regularity: the last row of the Betti table of a minimal resolution.")
        .example("QQ[x,y]; regularity ideal(x^2, y^2)", "3"),
    method("pdim", "BettiTally", |call| Ok(largest(counts(call, call.argument()?)?.into_keys().map(|key| key.0))))
        .doc("pdim B", "The last column of a Betti table."),
    method("poincare", "ChainComplex|BettiTally", |call| {
        let mut series = Series::new();
        for ((place, degree, _), count) in counts(call, call.argument()?)? {
            *series.entry(degree).or_default() += signed(place, count);
        }
        let length = series.keys().next().map_or(1, Vec::len);
        Ok(series_element(call, length, &series).into())
    })
    .doc("poincare C", "The alternating sum of T^d over the generators of a free complex."),
    method("codim", "BettiTally", |call| Ok(vanishing(call)?.map_or(Infinity::Positive.into(), |(order, _)| order.into())))
        .doc("codim B", "The codimension of a module with this Betti table."),
    method("degree", "BettiTally", |call| Ok(vanishing(call)?.unwrap_or_default().1.into()))
        .doc("degree B", "The degree of a module with this Betti table."),
    method("dual", "BettiTally", |call| {
        let negated = |((place, degree, total), count): (Key, Integer)| ((-place, grading::negated(&degree), -total), count);
        Ok(tally(counts(call, call.argument()?)?.into_iter().map(negated).collect()))
    })
    .doc("dual B", "The Betti table of the dual complex."),
    method("++", "BettiTally, BettiTally", sum).doc("B ++ C", "The Betti table of the direct sum."),
    method("+", "BettiTally, BettiTally", sum).doc("B + C", "The Betti table of the direct sum."),
];

/// A place, a degree and its total.
type Key = (i64, Degree, i64);

/// The number of generators under each key.
type Counts = BTreeMap<Key, Integer>;

/// The counts of a Betti table, unless a program has filled it with something else.
fn read(table: &Value) -> Option<Counts> {
    let word = |value: &Value| i32::try_from(value.as_integer()?.small()?).ok().map(i64::from);
    let entry = |(key, count): (Value, Value)| {
        let [place, degree, total] = key.as_sequence()? else { return None };
        let degree = degree.as_list()?.iter().map(word).collect::<Option<_>>()?;
        Some(((word(place)?, degree, word(total)?), count.as_integer()?))
    };
    let Value::Table(table) = table else { return None };
    let counts: Counts = table.pairs().into_iter().map(entry).collect::<Option<_>>()?;
    let mut lengths = counts.keys().map(|key| key.1.len());
    lengths.next().is_none_or(|first| lengths.all(|length| length == first)).then_some(counts)
}

fn tally(counts: Counts) -> Value {
    let entry = |((place, degree, total), count): (Key, Integer)| {
        (Value::sequence([Value::from(place), degree.into(), total.into()]), count.into())
    };
    Value::table_of(&BETTI_TALLY, counts.into_iter().map(entry))
}

/// Those of a table, a complex, a matrix, the presentation of a module or the generators of an ideal.
fn counts(call: &Call, argument: Argument) -> Outcome<Counts> {
    let map: Map = match argument.value {
        Value::Table(_) => {
            return read(&argument).ok_or_else(|| {
                argument
                    .error("expected keys (place, degree, total degree) with integers as values")
            });
        }
        value if let Some(complex) = value.downcast() => return Ok(of_complex(complex)),
        value if let Some(module) = value.downcast::<Module>() => module.presentation(),
        _ => argument
            .map()
            .or_else(|_| argument.with(&call.call("generators", &[argument.into()])?).map())?,
    };
    Ok(of_complex(&Complex::new(0, map.target().clone(), vec![map])))
}

fn of_complex(complex: &Complex) -> Counts {
    let heft = complex.ring().variable_ring().and_then(|ring| ring.grading().heft());
    let heft = heft.map_or(Vec::new(), |(heft, _)| heft);
    let mut counts = Counts::new();
    for place in complex.places() {
        for degree in complex.module(place).degrees().iter() {
            *counts.entry((place, degree.clone(), grading::dot(degree, &heft))).or_default() +=
                Integer::ONE;
        }
    }
    counts
}

/// The counts with the totals that the option `Weights` asks for.
fn weighted(call: &Call, counts: Counts) -> Outcome<Counts> {
    let Some(weights) = call.option("Weights").map(Argument::smalls).transpose()? else {
        return Ok(counts);
    };
    let entry = |((place, degree, _), count): (Key, Integer)| {
        ((place, degree.clone(), grading::dot(&degree, &weights)), count)
    };
    Ok(counts.into_iter().map(entry).collect())
}

fn sum(call: &Call) -> Outcome {
    let [left, right] = call.arguments()?;
    let mut total = counts(call, left)?;
    counts(call, right)?
        .into_iter()
        .for_each(|(key, count)| *total.entry(key).or_default() += count);
    Ok(tally(total))
}

fn signed(place: i64, count: Integer) -> Integer {
    if place % 2 == 0 { count } else { -count }
}

/// The first term of the alternating sum of `T^total` in powers of `1 - T`, unless that sum is zero.
fn vanishing(call: &Call) -> Outcome<Option<(usize, Integer)>> {
    let counts = counts(call, call.argument()?)?;
    let coefficient = |order: usize| {
        let terms = counts.iter().map(|((place, _, total), count)| {
            signed(place + order as i64, count * binomial((*total).into(), order))
        });
        (order, terms.sum::<Integer>())
    };
    Ok((0..counts.len()).map(coefficient).find(|(_, value)| !value.is_zero()))
}

/// The table's text, column after column.
fn columns(counts: &Counts) -> Vec<Vec<String>> {
    let mut cells: BTreeMap<(i64, i64), Integer> = BTreeMap::new();
    for ((place, _, total), count) in counts {
        *cells.entry((total - place, *place)).or_default() += count;
    }
    let span = |part: fn(&(i64, i64)) -> i64| {
        cells.keys().map(part).min().unwrap_or(0)..cells.keys().map(part).max().unwrap_or(-1) + 1
    };
    let (rows, places) = (span(|cell| cell.0), span(|cell| cell.1));
    crate::interp::check_length(
        (rows.end - rows.start) as u128 * (places.end - places.start) as u128,
    );
    let labels =
        ["".into(), "total:".into()].into_iter().chain(rows.clone().map(|row| format!("{row}:")));
    let mut columns: Vec<Vec<String>> = vec![labels.collect()];
    for place in places {
        let counts = rows.clone().map(|row| cells.get(&(row, place)));
        let total: Integer = counts.clone().flatten().cloned().sum();
        let counts = counts.map(|count| count.map_or(".".into(), Integer::to_string));
        columns.push([place.to_string(), total.to_string()].into_iter().chain(counts).collect());
    }
    columns
}

fn layout(counts: &Counts, style: Style) -> String {
    let mut columns = columns(counts);
    if style == Style::Tex {
        columns[0][1] = "\\text{total:}".into();
        let line = |row: usize| {
            columns.iter().map(|column| column[row].as_str()).collect::<Vec<_>>().join("&")
        };
        let lines: Vec<String> = (0..columns[0].len()).map(line).collect();
        return format!(
            "\\begin{{array}}{{{}}}{}\\end{{array}}",
            "r".repeat(columns.len()),
            lines.join("\\\\")
        );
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
    let counts = match call.module(argument) {
        Ok(module) if !module.is_homogeneous() || ring_of(argument)?.base().is_none() => {
            return Err(argument.error("regularity needs a homogeneous ideal or module"));
        }
        Ok(module) => of_complex(&finite_resolution(call, &module)?),
        Err(_) => counts(call, argument)?,
    };
    Ok(largest(
        weighted(call, counts)?.into_keys().map(|(place, _, total)| total.saturating_sub(place)),
    ))
}

fn largest(values: impl Iterator<Item = i64>) -> Value {
    values.max().map_or(Infinity::Negative.into(), Value::from)
}
