//! All the solutions of a polynomial or a system.

use super::arguments::{bits, blame, square_system, system};
use crate::builtins::language::Precise;
use crate::builtins::prelude::*;
use crate::homotopy::roots::roots;
use crate::homotopy::solve::{Strategy, solve};
use crate::homotopy::start::mixed_volume;

/// Our own options, and then Macaulay2's settings of its tracker, which are accepted and ignored.
pub const TRACKING_OPTIONS: &[&str] = &[
    "Certify",
    "gamma",
    "CorrectorTolerance",
    "EndZoneFactor",
    "InfinityThreshold",
    "Normalize",
    "Predictor",
    "Projectivize",
    "SingularConditionNumber",
    "Software",
    "maxCorrSteps",
    "numberSuccessesBeforeIncrease",
    "stepIncreaseFactor",
    "tDegree",
    "tStep",
    "tStepMin",
];

const SOLVING_OPTIONS: &[&str] = &[
    "Strategy",
    "gamma",
    "CorrectorTolerance",
    "EndZoneFactor",
    "InfinityThreshold",
    "Normalize",
    "PostProcess",
    "Precision",
    "Predictor",
    "Projectivize",
    "ResidualTolerance",
    "SingularConditionNumber",
    "Software",
    "maxCorrSteps",
    "numberSuccessesBeforeIncrease",
    "stepIncreaseFactor",
    "tDegree",
    "tStep",
    "tStepMin",
];

pub static BUILTINS: &[Builtin] = &[
    method("solveSystem", "VisibleList|Ideal|Matrix|PolySystem|RingElement", solve_system)
        .options(SOLVING_OPTIONS)
        .doc(
            "solveSystem F",
            "Each isolated complex solution once, as a point, or a warning that some may be missing. \
             Strategy is TotalDegree, Polyhedral, Regeneration or Eigenvalues.",
        )
        .example("QQ[x,y]; solveSystem {x^2 - 1, x*y - 2}", "{point {{-1, -2}}, point {{1, 2}}}"),
    symbol("TotalDegree").help("A Strategy of solveSystem: one path for each unit of the product of the degrees."),
    symbol("Polyhedral").help("A Strategy of solveSystem: one path for each unit of the mixed volume."),
    symbol("Regeneration").help("A Strategy of solveSystem: the equations are added one at a time."),
    symbol("Eigenvalues").help("A Strategy of solveSystem: eigenvectors of a multiplication matrix."),
    method("roots", "RingElement", roots_of)
        .options(&["Precision", "Unique"])
        .doc("roots f", "The complex roots of a polynomial in one variable, to Precision bits, repeated by multiplicity unless Unique is true.")
        .example("QQ[x]; roots(x^3 + x^2 + x + 1)", "{-1, -ii, ii}"),
    symbol("Precision").help("An option that gives a number of bits."),
    symbol("Unique").help("An option of roots: whether a multiple root is listed once."),
    method("mixedVolume", "VisibleList|Ideal|PolySystem", |call| Ok(mixed_volume(&square_system(call, call.argument()?)?.1).into()))
        .doc("mixedVolume F", "Bernstein's bound on the isolated solutions without zero coordinates of a square system.")
        .example("QQ[x,y]; mixedVolume {x*y - 1, x*y + x + y}", "2"),
];

fn solve_system(call: &Call) -> Outcome {
    let strategies = [
        ("TotalDegree", Strategy::TotalDegree),
        ("Polyhedral", Strategy::Polyhedral),
        ("Regeneration", Strategy::Regeneration),
        ("Eigenvalues", Strategy::Eigenvalues),
    ];
    let strategy =
        call.option("Strategy").map_or(Ok(Strategy::Cheapest), |name| name.choice(&strategies))?;
    let given = call.argument()?;
    let (points, account) = solve(&system(call, given)?.1, strategy).map_err(blame(given))?;
    account.report();
    Ok(Value::list(points))
}

fn roots_of(call: &Call) -> Outcome {
    let given = call.argument()?;
    let (ring, system) = system(call, given)?;
    if ring.is_quotient() {
        return Err(given.error("expected a polynomial, found an element of a quotient ring"));
    }
    if given.polynomial()?.flatten().variables().len() > 1 {
        let failure = given.error("expected a polynomial in one variable");
        return Err(failure.hint("`solveSystem` solves equations in several"));
    }
    let Some(equation) = system.equations.first().filter(|equation| !equation.is_zero()) else {
        return Err(given.error("every number is a root of the zero polynomial"));
    };
    let mut roots = roots(&equation.renamed(|_| 0), bits(call, "Precision")?);
    if call.flag("Unique", false)? {
        roots.dedup();
    }
    Ok(Value::list(roots.into_iter().map(|root| Precise::value(root, true))))
}
