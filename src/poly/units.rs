//! Inverses in polynomial rings and their quotients.

use super::monomial;
use super::{Polynomial, PolynomialRing, Ring};
use crate::control;
use crate::number::Integer;

impl PolynomialRing {
    /// The number of elements, if this is a field that one element generates over a prime field.
    pub fn galois_order(&self) -> Option<Integer> {
        let ([modulus], Ring::Prime(_) | Ring::BigPrime(_)) =
            (self.relations(), self.coefficients())
        else {
            return None;
        };
        (self.is_declared_field() && self.variable_count() == 1)
            .then(|| self.coefficients().characteristic().pow(modulus.total_degree()))
    }

    /// Whether the relations leave only finitely many monomials of the flat ring.
    pub fn is_finite_dimensional(&self) -> bool {
        (0..self.flat().variable_count()).all(|variable| {
            self.relations().iter().any(|relation| {
                monomial::variables(relation.lead_monomial()).all(|other| other == variable)
            })
        })
    }
}

impl Polynomial {
    /// The inverse of a constant unit, or of any unit in a quotient of finite dimension over a
    /// field. Other units of a quotient ring need a Gröbner basis and give `None`.
    pub fn inverse(&self) -> Option<Polynomial> {
        let ring = self.ring();
        if self.is_constant()
            && let Some(inverse) = self.lead_coefficient().inverse()
        {
            return Some(ring.constant(inverse));
        }
        if self.is_zero() || !ring.flat().coefficients().is_field() || !ring.is_finite_dimensional()
        {
            return None;
        }
        match ring.relations() {
            [modulus] => Some(ring.unflatten(&inverse_modulo(&self.flatten(), modulus)?)),
            _ => self.inverse_by_powers(),
        }
    }

    /// Finds 1 in the span of `f, f^2, ...` by elimination, carrying each row's quotient by `f`.
    fn inverse_by_powers(&self) -> Option<Polynomial> {
        let ring = self.ring();
        let mut rows: Vec<(Polynomial, Polynomial)> = Vec::new();
        let mut next = ring.one();
        loop {
            control::poll();
            let (mut row, mut cofactor) = ((&next * self).flatten(), next.flatten());
            for (pivot, pivot_cofactor) in &rows {
                let factor = row.coefficient_of(pivot.lead_monomial());
                row -= pivot.scale(&factor);
                cofactor -= pivot_cofactor.scale(&factor);
            }
            let inverse = row.lead_coefficient().inverse()?;
            let (row, cofactor) = (row.scale(&inverse), cofactor.scale(&inverse));
            if row.is_one() {
                return Some(ring.unflatten(&cofactor));
            }
            next = ring.unflatten(&row);
            rows.push((row, cofactor));
        }
    }
}

/// The extended Euclidean algorithm in one variable.
pub fn inverse_modulo(value: &Polynomial, modulus: &Polynomial) -> Option<Polynomial> {
    let ring = value.ring();
    let (mut previous, mut current) = ((modulus.clone(), ring.zero()), (value.clone(), ring.one()));
    loop {
        let inverse = current.0.lead_coefficient().inverse()?;
        current = (current.0.scale(&inverse), current.1.scale(&inverse));
        if current.0.is_one() {
            return Some(current.1);
        }
        let (quotient, remainder) = previous.0.div_rem(&current.0);
        let next = (remainder, previous.1 - quotient * &current.1);
        previous = std::mem::replace(&mut current, next);
    }
}

#[cfg(test)]
mod tests {
    use crate::poly::testing::{parse, ring};

    #[test]
    fn units_of_finite_quotients_are_inverted_and_zero_divisors_are_not() {
        for (names, relations, unit, zero_divisor) in [
            ("x", &["x^3-x"][..], "x^2+x+3", "x+1"),
            ("x,y", &["x^2-2", "y^2-2"][..], "x+3*y+1", "x-y"),
        ] {
            let free = ring(0, names);
            let relations: Vec<_> = relations.iter().map(|text| parse(&free, text)).collect();
            let quotient = free.quotient(relations.clone(), relations);
            let unit = parse(&quotient, unit);
            assert!((unit.inverse().unwrap() * unit).is_one());
            assert_eq!(parse(&quotient, zero_divisor).inverse(), None);
        }
    }
}
