//! Numerical varieties and their witness sets.

use super::arguments::{blame, equations, precise_point, system, tolerance};
use super::points::PointValue;
use super::systems::Equations;
use crate::builtins::prelude::*;
use crate::homotopy::equation::Equation;
use crate::homotopy::solve::REAL_TOLERANCE;
use crate::homotopy::witness::{Variety, WitnessSet};
use crate::poly::{PolynomialRing, Ring};
use std::sync::Arc;

pub static VARIETY: Class = Class::new("NumericalVariety", "a numerical variety", &class::THING);
pub static WITNESS_SET: Class = Class::new("WitnessSet", "a witness set", &class::THING);

const ONE: &str = "NumericalVariety|WitnessSet";
const PAIR: &str = "NumericalVariety|WitnessSet, NumericalVariety|WitnessSet";
const SEVERAL: &str = "NumericalVariety|WitnessSet, NumericalVariety|WitnessSet...";

pub static BUILTINS: &[Builtin] = &[
    class(&VARIETY).help("The class of varieties given by witness sets."),
    class(&WITNESS_SET).help("The class of irreducible varieties given by their points on a random linear space."),
    method("numericalVariety", "Ideal|List|PolySystem|RingElement", decompose)
        .options(&["Software"])
        .doc("numericalVariety I", "One witness set for each irreducible component over CC. Multiple components appear once, and embedded ones not at all.")
        .example("QQ[x,y,z]; numericalVariety ideal(x*z, y*z)", "a numerical variety with components (dim=2,deg=1) (dim=1,deg=1)"),
    alias("numericalIrreducibleDecomposition", "numericalVariety"),
    method("components", "NumericalVariety, ZZ?", |call| components(call, call.get(1)))
        .doc("components V", "The list of witness sets; with a second argument, those of that dimension.")
        .example("QQ[x,y]; components numericalVariety ideal(x^2 + y^2)", "{(dim=1,deg=1), (dim=1,deg=1)}"),
    method("#", "NumericalVariety, ZZ", |call| components(call, call.get(1))).doc("V#d", "The witness sets of dimension d."),
    method("dim", ONE, |call| Ok(own(call)?.variety.dimension().map_or(Value::from(-1), Value::from)))
        .doc("dim V", "The greatest dimension of a component; -1 if there is none."),
    method("codim", "WitnessSet", |call| own(call).map(|own| (own.unknowns() - own.component().dimension()).into()))
        .doc("codim W", "The codimension of a component."),
    method("degree", ONE, |call| Ok(own(call)?.variety.degree().into()))
        .doc("degree V", "The sum of the degrees of the components of greatest dimension, without multiplicity."),
    method("ring", ONE, |call| Ok(Ring::from(own(call)?.ring.clone()).into())).doc("ring V", "The ring of the equations of a numerical variety."),
    method("points", "WitnessSet", |call| {
        Ok(Value::list(own(call)?.component().points().into_iter().map(|point| PointValue::machine(point, None))))
    })
    .doc("points W", "The points where a component meets its slice.")
    .example("QQ[x,y]; #points first components numericalVariety ideal(y - x^3)", "3"),
    method("slice", "WitnessSet", |call| own(call).map(|own| own.polynomials(&own.component().slice())))
        .doc("slice W", "The random hyperplanes that cut out the witness points.")
        .example("QQ[x,y,z]; #slice first components numericalVariety ideal(z - x*y)", "2"),
    method("sample", "WitnessSet", |call| {
        let (component, mut random) = (own(call)?.component(), call.random(|random| random.split()));
        Ok(PointValue::machine(component.sample(&mut random).map_err(blame(call.argument()?))?, None))
    })
    .doc("sample W", "A random point on a component.")
    .example("QQ[x,y]; V = numericalVariety ideal(y - x^2); isOn(sample first components V, V)", "true"),
    method("isOn", "Point|List, NumericalVariety|WitnessSet|Ideal|RingElement", is_on)
        .options(&["Tolerance"])
        .doc("isOn(p, V)", "Whether a point lies within Tolerance (1e-6) of a variety or a component.")
        .example("QQ[x,y]; isOn(point {{2, 5}}, numericalVariety ideal(y - x^2))", "false"),
    method("union", SEVERAL, |call| fold(call, |left, right| Ok(left.union(right)))).doc("union(V, U)", "The union of numerical varieties."),
    method("intersect", SEVERAL, |call| fold(call, |left, right| left.intersection(right).map_err(|error| call.error(error))))
        .doc("intersect(V, U)", "The intersection of numerical varieties."),
    method("-", PAIR, |call| fold(call, |left, right| Ok(left.without(right)))).doc("V - U", "The closure of the difference of numerical varieties."),
    method("isSubset", PAIR, |call| pair(call).map(|(left, right)| left.is_subset(right).into()))
        .doc("isSubset(V, U)", "Whether one numerical variety lies inside another."),
    method("==", PAIR, |call| pair(call).map(|(left, right)| (left.is_subset(right) && right.is_subset(left)).into()))
        .doc("V == U", "Whether numerical varieties have the same points."),
    method("interpolate", "WitnessSet, ZZ", interpolate)
        .doc("interpolate(W, d)", "A basis of the polynomials of degree at most d that vanish on a component, each with largest coefficient 1.")
        .example("CC[x,y]; interpolate(first components numericalVariety ideal((2*y - x^2)^2), 2)", "{-.5*x^2+y}"),
];

/// A numerical variety, or a witness set as a variety with one component.
struct VarietyValue {
    class: &'static Class,
    ring: PolynomialRing,
    variety: Variety,
}

impl VarietyValue {
    fn component(&self) -> &WitnessSet {
        &self.variety.components[0]
    }

    fn unknowns(&self) -> usize {
        self.ring.flat().variable_count()
    }

    /// The equations in the variety's ring if it is over `CC`, and otherwise in a copy that is.
    fn polynomials(&self, equations: &[Equation]) -> Value {
        let ring = match self.ring.coefficients() {
            Ring::Complexes => self.ring.clone(),
            _ => self.ring.flat().with_coefficients(Ring::Complexes),
        };
        Value::list(equations.iter().map(|equation| equation.polynomial(&ring)))
    }
}

impl Object for VarietyValue {
    fn class(&self) -> &'static Class {
        self.class
    }

    fn external(&self, _: &mut Printer) -> Outcome<()> {
        Err(Failure::new(format!("{} cannot be written out", self.class.noun)))
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        let shape =
            |set: &Arc<WitnessSet>| format!("(dim={},deg={})", set.dimension(), set.degree());
        let shapes = self.variety.components.iter().map(shape).collect::<Vec<_>>().join(" ");
        match shapes {
            _ if std::ptr::eq(self.class, &WITNESS_SET) => out.push(&shapes),
            _ if shapes.is_empty() => out.push("the empty numerical variety"),
            _ => write!(out, "a numerical variety with components {shapes}"),
        }
    }
}

fn own<'a>(call: &Call<'a>) -> Outcome<&'a VarietyValue> {
    call.argument()?.object(&VARIETY)
}

/// The variety of an argument, which must have the ring of the first.
fn beside<'a>(call: &Call, other: Argument<'a>) -> Outcome<&'a Variety> {
    let (first, second) = (own(call)?, other.object::<VarietyValue>(&VARIETY)?);
    call.check_same_ring(
        (&first.ring.clone().into(), call.argument()?),
        (&second.ring.clone().into(), other),
    )?;
    Ok(&second.variety)
}

fn pair<'a>(call: &Call<'a>) -> Outcome<(&'a Variety, &'a Variety)> {
    let [_, other] = call.arguments()?;
    Ok((&own(call)?.variety, beside(call, other)?))
}

fn fold(call: &Call, combine: impl Fn(&Variety, &Variety) -> Outcome<Variety>) -> Outcome {
    let first = own(call)?;
    let variety = call
        .all()
        .skip(1)
        .try_fold(first.variety.clone(), |so_far, other| combine(&so_far, beside(call, other)?))?;
    Ok(Value::object(VarietyValue { class: &VARIETY, ring: first.ring.clone(), variety }))
}

fn decompose(call: &Call) -> Outcome {
    let given = call.argument()?;
    let (ring, system) = system(call, given)?;
    Ok(Value::object(VarietyValue {
        class: &VARIETY,
        ring,
        variety: Variety::new(&system).map_err(blame(given))?,
    }))
}

fn components(call: &Call, dimension: Option<Argument>) -> Outcome {
    let (own, dimension) = (own(call)?, dimension.map(Argument::count).transpose()?);
    let chosen = own
        .variety
        .components
        .iter()
        .filter(|set| dimension.is_none_or(|wanted| set.dimension() == wanted));
    let value = |set: &Arc<WitnessSet>| {
        Value::object(VarietyValue {
            class: &WITNESS_SET,
            ring: own.ring.clone(),
            variety: Variety { components: vec![set.clone()] },
        })
    };
    Ok(Value::list(chosen.map(value)))
}

fn is_on(call: &Call) -> Outcome {
    let [point, given] = call.arguments()?;
    let Some(own) = given.downcast::<VarietyValue>() else {
        let equations: Equations = equations(call, given)?;
        let variety = call.call("numericalVariety", &[Value::object(equations)])?;
        return contains(call, given.with(&variety).object(&VARIETY)?, point);
    };
    contains(call, own, point)
}

fn contains(call: &Call, own: &VarietyValue, point: Argument) -> Outcome {
    let tolerance = tolerance(call, "Tolerance", REAL_TOLERANCE)?;
    Ok(own.variety.contains(&precise_point(point, own.unknowns())?, tolerance).into())
}

fn interpolate(call: &Call) -> Outcome {
    let ([given, degree], own) = (call.arguments()?, own(call)?);
    let degree = u32::try_from(degree.count()?).unwrap_or(u32::MAX);
    Ok(own.polynomials(&own.component().interpolate(degree).map_err(blame(given))?))
}
