//! Row reduction: echelon forms, rank, inverses, kernels and linear systems.

use super::Matrix;
use crate::control::{self, Random};
use crate::number::{Rational, common_denominator};
use crate::poly::{Element, Polynomial, Ring};

/// In floating point, a pivot this small beside the largest entry counts as zero.
const NEGLIGIBLE: f64 = 1e-13;

/// What a forward elimination found.
pub(super) struct Pivots {
    /// The column of each row's pivot.
    pub columns: Vec<usize>,
    pub has_odd_swaps: bool,
}

impl Matrix {
    /// The reduced row echelon form over a field, and the columns of its pivots.
    pub fn echelon_form(&self) -> (Matrix, Vec<usize>) {
        let (mut reduced, pivots) = if self.ring == Ring::Rationals {
            let mut integral = self.without_denominators().0;
            let pivots = integral.eliminate_without_fractions();
            (integral.promote(&self.ring).expect("integers are rational"), pivots)
        } else {
            let mut copy = self.clone();
            let pivots = copy.eliminate_in_field(self.negligible());
            (copy, pivots)
        };
        for (row, &column) in pivots.columns.iter().enumerate().rev() {
            reduced.scale_row(row, &reduced[(row, column)].reciprocal());
            reduced[(row, column)] = self.ring.one();
            (0..row).for_each(|upper| reduced.clear(upper, row, column, &self.ring.one()));
        }
        (reduced, pivots.columns)
    }

    /// The rank over the field of fractions. The ring must be a domain.
    pub fn rank(&self) -> usize {
        let full = self.rows.min(self.columns);
        match &self.ring {
            Ring::Rationals | Ring::Fractions(_) => self.without_denominators().0.rank(),
            ring if ring.is_field() => {
                self.clone().eliminate_in_field(self.negligible()).columns.len()
            }
            _ if self.specialized().is_some_and(|special| special.rank() == full) => full,
            _ => self.clone().eliminate_without_fractions().columns.len(),
        }
    }

    /// The inverse of a square matrix whose determinant is a unit.
    pub fn inverse(&self) -> Option<Matrix> {
        let size = self.rows;
        if self.ring.is_field() {
            return self.solve(&Matrix::identity(&self.ring, size));
        }
        if self.ring == Ring::Integers {
            let inverse = self.promote(&Ring::Rationals)?.inverse()?;
            return inverse.try_map(&self.ring, |entry| self.ring.lift(entry).ok_or(())).ok();
        }
        self.determinant().inverse().map(|factor| self.adjugate().scale(&factor))
    }

    /// The transposed matrix of cofactors of a square matrix.
    pub fn adjugate(&self) -> Matrix {
        let (size, minors) = (self.rows, self.exterior_power(self.rows.saturating_sub(1)));
        Matrix::from_fn(&self.ring, size, size, |row, column| {
            let minor = &minors[(size - 1 - column, size - 1 - row)];
            if (row + column) % 2 == 0 { minor.clone() } else { -minor }
        })
    }

    /// A least-squares solution of `self * X = right`, from the normal equations.
    pub fn closest_fit(&self, right: &Matrix) -> Option<Matrix> {
        let adjoint = self.transpose().map(&self.ring, |entry| match entry {
            Element::Complex(value) => Element::Complex(value.conj()),
            other => other.clone(),
        });
        (&adjoint * self).solve(&(&adjoint * right))
    }

    /// Over a field, the solution of `self * X = right` whose free unknowns are zero.
    pub fn solve(&self, right: &Matrix) -> Option<Matrix> {
        let (reduced, pivots) = self.beside(right).echelon_form();
        if pivots.last().is_some_and(|&last| last >= self.columns) {
            return None;
        }
        let mut solution = Matrix::zero(&self.ring, self.columns, right.columns);
        for (row, &unknown) in pivots.iter().enumerate() {
            for (column, entry) in reduced.row(row)[self.columns..].iter().enumerate() {
                solution[(unknown, column)] = entry.clone();
            }
        }
        Some(solution)
    }

    /// Over a field, a matrix whose columns are a basis of the kernel.
    pub fn null_space(&self) -> Matrix {
        let (reduced, pivots) = self.echelon_form();
        let free: Vec<usize> =
            (0..self.columns).filter(|column| pivots.binary_search(column).is_err()).collect();
        Matrix::from_fn(&self.ring, self.columns, free.len(), |unknown, index| {
            match pivots.binary_search(&unknown) {
                Ok(row) => -&reduced[(row, free[index])],
                Err(_) => self.ring.integer(i64::from(unknown == free[index])),
            }
        })
    }

    /// Gaussian elimination to a row echelon form. Floats up to `negligible` count as zero.
    pub(super) fn eliminate_in_field(&mut self, negligible: f64) -> Pivots {
        self.eliminate(negligible, |matrix, row, column| {
            let inverse = matrix[(row, column)].reciprocal();
            (row + 1..matrix.rows).for_each(|lower| matrix.clear(lower, row, column, &inverse));
        })
    }

    /// Bareiss's elimination over a domain, after which every entry is a minor of the original.
    /// Where the ring has no exact division, the entries are multiples of those minors.
    pub(super) fn eliminate_without_fractions(&mut self) -> Pivots {
        let has_division = self.ring.is_exact()
            && self.ring.as_polynomials().is_none_or(|ring| ring.relations().is_empty());
        let mut previous = self.ring.one();
        self.eliminate(0.0, |matrix, row, column| {
            let pivot = matrix[(row, column)].clone();
            for lower in row + 1..matrix.rows {
                let factor = matrix[(lower, column)].clone();
                for later in column..matrix.columns {
                    control::poll();
                    let cross = &pivot * &matrix[(lower, later)] - &factor * &matrix[(row, later)];
                    matrix[(lower, later)] =
                        cross.divide_exactly(&previous).expect("Bareiss's divisions are exact");
                }
            }
            if has_division {
                previous = pivot;
            }
        })
    }

    /// Brings the best pivot of each column up in turn, and lets `clear_below` use it.
    fn eliminate(
        &mut self,
        negligible: f64,
        mut clear_below: impl FnMut(&mut Matrix, usize, usize),
    ) -> Pivots {
        let mut pivots = Pivots { columns: Vec::new(), has_odd_swaps: false };
        for column in 0..self.columns {
            let top = pivots.columns.len();
            for row in top..self.rows {
                if magnitude(&self[(row, column)]).is_some_and(|size| size <= negligible) {
                    self[(row, column)] = self.ring.zero();
                }
            }
            let cost = |&row: &usize| pivot_cost(&self[(row, column)]);
            let candidates = (top..self.rows).filter(|&row| !self[(row, column)].is_zero());
            let Some(best) = candidates.min_by(|a, b| cost(a).total_cmp(&cost(b))) else {
                continue;
            };
            self.swap_rows(top, best);
            pivots.has_odd_swaps ^= best != top;
            pivots.columns.push(column);
            clear_below(self, top, column);
        }
        pivots
    }

    /// Cancels the entry of `target` in `column` against the row whose pivot has this inverse.
    fn clear(&mut self, target: usize, source: usize, column: usize, inverse: &Element) {
        if !self[(target, column)].is_zero() {
            self.add_to_row(target, &-(&self[(target, column)] * inverse), source);
            self[(target, column)] = self.ring.zero();
        }
    }

    fn negligible(&self) -> f64 {
        NEGLIGIBLE * self.entries.iter().filter_map(magnitude).fold(0.0, f64::max)
    }

    /// For a matrix of fractions: each row times its common denominator, and the product of those.
    pub(super) fn without_denominators(&self) -> (Matrix, Element) {
        let domain = self.ring.base().unwrap_or(Ring::Integers);
        let (mut entries, mut product) = (Vec::new(), self.ring.one());
        for row in (0..self.rows).map(|row| self.row(row)) {
            let mut multiple = self.ring.one();
            if self.ring == Ring::Rationals {
                let values = row.iter().filter_map(Element::as_rational);
                multiple = Element::Rational(Rational::from(common_denominator(values)));
            }
            for entry in row.iter().filter(|entry| matches!(entry, Element::Fraction(_))) {
                if let Element::Fraction(scaled) = entry * &multiple {
                    multiple *= Element::Fraction(scaled.denominator().clone().into());
                }
            }
            entries.extend(row.iter().map(|entry| {
                domain.lift(&(entry * &multiple)).unwrap_or_else(|| {
                    control::refuse("the denominators of this matrix cannot be cleared")
                })
            }));
            product *= multiple;
        }
        (Matrix::new(domain, self.rows, self.columns, entries), product)
    }

    /// The values of polynomials of modest degree at some point, whose rank is a lower bound.
    fn specialized(&self) -> Option<Matrix> {
        let ring = self.ring.as_polynomials().filter(|ring| !ring.is_quotient())?;
        let (field, mut random) = (ring.coefficients(), Random::new(0));
        let point: Vec<Element> =
            (0..ring.variable_count()).map(|_| field.integer(random.between(1, 1000))).collect();
        let value = |entry: &Element| {
            let modest = entry.as_polynomial().filter(|entry| entry.total_degree() < 1000);
            modest.and_then(|entry| entry.evaluate(field, &point)).ok_or(())
        };
        self.try_map(field, value).ok()
    }
}

fn magnitude(element: &Element) -> Option<f64> {
    match element {
        Element::Real(value) => Some(value.abs()),
        Element::Complex(value) => Some(value.norm()),
        _ => None,
    }
}

/// Large floats are stable pivots, and short exact elements keep the others short.
fn pivot_cost(element: &Element) -> f64 {
    let length = |polynomial: &Polynomial| polynomial.len() as f64;
    match element {
        Element::Integer(value) => value.bits() as f64,
        Element::Polynomial(polynomial) => length(polynomial),
        Element::Fraction(fraction) => {
            length(fraction.numerator()) + length(fraction.denominator())
        }
        _ => -magnitude(element).unwrap_or(0.0),
    }
}
