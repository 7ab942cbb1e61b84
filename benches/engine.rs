//! Timings of the engine through the language: `cargo bench`, or `cargo bench -- modular`.

use divan::Bencher;

fn main() {
    divan::main();
}

/// Times the statement, each time in a new session so that no basis is remembered.
fn time(bencher: Bencher, statement: &str) {
    let prepare = || {
        let mut session = alg::Session::new();
        session.run(include_str!("systems.alg")).expect("the systems are defined");
        session
    };
    bencher.with_inputs(prepare).bench_local_refs(|session| {
        session.run(&format!("{statement};")).expect("the statement succeeds");
    });
}

#[divan::bench(sample_count = 3, args = [
    "cyclic(wordField, 8, GRevLex)",
    "katsura(wordField, 11, GRevLex)",
    "katsura(ZZ/32003, 11, GRevLex)",
    "eco(wordField, 12, GRevLex)",
    "noon(wordField, 8, GRevLex)",
    "adjacentMinors(wordField, 5)",
])]
fn modular(bencher: Bencher, system: &str) {
    time(bencher, &format!("gb ideal {system}"));
}

#[divan::bench(sample_count = 3, args = ["cyclic(QQ, 7, GRevLex)", "katsura(QQ, 9, GRevLex)", "noon(QQ, 7, GRevLex)"])]
fn rational(bencher: Bencher, system: &str) {
    time(bencher, &format!("toString gens gb ideal {system}"));
}

#[divan::bench(sample_count = 3, args = [
    "gb ideal katsura(QQ, 6, Lex)",
    "gb ideal katsura(ZZ/32003, 9, Lex)",
    "I = ideal cyclic(ZZ/32003, 7, GRevLex); saturate(I, x_0 - x_1)",
    "I = ideal adjacentMinors(QQ, 4); saturate(I, product gens ring I)",
    "minimalPrimes ideal adjacentMinors(QQ, 4)",
])]
fn ideals(bencher: Bencher, statement: &str) {
    time(bencher, statement);
}

#[divan::bench(sample_count = 3, args = [
    "solveSystem katsura(CC, 10, GRevLex)",
    "solveSystem cyclic(CC, 7, GRevLex)",
    "realSolutions ideal katsura(QQ, 8, GRevLex)",
])]
fn solving(bencher: Bencher, statement: &str) {
    time(bencher, statement);
}
