//! A polynomial function on finitely many points: its minimal polynomial, and the parts into which
//! that splits the points. Both come from linear algebra in the quotient, modulo primes.

use super::fglm::{self, Terms};
use super::quotient::{Algebra, Projection};
use super::route::is_modular;
use super::{Image, Residues, Trace, rational};
use crate::control::Random;
use crate::number::{PrimeField, RandomPrimes, Rational};
use crate::poly::univariate::{Modulus, Univariate};
use crate::poly::{Coefficients, Element, MonomialOrder, Polynomial, PolynomialRing, Ring};

/// In a small field, so many random projections may miss a part of the quotient.
const PROJECTIONS: usize = 12;

/// The graph of a function, in a ring with a new last variable that exceeds all the others.
pub struct Function {
    ring: PolynomialRing,
    /// A reduced basis.
    graph: Vec<Polynomial>,
}

impl Function {
    /// `basis` is the reduced basis of a proper ideal with finitely many solutions, and `function` a
    /// remainder by it. `None` unless the field suits the vector kernels.
    pub fn new(basis: &[Polynomial], function: &Polynomial) -> Option<Function> {
        let (small, new) = (function.ring(), function.ring().variable_count());
        is_modular(small).then_some(())?;
        let marks: Vec<i64> = (0..=new).map(|variable| (variable == new).into()).collect();
        let order = small.order().clone().then(&MonomialOrder::lex(1)).refining(&marks);
        let names = [small.names(), &["@".into()]].concat();
        let ring = PolynomialRing::new(small.coefficients().clone(), names, order);
        let members = basis.iter().map(|member| member.reorder(&ring));
        let graph: Vec<_> = members.chain([ring.variable(new) - function.reorder(&ring)]).collect();
        Some(Function { ring, graph })
    }

    /// The normalized minimal polynomial, in the new variable.
    pub fn minimal_polynomial(&self) -> Polynomial {
        let order = self.ring.order();
        self.compute(|graph, trace| fglm::convert(graph, order, order, &[self.variable()], trace))
            .remove(0)
    }

    /// A divisor of the minimal polynomial modulo a random prime, or in the field itself. In a large
    /// field it is very likely all of it.
    pub fn probe(&self, random: &mut Random) -> Univariate<PrimeField> {
        let mut primes = RandomPrimes::new(26, random.split());
        let graph = loop {
            let field = if let Ring::Prime(field) = self.ring.coefficients() {
                *field
            } else {
                primes.draw()
            };
            if let Some(graph) = self.image(field) {
                break graph;
            }
        };
        let field = graph.field;
        let (quotient, residues) =
            super::Quotient::new(graph, self.ring.order(), &[self.variable()], &mut Trace::off());
        quotient.at(field, &residues).project(self.variable(), random).minimal
    }

    /// For each of these divisors of the minimal polynomial, the reduced basis in `ring` of the ideal
    /// with its value added. The function must generate the quotient; `None` is bad luck in a
    /// small field.
    pub fn split(
        &self,
        divisors: &[Polynomial],
        ring: &PolynomialRing,
    ) -> Option<Vec<Vec<Polynomial>>> {
        let (order, new) = (self.ring.order(), self.variable());
        let members = self.compute(|graph, trace| {
            let (own_order, divisors) = (order.clone(), divisors.to_vec());
            let nothing = Image::nothing(graph.field, new + 1);
            let method = move |algebra: &Algebra| parts(algebra, &divisors, &own_order);
            fglm::run(graph, order, &[new], trace, method).unwrap_or(nothing)
        });
        let bases = members.split(Polynomial::is_constant).skip(1);
        let bases: Vec<_> =
            bases.map(|basis| basis.iter().map(|f| f.reorder(ring)).collect()).collect();
        (bases.len() == divisors.len()).then_some(bases)
    }

    fn variable(&self) -> usize {
        self.ring.variable_count() - 1
    }

    fn image(&self, field: PrimeField) -> Option<Image> {
        let image = Image::of(self.ring.variable_count(), &self.graph, field)?;
        Some(Image { residues: monic(field, image.residues)?, ..image })
    }

    /// The normalized polynomials whose monic images the method finds.
    fn compute(&self, method: impl Fn(Image, &mut Trace) -> Image + Sync) -> Vec<Polynomial> {
        if let Ring::Prime(field) = self.ring.coefficients() {
            let graph = self.image(*field).expect("residues have no denominators");
            return method(graph, &mut Trace::off()).into_polynomials(&self.ring);
        }
        let (supports, rows) = rational::lift(&self.ring, &self.graph, |graph, trace| {
            trace.push(monic);
            let residues = monic(graph.field, graph.residues).expect("no lead vanishes");
            method(Image { residues, ..graph }, trace)
        });
        let element = |numerator| Element::Rational(Rational::from_integer(numerator));
        let rows = rows.into_iter().map(|row| row.numerators.into_iter().map(element).collect());
        supports.polynomials(&self.ring, rows.map(Coefficients::Elements))
    }
}

fn monic(field: PrimeField, mut rows: Residues) -> Option<Residues> {
    for row in &mut rows {
        let inverse = field.inverse(Some(row[0]).filter(|&lead| lead != 0)?.into());
        row.iter_mut().for_each(|value| *value = field.multiply((*value).into(), inverse) as u32);
    }
    Some(rows)
}

/// The bases of the parts, each after the polynomial 1. Every variable is a polynomial in the last
/// one, so a part's quotient is that of the polynomials in one variable by its divisor.
fn parts(algebra: &Algebra, divisors: &[Polynomial], order: &MonomialOrder) -> Option<Vec<Terms>> {
    let (kernel, field, new) =
        (&algebra.kernel, algebra.kernel.field(), order.variable_count() - 1);
    let mut random = Random::for_input(&field);
    let mut projections = (0..PROJECTIONS).map(|_| algebra.project(new, &mut random));
    let Projection { unit, numerators, .. } =
        projections.find(|projection| projection.minimal.degree() == algebra.dimension())?;
    let (variables, mut members): (Vec<usize>, _) = ((0..new).collect(), Vec::new());
    for divisor in divisors {
        let degree = divisor.degree_in(new) as usize;
        let mut coefficients = vec![0; degree + 1];
        let residues = Image::residues(std::slice::from_ref(divisor), field)?.pop()?;
        divisor
            .monomials()
            .zip(residues)
            .for_each(|(m, value)| coefficients[m[new] as usize] = value.into());
        let modulus =
            Modulus::new(&Some(unit.with(coefficients)).filter(|image| image.degree() == degree)?);
        let (inverse, modulus) = (unit.inverse_modulo(modulus.polynomial())?, &modulus);
        let multiplication = |numerator: &Univariate<PrimeField>| {
            let value = modulus.multiply(&modulus.reduce(numerator), &inverse);
            move |element: &[i32]| -> Vec<i32> {
                let element =
                    value.with(element.iter().map(|&it| kernel.unsigned(it).into()).collect());
                let product = modulus.multiply(&element, &value);
                (0..degree)
                    .map(|exponent| kernel.signed(product.coefficient(exponent) as u32))
                    .collect()
            }
        };
        let multiplications: Vec<_> = numerators[..new].iter().map(multiplication).collect();
        members.push(vec![(vec![0; new + 1], 1)]);
        members.extend(fglm::search(kernel, degree, &multiplications, order, &variables));
    }
    Some(members)
}
