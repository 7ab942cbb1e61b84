//! Resolutions and other chain complexes, homology, Hom, Ext and Tor.

use super::IDEAL;
use super::matrices::SCRIPTED_FUNCTOR;
use crate::builtins::prelude::*;
use crate::module::{Complex, Module};

pub static CHAIN_COMPLEX: Class = Class::new("ChainComplex", "a chain complex", &class::THING);
static DIFFERENTIAL: Class =
    Class::new("ChainComplexMap", "the differential of a complex", &class::THING);

const PAIR: &str = "Module|Ideal|Ring, Module|Ideal|Ring";

pub static BUILTINS: &[Builtin] = &[
    class(&CHAIN_COMPLEX).help("The class of chain complexes, such as resolutions."),
    class(&DIFFERENTIAL).help("The class of C.dd."),
    symbol("dd").help("C.dd_i is the map from C_i to C_(i-1)."),
    symbol("LengthLimit").help("The most maps that a resolution is to have."),
    method("resolution", "Module|Ideal", |call| {
        resolution(call, call.argument()?).map(Value::object)
    })
    .options(&["LengthLimit", "Strategy"])
    .doc(
        "res M, res I",
        "A free resolution of M or of R/I, which is minimal if that is homogeneous.",
    )
    .example("QQ[x,y]; C = res ideal(x, y); apply(3, i -> rank C_i)", "{1, 2, 1}"),
    alias("res", "resolution"),
    method("chainComplex", "Matrix|VisibleList...", chain_complex)
        .doc("chainComplex(d1, d2, ...)", "The complex with these maps.")
        .example("QQ[x]; length chainComplex matrix {{x}}", "1"),
    method("_", "ChainComplex, ZZ", |call| {
        let [complex, place] = call.arguments()?;
        Ok(complex.object::<Complex>(&CHAIN_COMPLEX)?.module(place.small()?).into())
    })
    .doc("C_i", "The module in place i."),
    method(".", "ChainComplex, Symbol", |call| {
        let [complex, key] = call.arguments()?;
        let differential = Differential(complex.object::<Complex>(&CHAIN_COMPLEX)?.clone());
        if key.as_name() == Some("dd") {
            Ok(Value::object(differential))
        } else {
            Err(call.decline())
        }
    })
    .doc("C.dd", "The differential of a complex."),
    method("_", "ChainComplexMap, ZZ", |call| {
        let [differential, place] = call.arguments()?;
        Ok(differential
            .object::<Differential>(&DIFFERENTIAL)?
            .0
            .differential(place.small()?)
            .into())
    })
    .doc("C.dd_i", "The map from C_i to C_(i-1)."),
    method("length", "ChainComplex", |call| Ok(complex(call)?.length().into()))
        .doc("length C", "The last place with a module that is not zero.")
        .example("QQ[x,y]; length res ideal(x, y)", "2"),
    method("pdim", "Module", projective_dimension)
        .doc("pdim M", "The length of a minimal free resolution.")
        .example("R = QQ[x,y]; pdim coker vars R", "2"),
    method("**", "ChainComplex, Module", |call| {
        let [first, second] = call.arguments()?;
        let (complex, module) = (complex(call)?, call.module(second)?);
        call.check_same_ring((complex.ring(), first), (module.ring(), second))?;
        Ok(Value::object(complex.tensor(&module)))
    })
    .doc("C ** M", "The tensor product of a complex of free modules with M."),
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
    method("dual", "Matrix", |call| Ok(call.argument()?.map()?.transpose().into()))
        .doc("dual f", "The transpose."),
    constant("HH", || Functor::value("HH")).help("HH_i C is the homology of a complex in place i."),
    constant("Ext", || Functor::value("Ext")).help("Ext^i(M, N) is the module of extensions."),
    constant("Tor", || Functor::value("Tor")).help("Tor_i(M, N) is the torsion module."),
    method("_", "ScriptedFunctor, ZZ", |call| with_index(call, &["HH", "Tor"]))
        .doc("HH_i, Tor_i", "The functor in place i."),
    method("^", "ScriptedFunctor, ZZ", |call| with_index(call, &["Ext"]))
        .doc("Ext^i", "The functor in place i."),
    method("SPACE", "ScriptedFunctor, Thing", apply_functor)
        .doc("Ext^i(M, N)", "Applies HH_i, Ext^i or Tor_i."),
];

struct Differential(Complex);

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

fn complex<'a>(call: &Call<'a>) -> Outcome<&'a Complex> {
    call.argument()?.object(&CHAIN_COMPLEX)
}

/// Over a quotient ring a resolution may never end, so by default it stops where one over the
/// polynomial ring would have.
pub(super) fn resolution(call: &Call, argument: Argument) -> Outcome<Complex> {
    let mut module = call.module(argument)?;
    if argument.is(&IDEAL) {
        module = module.ambient().modulo(&module.generators());
    }
    let limit = call
        .option("LengthLimit")
        .filter(|limit| !limit.is(&class::INFINITE_NUMBER))
        .map(Argument::count);
    Ok(module.resolution(limit.transpose()?.unwrap_or(module.ring().tower_names().len() + 1)))
}

/// The whole resolution, where an answer depends on all of it.
pub(super) fn finite_resolution(call: &Call, module: &Module) -> Outcome<Complex> {
    let limit = module.ring().tower_names().len() + 2;
    let resolution = module.resolution(limit);
    if resolution.length() == limit {
        return Err(call
            .error("the resolution of this module does not end")
            .hint("see `res(M, LengthLimit => n)`"));
    }
    Ok(resolution)
}

fn projective_dimension(call: &Call) -> Outcome {
    Ok(finite_resolution(call, &call.module(call.argument()?)?)?.length().into())
}

fn chain_complex(call: &Call) -> Outcome {
    let arguments: Vec<Argument> = call.all().flat_map(Argument::spliced).collect();
    let maps = arguments.iter().map(|argument| argument.map()).collect::<Outcome<Vec<_>>>()?;
    for (pair, places) in maps.windows(2).zip(arguments.windows(2)) {
        call.check_same_ring((pair[0].ring(), places[0]), (pair[1].ring(), places[1]))?;
        if pair[0].matrix().column_count() != pair[1].matrix().row_count() {
            return Err(
                places[1].error("the target of this map is not the source of the one before")
            );
        }
    }
    let first =
        maps.first().ok_or_else(|| call.error("expected at least one matrix"))?.target().clone();
    Ok(Value::object(Complex::new(first, maps)))
}

fn with_index(call: &Call, names: &[&str]) -> Outcome {
    let [functor, index] = call.arguments()?;
    match functor.object::<Functor>(&SCRIPTED_FUNCTOR)? {
        Functor { name, index: None } if names.contains(name) => {
            Ok(Value::object(Functor { name, index: Some(index.small()?) }))
        }
        _ => Err(call
            .error("the forms are HH_i, Tor_i, Ext^i and id_M")
            .note("cohomology is not supported in alg")),
    }
}

fn apply_functor(call: &Call) -> Outcome {
    let [functor, operand] = call.arguments()?;
    let Functor { name, index: Some(index) } = *functor.object(&SCRIPTED_FUNCTOR)? else {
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

impl Object for Complex {
    fn class(&self) -> &'static Class {
        &CHAIN_COMPLEX
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        let modules: Vec<Value> =
            (0..=self.length() as i64).map(|place| self.module(place).into()).collect();
        let arrow = if out.style() == Style::Tex { " \\leftarrow " } else { " <-- " };
        out.joined("", &modules, arrow, &format!("{arrow}0"))
    }

    fn external(&self, out: &mut Printer) -> Outcome<()> {
        let maps: Vec<Value> = (1..=self.length().max(1) as i64)
            .map(|place| self.differential(place).into())
            .collect();
        out.joined("chainComplex {", &maps, ", ", "}")
    }

    fn tex(&self, out: &mut Printer) -> Outcome<()> {
        self.write(out)
    }
}

impl Object for Differential {
    fn class(&self) -> &'static Class {
        &DIFFERENTIAL
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        for place in 1..=self.0.length() as i64 {
            let separator = if out.is_nested() { ", " } else { "\n" };
            write!(out, "{}{place} => ", if place == 1 { "" } else { separator })?;
            out.value(&self.0.differential(place).into())?;
        }
        Ok(())
    }

    fn external(&self, out: &mut Printer) -> Outcome<()> {
        out.joined("(", &[Value::object(self.0.clone())], "", ").dd")
    }
}
