//! What errors say about common mistakes, and how odd input is read.

use crate::builtins::testing::{error, run};

const SETTING: &str = "R = QQ[x,y]; f = x^2 + y; I = ideal(x, y); L = {1, 2, 3}; g = t -> t + 1\n";

#[test]
fn common_mistakes_get_their_hints() {
    for (program, wanted) in [
        ("x^2 + 3x", "write `3*x`"),
        ("x^2 + xy", "write `x*y`"),
        ("(x+1)(x-1)", "write `(x+1)*(x-1)`"),
        ("f(1,2)", "`f[1,2]`"),
        ("ideal(x,y)^2", "write `(ideal(x,y))^2`"),
        ("saturte(I, x)", "did you mean `saturate`?"),
        ("Ideal(x, y)", "the function is `ideal`"),
        ("QQ(x,y)", "`QQ[x,y]`"),
        ("Z/7[x]", "is written `ZZ`"),
        ("gens QQ[t]", "write `gens(QQ[t])`"),
        ("L[0]", "write `L#0`"),
        ("I#0", "`I_0`"),
        ("L#(4/2)", "`//`"),
        ("print 1+2", "write `print(1 + 2)`"),
        ("1 < 2 < 3", "do not chain"),
        ("degree f == 2", "write `first degree f`"),
        ("gb {x, y}", "`ideal` makes"),
        ("J = (x, y); gb J", "`ideal` makes"),
        ("solve(f == 1, x)", "`solveSystem`"),
        ("f^(1/2)", "whole exponents"),
        ("apply(g, L)", "the other way round"),
        ("I_sat = I", "a name cannot contain `_`"),
        ("h(t) := t^2", "`f = x -> x^2`"),
        ("if true then 1\nelse 2", "put `else` on the line before"),
        ("ideal(x,\ny", "[(] this `(` is never closed"),
        ("# remark here", "starts with `--`"),
        ("1 – 2", "en dash"),
        ("i1 : S = QQ[t]\no1 = S", "pasted transcript"),
        ("Macaulay2, version 1.21\n\ni1 : 1", "pasted transcript"),
        ("Proj R", "`Proj` is not supported in alg"),
        ("OO_R(1)", "`OO` is not supported in alg"),
        ("apply({I}, reesIdeal)", "`reesIdeal` is not supported in alg"),
    ] {
        let report = error(&format!("{SETTING}{program}"));
        assert!(report.contains(wanted), "`{program}` gave: {report}");
    }
}

#[test]
fn typeset_text_means_what_it_shows() {
    assert_eq!(run("R\u{A0}=\u{2009}QQ[x,y]; 3·x² − x×y¹⁰ + 2⁻¹"), "-x*y^10+3*x^2+1/2");
    assert_eq!(run("“a” | toString(1 ≤ 2)"), "atrue");
}

#[test]
fn our_own_names_serve_as_keys() {
    assert_eq!(
        run("H = hashTable {divide => 1}; (H.divide, H.?divide, H.?union)"),
        "(1,true,false)"
    );
    assert_eq!(run("f = {divide => 1} >> o -> n -> o.divide; f(0, divide => 2)"), "2");
}

#[test]
fn absurd_sizes_are_refused_with_their_limit() {
    let nested = format!("{}1{}", "(".repeat(6000), ")".repeat(6000));
    for program in [
        "2^(10^15)",
        "toList(1..10^13)",
        "subsets 60",
        "3^(10^9)",
        "QQ[x,y]; (x + y)^(10^9)",
        "QQ[x_1..x_(10^9)]",
        "pad(\"a\", 10^12)",
        "L = new MutableList; L#(10^12) = 1",
        "f = n -> f(n + 1); f 0",
        &nested,
    ] {
        assert!(error(program).contains("limit"), "{program:.40}");
    }
    assert_eq!(run("f = n -> if n == 0 then 0 else 1 + f(n - 1); f 10000"), "10000");
}
