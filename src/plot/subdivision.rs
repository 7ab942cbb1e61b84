//! Real plane curves by subdivision.
//!
//! Over a box, a polynomial lies in the interval that its Bernstein coefficients span. They are kept as exact
//! integers, and a box is dropped only when that interval excludes zero. So no real point of the curve is
//! missed, be it a node, a cusp or an isolated point. A point is drawn wrongly only where a search
//! inside one cell, down to 2^-21 of the window, cannot rule out a zero.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::{Layer, Point, Window};
use crate::control;
use crate::number::{Integer, Rational, RationalExt};
use crate::poly::{Element, Polynomial};

/// The window is halved this often to give the cells that are drawn.
const CELL_DEPTH: u32 = 9;
/// A cell whose corners agree in sign is halved this much further in search of a zero.
const SEARCH_DEPTH: u32 = 12;
/// A search that has looked at this many boxes takes the cell to hold a zero.
const SEARCH_LIMIT: usize = 200;

/// Bernstein coefficients up to a positive factor, by the index of the first variable and then of the second.
struct Patch(Vec<Vec<Integer>>);

type Cell = [i64; 2];

/// The real zeros in a window of a nonzero polynomial over `QQ` in two variables.
/// Repeated factors make it slow and rough, so pass the squarefree part.
pub fn trace(polynomial: &Polynomial, window: Window) -> Layer {
    let mut cells = BTreeMap::from_iter(Patch::over(polynomial, window).cells([0, 0], CELL_DEPTH));
    let place = |cell: Cell, inside: Point| {
        window.absolute(
            [0, 1].map(|axis| (cell[axis] as f64 + inside[axis]) / f64::from(1 << CELL_DEPTH)),
        )
    };
    let mut layer = Layer::default();
    while let Some(piece) = take_piece(&mut cells) {
        let is_inner =
            |cell: &Cell| cell.iter().all(|index| (1..(1 << CELL_DEPTH) - 1).contains(index));
        if piece.len() <= 4 && piece.iter().any(|(cell, _)| is_inner(cell)) {
            let mean = |axis: usize| {
                piece.iter().map(|(cell, _)| cell[axis] as f64).sum::<f64>() / piece.len() as f64
            };
            layer.points.push(place([0, 0], [mean(0) + 0.5, mean(1) + 0.5]));
            continue;
        }
        for (cell, segments) in piece {
            layer.segments.extend(segments.iter().map(|ends| ends.map(|end| place(cell, end))));
        }
    }
    layer
}

/// Removes a set of cells that touch one another and no others.
fn take_piece<T>(cells: &mut BTreeMap<Cell, T>) -> Option<Vec<(Cell, T)>> {
    let mut piece = vec![cells.pop_first()?];
    let mut visited = 0;
    while let Some(&([column, row], _)) = piece.get(visited) {
        let neighbours = (0..9).map(|index| [column + index / 3 - 1, row + index % 3 - 1]);
        piece.extend(neighbours.filter_map(|cell| cells.remove_entry(&cell)));
        visited += 1;
    }
    Some(piece)
}

impl Patch {
    fn over(polynomial: &Polynomial, window: Window) -> Patch {
        let ring = polynomial.ring();
        let exact = |value: f64| {
            ring.constant(Element::Rational(Rational::from_real(value).unwrap_or_default()))
        };
        // Short numbers keep the integers short, and the ends move by far less than a cell.
        let unit = (0..2).fold(polynomial.clone(), |moved, axis| {
            let grain = (window.length(axis).log2().floor() - 16.0).exp2();
            let round = |value: f64| exact((value / grain).round() * grain);
            moved.substitute(
                axis,
                &(round(window.low[axis]) + round(window.length(axis)) * ring.variable(axis)),
            )
        });
        let [width, height] = [0, 1].map(|axis| unit.degree_in(axis) as usize + 1);
        let mut powers = vec![vec![Integer::new(0); height]; width];
        for (exponents, coefficient) in unit.normalized().terms() {
            powers[exponents[0] as usize][exponents[1] as usize] =
                coefficient.to_rational().unwrap_or_default().to_integer();
        }
        let convert =
            |patch: Patch| Patch(patch.0.iter().map(|row| bernstein(row)).collect()).transposed();
        convert(convert(Patch(powers)))
    }

    fn transposed(self) -> Patch {
        let mut columns = vec![Vec::with_capacity(self.0.len()); self.0[0].len()];
        for row in self.0 {
            columns.iter_mut().zip(row).for_each(|(column, entry)| column.push(entry));
        }
        Patch(columns)
    }

    /// The lower and upper half in the second variable, with the two variables exchanged.
    fn halves(self) -> [Patch; 2] {
        control::poll();
        let (lower, upper) = self.0.into_iter().map(split).unzip();
        [Patch(lower).transposed(), Patch(upper).transposed()]
    }

    /// The quarters that may hold a zero, each with its column and row.
    fn quarters(self) -> impl Iterator<Item = (Cell, Patch)> {
        let possible =
            |patch: Patch| (0..).zip(patch.halves()).filter(|(_, half)| half.may_vanish());
        possible(self).flat_map(move |(row, strip)| {
            possible(strip).map(move |(column, quarter)| ([column, row], quarter))
        })
    }

    fn may_vanish(&self) -> bool {
        let negative = self.0[0][0].is_negative();
        self.0.iter().flatten().any(|entry| entry.is_zero() || entry.is_negative() != negative)
    }

    /// The values at the corners, anticlockwise from the origin.
    fn corners(&self) -> [&Integer; 4] {
        let (right, top) = (self.0.len() - 1, self.0[0].len() - 1);
        [&self.0[0][0], &self.0[right][0], &self.0[right][top], &self.0[0][top]]
    }

    /// Each cell that the curve meets, with the segments to draw in its own coordinates.
    fn cells(self, cell: Cell, depth: u32) -> Vec<(Cell, Vec<[Point; 2]>)> {
        if depth > 0 {
            let quarters = Vec::from_iter(self.quarters()).into_par_iter();
            let inside = |(offset, quarter): (Cell, Patch)| {
                quarter.cells([0, 1].map(|axis| 2 * cell[axis] + offset[axis]), depth - 1)
            };
            return quarters.flat_map_iter(inside).collect();
        }
        let crossings = self.crossings();
        if !crossings.is_empty() {
            return vec![(cell, crossings.as_chunks().0.to_vec())];
        }
        let mut boxes_left = SEARCH_LIMIT;
        Vec::from_iter(
            self.search(SEARCH_DEPTH, &mut boxes_left).map(|point| (cell, vec![[point; 2]])),
        )
    }

    /// Where the sign changes along the sides, by linear interpolation.
    fn crossings(&self) -> Vec<Point> {
        const CORNERS: [Point; 4] = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
        let values = self.corners();
        let sides = (0..4).map(|from| (from, (from + 1) % 4));
        let changing =
            sides.filter(|&(from, to)| values[from].is_negative() != values[to].is_negative());
        let crossing = |(from, to): (usize, usize)| {
            let share =
                Rational::new_raw(values[from].abs(), (values[from] - values[to]).abs()).to_real();
            [0, 1]
                .map(|axis| CORNERS[from][axis] + share * (CORNERS[to][axis] - CORNERS[from][axis]))
        };
        changing.map(crossing).collect()
    }

    /// A place where a zero is certain, or cannot be ruled out.
    fn search(self, depth: u32, boxes_left: &mut usize) -> Option<Point> {
        *boxes_left = boxes_left.saturating_sub(1);
        if let Some(&crossing) = self.crossings().first() {
            return Some(crossing);
        }
        if depth == 0 || *boxes_left == 0 {
            return Some([0.5; 2]);
        }
        self.quarters().find_map(|(offset, quarter)| {
            let inside = quarter.search(depth - 1, boxes_left)?;
            Some([0, 1].map(|axis| (offset[axis] as f64 + inside[axis]) / 2.0))
        })
    }
}

/// `n!` times the Bernstein coefficients on `[0, 1]` of the polynomial of degree `n` with these coefficients.
fn bernstein(powers: &[Integer]) -> Vec<Integer> {
    let degree = powers.len() - 1;
    let factorial = |count: usize| {
        (1..=count).fold(Integer::new(1), |product, next| product * Integer::from(next))
    };
    let mut sums: Vec<Integer> = (0..=degree)
        .map(|index| &powers[index] * factorial(index) * factorial(degree - index))
        .collect();
    for round in 1..=degree {
        for index in (round..=degree).rev() {
            sums[index] = &sums[index] + &sums[index - 1];
        }
    }
    sums
}

/// De Casteljau's algorithm at the middle, with both halves multiplied by `2^degree`.
fn split(mut row: Vec<Integer>) -> (Vec<Integer>, Vec<Integer>) {
    let degree = row.len() - 1;
    let mut lower = Vec::with_capacity(row.len());
    for remaining in (0..=degree).rev() {
        lower.push(&row[0] << remaining as u64);
        for index in 0..remaining {
            row[index] = &row[index] + &row[index + 1];
        }
        row[remaining] = &row[remaining] << remaining as u64;
    }
    (lower, row)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::testing::{parse, ring};

    const WINDOW: Window = Window { low: [-2.1, -1.9], high: [2.3, 2.2] };

    fn drawn(text: &str) -> Layer {
        trace(&parse(&ring(0, "x,y"), text), WINDOW)
    }

    fn distance(layer: &Layer, to: Point) -> f64 {
        let points = layer.segments.iter().flatten().chain(&layer.points);
        points.map(|point| (point[0] - to[0]).hypot(point[1] - to[1])).fold(f64::INFINITY, f64::min)
    }

    #[test]
    fn a_circle_is_drawn_whole_and_nothing_else_is() {
        let circle = drawn("x^2+y^2-1");
        assert!(
            circle
                .segments
                .iter()
                .flatten()
                .all(|point| (point[0].hypot(point[1]) - 1.0).abs() < 1e-3)
        );
        assert!((0..100).all(|angle| distance(&circle, f64::from(angle).sin_cos().into()) < 0.01));
        assert!(circle.points.is_empty());
    }

    #[test]
    fn singular_points_are_not_missed() {
        for curve in ["y^2-x^3", "y^2-x^3-x^2", "y^2-x^9", "y^2-x^8", "x^4+y^6"] {
            assert!(distance(&drawn(curve), [0.0, 0.0]) < 0.01, "{curve}");
        }
        let acnode = drawn("y^2-x^3+x^2");
        assert!(matches!(acnode.points[..], [[x, y]] if x.hypot(y) < 0.01));
    }

    #[test]
    fn a_curve_without_real_points_is_blank() {
        assert_eq!(distance(&drawn("100000000*x^2+100000000*y^2+1"), [0.0, 0.0]), f64::INFINITY);
    }
}
