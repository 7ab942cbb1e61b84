//! Monomial orders, as a list of comparisons that are tried in turn.

use super::monomial::{self, Exponent};
use std::cmp::Ordering;
use std::ops::Range;

/// One way to tell monomials apart.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    /// The larger total degree in these variables wins.
    Degree(Range<usize>),
    /// The larger weight wins. The weights belong to the variables from `start` on.
    Weights { start: usize, weights: Vec<i64> },
    /// The larger exponent wins, at the first of these variables where they differ.
    Lex(Range<usize>),
    /// The smaller exponent wins, at the last of these variables where they differ.
    ReverseLex(Range<usize>),
}

impl Comparison {
    /// The comparison by weights, which is by degree if they are all 1.
    pub fn weights(start: usize, weights: &[i64]) -> Comparison {
        if weights.iter().all(|&weight| weight == 1) {
            return Comparison::Degree(start..start + weights.len());
        }
        Comparison::Weights { start, weights: weights.to_vec() }
    }

    #[inline]
    fn compare(&self, left: &[Exponent], right: &[Exponent]) -> Ordering {
        match self {
            Comparison::Degree(range) => {
                monomial::degree(&left[range.clone()]).cmp(&monomial::degree(&right[range.clone()]))
            }
            Comparison::Weights { start, weights } => monomial::weight(&left[*start..], weights)
                .cmp(&monomial::weight(&right[*start..], weights)),
            Comparison::Lex(range) => left[range.clone()].cmp(&right[range.clone()]),
            Comparison::ReverseLex(range) => {
                right[range.clone()].iter().rev().cmp(left[range.clone()].iter().rev())
            }
        }
    }

    /// How the variable compares with 1.
    fn sign(&self, variable: usize) -> Ordering {
        match self {
            Comparison::Weights { start, weights } => variable
                .checked_sub(*start)
                .and_then(|index| weights.get(index))
                .unwrap_or(&0)
                .cmp(&0),
            Comparison::ReverseLex(range) if range.contains(&variable) => Ordering::Less,
            Comparison::Degree(range) | Comparison::Lex(range) if range.contains(&variable) => {
                Ordering::Greater
            }
            _ => Ordering::Equal,
        }
    }

    fn shifted(&self, by: usize) -> Comparison {
        let shift = |range: &Range<usize>| range.start + by..range.end + by;
        match self {
            Comparison::Degree(range) => Comparison::Degree(shift(range)),
            Comparison::Weights { start, weights } => Comparison::weights(start + by, weights),
            Comparison::Lex(range) => Comparison::Lex(shift(range)),
            Comparison::ReverseLex(range) => Comparison::ReverseLex(shift(range)),
        }
    }
}

/// A total order on the monomials in a fixed number of variables, compatible with products.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MonomialOrder {
    variables: usize,
    comparisons: Vec<Comparison>,
    position: Option<Position>,
}

/// How the rows of a free module compare, if not last of all with a later row the larger.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    /// The number of comparisons of monomials that come first.
    pub after: usize,
    pub is_down: bool,
}

impl MonomialOrder {
    /// The caller vouches that the comparisons tell all monomials apart.
    pub fn new(variables: usize, comparisons: Vec<Comparison>) -> MonomialOrder {
        MonomialOrder { variables, comparisons, position: None }
    }

    pub fn with_position(self, position: Position) -> MonomialOrder {
        let is_default = !position.is_down && position.after >= self.comparisons.len();
        MonomialOrder { position: (!is_default).then_some(position), ..self }
    }

    pub fn position(&self) -> Position {
        self.position.unwrap_or(Position { after: self.comparisons.len(), is_down: false })
    }

    pub fn lex(variables: usize) -> MonomialOrder {
        MonomialOrder::new(variables, vec![Comparison::Lex(0..variables)])
    }

    pub fn graded_lex(variables: usize) -> MonomialOrder {
        MonomialOrder::lex(variables).refining(&vec![1; variables])
    }

    pub fn grevlex(variables: usize) -> MonomialOrder {
        MonomialOrder::weighted_grevlex(&vec![1; variables])
    }

    /// Reverse lexicographic order within each degree, for these positive degrees of the variables.
    pub fn weighted_grevlex(degrees: &[i64]) -> MonomialOrder {
        let variables = degrees.len();
        let comparisons =
            vec![Comparison::weights(0, degrees), Comparison::ReverseLex(0..variables)];
        MonomialOrder::new(variables, comparisons)
    }

    /// The order that compares these weights of the first variables, and breaks ties by this one.
    pub fn refining(mut self, weights: &[i64]) -> MonomialOrder {
        debug_assert!(weights.len() <= self.variables);
        self.comparisons.insert(0, Comparison::weights(0, weights));
        self
    }

    /// The block order on this order's variables followed by those of `later`.
    pub fn then(mut self, later: &MonomialOrder) -> MonomialOrder {
        let start = self.variables;
        self.comparisons
            .extend(later.comparisons.iter().map(|comparison| comparison.shifted(start)));
        self.variables += later.variables;
        self
    }

    pub fn variable_count(&self) -> usize {
        self.variables
    }

    pub fn comparisons(&self) -> &[Comparison] {
        &self.comparisons
    }

    /// The comparisons in blocks, a graded reverse lexicographic one being a single block.
    pub fn blocks(&self) -> impl Iterator<Item = &[Comparison]> {
        self.comparisons.chunk_by(|first, second| match (first, second) {
            (Comparison::Degree(graded), Comparison::ReverseLex(range)) => graded == range,
            (Comparison::Weights { start, weights }, Comparison::ReverseLex(range)) => {
                (*start..start + weights.len()) == *range
            }
            _ => false,
        })
    }

    /// Whether the first `count` [blocks](MonomialOrder::blocks) fail to tell two monomials apart.
    pub fn ties_in_blocks(&self, count: usize, left: &[Exponent], right: &[Exponent]) -> bool {
        self.blocks().take(count).flatten().all(|step| step.compare(left, right).is_eq())
    }

    /// Whether every variable exceeds 1, which makes this a well-order. Rings require that.
    pub fn is_global(&self) -> bool {
        (0..self.variables).all(|variable| {
            let mut signs = self.comparisons.iter().map(|comparison| comparison.sign(variable));
            signs.find(|sign| sign.is_ne()) == Some(Ordering::Greater)
        })
    }

    /// The weights that are compared first, if they are positive for every variable.
    pub fn grading(&self) -> Option<Vec<i64>> {
        let weights = match self.comparisons.first()? {
            Comparison::Degree(range) => vec![1; range.len()],
            Comparison::Weights { weights, .. } => weights.clone(),
            _ if self.variables <= 1 => vec![1; self.variables],
            _ => return None,
        };
        (weights.len() == self.variables && weights.iter().all(|&weight| weight > 0))
            .then_some(weights)
    }

    #[inline]
    pub fn compare(&self, left: &[Exponent], right: &[Exponent]) -> Ordering {
        let mut verdicts =
            self.comparisons.iter().map(|comparison| comparison.compare(left, right));
        verdicts.find(|verdict| verdict.is_ne()).unwrap_or(Ordering::Equal)
    }

    /// The order as a matrix: the first row on which two monomials weigh differently decides.
    /// Each row lists its nonzero entries as `(variable, weight)`.
    pub fn rows(&self) -> Vec<Vec<(usize, i64)>> {
        let rows = self.comparisons.iter().flat_map(|comparison| match comparison.clone() {
            Comparison::Degree(range) => vec![range.map(|variable| (variable, 1)).collect()],
            Comparison::Weights { start, weights } => {
                vec![(start..).zip(weights).filter(|&(_, weight)| weight != 0).collect()]
            }
            Comparison::Lex(range) => range.map(|variable| vec![(variable, 1)]).collect(),
            Comparison::ReverseLex(range) => {
                range.rev().map(|variable| vec![(variable, -1)]).collect()
            }
        });
        rows.filter(|row| !row.is_empty()).collect()
    }
}
