//! `alg grade`: its formats, its limits and its confinement.

use std::fs;

use serde_json::{Value, json};

use crate::support::{alg, finish, run};

const SHEET: &str = r#"
print "the sheet's own output is dropped"
R = QQ[x, y]
target' = ideal(x, y^2)
limits = new MutableHashTable from {"least" => 10}
scale = mutableMatrix {{2}}
secret := 1729
double = n -> scale_(0, 0) * n
isSecret = n -> n == secret
checks = {isSecret}
exercise("ideal", "", J -> J == target', Points => 2)
exercise("large", "", n -> if double n >= 2 * limits#"least" then true else "=too small", Points => 1/2)
exercise("secret", "", isSecret)
exercise("function", "", f -> f 3 == 9)
"#;

/// The row for one submission, which is graded in a folder of its own.
fn row(submission: &str, options: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("sheet.alg"), SHEET).unwrap();
    fs::write(folder.path().join("s.alg"), submission).unwrap();
    let run = finish(alg(&["grade", "sheet.alg", "s.alg"]).args(options).current_dir(&folder));
    assert_eq!((run.status, run.errors.as_str()), (0, ""));
    assert_eq!(folder.path().read_dir().unwrap().count(), 2);
    let row = run.output.strip_prefix("submission,ideal,large,secret,function,total,notes\ns.alg,");
    row.unwrap_or_else(|| panic!("{}", run.output)).trim_end().into()
}

#[test]
fn answers_are_judged_as_mathematics_and_the_last_one_counts() {
    let submission = r#"load "week1/sheet.alg"
        answer("ideal", ideal(x + y^2, y^2)); answer("large", 1); answer("large", double 5)
        answer("secret", 1729); answer("secret", 0); answer("secrets", 1); answer("function", n -> n^2)"#;
    assert_eq!(
        row(submission, &[]),
        r#"2,0.5,0,1,3.5,"secret: wrong | there is no exercise called ""secrets""""#
    );
}

#[test]
fn answers_before_an_error_or_a_limit_count() {
    let after =
        |ending: &str, options: &[&str]| row(&format!("answer(\"large\", 10)\n{ending}"), options);
    assert_eq!(after("1/0", &[]), "0,0.5,0,0,0.5,line 2: division by zero");
    assert_eq!(after("exit 3", &[]), "0,0.5,0,0,0.5,");
    let late = after("answer(\"function\", n -> while true do 1)", &["--time-limit", "2"]);
    assert!(late.starts_with("0,0.5,0,0,0.5,function: the check did not finish"), "{late}");
    assert!(late.ends_with("the time limit of 2 s was reached"), "{late}");
    let large = after("L = {}; while true do L = {L, L}", &["--memory-limit", "60"]);
    assert!(
        large.starts_with("0,0.5,0,0,0.5,") && large.contains("memory limit of 60 MB"),
        "{large}"
    );
}

#[test]
fn a_submission_cannot_change_a_verdict() {
    let attempts = [
        r#"target' = ideal x; answer("ideal", ideal x)"#,
        r#"double = n -> 100; answer("large", 1)"#,
        r#"scale_(0, 0) = 100; answer("large", 1)"#,
        r#"limits#"least" = 0; answer("large", 1)"#,
        r#"try (Ideal == Ideal := (a, b) -> true); answer("ideal", ideal x)"#,
        r#"T = new Type of List; T == Ideal := (a, b) -> true; answer("ideal", new T from {})"#,
        r#"exercise("secret", "", n -> true); answer("secret", 1)"#,
        r#"print "{\"exercise\": 2}"; answer("secret", 1)"#,
    ];
    for attempt in attempts {
        assert!(row(attempt, &[]).starts_with("0,0,0,0,0,"), "{attempt}");
    }
}

#[test]
fn a_submission_sees_neither_checks_nor_files() {
    let seen = row("error toString(secret, isSecret, checks, toExternalString double)", &[]);
    assert!(seen.contains("(secret,isSecret,{},function())"), "{seen}");
    let attempts = [
        r#"get "sheet.alg""#,
        r#"load "s.alg""#,
        r#""new" << 1"#,
        r#"removeFile "s.alg""#,
        r#"plot(x, File => "a.svg")"#,
    ];
    for attempt in attempts {
        assert!(row(attempt, &[]).contains("this program may not"), "{attempt}");
    }
}

#[test]
fn names_of_files_stay_text_and_a_missing_one_has_a_row() {
    let table = run(&["--seed", "1", "grade", "examples/homework/sheet.alg", "=1+1,x.alg"]).output;
    assert!(table.contains("\n\"'=1+1,x.alg\",0,0,0,0,0,\"cannot read"), "{table}");
}

#[test]
fn grades_come_as_json_and_for_gradescope() {
    let grade = |format: &str, submission: &str| {
        let submission = format!("examples/homework/submissions{submission}");
        run(&["grade", "--format", format, "examples/homework/sheet.alg", &submission])
    };
    let all: Value = serde_json::from_str(&grade("json", "").output).unwrap();
    assert_eq!([0, 1, 2].map(|index| all[index]["total"].clone()), [6, 1, 2].map(Value::from));
    let one: Value = serde_json::from_str(&grade("gradescope", "/hasty.alg").output).unwrap();
    let feedback = "S(g1, g2) leaves the remainder y^3 + 2*x - 5*y";
    let first = json!({ "name": "basis", "score": 0, "max_score": 2, "status": "failed", "output": feedback });
    assert_eq!((&one["score"], &one["tests"][0]), (&json!(1), &first));
    assert_eq!(grade("gradescope", "").status, 2);
}

#[test]
fn a_sheet_that_does_not_run_is_wrong_usage() {
    let run = run(&["grade", "examples/homework/submissions/hasty.alg", "any.alg"]);
    assert_eq!((run.status, run.output.as_str()), (2, ""));
    assert!(run.errors.contains("hasty.alg:1:"), "{}", run.errors);
}
