//! Choosing an algorithm for a basis.

use super::buchberger::{buchberger, buchberger_within};
use super::modular::Goal;
use super::{Image, Staircase, Trace, certify, rational, signature, walk};
use crate::control;
use crate::linear::Kernel;
use crate::number::{Integer, Rational};
use crate::poly::{
    Coefficients, Element, MonomialOrder, Polynomial, PolynomialRing, Ring, monomial,
};

/// The products of words that Buchberger's algorithm may spend before the modular routes take
/// over: about what those cost on a trivial input.
const TRIVIAL_MODULAR: u64 = 500;
const TRIVIAL_RATIONAL: u64 = 3000;

/// An algorithm that the caller insists on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    Buchberger,
    F4,
    Signature,
    Fglm,
    Walk,
    HilbertDriven,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub strategy: Option<Strategy>,
    /// Whether to prove the result instead of accepting a tiny chance of error.
    pub certify: bool,
}

/// Why a strategy does not apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Inapplicable {
    #[error("FGLM needs an ideal with finitely many solutions; Walk has no such condition")]
    InfinitelyManySolutions,
    #[error("HilbertDriven needs a homogeneous ideal")]
    Inhomogeneous,
}

/// A request for a reduced Gröbner basis in a flat ring.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub ring: &'a PolynomialRing,
    pub generators: &'a [Polynomial],
    /// Only the members free of these variables are wanted. The order must eliminate them.
    pub eliminated: &'a [usize],
}

/// Whether the coefficients suit the vector kernels.
pub(super) fn is_modular(ring: &PolynomialRing) -> bool {
    match ring.coefficients() {
        Ring::Prime(field) => field.prime() < Kernel::LIMIT,
        other => *other == Ring::Rationals,
    }
}

impl<'a> Problem<'a> {
    pub fn new(ring: &'a PolynomialRing, generators: &'a [Polynomial]) -> Problem<'a> {
        Problem { ring, generators, eliminated: &[] }
    }

    /// The reduced basis, [normalized](Polynomial::normalized), by increasing leading monomial.
    pub fn solve(self) -> Vec<Polynomial> {
        self.by(None)
    }

    pub fn solve_with(self, options: Options) -> Result<Vec<Polynomial>, Inapplicable> {
        match options.strategy {
            Some(Strategy::Fglm) => {
                let staircase =
                    Staircase::of_leads(self.ring.variable_count(), &self.graded_basis());
                (staircase.is_unit() || staircase.is_finite())
                    .then_some(())
                    .ok_or(Inapplicable::InfinitelyManySolutions)?;
            }
            Some(Strategy::HilbertDriven) => {
                let weights = self.weights();
                let is_homogeneous =
                    |list: &[Polynomial]| list.iter().all(|it| it.is_homogeneous(&weights));
                (is_homogeneous(self.generators) || is_homogeneous(&self.graded_basis()))
                    .then_some(())
                    .ok_or(Inapplicable::Inhomogeneous)?;
            }
            _ => {}
        }
        let basis = self.by(options.strategy);
        let is_exact = !is_modular(self.ring) && self.ring.coefficients().base().is_none()
            || matches!(options.strategy, Some(Strategy::Buchberger | Strategy::Signature));
        Ok(if options.certify && !is_exact { certify::confirm(self, basis) } else { basis })
    }

    /// The basis in grevlex, in a ring with that order.
    pub(super) fn graded_basis(self) -> Vec<Polynomial> {
        let ring = self.ring.with_order(MonomialOrder::grevlex(self.ring.variable_count()));
        let generators: Vec<Polynomial> =
            self.generators.iter().map(|generator| generator.reorder(&ring)).collect();
        Problem::new(&ring, &generators).solve()
    }

    fn by(self, strategy: Option<Strategy>) -> Vec<Polynomial> {
        let Problem { ring, generators, eliminated } = self;
        if !ring.coefficients().is_exact() {
            control::refuse(
                "Gröbner bases over RR and CC are not supported in alg: use QQ, where decimals are exact",
            );
        }
        let mut basis = match strategy {
            _ if control::explaining() || !ring.coefficients().is_field() => {
                buchberger(ring, generators)
            }
            Some(Strategy::Buchberger) => buchberger(ring, generators),
            Some(Strategy::Signature) => signature::basis(ring, generators),
            Some(Strategy::Walk) => walk::convert(self.graded_basis(), ring),
            _ if !is_modular(self.ring) => self.over_tower(self.goal(None)),
            Some(_) => return self.modular(strategy),
            None => {
                let budget = if *ring.coefficients() == Ring::Rationals {
                    TRIVIAL_RATIONAL
                } else {
                    TRIVIAL_MODULAR
                };
                let is_short = generators.len() < 40
                    && generators.iter().map(Polynomial::len).sum::<usize>() < 400;
                let basis = (is_short || generators.len() == 1)
                    .then(|| buchberger_within(ring, generators, budget));
                let Some(basis) = basis.flatten() else { return self.modular(None) };
                basis
            }
        };
        basis.retain(|member| {
            monomial::variables(member.lead_monomial())
                .all(|variable| !eliminated.contains(&variable))
        });
        basis
    }

    /// The ring's degrees if they are positive and the generators are homogeneous, else all 1.
    fn weights(self) -> Vec<i64> {
        let degrees: Vec<i64> =
            self.ring.degrees().iter().map(|degree| degree.iter().sum()).collect();
        let suits = degrees.iter().all(|&degree| degree > 0)
            && self.generators.iter().all(|it| it.is_homogeneous(&degrees));
        if suits { degrees } else { vec![1; degrees.len()] }
    }

    fn goal(self, strategy: Option<Strategy>) -> Goal<'a> {
        Goal {
            order: self.ring.order(),
            eliminated: self.eliminated,
            weights: self.weights(),
            strategy,
        }
    }

    fn modular(self, strategy: Option<Strategy>) -> Vec<Polynomial> {
        let ring = self.ring;
        let generators: Vec<Polynomial> =
            self.generators.iter().filter(|it| !it.is_zero()).cloned().collect();
        let goal = self.goal(strategy);
        if let Ring::Prime(field) = ring.coefficients() {
            let image = Image::over(ring, &generators, *field);
            return goal.reach(image, &mut Trace::off()).into_polynomials(ring);
        }
        if let Some(basis) = rational::binomial_basis(ring, &generators, |image| {
            goal.reach(image, &mut Trace::off())
        }) {
            return basis;
        }
        let (supports, rows) =
            rational::lift(ring, &generators, |image, trace| goal.reach(image, trace));
        let element = |numerator| Element::Rational(Rational::new_raw(numerator, Integer::ONE));
        let primitive = rows
            .into_iter()
            .map(|row| Coefficients::Elements(row.numerators.into_iter().map(element).collect()));
        supports.polynomials(ring, primitive)
    }
}
