//! Van Hoeij's recombination: which factors modulo a prime power make up each true factor.
//!
//! For a true factor `g` of `f`, the coefficients of `f * g' / g` are small integers, and they are
//! the sums of those for the modular factors of `g`. So the indicator vector of each true factor
//! is a short vector of a knapsack lattice. The coefficients are fed to the lattice a few bits at
//! a time, which keeps its entries within floating-point range, until it spans nothing else.

use super::hensel::Residues;
use super::lattice::Lattice;
use crate::control;
use crate::number::Integer;
use crate::poly::univariate::{Integers, Univariate};
use indexmap::IndexMap;

/// The useful bits in one column at first, and the fewest that are worth a column.
const WINDOW_BITS: u64 = 26;
const FEWEST_BITS: u64 = 8;

pub(super) struct Knapsack<'a> {
    polynomial: &'a Univariate<Integers>,
    /// The number of modular factors. The lattice's first columns count them, times `scale`.
    count: usize,
    lattice: Lattice,
    /// Bounds the entry of a true factor in every column, rounding errors included.
    scale: f64,
    window: u64,
}

impl<'a> Knapsack<'a> {
    pub fn new(polynomial: &'a Univariate<Integers>, count: usize) -> Self {
        let scale = (count / 2 + 2) as f64;
        Knapsack {
            polynomial,
            count,
            lattice: Lattice::diagonal(count, scale),
            scale,
            window: WINDOW_BITS,
        }
    }

    /// Offers `confirm` partitions of the factors that refine the true one, until it accepts one
    /// or the precision is used up.
    pub fn solve<T>(
        &mut self,
        lifted: &[Univariate<Residues>],
        confirm: impl Fn(&[Vec<usize>]) -> Option<T>,
    ) -> Option<T> {
        let mut offered = Vec::new();
        let mut offer = |groups: Option<Vec<Vec<usize>>>| {
            offered = groups.filter(|groups| *groups != offered)?;
            confirm(&offered)
        };
        if let Some(confirmed) = offer(self.partition()) {
            return Some(confirmed);
        }
        let residues = lifted[0].domain();
        let whole = residues.reduce(self.polynomial);
        let sums: Vec<_> = lifted.iter().map(|g| &whole.div_rem(g).0 * &g.derivative()).collect();
        for (exponent, skipped, width) in self.windows(residues.0.bits() - 1) {
            control::progress(|| {
                format!("recombining {} factors: rank {}", self.count, self.lattice.rank())
            });
            let digits = |sum: &Univariate<Residues>| {
                let fraction = ((sum.coefficient(exponent) << (skipped + width + 1)) / &residues.0
                    + Integer::ONE)
                    >> 1;
                fraction.residue(1 << width) as i64
            };
            self.feed(&sums.iter().map(digits).collect::<Vec<_>>(), width);
            if let Some(confirmed) = offer(self.partition()) {
                return Some(confirmed);
            }
        }
        None
    }

    /// The runs of binary digits of the coefficients, as fractions of the modulus, that vanish for
    /// true factors: each as an exponent, the digits before it and its length.
    fn windows(&self, precision: u64) -> Vec<(usize, u64, u64)> {
        let noise = self.scale.log2().ceil() as u64;
        let lengths: Vec<f64> =
            self.polynomial.coefficients().iter().map(|c| c.bits() as f64).collect();
        let mut bounds: Vec<_> =
            (0..self.polynomial.degree() - 1).map(|e| (bound(&lengths, e), e)).collect();
        bounds.sort_unstable();
        let runs = bounds.into_iter().flat_map(|(bound, exponent)| {
            let free = precision.saturating_sub(bound);
            let starts =
                (0..free.saturating_sub(noise + FEWEST_BITS)).step_by(self.window as usize);
            starts.map(move |start| (exponent, start, (free - start).min(self.window + noise)))
        });
        runs.collect()
    }

    /// Adds the condition that a combination of the digits is small modulo `2^width`.
    fn feed(&mut self, digits: &[i64], width: u64) {
        let entry = |row: &[f64]| {
            let terms = row
                .iter()
                .zip(digits)
                .map(|(u, &digit)| ((u / self.scale) as i64).wrapping_mul(digit));
            (terms.fold(0, i64::wrapping_add) << (64 - width) >> (64 - width)) as f64
        };
        let column: Vec<f64> = self.lattice.rows().map(entry).collect();
        let longest = self.scale * ((self.lattice.width() + 1) as f64).sqrt();
        if column.iter().all(|entry| entry.abs() <= 4.0 * longest) {
            return;
        }
        let mut extended = self.lattice.with_column(&column, (1u64 << width) as f64);
        match extended.reduce(longest) {
            Some(()) => self.lattice = extended,
            None => self.window = FEWEST_BITS.max(self.window - 2),
        }
    }

    /// The classes of factors that no vector tells apart, once they are as few as the vectors.
    fn partition(&self) -> Option<Vec<Vec<usize>>> {
        let mut classes: IndexMap<Vec<i64>, Vec<usize>> = IndexMap::new();
        for index in 0..self.count {
            let column = self.lattice.rows().map(|row| row[index] as i64).collect();
            classes.entry(column).or_default().push(index);
        }
        (classes.len() <= self.lattice.rank()).then(|| classes.into_values().collect())
    }
}

/// The length in binary of the coefficient of `x^exponent` in `f * g' / g`, for any factor `g`,
/// from the lengths of the coefficients of `f`.
///
/// It is a sum of coefficients of `f / (x - root)`, each of which can be written by the higher
/// terms of `f`, which suits roots within some radius, or by the lower terms, which suits the rest.
fn bound(lengths: &[f64], exponent: usize) -> u64 {
    let sides = |radius: f64| {
        let term = |k: usize| lengths[k] + radius * (k as f64 - exponent as f64 - 1.0);
        [0..exponent + 1, exponent + 1..lengths.len()]
            .map(|side| side.map(term).fold(0.0, f64::max))
    };
    let reach = lengths.iter().copied().fold(1.0, f64::max);
    let (mut low, mut high) = (-reach, reach);
    while (high - low) * lengths.len() as f64 > 1.0 {
        control::poll();
        let middle = low.midpoint(high);
        let [lower, higher] = sides(middle);
        if lower > higher { low = middle } else { high = middle }
    }
    let [lower, higher] = sides(high);
    (lower.max(higher) + 2.0 * (lengths.len() as f64).log2()).ceil() as u64
}
