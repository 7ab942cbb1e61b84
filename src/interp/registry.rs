//! Declarations of built-in names. Each is the one source of its behaviour, its help and its example.
//!
//! Declarations are static data, and nothing is made of one until a program mentions its name.

use super::{Call, Class, Form, Outcome, Value};

/// A chapter of the reference.
pub struct Topic {
    pub title: &'static str,
    /// One table for each source file.
    pub tables: &'static [&'static [Builtin]],
}

impl Topic {
    pub fn builtins(&self) -> impl Iterator<Item = &'static Builtin> + use<> {
        self.tables.iter().copied().flatten()
    }
}

pub struct Builtin {
    pub name: &'static str,
    pub kind: Kind,
    pub usage: &'static str,
    pub help: &'static str,
    /// A program, and what it prints followed by `toString` of its last value, unless that is `null`.
    pub example: Option<(&'static str, &'static str)>,
    /// The keys of a method's optional arguments.
    pub options: &'static [&'static str],
}

pub enum Kind {
    /// One method of a function or operator. Its signature has an entry for each argument, separated by commas:
    /// class names joined by `|`, then `?` if it may be left out or `...` if there may be any number.
    Method {
        signature: &'static str,
        body: Body,
    },
    Constant(fn() -> Value),
    Class(&'static Class),
    /// A name that stands for itself, or a keyword; declared for the sake of its help.
    Symbol,
    Alias(&'static str),
    /// A function that takes all that follows it, unevaluated.
    Form(fn(&mut Form) -> Outcome),
}

pub enum Body {
    Native(fn(&Call) -> Outcome),
    /// The function of the same name that a library file declares with `:=`.
    Library(&'static Library),
}

/// A file of `stdlib/`, which is run at the first call of one of its functions.
pub struct Library {
    pub name: &'static str,
    pub text: &'static str,
}

const fn declare(name: &'static str, kind: Kind) -> Builtin {
    Builtin { name, kind, usage: name, help: "", example: None, options: &[] }
}

/// A method of the function or operator `name`. Adjacency is `SPACE`, and assignment to `a_b` is `_=`.
pub const fn method(
    name: &'static str,
    signature: &'static str,
    run: fn(&Call) -> Outcome,
) -> Builtin {
    declare(name, Kind::Method { signature, body: Body::Native(run) })
}

pub const fn library(
    name: &'static str,
    signature: &'static str,
    file: &'static Library,
) -> Builtin {
    declare(name, Kind::Method { signature, body: Body::Library(file) })
}

/// A name with a first value.
pub const fn constant(name: &'static str, value: fn() -> Value) -> Builtin {
    declare(name, Kind::Constant(value))
}

pub const fn class(class: &'static Class) -> Builtin {
    declare(class.name, Kind::Class(class))
}

pub const fn symbol(name: &'static str) -> Builtin {
    declare(name, Kind::Symbol)
}

/// Another name for `original`, whose help it shares.
pub const fn alias(name: &'static str, original: &'static str) -> Builtin {
    declare(name, Kind::Alias(original))
}

pub const fn form(name: &'static str, run: fn(&mut Form) -> Outcome) -> Builtin {
    declare(name, Kind::Form(run))
}

impl Builtin {
    pub const fn doc(self, usage: &'static str, help: &'static str) -> Builtin {
        Builtin { usage, help, ..self }
    }

    /// Help for a name whose usage is the name alone.
    pub const fn help(self, help: &'static str) -> Builtin {
        Builtin { help, ..self }
    }

    pub const fn example(self, input: &'static str, output: &'static str) -> Builtin {
        Builtin { example: Some((input, output)), ..self }
    }

    pub const fn options(self, options: &'static [&'static str]) -> Builtin {
        Builtin { options, ..self }
    }
}
