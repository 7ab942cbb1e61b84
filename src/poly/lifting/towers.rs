//! The fields of the ring tower as a [`Field`].

use crate::control::{self, Random};
use crate::number::Integer;
use crate::poly::univariate::Field;
use crate::poly::{Builder, Element, Exponent, Fraction, PolynomialRing, Ring, monomial};

impl PolynomialRing {
    /// The monomials of the flat ring that the relations leave, if they are finitely many: a basis
    /// over the flat ring's coefficients.
    pub fn finite_basis(&self) -> Option<Vec<Vec<Exponent>>> {
        let count = self.flat().variable_count();
        let mut basis = self.is_finite_dimensional().then(|| vec![vec![0; count]])?;
        for variable in 0..count {
            let mut index = 0;
            while let Some(mut next) = basis.get(index).cloned() {
                control::poll();
                next[variable] += 1;
                if !self.relations().iter().any(|f| monomial::divides(f.lead_monomial(), &next)) {
                    basis.push(next);
                }
                index += 1;
            }
        }
        Some(basis)
    }
}

/// For a ring that is a field. Any domain has random elements.
impl Field for Ring {
    fn characteristic(&self) -> Integer {
        Ring::characteristic(self)
    }

    fn size(&self) -> Option<Integer> {
        match self {
            Ring::Prime(_) | Ring::BigPrime(_) => Some(self.characteristic()),
            Ring::Polynomials(ring) | Ring::Fractions(ring) => {
                Some(ring.flat().coefficients().size()?.pow(ring.finite_basis()?.len() as u64))
            }
            _ => None,
        }
    }

    fn random(&self, bits: u32, random: &mut Random) -> Element {
        let characteristic = self.characteristic();
        match self {
            _ if characteristic.is_zero() => {
                self.integer(Integer::random_below(&(Integer::ONE << bits.into()), random))
            }
            Ring::Polynomials(ring) => random_member(ring, bits, random).into(),
            Ring::Fractions(ring) => Fraction::from(random_member(ring, bits, random)).into(),
            _ => self.integer(Integer::random_below(&characteristic, random)),
        }
    }
}

/// A combination of the basis, or else of enough powers of each variable.
fn random_member(ring: &PolynomialRing, bits: u32, random: &mut Random) -> crate::poly::Polynomial {
    let (flat, count) = (ring.flat(), ring.flat().variable_count());
    let digits = bits / (flat.coefficients().characteristic().bits() as u32 - 1);
    let powers = |variable| (0..=digits).map(move |e| monomial::power(count, variable, e));
    let mut builder = Builder::new(flat);
    for exponents in ring.finite_basis().unwrap_or_else(|| (0..count).flat_map(powers).collect()) {
        builder.push(&exponents, flat.coefficients().random(bits, random));
    }
    ring.unflatten(&builder.finish())
}
