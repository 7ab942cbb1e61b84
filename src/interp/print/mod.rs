//! Values as text, in four styles.

mod containers;
mod real;
mod tex;
mod workspace;

use std::fmt;
use std::rc::Rc;

use super::{Failure, Function, Interpreter, Object, Outcome, Type, Value, stack};
use crate::control;
use workspace::Workspace;

/// A value is cut to about this many characters inside an error message.
const BRIEF_LENGTH: usize = 60;
const DEPTH_LIMIT: usize = 100_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// `toString`, which gives Macaulay2's bytes.
    Plain,
    /// `print` and the prompt.
    Display,
    /// `toExternalString`, which can be evaluated.
    External,
    /// `texMath`.
    Tex,
}

/// Builds the text of a value. Every method returns an `Outcome`, so that one can end an `Object::write`.
pub struct Printer<'a> {
    pub interpreter: &'a Interpreter,
    style: Style,
    text: String,
    depth: usize,
    /// Whether strings inside other values keep their quotes in `Display` style.
    quotes: bool,
    /// The mutable containers being written, in case one holds itself.
    open: Vec<Value>,
    digits: Option<usize>,
    /// No further value is started once the text has this many bytes.
    room: usize,
    workspace: Option<Box<Workspace>>,
}

impl Interpreter {
    pub fn text_in(&self, style: Style, value: &Value) -> Outcome<String> {
        Printer::new(self, style).finish(|out| out.value(value))
    }

    /// `toString value`.
    pub fn text(&self, value: &Value) -> Outcome<String> {
        self.text_in(Style::Plain, value)
    }

    /// What `print` shows.
    pub fn display(&self, value: &Value) -> Outcome<String> {
        self.text_in(Style::Display, value)
    }

    /// What the prompt shows: as `display`, but with quotes round nested strings, so that it can be pasted back.
    pub fn show(&self, value: &Value) -> Outcome<String> {
        Printer { quotes: true, ..Printer::new(self, Style::Display) }
            .finish(|out| out.value(value))
    }

    /// One short line, for an error message.
    pub fn brief(&self, value: &Value) -> String {
        let room = 4 * BRIEF_LENGTH;
        let mut out =
            Printer { quotes: true, depth: 1, room, ..Printer::new(self, Style::Display) };
        let is_usable = out.value(value).is_ok() || out.text.len() > room;
        let text = if is_usable { out.text } else { value.noun() };
        match text.char_indices().nth(BRIEF_LENGTH) {
            Some((cut, _)) => format!("{}...", &text[..cut]),
            None => text,
        }
    }
}

impl<'a> Printer<'a> {
    pub fn new(interpreter: &'a Interpreter, style: Style) -> Printer<'a> {
        Printer {
            interpreter,
            style,
            text: String::new(),
            depth: 0,
            quotes: false,
            open: Vec::new(),
            digits: None,
            room: usize::MAX,
            workspace: None,
        }
    }

    /// The text that `write` produces.
    pub fn finish(mut self, write: impl FnOnce(&mut Printer) -> Outcome<()>) -> Outcome<String> {
        write(&mut self).map(|()| self.text)
    }

    pub fn style(&self) -> Style {
        self.style
    }

    /// Whether the value being written lies inside another, and so should keep to one line.
    pub fn is_nested(&self) -> bool {
        self.depth > 1
    }

    pub fn push(&mut self, text: &str) -> Outcome<()> {
        if self.text.len() + text.len() > self.text.capacity() {
            super::list::check_text_length((self.text.len() + text.len()) as u128);
        }
        self.text.push_str(text);
        Ok(())
    }

    /// Lets `write` add to the text in place, which spares a long one a copy.
    pub fn append(&mut self, write: impl FnOnce(&mut String)) -> Outcome<()> {
        write(&mut self.text);
        self.push("")
    }

    /// Makes `write!(out, ...)` work.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments) -> Outcome<()> {
        control::poll();
        fmt::Write::write_fmt(&mut self.text, arguments).map_err(Failure::new)
    }

    /// The items with `separator` between them, inside `opening` and `closing`.
    pub fn joined(
        &mut self,
        opening: &str,
        items: &[Value],
        separator: &str,
        closing: &str,
    ) -> Outcome<()> {
        self.push(opening)?;
        for (index, item) in items.iter().enumerate() {
            self.push(if index == 0 { "" } else { separator })?;
            self.value(item)?;
        }
        self.push(closing)
    }

    /// The text of a part in the current style, for a layout that needs its width.
    pub fn part(&mut self, value: &Value) -> Outcome<String> {
        let start = self.text.len();
        self.value(value)?;
        Ok(self.text.split_off(start))
    }

    /// Writes a value in the current style.
    pub fn value(&mut self, value: &Value) -> Outcome<()> {
        stack::guard_stack();
        if self.depth > DEPTH_LIMIT || self.text.len() > self.room {
            return Err(Failure::new(format!(
                "this is nested too deeply to be written: the limit is {DEPTH_LIMIT} levels"
            )));
        }
        self.depth += 1;
        let name =
            if self.is_saving() { self.saved_name(value) } else { self.installed_text(value) };
        let outcome = match name? {
            Some(text) => self.push(&text),
            None => self.own_text(value),
        };
        self.depth -= 1;
        outcome
    }

    /// The text that a program's own method gives a nested instance of its own class.
    fn installed_text(&self, value: &Value) -> Outcome<Option<String>> {
        if !matches!(value, Value::List(_) | Value::MutableList(_) | Value::Table(_))
            || !matches!(value.class(), Type::User(_))
        {
            return Ok(None);
        }
        let name = match self.style {
            Style::Plain => "toString",
            Style::Display => "net",
            Style::External => "toExternalString",
            Style::Tex => "texMath",
        };
        let Value::Function(function) = self.interpreter.builtin(name).value() else {
            return Ok(None);
        };
        let Function::Generic(generic) = &*function else { return Ok(None) };
        let Some(method) = generic.installed_for(std::slice::from_ref(value)) else {
            return Ok(None);
        };
        self.interpreter.display(&self.interpreter.apply(&method, value)?).map(Some)
    }

    fn own_text(&mut self, value: &Value) -> Outcome<()> {
        match value {
            Value::Small(small) => write!(self, "{small}"),
            Value::Integer(integer) => write!(self, "{integer}"),
            Value::Rational(rational) => self.rational(rational),
            Value::Real(real) => self.real(*real),
            Value::Complex(complex) => self.complex(**complex),
            Value::List(list) => self.list(&list.class, &list.items),
            Value::MutableList(_) | Value::Table(_) => self.container(value),
            Value::Ring(ring) => self.object(&**ring),
            Value::Element(element) => self.object(&**element),
            Value::Object(object) => self.object(&***object),
            Value::Symbol(symbol) if self.style == Style::Tex => {
                self.push(&tex::name(symbol.name()))
            }
            _ if self.style == Style::Tex => self.verbatim(|out| out.own_text(value)),
            Value::Null => self.push(if self.style == Style::External || self.spells_null() {
                "null"
            } else {
                ""
            }),
            Value::Boolean(truth) => write!(self, "{truth}"),
            Value::String(text)
                if self.style == Style::External || self.quotes && self.is_nested() =>
            {
                self.push(&quoted(text))
            }
            Value::String(text) => self.push(text),
            Value::Symbol(symbol) => self.symbol(symbol),
            Value::Function(function) => self.function(function),
            Value::Class(class) => self.push(class.name),
            Value::UserClass(class) => match class.name.get() {
                Some(name) => self.push(name),
                None => self.joined(
                    "new ",
                    &[class.class.clone().into(), class.parent.clone().into()],
                    " of ",
                    "",
                ),
            },
        }
    }

    fn spells_null(&self) -> bool {
        self.quotes || !self.is_nested()
    }

    fn object(&mut self, object: &dyn Object) -> Outcome<()> {
        match self.style {
            Style::Plain => object.write(self),
            Style::Display => object.display(self),
            Style::External => object.external(self),
            Style::Tex => object.tex(self),
        }
    }

    fn symbol(&mut self, symbol: &super::Symbol) -> Outcome<()> {
        if self.style == Style::External
            && (symbol.is_assigned() || !crate::syntax::is_name(symbol.name()))
        {
            self.push("symbol ")?;
        }
        self.push(symbol.name())
    }

    fn function(&mut self, function: &Rc<Function>) -> Outcome<()> {
        let spelt_out = self.style == Style::External || self.quotes;
        match (&**function, function.name()) {
            (Function::Closure(closure), name) if name.is_none() || spelt_out => {
                let text = match self.is_saving() {
                    true => self.saved_closure(closure)?,
                    false => self.interpreter.source_text(closure.span()),
                };
                // Some line breaks are allowed only inside brackets.
                let is_enclosed = self.is_nested() || text.contains('\n');
                if is_enclosed { write!(self, "({text})") } else { self.push(&text) }
            }
            (_, Some(name)) => self.push(name),
            (Function::WithOptions { defaults, function }, _) => {
                self.joined("((", &[defaults.clone(), function.clone()], ") >> ", ")")
            }
            (Function::Derived(derived), _) if crate::syntax::is_name(derived.maker) => {
                self.joined(&format!("{}(", derived.maker), &derived.parts, ", ", ")")
            }
            (Function::Derived(derived), _) => {
                self.joined("(", &derived.parts, &format!(" {} ", derived.maker), ")")
            }
            _ => self.push("method()"),
        }
    }
}

/// A string as it is written in a program.
pub fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            '\n' => quoted.push_str("\\n"),
            '\t' => quoted.push_str("\\t"),
            '\r' => quoted.push_str("\\r"),
            _ if character.is_control() || matches!(character, '\u{2028}' | '\u{2029}') => {
                quoted.push_str(&format!("\\u{:04x}", u32::from(character)));
            }
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}
