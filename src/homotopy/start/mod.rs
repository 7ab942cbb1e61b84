//! Start systems: square systems with known regular solutions, from which a straight homotopy
//! reaches every isolated solution of a target, each as often as its multiplicity.

mod eigenvalues;
mod mixed_cells;
mod polyhedral;
mod regeneration;

use super::equation::{Equation, generic};
use super::error::Error;
use super::paths::{Fate, Homotopy, Starts};
use super::points::rough;
use super::system::System;
use super::tracker::Leg;
use crate::control::{self, Random};
use crate::number::float::{ComplexExt, Gaussian};
use mixed_cells::Effort;
use num_complex::Complex64;
pub use polyhedral::mixed_volume;

/// The most paths that one homotopy may have.
const MOST_PATHS: u64 = 1 << 40;
/// With fewer paths than this, the total degree is cheap enough.
const FEW_PATHS: u64 = 100;

pub struct Start {
    pub equations: Vec<Equation>,
    pub points: Box<dyn Starts>,
    /// How many of its solutions could not be found.
    pub lost: usize,
    /// How many paths towards it went to infinity.
    pub diverged: usize,
    pub description: String,
}

/// Bézout's bound, the product of the degrees; it saturates.
pub fn total_degree(equations: &[Equation]) -> u64 {
    equations.iter().fold(1, |product, equation| product.saturating_mul(equation.degree().into()))
}

impl Start {
    /// The equations `x_i^d_i - c_i` for constants of modulus 1.
    pub fn powers(target: &[Equation], mut constant: impl FnMut() -> Gaussian) -> Start {
        let paths = total_degree(target);
        if paths > MOST_PATHS {
            control::refuse("a total-degree homotopy is limited to 2^40 paths");
        }
        let degrees: Vec<u32> = target.iter().map(Equation::degree).collect();
        let constants: Vec<Gaussian> = target.iter().map(|_| constant()).collect();
        let angles =
            constants.iter().map(|value| Complex64::from_gaussian(value, 0).arg()).collect();
        let equation = |(variable, value)| {
            &Equation::power(variable, degrees[variable]) - &Equation::constant(value)
        };
        Start {
            equations: constants.into_iter().enumerate().map(equation).collect(),
            points: Box::new(Radicals { degrees, angles }),
            lost: 0,
            diverged: 0,
            description: "G_i = x_i^d_i - c_i for random c_i, solved by radicals".into(),
        }
    }

    /// The constants are random, since roots of unity often solve the target as well.
    pub fn total_degree(target: &[Equation], random: &mut Random) -> Start {
        Start::powers(target, || generic(random))
    }

    pub fn polyhedral(target: &[Equation], random: &mut Random) -> Start {
        polyhedral::start(target, Effort::UNLIMITED, random)
            .unwrap_or_else(|| Start::total_degree(target, random))
    }

    pub fn regeneration(target: &[Equation], random: &mut Random) -> Start {
        regeneration::start(target, random)
    }

    /// `target` is `system` squared up.
    pub fn eigenvalues(
        system: &System,
        target: &[Equation],
        random: &mut Random,
    ) -> Result<Start, Error> {
        eigenvalues::start(system, target, random)
    }

    /// The polyhedral system if it saves enough paths, and otherwise the total degree.
    ///
    /// Polyhedral paths have two stages, so there must be clearly fewer. The search for the cells
    /// is given a fraction of the time that tracking the total degree would take.
    pub fn cheapest(target: &[Equation], random: &mut Random) -> Start {
        let paths = total_degree(target);
        let effort = Effort { exchanges: paths.saturating_mul(8), volume: paths / 2 };
        let promising = paths > FEW_PATHS && !polyhedral::fills_simplices(target);
        let sparse = promising.then(|| polyhedral::start(target, effort, random)).flatten();
        sparse.unwrap_or_else(|| Start::total_degree(target, random))
    }
}

struct Radicals {
    degrees: Vec<u32>,
    angles: Vec<f64>,
}

impl Starts for Radicals {
    fn count(&self) -> usize {
        self.degrees.iter().map(|&degree| degree as usize).product()
    }

    fn leg(&self, mut path: usize) -> Leg<f64> {
        let coordinate = |(&degree, angle): (&u32, &f64)| {
            let turns = (path % degree as usize) as f64;
            path /= degree as usize;
            Complex64::cis((angle + std::f64::consts::TAU * turns) / f64::from(degree))
        };
        let point = self.degrees.iter().zip(&self.angles).map(coordinate).collect();
        Leg::new(point, Complex64::ONE, Complex64::ZERO)
    }
}

fn regular_ends(homotopy: &Homotopy, starts: &dyn Starts) -> Vec<Vec<Complex64>> {
    let ends = homotopy.follow(starts).into_iter().filter(|end| end.fate == Fate::Regular);
    ends.map(|end| rough(&end.point)).collect()
}
