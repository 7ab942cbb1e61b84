//! The kernel's registers in AVX2 and AVX-512.

use super::{Kernel, Task, Vector};
use std::arch::asm;
use std::arch::x86_64::*;

/// Implements [`Vector`] for a register type, and a function that runs a task with it.
///
/// The product is assembly: given the intrinsic, the compiler moves the sign
/// extension out of loops and then needs a full 64-bit product, or broadcasts through a scalar.
macro_rules! family {
    ($runner:ident, $features:literal, $register:ty, $class:ident, $width:literal, $tile:literal,
     $load:ident, $store:ident, $add:ident, $shift:ident, $and:ident, $set:ident) => {
        #[target_feature(enable = $features)]
        pub unsafe fn $runner<T: Task>(kernel: &Kernel, task: T) -> T::Output {
            // SAFETY: this function has the features of the register.
            unsafe { task.run::<$register>(kernel) }
        }

        // SAFETY, of each method: the caller vouches for the instructions and the address.
        impl Vector for $register {
            const WIDTH: usize = $width;
            const TILE: usize = $tile;

            #[inline(always)]
            unsafe fn load(address: *const i64) -> Self {
                unsafe { $load(address.cast()) }
            }

            #[inline(always)]
            unsafe fn store(self, address: *mut i64) {
                unsafe { $store(address.cast(), self) }
            }

            #[inline(always)]
            unsafe fn splat(address: *const i32) -> Self {
                unsafe { $set(*address) }
            }

            #[inline]
            #[target_feature(enable = $features)]
            unsafe fn multiply_add(self, left: Self, right: Self) -> Self {
                let product: Self;
                unsafe {
                    asm!("vpmuldq {}, {}, {}", lateout($class) product, in($class) left,
                         in($class) right, options(pure, nomem, nostack, preserves_flags));
                }
                $add(self, product)
            }

            #[inline(always)]
            unsafe fn high_halves(self) -> Self {
                unsafe { $shift::<32>(self) }
            }

            #[inline(always)]
            unsafe fn low_halves(self) -> Self {
                unsafe { $and(self, $shift::<32>($set(-1))) }
            }
        }
    };
}

family! {
    with_avx2, "avx2,fma", __m256i, ymm_reg, 4, 4, _mm256_loadu_si256, _mm256_storeu_si256,
    _mm256_add_epi64, _mm256_srli_epi64, _mm256_and_si256, _mm256_set1_epi32
}
family! {
    with_avx512, "avx2,fma,avx512f,avx512dq", __m512i, zmm_reg, 8, 8, _mm512_loadu_si512,
    _mm512_storeu_si512, _mm512_add_epi64, _mm512_srli_epi64, _mm512_and_si512, _mm512_set1_epi32
}
