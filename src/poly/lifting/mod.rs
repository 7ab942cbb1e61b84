//! Recovering polynomials in many variables from their images, for gcds and factors.
//!
//! A [`Task`] is written once, for any [`Field`]. [`Attempt`] runs it in a packed model of the
//! coefficient field, in an extension of that if it has too few points, or modulo primes. What
//! comes back is a candidate, which the caller proves; otherwise it makes a stronger attempt.

mod bivariate;
mod extension;
mod grid;
mod logarithms;
mod sparse;
#[cfg(test)]
pub mod testing;
mod towers;
mod unfolding;
mod zippel;

pub use bivariate::{Bivariate, Samples};
pub use extension::Extension;
pub use grid::Grid;
pub use sparse::Sparse;
pub use unfolding::Unfolding;
pub use zippel::lift;

use super::univariate::{Domain, Field, Univariate};
use super::{Element, Polynomial, Ring};
use crate::control::{self, Random};
use crate::number::{Integer, PrimeField, RandomPrimes};
use logarithms::Logarithms;

/// Two attempts draw points from about `2^FIRST_BITS` values. Later ones draw from ever more, which
/// can take a far slower field.
const FIRST_BITS: u32 = 9;
const BITS_PER_ATTEMPT: u32 = 4;
/// Failing this often is so unlikely over a true field that the ring cannot be one.
const MOST_ATTEMPTS: u32 = 40;
/// A remaindered candidate is tried once it is this many bits shorter than its modulus.
pub const SLACK_BITS: u64 = 8;

/// Work on polynomials that can be done in any field.
pub trait Task {
    type Output;
    fn run<F: Field>(&self, images: &Images<F>, attempt: &mut Attempt) -> Self::Output;
}

/// The inputs of a task in one field.
pub struct Images<'a, F: Field> {
    pub field: &'a F,
    pub inputs: Vec<Sparse<F>>,
    source: Source<'a>,
    export: &'a dyn Fn(&F::Element) -> Option<Element>,
}

/// Polynomials of one flat ring, and all their variables in the order that a task is to see.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub polynomials: &'a [&'a Polynomial],
    pub variables: &'a [usize],
}

impl<F: Field> Images<'_, F> {
    /// The ring that the coefficients came from.
    pub fn origin(&self) -> &Ring {
        self.source.polynomials[0].ring().coefficients()
    }

    /// The degree that an input had in a variable before its coefficients were reduced.
    pub fn true_degree(&self, input: usize, variable: usize) -> usize {
        self.source.polynomials[input].degree_in(self.source.variables[variable]) as usize
    }

    /// The result in the inputs' ring, unless a coefficient lies only in an extension.
    pub fn export(&self, result: &Sparse<F>) -> Option<Polynomial> {
        result.to_polynomial(self.source.polynomials[0].ring(), self.source.variables, self.export)
    }
}

/// The random choices of one try.
pub struct Attempt {
    /// How many tries came before.
    pub number: u32,
    pub random: Random,
}

impl Attempt {
    /// Makes ever stronger attempts until one succeeds.
    pub fn repeat<T>(mut random: Random, mut work: impl FnMut(&mut Attempt) -> Option<T>) -> T {
        let outcome = (0..MOST_ATTEMPTS).find_map(|number| {
            control::poll();
            work(&mut Attempt { number, random: random.split() })
        });
        outcome.unwrap_or_else(|| control::refuse("the coefficients do not behave as a field"))
    }

    /// Points are drawn from about 2 to this power of values.
    pub fn bits(&self) -> u32 {
        FIRST_BITS + BITS_PER_ATTEMPT * self.number.saturating_sub(1)
    }

    /// Random nonzero elements.
    pub fn point<F: Field>(&mut self, field: &F, count: usize) -> Vec<F::Element> {
        let draws = std::iter::repeat_with(|| field.random(self.bits(), &mut self.random));
        draws.filter(|value| !field.is_zero(value)).take(count).collect()
    }

    /// Runs the task in the field of coefficients.
    pub fn in_field<T: Task>(&mut self, source: Source, task: &T) -> T::Output {
        self.in_model(source, 0, task)
    }

    /// Runs the task in a field with at least `points` times the usual choice of points.
    pub fn in_large_field<T: Task>(
        &mut self,
        source: Source,
        points: usize,
        task: &T,
    ) -> T::Output {
        self.in_model(source, self.bits() + points.max(1).ilog2(), task)
    }

    /// Runs the task on polynomials with integer coefficients modulo a prime. Its results are
    /// exported with symmetric residues.
    pub fn modulo<T: Task>(&mut self, field: PrimeField, source: Source, task: &T) -> T::Output {
        let numbers = source.polynomials[0].ring().coefficients();
        let export = |value: &u64| Some(numbers.integer(field.symmetric(*value)));
        let inputs = source.import(&field, |value| residue(field, value));
        task.run(&Images { field: &field, inputs, source, export: &export }, self)
    }

    /// Finds polynomials with integer coefficients of at most `bits` bits from the task's results
    /// modulo primes, and returns the first candidate that `prove` accepts.
    pub fn over_integers<P>(
        &mut self,
        source: Source,
        bits: u64,
        task: &impl Task<Output = Option<Vec<Polynomial>>>,
        prove: impl Fn(&[Polynomial]) -> Option<P>,
    ) -> Option<P> {
        let mut primes = RandomPrimes::new(62, self.random.split());
        let field = primes.draw();
        let (mut known, mut modulus) =
            (self.modulo(field, source, task)?, Integer::from(field.prime()));
        loop {
            if known
                .iter()
                .all(|polynomial| coefficient_bits(polynomial) + SLACK_BITS < modulus.bits())
                && let Some(proven) = prove(&known)
            {
                return Some(proven);
            }
            if modulus.bits() > bits + SLACK_BITS + 1 {
                return None;
            }
            let field = primes.draw();
            for (old, image) in known.iter_mut().zip(self.modulo(field, source, task)?) {
                *old = remainder_step(old, &modulus, &image, field);
            }
            modulus *= Integer::from(field.prime());
        }
    }

    fn in_model<T: Task>(&mut self, source: Source, bits: u32, task: &T) -> T::Output {
        let ring = source.polynomials[0].ring().coefficients();
        if let Ring::Prime(field) = *ring {
            let variable = Univariate::power_of_variable(field, 1);
            if field.prime().ilog2() < bits
                && let Some(small) = Logarithms::containing(&variable, bits)
            {
                let export =
                    |value: &u32| Some(Element::Residue(small.restrict(*value)?.lead(), field));
                let inputs = source.import(&small, |value| small.of(residue(field, value)));
                return task.run(&Images { field: &small, inputs, source, export: &export }, self);
            }
            let export = |value: &u64| Some(Element::Residue(*value, field));
            let inputs = source.import(&field, |value| residue(field, value));
            return self.enlarging(
                Images { field: &field, inputs, source, export: &export },
                bits,
                task,
            );
        }
        if let Ring::Polynomials(galois) = ring
            && let (Ring::Prime(prime), [relation]) = (galois.coefficients(), galois.relations())
            && galois.variable_count() == 1
        {
            let dense = |value: &Polynomial| value.to_univariate(*prime, 0, |c| residue(*prime, c));
            let export = |value: &Univariate<PrimeField>| {
                Some(value.to_polynomial(galois, 0, |c| Element::Residue(*c, *prime)).into())
            };
            let import = |value: &Element| {
                value.as_polynomial().map_or_else(|| Univariate::zero(*prime), dense)
            };
            if let Some(small) = Logarithms::containing(&dense(relation), bits) {
                let export = |value: &u32| export(&small.restrict(*value)?);
                let inputs =
                    source.import(&small, |value| small.embed(import(value).coefficients()));
                return task.run(&Images { field: &small, inputs, source, export: &export }, self);
            }
            let field = Extension::new(&dense(relation));
            let inputs = source.import(&field, import);
            return self.enlarging(
                Images { field: &field, inputs, source, export: &export },
                bits,
                task,
            );
        }
        let (inputs, export) = (source.import(ring, Element::clone), |c: &Element| Some(c.clone()));
        self.enlarging(Images { field: ring, inputs, source, export: &export }, bits, task)
    }

    fn enlarging<F: Field, T: Task>(
        &mut self,
        images: Images<F>,
        bits: u32,
        task: &T,
    ) -> T::Output {
        let Some(field) = Extension::with_bits(images.field, bits) else {
            return task.run(&images, self);
        };
        let embed = |value: &F::Element| Univariate::new(images.field.clone(), vec![value.clone()]);
        let inputs = images.inputs.iter().map(|input| input.map(&field, embed)).collect();
        let export =
            |value: &Univariate<F>| (images.export)(&value.lead()).filter(|_| value.degree() == 0);
        task.run(&Images { field: &field, inputs, source: images.source, export: &export }, self)
    }
}

impl Source<'_> {
    fn import<F: Field>(self, field: &F, image: impl Fn(&Element) -> F::Element) -> Vec<Sparse<F>> {
        let import =
            |polynomial: &&Polynomial| Sparse::of(polynomial, self.variables, field, &image);
        self.polynomials.iter().map(import).collect()
    }
}

/// Whether the coefficients are integers or rationals.
pub fn is_over_numbers(polynomial: &Polynomial) -> bool {
    matches!(polynomial.ring().coefficients(), Ring::Integers | Ring::Rationals)
}

/// The length in binary of the largest of the integer coefficients.
pub fn coefficient_bits(polynomial: &Polynomial) -> u64 {
    let values = polynomial.coefficients().filter_map(|value| value.to_rational());
    values.map(|value| value.numer().bits()).max().unwrap_or(0)
}

/// The residue of an integer, which may be held as a rational or as a residue.
pub fn residue(field: PrimeField, value: &Element) -> u64 {
    match value {
        Element::Residue(residue, _) => *residue,
        Element::Integer(integer) => field.of_integer(integer),
        other => other.as_rational().map_or(0, |integer| field.of_integer(integer.numer())),
    }
}

/// The polynomial with least coefficients that is congruent to `known` and to `image`.
pub fn remainder_step(
    known: &Polynomial,
    modulus: &Integer,
    image: &Polynomial,
    field: PrimeField,
) -> Polynomial {
    let (ring, inverse) = (known.ring(), field.inverse(field.of_integer(modulus)));
    let digit =
        |gap: &Element| Integer::new(field.symmetric(field.multiply(residue(field, gap), inverse)));
    known
        + (image - known)
            .map_coefficients(ring, |gap| ring.coefficients().integer(modulus * digit(gap)))
}
