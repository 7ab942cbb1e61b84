//! Seeded random input, on which the program must not crash. `ROUNDS=100` makes the search 100 times as long.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use rayon::prelude::*;

use crate::support::{alg, converse, entries, read, run};

/// Spliced into scripts, beside pieces of the scripts themselves.
const FRAGMENTS: &[&str] = &[
    "(", ")", "{", "}", "[", "]", "\"", "///", "-*", "--", ";", ",", "\n", " ", "_", "#", "^", ".",
    "..", "=", ":=", "->", "=>", "/", "!", "\\", "0", "-1", "10^20", "1e", "p", " if ", " else ",
    " for ", " new ", " symbol ", " return ", " null ", "²", "−", "“", "\u{A0}", "\u{FEFF}",
    "\u{301}", "\0", "𝔸",
];

const OPERATORS: &str = "+ - * / // % ^ == === < ? .. ..< _ # #? | || : \\ << >> ** ++ @@ & ^^ <-";

/// These would end the run, or take away its variables.
const UNPROBED: &[&str] = &["exit", "quit", "restart", "clearAll"];

fn rounds() -> u32 {
    std::env::var("ROUNDS").map_or(1, |rounds| rounds.parse().expect("ROUNDS is a number"))
}

/// Types the input at the prompt, in an empty folder. Errors in it are expected, but no other way of failing.
fn survives(input: &str) -> Result<String, String> {
    let folder = tempfile::tempdir().unwrap();
    let mut command = alg(&["--time-limit", "0.3", "--memory-limit", "1000", "--threads", "1"]);
    command.current_dir(&folder).env("TMPDIR", folder.path());
    let (status, screen) = converse(command, input.as_bytes());
    let crash =
        screen.find("internal error").or((!matches!(status, 0 | 1)).then_some(screen.len()));
    let Some(place) = crash else { return Ok(screen) };
    let (start, end) = (place.saturating_sub(500), place + 500);
    let context = &screen[screen.floor_char_boundary(start)..screen.floor_char_boundary(end)];
    Err(format!("exit status {status}\n{context}"))
}

/// Replaces up to `length` characters at one place by a fragment, or by text from another place.
type Mutation = (Index, usize, Result<&'static str, Index>);

fn mutated(script: &str, mutations: &[Mutation]) -> String {
    let mut characters: Vec<char> = script.chars().collect();
    for (place, length, replacement) in mutations {
        let near = |place: &Index| {
            let start = place.index(characters.len() + 1);
            start..characters.len().min(start + length)
        };
        let inserted = match replacement {
            Ok(fragment) => fragment.chars().collect(),
            Err(source) => characters[near(source)].to_vec(),
        };
        characters.splice(near(place), inserted);
    }
    characters.into_iter().collect()
}

proptest! {
    #![proptest_config(Config {
        cases: 60 * rounds(),
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..Config::default()
    })]

    #[test]
    fn mutated_scripts_do_not_crash(
        script in select(entries("tests/cases/language")).prop_map(|path| read(path.with_extension("alg"))),
        mutations in prop::collection::vec(
            (any::<Index>(), 0..4usize, prop::result::maybe_ok(select(FRAGMENTS), any::<Index>())),
            1..20,
        ),
    ) {
        survives(&mutated(&script, &mutations)).map_err(TestCaseError::fail)?;
    }
}

#[test]
fn no_arguments_crash_a_built_in() {
    let listing = "scan(select(apropos \"\", name -> instance(value name, Function)), print)";
    let names = run(&["-e", listing]).output;
    let functions = names.lines().filter(|name| !UNPROBED.contains(name)).map(String::from);
    let operators = OPERATORS.split(' ').chain([" "]).map(|text| format!("(a, b) -> a {text} b"));
    let unary =
        ["a -> -a", "a -> a!", "a -> a_*", "(a, b) -> new a from b", "(a, b, c) -> a_b = c"];
    let probes: Vec<String> = functions
        .chain(operators)
        .chain(unary.map(String::from))
        .map(|function| format!("probe(({function}), 300);\n").repeat(rounds() as usize))
        .collect();
    assert!(probes.len() > 400, "the listing failed: {names}");
    let prelude = read("tests/properties/samples.alg") + &read("tests/properties/arguments.alg");
    assert_eq!(run(&["-e", &format!("{prelude}\nprobe(identity, 1)")]).errors, "");
    let faults: Vec<String> = probes
        .par_chunks(20)
        .filter_map(|probes| survives(&(prelude.clone() + &probes.concat())).err())
        .collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn values_come_back_from_their_text() {
    for seed in 0..2 * rounds() {
        let run = run(&["--seed", &seed.to_string(), "tests/properties/round_trip.alg"]);
        assert_eq!((run.status, run.errors.as_str()), (0, ""), "with the seed {seed}");
    }
}
