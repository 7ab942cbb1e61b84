//! Hensel's lemma for two variables: factors in `x` whose coefficients are power series in `y`.

use crate::control;
use crate::poly::lifting::Bivariate;
use crate::poly::univariate::{Domain, Field, Univariate};

impl<F: Field> Bivariate<F> {
    /// The polynomial with `y + offset` for `y`.
    pub(super) fn translated(mut self, offset: &F::Element) -> Self {
        while self.0.len() > 1 && self.0[self.0.len() - 1].is_zero() {
            self.0.pop();
        }
        for start in 0..self.0.len() {
            control::poll();
            for power in (start + 1..self.0.len()).rev() {
                let (lower, upper) = self.0.split_at_mut(power);
                lower[power - 1].add_multiple(offset, &upper[0]);
            }
        }
        self
    }

    pub(super) fn total_degree(&self) -> usize {
        let rows = self.0.iter().enumerate().filter(|row| !row.1.is_zero());
        rows.map(|(power, row)| power + row.degree()).max().unwrap_or(0)
    }

    /// The product with a polynomial in `y`, modulo `y^length`.
    pub(super) fn times_series(&self, series: &Univariate<F>, length: usize) -> Self {
        let row = |power: usize| {
            let mut sum = series.with(Vec::new());
            for (place, value) in series.coefficients().iter().enumerate().take(power + 1) {
                self.0.get(power - place).into_iter().for_each(|row| sum.add_multiple(value, row));
            }
            sum
        };
        Bivariate((0..length).map(row).collect())
    }

    /// The monic factors modulo `y^length` that start as the monic `factors`. `None` unless those
    /// are coprime and multiply to this polynomial at `y = 0`, without loss of degree.
    pub(super) fn lift_factors(
        &self,
        factors: &[Univariate<F>],
        length: usize,
    ) -> Option<Vec<Self>> {
        let whole = Univariate::product(self.field(), factors);
        if self.0[0].monic() != whole || self.0.iter().any(|row| row.degree() > whole.degree()) {
            return None;
        }
        let target = self.times_series(&self.column(whole.degree()).inverse_series(length), length);
        let inverse = |factor| whole.div_rem(factor).0.inverse_modulo(factor);
        let inverses: Vec<_> = factors.iter().map(inverse).collect::<Option<_>>()?;
        let mut lifted: Vec<Vec<_>> = factors.iter().map(|factor| vec![factor.clone()]).collect();
        // The product of the factors up to each but the last.
        let mut products: Vec<Vec<_>> = (1..factors.len())
            .map(|count| vec![Univariate::product(self.field(), &factors[..count])])
            .collect();
        for power in 1..length {
            control::poll();
            // The part of each next product that the new terms do not enter.
            let inner: Vec<_> =
                products.iter().zip(&lifted[1..]).map(|(a, b)| inner_terms(a, b, power)).collect();
            let carried = |sum, (inner, factor)| &(&sum * factor) + inner;
            let error = &target.0[power]
                - &inner.iter().zip(&factors[1..]).fold(whole.with(Vec::new()), carried);
            for ((series, factor), inverse) in lifted.iter_mut().zip(factors).zip(&inverses) {
                series.push((&error.remainder(factor) * inverse).remainder(factor));
            }
            products[0].push(lifted[0][power].clone());
            for index in 1..products.len() {
                let (before, next) = (&products[index - 1], &lifted[index]);
                let outer = &(&before[power] * &next[0]) + &(&before[0] * &next[power]);
                products[index].push(&outer + &inner[index - 1]);
            }
        }
        Some(lifted.into_iter().map(Bivariate).collect())
    }

    /// Groups the `factors` at `y = 0`, at least two, so that each group belongs to one irreducible
    /// factor; with luck, or a `length` far above the degree in `y`, each of those gets one group.
    ///
    /// For a true factor `g`, `x * f * g' / g` has no higher degrees than `f`. That is a linear
    /// condition on the indicator vector of the series that make up `g`.
    pub(super) fn group_factors(
        &self,
        factors: &[Univariate<F>],
        length: usize,
    ) -> Option<Vec<Vec<usize>>> {
        let field = self.field();
        let lifted = self.lift_factors(factors, length)?;
        let sums: Vec<_> = lifted.iter().map(|g| self.logarithmic_derivative(g)).collect();
        let unit = |i| (0..factors.len()).map(|j| field.of((i == j).into())).collect();
        let mut solutions: Vec<Vec<F::Element>> = (0..factors.len()).map(unit).collect();
        let total_degree = self.total_degree();
        for exponent in 0..self.0[0].degree() {
            let allowed = (self.0.len() - 1).min(total_degree - exponent - 1);
            for power in allowed + 1..length {
                let equation: Vec<_> =
                    sums.iter().map(|sum| sum[power].coefficient(exponent)).collect();
                restrict(field, &mut solutions, &equation);
            }
        }
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for index in 0..factors.len() {
            let agrees =
                |group: &&mut Vec<usize>| solutions.iter().all(|s| s[group[0]] == s[index]);
            match groups.iter_mut().find(agrees) {
                Some(group) => group.push(index),
                None => groups.push(vec![index]),
            }
        }
        Some(groups)
    }

    /// The rows of `f * g' / g` for a monic series `g` that divides this polynomial `f`.
    fn logarithmic_derivative(&self, factor: &Self) -> Vec<Univariate<F>> {
        let (rows, zero) = (&factor.0, self.0[0].with(Vec::new()));
        let derivative: Vec<_> = rows.iter().map(Univariate::derivative).collect();
        let (mut quotient, mut result) = (Vec::new(), Vec::new());
        for power in 0..rows.len() {
            control::poll();
            let known = quotient.iter().zip(rows[..=power].iter().rev());
            let rest = self.0.get(power).unwrap_or(&zero) - &sum_of_products(&zero, known);
            quotient.push(rest.div_rem(&rows[0]).0);
            result.push(sum_of_products(
                &zero,
                quotient.iter().zip(derivative[..=power].iter().rev()),
            ));
        }
        result
    }
}

fn sum_of_products<'a, D: Domain + 'a>(
    like: &Univariate<D>,
    pairs: impl Iterator<Item = (&'a Univariate<D>, &'a Univariate<D>)>,
) -> Univariate<D> {
    let (domain, mut sum) = (like.domain(), Vec::new());
    for (left, right) in pairs.filter(|(left, right)| !left.is_zero() && !right.is_zero()) {
        sum.resize(sum.len().max(left.degree() + right.degree() + 1), domain.zero());
        let product = domain.convolve(left.coefficients(), right.coefficients());
        sum.iter_mut().zip(product).for_each(|(total, value)| *total = domain.sum(total, &value));
    }
    like.with(sum)
}

/// The coefficient of `y^power` in a product, without the two terms that have a constant factor.
fn inner_terms<F: Field>(
    left: &[Univariate<F>],
    right: &[Univariate<F>],
    power: usize,
) -> Univariate<F> {
    sum_of_products(&left[0], left[1..power].iter().zip(right[1..power].iter().rev()))
}

/// Shrinks the basis of a space to one of the part that satisfies an equation.
fn restrict<F: Field>(field: &F, basis: &mut Vec<Vec<F::Element>>, equation: &[F::Element]) {
    let Some(position) = basis.iter().position(|row| !field.is_zero(&field.dot(row, equation)))
    else {
        return;
    };
    let pivot = basis.swap_remove(position);
    let scale = field.negative(&field.reciprocal(&field.dot(&pivot, equation)));
    for row in basis {
        let factor = field.product(&field.dot(row, equation), &scale);
        field.add_multiple(row, &factor, &pivot);
    }
}
