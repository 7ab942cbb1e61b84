//! A system modulo random primes: how many solutions it has, and how a linear form sees them.

use rayon::prelude::*;

use super::InfinitelyMany;
use crate::control::{self, Random};
use crate::groebner::{Goal, Image, Projection, Quotient, Residues, Trace, berlekamp_massey};
use crate::ideal::Ideal;
use crate::linear::Kernel;
use crate::number::{Lifting, PrimeField};
use crate::poly::univariate::{Modulus, Univariate};
use crate::poly::{MonomialOrder, Polynomial, PolynomialRing};

/// A fact that is read off modulo primes must hold at this many, as a lifted basis does.
pub(super) const WITNESSES: usize = 3;

type Count = Result<usize, InfinitelyMany>;
pub(super) type Residual = Univariate<PrimeField>;

/// Nonzero generators over the rationals, in grevlex.
#[derive(Clone)]
pub(super) struct System {
    pub ring: PolynomialRing,
    pub generators: Vec<Polynomial>,
}

impl System {
    pub fn new(ideal: &Ideal) -> System {
        System { ring: ideal.ring().clone(), generators: ideal.flat_generators() }
    }

    pub fn variable_count(&self) -> usize {
        self.ring.variable_count()
    }

    /// The product of the degrees, if there are as many equations as unknowns.
    pub fn bezout_number(&self) -> Option<u64> {
        let degrees = self.generators.iter().map(Polynomial::total_degree);
        (self.generators.len() == self.variable_count())
            .then(|| degrees.fold(1, u64::saturating_mul))
    }

    /// The same solutions, in a ring whose last variable takes the values of this linear form.
    pub fn ending_in(&self, form: &[i64]) -> System {
        let count = self.variable_count();
        if form[..count - 1].iter().all(|&weight| weight == 0) && form[count - 1] == 1 {
            return self.clone();
        }
        let names = [self.ring.names(), &["T".into()]].concat();
        let ring = PolynomialRing::new(
            self.ring.coefficients().clone(),
            names,
            MonomialOrder::grevlex(count + 1),
        );
        let terms = form
            .iter()
            .zip(ring.variables())
            .map(|(&weight, variable)| ring.integer(weight) * variable);
        let definition = terms.fold(ring.variable(count), |rest, term| rest - term);
        System {
            generators: self
                .generators
                .iter()
                .map(|f| f.reorder(&ring))
                .chain([definition])
                .collect(),
            ring,
        }
    }

    /// The generators modulo a random prime that keeps their leading terms.
    pub fn image(&self, random: &mut Random) -> Image {
        let mut primes = Lifting::new(random.split());
        loop {
            if let Some(image) = Image::of(self.variable_count(), &self.generators, primes.draw())
                && image.residues.iter().all(|row| row[0] != 0)
            {
                return image;
            }
        }
    }

    fn basis(&self, image: Image, trace: &mut Trace) -> Image {
        let weights = vec![1; self.variable_count()];
        Goal { order: self.ring.order(), eliminated: &[], weights, strategy: None }
            .reach(image, trace)
    }

    /// The number of solutions with multiplicity modulo one random prime, which `draw` selects.
    pub fn count_at(&self, draw: usize) -> Count {
        if self.generators.iter().any(Polynomial::is_constant) {
            return Ok(0);
        }
        if self.generators.is_empty() {
            return if self.variable_count() == 0 { Ok(1) } else { Err(InfinitelyMany) };
        }
        let image = self.image(&mut Random::for_input(&(&self.generators, draw)));
        let staircase = self.basis(image, &mut Trace::off()).supports.staircase();
        if staircase.is_unit() {
            return Ok(0);
        }
        let count =
            staircase.is_finite().then(|| staircase.degree(&vec![1; self.variable_count()]));
        let count = count.ok_or(InfinitelyMany)?.small().filter(|&count| count < 1 << 20);
        Ok(count.unwrap_or_else(|| control::refuse("the limit is 2^20 solutions")) as usize)
    }

    /// The count over the rationals, given that at the first draw.
    pub fn confirmed(&self, first: Count) -> Count {
        // With Bézout's number there is no solution at infinity, and then none over the rationals.
        if first.is_ok_and(|count| Some(count as u64) == self.bezout_number()) {
            return first;
        }
        let mut counts = vec![first];
        while counts.len() < WITNESSES
            || counts.iter().rev().take(WITNESSES).any(|count| Some(count) != counts.last())
        {
            let draws = counts.len()..counts.len() + WITNESSES - 1;
            counts.par_extend(draws.into_par_iter().map(|draw| self.count_at(draw)));
        }
        counts[counts.len() - 1]
    }

    /// Multiplication by the last variable, with its residues. `None` unless there are `count`
    /// solutions, which are not none.
    pub fn quotient(
        &self,
        image: Image,
        count: usize,
        trace: &mut Trace,
    ) -> Option<(Quotient, Residues)> {
        let basis = self.basis(image, trace);
        let staircase = basis.supports.staircase();
        let last = self.variable_count() - 1;
        let found = (staircase.is_finite() && !staircase.is_unit())
            .then(|| Quotient::new(basis, self.ring.order(), &[last], trace));
        found.filter(|(quotient, _)| quotient.dimension() == count)
    }

    /// What the last variable shows at a random prime, unless that has another count of solutions.
    pub fn project(&self, count: usize, random: &mut Random) -> Option<Projection> {
        let image = self.image(random);
        let field = image.field;
        let (quotient, residues) = self.quotient(image, count, &mut Trace::off())?;
        Some(quotient.at(field, &residues).project(self.variable_count() - 1, random))
    }

    /// The same for a form with random coefficients as long as the prime, which separates the
    /// solutions but for a chance of about `count^2 / 2^31`.
    pub fn project_generally(&self, count: usize, random: &mut Random) -> Option<Projection> {
        let form: Vec<i64> =
            (0..self.variable_count()).map(|_| random.between(2, 1 << 40)).collect();
        self.ending_in(&form).project(count, random)
    }
}

/// The minimal polynomial of a residue, from a random functional on its powers by Shoup's baby and
/// giant steps. If its degree exceeds `bound`, so does that of the result.
pub(super) fn minimal_polynomial(
    element: &Residual,
    ring: &Modulus<PrimeField>,
    bound: usize,
) -> Residual {
    let (field, degree) = (*ring.polynomial().domain(), ring.polynomial().degree());
    let kernel = Kernel::new(field);
    let signed = |polynomial: &Residual| -> Vec<i32> {
        (0..degree).map(|index| kernel.signed(polynomial.coefficient(index) as u32)).collect()
    };
    let tail = signed(ring.polynomial());
    // The products of a residue with the powers of the variable.
    let multiples = |residue: Vec<i32>| {
        let times_variable = |row: &Vec<i32>| {
            let mut next = [&[0], &row[..degree - 1]].concat();
            kernel.add_multiple(&mut next, -row[degree - 1], &tail);
            Some(next)
        };
        std::iter::successors(Some(residue), times_variable).take(degree).collect::<Vec<_>>()
    };
    let apply = |rows: &[Vec<i32>], vector: &[i32]| -> Vec<i32> {
        control::poll();
        rows.iter().map(|row| kernel.dot(row, vector)).collect()
    };
    control::reserve(8 * (degree as u128).pow(2));
    let length = 2 * bound + 4;
    let (mut babies, mut giant) = (Vec::new(), signed(&Residual::one(field)));
    let by_element = transposed(multiples(signed(element)));
    while babies.len().pow(2) < length {
        let next = apply(&by_element, &giant);
        babies.push(std::mem::replace(&mut giant, next));
    }
    drop(by_element);
    let (by_giant, mut random) =
        (multiples(giant), Random::for_input(&(field, element.coefficients())));
    let mut functional: Vec<i32> =
        (0..degree).map(|_| kernel.signed(random.below(field.prime()) as u32)).collect();
    let mut sequence = Vec::new();
    while sequence.len() < length {
        sequence.extend(apply(&babies, &functional));
        functional = apply(&by_giant, &functional);
    }
    let recurrence = berlekamp_massey(&kernel, &sequence);
    element.with(recurrence.iter().rev().map(|&value| kernel.unsigned(value).into()).collect())
}

fn transposed(mut square: Vec<Vec<i32>>) -> Vec<Vec<i32>> {
    for index in 1..square.len() {
        let (above, below) = square.split_at_mut(index);
        above
            .iter_mut()
            .zip(&mut below[0])
            .for_each(|(row, entry)| std::mem::swap(&mut row[index], entry));
    }
    square
}
