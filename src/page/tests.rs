use std::cell::RefCell;

use super::*;

thread_local! {
    static EVENTS: RefCell<Vec<serde_json::Value>> = const { RefCell::new(Vec::new()) };
}

fn page(clock: Clock) -> Page {
    Page::new(clock, |event| {
        EVENTS.with_borrow_mut(|events| events.push(serde_json::to_value(event).unwrap()));
    })
}

/// A clock by which every statement is slow.
fn racing() -> Clock {
    thread_local!(static NOW: RefCell<Duration> = const { RefCell::new(Duration::ZERO) });
    Clock(|| NOW.with(|now| now.replace_with(|now| *now + SLOW)))
}

/// A new page, restored from the events so far.
fn restored() -> Page {
    let mut page = page(Clock::default());
    let mut source = String::new();
    for event in EVENTS.take() {
        match event["type"].as_str().unwrap() {
            "begin" => source += event["source"].as_str().unwrap(),
            "end" => {
                let replay = serde_json::from_value(event["replay"].clone()).unwrap();
                page.restore(&std::mem::take(&mut source), &replay);
            }
            _ => {}
        }
    }
    page
}

#[test]
fn restored_work_goes_on_as_it_would_have() {
    let work = "def f := a -> b\ndef a := c & d\ndef g := :cnf f <-> e\n:set values 01\n\
                :sat f\n:step --cdcl g\n:next 2\n:decide nonsense";
    for clock in [Clock::default(), racing()] {
        let mut page = page(clock);
        assert_eq!(page.run(&format!("{work}\nleft over"), Source::Typed), "left over");
        let question = ":env\n:show f\n:state\n:truth g --format text";
        assert_eq!(restored().json(question), page.json(question));
    }
}

#[test]
fn a_slow_question_is_not_asked_again_and_leaves_no_older_model() {
    let mut page = page(Clock::default());
    page.restore(":sat q[1, 1]", &Replay::Again);
    assert!(!page.json(":grid q").contains("error"));
    page.restore(":sat ~q[1, 1]", &Replay::Skip);
    assert!(page.json(":grid q").contains("error"));
}

#[test]
fn a_name_whose_definition_was_stopped_is_no_variable() {
    let mut page = page(Clock::default());
    page.restore("def f := :gen pigeonhole 60 59", &Replay::Stopped);
    assert!(page.json(":sat f").contains("error"));
}

#[test]
fn a_link_runs_out_of_time() {
    let rest = page(racing()).run(&"p\n".repeat(100), Source::Link);
    assert!(rest.lines().count() > 50);
    assert_eq!(page(racing()).run(&"p\n".repeat(100), Source::Typed), "");
}

#[test]
fn a_shared_sheet_has_no_key() {
    let sheet = "[[question]]\nkind = 'number'\ntext = 'How many?'\nkey = 4711\n";
    let mut page = page(Clock::default());
    page.add_file("s.toml", sheet.into());
    page.add_file("faulty.toml", format!("{sheet}pionts = 2").into());
    let public = page.shareable("s.toml").unwrap();
    assert!(public.contains("How many?") && !public.contains("4711"));
    assert_eq!(page.shareable("faulty.toml"), None);
}

#[test]
fn files_are_written_listed_and_read_back() {
    let mut page = page(Clock::default());
    page.run(
        "def f := p | q\n:save out/../kept/f.logic\n:reset\n:load ./kept/f.logic",
        Source::Typed,
    );
    let status = page.status();
    assert_eq!(status.files, ["kept/f.logic"]);
    assert_eq!(status.defined, ["f"]);
}
