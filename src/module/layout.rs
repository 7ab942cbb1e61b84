//! Elements of a free module as polynomials, so that they share the polynomials' arithmetic.
//!
//! Three more exponents follow those of the flat ring's variables. The first is 1 in the module
//! proper and 0 in the *record*, which tells how an element was made from the generators; the
//! second is the position, and the third its *height*: its weight above the least. The module comes
//! before the record, then terms before positions.

use super::Module;
use crate::control;
use crate::poly::{
    Builder, Comparison, Element, Exponent, Matrix, MonomialOrder, Polynomial, PolynomialRing,
    Position, Ring, grading, monomial,
};

/// Which of the two halves of an element a term lies in.
#[derive(Clone, Copy, PartialEq)]
pub enum Half {
    Record = 0,
    Module = 1,
}

pub struct Layout {
    pub ring: Ring,
    pub encoded: PolynomialRing,
    /// The number of true variables.
    pub variables: usize,
    /// The order on their monomials, in terms of one weight.
    pub order: MonomialOrder,
    /// Positive weights of the variables.
    weights: Vec<i64>,
    heights: Vec<Exponent>,
    /// The least weight of a position.
    least: i64,
}

/// Whether submodules over this ring have Gröbner bases: those over `ZZ`, or over an exact field's polynomials.
pub fn has_bases(ring: &Ring) -> bool {
    ring.is_exact()
        && ring
            .as_polynomials()
            .map(PolynomialRing::flat)
            .is_none_or(|flat| flat.coefficients().is_field() || flat.variable_count() == 0)
}

impl Layout {
    /// For the ambient module of `module`, in the ring's own order or else in one that is quick.
    pub fn new(module: &Module, in_own_order: bool) -> Layout {
        let ring = module.ring().clone();
        let polynomials = ring.as_polynomials().filter(|_| !ring.is_field());
        let flat = polynomials.map(PolynomialRing::flat);
        let field = flat.map_or(&ring, PolynomialRing::coefficients).clone();
        let variables = flat.map_or(0, PolynomialRing::variable_count);
        if !has_bases(&ring) {
            control::refuse(
                "Gröbner bases need coefficients in an exact field, such as QQ or ZZ/p",
            );
        }
        let heft = polynomials.and_then(|ring| ring.grading().heft());
        let (heft, weights) = heft.unwrap_or((Vec::new(), vec![1; variables]));
        let shifts: Vec<i64> =
            module.ambient_degrees().iter().map(|degree| grading::dot(degree, &heft)).collect();
        // An order blind to the heights would eliminate the lower positions, at a high cost.
        let (order, by_weight) = match polynomials {
            Some(ring) if in_own_order || !ring.relations().is_empty() => {
                (ring.flat().order().clone(), None)
            }
            _ => (
                MonomialOrder::new(variables, vec![Comparison::ReverseLex(0..variables)]),
                Some(Comparison::weights(0, &[&weights[..], &[0, 0, 1]].concat())),
            ),
        };
        let half = Comparison::Lex(variables..variables + 1);
        let Position { after, is_down } = order.position();
        let position = if is_down {
            Comparison::weights(variables + 1, &[-1])
        } else {
            Comparison::Lex(variables + 1..variables + 2)
        };
        let (earlier, later) = order.comparisons().split_at(after);
        let whole = [&[half], by_weight.as_slice(), earlier, &[position], later].concat();
        let names = vec![String::new(); variables + 3];
        let encoded = PolynomialRing::new(field, names, MonomialOrder::new(variables + 3, whole));
        let least = shifts.iter().copied().min().unwrap_or(0);
        let height = |shift: &i64| monomial::checked(shift.abs_diff(least));
        let heights = shifts.iter().map(height).collect();
        Layout { ring, encoded, variables, order, weights, heights, least }
    }

    pub fn rank(&self) -> usize {
        self.heights.len()
    }

    /// The position of a term of the module proper.
    #[inline]
    pub fn position(&self, exponents: &[Exponent]) -> Option<usize> {
        (exponents[self.variables] == Half::Module as Exponent)
            .then(|| exponents[self.variables + 1] as usize)
    }

    /// Whether an element is zero, whatever its record.
    pub fn is_zero(&self, element: &Polynomial) -> bool {
        element.is_zero() || self.position(element.lead_monomial()).is_none()
    }

    /// The weight of a term of the module proper.
    pub fn weight(&self, exponents: &[Exponent]) -> Option<i128> {
        let shift = self.least + i64::from(self.heights[self.position(exponents)?]);
        Some(monomial::weight(exponents, &self.weights) + i128::from(shift))
    }

    pub fn top_weight(&self, element: &Polynomial) -> i128 {
        element.monomials().filter_map(|exponents| self.weight(exponents)).max().unwrap_or(0)
    }

    /// The columns of a matrix.
    pub fn encode(&self, matrix: &Matrix) -> Vec<Polynomial> {
        let column = |column| {
            let mut builder = Builder::new(&self.encoded);
            for (row, entry) in
                matrix.column(column).enumerate().filter(|(_, entry)| !entry.is_zero())
            {
                match entry.as_polynomial().filter(|_| !self.ring.is_field()) {
                    Some(polynomial) => self.push(&mut builder, &polynomial.flatten(), row),
                    None => builder.push(&self.place(row), entry.clone()),
                }
            }
            builder.finish()
        };
        (0..matrix.column_count()).map(column).collect()
    }

    /// The ring's relations in each position, which are a Gröbner basis.
    pub fn ring_relations(&self) -> Vec<Polynomial> {
        let relations = self
            .ring
            .as_polynomials()
            .filter(|_| !self.ring.is_field())
            .map_or(&[][..], PolynomialRing::relations);
        let placed = |relation, position| {
            let mut builder = Builder::new(&self.encoded);
            self.push(&mut builder, relation, position);
            builder.finish()
        };
        (0..self.rank())
            .flat_map(|position| relations.iter().map(move |relation| placed(relation, position)))
            .collect()
    }

    /// The last exponents of a term of the module proper.
    fn place(&self, position: usize) -> [Exponent; 3] {
        [Half::Module as Exponent, position as Exponent, self.heights[position]]
    }

    fn push(&self, builder: &mut Builder, flat: &Polynomial, position: usize) {
        for (exponents, coefficient) in flat.terms() {
            builder.push(&[exponents, &self.place(position)].concat(), coefficient.into_owned());
        }
    }

    /// The record of the generator with this number.
    pub fn record(&self, generator: usize) -> Polynomial {
        self.encoded.monomial(&monomial::power(
            self.variables + 3,
            self.variables + 1,
            generator as Exponent,
        ))
    }

    pub fn without_record(&self, element: &Polynomial) -> Polynomial {
        element.select_terms(|_, exponents| self.position(exponents).is_some())
    }

    /// The matrix whose columns are one half of these elements.
    pub fn decode(&self, elements: &[Polynomial], half: Half, rows: usize) -> Matrix {
        let mut matrix = Matrix::zero(&self.ring, rows, elements.len());
        let polynomials = self.ring.as_polynomials().filter(|_| !self.ring.is_field());
        for (column, element) in elements.iter().enumerate() {
            let mut entries = std::collections::BTreeMap::new();
            for (exponents, coefficient) in element.terms() {
                let (exponents, place) = exponents.split_at(self.variables);
                match polynomials {
                    _ if place[0] != half as Exponent => {}
                    Some(ring) => entries
                        .entry(place[1] as usize)
                        .or_insert_with(|| (ring, Builder::new(ring.flat())))
                        .1
                        .push(exponents, coefficient.into_owned()),
                    None => matrix[(place[1] as usize, column)] = coefficient.into_owned(),
                }
            }
            for (row, (ring, terms)) in entries {
                matrix[(row, column)] = Element::from(ring.unflatten(&terms.finish()));
            }
        }
        matrix
    }
}
