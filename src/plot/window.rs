//! The part of the plane that a figure shows.

use super::Point;

/// Both axes get one scale unless the points spread this much more along one of them.
const MOST_UNEVEN: f64 = 6.0;
/// The room left around the points, as a share of their extent.
const MARGIN: f64 = 0.25;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Window {
    pub low: Point,
    pub high: Point,
}

impl Window {
    /// `None` unless the sides are finite, and long enough for machine numbers to tell places apart.
    pub fn new(low: Point, high: Point) -> Option<Window> {
        let is_usable = |axis: usize| {
            let size = low[axis].abs().max(high[axis].abs());
            size < 1e150 && high[axis] - low[axis] > (size * 1e-12).max(1e-150)
        };
        (is_usable(0) && is_usable(1)).then_some(Window { low, high })
    }

    /// A window with room around all the points.
    pub fn around(points: &[Point]) -> Window {
        let points = points.iter().filter(|point| point.iter().all(|value| value.abs() < 1e140));
        let bound = |axis: usize, pick: fn(f64, f64) -> f64| {
            points.clone().map(|point| point[axis]).reduce(pick).unwrap_or(0.0)
        };
        let centre = [0, 1].map(|axis| bound(axis, f64::min).midpoint(bound(axis, f64::max)));
        let reach = [0, 1].map(|axis| bound(axis, f64::max) - centre[axis]);
        let (least, most) = (reach[0].min(reach[1]), reach[0].max(reach[1]));
        let noise = (centre[0].abs().max(centre[1].abs()) * 1e-10).max(1e-140);
        let half = match most {
            _ if most <= noise => [(noise * 1e3).max(2.0); 2],
            _ if least > noise.max(most * 1e-9) && most > MOST_UNEVEN * least => {
                reach.map(|reach| reach * (1.0 + 2.0 * MARGIN))
            }
            _ => [most * (1.0 + 2.0 * MARGIN); 2],
        };
        let side = |sign: f64| [0, 1].map(|axis| centre[axis] + sign * half[axis]);
        Window { low: side(-1.0), high: side(1.0) }
    }

    pub fn length(&self, axis: usize) -> f64 {
        self.high[axis] - self.low[axis]
    }

    /// The height of a drawing over its width: to scale, unless that would be a thin strip.
    pub(super) fn shape(&self) -> f64 {
        Some(self.length(1) / self.length(0))
            .filter(|shape| (0.25..=2.0).contains(shape))
            .unwrap_or(0.75)
    }

    /// A point in coordinates that run from 0 to 1 across the window.
    pub(super) fn relative(&self, point: Point) -> Point {
        [0, 1].map(|axis| (point[axis] - self.low[axis]) / self.length(axis))
    }

    pub(super) fn absolute(&self, relative: Point) -> Point {
        [0, 1].map(|axis| self.low[axis] + relative[axis] * self.length(axis))
    }

    pub fn contains(&self, point: Point) -> bool {
        self.relative(point).iter().all(|share| (0.0..=1.0).contains(share))
    }

    /// The visible part of a segment, in relative coordinates.
    pub(super) fn clip(&self, segment: [Point; 2]) -> Option<[Point; 2]> {
        let [start, end] = segment.map(|point| self.relative(point));
        let (mut enters, mut leaves) = (0.0_f64, 1.0_f64);
        for axis in 0..2 {
            let change = end[axis] - start[axis];
            if !change.is_finite() || change == 0.0 && !(0.0..=1.0).contains(&start[axis]) {
                return None;
            }
            if change != 0.0 {
                let [first, second] = [0.0, 1.0].map(|side| (side - start[axis]) / change);
                (enters, leaves) = (enters.max(first.min(second)), leaves.min(first.max(second)));
            }
        }
        let at = |time: f64| [0, 1].map(|axis| start[axis] + time * (end[axis] - start[axis]));
        (enters <= leaves).then(|| [at(enters), at(leaves)])
    }

    /// Round values along an axis, at most `most`, each as its relative position and its text.
    pub(super) fn ticks(&self, axis: usize, most: usize, whole: bool) -> Vec<(f64, String)> {
        let least_step =
            (self.length(axis) / most.max(2) as f64).max(if whole { 1.0 } else { 0.0 });
        let exponent = least_step.log10().floor() as i32;
        let is_enough =
            |&(digit, exponent): &(i64, i32)| digit as f64 * 10f64.powi(exponent) >= least_step;
        let choices = [(1, exponent), (2, exponent), (5, exponent)];
        let (digit, exponent) = choices.into_iter().find(is_enough).unwrap_or((1, exponent + 1));
        let step = digit as f64 * 10f64.powi(exponent);
        let multiples =
            (self.low[axis] / step).ceil() as i64..=(self.high[axis] / step).floor() as i64;
        let tick = |multiple: i64| {
            let value = multiple as f64 * step;
            let text = match exponent {
                _ if multiple == 0 => "0".into(),
                -5..=5 => format!("{value:.*}", (-exponent).max(0) as usize),
                _ => format!("{}e{exponent}", multiple * digit),
            };
            ((value - self.low[axis]) / self.length(axis), text)
        };
        multiples.map(tick).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_chosen_window_is_usable_and_holds_its_points() {
        let far = [[1e30, 1.0], [1e30, 1.0 + 1e-9]];
        for points in
            [&[][..], &[[3.0, 4.0]], &[[0.0, 0.0], [1e6, 1.0]], &[[1e-9, 0.0], [0.0; 2]], &far]
        {
            let window = Window::around(points);
            assert_eq!(Window::new(window.low, window.high), Some(window));
            assert!(points.iter().all(|&point| window.contains(point)));
        }
    }

    #[test]
    fn ticks_are_round_and_segments_are_clipped() {
        let window = Window { low: [-0.25, 0.0], high: [0.75, 4.0] };
        let texts: Vec<_> = window.ticks(0, 5, false).into_iter().map(|tick| tick.1).collect();
        assert_eq!(texts, ["-0.2", "0", "0.2", "0.4", "0.6"]);
        assert_eq!(window.clip([[0.25, -4.0], [0.25, 2.0]]), Some([[0.5, 0.0], [0.5, 0.5]]));
        assert_eq!(window.clip([[1.0, 0.0], [2.0, 1.0]]), None);
    }
}
