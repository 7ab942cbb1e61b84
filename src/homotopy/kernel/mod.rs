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
mod wide;

use super::program::Program;
use crate::control::{Family, Instructions};
use crate::number::float::{BigReal, Double, DoubleDouble, Real};
use batch::Batch;
use num_complex::{Complex, Complex64};
pub use vector::Mask;
use vector::Portable;
#[cfg(target_arch = "x86_64")]
use vector::x86::{Avx2, Avx512};
use wide::Wide;

/// The highest order of the series that the predictor uses.
pub const ORDER: usize = 4;
pub const MAX_WIDTH: usize = 8;

/// A value for each lane. A narrower kernel uses the first ones.
pub type PerLane<T> = [T; MAX_WIDTH];

/// Time as a function of the step `s`: its derivative is `direction * exp(bend * s)`.
#[derive(Clone, Copy, Default)]
pub struct Heading {
    pub direction: Complex64,
    /// Zero for an exponential clock.
    pub bend: f64,
}

/// What the series say about the paths ahead, in units of the step.
pub struct Outlook {
    /// The estimated radius of convergence.
    pub radius: PerLane<f64>,
    /// The cosine of the angle between the step and the nearest singularity; nearer 0 if several
    /// are about as near.
    pub bearing: PerLane<f64>,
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
    /// Keeps the attempt in some lanes and expands their paths along `headings`. The
    /// outlook covers the first `watched` coordinates.
    fn accept(&mut self, lanes: Mask, headings: &PerLane<Heading>, watched: usize) -> Outlook;
    /// Estimates how far the last attempt's point moves per relative change in the coefficients,
    /// relative to coordinates larger than 1. In the terms of the equations, no coordinate counts as
    /// less than `floor`; if that is 1, the result is large near any singular point.
    fn condition(&mut self, floor: f64) -> PerLane<f64>;
}

/// A type of number in which paths can be tracked.
pub trait Precision: Real {
    /// Another thread pays only if it gets this many paths.
    const PATHS_PER_THREAD: usize;
    fn kernel(program: &Program, bits: usize, set: Instructions) -> Box<dyn Kernel<Self> + '_>;
}

impl Precision for f64 {
    const PATHS_PER_THREAD: usize = 24;
    fn kernel(program: &Program, bits: usize, set: Instructions) -> Box<dyn Kernel<Self> + '_> {
        match set.family() {
            Family::Portable => Box::new(Batch::<Portable<4>>::new(program, bits)),
            #[cfg(target_arch = "x86_64")]
            Family::Avx2 => Box::new(Batch::<Avx2>::new(program, bits)),
            #[cfg(target_arch = "x86_64")]
            Family::Avx512 => Box::new(Batch::<Avx512>::new(program, bits)),
        }
    }
}

impl Precision for DoubleDouble {
    const PATHS_PER_THREAD: usize = 8;
    fn kernel(program: &Program, bits: usize, set: Instructions) -> Box<dyn Kernel<Self> + '_> {
        match set.family() {
            Family::Portable => Box::new(Batch::<Double<Portable<2>>>::new(program, bits)),
            #[cfg(target_arch = "x86_64")]
            Family::Avx2 => Box::new(Batch::<Double<Avx2>>::new(program, bits)),
            #[cfg(target_arch = "x86_64")]
            Family::Avx512 => Box::new(Batch::<Double<Avx512>>::new(program, bits)),
        }
    }
}

impl Precision for BigReal {
    const PATHS_PER_THREAD: usize = 1;
    fn kernel(program: &Program, bits: usize, _: Instructions) -> Box<dyn Kernel<Self> + '_> {
        match bits {
            ..=256 => Box::new(Batch::<Wide<4>>::new(program, bits)),
            _ => Box::new(Batch::<Wide<10>>::new(program, bits)),
        }
    }
}
