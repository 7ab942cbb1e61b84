//! The public Rust interface.

use std::time::Duration;

use alg::Session;

#[test]
fn a_session_keeps_its_own_variables_through_errors_and_limits() {
    let mut session = Session::new();
    let output = session.run("a := 6; print a; a * 7").unwrap();
    assert_eq!((output.printed.as_str(), output.value.as_deref()), ("6\n", Some("42")));

    let error = session.run("print 1\r\n1/0").unwrap_err();
    assert_eq!((error.to_string().as_str(), error.printed.as_str()), ("division by zero", "1\n"));
    assert!(error.report.contains("program:2:1"), "{}", error.report);

    session.set_time_limit(Some(Duration::from_millis(50)));
    assert!(session.run("while true do 1").unwrap_err().message.contains("time limit"));
    session.set_time_limit(None);
    assert_eq!(session.run("a").unwrap().value.as_deref(), Some("6"));
    assert_eq!(Session::new().run("a").unwrap().value.as_deref(), Some("a"));
}
