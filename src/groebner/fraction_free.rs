//! Exact reduction that avoids fractions.
//!
//! Over the rationals and over fields of rational functions, every sum of fractions costs a gcd.
//! Polynomials that matter only up to a constant factor are therefore reduced over the integers or
//! the polynomials instead, at one gcd a step.

use crate::control;
use crate::poly::gcd::gcd;
use crate::poly::{
    Accumulator, Builder, Divisors, Element, Exponent, Polynomial, PolynomialRing, Ring,
};

/// A ring over a field, and its twin over the domain whose fractions make up that field.
#[derive(Clone)]
pub struct FractionFree {
    ring: PolynomialRing,
    /// The ring itself where there is no such domain, or when steps are being explained.
    twin: PolynomialRing,
    /// How much more work may be done, in products of words.
    budget: u64,
}

/// The work passed its budget.
pub struct OverBudget;

impl FractionFree {
    pub fn new(ring: &PolynomialRing, budget: u64) -> FractionFree {
        let twin = match ring.coefficients() {
            _ if control::explaining() => ring.clone(),
            Ring::Rationals => ring.with_coefficients(Ring::Integers),
            Ring::Fractions(domain) if domain.flat() == domain => {
                ring.with_coefficients(domain.clone().into())
            }
            _ => ring.clone(),
        };
        FractionFree { ring: ring.clone(), twin, budget }
    }

    /// A primitive multiple in the twin ring.
    pub fn clear_denominators(&self, polynomial: &Polynomial) -> Polynomial {
        match self.twin.coefficients() {
            _ if self.twin == self.ring => polynomial.clone(),
            Ring::Polynomials(domain) => {
                let mut common = domain.one();
                for coefficient in polynomial.coefficients() {
                    if let Element::Fraction(fraction) = &*coefficient {
                        common *=
                            fraction.denominator().div_rem(&gcd(&common, fraction.denominator())).0;
                    }
                }
                self.primitive(&polynomial.map_coefficients(&self.twin, |coefficient| {
                    match coefficient {
                        Element::Fraction(fraction) => {
                            (fraction.numerator() * common.div_rem(fraction.denominator()).0).into()
                        }
                        other => other.clone(),
                    }
                }))
            }
            _ => polynomial.normalized().map_coefficients(&self.twin, |coefficient| {
                Element::Integer(coefficient.to_rational().unwrap_or_default().to_integer())
            }),
        }
    }

    /// The [normalized](Polynomial::normalized) multiple in the original ring.
    pub fn restore(&self, polynomial: &Polynomial) -> Polynomial {
        let field = self.ring.coefficients();
        polynomial
            .map_coefficients(&self.ring, |value| {
                field.promote(value).unwrap_or_else(|| value.clone())
            })
            .normalized()
    }

    /// The polynomial without the common factor of its coefficients.
    fn primitive(&self, polynomial: &Polynomial) -> Polynomial {
        match self.twin.coefficients() {
            _ if control::explaining() => polynomial.clone(),
            // Dividing by the content would leave an ideal over the integers.
            Ring::Integers if self.twin == self.ring => polynomial.clone(),
            Ring::Polynomials(domain) if self.twin != self.ring && !polynomial.is_zero() => {
                let mut values: Vec<Polynomial> =
                    polynomial.coefficients().filter_map(|c| c.as_polynomial().cloned()).collect();
                values.sort_by_key(Polynomial::len);
                let content = values.iter().fold(domain.zero(), |common, next| gcd(&common, next));
                let content = content.scale(&numeric_content(domain, &values));
                polynomial.map_coefficients(&self.twin, |value| {
                    value.divide_exactly(&content.clone().into()).unwrap_or_else(|| value.clone())
                })
            }
            _ => polynomial.normalized(),
        }
    }

    /// Small `(a, b)` with `a * target = b * lead`, and `a = 1` over a field.
    fn cofactors(&self, target: &Element, lead: &Element) -> (Element, Element) {
        let one = self.twin.coefficients().one();
        let common = match (target, lead) {
            _ if lead.is_one() => return (one, target.clone()),
            _ if self.twin == self.ring => return (one, target * invert_lead(lead)),
            (Element::Integer(a), Element::Integer(b)) => Element::Integer(a.gcd(b)),
            (Element::Polynomial(a), Element::Polynomial(b)) => gcd(a, b).into(),
            _ => one,
        };
        let divided = lead.divide_exactly(&common).zip(target.divide_exactly(&common));
        divided.unwrap_or_else(|| (lead.clone(), target.clone()))
    }

    /// The remainder of a multiple of the S-polynomial.
    pub fn reduce_pair(
        &mut self,
        pair: [&Polynomial; 2],
        by: &Divisors,
    ) -> Result<Polynomial, OverBudget> {
        let [first, second] = pair;
        let shift = |of: &Polynomial, to: &Polynomial| {
            crate::poly::monomial::quotient(to.lead_monomial(), of.lead_monomial())
        };
        let (mut left, mut right) = self.cofactors(&first.coefficient(0), &second.coefficient(0));
        if control::explaining() {
            (left, right) =
                (invert_lead(&first.coefficient(0)), invert_lead(&second.coefficient(0)));
        }
        let twin = self.twin.clone();
        let mut sum = Accumulator::new(&twin);
        sum.add_multiple(&left, &shift(first, second), first, 1);
        sum.add_multiple(&-right, &shift(second, first), second, 1);
        self.reduce_sum(sum, by, 0)
    }

    /// The remainder of a multiple of `polynomial`, whose first `kept` terms are not reduced.
    pub fn reduce(
        &mut self,
        polynomial: &Polynomial,
        by: &Divisors,
        kept: usize,
    ) -> Result<Polynomial, OverBudget> {
        if polynomial
            .monomials()
            .skip(kept)
            .all(|exponents| by.dividing(exponents).next().is_none())
        {
            return Ok(polynomial.clone());
        }
        let mut sum = Accumulator::new(polynomial.ring());
        sum.add(polynomial);
        self.reduce_sum(sum, by, kept)
    }

    fn reduce_sum(
        &mut self,
        mut sum: Accumulator,
        by: &Divisors,
        kept: usize,
    ) -> Result<Polynomial, OverBudget> {
        let mut remainder: Vec<(Vec<Exponent>, Element)> = Vec::new();
        let mut exponents = Vec::new();
        while let Some(coefficient) = sum.pop(&mut exponents) {
            let candidates = by.dividing(&exponents).map(|index| &by.polynomials()[index]);
            let shortest = candidates
                .min_by_key(|divisor| if control::explaining() { 0 } else { divisor.len() });
            let Some(divisor) = shortest.filter(|_| remainder.len() >= kept) else {
                remainder.push((exponents.clone(), coefficient));
                continue;
            };
            let cost = (divisor.len() as u64).saturating_mul(size(&coefficient).saturating_pow(2));
            self.budget = self.budget.checked_sub(cost).ok_or(OverBudget)?;
            let (scale, factor) = self.cofactors(&coefficient, &divisor.coefficient(0));
            if !scale.is_one() {
                sum.scale(&scale);
                remainder.iter_mut().for_each(|term| term.1 *= &scale);
            }
            exponents.iter_mut().zip(divisor.lead_monomial()).for_each(|(high, low)| *high -= low);
            sum.add_multiple(&-factor, &exponents, divisor, 1);
        }
        let mut builder = Builder::with_capacity(&self.twin, remainder.len());
        remainder
            .into_iter()
            .for_each(|(exponents, coefficient)| builder.push(&exponents, coefficient));
        Ok(self.primitive(&builder.finish_sorted()))
    }
}

/// Over the integers a basis is found only as long as every leading coefficient is a unit.
pub fn invert_lead(lead: &Element) -> Element {
    if lead.ring() == Ring::Integers && lead.inverse().is_none() {
        control::refuse(
            "Gröbner bases over ZZ are not supported in alg: use QQ or ZZ/p as the coefficient field",
        );
    }
    lead.reciprocal()
}

/// The rational number that divides all these polynomials into integral and jointly primitive ones.
fn numeric_content(domain: &PolynomialRing, values: &[Polynomial]) -> Element {
    if *domain.coefficients() != Ring::Rationals {
        return domain.coefficients().one();
    }
    let contents: Vec<_> =
        values.iter().filter_map(|value| value.content().to_rational()).collect();
    let divisor = contents
        .iter()
        .fold(crate::number::Integer::ZERO, |divisor, content| divisor.gcd(content.numer()));
    Element::Rational(crate::number::Rational::new(
        divisor,
        crate::number::common_denominator(&contents),
    ))
}

/// A rough measure of the cost of arithmetic with this element.
fn size(element: &Element) -> u64 {
    match element {
        Element::Integer(value) if value.small().is_none() => 2 + value.bits() / 512,
        Element::Polynomial(polynomial) => 2 + polynomial.len() as u64,
        _ => 1,
    }
}
