//! The operators and the numeric traits of [`Integer`].

use super::integer::{Integer, Size};
use num_bigint::BigInt;
use num_traits::{FromPrimitive, Num, One, Signed, ToPrimitive, Zero};
use std::iter::{Product, Sum};
use std::ops::{BitAnd, BitOr, BitXor, Neg, Shl, Shr};

/// Derives the owned and assigning forms of an operator from the one between two references.
macro_rules! owned_operator {
    ($type:ty, $operator:ident, $method:ident, $assign:ident, $assign_method:ident) => {
        impl std::ops::$operator<$type> for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type {
                std::ops::$operator::$method(&self, &other)
            }
        }
        impl std::ops::$operator<&$type> for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: &$type) -> $type {
                std::ops::$operator::$method(&self, other)
            }
        }
        impl std::ops::$operator<$type> for &$type {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type {
                std::ops::$operator::$method(self, &other)
            }
        }
        impl std::ops::$assign<&$type> for $type {
            #[inline]
            fn $assign_method(&mut self, other: &$type) {
                *self = std::ops::$operator::$method(&*self, other);
            }
        }
        impl std::ops::$assign<$type> for $type {
            #[inline]
            fn $assign_method(&mut self, other: $type) {
                *self = std::ops::$operator::$method(&*self, &other);
            }
        }
    };
}
pub(crate) use owned_operator;

macro_rules! arithmetic {
    ($operator:ident, $method:ident, $assign:ident, $assign_method:ident, $word:ident, $big:expr) => {
        impl std::ops::$operator<&Integer> for &Integer {
            type Output = Integer;
            #[inline]
            fn $method(self, other: &Integer) -> Integer {
                if let (Size::Small(left), Size::Small(right)) = (&self.0, &other.0)
                    && let Some(result) = left.$word(*right)
                {
                    return Integer::new(result);
                }
                $big(self, other)
            }
        }
        owned_operator!(Integer, $operator, $method, $assign, $assign_method);
    };
}
arithmetic!(Add, add, AddAssign, add_assign, checked_add, big_sum);
arithmetic!(Sub, sub, SubAssign, sub_assign, checked_sub, big_difference);
arithmetic!(Mul, mul, MulAssign, mul_assign, checked_mul, Integer::big_product);
arithmetic!(Div, div, DivAssign, div_assign, checked_div, |a, b| Integer::div_rem(a, b).0);
arithmetic!(Rem, rem, RemAssign, rem_assign, checked_rem, |a, b| Integer::div_rem(a, b).1);

fn big_sum(left: &Integer, right: &Integer) -> Integer {
    (&*left.big() + &*right.big()).into()
}

fn big_difference(left: &Integer, right: &Integer) -> Integer {
    (&*left.big() - &*right.big()).into()
}

macro_rules! bitwise {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for &Integer {
            type Output = Integer;
            fn $method(self, other: &Integer) -> Integer {
                (&*self.big()).$method(&*other.big()).into()
            }
        }
    )*};
}
bitwise!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl Neg for &Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        self.small().and_then(i64::checked_neg).map_or_else(|| (-&*self.big()).into(), Integer::new)
    }
}

impl Neg for Integer {
    type Output = Integer;
    fn neg(self) -> Integer {
        -&self
    }
}

impl Shl<u64> for &Integer {
    type Output = Integer;
    fn shl(self, places: u64) -> Integer {
        if self.is_zero() {
            return Integer::ZERO;
        }
        Integer::check_length(u128::from(self.bits()) + u128::from(places));
        (&*self.big() << places).into()
    }
}

impl Shl<u64> for Integer {
    type Output = Integer;
    fn shl(self, places: u64) -> Integer {
        &self << places
    }
}

/// Rounds towards minus infinity.
impl Shr<u64> for &Integer {
    type Output = Integer;
    fn shr(self, places: u64) -> Integer {
        (&*self.big() >> places).into()
    }
}

impl Shr<u64> for Integer {
    type Output = Integer;
    fn shr(self, places: u64) -> Integer {
        &self >> places
    }
}

impl Sum for Integer {
    fn sum<I: Iterator<Item = Integer>>(terms: I) -> Integer {
        terms.fold(Integer::ZERO, |sum, term| sum + term)
    }
}

/// Multiplies factors of similar length together, so that a long product is subquadratic.
impl Product for Integer {
    fn product<I: Iterator<Item = Integer>>(factors: I) -> Integer {
        let mut stack: Vec<Integer> = Vec::new();
        for mut factor in factors {
            while let Some(top) = stack.pop_if(|top| top.bits() <= factor.bits()) {
                factor *= top;
            }
            stack.push(factor);
        }
        stack.into_iter().rev().fold(Integer::ONE, |product, factor| product * factor)
    }
}

impl Zero for Integer {
    fn zero() -> Integer {
        Integer::ZERO
    }
    fn is_zero(&self) -> bool {
        Integer::is_zero(self)
    }
}

impl One for Integer {
    fn one() -> Integer {
        Integer::ONE
    }
}

impl Num for Integer {
    type FromStrRadixErr = num_bigint::ParseBigIntError;
    fn from_str_radix(digits: &str, radix: u32) -> Result<Integer, Self::FromStrRadixErr> {
        BigInt::from_str_radix(digits, radix).map(Integer::from)
    }
}

impl Signed for Integer {
    fn abs(&self) -> Integer {
        Integer::abs(self)
    }
    fn abs_sub(&self, other: &Integer) -> Integer {
        (self - other).max(Integer::ZERO)
    }
    fn signum(&self) -> Integer {
        Integer::new(self.cmp(&Integer::ZERO) as i64)
    }
    fn is_positive(&self) -> bool {
        *self > Integer::ZERO
    }
    fn is_negative(&self) -> bool {
        Integer::is_negative(self)
    }
}

impl num_integer::Integer for Integer {
    fn div_floor(&self, divisor: &Integer) -> Integer {
        self.div_mod_floor(divisor).0
    }
    fn mod_floor(&self, divisor: &Integer) -> Integer {
        self.div_mod_floor(divisor).1
    }
    fn div_mod_floor(&self, divisor: &Integer) -> (Integer, Integer) {
        let (quotient, remainder) = self.div_rem(divisor);
        if !remainder.is_zero() && remainder.is_negative() != divisor.is_negative() {
            return (quotient - Integer::ONE, remainder + divisor);
        }
        (quotient, remainder)
    }
    fn gcd(&self, other: &Integer) -> Integer {
        Integer::gcd(self, other)
    }
    fn lcm(&self, other: &Integer) -> Integer {
        Integer::lcm(self, other)
    }
    fn is_multiple_of(&self, other: &Integer) -> bool {
        self.is_zero() || self.divide_exactly(other).is_some()
    }
    fn is_even(&self) -> bool {
        self.trailing_zeros() != Some(0)
    }
    fn is_odd(&self) -> bool {
        !self.is_even()
    }
    fn div_rem(&self, divisor: &Integer) -> (Integer, Integer) {
        Integer::div_rem(self, divisor)
    }
}

impl ToPrimitive for Integer {
    fn to_i64(&self) -> Option<i64> {
        self.small()
    }
    fn to_u64(&self) -> Option<u64> {
        self.big().to_u64()
    }
    fn to_i128(&self) -> Option<i128> {
        self.big().to_i128()
    }
    /// Infinite beyond the range of `f64`.
    fn to_f64(&self) -> Option<f64> {
        self.big().to_f64()
    }
}

impl FromPrimitive for Integer {
    fn from_i64(value: i64) -> Option<Integer> {
        Some(value.into())
    }
    fn from_u64(value: u64) -> Option<Integer> {
        Some(value.into())
    }
    /// Rounds towards zero.
    fn from_f64(value: f64) -> Option<Integer> {
        BigInt::from_f64(value).map(Integer::from)
    }
}
