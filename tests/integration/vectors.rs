//! The engine on each family of vector instructions, and on one thread or several.

use crate::support::{alg, finish};

#[test]
fn every_vector_path_and_thread_count_agrees_with_buchberger() {
    for (family, threads) in [("portable", "1"), ("portable", "3"), ("avx2", "2"), ("avx512", "1")]
    {
        let mut command = alg(&["--threads", threads, "tests/integration/data/random-bases.alg"]);
        let run = finish(command.env("ALG_VECTOR", family));
        assert_eq!(run.output, "true\n".repeat(10), "{family} on {threads}: {}", run.errors);
    }
}
