//! The text of any value.

use super::Net;
use crate::builtins::prelude::*;

pub static BUILTINS: &[Builtin] = &[
    method("toString", "Thing", |call| text(call, Style::Plain))
        .doc("toString x", "The text of x, as Macaulay2 gives it.")
        .example("toString {1/2, (a, b)}", "{1/2, (a,b)}"),
    method("toExternalString", "Thing", |call| text(call, Style::External))
        .doc("toExternalString x", "A text from which value makes x again.")
        .example("toExternalString {\"a\", 1.5}", "{\"a\",.15p53e1}"),
    method("texMath", "Thing", |call| text(call, Style::Tex))
        .doc("texMath x", "LaTeX for x, to be set in math mode.")
        .example("texMath(1/2)", "\\frac{1}{2}"),
    method("tex", "Thing", |call| {
        Ok(format!("${}$", call.text(&call.call("texMath", call.values)?)?).into())
    })
    .doc("tex x", "LaTeX for x, between dollar signs.")
    .example("tex x_1", "$x_{1}$"),
    method("describe", "Thing", |call| Ok(Net::new(&call.display(&call.values[0])?).into()))
        .doc("describe x", "The text of x itself, where print might show only its name.")
        .example("describe {1, 2}", "{1, 2}"),
    method("peek", "Thing", peek)
        .doc("peek x", "The text of x with the contents of a mutable list or table.")
        .example("peek new MutableList from {1, 2}", "MutableList{1, 2}"),
    method("expression", "Thing", |call| Ok(call.argument()?.into()))
        .doc("expression x", "Accepted for Macaulay2's sake; it is x itself.")
        .example("expression 2", "2"),
];

fn text(call: &Call, style: Style) -> Outcome {
    Ok(call.text_in(style, &call.values[0])?.into())
}

fn peek(call: &Call) -> Outcome {
    let value = &call.values[0];
    let style = if value.as_str().is_some() { Style::External } else { Style::Display };
    Ok(Net::new(&Printer::new(call, style).finish(|out| out.contents(value))?).into())
}
