//! Hilbert functions, series and polynomials.

use super::dimension::leading_terms;
use super::ring_of;
use super::tabular::Tabular;
use crate::builtins::prelude::*;
use crate::module::{Complex, LeadingTerms, Series, binomial};
use crate::number::{Integer, Rational};
use crate::poly::grading::Degree;
use crate::poly::{
    Builder, Comparison, Element, Fraction, MonomialOrder, Polynomial, PolynomialRing, Ring,
    monomial,
};
use std::cell::{OnceCell, RefCell};
use std::collections::BTreeMap;

static HILBERT_SERIES: Class = Class::new("HilbertSeries", "a Hilbert series", &class::THING);
static PROJECTIVE: Class =
    Class::new("ProjectiveHilbertPolynomial", "a Hilbert polynomial", &class::THING);

const GRADED: &str = "Ideal|Ring|Module";

pub static BUILTINS: &[Builtin] = &[
    class(&HILBERT_SERIES)
        .help("The class of Hilbert series, which have a numerator and a factored denominator."),
    class(&PROJECTIVE)
        .help("The class of Hilbert polynomials in terms of those of the projective spaces, P_n."),
    symbol("Projective")
        .help("With Projective => false, hilbertPolynomial gives an ordinary polynomial in i."),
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
    method("poincare", "ChainComplex", |call| {
        let complex = call.argument()?.object::<Complex>(&super::complexes::CHAIN_COMPLEX)?;
        let mut series = Series::new();
        for place in 0..=complex.length() as i64 {
            for degree in complex.module(place).degrees().iter() {
                *series.entry(degree.clone()).or_default() += Integer::new(1 - 2 * (place % 2));
            }
        }
        Ok(series_element(call, complex.ring().zero_degree().len(), &series).into())
    })
    .doc("poincare C", "The alternating sum of T^d over the generators of a free complex."),
    method("degreesRing", "Ring", |call| {
        Ok(degrees_ring(call, call.argument()?.ring()?.zero_degree().len()).into())
    })
    .doc("degreesRing R", "The ring ZZ[T] in which R's Hilbert series are written.")
    .example("degreesRing(QQ[x])", "ZZ[T]"),
    method("hilbertSeries", GRADED, hilbert_series)
        .options(&["Order", "Reduce"])
        .doc("hilbertSeries I", "The sum of hilbertFunction(d, I)*T^d, as a fraction.")
        .example("QQ[x,y]; hilbertSeries ideal(x*y)", "(1-T^2)/((1-T)^2)"),
    method("reduceHilbert", "HilbertSeries", |call| Ok(Value::object(series(call)?.reduced())))
        .doc("reduceHilbert H", "Cancels the factors of the denominator that divide the numerator.")
        .example("QQ[x,y]; reduceHilbert hilbertSeries ideal(x*y)", "(1+T)/((1-T))"),
    method("numerator", "HilbertSeries", |call| Ok(series(call)?.numerator.clone().into()))
        .doc("numerator H", "The numerator of a Hilbert series."),
    method("denominator", "HilbertSeries", |call| Ok(series(call)?.denominator()))
        .doc("denominator H", "The denominator, in factors; `value` multiplies them."),
    method("value", "HilbertSeries", |call| {
        let series = series(call)?;
        call.binary(
            Operator::Divide,
            &series.numerator.clone().into(),
            &call.call("value", &[series.denominator()])?,
        )
    })
    .doc("value H", "A Hilbert series as a fraction.")
    .example("value hilbertSeries(QQ[x])", "(-1)/(-1+T)"),
    method("hilbertPolynomial", GRADED, hilbert_polynomial)
        .options(&["Projective"])
        .doc(
            "hilbertPolynomial(I, Projective => false)",
            "The polynomial in i that is hilbertFunction(i, I) for large i.",
        )
        .example("QQ[x,y,z]; hilbertPolynomial(ideal(x*y), Projective => false)", "2*i+1"),
    method("SPACE", "ProjectiveHilbertPolynomial, ZZ", |call| {
        let [polynomial, point] = call.arguments()?;
        let point = i128::from(point.small()?);
        let terms = projective_terms(polynomial)?.into_iter();
        Ok(terms
            .map(|(place, value)| value * binomial(point + place as i128, place))
            .sum::<Integer>()
            .into())
    })
    .doc("P(n)", "The value of a Hilbert polynomial."),
    method("dim", "ProjectiveHilbertPolynomial", |call| {
        Ok(projective_terms(call.argument()?)?.last().map_or(-1, |term| term.0 as i64).into())
    })
    .doc(
        "dim P",
        "The degree of a Hilbert polynomial, which is the dimension of the projective variety.",
    ),
    method("degree", "ProjectiveHilbertPolynomial", |call| {
        Ok(projective_terms(call.argument()?)?.pop().unwrap_or_default().1.into())
    })
    .doc("degree P", "The degree of the projective variety."),
    method("genus", GRADED, |call| {
        let coefficients = standard_terms(call)?.hilbert_coefficients();
        let excess = coefficients.iter().cloned().sum::<Integer>() - Integer::ONE;
        Ok(if coefficients.len() % 2 == 1 { excess } else { -excess }.into())
    })
    .doc("genus I", "The arithmetic genus of the projective scheme.")
    .example("QQ[x,y,z]; genus ideal(x^3 + y^3 + z^3)", "1"),
];

/// The rings in which results are written, so that those of separate calls can be compared.
#[derive(Default)]
struct ResultRings {
    by_degree_length: RefCell<BTreeMap<usize, PolynomialRing>>,
    of_polynomials: OnceCell<PolynomialRing>,
}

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

    fn denominator(&self) -> Value {
        let power = |(factor, multiplicity): &(Polynomial, usize)| {
            Value::list_of(&class::POWER, vec![factor.clone().into(), (*multiplicity).into()])
        };
        Value::list_of(&class::PRODUCT, self.factors.iter().map(power).collect())
    }
}

impl Object for HilbertSeries {
    fn class(&self) -> &'static Class {
        &HILBERT_SERIES
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        out.joined("(", &[self.numerator.clone().into(), self.denominator()], ")/(", ")")
    }

    fn tex(&self, out: &mut Printer) -> Outcome<()> {
        out.joined("\\frac{", &[self.numerator.clone().into(), self.denominator()], "}{", "}")
    }

    fn same(&self, other: &dyn Object) -> bool {
        other
            .downcast::<Self>()
            .is_some_and(|other| self.numerator == other.numerator && self.factors == other.factors)
    }
}

fn series<'a>(call: &Call<'a>) -> Outcome<&'a HilbertSeries> {
    call.argument()?.object(&HILBERT_SERIES)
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
    call.state::<ResultRings>()
        .by_degree_length
        .borrow_mut()
        .entry(length)
        .or_insert_with(make)
        .clone()
}

/// A polynomial in the ring of degrees, or a fraction if some exponent is negative.
fn series_element(call: &Call, length: usize, series: &Series) -> Element {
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
    Ok(Value::object(if call.flag("Reduce", false)? { series.reduced() } else { series }))
}

fn standard_terms(call: &Call) -> Outcome<LeadingTerms> {
    let graded = call.argument()?;
    let terms = leading_terms(call, graded, false)?;
    if terms.is_standard() {
        Ok(terms)
    } else {
        Err(graded.error("a Hilbert polynomial needs all variables to have degree 1"))
    }
}

fn hilbert_polynomial(call: &Call) -> Outcome {
    let coefficients = standard_terms(call)?.hilbert_coefficients();
    if call.flag("Projective", true)? {
        return Ok(projective(coefficients));
    }
    let ring = call
        .state::<ResultRings>()
        .of_polynomials
        .get_or_init(|| call.fresh_ring(Ring::Rationals, &["i"]))
        .clone();
    let (mut total, mut binomial) = (ring.zero(), ring.one());
    for (next, coefficient) in (1_i64..).zip(coefficients) {
        total += &binomial * ring.integer(coefficient);
        binomial *= (ring.variable(0) + ring.integer(next))
            .scale(&Element::Rational(Rational::new(Integer::ONE, next.into())));
    }
    Ok(total.into())
}

fn projective(coefficients: Vec<Integer>) -> Value {
    let terms: Vec<(usize, Integer)> =
        coefficients.into_iter().enumerate().filter(|(_, value)| !value.is_zero()).collect();
    let mut layout = String::new();
    for (place, value) in &terms {
        let sign = [["", "-"], [" + ", " - "]][usize::from(!layout.is_empty())]
            [usize::from(value.is_negative())];
        let factor = if value.abs().is_one() { String::new() } else { format!("{}*", value.abs()) };
        layout += &format!("{sign}{factor}P_{place}");
    }
    let entries = terms.into_iter().map(|(place, value)| (place.into(), value.into())).collect();
    Tabular::value(&PROJECTIVE, entries, if layout.is_empty() { "0".into() } else { layout })
}

fn projective_terms(polynomial: Argument) -> Outcome<Vec<(usize, Integer)>> {
    let entries = polynomial.object::<Tabular>(&PROJECTIVE)?.entries.iter();
    entries
        .map(|(place, value)| {
            Ok((polynomial.with(place).count()?, polynomial.with(value).integer()?))
        })
        .collect()
}
