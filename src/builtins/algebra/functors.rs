//! Homology, Hom, Ext and Tor.

use super::complexes::CHAIN_COMPLEX;
use super::matrices::SCRIPTED_FUNCTOR;
use crate::builtins::prelude::*;
use crate::module::{Complex, Map, Module};

const PAIR: &str = "Module|Ideal|Ring, Module|Ideal|Ring";

pub static BUILTINS: &[Builtin] = &[
    method("homology", "ZZ, ChainComplex", |call| {
        let [place, complex] = call.arguments()?;
        Ok(complex.object::<Complex>(&CHAIN_COMPLEX)?.homology(place.small()?).into())
    })
    .doc("HH_i C, homology(i, C)", "The homology in place i.")
    .example("QQ[x,y]; HH_1 res ideal(x, y) == 0", "true"),
    method("homology", "Matrix, Matrix", |call| {
        let (outgoing, incoming) = call.map_pair()?;
        let fits = outgoing.matrix().column_count() == incoming.matrix().row_count();
        if !fits || !outgoing.after(&incoming).image().is_zero() {
            return Err(call.error("the product of the two maps must be zero"));
        }
        Ok(outgoing.homology(&incoming).into())
    })
    .doc("homology(g, f)", "The kernel of g modulo the image of f."),
    method("Hom", PAIR, |call| {
        call.module_pair().map(|(source, target)| source.homomorphisms(&target).into())
    })
    .doc("Hom(M, N)", "The module of homomorphisms.")
    .example("R = QQ[x]; Hom(coker matrix {{x}}, R) == 0", "true"),
    method("dual", "Module", |call| {
        let module = call.module(call.argument()?)?;
        Ok(module.homomorphisms(&Module::free(module.ring(), 1)).into())
    })
    .doc("dual M", "Hom(M, R).")
    .example("R = QQ[x]; degrees dual R^{-1}", "{{-1}}"),
    method("dual", "Matrix|ChainComplex", |call| {
        call.call("Hom", &[call.values[0].clone(), super::ring_of(call.argument()?)?.into()])
    })
    .doc("dual f, dual C", "Hom(f, R), which for free modules is the transpose."),
    method("Hom", "Matrix, Module|Ideal|Ring", |call| {
        Ok(call.argument()?.map()?.precomposition(&call.module_pair()?.1).into())
    })
    .doc("Hom(f, N)", "The map on homomorphisms into N."),
    method("Hom", "Module|Ideal|Ring, Matrix", |call| {
        let [_, map] = call.arguments()?;
        Ok(map.map()?.postcomposition(&call.module_pair()?.0).into())
    })
    .doc("Hom(M, f)", "The map on homomorphisms from M."),
    method("Hom", "ChainComplex, Module|Ideal|Ring", |call| {
        let (complex, module) = super::complexes::complex_and_module(call, 0, 1)?;
        Ok(Value::object(complex.homomorphisms(&module)))
    })
    .doc("Hom(C, N)", "The complex of homomorphisms into N, in the opposite places."),
    method("inducedMap", "Module|Nothing, Module|Nothing, Matrix?", induced_map)
        .options(&["Verify"])
        .doc(
            "inducedMap(N, M), inducedMap(N, M, f)",
            "The map from M to N that the identity of their ambient module, or f, gives.",
        )
        .example(
            "R = QQ[x]; inducedMap(image matrix {{x}}, image matrix {{x^3}})",
            "matrix {{x^2}}",
        ),
    constant("HH", || Functor::value("HH")).help("HH_i C is the homology of a complex in place i."),
    constant("Ext", || Functor::value("Ext")).help("Ext^i(M, N) is the module of extensions."),
    constant("Tor", || Functor::value("Tor")).help("Tor_i(M, N) is the torsion module."),
    method("_", "ScriptedFunctor, ZZ", |call| with_index(call, &["HH", "Tor"], false))
        .doc("HH_i, Tor_i", "The functor in place i."),
    method("^", "ScriptedFunctor, ZZ", |call| with_index(call, &["Ext", "HH"], true))
        .doc("Ext^i, HH^i", "The functor in place i; HH^i is HH_(-i)."),
    method("SPACE", "ScriptedFunctor, Thing", apply_functor)
        .doc("Ext^i(M, N)", "Applies HH_i, Ext^i or Tor_i."),
];

/// One of the names that take a subscript or a superscript, perhaps with it.
pub(super) struct Functor {
    pub name: &'static str,
    index: Option<i64>,
}

impl Functor {
    pub fn value(name: &'static str) -> Value {
        Value::object(Functor { name, index: None })
    }
}

fn with_index(call: &Call, names: &[&str], is_upper: bool) -> Outcome {
    let [functor, index] = call.arguments()?;
    match functor.object::<Functor>(&SCRIPTED_FUNCTOR)? {
        Functor { name, index: None } if names.contains(name) => {
            let sign = if is_upper && *name == "HH" { -1 } else { 1 };
            Ok(Value::object(Functor { name, index: Some(index.small()?.saturating_mul(sign)) }))
        }
        _ => Err(call.error("the forms are HH_i, HH^i, Tor_i, Ext^i and id_M")),
    }
}

fn apply_functor(call: &Call) -> Outcome {
    let [functor, operand] = call.arguments()?;
    let Functor { name, index } = *functor.object(&SCRIPTED_FUNCTOR)?;
    if let ("HH", None, Some(complex)) = (name, index, operand.downcast::<Complex>()) {
        return Ok(Value::object(Complex::from_fn(complex.places(), |place| {
            Map::zero(&complex.homology(place - 1), &complex.homology(place))
        })));
    }
    let Some(index) = index else {
        return Err(functor.error("this needs an index: HH_i C, Tor_i(M, N), Ext^i(M, N) or id_M"));
    };
    if name == "HH" {
        return Ok(operand.object::<Complex>(&CHAIN_COMPLEX)?.homology(index).into());
    }
    let Some([first, second]) = operand.as_sequence() else {
        return Err(operand.expected("two modules"));
    };
    let (left, right) = (call.module(operand.with(first))?, call.module(operand.with(second))?);
    call.check_same_ring((left.ring(), operand), (right.ring(), operand))?;
    Ok(match usize::try_from(index) {
        Ok(index) if name == "Ext" => left.ext(index, &right).into(),
        Ok(index) => left.tor(index, &right).into(),
        Err(_) => Module::free(left.ring(), 0).into(),
    })
}

fn induced_map(call: &Call) -> Outcome {
    let [target, source] = call.arguments()?;
    let map = call
        .get(2)
        .map_or_else(|| Ok(Map::identity(&call.module(source)?.ambient())), Argument::map)?;
    let side = |given: Argument, own: &Module| {
        let module = if given.is_null() { own.clone() } else { call.module(given)? };
        call.check_same_ring((module.ring(), given), (own.ring(), source))?;
        let fits = module.ambient_degrees().len() == own.ambient_degrees().len();
        fits.then_some(module)
            .ok_or_else(|| given.error("this module lies in a free module of another rank"))
    };
    let (target, source) = (side(target, map.target())?, side(source, map.source())?);
    let image =
        |columns: &_| map.target().combine(&(map.matrix() * &map.source().cofactors(columns)));
    let is_defined = map.source().contains(&source.generators())
        && target.contains(&image(&source.generators()))
        && target.relation_module().contains(&image(&source.relations()));
    if !is_defined {
        return Err(call.error("no map is induced: a generator or a relation of the source does not go to one of the target"));
    }
    Ok(map.restricted(&target, &source).into())
}

impl Object for Functor {
    fn class(&self) -> &'static Class {
        &SCRIPTED_FUNCTOR
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        out.push(self.name)?;
        self.index.map_or(Ok(()), |index| {
            write!(out, "{}{index}", if self.name == "Ext" { '^' } else { '_' })
        })
    }
}
