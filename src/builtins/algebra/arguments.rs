//! Reading rings, elements and variables from arguments, and bringing elements into one ring.

use crate::builtins::prelude::*;
use crate::poly::{Element, Polynomial, PolynomialRing, Ring};

impl<'a> Argument<'a> {
    pub fn ring(self) -> Outcome<&'a Ring> {
        self.value.as_ring().ok_or_else(|| self.expected(class::RING.noun))
    }

    /// A polynomial ring or a quotient of one.
    pub fn polynomial_ring(self) -> Outcome<&'a PolynomialRing> {
        let ring = self.value.as_ring().and_then(Ring::as_polynomials);
        ring.ok_or_else(|| self.expected("a polynomial ring"))
    }

    /// A number or a member of any other ring.
    pub fn element(self) -> Outcome<Element> {
        self.as_element().ok_or_else(|| self.expected("a number or a ring element"))
    }

    /// A member of a polynomial ring or of a quotient of one.
    pub fn polynomial(self) -> Outcome<&'a Polynomial> {
        match self.value {
            Value::Element(element) if let Some(polynomial) = element.as_polynomial() => Ok(polynomial),
            Value::Element(element) if matches!(**element, Element::Fraction(_)) => Err(self
                .error("expected a polynomial, found a fraction")
                .hint("`/` always makes a fraction; `//` divides exactly, and `lift(f, R)` comes back")),
            _ => Err(self.expected("a polynomial")),
        }
    }

    /// The items of a list or sequence, those of inner sequences included; else the value itself.
    pub fn spliced(self) -> Vec<Argument<'a>> {
        let Some(items) = self.value.as_list() else { return vec![self] };
        let parts =
            items.iter().flat_map(|item| item.as_sequence().unwrap_or(std::slice::from_ref(item)));
        parts.map(|part| self.with(part)).collect()
    }

    /// A list of machine integers, or one of them.
    pub fn smalls(self) -> Outcome<Vec<i64>> {
        self.spliced().into_iter().map(Argument::small).collect()
    }
}

/// The one of two rings to which the other promotes. Decimals may enter exact polynomial rings.
pub fn common_ring(left: &Ring, right: &Ring) -> Option<Ring> {
    let takes_decimals = |ring: &Ring, other: &Ring| {
        *other == Ring::Reals && ring.base().is_some() && *ring.ground() == Ring::Rationals
    };
    if left == right || left.receives(right) || takes_decimals(left, right) {
        return Some(left.clone());
    }
    (right.receives(left) || takes_decimals(right, left)).then(|| right.clone())
}

impl Call<'_> {
    /// The ring to which those of all the arguments promote; `ZZ` if there are none.
    pub fn join_rings<'a>(
        &self,
        rings: impl IntoIterator<Item = (Ring, Argument<'a>)>,
    ) -> Outcome<Ring> {
        let mut rings = rings.into_iter();
        let Some((mut common, mut origin)) = rings.next() else { return Ok(Ring::Integers) };
        for (ring, argument) in rings {
            if ring != common {
                let joint = common_ring(&common, &ring);
                let joint =
                    joint.ok_or_else(|| self.mixed_rings((&common, origin), (&ring, argument)))?;
                if joint != common {
                    (common, origin) = (joint, argument);
                }
            }
        }
        Ok(common)
    }

    /// Numbers and ring elements, promoted to their common ring.
    pub fn elements<'a>(
        &self,
        arguments: impl IntoIterator<Item = Argument<'a>>,
    ) -> Outcome<(Ring, Vec<Element>)> {
        let read = |argument: Argument<'a>| Ok((argument.element()?, argument));
        let pairs = arguments.into_iter().map(read).collect::<Outcome<Vec<_>>>()?;
        let ring =
            self.join_rings(pairs.iter().map(|(element, argument)| (element.ring(), *argument)))?;
        let promote =
            |(element, argument): (Element, Argument)| self.promote(element, &ring, argument);
        let elements = pairs.into_iter().map(promote).collect::<Outcome<_>>()?;
        Ok((ring, elements))
    }

    /// As [`Call::elements`], where the common ring must be a polynomial ring.
    pub fn polynomials<'a>(
        &self,
        arguments: impl IntoIterator<Item = Argument<'a>>,
    ) -> Outcome<(PolynomialRing, Vec<Polynomial>)> {
        match self.elements(arguments)? {
            (Ring::Polynomials(ring), elements) => {
                Ok((ring, elements.iter().filter_map(Element::as_polynomial).cloned().collect()))
            }
            (_, elements) if elements.is_empty() => {
                Err(self.error("expected at least one polynomial"))
            }
            (ring, _) => Err(self.error(format!(
                "expected polynomials, found elements of {}",
                self.ring_name(&ring)
            ))),
        }
    }

    /// The first two arguments in their common ring.
    pub fn element_pair(&self) -> Outcome<(Element, Element)> {
        let [left, right] = self.arguments()?;
        let (first, second) = (left.element()?, right.element()?);
        let ring = self.join_rings([(first.ring(), left), (second.ring(), right)])?;
        Ok((self.promote(first, &ring, left)?, self.promote(second, &ring, right)?))
    }

    pub fn element_in(&self, argument: Argument, ring: &Ring) -> Outcome<Element> {
        self.promote(argument.element()?, ring, argument)
    }

    pub fn polynomial_in(&self, argument: Argument, ring: &PolynomialRing) -> Outcome<Polynomial> {
        let element = self.element_in(argument, &ring.clone().into())?;
        Ok(element.as_polynomial().expect("the ring consists of polynomials").clone())
    }

    /// The index of a variable of `ring`.
    pub fn variable(&self, argument: Argument, ring: &PolynomialRing) -> Outcome<usize> {
        if !matches!(argument.value, Value::Element(_)) {
            return Err(argument.expected("a variable of the ring"));
        }
        let polynomial = self.polynomial_in(argument, ring)?;
        variable_index(&polynomial).ok_or_else(|| {
            argument.error(format!("expected a variable, found {}", self.brief(&argument)))
        })
    }

    /// The image of an element that came from `argument`.
    pub fn promote(&self, element: Element, ring: &Ring, argument: Argument) -> Outcome<Element> {
        let own = element.ring();
        if own == *ring {
            return Ok(element);
        }
        let image =
            if own == Ring::Reals { ring.read_number(&element) } else { ring.promote(&element) };
        image.ok_or_else(|| {
            let (value, name) = (self.brief(&element.into()), self.ring_name(ring));
            let failure = argument.error(format!("{value} is not an element of {name}"));
            match own {
                Ring::Rationals => failure.note("its denominator has no inverse there"),
                _ if own.base().is_none() => failure,
                _ => self.compare_rings(failure, &own, ring),
            }
        })
    }

    /// The error for two arguments whose rings do not mix.
    pub fn mixed_rings(&self, left: (&Ring, Argument), right: (&Ring, Argument)) -> Failure {
        let names = (self.ring_name(left.0), self.ring_name(right.0));
        let message = format!("these values lie in different rings: {} and {}", names.0, names.1);
        let mut failure = self.error(message);
        if left.1.span != right.1.span {
            failure = failure
                .label(left.1.span, format!("in {}", names.0))
                .label(right.1.span, format!("in {}", names.1));
        }
        self.compare_rings(failure, left.0, right.0)
    }

    /// Fails unless the two arguments have the same ring.
    pub fn check_same_ring(
        &self,
        left: (&Ring, Argument),
        right: (&Ring, Argument),
    ) -> Outcome<()> {
        if left.0 == right.0 { Ok(()) } else { Err(self.mixed_rings(left, right)) }
    }

    fn compare_rings(&self, mut failure: Failure, left: &Ring, right: &Ring) -> Failure {
        for ring in [left, right].into_iter().filter(|ring| ring.base().is_some()) {
            if let Some(name) = self.name_of(&ring.clone().into()) {
                let text = Printer::new(self, Style::Display)
                    .finish(|out| out.ring_definition(ring, false));
                failure = failure.note(format!("{} is {}", name.name(), text.unwrap_or_default()));
            }
        }
        if left.base().is_none() || right.base().is_none() {
            return failure
                .hint("`sub(f, R)` moves f to the ring R, and `CC[x, y]` takes any number");
        }
        if left.tower_names() == right.tower_names() {
            failure =
                failure.note("each `k[...]` makes a new ring, and old values stay in the old one");
        }
        failure
            .hint("`sub(f, R)` moves f to the ring R, and `use R` makes the variables those of R")
    }

    /// The most results that the option `Limit` allows.
    pub(super) fn limit(&self) -> Outcome<usize> {
        let limit = self.option("Limit").filter(|limit| !limit.is(&class::INFINITE_NUMBER));
        Ok(limit
            .map(Argument::small)
            .transpose()?
            .and_then(|limit| usize::try_from(limit).ok())
            .unwrap_or(usize::MAX))
    }

    /// A ring as messages mention it.
    pub fn ring_name(&self, ring: &Ring) -> String {
        self.brief(&ring.clone().into())
    }
}

/// The position of a variable, even if the relations of its ring have rewritten it.
pub fn variable_index(polynomial: &Polynomial) -> Option<usize> {
    let ring = polynomial.ring();
    polynomial.as_variable().or_else(|| {
        let count = if ring.is_quotient() { ring.variable_count() } else { 0 };
        (0..count).find(|&index| ring.variable(index) == *polynomial)
    })
}
