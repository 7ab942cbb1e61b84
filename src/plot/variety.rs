//! Varieties in the real plane, and the places on them that a picture must show.

use super::{Layer, Point, Window, subdivision};
use crate::control;
use crate::exact::{Interval, real_solutions};
use crate::ideal::Ideal;
use crate::number::{Rational, RationalExt};
use crate::poly::factor::squarefree_part;
use crate::poly::gcd::gcd;
use crate::poly::{Element, Exponent, MonomialOrder, Polynomial, PolynomialRing, Ring};

/// The largest degree in either variable.
const DEGREE_LIMIT: Exponent = 50;
/// Past this degree, finding a curve's turning points takes too long for the choice of a window.
const MOST_STUDIED_DEGREE: u64 = 10;

#[derive(Debug, thiserror::Error)]
pub enum Unplottable {
    #[error("only polynomials with rational or real coefficients can be plotted")]
    NotReal,
    #[error("the zero polynomial vanishes on the whole plane")]
    Everything,
    #[error("the degree of a plotted curve is limited to {DEGREE_LIMIT} in each variable")]
    Degree,
}

/// A curve and finitely many further points.
pub struct Variety {
    label: String,
    /// Squarefree; constant if there is no curve.
    equation: Polynomial,
    points: Vec<Point>,
}

/// Where the curves that are drawn together live.
pub fn plane() -> PolynomialRing {
    PolynomialRing::new(Ring::Rationals, vec!["x".into(), "y".into()], MonomialOrder::grevlex(2))
}

/// A polynomial of the [`plane`], whose two variables stand for `variables`.
pub fn in_plane(
    plane: &PolynomialRing,
    polynomial: &Polynomial,
    variables: &[usize],
) -> Result<Polynomial, Unplottable> {
    let ring = polynomial.ring();
    let is_numeric = matches!(
        ring.coefficients(),
        Ring::Integers | Ring::Rationals | Ring::Reals | Ring::Complexes
    );
    if !is_numeric || ring.is_quotient() {
        return Err(Unplottable::NotReal);
    }
    let mut terms = Vec::new();
    for (exponents, coefficient) in polynomial.terms() {
        let exact = match *coefficient {
            Element::Real(real) => Rational::from_real(real),
            Element::Complex(complex) => {
                Rational::from_real(complex.re).filter(|_| complex.im == 0.0)
            }
            _ => coefficient.to_rational(),
        };
        let exponents = [0, 1].map(|axis| variables.get(axis).map_or(0, |&index| exponents[index]));
        if exponents.iter().any(|&exponent| exponent > DEGREE_LIMIT) {
            return Err(Unplottable::Degree);
        }
        terms.push(plane.term(&exponents, Element::Rational(exact.ok_or(Unplottable::NotReal)?)));
    }
    Ok(Polynomial::sum(plane, &terms))
}

impl Variety {
    /// The common zeros of polynomials of the [`plane`].
    pub fn new(generators: &[Polynomial], label: String) -> Result<Variety, Unplottable> {
        let (common, points) = split(generators).ok_or(Unplottable::Everything)?;
        Ok(Variety { label, equation: squarefree_part(&common).unwrap_or(common), points })
    }

    /// Its singular and turning points, and where it meets the axes or comes nearest to the origin.
    /// Every connected piece of the curve has one of these.
    pub(super) fn landmarks(&self) -> Vec<Point> {
        let curve = &self.equation;
        let [x, y] = [0, 1].map(|axis| curve.ring().variable(axis));
        let [across, up] = [0, 1].map(|axis| curve.derivative(axis));
        let conditions = match curve.total_degree() <= MOST_STUDIED_DEGREE {
            true => vec![&x * &up - &y * &across, across, up, x, y],
            false => vec![&x - &y, &x + &y, x, y],
        };
        let found =
            conditions.into_iter().filter_map(|condition| split(&[curve.clone(), condition]));
        found.flat_map(|(_, points)| points).chain(self.points.iter().copied()).collect()
    }

    /// The real points where two curves meet, apart from those on a shared component.
    pub(super) fn intersections(&self, other: &Variety) -> Vec<Point> {
        split(&[self.equation.clone(), other.equation.clone()])
            .map(|(_, points)| points)
            .unwrap_or_default()
    }

    pub(super) fn layer(&self, window: Window) -> Layer {
        let mut layer = subdivision::trace(&self.equation, window);
        layer.points.extend(self.points.iter().filter(|&&point| window.contains(point)));
        let is_blank = layer.points.is_empty() && layer.segments.is_empty();
        let remark = if is_blank { "no real points here: " } else { "" };
        Layer { label: format!("{remark}{}", self.label), ..layer }
    }
}

/// The greatest common divisor of some polynomials, and the real zeros of what is left of them.
/// `None` if they are all zero.
fn split(polynomials: &[Polynomial]) -> Option<(Polynomial, Vec<Point>)> {
    let common = polynomials
        .iter()
        .filter(|f| !f.is_zero())
        .cloned()
        .reduce(|common, next| gcd(&common, &next))?;
    let rest =
        Ideal::new(common.ring(), polynomials.iter().map(|f| f.div_rem(&common).0).collect());
    Some((common, control::unexplained(|| real_points(&rest))))
}

fn real_points(ideal: &Ideal) -> Vec<Point> {
    let rounded = |side: &Interval| side.ends()[0].to_real();
    let boxes = real_solutions(ideal, f64::MANTISSA_DIGITS.into()).unwrap_or_default();
    boxes.iter().map(|sides| [rounded(&sides[0]), rounded(&sides[1])]).collect()
}
