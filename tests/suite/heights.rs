//! What has to fit one screen does, in a pseudo-terminal of 80 by 24.

use calculemus::Workbench;

use crate::repl::Terminal;
use crate::support::joined;

const ROWS: usize = 24;
const RANDOM: &str = "def f := :gen random 3 50 218";

/// Types a command, and checks that it, its answer and the next prompt are in view together.
#[track_caller]
fn screen(terminal: &mut Terminal, command: &str) -> String {
    let shown = terminal.answer(&format!("{command}\r"));
    let lines = shown.matches('\n').count() + 1;
    assert!(lines <= ROWS, "`{command}` takes {lines} lines:\n{shown}");
    shown
}

fn piped(script: &str) -> String {
    Workbench::new().run(script).unwrap().last().unwrap().to_string()
}

#[test]
fn every_command_of_the_stepper_fits() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open_sized(home.path(), &["--ascii", "-i", "-e", RANDOM], ROWS);
    for options in ["", "--watches --heuristic jw", "--cdcl", "--cdcl --watches --heuristic vsids"]
    {
        assert!(screen(&mut terminal, &format!(":step {options} f")).contains("is ready"));
        assert!(screen(&mut terminal, ":decide x[7]").contains("Step 1: you decide"));
        for _ in 0..2 {
            assert!(screen(&mut terminal, ":run conflict").contains(" is false"));
            for command in [":graph", ":why x[7]", ":why x[40]", ":state"] {
                screen(&mut terminal, command);
            }
            for command in [":next", "", ":next 3"] {
                assert!(screen(&mut terminal, command).contains("Step "));
            }
            assert!(screen(&mut terminal, ":back 2").contains("Back at step"));
        }
    }
    assert!(screen(&mut terminal, ":run").contains("atisfiable"));
    assert!(screen(&mut terminal, ":state").contains("atisfiable"));
}

#[test]
fn help_fits() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open_sized(home.path(), &[], ROWS);
    let shown = screen(&mut terminal, ":help");
    assert!(shown.contains(":truth") && shown.contains(":help all"), "{shown}");
}

#[test]
fn long_clauses_and_long_levels_fit() {
    let home = tempfile::tempdir().unwrap();
    let chain = joined(400, ",", |i| format!("-p{i} p{}", i + 1));
    let long = joined(400, " ", |i| format!("-p{i}"));
    let definition = format!("def f := cnf!{{{chain}, {long}}}");
    let mut terminal = Terminal::open_sized(home.path(), &["-i", "-e", &definition], ROWS);
    screen(&mut terminal, ":step --cdcl f");
    assert!(screen(&mut terminal, ":run conflict").contains(" is false"));
    for command in [":why p300", ":graph", ":state", ":next", ":next", ":run", ":state"] {
        screen(&mut terminal, command);
    }
}

#[test]
fn what_is_left_out_is_counted_and_can_be_seen() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open_sized(home.path(), &["--ascii", "-i", "-e", RANDOM], ROWS);
    screen(&mut terminal, ":step f");
    let shown = screen(&mut terminal, ":run conflict");
    assert!(shown.contains(":set rows all"), "{shown}");
    let whole = piped(&format!("{RANDOM}\n:step f\n:run conflict"));
    let (before, _) = shown.split_once(" earlier steps").unwrap();
    let hidden: usize = before.rsplit(' ').next().unwrap().parse().unwrap();
    assert_eq!(hidden + shown.matches("Step ").count(), whole.matches("Step ").count());

    // The false clause heads the table.
    let (before, _) = whole.split_once(" is false, as").unwrap();
    let number = before.rsplit(' ').next().unwrap();
    let row = whole.lines().skip_while(|line| !line.contains('┼')).nth(1).unwrap();
    assert!(row.trim_start().starts_with(&format!("{number} ")) && row.ends_with("⊥ (false)"));
}

#[test]
fn a_trace_analyses_each_conflict_in_its_place_and_gives_its_legends_once() {
    let trace = ":cdcl-trace --heuristic jw cnf!{p q -r, -p q r, -p -q r, p r, -p -r, p -q}";
    let first = piped(trace);
    assert!(first.find("The search learns").unwrap() < first.find("│ backjump").unwrap());
    assert!(first.contains("│ scores") && first.contains("When a literal is made true"));
    assert!(!piped(&format!("{trace}\n{trace}")).contains("When a literal is made true"));
}

#[test]
fn the_learned_clause_is_printed_as_its_last_resolvent() {
    let whole = piped(":step --cdcl cnf!{-a -b c, -a -b -c}\n:run conflict\n:next");
    assert!(whole.contains("learn clause 3: ¬a ∨ ¬b.") && whole.contains("│ ¬a ∨ ¬b\n"), "{whole}");
}

#[test]
fn tall_output_comes_a_screen_at_a_time() {
    const MORE: &str = "-- more";
    const TABLE: &str = ":truth a | b | c | d | e | f\r";
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open_sized(home.path(), &["--ascii"], ROWS);
    let first = terminal.until(TABLE, MORE);
    assert_eq!(first.matches("\r\n").count(), ROWS, "the command and a screen:\n{first}");
    assert!(first.contains("a b c d e f"), "{first}");
    assert_eq!(terminal.until("\r", MORE).matches("\r\n").count(), 1);
    assert_eq!(terminal.until(" ", MORE).matches("\r\n").count(), ROWS - 1);
    assert!(terminal.answer(" ").contains("63 of 64 rows"));

    terminal.until(TABLE, MORE);
    assert!(!terminal.answer("q").contains("63 of 64 rows"));
    // The key that stops the pager is the start of the next statement.
    terminal.until(TABLE, MORE);
    terminal.answer(":");
    terminal.expect("set pager off\r", "`pager` is off");
    assert!(!terminal.answer(TABLE).contains(MORE));
}
