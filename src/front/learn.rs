//! `alg learn`: the prompt, with an exercise to work on.

use std::cell::{Cell, OnceCell, RefCell};

use std::path::Path;
use std::rc::Rc;

use console::style;

use super::progress::Progress;
use super::sheet::{self, Sheet};
use super::transcript::Transcript;
use super::{Misuse, Status, interact, report, standard_interpreter};
use crate::builtins::teaching::{Verdict, find_exercise, wrap};
use crate::control::Budget;
use crate::interp::{Argument, Failure, Form, Function, Interpreter, Outcome, Value};

const INSTRUCTIONS: &str = "\
This is the usual prompt, with these commands besides:
    answer(...)   hand in an answer        hint       get a hint
    question      see the exercise again   skip       leave it for later
    progress      list the exercises       goto 5     go to an exercise
Your progress is kept when you leave with `exit`.
";

type Command = fn(&Lesson) -> Outcome<()>;

/// These are obeyed when only their name is typed.
const COMMANDS: [(&str, Command); 4] = [
    ("hint", Lesson::hint),
    ("question", |lesson| lesson.present(lesson.current.get())),
    ("skip", Lesson::advance),
    ("progress", Lesson::list),
];

/// The lesson that an interpreter's `answer` and `goto` belong to.
#[derive(Default)]
struct Attended(OnceCell<Rc<Lesson>>);

struct Lesson {
    sheet: Sheet,
    student: &'static Interpreter,
    progress: RefCell<Progress>,
    current: Cell<usize>,
    hints_given: Cell<usize>,
}

pub fn learn(path: Option<&Path>, reset: bool, budget: Budget) -> Result<Status, Misuse> {
    let (sheet, student) = (Sheet::load(path)?, standard_interpreter());
    let mut progress = Progress::load(path);
    if reset {
        progress.reset();
    }
    let start = sheet.exercises.iter().position(|exercise| exercise.name == progress.current);
    let lesson = Rc::new(Lesson {
        sheet,
        student,
        progress: progress.into(),
        current: start.unwrap_or(0).into(),
        hints_given: 0.into(),
    });
    let mut transcript = Transcript::new(student, budget);
    for (name, command) in COMMANDS {
        let lesson = lesson.clone();
        transcript
            .prompt
            .provide(name, sheet::function(name, move |_| command(&lesson).map(Value::from)));
    }
    student.state::<Attended>().0.get_or_init(|| lesson.clone());
    let answer = Function::Form { name: "answer", run: |form| with_operand(form, Lesson::answer) };
    let goto = Function::Form { name: "goto", run: |form| with_operand(form, Lesson::goto) };
    transcript.prompt.provide("answer", answer.into());
    transcript.prompt.provide("goto", goto.into());
    let opening =
        || student.write(INSTRUCTIONS).and_then(|()| lesson.present(lesson.current.get()));
    if let Err(error) = student.attempt(|| opening().and_then(|()| student.flush())) {
        return Ok(report::fail(student, &error));
    }
    interact(transcript)
}

/// Hands a command all that follows its name, so that `answer x^2 + 1` means what it seems to.
fn with_operand(form: &mut Form, command: fn(&Lesson, &Value) -> Outcome<()>) -> Outcome {
    let (operand, attended) = (form.evaluate()?, form.interpreter.state::<Attended>());
    attended.0.get().map_or(Ok(()), |lesson| command(lesson, &operand)).map(Value::from)
}

impl Lesson {
    fn say(&self, text: impl std::fmt::Display) -> Outcome<()> {
        self.student.write(&wrap(&text.to_string(), ""))
    }

    fn is_solved(&self, index: usize) -> bool {
        self.progress.borrow().solved.contains(&self.sheet.exercises[index].name)
    }

    /// Makes an exercise the current one, with its variables as the sheet had them.
    fn present(&self, index: usize) -> Outcome<()> {
        let exercise = &self.sheet.exercises[index];
        if self.current.replace(index) != index {
            self.hints_given.set(0);
        }
        self.progress.borrow_mut().move_to(&exercise.name);
        self.sheet.share(self.student, Some(exercise))?;
        let solved = if self.is_solved(index) { " (solved)" } else { "" };
        let count = self.sheet.exercises.len();
        let title = format!("Exercise {} of {count}: {}{solved}", index + 1, exercise.name);
        self.say(format!("\n{}\n{}", style(title).bold(), exercise.prompt.trim_matches('\n')))
    }

    /// Goes on to the next exercise that is not solved.
    fn advance(&self) -> Outcome<()> {
        let count = self.sheet.exercises.len();
        let mut later = (1..=count).map(|step| (self.current.get() + step) % count);
        match later.find(|&index| !self.is_solved(index)) {
            Some(index) => self.present(index),
            None => self.say(format!("You have solved every exercise: {count} of {count}.")),
        }
    }

    /// The exercise with a name or a number.
    fn locate(&self, value: &Value) -> Outcome<usize> {
        let (which, count) = (Argument { value, span: None }, self.sheet.exercises.len());
        match value {
            Value::Small(number) if (1..=count as i64).contains(number) => Ok(*number as usize - 1),
            Value::String(_) => find_exercise(&self.sheet.exercises, which),
            _ => Err(Failure::new(format!(
                "expected a number from 1 to {count}, or a name in quotes"
            ))),
        }
    }

    fn goto(&self, which: &Value) -> Outcome<()> {
        self.present(self.locate(which)?)
    }

    fn answer(&self, given: &Value) -> Outcome<()> {
        let (index, value) = match given.as_sequence() {
            Some([name @ Value::String(_), value]) => (self.locate(name)?, value),
            _ => (self.current.get(), given),
        };
        let exercise = &self.sheet.exercises[index];
        match self.sheet.judge(self.student, exercise, value)? {
            Verdict::Right => {
                self.progress.borrow_mut().solve(&exercise.name);
                self.say(style("Correct.").green().bold())?;
                if index == self.current.get() { self.advance() } else { Ok(()) }
            }
            Verdict::Wrong(feedback) if feedback.is_empty() => self.say(style("Not yet.").yellow()),
            Verdict::Wrong(feedback) => {
                self.say(format!("{} {feedback}", style("Not yet:").yellow()))
            }
        }
    }

    fn hint(&self) -> Outcome<()> {
        let hints = &self.sheet.exercises[self.current.get()].hints;
        if hints.is_empty() {
            return self.say("This exercise has no hint.");
        }
        let index = self.hints_given.replace(self.hints_given.get() + 1) % hints.len();
        self.say(format!("Hint {} of {}: {}", index + 1, hints.len(), hints[index]))
    }

    fn list(&self) -> Outcome<()> {
        let count = self.sheet.exercises.len();
        for (index, exercise) in self.sheet.exercises.iter().enumerate() {
            let arrow = if index == self.current.get() { '>' } else { ' ' };
            let mark = if self.is_solved(index) { 'x' } else { ' ' };
            self.say(format!("{arrow} [{mark}] {:2} {}", index + 1, exercise.name))?;
        }
        let solved = (0..count).filter(|&index| self.is_solved(index)).count();
        self.say(format!("{solved} of {count} solved."))
    }
}
