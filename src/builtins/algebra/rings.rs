//! Making rings: polynomial rings, quotients, copies, tensor products and flattenings.

use super::arguments::variable_index;
use super::ring_options::{self, RingOptions};
use crate::builtins::prelude::*;
use crate::ideal::Ideal;
use crate::interp::Indexed;
use crate::poly::grading::{self, Degree};
use crate::poly::{MonomialOrder, Polynomial, PolynomialRing, Ring, RingMap};
use rustc_hash::FxHashSet;
use std::rc::Rc;

pub static BUILTINS: &[Builtin] = &[
    class(Class::POLYNOMIAL_RING).help("The class of rings such as QQ[x,y]."),
    class(Class::QUOTIENT_RING).help("The class of rings such as R/I and ZZ/7."),
    method("SPACE", "Ring, Array", polynomial_ring)
        .doc("k[x, y, options]", "A new polynomial ring, whose variables are assigned at once.")
        .example("R = QQ[x,y, MonomialOrder => Lex]; (y^2 + x)^2", "x^2+2*x*y^2+y^4"),
    method("/", "Ring, Ideal|RingElement|Number|VisibleList|Module", quotient)
        .doc(
            "R/I, R/f, ZZ/p",
            "The quotient ring. Assigning it to a global, or `use`, assigns its variables.",
        )
        .example("Q = QQ[x]/(x^2 + 1); (1 + x)^2", "2*x"),
    method("use", "Ring", |call| {
        let ring = call.argument()?;
        call.use_ring(ring.ring()?).map(|()| ring.into())
    })
    .doc("use R", "Makes the names of R's variables stand for them again.")
    .example("R = QQ[x]; S = ZZ/2[x]; use R; ring x", "R"),
    method("newRing", "Ring", new_ring)
        .options(ring_options::KEYS)
        .doc("newRing(R, options)", "A copy of R with other variables, degrees or order.")
        .example("R = QQ[x,y]; S = newRing(R, MonomialOrder => Lex); y^2 + x", "x+y^2"),
    method("**", "Ring, Ring", tensor_product)
        .doc("R ** S", "The ring with the variables and the relations of both.")
        .example("gens(QQ[s] ** QQ[u,v])", "{s, u, v}"),
    method("flattenRing", "Ring|Ideal", flatten)
        .options(&["Result", "CoefficientRing"])
        .doc(
            "(S, f) = flattenRing R",
            "A tower as one quotient of a polynomial ring, with the map to it.",
        )
        .example("gens first flattenRing(QQ[a][x])", "{x, a}"),
];

impl Interpreter {
    /// A new ring in grevlex order, whose variables are not assigned.
    pub fn fresh_ring(&self, coefficients: Ring, names: &[&str]) -> PolynomialRing {
        let names = names.iter().map(|name| name.to_string()).collect::<Vec<_>>();
        let order = MonomialOrder::grevlex(names.len());
        PolynomialRing::new(coefficients, names, order)
    }

    /// A new ring on these symbols and indexed variables, which are not assigned.
    pub(super) fn declare_ring(
        &self,
        coefficients: &Ring,
        symbols: Vec<Value>,
        order: MonomialOrder,
        degrees: Vec<Degree>,
    ) -> Outcome<PolynomialRing> {
        let names = symbols.iter().map(|symbol| self.text(symbol)).collect::<Outcome<_>>()?;
        let ring = PolynomialRing::graded(coefficients.clone(), names, order, degrees);
        self.declare_variables(&ring, symbols);
        Ok(ring)
    }

    /// The symbol or indexed variable behind a variable of a ring.
    pub(super) fn symbol_behind(&self, value: &Value) -> Option<Value> {
        let Value::Element(element) = value else { return None };
        let ring = element.ring();
        // Relations may make two variables equal, but each name holds its own copy.
        let holds = |symbol: &&Value| matches!(held_by(symbol), Value::Element(own) if Rc::ptr_eq(&own, element));
        if let Some(quotient) = ring.variable_ring().filter(|ring| !ring.relations().is_empty())
            && let Some(symbol) = self.variable_symbols(quotient).iter().find(holds)
        {
            return Some(symbol.clone());
        }
        let polynomial = Ring::from(ring.variable_ring()?.clone()).lift(element)?;
        let polynomial = polynomial.as_polynomial()?;
        match variable_index(polynomial) {
            Some(index) => Some(self.variable_symbols(polynomial.ring())[index].clone()),
            None => self.symbol_behind(
                &polynomial.is_constant().then(|| polynomial.lead_coefficient())?.into(),
            ),
        }
    }
}

/// The value of a symbol or an indexed variable.
fn held_by(name: &Value) -> Value {
    match (name, name.downcast::<Indexed>()) {
        (Value::Symbol(symbol), _) => symbol.value(),
        (_, Some(Indexed { base, index })) => base.indexed(index),
        _ => Value::Null,
    }
}

fn polynomial_ring(call: &Call) -> Outcome {
    let [coefficients, brackets] = call.arguments()?;
    let ring = declared_ring(call, coefficients.ring()?, brackets)?.into();
    call.use_ring(&ring)?;
    Ok(ring.into())
}

/// The ring that the items between brackets describe. Its variables are not assigned.
pub(super) fn declared_ring(
    call: &Call,
    coefficients: &Ring,
    brackets: Argument,
) -> Outcome<PolynomialRing> {
    let items = brackets.spliced().into_iter().flat_map(Argument::spliced);
    let (options, variables): (Vec<_>, Vec<_>) = items.partition(|item| item.as_option().is_some());
    let options = RingOptions::read(&options)?;
    let symbols = match options.get("Variables") {
        Some(setting) => declared_symbols(call, setting, &options)?,
        None => symbols(call, &variables)?,
    };
    let degrees = options.degrees(symbols.len())?.unwrap_or_else(|| vec![vec![1]; symbols.len()]);
    let order = options.order(&degrees)?;
    call.declare_ring(coefficients, symbols, order, degrees)
}

/// The symbols that `Variables => n` or `Variables => list` asks for.
fn declared_symbols(call: &Call, setting: Argument, options: &RingOptions) -> Outcome<Vec<Value>> {
    if setting.as_integer().is_none() {
        return symbols(call, &setting.spliced());
    }
    let base = match options.get("VariableBaseName") {
        Some(name) => {
            name.as_str().map_or_else(|| name.symbol().cloned(), |name| Ok(call.global(name)))?
        }
        None => call.global("p"),
    };
    check_count(call, setting.count()?)?;
    Ok((0..setting.count()?)
        .map(|index| Indexed { base: base.clone(), index: index.into() }.into())
        .collect())
}

fn check_count(call: &Call, count: usize) -> Outcome<()> {
    if count > PolynomialRing::MAX_VARIABLES {
        return Err(call.error(format!(
            "a ring may have at most {} variables",
            PolynomialRing::MAX_VARIABLES
        )));
    }
    Ok(())
}

fn symbols(call: &Call, items: &[Argument]) -> Outcome<Vec<Value>> {
    check_count(call, items.len())?;
    let symbols =
        items.iter().map(|&item| variable_symbol(call, item)).collect::<Outcome<Vec<_>>>()?;
    let mut seen = FxHashSet::default();
    for (symbol, item) in symbols.iter().zip(items) {
        let name = call.text(symbol)?;
        if !seen.insert(name.clone()) {
            return Err(item.error(format!("the variable {name} is listed twice")));
        }
    }
    Ok(symbols)
}

/// What an item between a ring's brackets names.
pub(super) fn variable_symbol(call: &Call, item: Argument) -> Outcome<Value> {
    match item.value {
        Value::Symbol(_) => Ok(item.into()),
        Value::String(name) if crate::syntax::is_name(name) => Ok(call.global(name).into()),
        _ if item.is(&class::INDEXED_VARIABLE) => Ok(item.into()),
        _ => call.symbol_behind(&item).ok_or_else(|| {
            item.error(format!("{} cannot be a variable of a ring", call.brief(&item)))
                .note("the names between the brackets are evaluated, and one of them already has a value")
                .hint("if t has a value, `t = symbol t` frees the name")
        }),
    }
}

fn quotient(call: &Call) -> Outcome {
    let [ring, divisor] = call.arguments()?;
    let ring = ring.ring()?;
    if let (Ring::Integers, Some(modulus)) = (ring, divisor.as_integer()) {
        return super::fields::integers_modulo(call, &modulus.abs()).map(Value::from);
    }
    let generators = call.generators_in(divisor, ring)?;
    match ring {
        Ring::Polynomials(ring) => Ok(quotient_ring(&call.ideal_in(divisor, ring)?).into()),
        Ring::Integers => {
            super::fields::integers_modulo(call, &super::ideals::integer_gcd(&generators))
                .map(Value::from)
        }
        _ if generators.iter().all(|generator| generator.is_zero()) => Ok(ring.clone().into()),
        _ => Err(divisor.error("a field has no quotient but itself and zero")),
    }
}

/// The quotient by an ideal, which is the ring itself if that is zero.
fn quotient_ring(ideal: &Ideal) -> PolynomialRing {
    if ideal.is_zero() { ideal.ring().clone() } else { ideal.quotient_ring() }
}

/// The polynomial ring that was divided, and all that it was divided by, as its own elements.
pub(super) fn unwrap_quotients(ring: &PolynomialRing) -> (PolynomialRing, Vec<Polynomial>) {
    let Some((ambient, generators)) = ring.presentation() else {
        return (ring.clone(), Vec::new());
    };
    let (free, mut relations) = unwrap_quotients(ambient);
    relations.extend(generators.iter().map(|generator| generator.read_in(&free)));
    (free, relations)
}

fn new_ring(call: &Call) -> Outcome {
    let (old, relations) = unwrap_quotients(call.argument()?.polynomial_ring()?);
    let (options, count) = (RingOptions::of_call(call), old.variable_count());
    let symbols = match options.get("Variables") {
        Some(setting) => declared_symbols(call, setting, &options)?,
        None => call.variable_symbols(&old).to_vec(),
    };
    if symbols.len() != count {
        return Err(call.error(format!("expected {count} variables, found {}", symbols.len())));
    }
    let degrees = options.degrees(count)?.unwrap_or_else(|| old.degrees().to_vec());
    let is_default =
        *old.order() == MonomialOrder::weighted_grevlex(&grading::order_weights(old.degrees()));
    let keeps_order =
        !is_default && options.get("MonomialOrder").or(options.get("Weights")).is_none();
    let order = if keeps_order { old.order().clone() } else { options.order(&degrees)? };
    let ring = call.declare_ring(old.coefficients(), symbols, order, degrees)?;
    let relations = relations.iter().map(|relation| relation.reorder(&ring)).collect();
    Ok(quotient_ring(&Ideal::new(&ring, relations)).into())
}

fn tensor_product(call: &Call) -> Outcome {
    let [left, right] = call.arguments()?;
    let (first, first_relations) = unwrap_quotients(left.polynomial_ring()?);
    let (second, second_relations) = unwrap_quotients(right.polynomial_ring()?);
    call.check_same_ring((first.coefficients(), left), (second.coefficients(), right))?;
    let zeros = |ring: &PolynomialRing| vec![0; ring.degrees().first().map_or(1, Vec::len)];
    let degrees = (first.degrees().iter().map(|degree| [degree.clone(), zeros(&second)].concat()))
        .chain(second.degrees().iter().map(|degree| [zeros(&first), degree.clone()].concat()));
    let symbols = [call.variable_symbols(&first), call.variable_symbols(&second)].concat();
    let order = first.order().clone().then(second.order());
    let ring = call.declare_ring(first.coefficients(), symbols, order, degrees.collect())?;
    let relations = (first_relations.iter().map(|relation| relation.reorder(&ring))).chain(
        second_relations
            .iter()
            .map(|relation| relation.renumber(&ring, |index| index + first.variable_count())),
    );
    Ok(quotient_ring(&Ideal::new(&ring, relations.collect())).into())
}

fn flatten(call: &Call) -> Outcome {
    let argument = call.argument()?;
    let tower = super::containers::ring_of(argument)?;
    let floor = call.option("CoefficientRing").map(Argument::ring).transpose()?;
    if let Some((floor, ring)) = floor.zip(tower.as_polynomials())
        && ![ring.coefficients(), ring.flat().coefficients()].contains(&floor)
    {
        return Err(
            call.error("the CoefficientRing must be the ring's own, or the first field below it")
        );
    }
    let (flat, map) = match tower
        .as_polynomials()
        .filter(|ring| floor.unwrap_or(ring.flat().coefficients()) != ring.coefficients())
    {
        Some(ring) => {
            let levels = tower.tower().filter_map(|level| level.as_polynomials().cloned());
            let symbols = levels.flat_map(|level| call.variable_symbols(&level).to_vec());
            let (flat, degrees) = (ring.flat(), ring.grading().degrees.into_owned());
            let symbols = symbols.take(flat.variable_count()).collect();
            let free =
                call.declare_ring(flat.coefficients(), symbols, flat.order().clone(), degrees)?;
            let relations = ring.relations().iter().map(|relation| relation.reorder(&free));
            let flat = Ring::from(quotient_ring(&Ideal::new(&free, relations.collect())));
            (flat.clone(), RingMap::new(tower.clone(), flat.clone(), flat.generators()))
        }
        None => (tower.clone(), RingMap::by_name(tower.clone(), tower.clone())),
    };
    let result =
        if argument.as_ring().is_some() { flat.into() } else { call.apply_map(&map, argument)? };
    let inverse = RingMap::by_name(map.target().clone(), tower);
    match call.option("Result").map_or(Ok(2), Argument::count)? {
        1 => Ok(result),
        2 => Ok(Value::pair(result, map)),
        3 => Ok(Value::sequence([result, map.into(), inverse.into()])),
        _ => Err(call
            .error("Result is 1, 2 or 3: the ring, with the map to it, and with its inverse too")),
    }
}
