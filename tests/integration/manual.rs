//! Runs the code blocks of the README and of `docs/`. The word after the fence says how:
//!
//! - `alg`: a script that must succeed, and `alg-error`: one that must fail. If the next block is `output`,
//!   it holds all that the script prints, a diagnostic included.
//! - `alg-session`: a transcript of the prompt, which is typed in again and compared. One that does not
//!   start at `i1` continues the page's last session.
//! - `console`: lines `$ alg ...`, each followed by what it prints when run in the project's folder.
//! - any other word: not run. A block must have a word.

use std::path::Path;

use crate::support::{PATIENCE, ROOT, alg, check_files, compare, converse, entries, read, run};

struct Block {
    line: usize,
    kind: String,
    text: String,
}

#[test]
fn every_snippet_runs() {
    check_files([entries(ROOT), entries("docs")].concat(), "md", check_page);
}

#[test]
fn the_reference_is_what_the_declarations_say() {
    compare(&run(&["reference"]).output, &read("docs/reference.md"))
        .expect("`alg reference > docs/reference.md` brings the page up to date");
}

fn blocks(page: &str) -> Vec<Block> {
    let mut blocks = Vec::new();
    let mut lines = page.lines().enumerate();
    while let Some((index, line)) = lines.next() {
        let Some(kind) = line.trim_start().strip_prefix("```") else { continue };
        let indent = line.len() - line.trim_start().len();
        let body = lines.by_ref().map(|(_, line)| line).take_while(|line| line.trim() != "```");
        let text = body.flat_map(|line| [line.get(indent..).unwrap_or_default(), "\n"]).collect();
        blocks.push(Block { line: index + 1, kind: kind.into(), text });
    }
    blocks
}

fn check_page(page: &Path) -> Result<(), String> {
    let blocks = blocks(&read(page));
    let mut faults = Vec::new();
    let mut sessions: Vec<Block> = Vec::new();
    let mut record = |block: &Block, outcome: Result<(), String>| {
        faults.extend(outcome.err().map(|fault| format!("block at line {}: {fault}", block.line)));
    };
    for (index, block) in blocks.iter().enumerate() {
        let output = blocks.get(index + 1).filter(|next| next.kind == "output");
        match block.kind.as_str() {
            "alg" => record(block, check_script(&block.text, 0, output)),
            "alg-error" => record(block, check_script(&block.text, 1, output)),
            "console" => record(block, check_commands(&block.text)),
            "alg-session" => match sessions.last_mut() {
                Some(session) if !block.text.starts_with("i1 :") => session.text += &block.text,
                _ => {
                    sessions.push(Block { kind: String::new(), text: block.text.clone(), ..*block })
                }
            },
            "" => record(block, Err("the fence does not say what the block holds".into())),
            _ => {}
        }
    }
    sessions.iter().for_each(|session| record(session, check_session(&session.text)));
    if faults.is_empty() { Ok(()) } else { Err(faults.join("\n")) }
}

/// Compares texts but for empty lines and spaces at the ends of lines.
fn compare_visible(expected: &str, found: &str) -> Result<(), String> {
    let visible = |text: &str| {
        let lines = text.lines().map(str::trim_end).filter(|line| !line.is_empty());
        lines.collect::<Vec<_>>().join("\n")
    };
    compare(&visible(expected), &visible(found))
}

/// Pipes text to `alg` in an empty folder, where it may write files.
fn pipe(arguments: &[&str], text: &str) -> (i32, String) {
    let folder = tempfile::tempdir().unwrap();
    let mut command = alg(&PATIENCE);
    command.args(arguments).current_dir(&folder);
    converse(command, text.as_bytes())
}

fn check_script(script: &str, expected_status: i32, output: Option<&Block>) -> Result<(), String> {
    let (status, screen) = pipe(&["-"], script);
    if status != expected_status {
        return Err(format!("exit status {status}\n{screen}"));
    }
    output.map_or(Ok(()), |output| compare_visible(&output.text, &screen))
}

fn check_session(transcript: &str) -> Result<(), String> {
    let mut typed = String::new();
    for entry in regex_lite::Regex::new(r"(?m)^i\d+ : ").unwrap().find_iter(transcript) {
        // An entry goes on while its lines keep the prompt's indentation and its brackets are open.
        let mut depth = 0;
        for line in transcript[entry.start()..].lines() {
            let code = line.get(entry.len()..).unwrap_or_default();
            typed.extend([code, "\n"]);
            depth += code.matches(['(', '[', '{']).count() as isize;
            depth -= code.matches([')', ']', '}']).count() as isize;
            if depth <= 0 {
                break;
            }
        }
    }
    compare_visible(transcript, &pipe(&[], &typed).1)
}

fn check_commands(text: &str) -> Result<(), String> {
    for exchange in format!("\n{text}").split("\n$ ").skip(1) {
        let (line, expected) = exchange.split_once('\n').unwrap_or((exchange, ""));
        let words = shlex::split(line).unwrap_or_default();
        let Some(("alg", arguments)) = words.split_first().map(|(name, rest)| (&**name, rest))
        else {
            return Err(format!("`{line}` is not a call of alg"));
        };
        let mut command = alg(&[]);
        command.args(arguments);
        compare_visible(expected, &converse(command, b"").1)?;
    }
    Ok(())
}
