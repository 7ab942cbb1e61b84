//! Lists of polynomials modulo a prime, as the modular algorithms pass them to each other.

use super::Staircase;
use crate::number::PrimeField;
use crate::poly::{Coefficients, Element, Exponent, Polynomial, PolynomialRing, Support, monomial};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use std::sync::Arc;

/// The coefficients of each polynomial of a list.
pub type Residues = Vec<Vec<u32>>;

/// The monomials of each polynomial of a list.
#[derive(Clone)]
pub struct Supports {
    pub variables: usize,
    pub table: Arc<[Exponent]>,
    /// Where in the table the exponents of each term start.
    pub starts: Vec<Vec<u32>>,
}

impl Supports {
    pub fn new<'a>(
        variables: usize,
        lists: impl Iterator<Item = impl Iterator<Item = &'a [Exponent]>>,
    ) -> Supports {
        let mut distinct = IndexSet::<&[Exponent], FxBuildHasher>::default();
        let mut start = |exponents| Supports::start(distinct.insert_full(exponents).0, variables);
        let starts = lists.map(|list| list.map(&mut start).collect()).collect();
        Supports { variables, table: distinct.into_iter().flatten().copied().collect(), starts }
    }

    /// Where the monomial with this number starts in a table.
    #[inline]
    pub fn start(number: usize, variables: usize) -> u32 {
        u32::try_from(number * variables).unwrap_or_else(|_| {
            crate::control::refuse("a basis would have more than 2^32 exponents")
        })
    }

    pub fn count(&self) -> usize {
        self.starts.len()
    }

    pub fn monomials(&self, index: usize) -> impl ExactSizeIterator<Item = &[Exponent]> + Clone {
        self.starts[index].iter().map(|&start| &self.table[start as usize..][..self.variables])
    }

    pub fn lead(&self, index: usize) -> &[Exponent] {
        &self.table[self.starts[index][0] as usize..][..self.variables]
    }

    pub fn leads(&self) -> impl Iterator<Item = &[Exponent]> {
        (0..self.count()).map(|index| self.lead(index))
    }

    pub fn staircase(&self) -> Staircase {
        Staircase::new(self.variables, self.leads().map(<[Exponent]>::to_vec).collect())
    }

    pub fn is_homogeneous(&self, weights: &[i64]) -> bool {
        let weight = |exponents| monomial::weight(exponents, weights);
        (0..self.count())
            .all(|index| self.monomials(index).all(|it| weight(it) == weight(self.lead(index))))
    }

    /// The largest weight of a term.
    pub fn degree(&self, index: usize, weights: &[i64]) -> i128 {
        self.monomials(index)
            .map(|exponents| monomial::weight(exponents, weights))
            .max()
            .unwrap_or(0)
    }

    /// The supports with each monomial rewritten by `image`, which is told the polynomial's index.
    pub fn map(
        &self,
        variables: usize,
        image: impl Fn(usize, &[Exponent], &mut Vec<Exponent>),
    ) -> Supports {
        let (mut distinct, mut scratch) =
            (IndexSet::<Vec<Exponent>, FxBuildHasher>::default(), Vec::new());
        let mut start = |index, exponents| {
            scratch.clear();
            image(index, exponents, &mut scratch);
            let number = distinct
                .get_index_of(&scratch)
                .unwrap_or_else(|| distinct.insert_full(scratch.clone()).0);
            Supports::start(number, variables)
        };
        let starts = (0..self.count())
            .map(|index| self.monomials(index).map(|it| start(index, it)).collect())
            .collect();
        Supports { variables, table: distinct.into_iter().flatten().collect(), starts }
    }

    /// The polynomials with these coefficients, none of which is zero.
    pub fn polynomials(
        self,
        ring: &PolynomialRing,
        coefficients: impl Iterator<Item = Coefficients>,
    ) -> Vec<Polynomial> {
        let supports = self
            .starts
            .into_iter()
            .map(|starts| Support::Shared { table: self.table.clone(), starts });
        supports
            .zip(coefficients)
            .map(|(support, values)| Polynomial::from_parts(ring.clone(), support, values))
            .collect()
    }
}

impl PartialEq for Supports {
    fn eq(&self, other: &Supports) -> bool {
        self.count() == other.count()
            && (0..self.count()).all(|index| self.monomials(index).eq(other.monomials(index)))
    }
}

/// Polynomials modulo a prime below 2^32.
#[derive(Clone)]
pub struct Image {
    pub field: PrimeField,
    pub supports: Supports,
    pub residues: Residues,
}

impl Image {
    /// The image of nonzero polynomials over the rationals or over `field` itself, unless the
    /// prime divides a denominator.
    pub fn of(variables: usize, polynomials: &[Polynomial], field: PrimeField) -> Option<Image> {
        let supports = Supports::new(variables, polynomials.iter().map(Polynomial::monomials));
        Some(Image { field, supports, residues: Image::residues(polynomials, field)? })
    }

    /// Nonzero polynomials of a ring over `field`.
    pub fn over(ring: &PolynomialRing, polynomials: &[Polynomial], field: PrimeField) -> Image {
        Image::of(ring.variable_count(), polynomials, field).expect("residues have no denominators")
    }

    /// The empty list, by which a method can say that it failed.
    pub fn nothing(field: PrimeField, variables: usize) -> Image {
        let supports = Supports { variables, table: Arc::default(), starts: Vec::new() };
        Image { field, supports, residues: Vec::new() }
    }

    pub fn residues(polynomials: &[Polynomial], field: PrimeField) -> Option<Residues> {
        let residue = |coefficient: &Element| match coefficient {
            Element::Residue(value, _) => Some(*value),
            other => field.of_rational(other.as_rational()?),
        };
        let row = |polynomial: &Polynomial| {
            polynomial.coefficients().map(|it| Some(residue(&it)? as u32)).collect()
        };
        polynomials.iter().map(row).collect()
    }

    /// The polynomials in a ring over this field in whose order their terms decrease. No residue
    /// may be zero.
    pub fn into_polynomials(self, ring: &PolynomialRing) -> Vec<Polynomial> {
        self.supports.polynomials(ring, self.residues.into_iter().map(Coefficients::Residues))
    }

    /// The list followed by another.
    pub fn join(mut self, later: Image) -> Image {
        let Supports { variables, table, starts } = &mut self.supports;
        let moved = |&start: &u32| Supports::start(table.len() + start as usize, 1);
        starts
            .extend(later.supports.starts.iter().map(|starts| starts.iter().map(moved).collect()));
        debug_assert_eq!(*variables, later.supports.variables);
        *table = table.iter().chain(&*later.supports.table).copied().collect();
        self.residues.extend(later.residues);
        self
    }
}

type Stage = Box<dyn Fn(PrimeField, Residues) -> Option<Residues> + Send + Sync>;

/// What a computation did at one prime, in a form that repeats it at others with no search and no
/// monomials: a chain of maps from coefficients to coefficients.
pub struct Trace(Option<Vec<Stage>>);

impl Trace {
    pub fn recording() -> Trace {
        Trace(Some(Vec::new()))
    }

    /// A trace that keeps nothing.
    pub fn off() -> Trace {
        Trace(None)
    }

    pub fn is_recording(&self) -> bool {
        self.0.is_some()
    }

    /// Appends a stage, which returns `None` where it sees that a prime behaves differently.
    pub fn push(
        &mut self,
        stage: impl Fn(PrimeField, Residues) -> Option<Residues> + Send + Sync + 'static,
    ) {
        if let Some(stages) = &mut self.0 {
            stages.push(Box::new(stage));
        }
    }

    /// Runs `work`, and forgets its stages if it fails.
    pub fn attempt<T>(&mut self, work: impl FnOnce(&mut Trace) -> Option<T>) -> Option<T> {
        let length = self.0.as_ref().map_or(0, Vec::len);
        let result = work(self);
        self.0.iter_mut().filter(|_| result.is_none()).for_each(|stages| stages.truncate(length));
        result
    }

    /// The coefficients of the result, on the recorded supports, for these of the input.
    pub fn replay(&self, field: PrimeField, input: Residues) -> Option<Residues> {
        self.0.as_ref()?.iter().try_fold(input, |residues, stage| stage(field, residues))
    }
}
