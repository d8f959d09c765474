//! The REPL, through a pseudo-terminal.

use std::path::Path;
use std::process::Command;

use rexpect::reader::Options;
use rexpect::session::{PtySession, spawn_with_options};

use crate::support::{PROGRAM, joined, pigeonhole};

/// The line editor turns on bracketed paste when it is ready for input.
const READY: &str = "\u{1b}[?2004h";

pub struct Terminal(PtySession);

impl Terminal {
    pub fn open(home: &Path, arguments: &[&str]) -> Self {
        Self::start(Command::new(PROGRAM), home, arguments)
    }

    /// In a window of 80 columns and so many rows.
    pub fn open_sized(home: &Path, arguments: &[&str], rows: usize) -> Self {
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("stty rows {rows} cols 80 && exec \"$0\" \"$@\""), PROGRAM]);
        Self::start(shell, home, arguments)
    }

    fn start(mut command: Command, home: &Path, arguments: &[&str]) -> Self {
        command.args(arguments).current_dir(home).env("HOME", home).env_remove("XDG_STATE_HOME");
        command.env("TERM", "xterm").env("NO_COLOR", "1");
        let mut terminal =
            Self(spawn_with_options(command, Options::new().timeout_ms(Some(60_000))).unwrap());
        terminal.0.exp_string(READY).unwrap();
        terminal
    }

    fn press(&mut self, keys: &str) {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
    }

    /// Presses keys, and gives all that is shown up to some text.
    pub fn until(&mut self, keys: &str, text: &str) -> String {
        self.press(keys);
        self.0.exp_string(text).unwrap()
    }

    /// Presses keys, and gives all that is shown up to the next prompt. Only its ASCII is legible.
    pub fn answer(&mut self, keys: &str) -> String {
        self.until(keys, READY)
    }

    #[track_caller]
    pub fn expect(&mut self, keys: &str, text: &str) {
        let shown = self.answer(keys);
        assert!(shown.contains(text), "{text:?} is not in {shown:?}");
    }

    fn leave(mut self) {
        self.press("\u{4}");
        self.0.exp_eof().unwrap();
    }
}

#[test]
fn typing_completing_and_pasting() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &["--ascii", "-i", "-e", "def early := p"]);
    terminal.expect("def rule := (ear\t \\and\t\rq)\r", "rule := early & q");
    terminal.expect(":ent\trule |= q\r", "Entailed");
    terminal.expect("p q\r", "error: ");
    terminal.expect("(p &\rdef z := q\r", "The rest was not run");
    terminal.expect("\u{1b}[200~def a := p |\n ~p\n:valid a\u{1b}[201~\r", "Valid: a is true");
    terminal.expect(":equiv\u{3}", "F, G");
    terminal.expect(&format!(":truth {}\r", joined(10, "|", |i| format!("p{i}"))), "960 more rows");
    assert!(!terminal.answer(":valid p\r").contains("\u{1b}[0m"), "NO_COLOR is set");
    terminal.leave();
}

#[test]
fn ctrl_c_stops_a_command_and_keeps_the_definitions() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal =
        Terminal::open(home.path(), &["-i", "-e", &format!("def hard := {}", pigeonhole(14))]);
    // The first statement's output shows that the editor has handed over.
    terminal.press("\u{1b}[200~def kept := p\n:sat hard\u{1b}[201~\r");
    terminal.0.exp_string("\u{1b}[?2004l").unwrap();
    terminal.0.exp_string("kept := p").unwrap();
    terminal.expect("\u{3}", "Interrupted");
    terminal.expect(":env\r", "2 definitions");
    terminal.leave();
}

#[test]
fn two_instances_share_the_history() {
    let home = tempfile::tempdir().unwrap();
    let [mut first, mut second] = [(); 2].map(|()| Terminal::open(home.path(), &[]));
    first.answer("def one := p\r");
    second.answer("def two := p\r");
    first.answer("def three := p\r");
    first.leave();
    second.leave();
    let mut third = Terminal::open(home.path(), &[]);
    third.answer("\u{10}\u{10}\r");
    third.answer("\u{12}one\r");
    third.expect(":env\r", "2 definitions");
    third.leave();
}

#[test]
fn enter_takes_a_step_and_the_prompt_shows_it() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &[]);
    terminal.expect(":step cnf!{p q, -p -q}\r", "DPLL is ready");
    terminal.expect("\r", "Step 1: ");
    terminal.expect(":valid p\r", "dpll 1> ");
    terminal.expect("\r", "Step 2: ");
    terminal.answer(":stop\r");
    assert!(!terminal.answer("\r").contains("dpll"));
    terminal.leave();
}

#[test]
fn a_damaged_or_unusable_history_is_left_as_it_is() {
    let home = tempfile::tempdir().unwrap();
    let folder = home.path().join(".local/state/calculemus");
    std::fs::create_dir_all(&folder).unwrap();
    let damaged = b"#V2\ndef kept := p\n\xff\xfe\x00\n";
    std::fs::write(folder.join("history"), damaged).unwrap();
    let mut terminal = Terminal::open(home.path(), &[]);
    terminal.expect(":valid p | ~p\r", "Valid");
    terminal.leave();
    assert!(std::fs::read(folder.join("history")).unwrap().starts_with(damaged));

    std::fs::remove_dir_all(&folder).unwrap();
    std::fs::write(&folder, "in the way").unwrap();
    let mut terminal = Terminal::open(home.path(), &[]);
    terminal.expect(":valid p | ~p\r", "Valid");
    terminal.leave();
    assert_eq!(std::fs::read_to_string(&folder).unwrap(), "in the way");
}

#[test]
fn up_brings_the_suggestion() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &[]);
    terminal.expect(":sat p ^ ~p\r", "try: ");
    terminal.expect("\u{1b}[A\r", "atisfiable");
    terminal.leave();
}

#[test]
fn edit_opens_a_definition_on_the_line() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &["--ascii", "-i", "-e", "def f := p & q"]);
    terminal.expect(":edit f\r", "Editing f");
    terminal.expect("\u{7f}r\r", "f := p & r");
    terminal.leave();
}
