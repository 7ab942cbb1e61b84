//! The solver against exact counts, and each part against its defining property.

use super::certify::certify;
use super::equation::{Equation, Powers, product};
use super::exact_count::Reduction;

use super::multiplicity::multiplicity;
use super::paths::{DOUBLE_BITS, Homotopy, MACHINE_BITS};
use super::points::{distance, precise, rough};
use super::roots::roots;
use super::rounded::Rounded;
use super::scaling::{Scaling, power_of_two};
use super::solve::{Point, Strategy, solve};
use super::start::{Start, mixed_volume};
use super::system::System;
use super::testing::system;
use super::tracker::{Leg, Tracker};
use super::witness::Variety;
use crate::control::{self, Instructions, Random};
use crate::number::float::{ComplexExt, DoubleDouble, Gaussian};
use crate::number::{Integer, Rational};
use num_complex::Complex64;

fn integer(value: i64) -> Gaussian {
    Rational::from(Integer::from(value)).into()
}

fn exact_count(system: &System) -> Option<usize> {
    Some(Reduction::new(system)?.total)
}

/// A constant plus `terms` terms of degree at most `degree`.
fn random_equation(unknowns: usize, terms: usize, degree: i64, random: &mut Random) -> Equation {
    let term = |index| {
        let factors =
            if index == 0 { 0 } else { random.between(1, degree).max(random.between(1, degree)) };
        let powers: Powers =
            (0..factors).map(|_| (random.below(unknowns as u64) as usize, 1)).collect();
        (powers, integer(random.between(1, 40) * (2 * random.between(0, 1) - 1)))
    };
    (0..=terms).map(term).collect()
}

fn random_system(unknowns: usize, terms: usize, degree: i64, random: &mut Random) -> System {
    let equations =
        (0..unknowns).map(|_| random_equation(unknowns, terms, degree, random)).collect();
    System { unknowns, equations, uncertainty: 0.0 }
}

/// Solves a system with finitely many solutions and compares with a Gröbner basis.
#[track_caller]
fn check_count(system: &System, strategy: Strategy) -> Vec<Point> {
    let Some(expected) = exact_count(system) else { return Vec::new() };
    let (points, account) = solve(system, strategy).unwrap();
    assert_eq!(
        points.iter().map(|point| point.multiplicity).sum::<usize>(),
        expected,
        "{strategy:?} {system:?}"
    );
    assert!(account.is_complete());
    points
}

#[test]
fn dense_and_sparse_systems_have_their_exact_count_of_certified_solutions() {
    let (mut random, mut total) = (Random::new(1), 0);
    for case in 0..40 {
        let system =
            random_system(2 + case % 3, if case % 2 == 0 { 3 } else { 25 }, 3, &mut random);
        let points = check_count(&system, Strategy::Cheapest);
        let regular = points.iter().filter(|point| point.multiplicity == 1);
        let regular: Vec<_> = regular.map(|point| precise(&point.coordinates)).collect();
        total += regular.len();
        assert_eq!(regular.len(), certify(&system, regular).distinct);
    }
    assert!(total > 500);
}

#[test]
fn extraneous_points_go_even_where_the_equations_overflow() {
    let system = system("x,y", "x^1000-1, y^1000-x, x-y");
    let enclosing = Rounded::enclosing(&system, 0);
    assert!(!enclosing.may_vanish(&precise(&[3.0.into(); 2]), 1e-12));
    assert!(enclosing.may_vanish(&precise(&[1.0.into(); 2]), 1e-12));
}

#[test]
fn a_distant_double_solution_keeps_its_multiplicity() {
    let equations = "b^3*c-2*b*c+2, -a^2*b*c+2*b^3-3*a*c^2-2*c, 9*a^2*c^2+6*a*c+1";
    let points = check_count(&system("a,b,c", equations), Strategy::Cheapest);
    assert!(points.iter().all(|point| point.multiplicity == 2));
}

#[test]
fn every_strategy_finds_the_same_points() {
    let mut random = Random::new(2);
    for case in 0..12 {
        let system = random_system(2 + case % 2, 3, 3, &mut random);
        let first = check_count(&system, Strategy::TotalDegree);
        for strategy in [Strategy::Polyhedral, Strategy::Regeneration, Strategy::Eigenvalues] {
            for (own, other) in first.iter().zip(check_count(&system, strategy)) {
                assert!(distance(&own.coordinates, &other.coordinates) < 1e-10);
            }
        }
    }
}

#[test]
fn scaling_the_unknowns_scales_the_solutions() {
    let mut random = Random::new(3);
    for _ in 0..15 {
        let system = random_system(3, 5, 3, &mut random);
        let scaling = Scaling { exponents: (0..3).map(|_| random.between(-90, 90)).collect() };
        let skew = |equation| {
            scaling
                .substitute(equation)
                .scaled(&product(&integer(3), &power_of_two(random.between(-99, 99))))
        };
        let skewed = system.with_equations(system.equations.iter().map(skew).collect());
        let points = check_count(&system, Strategy::Cheapest);
        for point in check_count(&skewed, Strategy::Cheapest) {
            let restored = scaling.restore(&point.coordinates);
            assert!(points.iter().any(|other| distance(&restored, &other.coordinates) < 1e-10));
        }
    }
}

#[test]
fn powers_of_equations_multiply_the_multiplicities() {
    let mut random = Random::new(4);
    for case in 0..10 {
        let simple = random_system(2, 6, 2, &mut random);
        let exponents = [2, 1 + case % 3];
        let power = |(equation, exponent): (&Equation, u32)| {
            Equation::power(0, exponent).substituted(std::slice::from_ref(equation))
        };
        let multiple =
            simple.with_equations(simple.equations.iter().zip(exponents).map(power).collect());
        for (own, other) in check_count(&simple, Strategy::Cheapest)
            .iter()
            .zip(check_count(&multiple, Strategy::Cheapest))
        {
            assert_eq!(
                own.multiplicity * (exponents[0] * exponents[1]) as usize,
                other.multiplicity
            );
            assert!(distance(&own.coordinates, &other.coordinates) < 1e-9);
        }
    }
}

#[test]
fn the_dual_space_of_a_fat_point_has_its_exact_length() {
    for equations in ["x^2, x*y, y^2", "x^3 - y^2, y^3", "x^2 + y^3, x*y^2, y^5", "x^4, y - x^2"] {
        let system = system("x,y", equations);
        let origin = precise(&[Complex64::ZERO; 2]);
        assert_eq!(
            multiplicity(&Rounded::new(&system, 0), &origin, 1e-28, 20),
            exact_count(&system)
        );
    }
}

#[test]
fn the_mixed_volume_counts_the_solutions_of_a_generic_system() {
    let mut random = Random::new(5);
    for case in 0..30 {
        let system = random_system(2 + case % 3, 3, 4, &mut random);
        let generic = |equation: &Equation| {
            equation
                .terms()
                .iter()
                .map(|(powers, _)| (powers.clone(), integer(random.between(1, 1 << 30))))
                .collect()
        };
        let system = system.with_equations(system.equations.iter().map(generic).collect());
        // With constant terms, generic solutions have no zero coordinate.
        assert!(
            exact_count(&system).is_none_or(|count| count as u64 == mixed_volume(&system)),
            "{system:?}"
        );
    }
}

#[test]
fn every_instruction_set_takes_the_same_steps() {
    let mut random = Random::new(6);
    let target = random_system(3, 6, 3, &mut random).equations;
    let start = Start::total_degree(&target, &mut random);
    let homotopy = Homotopy::between(&start.equations, &target, &mut random);
    let ends = |instructions| {
        let tracker = |bits| Tracker { instructions, ..homotopy.tracker(bits, 1.0) };
        let widened = |path| {
            Leg::new(precise(&start.points.leg(path).point), Complex64::ONE, Complex64::ZERO)
        };
        let machine =
            tracker(MACHINE_BITS).collect(start.points.count(), &|path| start.points.leg(path));
        let double = tracker(DOUBLE_BITS).collect::<DoubleDouble>(3, &widened);
        let machine = machine.into_iter().map(|end| (end.outcome, precise(&end.point)));
        machine.chain(double.into_iter().map(|end| (end.outcome, end.point))).collect::<Vec<_>>()
    };
    let all: Vec<_> = Instructions::available().into_iter().map(ends).collect();
    assert!(all.iter().all(|ends| *ends == all[0]));
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let system = random_system(4, 12, 4, &mut Random::new(7));
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let (points, account) = pool.install(|| solve(&system, Strategy::Polyhedral)).unwrap();
        (points.into_iter().map(|point| point.coordinates).collect::<Vec<_>>(), account)
    };
    assert_eq!(on(1), on(3));
}

#[test]
fn roots_are_those_that_a_product_was_made_from() {
    let mut random = Random::new(8);
    for degree in [1, 5, 20, 45] {
        let root = |_| {
            product(
                &Gaussian::new(
                    integer(random.between(-30, 30)).re,
                    integer(random.between(0, 1)).re,
                ),
                &power_of_two(random.between(-3, 3)),
            )
        };
        let wanted: Vec<Gaussian> = (0..degree).map(root).collect();
        let factor = |root: &Gaussian| &Equation::variable(0) - &Equation::constant(root.clone());
        let mut found = rough(&roots(
            &wanted.iter().fold(Equation::one(), |all, root| &all * &factor(root)),
            MACHINE_BITS,
        ));
        for root in wanted.iter().map(|root| Complex64::from_gaussian(root, 0)) {
            found.remove(
                found
                    .iter()
                    .position(|other| (other - root).norm() <= 1e-14 * root.norm())
                    .unwrap(),
            );
        }
        assert!(found.is_empty());
    }
}

#[test]
fn a_product_of_hypersurfaces_decomposes_into_its_factors() {
    let mut random = Random::new(9);
    for _ in 0..4 {
        let factors = [1, 2, 3].map(|degree| random_equation(3, 30, degree, &mut random));
        let equation = &(&factors[0] * &factors[0]) * &(&factors[1] * &factors[2]);
        let variety =
            Variety::new(&System { unknowns: 3, equations: vec![equation], uncertainty: 0.0 })
                .unwrap();
        let mut shapes: Vec<_> =
            variety.components.iter().map(|set| (set.dimension(), set.degree())).collect();
        shapes.sort_unstable();
        assert_eq!(shapes, [(2, 1), (2, 2), (2, 3)]);
    }
}

#[test]
fn the_steps_name_the_bound_the_start_system_and_every_fate() {
    let system = system("x,y", "x^2 - 1, x*y - 2");
    let (_, steps) = control::record_steps(20, || solve(&system, Strategy::Cheapest));
    let count = |text: &str| steps.lines.iter().filter(|line| line.contains(text)).count();
    assert_eq!(
        ["2*2 = 4", "start system", "goes to infinity", "regular solution (-1, -2)"].map(count),
        [1, 1, 2, 1]
    );
}

/// These paths pass poles of high order, where they look as if they diverged.
#[test]
fn an_economics_system_is_solved_at_the_first_attempt() {
    let equation = |row: usize| {
        let terms = (1..11 - row).map(|first| format!(" + x{first}*x{}*x11", first + row));
        format!("x{row}*x11{} - {row}", terms.collect::<String>())
    };
    let names = |count| (1..=count).map(|index| format!("x{index}")).collect::<Vec<_>>();
    let equations: Vec<_> = (1..11).map(equation).chain([names(10).join("+") + "+1"]).collect();
    let system = system(&names(11).join(","), &equations.join(","));
    let (result, steps) = control::record_steps(10_000, || solve(&system, Strategy::Cheapest));
    assert_eq!(result.unwrap().0.len(), 512);
    assert_eq!(steps.lines.iter().filter(|line| line.starts_with("start system")).count(), 1);
}
