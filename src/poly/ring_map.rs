//! Ring maps, given by the images of the variables.

use super::monomial::{self, Exponent};
use super::{Builder, Element, Polynomial, PolynomialRing, Ring};
use crate::control;
use rustc_hash::FxHashMap;

/// Why an element has no image under a [`RingMap`].
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum NoImage {
    #[error("the coefficient {0} has no image in the target ring")]
    Coefficient(Element),
    #[error("division by zero: the denominator {0} becomes 0")]
    ZeroDenominator(Polynomial),
    #[error("the denominator {0} has no inverse in the target ring")]
    Denominator(Polynomial),
}

/// A substitution from one ring to another. Nothing checks that it respects relations.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RingMap {
    source: Ring,
    target: Ring,
    images: Vec<Element>,
}

/// The polynomial rings of a tower, outermost first.
fn levels(ring: &Ring) -> impl Iterator<Item = PolynomialRing> + use<> {
    ring.tower().filter_map(|level| level.as_polynomials().cloned())
}

impl Ring {
    /// The names of all variables of the tower, outermost first.
    pub fn tower_names(&self) -> Vec<String> {
        levels(self).flat_map(|level| level.names().to_vec()).collect()
    }

    /// All variables of the tower, outermost first, as elements of this ring.
    pub fn tower_generators(&self) -> Vec<Element> {
        let variables = levels(self).flat_map(|level| level.variables());
        variables.filter_map(|variable| self.promote(&variable.into())).collect()
    }
}

impl RingMap {
    /// `images` are elements of `target` for the first of the source's
    /// [tower generators](Ring::tower_generators). The others go to themselves if the target is
    /// built on their ring, else to the variables of the same names, else to zero.
    pub fn new(source: Ring, target: Ring, mut images: Vec<Element>) -> RingMap {
        let mut end = 0;
        for level in levels(&source) {
            let start = end;
            end += level.variable_count();
            if images.len() >= end {
                continue;
            }
            let missing = images.len() - start..level.variable_count();
            if !target.receives(&level.clone().into()) {
                let pairs = target.tower_names().into_iter().zip(target.tower_generators());
                let named: FxHashMap<String, Element> = pairs.rev().collect();
                let image = |name| named.get(name).cloned().unwrap_or_else(|| target.zero());
                images.extend(level.names()[missing].iter().map(image));
            } else {
                images.extend(
                    missing.filter_map(|index| target.promote(&level.variable(index).into())),
                );
            }
        }
        RingMap { source, target, images }
    }

    /// The map that matches variables by name and sends the rest to zero.
    pub fn by_name(source: Ring, target: Ring) -> RingMap {
        RingMap::new(source, target, Vec::new())
    }

    pub fn source(&self) -> &Ring {
        &self.source
    }

    pub fn target(&self) -> &Ring {
        &self.target
    }

    /// The images of all the source's tower generators.
    pub fn images(&self) -> &[Element] {
        &self.images
    }

    /// The images of the source's outermost variables.
    pub fn outer_images(&self) -> &[Element] {
        &self.images[..self.source.variable_ring().map_or(0, PolynomialRing::variable_count)]
    }

    /// The map that applies `first` and then this one.
    pub fn after(&self, first: &RingMap) -> Result<RingMap, NoImage> {
        let images =
            first.images.iter().map(|image| self.apply(image)).collect::<Result<_, _>>()?;
        Ok(RingMap { source: first.source.clone(), target: self.target.clone(), images })
    }

    /// The image of an element of the source.
    pub fn apply(&self, element: &Element) -> Result<Element, NoImage> {
        self.apply_with(element, &self.images)
    }

    fn apply_with(&self, element: &Element, images: &[Element]) -> Result<Element, NoImage> {
        match element {
            Element::Polynomial(polynomial) => self.substitute(polynomial, images),
            Element::Fraction(fraction) => {
                let above = self.substitute(fraction.numerator(), images)?;
                let below = self.substitute(fraction.denominator(), images)?;
                if below.is_zero() {
                    return Err(NoImage::ZeroDenominator(fraction.denominator().clone()));
                }
                let quotient = below.inverse().map(|inverse| &above * inverse);
                quotient
                    .or_else(|| above.divide_exactly(&below))
                    .ok_or_else(|| NoImage::Denominator(fraction.denominator().clone()))
            }
            _ => self
                .target
                .read_number(element)
                .ok_or_else(|| NoImage::Coefficient(element.clone())),
        }
    }

    fn substitute(&self, polynomial: &Polynomial, images: &[Element]) -> Result<Element, NoImage> {
        let (point, inner) = images.split_at(polynomial.ring().variable_count());
        if let Some(image) = self.substitute_terms(polynomial, point, inner) {
            return Ok(image.into());
        }
        let mut failure = None;
        let value = polynomial.evaluate_with(&self.target, point, &mut |coefficient| {
            self.apply_with(coefficient, inner).map_err(|reason| failure = Some(reason)).ok()
        });
        value.ok_or_else(|| failure.expect("only a coefficient can fail"))
    }

    /// The image term by term, if coefficients go to coefficients and variables to single terms.
    fn substitute_terms(
        &self,
        polynomial: &Polynomial,
        point: &[Element],
        inner: &[Element],
    ) -> Option<Polynomial> {
        let ring = self.target.as_polynomials()?;
        let field = ring.coefficients();
        let keeps_coefficients = inner.is_empty()
            || polynomial.ring().coefficients() == field
                && inner.iter().zip(field.tower_generators()).all(|(image, variable)| {
                    image.as_polynomial() == Some(&ring.constant(variable))
                });
        let terms: Vec<&Polynomial> = point
            .iter()
            .map(|image| {
                image.as_polynomial().filter(|image| keeps_coefficients && image.len() <= 1)
            })
            .collect::<Option<_>>()?;
        let mut builder = Builder::with_capacity(ring, polynomial.len());
        let mut product: Vec<Exponent> = vec![0; ring.variable_count()];
        for (exponents, coefficient) in polynomial.terms() {
            control::poll();
            let mut coefficient = field.read_number(&coefficient)?;
            if monomial::variables(exponents).any(|variable| terms[variable].is_zero()) {
                continue;
            }
            product.fill(0);
            for variable in monomial::variables(exponents) {
                let (term, power) = (terms[variable], u64::from(exponents[variable]));
                for (total, &base) in product.iter_mut().zip(term.lead_monomial()) {
                    *total = monomial::checked(u64::from(*total) + power * u64::from(base));
                }
                if !term.coefficient(0).is_one() {
                    coefficient *= term.coefficient(0).pow(power);
                }
            }
            builder.push(&product, coefficient);
        }
        Some(builder.finish())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;
    use crate::poly::testing::{parse, random_polynomial, ring};

    #[test]
    fn maps_agree_with_evaluation_and_compose() {
        let (space, mut random) = (ring(0, "x,y,z"), Random::new(1));
        let whole = Ring::from(space.clone());
        for terms in [1, 1, 1, 2, 3] {
            let mut draw = |terms| Element::from(random_polynomial(&space, terms, 2, &mut random));
            let [first, second] = [0; 2].map(|_| {
                RingMap::new(whole.clone(), whole.clone(), (0..3).map(|_| draw(terms)).collect())
            });
            let f = draw(6);
            let image = first.apply(&f).unwrap();
            assert_eq!(f.as_polynomial().unwrap().evaluate(&whole, first.images()).unwrap(), image);
            assert_eq!(second.after(&first).unwrap().apply(&f), second.apply(&image));
        }
    }

    #[test]
    fn variables_match_by_name_and_denominators_must_stay_units() {
        let (source, target) = (ring(0, "x,y"), ring(7, "z,x"));
        let map = RingMap::by_name(source.clone().into(), target.clone().into());
        let image = |text| map.apply(&parse(&source, text).into());
        assert_eq!(image("1/2*x^2 + x*y + 8"), Ok(parse(&target, "4*x^2 + 1").into()));
        assert!(matches!(image("1/7*x"), Err(NoImage::Coefficient(_))));
    }
}
