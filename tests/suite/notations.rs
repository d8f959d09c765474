//! The manual's table of notations: all the spellings in a row mean the same.

use crate::support::run;

/// The code spans of a cell, each with whether it is in italics.
fn spellings(cell: &str) -> Vec<(String, bool)> {
    let mut is_italic = false;
    let mut found = Vec::new();
    for (index, part) in cell.split('`').enumerate() {
        if index % 2 == 1 {
            found.push((part.replace("\\|", "|"), is_italic));
        } else if part.contains('*') {
            is_italic = !is_italic;
        }
    }
    found
}

/// What a statement that uses the spelling comes to.
fn meaning(row: &str, spelling: &str, is_algebra: bool) -> String {
    let is_whole = spelling.contains("(p")
        || spelling.contains("{p")
        || !spelling.starts_with('\\') && spelling.contains('p') && spelling != "implies";
    let text = match row {
        _ if is_whole || spelling.contains('\u{304}') => spelling.to_owned(),
        "true" | "false" => spelling.to_owned(),
        "a clause set" => {
            let formula = run(spelling)["formula"].as_str().unwrap().to_owned();
            formula.replace("x1", "p").replace("x2", "q").replace("x3", "r")
        }
        "not" => format!("{spelling} p"),
        "entails" | "does not entail" | "is equivalent to" => format!("p ∧ q {spelling} p"),
        _ => format!("p {spelling} q"),
    };
    let result = run(&if is_algebra { format!("bool!{{{text}}}") } else { text });
    match result["formula"].as_str() {
        Some(formula) => run(&format!(":dnf --from-table {formula}"))["terms"].to_string(),
        None => result["answer"].to_string(),
    }
}

#[test]
fn the_spellings_in_each_row_agree() {
    let manual = include_str!("../../docs/language.md");
    let table = manual.lines().skip_while(|line| !line.starts_with("| meaning | textbook"));
    let mut checked = 0;
    for line in table.skip(2).take_while(|line| line.starts_with('|')) {
        let (row, cells) = line[2..].split_once(" | ").unwrap();
        let all = spellings(cells);
        let expected = meaning(row, &all[0].0, false);
        assert_ne!(expected, "null", "{row}");
        for (spelling, is_algebra) in all {
            assert_eq!(meaning(row, &spelling, is_algebra), expected, "{spelling}");
            checked += 1;
        }
    }
    assert!(checked > 100, "{checked}");
}
