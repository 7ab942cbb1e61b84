//! Monomial bases of quotient rings and modules, whole or in some degrees.

use super::IDEAL;
use super::dimension::leading_terms;
use crate::builtins::prelude::*;
use crate::groebner::Staircase;
use crate::module::Map;
use crate::poly::grading::{self, Degree, Grading};
use crate::poly::{Exponent, Matrix, PolynomialRing, monomial};

const OPTIONS: &[&str] = &["Variables", "Limit", "Strategy"];

pub static BUILTINS: &[Builtin] = &[
    symbol("Limit").help("The most results that are wanted."),
    method("basis", "Ring|Module|Ideal", basis)
        .options(OPTIONS)
        .doc(
            "basis Q",
            "The standard monomials of a quotient ring or a module, if they are finitely many.",
        )
        .example("basis(QQ[x,y]/(x^2, y^2))", "matrix {{1, x, x*y, y}}"),
    method("basis", "ZZ|List, Ring|Module|Ideal", basis)
        .options(OPTIONS)
        .doc("basis(d, R)", "The standard monomials of degree d."),
    method("basis", "ZZ|List|InfiniteNumber, ZZ|List|InfiniteNumber, Ring|Module|Ideal", basis)
        .options(OPTIONS)
        .doc("basis(low, high, R)", "The standard monomials of the degrees from low to high."),
];

/// The monomials that are wanted. A bound may have fewer components than a degree.
struct Window<'a> {
    grading: &'a Grading<'a>,
    low: Degree,
    high: Degree,
    variables: Vec<bool>,
}

impl Window<'_> {
    /// The wanted multiples of a generator of degree `shift`; `None` if they are infinitely many.
    fn monomials(&self, staircase: &Staircase, shift: &[i64]) -> Option<Vec<Vec<Exponent>>> {
        let is_bounded = |variable| {
            staircase.contains(&monomial::power(
                self.variables.len(),
                variable,
                monomial::MAX_EXPONENT,
            ))
        };
        let free: Vec<usize> = (0..self.variables.len())
            .filter(|&variable| self.variables[variable] && !is_bounded(variable))
            .collect();
        let limited = |variable: usize| self.grading.degrees[variable][..self.high.len()].to_vec();
        let heft = if free.is_empty() {
            vec![1; self.high.len()]
        } else {
            grading::heft(&free.into_iter().map(limited).collect::<Vec<_>>())?
        };
        // Variables of negative weight are nilpotent, and can give back no more than this.
        let weights: Vec<i64> =
            self.grading.degrees.iter().map(|degree| grading::dot(degree, &heft)).collect();
        let credit: i128 = staircase
            .corners()
            .iter()
            .flat_map(|corner| corner.iter().zip(&weights))
            .map(|(&e, &weight)| -i128::from(e) * i128::from(weight.min(0)))
            .sum();
        let budget =
            i128::from(grading::dot(&grading::difference(&self.high, shift), &heft)) + credit;
        let mut found = staircase.standard_monomials(|exponents| {
            monomial::weight(exponents, &weights) <= budget
                && monomial::variables(exponents).all(|variable| self.variables[variable])
        });
        found.retain(|exponents| {
            let degree = grading::sum(&self.grading.of(exponents), shift);
            degree.iter().zip(&self.low).all(|(own, low)| own >= low)
                && degree.iter().zip(&self.high).all(|(own, high)| own <= high)
        });
        Some(found)
    }
}

/// The monomials of the flat ring of this degree that are not zero in `ring`.
pub(super) fn monomials_of_degree(
    call: &Call,
    ring: &PolynomialRing,
    degree: &[i64],
) -> Outcome<Vec<Vec<Exponent>>> {
    let (grading, count) = (ring.grading(), ring.flat().variable_count());
    let window = Window {
        grading: &grading,
        low: degree.to_vec(),
        high: degree.to_vec(),
        variables: vec![true; count],
    };
    let found =
        window.monomials(&Staircase::of_leads(count, ring.relations()), &vec![0; grading.length]);
    found.ok_or_else(|| call.error("this ring has infinitely many monomials of one degree"))
}

fn basis(call: &Call) -> Outcome {
    let arguments: Vec<Argument> = call.all().collect();
    let (&argument, bounds) = arguments.split_last().expect("the signature has arguments");
    let module = call.module(argument)?;
    let (ring, as_module) = (module.ring(), Value::from(module.clone()));
    let terms = leading_terms(
        call,
        if argument.is(&IDEAL) { argument.with(&as_module) } else { argument },
        true,
    )?;
    let bound = |bound: Option<&Argument>| match bound
        .filter(|bound| !bound.is(&class::INFINITE_NUMBER))
    {
        Some(bound) if bound.smalls()?.len() > terms.grading.length => call.degree_in(*bound, ring),
        bound => bound.map_or(Ok(Vec::new()), |bound| bound.smalls()),
    };
    let polynomials = ring.as_polynomials().filter(|_| !ring.is_field());
    let mut variables = polynomials
        .map_or(Ok(Vec::new()), |ring| super::coefficients::chosen_variables(call, ring))?;
    variables.resize(terms.grading.degrees.len(), false);
    let window = Window {
        grading: &terms.grading,
        low: bound(bounds.first())?,
        high: bound(bounds.last())?,
        variables,
    };
    let mut columns = Vec::new();
    for (row, (shift, staircase)) in terms.parts.iter().enumerate() {
        let found = window.monomials(staircase, shift).ok_or_else(|| {
            argument
                .error("there are infinitely many standard monomials")
                .hint("`basis(d, R)` lists those of degree d")
        })?;
        columns.extend(found.into_iter().map(|exponents| (row, exponents)));
    }
    columns.truncate(call.limit()?);
    let mut matrix = Matrix::zero(ring, terms.parts.len(), columns.len());
    for (column, (row, exponents)) in columns.into_iter().enumerate() {
        matrix[(row, column)] = polynomials
            .map_or(ring.one(), |ring| ring.unflatten(&ring.flat().monomial(&exponents)).into());
    }
    Ok(Map::into_module(module, matrix).into())
}
