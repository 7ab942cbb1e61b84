//! The worked steps of a solve, in words.

use super::equation::Equation;
use super::paths::{End, Fate};
use super::points::rough;
use super::scaling::Scaling;
use super::start::{Start, total_degree};
use super::system::System;
use crate::control::explain;
use num_complex::Complex64;

pub fn scaling(scaling: &Scaling) {
    // Smaller factors change nothing that a reader would notice.
    if scaling.exponents.iter().any(|exponent| exponent.abs() > 4) {
        let factors = scaling.exponents.iter().map(|exponent| format!("2^{exponent}"));
        explain(|| {
            format!(
                "the unknowns are measured in units of {}",
                factors.collect::<Vec<_>>().join(", ")
            )
        });
    }
}

pub fn bound(system: &System, square: &[Equation], attempt: usize) {
    if attempt > 0 {
        return explain(|| {
            "to be sure, again with other random choices, shorter steps and more precision".into()
        });
    }
    let (given, kept) = (system.equations.len(), square.len());
    if given > kept {
        explain(|| {
            format!(
                "F consists of {kept} random combinations of the {given} equations; its extra solutions are dropped"
            )
        });
    }
    explain(|| {
        let degrees: Vec<_> = square.iter().map(|equation| equation.degree().to_string()).collect();
        format!(
            "Bézout's bound on the isolated solutions is {} = {}",
            degrees.join("*"),
            total_degree(square)
        )
    });
}

pub fn start(start: &Start) {
    explain(|| format!("start system: {}", start.description));
    explain(|| {
        format!(
            "follow its {} solutions along (1-t)*G + gamma*t*F from t = 0 to 1, for a random gamma",
            start.points.count()
        )
    });
}

pub fn fates(ends: &[End], scaling: &Scaling) {
    for end in ends {
        let place = || {
            let coordinates: Vec<_> =
                rough(&scaling.restore(&end.point)).into_iter().map(number).collect();
            coordinates.join(", ")
        };
        explain(|| match (end.path + 1, end.fate) {
            (path, Fate::Regular) => {
                format!("path {path} ends at the regular solution ({})", place())
            }
            (path, Fate::Singular) => format!(
                "path {path} ends at the singular solution ({}), by Cauchy's endgame",
                place()
            ),
            (path, Fate::Infinite) => format!("path {path} goes to infinity"),
            (path, Fate::Failed) => format!("path {path} fails near ({})", place()),
        });
    }
}

/// Six significant digits of the larger part, or zero if both are mere noise.
fn number(value: Complex64) -> String {
    let least = (1e-6 * value.norm()).max(1e-25);
    let part = |part: f64| match format!("{part:.5e}").parse::<f64>() {
        Ok(rounded) if (1e-4..1e6).contains(&rounded.abs()) => rounded.to_string(),
        Ok(rounded) => format!("{rounded:e}"),
        Err(_) => part.to_string(),
    };
    match (value.re.abs() > least, value.im.abs() > least) {
        (false, false) => "0".into(),
        (true, false) => part(value.re),
        (false, true) => format!("{}*ii", part(value.im)),
        (true, true) => format!(
            "{}{}{}*ii",
            part(value.re),
            if value.im > 0.0 { "+" } else { "" },
            part(value.im)
        ),
    }
}
