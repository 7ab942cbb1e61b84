//! An ideal with the bases that it remembers, and what they tell directly.
//!
//! All work happens on the ideal's preimage in the flat ring. Questions that do not depend on the
//! monomial order use whichever basis is known, else the *graded* one: that in the ring's own
//! order if it compares degrees first, and otherwise that in grevlex.

use crate::control;
use crate::groebner::{Inapplicable, Options, Problem, Staircase, remainders};
use crate::number::Integer;
use crate::poly::{Divisors, MonomialOrder, Polynomial, PolynomialRing};
use std::sync::{Arc, OnceLock};

/// An ideal, with its generators as they were given. Clones share their bases.
#[derive(Clone)]
pub struct Ideal(Arc<Known>);

struct Known {
    ring: PolynomialRing,
    generators: Vec<Polynomial>,
    /// In the flat ring.
    own: OnceLock<Divisors>,
    /// In grevlex, where that differs from the flat ring's order.
    graded: OnceLock<(PolynomialRing, Divisors)>,
}

/// Fills a cell without holding its lock, since the work may run other tasks of the thread pool.
fn remember<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let value = compute();
        cell.get_or_init(|| value)
    })
}

/// The flat ring if its order compares degrees first, else a copy in grevlex.
pub(super) fn graded_ring(ring: &PolynomialRing) -> PolynomialRing {
    let flat = ring.flat();
    match flat.order().grading() {
        Some(_) => flat.clone(),
        None => flat.with_order(MonomialOrder::grevlex(flat.variable_count())),
    }
}

impl Ideal {
    pub fn new(ring: &PolynomialRing, generators: Vec<Polynomial>) -> Ideal {
        debug_assert!(generators.iter().all(|generator| generator.ring() == ring));
        Ideal(Arc::new(Known {
            ring: ring.clone(),
            generators,
            own: OnceLock::new(),
            graded: OnceLock::new(),
        }))
    }

    pub fn principal(generator: &Polynomial) -> Ideal {
        Ideal::new(generator.ring(), vec![generator.clone()])
    }

    pub fn unit(ring: &PolynomialRing) -> Ideal {
        Ideal::principal(&ring.one())
    }

    /// The ideal of a list that the caller declares a Gröbner basis, and which is used as it is.
    pub fn assume_basis(ring: &PolynomialRing, basis: Vec<Polynomial>) -> Ideal {
        let ideal = Ideal::new(ring, basis);
        ideal.0.own.get_or_init(|| Divisors::new(ideal.flat_generators()));
        ideal
    }

    /// The basis, if it has been computed and [`Ideal::restore_basis`] can put it back.
    pub fn known_basis(&self) -> Option<Vec<Polynomial>> {
        (self.0.own.get().is_some() && self.ring().relations().is_empty()).then(|| self.basis())
    }

    /// Takes on trust the reduced basis of an ideal in a ring without relations.
    pub fn restore_basis(&self, basis: &[Polynomial]) {
        let members = basis.iter().filter(|member| !member.is_zero()).map(Polynomial::flatten);
        self.0.own.get_or_init(|| Divisors::new(members));
    }

    /// The ideal whose preimage has this reduced basis in `graded`, which is the [`graded_ring`].
    pub(super) fn from_graded_basis(
        ring: &PolynomialRing,
        graded: &PolynomialRing,
        basis: Vec<Polynomial>,
    ) -> Ideal {
        let images = basis.iter().map(|member| ring.unflatten(&member.reorder(ring.flat())));
        let ideal = Ideal::new(ring, images.filter(|image| !image.is_zero()).collect());
        if graded == ring.flat() {
            ideal.0.own.get_or_init(|| Divisors::new(basis));
        } else {
            ideal.0.graded.get_or_init(|| (graded.clone(), Divisors::new(basis)));
        }
        ideal
    }

    pub fn ring(&self) -> &PolynomialRing {
        &self.0.ring
    }

    pub fn generators(&self) -> &[Polynomial] {
        &self.0.generators
    }

    /// Nonzero generators of the preimage in the flat ring.
    pub fn flat_generators(&self) -> Vec<Polynomial> {
        let generators = self.generators().iter().filter(|generator| !generator.is_zero());
        generators.map(Polynomial::flatten).chain(self.ring().relations().iter().cloned()).collect()
    }

    /// The reduced basis of the preimage in the flat ring, by increasing leading monomial.
    pub fn flat_basis(&self) -> &Divisors {
        let problem =
            || Divisors::new(Problem::new(self.ring().flat(), &self.best_generators()).solve());
        if control::first_explanation_of(&*self.0) && self.0.own.get().is_some() {
            // A remembered basis has no steps to show.
            problem();
        }
        remember(&self.0.own, problem)
    }

    /// The graded basis in the flat ring if it is known, since other orders are reached through it.
    fn best_generators(&self) -> Vec<Polynomial> {
        match self.0.graded.get().filter(|_| !control::explaining()) {
            Some((_, basis)) => basis
                .polynomials()
                .iter()
                .map(|member| member.reorder(self.ring().flat()))
                .collect(),
            None => self.flat_generators(),
        }
    }

    /// Computes the basis as the options say, and remembers it.
    pub fn compute_basis(&self, options: Options) -> Result<(), Inapplicable> {
        if options == Options::default() {
            self.flat_basis();
            return Ok(());
        }
        let basis =
            Problem::new(self.ring().flat(), &self.flat_generators()).solve_with(options)?;
        if remember(&self.0.own, || Divisors::new(basis.clone())).polynomials() != basis {
            control::refuse(
                "this basis differs from the one that the ideal remembers; make the ideal anew",
            );
        }
        Ok(())
    }

    /// The reduced Gröbner basis in the ideal's own ring, [normalized](Polynomial::normalized), by
    /// increasing leading monomial. Members that only restate the ring's relations are left out.
    pub fn basis(&self) -> Vec<Polynomial> {
        let relations = Divisors::new(self.ring().relations().iter().cloned());
        let members = self.flat_basis().polynomials().iter();
        let new =
            members.filter(|member| relations.dividing(member.lead_monomial()).next().is_none());
        new.map(|member| self.ring().unflatten(member)).collect()
    }

    /// The graded basis of the preimage, and its ring.
    pub fn graded_basis(&self) -> (&PolynomialRing, &Divisors) {
        let flat = self.ring().flat();
        if flat.order().grading().is_some() {
            return (flat, self.flat_basis());
        }
        let (ring, basis) = remember(&self.0.graded, || {
            let ring = graded_ring(flat);
            let generators: Vec<Polynomial> =
                self.flat_generators().iter().map(|f| f.reorder(&ring)).collect();
            let basis = Divisors::new(Problem::new(&ring, &generators).solve());
            (ring, basis)
        });
        (ring, basis)
    }

    fn any_basis(&self) -> (&PolynomialRing, &Divisors) {
        if self.0.own.get().is_some() || control::explaining() {
            return (self.ring().flat(), self.flat_basis());
        }
        self.graded_basis()
    }

    pub fn normal_form(&self, polynomial: &Polynomial) -> Polynomial {
        let flat = [polynomial.flatten()];
        self.ring().unflatten(
            &remainders(self.flat_basis(), &flat).next().unwrap_or_else(|| flat[0].clone()),
        )
    }

    pub fn contains(&self, polynomial: &Polynomial) -> bool {
        self.contains_all([polynomial])
    }

    fn contains_all<'a>(&self, polynomials: impl IntoIterator<Item = &'a Polynomial>) -> bool {
        let mut nonzero =
            polynomials.into_iter().filter(|polynomial| !polynomial.is_zero()).peekable();
        nonzero.peek().is_none() || {
            let (ring, basis) = self.any_basis();
            let moved: Vec<Polynomial> =
                nonzero.map(|polynomial| polynomial.flatten().reorder(ring)).collect();
            remainders(basis, &moved).all(|remainder| remainder.is_zero())
        }
    }

    pub fn is_subset(&self, larger: &Ideal) -> bool {
        larger.contains_all(
            self.generators().iter().filter(|generator| !larger.generators().contains(generator)),
        )
    }

    /// Equality as sets.
    pub fn equals(&self, other: &Ideal) -> bool {
        self.is_subset(other) && other.is_subset(self)
    }

    pub fn is_zero(&self) -> bool {
        self.generators().iter().all(Polynomial::is_zero)
    }

    pub fn is_unit(&self) -> bool {
        self.contains(&self.ring().one())
    }

    /// The leading monomials of the preimage, in the flat ring's order.
    pub fn staircase(&self) -> Staircase {
        Staircase::of_leads(self.ring().flat().variable_count(), self.flat_basis().polynomials())
    }

    /// The leading monomials of the preimage in some order.
    pub fn any_staircase(&self) -> Staircase {
        let (ring, basis) = self.any_basis();
        Staircase::of_leads(ring.variable_count(), basis.polynomials())
    }

    /// The Krull dimension of the quotient; -1 for the unit ideal.
    pub fn dimension(&self) -> i64 {
        let staircase = self.any_staircase();
        control::explain(|| {
            let flat = self.ring().flat();
            let corners: Vec<String> = staircase
                .corners()
                .iter()
                .map(|corner| flat.monomial(corner).to_string())
                .collect();
            let corners = corners.join(", ");
            let Some(free) = staircase.independent_set() else {
                return "the basis contains 1, so there are no solutions".into();
            };
            let free: Vec<&str> =
                free.iter().map(|&variable| flat.names()[variable].as_str()).collect();
            format!(
                "the leading monomials are {{{corners}}}; a largest set of variables in which none of them is a monomial is {{{}}}",
                free.join(", ")
            )
        });
        staircase.dimension()
    }

    /// The degree of the ideal of leading terms, for these degrees of the flat ring's variables.
    pub fn degree(&self, weights: &[i64]) -> Integer {
        let staircase = self.any_staircase();
        let is_order_free = staircase.is_finite() && weights.iter().all(|&weight| weight == 1)
            || self.flat_generators().iter().all(|generator| generator.is_homogeneous(weights));
        if is_order_free { staircase } else { self.staircase() }.degree(weights)
    }

    pub fn quotient_ring(&self) -> PolynomialRing {
        self.ring().quotient(self.generators().to_vec(), self.flat_basis().polynomials().to_vec())
    }

    /// The ideal with further generators.
    pub fn with(&self, more: &[Polynomial]) -> Ideal {
        Ideal::new(self.ring(), [self.generators(), more].concat())
    }

    pub fn sum(&self, other: &Ideal) -> Ideal {
        self.with(other.generators())
    }

    /// Each product of `exponent` generators, once.
    pub fn power(&self, exponent: u64) -> Ideal {
        let mut products = Vec::new();
        // The next generator to use, the degree still missing, and the product so far.
        let mut pending = vec![(0, exponent, self.ring().one())];
        while let Some((index, missing, product)) = pending.pop() {
            control::poll();
            match self.generators().get(index..) {
                _ if missing == 0 => products.push(product),
                Some([last]) => products.push(product * last.pow(missing)),
                Some([next, ..]) => {
                    control::reserve(u128::from(missing) * 256);
                    let taken = (index, missing - 1, &product * next);
                    pending.extend([(index + 1, missing, product), taken]);
                }
                _ => {}
            }
        }
        Ideal::new(self.ring(), products)
    }
}

impl std::fmt::Debug for Ideal {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "ideal {:?}", self.generators())
    }
}
