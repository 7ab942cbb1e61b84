//! The notation `"x2y-3z,a[1]b"`, in which variables are single letters and no `*` or `^` is needed.

use crate::builtins::prelude::*;

/// The list of the comma-separated polynomials in `text`, which is part of `argument`.
pub fn read(call: &Call, argument: Argument, text: &str) -> Outcome {
    let expanded = expand(text)
        .map_err(|odd| argument.error(format!("`{odd}` has no meaning in the short notation")))?;
    call.call("value", &[format!("{{{expanded}}}").into()])
}

/// The same polynomials in the language's own syntax, or the first character that is out of place.
fn expand(text: &str) -> Result<String, char> {
    let (mut expanded, mut previous, mut in_index) = (String::new(), ',', false);
    for character in text.chars().filter(|character| !character.is_whitespace()) {
        let after_factor = !in_index && (previous.is_alphabetic() || matches!(previous, ')' | ']'));
        match character {
            '[' => expanded.push_str("_("),
            ']' => expanded.push(')'),
            '0'..='9' if after_factor => expanded.extend(['^', character]),
            '0'..='9' | '+' | '*' | '/' | '^' | ',' | ')' => expanded.push(character),
            // Two minus signs in a row would start a comment.
            '-' => expanded.push_str(" - "),
            _ if character != '(' && !character.is_alphabetic() => return Err(character),
            _ if after_factor || previous.is_ascii_digit() || previous.is_alphabetic() => {
                expanded.extend(['*', character])
            }
            _ => expanded.push(character),
        }
        in_index = character == '[' || in_index && character != ']';
        previous = character;
    }
    Ok(expanded)
}

#[cfg(test)]
mod tests {
    use super::expand;

    #[test]
    fn products_powers_and_indices_are_spelt_out() {
        assert_eq!(expand("x12y+3z,a[1,2]2(b+c)2").unwrap(), "x^12*y+3*z,a_(1,2)^2*(b+c)^2");
        assert_eq!(expand("x;exit"), Err(';'));
    }
}
