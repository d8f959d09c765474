//! `--format html` and `--output FILE.html`. The renderer's own tests go through every lesson and
//! every command's examples.

use std::fs;

use roxmltree::{Document, Node};

use crate::support::{run, run_program, transcript};

fn html(script: &str) -> String {
    run(&format!("{script} --format html"))["text"].as_str().unwrap().to_owned()
}

fn parsed(page: &str) -> Document<'_> {
    Document::parse(page.strip_prefix("<!DOCTYPE html>").unwrap()).unwrap()
}

fn words(node: Node) -> String {
    node.descendants().filter(Node::is_text).filter_map(|node| node.text()).collect()
}

fn has_class(node: &Node, class: &str) -> bool {
    node.attribute("class").is_some_and(|classes| classes.split(' ').any(|one| one == class))
}

#[test]
fn a_file_is_a_whole_page_that_needs_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    run_program(folder.path(), ":minimize a ∧ b ∨ ¬a ∧ c --output map.html");
    let page = fs::read_to_string(folder.path().join("map.html")).unwrap();
    assert_eq!(page.trim_end(), html(":minimize a ∧ b ∨ ¬a ∧ c").trim_end());
    assert!(parsed(&page).descendants().any(|node| node.attribute("role") == Some("img")));
    for outside in ["<script", "src=", "href=", "url(", "@import"] {
        assert!(!page.contains(outside), "{outside}");
    }
}

#[test]
fn a_search_is_still_a_replay_with_or_without_bare() {
    let page = html(":dpll-trace p ∨ q");
    assert!(page.contains("<script"));
    assert_eq!(page, html(":dpll-trace p ∨ q --bare"));
}

#[test]
fn a_truth_table_has_the_cells_of_its_csv() {
    let command = ":truth --steps (p → q) ∧ ¬r ↔ s";
    let page = html(command);
    let mut lines = Vec::new();
    for row in parsed(&page).descendants().filter(|node| node.has_tag_name("tr")) {
        lines.push(row.children().map(words).collect::<Vec<_>>().join(","));
    }
    let csv = run(&format!("{command} --format csv"));
    assert_eq!(lines, csv["text"].as_str().unwrap().lines().collect::<Vec<_>>());
}

#[test]
fn each_line_of_a_proof_is_in_as_many_subproofs_as_in_its_csv() {
    let command = ":prove p ∨ q ⊢ (p → r) → (q → r) → ¬¬r";
    let page = html(command);
    let mut depths = Vec::new();
    for claim in parsed(&page).descendants().filter(|node| has_class(node, "claim")) {
        depths.push(claim.ancestors().filter(|node| has_class(node, "subproof")).count());
    }
    let csv = run(&format!("{command} --format csv"));
    let lines = csv["text"].as_str().unwrap().lines().skip(1);
    assert_eq!(depths, lines.map(|line| line.matches(['│', '┌']).count()).collect::<Vec<_>>());
    assert!(depths.contains(&3));
}

#[test]
fn a_users_names_stay_text() {
    let folder = tempfile::tempdir().unwrap();
    let names = ["<script>alert(1)</script>", "</dd><img/>&amp;", "`x`]]>"];
    let [a, b, c] = names;
    let graph = format!("graph {{ \"{a}\" -- \"{b}\"; \"{b}\" -- \"{c}\" }}");
    fs::write(folder.path().join("g.dot"), graph).unwrap();
    let result = &run_program(folder.path(), ":color 2 g.dot --format html")[0];
    let page = parsed(result["text"].as_str().unwrap());
    let said = words(page.root());
    assert!(names.iter().all(|name| said.contains(name)), "{said}");
    assert!(!page.descendants().any(|node| ["script", "img"].contains(&node.tag_name().name())));
}

#[test]
fn what_fragments_look_like() {
    let script = ":sat p ∧ ¬q --format html --bare
:nnf --steps ¬(p ∧ q) --format html --bare
:prove p ⊢ q → p ∧ q --format html --bare
:tree ¬p ∧ q --format html --bare
:sequent p ∨ q ⊢ p --format html --bare
:bdd p --format html --bare";
    insta::assert_snapshot!(transcript(".".as_ref(), &["-e", script]));
}
