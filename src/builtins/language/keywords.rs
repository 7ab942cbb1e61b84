//! Help for the keywords, and for the operators that the evaluator itself carries out.

use crate::builtins::prelude::*;

pub static BUILTINS: &[Builtin] = &[
    symbol("if")
        .doc("if p then a else b", "The value of a if p is true, and otherwise that of b, or null without else.")
        .example("if 2 > 1 then \"yes\" else \"no\"", "yes"),
    symbol("for")
        .doc("for i from m to n when p list a do b, for x in L ...", "A loop that ends once p is false and lists the values of a. Each clause is optional.")
        .example("for i from 1 to 4 list i^2", "{1, 4, 9, 16}"),
    symbol("while")
        .doc("while p list a do b", "A loop that runs while p is true. One of list and do may be left out.")
        .example("k = 1; while k < 20 list k do k = 3*k", "{1, 3, 9}"),
    symbol("break")
        .doc("break, break x", "Ends a loop, scan or apply, with the value x or else the list so far.")
        .example("for i from 50 do if isPrime i then break i", "53"),
    symbol("continue")
        .doc("continue, continue x", "Goes on to the next round of a loop, having listed x if that is given.")
        .example("for i to 5 list if odd i then i else continue", "{1, 3, 5}"),
    symbol("return").doc("return x", "Ends a function with this value.").example("(n -> (if n < 0 then return 0; n))(-2)", "0"),
    symbol("try")
        .doc("try a then b else c", "The value of c if a fails, and otherwise that of b or of a. Interrupts and time or memory limits pass through.")
        .example("try 1/0 else \"undefined\"", "undefined"),
    symbol("catch").doc("catch a", "The value of a, or the one thrown inside it.").example("catch scan({3, 8}, n -> if even n then throw n)", "8"),
    symbol("throw").doc("throw x", "Leaves everything up to the nearest catch."),
    symbol("and").doc("p and q", "Whether both hold; q is evaluated only if p is true."),
    symbol("or").doc("p or q", "Whether either holds; q is evaluated only if p is false."),
    symbol("not").doc("not p", "Whether p is false."),
    symbol("symbol").doc("symbol x", "The name x itself, whatever its value. x = symbol x clears it.").example("x = 1; x = symbol x; x", "x"),
    symbol("local").doc("local x", "Declares a local variable, and gives its symbol."),
    symbol("global").doc("global x", "The global symbol x, even where a local one hides it."),
    symbol("time").doc("time a", "The value of a, after printing the seconds that it took."),
    symbol("elapsedTime").doc("elapsedTime a", "As time, but reporting on stderr."),
    symbol("timing").doc("timing a", "A list of the seconds that a took and its value.").example("last timing(1 + 1)", "2"),
    symbol("elapsedTiming").doc("elapsedTiming a", "The same as timing."),
    symbol("end").help("On a line of its own, ends the reading of a file."),
    symbol("oo").help("At the prompt, the last value shown. The value of input n is also kept as o1, o2 and so on."),
    symbol("ooo").help("At the prompt, the value shown before oo."),
    symbol("oooo").help("At the prompt, the value shown before ooo."),
    symbol("=").doc("x = a", "Assigns to the visible local variable x, or else to the global one.").example("(a, b) = (1, 2); a + b", "3"),
    symbol(":=").doc("x := a, f(A, B) := g", "Declares and assigns a local variable, or installs a method for the classes A and B."),
    symbol("<-").doc("s <- a", "Assigns to the symbol that is the value of s.").example("s = symbol x; s <- 8; x", "8"),
    symbol("->").doc("(x, y) -> a", "A function. Without parentheses, its one parameter takes any number of arguments as a sequence."),
    symbol("=>").doc("key => value", "A pair: an entry of a table, an optional argument or a substitution."),
    symbol("===").doc("x === y", "Whether the two are the same, without promotion; =!= is the opposite.").example("2 === 4/2", "false"),
];
