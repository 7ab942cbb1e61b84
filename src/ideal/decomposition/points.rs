//! Splitting a finite fibre into its points, by the minimal polynomials of its functions.
//!
//! A reducible minimal polynomial splits the fibre. An irreducible one whose degree is that of the
//! fibre proves that it is one reduced point. An inseparable one becomes a `p`-th power once the
//! free variables are given `p`-th roots, which changes no point but for its field.

use super::fibre::Fibre;
use super::{block_ring, factors, finite};
use crate::control::{self, Random};
use crate::groebner::Function;
use crate::ideal::Ideal;
use crate::number::Integer;
use crate::poly::factor::Factors;
use crate::poly::gcd::gcd;
use crate::poly::univariate::Field;
use crate::poly::{Builder, Exponent, Polynomial, monomial};

/// So many linear forms are tried before general functions, which small fields may need.
const LINEAR_FORMS: u32 = 4;
/// Special fibres are examined at most so often. Over the rationals the first mostly decides.
const SPECIAL_FIBRES: usize = 8;
const RATIONAL_SPECIAL_FIBRES: usize = 2;

/// The primes of the ideal's ring that belong to the points of a finite fibre.
pub(super) fn primes(fibre: Fibre) -> Vec<Ideal> {
    let mut random = Random::for_input(fibre.ideal.members());
    let (mut pending, mut primes) = (vec![fibre], Vec::new());
    while let Some(fibre) = pending.pop() {
        if fibre.free.is_empty() && !fibre.degree().is_one() {
            if let Some(points) = finite::primes(&fibre.ideal, &mut random) {
                primes.extend(points);
                continue;
            }
            let radical = finite::radical(&fibre.ideal);
            if radical.members() != fibre.ideal.members() {
                pending.push(Fibre::new(&radical, &[]));
                continue;
            }
        }
        let parts = |factors: &Factors, function: &Polynomial| -> Vec<Fibre> {
            let part = |(factor, _): &(Polynomial, u32)| {
                Fibre::new(&fibre.cut(factor, function), &fibre.free)
            };
            factors.iter().map(part).collect()
        };
        match fibre.examine(&mut random) {
            Finding::Point => primes.push(fibre.contraction().0),
            Finding::Points(factors, function) => {
                primes.extend(parts(&factors, &function).iter().map(|point| point.contraction().0));
            }
            Finding::Parts(factors, function) => pending.extend(parts(&factors, &function)),
            Finding::Inseparable(factor, function) => {
                primes.extend(fibre.primes_through_roots(&factor, &function))
            }
        }
    }
    primes
}

/// What the minimal polynomial of a function shows. It has one more variable than the fibre.
enum Finding {
    Point,
    /// Each factor cuts out a reduced point.
    Points(Factors, Polynomial),
    /// Each factor cuts out a smaller fibre.
    Parts(Factors, Polynomial),
    Inseparable(Polynomial, Polynomial),
}

impl Fibre {
    /// The dimension of the ring of functions over the rational functions in the free variables.
    fn degree(&self) -> Integer {
        self.staircase.degree(&vec![1; self.bound.len()])
    }

    fn examine(&self, random: &mut Random) -> Finding {
        let (ring, degree) = (self.ideal.ring(), self.degree());
        if degree.is_one() || (!self.free.is_empty() && self.has_irreducible_special_fibres(random))
        {
            return Finding::Point;
        }
        let is_standard =
            |&index: &usize| !self.staircase.contains(&monomial::power(self.bound.len(), index, 1));
        let mut variables: Vec<_> = (0..self.bound.len()).filter(is_standard).collect();
        let mut round = 0;
        loop {
            control::poll();
            let function = variables
                .pop()
                .map(|index| ring.variable(self.bound[index]))
                .unwrap_or_else(|| {
                    round += 1;
                    self.random_function(round, random)
                });
            let new = ring.variable_count();
            let mut factors = factors(&minimal_polynomial(&self.ideal, &self.bound, &function));
            factors.retain(|factor| factor.0.degree_in(new) > 0);
            let distinct: u64 =
                factors.iter().map(|factor| u64::from(factor.0.degree_in(new))).sum();
            let is_generator = Integer::from(distinct) == degree;
            match &factors[..] {
                [_] if is_generator => return Finding::Point,
                _ if is_generator => return Finding::Points(factors, function),
                [(only, 1)] if only.derivative(new).is_zero() => {
                    return Finding::Inseparable(only.clone(), function);
                }
                [(_, 1)] => {}
                _ => return Finding::Parts(factors, function),
            }
        }
    }

    /// A linear form in early rounds; later any function, with ever more varied coefficients.
    fn random_function(&self, round: u32, random: &mut Random) -> Polynomial {
        let (ring, field) = (self.ideal.ring(), self.ideal.ring().coefficients());
        let is_linear = round <= LINEAR_FORMS || field.characteristic().is_zero();
        let monomials =
            self.staircase.standard_monomials(|m| !is_linear || monomial::degree(m) <= 1);
        let mut builder = Builder::new(ring);
        for small in &monomials[1..] {
            let mut exponents = vec![0; ring.variable_count()];
            self.bound.iter().zip(small).for_each(|(&variable, &e)| exponents[variable] = e);
            if let Some(&variable) = self.free.last().filter(|_| !is_linear) {
                exponents[variable] = random.below((round / LINEAR_FORMS).into()) as Exponent;
            }
            builder.push(&exponents, field.random(2 + 2 * round, random));
        }
        builder.finish()
    }

    /// Whether fibres over random points leave no degree for a proper part of this one. They are
    /// far cheaper than the generic fibre, and any part of that would show in each.
    fn has_irreducible_special_fibres(&self, random: &mut Random) -> bool {
        let (ring, count) = (self.ideal.ring(), self.bound.len());
        let (field, small) = (ring.coefficients(), block_ring(ring, count, count));
        let Some(degree) = self.degree().small().map(i64::unsigned_abs) else { return false };
        let tries =
            if field.characteristic().is_zero() { RATIONAL_SPECIAL_FIBRES } else { SPECIAL_FIBRES };
        // Bit `d` says that a part of degree `d` is still possible.
        let mut possible = (Integer::ONE << degree) - Integer::new(2);
        for _ in 0..tries {
            let mut point: Vec<_> = (0..ring.variable_count())
                .map(|_| small.constant(field.random(6, random)).into())
                .collect();
            self.bound
                .iter()
                .zip(small.variables())
                .for_each(|(&variable, image)| point[variable] = image.into());
            let special = |f: &Polynomial| {
                f.evaluate(&small.clone().into(), &point)?.as_polynomial().cloned()
            };
            if self.leads.iter().filter_map(special).any(|lead| lead.is_zero()) {
                continue;
            }
            let ideal = Ideal::new(&small, self.basis.iter().filter_map(special).collect());
            let terms: Vec<_> =
                small.variables().iter().map(|x| x.scale(&field.random(5, random))).collect();
            let all: Vec<usize> = (0..count).collect();
            let parts =
                factors(&minimal_polynomial(&ideal, &all, &Polynomial::sum(&small, &terms)));
            let degrees = parts.iter().map(|part| part.0.total_degree());
            if degrees.clone().sum::<u64>() == degree {
                possible = &possible & &degrees.fold(Integer::ONE, |sums, d| &sums | &(&sums << d));
            }
            if possible.is_zero() {
                return true;
            }
        }
        false
    }

    /// The ideal with the value of `polynomial` at `function` added.
    fn cut(&self, polynomial: &Polynomial, function: &Polynomial) -> Ideal {
        let (ring, basis) = (self.ideal.ring(), self.ideal.flat_basis());
        let new = ring.variable_count();
        let value = (0..=polynomial.degree_in(new)).rev().fold(ring.zero(), |sum, exponent| {
            basis.remainder(
                &(sum * function + polynomial.coefficient_in(new, exponent).reorder(ring)),
            )
        });
        Ideal::new(ring, [self.ideal.members(), &[value.normalized()]].concat())
    }

    /// The primes, found where the free variables have `p`-th roots and pulled back from there.
    fn primes_through_roots(&self, inseparable: &Polynomial, function: &Polynomial) -> Vec<Ideal> {
        let (ring, count) = (self.ideal.ring(), self.ideal.ring().variable_count());
        let prime = ring.coefficients().characteristic().small().map_or(0, i64::unsigned_abs);
        let stretch = |polynomial: &Polynomial| {
            let factor = |variable| if self.free.contains(&variable) { prime } else { 1 };
            polynomial
                .map_exponents(|variable, e| monomial::checked(u64::from(e) * factor(variable)))
        };
        let root = stretch(inseparable).map_exponents(|_, exponent| exponent / prime as Exponent);
        let above = Fibre::new(
            &Ideal::new(ring, self.ideal.members().iter().map(stretch).collect()),
            &self.free,
        );
        let smaller = Fibre::new(&above.cut(&root, &stretch(function)), &self.free);
        // The roots keep the places of the free variables, whose own values come after all others.
        let wide = block_ring(ring, count + self.free.len(), count + self.free.len());
        let link = |(index, &root): (usize, &usize)| {
            wide.variable(count + index) - wide.variable(root).pow(prime)
        };
        let pull_back = |point: &Ideal| {
            let members = point.members().iter().map(|member| member.reorder(&wide));
            let graph =
                Ideal::new(&wide, members.chain(self.free.iter().enumerate().map(link)).collect());
            let place = |variable: usize| {
                variable.checked_sub(count).map_or(variable, |index| self.free[index])
            };
            Ideal::new(
                ring,
                graph
                    .eliminate(&self.free)
                    .generators()
                    .iter()
                    .map(|f| f.renumber(ring, place))
                    .collect(),
            )
        };
        primes(smaller).iter().map(pull_back).collect()
    }
}

/// The minimal polynomial of a function on a finite fibre, up to a factor in the free variables.
/// Its own variable comes after those of the ideal's ring.
pub(super) fn minimal_polynomial(
    ideal: &Ideal,
    bound: &[usize],
    function: &Polynomial,
) -> Polynomial {
    let count = ideal.ring().variable_count();
    if bound.len() == count
        && let Some(function) = Function::new(ideal.members(), &ideal.normal_form(function))
    {
        return function.minimal_polynomial();
    }
    let wide = block_ring(ideal.ring(), count + 1, count + 1);
    let members = ideal.members().iter().map(|member| member.reorder(&wide));
    let graph = Ideal::new(
        &wide,
        members.chain([function.reorder(&wide) - wide.variable(count)]).collect(),
    );
    graph.eliminate(bound).generators().iter().fold(wide.zero(), |common, next| gcd(&common, next))
}
