//! Routes to a basis over a field with generators, whose own arithmetic is slow.

use super::buchberger::{buchberger, buchberger_within};
use super::parameters::Parametric;
use super::{Goal, Problem};
use crate::poly::lifting::Unfolding;
use crate::poly::{Polynomial, monomial};

/// The products that Buchberger's algorithm may spend before other routes are considered.
const TRIVIAL_WORK: u64 = 20_000;
/// So many products in an interpolation take as long as one in Buchberger's algorithm.
const MODULAR_PRODUCTS: u64 = 8;

impl Problem<'_> {
    /// The reduced basis; members with eliminated variables may be left out.
    pub(super) fn over_tower(self, goal: Goal) -> Vec<Polynomial> {
        let Problem { ring, generators, .. } = self;
        if Unfolding::of(ring).is_none() {
            return buchberger(ring, generators);
        }
        let within = |budget| buchberger_within(ring, generators, budget);
        let by_interpolation = || {
            let parametric = Parametric::new(ring, generators, goal)?;
            within(parametric.cost()? / MODULAR_PRODUCTS).or_else(|| parametric.basis())
        };
        let basis =
            within(TRIVIAL_WORK).or_else(|| self.over_extension()).or_else(by_interpolation);
        basis.unwrap_or_else(|| buchberger(ring, generators))
    }

    /// Over a finite extension, the basis with the field's generators as last variables consists of
    /// their relations and of the basis that is wanted.
    fn over_extension(self) -> Option<Vec<Polynomial>> {
        self.ring.coefficients().as_polynomials().filter(|field| field.is_finite_dimensional())?;
        let (view, count) = (Unfolding::of(self.ring)?, self.ring.variable_count());
        let generators: Vec<_> =
            self.generators.iter().map(|f| view.unfold(f)).chain(view.relations()).collect();
        let joint = Problem { ring: view.joint_ring(), generators: &generators, ..self }.solve();
        let member = |(joint, folded): (&Polynomial, Polynomial)| {
            monomial::is_one(&joint.lead_monomial()[count..]).then(|| folded.monic())
        };
        joint
            .iter()
            .map(|f| (f, view.fold(f)))
            .filter(|pair| !pair.1.is_zero())
            .map(member)
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;
    use crate::poly::lifting::testing::{extension, sample};
    use crate::poly::testing::ring;

    #[test]
    fn adjoining_the_generators_agrees_with_buchberger_s_algorithm() {
        let mut random = Random::new(32);
        for field in [extension(0, "i", "i^2+1"), extension(2, "a", "a^3+a+1")] {
            let ring = ring(0, "x,y,z").with_coefficients(field);
            for count in [1, 2, 2, 3, 3, 4] {
                let generators: Vec<_> =
                    (0..count).map(|_| sample(&ring, 3, 2, &mut random)).collect();
                let basis = Problem::new(&ring, &generators).over_extension();
                assert_eq!(basis, Some(buchberger(&ring, &generators)));
            }
        }
    }
}
