//! The interface for Rust programs that embed the language.

use std::sync::{Mutex, PoisonError, mpsc};
use std::thread;
use std::time::Duration;

use super::{batch, report};
use crate::builtins;
use crate::control::Budget;
use crate::interp::{Captured, with_stack};

/// A request to stop reaches every computation in the process, so sessions take turns.
static TURN: Mutex<()> = Mutex::new(());

/// An interpreter whose variables last from one call of [`run`](Session::run) to the next.
///
/// It works on a thread of its own, and its programs may read and write files as a script can.
/// Sessions share no variables, but only one in a process computes at a time.
#[derive(Debug)]
pub struct Session {
    programs: mpsc::Sender<(String, Budget)>,
    results: mpsc::Receiver<Result<Output, Error>>,
    budget: Budget,
}

/// What a program gave.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Output {
    /// All that it printed, warnings included.
    pub printed: String,
    /// `toString` of its last value, unless that is `null` or its statement ends in `;`.
    pub value: Option<String>,
}

/// Why a program stopped. The statements before the fault have taken effect.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Error {
    /// The fault in one sentence.
    pub message: String,
    /// The whole diagnostic, with the place underlined and any hints.
    pub report: String,
    /// All that the program printed before it stopped.
    pub printed: String,
}

impl Session {
    /// A session with no variables and no limit.
    pub fn new() -> Session {
        let ((programs, inbox), (outbox, results)) = (mpsc::channel(), mpsc::channel());
        thread::spawn(|| with_stack(|| serve(inbox, outbox)));
        Session { programs, results, budget: Budget::default() }
    }

    /// Makes each later program fail once it has run for this long, or lifts the limit.
    pub fn set_time_limit(&mut self, limit: Option<Duration>) {
        self.budget.seconds = limit.map(|limit| limit.as_secs_f64());
    }

    /// Runs the statements of a program in order.
    ///
    /// # Errors
    ///
    /// At the first error, at the time limit, and at `exit`. The session stays usable.
    pub fn run(&mut self, program: &str) -> Result<Output, Error> {
        let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        // If this fails, so does the next line.
        _ = self.programs.send((program.into(), self.budget));
        self.results.recv().expect("the interpreter lasts as long as its session")
    }
}

impl Default for Session {
    fn default() -> Session {
        Session::new()
    }
}

fn serve(programs: mpsc::Receiver<(String, Budget)>, results: mpsc::Sender<Result<Output, Error>>) {
    let printed = Captured::default();
    let interpreter = builtins::interpreter(printed.clone());
    interpreter.set_error_output(Box::new(printed.clone()));
    let mut script = interpreter.open("", "");
    for (program, budget) in programs {
        interpreter.reopen(&mut script, "program", &crate::syntax::decode(program.as_bytes()));
        let outcome = report::guarded(&interpreter, budget, || {
            let last = batch::evaluate(&interpreter, &mut script)?;
            interpreter.attempt(|| (!last.is_null()).then(|| interpreter.text(&last)).transpose())
        });
        let printed = console::strip_ansi_codes(&printed.take()).into_owned();
        _ = results.send(match outcome {
            Ok(value) => Ok(Output { printed, value }),
            Err(error) => {
                let report =
                    console::strip_ansi_codes(&report::render(&interpreter, &error)).into_owned();
                Err(Error { message: error.message, report, printed })
            }
        });
    }
}
