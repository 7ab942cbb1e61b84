//! Checks every declaration, and runs every example.

use super::TOPICS;
use super::testing::try_run;
use crate::interp::Builtin;
use crate::interp::registry::Kind;

fn builtins() -> impl Iterator<Item = &'static Builtin> {
    TOPICS.iter().flat_map(|topic| topic.builtins())
}

#[test]
fn every_example_gives_its_output() {
    let wrong = |(input, output): (&str, &str)| {
        let actual = try_run(input);
        (actual.as_deref() != Ok(output))
            .then(|| format!("{input}\n  expected {output:?}\n  found {actual:?}"))
    };
    let faults: Vec<String> =
        builtins().filter_map(|builtin| builtin.example).filter_map(wrong).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_name_has_help_and_every_function_an_example() {
    let lacking = |builtin: &&Builtin| {
        let namesakes = || builtins().filter(|other| other.name == builtin.name);
        match builtin.kind {
            Kind::Alias(original) => builtins().all(|other| other.name != original),
            Kind::Method { .. } => {
                builtin.help.is_empty() || namesakes().all(|other| other.example.is_none())
            }
            _ => builtin.help.is_empty(),
        }
    };
    assert_eq!(builtins().filter(lacking).map(|builtin| builtin.name).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn a_name_is_of_one_kind() {
    let clashes = |builtin: &&Builtin| {
        let mut others = builtins()
            .filter(|other| other.name == builtin.name && !std::ptr::eq(*other, *builtin));
        others.any(|other| {
            !matches!(
                (&builtin.kind, &other.kind),
                (Kind::Method { .. }, Kind::Method { .. }) | (Kind::Symbol, Kind::Symbol)
            )
        })
    };
    assert_eq!(builtins().filter(clashes).map(|builtin| builtin.name).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn signatures_name_declared_classes() {
    let classes: Vec<&str> = builtins()
        .filter(|builtin| matches!(builtin.kind, Kind::Class(_)))
        .map(|class| class.name)
        .collect();
    for builtin in builtins() {
        if let Kind::Method { signature, .. } = builtin.kind {
            for name in signature.split([',', ' ', '|', '?', '.']).filter(|name| !name.is_empty()) {
                assert!(
                    classes.contains(&name),
                    "`{}` mentions the unknown class {name}",
                    builtin.name
                );
            }
        }
    }
}
