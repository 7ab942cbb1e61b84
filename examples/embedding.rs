//! Uses the language from Rust: `cargo run --example embedding`.

use std::time::Duration;

fn main() -> Result<(), alg::Error> {
    let mut session = alg::Session::new();
    session.set_time_limit(Some(Duration::from_secs(60)));
    session.run("R = QQ[t, x, y]")?;
    for (a, b) in [(2, 3), (3, 4), (2, 5)] {
        let output =
            session.run(&format!("first (eliminate({{t}}, ideal(x - t^{a}, y - t^{b})))_*"))?;
        println!("(t^{a}, t^{b}) lies on {}", output.value.unwrap_or_default());
    }
    if let Err(error) = session.run("3x + 1") {
        println!("{}", error.report);
    }
    Ok(())
}
