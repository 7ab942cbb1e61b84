//! What can be done near an approximate solution: refining, deflating and proving it.

use super::arguments::{
    bits, blame, coordinates, equations, exact_point, precise_point, precise_points, square_system,
    system,
};
use super::points::PointValue;
use crate::builtins::language::Precise;
use crate::builtins::prelude::*;
use crate::control;
use crate::homotopy::certify::{certify, passes_alpha_test};
use crate::homotopy::deflation::deflate;
use crate::homotopy::newton::{Refiner, newton_step};
use crate::homotopy::paths::{Fate, MACHINE_BITS};
use crate::homotopy::points::rough;
use crate::number::float::{BigComplex, BigComplexExt, ComplexExt};
use crate::poly::{MonomialOrder, PolynomialRing, Ring};
use rayon::prelude::*;

pub static BUILTINS: &[Builtin] = &[
    method("newton", "PolySystem|List|Ideal, Point|List|Matrix", newton)
        .doc("newton(H, p)", "The point after exactly one Newton step for a square system.")
        .example("QQ[x]; newton(polySystem {x^2 - 2}, point {{1}})", "point {{1.5}}"),
    method("refine", "PolySystem|List|Ideal, VisibleList|Point", refine)
        .options(&["Bits", "ErrorTolerance", "Iterations", "ResidualTolerance", "SingularConditionNumber", "Software"])
        .doc("refine(F, S)", "The limit of Newton's method from each point, to Bits bits. A multiple solution is reached by deflation.")
        .example("QQ[x]; refine({x^2 - 2}, {{1.4}})", "{point {{1.41421}}}"),
    symbol("Bits").help("An option of refine: the precision of the result."),
    method("deflate", "PolySystem|List|Ideal, Point|List", deflated)
        .doc("deflate(F, p)", "For p near an isolated solution, a system in more variables and an accurate regular solution of it that starts with p.")
        .example("QQ[x]; last deflate({(x - 1)^2}, point {{1.0001}})", "point {{1}}"),
    method("certify", "PolySystem|List|Ideal, VisibleList", certificate)
        .doc("certify(F, S)", "Counts by Krawczyk's test: points \"certified\" to approximate a regular solution, \"distinct\" solutions among them, and \"real\" ones among those.")
        .example("QQ[x]; F = {x^3 - 2}; (certify(F, solveSystem F))#\"real\"", "1"),
    method("alphaTest", "PolySystem|List|Ideal, Point|List", |call| {
        let [given, point] = call.arguments()?;
        let (_, system) = square_system(call, given)?;
        Ok(passes_alpha_test(&system, &exact_point(point, system.unknowns)?).into())
    })
    .doc("alphaTest(F, p)", "Whether Smale's test proves that Newton's method converges quadratically from p.")
    .example("QQ[x]; apply({1.4, 3}, a -> alphaTest({x^2 - 2}, {a}))", "{true, false}"),
];

fn point_value(coordinates: Vec<BigComplex>, fate: Option<Fate>) -> Value {
    PointValue::given(
        coordinates.into_iter().map(|value| Precise::value(value, true)).collect(),
        fate,
    )
}

/// The step keeps the precision of the point.
fn newton(call: &Call) -> Outcome {
    let [given, point] = call.arguments()?;
    let (_, system) = square_system(call, given)?;
    let precisions = coordinates(point)?
        .into_iter()
        .filter_map(|value| Some(value.downcast::<Precise>()?.bits()));
    let bits = precisions.max().unwrap_or(MACHINE_BITS);
    let working = 2 * bits + 64;
    let start: Vec<_> = exact_point(point, system.unknowns)?
        .iter()
        .map(|value| BigComplex::from_gaussian(value, working))
        .collect();
    let next = newton_step(&system, &start, working).map_err(blame(point))?;
    Ok(point_value(next.iter().map(|value| value.with_precision(bits)).collect(), None))
}

fn refine(call: &Call) -> Outcome {
    let [given, points] = call.arguments()?;
    let (system, bits) = (system(call, given)?.1, bits(call, "Bits")?);
    let is_single = points.downcast::<PointValue>().is_some();
    let starts = match is_single {
        true => vec![precise_point(points, system.unknowns)?],
        false => precise_points(points, system.unknowns)?,
    };
    let refiner = Refiner::new(&system);
    let limits: Vec<_> = starts.par_iter().map(|start| refiner.refine(start, bits)).collect();
    match limits.iter().filter(|(_, fate)| *fate == Fate::Failed).count() {
        0 => {}
        failed => control::warn(format!(
            "from {failed} of {} points Newton's method reached no isolated solution; they are unchanged",
            limits.len()
        )),
    }
    let mut refined: Vec<_> =
        limits.into_iter().map(|(point, fate)| point_value(point, Some(fate))).collect();
    Ok(if is_single { refined.swap_remove(0) } else { refined.into() })
}

fn deflated(call: &Call) -> Outcome {
    let [given, point] = call.arguments()?;
    let (ring, system) = system(call, given)?;
    let (larger, solution) =
        deflate(&system, &precise_point(point, system.unknowns)?).map_err(blame(point))?;
    let solution = PointValue::machine(rough(&solution), Some(Fate::Regular));
    if larger == system {
        return Ok(Value::pair(Value::list(equations(call, given)?.polynomials), solution));
    }
    let old = ring.flat().names();
    let fresh = (1..).map(|index| format!("lambda_{index}")).filter(|name| !old.contains(name));
    let names = old.iter().cloned().chain(fresh).take(larger.unknowns).collect();
    let ring = PolynomialRing::new(Ring::Complexes, names, MonomialOrder::grevlex(larger.unknowns));
    Ok(Value::pair(
        Value::list(larger.equations.iter().map(|equation| equation.polynomial(&ring))),
        solution,
    ))
}

fn certificate(call: &Call) -> Outcome {
    let [given, points] = call.arguments()?;
    let (_, system) = square_system(call, given)?;
    let counts = certify(&system, precise_points(points, system.unknowns)?);
    Ok(Value::table([
        ("certified", counts.certified),
        ("distinct", counts.distinct),
        ("real", counts.real),
    ]))
}
