//! Operations on ideals. Those of the integers and of fields are left to the methods for modules.

use super::IdealValue;
use super::polynomials::in_flat_ring;
use crate::builtins::prelude::*;
use crate::ideal::Ideal;
use crate::poly::{Element, Fraction, Matrix, Polynomial, Ring};

const OPERANDS: &str = "Ideal, Ideal|RingElement|Number";
const REVERSED: &str = "RingElement|Number, Ideal";
const IGNORED: &[&str] =
    &["Strategy", "MinimalGenerators", "BasisElementLimit", "DegreeLimit", "PairLimit"];

pub static BUILTINS: &[Builtin] = &[
    method("+", OPERANDS, sum).doc("I + J", "The ideal with the generators of both."),
    method("+", REVERSED, sum).doc("f + I", "The ideal with f and the generators of I."),
    method("*", OPERANDS, product).doc("I * J", "The ideal of the products of generators."),
    method("*", REVERSED, product).doc("f * I", "The ideal of the multiples of the generators."),
    method("*", "Ideal|RingElement, Ring", |call| extension(call, 0, 1)).doc("I * S", "The ideal that I generates in S."),
    method("*", "Ring, Ideal|RingElement", |call| extension(call, 1, 0)).doc("S * I", "The ideal that I generates in S."),
    method("^", "Ideal, ZZ", |call| {
        let [ideal, exponent] = call.arguments()?;
        let (value, exponent) = (ideal.ideal_value()?, exponent.count()? as u64);
        Ok(match value.polynomial() {
            Some(ideal) => ideal.power(exponent).into(),
            None => call.ideal_of(value.ring(), powers(value, exponent)).into(),
        })
    })
    .doc("I^n", "The ideal of the products of n generators."),
    method("^", "Ideal, Array", |call| {
        let [ideal, exponent] = call.arguments()?;
        let [exponent] = exponent.spliced()[..] else { return Err(exponent.expected("one exponent")) };
        let ideal = ideal.ideal_value()?;
        Ok(call.ideal_of(ideal.ring(), powers(ideal, exponent.count()? as u64)).into())
    })
    .doc("I^[n]", "The ideal of the n-th powers of the generators."),
    method("==", "Ideal, Ideal|Ring", |call| pair(call).map(|(left, right)| left.equals(&right).into()))
        .doc("I == J", "Whether the two ideals are the same set."),
    method("==", "Ideal, ZZ", |call| equals_integer(call, 0, 1)).doc("I == 0, I == 1", "Whether I is zero, or the whole ring."),
    method("==", "ZZ, Ideal", |call| equals_integer(call, 1, 0)).doc("1 == I", "Whether I is the whole ring."),
    method("isSubset", "Ideal, Ideal", |call| pair(call).map(|(left, right)| super::division::all_lie_in(&left, &right).into()))
        .doc("isSubset(I, J)", "Whether I lies in J.")
        .example("QQ[x]; isSubset(ideal x^2, ideal x)", "true"),
    method("eliminate", "RingElement|VisibleList, Ideal|List", |call| eliminate(call, 0, 1))
        .doc("eliminate(variables, I)", "The ideal of the members of I in which none of the variables occurs.")
        .example("QQ[t,x,y]; eliminate(t, ideal(x - t^2, y - t^3))", "ideal(x^3-y^2)"),
    method("eliminate", "Ideal, RingElement|VisibleList", |call| eliminate(call, 1, 0))
        .doc("eliminate(I, variables)", "The same as eliminate(variables, I)."),
    method("intersect", "Ideal, Ideal...", |call| {
        let first = own_ideal(call, 0)?;
        let ideals = call.all().map(|ideal| call.ideal_in(ideal, first.ring())).collect::<Outcome<Vec<_>>>()?;
        Ok(Ideal::intersect_all(first.ring(), ideals).into())
    })
    .options(IGNORED)
    .doc("intersect(I, J, ...)", "The intersection.")
    .example("QQ[x,y]; intersect(ideal x, ideal y)", "ideal(x*y)"),
    method("intersect", "List", |call| {
        let list = call.argument()?;
        match list.list()? {
            [] => Err(list.error("there is nothing to intersect")),
            items if items.iter().any(|item| item.as_list().is_some()) => Err(call.decline()),
            items => call.call("intersect", items),
        }
    })
    .doc("intersect L", "The intersection of the members of a list."),
    method("quotient", OPERANDS, quotient)
        .options(IGNORED)
        .doc("quotient(I, J)", "The ideal of the elements that take J into I.")
        .example("QQ[x,y]; quotient(ideal(x*y), x)", "ideal y"),
    method(":", OPERANDS, quotient).doc("I : J", "The ideal of the elements that take J into I.").example("QQ[x,y]; ideal(x*y) : x", "ideal y"),
    method("saturate", "Ideal, Ideal|RingElement|Number|List?", saturate)
        .options(IGNORED)
        .doc("saturate(I, J)", "The elements that take some power of J into I. Without J, that is the ideal of the variables.")
        .example("QQ[x,y]; saturate(ideal(x^3*y), x)", "ideal y"),
    method("radicalContainment", "RingElement|Number|Ideal, Ideal|List", |call| {
        let [members, ideal] = call.arguments()?;
        let ideal = call.ideal(ideal)?;
        let members = call.ideal_in(members, ideal.ring())?;
        Ok(members.generators().iter().all(|member| lies_in_radical(member, &ideal)).into())
    })
    .options(IGNORED)
    .doc("radicalContainment(f, I)", "Whether some power of f lies in I.")
    .example("QQ[x,y]; radicalContainment(x + y, ideal(x^2, y^3))", "true"),
    method("radicalExponent", "RingElement|Number, Ideal|List", |call| {
        let [member, ideal] = call.arguments()?;
        let ideal = call.ideal(ideal)?;
        Ok(ideal.radical_exponent(&call.polynomial_in(member, ideal.ring())?).into())
    })
    .doc("radicalExponent(f, I)", "The least m >= 1 with f^m in I, or null.")
    .example("QQ[x,y]; radicalExponent(x + y, ideal(x^2, y^3))", "4"),
    method("implicitize", "List", implicitize)
        .doc("implicitize {x => f, y => g}", "The ideal of the closure of the image. The variables of f and g, which may be fractions, are the parameters.")
        .example("QQ[t,x,y]; implicitize {x => t, y => 1/t}", "ideal(x*y-1)"),
];

/// The argument at this position, unless it is an ideal of the integers or of a field.
pub(super) fn own_ideal(call: &Call, position: usize) -> Outcome<Ideal> {
    let ideal = call.values[position].downcast().and_then(IdealValue::polynomial);
    ideal.cloned().ok_or_else(|| call.decline())
}

/// The first argument, and the second as an ideal of its ring.
fn pair(call: &Call) -> Outcome<(Ideal, Ideal)> {
    let ([_, second], first) = (call.arguments()?, own_ideal(call, 0)?);
    let one = second.as_ring().map(|ring| Value::from(ring.one()));
    let second =
        call.ideal_in(one.as_ref().map_or(second, |one| second.with(one)), first.ring())?;
    Ok((first, second))
}

fn sum(call: &Call) -> Outcome {
    call.ideal_from(call.all()).map(Value::from)
}

fn product(call: &Call) -> Outcome {
    let [left, right] = call.arguments()?;
    let ring = call.join_rings([(super::ring_of(left)?, left), (super::ring_of(right)?, right)])?;
    let row = |argument| {
        call.generators_in(argument, &ring).map(|entries| Matrix::from_row(&ring, entries))
    };
    Ok(call.ideal_of(&ring, row(left)?.outer(&row(right)?, |a, b| a * b).entries().to_vec()).into())
}

fn extension(call: &Call, ideal: usize, ring: usize) -> Outcome {
    let arguments = call.arguments::<2>()?;
    let ring = arguments[ring].ring()?;
    Ok(call.ideal_of(ring, call.generators_in(arguments[ideal], ring)?).into())
}

fn powers(ideal: &IdealValue, exponent: u64) -> Vec<Element> {
    ideal.generators().iter().map(|generator| generator.pow(exponent)).collect()
}

fn equals_integer(call: &Call, ideal: usize, integer: usize) -> Outcome {
    match (own_ideal(call, ideal)?, &call.values[integer]) {
        (ideal, Value::Small(0)) => Ok(ideal.is_zero().into()),
        (ideal, Value::Small(1)) => Ok(ideal.is_unit().into()),
        _ => Err(call.decline()),
    }
}

fn eliminate(call: &Call, variables: usize, ideal: usize) -> Outcome {
    let arguments = call.arguments::<2>()?;
    let (ideal, whole) = (call.ideal(arguments[ideal])?, arguments[ideal]);
    let zero = Value::from(ideal.ring().zero());
    let index = |variable| {
        call.polynomial_in(variable, ideal.ring())?;
        in_flat_ring(call, variable, whole.with(&zero)).map(|(index, _)| index)
    };
    let mut indices =
        arguments[variables].spliced().into_iter().map(index).collect::<Outcome<Vec<_>>>()?;
    indices.sort_unstable();
    indices.dedup();
    Ok(ideal.eliminate(&indices).into())
}

fn quotient(call: &Call) -> Outcome {
    pair(call).map(|(dividend, divisor)| dividend.quotient(&divisor).into())
}

fn saturate(call: &Call) -> Outcome {
    let ideal = own_ideal(call, 0)?;
    let Some(divisors) = call.get(1) else {
        return Ok(ideal.saturate(&Ideal::new(ideal.ring(), ideal.ring().variables())).into());
    };
    let step =
        |so_far: Ideal, divisor| Ok(so_far.saturate(&call.ideal_in(divisor, so_far.ring())?));
    divisors.spliced().into_iter().try_fold(ideal, step).map(Value::from)
}

fn implicitize(call: &Call) -> Outcome {
    let list = call.argument()?;
    let sides = |rule: Argument<'_>| {
        rule.value
            .as_option()
            .map(|(left, right)| (left.clone(), right.clone()))
            .ok_or_else(|| rule.expected("a rule such as x => t^2"))
    };
    let rules = list.items()?.map(sides).collect::<Outcome<Vec<_>>>()?;
    let (ring, _) = call.polynomials(rules.iter().map(|(variable, _)| list.with(variable)))?;
    let (field, zero) =
        (super::fields::fraction_field(call, &ring.clone().into())?, Value::from(ring.zero()));
    let mut coordinates: Vec<(usize, Fraction)> = Vec::new();
    for (variable, value) in &rules {
        let (index, _) = in_flat_ring(call, list.with(variable), list.with(&zero))?;
        let (Element::Fraction(value), Ring::Fractions(_)) =
            (call.element_in(list.with(value), &field)?, &field)
        else {
            return Err(list.expected("variables of a polynomial ring"));
        };
        if coordinates.iter().any(|(earlier, _)| *earlier == index) {
            return Err(list.error(format!("{} is given two values", call.brief(variable))));
        }
        coordinates.push((index, value));
    }
    let parts = coordinates
        .iter()
        .flat_map(|(_, value)| [value.numerator().flatten(), value.denominator().flatten()]);
    for part in parts {
        if let Some((index, _)) = coordinates.iter().find(|(index, _)| part.degree_in(*index) > 0) {
            return Err(list.error(format!(
                "{} is both a coordinate and a parameter",
                ring.flat().names()[*index]
            )));
        }
    }
    Ok(Ideal::implicitize(&ring, &coordinates).into())
}

/// Whoever follows the steps also sees a power of a member as a combination of the generators.
fn lies_in_radical(polynomial: &Polynomial, ideal: &Ideal) -> bool {
    let is_member = ideal.radical_contains(polynomial);
    if is_member {
        crate::control::explain(|| {
            let exponent = ideal.radical_exponent(polynomial).unwrap_or(1);
            format!(
                "({polynomial})^{exponent} = {}",
                super::division::certificate(ideal, &polynomial.pow(exponent))
            )
        });
    }
    is_member
}
