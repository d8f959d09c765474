//! The blocks of real results, including those that `--format html` does not reach: the searches,
//! the activities, and listings that are cut short.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use roxmltree::Document;

use crate::commands::{self, Output, Run, Shown, Workspace, run_script};
use crate::host::System;
use crate::logic::Budget;
use crate::render::text;
use crate::report::{Outcome, Report, Style, math, text, verbatim};
use crate::session::Script;
use crate::syntax::decode::decode;

/// One result, as text and as a fragment in a `div`.
struct Rendered {
    text: String,
    html: String,
}

struct Renderer {
    most_rows: Option<usize>,
    results: Vec<Rendered>,
}

impl Renderer {
    fn add(&mut self, report: &Report, style: Style, budget: &Budget) {
        let mut text = Vec::new();
        if self.most_rows.is_none() {
            // With this much room, the text abbreviates nothing.
            let screen = text::Screen { width: 4000, ..Default::default() };
            text::write(&mut text, report, screen, style, budget).unwrap();
        }
        let mut html = b"<div>".to_vec();
        super::write(&mut html, &report.blocks, self.most_rows, style, budget).unwrap();
        html.extend(b"</div>");
        let [text, html] = [text, html].map(|bytes| String::from_utf8(bytes).unwrap());
        self.results.push(Rendered { text, html });
    }
}

impl Output for Renderer {
    fn prepare(&mut self, _: &mut Outcome, _: Style, _: &Budget) {}

    fn show(&mut self, outcome: Outcome, style: Style, budget: &Budget) -> Shown {
        self.add(&outcome.result.unwrap(), style, budget);
        Shown::Whole
    }
}

fn rendered(script: &str, most_rows: Option<usize>) -> Vec<Rendered> {
    let mut renderer = Renderer { most_rows, results: Vec::new() };
    let script = Script::typed(decode(script.as_bytes()));
    run_script(&mut Workspace::new(Arc::new(System)), &script, &mut Run::new(&mut renderer, false));
    renderer.results
}

/// The lessons, and each command's examples in each notation.
fn scripts() -> Vec<String> {
    let mut scripts = Vec::new();
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/sessions")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "logic") {
            scripts.push(std::fs::read_to_string(path).unwrap());
        }
    }
    let others = ":set notation boolean\n:set clauses sets\n:set values 1/0\n:set rules forallx\n";
    for command in commands::all() {
        let examples = command.examples.join("\n");
        if !examples.contains("work.logic") {
            scripts.extend([format!("{others}{examples}"), examples]);
        }
    }
    scripts
}

/// How often each character occurs, but for spaces and those that the text draws with.
fn census(text: &str) -> BTreeMap<char, usize> {
    let mut counts = BTreeMap::new();
    for c in text.chars().filter(|&c| !c.is_whitespace() && !"`│─┼├┤┴┘┌┐└‾".contains(c))
    {
        *counts.entry(c).or_default() += 1;
    }
    counts
}

/// What can be read without seeing the pictures.
fn words(document: &Document) -> String {
    let nodes = document.descendants().filter(|node| node.is_text());
    let outside = nodes.filter(|node| !node.ancestors().any(|above| above.has_tag_name("svg")));
    outside.filter_map(|node| node.text()).collect()
}

#[test]
fn every_result_is_well_formed_and_says_all_that_the_text_says() {
    let mut classes = BTreeSet::new();
    for Rendered { text, html } in scripts().iter().flat_map(|script| rendered(script, None)) {
        let document = Document::parse(&html).unwrap_or_else(|error| panic!("{error}: {html}"));
        let said = census(&words(&document));
        for (c, count) in census(&text) {
            assert!(said.get(&c) >= Some(&count), "{c} is lost from\n{text}\nin\n{html}");
        }
        for node in document.descendants() {
            assert!(!node.has_attribute("id"), "{html}");
            classes.extend(node.attribute("class").map(str::to_owned));
            for paint in ["fill", "stroke"] {
                if let Some(colour) = node.attribute(paint).filter(|&colour| colour != "none") {
                    let selector = format!("[{paint}=\"{colour}\"]");
                    assert!(include_str!("../result.css").contains(&selector), "{selector}");
                }
            }
        }
    }
    let expected = "truth,rows,board,valuation,glossary,items,sentences,section,figure,tree,outline,\
                    inferences,derivation,proof boxes,proof fitch,formula,legend";
    for class in expected.split(',') {
        assert!(classes.contains(class), "no result has a {class}");
    }
}

#[test]
fn a_huge_result_is_cut_short_and_says_so() {
    let chain = |count: usize, connective: &str| {
        (0..count).map(|at| format!("x{at}")).collect::<Vec<_>>().join(connective)
    };
    for script in [
        format!(":truth {}", chain(24, " ∨ ")),
        format!(":truth --steps {}p", "p ∧ q ∨ r ∧ s ∧ t ∧ u ∧ v ∧ w → ".repeat(400)),
        format!(":models {}", chain(30, " ∨ ")),
        format!(":models {}", chain(3000, " ∨ ")),
        format!(":sat {}", chain(5000, " ∧ ")),
        format!(":tree {}", chain(5000, " → ")),
        format!(":tseitin {}", chain(5000, " ↔ ")),
        format!(":cnf {}", chain(13, " ⊕ ")),
        format!(":nnf --steps {}", chain(300, " → ")),
        format!(":bdd {}", chain(400, " ⊕ ")),
        format!(":sequent {} ⊢ q", chain(150, " ∧ ")),
        format!(":tableau {} ⊢ q", chain(150, " ∨ ")),
        format!(":prove {} → x0", chain(150, " → ")),
        "def f := :gen pigeonhole 7 6\n:dpll-trace f".to_owned(),
        "def f := :gen pigeonhole 6 5\n:cdcl-trace f".to_owned(),
    ] {
        let html = rendered(&script, Some(100)).pop().unwrap().html;
        let document =
            Document::parse(&html).unwrap_or_else(|error| panic!("{script:.40}: {error}"));
        let nodes = document.descendants().count();
        assert!(nodes < 100_000, "{script:.40}: {nodes} nodes");
        assert!(html.contains("<code>--output FILE</code> gives them all."), "{script:.40}");
        assert!(document.descendants().all(|node| node.ancestors().count() < 100), "{script:.40}");
    }
}

#[test]
fn the_rows_that_are_left_out_are_counted() {
    let html = |most_rows| rendered(":truth p ∧ q ∧ r", Some(most_rows)).remove(0).html;
    assert_eq!(html(5).matches("<tr>").count(), 1 + 5);
    assert!(html(5).contains("… 3 more rows."));
    assert!(html(7).contains("… 1 more row."));
    assert!(!html(8).contains("more"));
}

#[test]
fn the_cells_to_fill_in_are_blank() {
    let html = rendered(":quiz table", None).remove(0).html;
    let rows = html.matches("<tr>").count() - 1;
    assert!(rows >= 2);
    assert_eq!(html.matches("<td class=\"blank\">?</td></tr>").count(), rows);
}

#[test]
fn code_may_cross_spans_and_a_users_backtick_is_no_code() {
    let html = |text| super::inline(&text, Style::default());
    assert_eq!(html(text!["Type `:why ", math("p"), "`."]), "Type <code>:why p</code>.");
    assert_eq!(html(text![verbatim("`<a>`"), " `b` `"]), "`&lt;a&gt;` <code>b</code> `");
}

#[test]
fn a_long_formula_does_not_break_inside_short_brackets() {
    let html = super::inline(&math("¬((p ∨ q) ∧ r) ∧ (a ∨ b) ∧ (c) ∧ {d, e}"), Style::default());
    let whole = |group| format!("<span class=\"whole\">{group}</span>");
    let [first, second, third] = ["(p ∨ q)", "(a ∨ b)", "{d, e}"].map(whole);
    assert_eq!(
        html,
        format!("<span class=\"math\">¬({first} ∧ r) ∧ {second} ∧ (c) ∧ {third}</span>")
    );
}
