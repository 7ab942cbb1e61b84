//! Points where a reduced variety meets generic hyperplanes, and moving them.

use crate::control::{self, Random};
use crate::homotopy::equation::{Equation, generic};
use crate::homotopy::paths::{DOUBLE_BITS, End, Fate, Homotopy};
use crate::homotopy::points::{Partition, Precise, clusters, rough};
use crate::homotopy::rounded::Rounded;
use crate::homotopy::system::System;
use crate::number::float::{ComplexExt, DoubleDouble};
use num_complex::Complex;
use num_traits::Zero;

/// Monodromy gives up after this many loops in a row that teach it nothing.
const FRUITLESS_LOOPS: usize = 40;
/// Up to this many incomplete groups, all their unions are put to the trace test.
const SEARCHABLE: usize = 14;
/// Points this close are the same.
const SAME: f64 = 1e-9;

#[derive(Clone, Debug)]
pub struct Section {
    /// As many equations as the codimension. Unknowns after the ambient ones come from deflation.
    pub system: System,
    pub ambient: usize,
    /// As many hyperplanes in the ambient unknowns as the dimension.
    pub slice: Vec<Equation>,
    pub points: Vec<Precise>,
}

/// A point's share in the trace test, with a bound on its error.
#[derive(Clone, Copy)]
struct Bend(Complex<DoubleDouble>, f64);

fn is_straight(bends: &[Bend], members: impl Iterator<Item = usize>) -> bool {
    let add =
        |Bend(sum, error), member: usize| Bend(sum + bends[member].0, error + bends[member].1);
    let Bend(sum, error) = members.fold(Bend(Complex::zero(), 0.0), add);
    sum.size() <= error
}

/// Random hyperplanes through a point.
pub fn slice_through(
    point: &[Complex<DoubleDouble>],
    count: usize,
    random: &mut Random,
) -> Vec<Equation> {
    let exact: Vec<Equation> =
        point.iter().map(|value| Equation::constant(value.exact().unwrap_or_default())).collect();
    let forms = (0..count).map(|_| Equation::random_form(point.len(), random));
    forms.map(|form| &form - &form.substituted(&exact)).collect()
}

impl Section {
    /// `system` must have corank `slice.len()` at the points.
    pub fn new(
        system: &System,
        ambient: usize,
        slice: Vec<Equation>,
        points: Vec<Precise>,
        random: &mut Random,
    ) -> Section {
        let system =
            system.with_equations(system.randomized(system.unknowns - slice.len(), random));
        Section { system, ambient, slice, points }
    }

    /// The section that knows one generic point.
    pub fn through(
        system: &System,
        point: Precise,
        dimension: usize,
        random: &mut Random,
    ) -> Section {
        Section::new(
            system,
            point.len(),
            slice_through(&point, dimension, random),
            vec![point],
            random,
        )
    }

    pub fn random_slice(&self, random: &mut Random) -> Vec<Equation> {
        self.slice.iter().map(|_| Equation::random_hyperplane(self.ambient, random)).collect()
    }

    pub fn with_points(&self, points: Vec<Precise>) -> Section {
        Section {
            system: self.system.clone(),
            ambient: self.ambient,
            slice: self.slice.clone(),
            points,
        }
    }

    fn homotopy(&self, from: &[Equation], to: &[Equation], random: &mut Random) -> Homotopy {
        let [start, target] = [from, to].map(|slice| self.system.extended(slice).equations);
        Homotopy {
            watched: self.ambient,
            caution: 2.0,
            ..Homotopy::between(&start, &target, random)
        }
    }

    fn starts(&self) -> Vec<Vec<Complex<f64>>> {
        self.points.iter().map(|point| rough(point)).collect()
    }

    /// The finite ends of the paths to a slice that need not be generic, nor exact.
    pub fn ends_on(&self, slice: &[Equation], random: &mut Random) -> Vec<End> {
        let mut homotopy = self.homotopy(&self.slice, slice, random);
        (homotopy.uncertainty, homotopy.divergence_bits) = (f64::EPSILON, DOUBLE_BITS);
        let mut ends = homotopy.follow(&self.starts());
        homotopy.polish(&mut ends);
        ends
    }

    /// The regular ends of the paths to a generic slice, in double-double precision.
    pub fn moved(&self, slice: &[Equation], random: &mut Random) -> Vec<End> {
        let homotopy = self.homotopy(&self.slice, slice, random);
        let mut ends = homotopy.follow(&self.starts());
        ends.retain(|end| end.fate == Fate::Regular);
        homotopy.polish(&mut ends);
        ends
    }

    /// Takes the points to a random slice and back another way. Returns where each comes to, as a
    /// pair of places in the list of points, to which new ones are added.
    fn go_round(&mut self, random: &mut Random) -> Vec<(usize, usize)> {
        let far = self.random_slice(random);
        let mut regular = |from, to, starts: &Vec<_>| {
            let ends = self.homotopy(from, to, random).follow(starts).into_iter();
            ends.filter(|end| end.fate == Fate::Regular).collect::<Vec<_>>()
        };
        let out = regular(&self.slice, &far, &self.starts());
        let back = regular(&far, &self.slice, &out.iter().map(|end| rough(&end.point)).collect());
        let known = self.points.len();
        let all: Vec<_> = self
            .points
            .iter()
            .chain(back.iter().map(|end| &end.point))
            .map(|point| (&point[..], SAME))
            .collect();
        let mut moves = Vec::new();
        for cluster in clusters(&all) {
            let mut place = cluster[0];
            if place >= known {
                self.points.push(back[place - known].point.clone());
                place = self.points.len() - 1;
            }
            let arrivals = cluster.iter().filter_map(|member| member.checked_sub(known));
            moves.extend(arrivals.map(|arrival| (out[back[arrival].path].path, place)));
        }
        moves
    }

    /// The second differences of a linear form along three parallel slices. The sum of the points
    /// of a union of components moves in a line, and that of any other set does not.
    fn bends(&self, random: &mut Random) -> Option<Vec<Bend>> {
        let form = self.system.with_equations(vec![Equation::random_form(self.ambient, random)]);
        let (form, shift) = (Rounded::new(&form, 0), Equation::constant(generic(random)));
        let mut bends = vec![Bend(Complex::zero(), 0.0); self.points.len()];
        let first = &self.slice[0];
        for (hyperplane, weight) in
            [(first - &shift, 1.0), (first.clone(), -2.0), (first + &shift, 1.0)]
        {
            let ends = self.moved(&[&[hyperplane], &self.slice[1..]].concat(), random);
            (ends.len() == bends.len()).then_some(())?;
            for (Bend(sum, error), end) in bends.iter_mut().zip(ends) {
                let size: f64 =
                    end.point[..self.ambient].iter().map(|value| value.size().max(1.0)).sum();
                *sum = *sum + form.values(&end.point)[0] * DoubleDouble::from(weight);
                *error += 30.0 * size * end.error.max(self.system.uncertainty * end.condition);
            }
        }
        Some(bends)
    }

    /// Adds points by monodromy until they are all those of their components; false if it fails.
    pub fn complete(&mut self, random: &mut Random) -> bool {
        let mut fruitless = 0;
        while fruitless < FRUITLESS_LOOPS {
            let known = self.points.len();
            control::progress(|| format!("monodromy: {known} points"));
            self.go_round(random);
            fruitless = if self.points.len() == known { fruitless + 1 } else { 0 };
            if fruitless > 0
                && self.bends(random).is_some_and(|bends| is_straight(&bends, 0..known))
            {
                return true;
            }
        }
        false
    }

    /// Splits the points by irreducible component: monodromy shows which belong together, and the
    /// trace test when a group is whole. Points that stay in doubt form one last group.
    pub fn components(&self, random: &mut Random) -> (Vec<Vec<Precise>>, Vec<Precise>) {
        let points_of = |group: &[usize]| -> Vec<_> {
            group.iter().map(|&member| self.points[member].clone()).collect()
        };
        if self.slice.is_empty() {
            return (self.points.iter().map(|point| vec![point.clone()]).collect(), Vec::new());
        }
        let Some(bends) = (0..3).find_map(|_| self.bends(random)) else {
            return (Vec::new(), self.points.clone());
        };
        let (mut partition, mut fruitless) = (Partition::new(self.points.len()), 0);
        loop {
            let classes = partition.classes();
            let (whole, open): (Vec<_>, Vec<_>) = classes
                .iter()
                .cloned()
                .partition(|group| is_straight(&bends, group.iter().copied()));
            let members = open.concat();
            if members.is_empty() || fruitless == FRUITLESS_LOOPS {
                return (whole.iter().map(|group| points_of(group)).collect(), points_of(&members));
            }
            control::progress(|| {
                format!("monodromy: {} components, {} points left", whole.len(), members.len())
            });
            if fruitless >= 3
                && let Some(union) = least_straight_union(&bends, &open)
            {
                union.iter().for_each(|&member| partition.merge(union[0], member));
                continue;
            }
            for (from, to) in self.with_points(points_of(&members)).go_round(random) {
                members.get(to).inspect(|&&to| partition.merge(members[from], to));
            }
            fruitless = if partition.classes().len() == classes.len() { fruitless + 1 } else { 0 };
        }
    }
}

/// A union of fewest groups that passes the trace test, which is then irreducible.
fn least_straight_union(bends: &[Bend], groups: &[Vec<usize>]) -> Option<Vec<usize>> {
    let members = |choice: u32| {
        let chosen = groups.iter().enumerate().filter(move |(index, _)| choice >> index & 1 == 1);
        chosen.flat_map(|(_, group)| group.iter().copied())
    };
    let choices = (groups.len() <= SEARCHABLE).then(|| 1..1u32 << groups.len())?;
    let least = choices
        .filter(|&choice| is_straight(bends, members(choice)))
        .min_by_key(|choice| choice.count_ones())?;
    Some(members(least).collect())
}
