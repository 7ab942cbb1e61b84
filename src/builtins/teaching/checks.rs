//! The usual checks of exercises, which are written in `stdlib/checks.alg`.

use crate::builtins::prelude::*;

static CHECKS: Library =
    Library { name: "checks.alg", text: include_str!("../../../stdlib/checks.alg") };

pub static BUILTINS: &[Builtin] = &[
    library("checkEqual", "Thing...", &CHECKS)
        .doc("checkEqual v", "The check that the answer equals v. Lists are compared item by item.")
        .example("QQ[x]; (checkEqual {x^2 - 1, 2}) {(x - 1)*(x + 1), 4/2}", "true"),
    library("checkMultiple", "RingElement", &CHECKS)
        .doc("checkMultiple f", "The check that the answer is f times a nonzero constant.")
        .example("QQ[x]; (checkMultiple(x - 1)) (x^2 - 1)", "this has a factor too many"),
    library("checkSet", "List|Set|Matrix", &CHECKS)
        .doc("checkSet L", "The check that the answer has the same members as L, in any order.")
        .example("(checkSet {1, 2, 3}) {3, 1}", "all of these are right, but there are more"),
    library("checkPoints", "List", &CHECKS)
        .doc(
            "checkPoints S",
            "As checkSet, for points, lists of coordinates or numbers. A coordinate c may be off by 1e-4 * max(1, abs c).",
        )
        .example("(checkPoints {{sqrt 2, 0}}) {{1.41421, 0}}", "true"),
    library("checkIdeal", "Ideal", &CHECKS)
        .doc("checkIdeal I", "The check that the answer generates I. It may be an ideal, a list, a matrix or a polynomial.")
        .example("QQ[x,y]; (checkIdeal ideal(x, y)) {x + y, x + 1}", "x + 1 is not in the ideal"),
    library("checkGroebnerBasis", "Ideal", &CHECKS)
        .doc("checkGroebnerBasis I", "The check that the answer is a Gröbner basis of I in the order of its ring.")
        .example(
            "QQ[x,y]; I = ideal(x^2 - y, x*y - 1); (checkGroebnerBasis I) I_*",
            "S(g1, g2) leaves the remainder -y^2 + x",
        ),
    library("checkReducedBasis", "Ideal", &CHECKS)
        .doc("checkReducedBasis I", "The check that the answer is the reduced Gröbner basis of I, up to order and constant factors.")
        .example("QQ[x,y]; (checkReducedBasis ideal(x + y, y)) {2*y, x}", "true"),
    library("checkDivision", "RingElement, List", &CHECKS)
        .doc(
            "checkDivision(f, L)",
            "The check that the answer is (quotients, remainder) of a division of f by L: no term of the remainder \
             can be divided, and no product leads with more than f does.",
        )
        .example("QQ[x]; (checkDivision(x^2, {x - 1})) ({x}, x)", "the term x of the remainder can still be divided"),
    library("checkCofactors", "RingElement|Number, List", &CHECKS)
        .doc("checkCofactors(f, L)", "The check that the answer lists coefficients with which L combines to f.")
        .example("QQ[x]; (checkCofactors(1, {x, x + 1})) {1, -1}", "your combination comes to -1"),
];
