//! Constructible sets, projections and comprehensive Gröbner systems.

use super::algebraic_sets::ALGEBRAIC_SET;
use super::arguments::{
    flat_variables, free_ideal, ideal_value, require_field, require_free, require_same,
    write_polynomials,
};
use crate::builtins::prelude::*;
use crate::ideal::Ideal;
use crate::poly::Ring;
use crate::triangular::{ConstructibleSet, comprehensive_basis};

static CONSTRUCTIBLE_SET: Class =
    Class::new("ConstructibleSet", "a constructible set", &class::THING);

/// Beside a constructible set, an algebraic one counts as constructible.
const PAIR: &str = "ConstructibleSet|AlgebraicSet, ConstructibleSet|AlgebraicSet";
const SEVERAL: &str = "ConstructibleSet|AlgebraicSet, ConstructibleSet|AlgebraicSet...";

pub static BUILTINS: &[Builtin] = &[
    class(&CONSTRUCTIBLE_SET).help("The class of finite unions of differences of algebraic sets."),
    method("constructibleSet", "List|Ideal|Matrix|RingElement|AlgebraicSet, List|Ideal|Matrix|RingElement|AlgebraicSet?", constructible_set)
        .doc("constructibleSet(I, J)", "The zeros of I, less those of J if it is given, over the algebraic closure.")
        .example("QQ[y,z]; constructibleSet({y - z}, {y})", "V(y-z) - V(y, z)"),
    method("union", SEVERAL, |call| fold(call, ConstructibleSet::union))
        .doc("union(C, D)", "The union of constructible sets."),
    method("union", "List", |call| match call.argument()?.list()? {
        items if items.is_empty() || items.iter().any(|item| item.as_list().is_some()) => Err(call.decline()),
        items => call.call("union", items),
    })
    .doc("union L", "The union of the members of a list."),
    method("intersect", SEVERAL, |call| fold(call, ConstructibleSet::intersection))
        .doc("intersect(C, D)", "The intersection of constructible sets."),
    method("-", PAIR, |call| fold(call, ConstructibleSet::difference))
        .doc("C - D", "The exact difference of constructible sets."),
    method("complement", "ConstructibleSet|AlgebraicSet", |call| Ok(Value::object(own(call)?.complement())))
        .doc("complement C", "The points that a constructible set lacks.")
        .example("QQ[x,y]; complement constructibleSet {x*y}", "V(0) - V(x*y)"),
    method("closure", "ConstructibleSet|AlgebraicSet", |call| own(call).map(|set| ideal_value(set.ring(), &set.closure())))
        .doc("closure C", "The radical ideal of the Zariski closure of a constructible set.")
        .example("QQ[x,y]; closure constructibleSet({x*y^2}, {x})", "ideal y"),
    method("isSubset", PAIR, |call| sets(call).map(|sets| sets[0].is_subset(&sets[1]).into()))
        .doc("isSubset(C, D)", "Whether the constructible set C lies inside D."),
    method("==", PAIR, |call| sets(call).map(|sets| (sets[0].is_subset(&sets[1]) && sets[1].is_subset(&sets[0])).into()))
        .doc("C == D", "Whether two constructible sets have the same points."),
    method("isEmpty", "ConstructibleSet", |call| Ok(own(call)?.is_empty().into()))
        .doc("isEmpty C", "Whether a constructible set has no point over the algebraic closure."),
    method("dim", "ConstructibleSet", |call| Ok(own(call)?.dimension().into()))
        .doc("dim C", "The dimension of a constructible set; -1 if it is empty."),
    method("ring", "ConstructibleSet", |call| Ok(Ring::from(own(call)?.ring().clone()).into()))
        .doc("ring C", "The ring of the equations of a constructible set."),
    method("member", "VisibleList, ConstructibleSet|AlgebraicSet", member)
        .doc("member({a, b, ...}, C)", "Whether a constructible or algebraic set holds the point with these coordinates."),
    method("projection", "RingElement|VisibleList, ConstructibleSet|AlgebraicSet|List|Ideal|Matrix|RingElement", |call| {
        let [variables, argument] = call.arguments()?;
        let set = set_of(call, argument)?;
        require_free(call, argument, set.ring())?;
        Ok(Value::object(set.projection(&flat_variables(call, variables, set.ring())?)))
    })
    .doc("projection(vs, C)", "The exact image of a constructible set, or of the zeros of an ideal, on forgetting the variables vs. They are left free in the same ring.")
    .example("QQ[x,y,z]; projection(x, ideal(x*y - 1, x*z - 1))", "V(y-z) - V(y, z)"),
    method("comprehensiveGB", "List|Ideal|Matrix|RingElement, RingElement|VisibleList", |call| {
        let [ideal, parameters] = call.arguments()?;
        let ideal = free_ideal(call, ideal)?;
        let segments = comprehensive_basis(&ideal, &flat_variables(call, parameters, ideal.ring())?);
        Ok(Value::list(segments.into_iter().map(|(set, basis)| Value::pair(Value::object(set), basis))))
    })
    .doc("comprehensiveGB(I, parameters)", "A list of pairs (C, L). The constructible sets C partition the values of the parameters, and all over C the list L specialises to a Gröbner basis in the ring's order on the other variables.")
    .example("QQ[x,a]; comprehensiveGB(ideal(a*x - 1), {a})", "{(V(0) - V(a),{x*a-1}), (V(a),{1})}"),
];

/// Shown in its canonical form, so that equal sets look alike.
impl Object for ConstructibleSet {
    fn class(&self) -> &'static Class {
        &CONSTRUCTIBLE_SET
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        write_levels(self, out, ["V(", ")", " - ", " ∪ "])
    }

    fn tex(&self, out: &mut Printer) -> Outcome<()> {
        write_levels(self, out, ["V\\left(", "\\right)", " \\setminus ", " \\cup "])
    }

    fn external(&self, out: &mut Printer) -> Outcome<()> {
        let mut levels: Vec<Value> =
            self.levels().iter().map(|level| ideal_value(self.ring(), level)).collect();
        if levels.is_empty() {
            levels.push(Ideal::unit(self.ring()).into());
        }
        for (index, pair) in levels.chunks(2).enumerate() {
            out.push(if index == 0 { "union(" } else { ", " })?;
            out.joined("constructibleSet(", pair, ", ", ")")?;
        }
        out.push(")")
    }
}

fn write_levels(
    set: &ConstructibleSet,
    out: &mut Printer,
    [open, close, less, or]: [&str; 4],
) -> Outcome<()> {
    let mut levels = set.levels();
    if levels.is_empty() {
        levels.push(Ideal::unit(set.ring()));
    }
    for (index, pair) in levels.chunks(2).enumerate() {
        let is_bracketed = levels.len() > 2 && pair.len() == 2;
        out.push(if index == 0 { "" } else { or })?;
        out.push(if is_bracketed { "(" } else { "" })?;
        for (level, before) in pair.iter().zip(["", less]) {
            let mut basis = level.basis();
            basis.resize(basis.len().max(1), set.ring().zero());
            write!(out, "{before}{open}")?;
            write_polynomials(out, basis.into_iter().rev())?;
            out.push(close)?;
        }
        out.push(if is_bracketed { ")" } else { "" })?;
    }
    Ok(())
}

/// The ideal of an algebraic set, or of anything that generates one.
fn ideal_of(call: &Call, argument: Argument) -> Outcome<Ideal> {
    let ideal = match argument.is(&ALGEBRAIC_SET) {
        true => call.ideal(argument.with(&call.call("ideal", &[argument.into()])?))?,
        false => call.ideal(argument)?,
    };
    require_field(call, argument, ideal.ring())?;
    Ok(ideal)
}

fn set_of(call: &Call, argument: Argument) -> Outcome<ConstructibleSet> {
    match argument.downcast::<ConstructibleSet>() {
        Some(set) => Ok(set.clone()),
        None => Ok(ConstructibleSet::new(&ideal_of(call, argument)?, Vec::new())),
    }
}

fn own(call: &Call) -> Outcome<ConstructibleSet> {
    set_of(call, call.argument()?)
}

fn constructible_set(call: &Call) -> Outcome {
    let (kept, Some(removed)) = (call.argument()?, call.get(1)) else {
        return own(call).map(Value::object);
    };
    // Either list may be empty or hold only constants, and then takes the other's ring.
    let is_bare = |argument: Argument| {
        argument
            .as_list()
            .is_some_and(|items| items.iter().all(|item| item.as_rational().is_some()))
    };
    let ring = ideal_of(call, if is_bare(kept) { removed } else { kept })?.ring().clone();
    let read = |argument: Argument| match argument.is(&ALGEBRAIC_SET) {
        true => call.ideal_in(argument.with(&ideal_of(call, argument)?.into()), &ring),
        false => call.ideal_in(argument, &ring),
    };
    Ok(Value::object(ConstructibleSet::new(&read(kept)?, vec![read(removed)?])))
}

/// All the arguments, which must share a ring.
fn sets(call: &Call) -> Outcome<Vec<ConstructibleSet>> {
    let sets: Vec<ConstructibleSet> =
        call.all().map(|argument| set_of(call, argument)).collect::<Outcome<_>>()?;
    for (set, argument) in sets.iter().zip(call.all()) {
        require_same(call, (sets[0].ring(), call.argument()?), (set.ring(), argument))?;
    }
    Ok(sets)
}

fn fold(
    call: &Call,
    combine: fn(&ConstructibleSet, &ConstructibleSet) -> ConstructibleSet,
) -> Outcome {
    Ok(sets(call)?
        .into_iter()
        .reduce(|total, next| combine(&total, &next))
        .map(Value::object)
        .into())
}

fn member(call: &Call) -> Outcome {
    let [point, set] = call.arguments()?;
    let set = set_of(call, set)?;
    let flat = set.ring().flat();
    let (wanted, found) = (flat.variable_count(), point.list()?.len());
    if wanted != found {
        return Err(point.error(format!(
            "expected {wanted} coordinates, one for each variable, found {found}"
        )));
    }
    let coordinates = point.items()?.map(|item| call.element_in(item, flat.coefficients()));
    Ok(set.contains(&coordinates.collect::<Outcome<Vec<_>>>()?).into())
}
