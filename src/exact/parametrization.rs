//! The rational univariate representation as polynomials, over any exact field.

use super::InfinitelyMany;
use super::representation::Representation;
use crate::control::{self, Random};
use crate::ideal::Ideal;
use crate::poly::gcd::gcd;
use crate::poly::univariate::Field;
use crate::poly::{MonomialOrder, Polynomial, PolynomialRing, Ring};

/// How many random forms are tried. In positive characteristic none may separate the solutions.
const MOST_FORMS: u32 = 40;

/// The solutions are the values of the numerators over the denominator at the roots of a
/// squarefree polynomial in a new variable `T`. Each root is the value of the form at its solution.
pub struct Parametrization {
    pub form: Polynomial,
    pub polynomial: Polynomial,
    pub denominator: Polynomial,
    pub numerators: Vec<Polynomial>,
}

impl Parametrization {
    /// For an ideal of a flat ring in grevlex. `None` if no separating form was found.
    pub fn new(ideal: &Ideal) -> Result<Option<Parametrization>, InfinitelyMany> {
        let ring = ideal.ring();
        let line = PolynomialRing::new(
            ring.coefficients().clone(),
            vec!["T".into()],
            MonomialOrder::grevlex(1),
        );
        if *ring.coefficients() != Ring::Rationals {
            return control::unexplained(|| by_shape_lemma(ideal, &line));
        }
        let Representation { form, polynomial, denominator, numerators } =
            Representation::new(ideal)?;
        let terms =
            form.into_iter().zip(ring.variables()).map(|(weight, v)| ring.integer(weight) * v);
        Ok(Some(Parametrization {
            form: terms.fold(ring.zero(), |sum, term| sum + term),
            polynomial: polynomial.in_ring(&line, 0),
            denominator: denominator.in_ring(&line, 0),
            numerators: numerators.iter().map(|numerator| numerator.in_ring(&line, 0)).collect(),
        }))
    }
}

/// A form separates the solutions exactly if, with its value as the last variable, the lex basis of
/// the radical gives every other variable as a polynomial in that value.
fn by_shape_lemma(
    ideal: &Ideal,
    line: &PolynomialRing,
) -> Result<Option<Parametrization>, InfinitelyMany> {
    if ideal.dimension() > 0 {
        return Err(InfinitelyMany);
    }
    let (ring, radical) = (ideal.ring(), ideal.radical());
    let (field, count) = (ring.coefficients(), ring.variable_count());
    let lex = PolynomialRing::new(
        field.clone(),
        [ring.names(), line.names()].concat(),
        MonomialOrder::lex(count + 1),
    );
    let attempt = |form: Polynomial| {
        let generators = radical.generators().iter().map(|f| f.reorder(&lex));
        let graph = Ideal::new(
            &lex,
            generators.chain([lex.variable(count) - form.reorder(&lex)]).collect(),
        );
        let in_line = |f: &Polynomial| {
            f.variables().iter().all(|&v| v == count).then(|| f.renumber(line, |_| 0))
        };
        let polynomial = in_line(&graph.basis()[0])?;
        let numerators = (0..count)
            .map(|v| in_line(&graph.normal_form(&lex.variable(v))))
            .collect::<Option<_>>()?;
        gcd(&polynomial, &polynomial.derivative(0)).is_one().then(|| Parametrization {
            form,
            polynomial,
            denominator: line.one(),
            numerators,
        })
    };
    let mut random = Random::for_input(ideal.generators());
    let general = (0..MOST_FORMS).map(|round| {
        ring.variables()
            .iter()
            .fold(ring.zero(), |sum, v| sum + v.scale(&field.random(2 + round, &mut random)))
    });
    Ok(ring.variables().into_iter().rev().take(1).chain(general).find_map(attempt))
}
