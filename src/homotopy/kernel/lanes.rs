//! Real and complex numbers side by side in each of the three precisions.

use super::vector::{Mask, Vector};
use crate::number::float::{Double, DoubleDouble, Hardware, Real};

/// One real number for each path of a batch.
pub trait Lanes: Clone + 'static {
    type Scalar: Real;
    /// The same lanes in machine precision, in which norms and pivots are judged.
    type Rough: Vector;
    /// One number, in a form that is quickly put in every lane.
    type Constant;
    fn constant(value: &Self::Scalar) -> Self::Constant;
    fn broadcast(value: &Self::Constant) -> Self;
    fn widen(value: Self::Rough) -> Self;
    fn rough(&self) -> Self::Rough;
    fn lane(&self, lane: usize) -> Self::Scalar;
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn negative(&self) -> Self;
    fn over(&self, divisor: &Self) -> Self;
    /// `self` in the lanes of the mask, and `other` in the rest.
    fn choose(&self, mask: Mask, other: &Self) -> Self;

    #[inline(always)]
    fn plus_product(&self, left: &Self, right: &Self) -> Self {
        self.plus(&left.times(right))
    }
}

macro_rules! inlined {
    ($($method:item)*) => { $(#[inline(always)] $method)* };
}

impl<V: Vector> Lanes for V {
    type Scalar = f64;
    type Constant = f64;
    type Rough = V;
    inlined! {
        fn constant(value: &f64) -> f64 { *value }
        fn broadcast(value: &f64) -> V { V::splat(*value) }
        fn widen(value: V) -> V { value }
        fn rough(&self) -> V { *self }
        fn lane(&self, lane: usize) -> f64 { self.store()[lane] }
        fn plus(&self, other: &V) -> V { self.add(*other) }
        fn times(&self, other: &V) -> V { self.mul(*other) }
        fn negative(&self) -> V { self.neg() }
        fn over(&self, divisor: &V) -> V { self.div(*divisor) }
        fn choose(&self, mask: Mask, other: &V) -> V { self.blend(mask, *other) }
        fn plus_product(&self, left: &V, right: &V) -> V { left.fused(*right, *self) }
    }
}

impl<V: Vector> Lanes for Double<V> {
    type Scalar = DoubleDouble;
    type Constant = DoubleDouble;
    type Rough = V;
    inlined! {
        fn constant(value: &DoubleDouble) -> DoubleDouble { *value }
        fn broadcast(value: &DoubleDouble) -> Self {
            Double { high: V::splat(value.high), low: V::splat(value.low) }
        }
        fn widen(high: V) -> Self { Double { high, low: V::splat(0.0) } }
        fn rough(&self) -> V { self.high }
        fn lane(&self, lane: usize) -> DoubleDouble {
            Double { high: self.high.store()[lane], low: self.low.store()[lane] }
        }
        fn plus(&self, other: &Self) -> Self { self.sum(*other) }
        fn times(&self, other: &Self) -> Self { self.product(*other) }
        fn negative(&self) -> Self { self.negated() }
        fn over(&self, divisor: &Self) -> Self { self.quotient(*divisor) }
        fn choose(&self, mask: Mask, other: &Self) -> Self {
            Double { high: self.high.blend(mask, other.high), low: self.low.blend(mask, other.low) }
        }
    }
}

/// One complex number for each path, with real and imaginary parts in separate registers.
#[derive(Clone)]
pub struct Pair<L> {
    pub re: L,
    pub im: L,
}

impl<L: Lanes> Pair<L> {
    inlined! {
        pub fn real(re: L::Rough) -> Self {
            Pair::widen(&Pair { re, im: L::Rough::splat(0.0) })
        }

        pub fn widen(value: &Pair<L::Rough>) -> Self {
            Pair { re: L::widen(value.re), im: L::widen(value.im) }
        }

        pub fn rough(&self) -> Pair<L::Rough> {
            Pair { re: self.re.rough(), im: self.im.rough() }
        }

        /// `|re| + |im|`, which cannot overflow as a square could.
        pub fn size(&self) -> L::Rough {
            self.re.rough().abs().add(self.im.rough().abs())
        }

        pub fn square_size(&self) -> L::Rough {
            let (re, im) = (self.re.rough(), self.im.rough());
            re.fused(re, im.mul(im))
        }

        pub fn plus(&self, other: &Self) -> Self {
            Pair { re: self.re.plus(&other.re), im: self.im.plus(&other.im) }
        }

        pub fn negative(&self) -> Self {
            Pair { re: self.re.negative(), im: self.im.negative() }
        }

        pub fn conjugate(&self) -> Self {
            Pair { re: self.re.clone(), im: self.im.negative() }
        }

        pub fn scaled(&self, factor: &L) -> Self {
            Pair { re: self.re.times(factor), im: self.im.times(factor) }
        }

        pub fn plus_scaled(&self, other: &Self, factor: &L) -> Self {
            Pair { re: self.re.plus_product(&other.re, factor), im: self.im.plus_product(&other.im, factor) }
        }

        pub fn times(&self, other: &Self) -> Self {
            Pair {
                re: self.re.times(&other.re).plus_product(&self.im.negative(), &other.im),
                im: self.re.times(&other.im).plus_product(&self.im, &other.re),
            }
        }

        pub fn plus_product(&self, left: &Self, right: &Self) -> Self {
            Pair {
                re: self.re.plus_product(&left.re, &right.re).plus_product(&left.im.negative(), &right.im),
                im: self.im.plus_product(&left.re, &right.im).plus_product(&left.im, &right.re),
            }
        }

        pub fn reciprocal(&self) -> Self {
            let shrink = L::widen(L::Rough::splat(1.0).div(self.size()));
            let unit = self.scaled(&shrink);
            let square = unit.re.times(&unit.re).plus_product(&unit.im, &unit.im);
            unit.conjugate().scaled(&shrink.over(&square))
        }

        pub fn choose(&self, mask: Mask, other: &Self) -> Self {
            Pair { re: self.re.choose(mask, &other.re), im: self.im.choose(mask, &other.im) }
        }
    }
}
