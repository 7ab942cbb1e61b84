//! What became of the paths of one solve, and what to tell the user about it.

use crate::control;

/// Counts of paths, except where solutions are named.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Account {
    pub paths: usize,
    pub regular_solutions: usize,
    pub singular_solutions: usize,
    pub real_solutions: usize,
    pub infinite: usize,
    /// Paths that end on a component of positive dimension.
    pub not_isolated: usize,
    /// Paths that end at a solution of the squared-up system only.
    pub extraneous: usize,
    pub failed: usize,
    /// The sum of the multiplicities found.
    pub found: usize,
    /// What that sum should be, if a Gröbner basis was consulted and it is finite.
    pub expected: Option<usize>,
    /// Whether that basis shows that a multiple solution is in truth several.
    pub merged: bool,
    /// Whether the equations are real but the solutions not closed under conjugation.
    pub lopsided: bool,
    /// Whether there were fewer equations than unknowns, so that nothing was tracked.
    pub underdetermined: bool,
}

impl Account {
    /// Whether nothing suggests a missing solution.
    pub fn is_complete(&self) -> bool {
        self.expected.map_or(self.failed == 0 && !self.lopsided, |expected| {
            expected == self.found && !self.merged
        })
    }

    pub fn summary(&self) -> String {
        let Account {
            paths,
            regular_solutions,
            singular_solutions,
            real_solutions,
            infinite,
            failed,
            ..
        } = self;
        let optional = |count: usize, what: &str| {
            if count > 0 { format!("{count} {what}, ") } else { String::new() }
        };
        let [paths, infinite] = [paths, infinite]
            .map(|&count| format!("{count} path{}", if count == 1 { "" } else { "s" }));
        format!(
            "{paths} tracked: {regular_solutions} regular and {singular_solutions} singular solutions, \
             {real_solutions} real; {infinite} at infinity, {}{}{failed} failed",
            optional(self.not_isolated, "not isolated"),
            optional(self.extraneous, "extraneous"),
        )
    }

    /// Warns if solutions may be missing.
    pub fn warn_if_incomplete(&self) {
        let Account { paths, failed, found, .. } = self;
        match self.expected {
            _ if self.is_complete() => {}
            _ if self.merged => control::warn(
                "some solutions are too close to be told apart, and count as one multiple solution",
            ),
            Some(expected) => control::warn(format!(
                "the solutions found have total multiplicity {found}, but the system has {expected}"
            )),
            None if *failed > 0 => control::warn(format!(
                "{failed} of {paths} paths failed, so solutions may be missing"
            )),
            None => control::warn(
                "the complex conjugate of a solution was not found, so solutions are missing",
            ),
        }
    }

    pub fn report(&self) {
        self.warn_if_incomplete();
        if self.found == 0 && (self.underdetermined || self.not_isolated > 0) {
            control::warn(
                "the system has no isolated solutions; numericalVariety finds those of positive dimension",
            );
        }
        if self.paths > 0 && !control::explaining() {
            control::note(self.summary());
        }
    }
}
