//! Names from Macaulay2 and from other languages that mean nothing here, with the nearest thing that does.

/// Groups of Macaulay2's names, separated by spaces, each with its advice.
const MACAULAY2: &[(&str, &str)] = &[(
    "Proj Spec sheaf variety",
    "there are no varieties or sheaves: work with the ideal, through `dim`, `degree` and `hilbertPolynomial`",
)];

const OTHER_LANGUAGES: &[(&str, &str)] = &[
    ("True False TRUE FALSE", "the Booleans are `true` and `false`"),
    ("None nil NULL", "the empty value is `null`"),
    ("len", "the length of a list is `#L`"),
    ("range", "a range is written `0..n-1`"),
    ("def function lambda proc", "a function is written `f = x -> x^2`"),
    ("elif elseif", "write `else if`"),
    ("std groebner Groebner", "a Gröbner basis is `gens gb I`"),
    ("ln", "the natural logarithm is `log`"),
    ("str", "write `toString`"),
];

fn look_up(groups: &[(&str, &'static str)], name: &str) -> Option<&'static str> {
    groups
        .iter()
        .find(|group| group.0.split_whitespace().any(|listed| listed == name))
        .map(|group| group.1)
}

/// What to use in place of a Macaulay2 name.
pub(super) fn advice(name: &str) -> Option<&'static str> {
    look_up(MACAULAY2, name)
}

/// What to use in place of a name that another language has.
pub(super) fn foreign(name: &str) -> Option<&'static str> {
    look_up(OTHER_LANGUAGES, name)
}
