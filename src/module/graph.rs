//! The graph of a ring map, from which come its kernel, its preimages and its inverse.

use crate::ideal::Ideal;
use crate::poly::{Element, MonomialOrder, Polynomial, PolynomialRing, Ring, RingMap};

/// A ring map between flat rings over one field. A target that is a field of fractions is replaced
/// by its domain with a variable for the inverse of each denominator.
pub struct Graph {
    source: PolynomialRing,
    /// The ideal of the target whose preimage is wanted.
    ideal: Ideal,
    images: Vec<Polynomial>,
}

impl Graph {
    /// `None` unless the map keeps the field of coefficients that its rings share.
    pub fn new(map: &RingMap, generators: &[Element]) -> Option<Graph> {
        let source = map.source().as_polynomials()?.clone();
        let field = source.flat().coefficients();
        let (images, constants) = map.images().split_at(source.flat().variable_count());
        let kept =
            field.tower_generators().into_iter().map(|constant| map.target().promote(&constant));
        if !kept.eq(constants.iter().cloned().map(Some)) {
            return None;
        }
        let (ring, mut relations, images) = match map.target() {
            target if target == field => {
                let point =
                    PolynomialRing::new(field.clone(), Vec::new(), MonomialOrder::grevlex(0));
                let images = images.iter().map(|image| point.constant(image.clone())).collect();
                (point, Vec::new(), images)
            }
            Ring::Polynomials(ring) => (
                ring.clone(),
                Vec::new(),
                images.iter().filter_map(Element::as_polynomial).cloned().collect(),
            ),
            Ring::Fractions(domain) => localize(domain, images),
            _ => return None,
        };
        let as_member = |generator: &Element| match generator.as_polynomial() {
            Some(polynomial) if *polynomial.ring() == ring => polynomial.clone(),
            _ => ring.integer(i64::from(!generator.is_zero())),
        };
        relations.extend(generators.iter().map(as_member));
        (ring.flat().coefficients() == field).then(|| Graph {
            source,
            ideal: Ideal::new(&ring, relations),
            images,
        })
    }

    pub fn preimage(&self) -> Ideal {
        self.ideal.preimage(&self.source, &self.images).expect("the coefficients are the same")
    }

    /// For each flat variable of the target, a polynomial that goes to it, if there are such.
    pub fn preimages_of_variables(&self) -> Option<Vec<Polynomial>> {
        let (source, target) = (self.source.flat(), self.ideal.ring().flat());
        let count = target.variable_count();
        let order = MonomialOrder::grevlex(count).then(source.order());
        let both = PolynomialRing::new(
            source.coefficients().clone(),
            [target.names(), source.names()].concat(),
            order,
        );
        let equations =
            self.images.iter().enumerate().map(|(index, image)| {
                both.variable(count + index) - image.flatten().reorder(&both)
            });
        let graph = Ideal::new(
            &both,
            equations
                .chain(self.ideal.flat_generators().iter().map(|f| f.reorder(&both)))
                .collect(),
        );
        let preimage = |variable| {
            let form = graph.normal_form(&both.variable(variable));
            let is_in_source = form.variables().first().is_none_or(|&first| first >= count);
            is_in_source
                .then(|| self.source.unflatten(&form.renumber(source, |index| index - count)))
        };
        (0..count).map(preimage).collect()
    }
}

/// A free ring with relations, in which the fractions are polynomials.
fn localize(
    domain: &PolynomialRing,
    fractions: &[Element],
) -> (PolynomialRing, Vec<Polynomial>, Vec<Polynomial>) {
    let (flat, count) = (domain.flat(), domain.flat().variable_count());
    let names = (0..fractions.len()).map(|index| format!("inverse{index}"));
    let names: Vec<String> = flat.names().iter().cloned().chain(names).collect();
    let ring = PolynomialRing::new(
        flat.coefficients().clone(),
        names,
        MonomialOrder::grevlex(count + fractions.len()),
    );
    let mut relations: Vec<Polynomial> =
        domain.relations().iter().map(|relation| relation.reorder(&ring)).collect();
    let mut images = Vec::new();
    for (index, fraction) in fractions.iter().enumerate() {
        if let Element::Fraction(fraction) = fraction {
            let inverse = ring.variable(count + index);
            relations.push(fraction.denominator().flatten().reorder(&ring) * &inverse - ring.one());
            images.push(fraction.numerator().flatten().reorder(&ring) * inverse);
        }
    }
    (ring, relations, images)
}
