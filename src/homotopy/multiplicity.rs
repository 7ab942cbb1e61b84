//! The multiplicity of a solution, as the dimension of its local dual space.
//!
//! The dual space consists of the differential conditions at the point that all multiples of the
//! equations satisfy. It is built order by order by Mourrain's integration method: a functional is
//! determined by its products with the local coordinates, which must be functionals already known.
//! At a point that is not isolated the space never stops growing.

use super::dense::{Reduced, Rows, dot};
use super::equation::Powers;
use super::rounded::{Rounded, weights};
use crate::control;
use crate::number::float::DoubleDouble;
use num_complex::Complex;
use num_traits::{One, Zero};

type Number = Complex<DoubleDouble>;

struct DualSpace<'a> {
    point: &'a [Number],
    /// The units of the local coordinates.
    weights: Vec<f64>,
    /// `products[i][k]`: functional `i` after multiplying by local coordinate `k`, in terms of the
    /// earlier functionals. Functional 0 is evaluation.
    products: Vec<Rows<DoubleDouble>>,
}

/// The multiplicity of a solution known to within `error`, unless it exceeds `bound`.
pub fn multiplicity(
    system: &Rounded<Number>,
    point: &[Number],
    error: f64,
    bound: usize,
) -> Option<usize> {
    let mut space =
        DualSpace { point, weights: weights(point), products: vec![vec![Vec::new(); point.len()]] };
    let magnitudes = system.magnitudes(&space.weights);
    while space.products.len() <= bound {
        let known = space.products.len();
        control::progress(|| format!("multiplicity at least {known}"));
        let equations = system.equations().iter().zip(&magnitudes);
        let mut conditions: Rows<_> =
            equations.map(|(terms, &size)| space.vanishing(terms, size)).collect();
        conditions.extend(space.commuting());
        conditions.extend(space.novelty());
        let new = Reduced::new(conditions, point.len() * known, error.powf(0.6)).kernel();
        if new.is_empty() {
            return Some(known);
        }
        space.products.extend(new.iter().map(|all| all.chunks(known).map(<[_]>::to_vec).collect()));
    }
    None
}

impl DualSpace<'_> {
    /// The value of a new functional on an equation, as a linear form in its products.
    fn vanishing(&self, terms: &[(Powers, Number)], magnitude: f64) -> Vec<Number> {
        let known = self.products.len();
        let mut total = vec![Number::zero(); self.point.len() * known];
        for (powers, coefficient) in terms {
            control::poll();
            // The form, and the values of the known functionals, on a growing monomial.
            let mut form = vec![Number::zero(); total.len()];
            let mut values = vec![Number::zero(); known];
            values[0] = Number::one();
            for variable in powers
                .iter()
                .flat_map(|(variable, power)| std::iter::repeat_n(variable, power as usize))
            {
                let (centre, unit) =
                    (self.point[variable], DoubleDouble::from(self.weights[variable]));
                form.iter_mut()
                    .filter(|entry| !entry.is_zero())
                    .for_each(|entry| *entry = *entry * centre);
                for (entry, value) in form[variable * known..].iter_mut().zip(&values) {
                    *entry = *entry + value * unit;
                }
                let next = |(products, value): (&Rows<_>, &Number)| {
                    centre * value + dot(&products[variable], &values) * unit
                };
                values = self.products.iter().zip(&values).map(next).collect();
            }
            let factor = coefficient / DoubleDouble::from(magnitude);
            total.iter_mut().zip(&form).for_each(|(sum, entry)| *sum = *sum + factor * entry);
        }
        total
    }

    /// Multiplying by two coordinates must give the same functional in either order.
    fn commuting(&self) -> Rows<DoubleDouble> {
        let (unknowns, known) = (self.point.len(), self.products.len());
        let pairs = (0..unknowns).flat_map(|second| (0..second).map(move |first| (first, second)));
        let condition = |(first, second): (usize, usize), component: usize| {
            let mut row = vec![Number::zero(); unknowns * known];
            for (index, products) in self.products.iter().enumerate() {
                if component < products[first].len() {
                    row[first * known + index] = products[second][component];
                    row[second * known + index] = -products[first][component];
                }
            }
            row
        };
        pairs.flat_map(|pair| (0..known).map(move |component| condition(pair, component))).collect()
    }

    /// A new functional is orthogonal to the known ones.
    fn novelty(&self) -> Rows<DoubleDouble> {
        let known = self.products.len();
        let padded = |product: &Vec<Number>| {
            let entries = product.iter().map(Number::conj).chain(std::iter::repeat(Number::zero()));
            entries.take(known).collect::<Vec<_>>()
        };
        self.products[1..]
            .iter()
            .map(|products| products.iter().flat_map(padded).collect())
            .collect()
    }
}
