//! Figures of varieties, staircases and paths.

use num_complex::Complex64;

use super::{Figure, Layer, Marker, Point, Variety, Window};

/// A staircase marks its lattice points if there are no more than this along each axis.
const MOST_MARKED: f64 = 40.0;

/// "1 point", "2 points".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Varieties with their intersections, under other layers. Without a window, one is chosen
/// that shows the landmarks of the varieties and the marked points.
pub fn figure(
    varieties: &[Variety],
    others: Vec<Layer>,
    axes: [String; 2],
    window: Option<Window>,
) -> Figure {
    let mut crossings: Vec<Point> = Vec::new();
    for (index, variety) in varieties.iter().enumerate() {
        crossings.extend(varieties[..index].iter().flat_map(|other| variety.intersections(other)));
    }
    let window = window.unwrap_or_else(|| {
        let marked = others.iter().flat_map(|layer| &layer.points).chain(&crossings).copied();
        Window::around(&Vec::from_iter(varieties.iter().flat_map(Variety::landmarks).chain(marked)))
    });
    let mut layers: Vec<Layer> = varieties
        .iter()
        .enumerate()
        .map(|(color, variety)| variety.layer(window).colored(color))
        .collect();
    let mut distinct: Vec<Point> = Vec::new();
    for point in crossings {
        let is_same = |known: &Point| {
            (0..2).all(|axis| (known[axis] - point[axis]).abs() <= 1e-12 * point[axis].abs())
        };
        if window.contains(point) && !distinct.iter().any(is_same) {
            distinct.push(point);
        }
    }
    if !distinct.is_empty() {
        layers.push(Layer::marking(
            counted(distinct.len(), "real intersection"),
            Marker::Ring,
            distinct,
        ));
    }
    layers.extend(others);
    Figure { window, axes, layers, is_lattice: false }
}

/// One coordinate of homotopy paths in the complex plane, with their starts and their finite ends.
/// Every sample must have that coordinate.
pub fn paths(paths: &[&[Vec<Complex64>]], coordinate: usize) -> Vec<Layer> {
    if paths.is_empty() {
        return Vec::new();
    }
    let place = |sample: &Vec<Complex64>| [sample[coordinate].re, sample[coordinate].im];
    let line = |(color, path): (usize, &&[Vec<Complex64>])| {
        let segments = path.windows(2).map(|step| [place(&step[0]), place(&step[1])]).collect();
        Layer { segments, ..Layer::default() }.colored(color)
    };
    let starts = paths.iter().filter_map(|path| path.first()).map(place).collect();
    let finite = paths.iter().filter(|path| !escapes(path));
    let ends: Vec<Point> = finite.filter_map(|path| path.last()).map(place).collect();
    let label = match paths.len() - ends.len() {
        0 => counted(ends.len(), "end"),
        escaping => format!("{}, and {escaping} at infinity", counted(ends.len(), "end")),
    };
    let marks = [
        Layer::marking(counted(paths.len(), "start"), Marker::Ring, starts),
        Layer::marking(label, Marker::Disc, ends),
    ];
    paths.iter().enumerate().map(line).chain(marks).collect()
}

/// Whether a path is still growing fast at its end, where its samples crowd together.
fn escapes(path: &[Vec<Complex64>]) -> bool {
    let size =
        |sample: &Vec<Complex64>| sample.iter().map(|value| value.norm()).fold(1.0, f64::max);
    let mut latest = path.iter().rev().step_by(5).map(size);
    latest.next().zip(latest.next()).is_some_and(|(last, earlier)| last > 1.5 * earlier)
}

/// The monomial ideal whose generators have these exponents.
pub fn staircase(
    mut corners: Vec<Point>,
    label: String,
    axes: [String; 2],
    window: Option<Window>,
) -> Figure {
    corners.sort_by(|left, right| left[0].total_cmp(&right[0]).then(left[1].total_cmp(&right[1])));
    corners.dedup_by(|later, earlier| later[1] >= earlier[1]);
    let reach = |axis: usize| corners.iter().map(|corner| corner[axis]).fold(1.0, f64::max);
    let high = [0, 1].map(|axis| (reach(axis) * 1.1).floor() + 1.5);
    let window = window.unwrap_or(Window { low: [-0.5; 2], high });

    let mut segments = Vec::new();
    for (index, &corner) in corners.iter().enumerate() {
        let top =
            index.checked_sub(1).map_or(window.high[1].max(corner[1]), |before| corners[before][1]);
        let right = corners.get(index + 1).map_or(window.high[0].max(corner[0]), |after| after[0]);
        segments.extend([[[corner[0], top], corner], [corner, [right, corner[1]]]]);
    }
    let is_small = window.length(0).max(window.length(1)) <= MOST_MARKED;
    let range =
        |axis: usize| window.low[axis].max(0.0).ceil() as i64..=window.high[axis].floor() as i64;
    let columns = range(0).take_while(|_| is_small);
    let lattice = columns.flat_map(|column| range(1).map(move |row| [column as f64, row as f64]));
    let (inside, outside): (Vec<Point>, Vec<Point>) = lattice.partition(|point| {
        corners.iter().any(|corner| corner[0] <= point[0] && corner[1] <= point[1])
    });
    let layers = vec![
        Layer { segments, quadrants: corners.clone(), ..Layer::default() }.colored(0),
        Layer::marking("", Marker::Speck, inside).colored(0),
        Layer::marking(format!("minimal generators of {label}"), Marker::Disc, corners).colored(0),
        Layer::marking(
            if outside.is_empty() { "" } else { "standard monomials" },
            Marker::Ring,
            outside,
        ),
    ];
    Figure { window, axes, layers, is_lattice: true }
}
