//! Resolutions and other chain complexes, homology, Hom, Ext and Tor.

use crate::builtins::prelude::*;
use crate::module::{Complex, Map, Module};

pub static CHAIN_COMPLEX: Class = Class::new("ChainComplex", "a chain complex", &class::THING);
static DIFFERENTIAL: Class =
    Class::new("ChainComplexMap", "the differential of a complex", &class::THING);

const MAX_SHIFT: u64 = 1 << 20;

pub static BUILTINS: &[Builtin] = &[
    class(&CHAIN_COMPLEX).help("The class of chain complexes, such as resolutions."),
    class(&DIFFERENTIAL).help("The class of C.dd."),
    symbol("dd").help("C.dd_i is the map from C_i to C_(i-1)."),
    symbol("LengthLimit").help("The most maps that a resolution is to have."),
    method("resolution", "Module|Ideal", |call| {
        resolution(call, call.argument()?).map(Value::object)
    })
    .options(&["LengthLimit", "Strategy", "FastNonminimal", "SortStrategy", "DegreeLimit"])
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
    method("#", "ChainComplex, ZZ", |call| call.operate(Operator::Subscript, call.values))
        .doc("C#i", "The same as C_i."),
    method(".", "ChainComplex, Symbol", |call| {
        let [complex, key] = call.arguments()?;
        let differential =
            Differential { complex: complex.object::<Complex>(&CHAIN_COMPLEX)?.clone(), power: 1 };
        if key.as_name() == Some("dd") {
            Ok(Value::object(differential))
        } else {
            Err(call.decline())
        }
    })
    .doc("C.dd", "The differential of a complex."),
    method("_", "ChainComplexMap, ZZ", |call| {
        let [differential, place] = call.arguments()?;
        Ok(differential.object::<Differential>(&DIFFERENTIAL)?.out_of(place.small()?).into())
    })
    .doc("C.dd_i", "The map from C_i to C_(i-1)."),
    method("length", "ChainComplex", |call| Ok(complex(call)?.length().into()))
        .doc("length C", "The last place with a module that is not zero.")
        .example("QQ[x,y]; length res ideal(x, y)", "2"),
    method("pdim", "Module", projective_dimension)
        .doc("pdim M", "The length of a minimal free resolution.")
        .example("R = QQ[x,y]; pdim coker vars R", "2"),
    method("**", "ChainComplex, Module", |call| {
        complex_and_module(call, 0, 1)
            .map(|(complex, module)| Value::object(complex.tensor(&module)))
    })
    .doc("C ** M", "The tensor product of a complex with a module."),
    method("**", "Module, ChainComplex", |call| {
        let ([module, origin], (complex, _)) = (call.arguments()?, complex_and_module(call, 1, 0)?);
        on_maps(complex, origin, |map| call.binary(Operator::Tensor, &module, &map))
    })
    .doc("M ** C", "The tensor product of a module with a complex."),
    method("**", "ChainComplex, Ring", |call| {
        on_maps(complex(call)?, call.argument()?, |map| {
            call.binary(Operator::Tensor, &map, &call.values[1])
        })
    })
    .doc("C ** S", "The same matrices over the ring S."),
    method("SPACE", "RingMap, ChainComplex", |call| {
        let [ring_map, complex] = call.arguments()?;
        on_maps(complex.object(&CHAIN_COMPLEX)?, complex, |map| {
            call.apply_map(ring_map.ring_map()?, complex.with(&map))
        })
    })
    .doc("phi C", "The complex of the images of the matrices."),
    method("**", "ChainComplex, ChainComplex", |call| {
        let (left, right) = complex_pair(call)?;
        if [left, right].iter().any(|side| side.places().any(|place| !side.module(place).is_free()))
        {
            return Err(call.error("expected two complexes of free modules"));
        }
        Ok(Value::object(left.tensor_complex(right)))
    })
    .doc("C ** D", "The tensor product of two complexes of free modules."),
    method("++", "ChainComplex, ChainComplex", |call| {
        complex_pair(call).map(|(left, right)| Value::object(left.direct_sum(right)))
    })
    .doc("C ++ D", "The direct sum of two complexes."),
    method("SPACE", "ChainComplex, Array", |call| {
        call.arguments().and_then(|[_, by]| Ok(Value::object(complex(call)?.shifted(shift(by)?))))
    })
    .doc("C[n]", "The complex whose module in place i is C_(i+n)."),
    method("minimalPresentation", "ChainComplex", |call| {
        on_maps(complex(call)?, call.argument()?, |map| call.call("prune", &[map]))
    })
    .doc("prune C", "The complex of the pruned modules."),
    method("min", "ChainComplex", |call| Ok((*complex(call)?.places().start()).into()))
        .doc("min C", "The lowest place of a complex."),
    method("max", "ChainComplex", |call| Ok((*complex(call)?.places().end()).into()))
        .doc("max C", "The highest place of a complex."),
    method("isHomogeneous", "ChainComplex", |call| {
        complex(call).map(|complex| {
            complex.places().all(|place| complex.differential(place).is_homogeneous()).into()
        })
    })
    .doc("isHomogeneous C", "Whether all maps of a complex are homogeneous."),
    method("==", "ChainComplex|ChainComplexMap, ZZ", is_zero)
        .doc("C == 0, C.dd^2 == 0", "Whether all modules, or all maps, are zero."),
    method("==", "ChainComplex, ChainComplex", |call| {
        let (left, right) = complex_pair(call)?;
        let agree = |place| {
            left.module(place) == right.module(place)
                && left.differential(place).matrix() == right.differential(place).matrix()
        };
        Ok(left.places().chain(right.places()).all(agree).into())
    })
    .doc("C == D", "Whether two complexes have the same modules and matrices."),
    method("^", "ChainComplexMap, ZZ", |call| {
        let [maps, exponent] = call.arguments()?;
        let (Differential { complex, power }, times @ 1..) =
            (differential(maps)?, exponent.small()?)
        else {
            return Err(exponent.expected("a positive exponent"));
        };
        Ok(Value::object(Differential {
            complex: complex.clone(),
            power: power.saturating_mul(times),
        }))
    })
    .doc("C.dd^2", "The differential applied twice."),
    method("*", "ChainComplexMap, ChainComplexMap", |call| {
        let [left, right] = call.arguments()?.map(differential);
        let (left, right) = (left?, right?);
        if !call
            .equal(&Value::object(left.complex.clone()), &Value::object(right.complex.clone()))?
        {
            return Err(call.error("these are the differentials of different complexes"));
        }
        Ok(Value::object(Differential {
            complex: left.complex.clone(),
            power: left.power.saturating_add(right.power),
        }))
    })
    .doc("C.dd * C.dd", "The differential applied twice."),
];

/// A positive power of the differential of a complex.
struct Differential {
    complex: Complex,
    power: i64,
}

impl Differential {
    fn out_of(&self, place: i64) -> Map {
        let complex = &self.complex;
        let target = place.saturating_sub(self.power);
        if !complex.places().contains(&place) || !complex.places().contains(&target) {
            return Map::zero(&complex.module(target), &complex.module(place));
        }
        (target + 1..place).rfold(complex.differential(place), |map, lower| {
            complex.differential(lower).after(&map)
        })
    }
}

fn differential<'a>(argument: Argument<'a>) -> Outcome<&'a Differential> {
    argument.object(&DIFFERENTIAL)
}

/// The arguments at these positions, over one ring.
pub(super) fn complex_and_module<'a>(
    call: &Call<'a>,
    complex: usize,
    module: usize,
) -> Outcome<(&'a Complex, Module)> {
    let arguments = call.arguments::<2>()?;
    let (first, second) = (arguments[complex], arguments[module]);
    let (complex, module) = (first.object::<Complex>(&CHAIN_COMPLEX)?, call.module(second)?);
    call.check_same_ring((complex.ring(), first), (module.ring(), second))?;
    Ok((complex, module))
}

fn complex_pair<'a>(call: &Call<'a>) -> Outcome<(&'a Complex, &'a Complex)> {
    let [left, right] = call.arguments()?;
    let (first, second): (&Complex, &Complex) =
        (left.object(&CHAIN_COMPLEX)?, right.object(&CHAIN_COMPLEX)?);
    call.check_same_ring((first.ring(), left), (second.ring(), right))?;
    Ok((first, second))
}

/// A shift of places, which is kept far from overflow.
fn shift(argument: Argument) -> Outcome<i64> {
    match argument.smalls()?[..] {
        [shift] if shift.unsigned_abs() <= MAX_SHIFT => Ok(shift),
        _ => Err(argument.error(format!("expected one integer of size at most {MAX_SHIFT}"))),
    }
}

fn is_zero(call: &Call) -> Outcome {
    let [value, zero] = call.arguments()?;
    if zero.small()? != 0 {
        return Err(zero.error("a complex or its differential is compared only with 0"));
    }
    Ok(match value.downcast::<Differential>() {
        Some(maps) => maps.complex.places().all(|place| maps.out_of(place).image().is_zero()),
        None => complex(call)
            .map(|complex| complex.places().all(|place| complex.module(place).is_zero()))?,
    }
    .into())
}

/// Applies a function of the language to every map of a complex.
fn on_maps(complex: &Complex, origin: Argument, function: impl Fn(Value) -> Outcome) -> Outcome {
    let maps = complex
        .places()
        .map(|place| origin.with(&function(complex.differential(place).into())?).map());
    let mut maps = maps.collect::<Outcome<Vec<_>>>()?;
    let first = maps.remove(0).source().clone();
    Ok(Value::object(Complex::new(*complex.places().start(), first, maps)))
}

fn complex<'a>(call: &Call<'a>) -> Outcome<&'a Complex> {
    call.argument()?.object(&CHAIN_COMPLEX)
}

/// Over a quotient ring a resolution may never end, so by default it stops where one over the
/// polynomial ring would have.
pub(super) fn resolution(call: &Call, argument: Argument) -> Outcome<Complex> {
    let module = super::dimension::quotient_module(call, argument)?;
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
    if resolution.length() == limit as i64 {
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
    Ok(Value::object(Complex::new(0, first, maps)))
}

impl Object for Complex {
    fn class(&self) -> &'static Class {
        &CHAIN_COMPLEX
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        let modules: Vec<Value> = self.places().map(|place| self.module(place).into()).collect();
        let arrow = if out.style() == Style::Tex { " \\leftarrow " } else { " <-- " };
        let lowest = *self.places().start();
        match lowest {
            0 => out.joined("", &modules, arrow, &format!("{arrow}0")),
            _ => out.joined("(", &modules, arrow, &format!(")[{}]", -lowest)),
        }
    }

    fn external(&self, out: &mut Printer) -> Outcome<()> {
        let lowest = *self.places().start();
        let plain = self.shifted(lowest);
        let maps: Vec<Value> = (1..=*plain.places().end().max(&1))
            .map(|place| plain.differential(place).into())
            .collect();
        out.joined("(chainComplex {", &maps, ", ", &format!("}})[{}]", -lowest))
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
        for (index, place) in self.complex.places().skip(self.power as usize).enumerate() {
            let separator = if out.is_nested() { ", " } else { "\n" };
            write!(out, "{}{place} => ", if index == 0 { "" } else { separator })?;
            out.value(&self.out_of(place).into())?;
        }
        Ok(())
    }

    fn external(&self, out: &mut Printer) -> Outcome<()> {
        out.joined("(", &[Value::object(self.complex.clone())], "", &format!(").dd^{}", self.power))
    }
}
