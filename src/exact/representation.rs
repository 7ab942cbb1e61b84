//! The rational univariate representation, by Wiedemann's method modulo many primes.
//!
//! The minimal polynomial of a linear form has at most the degree that a general form gives. A form
//! that reaches it separates the solutions and has the full order of nilpotency at each, so that the
//! coordinates are quotients of generating functions even at multiple solutions (Bostan, Salvy and
//! Schost, "Fast algorithms for zero-dimensional polynomial systems using duality", 2003). The
//! general degree is usually the number of solutions, and reaching that is a proof.

use rayon::prelude::*;

use super::InfinitelyMany;
use super::modular::{Residual, System, WITNESSES, minimal_polynomial};
use super::root::Dense;
use crate::control::{self, Random};
use crate::groebner::{Image, Projection, Residues, Supports, Trace, rational};
use crate::ideal::Ideal;
use crate::number::{Fractions, Lifting, PrimeField};
use crate::poly::Exponent;
use crate::poly::univariate::{Integers, Modulus};

/// A [`Parametrization`](super::Parametrization) over the rationals, with integer coefficients.
pub(super) struct Representation {
    pub form: Vec<i64>,
    pub polynomial: Dense,
    pub denominator: Dense,
    pub numerators: Vec<Dense>,
}

impl Representation {
    pub fn new(ideal: &Ideal) -> Result<Representation, InfinitelyMany> {
        let system = System::new(ideal);
        match Representation::in_one_variable(&system) {
            Some(representation) => Ok(representation),
            None => control::unexplained(|| {
                Ok(Representation::lifted(&system, system.confirmed(system.count_at(0))?))
            }),
        }
    }

    /// For at least one equation in one unknown.
    pub(super) fn in_one_variable(system: &System) -> Option<Representation> {
        let generators = system.generators.iter().filter(|_| system.variable_count() == 1);
        let common =
            generators.map(|f| f.to_integral(0)).reduce(|common, next| common.gcd(&next))?;
        let (denominator, variable) = (Dense::one(Integers), Dense::power_of_variable(Integers, 1));
        Some(Representation {
            form: vec![1],
            polynomial: common.squarefree_part(),
            denominator,
            numerators: vec![variable],
        })
    }

    /// For a system that has `count` solutions with multiplicity.
    pub(super) fn lifted(system: &System, count: usize) -> Representation {
        let variables = system.variable_count();
        let mut form: Vec<i64> =
            (1..=variables).map(|place| i64::from(place == variables)).collect();
        if count == 0 || variables == 0 {
            let (polynomial, numerators) =
                (Dense::power_of_variable(Integers, count), vec![Dense::zero(Integers); variables]);
            return Representation {
                form,
                polynomial,
                denominator: Dense::one(Integers),
                numerators,
            };
        }
        let (mut random, mut general) = (Random::for_input(&system.generators), count);
        let mut tried: Vec<(Vec<i64>, usize)> = Vec::new();
        loop {
            let projection = system.ending_in(&form).project(count, &mut random);
            tried.push((form, projection.map_or(0, |projection| projection.minimal.degree())));
            if tried.len() == 2 && tried[1].1 < count {
                general = general_degree(system, count, &mut random);
            }
            if let Some((form, degree)) = tried.iter_mut().find(|(_, degree)| *degree >= general) {
                match Representation::with_form(system, form, count, *degree) {
                    Some(representation) => return representation,
                    None => *degree = 0,
                }
            }
            let range = (variables as i64) << tried.len().min(30);
            form = (0..variables)
                .map(|_| random.between(1, range) * (2 * random.between(0, 1) - 1))
                .collect();
        }
    }

    /// `None` if the form's minimal polynomial does not have this degree after all.
    fn with_form(
        system: &System,
        form: &[i64],
        count: usize,
        degree: usize,
    ) -> Option<Representation> {
        let (variables, extended) = (system.variable_count(), system.ending_in(form));
        let last = extended.variable_count() - 1;
        let attempt = |image: Image, trace: &mut Trace| {
            let field = image.field;
            let (quotient, residues) = extended.quotient(image, count, trace)?;
            let solve = move |field: PrimeField, residues: Residues| {
                let projection =
                    quotient.at(field, &residues).project(last, &mut Random::for_input(&field));
                (projection.minimal.degree() == degree).then(|| rows(projection, variables))?
            };
            let first = solve(field, residues)?;
            let length = first[0].len();
            trace.push(move |field, residues| {
                solve(field, residues).filter(|rows| rows[0].len() == length)
            });
            Some(first)
        };
        let (_, mut lifted) =
            rational::lift(&extended.ring, &extended.generators, |image, trace| {
                dense_image(
                    image.field,
                    trace.attempt(|trace| attempt(image, trace)).unwrap_or_else(|| {
                        trace.push(|_, _| Some(Vec::new()));
                        Vec::new()
                    }),
                )
            });
        let mut monic = (!lifted.is_empty()).then(|| lifted.remove(0))?;
        monic.numerators.push(monic.denominator.clone());
        let common = lifted
            .iter()
            .fold(monic.denominator.clone(), |common, row| common.lcm(&row.denominator));
        let cleared = |row: Fractions| {
            Dense::new(Integers, row.numerators).scale(&(&common / row.denominator))
        };
        Some(Representation {
            form: form.to_vec(),
            polynomial: Dense::new(Integers, monic.numerators.clone()),
            denominator: cleared(monic).derivative(),
            numerators: lifted.into_iter().map(cleared).collect(),
        })
    }

    /// The squarefree polynomial whose roots are the values of one coordinate.
    pub(super) fn eliminant(&self, variable: usize) -> Dense {
        if self
            .form
            .iter()
            .enumerate()
            .all(|(index, &weight)| weight == i64::from(index == variable))
        {
            return self.polynomial.clone();
        }
        let image = |field: PrimeField, bound: usize| -> Option<Vec<u32>> {
            let modulus = Some(self.polynomial.modulo(field))
                .filter(|image| image.degree() == self.polynomial.degree())?;
            let inverse = self.denominator.modulo(field).inverse_modulo(&modulus)?;
            let ring = Modulus::new(&modulus);
            let value =
                ring.multiply(&ring.reduce(&self.numerators[variable].modulo(field)), &inverse);
            let minimal = minimal_polynomial(&value, &ring, bound);
            Some(coefficients(&minimal, minimal.degree()))
        };
        let mut random = Random::for_input(self.polynomial.coefficients());
        loop {
            let mut lifting = Lifting::new(random.split());
            let field = lifting.draw();
            let Some(first) = image(field, self.polynomial.degree()) else { continue };
            let degree = first.len();
            lifting.add(field, vec![first]);
            if let Some(mut rows) = lifting
                .finish(|field| Some(vec![image(field, degree).filter(|row| row.len() == degree)?]))
            {
                let Fractions { denominator, numerators } = rows.remove(0);
                return Dense::new(Integers, numerators.into_iter().chain([denominator]).collect());
            }
        }
    }
}

/// The degree of the minimal polynomial of a general form, wrong with a chance below `2^-41`.
fn general_degree(system: &System, count: usize, random: &mut Random) -> usize {
    let bits_each = 29u32.saturating_sub(2 * count.ilog2()).max(1);
    let streams: Vec<Random> =
        (0..WITNESSES.max(41usize.div_ceil(bits_each as usize))).map(|_| random.split()).collect();
    let projections = streams
        .into_par_iter()
        .filter_map(|mut random| system.project_generally(count, &mut random));
    projections.map(|projection| projection.minimal.degree()).max().unwrap_or(count)
}

/// The monic squarefree polynomial without its lead, then its derivative times each variable.
fn rows(projection: Projection, variables: usize) -> Option<Residues> {
    let polynomial = projection.minimal.squarefree_part();
    let modulus = Modulus::new(&polynomial);
    let scale = modulus.multiply(
        &polynomial.derivative(),
        &modulus.reduce(&projection.unit).inverse_modulo(&polynomial)?,
    );
    let numerators = projection.numerators[..variables]
        .iter()
        .map(|numerator| modulus.multiply(&modulus.reduce(numerator), &scale));
    Some(
        [polynomial.clone()]
            .into_iter()
            .chain(numerators)
            .map(|row| coefficients(&row, polynomial.degree()))
            .collect(),
    )
}

fn coefficients(polynomial: &Residual, length: usize) -> Vec<u32> {
    (0..length).map(|exponent| polynomial.coefficient(exponent) as u32).collect()
}

/// Rows of coefficients as polynomials in one variable, the constant first.
fn dense_image(field: PrimeField, residues: Residues) -> Image {
    let powers: Vec<Exponent> = (0..residues.first().map_or(0, Vec::len) as Exponent).collect();
    Image { field, supports: Supports::new(1, residues.iter().map(|_| powers.chunks(1))), residues }
}
