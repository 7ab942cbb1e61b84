//! From any exact field down to its prime field.
//!
//! The generators of an extension become variables, and its relations join the ideal. The
//! variables of a fraction field become variables too; some are marked as parameters, and only the
//! components on which those stay independent count.

use crate::control;
use crate::ideal::Ideal;
use crate::poly::lifting::Unfolding;
use crate::poly::{Builder, MonomialOrder, Polynomial, PolynomialRing, Ring};

pub(super) struct Descent {
    /// In a flat ring in grevlex order over the rationals or a prime field.
    pub ideal: Ideal,
    /// The variables in which every nonzero polynomial counts as a unit.
    pub parameters: Vec<usize>,
    original: PolynomialRing,
    steps: Vec<Unfolding>,
}

impl Descent {
    pub fn of(ideal: &Ideal) -> Descent {
        let (mut ring, mut generators) = (ideal.ring().flat().clone(), ideal.flat_generators());
        let (mut steps, mut parameters) = (Vec::new(), Vec::new());
        while let Some(step) = Unfolding::of(&ring) {
            if let Ring::Fractions(domain) = ring.coefficients() {
                let free = Ideal::new(domain, Vec::new()).any_staircase().independent_set();
                parameters.extend(free.into_iter().flatten().map(|v| ring.variable_count() + v));
            }
            generators =
                generators.iter().map(|f| step.unfold(f)).chain(step.relations()).collect();
            ring = step.joint_ring().clone();
            steps.push(step);
        }
        let numbers = match ring.coefficients() {
            Ring::Integers if !parameters.is_empty() => Ring::Rationals,
            field if field.is_field() && field.is_exact() => field.clone(),
            _ => control::refuse(
                "decomposition needs coefficients in an exact field, such as QQ or ZZ/p",
            ),
        };
        let order = MonomialOrder::grevlex(ring.variable_count());
        let original = ideal.ring().clone();
        if steps.is_empty() && *ring.order() == order {
            let ideal =
                if ring == original { ideal.clone() } else { Ideal::new(&ring, generators) };
            return Descent { ideal, parameters, original, steps };
        }
        let bottom = PolynomialRing::new(numbers, ring.names().to_vec(), order);
        let generators =
            generators.iter().map(|generator| generator.transferred(&bottom)).collect();
        Descent { ideal: Ideal::new(&bottom, generators), parameters, original, steps }
    }

    /// The extension to the original ring of an ideal that contains the descended one.
    pub fn ascend(&self, ideal: &Ideal) -> Ideal {
        let flat = self.original.flat();
        if ideal.ring() == flat {
            return Ideal::from_graded_basis(&self.original, flat, ideal.members().to_vec());
        }
        let joint = self.steps.last().map_or(flat, Unfolding::joint_ring);
        let images = ideal.members().iter().map(|member| {
            let folded =
                self.steps.iter().rev().fold(member.transferred(joint), |f, step| step.fold(&f));
            self.original.unflatten(&folded.normalized())
        });
        let extension =
            Ideal::new(&self.original, images.filter(|image| !image.is_zero()).collect());
        if self.steps.is_empty() {
            extension
        } else {
            Ideal::new(&self.original, extension.basis())
        }
    }
}

impl Polynomial {
    /// The normalized polynomial in a ring with the same variables in any order, where integers may
    /// stand for rationals or the other way round.
    fn transferred(&self, ring: &PolynomialRing) -> Polynomial {
        let mut builder = Builder::new(ring);
        for (exponents, value) in self.normalized().terms() {
            let integer =
                value.to_rational().map(|value| ring.coefficients().integer(value.into_raw().0));
            builder.push(exponents, integer.unwrap_or_else(|| value.into_owned()));
        }
        builder.finish()
    }
}
