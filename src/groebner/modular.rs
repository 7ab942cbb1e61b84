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
        let Goal { order, eliminated, ref weights, strategy } = *self;
        if matches!(strategy, None | Some(Strategy::F4))
            && let Some(weights) = order.grading().or_else(|| self.blind_weights(&generators))
        {
            return f4::basis(generators, order, &weights, None, eliminated, trace);
        }
        let graded_order = MonomialOrder::weighted_grevlex(weights);
        let is_homogeneous = generators.supports.is_homogeneous(weights);
        let graded = f4::basis(generators, &graded_order, weights, None, &[], trace);
        let (staircase, count) = (graded.supports.staircase(), weights.len());
        if staircase.is_unit() {
            return graded;
        }
        let is_small = || staircase.degree(&vec![1; count]) <= LARGEST_QUOTIENT.into();
        if staircase.is_finite()
            && strategy.map_or_else(|| !is_homogeneous && is_small(), |it| it == Strategy::Fglm)
        {
            let kept: Vec<usize> =
                (0..count).filter(|variable| !eliminated.contains(variable)).collect();
            return fglm::convert(graded, &graded_order, order, &kept, trace);
        }
        let series = staircase.hilbert_numerator(weights);
        if is_homogeneous {
            return f4::basis(graded, order, weights, Some(&series), eliminated, trace);
        }
        // A graded basis homogenises to one of the projective closure, with the same numerator.
        let supports = graded.supports.map(count + 1, |index, old, new| {
            let padding = monomial::weight(graded.supports.lead(index), weights)
                - monomial::weight(old, weights);
            new.extend(
                old.iter()
                    .copied()
                    .chain([monomial::checked(u64::try_from(padding).unwrap_or(u64::MAX))]),
            );
        });
        let (padded_order, weights) =
            (order.clone().then(&MonomialOrder::lex(1)), [&weights[..], &[1]].concat());
        let closure = f4::basis(
            Image { supports, ..graded },
            &padded_order,
            &weights,
            Some(&series),
            eliminated,
            trace,
        );
        let supports = closure.supports.map(count, |_, old, new| new.extend(&old[..count]));
        f4::interreduce(Image { supports, ..closure }, order, trace)
    }

    /// Weights that ignore the eliminated variables, if the generators are homogeneous for them,
    /// as those for an intersection of homogeneous ideals are.
    fn blind_weights(&self, generators: &Image) -> Option<Vec<i64>> {
        let mut weights = self.weights.clone();
        self.eliminated.iter().for_each(|&variable| weights[variable] = 0);
        (self.eliminated.len() == 1 && generators.supports.is_homogeneous(&weights))
            .then_some(weights)
    }
}

/// FGLM keeps square matrices of the quotient's dimension, so larger ones go through F4.
const LARGEST_QUOTIENT: i64 = 20_000;
