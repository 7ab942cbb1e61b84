//! Affine and projective geometry. Most of it is written in the language, in `stdlib/geometry.alg`.

use crate::builtins::prelude::*;
use crate::groebner::Staircase;
use crate::poly::{Exponent, monomial};

static GEOMETRY: Library =
    Library { name: "stdlib/geometry.alg", text: include_str!("../../../stdlib/geometry.alg") };

pub static BUILTINS: &[Builtin] = &[
    library("projectiveClosure", "Ideal|List|RingElement, RingElement", &GEOMETRY)
        .doc("projectiveClosure(I, h)", "The homogenization of the whole ideal by a variable h that it lacks.")
        .example("QQ[x,y,h]; projectiveClosure(ideal(y - x^2), h)", "ideal(x^2-y*h)"),
    library("envelope", "RingElement, RingElement", &GEOMETRY)
        .doc("envelope(F, t)", "The ideal of F and dF/dt with t eliminated.")
        .example("QQ[t,x,y]; envelope((x - t)^2 + y^2 - 1, t)", "ideal(y^2-1)"),
    library("singularLocus", "Ideal|Ring", &GEOMETRY)
        .doc("singularLocus I", "The quotient ring by I and the minors of its Jacobian matrix of size codim I.")
        .example("QQ[x,y]; dim singularLocus ideal(y^2 - x^3)", "0"),
    library("tangentCone", "Ideal", &GEOMETRY)
        .options(&["Strategy"])
        .doc("tangentCone I", "The ideal of the lowest forms of the members of I: the tangent cone at the origin.")
        .example("QQ[x,y]; tangentCone ideal(y^2 - x^2 - x^3)", "ideal(x^2-y^2)"),
    library("intersectionMultiplicity", "RingElement, RingElement, VisibleList", &GEOMETRY)
        .doc("intersectionMultiplicity(f, g, {a, b})", "Of two plane curves at a point; infinity if it lies on a common component.")
        .example("QQ[x,y]; intersectionMultiplicity(y, y - x^3, {0, 0})", "3"),
    library("diagonalizeQuadric", "RingElement", &GEOMETRY)
        .doc("(d, f) = diagonalizeQuadric q", "A sum d of multiples of squares, and an invertible linear ring map with f q == d.")
        .example("QQ[x,y]; first diagonalizeQuadric(x^2 + 4*x*y + y^2)", "x^2-3*y^2"),
    library("noetherNormalization", "Ideal|Ring", &GEOMETRY)
        .options(&["Verbose", "RandomRange", "LimitList"])
        .doc("(f, J, free) = noetherNormalization I", "A linear change f, the ideal J = f I, and variables over which R/J is finite.")
        .example("QQ[x,y]; last noetherNormalization ideal(x*y - 1)", "{y}"),
    library("monomialCurveIdeal", "Ring, List", &GEOMETRY)
        .doc("monomialCurveIdeal(R, {a, b})", "The ideal of the projective curve (1 : t^a : t^b).")
        .example("R = QQ[x,y,z]; monomialCurveIdeal(R, {1, 2})", "ideal(y^2-x*z)"),
    method("independentSets", "Ideal", |call| {
        let ideal = call.ideal(call.argument()?)?;
        let (ring, limit) = (ideal.ring(), call.limit()?);
        let product = |set: Vec<Exponent>| ring.unflatten(&ring.flat().monomial(&set));
        let sets = largest_independent_sets(&ideal.staircase(), ring.flat().variable_count(), limit);
        Ok(Value::list(sets.into_iter().map(product)))
    })
    .options(&["Limit"])
    .doc("independentSets I", "The largest sets of variables in which no leading monomial of I is a monomial, as products.")
    .example("QQ[x,y,z]; independentSets ideal(x*y)", "{x*z, y*z}"),
];

/// At most `limit` of them, as squarefree monomials. Their complements are the smallest sets that
/// meet every corner; the search branches on the variables of a corner that is not yet met.
fn largest_independent_sets(
    staircase: &Staircase,
    count: usize,
    limit: usize,
) -> Vec<Vec<Exponent>> {
    let Ok(dimension) = usize::try_from(staircase.dimension()) else { return Vec::new() };
    let mut found: Vec<Vec<Exponent>> = Vec::new();
    // The variables still in the set, those that must stay, and how many more must leave.
    let mut pending = vec![(vec![1; count], vec![false; count], count - dimension)];
    while let Some((set, mut stays, excess)) = pending.pop().filter(|_| found.len() < limit) {
        crate::control::poll();
        let inside = staircase
            .corners()
            .iter()
            .filter(|corner| monomial::variables(corner).all(|v| set[v] == 1));
        let choices = inside
            .map(|corner| monomial::variables(corner).filter(|&v| !stays[v]).collect::<Vec<_>>());
        match choices.min_by_key(Vec::len) {
            None => found.push(set),
            Some(_) if excess == 0 => {}
            Some(choices) => {
                for variable in choices {
                    let mut smaller = set.clone();
                    smaller[variable] = 0;
                    pending.push((smaller, stays.clone(), excess - 1));
                    stays[variable] = true;
                }
            }
        }
    }
    found.sort_by(|a, b| b.cmp(a));
    found
}
