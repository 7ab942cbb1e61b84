//! Complex intervals as discs, rounded outward: a result contains every exact result.

use super::{ComplexExt, Gaussian, Real};
use num_complex::Complex;
use num_traits::Zero;
use std::ops::{Add, Mul, Sub};

/// Exceeds whatever one operation can lose to underflow.
const UNDERFLOW: f64 = 1e-290;

/// The numbers within `radius` of `centre`. After an overflow the radius is infinite or NaN, so a
/// proof must rest on comparisons that hold, never on ones that fail.
#[derive(Clone, Debug)]
pub struct Ball<T> {
    pub centre: Complex<T>,
    pub radius: f64,
}

/// An upper bound on the exact value of a sum of a few products that was rounded to `value`.
fn outward(value: f64) -> f64 {
    value * (1.0 + 16.0 * f64::EPSILON) + UNDERFLOW
}

impl<T: Real> Ball<T> {
    pub fn point(centre: Complex<T>) -> Self {
        Ball { centre, radius: 0.0 }
    }

    /// A ball around an exact number.
    pub fn around(value: &Gaussian, bits: usize) -> Self {
        let centre = Complex::<T>::from_gaussian(value, bits);
        Ball { radius: outward(centre.size() * centre.re.roundoff()), centre }
    }

    /// No member has a larger modulus.
    pub fn upper(&self) -> f64 {
        outward(self.centre.size() + self.radius)
    }

    /// No member has a smaller modulus.
    pub fn lower(&self) -> f64 {
        (self.centre.size() * (1.0 - 16.0 * f64::EPSILON) - outward(self.radius)).max(0.0)
    }

    fn rounded_sum(centre: Complex<T>, left: &Self, right: &Self) -> Self {
        let size = left.centre.rough().l1_norm() + right.centre.rough().l1_norm();
        let radius = outward(left.radius + right.radius + size * centre.re.roundoff());
        Ball { centre, radius }
    }
}

impl<T: Real> Add for Ball<T> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Ball::rounded_sum(&self.centre + &other.centre, &self, &other)
    }
}

impl<T: Real> Sub for Ball<T> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Ball::rounded_sum(&self.centre - &other.centre, &self, &other)
    }
}

impl<T: Real> Mul for Ball<T> {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let (left, right) = (self.centre.size() + UNDERFLOW, other.centre.size() + UNDERFLOW);
        let centre = self.centre * other.centre;
        let rounding = 4.0 * left * right * centre.re.roundoff();
        let radius = left * other.radius + self.radius * (right + other.radius) + rounding;
        Ball { centre, radius: outward(radius) }
    }
}

impl<T: Real> Zero for Ball<T> {
    fn zero() -> Self {
        Ball::point(Complex::zero())
    }
    fn is_zero(&self) -> bool {
        self.radius == 0.0 && self.centre.is_zero()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;
    use crate::number::float::{BigReal, DoubleDouble};
    use crate::number::{Rational, RationalExt};

    fn follows_exact_arithmetic<T: Real>(bits: usize) {
        let mut random = Random::new(3);
        for _ in 0..40 {
            let (mut exact, mut ball) = (Gaussian::zero(), Ball::<T>::zero());
            for _ in 0..8 {
                let [re, im] =
                    [0; 2].map(|_| Rational::new(random.between(-40, 40).into(), 21.into()));
                let value = Gaussian::new(re, im);
                let rounded = Ball::around(&value, bits);
                exact = (exact - &value) * &value + &value;
                ball = (ball - rounded.clone()) * rounded.clone() + rounded;
                let error = (ball.centre.exact().unwrap() - &exact).norm_sqr().to_real().sqrt();
                assert!(error <= ball.radius && ball.radius < 1e6 * ball.centre.re.roundoff());
            }
        }
    }

    #[test]
    fn balls_contain_the_exact_result_and_stay_small() {
        follows_exact_arithmetic::<f64>(53);
        follows_exact_arithmetic::<DoubleDouble>(106);
        follows_exact_arithmetic::<BigReal>(200);
    }
}
