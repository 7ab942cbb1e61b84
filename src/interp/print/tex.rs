//! Names and plain text in LaTeX.

use super::{Printer, Style};
use crate::interp::Outcome;

const GREEK: &str = "α alpha β beta γ gamma δ delta ε epsilon ζ zeta η eta θ theta ι iota κ kappa λ lambda μ mu ν nu \
                     ξ xi π pi ρ rho σ sigma τ tau υ upsilon φ phi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta \
                     Λ Lambda Ξ Xi Π Pi Σ Sigma Φ Phi Ψ Psi Ω Omega";

/// The name of a variable: Greek letters as such, and trailing digits as a subscript.
pub(super) fn name(name: &str) -> String {
    let stem = name.trim_end_matches(|character: char| character.is_ascii_digit());
    let words: Vec<&str> = GREEK.split_whitespace().collect();
    let letters = match words.chunks(2).find(|spellings| spellings.contains(&stem)) {
        Some(spellings) => format!("\\{}", spellings[1]),
        None if stem.trim_end_matches('\'').len() == 1 && stem.starts_with(char::is_alphabetic) => {
            stem.into()
        }
        None => format!("\\textit{{{}}}", escaped(stem)),
    };
    if stem.len() == name.len() {
        letters
    } else {
        format!("{{{letters}_{{{}}}}}", &name[stem.len()..])
    }
}

/// Text that LaTeX shows as it is.
fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', character]),
            '\\' => escaped.push_str("\\textbackslash{}"),
            '^' => escaped.push_str("\\textasciicircum{}"),
            '~' => escaped.push_str("\\textasciitilde{}"),
            _ if character.is_control() => escaped.push(' '),
            _ => escaped.push(character),
        }
    }
    escaped
}

impl Printer<'_> {
    /// Sets what `write` displays in typewriter letters.
    pub fn verbatim(&mut self, write: impl FnOnce(&mut Printer) -> Outcome<()>) -> Outcome<()> {
        let text = Printer { depth: self.depth, ..Printer::new(self.interpreter, Style::Display) }
            .finish(write)?;
        let lines: Vec<String> =
            text.split('\n').map(|line| format!("\\texttt{{{}}}", escaped(line))).collect();
        match lines.as_slice() {
            [line] => self.push(line),
            _ => write!(
                self,
                "\\begin{{array}}{{l}}{}\\end{{array}}",
                lines.join("\\\\").replace(' ', "\\ ")
            ),
        }
    }

    pub(super) fn verbatim_if_tex(
        &mut self,
        write: impl FnOnce(&mut Printer) -> Outcome<()>,
    ) -> Outcome<()> {
        if self.style == Style::Tex { self.verbatim(write) } else { write(self) }
    }
}
