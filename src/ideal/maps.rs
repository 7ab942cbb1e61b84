//! Ideals under maps: preimages, and the implicit equations of a parametrization.

use super::Ideal;
use super::elimination::Elimination;
use crate::poly::{Fraction, Polynomial, PolynomialRing};

impl Ideal {
    /// The preimage under the map from `source` that sends its flat variables to `images`, or
    /// `None` unless the two flat rings have the same coefficients.
    pub fn preimage(&self, source: &PolynomialRing, images: &[Polynomial]) -> Option<Ideal> {
        let (count, target) = (source.flat().variable_count(), self.ring().flat());
        if source.flat().coefficients() != target.coefficients() {
            return None;
        }
        let elimination = Elimination::new(source, &[], target.names());
        let ring = &elimination.ring;
        let shifted = |flat: &Polynomial| flat.renumber(ring, |variable| count + variable);
        let graph = images
            .iter()
            .enumerate()
            .map(|(variable, image)| ring.variable(variable) - shifted(&image.flatten()));
        let relations = source.relations().iter().map(|relation| relation.reorder(ring));
        let generators: Vec<Polynomial> =
            graph.chain(relations).chain(self.flat_generators().iter().map(shifted)).collect();
        Some(elimination.contract(&generators))
    }

    /// The ideal of the closure of the image of a parametrization, which gives a fraction for some
    /// variables of the flat ring (Cox, Little and O'Shea, section 3.3). The variables of the
    /// fractions are the parameters.
    pub fn implicitize(ring: &PolynomialRing, coordinates: &[(usize, Fraction)]) -> Ideal {
        let parts =
            coordinates.iter().flat_map(|(_, value)| [value.numerator(), value.denominator()]);
        let mut parameters: Vec<usize> =
            parts.flat_map(|part| part.flatten().variables()).collect();
        parameters.sort_unstable();
        parameters.dedup();
        let mut denominators: Vec<Polynomial> = coordinates
            .iter()
            .map(|(_, value)| value.denominator().flatten().normalized())
            .collect();
        denominators.retain(|denominator| !denominator.is_constant());
        denominators.sort_by(Polynomial::compare);
        denominators.dedup();
        let (elimination, mut generators) = if denominators.is_empty() {
            (Elimination::new(ring, &parameters, &[]), Vec::new())
        } else {
            let (elimination, t) = Elimination::with_auxiliary(ring, &parameters);
            let poles = elimination.embed(&Polynomial::product(ring.flat(), &denominators));
            let away_from_poles = elimination.ring.one() - t * poles;
            (elimination, vec![away_from_poles])
        };
        generators.extend(coordinates.iter().map(|(variable, value)| {
            elimination.ring.variable(*variable) * elimination.embed(value.denominator())
                - elimination.embed(value.numerator())
        }));
        generators
            .extend(ring.relations().iter().map(|relation| relation.reorder(&elimination.ring)));
        elimination.contract(&generators)
    }
}
