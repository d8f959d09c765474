//! Search trees as pictures, and the page that replays a search.

use std::fs;

use serde_json::{Value, json};

use crate::exports::{browse, tool};
use crate::support::{is_installed, joined, run, run_program, transcript};

const SMALL: &str = "cnf!{-p q, -r s, -s t, -q -s u, -t -u, p r}";

/// Every clause on so many variables, so that DPLL has half as many leaves.
fn all_clauses(variables: usize) -> String {
    let clause =
        |signs: usize| joined(variables, " ", |at| format!("{}x{at}", ["", "-"][signs >> at & 1]));
    format!("cnf!{{{}}}", joined(1 << variables, ", ", clause))
}

fn count(result: &Value, kind: &str) -> usize {
    let steps = result["steps"].as_array().unwrap();
    steps.iter().filter(|step| step["kind"] == kind).count()
}

#[test]
fn every_frame_can_be_read_on_a_projector() {
    if !is_installed("chromium") {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let chain = format!("cnf!{{{}}}", joined(20, ", ", |at| format!("a{at} long_name[{at}]")));
    // Each search, and whether its tree is to be whole in every frame.
    let searches = [
        (format!("def f := {SMALL}\n:cdcl-trace f"), true),
        (format!("def f := {SMALL}\n:dpll-trace --all f"), true),
        (format!("def f := {}\n:dpll-trace f", all_clauses(5)), true),
        ("def f := :gen pigeonhole 4 3\n:dpll-trace f".to_owned(), true),
        ("def f := :gen pigeonhole 4 3\n:cdcl-trace f".to_owned(), true),
        (format!("def f := {}\n:dpll-trace f", all_clauses(6)), false),
        (format!("def f := {chain}\n:cdcl-trace f"), false),
    ];
    let measure = concat!("<script>", include_str!("measure_replay.js"), "</script></body>");
    let mut results = Vec::new();
    let mut outer = "<script>const all = {}; onmessage = ({ data }) => { all[data.name] = data; \
                     document.title = JSON.stringify(all); };</script>"
        .to_owned();
    for (at, (script, _)) in searches.iter().enumerate() {
        results.push(run(script));
        run_program(folder.path(), format!("{script} --output {at}.html"));
        let page = folder.path().join(format!("{at}.html"));
        fs::write(&page, fs::read_to_string(&page).unwrap().replace("</body>", measure)).unwrap();
        outer += &format!("<iframe name={at} src={at}.html width=1280 height=720></iframe>");
    }
    let page = folder.path().join("all.html");
    fs::write(&page, outer).unwrap();
    let dom = browse(folder.path(), &page);
    let title = dom.split("title>").nth(1).unwrap().trim_end_matches("</");
    let measured: Value = serde_json::from_str(title).unwrap();

    for (at, ((script, is_whole), result)) in searches.iter().zip(&results).enumerate() {
        let seen = &measured[at.to_string()];
        assert_eq!(seen["faults"], json!([]), "{script}");
        assert_eq!(seen["folded"] == 0, *is_whole, "{script}");
        assert_eq!(seen["resolutions"], count(result, "learn"), "{script}");
        assert_eq!(seen["graphs"] == 0, script.contains("dpll"), "{script}");
        if *is_whole && script.contains("dpll") {
            assert_eq!(seen["leaves"], result["leaves"], "{script}");
        }
    }
    assert_eq!(measured["2"]["leaves"], 16);
}

#[test]
fn a_picture_has_each_decision_forced_literal_and_conflict() {
    for command in [":dpll-trace", ":cdcl-trace --restarts"] {
        let script = format!("def f := :gen pigeonhole 4 3\n{command} f");
        let result = run(&script);
        let svg = run(&format!("{script} --format svg"));
        let document = roxmltree::Document::parse(svg["text"].as_str().unwrap()).unwrap();
        let tree = document.root_element().last_element_child().unwrap();
        let rings = tree.children().filter(|node| node.has_tag_name("rect")).count();
        let texts = tree.descendants().filter(|node| node.is_text()).filter_map(|node| node.text());
        let words: Vec<&str> = texts.flat_map(|text| text.split(", ")).collect();
        let occurrences = |wanted: &[&str]| words.iter().filter(|w| wanted.contains(w)).count();
        let literals = words.iter().filter(|word| word.contains('p') && !word.contains("jump"));

        assert_eq!(rings, count(&result, "decide"));
        assert_eq!(occurrences(&["T", "F"]), rings + count(&result, "flip"));
        assert_eq!(occurrences(&["✗"]), count(&result, "conflict"));
        assert_eq!(occurrences(&["backjump"]), count(&result, "backjump"));
        // A variable, a forced literal and a learned clause each name a pigeon.
        let named = ["decide", "propagate", "pure", "learn"].map(|kind| count(&result, kind));
        assert_eq!(literals.count(), named.iter().sum::<usize>());
    }
}

#[test]
fn a_tree_too_large_for_a_page_is_cut_into_parts() {
    let folder = tempfile::tempdir().unwrap();
    let script = "def f := :gen pigeonhole 5 4\n:step f\n:run\n:state --output tree.tex";
    run_program(folder.path(), script);
    let document = fs::read_to_string(folder.path().join("tree.tex")).unwrap();
    let (_, source) = document.split_once("The search tree").unwrap();
    let forests = source.matches("\\begin{forest}").count();
    assert!(forests > 1 && !source.contains("resizebox") && !source.contains("scalebox"));
    for part in 2..=forests {
        assert!(source.contains(&format!("[{{part {part}}}")));
        assert!(source.contains(&format!("Part {part}:")));
    }
    assert_eq!(source.matches("[{$\\times$").count(), 24);
    if is_installed("pdflatex") {
        let flags = ["-interaction=nonstopmode", "-halt-on-error", "tree.tex"];
        let log = tool(folder.path(), "pdflatex", &flags);
        assert!(!log.contains("Overfull"), "{log}");
    }
}

#[test]
fn what_a_search_tree_looks_like() {
    let script = ":dpll-trace cnf!{-p q, -p -q, p r, -r q, -q r} --format dot";
    insta::assert_snapshot!(transcript(".".as_ref(), &["-e", script]));
}
