//! What the evaluator needs to know about rings and their elements.

mod element_text;
mod ring_text;
mod variables;

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use super::class::{self, Class, Type};
use super::{Interpreter, Object, Outcome, Printer, Symbol, Value};
use crate::poly::{Element, Polynomial, PolynomialRing, Ring};

static POLYNOMIAL_RING: Class = Class::new("PolynomialRing", "a polynomial ring", &class::RING);
static QUOTIENT_RING: Class = Class::new("QuotientRing", "a quotient ring", &class::RING);
static FRACTION_FIELD: Class = Class::new("FractionField", "a fraction field", &class::RING);
static GALOIS_FIELD: Class = Class::new("GaloisField", "a finite field", &class::RING);

impl Class {
    pub const POLYNOMIAL_RING: &'static Class = &POLYNOMIAL_RING;
    pub const QUOTIENT_RING: &'static Class = &QUOTIENT_RING;
    pub const FRACTION_FIELD: &'static Class = &FRACTION_FIELD;
    pub const GALOIS_FIELD: &'static Class = &GALOIS_FIELD;
}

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

impl From<PolynomialRing> for Value {
    fn from(ring: PolynomialRing) -> Value {
        Ring::from(ring).into()
    }
}

impl Value {
    /// A number or a member of any other ring. Floats are rounded to machine precision.
    pub fn as_element(&self) -> Option<Element> {
        Some(match self {
            Value::Element(element) => Element::clone(element),
            Value::Small(_) | Value::Integer(_) => Element::Integer(self.as_integer()?),
            Value::Rational(_) => Element::Rational(self.as_rational()?),
            _ if self.is(&class::INFINITE_NUMBER) => return None,
            _ => self.as_real().map(Element::Real).or(self.as_complex().map(Element::Complex))?,
        })
    }

    pub fn as_ring(&self) -> Option<&Ring> {
        match self {
            Value::Ring(ring) => Some(ring),
            _ => None,
        }
    }
}

impl Object for Ring {
    fn class(&self) -> &'static Class {
        match self {
            Ring::Polynomials(ring) if ring.galois_order().is_some() => &GALOIS_FIELD,
            Ring::Polynomials(ring) if !ring.is_quotient() || self.is_field() => &POLYNOMIAL_RING,
            Ring::Polynomials(_) | Ring::Prime(_) | Ring::BigPrime(_) => &QUOTIENT_RING,
            Ring::Fractions(_) => &FRACTION_FIELD,
            _ => &class::RING,
        }
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        out.ring(self)
    }

    fn external(&self, out: &mut Printer) -> Outcome<()> {
        if out.is_nested() { out.ring(self) } else { out.ring_definition(self, true) }
    }

    fn tex(&self, out: &mut Printer) -> Outcome<()> {
        out.ring_in_tex(self)
    }

    fn same(&self, other: &dyn Object) -> bool {
        other.downcast() == Some(self)
    }

    fn hash_into(&self, mut state: &mut dyn Hasher) {
        self.hash(&mut state);
    }

    fn assigned(&self, interpreter: &Interpreter, global: &Symbol) -> Outcome<()> {
        interpreter.use_ring(self)?;
        // After `x = QQ[x]` the name holds the ring.
        global.set(self.clone().into());
        Ok(())
    }
}

impl Object for Element {
    fn class(&self) -> &'static Class {
        &class::RING_ELEMENT
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        out.elements(std::slice::from_ref(self), "")
    }

    /// The text of a constant does not tell its ring, so that is named.
    fn external(&self, out: &mut Printer) -> Outcome<()> {
        let tells_ring = match self {
            Element::Polynomial(polynomial) => !polynomial.is_constant(),
            Element::Fraction(fraction) => !fraction.denominator().is_constant(),
            _ => false,
        };
        if tells_ring {
            return self.write(out);
        }
        out.push("promote(")?;
        self.write(out)?;
        out.joined(",", &[self.ring().into()], "", ")")
    }

    fn tex(&self, out: &mut Printer) -> Outcome<()> {
        self.write(out)
    }

    fn same(&self, other: &dyn Object) -> bool {
        other.downcast() == Some(self)
    }

    fn hash_into(&self, mut state: &mut dyn Hasher) {
        self.hash(&mut state);
    }
}
