//! Operations on modules and their maps. Ideals of `ZZ` and of fields are served here too.

use super::containers::ring_of;
use super::{IDEAL, LIBRARY, MODULE};
use crate::builtins::prelude::*;
use crate::module::{Map, Module};
use crate::poly::{Matrix, RingMap};

const PAIR: &str = "Module|Ideal, Module|Ideal";
const FACTORS: &str = "Module|Ideal, Ideal|RingElement|Number";

pub static BUILTINS: &[Builtin] = &[
    method("kernel", "Matrix|RingElement", |call| Ok(call.argument()?.map_or_element()?.kernel().into()))
        .doc("ker M", "The submodule of the source that M takes to zero.")
        .example("QQ[x,y]; ker matrix {{x, y}}", "image matrix {{-y}, {x}}"),
    alias("ker", "kernel"),
    method("syz", "Matrix", |call| syzygies(call.argument()?.map()?))
        .options(&["Strategy", "Algorithm"])
        .doc("syz M", "A matrix whose columns generate the relations among those of M; minimal, if M is homogeneous.")
        .example("QQ[x,y]; syz matrix {{x, y}}", "matrix {{-y}, {x}}"),
    method("mingens", "Module|Ideal", |call| {
        let module = call.module(call.argument()?)?;
        Ok(Map::into_module(module.ambient(), module.fewest_generators()).into())
    })
    .options(&["Strategy"])
    .doc("mingens M", "Generators of which none is redundant; as few as can be, if M is homogeneous.")
    .example("QQ[x,y]; mingens ideal(x, x*y, x + y)", "matrix {{y, x}}"),
    method("trim", "Module|Ideal", |call| like_first(call, call.module(call.argument()?)?.trim()))
        .options(&["Strategy"])
        .doc("trim M", "The same ideal or module, given by mingens.")
        .example("QQ[x]; trim ideal(x, x^2)", "ideal x"),
    method("minimalPresentation", "Module", |call| Ok(call.module(call.argument()?)?.prune().into()))
        .doc("prune M", "An isomorphic cokernel without superfluous generators or relations.")
        .example("R = QQ[x]; prune coker matrix {{1_R}, {x}}", "R^1"),
    alias("prune", "minimalPresentation"),
    method("annihilator", "Module|Ideal|RingElement", |call| {
        let module = call.module(call.argument()?)?;
        Ok(call.ideal_of(module.ring(), module.annihilator()).into())
    })
    .options(&["Strategy"])
    .doc("ann M", "The ideal of the elements that take M to zero.")
    .example("QQ[x,y]; ann coker matrix {{x, 0}, {0, y}}", "ideal(x*y)"),
    alias("ann", "annihilator"),
    method("+", "Module, Module", |call| {
        let (left, right) = siblings(call)?;
        Ok(left.span(left.generators().beside(&right.generators())).into())
    })
    .doc("M + N", "The sum of two submodules."),
    method("++", "Module, Module", |call| call.module_pair().map(|(left, right)| left.direct_sum(&right).into()))
        .doc("M ++ N", "The direct sum."),
    method("**", "Module, Module", |call| call.module_pair().map(|(left, right)| left.tensor(&right).into()))
        .doc("M ** N", "The tensor product."),
    method("**", "Module, Matrix", |call| {
        let ([_, map], (module, _)) = (call.arguments()?, call.module_pair()?);
        let map = map.map()?;
        let matrix = Map::identity(&module).tensor(&map).matrix().clone();
        Ok(Map::new(module.tensor(map.target()), module.tensor(map.source()), matrix).into())
    })
    .doc("M ** f", "The tensor product of the identity of M with a matrix."),
    method("**", "Matrix, Module", |call| Ok(call.argument()?.map()?.tensor_with(&call.module_pair()?.1).into()))
    .doc("f ** M", "The tensor product of a matrix with the identity of M."),
    method("**", "Module|Matrix|Ideal, Ring", |call| {
        let [value, ring] = call.arguments()?;
        let presented = value.downcast::<Module>().map_or(value.into(), |module| module.presentation().cokernel().into());
        call.apply_map(&RingMap::by_name(ring_of(value)?, ring.ring()?.clone()), value.with(&presented))
    })
    .doc("M ** S", "The same presentation over the ring S."),
    method("*", "Ideal|RingElement|Number, Module", |call| {
        let [factors, module] = call.arguments()?;
        multiple(call, factors, &call.module(module)?).map(Value::from)
    })
    .doc("I * M", "The submodule of the multiples by an ideal or an element."),
    method("/", "Module|Ideal, Module|Ideal|RingElement|Vector|VisibleList", quotient_module)
        .doc("M/N, M/I", "The quotient by a submodule, by vectors, or by the multiples by an ideal."),
    method("==", PAIR, |call| {
        let (left, right) = call.module_pair()?;
        if left.is_free() && right.is_free() {
            return Ok((left == right).into());
        }
        let contains = |one: &Module, other: &Module| one.contains(&other.generators());
        Ok((are_siblings(&left, &right) && contains(&left, &right) && contains(&right, &left)).into())
    })
    .doc("M == N", "Whether two subquotients of one free module are equal."),
    method("==", "Module|Ideal, ZZ", |call| equals_integer(call, 0, 1)).doc("M == 0", "Whether a module is zero."),
    method("==", "ZZ, Module|Ideal", |call| equals_integer(call, 1, 0)).doc("0 == M", "Whether a module is zero."),
    method("isSubset", PAIR, |call| {
        let (left, right) = call.module_pair()?;
        Ok((are_siblings(&left, &right) && right.contains(&left.generators())).into())
    })
    .doc("isSubset(M, N)", "Whether M is a submodule of N."),
    method("intersect", "Module|Ideal, Module|Ideal...", |call| {
        let first = call.module(call.argument()?)?;
        let meet = |so_far: Module, next| sibling(call, &first, next).map(|next| so_far.intersection(&next));
        like_first(call, call.all().skip(1).try_fold(first.clone(), meet)?)
    })
    .doc("intersect(M, N)", "The intersection of submodules."),
    method("quotient", FACTORS, colon).doc("quotient(M, I)", "The elements that I takes into the submodule M."),
    method(":", FACTORS, colon).doc("M : I", "The elements that I takes into the submodule M."),
    method("quotient", "Module, Module", transporter).doc("quotient(M, N)", "The ideal that takes N into M."),
    method(":", "Module, Module", transporter).doc("M : N", "The ideal that takes N into M."),
    method("saturate", "Module|Ideal|Vector, Ideal|RingElement|Number?", |call| {
        let module = call.module(call.argument()?)?;
        let factors = call.get(1).map(|factors| call.generators_in(factors, module.ring())).transpose()?;
        like_first(call, module.saturation(&factors.unwrap_or_else(|| module.ring().generators())))
    })
    .options(&["Strategy"])
    .doc("saturate(M, I)", "The elements that some power of I takes into the submodule M."),
    method("isInjective", "Matrix", |call| Ok(call.argument()?.map()?.kernel().is_zero().into()))
        .doc("isInjective M", "Whether the kernel is zero."),
    method("isSurjective", "Matrix", |call| Ok(call.argument()?.map()?.cokernel().is_zero().into()))
        .doc("isSurjective M", "Whether the cokernel is zero.")
        .example("isSurjective matrix {{2, 3}}", "true"),
    method("isWellDefined", "Matrix", |call| {
        let map = call.argument()?.map()?;
        Ok(map.after(&map.source().presentation()).image().is_zero().into())
    })
    .doc("isWellDefined M", "Whether the relations of the source go to zero."),
    method("minimalPresentation", "Matrix", |call| {
        let map = call.argument()?.map()?;
        let (target, source) = (map.target().pruning(), map.source().pruning());
        let images = map.target().combine(&(map.matrix() * source.matrix()));
        Ok(Map::new(target.source().clone(), source.source().clone(), target.image().cofactors(&images)).into())
    })
    .doc("prune f", "The map between the pruned source and target."),
    library("minimalPresentation", "Ring|Ideal", &LIBRARY)
        .options(&["Exclude"])
        .doc("prune Q, prune I", "The same quotient in fewer variables: each that a relation expresses by the others is removed."),
    method("trim", "Ring", |call| match call.argument()?.ring()?.as_polynomials().filter(|ring| !ring.is_declared_field()) {
        Some(ring) if ring.is_quotient() => {
            let relations = call.call("ideal", &[call.call("presentation", call.values)?])?;
let relations = call.call("trim", &[relations])?;
            call.call("quotient", &[relations])
        }
        _ => Ok(call.values[0].clone()),
    })
    .doc("trim Q", "A copy of a quotient ring with trimmed relations."),
    method("quotient", "Ideal", |call| call.binary(Operator::Divide, &ring_of(call.argument()?)?.into(), &call.values[0]))
        .doc("quotient I", "The ring R/I."),
    method("quotient", "Module", |call| call.call("comodule", call.values)).doc("quotient M", "The ambient module modulo M."),
    method("quotient", "Matrix, Matrix|GroebnerBasis", |call| call.operate(Operator::Quotient, call.values)).doc("quotient(f, g)", "The same as f // g."),
    method("\\\\", "Matrix|RingElement|Number, Matrix|RingElement|Number", |call| call.binary(Operator::Quotient, &call.values[1], &call.values[0]))
        .doc("g \\\\ f", "The same as f // g."),
    method("exteriorPower", "ZZ, Module", |call| {
        let [size, module] = call.arguments()?;
        Ok(call.module(module)?.exterior_power(usize::try_from(size.small()?).unwrap_or(usize::MAX)).into())
    })
    .doc("exteriorPower(k, M)", "The exterior power of a module."),
    method("*", "Module, RingElement|Number", |call| call.binary(Operator::Times, &call.values[1], &call.values[0])).doc("M * f", "The submodule of the multiples."),
    method("*", "Ideal|Ring, Vector", |call| {
        let [factors, vector] = call.arguments()?;
        let module = call.module(vector)?;
        if factors.as_ring() == Some(module.ring()) { Ok(module.into()) } else { multiple(call, factors, &module).map(Value::from) }
    })
    .doc("I * v", "The submodule of the multiples of a vector."),
    method("**", "Ring, Module|Matrix|Ideal", |call| call.binary(Operator::Tensor, &call.values[1], &call.values[0])).doc("S ** M", "The same as M ** S."),
    library("directSum", "Module|Matrix|VisibleList|ChainComplex...", &LIBRARY)
        .doc("directSum(M, N, ...)", "The direct sum of modules, matrices or complexes.")
        .example("directSum(QQ^1, QQ^2, QQ^3)", "QQ^6"),
    library("modulo", "Matrix, Matrix", &LIBRARY)
        .doc("modulo(f, g)", "A matrix whose columns generate the vectors that f takes into the image of g.")
        .example("QQ[x]; ideal modulo(matrix {{x}}, matrix {{x^3}}) == ideal x^2", "true"),
    library("koszul", "ZZ, Matrix", &LIBRARY)
        .doc("koszul(i, f)", "Map i of the Koszul complex on the entries of a row.")
        .example("R = QQ[x,y]; koszul(2, vars R)", "matrix {{-y}, {x}}"),
    library("koszul", "Matrix", &LIBRARY).doc("koszul f", "The Koszul complex on the entries of a row."),
    library("tensor", "Ring|Module|Matrix, Ring|Module|Matrix", &LIBRARY)
        .doc("tensor(M, N)", "The same as M ** N.")
        .example("tensor(QQ^2, QQ^3)", "QQ^6"),
    library("isIsomorphism", "Matrix", &LIBRARY)
        .doc("isIsomorphism f", "Whether a map of modules is injective and surjective.")
        .example("isIsomorphism matrix {{2, 1}, {1, 1}}", "true"),
];

pub(super) fn syzygies(map: Map) -> Outcome {
    Ok(Map::into_module(map.source().cover(), map.image().presentation().matrix().clone()).into())
}

/// An ideal if the first argument is one, else a module.
fn like_first(call: &Call, module: Module) -> Outcome {
    if call.argument()?.is(&IDEAL) {
        return Ok(call.ideal_of(module.ring(), module.generators().entries().to_vec()).into());
    }
    Ok(module.into())
}

fn are_siblings(left: &Module, right: &Module) -> bool {
    left.ambient_degrees().len() == right.ambient_degrees().len() && left.has_relations_of(right)
}

/// The argument as a submodule of the module that `first` lies in.
fn sibling(call: &Call, first: &Module, argument: Argument) -> Outcome<Module> {
    let module = call.module(argument)?;
    call.check_same_ring((first.ring(), call.argument()?), (module.ring(), argument))?;
    if !are_siblings(first, &module) {
        return Err(argument.error("these are not submodules of one module"));
    }
    Ok(module)
}

fn siblings(call: &Call) -> Outcome<(Module, Module)> {
    let [left, right] = call.arguments()?;
    let first = call.module(left)?;
    sibling(call, &first, right).map(|second| (first, second))
}

fn multiple(call: &Call, factors: Argument, module: &Module) -> Outcome<Module> {
    let factors = Matrix::from_row(module.ring(), call.generators_in(factors, module.ring())?);
    Ok(module.span(factors.outer(&module.generators(), |a, b| a * b)))
}

fn quotient_module(call: &Call) -> Outcome {
    let [dividend, divisor] = call.arguments()?;
    let mut module = call.module(dividend)?;
    let whole = module.clone();
    for part in divisor.spliced() {
        let is_submodule = part.is(&MODULE)
            || part.is(&super::matrix_value::VECTOR)
            || dividend.is(&IDEAL) && part.is(&IDEAL);
        let submodule =
            if is_submodule { sibling(call, &whole, part)? } else { multiple(call, part, &whole)? };
        module = module.subquotient(
            whole.given_generators().cloned(),
            Some(module.relations().beside(&submodule.generators())),
        );
    }
    Ok(module.into())
}

fn equals_integer(call: &Call, module: usize, integer: usize) -> Outcome {
    let arguments = call.arguments::<2>()?;
    let (value, module) = (arguments[module], call.module(arguments[module])?);
    match arguments[integer].small()? {
        0 => Ok(module.is_zero().into()),
        1 if value.is(&IDEAL) => Ok(module.contains(&Matrix::identity(module.ring(), 1)).into()),
        _ => Err(arguments[integer].error("a module is compared with 0, and an ideal with 0 or 1")),
    }
}

fn colon(call: &Call) -> Outcome {
    let [module, factors] = call.arguments()?;
    let module = call.module(module)?;
    like_first(call, module.colon(&call.generators_in(factors, module.ring())?))
}

fn transporter(call: &Call) -> Outcome {
    let (inner, outer) = siblings(call)?;
    Ok(call.ideal_of(inner.ring(), outer.modulo(&inner.generators()).annihilator()).into())
}
