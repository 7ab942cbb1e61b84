//! Proofs of geometric claims, and the predicates that state them.

use super::arguments::{flat_variables, list_in, require_field};
use crate::builtins::algebra::entries_of;
use crate::builtins::prelude::*;
use crate::control;
use crate::ideal::Ideal;
use crate::poly::{Polynomial, PolynomialRing};
use crate::triangular::{Method, Theorem, Unprovable, Verdict};

static PREDICATES: Library =
    Library { name: "predicates.alg", text: include_str!("../../../stdlib/predicates.alg") };

const THREE: &str = "VisibleList, VisibleList, VisibleList";
const FOUR: &str = "VisibleList, VisibleList, VisibleList, VisibleList";

pub static BUILTINS: &[Builtin] = &[
    method("prove", "VisibleList|Ideal|Matrix|RingElement|ZZ|QQ, VisibleList|Ideal|Matrix|RingElement|ZZ|QQ", prove)
        .options(&["Parameters", "Strategy"])
        .doc("prove(H, g, Parameters => us, Strategy => Wu)", "Decides whether g = 0, or each member of a list g, follows from the hypotheses H. The table's \"verdict\" is \"true\", \"generically true\", \"true on some components\" or \"false\"; its \"conditions\" are polynomials in the parameters that a generic truth needs nonzero; its \"explanation\" says both in words.")
        .example("QQ[x,u]; P = prove({u*x - u}, x - 1, Parameters => {u}); (P#\"verdict\", P#\"conditions\")", "(generically true,{u})"),
    symbol("Parameters").help("An option of prove: the coordinates that may be chosen freely."),
    symbol("Groebner").help("A strategy of prove: Gröbner bases over the rational functions in the parameters."),
    symbol("Wu").help("The default strategy of prove: pseudo-division by chains."),
    library("collinear", THREE, &PREDICATES)
        .doc("collinear(A, B, C)", "The polynomial that vanishes when three points {x, y} lie on a line.")
        .example("QQ[x,y]; collinear({0,0}, {1,2}, {x,y})", "-2*x+y"),
    library("parallel", FOUR, &PREDICATES)
        .doc("parallel(A, B, C, D)", "The polynomial that vanishes when AB is parallel to CD.")
        .example("QQ[x,y]; parallel({0,0}, {1,0}, {0,1}, {x,y})", "y-1"),
    library("perpendicular", FOUR, &PREDICATES)
        .doc("perpendicular(A, B, C, D)", "The polynomial that vanishes when AB is perpendicular to CD.")
        .example("QQ[x,y]; perpendicular({0,0}, {1,2}, {0,0}, {x,y})", "x+2*y"),
    library("equalLength", FOUR, &PREDICATES)
        .doc("equalLength(A, B, C, D)", "The polynomial that vanishes when AB is as long as CD.")
        .example("QQ[x,y]; equalLength({0,0}, {x,y}, {0,0}, {3,4})", "x^2+y^2-25"),
    library("onCircle", THREE, &PREDICATES)
        .doc("onCircle(P, center, A)", "The polynomial that vanishes when P lies on the circle about the center through A.")
        .example("QQ[x,y]; onCircle({x,y}, {1,0}, {0,0})", "x^2+y^2-2*x"),
    library("isMidpoint", THREE, &PREDICATES)
        .doc("isMidpoint(M, A, B)", "The list of two polynomials that vanish when M is the midpoint of AB.")
        .example("QQ[x,y]; isMidpoint({x,y}, {0,0}, {1,3})", "{2*x-1, 2*y-3}"),
];

/// Appends the entries of nested lists, ideals and matrices.
fn gather(argument: Argument, entries: &mut Vec<Value>) -> Outcome<()> {
    let mut pending = vec![argument.value];
    while let Some(next) = pending.pop() {
        match next.as_list() {
            Some(items) => pending.extend(items.iter().rev()),
            None => entries.extend(entries_of(argument.with(next))?.into_iter().map(Value::from)),
        }
    }
    Ok(())
}

fn prove(call: &Call) -> Outcome {
    let [given, claimed] = call.arguments()?;
    let parameters = call.option("Parameters");
    let mut lists = [Vec::new(), Vec::new(), Vec::new()];
    let arguments = || [Some(given), Some(claimed), parameters].into_iter().flatten();
    arguments().zip(&mut lists).try_for_each(|(argument, list)| gather(argument, list))?;
    let entries = arguments()
        .zip(&lists)
        .flat_map(|(argument, list)| list.iter().map(move |entry| argument.with(entry)));
    let (ring, polynomials) = call.polynomials(entries)?;
    require_field(call, given, &ring)?;
    let (hypotheses, rest) = polynomials.split_at(lists[0].len());
    let parameters = parameters.map_or(Ok(Vec::new()), |list| flat_variables(call, list, &ring))?;
    let strategies = [("Groebner", Method::Groebner), ("Wu", Method::Wu)];
    let method = call.option("Strategy").map_or(Ok(Method::Wu), |name| name.choice(&strategies))?;

    let theorem =
        Theorem::new(&Ideal::new(&ring, hypotheses.to_vec()), &rest[..lists[1].len()], &parameters);
    let verdict = theorem.prove(method).map_err(|fault| match fault {
        Unprovable::Contradictory => given
            .error("the hypotheses contradict each other: no point satisfies them all")
            .hint("`isEmpty algebraicSet L` tests any part L of them"),
        Unprovable::NoGenericComponent => given
            .error("the parameters are not free: the hypotheses tie them by an equation")
            .hint("`eliminate` the other variables to see it, and list fewer `Parameters`"),
    })?;
    let (name, conditions): (&str, &[Polynomial]) = match &verdict {
        Verdict::True => ("true", &[]),
        Verdict::Generic(conditions) => ("generically true", conditions),
        Verdict::SomeComponents => ("true on some components", &[]),
        Verdict::False => ("false", &[]),
    };
    let explanation = in_words(call, &ring, &verdict, parameters.is_empty())?;
    control::explain(|| explanation.clone());
    let entries = [
        ("verdict", name.into()),
        ("conditions", list_in(&ring, conditions)),
        ("explanation", explanation.into()),
    ];
    Ok(Value::table::<_, Value>(entries))
}

fn in_words(
    call: &Call,
    ring: &PolynomialRing,
    verdict: &Verdict,
    lacks_parameters: bool,
) -> Outcome<String> {
    let advice = if lacks_parameters {
        " List the free coordinates as Parameters to set degenerate figures aside."
    } else {
        ""
    };
    Ok(match verdict {
        Verdict::True => "The claim holds in every figure that satisfies the hypotheses.".into(),
        Verdict::Generic(conditions) => {
            let unequal = |condition: &Polynomial| {
                Ok(call.display(&ring.unflatten(condition).into())? + " != 0")
            };
            let conditions: Vec<String> = conditions.iter().map(unequal).collect::<Outcome<_>>()?;
            format!(
                "The claim holds provided that {}. It fails only in degenerate figures.",
                conditions.join(" and ")
            )
        }
        Verdict::SomeComponents => format!(
            "The hypotheses allow several kinds of figure, and the claim holds for some kinds only.{advice}"
        ),
        Verdict::False => {
            "The claim fails in almost every figure that satisfies the hypotheses.".into()
        }
    })
}
