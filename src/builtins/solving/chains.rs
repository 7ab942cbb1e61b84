//! Pseudo-division, triangular sets and the decomposition of a system into them.

use std::hash::{Hash, Hasher};

use super::arguments::{flat_variables, free_ideal, ideal_value, list_in, require_free};
use crate::builtins::prelude::*;
use crate::control;
use crate::ideal::Ideal;
use crate::poly::{Polynomial, PolynomialRing, Ring};
use crate::triangular::{Chain, NoChain, characteristic_set, main_variable, triangularize};

static TRIANGULAR_SET: Class = Class::new("TriangularSet", "a triangular set", &class::THING);

pub static BUILTINS: &[Builtin] = &[
    class(&TRIANGULAR_SET).help("The class of chains: polynomials whose main variables differ."),
    method("pseudoDivide", "RingElement|Number, RingElement|Number, RingElement", pseudo_divide)
        .doc("pseudoDivide(f, g, x)", "The sequence (m, q, r) with c^m*f == q*g + r, where c leads g in x, r has lower degree in x than g, and m is max(deg f - deg g + 1, 0).")
        .example("QQ[y,x]; pseudoDivide(y^2 + 1, x*y - 1, y)", "(2,y*x+1,x^2+1)"),
    method("triangularSet", "List|Ideal|Matrix|RingElement", triangular_set)
        .doc("triangularSet L", "The chain of these polynomials. The main variable of each is the earliest that occurs in it, and no two may share one.")
        .example("QQ[y,x]; triangularSet {x*y - 1, x^2 - 2}", "triangularSet {x^2-2, y*x-1}"),
    method("generators", "TriangularSet", |call| own(call).map(|set| list_in(&set.ring, &set.chain.members())))
        .doc("gens T", "The members of a chain, as a list from the last main variable to the first."),
    method("initials", "TriangularSet", |call| own(call).map(|set| list_in(&set.ring, &set.chain.initials())))
        .doc("initials T", "The leading coefficient of each member of a chain in its main variable.")
        .example("QQ[y,x]; initials triangularSet {x*y - 1, x^2 - 2}", "{1, x}"),
    method("dim", "TriangularSet", |call| Ok(own(call)?.chain.dimension().into()))
        .doc("dim T", "The number of variables less the length of a chain."),
    method("ring", "TriangularSet", |call| Ok(Ring::from(own(call)?.ring.clone()).into()))
        .doc("ring T", "The ring of the members of a chain."),
    method("ideal", "TriangularSet", |call| call.call("ideal", &[own(call).map(TriangularSet::generators)?]))
        .doc("ideal T", "The ideal that the members of a chain generate."),
    method("==", "TriangularSet, TriangularSet", |call| Ok((call.values[0] == call.values[1]).into()))
        .doc("T == U", "Whether two chains have the same members."),
    method("%", "RingElement|ZZ|QQ, TriangularSet", |call| {
        let (f, set) = polynomial_and_chain(call)?;
        Ok(set.ring.unflatten(&set.chain.remainder(&f)).into())
    })
    .doc("f % T", "The remainder of pseudo-division by each member of a chain, from the first main variable to the last."),
    method("saturate", "TriangularSet", |call| own(call).map(|set| ideal_value(&set.ring, set.chain.saturated_ideal())))
        .doc("saturate T", "The ideal of a chain, saturated by its initials."),
    method("isRegularChain", "TriangularSet", |call| Ok(own(call)?.chain.is_regular().into()))
        .doc("isRegularChain T", "Whether no initial is a zero-divisor modulo the saturated ideal of the members below it.")
        .example("QQ[y,x]; isRegularChain triangularSet {x^2 - x, x*y - 1}", "false"),
    method("characteristicSet", "List|Ideal|Matrix|RingElement", |call| {
        let ideal = free_ideal(call, call.argument()?)?;
        Ok(TriangularSet::value(ideal.ring(), characteristic_set(ideal.ring().flat(), &ideal.flat_generators())))
    })
    .doc("characteristicSet L", "A chain in the ideal of L by which every member of L has remainder 0, by the process of Ritt and Wu. It is {1} if the process meets a constant.")
    .example("QQ[y,x]; gens characteristicSet {x*y - 1, x^2 + y^2 - 4}", "{x^4-4*x^2+1, y*x-1}"),
    method("triangularize", "List|Ideal|Matrix|RingElement", |call| {
        let ideal = free_ideal(call, call.argument()?)?;
        Ok(TriangularSet::list(ideal.ring(), triangularize(&ideal)))
    })
    .doc("triangularize I", "A list of regular chains whose zeros, away from their initials, are together exactly those of I.")
    .example("QQ[x,a,b]; apply(triangularize {a*x - b}, gens)", "{{x*a-b}, {b, a}}"),
    method("pseudoInverse", "RingElement|ZZ|QQ, TriangularSet", pseudo_inverse)
        .doc("pseudoInverse(f, T)", "For a regular chain, (g, r) such that r is nonzero and free of main variables, and g*f - r has remainder 0.")
        .example("QQ[x,u]; pseudoInverse(x + 1, triangularSet {x^2 - u})", "(x-1,u-1)"),
    method("split", "RingElement|ZZ|QQ, TriangularSet", split)
        .doc("split(f, T)", "Shares out the components of a squarefree regular chain: (the chains on which f vanishes, those on which it is no zero-divisor).")
        .example("QQ[x]; split(x^2 - 1, triangularSet {x^3 - x})", "({triangularSet {x^2-1}},{triangularSet {x}})"),
];

/// A chain in the flat ring of `ring`.
pub struct TriangularSet {
    ring: PolynomialRing,
    chain: Chain,
}

impl TriangularSet {
    fn value(ring: &PolynomialRing, chain: Chain) -> Value {
        Value::object(TriangularSet { ring: ring.clone(), chain })
    }

    pub fn list(ring: &PolynomialRing, chains: Vec<Chain>) -> Value {
        Value::list(chains.into_iter().map(|chain| TriangularSet::value(ring, chain)))
    }

    /// A list that keeps its ring even if the chain is empty.
    fn generators(&self) -> Value {
        let members = self.chain.members();
        if members.is_empty() { self.ring.zero().into() } else { list_in(&self.ring, &members) }
    }
}

/// Writes the members of a chain in braces.
pub fn write_chain(out: &mut Printer, ring: &PolynomialRing, chain: &Chain) -> Outcome<()> {
    out.value(&list_in(ring, &chain.members()))
}

impl Object for TriangularSet {
    fn class(&self) -> &'static Class {
        &TRIANGULAR_SET
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        out.push("triangularSet ")?;
        write_chain(out, &self.ring, &self.chain)
    }

    /// `triangularSet` accepts neither the empty chain nor the contradictory one.
    fn external(&self, out: &mut Printer) -> Outcome<()> {
        let members = self.chain.members();
        if members.iter().any(|member| !member.is_constant()) {
            return self.write(out);
        }
        out.push("characteristicSet ")?;
        out.value(&Ideal::new(&self.ring, vec![self.ring.one(); members.len()]).into())
    }

    fn tex(&self, out: &mut Printer) -> Outcome<()> {
        write_chain(out, &self.ring, &self.chain)
    }

    fn same(&self, other: &dyn Object) -> bool {
        other
            .downcast::<TriangularSet>()
            .is_some_and(|other| self.ring == other.ring && self.chain == other.chain)
    }

    fn hash_into(&self, mut state: &mut dyn Hasher) {
        self.chain.members().hash(&mut state);
    }
}

fn own<'a>(call: &Call<'a>) -> Outcome<&'a TriangularSet> {
    call.argument()?.object(&TRIANGULAR_SET)
}

/// The polynomial comes in the flat ring.
fn polynomial_and_chain<'a>(call: &Call<'a>) -> Outcome<(Polynomial, &'a TriangularSet)> {
    let [f, set] = call.arguments()?;
    let set: &TriangularSet = set.object(&TRIANGULAR_SET)?;
    Ok((call.polynomial_in(f, &set.ring)?.flatten(), set))
}

fn pseudo_divide(call: &Call) -> Outcome {
    let [_, divisor, variable] = call.arguments()?;
    let (ring, polynomials) = call.polynomials(call.all())?;
    let variable = flat_variables(call, variable, &ring)?[0];
    let (f, g) = (polynomials[0].flatten(), polynomials[1].flatten());
    if g.is_zero() {
        return Err(divisor.error("division by zero"));
    }
    let name = &ring.flat().names()[variable];
    control::explain(|| format!("in {name}, the divisor {g} leads with {}", g.lead_in(variable)));
    let division = f.pseudo_divide(&g, variable);
    let [quotient, remainder] =
        [division.quotient, division.remainder].map(|part| ring.unflatten(&part));
    control::explain(|| {
        format!(
            "so ({})^{} * ({f}) = ({quotient}) * ({g}) + ({remainder})",
            g.lead_in(variable),
            division.exponent
        )
    });
    Ok(Value::sequence([
        Value::from(i64::from(division.exponent)),
        quotient.into(),
        remainder.into(),
    ]))
}

fn triangular_set(call: &Call) -> Outcome {
    let argument = call.argument()?;
    let ideal = call.ideal(argument)?;
    let ring = ideal.ring();
    require_free(call, argument, ring)?;
    let members: Vec<Polynomial> = ideal.generators().iter().map(Polynomial::flatten).collect();
    let brief = |position: usize| call.brief(&ideal.generators()[position].clone().into());
    let chain = Chain::new(ring.flat(), &members).map_err(|fault| {
        let reason = match fault {
            NoChain::Constant(position) => {
                format!("the constant {} has no main variable", brief(position))
            }
            NoChain::SameMainVariable(first, second) => {
                let name =
                    main_variable(&members[first]).map_or("", |main| &ring.flat().names()[main]);
                format!("{} and {} both have the main variable {name}", brief(first), brief(second))
            }
        };
        argument
            .error(format!("this list is no chain: {reason}"))
            .hint("`characteristicSet` and `triangularize` make chains from any list")
    })?;
    Ok(TriangularSet::value(ring, chain))
}

fn require_regular(call: &Call, set: &TriangularSet) -> Outcome<()> {
    if set.chain.is_regular() {
        return Ok(());
    }
    let [_, argument] = call.arguments()?;
    Err(argument
        .error(
            "this chain is not regular: an initial vanishes on a component of the members below it",
        )
        .hint("`triangularize gens T` gives regular chains"))
}

fn pseudo_inverse(call: &Call) -> Outcome {
    let (f, set) = polynomial_and_chain(call)?;
    require_regular(call, set)?;
    let Some((inverse, product)) = set.chain.pseudo_inverse(&f) else {
        return Err(call
            .argument()?
            .error(
                "this polynomial is a zero-divisor modulo the chain, so it has no pseudo-inverse",
            )
            .hint("`split(f, T)` separates the components on which it vanishes from the others"));
    };
    Ok(Value::pair(set.ring.unflatten(&inverse), set.ring.unflatten(&product)))
}

fn split(call: &Call) -> Outcome {
    let (f, set) = polynomial_and_chain(call)?;
    require_regular(call, set)?;
    if !set.chain.is_squarefree() {
        let [_, argument] = call.arguments()?;
        return Err(argument
            .error("this chain is not squarefree: a member has a repeated root")
            .hint("`components algebraicSet saturate T` gives squarefree regular chains"));
    }
    let (vanishing, regular) = set.chain.split(&f);
    Ok(Value::pair(
        TriangularSet::list(&set.ring, vanishing),
        TriangularSet::list(&set.ring, regular),
    ))
}
