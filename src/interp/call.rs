//! What a function is given, and what a built-in sees of its call.

use std::fmt::Display;
use std::ops::Deref;

use super::diagnostic::Jump;
use super::{Argument, Failure, Interpreter, Outcome, Value};
use crate::syntax::Span;

/// The argument of a function. Several arguments are one sequence, which is built only if it is needed.
#[derive(Clone, Copy)]
pub enum Input<'a> {
    One(&'a Value),
    Many(&'a [Value]),
}

impl<'a> Input<'a> {
    /// The separate arguments.
    #[inline]
    pub fn spread(self) -> &'a [Value] {
        match self {
            Input::One(value) => value.as_sequence().unwrap_or(std::slice::from_ref(value)),
            Input::Many(values) => values,
        }
    }

    /// The arguments as one value.
    #[inline]
    pub fn whole(self) -> Value {
        match self {
            Input::One(value) => value.clone(),
            Input::Many(values) => Value::sequence(values),
        }
    }

    /// Separate arguments as they would be written: one stands alone, unless it is itself a sequence.
    pub(super) fn from_arguments(values: &'a [Value]) -> Input<'a> {
        match values {
            [only] if only.as_sequence().is_none() => Input::One(only),
            _ => Input::Many(values),
        }
    }
}

/// Where a call or an operation is written.
pub(super) struct Site {
    pub span: Span,
    pub function: Span,
    /// All the arguments together.
    pub operand: Span,
    pub arguments: Box<[Span]>,
}

/// The optional arguments of a call, as keys, settings and places.
pub(super) type Settings = Vec<(Value, Value, Option<Span>)>;

/// A call of a built-in. It also offers all that the [`Interpreter`] does.
pub struct Call<'a> {
    pub interpreter: &'a Interpreter,
    /// The arguments, without the optional ones.
    pub values: &'a [Value],
    pub(super) spans: &'a [Span],
    pub(super) settings: &'a [(Value, Value, Option<Span>)],
    pub(super) site: Option<&'a Site>,
}

impl Deref for Call<'_> {
    type Target = Interpreter;

    fn deref(&self) -> &Interpreter {
        self.interpreter
    }
}

impl<'a> Call<'a> {
    /// The argument at `index`, if there are that many.
    #[inline]
    pub fn get(&self, index: usize) -> Option<Argument<'a>> {
        let span = self.spans.get(index).copied().or(self.site.map(|site| site.operand));
        self.values.get(index).map(|value| Argument { value, span })
    }

    /// The first `N` arguments.
    #[inline]
    pub fn arguments<const N: usize>(&self) -> Outcome<[Argument<'a>; N]> {
        if self.values.len() < N {
            return Err(super::mismatch::wrong_count(N, self.values.len()));
        }
        Ok(std::array::from_fn(|index| self.get(index).expect("the count was checked")))
    }

    /// The first argument.
    #[inline]
    pub fn argument(&self) -> Outcome<Argument<'a>> {
        self.arguments().map(|[first]| first)
    }

    pub fn all(&self) -> impl Iterator<Item = Argument<'a>> {
        (0..self.values.len()).filter_map(|index| self.get(index))
    }

    /// The last setting of an optional argument, unless that is `null`.
    pub fn option(&self, key: &str) -> Option<Argument<'a>> {
        let (_, value, span) =
            self.settings.iter().rfind(|setting| setting.0.as_name() == Some(key))?;
        (!value.is_null()).then_some(Argument { value, span: *span })
    }

    /// A Boolean optional argument.
    pub fn flag(&self, key: &str, default: bool) -> Outcome<bool> {
        self.option(key).map_or(Ok(default), |setting| setting.boolean())
    }

    /// Where the call is written, unless another built-in made it.
    pub fn span(&self) -> Option<Span> {
        self.site.map(|site| site.span)
    }

    /// An error that underlines the whole call.
    pub fn error(&self, message: impl Display) -> Failure {
        Failure::new(message).at(self.span())
    }

    /// Leaves these arguments to the next method that fits them.
    pub fn decline(&self) -> Failure {
        self.interpreter.jump(Jump::Decline)
    }
}
