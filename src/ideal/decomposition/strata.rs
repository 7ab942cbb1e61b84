//! Cutting a variety into pieces by cheap means: factors of its equations, and equations that can
//! be solved for a variable.

use super::{degree, factors};
use crate::control;
use crate::ideal::Ideal;
use crate::poly::{Polynomial, PolynomialRing, monomial};
use rustc_hash::FxHashMap;

/// An equation with more terms is solved for a variable only where nothing can grow.
const SHORT_EQUATION: usize = 3;
const FEW_POINTS: i64 = 300;

/// The equation `denominator * variable = numerator`, where the denominator does not vanish.
#[derive(Clone)]
pub(super) struct Solved {
    variable: usize,
    numerator: Polynomial,
    pub denominator: Polynomial,
}

impl Solved {
    fn new(equation: &Polynomial, variable: usize) -> Solved {
        Solved {
            variable,
            numerator: -equation.tail_in(variable),
            denominator: equation.lead_in(variable),
        }
    }

    pub fn equation(&self) -> Polynomial {
        self.denominator.shift(self.variable, 1) - &self.numerator
    }

    /// The numerator of the polynomial once the solution is put in.
    pub fn apply(&self, polynomial: &Polynomial) -> Polynomial {
        let top = polynomial.degree_in(self.variable);
        if top == 0 {
            return polynomial.clone();
        }
        if self.numerator.is_zero() {
            return polynomial.select_terms(|_, exponents| exponents[self.variable] == 0);
        }
        let parts =
            polynomial.collect_in(self.variable).into_iter().map(|(exponent, coefficient)| {
                coefficient
                    * self.numerator.pow(exponent.into())
                    * self.denominator.pow((top - exponent).into())
            });
        parts.fold(polynomial.ring().zero(), |sum, part| sum + part)
    }
}

/// The points where the `equations` hold and nothing in `nonzero` vanishes, with the variables of
/// `solved` filled in from last to first. Those occur in neither list.
#[derive(Clone)]
pub(super) struct Stratum {
    pub equations: Vec<Polynomial>,
    /// Normalized and irreducible.
    pub nonzero: Vec<Polynomial>,
    pub solved: Vec<Solved>,
    /// Whether the equations are a reduced Gröbner basis.
    is_basis: bool,
}

impl Stratum {
    pub fn new(equations: Vec<Polynomial>) -> Stratum {
        Stratum { equations, nonzero: Vec::new(), solved: Vec::new(), is_basis: false }
    }

    /// The stratum with other equations.
    pub fn with(&self, equations: Vec<Polynomial>) -> Stratum {
        Stratum {
            nonzero: self.nonzero.clone(),
            solved: self.solved.clone(),
            ..Stratum::new(equations)
        }
    }

    /// The variables that occur in the equations.
    pub fn variables(&self) -> Vec<usize> {
        let mut variables: Vec<usize> =
            self.equations.iter().flat_map(Polynomial::variables).collect();
        variables.sort_unstable();
        variables.dedup();
        variables
    }

    /// Disjoint strata, on each of which one of the factors vanishes.
    fn split(&self, factors: &[Polynomial]) -> impl Iterator<Item = Stratum> {
        (0..factors.len()).map(|index| {
            let mut part = self.with([&self.equations, &factors[index..=index]].concat());
            part.nonzero.extend_from_slice(&factors[..index]);
            part
        })
    }
}

/// Whether a basis has so few points that linear algebra splits them faster than its factors do.
fn has_few_points(ideal: &Ideal, basis: &Stratum) -> bool {
    let prime = ideal.ring().coefficients().characteristic();
    let unused = ideal.ring().variable_count() - basis.variables().len();
    let is_finite = !ideal.is_unit() && ideal.dimension() == unused as i64;
    is_finite && {
        let count = degree(ideal);
        count <= FEW_POINTS.into() && (prime.is_zero() || prime > count)
    }
}

/// The strata that are still to be looked at.
pub(super) struct Cutter<'a> {
    pub pending: Vec<Stratum>,
    ring: &'a PolynomialRing,
    parameters: &'a [usize],
    /// By Krull's theorem, no component has a higher codimension than the number of generators.
    highest_codimension: usize,
    known_factors: FxHashMap<Polynomial, Vec<Polynomial>>,
}

impl<'a> Cutter<'a> {
    pub fn new(ideal: &'a Ideal, parameters: &'a [usize]) -> Cutter<'a> {
        let generators = ideal.flat_generators();
        Cutter {
            highest_codimension: generators.len(),
            pending: vec![Stratum::new(generators)],
            ring: ideal.ring(),
            parameters,
            known_factors: FxHashMap::default(),
        }
    }

    /// The next stratum that resists: its equations are a reduced Gröbner basis, or just one.
    pub fn next_core(&mut self) -> Option<Stratum> {
        while let Some(stratum) = self.pending.pop() {
            control::poll();
            if stratum.solved.len() + usize::from(!stratum.equations.is_empty())
                <= self.highest_codimension
                && let Some(core) = self.cut(stratum)
            {
                return Some(core);
            }
        }
        None
    }

    /// Returns the stratum if it resists, and otherwise puts its parts among the pending ones.
    fn cut(&mut self, mut stratum: Stratum) -> Option<Stratum> {
        let product = self.simplify(&mut stratum)?;
        let pivot = self.pivot(&stratum);
        let may_be_empty = !stratum.is_basis && stratum.equations.len() > stratum.variables().len();
        match (pivot, product) {
            (Some((index, solved, open)), _) if open.is_empty() => {
                self.solve(stratum, index, solved)
            }
            (_, Some((index, factors))) if !may_be_empty || factors[0].len() == 1 => {
                stratum.equations.remove(index);
                self.pending.extend(stratum.split(&factors));
            }
            (Some((index, solved, open)), None) => {
                self.pending.extend(stratum.split(&open));
                stratum.nonzero.extend(open);
                self.solve(stratum, index, solved);
            }
            _ if stratum.is_basis || stratum.equations.len() <= 1 => return Some(stratum),
            _ => {
                let ideal = Ideal::new(self.ring, stratum.equations.clone());
                if stratum.nonzero.iter().any(|polynomial| ideal.contains(polynomial)) {
                    return None;
                }
                let basis = Stratum { is_basis: true, ..stratum.with(ideal.members().to_vec()) };
                if has_few_points(&ideal, &basis) {
                    return Some(basis);
                }
                self.pending.push(basis);
            }
        }
        None
    }

    /// The distinct factors of a nonzero polynomial that may vanish on the stratum, shortest first.
    fn open_factors(&mut self, polynomial: &Polynomial, stratum: &Stratum) -> Vec<Polynomial> {
        let parameters = self.parameters;
        let all = self.known_factors.entry(polynomial.clone()).or_insert_with(|| {
            let mut all: Vec<_> = factors(polynomial).into_iter().map(|factor| factor.0).collect();
            all.retain(|factor| factor.variables().iter().any(|v| !parameters.contains(v)));
            all.sort_by_key(Polynomial::len);
            all
        });
        all.iter().filter(|factor| !stratum.nonzero.contains(factor)).cloned().collect()
    }

    /// Replaces each equation that has only one open factor by that, and returns the simplest of
    /// those with several, if any. The outer `None` says that the stratum is empty.
    fn simplify(&mut self, stratum: &mut Stratum) -> Option<Option<(usize, Vec<Polynomial>)>> {
        let mut products = Vec::new();
        for equation in std::mem::take(&mut stratum.equations) {
            let open = self.open_factors(&equation, stratum);
            let simpler = if open.len() > 1 { &equation } else { open.first()? };
            stratum.is_basis &= *simpler == equation;
            if !stratum.equations.contains(simpler) {
                stratum.equations.push(simpler.clone());
                products.extend((open.len() > 1).then(|| (stratum.equations.len() - 1, open)));
            }
        }
        Some(
            products
                .into_iter()
                .min_by_key(|(_, open)| (open.iter().map(Polynomial::len).max(), open.len())),
        )
    }

    /// The equation that is best solved for a variable, and the open factors of the denominator.
    fn pivot(&mut self, stratum: &Stratum) -> Option<(usize, Solved, Vec<Polynomial>)> {
        let degrees: Vec<_> = stratum.equations.iter().map(Polynomial::degrees).collect();
        let mut weights = vec![0u64; self.ring.variable_count()];
        for (variable, &degree) in degrees.iter().flat_map(|row| row.iter().enumerate()) {
            weights[variable] += u64::from(degree).pow(2).min(1 << 20);
        }
        let mut best = None;
        for (index, equation) in stratum.equations.iter().enumerate() {
            let is_harmless = equation.len() <= 2 || equation.total_degree() == 1;
            for variable in monomial::variables(&degrees[index]).filter(|&v| degrees[index][v] == 1)
            {
                let mut leading = equation.monomials().filter(|exponents| exponents[variable] == 1);
                let (Some(lead), None) = (leading.next(), leading.next()) else { continue };
                let is_open = |&v: &usize| {
                    v != variable && !stratum.nonzero.iter().any(|f| f.as_variable() == Some(v))
                };
                let open = monomial::variables(lead).filter(is_open).count();
                let is_short =
                    equation.len() <= SHORT_EQUATION && weights[variable] <= 2 && !stratum.is_basis;
                let is_last = stratum.equations.len() == 1;
                let is_allowed = match monomial::degree(lead) {
                    1 => is_harmless || is_short || weights[variable] == 1,
                    _ => !is_last && (is_harmless || is_short),
                };
                let rank = (
                    open,
                    equation.len(),
                    monomial::degree(lead),
                    weights[variable],
                    index,
                    variable,
                );
                if is_allowed
                    && !self.parameters.contains(&variable)
                    && best.is_none_or(|known| rank < known)
                {
                    best = Some(rank);
                }
            }
        }
        let (.., index, variable) = best?;
        let solved = Solved::new(&stratum.equations[index], variable);
        let open = self.open_factors(&solved.denominator, stratum);
        Some((index, solved, open))
    }

    /// Removes a variable by the equation at `index`.
    fn solve(&mut self, mut stratum: Stratum, index: usize, solved: Solved) {
        stratum.equations.remove(index);
        let equations = stratum.equations.iter().map(|equation| solved.apply(equation));
        let mut rest = stratum.with(equations.filter(|equation| !equation.is_zero()).collect());
        let changed: Vec<_> =
            rest.nonzero.extract_if(.., |f| f.degree_in(solved.variable) > 0).collect();
        for image in changed.iter().map(|polynomial| solved.apply(polynomial)) {
            if image.is_zero() {
                return;
            }
            let open = self.open_factors(&image, &rest);
            rest.nonzero.extend(open);
        }
        rest.solved.push(solved);
        self.pending.push(rest);
    }
}
