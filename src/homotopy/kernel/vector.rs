//! Vector registers of `f64`, one lane for each path.
//!
//! Every operation is correctly rounded and acts on each lane alone, so a path takes the same
//! course on every instruction set, whichever paths share its register.

use super::PerLane;
use crate::number::float::Hardware;
use std::array;

/// A set of lanes, as bits.
pub type Mask = u8;

pub trait Vector: Hardware + 'static {
    const WIDTH: usize;
    fn load(values: &PerLane<f64>) -> Self;
    fn store(self) -> PerLane<f64>;
    fn abs(self) -> Self;
    fn sqrt(self) -> Self;
    /// The lanes in which `self > other`.
    fn exceeds(self, other: Self) -> Mask;
    /// `self` in the lanes of the mask, and `other` in the rest.
    fn blend(self, mask: Mask, other: Self) -> Self;
    /// Runs `work`, which must be inlined, with this type's instructions enabled.
    fn enabled<R>(work: impl FnOnce() -> R) -> R;

    /// The larger of the two, and `other` if either is NaN.
    #[inline(always)]
    fn max(self, other: Self) -> Self {
        self.blend(self.exceeds(other), other)
    }
}

/// Lanes in plain Rust, for any processor.
#[derive(Clone, Copy)]
pub struct Portable<const WIDTH: usize>(pub [f64; WIDTH]);

macro_rules! lanewise {
    ($($method:ident($($operand:ident),*) = $scalar:path;)*) => {$(
        #[inline(always)]
        fn $method(self $(, $operand: Self)*) -> Self {
            Portable(array::from_fn(|lane| $scalar(self.0[lane] $(, $operand.0[lane])*)))
        }
    )*};
}

impl<const WIDTH: usize> Hardware for Portable<WIDTH> {
    #[inline(always)]
    fn splat(value: f64) -> Self {
        Portable([value; WIDTH])
    }
    lanewise! {
        add(other) = Hardware::add;
        sub(other) = Hardware::sub;
        mul(other) = Hardware::mul;
        div(other) = Hardware::div;
        neg() = Hardware::neg;
        fused(factor, addend) = Hardware::fused;
    }
}

impl<const WIDTH: usize> Vector for Portable<WIDTH> {
    const WIDTH: usize = WIDTH;
    lanewise! {
        abs() = f64::abs;
        sqrt() = f64::sqrt;
    }
    fn load(values: &PerLane<f64>) -> Self {
        Portable(array::from_fn(|lane| values[lane]))
    }
    fn store(self) -> PerLane<f64> {
        array::from_fn(|lane| self.0[lane % WIDTH])
    }
    fn exceeds(self, other: Self) -> Mask {
        (0..WIDTH).map(|lane| Mask::from(self.0[lane] > other.0[lane]) << lane).sum()
    }
    fn blend(self, mask: Mask, other: Self) -> Self {
        Portable(array::from_fn(
            |lane| if mask >> lane & 1 == 1 { self.0[lane] } else { other.0[lane] },
        ))
    }
    fn enabled<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
}

/// The types here may be used only once [`Instructions`](crate::control::Instructions) has detected their
/// features. They do not leave `kernel`, whose one constructor sees to that.
#[cfg(target_arch = "x86_64")]
pub mod x86 {
    use super::{Hardware, Mask, PerLane, Vector};
    use std::arch::x86_64::*;

    macro_rules! intrinsics {
        ($(fn $method:ident($($parameters:tt)*) -> $result:ty $body:block)*) => {$(
            #[inline(always)]
            fn $method($($parameters)*) -> $result {
                // SAFETY: the features were detected, as the module requires, and loads and stores
                // are unaligned ones of at most the eight lanes that their array has.
                unsafe { $body }
            }
        )*};
    }

    macro_rules! enabled {
        ($features:literal) => {
            #[inline(always)]
            fn enabled<R>(work: impl FnOnce() -> R) -> R {
                #[target_feature(enable = $features)]
                fn call<R>(work: impl FnOnce() -> R) -> R {
                    work()
                }
                // SAFETY: the features were detected, as the module requires.
                unsafe { call(work) }
            }
        };
    }

    #[derive(Clone, Copy)]
    pub struct Avx512(__m512d);

    impl Hardware for Avx512 {
        intrinsics! {
            fn splat(value: f64) -> Self { Self(_mm512_set1_pd(value)) }
            fn add(self, other: Self) -> Self { Self(_mm512_add_pd(self.0, other.0)) }
            fn sub(self, other: Self) -> Self { Self(_mm512_sub_pd(self.0, other.0)) }
            fn mul(self, other: Self) -> Self { Self(_mm512_mul_pd(self.0, other.0)) }
            fn div(self, other: Self) -> Self { Self(_mm512_div_pd(self.0, other.0)) }
            fn neg(self) -> Self { Self(_mm512_sub_pd(_mm512_set1_pd(-0.0), self.0)) }
            fn fused(self, factor: Self, addend: Self) -> Self {
                Self(_mm512_fmadd_pd(self.0, factor.0, addend.0))
            }
        }
    }

    impl Vector for Avx512 {
        const WIDTH: usize = 8;
        enabled!("avx512f");
        intrinsics! {
            fn load(values: &PerLane<f64>) -> Self { Self(_mm512_loadu_pd(values.as_ptr())) }
            fn store(self) -> PerLane<f64> {
                let mut values = PerLane::default();
                _mm512_storeu_pd(values.as_mut_ptr(), self.0);
                values
            }
            fn abs(self) -> Self { Self(_mm512_abs_pd(self.0)) }
            fn sqrt(self) -> Self { Self(_mm512_sqrt_pd(self.0)) }
            fn exceeds(self, other: Self) -> Mask { _mm512_cmp_pd_mask::<_CMP_GT_OQ>(self.0, other.0) }
            fn blend(self, mask: Mask, other: Self) -> Self {
                Self(_mm512_mask_blend_pd(mask, other.0, self.0))
            }
        }
    }

    #[derive(Clone, Copy)]
    pub struct Avx2(__m256d);

    impl Hardware for Avx2 {
        intrinsics! {
            fn splat(value: f64) -> Self { Self(_mm256_set1_pd(value)) }
            fn add(self, other: Self) -> Self { Self(_mm256_add_pd(self.0, other.0)) }
            fn sub(self, other: Self) -> Self { Self(_mm256_sub_pd(self.0, other.0)) }
            fn mul(self, other: Self) -> Self { Self(_mm256_mul_pd(self.0, other.0)) }
            fn div(self, other: Self) -> Self { Self(_mm256_div_pd(self.0, other.0)) }
            fn neg(self) -> Self { Self(_mm256_sub_pd(_mm256_set1_pd(-0.0), self.0)) }
            fn fused(self, factor: Self, addend: Self) -> Self {
                Self(_mm256_fmadd_pd(self.0, factor.0, addend.0))
            }
        }
    }

    impl Vector for Avx2 {
        const WIDTH: usize = 4;
        enabled!("avx2,fma");
        intrinsics! {
            fn load(values: &PerLane<f64>) -> Self { Self(_mm256_loadu_pd(values.as_ptr())) }
            fn store(self) -> PerLane<f64> {
                let mut values = PerLane::default();
                _mm256_storeu_pd(values.as_mut_ptr(), self.0);
                values
            }
            fn abs(self) -> Self { Self(_mm256_andnot_pd(_mm256_set1_pd(-0.0), self.0)) }
            fn sqrt(self) -> Self { Self(_mm256_sqrt_pd(self.0)) }
            fn exceeds(self, other: Self) -> Mask {
                _mm256_movemask_pd(_mm256_cmp_pd::<_CMP_GT_OQ>(self.0, other.0)) as Mask
            }
            fn blend(self, mask: Mask, other: Self) -> Self {
                let to_sign_bits = _mm256_set_epi64x(60, 61, 62, 63);
                let signs = _mm256_sllv_epi64(_mm256_set1_epi64x(mask.into()), to_sign_bits);
                Self(_mm256_blendv_pd(other.0, self.0, _mm256_castsi256_pd(signs)))
            }
        }
    }
}
