//! Grades as CSV, as JSON, or as the `results.json` of a Gradescope autograder.

use std::iter::once;
use std::rc::Rc;

use serde_json::{Value as Json, json};

use super::Grade;
use crate::builtins::teaching::{Exercise, Verdict};
use crate::front::arguments::Format;

/// One submission's result on one exercise.
struct Mark<'a> {
    exercise: &'a Exercise,
    verdict: Option<&'a Verdict>,
}

impl Mark<'_> {
    fn is_right(&self) -> bool {
        self.verdict == Some(&Verdict::Right)
    }

    fn score(&self) -> f64 {
        if self.is_right() { self.exercise.points } else { 0.0 }
    }

    fn feedback(&self) -> &str {
        match self.verdict {
            Some(Verdict::Right) => "correct",
            Some(Verdict::Wrong(feedback)) if feedback.is_empty() => "wrong",
            Some(Verdict::Wrong(feedback)) => feedback,
            None => "no answer",
        }
    }
}

fn marks<'a>(exercises: &'a [Rc<Exercise>], grade: &'a Grade) -> impl Iterator<Item = Mark<'a>> {
    let pairs = exercises.iter().zip(&grade.verdicts);
    pairs.map(|(exercise, verdict)| Mark { exercise, verdict: verdict.as_ref() })
}

fn total(exercises: &[Rc<Exercise>], grade: &Grade) -> Json {
    number(marks(exercises, grade).map(|mark| mark.score()).sum())
}

/// Rounded to six places, and whole if it can be.
fn number(points: f64) -> Json {
    let rounded = (points * 1e6).round() / 1e6;
    if rounded.fract() == 0.0 { json!(rounded as u64) } else { json!(rounded) }
}

pub fn write(format: Format, exercises: &[Rc<Exercise>], grades: &[Grade]) -> String {
    match format {
        Format::Csv => csv(exercises, grades),
        Format::Json => {
            format!("{:#}\n", Json::from_iter(grades.iter().map(|grade| record(exercises, grade))))
        }
        Format::Gradescope => {
            grades.iter().map(|grade| format!("{:#}\n", gradescope(exercises, grade))).collect()
        }
    }
}

fn csv(exercises: &[Rc<Exercise>], grades: &[Grade]) -> String {
    let names = exercises.iter().map(|exercise| cell(&exercise.name));
    let header = once("submission".into()).chain(names).chain(["total".into(), "notes".into()]);
    let row = |grade: &Grade| {
        let scores = marks(exercises, grade).map(|mark| number(mark.score()).to_string());
        let faults =
            marks(exercises, grade).filter(|mark| mark.verdict.is_some() && !mark.is_right());
        let faults = faults.map(|mark| format!("{}: {}", mark.exercise.name, mark.feedback()));
        let notes: Vec<String> = faults.chain(grade.notes.clone()).collect();
        let ending = [total(exercises, grade).to_string(), cell(&notes.join(" | "))];
        once(cell(&grade.submission)).chain(scores).chain(ending).collect()
    };
    let rows = once(header.collect()).chain(grades.iter().map(row));
    rows.map(|cells: Vec<String>| cells.join(",") + "\n").collect()
}

/// Text that a spreadsheet takes as text, on one line, even if it splits at semicolons.
fn cell(text: &str) -> String {
    let mut safe = String::new();
    for (index, part) in text.replace(char::is_control, " ").split(';').enumerate() {
        let is_formula = part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
        safe.extend([if index > 0 { ";" } else { "" }, if is_formula { "'" } else { "" }, part]);
    }
    if safe.contains([',', ';', '"']) { format!("\"{}\"", safe.replace('"', "\"\"")) } else { safe }
}

fn record(exercises: &[Rc<Exercise>], grade: &Grade) -> Json {
    let result = |mark: Mark| {
        json!({
            "name": mark.exercise.name,
            "score": number(mark.score()),
            "points": number(mark.exercise.points),
            "correct": mark.is_right(),
            "feedback": mark.feedback(),
        })
    };
    json!({
        "submission": grade.submission,
        "exercises": Json::from_iter(marks(exercises, grade).map(result)),
        "total": total(exercises, grade),
        "notes": grade.notes,
    })
}

fn gradescope(exercises: &[Rc<Exercise>], grade: &Grade) -> Json {
    let test = |mark: Mark| {
        json!({
            "name": mark.exercise.name,
            "score": number(mark.score()),
            "max_score": number(mark.exercise.points),
            "status": if mark.is_right() { "passed" } else { "failed" },
            "output": mark.feedback(),
        })
    };
    json!({
        "score": total(exercises, grade),
        "output": grade.notes.join("\n"),
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "tests": Json::from_iter(marks(exercises, grade).map(test)),
    })
}

#[cfg(test)]
mod tests {
    use super::cell;

    #[test]
    fn text_never_becomes_a_formula_or_a_new_row() {
        assert_eq!(cell("=1+1"), "'=1+1");
        assert_eq!(cell("\t@a\r\n-b"), "' @a  -b");
        assert_eq!(cell("a;+1, \"b\""), "\"a;'+1, \"\"b\"\"\"");
        assert_eq!(cell("x - y"), "x - y");
    }
}
