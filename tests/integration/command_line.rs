//! Scripts, `-e`, `--echo`, piped input, limits and exit statuses.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::support::{alg, converse, finish, run};

fn piped(input: &str) -> (i32, String) {
    converse(alg(&[]), input.as_bytes())
}

#[test]
fn code_shows_its_last_value_unless_it_is_silenced() {
    assert_eq!(run(&["-e", "print 1; 2 + 3"]).output, "1\n5\n");
    assert_eq!(run(&["-e", "a = 2", "-e", "a * 3"]).output, "6\n");
    assert_eq!(run(&["-e", "2 + 3;"]).output, "");
}

#[test]
fn a_script_prints_only_what_it_asks_to_and_sees_its_arguments() {
    let script = b"1 + 1\nprint scriptCommandLine\n";
    let expected = (0, "{-, learn, --seed}\n".to_string());
    assert_eq!(converse(alg(&["--script", "-", "learn", "--seed"]), script), expected);
}

#[test]
fn statements_run_up_to_a_syntax_error() {
    let run = run(&["-e", "print 1\nprint(2 +)\nprint 3"]);
    assert_eq!((run.status, run.output.as_str()), (1, "1\n"));
    assert!(run.errors.contains("-e:2:"), "{}", run.errors);
}

#[test]
fn wrong_usage_has_status_two() {
    let missing = run(&["missing.alg"]);
    assert_eq!(missing.status, 2);
    assert!(missing.errors.starts_with("error: cannot read missing.alg"), "{}", missing.errors);
    for arguments in [&["--threads", "0"][..], &["--time-limit", "nan"], &["--script"], &["-x"]] {
        assert_eq!(run(arguments).status, 2, "{arguments:?}");
    }
}

#[test]
fn the_time_limit_ends_a_script_and_cannot_be_caught() {
    let run = run(&["--time-limit", "0.2", "-e", "print 1; try (while true do 1) else print 2"]);
    assert_eq!((run.status, run.output.as_str()), (1, "1\n"));
    assert!(run.errors.contains("the time limit of 0.2 s was reached"), "{}", run.errors);
}

#[test]
fn the_memory_limit_ends_a_script() {
    let run = run(&["--memory-limit", "60", "-e", "L = {}; while true do L = {L, 1, 2, 3}"]);
    assert_eq!(run.status, 1);
    assert!(run.errors.contains("the memory limit of 60 MB was reached"), "{}", run.errors);
}

#[test]
fn piped_input_gives_a_transcript() {
    let (status, screen) = piped("-- halves\n1/2\n\na = 3; a * oo\nL = {o1,\n  ooo};\nend\n5\n");
    let expected = "-- halves\ni1 : 1/2\no1 = 1/2\no1 : QQ\n\ni2 : a = 3; a * oo\no3 = 9\n\n\
                    i4 : L = {o1,\n       ooo};\n";
    assert_eq!((status, screen.as_str()), (0, expected));
}

#[test]
fn a_transcript_goes_on_after_errors() {
    let (status, screen) = piped("1/0\n(1 +)\n2 + 2\n{3,");
    assert_eq!(status, 1);
    for part in ["stdin:1:", "stdin:2:", "i3 : 2 + 2\no3 = 4\n", "stdin:4:"] {
        assert!(screen.contains(part), "{part} is not in {screen}");
    }
}

#[test]
fn piped_input_is_answered_as_it_arrives() {
    let mut command = alg(&[]);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut keyboard = child.stdin.take().unwrap();
    let mut screen = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    write!(keyboard, "1 + 1\n(2 +\n").unwrap();
    assert!(screen.any(|line| line == "o1 = 2"));
    write!(keyboard, "3)\n1/0\n").unwrap();
    assert!(screen.any(|line| line == "o2 = 5"));
    drop(keyboard);
    let errors = String::from_utf8(child.wait_with_output().unwrap().stderr).unwrap();
    assert!(errors.contains("stdin:4:"), "{errors}");
}

#[test]
fn piped_input_may_come_from_windows() {
    let text = "\u{feff}1 + 1\r\n2 + 2\r\n";
    let wide: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in [text.as_bytes(), &wide] {
        assert_eq!(converse(alg(&[]), input), piped("1 + 1\n2 + 2\n"));
    }
}

#[test]
fn the_prompt_follows_a_program_with_its_variables() {
    let (status, screen) = converse(alg(&["-i", "-e", "a := 6; b = 7;"]), b"a * b\n");
    assert_eq!((status, screen.as_str()), (0, "i1 : a * b\no1 = 42\n"));
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut command = alg(&["-e", "while true do print 1"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let result = child.wait_with_output().unwrap();
    assert_eq!((result.status.code(), result.stderr), (Some(0), Vec::new()));
}

#[cfg(target_os = "linux")]
#[test]
fn output_that_cannot_be_written_is_an_error() {
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let run = finish(alg(&["-e", "print 1"]).stdout(full));
    assert_eq!(run.status, 1);
    assert!(run.errors.contains("cannot write the output"), "{}", run.errors);
}

#[cfg(unix)]
#[test]
fn an_interrupted_script_has_shown_its_output_and_has_status_130() {
    let mut command = alg(&["-e", "print 1; while true do 1"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut screen = BufReader::new(child.stdout.take().unwrap()).lines();
    assert_eq!(screen.next().unwrap().unwrap(), "1");
    let signal = format!("kill -INT {}", child.id());
    assert_eq!(finish(std::process::Command::new("sh").args(["-c", &signal])).status, 0);
    let result = child.wait_with_output().unwrap();
    assert_eq!(result.status.code(), Some(130));
    assert!(String::from_utf8_lossy(&result.stderr).contains("interrupted"));
}

#[test]
fn colour_is_used_only_when_asked_for_off_a_terminal() {
    assert!(!run(&["-e", "1/0"]).errors.contains('\x1b'));
    assert!(run(&["--color", "always", "-e", "1/0"]).errors.contains('\x1b'));
}

#[test]
fn a_diagnostic_in_a_very_long_line_is_short_and_has_the_true_column() {
    let code = format!("-- \u{c}é\n{}1/0{}", "1 + ".repeat(1000), " + 1".repeat(1000));
    let errors = run(&["-e", &code]).errors;
    assert!(
        errors.len() < 1000 && errors.contains("-e:2:4001") && errors.contains(" 2 │"),
        "{errors}"
    );
}

#[test]
fn a_diagnostic_lists_the_calls_that_led_to_it() {
    let errors = run(&["-e", "f = n -> 1/n\ng = n -> 1 + f n\ng 0"]).errors;
    assert!(
        errors.ends_with("  in `f`, called at -e:2:14\n  in `g`, called at -e:3:1\n"),
        "{errors}"
    );
}

#[test]
fn the_version_the_completions_and_the_man_page_are_printed() {
    assert_eq!(run(&["--version"]).output, format!("alg {}\n", env!("CARGO_PKG_VERSION")));
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(run(&["completions", shell]).output.contains("time-limit"), "{shell}");
    }
    let page = run(&["man"]).output;
    assert!(page.contains(".TH alg 1") && page.contains("gradescope"), "{page}");
}
