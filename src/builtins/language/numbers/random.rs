//! Seeded random numbers and shuffles.

use std::hash::{Hash, Hasher};

use num_complex::Complex64;

use crate::builtins::prelude::*;
use crate::control::Random;
use crate::number::{Integer, Rational};

const DEFAULT_HEIGHT: i64 = 10;

pub static BUILTINS: &[Builtin] = &[
    method("random", "ZZ, ZZ?", integer)
        .doc("random n, random(a, b)", "A random integer from 0 to n - 1, or from a to b.")
        .example("member(random(1, 3), {1, 2, 3})", "true"),
    method("random", "RR, RR?", real).doc("random x, random(x, y)", "A random real number between 0 and x, or x and y."),
    method("random", "List", shuffle).doc("random L", "The items in a random order."),
    method("random", "Ring", number)
        .options(&["Height"])
        .doc("random QQ", "A random member of ZZ, QQ, RR or CC. Height bounds an integer, or both parts of a fraction."),
    symbol("Height").help("An option of random."),
    method("setRandomSeed", "ZZ|String?", set_seed)
        .doc("setRandomSeed n", "Starts the random numbers again from this seed.")
        .example("setRandomSeed 1; a = random 1000; setRandomSeed 1; a == random 1000", "true"),
];

fn integer(call: &Call) -> Outcome {
    let first = call.argument()?.integer()?;
    let (low, count) = match call.get(1) {
        Some(last) => (first.clone(), last.integer()? - first + Integer::ONE),
        None => (Integer::ZERO, first),
    };
    if count <= Integer::ZERO {
        return Err(call.error("there is no integer in this range"));
    }
    Ok((low + call.random(|random| Integer::random_below(&count, random))).into())
}

fn real(call: &Call) -> Outcome {
    let first = call.argument()?.real()?;
    let (low, high) =
        call.get(1).map_or(Ok((0.0, first)), |last| last.real().map(|last| (first, last)))?;
    Ok((low + (high - low) * call.random(Random::real)).into())
}

fn shuffle(call: &Call) -> Outcome {
    let mut items = call.argument()?.list()?.to_vec();
    for last in (1..items.len()).rev() {
        items.swap(last, call.random(|random| random.below(last as u64 + 1)) as usize);
    }
    Ok(items.into())
}

fn number(call: &Call) -> Outcome {
    let Type::Native(numbers) = call.argument()?.type_()? else { return Err(call.decline()) };
    let height = call.option("Height").map_or(Ok(DEFAULT_HEIGHT.into()), Argument::integer)?;
    if height <= Integer::ZERO {
        return Err(call.error("expected a positive Height"));
    }
    let below = || call.random(|random| Integer::random_below(&height, random));
    Ok(match numbers.name {
        "ZZ" => below().into(),
        "QQ" => Rational::new(below() + Integer::ONE, below() + Integer::ONE).into(),
        "RR" => call.random(Random::real).into(),
        _ => Complex64::new(call.random(Random::real), call.random(Random::real)).into(),
    })
}

fn set_seed(call: &Call) -> Outcome {
    call.reseed(match call.values.first() {
        None => 0,
        Some(Value::Small(seed)) => *seed as u64,
        Some(other) => {
            let mut hasher = Random::new(0);
            other.hash(&mut hasher);
            hasher.finish()
        }
    });
    Ok(Value::Null)
}
