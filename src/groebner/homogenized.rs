//! Bases by way of homogenised generators (Cox, Little and O'Shea, section 10.1).

use super::interreduce;
use crate::poly::{MonomialOrder, Polynomial, PolynomialRing};

/// Generators made homogeneous by a last variable, in an order that agrees with the original one
/// within each degree.
pub struct Homogenized<'a> {
    affine: &'a PolynomialRing,
    pub ring: PolynomialRing,
    pub forms: Vec<Polynomial>,
}

impl<'a> Homogenized<'a> {
    pub fn new(affine: &'a PolynomialRing, generators: &[Polynomial]) -> Homogenized<'a> {
        let count = affine.variable_count();
        let order =
            affine.order().clone().then(&MonomialOrder::lex(1)).refining(&vec![1; count + 1]);
        let ring = PolynomialRing::new(
            affine.coefficients().clone(),
            [affine.names(), &["h".into()]].concat(),
            order,
        );
        let forms = generators
            .iter()
            .map(|it| it.homogenize(&ring, count, &vec![1; count]).normalized())
            .collect();
        Homogenized { affine, ring, forms }
    }

    /// The reduced basis of the original ideal, from a basis of the forms.
    pub fn affine_basis(&self, basis: &[Polynomial]) -> Vec<Polynomial> {
        let affine = basis.iter().map(|form| {
            form.map_monomials(self.affine, |old, new| new.copy_from_slice(&old[..new.len()]))
        });
        interreduce(self.affine, &affine.collect::<Vec<_>>())
    }
}
