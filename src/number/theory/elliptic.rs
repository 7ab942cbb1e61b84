//! Lenstra's elliptic curve method, on Montgomery curves in Suyama's family, with a baby-step giant-step second stage.

use crate::control;
use crate::number::Integer;

/// The distance between giant steps.
const STRIDE: usize = 210;
/// The second stage goes this many times as far as the first.
const SECOND_STAGE_RATIO: usize = 60;
/// The bound of the first stage stops growing here, which suits divisors of 35 digits.
const LARGEST_BOUND: usize = 1_000_000;

/// A point without its `y`, in projective coordinates.
#[derive(Clone)]
struct Point {
    x: Integer,
    z: Integer,
}

struct Curve<'a> {
    modulus: &'a Integer,
    /// `(A + 2)/4` for the curve `B*y^2 = x^3 + A*x^2 + x`.
    coefficient: Integer,
}

/// A divisor strictly between 1 and `composite`, which has two different odd prime factors.
pub(super) fn proper_divisor(composite: &Integer) -> Integer {
    let (mut bound, mut sigma) = (STRIDE, 6);
    loop {
        let is_prime = sieve(bound * SECOND_STAGE_RATIO + 2 * STRIDE);
        for _ in 0..bound.isqrt() / 4 {
            control::progress(|| {
                format!("factoring a number of {} bits: curve {}", composite.bits(), sigma - 5)
            });
            let divisor = try_curve(composite, &Integer::new(sigma), bound, &is_prime);
            if !divisor.is_one() && divisor != *composite {
                return divisor;
            }
            sigma += 1;
        }
        bound = LARGEST_BOUND.min(bound * 2);
    }
}

fn sieve(length: usize) -> Vec<bool> {
    let mut is_prime: Vec<bool> = (0..length).map(|number| number > 1).collect();
    for prime in 2..=length.isqrt() {
        if is_prime[prime] {
            control::poll();
            (prime * prime..length).step_by(prime).for_each(|multiple| is_prime[multiple] = false);
        }
    }
    is_prime
}

/// The divisor of `modulus`, perhaps trivial, that one curve reveals.
fn try_curve(modulus: &Integer, sigma: &Integer, bound: usize, is_prime: &[bool]) -> Integer {
    let (u, v) = (sigma * sigma - Integer::new(5), sigma << 2);
    let denominator = ((u.pow(3) * &v) << 4) % modulus;
    let Some(inverse) = denominator.inverse_mod(modulus) else { return denominator.gcd(modulus) };
    let curve = Curve {
        modulus,
        coefficient: (&v - &u).pow(3) * (&u * Integer::new(3) + &v) * inverse % modulus,
    };
    let mut point = Point { x: u.pow(3) % modulus, z: v.pow(3) % modulus };
    for prime in (2..=bound).filter(|&number| is_prime[number]) {
        control::poll();
        point = curve.multiple(&point, prime.pow(bound.ilog(prime)));
        // Small divisors would otherwise all appear at once.
        if bound == STRIDE && !point.z.gcd(modulus).is_one() {
            break;
        }
    }
    let divisor = point.z.gcd(modulus);
    if divisor.is_one() {
        curve.second_stage(&point, bound, is_prime).gcd(modulus)
    } else {
        divisor
    }
}

impl Curve<'_> {
    fn times(&self, left: &Integer, right: &Integer) -> Integer {
        left * right % self.modulus
    }

    fn square(&self, number: Integer) -> Integer {
        self.times(&number, &number)
    }

    fn double(&self, point: &Point) -> Point {
        let (plus, minus) = (self.square(&point.x + &point.z), self.square(&point.x - &point.z));
        let gap = &plus - &minus;
        Point {
            x: self.times(&plus, &minus),
            z: self.times(&gap, &(self.times(&self.coefficient, &gap) + minus)),
        }
    }

    /// The sum of two points whose difference is known.
    fn add(&self, p: &Point, q: &Point, difference: &Point) -> Point {
        let (u, v) = (
            self.times(&(&p.x - &p.z), &(&q.x + &q.z)),
            self.times(&(&p.x + &p.z), &(&q.x - &q.z)),
        );
        Point {
            x: self.times(&difference.z, &self.square(&u + &v)),
            z: self.times(&difference.x, &self.square(u - v)),
        }
    }

    /// Montgomery's ladder, for a positive factor.
    fn multiple(&self, point: &Point, factor: usize) -> Point {
        let (mut low, mut high) = (point.clone(), self.double(point));
        for bit in (0..factor.ilog2()).rev() {
            let sum = self.add(&low, &high, point);
            (low, high) = if factor >> bit & 1 == 1 {
                (sum, self.double(&high))
            } else {
                (self.double(&low), sum)
            };
        }
        low
    }

    /// A number that vanishes modulo any prime at which the order of `point` is a prime beyond `bound` in the sieve.
    fn second_stage(&self, point: &Point, bound: usize, is_prime: &[bool]) -> Integer {
        let offsets = (1..STRIDE / 2).filter(|&offset| num_integer::gcd(offset, STRIDE) == 1);
        let babies: Vec<(usize, Point)> =
            offsets.map(|offset| (offset, self.multiple(point, offset))).collect();
        let (first, stride) = (bound / STRIDE, self.multiple(point, STRIDE));
        let (mut giant, mut next) =
            (self.multiple(&stride, first), self.multiple(&stride, first + 1));
        let mut product = Integer::ONE;
        for centre in (first * STRIDE..bound * SECOND_STAGE_RATIO).step_by(STRIDE) {
            control::poll();
            for (_, baby) in babies
                .iter()
                .filter(|(offset, _)| is_prime[centre - offset] || is_prime[centre + offset])
            {
                product = self.times(&product, &(&giant.x * &baby.z - &baby.x * &giant.z));
            }
            let after = self.add(&next, &stride, &giant);
            giant = std::mem::replace(&mut next, after);
        }
        product
    }
}
