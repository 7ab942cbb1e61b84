//! Builds syntax trees from the grammar's flat runs of operands and operators.

use std::iter::Peekable;

use pest::iterators::{Pair, Pairs};

use super::operator::{BEFORE_BRACKET, Level};
use super::{
    Command, Expr, ExprKind, Jump, Lambda, Loop, NESTING_LIMIT, Operator, Parsed, Quote, Range,
    Rule, SourceId, Span, Statement, SyntaxError, literal,
};

/// After this many operators in a row, the rest are kept flat in a `Chain`.
const LONGEST_NESTED_RUN: usize = 16;

type Run<'a> = Peekable<Pairs<'a, Rule>>;

pub(super) struct Builder<'a> {
    source: SourceId,
    offset: usize,
    is_form: &'a dyn Fn(&str) -> bool,
    depth: usize,
}

impl<'a> Builder<'a> {
    pub fn new(source: SourceId, offset: usize, is_form: &'a dyn Fn(&str) -> bool) -> Self {
        Self { source, offset, is_form, depth: 0 }
    }

    pub fn statement(mut self, pair: Pair<Rule>) -> Parsed<Statement> {
        let next = self.offset + pair.as_span().end();
        let span = Span::new(self.source, next..next);
        let mut run = pair.into_inner().peekable();
        let body = sequence(self.items(&mut run, span)?, span);
        Ok(Statement {
            body,
            silent: run.next().is_some_and(|end| end.as_rule() == Rule::semicolon),
            next,
        })
    }

    fn span(&self, pair: &Pair<Rule>) -> Span {
        let span = pair.as_span();
        Span::new(self.source, self.offset + span.start()..self.offset + span.end())
    }

    /// The expressions between commas, up to a semicolon or the end.
    fn items(&mut self, run: &mut Run, mut place: Span) -> Parsed<Vec<Expr>> {
        let mut items = Vec::new();
        loop {
            let item = run.next_if(|pair| pair.as_rule() == Rule::expression);
            let comma = run.next_if(|pair| pair.as_rule() == Rule::comma);
            place = comma.as_ref().map_or(place, |comma| self.span(comma));
            match item {
                Some(item) => items.push(self.expression(item)?),
                None if comma.is_some() || !items.is_empty() => {
                    items.push(Expr::new(ExprKind::Empty, place))
                }
                None => {}
            }
            if comma.is_none() {
                return Ok(items);
            }
        }
    }

    /// The items in a pair of brackets; with semicolons they make one block.
    fn contents(&mut self, pair: Pair<Rule>, span: Span) -> Parsed<Vec<Expr>> {
        let mut run = pair.into_inner().peekable();
        let mut items = self.items(&mut run, span)?;
        let mut steps = Vec::new();
        while run.next().is_some() {
            steps.push(sequence(items, span));
            items = self.items(&mut run, span)?;
        }
        if steps.is_empty() {
            return Ok(items);
        }
        steps.push(sequence(items, span));
        Ok(vec![Expr::new(ExprKind::Block(steps), span)])
    }

    fn expression(&mut self, pair: Pair<Rule>) -> Parsed<Expr> {
        self.above(&mut pair.into_inner().peekable(), 0)
    }

    fn descend(&mut self, span: Span) -> Parsed<()> {
        self.depth += 1;
        if self.depth > NESTING_LIMIT { Err(SyntaxError::too_deep(span)) } else { Ok(()) }
    }

    /// An operand with all the operators after it that bind tighter than `level`.
    fn above(&mut self, run: &mut Run, level: Level) -> Parsed<Expr> {
        let depth = self.depth;
        let first = run.next().expect("the grammar puts an operand here");
        self.descend(self.span(&first))?;
        let mut left = self.operand(first, run, level)?;
        let mut length = 0;
        while let Some(operator) = run.peek().and_then(|next| operator_above(next, level)) {
            length += 1;
            let span = left.span;
            let written = run.next_if(|next| {
                matches!(next.as_rule(), Rule::infix | Rule::postfix | Rule::superscript)
            });
            let right = match written {
                Some(pair) if pair.as_rule() == Rule::postfix => {
                    self.descend(self.span(&pair))?;
                    left = Expr::new(
                        ExprKind::Unary(operator, Box::new(left)),
                        span.to(self.span(&pair)),
                    );
                    continue;
                }
                Some(pair) if pair.as_rule() == Rule::superscript => Expr::new(
                    ExprKind::Integer(literal::superscript(pair.as_str())),
                    self.span(&pair),
                ),
                None if left.as_name().is_some_and(|name| (self.is_form)(name)) => {
                    self.above(run, 0)?
                }
                _ => self.above(run, operator.right_level())?,
            };
            let span = span.to(right.span);
            left = Expr::new(join(left, operator, right, length > LONGEST_NESTED_RUN)?, span);
        }
        self.depth = depth;
        Ok(left)
    }

    fn operand(&mut self, pair: Pair<Rule>, run: &mut Run, level: Level) -> Parsed<Expr> {
        let (span, text) = (self.span(&pair), pair.as_str());
        let kind = match pair.as_rule() {
            Rule::prefix => {
                let operator = operator(text);
                let operand = self.above(run, operator.prefix_level().max(level))?;
                let span = span.to(operand.span);
                return Ok(Expr::new(ExprKind::Unary(operator, Box::new(operand)), span));
            }
            Rule::name => ExprKind::Name(literal::name(text)),
            Rule::integer => ExprKind::Integer(literal::integer(text)),
            Rule::real => ExprKind::Real(literal::real(text, span)?),
            Rule::string => ExprKind::String(literal::string(text, span)?),
            Rule::raw_string => ExprKind::String(text[3..text.len() - 3].into()),
            Rule::braces => ExprKind::List(self.contents(pair, span)?),
            Rule::brackets => ExprKind::Array(self.contents(pair, span)?),
            Rule::parentheses => match <[Expr; 1]>::try_from(self.contents(pair, span)?) {
                Ok([only]) => ExprKind::Group(Box::new(only)),
                Err(items) => ExprKind::Sequence(items),
            },
            Rule::quote => quote(pair),
            _ => self.form(pair)?,
        };
        Ok(Expr::new(kind, span))
    }

    fn form(&mut self, pair: Pair<Rule>) -> Parsed<ExprKind> {
        let rule = pair.as_rule();
        let mut parts = pair.into_inner();
        let word = parts.next().expect("a form starts with its keyword");
        let mut clauses = Clauses(Vec::new());
        let (mut introducer, mut variable) = (word.as_rule(), None);
        for part in parts {
            match part.as_rule() {
                Rule::name => variable = Some(literal::name(part.as_str())),
                Rule::expression => clauses.0.push((introducer, self.expression(part)?)),
                word => introducer = word,
            }
        }
        Ok(match rule {
            Rule::conditional => ExprKind::If {
                condition: clauses.required(Rule::if_word),
                then: clauses.required(Rule::then_word),
                otherwise: clauses.boxed(Rule::else_word),
            },
            Rule::attempt => ExprKind::Try {
                body: clauses.required(Rule::try_word),
                then: clauses.boxed(Rule::then_word),
                otherwise: clauses.boxed(Rule::else_word),
            },
            Rule::creation => ExprKind::New {
                class: clauses.required(Rule::new_word),
                of: clauses.boxed(Rule::of_word),
                from: clauses.boxed(Rule::from_word),
            },
            Rule::jump => ExprKind::Jump(jump(word.as_str()), clauses.boxed(Rule::jump_word)),
            Rule::command => {
                ExprKind::Command(command(word.as_str()), clauses.required(Rule::command_word))
            }
            _ => ExprKind::Loop(Box::new(Loop {
                variable: variable.map(|name| (name, clauses.range())),
                condition: clauses.take(Rule::when_word).or_else(|| clauses.take(Rule::while_word)),
                list: clauses.take(Rule::list_word),
                body: clauses.take(Rule::do_word),
            })),
        })
    }
}

/// The expressions of a form, each under the keyword before it.
struct Clauses(Vec<(Rule, Expr)>);

impl Clauses {
    fn take(&mut self, word: Rule) -> Option<Expr> {
        let index = self.0.iter().position(|clause| clause.0 == word)?;
        Some(self.0.swap_remove(index).1)
    }

    fn boxed(&mut self, word: Rule) -> Option<Box<Expr>> {
        self.take(word).map(Box::new)
    }

    fn required(&mut self, word: Rule) -> Box<Expr> {
        self.boxed(word).expect("the grammar requires this clause")
    }

    fn range(&mut self) -> Range {
        match self.take(Rule::in_word) {
            Some(items) => Range::In(items),
            None => {
                Range::Counting { from: self.take(Rule::from_word), to: self.take(Rule::to_word) }
            }
        }
    }
}

fn operator(text: &str) -> Operator {
    Operator::from_text(text).expect("the grammar's operators are all in the table")
}

/// The operator that `next` is or implies, if it binds tighter than `level`.
fn operator_above(next: &Pair<Rule>, level: Level) -> Option<Operator> {
    let operator = match next.as_rule() {
        Rule::brackets => return (BEFORE_BRACKET > level).then_some(Operator::Apply),
        Rule::infix | Rule::postfix => operator(next.as_str()),
        Rule::superscript => Operator::Power,
        _ => Operator::Apply,
    };
    (operator.level() > level).then_some(operator)
}

fn join(left: Expr, operator: Operator, right: Expr, flat: bool) -> Parsed<ExprKind> {
    use Operator::{And, Arrow, Assign, Declare, Dot, HasDot, Or, Store};
    if operator == Arrow {
        return lambda(left, right);
    }
    // These do not simply evaluate both sides.
    if !flat || matches!(operator, Assign | Declare | Store | And | Or | Dot | HasDot) {
        return Ok(ExprKind::Binary(operator, Box::new(left), Box::new(right)));
    }
    Ok(match left.kind {
        ExprKind::Chain(first, mut rest) => {
            rest.push((operator, right));
            ExprKind::Chain(first, rest)
        }
        _ => ExprKind::Chain(Box::new(left), vec![(operator, right)]),
    })
}

fn lambda(head: Expr, body: Expr) -> Parsed<ExprKind> {
    let written = match &head.kind {
        ExprKind::Sequence(items) => items.as_slice(),
        ExprKind::Group(only) => std::slice::from_ref(&**only),
        _ => std::slice::from_ref(&head),
    };
    let mut parameters = Vec::new();
    for parameter in written {
        let Some(name) = parameter.as_name() else {
            return Err(SyntaxError::new(parameter.span, "expected the name of a parameter before `->`")
                .hint("write a function as `x -> x^2` or `(x, y) -> x*y`, in parentheses if an operator precedes it"));
        };
        parameters.push(name.clone());
    }
    Ok(ExprKind::Lambda(Box::new(Lambda { parameters, takes_all: head.as_name().is_some(), body })))
}

fn sequence(mut items: Vec<Expr>, place: Span) -> Expr {
    match items.as_slice() {
        [] => Expr::new(ExprKind::Empty, place),
        [_] => items.remove(0),
        [first, .., last] => {
            let span = first.span.to(last.span);
            Expr::new(ExprKind::Sequence(items), span)
        }
    }
}

fn quote(pair: Pair<Rule>) -> ExprKind {
    let words: Vec<&str> = pair.into_inner().map(|part| part.as_str()).collect();
    let quote = match words[0] {
        "local" => Quote::Local,
        "global" => Quote::Global,
        _ => Quote::Symbol,
    };
    ExprKind::Quote(quote, literal::name(words[1]))
}

fn jump(word: &str) -> Jump {
    match word {
        "return" => Jump::Return,
        "break" => Jump::Break,
        _ => Jump::Continue,
    }
}

fn command(word: &str) -> Command {
    match word {
        "time" => Command::Time,
        "elapsedTime" => Command::ElapsedTime,
        "timing" => Command::Timing,
        "elapsedTiming" => Command::ElapsedTiming,
        "throw" => Command::Throw,
        _ => Command::Catch,
    }
}
