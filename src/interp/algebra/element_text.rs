//! Ring elements in each style of printing.

use crate::interp::{Outcome, Printer, Style};
use crate::poly::{Element, Notation, Polynomial, monomial};

impl Printer<'_> {
    /// How ring elements are written in the current style, other than LaTeX.
    pub fn notation(&self) -> Notation {
        let digits = if self.style() == Style::External { 0 } else { self.machine_digits() };
        Notation { spaced: self.style() == Style::Display, digits }
    }

    /// Writes elements with `separator` between them.
    pub fn elements(&mut self, elements: &[Element], separator: &str) -> Outcome<()> {
        if let (true, [first, rest @ ..]) = (self.is_saving(), elements) {
            self.with_variables_of(first.ring(), |out| out.plain_elements(&elements[..1], ""))?;
            self.push(if rest.is_empty() { "" } else { separator })?;
            return self.plain_elements(rest, separator);
        }
        self.plain_elements(elements, separator)
    }

    fn plain_elements(&mut self, elements: &[Element], separator: &str) -> Outcome<()> {
        if self.style() != Style::Tex {
            let notation = self.notation();
            return self.append(|text| notation.elements(text, elements, separator));
        }
        for (index, element) in elements.iter().enumerate() {
            self.push(if index == 0 { "" } else { separator })?;
            let text = self.element_in_tex(element)?;
            self.push(&text)?;
        }
        Ok(())
    }

    /// Writes an ideal so that reading it back does not compute its Gröbner basis again.
    pub fn with_basis(
        &mut self,
        ideal: impl FnOnce(&mut Printer) -> Outcome<()>,
        basis: Vec<Polynomial>,
    ) -> Outcome<()> {
        self.push("forceGB(")?;
        ideal(self)?;
        self.push(", {")?;
        self.elements(&Vec::from_iter(basis.into_iter().map(Element::from)), ", ")?;
        self.push("})")
    }

    /// Writes `(f,g)`; or, after `gap`, a lone element that needs no parentheses.
    pub fn operands(&mut self, gap: &str, elements: &[Element]) -> Outcome<()> {
        if let ([only], false) = (elements, self.is_saving()) {
            let mut text = String::new();
            self.notation().operand(&mut text, only);
            self.push(if text.starts_with('(') { "" } else { gap })?;
            return self.push(&text);
        }
        self.push("(")?;
        self.elements(elements, if self.style() == Style::Display { ", " } else { "," })?;
        self.push(")")
    }

    fn element_in_tex(&mut self, element: &Element) -> Outcome<String> {
        match element {
            Element::Polynomial(polynomial) => self.polynomial_in_tex(polynomial),
            Element::Fraction(fraction) => {
                let above = self.polynomial_in_tex(fraction.numerator())?;
                let below = self.polynomial_in_tex(fraction.denominator())?;
                Ok(if below == "1" { above } else { format!("\\frac{{{above}}}{{{below}}}") })
            }
            Element::Residue(..) | Element::BigResidue(_) => Ok(element.to_string()),
            _ => self.part(&element.clone().into()),
        }
    }

    fn polynomial_in_tex(&mut self, polynomial: &Polynomial) -> Outcome<String> {
        let symbols = self.interpreter.variable_symbols(polynomial.ring());
        let mut text = String::from(if polynomial.is_zero() { "0" } else { "" });
        for (exponents, coefficient) in polynomial.written_terms() {
            let mut powers = Vec::new();
            for variable in monomial::variables(exponents) {
                let name = self.part(&symbols[variable])?;
                powers.push(match exponents[variable] {
                    1 => name,
                    exponent => format!("{name}^{{{exponent}}}"),
                });
            }
            let (factor, powers) = (self.element_in_tex(&coefficient)?, powers.join("\\,"));
            let term = match factor.as_str() {
                _ if powers.is_empty() => factor,
                "1" => powers,
                "-1" => format!("-{powers}"),
                _ if is_sum(&coefficient) => format!("\\left({factor}\\right){powers}"),
                _ if factor.ends_with('}') && factor.contains("\\frac") => factor + &powers,
                _ => format!("{factor}\\,{powers}"),
            };
            text.extend([if text.is_empty() || term.starts_with('-') { "" } else { "+" }, &term]);
        }
        Ok(text)
    }
}

fn is_sum(element: &Element) -> bool {
    let is_long = |polynomial: &Polynomial| {
        polynomial.len() > 1 || polynomial.is_constant() && is_sum(&polynomial.lead_coefficient())
    };
    match element {
        Element::Polynomial(polynomial) => is_long(polynomial),
        Element::Fraction(fraction) => {
            fraction.denominator().is_one() && is_long(fraction.numerator())
        }
        Element::Complex(value) => value.re != 0.0 && value.im != 0.0,
        _ => false,
    }
}
