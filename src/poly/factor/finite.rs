//! Factoring in one variable over a finite field: distinct degrees by Kaltofen and Shoup's baby
//! and giant steps, then equal degrees by Cantor and Zassenhaus's random splits.

use crate::control::{self, Random};
use crate::number::Integer;
use crate::poly::univariate::{Field, Modulus, Univariate};

/// Substitution of a fixed residue into polynomials, by Brent and Kung's method.
struct Substitution<'a, F: Field> {
    modulus: &'a Modulus<F>,
    /// The first powers of the residue, from 1, and the one after them.
    powers: Vec<Univariate<F>>,
    stride: Univariate<F>,
}

impl<'a, F: Field> Substitution<'a, F> {
    /// Prepared for about so many uses.
    fn new(residue: &Univariate<F>, modulus: &'a Modulus<F>, uses: usize) -> Self {
        let degree = modulus.polynomial().degree();
        let count = (degree * uses.clamp(1, 16)).isqrt().min(degree);
        let (mut powers, mut stride) = (Vec::new(), Univariate::one(residue.domain().clone()));
        for _ in 0..count {
            let next = modulus.multiply(&stride, residue);
            powers.push(std::mem::replace(&mut stride, next));
        }
        Substitution { modulus, powers, stride }
    }

    fn apply(&self, polynomial: &Univariate<F>) -> Univariate<F> {
        let blocks = polynomial.coefficients().chunks(self.powers.len());
        blocks.rev().fold(polynomial.with(Vec::new()), |higher, block| {
            control::poll();
            let mut sum = self.modulus.multiply(&higher, &self.stride);
            block
                .iter()
                .zip(&self.powers)
                .for_each(|(value, power)| sum.add_multiple(value, power));
            sum
        })
    }
}

/// A separable polynomial as the products of its irreducible factors of each degree.
pub(super) struct DistinctDegrees<F: Field> {
    /// Monic products, each with the degree of its factors.
    parts: Vec<(Univariate<F>, usize)>,
    size: Integer,
    /// `x^size` modulo the polynomial.
    frobenius: Univariate<F>,
}

impl<F: Field> DistinctDegrees<F> {
    /// The polynomial has positive degree.
    pub fn of(polynomial: &Univariate<F>) -> Self {
        let size = polynomial.domain().size().expect("the field is finite");
        let modulus = Modulus::new(polynomial);
        let variable = Univariate::power_of_variable(polynomial.domain().clone(), 1);
        let frobenius = modulus.power(&variable, &size);
        let width = (polynomial.degree() / 2).isqrt().max(1);
        let baby_step = Substitution::new(&frobenius, &modulus, width);
        let (mut babies, mut giant) = (vec![variable], frobenius.clone());
        while babies.len() < width {
            let next = baby_step.apply(&giant);
            babies.push(std::mem::replace(&mut giant, next));
        }
        let giant_step = Substitution::new(&giant, &modulus, width);
        let (mut rest, mut parts, mut done) = (modulus.clone(), Vec::new(), 0);
        while rest.polynomial().degree() >= 2 * (done + 1) {
            // A factor of degree `done + width - i` divides the difference with baby step `i`.
            let gaps: Vec<_> =
                babies.iter().rev().map(|baby| rest.reduce(&(&giant - baby))).collect();
            let product = gaps[1..].iter().fold(gaps[0].clone(), |a, b| rest.multiply(&a, b));
            let mut found = rest.polynomial().gcd(&product);
            if found.degree() > 0 {
                rest = Modulus::new(&rest.polynomial().div_rem(&found).0);
            }
            for (degree, gap) in (done + 1..).zip(&gaps) {
                let part = found.gcd(gap);
                if part.degree() > 0 {
                    found = found.div_rem(&part).0;
                    parts.push((part, degree));
                }
            }
            (done, giant) = (done + width, giant_step.apply(&giant));
        }
        let last = rest.polynomial();
        parts.extend((last.degree() > 0).then(|| (last.clone(), last.degree())));
        DistinctDegrees { parts, size, frobenius }
    }

    /// The degrees of the irreducible factors.
    pub fn degrees(&self) -> impl Iterator<Item = usize> {
        self.parts
            .iter()
            .flat_map(|(part, degree)| std::iter::repeat_n(*degree, part.degree() / degree))
    }

    /// The monic irreducible factors.
    pub fn factors(&self, random: &mut Random) -> Vec<Univariate<F>> {
        let (mut open, mut factors) = (self.parts.clone(), Vec::new());
        while let Some((part, degree)) = open.pop() {
            if part.degree() == degree {
                factors.push(part);
                continue;
            }
            let half = self.random_divisor(&part, degree, random);
            let halves = [part.div_rem(&half).0, half].into_iter();
            open.extend(halves.filter(|half| half.degree() > 0).map(|half| (half, degree)));
        }
        factors
    }

    /// A divisor that has each of the factors, all of this degree, with probability about a half.
    fn random_divisor(
        &self,
        part: &Univariate<F>,
        degree: usize,
        random: &mut Random,
    ) -> Univariate<F> {
        let (field, modulus) = (part.domain(), Modulus::new(part));
        let residue = part.with((0..part.degree()).map(|_| field.random(0, random)).collect());
        // The trace is a random element of the base field modulo each factor.
        let mut trace = residue.clone();
        if degree > 1 {
            let frobenius = Substitution::new(&modulus.reduce(&self.frobenius), &modulus, degree);
            trace = (1..degree).fold(trace, |sum, _| &frobenius.apply(&sum) + &residue);
        }
        let sign = if field.characteristic() == Integer::new(2) {
            (2..self.size.bits())
                .fold(trace.clone(), |sum, _| &modulus.multiply(&sum, &sum) + &trace)
        } else {
            &modulus.power(&trace, &(&self.size >> 1)) - &Univariate::one(field.clone())
        };
        part.gcd(&sign)
    }
}
