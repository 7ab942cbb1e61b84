//! Errors, and the other ways in which an evaluation can end without a value.

use std::fmt;

use super::Value;
use crate::control::Stop;
use crate::syntax::{Name, Span, SyntaxError};

/// How many of the innermost calls a diagnostic lists.
const LONGEST_TRACE: usize = 8;

pub type Outcome<T = Value> = Result<T, Failure>;

/// An error with all that is needed to show it.
#[derive(Default)]
pub struct Diagnostic {
    pub cause: Cause,
    pub message: String,
    /// The place to underline.
    pub span: Option<Span>,
    /// Remarks on places, the one to underline included.
    pub labels: Vec<(Span, String)>,
    pub notes: Vec<String>,
    pub hints: Vec<String>,
    /// The calls that led here, innermost first.
    pub trace: Vec<Caller>,
    /// How many further calls there were.
    pub omitted_calls: usize,
    /// The values at fault, from which hints are drawn if the error is reported.
    pub(super) culprits: Vec<(Value, Option<Span>)>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Cause {
    /// An error in running, size limits included. `try` catches these and syntax errors.
    #[default]
    Error,
    Syntax {
        /// Whether more text could complete the statement.
        incomplete: bool,
    },
    Interrupt,
    /// The time or memory limit.
    Limit,
    /// Not an error: the program asked to end with this status, or its output was closed.
    Exit(i32),
}

/// One call in a trace.
#[derive(Clone, Debug)]
pub struct Caller {
    pub function: Option<Name>,
    pub span: Span,
}

impl fmt::Debug for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} at {:?} {:?} {:?}", self.message, self.span, self.notes, self.hints)
    }
}

/// An error, or else a [`Jump`] that waits in the interpreter; this keeps `return` free of allocation.
#[derive(Debug)]
pub struct Failure(Option<Box<Diagnostic>>);

/// A transfer of control that is under way.
pub(super) enum Jump {
    Return(Value),
    Break(Option<Value>),
    Continue(Option<Value>),
    Throw(Value),
    /// A method leaves its arguments to the next one.
    Decline,
}

impl Failure {
    pub(super) const JUMP: Failure = Failure(None);

    /// An error. Without a place of its own it gets that of the call it leaves.
    #[cold]
    pub fn new(message: impl fmt::Display) -> Failure {
        Failure::because(Cause::Error, message)
    }

    pub fn because(cause: Cause, message: impl fmt::Display) -> Failure {
        Box::new(Diagnostic { cause, message: message.to_string(), ..Diagnostic::default() }).into()
    }

    /// "expected an ideal, found a list".
    #[cold]
    pub fn expected(wanted: &str, found: &Value, span: Option<Span>) -> Failure {
        Failure::new(format!("expected {wanted}, found {}", found.noun()))
            .at(span)
            .blame(found, span)
    }

    fn edit(mut self, change: impl FnOnce(&mut Diagnostic)) -> Failure {
        if let Some(diagnostic) = &mut self.0 {
            change(diagnostic);
        }
        self
    }

    /// Gives the error a place, unless it has one.
    #[cold]
    pub fn at(self, span: impl Into<Option<Span>>) -> Failure {
        self.edit(|diagnostic| diagnostic.span = diagnostic.span.or(span.into()))
    }

    pub fn label(self, span: impl Into<Option<Span>>, text: impl Into<String>) -> Failure {
        self.edit(|diagnostic| {
            diagnostic.labels.extend(span.into().map(|span| (span, text.into())))
        })
    }

    /// Adds a fact.
    pub fn note(self, text: impl Into<String>) -> Failure {
        self.edit(|diagnostic| diagnostic.notes.push(text.into()))
    }

    /// Adds advice.
    pub fn hint(self, text: impl Into<String>) -> Failure {
        self.edit(|diagnostic| diagnostic.hints.push(text.into()))
    }

    /// Names a value at fault, so that a misspelt or unassigned name in it earns a hint.
    pub fn blame(self, value: &Value, span: Option<Span>) -> Failure {
        self.edit(|diagnostic| diagnostic.culprits.push((value.clone(), span)))
    }

    pub(super) fn is_jump(&self) -> bool {
        self.0.is_none()
    }

    /// Whether `try` catches it.
    pub fn is_catchable(&self) -> bool {
        self.0.as_ref().is_some_and(|diagnostic| {
            matches!(diagnostic.cause, Cause::Error | Cause::Syntax { .. })
        })
    }

    /// Records that the error leaves a call of a function written in the language.
    #[cold]
    pub fn leaving(self, function: Option<&Name>, span: Option<Span>) -> Failure {
        let Some(span) = span else { return self };
        self.edit(|diagnostic| match diagnostic.span {
            None => diagnostic.span = Some(span),
            Some(_) if diagnostic.trace.len() == LONGEST_TRACE => diagnostic.omitted_calls += 1,
            Some(_) => diagnostic.trace.push(Caller { function: function.cloned(), span }),
        })
    }

    /// Forgets the places for which `hidden` holds.
    pub(super) fn without_places(self, hidden: impl Fn(Span) -> bool) -> Failure {
        self.edit(|diagnostic| {
            diagnostic.span.take_if(|span| hidden(*span));
            diagnostic.labels.retain(|label| !hidden(label.0));
            diagnostic.trace.retain(|caller| !hidden(caller.span));
            diagnostic.culprits.retain(|culprit| !culprit.1.is_some_and(&hidden));
        })
    }

    pub(super) fn into_diagnostic(self) -> Option<Box<Diagnostic>> {
        self.0
    }
}

impl From<Box<Diagnostic>> for Failure {
    fn from(diagnostic: Box<Diagnostic>) -> Failure {
        Failure(Some(diagnostic))
    }
}

impl From<Stop> for Failure {
    #[cold]
    fn from(stop: Stop) -> Failure {
        let cause = match stop {
            Stop::Interrupted => Cause::Interrupt,
            Stop::Time { .. } | Stop::Memory { .. } => Cause::Limit,
            Stop::Refused(_) => Cause::Error,
        };
        Failure::because(cause, stop)
    }
}

impl From<SyntaxError> for Box<Diagnostic> {
    fn from(error: SyntaxError) -> Self {
        Box::new(Diagnostic {
            cause: Cause::Syntax { incomplete: error.incomplete },
            message: error.message,
            span: Some(error.span),
            labels: error.related.into_iter().collect(),
            hints: error.hint.into_iter().collect(),
            ..Diagnostic::default()
        })
    }
}

/// Runs `work`, turning an interrupt or a limit into a failure.
#[inline]
pub(super) fn stoppable<T>(work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    crate::control::catch(work).unwrap_or_else(|stop| Err(stop.into()))
}
