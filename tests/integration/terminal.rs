//! The prompt, through a real pseudo-terminal.

use std::path::Path;

use rexpect::session::{PtySession, spawn_command};

use crate::support::BINARY;

struct Terminal(PtySession);

impl Terminal {
    fn open(home: &Path, arguments: &[&str]) -> Terminal {
        let mut command = std::process::Command::new(BINARY);
        command.args(arguments).env("ALG_HOME", home).env("TERM", "xterm").env("NO_COLOR", "1");
        Terminal(spawn_command(command, Some(60_000)).unwrap())
    }

    /// Waits for some text, and gives all that came before it.
    fn expect(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap()
    }

    fn press(&mut self, keys: &str) -> &mut Terminal {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
        self
    }

    /// Types at the next prompt, which starts by switching on bracketed paste.
    fn enter(&mut self, keys: &str) -> &mut Terminal {
        self.expect("\x1b[?2004h");
        self.press(keys)
    }
}

fn with_prompt(test: impl FnOnce(&mut Terminal)) {
    let home = tempfile::tempdir().unwrap();
    test(&mut Terminal::open(home.path(), &[]));
}

#[test]
fn input_continues_until_the_statement_is_complete() {
    with_prompt(|terminal| {
        terminal.enter("sum {1,\r2} +\r4\r").expect("o1 = 7");
        terminal.enter("oo / 2\r").expect("o2 = 7/2\r\no2 : QQ");
        terminal.enter("(1 +\r\r\r").expect("error");
        terminal.enter("\x04").0.exp_eof().unwrap();
    });
}

#[test]
fn a_paste_runs_each_statement_up_to_an_error() {
    with_prompt(|terminal| {
        terminal.enter("\x1b[200~a = 5\r\nb = (a +\n1)\n1/0\na = 0\x1b[201~\r").expect("o1 = 5");
        terminal.expect("o2 = 6");
        terminal.expect("i1:4:");
        terminal.enter("a\r").expect("o4 = 5");
    });
}

#[test]
fn tab_completes_built_ins_and_variables() {
    with_prompt(|terminal| {
        terminal.enter("longishName := 41;\r");
        terminal.enter("1 + longis\t\r").expect("o2 = 42");
        terminal.enter("binomi\t(5, 2)\r").expect("o3 = 10");
    });
}

#[test]
fn long_work_shows_progress_and_an_interrupt_keeps_the_variables() {
    with_prompt(|terminal| {
        terminal.enter("kept = 6 * 7; while true do 1\r").expect(" s ");
        terminal.press("\x03").expect("interrupted");
        terminal.enter("dropped\x03");
        terminal.enter("kept\r").expect("o3 = 42");
    });
}

#[test]
fn a_huge_value_is_shortened() {
    with_prompt(|terminal| {
        let shown = terminal.enter("10^20000\r").expect("`print o1` shows them all");
        assert!(shown.len() < 5_000);
    });
}

#[test]
fn history_lasts_and_can_be_searched() {
    let home = tempfile::tempdir().unwrap();
    let mut first = Terminal::open(home.path(), &[]);
    first.enter("111 * 3\r").enter("help\r").expect("help saturate");
    first.enter("help +\r").expect("x + y");
    first.enter("exit\r").0.exp_eof().unwrap();
    Terminal::open(home.path(), &[]).enter("\x12111\r").expect("o1 = 333");
}

#[test]
fn a_silent_script_suggests_echo() {
    let home = tempfile::tempdir().unwrap();
    let script = home.path().join("quiet.m2");
    std::fs::write(&script, "1 + 1").unwrap();
    let script = script.to_str().unwrap();
    Terminal::open(home.path(), &[script]).expect("alg --echo");
    assert_eq!(crate::support::run(&[script]).errors, "");
}
