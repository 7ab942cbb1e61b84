//! Runs `tests/cases/TOPIC/NAME.alg` and `examples/NAME.alg`.
//!
//! A case must print exactly `NAME.out` and exit with 0. One whose first line is `-- fails at line N` must
//! exit with 1 and name that line. If there is a `NAME.err`, standard error must be exactly that.

use std::path::Path;

use crate::support::{PATIENCE, Run, alg, check_files, compare, entries, finish, read};

#[test]
fn every_case_prints_its_output() {
    check_files(entries("tests/cases").iter().flat_map(entries).collect(), "alg", check_case);
}

fn run_in_place(script: &Path) -> Run {
    let (folder, name) = (script.parent().unwrap(), script.file_name().unwrap());
    finish(alg(&PATIENCE).arg(name).current_dir(folder))
}

fn check_case(case: &Path) -> Result<(), String> {
    let run = run_in_place(case);
    let text = read(case);
    let failing = text.lines().next().and_then(|first| first.strip_prefix("-- fails at line "));
    if run.status != i32::from(failing.is_some()) {
        return Err(format!("exit status {}\n{}", run.status, run.errors));
    }
    if let Some(line) = failing
        && !run.errors.contains(&format!("{}:{line}:", case.file_name().unwrap().display()))
    {
        return Err(format!("the diagnostic does not name line {line}\n{}", run.errors));
    }
    if case.with_extension("err").exists() {
        compare(&read(case.with_extension("err")), &run.errors)?;
    }
    compare(&read(case.with_extension("out")), &run.output)
}

#[test]
fn every_example_runs() {
    check_files(entries("examples"), "alg", |example| {
        let run = run_in_place(example);
        if run.status != 0 || run.output.is_empty() {
            return Err(format!("exit status {}, or no output\n{}", run.status, run.errors));
        }
        let expected = example.with_extension("out");
        if expected.exists() { compare(&read(expected), &run.output) } else { Ok(()) }
    });
}
