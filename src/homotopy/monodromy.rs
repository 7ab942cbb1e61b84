//! Solving a family by monodromy, with the trace test as the proof of completeness.
//!
//! Over a generic line of parameters the solutions form an irreducible curve. From one point, loops
//! of hyperplanes collect the others until the trace test passes. Moving the hyperplane to a fixed
//! value of the parameters then gives every solution there.

use super::equation::{Equation, exactly, generic};
use super::error::Error;
use super::newton::converge;
use super::paths::Fate;
use super::points::{Precise, precise};
use super::rounded::Rounded;
use super::scaling::Scaling;
use super::solve::{Point, Solution, Strategy, restore, solve};
use super::track::Family;
use super::witness::Section;
use crate::control::Random;
use crate::number::float::{ComplexExt, Gaussian};
use num_complex::Complex64;

/// How many random points Newton's method is tried from, to find a first solution.
const GUESSES: usize = 30;

impl Family {
    /// Generic values of the parameters and all the solutions there.
    pub fn solve_by_monodromy(&self) -> Result<(Vec<Gaussian>, Vec<Point>), Error> {
        let (unknowns, mut random) = (self.unknowns(), self.system.random());
        let (values, first) = self.first_solution(&mut random).ok_or(Error::NoGenericSolution)?;
        let scaling = Scaling::balancing(&self.at(&values));
        let position = Equation::variable(unknowns);
        let on_line = |value: &Gaussian| {
            &position.scaled(&generic(&mut random)) + &Equation::constant(value.clone())
        };
        let curve = scaling
            .apply(&self.along(&values.iter().map(on_line).collect::<Vec<_>>(), unknowns + 1));
        let point = [scaling.inverse().restore(&first), precise(&[Complex64::ZERO])].concat();
        let mut section = Section::through(&curve, point, 1, &mut random);
        if !section.complete(&mut random) {
            return Err(Error::Diverged("monodromy"));
        }
        let ends = section.ends_on(&[position], &mut random);
        if ends.iter().any(|end| end.fate == Fate::Failed) {
            return Err(Error::Diverged("monodromy"));
        }
        let fibre = ends
            .iter()
            .filter(|end| end.fate == Fate::Regular)
            .map(|end| Solution { point: end.point[..unknowns].to_vec(), ..Solution::new(end, 1) });
        let points =
            restore(&scaling.apply(&self.at(&values)), &scaling, &fibre.collect::<Vec<_>>());
        Ok((values, points))
    }

    /// Values of the parameters with one regular solution. It is easiest to fit the parameters to
    /// a random point; failing that, the system is solved at random parameters.
    fn first_solution(&self, random: &mut Random) -> Option<(Vec<Gaussian>, Precise)> {
        let (unknowns, count) = (self.unknowns(), self.parameter_count());
        let free: Vec<Equation> = (unknowns..unknowns + count).map(Equation::variable).collect();
        let whole = self.along(&free, unknowns + count);
        let rounded = Rounded::<Complex64>::new(&whole, 0);
        let confirm = |values: Vec<Gaussian>, point: Precise| {
            let fibre = Rounded::new(&self.at(&values), 0);
            let point = converge(&fibre, point, 10);
            let limit = fibre.linearized(&point, 1e-8);
            (limit.jacobian.rank() == unknowns && limit.residual() < 1e-13)
                .then_some((values, point))
        };
        let guessed = (0..GUESSES).find_map(|_| {
            let guess = (0..whole.unknowns).map(|_| Complex64::from_gaussian(&generic(random), 0));
            let limit = converge(&rounded, guess.collect(), 50);
            let moderate = limit.iter().all(|value| value.size() < 1e3);
            // Newton's method may have landed on special values, so they are shaken a little.
            let shaken = |value: &Complex64| {
                exactly(value + 0.01 * Complex64::from_gaussian(&generic(random), 0))
            };
            moderate.then(|| {
                confirm(limit[unknowns..].iter().map(shaken).collect(), precise(&limit[..unknowns]))
            })?
        });
        guessed.or_else(|| {
            let values: Vec<Gaussian> = (0..count).map(|_| generic(random)).collect();
            let (points, _) = solve(&self.at(&values), Strategy::Cheapest).ok()?;
            let regular = points.iter().find(|point| point.multiplicity == 1)?;
            Some((values, precise(&regular.coordinates)))
        })
    }
}
