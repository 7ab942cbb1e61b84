//! Rings as text: by name, or by the way they were made.

use crate::interp::{Interpreter, Outcome, Printer, Style, Value};
use crate::poly::{Comparison, Element, MonomialOrder, PolynomialRing, Ring, grading};

impl Printer<'_> {
    /// Writes a ring by its name, if it has one.
    pub fn ring(&mut self, ring: &Ring) -> Outcome<()> {
        match self.name_of_ring(ring)? {
            Some(name) => self.push(&name),
            None => self.ring_definition(ring, self.style() == Style::External),
        }
    }

    /// As [`Printer::ring`], in parentheses unless it is a name.
    pub fn ring_operand(&mut self, ring: &Ring) -> Outcome<()> {
        if self.style() == Style::Tex {
            return self.ring_in_tex(ring);
        }
        if self.style() == Style::Plain && matches!(ring, Ring::Reals | Ring::Complexes) {
            return self.ring(ring).and_then(|()| self.push("_53"));
        }
        if is_of_numbers(ring) || self.name_of_ring(ring)?.is_some() {
            return self.ring(ring);
        }
        self.push("(")?;
        self.ring(ring)?;
        self.push(")")
    }

    /// Writes how a ring was made, with its degrees and order if `in_full`.
    pub fn ring_definition(&mut self, ring: &Ring, in_full: bool) -> Outcome<()> {
        match ring {
            Ring::Prime(_) | Ring::BigPrime(_) => write!(self, "ZZ/{}", ring.characteristic()),
            Ring::Polynomials(ring) => match ring.presentation() {
                Some((ambient, _)) if ring.is_declared_field() => self.field(ring, ambient),
                Some((ambient, generators)) => {
                    self.ring(&ambient.clone().into())?;
                    self.push("/")?;
                    let generators = Vec::from_iter(generators.iter().cloned().map(Element::from));
                    if !self.is_saving() || generators.len() < 2 || !ambient.relations().is_empty()
                    {
                        return self.operands("", &generators);
                    }
                    let basis = ring.relations().iter().map(|member| ambient.unflatten(member));
                    let generators = Value::list(generators);
                    self.with_basis(
                        |out| out.joined("ideal ", &[generators], "", ""),
                        basis.collect(),
                    )
                }
                None => self.free_ring(ring, in_full),
            },
            Ring::Fractions(domain) => self.applied_to_ring("frac", domain),
            _ => self.push(
                super::NUMBERS.iter().find(|pair| pair.0 == *ring).map_or("", |pair| pair.1.name),
            ),
        }
    }

    pub(super) fn ring_in_tex(&mut self, ring: &Ring) -> Outcome<()> {
        if let Some(name) =
            self.interpreter.name_of(&ring.clone().into()).filter(|_| !is_of_numbers(ring))
        {
            return self.value(&name.into());
        }
        match ring {
            Ring::Integers => self.push("{\\mathbb Z}"),
            Ring::Rationals => self.push("{\\mathbb Q}"),
            Ring::Reals => self.push("{\\mathbb R}"),
            Ring::Complexes => self.push("{\\mathbb C}"),
            Ring::Prime(_) | Ring::BigPrime(_) => {
                write!(self, "{{\\mathbb Z}}/{}", ring.characteristic())
            }
            Ring::Fractions(domain) => {
                self.joined("\\operatorname{frac}\\left(", &[domain.clone().into()], "", "\\right)")
            }
            Ring::Polynomials(ring) => match ring.presentation() {
                Some((ambient, [])) => self.ring_in_tex(&ambient.clone().into()),
                Some((ambient, generators)) => {
                    self.ring_in_tex(&ambient.clone().into())?;
                    let generators: Vec<Value> =
                        generators.iter().cloned().map(Value::from).collect();
                    self.joined("/\\left(", &generators, ",\\,", "\\right)")
                }
                None => {
                    self.ring_in_tex(ring.coefficients())?;
                    self.joined("[", &self.interpreter.variable_symbols(ring), ",", "]")
                }
            },
        }
    }

    fn name_of_ring(&mut self, ring: &Ring) -> Outcome<Option<String>> {
        if self.is_saving() {
            return self.saved_name(&ring.clone().into());
        }
        let name = self.interpreter.name_of(&ring.clone().into()).filter(|_| !is_of_numbers(ring));
        Ok(name.map(|symbol| symbol.name().to_string()))
    }

    fn applied_to_ring(&mut self, function: &str, ring: &PolynomialRing) -> Outcome<()> {
        let ring = Ring::from(ring.clone());
        let gap = if self.name_of_ring(&ring)?.is_some() { " " } else { "" };
        write!(self, "{function}{gap}")?;
        self.ring_operand(&ring)
    }

    fn field(&mut self, field: &PolynomialRing, ambient: &PolynomialRing) -> Outcome<()> {
        match (field.galois_order(), self.style()) {
            (Some(_), Style::External) => self.applied_to_ring("GF", ambient),
            (Some(order), _) => write!(self, "GF {order}"),
            (None, Style::Plain) => {
                self.ring_operand(&ambient.clone().into()).and_then(|()| self.push("[]"))
            }
            (None, _) => self.applied_to_ring("toField", ambient),
        }
    }

    fn free_ring(&mut self, ring: &PolynomialRing, in_full: bool) -> Outcome<()> {
        self.ring_operand(ring.coefficients())?;
        self.ring_brackets(ring, in_full)
    }

    /// Writes a ring's variables between brackets, with their degrees and order if `in_full`.
    pub fn ring_brackets(&mut self, ring: &PolynomialRing, in_full: bool) -> Outcome<()> {
        let mut items = ranges(ring.names());
        if self.style() == Style::External && !self.is_saving() {
            // A symbol that holds a value would be evaluated between the brackets.
            let symbols = self.interpreter.variable_symbols(ring);
            let is_free = |symbol: &Value| match symbol {
                Value::Symbol(symbol) => {
                    matches!(symbol.value(), Value::Symbol(_) | Value::Element(_))
                }
                _ => true,
            };
            if !symbols.iter().all(is_free) {
                items = symbols.iter().map(|symbol| self.part(symbol)).collect::<Outcome<_>>()?;
            }
        }
        let is_default = ring.degrees().iter().all(|degree| degree[..] == [1])
            && *ring.order()
                == MonomialOrder::weighted_grevlex(&grading::order_weights(ring.degrees()))
            && ring.coefficients().variable_ring().is_none();
        if in_full && ring.variable_count() > 0 && !(self.is_saving() && is_default) {
            items.extend(options(ring));
        }
        write!(self, "[{}]", items.join(", "))
    }
}

fn is_of_numbers(ring: &Ring) -> bool {
    super::NUMBERS.iter().any(|pair| pair.0 == *ring)
}

fn options(ring: &PolynomialRing) -> Vec<String> {
    let degrees = ring.degrees().iter().map(|degree| match degree[..] {
        [only] => only.to_string(),
        _ => format!("VerticalList{}", braces(degree)),
    });
    let mut options = vec![format!("Degrees => {}", runs(&degrees.collect::<Vec<_>>()))];
    let heft = grading::heft(ring.degrees());
    options.extend(heft.as_ref().map(|heft| format!("Heft => {}", runs(heft))));
    if *ring.order() != MonomialOrder::grevlex(ring.variable_count()) {
        let text = |(key, setting)| match setting {
            Setting::Count(count) => format!("{key} => {count}"),
            Setting::Weights(weights) => format!("{key} => {}", runs(&weights)),
            Setting::Name(name) => format!("{key} => {name}"),
        };
        let blocks: Vec<String> = settings(ring.order()).into_iter().map(text).collect();
        options.push(format!("MonomialOrder => VerticalList{}", braces(&blocks)));
    }
    options
}

enum Setting {
    Count(usize),
    Weights(Vec<i64>),
    Name(&'static str),
}

/// An order as the items of a `MonomialOrder` option.
fn settings(order: &MonomialOrder) -> Vec<(&'static str, Setting)> {
    let (position, mut settings) = (order.position(), vec![("MonomialSize", Setting::Count(32))]);
    let (mut done, mut place) = (0, 1);
    for comparisons in order.blocks() {
        let key = if comparisons.len() == 1 { "Weights" } else { "GRevLex" };
        settings.push(match &comparisons[0] {
            Comparison::Degree(range) => (key, Setting::Weights(vec![1; range.len()])),
            Comparison::Weights { weights, .. } => (key, Setting::Weights(weights.clone())),
            Comparison::Lex(range) => ("Lex", Setting::Count(range.len())),
            Comparison::ReverseLex(range) => ("RevLex", Setting::Count(range.len())),
        });
        done += comparisons.len();
        place += usize::from(done <= position.after);
    }
    settings
        .insert(place, ("Position", Setting::Name(if position.is_down { "Down" } else { "Up" })));
    settings
}

impl Interpreter {
    /// The items of the `MonomialOrder` option that gives this order.
    pub fn order_blocks(&self, order: &MonomialOrder) -> Vec<Value> {
        let item = |(key, setting)| match setting {
            Setting::Count(count) => Value::option(self.global(key), count),
            Setting::Weights(weights) => Value::option(self.global(key), weights),
            Setting::Name(name) => Value::option(self.global(key), self.global(name)),
        };
        settings(order).into_iter().map(item).collect()
    }
}

fn braces(items: &[impl ToString]) -> String {
    format!("{{{}}}", items.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "))
}

/// A list with its repeats counted and its consecutive integers as ranges: `{3:1, 2..4}`.
fn runs(items: &[impl ToString]) -> String {
    let texts: Vec<String> = items.iter().map(ToString::to_string).collect();
    let is_next =
        |pair: &[String]| pair[0].parse::<i64>().is_ok_and(|low| pair[1].parse() == Ok(low + 1));
    let (mut rest, mut parts) = (&texts[..], Vec::new());
    while let Some(first) = rest.first() {
        let repeats = rest.iter().take_while(|text| *text == first).count();
        let steps = rest.windows(2).take_while(|pair| is_next(pair)).count();
        parts.push(match (repeats, steps) {
            (1, 0) => first.clone(),
            (1, _) => format!("{first}..{}", rest[steps]),
            _ => format!("{repeats}:{first}"),
        });
        rest = &rest[repeats + steps..];
    }
    braces(&parts)
}

/// The base and the integer indices of a name such as `x`, `x_1` or `m_(1,2)`.
pub(super) fn split_indices(name: &str) -> Option<(&str, Vec<i64>)> {
    let Some((base, index)) = name.split_once('_') else { return Some((name, Vec::new())) };
    let indices = index.trim_matches(['(', ')']).split(',').map(|index| index.parse().ok());
    Some((base, indices.collect::<Option<_>>()?))
}

/// Whether `next` is `name` with one more in the index that lies `back` places from the last.
fn follows(name: &str, next: &str, back: usize) -> bool {
    match (split_indices(name), split_indices(next)) {
        (Some((base, indices)), Some((same, later))) if base == same => {
            let Some(place) = indices.len().checked_sub(back + 1) else { return false };
            let raised = indices
                .iter()
                .enumerate()
                .map(|(at, index)| index.saturating_add((at == place).into()));
            raised.eq(later)
        }
        _ => {
            back == 0
                && matches!((name.as_bytes(), next.as_bytes()), ([letter], [after]) if letter + 1 == *after)
        }
    }
}

/// The names, with runs of letters and boxes of indices written as ranges.
fn ranges(names: &[String]) -> Vec<String> {
    let mut boxes: Vec<(&String, &String)> = Vec::new();
    let rows: Vec<&[String]> = names.chunk_by(|name, next| follows(name, next, 0)).collect();
    for stack in rows.chunk_by(|row, next| row.len() == next.len() && follows(&row[0], &next[0], 1))
    {
        boxes.push((&stack[0][0], &stack[stack.len() - 1][stack[0].len() - 1]));
    }
    let range = |(first, last): (&String, &String)| {
        if std::ptr::eq(first, last) { first.clone() } else { format!("{first}..{last}") }
    };
    boxes.into_iter().map(range).collect()
}
