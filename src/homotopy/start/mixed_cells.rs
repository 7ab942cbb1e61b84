//! Mixed cells and the mixed volume, by Jensen's tropical homotopy with regeneration.
//!
//! Lift the points of each support to random heights. A mixed cell is a pair of points from each
//! support that are lowest, all at once, for some tilt. One cell is known when every support is a
//! simplex. The supports then replace the simplices one at a time, sinking from far above them, and
//! each cell is followed through the exchanges of one point that this causes.

use crate::control::{self, Random};
use crate::homotopy::equation::Powers;
use rayon::prelude::*;
use std::sync::atomic::{AtomicU64, Ordering};

/// Determinants are kept in floats, which hold them and their products exactly below this.
const EXACT_LIMIT: f64 = (1u64 << 52) as f64;

#[derive(Clone)]
struct Lifted {
    exponents: Vec<(usize, f64)>,
    height: f64,
    /// 1 for a point of the support that is sinking, and 0 otherwise.
    sinking: f64,
}

impl Lifted {
    fn new(powers: &Powers, height: f64) -> Lifted {
        let exponents =
            powers.iter().map(|(variable, power)| (variable, f64::from(power))).collect();
        Lifted { exponents, height, sinking: 0.0 }
    }

    fn dot(&self, vector: &[f64]) -> f64 {
        self.exponents.iter().map(|&(variable, power)| power * vector[variable]).sum()
    }
}

#[derive(Clone)]
pub struct Cell {
    /// The two points of each support.
    pub pairs: Vec<[usize; 2]>,
    /// By columns, the adjugate of the matrix whose rows lead from the first point of each pair to
    /// the second.
    pub adjugate: Vec<Vec<f64>>,
    pub determinant: f64,
}

impl Cell {
    pub fn volume(&self) -> u64 {
        self.determinant.abs() as u64
    }

    /// Changes one pair, and the adjugate by a fraction-free update of rank one.
    fn replace(&mut self, index: usize, pair: [usize; 2], points: &[Lifted]) {
        let along = |column: &[f64]| points[pair[1]].dot(column) - points[pair[0]].dot(column);
        let kept = std::mem::take(&mut self.adjugate[index]);
        let determinant = along(&kept);
        let mut largest = determinant.abs();
        for column in &mut self.adjugate {
            let share = if column.is_empty() { 0.0 } else { along(column) };
            if share == 0.0 && determinant == self.determinant {
                continue;
            }
            for (entry, kept) in column.iter_mut().zip(&kept) {
                let (left, right) = (*entry * determinant, kept * share);
                let size = left.abs() + right.abs();
                largest = if size > largest { size } else { largest };
                *entry = (left - right) / self.determinant;
            }
        }
        if largest >= EXACT_LIMIT {
            control::refuse("mixed cells are limited to determinants whose products fit 52 bits");
        }
        (self.adjugate[index], self.pairs[index], self.determinant) = (kept, pair, determinant);
    }

    /// The tilt at which the two points of every pair are equally low.
    fn tilt(&self, supports: &[&[Lifted]], tilt: &mut [f64]) {
        tilt.fill(0.0);
        for ((column, [first, second]), points) in
            self.adjugate.iter().zip(&self.pairs).zip(supports)
        {
            let drop = (points[*first].height - points[*second].height) / self.determinant;
            tilt.iter_mut().zip(column).for_each(|(slope, entry)| *slope += entry * drop);
        }
    }
}

/// Limits beyond which an enumeration is abandoned.
#[derive(Clone, Copy)]
pub struct Effort {
    pub exchanges: u64,
    pub volume: u64,
}

impl Effort {
    pub const UNLIMITED: Effort = Effort { exchanges: u64::MAX, volume: u64::MAX };
}

/// Randomly lifted supports, as many as there are variables.
pub struct Subdivision {
    supports: Vec<Vec<Lifted>>,
    simplices: Vec<Vec<Lifted>>,
    /// Each support, sinking, followed by its simplex enlarged to contain it.
    unions: Vec<Vec<Lifted>>,
    exchanges: AtomicU64,
    volume: AtomicU64,
}

impl Subdivision {
    pub fn new(supports: &[Vec<Powers>], random: &mut Random) -> Subdivision {
        let count = supports.len();
        let (mut lifted, mut simplices, mut unions) = (Vec::new(), Vec::new(), Vec::new());
        for (index, support) in supports.iter().enumerate() {
            // The origin and vertex `index` are lowest, which makes the first cell.
            let height = |vertex| if vertex == 0 || vertex == index + 1 { 0.0 } else { 1.0 };
            let heights: Vec<f64> =
                (0..=count).map(|vertex| height(vertex) + 0.4 * random.real()).collect();
            let simplex = |size: u32| {
                let vertices = [Powers::default()]
                    .into_iter()
                    .chain((0..count).map(move |axis| Powers::of(axis, size)));
                vertices
                    .zip(&heights)
                    .map(move |(vertex, height)| Lifted::new(&vertex, height * f64::from(size)))
            };
            let points: Vec<Lifted> =
                support.iter().map(|powers| Lifted::new(powers, random.real())).collect();
            let degree = support.iter().map(Powers::degree).max().unwrap_or(0).max(1);
            let sinking = points.iter().map(|point| Lifted { sinking: 1.0, ..point.clone() });
            unions.push(sinking.chain(simplex(degree)).collect());
            simplices.push(simplex(1).collect());
            lifted.push(points);
        }
        Subdivision { supports: lifted, simplices, unions, exchanges: 0.into(), volume: 0.into() }
    }

    /// All the mixed cells, unless that takes more effort. Their volumes add up to the mixed volume.
    pub fn cells(&self, effort: Effort) -> Option<Vec<Cell>> {
        let count = self.supports.len();
        let unit = |axis| (0..count).map(|row| f64::from(row == axis)).collect();
        let pairs = (0..count).map(|index| [0, index + 1]).collect();
        let first = Cell { pairs, adjugate: (0..count).map(unit).collect(), determinant: 1.0 };
        let cells = self.descendants(first, 0, effort);
        self.is_within(effort).then_some(cells)
    }

    /// How far each point of each support lies above the pair of a cell.
    pub fn slacks(&self, cell: &Cell) -> Vec<f64> {
        let supports: Vec<&[Lifted]> = self.supports.iter().map(Vec::as_slice).collect();
        let mut tilt = vec![0.0; supports.len()];
        cell.tilt(&supports, &mut tilt);
        let level = |point: &Lifted| point.dot(&tilt) + point.height;
        let slacks = supports.iter().zip(&cell.pairs).flat_map(|(points, pair)| {
            let slack = move |(index, point)| {
                if pair.contains(&index) { 0.0 } else { level(point) - level(&points[pair[0]]) }
            };
            points.iter().enumerate().map(slack)
        });
        slacks.collect()
    }

    fn is_within(&self, effort: Effort) -> bool {
        self.exchanges.load(Ordering::Relaxed) <= effort.exchanges
            && self.volume.load(Ordering::Relaxed) <= effort.volume
    }

    fn descendants(&self, cell: Cell, stage: usize, effort: Effort) -> Vec<Cell> {
        if stage == self.supports.len() {
            let volume = self.volume.fetch_add(cell.volume(), Ordering::Relaxed);
            control::progress(|| format!("mixed volume at least {volume}"));
            return vec![cell];
        }
        if !self.is_within(effort) {
            return Vec::new();
        }
        let children = self.sink(cell, stage).into_par_iter();
        children.flat_map_iter(|child| self.descendants(child, stage + 1, effort)).collect()
    }

    /// The cells that one cell becomes when support `stage` replaces its simplex.
    fn sink(&self, mut cell: Cell, stage: usize) -> Vec<Cell> {
        let supports = self.supports[..stage]
            .iter()
            .chain([&self.unions[stage]])
            .chain(&self.simplices[stage + 1..]);
        let supports: Vec<&[Lifted]> = supports.map(Vec::as_slice).collect();
        let own_points = self.supports[stage].len();
        cell.replace(stage, cell.pairs[stage].map(|vertex| own_points + vertex), supports[stage]);
        let (mut open, mut finished, mut exchanges) = (vec![cell], Vec::new(), 0);
        let mut tilt = vec![0.0; supports.len()];
        while let Some(cell) = open.pop() {
            control::poll();
            if cell.pairs[stage].iter().all(|&point| point < own_points) {
                finished.push(cell);
                continue;
            }
            exchanges += 1;
            cell.tilt(&supports, &mut tilt);
            if let Some((index, point)) = next_entering(&cell, &supports, stage, &tilt) {
                exchange(cell, index, point, supports[index], &mut open);
            }
        }
        self.exchanges.fetch_add(exchanges, Ordering::Relaxed);
        finished
    }
}

/// The support and the point that next becomes as low as its pair. A cell without one escapes.
fn next_entering(
    cell: &Cell,
    supports: &[&[Lifted]],
    stage: usize,
    tilt: &[f64],
) -> Option<(usize, usize)> {
    let [first, second] = cell.pairs[stage].map(|point| supports[stage][point].sinking);
    // Speeds are multiplied by the size of the determinant, which makes them integers.
    let (drift, size) = ((first - second) * cell.determinant.signum(), cell.determinant.abs());
    let column = &cell.adjugate[stage];
    let speed = |point: &Lifted| drift * point.dot(column) + size * point.sinking;
    let level = |point: &Lifted| point.dot(tilt) + point.height;
    let (mut soonest, mut entering) = (f64::INFINITY, None);
    for (index, (points, pair)) in supports.iter().zip(&cell.pairs).enumerate() {
        let (base_speed, base_level) = (speed(&points[pair[0]]), level(&points[pair[0]]));
        for (place, point) in points.iter().enumerate() {
            let approach = speed(point) - base_speed;
            if approach > 0.0 && level(point) - base_level < soonest * approach {
                (soonest, entering) =
                    ((level(point) - base_level) / approach, Some((index, place)));
            }
        }
    }
    entering
}

/// Lets a point enter a cell. It replaces each member of the pair that has a positive share in it.
/// Where the other share is negative, two cells merge, and only one of them goes on.
fn exchange(mut cell: Cell, index: usize, point: usize, points: &[Lifted], open: &mut Vec<Cell>) {
    let [first, second] = cell.pairs[index];
    let column = &cell.adjugate[index];
    let share = (points[point].dot(column) - points[first].dot(column)) / cell.determinant;
    let kept = if share >= 1.0 { first } else { second };
    if 0.0 < share && share < 1.0 {
        let mut other = cell.clone();
        other.replace(index, [first, point], points);
        open.push(other);
    } else if !(0.0..=1.0).contains(&share) && kept > point {
        return;
    }
    cell.replace(index, [kept, point], points);
    open.push(cell);
}
