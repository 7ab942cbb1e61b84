//! Euclid's algorithm over a field, by the half-gcd recursion at high degrees.

use super::{Field, Univariate};
use crate::control;

/// The half-gcd recursion needs this many times the length at which division is fast.
const HALF_GCD_FACTOR: usize = 8;

type Pair<F> = [Univariate<F>; 2];

/// A product of Euclidean steps: it takes a pair of remainders to a later pair.
struct Steps<F: Field>([Pair<F>; 2]);

impl<F: Field> Steps<F> {
    fn none(field: &F) -> Self {
        let (zero, one) = (Univariate::zero(field.clone()), Univariate::one(field.clone()));
        Steps([[one.clone(), zero.clone()], [zero, one]])
    }

    fn apply(&self, [first, second]: [&Univariate<F>; 2]) -> Pair<F> {
        self.0.each_ref().map(|[a, b]| &(a * first) + &(b * second))
    }

    fn then(&self, later: &Self) -> Self {
        let [[a, c], [b, d]] = [0, 1].map(|i| later.apply([&self.0[0][i], &self.0[1][i]]));
        Steps([[a, b], [c, d]])
    }

    /// Takes one more step on `pair`.
    fn advance(&mut self, pair: &mut Pair<F>) {
        let quotient = step(pair);
        self.0[0] = [0, 1].map(|i| &self.0[0][i] - &(&quotient * &self.0[1][i]));
        self.0.swap(0, 1);
    }

    /// The steps to the first remainder whose degree is below half that of the first polynomial.
    fn halfway(mut pair: Pair<F>) -> Self {
        let half = pair[0].degree().div_ceil(2);
        let is_done = |pair: &Pair<F>| pair[1].coefficients.len() <= half;
        if is_done(&pair) || half < F::FAST_DIVISION_LENGTH {
            let mut steps = Steps::none(&pair[0].domain);
            while !is_done(&pair) {
                steps.advance(&mut pair);
            }
            return steps;
        }
        let mut steps = Steps::halfway(pair.each_ref().map(|part| part.lowered(half)));
        pair = steps.apply(pair.each_ref());
        if !is_done(&pair) {
            steps.advance(&mut pair);
        }
        if is_done(&pair) {
            return steps;
        }
        let cut = 2 * half - pair[0].degree();
        steps.then(&Steps::halfway(pair.each_ref().map(|part| part.lowered(cut))))
    }
}

/// Replaces `[a, b]` by `[b, a mod b]`, and returns the quotient.
fn step<F: Field>(pair: &mut Pair<F>) -> Univariate<F> {
    control::poll();
    let quotient;
    (quotient, pair[0]) = pair[0].div_rem(&pair[1]);
    pair.swap(0, 1);
    quotient
}

/// Runs to the last remainder, and does to `cofactors` what it does to `pair`.
fn run<F: Field>(mut pair: Pair<F>, mut cofactors: Option<&mut Pair<F>>) -> Univariate<F> {
    while !pair[1].is_zero() {
        let quotient = step(&mut pair);
        if let Some(cofactors) = &mut cofactors {
            cofactors[0] = &cofactors[0] - &(&quotient * &cofactors[1]);
            cofactors.swap(0, 1);
        }
        if pair[1].degree() / HALF_GCD_FACTOR >= F::FAST_DIVISION_LENGTH {
            let steps = Steps::halfway(pair.clone());
            pair = steps.apply(pair.each_ref());
            if let Some(cofactors) = &mut cofactors {
                **cofactors = steps.apply(cofactors.each_ref());
            }
        }
        // In an infinite field, monic remainders keep the coefficients short.
        if !pair[1].is_zero() && pair[1].domain.size().is_none() {
            let inverse = pair[1].domain.reciprocal(&pair[1].lead());
            pair[1] = pair[1].scale(&inverse);
            cofactors.iter_mut().for_each(|cofactors| cofactors[1] = cofactors[1].scale(&inverse));
        }
    }
    let [last, _] = pair;
    last
}

impl<F: Field> Univariate<F> {
    /// The monic greatest common divisor.
    pub fn gcd(&self, other: &Self) -> Self {
        run([self.clone(), other.clone()], None).monic()
    }

    /// The inverse modulo a polynomial of positive degree, if the two are coprime.
    pub fn inverse_modulo(&self, modulus: &Self) -> Option<Self> {
        let mut cofactors = [self.with(Vec::new()), Univariate::one(self.domain.clone())];
        let gcd = run([modulus.clone(), self.remainder(modulus)], Some(&mut cofactors));
        (gcd.degree() == 0).then(|| cofactors[0].scale(&self.domain.reciprocal(&gcd.lead())))
    }

    /// Whether this nonzero polynomial has no repeated root in any extension.
    pub fn is_separable(&self) -> bool {
        self.gcd(&self.derivative()).degree() == 0
    }

    /// The monic product of the distinct irreducible factors of a nonzero polynomial, provided
    /// that no multiplicity is a multiple of the characteristic and the field is perfect.
    pub fn squarefree_part(&self) -> Self {
        self.div_rem(&self.gcd(&self.derivative())).0.monic()
    }
}
