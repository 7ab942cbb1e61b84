//! Rows of fractions from their residues modulo as many primes as it takes.

use super::reconstruction::reconstruct_with_slack;
use super::remaindering::Remaindering;
use super::{Integer, PrimeField, RandomPrimes};
use crate::control::{self, Random};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// A value is accepted once it is this many bits shorter than the modulus, which a residue that is
/// not yet determined is with chance about `2^-SLACK`.
const SLACK: u64 = 48;

/// Fractions over their least common denominator.
#[derive(Clone, Debug, PartialEq)]
pub struct Fractions {
    pub denominator: Integer,
    pub numerators: Vec<Integer>,
}

/// The images of some rows of fractions, and a supply of primes for more.
pub struct Lifting {
    primes: RandomPrimes,
    random: Random,
    fields: Vec<PrimeField>,
    /// For each row, its residues modulo each prime; none once it is lifted.
    rows: Vec<Vec<Vec<u32>>>,
    lifted: Vec<Fractions>,
}

impl Lifting {
    pub fn new(mut random: Random) -> Lifting {
        let primes = RandomPrimes::new(Remaindering::PRIME_BITS, random.split());
        Lifting { primes, random, fields: Vec::new(), rows: Vec::new(), lifted: Vec::new() }
    }

    pub fn draw(&mut self) -> PrimeField {
        self.primes.draw()
    }

    /// Adds the image at a drawn prime. All images have the same shape.
    pub fn add(&mut self, field: PrimeField, image: Vec<Vec<u32>>) {
        self.fields.push(field);
        self.rows.resize(image.len(), Vec::new());
        self.rows
            .iter_mut()
            .zip(image)
            .skip(self.lifted.len())
            .for_each(|(row, residues)| row.push(residues));
    }

    /// Asks for further images, in parallel, until every row is determined. A row's denominator
    /// is the first guess at the next one's, so rows should come by increasing size.
    ///
    /// At least one image must have been added. `image` may decline a prime. The result is `None`
    /// if it declines most, or if the images contradict each other.
    pub fn finish(
        mut self,
        image: impl Fn(PrimeField) -> Option<Vec<Vec<u32>>> + Sync,
    ) -> Option<Vec<Fractions>> {
        let mut declined = 0;
        while !self.advance()? {
            control::progress(|| {
                format!(
                    "{} primes, {} of {} polynomials lifted",
                    self.fields.len(),
                    self.lifted.len(),
                    self.rows.len()
                )
            });
            let count =
                (self.fields.len() / 12).max(1).next_multiple_of(rayon::current_num_threads());
            let fields: Vec<PrimeField> = (0..count).map(|_| self.draw()).collect();
            let images: Vec<_> =
                fields.par_iter().with_max_len(1).map(|&field| image(field)).collect();
            for (field, image) in fields.into_iter().zip(images) {
                match image {
                    Some(image) => self.add(field, image),
                    None => declined += 1,
                }
            }
            if declined > self.fields.len() + 2 {
                return None;
            }
        }
        Some(self.lifted)
    }

    /// Lifts the rows up to the first that needs more primes. True if there is none.
    fn advance(&mut self) -> Option<bool> {
        let all = Remaindering::new(&self.fields);
        let mut denominator =
            self.lifted.last().map_or(Integer::ONE, |row| row.denominator.clone());
        // For each row a denominator, from a random combination, and the primes its numerators need.
        let mut plans = Vec::new();
        for images in &self.rows[self.lifted.len()..] {
            let multipliers: Vec<u32> =
                images[0].iter().map(|_| 1 + self.random.below(64) as u32).collect();
            let combine = |residues: &Vec<u32>| {
                residues
                    .iter()
                    .zip(&multipliers)
                    .map(|(&a, &b)| u64::from(a) * u64::from(b))
                    .fold(0u64, u64::wrapping_add)
            };
            let witness: Vec<Vec<u32>> = images
                .iter()
                .zip(&self.fields)
                .map(|(residues, field)| vec![field.reduce(combine(residues)) as u32])
                .collect();
            let value = self.scaled(&all, &witness, &denominator).next()?;
            let Some([numerator, missing]) = reconstruct_with_slack(&value, all.modulus(), SLACK)
            else {
                break;
            };
            // A prime with a wrong residue shows as a factor of both.
            numerator.gcd(&missing).is_one().then_some(())?;
            let excess = numerator.gcd(&denominator);
            let bits = numerator.bits().saturating_sub(excess.bits()) + SLACK + 24;
            denominator = denominator / excess * missing;
            let needed = (bits / u64::from(Remaindering::PRIME_BITS - 1) + 1) as usize;
            plans.push((
                denominator.clone(),
                needed.next_multiple_of(2 + needed.next_power_of_two() / 16).min(self.fields.len()),
            ));
        }
        let counts: FxHashSet<usize> = plans.iter().map(|plan| plan.1).collect();
        let prefixes: FxHashMap<_, _> = counts
            .into_par_iter()
            .filter(|&count| count < self.fields.len())
            .map(|count| (count, Remaindering::new(&self.fields[..count])))
            .collect();
        let attempts = plans.into_par_iter().zip(&self.rows[self.lifted.len()..]);
        let rows: Vec<_> = attempts
            .with_max_len(1)
            .map(|((denominator, count), images)| {
                self.row(images, denominator, prefixes.get(&count).unwrap_or(&all), &all)
            })
            .collect();
        for row in rows.into_iter().map_while(|row| row) {
            self.rows[self.lifted.len()] = Vec::new();
            self.lifted.push(row);
        }
        Some(self.lifted.len() == self.rows.len())
    }

    /// The entries of a row times an integer, modulo the first primes.
    fn scaled<'a>(
        &'a self,
        primes: &'a Remaindering,
        images: &'a [Vec<u32>],
        scale: &Integer,
    ) -> impl Iterator<Item = Integer> + use<'a> {
        // Each factor comes with its quotient for Shoup's multiplication.
        let prepare = |(field, &weight): (&PrimeField, &u64)| {
            let factor = field.multiply(weight, field.of_integer(scale));
            (field.prime(), factor, (factor << 32) / field.prime())
        };
        let factors: Vec<_> = self.fields.iter().zip(primes.weights()).map(prepare).collect();
        let mut weighted = vec![0; factors.len()];
        (0..images[0].len()).map(move |index| {
            control::poll();
            for ((slot, &(prime, factor, quotient)), residues) in
                weighted.iter_mut().zip(&factors).zip(images)
            {
                let residue = u64::from(residues[index]);
                let product = residue * factor - ((residue * quotient) >> 32) * prime;
                *slot = product.min(product.wrapping_sub(prime));
            }
            primes.combine(&weighted)
        })
    }

    /// Lifts a row whose denominator is a multiple of this one, by a small factor if any.
    fn row(
        &self,
        images: &[Vec<u32>],
        mut denominator: Integer,
        enough: &Remaindering,
        all: &Remaindering,
    ) -> Option<Fractions> {
        let mut primes = enough;
        loop {
            let is_short = |value: &Integer| value.bits() + SLACK <= primes.modulus().bits();
            let numerators: Vec<Integer> =
                self.scaled(primes, images, &denominator).take_while(is_short).collect();
            if numerators.len() == images[0].len() {
                return Some(Fractions { denominator, numerators });
            }
            let entry: Vec<Vec<u32>> =
                images.iter().map(|residues| vec![residues[numerators.len()]]).collect();
            let value = self.scaled(all, &entry, &denominator).next()?;
            let [numerator, missing] = reconstruct_with_slack(&value, all.modulus(), SLACK)?;
            numerator.gcd(&missing).is_one().then_some(())?;
            if missing.is_one() {
                (!std::ptr::eq(primes, all)).then_some(())?;
                primes = all;
            }
            denominator *= missing;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::{Rational, common_denominator};

    #[test]
    fn rows_return_over_their_least_denominators() {
        let mut random = Random::new(21);
        let mut rows: Vec<Vec<Rational>> = vec![Vec::new(), vec![Rational::default()]];
        for (above, below) in [(3, 3), (200, 1), (1, 300), (90, 80), (2500, 2400), (10, 4)] {
            let shared =
                Integer::random_below(&(Integer::ONE << below), &mut random) + Integer::ONE;
            let entry = |_| {
                let numerator = Integer::random_below(&(Integer::ONE << above), &mut random)
                    * Integer::new(random.between(-2, 2));
                Rational::new(numerator, &shared * Integer::new(random.between(1, 12)))
            };
            rows.push((0..9).map(entry).collect());
        }
        let image = |field: PrimeField| {
            rows.iter()
                .map(|row| row.iter().map(|it| Some(field.of_rational(it)? as u32)).collect())
                .collect::<Option<Vec<_>>>()
        };
        let mut lifting = Lifting::new(random);
        let first = lifting.draw();
        lifting.add(first, image(first).unwrap());
        for (lifted, row) in lifting.finish(image).unwrap().iter().zip(&rows) {
            assert_eq!(lifted.denominator, common_denominator(row));
            let fractions: Vec<_> = lifted
                .numerators
                .iter()
                .map(|it| Rational::new(it.clone(), lifted.denominator.clone()))
                .collect();
            assert_eq!(&fractions, row);
        }
    }

    #[test]
    fn a_wrong_image_is_noticed() {
        let mut lifting = Lifting::new(Random::new(22));
        let first = lifting.draw();
        lifting.add(first, vec![vec![12345]]);
        assert_eq!(lifting.finish(|_| Some(vec![vec![7]])), None);
    }
}
