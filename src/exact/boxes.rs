//! From enclosures of coordinates to sorted boxes that show which coordinates are equal.

use super::interval::Interval;

/// Enclosures must be this many bits more accurate than the boxes made from them.
pub(super) const GUARD_BITS: u64 = 4;

/// The positions of a list of intervals, by increasing left end.
fn sorted(column: &[Interval]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..column.len()).collect();
    order.sort_by(|&a, &b| column[a].compare(&column[b]));
    order
}

/// Whether the enclosures leave open if two values are equal, or one is zero.
pub(super) fn is_ambiguous(column: &[Interval]) -> bool {
    let is_open = |a: &Interval, b: &Interval| a.meets(b) && !(a.is_point() && b.is_point());
    column.iter().any(|value| is_open(value, &Interval::zero()))
        || sorted(column).windows(2).any(|pair| is_open(&column[pair[0]], &column[pair[1]]))
}

/// The boxes of `count` points in lexicographic order, with relative widths below `2^-bits`.
///
/// Each column encloses one coordinate of all the points. Its intervals meet only where the values
/// are equal, and contain zero only where the value is zero. In the result, equal values have the
/// same interval and unequal ones have disjoint intervals.
pub(super) fn boxes(columns: &[Vec<Interval>], count: usize, bits: u64) -> Vec<Vec<Interval>> {
    let mut points = vec![(Vec::new(), Vec::new()); count];
    for column in columns {
        let mut values: Vec<Interval> = Vec::new();
        let mut ranks = vec![0; count];
        for index in sorted(column) {
            let value = if column[index].contains_zero() {
                Interval::zero()
            } else {
                column[index].clone()
            };
            if values.last().is_none_or(|last| !last.meets(&value)) {
                values.push(value);
            }
            ranks[index] = values.len() - 1;
        }
        let values = shortened(&values, bits + 3);
        for (point, rank) in points.iter_mut().zip(ranks) {
            point.0.push(rank);
            point.1.push(values[rank].clone());
        }
    }
    points.sort_by(|a, b| a.0.cmp(&b.0));
    points.into_iter().map(|point| point.1).collect()
}

/// Increasing disjoint intervals, each rounded outward to `least` bits, or to as many more as keep
/// it off its neighbours.
fn shortened(values: &[Interval], least: u64) -> Vec<Interval> {
    let mut lengths = vec![least; values.len()];
    loop {
        let rounded: Vec<Interval> =
            values.iter().zip(&lengths).map(|(value, &bits)| value.rounded(bits)).collect();
        let touching: Vec<usize> =
            (1..values.len()).filter(|&next| rounded[next - 1].meets(&rounded[next])).collect();
        if touching.is_empty() {
            return rounded;
        }
        for index in touching.into_iter().flat_map(|next| [next - 1, next]) {
            lengths[index] = (2 * lengths[index]).min(values[index].precision()).max(least);
        }
    }
}
