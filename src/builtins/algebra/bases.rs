//! Gröbner bases as values, division and normal forms.

use super::{IDEAL, IdealValue};
use crate::builtins::prelude::*;
use crate::groebner::{Options, Strategy};
use crate::ideal::Ideal;
use crate::module::{Map, Module};
use crate::poly::{Divisors, Element, Matrix, Polynomial, PolynomialRing, grading};

static GROEBNER_BASIS: Class = Class::new("GroebnerBasis", "a Gröbner basis", &class::THING);

const GB_OPTIONS: &[&str] = &[
    "Strategy",
    "Certify",
    "DegreeLimit",
    // What these ask for is always available, or would only stop the work early.
    "ChangeMatrix",
    "Syzygies",
    "SyzygyRows",
    "Algorithm",
    "Hilbert",
    "GBDegrees",
    "MaxReductionCount",
    "BasisElementLimit",
    "PairLimit",
    "CodimensionLimit",
    "SubringLimit",
    "SyzygyLimit",
    "StopWithMinimalGenerators",
];
const STRATEGIES: &[(&str, Option<Strategy>)] = &[
    ("Buchberger", Some(Strategy::Buchberger)),
    ("F4", Some(Strategy::F4)),
    ("Signature", Some(Strategy::Signature)),
    ("FGLM", Some(Strategy::Fglm)),
    ("Walk", Some(Strategy::Walk)),
    ("HilbertDriven", Some(Strategy::HilbertDriven)),
    // Macaulay2's settings, which change no result.
    ("LongPolynomial", None),
    ("Sort", None),
    ("UseSyzygies", None),
];

pub static BUILTINS: &[Builtin] = &[
    class(&GROEBNER_BASIS).help("The class of the results of gb."),
    symbol("Strategy").help("Chooses an algorithm. For gb: Buchberger, F4, Signature, FGLM, Walk or HilbertDriven."),
    symbol("DegreeLimit").help("Keeps only the members of a Gröbner basis up to this degree."),
    symbol("ChangeMatrix").help("Accepted by gb; getChangeMatrix works with or without it."),
    method("gb", "Ideal|Matrix|Module", |call| compute(call).map(Value::object))
        .options(GB_OPTIONS)
        .doc("gb I", "The reduced Gröbner basis in the ring's order; `gens` lists it. Certify => true proves it.")
        .example("QQ[x,y]; gens gb ideal(x^2 - y, x*y - 1)", "matrix {{y^2-x, x*y-1, x^2-y}}"),
    method("groebnerBasis", "Ideal|Matrix|Module", |call| Ok(compute(call)?.members.into()))
        .options(GB_OPTIONS)
        .doc("groebnerBasis I", "The same as gens gb I.")
        .example("QQ[x]; groebnerBasis ideal(x^2 - 1, x^3 - 1)", "matrix {{x-1}}"),
    method("forceGB", "Matrix", force)
        .options(&["ChangeMatrix", "MinimalMatrix", "SyzygyMatrix"])
        .doc("forceGB M", "The entries of a row, taken on trust as a Gröbner basis.")
        .example("QQ[x,y]; x^2*y % forceGB matrix {{x*y - 1}}", "x"),
    method("forceGB", "Ideal, List", restore)
        .doc("forceGB(I, L)", "The ideal I, which from now on takes L on trust as its reduced basis. Saved workspaces use it."),
    method("generators", "GroebnerBasis", |call| Ok(basis(call.argument()?)?.members.clone().into()))
        .doc("gens G", "The members of a basis by increasing leading term, as the columns of a matrix."),
    method("getChangeMatrix", "GroebnerBasis", |call| {
        let basis = basis(call.argument()?)?;
        let module = basis.of.module();
        Ok(Map::into_module(module.cover(), module.cofactors(basis.members.matrix())).into())
    })
    .doc("getChangeMatrix G", "A matrix C with (gens I)*C == gens G, for G = gb I.")
    .example("QQ[x]; getChangeMatrix gb ideal(x + 1, x)", "matrix {{1}, {-1}}"),
    method("syz", "GroebnerBasis", |call| Ok(basis(call.argument()?)?.of.module().presentation().into()))
        .doc("syz G", "The syzygies of the generators that G came from."),
    method("mingens", "GroebnerBasis", |call| Ok(basis(call.argument()?)?.of.module().fewest_generators().into()))
        .doc("mingens G", "The mingens of what G came from."),
    method("leadTerm", "Ideal|GroebnerBasis|Matrix|Vector", |call| {
        let argument = call.argument()?;
        let map = members_or_columns(call, argument)?;
        let leads = match map.matrix().row_count() {
            1 => map.matrix().map(map.ring(), |entry| entry.as_polynomial().map_or(entry.clone(), |entry| entry.lead_term().into())),
            _ => map.target().cover().leading_terms(map.matrix()),
        };
        Ok(super::matrix_parts::like(argument, map.with_columns(leads)))
    })
    .doc("leadTerm I", "The leading terms of the Gröbner basis of I, or of the columns of a matrix."),
    method("leadTerm", "ZZ, Ideal", |call| {
        let [blocks, ideal] = call.arguments()?;
        call.call("leadTerm", &[blocks.into(), members_or_columns(call, ideal)?.into()])
    })
    .doc("leadTerm(n, I)", "The initial forms of the Gröbner basis, by the first n blocks of the order."),
    method("selectInSubring", "ZZ, Matrix", select_in_subring)
        .doc("selectInSubring(n, M)", "The columns free of the variables that the first n blocks of the order compare.")
        .example("QQ[t,x, MonomialOrder => Eliminate 1]; selectInSubring(1, matrix {{x, t}})", "matrix {{x}}"),
    method("target", "GroebnerBasis", |call| Ok(basis(call.argument()?)?.members.target().clone().into()))
        .doc("target G", "The free module in which the members of a basis lie."),
];

/// What a basis is the basis of.
#[derive(Clone)]
pub(super) enum Span {
    Ideal(Ideal),
    Module(Module),
}

pub(super) struct GroebnerBasis {
    of: Span,
    pub members: Map,
}

impl Span {
    pub(super) fn of(call: &Call, argument: Argument) -> Outcome<Span> {
        if let Some(basis) = argument.downcast::<GroebnerBasis>() {
            return Ok(basis.of.clone());
        }
        if let Some(ideal) = argument.downcast().and_then(IdealValue::polynomial) {
            return Ok(Span::Ideal(ideal.clone()));
        }
        let module = call.module(argument)?;
        let is_ideal = module.ambient_degrees().len() == 1 && module.given_relations().is_none();
        let row =
            is_ideal.then(|| call.ideal_of(module.ring(), module.generators().entries().to_vec()));
        Ok(row.and_then(|row| row.polynomial().cloned()).map_or(Span::Module(module), Span::Ideal))
    }

    pub(super) fn module(&self) -> Module {
        match self {
            Span::Ideal(ideal) => IdealValue::from(ideal.clone()).module(),
            Span::Module(module) => module.clone(),
        }
    }
}

fn basis<'a>(argument: Argument<'a>) -> Outcome<&'a GroebnerBasis> {
    argument.object(&GROEBNER_BASIS)
}

fn row(ring: &PolynomialRing, members: Vec<Polynomial>) -> Map {
    Matrix::from_row(&ring.clone().into(), members).into()
}

fn compute(call: &Call) -> Outcome<GroebnerBasis> {
    let ideal = match Span::of(call, call.argument()?)? {
        Span::Ideal(ideal) => ideal,
        Span::Module(module) => {
            let members = Map::into_module(module.ambient(), module.groebner_basis());
            return Ok(GroebnerBasis { of: Span::Module(module), members });
        }
    };
    let named = call.option("Strategy").filter(|setting| setting.as_name().is_some());
    let strategy = named.map(|setting| setting.choice(STRATEGIES)).transpose()?.flatten();
    ideal
        .compute_basis(Options { strategy, certify: call.flag("Certify", false)? })
        .map_err(|reason| call.error(reason))?;
    let mut members = ideal.basis();
    let Some(limit) = call
        .option("DegreeLimit")
        .filter(|limit| limit.as_list().is_none_or(|list| !list.is_empty()))
    else {
        return Ok(GroebnerBasis { members: row(ideal.ring(), members), of: Span::Ideal(ideal) });
    };
    let heft = ideal.ring().grading().heft().map_or(vec![1], |(heft, _)| heft);
    let limit = grading::dot(&limit.smalls()?, &heft);
    members.retain(|member| {
        member.multidegree().is_some_and(|degree| grading::dot(&degree, &heft) <= limit)
    });
    Ok(assumed(ideal.ring(), members))
}

fn assumed(ring: &PolynomialRing, members: Vec<Polynomial>) -> GroebnerBasis {
    GroebnerBasis {
        members: row(ring, members.clone()),
        of: Span::Ideal(Ideal::assume_basis(ring, members)),
    }
}

fn force(call: &Call) -> Outcome {
    let Span::Ideal(ideal) = Span::of(call, call.argument()?)? else {
        return compute(call).map(Value::object);
    };
    let mut members: Vec<Polynomial> =
        ideal.generators().iter().filter(|member| !member.is_zero()).cloned().collect();
    members.sort_by(Polynomial::compare);
    let mut leads = Divisors::default();
    members.retain(|member| {
        let flat = member.flatten();
        let is_needed = leads.dividing(flat.lead_monomial()).next().is_none();
        leads.push(flat);
        is_needed
    });
    Ok(Value::object(assumed(ideal.ring(), members)))
}

fn restore(call: &Call) -> Outcome {
    let [given, members] = call.arguments()?;
    let ideal = call.ideal(given)?;
    let members = members.items()?.map(|member| call.polynomial_in(member, ideal.ring()));
    if !ideal.ring().relations().is_empty() {
        return Err(given.error("expected an ideal of a ring without relations"));
    }
    ideal.restore_basis(&members.collect::<Outcome<Vec<_>>>()?);
    Ok(given.into())
}

/// The members of a basis or of an ideal's basis, or else the columns of a matrix.
fn members_or_columns(call: &Call, argument: Argument) -> Outcome<Map> {
    match argument.downcast::<GroebnerBasis>() {
        Some(basis) => Ok(basis.members.clone()),
        None if argument.is(&IDEAL) => {
            argument.with(&call.call("groebnerBasis", &[argument.into()])?).map()
        }
        None => argument.map(),
    }
}

fn select_in_subring(call: &Call) -> Outcome {
    let [blocks, matrix] = call.arguments()?;
    let (blocks, map) = (blocks.count()?, matrix.map()?);
    let is_inside = |entry: &Element| {
        entry.as_polynomial().filter(|entry| !entry.is_zero()).is_none_or(|entry| {
            let ring = entry.ring();
            ring.order().ties_in_blocks(
                blocks,
                entry.lead_monomial(),
                &vec![0; ring.variable_count()],
            )
        })
    };
    let columns = (0..map.matrix().column_count())
        .filter(|&column| map.matrix().column(column).all(is_inside));
    Ok(map.submatrix(None, Some(&columns.collect::<Vec<_>>())).into())
}

impl Object for GroebnerBasis {
    fn class(&self) -> &'static Class {
        &GROEBNER_BASIS
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        out.joined("forceGB ", &[self.members.clone().into()], "", "")
    }

    fn display(&self, out: &mut Printer) -> Outcome<()> {
        out.joined("gb ", &[self.members.clone().into()], "", "")
    }

    fn tex(&self, out: &mut Printer) -> Outcome<()> {
        self.members.tex(out)
    }
}
