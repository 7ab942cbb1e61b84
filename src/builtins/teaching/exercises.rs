//! Declaring exercises, and judging answers to them.

use std::cell::RefCell;
use std::rc::Rc;

use indexmap::IndexMap;

use crate::builtins::prelude::*;
use crate::interp::{Entries, Symbol};
use crate::syntax::SourceId;

/// The other columns of a table of grades.
const RESERVED: [&str; 3] = ["submission", "total", "notes"];

pub static BUILTINS: &[Builtin] = &[
    method("exercise", "String, String, Function", declare)
        .options(&["Points", "Hint"])
        .doc(
            "exercise(\"name\", \"prompt\", check)",
            "Declares an exercise. The check is a function of the answer that returns true, false or a \
             string of feedback; an error in it counts as wrong. Points is 1 unless given, and Hint is a \
             string or a list of them.",
        )
        .example(
            "exercise(\"root\", \"Find a square root of 9.\", a -> a^2 == 9); answer(\"root\", -3)",
            "root: correct",
        ),
    method("answer", "String, Thing", answer)
        .doc("answer(\"name\", value)", "Answers an exercise, and shows the verdict.")
        .example(
            "exercise(\"big\", \"Beat 9.\", a -> if a > 9 then true else \"too small\"); answer(\"big\", 3)",
            "big: not yet: too small",
        ),
    symbol("Points").help("The option that says what an exercise is worth."),
    symbol("Hint").help("The option that gives an exercise its hints."),
];

pub struct Exercise {
    pub name: String,
    pub prompt: String,
    pub points: f64,
    pub hints: Vec<String>,
    pub check: Value,
    /// The variables as they were at the declaration, which is how the check sees them.
    pub variables: Variables,
    source: Option<SourceId>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    Right,
    /// With feedback, which may be empty.
    Wrong(String),
}

/// The values of some globals at one moment.
pub struct Variables(pub Vec<Binding>);

pub struct Binding {
    pub symbol: Symbol,
    pub value: Value,
    pub indexed: Entries,
}

impl Variables {
    /// All the globals that a program has assigned.
    pub fn of(interpreter: &Interpreter) -> Variables {
        Variables::save(interpreter.variables())
    }

    fn save(symbols: impl IntoIterator<Item = Symbol>) -> Variables {
        let binding = |symbol: Symbol| Binding {
            value: symbol.value(),
            indexed: symbol.indexed_values(),
            symbol,
        };
        Variables(symbols.into_iter().map(binding).collect())
    }

    pub fn restore(&self) {
        for Binding { symbol, value, indexed } in &self.0 {
            symbol.clear();
            indexed
                .iter()
                .for_each(|(index, value)| symbol.set_indexed(index.clone(), value.clone()));
            if value.as_name() != Some(symbol.name()) || !matches!(value, Value::Symbol(_)) {
                symbol.set(value.clone());
            }
        }
    }
}

#[derive(Default)]
struct Declared(RefCell<IndexMap<String, Rc<Exercise>>>);

/// The exercises that a program has declared, in order.
pub fn exercises(interpreter: &Interpreter) -> Vec<Rc<Exercise>> {
    interpreter.state::<Declared>().0.borrow().values().cloned().collect()
}

impl Exercise {
    /// Runs the check in the interpreter that declared it. Only an interrupt or a limit is a failure.
    pub fn judge(&self, interpreter: &Interpreter, answer: &Value) -> Outcome<Verdict> {
        let current = Variables::save(self.variables.0.iter().map(|own| own.symbol.clone()));
        self.variables.restore();
        let outcome = interpreter.apply(&self.check, answer);
        current.restore();
        Ok(match outcome {
            Ok(Value::Boolean(true)) => Verdict::Right,
            Ok(Value::Boolean(false)) => Verdict::Wrong(String::new()),
            Ok(Value::String(feedback)) => Verdict::Wrong(feedback.to_string()),
            Ok(other) => Verdict::Wrong(format!("the check gave {}, not a verdict", other.noun())),
            Err(failure) if failure.is_catchable() => {
                let reason = interpreter.report(failure, None).message;
                Verdict::Wrong(format!("the answer could not be checked: {reason}"))
            }
            Err(failure) => return Err(failure),
        })
    }
}

fn declare(call: &Call) -> Outcome {
    let [name, prompt, check] = call.arguments()?;
    let (key, source) = (name.string()?, call.span().map(|span| span.source));
    if key.trim().is_empty() || RESERVED.contains(&key) {
        return Err(name.error(format!("an exercise cannot be called \"{key}\"")));
    }
    let declared = call.state::<Declared>();
    // Loading a sheet again replaces its exercises.
    if declared.0.borrow().get(key).is_some_and(|earlier| earlier.source == source) {
        return Err(name.error(format!("there is already an exercise called \"{key}\"")));
    }
    let exercise = Exercise {
        name: key.into(),
        prompt: prompt.string()?.into(),
        points: call.option("Points").map_or(Ok(1.0), points)?,
        hints: call.option("Hint").map_or(Ok(Vec::new()), hints)?,
        check: check.into(),
        variables: Variables::of(call),
        source,
    };
    declared.0.borrow_mut().insert(key.into(), Rc::new(exercise));
    Ok(Value::Null)
}

fn points(setting: Argument) -> Outcome<f64> {
    let points = Some(setting.real()?).filter(|points| (0.0..=1e9).contains(points));
    points.ok_or_else(|| setting.error("expected a number of points from 0 to 10^9"))
}

fn hints(setting: Argument) -> Outcome<Vec<String>> {
    let hints = setting.value.as_list().unwrap_or(std::slice::from_ref(setting.value));
    hints.iter().map(|hint| setting.with(hint).string().map(String::from)).collect()
}

/// The position of the exercise that `name` names.
pub fn find_exercise(exercises: &[Rc<Exercise>], name: Argument) -> Outcome<usize> {
    let wanted = name.string()?;
    exercises.iter().position(|exercise| exercise.name == wanted).ok_or_else(|| {
        let nearest = exercises.iter().min_by_key(|own| strsim::osa_distance(&own.name, wanted));
        name.error(format!("there is no exercise called \"{wanted}\"")).hint(match nearest {
            Some(nearest) => format!("the nearest name is \"{}\"", nearest.name),
            None => "load the sheet first".into(),
        })
    })
}

fn answer(call: &Call) -> Outcome {
    let [name, value] = call.arguments()?;
    let exercises = exercises(call);
    let exercise = &exercises[find_exercise(&exercises, name)?];
    let verdict = exercise.judge(call, &value)?;
    call.write(&format!("{}: {verdict}\n", exercise.name)).map(Value::from)
}

impl std::fmt::Display for Verdict {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Verdict::Right => write!(formatter, "correct"),
            Verdict::Wrong(feedback) if feedback.is_empty() => write!(formatter, "not yet"),
            Verdict::Wrong(feedback) => write!(formatter, "not yet: {feedback}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::builtins::testing::{error, run};

    #[test]
    fn a_check_sees_the_variables_of_its_declaration() {
        let sheet =
            "n = 1; exercise(\"a\", \"\", k -> k == n); n = 2; exercise(\"b\", \"\", k -> k == n);";
        let answers = "n = 3; answer(\"a\", 1); answer(\"b\", 2); answer(\"b\", n); n";
        assert_eq!(run(&format!("{sheet}{answers}")), "a: correct\nb: correct\nb: not yet\n3");
    }

    #[test]
    fn an_error_or_an_odd_result_of_a_check_is_a_wrong_answer() {
        assert_eq!(
            run("exercise(\"a\", \"\", k -> 1/k); answer(\"a\", 0); answer(\"a\", 1)"),
            "a: not yet: the answer could not be checked: division by zero\n\
             a: not yet: the check gave a rational number, not a verdict"
        );
    }

    #[test]
    fn bad_declarations_and_names_are_refused() {
        assert!(error("for i to 1 do exercise(\"a\", \"\", odd)").contains("already"));
        assert!(error("exercise(\"total\", \"\", odd)").contains("cannot be called"));
        assert!(error("exercise(\"a\", \"\", odd, Points => -1)").contains("from 0"));
        assert!(error("exercise(\"one\", \"\", odd); answer(\"on\", 1)").contains("\"one\""));
    }
}
