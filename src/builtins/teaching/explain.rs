//! `explain`, which shows the steps that the algorithms report while they work.

use crate::builtins::prelude::*;
use crate::control;
use crate::interp::Form;
use crate::syntax;

const MOST_STEPS: usize = 200;

/// The functions and operators whose algorithms report their steps.
const EXPLAINED: &[&str] = &[
    "divide",
    "gb",
    "groebnerBasis",
    "%",
    "//",
    "member",
    "isSubset",
    "eliminate",
    "implicitize",
    "intersect",
    "saturate",
    "radicalContainment",
    "dim",
    "pseudoDivide",
    "characteristicSet",
    "prove",
    "solveSystem",
    "sturmCount",
    "bisection",
];

/// These only present or compare a result, so the work to show lies in their arguments.
const PRESENTERS: &[&str] = &[
    "gens",
    "generators",
    "leadTerm",
    "flatten",
    "entries",
    "first",
    "print",
    "toString",
    "==",
    "!=",
];

pub static BUILTINS: &[Builtin] = &[form("explain", explain)
    .doc(
        "explain expression",
        "Shows the steps of a division, a Gröbner basis, a membership test, an elimination, an \
         implicitisation, an intersection, a saturation, a radical membership test, a dimension, a \
         pseudo-division, a characteristic set, a proof or a numerical solve, and then gives the value.",
    )
    .example(
        "QQ[x,y]; explain gens gb ideal(x^2, y)",
        "f1 = x^2\nf2 = y\nS(f1, f2) is skipped: the leading monomials are coprime\nmatrix {{y, x^2}}",
    )];

fn explain(form: &mut Form) -> Outcome {
    let interpreter = form.interpreter;
    let text = interpreter.source_text(form.span());
    let mentions =
        |names: &[&str]| syntax::tokens(&text, 0).any(|token| names.contains(&token.text));
    let is_explained = mentions(PRESENTERS) && mentions(EXPLAINED)
        || form.last_step()?.is_some_and(|(name, _)| EXPLAINED.contains(&name.as_str()));
    let (outcome, steps) = match is_explained {
        true => control::record_steps(MOST_STEPS, || form.evaluate()),
        false => (form.evaluate(), control::Steps::default()),
    };
    let mut lines = steps.lines;
    if steps.omitted > 0 {
        lines.push(format!("... and {} more steps", steps.omitted));
    }
    if lines.is_empty() && outcome.is_ok() {
        let names: Vec<_> =
            EXPLAINED.iter().copied().filter(|name| syntax::is_name(name)).collect();
        lines.push(
            "There are no steps to show. For polynomials and ideals, explain can show f % I and"
                .into(),
        );
        lines.extend(names.chunks(6).map(|names| format!("    {}", names.join(", "))));
    }
    lines.iter().try_for_each(|line| interpreter.write(&format!("{line}\n")))?;
    outcome
}

#[cfg(test)]
mod tests {
    use crate::builtins::testing::run;

    #[test]
    fn a_long_run_is_cut_with_a_count_and_keeps_its_value() {
        let steps = run("QQ[x]; last explain divide(x^300, {x - 1})");
        let ending: Vec<&str> = steps.lines().skip(super::MOST_STEPS).collect();
        assert_eq!(ending, ["... and 103 more steps", "1"]);
    }
}
