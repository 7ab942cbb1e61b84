//! The syntax tree.

use std::rc::Rc;

use super::{Operator, Span};
use crate::number::Integer;

pub type Name = Rc<str>;

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExprKind {
    /// Nothing, as between two commas; its value is `null`.
    Empty,
    Integer(Integer),
    Real(RealLiteral),
    String(String),
    Name(Name),
    Quote(Quote, Name),
    /// One expression in parentheses.
    Group(Box<Expr>),
    Sequence(Vec<Expr>),
    List(Vec<Expr>),
    Array(Vec<Expr>),
    /// Expressions separated by `;`.
    Block(Vec<Expr>),
    Unary(Operator, Box<Expr>),
    Binary(Operator, Box<Expr>, Box<Expr>),
    /// A long run of binary operators, applied from the left and kept flat so that nothing recurses along it.
    Chain(Box<Expr>, Vec<(Operator, Expr)>),
    Lambda(Box<Lambda>),
    If {
        condition: Box<Expr>,
        then: Box<Expr>,
        otherwise: Option<Box<Expr>>,
    },
    Try {
        body: Box<Expr>,
        then: Option<Box<Expr>>,
        otherwise: Option<Box<Expr>>,
    },
    Loop(Box<Loop>),
    New {
        class: Box<Expr>,
        of: Option<Box<Expr>>,
        from: Option<Box<Expr>>,
    },
    Jump(Jump, Option<Box<Expr>>),
    Command(Command, Box<Expr>),
}

/// A decimal as written, with the number of bits that a suffix such as `p100` asks for.
#[derive(Debug)]
pub struct RealLiteral {
    pub decimal: Box<str>,
    pub precision: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quote {
    Symbol,
    Local,
    Global,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Jump {
    Return,
    Break,
    Continue,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Time,
    ElapsedTime,
    Timing,
    ElapsedTiming,
    Throw,
    Catch,
}

#[derive(Debug)]
pub struct Lambda {
    pub parameters: Vec<Name>,
    /// Whether the one parameter has no parentheses, and so takes any number of arguments as a sequence.
    pub takes_all: bool,
    pub body: Expr,
}

/// A `for` loop, or a `while` loop if it has no variable.
#[derive(Debug)]
pub struct Loop {
    pub variable: Option<(Name, Range)>,
    pub condition: Option<Expr>,
    pub list: Option<Expr>,
    pub body: Option<Expr>,
}

#[derive(Debug)]
pub enum Range {
    In(Expr),
    Counting { from: Option<Expr>, to: Option<Expr> },
}

impl Expr {
    pub fn new(kind: ExprKind, span: Span) -> Self {
        Self { kind, span }
    }

    /// The expression without the parentheses round it.
    pub fn ungrouped(&self) -> &Expr {
        let mut expression = self;
        while let ExprKind::Group(inner) = &expression.kind {
            expression = inner;
        }
        expression
    }

    pub fn as_name(&self) -> Option<&Name> {
        match &self.kind {
            ExprKind::Name(name) => Some(name),
            _ => None,
        }
    }
}
