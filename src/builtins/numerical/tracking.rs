//! Homotopies that the user names: between two systems, and within a family.

use super::arguments::{blame, exact, exact_point, precise_points, square_system, system};
use super::points::PointValue;
use super::solving::TRACKING_OPTIONS;
use crate::builtins::algebra::variable_index;
use crate::builtins::prelude::*;
use crate::control;
use crate::homotopy::paths::Fate;
use crate::homotopy::points::{Precise, precise};
use crate::homotopy::start::Start;
use crate::homotopy::system::System;
use crate::homotopy::track::{Family, Segment};
use crate::interp::check_length;
use crate::number::float::{ComplexExt, Gaussian};
use num_complex::Complex64;
use num_traits::{One, Zero};

pub static PATH: Class = Class::new("HomotopyPath", "a homotopy path", &class::THING);

pub static BUILTINS: &[Builtin] = &[
    method("totalDegreeStartSystem", "List|Ideal|PolySystem", start_system)
        .doc("totalDegreeStartSystem F", "The equations x_i^d_i - 1, for the degrees d_i of a square system, and all their solutions.")
        .example("QQ[x]; totalDegreeStartSystem {x^2 - 3*x}", "({x^2-1},{point {{1}}, point {{-1}}})"),
    method("track", "List|PolySystem|Ideal, List|PolySystem|Ideal, VisibleList", track)
        .options(TRACKING_OPTIONS)
        .doc(
            "track(G, F, S, gamma => c)",
            "The end of the path from each solution S of G along (1-t)*G + c*t*F. \
             With Certify => true, an end is Regular only if its whole path is proved.",
        )
        .example("QQ[x]; track({x^2 - 1}, {x^2 - 4}, {{1}, {-1}})", "{point {{2}}, point {{-2}}}"),
    symbol("gamma").help("An option of track: the factor of the target system, by default 1."),
    symbol("Certify").help("An option that asks for a proof of the result."),
    class(&PATH).help("The class of the sampled paths that homotopyPaths returns."),
    method("homotopyPaths", "List|PolySystem|Ideal, List|PolySystem|Ideal, VisibleList", |call| {
        let (segment, starts) = segment(call)?;
        Ok(paths(&segment, &starts))
    })
    .options(&["gamma"])
    .doc("homotopyPaths(G, F, S, gamma => c)", "The paths that track follows, sampled for plot and points.")
    .example("QQ[x]; last points first homotopyPaths({x^2 - 1}, {x^2 - 4}, {{1}})", "point {{2}}"),
    method("homotopyPaths", "List|PolySystem|Ideal", total_degree_paths)
        .options(&["gamma"])
        .doc("homotopyPaths F", "The sampled paths from totalDegreeStartSystem F to F, by default with gamma => 0.6 + 0.8*ii."),
    method("points", "HomotopyPath", |call| {
        let path = call.argument()?.object::<PathValue>(&PATH)?;
        Ok(Value::list(path.points.iter().map(|point| PointValue::machine(point.clone(), None))))
    })
    .doc("points P", "The samples of a path, from its start as far as it could be followed."),
    method("parameterHomotopy", "List|PolySystem|Ideal, VisibleList, VisibleList|Point, VisibleList, VisibleList|Point", transport)
        .doc("parameterHomotopy(F, P, a, S, b)", "The distinct finite ends of the paths from the solutions S at the values a of the variables P to the values b.")
        .example("QQ[x,c]; parameterHomotopy({x^2 - c}, {c}, {1}, {{1}, {-1}}, {0})", "{point {{0}}}"),
    method("monodromySolve", "List|PolySystem|Ideal, VisibleList", monodromy)
        .doc("monodromySolve(F, P)", "Generic values of the variables P, and all solutions there in the others, which must form one irreducible family.")
        .example("QQ[x,a,b]; #last monodromySolve({x^5 + a*x + b}, {a, b})", "5"),
];

/// Points along one path, from its start.
pub struct PathValue {
    pub points: Vec<Vec<Complex64>>,
}

impl Object for PathValue {
    fn class(&self) -> &'static Class {
        &PATH
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        let ends = [self.points.first(), self.points.last()].into_iter().flatten();
        let ends: Vec<_> = ends.map(|point| Value::list(point.iter().copied())).collect();
        out.joined("a path from ", &ends, " to ", "")
    }

    fn external(&self, _: &mut Printer) -> Outcome<()> {
        Err(Failure::new("a homotopy path cannot be written out"))
    }
}

/// The equations `x_i^d_i - 1` and their solutions.
fn roots_of_unity(given: Argument, target: &System) -> Outcome<(System, Vec<Vec<Complex64>>)> {
    if target.equations.iter().any(|equation| equation.degree() == 0) {
        return Err(given.error("a constant equation has no start system"));
    }
    let start = Start::powers(&target.equations, Gaussian::one);
    check_length(start.points.count() as u128 * target.unknowns as u128);
    let snapped = |value: Complex64| {
        let [re, im] = [value.re, value.im].map(|part| if part.abs() < 1e-15 { 0.0 } else { part });
        Complex64::new(re, im)
    };
    let point = |path| start.points.leg(path).point.into_iter().map(snapped).collect();
    let points = (0..start.points.count()).inspect(|_| control::poll()).map(point).collect();
    Ok((target.with_equations(start.equations), points))
}

fn start_system(call: &Call) -> Outcome {
    let given = call.argument()?;
    let (ring, target) = square_system(call, given)?;
    let (_, points) = roots_of_unity(given, &target)?;
    let equations =
        ring.flat().variables().into_iter().zip(&target.equations).map(|(variable, equation)| {
            ring.unflatten(&(variable.pow(equation.degree().into()) - ring.flat().one()))
        });
    Ok(Value::pair(
        Value::list(equations),
        Value::list(points.into_iter().map(|point| PointValue::machine(point, None))),
    ))
}

fn gamma(call: &Call, default: Gaussian) -> Outcome<Gaussian> {
    let Some(setting) = call.option("gamma") else { return Ok(default) };
    Some(exact(setting)?)
        .filter(|gamma| !gamma.is_zero())
        .ok_or_else(|| setting.error("gamma must not be zero"))
}

fn segment(call: &Call) -> Outcome<(Segment, Vec<Precise>)> {
    let [from, to, starts] = call.arguments()?;
    let ((first, start), (second, target)) = (square_system(call, from)?, square_system(call, to)?);
    call.check_same_ring((&first.into(), from), (&second.into(), to))?;
    Ok((
        Segment::new(&start, &target, &gamma(call, Gaussian::one())?),
        precise_points(starts, target.unknowns)?,
    ))
}

fn track(call: &Call) -> Outcome {
    let (segment, starts) = segment(call)?;
    let ends = if call.flag("Certify", false)? {
        segment.track_certified(&starts)
    } else {
        segment.track(&starts)
    };
    Ok(Value::list(
        ends.into_iter().map(|(point, fate): (_, Fate)| PointValue::machine(point, Some(fate))),
    ))
}

fn paths(segment: &Segment, starts: &[Precise]) -> Value {
    Value::list(
        segment.sample(starts).into_iter().map(|points| Value::object(PathValue { points })),
    )
}

fn total_degree_paths(call: &Call) -> Outcome {
    let given = call.argument()?;
    let (_, target) = square_system(call, given)?;
    let (start, points) = roots_of_unity(given, &target)?;
    let gamma = gamma(call, Complex64::new(0.6, 0.8).exact().unwrap_or_default())?;
    Ok(paths(
        &Segment::new(&start, &target, &gamma),
        &points.iter().map(|point| precise(point)).collect::<Vec<_>>(),
    ))
}

/// The first two arguments, which are equations and the variables that are their parameters.
fn family(call: &Call) -> Outcome<Family> {
    let [given, parameters] = call.arguments()?;
    let (ring, system) = system(call, given)?;
    let mut places = Vec::new();
    for parameter in parameters.spliced() {
        let place = variable_index(&call.polynomial_in(parameter, &ring)?.flatten());
        let place = place.ok_or_else(|| {
            parameter.error(format!("expected a variable, found {}", call.brief(&parameter)))
        })?;
        if places.contains(&place) {
            return Err(parameter
                .error(format!("the parameter {} is listed twice", call.brief(&parameter))));
        }
        places.push(place);
    }
    Family::new(system, places).map_err(blame(given))
}

fn transport(call: &Call) -> Outcome {
    let ([given, _, from, starts, to], family) = (call.arguments()?, family(call)?);
    let [from, to] = [from, to].map(|values| exact_point(values, family.parameter_count()));
    let ends = family.transport(&from?, &precise_points(starts, family.unknowns())?, &to?);
    Ok(Value::list(ends.map_err(blame(given))?))
}

fn monodromy(call: &Call) -> Outcome {
    let (values, points) = family(call)?.solve_by_monodromy().map_err(blame(call.argument()?))?;
    Ok(Value::pair(
        Value::list(values.iter().map(|value| Complex64::from_gaussian(value, 0))),
        Value::list(points),
    ))
}
