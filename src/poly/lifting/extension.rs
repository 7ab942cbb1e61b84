//! Finite fields as simple extensions of smaller ones.

use crate::control::{self, Random};
use crate::number::Integer;
use crate::poly::univariate::{Domain, Field, Modulus, Univariate};
use std::sync::Arc;

/// The polynomials over a finite field modulo an irreducible one.
#[derive(Clone)]
pub struct Extension<F: Field>(Arc<Modulus<F>>);

impl<F: Field> Extension<F> {
    pub fn new(irreducible: &Univariate<F>) -> Self {
        Extension(Arc::new(Modulus::new(irreducible)))
    }

    /// The least extension with `2^bits` elements or more, unless the field itself has so many.
    pub fn with_bits(field: &F, bits: u32) -> Option<Self> {
        let size = field.size().filter(|size| size.bits() <= bits.into())?;
        let degree = (2..).find(|&degree| size.pow(degree).bits() > bits.into())?;
        let mut random = Random::new(degree);
        loop {
            let lower = (0..degree).map(|_| field.random(0, &mut random));
            let candidate = Univariate::new(field.clone(), lower.chain([field.one()]).collect());
            if is_irreducible(&candidate, &size) {
                return Some(Extension::new(&candidate));
            }
        }
    }

    fn modulus(&self) -> &Univariate<F> {
        self.0.polynomial()
    }
}

/// Ben-Or's test: no factor of any degree up to half that of the polynomial.
fn is_irreducible<F: Field>(polynomial: &Univariate<F>, size: &Integer) -> bool {
    let modulus = Modulus::new(polynomial);
    let variable = Univariate::power_of_variable(polynomial.domain().clone(), 1);
    let mut power = variable.clone();
    (0..polynomial.degree() / 2).all(|_| {
        power = modulus.power(&power, size);
        polynomial.gcd(&(&power - &variable)).degree() == 0
    })
}

impl<F: Field> Domain for Extension<F> {
    type Element = Univariate<F>;

    fn of(&self, value: u64) -> Univariate<F> {
        self.modulus().with(vec![self.modulus().domain().of(value)])
    }

    fn zero(&self) -> Univariate<F> {
        self.modulus().with(Vec::new())
    }

    fn is_zero(&self, value: &Univariate<F>) -> bool {
        value.is_zero()
    }

    fn sum(&self, left: &Univariate<F>, right: &Univariate<F>) -> Univariate<F> {
        left + right
    }

    fn difference(&self, left: &Univariate<F>, right: &Univariate<F>) -> Univariate<F> {
        left - right
    }

    fn product(&self, left: &Univariate<F>, right: &Univariate<F>) -> Univariate<F> {
        self.0.multiply(left, right)
    }

    fn reciprocal(&self, unit: &Univariate<F>) -> Univariate<F> {
        unit.inverse_modulo(self.modulus()).unwrap_or_else(|| {
            control::refuse("an element has no inverse, so its ring is not a field")
        })
    }

    fn dot(&self, left: &[Univariate<F>], right: &[Univariate<F>]) -> Univariate<F> {
        self.0.reduce(&left.iter().zip(right).fold(self.zero(), |sum, (a, b)| &sum + &(a * b)))
    }
}

impl<F: Field> Field for Extension<F> {
    fn characteristic(&self) -> Integer {
        self.modulus().domain().characteristic()
    }

    fn size(&self) -> Option<Integer> {
        Some(self.modulus().domain().size()?.pow(self.modulus().degree() as u64))
    }

    fn random(&self, bits: u32, random: &mut Random) -> Univariate<F> {
        let (modulus, base) = (self.modulus(), self.modulus().domain());
        modulus.with((0..modulus.degree()).map(|_| base.random(bits, random)).collect())
    }
}
