//! What numerical algorithms need from a floating-point type, so that each is written once.

use super::DoubleDouble;
use crate::number::{Rational, RationalExt};
use num_complex::{Complex, Complex64};
use num_traits::Num;
use std::fmt::Debug;
use std::ops::Neg;

/// A complex number with rational parts. It holds any finite float exactly.
pub type Gaussian = Complex<Rational>;

/// A floating-point type. Those of fixed precision ignore the argument `bits`.
pub trait Real:
    Num + Neg<Output = Self> + PartialOrd + Clone + Debug + Send + Sync + 'static
{
    fn from_double(value: DoubleDouble, bits: usize) -> Self;
    fn from_rational(value: &Rational, bits: usize) -> Self;
    fn to_double(&self) -> DoubleDouble;
    fn to_f64(&self) -> f64;
    /// The exact value, if it is finite.
    fn exact(&self) -> Option<Rational>;
    /// The square root of a number that is not negative.
    fn square_root(&self) -> Self;
    /// A bound on the error of one operation, relative to the size of its operands.
    fn roundoff(&self) -> f64;

    fn from_f64(value: f64, bits: usize) -> Self {
        Self::from_double(value.into(), bits)
    }
}

impl Real for f64 {
    fn from_double(value: DoubleDouble, _: usize) -> f64 {
        value.high
    }
    fn from_rational(value: &Rational, _: usize) -> f64 {
        match value.numer().small() {
            Some(integer) if value.is_integer() => integer as f64,
            _ => value.to_real(),
        }
    }
    fn to_double(&self) -> DoubleDouble {
        (*self).into()
    }
    fn to_f64(&self) -> f64 {
        *self
    }
    fn exact(&self) -> Option<Rational> {
        Rational::from_real(*self)
    }
    fn square_root(&self) -> f64 {
        self.sqrt()
    }
    fn roundoff(&self) -> f64 {
        f64::EPSILON
    }
}

/// Conversions and sizes of complex numbers over any [`Real`].
pub trait ComplexExt: Sized {
    fn from_gaussian(value: &Gaussian, bits: usize) -> Self;
    fn from_rough(value: Complex64, bits: usize) -> Self;
    /// The value in another type, to at most double-double accuracy.
    fn convert<U: Real>(&self, bits: usize) -> Complex<U>;
    /// The nearest number in machine precision.
    fn rough(&self) -> Complex64;
    /// The exact value, if it is finite.
    fn exact(&self) -> Option<Gaussian>;
    /// The modulus in machine precision.
    fn size(&self) -> f64;
}

impl<T: Real> ComplexExt for Complex<T> {
    fn from_gaussian(value: &Gaussian, bits: usize) -> Self {
        Complex::new(T::from_rational(&value.re, bits), T::from_rational(&value.im, bits))
    }
    fn from_rough(value: Complex64, bits: usize) -> Self {
        Complex::new(T::from_f64(value.re, bits), T::from_f64(value.im, bits))
    }
    fn convert<U: Real>(&self, bits: usize) -> Complex<U> {
        let part = |part: &T| U::from_double(part.to_double(), bits);
        Complex::new(part(&self.re), part(&self.im))
    }
    fn rough(&self) -> Complex64 {
        Complex::new(self.re.to_f64(), self.im.to_f64())
    }
    fn exact(&self) -> Option<Gaussian> {
        Some(Complex::new(self.re.exact()?, self.im.exact()?))
    }
    fn size(&self) -> f64 {
        let value = self.rough();
        let square = value.norm_sqr();
        // `norm` is slow, and needed only where the square leaves the range of `f64`.
        if square.is_normal() { square.sqrt() } else { value.norm() }
    }
}

/// Derives `Rem`, `Zero`, `One` and `Num`, which `Complex` asks of its parts, for a [`Real`].
macro_rules! complex_part {
    ($type:ty) => {
        impl std::ops::Rem for $type {
            type Output = $type;
            fn rem(self, other: $type) -> $type {
                let quotient = Real::exact(&(&self / &other)).unwrap_or_default().trunc();
                self - other * <$type as Real>::from_rational(&quotient, 53)
            }
        }
        impl num_traits::Zero for $type {
            #[inline]
            fn zero() -> $type {
                <$type as Real>::from_f64(0.0, 53)
            }
            #[inline]
            fn is_zero(&self) -> bool {
                *self == Self::zero()
            }
        }
        impl num_traits::One for $type {
            fn one() -> $type {
                <$type as Real>::from_f64(1.0, 53)
            }
        }
        impl num_traits::Num for $type {
            type FromStrRadixErr = num_traits::ParseFloatError;
            fn from_str_radix(digits: &str, radix: u32) -> Result<$type, Self::FromStrRadixErr> {
                f64::from_str_radix(digits, radix).map(|value| Real::from_f64(value, 53))
            }
        }
    };
}
pub(super) use complex_part;
