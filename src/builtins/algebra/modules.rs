//! Modules as values: making them, reading them from arguments, and what they are made of.

use super::ideals::IdealValue;
use super::matrix_value::Vector;
use crate::builtins::prelude::*;
use crate::module::{Map, Module};
use crate::poly::grading::{self, Degree};
use crate::poly::{Matrix, Ring};

pub static MODULE: Class = Class::new("Module", "a module", &class::THING);

pub static BUILTINS: &[Builtin] = &[
    class(&MODULE).help(
        "The class of finitely generated modules: free ones, images, cokernels and subquotients.",
    ),
    method("^", "Ring, ZZ", |call| {
        let [ring, rank] = call.arguments()?;
        Ok(Module::free(ring.ring()?, rank.count()?).into())
    })
    .doc("R^n", "The free module of rank n."),
    method("^", "Ring, List", |call| {
        let [ring, twists] = call.arguments()?;
        let degree =
            |twist| call.degree_in(twist, ring.ring()?).map(|twist| grading::negated(&twist));
        Ok(Module::graded(
            ring.ring()?,
            twists.spliced().into_iter().map(degree).collect::<Outcome<_>>()?,
        )
        .into())
    })
    .doc("R^{-1, -2}", "The free module with generators of the degrees 1 and 2."),
    method("^", "Module, ZZ", |call| {
        let [module, count] = call.arguments()?;
        let module = call.module(module)?;
        Ok(Module::free(module.ring(), count.count()?).copies_of(&module).into())
    })
    .doc("M^n", "The direct sum of n copies."),
    method("module", "Ring|Ideal", |call| call.module(call.argument()?).map(Value::from))
        .doc("module I", "An ideal or a ring as a module.")
        .example("QQ[x,y]; module ideal(x, y)", "image matrix {{x, y}}"),
    method("comodule", "Ideal|Module", |call| {
        let module = call.module(call.argument()?)?;
        Ok(module.ambient().modulo(&module.generators().beside(&module.relations())).into())
    })
    .doc("comodule I", "The module R/I.")
    .example("QQ[x,y]; comodule ideal(x, y)", "cokernel matrix {{x, y}}"),
    method("image", "Matrix|RingElement", |call| {
        Ok(call.argument()?.map_or_element()?.image().into())
    })
    .doc("image M", "The submodule of the target that the columns span.")
    .example("QQ[x]; image matrix {{x}}", "image matrix {{x}}"),
    method("cokernel", "Matrix|RingElement", |call| {
        Ok(call.argument()?.map_or_element()?.cokernel().into())
    })
    .doc("coker M", "The target modulo the image.")
    .example("QQ[x]; coker matrix {{x}}", "cokernel matrix {{x}}"),
    alias("coker", "cokernel"),
    method("subquotient", "Matrix|Nothing, Matrix|Nothing", subquotient)
        .doc("subquotient(G, H)", "The span of the columns of G modulo that of the columns of H.")
        .example("QQ[x]; degree subquotient(matrix {{x}}, matrix {{x^3}})", "2"),
    method("generators", "Module", |call| {
        let module = call.module(call.argument()?)?;
        Ok(Map::new(module.ambient(), module.cover(), module.generators().into_owned()).into())
    })
    .doc("gens M", "The generators, as columns of the ambient free module."),
    method("relations", "Module", |call| {
        let module = call.module(call.argument()?)?;
        Ok(Map::into_module(module.ambient(), module.relations().into_owned()).into())
    })
    .doc("relations M", "The columns of the ambient free module that are zero in M.")
    .example("QQ[x]; relations coker matrix {{x}}", "matrix {{x}}"),
    method("presentation", "Module", |call| {
        Ok(call.module(call.argument()?)?.presentation().into())
    })
    .doc("presentation M", "A matrix whose cokernel is M, with a row for each generator."),
    method("numgens", "Module", |call| Ok(call.module(call.argument()?)?.generator_count().into()))
        .doc("numgens M", "The number of generators."),
    method("degrees", "Module|Ideal", |call| {
        Ok(call.module(call.argument()?)?.degrees().into_owned().into())
    })
    .doc("degrees M", "The degree of each generator."),
    method("ambient", "Module", |call| Ok(call.module(call.argument()?)?.ambient().into()))
        .doc("ambient M", "The free module in which the generators and relations lie."),
    method("cover", "Module", |call| Ok(call.module(call.argument()?)?.cover().into()))
        .doc("cover M", "The free module on the generators of M.")
        .example("R = QQ[x,y]; cover module ideal(x, y)", "R^2"),
    method("super", "Module|Matrix", enlarged)
        .doc(
            "super M",
            "The ambient module modulo the relations of M; for a matrix, the map into that.",
        )
        .example("QQ[x,y]; super basis(2, ideal x)", "matrix {{x^2, x*y}}"),
    method("isFreeModule", "Thing", |call| {
        Ok(call.argument()?.downcast().is_some_and(Module::is_free).into())
    })
    .doc("isFreeModule M", "Whether M is given as a free module.")
    .example("isFreeModule(QQ^2)", "true"),
    method("isHomogeneous", "Module", |call| {
        Ok(call.module(call.argument()?)?.is_homogeneous().into())
    })
    .doc("isHomogeneous M", "Whether the generators and relations are homogeneous."),
    method("_", "Module, ZZ", |call| {
        let [module, index] = call.arguments()?;
        let module = call.module(module)?;
        Ok(generator(&module, crate::interp::position(index.small()?, module.generator_count())?))
    })
    .doc("M_i", "Generator i, as a vector."),
    method("_", "Module, List", |call| {
        let [module, indices] = call.arguments()?;
        call.binary(Operator::Subscript, &Map::identity(&call.module(module)?).into(), &indices)
    })
    .doc("M_{i, j}", "The map from a free module to these generators."),
    method("_", "ZZ, Module", |call| {
        let [zero, module] = call.arguments()?;
        let module = call.module(module)?;
        let vector = Vector(Map::zero(&module, &Module::free(module.ring(), 1)));
        if zero.small()? == 0 {
            Ok(Value::object(vector))
        } else {
            Err(zero.error("only 0 lies in every module"))
        }
    })
    .doc("0_M", "The zero vector."),
    method("_*", "Module", |call| {
        let module = call.module(call.argument()?)?;
        Ok(Value::list((0..module.generator_count()).map(|index| generator(&module, index))))
    })
    .doc("M_*", "The list of generators."),
    method("module", "Vector", |call| Ok(call.argument()?.map()?.target().clone().into()))
        .doc("module v", "The module that a vector lies in."),
    method("^", "Module, List", |call| {
        call.binary(
            Operator::Power,
            &Map::identity(&call.module(call.argument()?)?).into(),
            &call.values[1],
        )
    })
    .doc("M^{i, j}", "The projection of a free module on these coordinates."),
    method("isModule", "Thing", |call| Ok(call.values[0].is(&MODULE).into()))
        .doc("isModule M", "Whether the value is a module.")
        .example("isModule QQ^2", "true"),
];

impl From<Module> for Value {
    fn from(module: Module) -> Value {
        Value::object(module)
    }
}

impl Call<'_> {
    /// A module; or a ring, an ideal, an element or a vector as the module that it generates.
    pub fn module(&self, argument: Argument) -> Outcome<Module> {
        Ok(match argument.value {
            Value::Ring(ring) => Module::free(ring, 1),
            value if let Some(module) = value.downcast::<Module>() => module.clone(),
            value if let Some(ideal) = value.downcast::<IdealValue>() => ideal.module(),
            _ => argument.map_or_element().map_err(|_| argument.expected(MODULE.noun))?.image(),
        })
    }

    /// The first two arguments as modules over one ring.
    pub(super) fn module_pair(&self) -> Outcome<(Module, Module)> {
        let [left, right] = self.arguments()?;
        let (first, second) = (self.module(left)?, self.module(right)?);
        self.check_same_ring((first.ring(), left), (second.ring(), right))?;
        Ok((first, second))
    }

    /// A degree of a ring: an integer, or a list of as many as its degrees have components.
    pub(super) fn degree_in(&self, argument: Argument, ring: &Ring) -> Outcome<Degree> {
        let (degree, zero) = (argument.smalls()?, ring.zero_degree());
        match degree.len() == zero.len() {
            true => Ok(degree),
            false if degree == [0] => Ok(zero),
            false => Err(argument.error(format!(
                "expected a degree with {} components, as in {}, found one with {}",
                zero.len(),
                self.ring_name(ring),
                degree.len()
            ))),
        }
    }
}

fn generator(module: &Module, index: usize) -> Value {
    Vector(Map::identity(module).submatrix(None, Some(&[index]))).into()
}

fn subquotient(call: &Call) -> Outcome {
    let [generators, relations] = call.arguments()?;
    let (above, below) = match (generators.is_null(), relations.is_null()) {
        (true, _) => return Ok(relations.map()?.cokernel().into()),
        (_, true) => return Ok(generators.map()?.image().into()),
        _ => call.map_pair()?,
    };
    if above.matrix().row_count() != below.matrix().row_count() {
        return Err(call.error("the generators and the relations have different numbers of rows"));
    }
    Ok(above.image().modulo(&above.target().combine(below.matrix())).into())
}

fn enlarged(call: &Call) -> Outcome {
    let whole = |module: &Module| module.subquotient(None, module.given_relations().cloned());
    let argument = call.argument()?;
    Ok(match argument.map() {
        Ok(map) => {
            Map::new(whole(map.target()), map.source().clone(), map.target().combine(map.matrix()))
                .into()
        }
        Err(_) => whole(&call.module(argument)?).into(),
    })
}

impl Object for Module {
    fn class(&self) -> &'static Class {
        &MODULE
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        let map = |matrix: &Matrix| Value::from(Map::into_module(self.ambient(), matrix.clone()));
        let is_tex = out.style() == Style::Tex;
        let function = |name: &str| {
            if is_tex { format!("\\texttt{{{name}}}\\") } else { name.to_string() }
        };
        match (self.given_generators().map(map), self.given_relations().map(map)) {
            (None, None) => write_free(self, out),
            (Some(only), None) | (None, Some(only)) if out.style() == Style::External => out
                .joined(
                    if self.given_generators().is_some() { "image(" } else { "cokernel(" },
                    &[only],
                    "",
                    ")",
                ),
            (Some(generators), None) => {
                out.joined(&(function("image") + " "), &[generators], "", "")
            }
            (None, Some(relations)) => {
                out.joined(&(function("cokernel") + " "), &[relations], "", "")
            }
            (Some(generators), Some(relations)) => {
                let opening =
                    if is_tex { function("subquotient") + " (" } else { "subquotient(".into() };
                out.joined(&opening, &[generators, relations], ",", ")")
            }
        }
    }

    fn tex(&self, out: &mut Printer) -> Outcome<()> {
        self.write(out)
    }

    fn same(&self, other: &dyn Object) -> bool {
        other.downcast() == Some(self)
    }
}

fn write_free(module: &Module, out: &mut Printer) -> Outcome<()> {
    out.ring_operand(module.ring())?;
    let degrees = module.ambient_degrees();
    match out.style() {
        Style::Tex => write!(out, "^{{{}}}", degrees.len()),
        Style::External if degrees.iter().flatten().any(|&part| part != 0) => {
            let twists = Value::list(degrees.iter().map(|degree| grading::negated(degree)));
            write!(out, "^{}", out.interpreter.text(&twists)?)
        }
        _ => write!(out, "^{}", degrees.len()),
    }
}
