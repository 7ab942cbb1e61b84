//! The `alg` command.

use std::path::PathBuf;
use std::process::ExitCode;

use alg::interp::{Cause, with_stack};

fn main() -> ExitCode {
    let path = PathBuf::from(std::env::args_os().nth(1).unwrap_or_default());
    ExitCode::from(with_stack(|| {
        let interpreter = alg::builtins::interpreter(std::io::stdout());
        let mut script = match interpreter.open_file(&path) {
            Ok(script) => script,
            Err(error) => {
                eprintln!("cannot read {}: {error}", path.display());
                return 2;
            }
        };
        let Err(error) = interpreter.run(&mut script) else { return 0 };
        if let Cause::Exit(status) = error.cause {
            return status as u8;
        }
        if let Some(span) = error.span {
            let source = interpreter.source(span.source);
            let (line, column) = source.position(span.range().start);
            eprint!("{}:{line}:{column}: ", source.name);
        }
        eprintln!("{}", [vec![error.message], error.notes, error.hints].concat().join("\n"));
        1
    }))
}
