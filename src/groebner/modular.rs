//! Routes to a basis in any order, modulo one prime.

use super::{Image, Strategy, Trace, f4, fglm};
use crate::poly::{MonomialOrder, monomial};

/// What is wanted of the generators, whatever the prime.
pub struct Goal<'a> {
    pub order: &'a MonomialOrder,
    /// Only members free of these variables, which the order eliminates.
    pub eliminated: &'a [usize],
    /// Positive degrees of the variables, for which the generators are homogeneous if any such are known.
    pub weights: Vec<i64>,
    pub strategy: Option<Strategy>,
}

impl Goal<'_> {
    /// The reduced basis, monic and by increasing leading monomial.
    pub fn reach(&self, generators: Image, trace: &mut Trace) -> Image {
        let is_free = matches!(self.strategy, None | Some(Strategy::F4));
        if let Some(weights) =
            self.order.grading().or_else(|| self.blind_weights(&generators)).filter(|_| is_free)
        {
            return self.keep(f4::basis(generators, self.order, &weights, None, trace), trace);
        }
        let graded_order = MonomialOrder::weighted_grevlex(&self.weights);
        let is_homogeneous = generators.supports.is_homogeneous(&self.weights);
        let graded = f4::basis(generators, &graded_order, &self.weights, None, trace);
        let staircase = graded.supports.staircase();
        if staircase.is_unit() {
            return graded;
        }
        let by_linear_algebra = match self.strategy {
            Some(strategy) => strategy == Strategy::Fglm && staircase.is_finite(),
            None => {
                !is_homogeneous
                    && staircase.is_finite()
                    && staircase.degree(&vec![1; self.weights.len()]) <= LARGEST_QUOTIENT.into()
            }
        };
        if by_linear_algebra {
            let kept: Vec<usize> = (0..self.weights.len())
                .filter(|variable| !self.eliminated.contains(variable))
                .collect();
            return fglm::convert(graded, &graded_order, self.order, &kept, trace);
        }
        let series = staircase.hilbert_numerator(&self.weights);
        if is_homogeneous {
            return self
                .keep(f4::basis(graded, self.order, &self.weights, Some(&series), trace), trace);
        }
        // A graded basis homogenises to one of the projective closure, with the same numerator.
        let (count, weights) = (self.weights.len(), [&self.weights[..], &[1]].concat());
        let supports = graded.supports.map(count + 1, |index, old, new| {
            let padding = monomial::weight(graded.supports.lead(index), &self.weights)
                - monomial::weight(old, &self.weights);
            new.extend(
                old.iter()
                    .copied()
                    .chain([monomial::checked(u64::try_from(padding).unwrap_or(u64::MAX))]),
            );
        });
        let order = self.order.clone().then(&MonomialOrder::lex(1));
        let closure = self.keep(
            f4::basis(Image { supports, ..graded }, &order, &weights, Some(&series), trace),
            trace,
        );
        let supports = closure.supports.map(count, |_, old, new| new.extend(&old[..count]));
        f4::interreduce(Image { supports, ..closure }, self.order, trace)
    }

    /// Weights that ignore the eliminated variables, if the generators are homogeneous for them,
    /// as those for an intersection of homogeneous ideals are.
    fn blind_weights(&self, generators: &Image) -> Option<Vec<i64>> {
        let mut weights = self.weights.clone();
        self.eliminated.iter().for_each(|&variable| weights[variable] = 0);
        (self.eliminated.len() == 1 && generators.supports.is_homogeneous(&weights))
            .then_some(weights)
    }

    fn keep(&self, basis: Image, trace: &mut Trace) -> Image {
        basis.select(
            |supports, index| {
                self.eliminated.iter().all(|&variable| supports.lead(index)[variable] == 0)
            },
            trace,
        )
    }
}

/// FGLM keeps square matrices of the quotient's dimension, so larger ones go through F4.
const LARGEST_QUOTIENT: i64 = 20_000;
