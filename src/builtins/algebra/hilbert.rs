//! Hilbert functions and series.

use super::dimension::leading_terms;
use super::ring_of;
use crate::builtins::prelude::*;
use crate::module::Series;
use crate::number::Integer;
use crate::poly::grading::Degree;
use crate::poly::{
    Builder, Comparison, Element, Fraction, MonomialOrder, Polynomial, PolynomialRing, Ring,
    monomial,
};
use std::cell::RefCell;
use std::collections::BTreeMap;

const GRADED: &str = "Ideal|Ring|Module";

pub static BUILTINS: &[Builtin] = &[
    symbol("Order").help("With Order => n, hilbertSeries gives the terms of degree below n."),
    method("hilbertFunction", "ZZ|List, Ideal|Ring|Module", |call| {
        let [degree, graded] = call.arguments()?;
        let degree = call.degree_in(degree, &ring_of(graded)?)?;
        Ok(leading_terms(call, graded, false)?
            .hilbert_function(&degree)
            .ok_or_else(|| no_heft(graded))?
            .into())
    })
    .doc(
        "hilbertFunction(d, I)",
        "The dimension of the part of degree d of R/I, of a ring or of a module.",
    )
    .example("QQ[x,y,z]; hilbertFunction(3, ideal(x*y))", "7"),
    method("poincare", GRADED, |call| {
        let terms = leading_terms(call, call.argument()?, false)?;
        Ok(series_element(call, terms.grading.length, &terms.numerator()).into())
    })
    .doc("poincare I", "The numerator of the Hilbert series, before any cancellation.")
    .example("QQ[x,y]; poincare ideal(x*y)", "1-T^2"),
    method("degreesRing", "Ring", |call| {
        Ok(degrees_ring(call, call.argument()?.ring()?.zero_degree().len()).into())
    })
    .doc("degreesRing R", "The ring ZZ[T] in which R's Hilbert series are written.")
    .example("degreesRing(QQ[x])", "ZZ[T]"),
    method("hilbertSeries", GRADED, hilbert_series)
        .options(&["Order", "Reduce"])
        .doc("hilbertSeries I", "The sum of hilbertFunction(d, I)*T^d, as a fraction.")
        .example("QQ[x,y]; hilbertSeries ideal(x*y)", "(1-T^2)/((1-T)^2)"),
    method("reduceHilbert", "Divide", |call| {
        Ok(HilbertSeries::read(call.argument()?)?.reduced().into())
    })
    .doc("reduceHilbert H", "Cancels the factors of the denominator that divide the numerator.")
    .example("QQ[x,y]; reduceHilbert hilbertSeries ideal(x*y)", "(1+T)/((1-T))"),
    method("numerator", "Divide", |call| call.binary(Operator::Index, &call.values[0], &0.into()))
        .doc("numerator H", "The numerator of a Hilbert series or of a factored fraction."),
    method("denominator", "Divide", |call| {
        call.binary(Operator::Index, &call.values[0], &1.into())
    })
    .doc("denominator H", "The denominator, in factors; `value` multiplies them."),
];

/// The ring of each length of degree, which all calls share so that their results can be compared.
#[derive(Default)]
struct DegreesRings(RefCell<BTreeMap<usize, PolynomialRing>>);

struct HilbertSeries {
    numerator: Element,
    /// The factors `1 - T^degree` of the denominator, with their multiplicities.
    factors: Vec<(Polynomial, usize)>,
}

impl HilbertSeries {
    fn reduced(&self) -> HilbertSeries {
        let (mut numerator, below) = match &self.numerator {
            Element::Fraction(fraction) => {
                (fraction.numerator().clone(), Some(fraction.denominator()))
            }
            whole => (
                whole.as_polynomial().expect("a numerator lies in the ring of degrees").clone(),
                None,
            ),
        };
        let mut factors = self.factors.clone();
        for (factor, multiplicity) in &mut factors {
            while let Some(quotient) =
                numerator.divide_exactly(factor).filter(|_| *multiplicity > 0)
            {
                (numerator, *multiplicity) = (quotient, *multiplicity - 1);
            }
        }
        factors.retain(|(_, multiplicity)| *multiplicity > 0);
        let fraction = below.and_then(|below| Fraction::new(&numerator, below));
        HilbertSeries { numerator: fraction.map_or(numerator.into(), Element::from), factors }
    }

    fn read(argument: Argument) -> Outcome<HilbertSeries> {
        let parts = |value: &Value| match value {
            Value::List(list) => Some(list.items.to_vec()),
            _ => None,
        };
        let read = || {
            let [numerator, denominator] = parts(&argument)?.try_into().ok()?;
            let numerator = numerator.as_element()?;
            let ring = numerator.ring().variable_ring()?.clone();
            let factor = |power: &Value| {
                let [base, exponent] = parts(power)?.try_into().ok()?;
                Some((ring.promote(&base.as_element()?)?, argument.with(&exponent).count().ok()?))
            };
            Some(HilbertSeries {
                numerator,
                factors: parts(&denominator)?.iter().map(factor).collect::<Option<_>>()?,
            })
        };
        read().ok_or_else(|| argument.expected("a Hilbert series"))
    }
}

impl From<HilbertSeries> for Value {
    fn from(series: HilbertSeries) -> Value {
        let power = |(factor, multiplicity): (Polynomial, usize)| {
            Value::list_of(&class::POWER, vec![factor.into(), multiplicity.into()])
        };
        let denominator =
            Value::list_of(&class::PRODUCT, series.factors.into_iter().map(power).collect());
        Value::list_of(&class::DIVIDE, vec![series.numerator.into(), denominator])
    }
}

fn no_heft(graded: Argument) -> Failure {
    graded.error("this ring has infinitely many monomials of one degree")
}

fn degrees_ring(call: &Call, length: usize) -> PolynomialRing {
    let make = || {
        let names = (0..length)
            .map(|index| if length == 1 { "T".into() } else { format!("T_{index}") })
            .collect();
        let earlier_first = (0..length).map(|index| Comparison::weights(index, &[-1]));
        let order = MonomialOrder::new(
            length,
            [Comparison::Degree(0..length)].into_iter().chain(earlier_first).collect(),
        );
        PolynomialRing::new(Ring::Integers, names, order).written_rising()
    };
    call.state::<DegreesRings>().0.borrow_mut().entry(length).or_insert_with(make).clone()
}

/// A polynomial in the ring of degrees, or a fraction if some exponent is negative.
pub(super) fn series_element(call: &Call, length: usize, series: &Series) -> Element {
    let ring = degrees_ring(call, length);
    let floor: Degree = (0..length)
        .map(|part| series.keys().map(|degree| degree[part]).fold(0, i64::min))
        .collect();
    let raised = |degree: &[i64]| -> Vec<_> {
        degree
            .iter()
            .zip(&floor)
            .map(|(own, floor)| monomial::checked(own.abs_diff(*floor)))
            .collect()
    };
    let mut terms = Builder::new(&ring);
    series
        .iter()
        .for_each(|(degree, value)| terms.push(&raised(degree), Element::Integer(value.clone())));
    let (above, below) = (terms.finish(), ring.monomial(&raised(&vec![0; length])));
    Fraction::new(&above, &below).filter(|_| !below.is_one()).map_or(above.into(), Element::from)
}

fn hilbert_series(call: &Call) -> Outcome {
    let graded = call.argument()?;
    let terms = leading_terms(call, graded, false)?;
    let (length, (heft, _)) =
        (terms.grading.length, terms.grading.heft().ok_or_else(|| no_heft(graded))?);
    if let Some(order) = call.option("Order").filter(|order| !order.is(&class::INFINITE_NUMBER)) {
        return Ok(series_element(call, length, &terms.series(&heft, order.small()?)).into());
    }
    let factor = |degree: &Degree| {
        let binomial =
            Series::from([(vec![0; length], Integer::ONE), (degree.clone(), Integer::new(-1))]);
        series_element(call, length, &binomial)
            .as_polynomial()
            .cloned()
            .ok_or_else(|| graded.error("a variable has a negative degree"))
    };
    let mut factors = terms.grading.degrees.iter().map(factor).collect::<Outcome<Vec<_>>>()?;
    factors.sort_by(|a, b| b.compare(a));
    let factors = factors.chunk_by(|a, b| a == b).map(|run| (run[0].clone(), run.len())).collect();
    let series =
        HilbertSeries { numerator: series_element(call, length, &terms.numerator()), factors };
    Ok(if call.flag("Reduce", false)? { series.reduced() } else { series }.into())
}
