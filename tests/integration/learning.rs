//! `alg learn`, its course and its record of progress.

use std::fs;
use std::path::Path;

use crate::support::{alg, converse, read};

const SHEET: &str = "examples/homework/sheet.alg";

fn learn(home: &Path, arguments: &[&str], typed: &str) -> String {
    let mut command = alg(&["learn"]);
    command.args(arguments).env("ALG_HOME", home);
    let (status, screen) = converse(command, typed.as_bytes());
    assert_eq!(status, 0, "{screen}");
    screen
}

/// Each line of the data is `name | a right answer | a plausible wrong one`.
#[test]
fn each_exercise_of_the_course_takes_a_right_answer_and_refuses_a_wrong_one() {
    let data = read("tests/integration/data/course-answers.txt");
    let rows: Vec<Vec<&str>> = data.lines().map(|line| line.split(" | ").collect()).collect();
    let typed = rows.iter().map(|row| format!("hint\nanswer({})\nanswer({})\n", row[2], row[1]));
    let screen = learn(tempfile::tempdir().unwrap().path(), &[], &typed.collect::<String>());
    let parts: Vec<&str> = screen.split("\nExercise ").skip(1).collect();
    for (row, part) in rows.iter().zip(&parts) {
        assert!(part.lines().next().unwrap().ends_with(&format!(": {}", row[0])), "{part}");
        assert!(part.contains("\nHint 1 of") && !part.contains("could not be checked"), "{part}");
        let verdicts =
            part.lines().filter(|line| line.starts_with("Not yet") || *line == "Correct.");
        assert_eq!(
            verdicts.map(|line| &line[..7]).collect::<Vec<_>>(),
            ["Not yet", "Correct"],
            "{part}"
        );
    }
    assert!(rows.len() >= 40 && parts.len() == rows.len());
    assert!(screen.contains("You have solved every exercise"));
}

#[test]
fn progress_is_kept_for_each_sheet_until_it_is_reset() {
    let home = tempfile::tempdir().unwrap();
    learn(home.path(), &[SHEET], "I = 0; R = 1\nrestart\nquestion\nanswer(gb I)\nskip\n");
    learn(home.path(), &[], "answer x^2 + 4*y^2\ngoto 7\n");
    let screen = learn(home.path(), &[SHEET], "progress\n");
    assert!(screen.contains("  [x]  1 basis\n  [ ]  2 eliminant\n> [ ]  3 solutions"), "{screen}");
    assert!(learn(home.path(), &[], "").contains("Exercise 7 of"));
    assert!(learn(home.path(), &[], "progress\n").contains("[x]  1 expand"));
    assert!(learn(home.path(), &[SHEET, "--reset"], "progress\n").contains("0 of 4 solved"));
}

#[test]
fn the_first_format_of_progress_opens_and_an_unknown_one_is_left_alone() {
    let home = tempfile::tempdir().unwrap();
    let file = home.path().join("progress.json");
    let first = r#"{"version": 1, "sheets": {"course": {"solved": ["lex"], "current": "lex"}}}"#;
    fs::write(&file, first).unwrap();
    assert!(learn(home.path(), &[], "").contains(": lex (solved)"));
    for unknown in [r#"{"version": 2}"#, "[1, 2"] {
        fs::write(&file, unknown).unwrap();
        assert!(learn(home.path(), &[SHEET], "answer(gb I)\n").contains("will not be kept"));
        assert_eq!(fs::read_to_string(&file).unwrap(), unknown);
    }
}
