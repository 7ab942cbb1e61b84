//! What the arguments of `plot` stand for in the plane.

use num_complex::Complex64;

use crate::builtins::algebra::{IdealValue, MATRIX};
use crate::builtins::numerical::{PathValue, PointValue};
use crate::builtins::prelude::*;
use crate::builtins::solving::INTERVAL;
use crate::interp::guard_stack;
use crate::plot::{self, Figure, Layer, Marker, Point, Variety, Window};
use crate::poly::{Polynomial, PolynomialRing};

/// A coordinate is real if its imaginary part is this small, as for `realPoints`.
const REAL_TOLERANCE: f64 = 1e-6;

/// Polynomials whose common zeros are to be drawn.
struct Equations<'a> {
    generators: Vec<Polynomial>,
    origin: Argument<'a>,
    is_ideal: bool,
}

pub struct Scene<'a> {
    call: &'a Call<'a>,
    varieties: Vec<Equations<'a>>,
    points: Vec<Vec<Complex64>>,
    paths: Vec<&'a [Vec<Complex64>]>,
    /// The one to draw of each path.
    coordinate: usize,
}

impl<'a> Scene<'a> {
    pub fn new(call: &'a Call<'a>, coordinate: usize) -> Scene<'a> {
        Scene { call, varieties: Vec::new(), points: Vec::new(), paths: Vec::new(), coordinate }
    }

    pub fn add(&mut self, argument: Argument<'a>) -> Outcome<()> {
        guard_stack();
        if let Some(point) = argument.downcast::<PointValue>() {
            self.points.push(point.rough());
        } else if let Some(path) = argument.value.downcast::<PathValue>() {
            if path.points.iter().any(|sample| sample.len() <= self.coordinate) {
                return Err(
                    argument.error(format!("the path has no coordinate {}", self.coordinate))
                );
            }
            self.paths.push(&path.points);
        } else if let Some(number) = argument.as_complex() {
            self.points.push(vec![number]);
        } else if let Some(items) = argument.as_list() {
            // Real numbers are the coordinates of one point, and complex ones are points of their own.
            match items
                .iter()
                .map(|item| self.real(item).map(Complex64::from))
                .collect::<Option<Vec<_>>>()
            {
                Some(coordinates) if !items.is_empty() => self.points.push(coordinates),
                _ => argument.items()?.try_for_each(|item| self.add(item))?,
            }
        } else if argument.downcast::<IdealValue>().is_some() || argument.is(&MATRIX) {
            let generators = self.call.ideal(argument)?.generators().to_vec();
            self.varieties.push(Equations { generators, origin: argument, is_ideal: true });
        } else if let Value::Element(_) = argument.value {
            let generators = vec![argument.polynomial()?.clone()];
            self.varieties.push(Equations { generators, origin: argument, is_ideal: false });
        } else {
            return Err(argument.expected("a polynomial, an ideal, points or paths"));
        }
        Ok(())
    }

    /// A real number, or the middle of an interval.
    fn real(&self, value: &Value) -> Option<f64> {
        match value.is(&INTERVAL) {
            true => self.call.call("midpoint", std::slice::from_ref(value)).ok()?.as_real(),
            false => value.as_real(),
        }
    }

    pub fn figure(self, window: Option<Window>) -> Outcome<Figure> {
        if self.varieties.is_empty() && self.points.is_empty() && self.paths.is_empty() {
            return Err(self.call.error("there is nothing to plot"));
        }
        let (variables, axes) = self.plane()?;
        if let Some(corners) = self.monomials(&variables) {
            let label = self.call.brief(&self.varieties[0].origin);
            return Ok(plot::staircase(corners, label, axes, window));
        }
        let plane = plot::plane();
        let varieties =
            self.varieties.iter().map(|equations| self.variety(equations, &plane, &variables));
        let marks = plot::paths(&self.paths, self.coordinate)
            .into_iter()
            .chain(self.point_layer())
            .collect();
        Ok(plot::figure(&varieties.collect::<Outcome<Vec<_>>>()?, marks, axes, window))
    }

    /// The variables that the polynomials are drawn in, and the names of the axes.
    fn plane(&self) -> Outcome<(Vec<usize>, [String; 2])> {
        let mut all = self
            .varieties
            .iter()
            .flat_map(|variety| variety.generators.iter().map(move |f| (f, variety.origin)));
        let Some((first, origin)) = all.next() else {
            let is_complex = self.points.iter().all(|point| point.len() == 1);
            return Ok((
                Vec::new(),
                if is_complex { ["Re", "Im"] } else { ["x", "y"] }.map(String::from),
            ));
        };
        let (ring, mut variables) = (first.ring(), first.variables());
        for (other, place) in all {
            self.call.check_same_ring(
                (&ring.clone().into(), origin),
                (&other.ring().clone().into(), place),
            )?;
            variables.extend(other.variables());
        }
        variables.sort_unstable();
        variables.dedup();
        if variables.len() > 2 {
            let failure = self
                .call
                .error(format!("a plot has room for two variables, not {}", variables.len()));
            return Err(failure.hint("`sub(f, z => 1)` cuts out a slice, and `eliminate` projects"));
        }
        let unused: Vec<_> =
            (0..ring.variable_count()).filter(|index| !variables.contains(index)).collect();
        variables.extend(unused.into_iter().take(2 - variables.len()));
        variables.sort_unstable();
        let name = |axis: usize| {
            variables.get(axis).map(|&index| ring.names()[index].clone()).unwrap_or_default()
        };
        let axes = [name(0), name(1)];
        Ok((variables, axes))
    }

    /// The exponents of the generators, if the scene is one ideal of monomials.
    fn monomials(&self, variables: &[usize]) -> Option<Vec<Point>> {
        let ([only], &[across, up]) = (&self.varieties[..], variables) else { return None };
        let generators = only.generators.iter().filter(|generator| !generator.is_zero());
        let corner = |generator: &Polynomial| {
            (generator.len() == 1)
                .then(|| [across, up].map(|index| generator.degree_in(index) as f64))
        };
        let is_alone = only.is_ideal && self.points.is_empty() && self.paths.is_empty();
        generators.map(corner).collect::<Option<_>>().filter(|_| is_alone)
    }

    /// A polynomial of a ring with one variable stands for its graph.
    fn variety(
        &self,
        equations: &Equations,
        plane: &PolynomialRing,
        variables: &[usize],
    ) -> Outcome<Variety> {
        let is_graph = variables.len() < 2 && !equations.is_ideal;
        let moved = equations.generators.iter().map(|generator| {
            let generator = plot::in_plane(plane, generator, variables)?;
            Ok(if is_graph { generator - plane.variable(1) } else { generator })
        });
        let label = self.call.brief(&equations.origin);
        let variety =
            moved.collect::<Result<Vec<_>, _>>().and_then(|moved| Variety::new(&moved, label));
        variety.map_err(|reason| equations.origin.error(reason))
    }

    /// Points with one coordinate lie in the complex plane. Of the others, the real ones are drawn.
    fn point_layer(&self) -> Option<Layer> {
        let is_real = |point: &[Complex64]| {
            point.iter().all(|coordinate| coordinate.im.abs() < REAL_TOLERANCE)
        };
        let place = |point: &Vec<Complex64>| match point[..] {
            [only] if self.varieties.is_empty() || is_real(point) => Some([only.re, only.im]),
            [first, second, ..] if is_real(point) => Some([first.re, second.re]),
            _ => None,
        };
        let drawn: Vec<Point> = self.points.iter().filter_map(place).collect();
        let mut label = plot::counted(drawn.len(), "point");
        if self.points.iter().any(|point| point.len() > 2) {
            label += ", by the first two coordinates";
        }
        if drawn.len() < self.points.len() {
            label += &format!("; not real, so not drawn: {}", self.points.len() - drawn.len());
        }
        (!self.points.is_empty()).then(|| Layer::marking(label, Marker::Disc, drawn))
    }
}
