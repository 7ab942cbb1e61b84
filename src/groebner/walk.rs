//! Moving between the cones of the Gröbner fan: Collart, Kalkbrener and Mall's walk, and a visit
//! to every cone (Cox, Little and O'Shea, appendix D).

use super::cone::Cone;
use super::{Problem, Staircase, interreduce, remainders};
use crate::control;
use crate::number::{Integer, Rational};
use crate::poly::{Divisors, MonomialOrder, Polynomial, PolynomialRing, monomial};
use rustc_hash::FxHashSet;

/// The reduced basis in `ring`, from one in an order whose cone shares these weights with the ring's.
fn cross(basis: &[Polynomial], weights: &[i64], ring: &PolynomialRing) -> Vec<Polynomial> {
    let Some(old_ring) = basis.first().map(Polynomial::ring) else { return Vec::new() };
    let initial_form = |member: &Polynomial| {
        let top = monomial::weight(member.lead_monomial(), weights);
        member
            .select_terms(|_, exponents| monomial::weight(exponents, weights) == top)
            .reorder(ring)
    };
    let forms: Vec<Polynomial> = basis.iter().map(initial_form).collect();
    let (forms, divisors) =
        (Problem::new(ring, &forms).solve(), Divisors::new(basis.iter().cloned()));
    let dividends: Vec<Polynomial> = forms.iter().map(|form| form.reorder(old_ring)).collect();
    let lifted = forms
        .iter()
        .zip(remainders(&divisors, &dividends))
        .map(|(form, rest)| form - rest.reorder(ring));
    interreduce(ring, &lifted.collect::<Vec<_>>())
}

/// The reduced basis in `ring`, from that in grevlex, along the line between the orders' first weights.
pub fn convert(mut basis: Vec<Polynomial>, ring: &PolynomialRing) -> Vec<Polynomial> {
    let mut goal = vec![0; ring.variable_count()];
    ring.order()
        .rows()
        .iter()
        .take(1)
        .flatten()
        .for_each(|&(variable, weight)| goal[variable] = weight);
    let mut time = Some(Rational::default());
    while let Some(now) = time {
        control::progress(|| format!("{now} of the walk"));
        let point = goal
            .iter()
            .map(|&weight| now.denom() - now.numer() + now.numer() * Integer::new(weight));
        let weights = narrow(point);
        basis = cross(&basis, &weights, &ring.with_order(ring.order().clone().refining(&weights)));
        let wall = |normal: &Vec<i64>| {
            let at_start =
                normal.iter().fold(Integer::ZERO, |sum, &entry| sum + Integer::new(entry));
            let at_goal = normal
                .iter()
                .zip(&goal)
                .fold(Integer::ZERO, |sum, (&a, &b)| sum + Integer::new(a) * Integer::new(b));
            at_goal.is_negative().then(|| Rational::new(at_start.clone(), at_start - at_goal))
        };
        time = Cone::of(goal.len(), &basis).normals().iter().filter_map(wall).min();
    }
    cross(&basis, &goal, ring)
}

/// For each initial ideal, positive weights inside its cone and its reduced basis, in `ring`.
pub fn fan(ring: &PolynomialRing, generators: &[Polynomial]) -> Vec<(Vec<i64>, Vec<Polynomial>)> {
    let count = ring.variable_count();
    let first = Problem::new(ring, generators).graded_basis();
    let mut seen = FxHashSet::from_iter([Staircase::of_leads(count, &first)]);
    let (mut pending, mut cones) = (std::collections::VecDeque::from([first]), Vec::new());
    while let Some(basis) = pending.pop_front() {
        control::progress(|| format!("{} cones, {} to visit", cones.len(), pending.len()));
        let cone = Cone::of(count, &basis);
        for (index, normal) in cone.normals().iter().enumerate() {
            let Some(weights) = cone.point(Some(index)).map(narrow) else { continue };
            let outward: Vec<i64> = normal.iter().map(|entry| -entry).collect();
            let order = MonomialOrder::grevlex(count).refining(&outward).refining(&weights);
            let neighbour = cross(&basis, &weights, &ring.with_order(order));
            if seen.insert(Staircase::of_leads(count, &neighbour)) {
                pending.push_back(neighbour);
            }
        }
        let weights = narrow(cone.point(None).expect("a global order has positive weights"));
        cones.push((weights, basis.iter().map(|member| member.reorder(ring)).collect()));
    }
    cones
}

fn narrow(weights: impl IntoIterator<Item = Integer>) -> Vec<i64> {
    let narrow = |weight: Integer| {
        weight.small().unwrap_or_else(|| control::refuse("a weight would pass the limit of 2^63"))
    };
    weights.into_iter().map(narrow).collect()
}
