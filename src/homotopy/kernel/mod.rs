//! The arithmetic of path tracking, for several paths in each vector register.
//!
//! All lanes do the same work in each round: predict, correct twice, and expand the path in a
//! series. The decisions between rounds are the tracker's. The code is written once and
//! instantiated for each precision and instruction set; loops in it avoid closures, which would not
//! inherit the instruction set.

mod batch;
mod elimination;
mod evaluator;
mod lanes;
mod vector;

use super::program::Program;
use crate::number::float::{BigReal, Double, DoubleDouble, Real};
use batch::Batch;
use num_complex::{Complex, Complex64};
pub use vector::Mask;
use vector::Portable;
#[cfg(target_arch = "x86_64")]
use vector::x86::{Avx2, Avx512};

/// The highest order of the series that the predictor uses.
pub const ORDER: usize = 4;
pub const MAX_WIDTH: usize = 8;

/// A value for each lane. A narrower kernel uses the first ones.
pub type PerLane<T> = [T; MAX_WIDTH];

/// What the series say about the paths ahead, in units of the direction they were expanded in.
pub struct Outlook {
    /// The estimated radius of convergence.
    pub radius: PerLane<f64>,
    /// The weighted norm of the last coefficient.
    pub last_term: PerLane<f64>,
    /// The size of the largest watched coordinate.
    pub size: PerLane<f64>,
    /// The greatest logarithmic derivative of the modulus of a watched coordinate, at least 0.
    pub growth: PerLane<f64>,
}

/// A register of paths in the precision `T`.
pub trait Kernel<T> {
    fn width(&self) -> usize;
    /// Puts a new path in a lane; `rates` are for an exponential clock.
    fn load(&mut self, lane: usize, point: &[Complex<T>], rates: &[f64]);
    /// The last accepted point of a lane.
    fn point(&self, lane: usize) -> Vec<Complex<T>>;
    /// Predicts by `steps`, corrects at `times`, and returns the norms of both Newton updates.
    fn attempt(&mut self, steps: &PerLane<f64>, times: &PerLane<Complex64>) -> [PerLane<f64>; 2];
    /// Keeps the attempt in some lanes and expands their paths along `directions` in time. The
    /// outlook covers the first `watched` coordinates.
    fn accept(&mut self, lanes: Mask, directions: &PerLane<Complex64>, watched: usize) -> Outlook;
    /// Estimates how far the last attempt's point moves per relative change in the coefficients,
    /// with coordinates below 1 counted as 1. It is large near any singular point.
    fn condition(&mut self) -> PerLane<f64>;
}

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug)]
pub struct Instructions(Set);

#[derive(Clone, Copy, Debug)]
enum Set {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Instructions {
    /// From the narrowest to the widest.
    pub fn available() -> impl Iterator<Item = Instructions> {
        let sets = [
            (Set::Portable, true),
            #[cfg(target_arch = "x86_64")]
            (Set::Avx2, is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")),
            #[cfg(target_arch = "x86_64")]
            (Set::Avx512, is_x86_feature_detected!("avx512f")),
        ];
        sets.into_iter().filter_map(|(set, present)| present.then_some(Instructions(set)))
    }

    pub fn widest() -> Instructions {
        Instructions::available().last().unwrap_or(Instructions(Set::Portable))
    }
}

/// A type of number in which paths can be tracked.
pub trait Precision: Real {
    fn kernel(program: &Program, bits: usize, set: Instructions) -> Box<dyn Kernel<Self> + '_>;
}

impl Precision for f64 {
    fn kernel(program: &Program, bits: usize, set: Instructions) -> Box<dyn Kernel<Self> + '_> {
        match set.0 {
            Set::Portable => Box::new(Batch::<Portable<4>>::new(program, bits)),
            #[cfg(target_arch = "x86_64")]
            Set::Avx2 => Box::new(Batch::<Avx2>::new(program, bits)),
            #[cfg(target_arch = "x86_64")]
            Set::Avx512 => Box::new(Batch::<Avx512>::new(program, bits)),
        }
    }
}

impl Precision for DoubleDouble {
    fn kernel(program: &Program, bits: usize, set: Instructions) -> Box<dyn Kernel<Self> + '_> {
        match set.0 {
            Set::Portable => Box::new(Batch::<Double<Portable<2>>>::new(program, bits)),
            #[cfg(target_arch = "x86_64")]
            Set::Avx2 => Box::new(Batch::<Double<Avx2>>::new(program, bits)),
            #[cfg(target_arch = "x86_64")]
            Set::Avx512 => Box::new(Batch::<Double<Avx512>>::new(program, bits)),
        }
    }
}

impl Precision for BigReal {
    fn kernel(program: &Program, bits: usize, _: Instructions) -> Box<dyn Kernel<Self> + '_> {
        Box::new(Batch::<BigReal>::new(program, bits))
    }
}
