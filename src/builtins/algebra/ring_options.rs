//! The options between a ring's brackets: degrees and monomial orders.

use crate::builtins::prelude::*;
use crate::poly::grading::{self, Degree, MAX_DEGREE};
use crate::poly::{Comparison, MonomialOrder, Position};

static ELIMINATE: Class = Class::new("Eliminate", "an elimination order", &class::BASIC_LIST);

pub const KEYS: &[&str] = &[
    "MonomialOrder",
    "Degrees",
    "Weights",
    "Variables",
    "VariableBaseName",
    "MonomialSize",
    "Heft",
    "DegreeRank",
    "Global",
];

pub static BUILTINS: &[Builtin] = &[
    symbol("MonomialOrder").help(
        "A ring's order: Lex, GLex, GRevLex (the default), Eliminate n, or a list of blocks such as \
         {2, 3}, {Lex => 2, GRevLex => 3} or {Weights => {1, 5}, Lex}.",
    ),
    symbol("Lex").help("The lexicographic order."),
    symbol("GLex").help("The order by total degree, then lexicographic."),
    symbol("GRevLex").help("The order by degree, then reverse lexicographic."),
    symbol("RevLex").help("The reverse lexicographic order, which must follow positive Weights."),
    symbol("Position").help("Position => Up or Down, among the blocks of an order, says when and how the rows of a module compare."),
    symbol("Weights").help("Weights of the variables, by which an order compares monomials first."),
    symbol("Degrees").help("The degrees of a ring's variables: integers, or lists of them."),
    symbol("Variables").help("How many variables a ring has, or which variables a function considers."),
    symbol("MonomialSize").help("A ring option that is accepted and has no effect."),
    method("Eliminate", "ZZ", |call| {
        Ok(Value::list_of(&ELIMINATE, vec![call.argument()?.count()?.into()]))
    })
    .doc("Eliminate n", "The order by total degree in the first n variables, then GRevLex.")
    .example("QQ[t,x, MonomialOrder => Eliminate 1]; x^5 + t", "t+x^5"),
    method("ProductOrder", "List", |call| Ok(call.argument()?.into()))
        .doc("ProductOrder {m, n}", "Blocks of m and n variables, each in GRevLex.")
        .example("QQ[t,x, MonomialOrder => ProductOrder {1, 1}]; x^5 + t", "t+x^5"),
];

/// The settings given to a ring, each with its key.
pub struct RingOptions<'a>(Vec<(&'a str, Argument<'a>)>);

impl<'a> RingOptions<'a> {
    /// Reads items of the form `key => setting`.
    pub fn read(items: &[Argument<'a>]) -> Outcome<RingOptions<'a>> {
        let setting = |item: &Argument<'a>| {
            let (key, setting) =
                item.value.as_option().ok_or_else(|| item.expected("an option"))?;
            match key.as_name().unwrap_or_default() {
                key if KEYS.contains(&key) => Ok((key, item.with(setting))),
                key @ ("SkewCommutative" | "WeylAlgebra" | "Inverses" | "Local") => Err(item
                    .error(format!("`{key}` is not supported in alg"))
                    .note("rings are commutative, with a global monomial order")),
                key => Err(item
                    .error(format!("`{key}` is not an option of a ring"))
                    .note(format!("the options are {}", KEYS[..4].join(", ")))),
            }
        };
        items.iter().map(setting).collect::<Outcome<_>>().map(RingOptions)
    }

    /// The options of a call such as `newRing`.
    pub fn of_call(call: &Call<'a>) -> RingOptions<'a> {
        RingOptions(KEYS.iter().filter_map(|&key| Some((key, call.option(key)?))).collect())
    }

    pub fn get(&self, key: &str) -> Option<Argument<'a>> {
        self.0.iter().rfind(|setting| setting.0 == key).map(|setting| setting.1)
    }

    /// The degrees of `count` variables, if they are given.
    pub fn degrees(&self, count: usize) -> Outcome<Option<Vec<Degree>>> {
        let Some(setting) = self.get("Degrees") else {
            let Some(rank) = self.get("DegreeRank").map(Argument::count).transpose()? else {
                return Ok(None);
            };
            crate::poly::Matrix::check_shape(count, rank);
            let degree = |variable: usize| {
                (0..rank).map(|part| i64::from(part == variable.min(rank - 1))).collect()
            };
            return Ok(Some((0..count).map(degree).collect()));
        };
        let degrees = setting.spliced().into_iter().map(weights).collect::<Outcome<Vec<_>>>()?;
        if degrees.len() != count {
            let found = degrees.len();
            return Err(setting
                .error(format!("expected {count} degrees, one for each variable, found {found}")));
        }
        if degrees.iter().any(|degree| degree.len() != degrees[0].len()) {
            return Err(setting.error("the degrees have different lengths"));
        }
        Ok(Some(degrees))
    }

    /// The order on variables of these degrees.
    pub fn order(&self, degrees: &[Degree]) -> Outcome<MonomialOrder> {
        let mut blocks = Blocks {
            grading: grading::order_weights(degrees),
            start: 0,
            comparisons: Vec::new(),
            position: None,
        };
        let (first, order) = (self.get("Weights"), self.get("MonomialOrder"));
        if let Some(first) = first {
            blocks.add("Weights", first)?;
        }
        for item in order.iter().flat_map(|order| order.spliced()) {
            blocks.add_item(item)?;
        }
        blocks.reverse_lexicographic(blocks.grading[blocks.start..].to_vec());
        if degrees.is_empty() {
            return Ok(MonomialOrder::grevlex(0));
        }
        let built = blocks.position.into_iter().fold(
            MonomialOrder::new(degrees.len(), blocks.comparisons),
            MonomialOrder::with_position,
        );
        match order.or(first) {
            Some(setting) if !built.is_global() => Err(setting
                .error("in this order some variable is smaller than 1")
                .note("local orders are not supported in alg")),
            _ => Ok(built),
        }
    }
}

fn weights(setting: Argument) -> Outcome<Vec<i64>> {
    let weights = setting.smalls()?;
    if weights.iter().any(|weight| weight.unsigned_abs() > MAX_DEGREE as u64) {
        return Err(
            setting.error(format!("a degree or weight may be at most {MAX_DEGREE} in size"))
        );
    }
    Ok(weights)
}

/// An order in the making. The variables before `start` belong to finished blocks.
struct Blocks {
    grading: Vec<i64>,
    start: usize,
    comparisons: Vec<Comparison>,
    position: Option<Position>,
}

impl Blocks {
    fn add_item(&mut self, item: Argument) -> Outcome<()> {
        let rest = Value::from(self.grading.len() - self.start);
        match item.value {
            Value::Small(_) => self.add("GRevLex", item),
            Value::List(list) if item.is(&ELIMINATE) => {
                self.add("Eliminate", item.with(&list.items[0]))
            }
            _ if let Some((key, setting)) = item.value.as_option() => {
                self.add(key.as_name().unwrap_or_default(), item.with(setting))
            }
            _ if let Some(name) = item.value.as_name() => self.add(name, item.with(&rest)),
            _ => Err(item.expected("a monomial order such as Lex, GRevLex or Eliminate 1")),
        }
    }

    fn add(&mut self, key: &str, setting: Argument) -> Outcome<()> {
        let (start, rest) = (self.start, self.grading.len() - self.start);
        let fitting = |size: usize| {
            let fault = || {
                setting.error(format!("the order wants {size} more variables, but {rest} are left"))
            };
            (size <= rest).then_some(start..start + size).ok_or_else(fault)
        };
        match key {
            "MonomialSize" => {}
            "Position" => {
                let is_down = setting.choice(&[("Up", false), ("Down", true)])?;
                self.position = Some(Position { after: self.comparisons.len(), is_down });
            }
            "Weights" => {
                let weights = weights(setting)?;
                fitting(weights.len())?;
                self.comparisons.push(Comparison::weights(start, &weights));
            }
            "GRevLex" if setting.as_list().is_some() => {
                let weights = weights(setting)?;
                fitting(weights.len())?;
                self.reverse_lexicographic(weights);
            }
            "GRevLex" => {
                self.reverse_lexicographic(self.grading[fitting(setting.count()?)?].to_vec())
            }
            "Eliminate" => self.comparisons.push(Comparison::Degree(fitting(setting.count()?)?)),
            "Lex" | "GLex" | "RevLex" => {
                let range = fitting(setting.count()?)?;
                self.start = range.end;
                self.comparisons.extend((key == "GLex").then(|| Comparison::Degree(range.clone())));
                let kind = if key == "RevLex" { Comparison::ReverseLex } else { Comparison::Lex };
                self.comparisons.push(kind(range));
            }
            _ => {
                let failure = setting.error(format!("`{key}` is not a monomial order"));
                return Err(
                    failure.note("the orders are Lex, GLex, GRevLex, Eliminate n and Weights => w")
                );
            }
        }
        Ok(())
    }

    fn reverse_lexicographic(&mut self, weights: Vec<i64>) {
        let range = self.start..self.start + weights.len();
        if !range.is_empty() {
            self.start = range.end;
            self.comparisons.extend([
                Comparison::weights(range.start, &weights),
                Comparison::ReverseLex(range),
            ]);
        }
    }
}
