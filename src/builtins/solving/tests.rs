//! Argument forms, degenerate input and errors.

use crate::builtins::testing::{error, run};

#[test]
fn unusable_input_names_a_function_that_applies() {
    for (program, place, advice) in [
        (
            "realSolutions ideal(x*y)",
            "[ideal(x*y)] this system has infinitely many",
            "`triangularize`",
        ),
        ("rationalUnivariateRepresentation {0_R}", "infinitely many", "`algebraicSet`"),
        ("multiplicationMatrix(x, {x})", "[{x}] this system has infinitely many", "`solveSystem`"),
        ("triangularSet {x*y, x + 1}", "both have the main variable x", "`characteristicSet`"),
        ("split(x, triangularSet {y^2})", "not squarefree", "algebraicSet"),
        ("split(x, triangularSet {y, x*y + 1})", "not regular", "`triangularize"),
        (
            "pseudoInverse(y, triangularSet {y^2 - y})",
            "[y] this polynomial is a zero-divisor",
            "`split",
        ),
        ("prove({x, x - 1}, y)", "contradict", "algebraicSet"),
        ("prove({x - y}, y, Parameters => {x, y})", "not free", "`eliminate`"),
        ("sturmCount(x*y)", "both x and y occur", "`realSolutions`"),
        ("bisection(x^2 - 2, 2, 3, 1/2)", "opposite signs", "`sturmCount"),
        ("realSolutions {sub(x, RR[x])}", "expected coefficients in QQ", "`solveSystem`"),
    ] {
        let message = error(&format!("R = QQ[x,y]; {program}"));
        assert!(message.contains(place) && message.contains(advice), "{program}: {message}");
    }
}

#[test]
fn other_rings_and_limits_are_accepted() {
    for (program, output) in [
        ("ZZ[x,y]; #realSolutions {2*x^2 - 1, y - x}", "2"),
        ("ZZ[x,y]; (rationalUnivariateRepresentation {2*x - 1, y^2 - x})#\"form\"", "y"),
        ("R = QQ[x,y]/(x^2 + y^2 - 1); #realSolutions ideal(x - y)", "2"),
        ("QQ[a][x]; #realSolutions {x^2 - a, a^2 - 2}", "2"),
        (
            "QQ[x,y, MonomialOrder => Lex]; entries multiplicationMatrix(x, {x - y^2, y^3 - 2})",
            "{{0, 2, 0}, {0, 0, 2}, {1, 0, 0}}",
        ),
        ("R = QQ[x]; numrows multiplicationMatrix(x, ideal 1_R)", "0"),
        ("ZZ[t]; entries companionMatrix(2*t^2 - 1)", "{{0, 1/2}, {1, 0}}"),
        ("QQ[t]; (sturmCount(t^3 - t, -infinity, 0), sturmCount(10*t - 1, 0, 0.1))", "(2,1)"),
        ("RR[t]; bisection(t^2 - 2, 2., 1, 0.3)", "(1.25,1.5)"),
        (
            "QQ[t]; r = (last realSolutions({t^2 - 2}, Precision => 300))#0; diameter r < 1/2^300 and member(2, r^2)",
            "true",
        ),
        ("QQ[t]; apply(realSolutions {t^2 - 10^900}, box -> left first box > 0)", "{false, true}"),
        (
            "(interval(1, 2) - interval(0, 1), 1/interval(2, 4), (interval(-1, 2))^2)",
            "([0,2],[.25,.5],[0,4])",
        ),
        (
            "r = interval(-1, 2); (r < 3, r > 0, r < 0, abs r, sort {r + 5, r})",
            "(true,false,false,[0,2],{[-1,2], [4,7]})",
        ),
        ("QQ[x,y]; algebraicSet {x*y} - constructibleSet {x}", "V(y) - V(x, y)"),
        ("QQ[x]; union {constructibleSet {x}, constructibleSet({}, {x})}", "V(0)"),
    ] {
        assert_eq!(run(program), output, "{program}");
    }
}

#[test]
fn values_can_be_written_out_and_read_back() {
    for value in [
        "triangularSet {x*y - 1, y^2}",
        "first triangularize {0_R}",
        "characteristicSet {x, x - 1}",
        "algebraicSet {x^2, x*y}",
        "union(complement constructibleSet {x}, constructibleSet {x, y})",
        "constructibleSet {1_R}",
        "(first realSolutions({x^2 - 2, y}, Precision => 90))#0",
    ] {
        assert_eq!(
            run(&format!("R = QQ[x,y]; v = {value}; value toExternalString v == v")),
            "true",
            "{value}"
        );
    }
}
