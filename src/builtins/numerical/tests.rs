//! Argument forms and errors of the numerical built-ins.

use crate::builtins::testing::{error, run};

#[track_caller]
fn gives(program: &str, output: &str) {
    assert_eq!(run(program), output);
}

#[test]
fn equations_come_in_every_form() {
    for form in
        ["F", "toSequence F", "ideal F", "matrix {F}", "transpose matrix {F}", "polySystem F"]
    {
        gives(
            &format!("QQ[x,y]; F = {{x^2 - 4, y - x}}; solveSystem({form})"),
            "{point {{-2, -2}}, point {{2, 2}}}",
        );
    }
    gives("R = QQ[x,y]/(x - y); solveSystem {x*y - 1}", "{point {{-1, -1}}, point {{1, 1}}}");
    gives("ZZ[a][x]; solveSystem {x - a, a - 2}", "{point {{2, 2}}}");
}

#[test]
fn a_point_is_written_out_with_its_status_and_multiplicity() {
    let point = "QQ[x]; p = first solveSystem {(x^2 - 2)^3}; q = value toExternalString p";
    gives(&format!("{point}; (p === q, status q, multiplicity q)"), "(true,Singular,3)");
}

#[test]
fn bad_input_is_named() {
    let cases = [
        ("ZZ/7[x]; solveSystem {x^2 - 2}", "positive characteristic"),
        ("RR[x]; solveSystem {x - 1e308*1e308}", "finite"),
        ("QQ[x]; solveSystem {x^2 == 1}", "`f - g`"),
        ("QQ[x]; solveSystem {1/x - 2}", "clear the denominators"),
        ("QQ[x,y]; solveSystem({x*y}, Strategy => Eigenvalues)", "finitely many"),
        ("QQ[x,y]; roots(x*y)", "one variable"),
        ("QQ[x]; roots(0*x)", "zero polynomial"),
        ("QQ[x,y]; mixedVolume {x}", "as many equations"),
        ("QQ[x,y]; newton({x, y}, {1})", "2 coordinates"),
        ("QQ[x]; newton({x^2 - 1}, {0})", "singular"),
        ("QQ[x]; track({x - 1}, {x}, {{1}}, gamma => 0)", "must not be zero"),
        ("QQ[x,a]; monodromySolve({x - a}, {a, a})", "twice"),
        ("QQ[x]; deflate({x^2 - 1}, {100})", "not close"),
        ("multiplicity point {{1}}", "not known"),
    ];
    for (program, words) in cases {
        assert!(error(program).contains(words), "{program}: {}", error(program));
    }
}

#[test]
fn refinement_reaches_any_precision_at_simple_and_multiple_solutions() {
    for equation in ["x^2 - 2", "(x^2 - 2)^3"] {
        let root = format!(
            "QQ[x]; a = first coordinates refine({{{equation}}}, point {{{{1.41}}}}, Bits => 400)"
        );
        gives(&format!("{root}; abs(a^2 - 2) < 1/2^395"), "true");
    }
}

#[test]
fn certified_tracking_proves_regular_paths_only() {
    let start = "QQ[x,y]; F = {x^2 - 1, x*y - 2}; (G, S) = totalDegreeStartSystem F";
    let ends = "T = track(G, F, S, gamma => 0.6 + 0.8*ii, Certify => true)";
    let proved = "areEqual(sortSolutions select(T, p -> status p === Regular), solveSystem F)";
    gives(&format!("{start}; {ends}; (#T, {proved})"), "(4,true)");
}

#[test]
fn sampled_paths_lead_from_the_start_solutions_to_the_solutions() {
    let paths = "QQ[x,y]; F = {x^2 + y^2 - 5, x*y - 2}; P = apply(homotopyPaths F, points)";
    gives(&format!("{paths}; areEqual(apply(P, first), last totalDegreeStartSystem F)"), "true");
    gives(&format!("{paths}; areEqual(sortSolutions apply(P, last), solveSystem F)"), "true");
}
