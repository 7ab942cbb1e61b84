//! Bases over fields of rational functions, interpolated from bases at points modulo primes.
//!
//! One run is recorded, and replayed at each point of a grid. Along a line of the grid, the common
//! denominator of the basis follows up to a constant by rational interpolation, and each line starts
//! on an earlier one, which fixes the constant. What remains is to interpolate polynomials.

use super::{Goal, Image, Residues, Supports, Trace, rational};
use crate::control::{self, Random};
use crate::number::{Fractions, PrimeField, RandomPrimes};
use crate::poly::lifting::{Grid, Unfolding, is_over_numbers};
use crate::poly::univariate::{Domain, Field, Univariate};
use crate::poly::{Builder, Element, Exponent, Polynomial, PolynomialRing, Ring};

/// A line has so many more points than a fraction needs, so that a wrong one is never seen.
const SPARE_POINTS: usize = 2;
const LONGEST_LINE: usize = 4096;
/// With more points, most primes would have an unlucky one.
const MOST_POINTS: usize = 200_000;
/// The most coefficients that are interpolated at one prime.
const MOST_VALUES: usize = 1 << 24;

/// Generators whose coefficients are polynomials in parameters over the rationals.
pub struct Parametric<'a> {
    goal: Goal<'a>,
    view: Unfolding,
    /// With integer coefficients, in the variables and then the parameters.
    generators: Vec<Polynomial>,
    variables: usize,
}

impl<'a> Parametric<'a> {
    /// `None` for any other field.
    pub fn new(ring: &PolynomialRing, generators: &[Polynomial], goal: Goal<'a>) -> Option<Self> {
        let view = Unfolding::of_parameters(ring)
            .filter(|view| is_over_numbers(&view.joint_ring().one()))?;
        let joint = view.joint_ring().with_coefficients(Ring::Rationals);
        let rational = |value: &Element| Element::Rational(value.to_rational().unwrap_or_default());
        let nonzero = generators.iter().filter(|generator| !generator.is_zero());
        let generators = nonzero
            .map(|f| view.unfold(f).map_coefficients(&joint, rational).normalized())
            .collect();
        Some(Parametric { goal, view, generators, variables: ring.variable_count() })
    }

    /// About how many products [`Parametric::basis`] takes at each prime; `None` if too many.
    pub fn cost(&self) -> Option<u64> {
        let field = RandomPrimes::new(30, Random::for_input(&self.generators)).draw();
        let image = Image::of(self.view.joint_ring().variable_count(), &self.generators, field)?;
        let plan = Plan::new(&image, self.variables, &self.goal)?;
        Some(plan.grid.size() as u64 * (plan.family.width() + plan.grid.total).pow(2) as u64)
    }

    /// The reduced basis, monic and by increasing leading monomial; `None` if it is too large.
    pub fn basis(&self) -> Option<Vec<Polynomial>> {
        let joint = self.view.joint_ring();
        let method = |input: Image, trace: &mut Trace| {
            let plan = Plan::new(&input, self.variables, &self.goal);
            let image = plan.and_then(|plan| plan.record(&input, trace));
            image.unwrap_or_else(|| Image::nothing(input.field, input.supports.variables))
        };
        let (supports, rows) = rational::lift(joint, &self.generators, method);
        let member = |(index, row): (usize, Fractions)| {
            let mut builder = Builder::new(joint);
            for (exponents, value) in supports.monomials(index).zip(row.numerators) {
                builder.push(exponents, joint.coefficients().integer(value));
            }
            self.view.fold(&builder.finish()).monic()
        };
        // The common denominator comes first, even where the basis is empty.
        (!rows.is_empty()).then(|| rows.into_iter().enumerate().skip(1).map(member).collect())
    }
}

/// The basis as a function of the parameters.
struct Family {
    /// For each monomial of each generator, the exponents of the parameters in its coefficient.
    coefficients: Vec<Vec<Vec<Vec<Exponent>>>>,
    trace: Trace,
    basis: Supports,
}

impl Family {
    fn learn(input: &Image, variables: usize, goal: &Goal, point: &[u64]) -> Option<Family> {
        let lists: Vec<Vec<_>> =
            (0..input.supports.count()).map(|it| input.supports.monomials(it).collect()).collect();
        let groups = |index: usize| lists[index].chunk_by(|a, b| a[..variables] == b[..variables]);
        let parameters =
            |group: &[&[Exponent]]| group.iter().map(|m| m[variables..].to_vec()).collect();
        let coefficients =
            (0..lists.len()).map(|index| groups(index).map(parameters).collect()).collect();
        let heads = (0..lists.len()).map(|index| groups(index).map(|group| &group[0][..variables]));
        let supports = Supports::new(variables, heads);
        let mut family =
            Family { coefficients, trace: Trace::recording(), basis: supports.clone() };
        let residues = family.generators_at(input.field, &input.residues, point)?;
        family.basis = goal
            .reach(Image { field: input.field, supports, residues }, &mut family.trace)
            .supports;
        Some(family)
    }

    fn generators_at(
        &self,
        field: PrimeField,
        input: &Residues,
        point: &[u64],
    ) -> Option<Residues> {
        let generator = |(coefficients, residues): (&Vec<Vec<Vec<Exponent>>>, &Vec<u32>)| {
            let mut residues = residues.iter();
            let value = |monomials: &Vec<Vec<Exponent>>| {
                let term = |(exponents, &residue): (&Vec<Exponent>, &u32)| {
                    let powers =
                        point.iter().zip(exponents).map(|(&base, &e)| field.power(base, e.into()));
                    powers.fold(residue.into(), |product, power| field.multiply(product, power))
                };
                let sum =
                    monomials.iter().zip(&mut residues).map(term).fold(0, |a, b| field.add(a, b));
                (sum != 0).then_some(sum as u32)
            };
            coefficients.iter().map(value).collect()
        };
        self.coefficients.iter().zip(input).map(generator).collect()
    }

    /// The number of coefficients of the basis, with one more that is 1.
    fn width(&self) -> usize {
        1 + self.basis.starts.iter().map(Vec::len).sum::<usize>()
    }

    /// The basis at the first `count` points from `start` in steps of `step`, unless one is unlucky.
    fn line(
        &self,
        field: PrimeField,
        input: &Residues,
        start: &[u64],
        step: &[u64],
        count: usize,
    ) -> Option<Line> {
        let (mut point, mut random) = (start.to_vec(), Random::for_input(start));
        let weights: Vec<u64> = (0..self.width()).map(|_| field.random(0, &mut random)).collect();
        let next = |_| {
            control::poll();
            let basis = self.trace.replay(field, self.generators_at(field, input, &point)?)?;
            field.add_multiple(&mut point, &1, step);
            Some([1].into_iter().chain(basis.into_iter().flatten().map(u64::from)).collect())
        };
        let values: Vec<Vec<u64>> = (0..count).map(next).collect::<Option<_>>()?;
        let fraction = fraction(field, values.iter().map(|row| field.dot(row, &weights)).collect());
        Some(Line { values, fraction })
    }

    /// The degrees of the numerators and of their common denominator along a line.
    fn degrees(&self, input: &Image, start: &[u64], step: &[u64]) -> Option<[usize; 2]> {
        let counts =
            std::iter::successors(Some(8), |&count| (count < LONGEST_LINE).then_some(2 * count));
        let mut lines =
            counts.map_while(|count| self.line(input.field, &input.residues, start, step, count));
        let [above, below] = lines.find_map(|line| line.fraction)?;
        Some([above.degree(), below.degree()])
    }
}

struct Line {
    /// The coefficients of the basis at each point.
    values: Vec<Vec<u64>>,
    /// A random combination of them, as a function of the point's number.
    fraction: Option<[Univariate<PrimeField>; 2]>,
}

/// The numerator and denominator that take these values at 0, 1, ... with points to spare.
fn fraction(field: PrimeField, mut values: Vec<u64>) -> Option<[Univariate<PrimeField>; 2]> {
    let count = values.len();
    Grid::new(vec![count], count, count)?.interpolate(field, &[0], &mut values);
    let roots: Vec<_> =
        (0..count as u64).map(|k| Univariate::new(field, vec![field.negate(k), 1])).collect();
    let mut earlier = [Univariate::product(&field, &roots), Univariate::zero(field)];
    let mut later = [Univariate::new(field, values), Univariate::one(field)];
    while !later[0].is_zero() {
        if later[0].degree() + later[1].degree() + SPARE_POINTS < count {
            return Some(later);
        }
        let (quotient, remainder) = earlier[0].div_rem(&later[0]);
        let next = [remainder, &earlier[1] - &(&quotient * &later[1])];
        earlier = std::mem::replace(&mut later, next);
    }
    None
}

struct Plan {
    family: Family,
    /// For each parameter, the degrees of the numerators and of their common denominator.
    degrees: Vec<[usize; 2]>,
    grid: Grid,
}

impl Plan {
    fn new(input: &Image, variables: usize, goal: &Goal) -> Option<Plan> {
        let count = input.supports.variables - variables;
        let [start, slanted] = [0, 1].map(|seed| random_point(input.field, count, seed));
        let family = Family::learn(input, variables, goal, &start)?;
        let degrees = (0..count).map(|axis| family.degrees(input, &start, &unit(count, axis)));
        let degrees: Vec<_> = degrees.collect::<Option<_>>()?;
        let [total, _] = family.degrees(input, &start, &slanted)?;
        let lengths = degrees.iter().map(|[above, _]| above + 1).collect();
        let grid = Grid::new(lengths, total, MOST_POINTS.min(MOST_VALUES / family.width()))?;
        Some(Plan { family, degrees, grid })
    }

    /// The common denominator and its products with the members, now and in every replay.
    fn record(self, input: &Image, trace: &mut Trace) -> Option<Image> {
        let image = self.image(input.field, &input.residues)?;
        let supports = image.supports.clone();
        trace.push(move |field, input| {
            self.image(field, &input)
                .filter(|image| image.supports == supports)
                .map(|image| image.residues)
        });
        Some(image)
    }

    fn image(&self, field: PrimeField, input: &Residues) -> Option<Image> {
        let (basis, count) = (&self.family.basis, self.degrees.len());
        let (origin, mut columns) = (2..5).find_map(|seed| {
            let (origin, mut columns) =
                (random_point(field, count, seed), vec![Vec::new(); self.family.width()]);
            let mut walk = Walk { plan: self, field, input, columns: &mut columns };
            walk.visit(count.checked_sub(1)?, origin.clone(), self.grid.total, 1)?;
            Some((origin, columns))
        })?;
        columns.iter_mut().for_each(|column| self.grid.interpolate(field, &origin, column));
        let scale = field.inverse(*columns[0].iter().find(|&&value| value != 0)?);
        let (one, mut columns) = (vec![0; basis.variables], columns.into_iter());
        let members = (0..basis.count()).map(|index| basis.monomials(index).collect());
        let (mut monomials, mut residues) = (Vec::new(), Vec::new());
        for heads in [vec![&one[..]]].into_iter().chain(members) {
            let (mut exponents, mut row) = (Vec::new(), Vec::new());
            for (head, column) in heads.into_iter().zip(&mut columns) {
                for (number, value) in column.into_iter().enumerate().filter(|cell| cell.1 != 0) {
                    exponents.extend(head.iter().copied().chain(self.grid.point(number)));
                    row.push(field.multiply(value, scale) as u32);
                }
            }
            monomials.push(exponents);
            residues.push(row);
        }
        let width = basis.variables + count;
        let supports =
            Supports::new(width, monomials.iter().map(|exponents| exponents.chunks(width)));
        Some(Image { field, supports, residues })
    }
}

/// A visit to the points of the grid, which gathers the values of each numerator.
struct Walk<'a> {
    plan: &'a Plan,
    field: PrimeField,
    input: &'a Residues,
    columns: &'a mut [Vec<u64>],
}

impl Walk<'_> {
    /// Visits the points that lie at most `total` steps from `point` along the axes up to `axis`.
    /// The denominator has the value `known` there.
    fn visit(&mut self, axis: usize, mut point: Vec<u64>, total: usize, known: u64) -> Option<()> {
        let (field, [above, below]) = (self.field, self.plan.degrees[axis]);
        let (step, count) = (unit(point.len(), axis), above + below + 1 + SPARE_POINTS);
        let line = self.plan.family.line(field, self.input, &point, &step, count)?;
        let [_, denominator] =
            line.fraction.filter(|[_, it]| it.degree() == below && it.coefficient(0) != 0)?;
        let denominator =
            denominator.scale(&field.multiply(known, field.inverse(denominator.coefficient(0))));
        for (steps, values) in line.values.iter().enumerate().take(above.min(total) + 1) {
            let known = denominator.evaluate(&(steps as u64));
            if axis > 0 {
                self.visit(axis - 1, point.clone(), total - steps, known)?;
                point[axis] = field.add(point[axis], 1);
                continue;
            }
            let numerators = values.iter().map(|&value| field.multiply(value, known));
            self.columns.iter_mut().zip(numerators).for_each(|(column, value)| column.push(value));
        }
        Some(())
    }
}

fn random_point(field: PrimeField, count: usize, seed: u64) -> Vec<u64> {
    let mut random = Random::for_input(&(field, seed));
    (0..count).map(|_| field.random(0, &mut random)).collect()
}

fn unit(count: usize, axis: usize) -> Vec<u64> {
    (0..count).map(|other| (other == axis).into()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::groebner::buchberger::buchberger;
    use crate::poly::MonomialOrder;
    use crate::poly::testing::{random_polynomial, ring};

    #[test]
    fn interpolation_agrees_with_buchberger_s_algorithm() {
        let mut random = Random::new(31);
        for round in 0..18 {
            let order =
                if round % 2 == 0 { MonomialOrder::lex(2) } else { MonomialOrder::grevlex(2) };
            let field = Ring::Fractions(ring(0, ["a", "a,b", "a,b,c"][round % 3]));
            let ring = ring(0, "x,y").with_order(order).with_coefficients(field);
            let view = Unfolding::of(&ring).unwrap();
            let generators =
                [0; 2].map(|_| view.fold(&random_polynomial(view.joint_ring(), 5, 3, &mut random)));
            let goal =
                Goal { order: ring.order(), eliminated: &[], weights: vec![1; 2], strategy: None };
            let basis = Parametric::new(&ring, &generators, goal).unwrap().basis();
            assert_eq!(basis, Some(buchberger(&ring, &generators)));
        }
    }
}
