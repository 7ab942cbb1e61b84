//! Equations of a component, from points sampled on it.

use super::WitnessSet;
use crate::control;
use crate::homotopy::dense::{Reduced, Rows};
use crate::homotopy::equation::{Equation, Powers};
use crate::homotopy::error::Error;
use crate::homotopy::points::largest;
use crate::homotopy::rounded::term;
use crate::homotopy::scaling::log_size;
use crate::number::float::{ComplexExt, DoubleDouble};
use num_complex::Complex;
use num_traits::One;

const MOST_MONOMIALS: usize = 2000;

fn monomials(variables: usize, degree: u32) -> Vec<Powers> {
    let mut all = vec![Powers::default()];
    for variable in 0..variables {
        let multiples = all.iter().flat_map(|powers| {
            (0..=degree - powers.degree())
                .map(move |exponent| powers.iter().chain([(variable, exponent)]).collect())
        });
        all = multiples.take(MOST_MONOMIALS + 1).collect();
    }
    if all.len() > MOST_MONOMIALS {
        control::refuse(format!("interpolation is limited to {MOST_MONOMIALS} monomials"));
    }
    all
}

impl WitnessSet {
    /// A basis of the polynomials of at most this degree that vanish on the component, each with
    /// largest coefficient 1.
    pub fn interpolate(&self, degree: u32) -> Result<Vec<Equation>, Error> {
        let random = &mut self.equations.random();
        let monomials = monomials(self.section.ambient, degree);
        let samples = monomials.len() + 5;
        let row = |index| {
            control::progress(|| format!("sampling point {index} of {samples}"));
            let point = self.scaled_sample(random)?;
            let values: Vec<_> =
                monomials.iter().map(|powers| term(Complex::one(), powers, &point)).collect();
            let size = DoubleDouble::from(largest(values.iter().map(ComplexExt::size)));
            Ok(values.iter().map(|value| value / size).collect())
        };
        let rows: Rows<DoubleDouble> = (0..samples).map(row).collect::<Result<_, Error>>()?;
        let threshold = (1e4 * self.equations.uncertainty).max(1e-24);
        let equation = |vector: &Vec<Complex<DoubleDouble>>| {
            let terms = monomials
                .iter()
                .zip(vector)
                .filter(|(_, value)| value.size() > threshold.powf(0.8));
            let scaled: Equation = terms
                .filter_map(|(powers, value)| Some((powers.clone(), value.exact()?)))
                .collect();
            let equation = self.scaling.inverse().substitute(&scaled);
            let coefficients = equation.terms().iter().map(|(_, value)| value);
            let leader =
                coefficients.max_by(|left, right| log_size(left).total_cmp(&log_size(right)));
            leader.map(|leader| equation.scaled(&leader.inv()))
        };
        Ok(Reduced::new(rows, monomials.len(), threshold)
            .kernel()
            .iter()
            .filter_map(equation)
            .collect())
    }
}
