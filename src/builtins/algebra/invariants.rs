//! Finite matrix groups. Their invariants are written in the language, in `stdlib/invariants.alg`.

use crate::builtins::prelude::*;
use crate::groebner::Staircase;
use crate::number::Integer;
use crate::poly::{Element, Matrix, Ring};
use indexmap::IndexSet;

static INVARIANTS: Library =
    Library { name: "stdlib/invariants.alg", text: include_str!("../../../stdlib/invariants.alg") };

/// The most elements of a group that is listed.
const MAX_ORDER: usize = 2_000_000;

pub static BUILTINS: &[Builtin] = &[
    library("symmetricReduction", "RingElement, Ring", &INVARIANTS)
        .doc("symmetricReduction(f, E)", "A symmetric f in terms of E's variables, which stand for the elementary symmetric polynomials.")
        .example("E = QQ[s,p]; QQ[x,y]; symmetricReduction(x^2 + y^2, E)", "s^2-2*p"),
    method("matrixGroup", "List|Matrix", matrix_group)
        .doc("matrixGroup {A, B}", "The list of all elements of the finite group that the matrices generate.")
        .example("#matrixGroup {matrix {{0, -1}, {1, 0}}}", "4"),
    library("reynolds", "RingElement, List", &INVARIANTS)
        .doc("reynolds(f, G)", "The average of f(A x) over the matrices A of a group, x being the column of variables.")
        .example("QQ[x,y]; reynolds(x^2, matrixGroup {matrix {{0, -1}, {1, 0}}})", "(1/2)*x^2+(1/2)*y^2"),
    library("molienSeries", "List, RingElement", &INVARIANTS)
        .doc("molienSeries(G, t)", "The fraction whose coefficient of t^d is the number of independent invariants of degree d.")
        .example("QQ[t]; molienSeries(matrixGroup {matrix {{-1}}}, t)", "(-1)/(t^2-1)"),
    library("invariants", "List, Ring", &INVARIANTS)
        .doc("invariants(G, R)", "Minimal homogeneous generators of the ring of invariants of a finite group.")
        .example("invariants(matrixGroup {matrix {{-1, 0}, {0, -1}}}, QQ[x,y])", "{x^2, x*y, y^2}"),
];

fn matrix_group(call: &Call) -> Outcome {
    let list = call.argument()?;
    let (ring, generators) = generators(call, list)?;
    let identity = Matrix::identity(&ring, generators[0].row_count());
    let (full_trace, mut next) = (absolute_trace(&identity.trace()), 0);
    let mut group = IndexSet::from([identity]);
    while let Some(element) = group.get_index(next).cloned() {
        if next > 0 && !may_have_finite_order(absolute_trace(&element.trace()), full_trace.as_ref())
        {
            let witness = call.brief(&element.into());
            return Err(list
                .error("these matrices generate an infinite group")
                .note(format!("{witness} has infinite order")));
        }
        if group.len() > MAX_ORDER {
            return Err(
                list.error(format!("the group has more than the limit of {MAX_ORDER} elements"))
            );
        }
        group.extend(generators.iter().map(|generator| &element * generator));
        next += 1;
    }
    Ok(Value::list(group))
}

/// At least one invertible matrix, all of one size over one exact ring.
fn generators(call: &Call, list: Argument) -> Outcome<(Ring, Vec<Matrix>)> {
    let maps = list.spliced().into_iter().map(Argument::square).collect::<Outcome<Vec<_>>>()?;
    let size = maps
        .first()
        .ok_or_else(|| list.error("expected at least one matrix"))?
        .matrix()
        .row_count();
    let ring = call.join_rings(maps.iter().map(|map| (map.ring().clone(), list)))?;
    let checked = |map| match call.promote_map(map, &ring, list)?.matrix() {
        _ if !ring.is_exact() => {
            Err(list.error("expected exact entries, not floating-point numbers"))
        }
        matrix if matrix.row_count() != size => {
            Err(list.error("the matrices have different sizes"))
        }
        matrix if matrix.determinant().is_zero() => {
            Err(list.error("a singular matrix lies in no group"))
        }
        matrix => Ok(matrix.clone()),
    };
    let generators = maps.into_iter().map(checked).collect::<Outcome<_>>()?;
    Ok((ring, generators))
}

/// The eigenvalues of a matrix of finite order are roots of unity. So in characteristic 0, unless it
/// is the identity, its absolute trace is an integer in `-full..full`. By Burnside's argument, every
/// finitely generated infinite group has an element that fails this.
fn may_have_finite_order(trace: Option<Element>, full: Option<&Element>) -> bool {
    match trace.zip(full) {
        Some((trace, full)) if trace.ring().characteristic().is_zero() => {
            let whole = |value: &Element| {
                Ring::Integers.lift(value)?.to_rational().map(|q| q.numer().clone())
            };
            let bounds: Option<(Integer, Integer)> = whole(&trace).zip(whole(full));
            bounds.is_some_and(|(trace, full)| -&full <= trace && trace < full)
        }
        algebraic => algebraic.is_some(),
    }
}

/// The trace down to the ground ring; `None` for an element that is not algebraic over it.
fn absolute_trace(element: &Element) -> Option<Element> {
    match (element.as_polynomial(), element.ring().base()) {
        (Some(value), _) if value.ring().is_finite_dimensional() => {
            let (ring, flat) = (value.ring(), value.ring().flat());
            let basis = Staircase::of_leads(flat.variable_count(), ring.relations())
                .standard_monomials(|_| true);
            let diagonal = basis.iter().map(|exponents| {
                (value * ring.unflatten(&flat.monomial(exponents)))
                    .flatten()
                    .coefficient_of(exponents)
            });
            absolute_trace(&diagonal.fold(flat.coefficients().zero(), |sum, entry| sum + entry))
        }
        (_, Some(base)) => absolute_trace(&base.lift(element)?),
        _ => Some(element.clone()),
    }
}
