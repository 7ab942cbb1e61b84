//! Ideals as values: making them, reading them from arguments, and their generators.

use super::containers::ring_of;

use crate::builtins::prelude::*;
use crate::ideal::Ideal;
use crate::interp::position;
use crate::module::Module;
use crate::number::Integer;
use crate::poly::{Element, Matrix, Polynomial, PolynomialRing, Ring};
use std::hash::{Hash, Hasher};

pub static IDEAL: Class = Class::new("Ideal", "an ideal", &class::THING);

pub static BUILTINS: &[Builtin] = &[
    class(&IDEAL).help("The class of ideals."),
    method("ideal", "Thing...", |call| call.ideal_from(call.all()).map(Value::from))
        .doc(
            "ideal(f, g, ...)",
            "The ideal with these generators, which may also come in lists, matrices or ideals.",
        )
        .example("QQ[x,y]; ideal(x^2, y - 1)", "ideal(x^2,y-1)"),
    method("ideal", "String", |call| {
        let text = call.argument()?;
        call.ideal_from([text.with(&super::short_notation::read(call, text, text.string()?)?)])
            .map(Value::from)
    })
    .doc("ideal \"x2y-3z,xy\"", "An ideal in the short notation, for variables of one letter."),
    method("ideal", "Ring", |call| {
        Ok(match call.argument()?.ring()? {
            Ring::Polynomials(ring)
                if let Some((ambient, generators)) =
                    ring.presentation().filter(|_| !ring.is_declared_field()) =>
            {
                Ideal::new(ambient, generators.to_vec()).into()
            }
            ring @ (Ring::Prime(_) | Ring::BigPrime(_)) => {
                call.ideal_of(&Ring::Integers, vec![Element::Integer(ring.characteristic())]).into()
            }
            ring => call.ideal_of(ring, Vec::new()).into(),
        })
    })
    .doc("ideal Q", "The ideal I of a quotient ring Q = R/I."),
    method("generators", "Ideal", |call| Ok(call.argument()?.ideal_value()?.row().into()))
        .doc("gens I", "The generators as they were given, as a matrix of one row."),
    method("_*", "Ideal", |call| Ok(call.argument()?.ideal_value()?.generators().into()))
        .doc("I_*", "The list of generators."),
    method("numgens", "Ideal", |call| Ok(call.argument()?.ideal_value()?.count().into()))
        .doc("numgens I", "The number of generators."),
    method("_", "Ideal, ZZ", |call| {
        let [ideal, index] = call.arguments()?;
        ideal.ideal_value()?.generator(index).map(Value::from)
    })
    .doc("I_i", "Generator i, counting from 0."),
    method("_", "Ideal, List", |call| {
        let [ideal, indices] = call.arguments()?;
        let ideal = ideal.ideal_value()?;
        let chosen = indices.spliced().into_iter().map(|index| ideal.generator(index));
        Ok(call.ideal_of(ideal.ring(), chosen.collect::<Outcome<_>>()?).into())
    })
    .doc("I_{i, j}", "The ideal of these generators."),
    method("/", "Ideal, Function", |call| {
        let [ideal, function] = call.arguments()?;
        call.binary(Operator::Divide, &ideal.ideal_value()?.generators().into(), &function)
    })
    .doc("I / f", "The list of the values of a function on the generators."),
    method("\\", "Function, Ideal", |call| {
        call.binary(Operator::Divide, &call.values[1], &call.values[0])
    })
    .doc("f \\ I", "The list of the values of a function on the generators."),
    method("isIdeal", "Thing", |call| {
        let is_in_ring = |module: &Module| {
            module.ambient_degrees().len() == 1 && module.given_relations().is_none()
        };
        Ok((call.values[0].is(&IDEAL) || call.values[0].downcast().is_some_and(is_in_ring)).into())
    })
    .doc("isIdeal I", "Whether the value is an ideal, or a submodule of the ring.")
    .example("isIdeal ideal 2", "true"),
];

/// An ideal of any ring, of the class `Ideal` or of one that descends from it.
#[derive(Clone)]
pub struct IdealValue {
    class: &'static Class,
    ring: Ring,
    generators: Generators,
}

#[derive(Clone)]
enum Generators {
    Polynomials(Ideal),
    /// Of the integers or of a field.
    Constants(Vec<Element>),
}

impl IdealValue {
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The same ideal in a subclass, which prints as a call of that class's name in lower camel case.
    pub fn with_class(self, class: &'static Class) -> IdealValue {
        IdealValue { class, ..self }
    }

    /// `None` for an ideal of the integers or of a field.
    pub fn polynomial(&self) -> Option<&Ideal> {
        match &self.generators {
            Generators::Polynomials(ideal) => Some(ideal),
            Generators::Constants(_) => None,
        }
    }

    pub fn generators(&self) -> Vec<Element> {
        match &self.generators {
            Generators::Polynomials(ideal) => {
                ideal.generators().iter().cloned().map(Element::from).collect()
            }
            Generators::Constants(constants) => constants.clone(),
        }
    }

    fn count(&self) -> usize {
        self.polynomial().map_or_else(|| self.generators().len(), |ideal| ideal.generators().len())
    }

    fn generator(&self, index: Argument) -> Outcome<Element> {
        let index =
            position(index.small()?, self.count()).map_err(|failure| failure.at(index.span))?;
        Ok(self.polynomial().map_or_else(
            || self.generators().swap_remove(index),
            |ideal| ideal.generators()[index].clone().into(),
        ))
    }

    pub(super) fn row(&self) -> Matrix {
        Matrix::from_row(&self.ring, self.generators())
    }

    pub(super) fn module(&self) -> Module {
        Module::free(&self.ring, 1).span(self.row())
    }

    fn function(&self) -> String {
        self.class.name[..1].to_lowercase() + &self.class.name[1..]
    }
}

impl From<Ideal> for IdealValue {
    fn from(ideal: Ideal) -> IdealValue {
        IdealValue {
            class: &IDEAL,
            ring: ideal.ring().clone().into(),
            generators: Generators::Polynomials(ideal),
        }
    }
}

impl From<IdealValue> for Value {
    fn from(ideal: IdealValue) -> Value {
        Value::object(ideal)
    }
}

impl From<Ideal> for Value {
    fn from(ideal: Ideal) -> Value {
        IdealValue::from(ideal).into()
    }
}

impl<'a> Argument<'a> {
    pub fn ideal_value(self) -> Outcome<&'a IdealValue> {
        self.object(&IDEAL)
    }
}

impl Call<'_> {
    /// An ideal of a polynomial ring, or the one that a polynomial, a list or a matrix generates.
    pub fn ideal(&self, argument: Argument) -> Outcome<Ideal> {
        let ideal = match argument.downcast::<IdealValue>() {
            Some(ideal) => ideal.polynomial().cloned(),
            None => self.ideal_from([argument])?.polynomial().cloned(),
        };
        ideal.ok_or_else(|| {
            argument.error("expected polynomials, found only constants or none at all")
        })
    }

    /// As [`Call::ideal`], for generators that must lie in `ring` or promote to it.
    pub fn ideal_in(&self, argument: Argument, ring: &PolynomialRing) -> Outcome<Ideal> {
        match argument.downcast().and_then(IdealValue::polynomial) {
            Some(ideal) if ideal.ring() == ring => Ok(ideal.clone()),
            _ => Ok(Ideal::new(
                ring,
                polynomials(&self.generators_in(argument, &ring.clone().into())?),
            )),
        }
    }

    /// The generators that an element, an ideal, a matrix or a list of them gives, in `ring`.
    pub fn generators_in(&self, argument: Argument, ring: &Ring) -> Outcome<Vec<Element>> {
        let mut generators = Vec::new();
        for item in argument.spliced() {
            let own = ring_of(item)?;
            if own.base().is_some() && !ring.receives(&own) {
                return Err(self.mixed_rings((ring, self.argument()?), (&own, item)));
            }
            for entry in super::entries_of(item)? {
                generators.push(self.promote(entry, ring, item)?);
            }
        }
        Ok(generators)
    }

    /// The ideal of these elements of `ring`.
    pub fn ideal_of(&self, ring: &Ring, generators: Vec<Element>) -> IdealValue {
        match ring.as_polynomials().filter(|_| !ring.is_field()) {
            Some(ring) => Ideal::new(ring, polynomials(&generators)).into(),
            None => IdealValue {
                class: &IDEAL,
                ring: ring.clone(),
                generators: Generators::Constants(generators),
            },
        }
    }

    /// The ideal that all the arguments generate in their common ring.
    pub(super) fn ideal_from<'a>(
        &self,
        arguments: impl IntoIterator<Item = Argument<'a>>,
    ) -> Outcome<IdealValue> {
        let items: Vec<Argument> =
            arguments.into_iter().flat_map(Argument::spliced).flat_map(Argument::spliced).collect();
        if let [only] = items[..]
            && let Some(ideal) = only.downcast::<IdealValue>()
        {
            return Ok(ideal.clone().with_class(&IDEAL));
        }
        let ring = self.join_rings(
            items.iter().map(|&item| Ok((ring_of(item)?, item))).collect::<Outcome<Vec<_>>>()?,
        )?;
        let mut generators = Vec::with_capacity(items.len());
        for item in items {
            for entry in super::entries_of(item)? {
                generators.push(self.promote(entry, &ring, item)?);
            }
        }
        Ok(self.ideal_of(&ring, generators))
    }
}

fn polynomials(elements: &[Element]) -> Vec<Polynomial> {
    elements.iter().filter_map(Element::as_polynomial).cloned().collect()
}

pub(super) fn integer_gcd(integers: &[Element]) -> Integer {
    integers
        .iter()
        .filter_map(Element::to_rational)
        .fold(Integer::ZERO, |divisor, next| divisor.gcd(next.numer()))
}

impl Object for IdealValue {
    fn class(&self) -> &'static Class {
        self.class
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        out.push(&self.function())?;
        out.operands(" ", &self.generators())
    }

    fn external(&self, out: &mut Printer) -> Outcome<()> {
        let generators = |out: &mut Printer| {
            // A variable among the generators tells the ring, which the short form does not name.
            let tells_ring = |ideal: &Ideal| ideal.generators().iter().any(|it| !it.is_constant());
            match out.is_saving() && self.polynomial().is_some_and(tells_ring) {
                true => self.write(out),
                false => out.joined(&(self.function() + " "), &[self.row().into()], "", ""),
            }
        };
        match self.polynomial().filter(|_| out.is_saving()).and_then(Ideal::known_basis) {
            Some(basis) => out.with_basis(generators, basis),
            None => generators(out),
        }
    }

    fn tex(&self, out: &mut Printer) -> Outcome<()> {
        write!(out, "\\texttt{{{}}}{{}}\\left(", self.function())?;
        out.elements(&self.generators(), ",\\,")?;
        out.push("\\right)")
    }

    fn same(&self, other: &dyn Object) -> bool {
        other
            .downcast::<IdealValue>()
            .is_some_and(|other| std::ptr::eq(self.class, other.class) && self.row() == other.row())
    }

    fn hash_into(&self, mut state: &mut dyn Hasher) {
        self.generators().hash(&mut state);
    }
}
