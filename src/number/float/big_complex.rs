//! Elementary functions of multiprecision complex numbers, on their principal branches.

use super::{BigReal, Real};
use num_complex::Complex;
use num_traits::Zero;

/// Arithmetic comes from `Complex`, and conversions from [`ComplexExt`](super::ComplexExt).
pub type BigComplex = Complex<BigReal>;

pub trait BigComplexExt: Sized {
    fn precision(&self) -> usize;
    fn with_precision(&self, bits: usize) -> Self;
    fn modulus(&self) -> BigReal;
    fn square_root(&self) -> Self;
    fn exponential(&self) -> Self;
    /// `None` at zero.
    fn logarithm(&self) -> Option<Self>;
}

impl BigComplexExt for BigComplex {
    fn precision(&self) -> usize {
        self.re.precision().max(self.im.precision())
    }

    fn with_precision(&self, bits: usize) -> BigComplex {
        Complex::new(self.re.with_precision(bits), self.im.with_precision(bits))
    }

    fn modulus(&self) -> BigReal {
        self.norm_sqr().square_root()
    }

    fn square_root(&self) -> BigComplex {
        if self.is_zero() {
            return self.clone();
        }
        // The larger part comes from a sum, and the smaller from it, so nothing cancels.
        let large = (self.modulus() + self.re.abs()).shifted(-1).square_root();
        let small = &self.im / large.shifted(1);
        match (self.re.is_negative(), self.im.is_negative()) {
            (false, _) => Complex::new(large, small),
            (true, false) => Complex::new(small, large),
            (true, true) => Complex::new(-small, -large),
        }
    }

    fn exponential(&self) -> BigComplex {
        let (sine, cosine) = self.im.sin_cos();
        Complex::new(cosine, sine) * self.re.exp()
    }

    fn logarithm(&self) -> Option<BigComplex> {
        Some(Complex::new(self.norm_sqr().ln()?.shifted(-1), self.im.atan2(&self.re)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::float::ComplexExt;

    #[test]
    fn functions_agree_with_machine_precision_and_invert_each_other() {
        for (re, im) in [(2.0, 1.0), (-3.0, 0.5), (-3.0, -0.5), (-4.0, 0.0), (0.0, -2.0)] {
            let rough = Complex::new(re, im);
            let value = BigComplex::from_rough(rough, 150);
            let (root, logarithm) = (value.square_root(), value.logarithm().unwrap());
            assert!((root.rough() - rough.sqrt()).norm() < 1e-15);
            assert!((logarithm.rough() - rough.ln()).norm() < 1e-15);
            assert!((&root * &root - &value).size() < 1e-43);
            assert!((logarithm.exponential() - &value).size() < 1e-43);
        }
    }
}
