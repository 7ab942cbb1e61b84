//! Ring maps: making, applying and composing them, and their kernels.

use super::containers::{entries_of, ring_of, transform};
use crate::builtins::prelude::*;
use crate::ideal::Ideal;
use crate::module::Graph;
use crate::poly::{Element, Matrix, NoImage, Polynomial, Ring, RingMap};
use std::hash::{Hash, Hasher};

static RING_MAP: Class = Class::new("RingMap", "a ring map", &class::THING);

pub static BUILTINS: &[Builtin] = &[
    class(&RING_MAP).help("The class of maps between rings."),
    method("map", "Ring, Ring, List|Matrix?", make)
        .options(&["DegreeMap", "DegreeLift"])
        .doc("map(S, R, images)", "The map from R to S with these images of the variables. Without them, variables match by name.")
        .example("R = QQ[x,y]; S = QQ[t]; phi = map(S, R, {t^2, t^3}); phi(R_0*R_1)", "t^5"),
    method("map", "Ring, Matrix", |call| {
        let [source, images] = call.arguments()?;
        call.ring_map(source.ring()?.clone(), ring_of(images)?, entries_of(images)?, images).map(Value::from)
    })
    .doc("map(R, M)", "The map from R with the entries of a row as images."),
    method("SPACE", "RingMap, RingElement|Number|Ideal|Matrix|MutableMatrix|Vector|Module", |call| {
        let [map, value] = call.arguments()?;
        call.apply_map(map.ring_map()?, value)
    })
    .doc("phi f", "The image of an element, an ideal, a matrix or a module."),
    method("/", "VisibleList, RingMap", |call| images(call, 1, 0)).doc("L / phi", "The list of images."),
    method("\\", "RingMap, VisibleList", |call| images(call, 0, 1))
        .doc("phi \\ L", "The list of images.")
        .example("R = QQ[x]; map(R, R, {x^2}) \\ {x + 1}", "{x^2+1}"),
    method("*", "RingMap, RingMap", |call| {
        let [second, first] = call.arguments()?;
        compose(call, second, first.ring_map()?, first).map(Value::from)
    })
    .doc("phi * psi", "The map that applies psi and then phi."),
    method("^", "RingMap, ZZ", power).doc("phi^n", "The n-fold composition; phi^-1 is the inverse."),
    method("==", "RingMap, RingMap", |call| Ok((call.values[0] == call.values[1]).into()))
        .doc("phi == psi", "Whether the maps have the same rings and images."),
    method("source", "RingMap", |call| Ok(call.argument()?.ring_map()?.source().clone().into()))
        .doc("source phi", "The ring that phi maps from."),
    method("target", "RingMap", |call| Ok(call.argument()?.ring_map()?.target().clone().into()))
        .doc("target phi", "The ring that phi maps to."),
    method("matrix", "RingMap", matrix).doc("matrix phi", "The images of the variables, as a row."),
    method(".", "RingMap, Symbol", |call| {
        if call.values[1].as_name() == Some("matrix") { matrix(call) } else { Err(call.decline()) }
    })
    .doc("phi.matrix", "The images of the variables, as a row."),
    method("kernel", "RingMap", |call| kernel(call, call.argument()?.ring_map()?).map(Value::from))
        .options(&["SubringLimit"])
        .doc("ker phi", "The ideal of the relations among the images."),
    method("preimage", "RingMap, Ideal", |call| {
        let [map, ideal] = call.arguments()?;
        let map = map.ring_map()?;
        preimage(call, map, call.generators_in(ideal, map.target())?).map(Value::from)
    })
    .doc("preimage(phi, I)", "The ideal of the elements that phi takes into I.")
    .example("R = QQ[x]; S = QQ[t]; preimage(map(S, R, {t^2}), ideal(t - 3))", "ideal(x-9)"),
    method("isInjective", "RingMap", |call| Ok(kernel(call, call.argument()?.ring_map()?)?.is_zero().into()))
        .doc("isInjective phi", "Whether the kernel is zero.")
        .example("R = QQ[x,y]; isInjective map(R, R, {x, x})", "false"),
    method("isWellDefined", "RingMap", |call| Ok(is_well_defined(call.argument()?.ring_map()?).into()))
        .doc("isWellDefined phi", "Whether the relations of the source go to zero.")
        .example("isWellDefined map(QQ, QQ[x]/(x^2 - 1), {-1})", "true"),
    method("isHomogeneous", "RingMap", |call| {
        let map = call.argument()?.ring_map()?;
        let keeps = |(variable, image): (Element, &Element)| image.is_zero() || image.is_graded() && image.multidegree() == variable.multidegree();
        Ok(map.source().generators().into_iter().zip(map.images()).all(keeps).into())
    })
    .doc("isHomogeneous phi", "Whether each variable goes to a form of its own degree."),
    method("inverse", "RingMap", |call| inverse(call, call.argument()?.ring_map()?).map(Value::from))
        .doc("inverse phi", "The inverse of an isomorphism."),
    method("==", "RingMap, ZZ", |call| {
        let [map, one] = call.arguments()?;
        let map = map.ring_map()?;
        match one.small()? {
            1 => Ok((*map == RingMap::by_name(map.source().clone(), map.source().clone())).into()),
            _ => Err(one.error("a ring map is compared only with 1")),
        }
    })
    .doc("phi == 1", "Whether a ring map is the identity."),
    method("map", "Ring, Ring, RingMap", |call| {
        let [target, source, map] = call.arguments()?;
        call.ring_map(source.ring()?.clone(), target.ring()?.clone(), map.ring_map()?.outer_images().to_vec(), map).map(Value::from)
    })
    .doc("map(S, R, phi)", "The map with the images of phi, between quotients of its rings."),
    method("**", "RingMap, Matrix|Module", |call| {
        let [map, value] = call.arguments()?;
        let presented = value.downcast::<crate::module::Module>().map_or(value.into(), |module| module.presentation().cokernel().into());
        call.apply_map(map.ring_map()?, value.with(&presented))
    })
    .doc("phi ** M", "The tensor product with the target of a ring map."),
    method("coimage", "RingMap|Matrix", |call| call.binary(Operator::Divide, &call.call("source", call.values)?, &call.call("kernel", call.values)?))
        .doc("coimage phi", "The source modulo the kernel.")
        .example("R = QQ[x,y]; S = QQ[t]; coimage map(S, R, {t, t})", "R/(x-y)"),
];

impl From<RingMap> for Value {
    fn from(map: RingMap) -> Value {
        Value::object(map)
    }
}

impl<'a> Argument<'a> {
    pub fn ring_map(self) -> Outcome<&'a RingMap> {
        self.object(&RING_MAP)
    }
}

impl Call<'_> {
    /// The map with these images, which `origin` gave, of the outer variables or of more.
    pub(super) fn ring_map(
        &self,
        source: Ring,
        target: Ring,
        images: Vec<Element>,
        origin: Argument,
    ) -> Outcome<RingMap> {
        let outer = source.variable_ring().map_or(0, |ring| ring.variable_count());
        if images.len() < outer || images.len() > outer && images.len() > source.tower_names().len()
        {
            return Err(origin.error(format!(
                "expected {outer} values, one for each variable, found {}",
                images.len()
            )));
        }
        let images = images
            .into_iter()
            .map(|image| self.promote(image, &target, origin))
            .collect::<Outcome<_>>()?;
        Ok(RingMap::new(source, target, images))
    }

    /// The image of an element, an ideal, a matrix or a module.
    pub fn apply_map(&self, map: &RingMap, value: Argument) -> Outcome {
        transform(self, value, map.target(), &mut |entry| {
            let entry = self.promote(entry.clone(), map.source(), value)?;
            map.apply(&entry).map_err(|reason| self.no_image(&reason, map))
        })
    }

    fn no_image(&self, reason: &NoImage, map: &RingMap) -> Failure {
        let failure =
            self.error(reason).note(format!("the target ring is {}", self.ring_name(map.target())));
        match reason {
            NoImage::Denominator(_) => failure.hint("a field of fractions, `frac R`, can take it"),
            _ => failure,
        }
    }
}

fn make(call: &Call) -> Outcome {
    let [target, source] = call.arguments()?;
    let (target, source) = (target.ring()?.clone(), source.ring()?.clone());
    let Some(listed) = call.get(2) else { return Ok(RingMap::by_name(source, target).into()) };
    let items = listed.spliced();
    if items.is_empty() || items.iter().any(|item| item.as_option().is_none()) {
        let images = items.into_iter().map(entries_of).collect::<Outcome<Vec<_>>>()?.concat();
        return call.ring_map(source, target, images, listed).map(Value::from);
    }
    let (mut images, variables) = (
        RingMap::by_name(source.clone(), target.clone()).images().to_vec(),
        source.tower_generators(),
    );
    for (variable, image) in items.iter().filter_map(|item| item.value.as_option()) {
        let position =
            super::substitution::position_of(call, listed.with(variable), &source, &variables)?;
        images[position] = call.element_in(listed.with(image), &target)?;
    }
    Ok(RingMap::new(source, target, images).into())
}

fn matrix(call: &Call) -> Outcome {
    let map = call.argument()?.ring_map()?;
    Ok(Matrix::from_row(map.target(), map.outer_images().to_vec()).into())
}

fn images(call: &Call, map: usize, list: usize) -> Outcome {
    let arguments = call.arguments::<2>()?;
    let images =
        arguments[list].items()?.map(|item| call.apply_map(arguments[map].ring_map()?, item));
    Ok(arguments[list].basic_list()?.with(images.collect::<Outcome<_>>()?))
}

fn compose(call: &Call, second: Argument, first: &RingMap, origin: Argument) -> Outcome<RingMap> {
    let map = second.ring_map()?;
    call.check_same_ring((map.source(), second), (first.target(), origin))?;
    map.after(first).map_err(|reason| call.no_image(&reason, map))
}

fn power(call: &Call) -> Outcome {
    let [base, exponent] = call.arguments()?;
    let (map, exponent) = (base.ring_map()?, exponent.small()?);
    let step = Value::from(if exponent < 0 { inverse(call, map)? } else { map.clone() });
    let identity = RingMap::by_name(map.source().clone(), map.source().clone());
    let next = |so_far: RingMap, _| {
        crate::control::poll();
        compose(call, base.with(&step), &so_far, base)
    };
    if exponent.unsigned_abs() == 1 {
        Ok(step)
    } else {
        (0..exponent.unsigned_abs()).try_fold(identity, next).map(Value::from)
    }
}

fn kernel(call: &Call, map: &RingMap) -> Outcome<Ideal> {
    preimage(call, map, Vec::new())
}

fn preimage(call: &Call, map: &RingMap, generators: Vec<Element>) -> Outcome<Ideal> {
    let mismatch = || {
        call.error("this needs a map from a polynomial ring that keeps its field of coefficients")
    };
    Graph::new(map, &generators).map(|graph| graph.preimage()).ok_or_else(mismatch)
}

fn inverse(call: &Call, map: &RingMap) -> Outcome<RingMap> {
    let graph =
        Graph::new(map, &[]).filter(|_| kernel(call, map).is_ok_and(|kernel| kernel.is_zero()));
    let images = graph.and_then(|graph| graph.preimages_of_variables());
    let images = images.ok_or_else(|| call.error("this ring map has no inverse"))?;
    Ok(RingMap::new(
        map.target().clone(),
        map.source().clone(),
        images.into_iter().map(Element::from).collect(),
    ))
}

fn is_well_defined(map: &RingMap) -> bool {
    let vanishes = |ring: &Ring, relation: &Polynomial| {
        let images = &map.images()[map.images().len() - ring.tower_names().len()..];
        let free =
            RingMap::new(relation.ring().clone().into(), map.target().clone(), images.to_vec());
        free.apply(&relation.clone().into()).is_ok_and(|image| image.is_zero())
    };
    let mut levels = map.source().tower();
    map.target().integer(map.source().characteristic()).is_zero()
        && levels.all(|level| {
            level.as_polynomials().is_none_or(|ring| {
                ring.relations().iter().all(|relation| vanishes(&level, relation))
            })
        })
}

impl Object for RingMap {
    fn class(&self) -> &'static Class {
        &RING_MAP
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        let separator = if out.style() == Style::Display { ", " } else { "," };
        let rings = [self.target().clone().into(), self.source().clone().into()];
        out.joined("map(", &rings, separator, &format!("{separator}{{"))?;
        out.elements(self.images(), ", ")?;
        out.push("})")
    }

    fn tex(&self, out: &mut Printer) -> Outcome<()> {
        let parts = [
            self.target().clone().into(),
            self.source().clone().into(),
            self.images().to_vec().into(),
        ];
        out.joined("\\texttt{map}{}\\left(", &parts, ",\\,", "\\right)")
    }

    fn same(&self, other: &dyn Object) -> bool {
        other.downcast() == Some(self)
    }

    fn hash_into(&self, mut state: &mut dyn Hasher) {
        self.hash(&mut state);
    }
}
