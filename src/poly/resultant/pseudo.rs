//! Division in one variable without inverting the divisor's leading coefficient.

use crate::control;
use crate::poly::{Exponent, Polynomial};

/// `initial^exponent * dividend = quotient * divisor + remainder`, where `initial` leads the
/// divisor in the chosen variable, and the remainder has lower degree in it than the divisor.
pub struct PseudoDivision {
    pub exponent: Exponent,
    pub quotient: Polynomial,
    pub remainder: Polynomial,
}

impl Polynomial {
    /// The coefficient of the highest power of `variable`.
    pub fn lead_in(&self, variable: usize) -> Polynomial {
        self.coefficient_in(variable, self.degree_in(variable))
    }

    /// The terms below the highest power of `variable`.
    pub fn tail_in(&self, variable: usize) -> Polynomial {
        let degree = self.degree_in(variable);
        self.select_terms(|_, exponents| exponents[variable] < degree)
    }

    /// Pseudo-division by a nonzero divisor, with the exponent one more than the difference of the
    /// degrees, or 0 if that is negative.
    pub fn pseudo_divide(&self, divisor: &Polynomial, variable: usize) -> PseudoDivision {
        let initial = divisor.lead_in(variable);
        let (mut quotient, mut steps) = (self.ring().zero(), 0);
        let remainder = self.cancel_leads(divisor, variable, |cancelled, rest| {
            control::explain(|| {
                format!(
                    "multiply by {initial} and subtract ({cancelled}) times the divisor: {rest}"
                )
            });
            quotient = &quotient * &initial + cancelled;
            steps += 1;
        });
        let exponent = match self.is_zero() {
            true => 0,
            false => (self.degree_in(variable) + 1).saturating_sub(divisor.degree_in(variable)),
        };
        let unused = initial.pow((exponent - steps).into());
        PseudoDivision { exponent, quotient: quotient * &unused, remainder: remainder * unused }
    }

    /// The remainder by a nonzero divisor with one factor of its leading coefficient for each step
    /// that was needed, and the number of steps.
    pub fn sparse_pseudo_remainder(
        &self,
        divisor: &Polynomial,
        variable: usize,
    ) -> (Polynomial, Exponent) {
        let mut steps = 0;
        (self.cancel_leads(divisor, variable, |_, _| steps += 1), steps)
    }

    /// The sparse pseudo-remainder. Reports the divisor's multiplier and the rest at each step.
    fn cancel_leads(
        &self,
        divisor: &Polynomial,
        variable: usize,
        mut report: impl FnMut(Polynomial, &Polynomial),
    ) -> Polynomial {
        let (initial, tail) = (divisor.lead_in(variable), divisor.tail_in(variable));
        let degree = divisor.degree_in(variable);
        let mut rest = self.clone();
        while !rest.is_zero()
            && let Some(gap) = rest.degree_in(variable).checked_sub(degree)
        {
            let multiplier = rest.lead_in(variable).shift(variable, gap);
            rest = rest.tail_in(variable) * &initial - &multiplier * &tail;
            report(multiplier, &rest);
        }
        rest
    }
}

#[cfg(test)]
mod tests {
    use crate::control::Random;
    use crate::poly::testing::{random_polynomial, ring};

    #[test]
    fn pseudo_division_satisfies_its_identity() {
        let (ring, mut random) = (ring(0, "x,y,z"), Random::new(1));
        for _ in 0..40 {
            let [f, g] = [6, 3].map(|degree| random_polynomial(&ring, 5, degree, &mut random));
            let division = f.pseudo_divide(&g, 1);
            assert!(
                division.remainder.is_zero() || division.remainder.degree_in(1) < g.degree_in(1)
            );
            assert_eq!(
                g.lead_in(1).pow(division.exponent.into()) * f,
                division.quotient * g + division.remainder
            );
        }
    }
}
