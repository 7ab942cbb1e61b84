//! What the evaluator needs to know about rings and their elements.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use super::class::{self, Class, Type};
use super::{Object, Outcome, Printer, Value};
use crate::poly::{Element, Polynomial, Ring};

/// The rings whose members are plain numbers, with the classes of those numbers.
static NUMBERS: [(Ring, &Class); 4] = [
    (Ring::Integers, &class::ZZ),
    (Ring::Rationals, &class::QQ),
    (Ring::Reals, &class::RR),
    (Ring::Complexes, &class::CC),
];

pub(super) fn ring_of_numbers(class: &'static Class) -> Option<Ring> {
    NUMBERS.iter().find(|pair| std::ptr::eq(pair.1, class)).map(|pair| pair.0.clone())
}

impl Type {
    /// The class of the members of a ring.
    pub fn of_members(ring: &Ring) -> Type {
        let numbers = NUMBERS.iter().find(|pair| pair.0 == *ring);
        numbers.map_or_else(|| Type::Ring(Rc::new(ring.clone())), |pair| Type::Native(pair.1))
    }
}

/// Members of `ZZ`, `QQ`, `RR` and `CC` become plain numbers.
impl From<Element> for Value {
    fn from(element: Element) -> Value {
        match element {
            Element::Integer(integer) => integer.into(),
            Element::Rational(rational) => rational.into(),
            Element::Real(real) => real.into(),
            Element::Complex(complex) => complex.into(),
            _ => Value::Element(Rc::new(element)),
        }
    }
}

impl From<Polynomial> for Value {
    fn from(polynomial: Polynomial) -> Value {
        Element::from(polynomial).into()
    }
}

/// `term` as a member of the ring of `total`, if adding the two can be put off.
pub(super) fn summand(total: &Element, term: &Value) -> Option<Polynomial> {
    let ring = total.as_polynomial().map(|_| total.ring())?;
    let term = match term {
        Value::Element(element) => ring.promote(element)?,
        _ => ring.promote(
            &term
                .as_integer()
                .map(Element::Integer)
                .or(term.as_rational().map(Element::Rational))?,
        )?,
    };
    term.as_polynomial().cloned()
}

/// The sum of `total` and terms that `summand` gave.
pub(super) fn sum(total: &Element, terms: &[Polynomial]) -> Option<Value> {
    let total = total.as_polynomial()?;
    Some(Polynomial::sum(total.ring(), terms.iter().chain([total])).into())
}

impl Object for Ring {
    fn class(&self) -> &'static Class {
        &class::RING
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        match (Type::of_members(self), out.interpreter.name_of(&self.clone().into())) {
            (Type::Native(numbers), _) => out.push(numbers.name),
            (_, Some(name)) => out.push(name.name()),
            _ => write!(out, "{self:?}"),
        }
    }

    fn same(&self, other: &dyn Object) -> bool {
        other.downcast() == Some(self)
    }

    fn hash_into(&self, mut state: &mut dyn Hasher) {
        self.hash(&mut state);
    }
}

impl Object for Element {
    fn class(&self) -> &'static Class {
        &class::RING_ELEMENT
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        write!(out, "{self}")
    }

    fn same(&self, other: &dyn Object) -> bool {
        other.downcast() == Some(self)
    }

    fn hash_into(&self, mut state: &mut dyn Hasher) {
        self.hash(&mut state);
    }
}
