//! All the roots of a polynomial in one variable, by the iteration of Aberth and Ehrlich.
//!
//! The precision rises until every root is known to the accuracy asked for, relative to its own
//! size. The bound is that a root lies within `degree * |f(z) / f'(z)|` of any point `z`.

use super::dense::{quotient, taxicab};
use super::equation::{Equation, Powers};
use super::paths::{DOUBLE_BITS, MACHINE_BITS};
use super::scaling::{log_height, log_size, power_of_two};
use crate::control;
use crate::number::float::{
    BigComplex, BigComplexExt, BigReal, ComplexExt, DoubleDouble, Gaussian, Real,
};
use crate::number::{Integer, Rational, common_denominator};
use crate::poly::univariate::{Integers, Univariate};
use num_complex::{Complex, Complex64};
use num_traits::{One, Zero};

/// Coefficients that span more binary orders than this would overflow machine arithmetic.
const MACHINE_RANGE: f64 = 700.0;

/// The roots of an equation in variable 0, which is not zero, to `bits` bits and with repetition,
/// by real and then imaginary part.
pub fn roots(equation: &Equation, bits: usize) -> Vec<BigComplex> {
    let repeated = squarefree_factors(equation).into_iter().flat_map(|(factor, multiplicity)| {
        isolate(&factor, bits)
            .into_iter()
            .flat_map(move |root| std::iter::repeat_n(root, multiplicity as usize))
    });
    let mut roots: Vec<BigComplex> = repeated.collect();
    roots.sort_by(|left, right| (&left.re, &left.im).cmp(&(&right.re, &right.im)));
    roots
}

/// Repeated roots converge slowly and need much precision, so they are split off exactly where the
/// coefficients are real.
fn squarefree_factors(equation: &Equation) -> Vec<(Equation, u32)> {
    if equation.terms().iter().any(|(_, value)| !value.im.is_zero()) {
        return vec![(equation.clone(), 1)];
    }
    let denominator = common_denominator(equation.terms().iter().map(|(_, value)| &value.re));
    let mut coefficients = vec![Integer::ZERO; equation.degree() as usize + 1];
    for (powers, value) in equation.terms() {
        coefficients[powers.degree() as usize] =
            value.re.numer() * (&denominator / value.re.denom());
    }
    let term =
        |(value, degree): (Integer, u32)| (Powers::of(0, degree), Rational::from(value).into());
    let factors = Univariate::new(Integers, coefficients).squarefree_decomposition().into_iter();
    factors
        .map(|(factor, times)| {
            (factor.into_coefficients().into_iter().zip(0..).map(term).collect(), times)
        })
        .collect()
}

fn isolate(equation: &Equation, bits: usize) -> Vec<BigComplex> {
    let lowest = equation.terms().first().map_or(0, |(powers, _)| powers.degree());
    let mut coefficients = vec![Gaussian::zero(); (equation.degree() - lowest) as usize + 1];
    for (powers, value) in equation.scaled(&power_of_two(-log_height(equation))).terms() {
        coefficients[(powers.degree() - lowest) as usize] = value.clone();
    }
    let mut search = Search { roots: first_guesses(&coefficients), coefficients, wanted: bits };
    let ends = [&search.coefficients[0], &search.coefficients[search.roots.len()]];
    let fits = ends.iter().all(|value| log_size(value) > -MACHINE_RANGE);
    let mut done = fits
        && (search.improve::<f64>(MACHINE_BITS) || search.improve::<DoubleDouble>(DOUBLE_BITS));
    let mut working = DOUBLE_BITS;
    while !done {
        working *= 2;
        done = search.improve::<BigReal>(working);
    }
    let zeros = std::iter::repeat_n(BigComplex::zero(), lowest as usize);
    search.roots.into_iter().chain(zeros).map(|root| tidied(&root, bits)).collect()
}

/// Rounds a root, and drops a part that is below its accuracy.
fn tidied(root: &BigComplex, bits: usize) -> BigComplex {
    let noise = taxicab(root).shifted(-(bits as i64) - 2);
    let part = |part: &BigReal| if part.abs() <= noise { BigReal::zero() } else { part.clone() };
    Complex::new(part(&root.re), part(&root.im)).with_precision(bits)
}

/// Points on circles whose radii are the slopes of the upper hull of the coefficients' logarithms.
fn first_guesses(coefficients: &[Gaussian]) -> Vec<BigComplex> {
    let slope =
        |left: (usize, f64), right: (usize, f64)| (right.1 - left.1) / (right.0 - left.0) as f64;
    let mut hull: Vec<(usize, f64)> = Vec::new();
    for (degree, value) in coefficients.iter().enumerate().filter(|(_, value)| !value.is_zero()) {
        let point = (degree, log_size(value));
        while let [.., before, last] = hull[..]
            && slope(before, last) <= slope(last, point)
        {
            hull.pop();
        }
        hull.push(point);
    }
    let circles = hull.windows(2).flat_map(|edge| {
        let (count, log_radius) = (edge[1].0 - edge[0].0, -slope(edge[0], edge[1]));
        (0..count).map(move |index| {
            let angle =
                std::f64::consts::TAU * index as f64 / count as f64 + 0.7 + edge[0].0 as f64;
            let unit = Complex64::from_polar(log_radius.fract().exp2(), angle);
            BigComplex::from_rough(unit, MACHINE_BITS) * BigReal::one().shifted(log_radius as i64)
        })
    });
    circles.collect()
}

struct Search {
    /// From the constant term up; neither end is zero.
    coefficients: Vec<Gaussian>,
    roots: Vec<BigComplex>,
    wanted: usize,
}

impl Search {
    /// Iterates in one precision until it gains nothing; true if the roots are accurate enough.
    fn improve<T: Real>(&mut self, bits: usize) -> bool {
        let degree = self.roots.len();
        let unit = |bits: usize| T::from_rational(&power_of_two(-(bits as i64)).re, MACHINE_BITS);
        let coefficients: Vec<Complex<T>> =
            self.coefficients.iter().map(|value| Complex::from_gaussian(value, bits)).collect();
        let horner = Horner {
            sizes: coefficients.iter().map(taxicab).collect(),
            coefficients,
            roundoff: unit(bits - 3),
        };
        let tolerance = unit(self.wanted + 4) / T::from_f64(degree.max(1) as f64, bits);
        let exact = |root: &BigComplex| root.exact().unwrap_or_default();
        let mut roots: Vec<Complex<T>> =
            self.roots.iter().map(|root| Complex::from_gaussian(&exact(root), bits)).collect();
        let (mut moving, mut accurate) = ((0..degree).collect::<Vec<_>>(), 0);
        for _ in 0..50 + 2 * bits {
            control::progress(|| {
                format!("{} of {degree} roots still moving at {bits} bits", moving.len())
            });
            moving.retain(|&index| {
                control::poll();
                let Some((newton, noise)) = horner.newton_step(&roots[index]) else { return false };
                let step = aberth_step(&roots, index, &newton, bits);
                let is_accurate =
                    taxicab(&newton) + noise.clone() <= taxicab(&roots[index]) * tolerance.clone();
                accurate += usize::from(is_accurate);
                let is_moving = taxicab(&newton) > noise;
                if is_moving {
                    roots[index] = &roots[index] - step;
                }
                is_moving && !is_accurate
            });
        }
        for (kept, root) in self.roots.iter_mut().zip(&roots) {
            if let Some(root) = root.exact() {
                *kept = BigComplex::from_gaussian(&root, bits);
            }
        }
        accurate == degree
    }
}

/// Newton's step for the polynomial divided by the factors of all the other roots.
fn aberth_step<T: Real>(
    roots: &[Complex<T>],
    index: usize,
    newton: &Complex<T>,
    bits: usize,
) -> Complex<T> {
    let scale = taxicab(newton);
    if scale.is_zero() {
        return newton.clone();
    }
    // Measuring in units of the step keeps the sum within machine range.
    let shrink = T::one() / scale;
    let direction = (newton * &shrink).rough();
    let shares = roots.iter().map(|other| direction / ((&roots[index] - other) * &shrink).rough());
    let repulsion: Complex64 = shares.filter(|share| share.is_finite()).sum();
    let excess = Some(repulsion / (1.0 - repulsion)).filter(|excess| excess.is_finite());
    newton + newton * Complex::from_rough(excess.unwrap_or_default(), bits)
}

struct Horner<T> {
    coefficients: Vec<Complex<T>>,
    sizes: Vec<T>,
    roundoff: T,
}

impl<T: Real> Horner<T> {
    /// `f / f'` and the size of its rounding error. Outside the unit circle the reversed polynomial
    /// is evaluated at the reciprocal, so that no power overflows.
    fn newton_step(&self, point: &Complex<T>) -> Option<(Complex<T>, T)> {
        let (degree, outside) = (self.sizes.len() - 1, point.size() > 1.0);
        let argument = if outside { quotient(&Complex::one(), point) } else { point.clone() };
        let length = taxicab(&argument);
        let modulus = if length.is_zero() {
            length
        } else {
            T::from_f64((&argument / &length).size(), MACHINE_BITS) * length
        };
        let (mut value, mut slope, mut size) =
            (Complex::<T>::zero(), Complex::<T>::zero(), T::zero());
        for index in (0..=degree).map(|step| if outside { step } else { degree - step }) {
            slope = &slope * &argument + &value;
            value = &value * &argument + &self.coefficients[index];
            size = size * modulus.clone() + self.sizes[index].clone();
        }
        if outside {
            slope = &value * T::from_f64(degree as f64, MACHINE_BITS) - slope * &argument;
        }
        let unit = if outside { point.clone() } else { Complex::one() };
        (!slope.is_zero()).then(|| {
            (
                quotient(&value, &slope) * &unit,
                size * self.roundoff.clone() / taxicab(&slope) * taxicab(&unit),
            )
        })
    }
}
