//! Algebraic sets in Kalkbrener's unmixed representation.

use super::arguments::{free_ideal, ideal_value, require_same};
use super::chains::{TriangularSet, write_chain};
use crate::builtins::prelude::*;
use crate::poly::{PolynomialRing, Ring};
use crate::triangular::AlgebraicSet;

pub static ALGEBRAIC_SET: Class = Class::new("AlgebraicSet", "an algebraic set", &class::THING);

const PAIR: &str = "AlgebraicSet, AlgebraicSet";
const SEVERAL: &str = "AlgebraicSet, AlgebraicSet...";

pub static BUILTINS: &[Builtin] = &[
    class(&ALGEBRAIC_SET).help("The class of zero sets that are held as squarefree regular chains."),
    method("algebraicSet", "List|Ideal|Matrix|RingElement", |call| {
        let ideal = free_ideal(call, call.argument()?)?;
        Ok(Value::object(Unmixed { ring: ideal.ring().clone(), set: AlgebraicSet::new(&ideal) }))
    })
    .doc("algebraicSet I", "The zeros of I as squarefree regular chains, with no component repeated or inside another.")
    .example("QQ[z,y,x]; algebraicSet {x*z, y*z}", "algebraic set of the chains {z}, {x, y}"),
    method("components", "AlgebraicSet", |call| own(call).map(|own| TriangularSet::list(&own.ring, own.set.chains().to_vec())))
        .doc("components A", "The chains of an algebraic set, by falling dimension. The empty set has none.")
        .example("QQ[y,x]; components algebraicSet {x^2, x*y}", "{triangularSet {x}}"),
    method("ideal", "AlgebraicSet", |call| own(call).map(|own| ideal_value(&own.ring, &own.set.ideal())))
        .doc("ideal A", "The radical ideal of an algebraic set."),
    method("dim", "AlgebraicSet", |call| Ok(own(call)?.set.dimension().into()))
        .doc("dim A", "The dimension of an algebraic set; -1 if it is empty."),
    method("ring", "AlgebraicSet", |call| Ok(Ring::from(own(call)?.ring.clone()).into()))
        .doc("ring A", "The ring of the equations of an algebraic set."),
    method("isEmpty", "AlgebraicSet", |call| Ok(own(call)?.set.chains().is_empty().into()))
        .doc("isEmpty A", "Whether an algebraic set has no point over the algebraic closure.")
        .example("QQ[x]; isEmpty algebraicSet {x^2 + 1}", "false"),
    method("union", SEVERAL, |call| fold(call, AlgebraicSet::union))
        .doc("union(A, B)", "The union of algebraic sets.")
        .example("QQ[x]; ideal union(algebraicSet {x}, algebraicSet {x^2 - x})", "ideal(x^2-x)"),
    method("intersect", SEVERAL, |call| fold(call, AlgebraicSet::intersection))
        .doc("intersect(A, B)", "The intersection of algebraic sets."),
    method("-", PAIR, |call| fold(call, AlgebraicSet::difference))
        .doc("A - B", "The closure of the difference of algebraic sets."),
    method("isSubset", PAIR, |call| sets(call).map(|sets| sets[0].is_subset(sets[1]).into()))
        .doc("isSubset(A, B)", "Whether the algebraic set A lies inside B."),
    method("==", PAIR, |call| sets(call).map(|sets| (sets[0].is_subset(sets[1]) && sets[1].is_subset(sets[0])).into()))
        .doc("A == B", "Whether two algebraic sets have the same points."),
];

/// An algebraic set in the flat ring of `ring`.
struct Unmixed {
    ring: PolynomialRing,
    set: AlgebraicSet,
}

impl Object for Unmixed {
    fn class(&self) -> &'static Class {
        &ALGEBRAIC_SET
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        out.push(match self.set.chains().len() {
            0 => "empty algebraic set",
            1 => "algebraic set of the chain ",
            _ => "algebraic set of the chains ",
        })?;
        for (index, chain) in self.set.chains().iter().enumerate() {
            out.push(if index == 0 { "" } else { ", " })?;
            write_chain(out, &self.ring, chain)?;
        }
        Ok(())
    }

    fn external(&self, out: &mut Printer) -> Outcome<()> {
        out.push("algebraicSet ")?;
        out.value(&ideal_value(&self.ring, &self.set.ideal()))
    }
}

fn own<'a>(call: &Call<'a>) -> Outcome<&'a Unmixed> {
    call.argument()?.object(&ALGEBRAIC_SET)
}

/// All the arguments, which must share a ring.
fn sets<'a>(call: &Call<'a>) -> Outcome<Vec<&'a AlgebraicSet>> {
    let first = (&own(call)?.ring, call.argument()?);
    let read = |argument: Argument<'a>| {
        let Unmixed { ring, set } = argument.object(&ALGEBRAIC_SET)?;
        require_same(call, first, (ring, argument)).map(|()| set)
    };
    call.all().map(read).collect()
}

fn fold(call: &Call, combine: fn(&AlgebraicSet, &AlgebraicSet) -> AlgebraicSet) -> Outcome {
    let sets = sets(call)?;
    let set = sets[1..].iter().fold(sets[0].clone(), |total, next| combine(&total, next));
    Ok(Value::object(Unmixed { ring: own(call)?.ring.clone(), set }))
}
