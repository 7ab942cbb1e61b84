//! Divisibility, primes, counting and bits.

use crate::builtins::prelude::*;
use crate::number::{Integer, Rational, theory};

pub static BUILTINS: &[Builtin] = &[
    method("even", "ZZ", |call| Ok((call.argument()?.integer()?.residue(2) == 0).into()))
        .doc("even n", "Whether the integer is even.")
        .example("even 10", "true"),
    method("odd", "ZZ", |call| Ok((call.argument()?.integer()?.residue(2) == 1).into()))
        .doc("odd n", "Whether the integer is odd.")
        .example("odd 10", "false"),
    method("numerator", "ZZ|QQ", |call| Ok(call.argument()?.rational()?.into_raw().0.into()))
        .doc("numerator x", "The numerator in lowest terms.")
        .example("numerator(-14/21)", "-2"),
    method("denominator", "ZZ|QQ", |call| Ok(call.argument()?.rational()?.into_raw().1.into()))
        .doc("denominator x", "The denominator in lowest terms, which is positive.")
        .example("denominator(-14/21)", "3"),
    method("gcd", "ZZ|QQ, ZZ|QQ", |call| on_fractions(call, Integer::gcd, Integer::lcm))
        .doc("gcd(m, n)", "The greatest common divisor, which is not negative.")
        .example("gcd(84, 126)", "42"),
    method("gcd", "VisibleList", |call| fold(call, "gcd", 0)).doc("gcd L", "The greatest common divisor of all the items."),
    method("lcm", "ZZ|QQ, ZZ|QQ", |call| on_fractions(call, Integer::lcm, Integer::gcd))
        .doc("lcm(m, n)", "The least common multiple, which is not negative.")
        .example("lcm(4, 6, 10)", "60"),
    method("lcm", "VisibleList", |call| fold(call, "lcm", 1)).doc("lcm L", "The least common multiple of all the items."),
    method("gcdCoefficients", "ZZ, ZZ", gcd_coefficients)
        .doc("gcdCoefficients(m, n)", "The list {g, s, t} in which g is the gcd and equals s*m + t*n.")
        .example("gcdCoefficients(240, 46)", "{2, -9, 47}"),
    method("powermod", "ZZ, ZZ, ZZ", power_modulo)
        .doc("powermod(a, e, m)", "The remainder of a^e on division by m, found without computing a^e.")
        .example("powermod(7, 10^20, 1009)", "227"),
    method("isPrime", "ZZ", |call| Ok(theory::is_prime(&call.argument()?.integer()?).into()))
        .doc("isPrime n", "Whether n is prime. Above 2^62, true is wrong with probability below 2^-48.")
        .example("isPrime(2^61 - 1)", "true"),
    alias("isPseudoprime", "isPrime"),
    method("nextPrime", "Number", |call| Ok(theory::next_prime(&super::reals::ceiling(call.argument()?)?).into()))
        .doc("nextPrime n", "The least prime that is at least n.")
        .example("nextPrime 90", "97"),
    method("factor", "ZZ", |call| Ok(factorization(&call.argument()?.integer()?)))
        .doc("factor n", "The factorization into primes: a list of powers, with the prime as #0 and its exponent as #1.")
        .example("factor 360", "2^3*3^2*5"),
    method("factor", "QQ", factor_fraction).doc("factor(m/n)", "The factorizations of the numerator and the denominator."),
    method("!", "Number", factorial).doc("n!", "The factorial; for other numbers than integers, Gamma(n + 1).").example("5!", "120"),
    method("binomial", "ZZ, ZZ", binomial)
        .doc("binomial(n, k)", "The number of ways to choose k things from n.")
        .example("binomial(5, 2)", "10"),
    method("binomial", "Number|RingElement, ZZ", general_binomial).doc("binomial(x, k)", "x*(x-1)*...*(x-k+1)/k!."),
    method("binomial", "Number, QQ|RR", real_binomial).doc("binomial(x, y)", "x!/(y!*(x-y)!), by the gamma function."),
    method("&", "ZZ, ZZ", |call| bitwise(call, |a, b| a & b)).doc("m & n", "The bits set in both.").example("12 & 10", "8"),
    method("|", "ZZ, ZZ", |call| bitwise(call, |a, b| a | b)).doc("m | n", "The bits set in either.").example("12 | 10", "14"),
    method("^^", "ZZ, ZZ", |call| bitwise(call, |a, b| a ^ b)).doc("m ^^ n", "The bits set in just one.").example("12 ^^ 10", "6"),
    method("xor", "Boolean, Boolean", |call| Ok((call.values[0] != call.values[1]).into()))
        .doc("p xor q", "Whether exactly one of the two holds.")
        .example("true xor true", "false"),
    method("<<", "ZZ|RR|CC, ZZ", |call| shift(call, false)).doc("x << n", "x times 2^n.").example("1 << 10", "1024"),
    method(">>", "ZZ|RR|CC, ZZ", |call| shift(call, true))
        .doc("x >> n", "x divided by 2^n; for an integer, rounded towards zero.")
        .example("1000 >> 3", "125"),
];

type Binary = fn(&Integer, &Integer) -> Integer;

fn on_fractions(call: &Call, above: Binary, below: Binary) -> Outcome {
    let [left, right] = call.arguments()?;
    if let (Some(left), Some(right)) = (left.as_integer(), right.as_integer()) {
        return Ok(above(&left, &right).into());
    }
    let (left, right) = (left.rational()?, right.rational()?);
    Ok(Rational::new(above(left.numer(), right.numer()), below(left.denom(), right.denom())).into())
}

fn fold(call: &Call, name: &str, neutral: i64) -> Outcome {
    let items = call.argument()?.list()?;
    if call.argument()?.as_sequence().is_some() && items.len() == 2 {
        return Err(call.decline());
    }
    let first = items.first().cloned().unwrap_or(neutral.into());
    let rest = if items.len() > 1 { &items[1..] } else { items };
    rest.iter().try_fold(first, |so_far, item| call.call(name, &[so_far, item.clone()]))
}

fn gcd_coefficients(call: &Call) -> Outcome {
    let [left, right] = call.arguments()?;
    let (gcd, s, t) = theory::bezout(&left.integer()?, &right.integer()?);
    Ok(Value::list([gcd, s, t]))
}

fn power_modulo(call: &Call) -> Outcome {
    let [base, exponent, modulus] = call.arguments()?;
    let (mut number, exponent, size) =
        (base.integer()?, exponent.integer()?, modulus.integer()?.abs());
    if size.is_zero() {
        return Err(modulus.error("the modulus is zero"));
    }
    if exponent.is_negative() {
        number = number
            .inverse_mod(&size)
            .ok_or_else(|| base.error(format!("this has no inverse modulo {size}")))?;
    }
    Ok(number.pow_mod(&exponent.abs(), &size).into())
}

fn factorization(number: &Integer) -> Value {
    let unit =
        (number.is_negative() || number.is_zero()).then(|| (num_traits::Signed::signum(number), 1));
    let primes = if number.is_zero() { Vec::new() } else { theory::factor(number) };
    let power = |(base, exponent): (Integer, u64)| {
        Value::list_of(&class::POWER, vec![base.into(), exponent.into()])
    };
    Value::list_of(&class::PRODUCT, unit.into_iter().chain(primes).map(power).collect())
}

fn factor_fraction(call: &Call) -> Outcome {
    let fraction = call.argument()?.rational()?;
    Ok(Value::list_of(
        &class::DIVIDE,
        vec![factorization(fraction.numer()), factorization(fraction.denom())],
    ))
}

fn factorial(call: &Call) -> Outcome {
    let number = call.argument()?;
    if number.is(&class::ZZ) {
        return Ok(theory::factorial(number.count()? as u64).into());
    }
    call.call("Gamma", &[call.binary(Operator::Plus, &number, &Value::Small(1))?])
}

fn binomial(call: &Call) -> Outcome {
    let [total, chosen] = call.arguments()?;
    Ok(theory::binomial(&total.integer()?, &chosen.integer()?).into())
}

fn general_binomial(call: &Call) -> Outcome {
    let [total, chosen] = call.arguments()?;
    let count = chosen.small()?;
    let divisor = theory::factorial(count.max(0) as u64);
    let first = call.binary(
        Operator::Times,
        &call.binary(Operator::Power, &total, &0.into())?,
        &i64::from(count >= 0).into(),
    )?;
    let product = (0..count).try_fold(first, |product, step| {
        call.binary(Operator::Times, &product, &call.binary(Operator::Minus, &total, &step.into())?)
    });
    call.binary(Operator::Divide, &product?, &divisor.into())
}

fn real_binomial(call: &Call) -> Outcome {
    let factorial =
        |number: &Value| call.operate(Operator::Factorial, std::slice::from_ref(number));
    let rest = call.operate(Operator::Minus, call.values)?;
    let below = call.binary(Operator::Times, &factorial(&call.values[1])?, &factorial(&rest)?)?;
    call.binary(Operator::Divide, &factorial(&call.values[0])?, &below)
}

fn bitwise(call: &Call, operation: Binary) -> Outcome {
    let [left, right] = call.arguments()?;
    Ok(operation(&left.integer()?, &right.integer()?).into())
}

fn shift(call: &Call, rightwards: bool) -> Outcome {
    let [number, places] = call.arguments()?;
    let (down, distance) = ((places.small()? < 0) != rightwards, places.small()?.unsigned_abs());
    match number.as_integer() {
        Some(integer) => Ok(match down {
            true if integer.is_negative() => -(-integer >> distance),
            true => integer >> distance,
            false => integer << distance,
        }
        .into()),
        None => call.binary(
            if down { Operator::Divide } else { Operator::Times },
            &number,
            &(Integer::ONE << distance).into(),
        ),
    }
}
