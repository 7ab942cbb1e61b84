//! Lenstra's elliptic curve method, on Montgomery curves in Suyama's family, with a baby-step giant-step second stage.

use rayon::prelude::*;

use super::residues::{Residue, Residues};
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
    x: Residue,
    z: Residue,
}

struct Curve<'a> {
    ring: Residues<'a>,
    /// `(A + 2)/4` for the curve `B*y^2 = x^3 + A*x^2 + x`.
    coefficient: Residue,
}

/// A divisor strictly between 1 and `composite`, which has two different odd prime factors.
pub(super) fn proper_divisor(composite: &Integer) -> Integer {
    let (mut bound, mut sigma) = (STRIDE, 6);
    loop {
        let is_prime = sieve(bound * SECOND_STAGE_RATIO + 2 * STRIDE);
        let curves = sigma..sigma + bound.isqrt() / 4;
        control::progress(|| {
            format!("factoring a number of {} bits: curve {}", composite.bits(), sigma - 5)
        });
        sigma = curves.end;
        let divisors = curves
            .into_par_iter()
            .map(|sigma| try_curve(composite, &sigma.into(), bound, &is_prime));
        if let Some(divisor) =
            divisors.find_any(|divisor| !divisor.is_one() && divisor != composite)
        {
            return divisor;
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
    let ring = Residues::new(modulus);
    let mut point = Point { x: ring.residue(&u.pow(3)), z: ring.residue(&v.pow(3)) };
    // The factor (v - u)^3 is negative, which the modulus mends.
    let coefficient = (modulus + &v - &u).pow(3) * (&u * Integer::new(3) + &v) * inverse;
    let curve = Curve { coefficient: ring.residue(&coefficient), ring };
    for prime in (2..=bound).filter(|&number| is_prime[number]) {
        control::poll();
        point = curve.multiple(&point, prime.pow(bound.ilog(prime)));
        // Small divisors would otherwise all appear at once.
        if bound == STRIDE && !curve.ring.gcd(&point.z).is_one() {
            break;
        }
    }
    let divisor = curve.ring.gcd(&point.z);
    if divisor.is_one() {
        curve.ring.gcd(&curve.second_stage(&point, bound, is_prime))
    } else {
        divisor
    }
}

impl Curve<'_> {
    fn square(&self, number: Residue) -> Residue {
        self.ring.times(&number, &number)
    }

    fn double(&self, Point { x, z }: &Point) -> Point {
        let ring = &self.ring;
        let (plus, minus) = (self.square(ring.plus(x, z)), self.square(ring.minus(x, z)));
        let gap = ring.minus(&plus, &minus);
        Point {
            x: ring.times(&plus, &minus),
            z: ring.times(&gap, &ring.plus(&ring.times(&self.coefficient, &gap), &minus)),
        }
    }

    /// The sum of two points whose difference is known.
    fn add(&self, p: &Point, q: &Point, difference: &Point) -> Point {
        let ring = &self.ring;
        let u = ring.times(&ring.minus(&p.x, &p.z), &ring.plus(&q.x, &q.z));
        let v = ring.times(&ring.plus(&p.x, &p.z), &ring.minus(&q.x, &q.z));
        Point {
            x: ring.times(&difference.z, &self.square(ring.plus(&u, &v))),
            z: ring.times(&difference.x, &self.square(ring.minus(&u, &v))),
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
    fn second_stage(&self, point: &Point, bound: usize, is_prime: &[bool]) -> Residue {
        let ring = &self.ring;
        let offsets = (1..STRIDE / 2).filter(|&offset| num_integer::gcd(offset, STRIDE) == 1);
        let babies: Vec<(usize, Point)> =
            offsets.map(|offset| (offset, self.multiple(point, offset))).collect();
        let (first, stride) = (bound / STRIDE, self.multiple(point, STRIDE));
        let (mut giant, mut next) =
            (self.multiple(&stride, first), self.multiple(&stride, first + 1));
        let mut product = ring.residue(&Integer::ONE);
        for centre in (first * STRIDE..bound * SECOND_STAGE_RATIO).step_by(STRIDE) {
            control::poll();
            for (_, baby) in babies
                .iter()
                .filter(|(offset, _)| is_prime[centre - offset] || is_prime[centre + offset])
            {
                let gap =
                    ring.minus(&ring.times(&giant.x, &baby.z), &ring.times(&baby.x, &giant.z));
                product = ring.times(&product, &gap);
            }
            let after = self.add(&next, &stride, &giant);
            giant = std::mem::replace(&mut next, after);
        }
        product
    }
}
