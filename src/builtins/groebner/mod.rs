//! Gröbner bases in all orders at once.

use crate::builtins::prelude::*;
use crate::groebner;
use crate::interp::Topic;

pub static TOPIC: Topic = Topic { title: "The Gröbner fan", tables: &[BUILTINS] };

static BUILTINS: &[Builtin] = &[method("groebnerFan", "Ideal", fan)
    .doc("groebnerFan I", "One (weights, reduced basis) for each initial ideal of I; the weights lie inside its cone.")
    .example("QQ[x,y]; groebnerFan ideal(x^2 - y)", "{({1, 1},{x^2-y}), ({1, 3},{-x^2+y})}")];

fn fan(call: &Call) -> Outcome {
    let ideal = call.ideal(call.argument()?)?;
    let ring = ideal.ring();
    if ring.flat() != ring || !ring.coefficients().is_field() {
        return Err(
            call.error("groebnerFan needs a polynomial ring over a field, with no relations")
        );
    }
    let cones = groebner::fan(ring, &ideal.flat_generators()).into_iter();
    Ok(Value::list(
        cones.map(|(weights, basis)| Value::sequence([Value::list(weights), Value::list(basis)])),
    ))
}
