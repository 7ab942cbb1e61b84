//! The functions on lists, tables and strings that are written in the language.

use crate::builtins::prelude::*;

static LISTS: Library =
    Library { name: "stdlib/lists.alg", text: include_str!("../../../stdlib/lists.alg") };

pub static BUILTINS: &[Builtin] = &[
    library("isSorted", "VisibleList", &LISTS)
        .doc("isSorted L", "Whether no item is greater than the next.")
        .example("isSorted {1, 2, 2}", "true"),
    library("uniform", "VisibleList", &LISTS)
        .doc("uniform L", "Whether all the items have one class.")
        .example("uniform {1, 1/2}", "false"),
    library("unsequence", "Thing", &LISTS)
        .doc("unsequence x", "The item of a sequence of one; any other x itself.")
        .example("unsequence(1:5)", "5"),
    library("ultimate", "Function, Thing", &LISTS)
        .doc("ultimate(f, x)", "Applies f again and again, until that fails or changes nothing.")
        .example("ultimate(flatten, {{{1}}, {2}})", "{1, 2}"),
    library("subtable", "List, List, List", &LISTS)
        .doc("subtable(rows, columns, T)", "These rows and columns of a list of rows.")
        .example("subtable({0}, {1}, {{1, 2}, {3, 4}})", "{{2}}"),
    library("combine", "HashTable, HashTable, Function, Function, Function", &LISTS)
        .doc("combine(H, K, f, g, h)", "For each entry of H and each of K, f of the keys with g of the values; h merges collisions.")
        .example("P = hashTable {0 => 1, 1 => 1}; values combine(P, P, plus, times, plus)", "{1, 2, 1}"),
    library("centerString", "ZZ, Net", &LISTS)
        .doc("centerString(n, s)", "The text with spaces on both sides, up to the width n.")
        .example("centerString(5, \"a\") | \"]\"", "  a  ]"),
    library("regexQuote", "String", &LISTS)
        .doc("regexQuote s", "The regular expression that matches just s.")
        .example("regexQuote \"x^2\"", "x\\^2"),
    library("scanLines", "Function, String", &LISTS)
        .doc("scanLines(f, \"name\")", "Runs f on each line of a file.")
        .example("f = temporaryFileName(); f << \"a\\nb\" << close; scanLines(print, f); removeFile f", "a\nb"),
];
