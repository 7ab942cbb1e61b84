//! Start points from eigenvectors of a multiplication matrix.
//!
//! Modulo an ideal with finitely many solutions, multiplication by a linear form is a linear map on
//! the standard monomials. Their values at a solution form an eigenvector of its transpose. Multiple
//! solutions blur the eigenvectors, so then the system is first moved by random constants.

use super::Start;
use crate::control::{self, Random};
use crate::homotopy::dense::{Rows, dot, quotient};
use crate::homotopy::eigen::Schur;
use crate::homotopy::equation::Equation;
use crate::homotopy::error::Error;
use crate::homotopy::exact_count::ideal_over;
use crate::homotopy::paths::{DOUBLE_BITS, Homotopy, MACHINE_BITS};
use crate::homotopy::points::{Precise, clusters, precise, rough};
use crate::homotopy::system::System;
use crate::homotopy::tracker::{Leg, Outcome};
use crate::ideal::Ideal;
use crate::number::Rational;
use crate::number::float::{ComplexExt, DoubleDouble, Real};
use crate::poly::{Polynomial, Ring};
use num_complex::{Complex, Complex64};
use num_traits::Zero;

const MOST_SOLUTIONS: i64 = 2000;

/// `target` is `system` squared up.
pub fn start(system: &System, target: &[Equation], random: &mut Random) -> Result<Start, Error> {
    let square = system.with_equations(target.to_vec());
    // Rounded equations that outnumber the unknowns have no exact solution.
    let given = if system.uncertainty > 0.0 { &square } else { system };
    if let Some(start) = simple_solutions(given, target, random)? {
        return Ok(start);
    }
    for _ in 0..3 {
        let shift = |equation| {
            let constant = Rational::new(random.between(64, 255).into(), 256.into());
            equation + &Equation::constant(constant.into())
        };
        let moved = system.with_equations(target.iter().map(shift).collect());
        if let Some(start) = simple_solutions(&moved, &moved.equations, random)? {
            return Ok(start);
        }
    }
    Err(Error::Diverged("the eigenvalue method"))
}

/// The solutions of a system, if they all come out as distinct regular solutions of `square`.
fn simple_solutions(
    system: &System,
    square: &[Equation],
    random: &mut Random,
) -> Result<Option<Start>, Error> {
    let ideal = ideal_over(&Ring::Rationals, system).ok_or(Error::NotNumbers)?;
    let quotient = control::unexplained(|| Quotient::new(&ideal, random))?;
    let size = quotient.products.len();
    let still = Homotopy::between(square, square, random);
    let confirm = |mut points: Vec<Precise>| {
        points.retain(|point| point.get(system.unknowns).is_none_or(|unit| unit.im.high > 0.0));
        let depart = |index: usize| {
            Leg::new(points[index][..system.unknowns].to_vec(), Complex64::ZERO, Complex64::ZERO)
        };
        let arrivals = still.tracker(DOUBLE_BITS, 1.0).collect(points.len(), &depart);
        let regular = arrivals.iter().filter(
            |arrival| matches!(arrival.outcome, Outcome::Arrived { condition } if condition < 1e13),
        );
        let regular: Vec<_> = regular.map(|arrival| (&arrival.point[..], 1e-15)).collect();
        let expected = if system.is_real() { size } else { size / 2 };
        (clusters(&regular).len() == expected)
            .then(|| regular.iter().map(|(point, _)| rough(point)).collect::<Vec<_>>())
    };
    let mut points = confirm(quotient.points::<f64>(MACHINE_BITS)?);
    if points.is_none() {
        points = confirm(quotient.points::<DoubleDouble>(DOUBLE_BITS)?);
    }
    let description =
        format!("G is solved by the eigenvectors of a multiplication matrix of size {size}");
    Ok(points.map(|points| Start {
        equations: square.to_vec(),
        points: Box::new(points),
        lost: 0,
        diverged: 0,
        description,
    }))
}

/// Normal forms, as coefficients of the standard monomials.
struct Quotient {
    /// Of a random linear form times each standard monomial.
    products: Vec<Vec<Rational>>,
    /// Of 1, and then of each variable.
    coordinates: Vec<Vec<Rational>>,
}

impl Quotient {
    fn new(ideal: &Ideal, random: &mut Random) -> Result<Quotient, Error> {
        let (ring, staircase) = (ideal.ring(), ideal.staircase());
        if !staircase.is_unit() && !staircase.is_finite() {
            return Err(Error::InfinitelyMany);
        }
        if staircase.degree(&vec![1; ring.variable_count()]) > MOST_SOLUTIONS.into() {
            control::refuse(format!(
                "the eigenvalue method is limited to {MOST_SOLUTIONS} solutions"
            ));
        }
        let monomials = staircase.standard_monomials(|_| true);
        let coefficients = |polynomial: Polynomial| {
            let remainder = ideal.normal_form(&polynomial);
            monomials
                .iter()
                .map(|monomial| {
                    remainder.coefficient_of(monomial).to_rational().unwrap_or_default()
                })
                .collect()
        };
        let terms = ring
            .variables()
            .into_iter()
            .map(|variable| variable * ring.integer(random.between(1 << 15, 1 << 16)));
        let form = terms.fold(ring.zero(), |sum, term| sum + term);
        Ok(Quotient {
            products: monomials
                .iter()
                .map(|monomial| coefficients(&form * &ring.monomial(monomial)))
                .collect(),
            coordinates: [ring.one()]
                .into_iter()
                .chain(ring.variables())
                .map(coefficients)
                .collect(),
        })
    }

    fn points<T: Real>(&self, bits: usize) -> Result<Vec<Precise>, Error> {
        let round = |rows: &[Vec<Rational>]| -> Rows<T> {
            rows.iter()
                .map(|row| row.iter().map(|entry| T::from_rational(entry, bits).into()).collect())
                .collect()
        };
        let coordinates = round(&self.coordinates);
        let point = |vector: &Vec<Complex<T>>| {
            let values: Vec<_> = coordinates.iter().map(|row| dot(row, vector)).collect();
            let usable = !values[0].is_zero() && values[0].size().is_finite();
            usable.then(|| {
                precise(
                    &values[1..]
                        .iter()
                        .map(|value| quotient(value, &values[0]))
                        .collect::<Vec<_>>(),
                )
            })
        };
        Ok(Schur::new(round(&self.products), true)?
            .eigenvectors()
            .iter()
            .filter_map(point)
            .collect())
    }
}
