//! Interpolation on the integer points of a box with a corner cut off, by Newton's formula along one
//! axis after another. It takes exactly as many values as there are monomials.

use crate::control;
use crate::number::PrimeField;
use crate::poly::Exponent;
use crate::poly::univariate::Domain;

/// The vectors of natural numbers within a bound on each entry and one on their sum. They are
/// numbered in lexicographic order, with the last entry most significant.
pub struct Grid {
    /// One more than each entry can be.
    pub lengths: Vec<usize>,
    pub total: usize,
    /// The entries of each point, as digits.
    keys: Vec<usize>,
    /// For each axis, the numbers of the points on each line along it.
    lines: Vec<Vec<Vec<u32>>>,
}

impl Grid {
    /// `None` if there would be more than `most` points.
    pub fn new(lengths: Vec<usize>, total: usize, most: usize) -> Option<Grid> {
        let (mut points, mut strides) = (vec![(0, 0)], vec![1usize]);
        for (axis, &length) in lengths.iter().enumerate() {
            strides.push(strides[axis].checked_mul(length)?);
            let stride = strides[axis];
            let layers = (0..length.min(total + 1)).flat_map(|entry| {
                control::poll();
                let fitting = points.iter().filter(move |&&(_, sum)| sum + entry <= total);
                fitting.map(move |(key, sum)| (key + entry * stride, sum + entry))
            });
            points =
                Some(layers.take(most + 1).collect::<Vec<_>>()).filter(|all| all.len() <= most)?;
        }
        let keys: Vec<usize> = points.iter().map(|point| point.0).collect();
        let along = |(&length, &stride): (&usize, &usize)| {
            let line = |&start: &usize| {
                let on_line = (0..length)
                    .map_while(|entry| keys.binary_search(&(start + entry * stride)).ok());
                on_line.map(|number| number as u32).collect()
            };
            keys.iter().filter(|&key| key / stride % length == 0).map(line).collect()
        };
        let lines = lengths.iter().zip(&strides).map(along).collect();
        Some(Grid { lengths, total, keys, lines })
    }

    pub fn size(&self) -> usize {
        self.keys.len()
    }

    pub fn point(&self, number: usize) -> impl Iterator<Item = Exponent> {
        self.lengths.iter().scan(self.keys[number], |rest, length| {
            let entry = *rest % length;
            *rest /= length;
            Some(entry as Exponent)
        })
    }

    /// Turns the values of a polynomial at the points, moved by `origin`, into its coefficients of
    /// the monomials with those exponents. No length exceeds the prime.
    pub fn interpolate(&self, field: PrimeField, origin: &[u64], values: &mut [u64]) {
        let longest = self.lengths.iter().copied().max().unwrap_or(1) as u64;
        let mut inverse_factorials =
            vec![field.inverse((1..longest).fold(1, |a, b| field.multiply(a, b)))];
        for factor in (1..longest).rev() {
            inverse_factorials
                .push(field.multiply(inverse_factorials[inverse_factorials.len() - 1], factor));
        }
        let mut previous = Vec::new();
        self.on_lines(values, |_, line| {
            for order in 1..line.len() {
                control::poll();
                previous.clear();
                previous.extend_from_slice(&line[order - 1..]);
                line[order..]
                    .iter_mut()
                    .zip(&previous)
                    .for_each(|(a, &b)| *a = field.subtract(*a, b));
            }
            line.iter_mut()
                .zip(inverse_factorials.iter().rev())
                .for_each(|(a, &b)| *a = field.multiply(*a, b));
        });
        self.on_lines(values, |axis, line| {
            for node in (0..line.len() - 1).rev() {
                control::poll();
                previous.clear();
                previous.extend_from_slice(&line[node + 1..]);
                field.add_multiple(
                    &mut line[node..],
                    &field.negate(field.add(origin[axis], node as u64)),
                    &previous,
                );
            }
        });
    }

    fn on_lines(&self, values: &mut [u64], mut transform: impl FnMut(usize, &mut [u64])) {
        let lines = self
            .lines
            .iter()
            .enumerate()
            .flat_map(|(axis, lines)| std::iter::repeat(axis).zip(lines));
        for (axis, numbers) in lines.filter(|line| line.1.len() > 1) {
            let mut line: Vec<u64> =
                numbers.iter().map(|&number| values[number as usize]).collect();
            transform(axis, &mut line);
            numbers.iter().zip(line).for_each(|(&number, value)| values[number as usize] = value);
        }
    }
}
