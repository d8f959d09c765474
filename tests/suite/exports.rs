//! Exports, judged by the programs that are to read them.

use std::collections::HashSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use crate::support::{is_installed, joined, run, run_program, transcript};

const DEFINITIONS: &str = "def f := x_1 ∧ Γ → p' ∨ é ∨ 雨 ∨ a_b_c ∨ y[1, 2] ∨ x₁
def c := cnf!{-p q, -r s, -s t, -q -s u, -t -u, p r}";

const PICTURES: [&str; 8] = [
    ":tree f",
    ":dpll-trace c",
    ":cdcl-trace c",
    ":resolve p ∨ q, ¬p ∨ q, p ∨ ¬q, ¬p ∨ ¬q",
    ":bdd (a ↔ b) ∨ x_1 ∧ Γ",
    ":sudoku 1.....2..3.....4",
    ":sequent p ∨ q, p → Γ ⊢ Γ, q",
    ":tableau (p ∧ (p → q)) → q",
];

/// Writes each result to a file, and gives the files' names.
fn export(folder: &Path, commands: &[&str], extension: &str) -> Vec<String> {
    let names: Vec<String> = (0..commands.len()).map(|at| format!("{at}.{extension}")).collect();
    let script =
        joined(commands.len(), "\n", |at| format!("{} --output {}", commands[at], names[at]));
    let results = run_program(folder, format!("{DEFINITIONS}\n{script}"));
    assert!(results[2..].iter().all(|result| result["output"].is_string()), "{results:?}");
    names
}

pub fn tool(folder: &Path, name: &str, arguments: &[&str]) -> String {
    let output = Command::new(name).args(arguments).current_dir(folder).output().unwrap();
    let text = String::from_utf8_lossy(&output.stdout).into_owned();
    assert!(
        output.status.success(),
        "{name} {arguments:?}: {text}{}",
        String::from_utf8_lossy(&output.stderr)
    );
    text
}

/// The document as it is once Chromium has loaded the page and run its scripts.
pub fn browse(folder: &Path, page: &Path) -> String {
    let address = format!("file://{}", page.display());
    let mut flags = vec![
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--user-data-dir=profile",
        "--dump-dom",
        &address,
    ];
    // Chromium will not start as root with its sandbox on.
    flags.extend(rustix::process::geteuid().is_root().then_some("--no-sandbox"));
    tool(folder, "chromium", &flags)
}

#[test]
fn pdflatex_compiles_every_kind_of_result() {
    if !is_installed("pdflatex") {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("g"), "a$b -- \\end{x}\n\\end{x} -- 50%&^~_\n").unwrap();
    let others = [
        ":truth f",
        ":truth --steps p' → x_1",
        ":cnf --steps ¬(p' ↔ Γ)",
        ":tseitin f",
        ":prove (p → Γ) → ¬Γ → ¬p'  ∨ ¬p",
        ":models c",
        ":entails f ⊨ Γ",
        ":color 2 g",
        ":sequent ⊢ (a ↔ b ↔ c) ↔ (c ↔ b ↔ a)",
        ":encode exactly(1, x[i] for i in 1..3)",
        ":truth --steps (alpha → beta ∨ gamma) ∧ (delta ↔ epsilon ∧ zeta) → ¬alpha ∨ (beta ⊕ zeta)",
        ":truth --only true all i in 1..7: a_rather_long_name[i] ∨ ¬a_rather_long_name[1]",
        ":models exactly(1, q[i, j] for i in 1..6, j in 1..6)",
        ":prove ¬((all i in 1..4: any j in 1..3: x[i, j]) \
         ∧ all j in 1..3, i in 1..4, k in i + 1..4: ¬x[i, j] ∨ ¬x[k, j])",
    ];
    let edges = joined(3000, "\n", |at| format!("v{at} -- v{}", (at + 1) % 3000));
    fs::write(folder.path().join("ring"), edges).unwrap();
    let large = [
        ":tableau (p ∨ q) ∧ (r ∨ s) → (p ∧ r) ∨ (p ∧ s) ∨ (q ∧ r) ∨ (q ∧ s)",
        ":prove p ∨ q → q ∨ p",
        ":truth --only true all i in 1..14: a_rather_long_name[i]",
        ":color 2 ring",
    ];
    // One run of TeX for all, under the packages that the files name.
    let mut preamble: Vec<String> = Vec::new();
    let mut body = String::new();
    for name in export(folder.path(), &[&PICTURES[..], &others, &large].concat(), "tex") {
        let file = fs::read_to_string(folder.path().join(&name)).unwrap();
        assert!(file.is_ascii());
        let (head, rest) = file.split_once("\\begin{document}").unwrap();
        for (environment, package) in [("{forest}", "{forest}"), ("{prooftree}", "{ebproof}")] {
            assert!(!rest.contains(environment) || head.contains(package), "{file}");
        }
        assert!(
            !rest.contains("{tikzpicture}") || head.contains("{tikz}") || head.contains("{forest}")
        );
        for line in head.lines() {
            if !preamble.iter().any(|known| known == line) {
                preamble.push(line.to_owned());
            }
        }
        body += &rest.replace("\\end{document}", "\\clearpage");
    }
    let document = format!("{}\n\\begin{{document}}{body}\\end{{document}}", preamble.join("\n"));
    fs::write(folder.path().join("all.tex"), document).unwrap();
    let log =
        tool(folder.path(), "pdflatex", &["-interaction=nonstopmode", "-halt-on-error", "all"]);
    assert!(!log.contains("Missing character") && !log.contains("Overfull"), "{log}");
    if is_installed("pdftohtml") {
        let xml =
            tool(folder.path(), "pdftohtml", &["-xml", "-stdout", "-i", "-zoom", "1", "all.pdf"]);
        let fonts: Vec<&str> = xml.lines().filter(|line| line.contains("<fontspec")).collect();
        assert!(!fonts.is_empty());
        for font in fonts {
            let parts: Vec<&str> = font.split('"').collect();
            // TeX has fonts of their own, such as CMR7, for subscripts and primes.
            let is_script = parts[5].ends_with(['5', '6', '7']);
            assert!(is_script || parts[3].parse::<f64>().unwrap() >= 8.0, "{font}");
        }
        let words: HashSet<&str> = xml.split(|c: char| !c.is_alphanumeric()).collect();
        assert!((0..3000).all(|at| words.contains(format!("v{at}").as_str())));
    }
}

#[test]
fn bare_leaves_the_table_or_figure_alone() {
    let text = |script: &str| run(script)["text"].as_str().unwrap().to_owned();
    assert_eq!(
        text(":truth ¬p --format markdown --bare"),
        "| p | ¬p |\n| :-: | :-: |\n| F | T |\n| T | F |\n"
    );
    let tableau = text(":tableau p ∨ q → p --format latex --bare");
    assert!(tableau.lines().nth(1).unwrap().starts_with("\\begin{center}"), "{tableau}");
    assert!(tableau.trim_end().ends_with("\\end{forest}\n\\end{center}"), "{tableau}");
    assert!(text(":bdd p ∧ q --format svg").contains("Dashed"));
    assert!(!text(":bdd p ∧ q --format svg --bare").contains("Dashed"));
    let refusal = transcript(".".as_ref(), &["-e", ":valid p ∨ ¬p --bare"]);
    assert!(refusal.contains("Leave out `--bare`"), "{refusal}");
}

/// The text of an SVG picture, a line at a time, and the number of its rules and boxes.
fn drawn(command: &str) -> (Vec<String>, usize) {
    let result = run(&format!("{command} --format svg"));
    let document = roxmltree::Document::parse(result["text"].as_str().unwrap()).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    let words = |text: roxmltree::Node| text.children().filter_map(|span| span.text()).collect();
    (
        texts.map(words).collect(),
        document.descendants().filter(|node| node.has_tag_name("path")).count(),
    )
}

#[test]
fn svg_sets_tables_derivations_and_proofs() {
    assert_eq!(drawn(":truth p → q").0.join(" "), "p q p → q F F T F T T T F F T T T");
    assert_eq!(drawn(":nnf --steps ¬(p ∧ q)").0, ["¬(p ∧ q)", "≡", "by de-morgan", "¬p ∨ ¬q"]);
    // A box for the implication, and one for each case.
    assert_eq!(drawn(":prove p ∨ q → q ∨ p").1, 3);
    // A line for the rule, and one for each axiom.
    assert_eq!(drawn(":sequent p, q ⊢ p ∧ q").1, 3);
    let refusal = run(":truth all i in 1..13: x[i] --format svg").to_string();
    assert!(refusal.contains("A picture can hold"), "{refusal}");
}

#[test]
fn pictures_are_well_formed() {
    let folder = tempfile::tempdir().unwrap();
    for name in export(folder.path(), &PICTURES, "svg") {
        let svg = fs::read_to_string(folder.path().join(name)).unwrap();
        let document = roxmltree::Document::parse(&svg).unwrap();
        let number =
            |node: roxmltree::Node, key| node.attribute(key).unwrap().parse::<f64>().unwrap();
        for figure in document.root_element().children().filter(|node| node.has_tag_name("g")) {
            let rectangles = figure.children().filter(|node| node.has_tag_name("rect"));
            let boxes: Vec<[f64; 4]> = rectangles
                .map(|node| ["x", "y", "width", "height"].map(|key| number(node, key)))
                .collect();
            assert!(figure.descendants().any(|node| node.has_tag_name("text")));
            for (at, a) in boxes.iter().enumerate() {
                assert!(a[0] >= 0.0 && a[0] + a[2] <= number(document.root_element(), "width"));
                let is_apart = |b: &[f64; 4]| {
                    (0..2).any(|i| a[i] + a[i + 2] <= b[i] || b[i] + b[i + 2] <= a[i])
                };
                assert!(boxes[..at].iter().all(is_apart), "{svg}");
            }
        }
    }
    for name in export(folder.path(), &PICTURES, "dot").iter().filter(|_| is_installed("dot")) {
        assert!(tool(folder.path(), "dot", &["-Tsvg", name]).contains("class=\"node\""));
    }
}

#[test]
fn csv_has_the_rows_and_nothing_for_a_spreadsheet_to_compute() {
    let result = run(":truth x[1, 2] → q, ¬q --format csv");
    let mut reader = csv::Reader::from_reader(result["text"].as_str().unwrap().as_bytes());
    assert_eq!(reader.headers().unwrap(), vec!["q", "x[1,2]", "x[1,2] → q", "¬q"]);
    let rows: Vec<Vec<bool>> =
        reader.records().map(|row| row.unwrap().iter().map(|cell| cell == "T").collect()).collect();
    assert_eq!(serde_json::json!(rows), result["rows"]);

    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("g"), "=1+1 -- <b>\n").unwrap();
    let results =
        run_program(folder.path(), ":color 2 g --format csv\n:color 2 g --format markdown");
    assert!(results[0]["text"].as_str().unwrap().contains("'=1+1"), "{results:?}");
    assert!(results[1]["text"].as_str().unwrap().contains("\\<b\\>"));
}

#[test]
fn the_page_replays_the_trace() {
    if !is_installed("chromium") {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let page = folder.path().join(&export(folder.path(), &[":cdcl-trace c"], "html")[0]);
    let steps = run(&format!("{DEFINITIONS}\n:cdcl-trace c"))["steps"].as_array().unwrap().len();
    let user = r#"<script>
        const seen = [], text = id => document.getElementById(id).textContent;
        const look = () => seen.push(`${text("count")} ${text("graph").includes("UIP")} ${text("clauses").includes("7:")}`);
        const press = key => { document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true })); look(); };
        ["ArrowLeft", "ArrowRight", "End", "ArrowRight"].forEach(press);
        const range = document.getElementById("slider");
        range.value = 7; range.dispatchEvent(new Event("input")); look();
        press("ArrowRight");
        document.title = seen.join("; ");
    </script>"#;
    let html = fs::read_to_string(&page).unwrap();
    assert!(!html.contains("src=") && !html.contains("href="));
    fs::write(&page, html.replace("</body>", user)).unwrap();
    let dom = browse(folder.path(), &page);
    let expected = [
        (0, false, false),
        (1, false, false),
        (steps, false, true),
        (steps, false, true),
        (7, true, false),
        (8, true, true),
    ];
    let expected = expected
        .map(|(step, uip, learned)| format!("step {step} of {steps} {uip} {learned}"))
        .join("; ");
    assert_eq!(dom.split(['<', '>']).find(|part| part.starts_with("step 0")), Some(&*expected));
}

#[test]
fn what_the_formats_look_like() {
    let script = ":truth p → x_1 --format markdown\n:truth p → x_1 --format latex\n\
                  :nnf --steps ¬(p ∧ q) --format csv\n:prove p → p --format latex\n\
                  :dpll-trace p ∧ (¬p ∨ q) --format markdown\n\
                  :bdd p ∧ q --format dot\n:valid p --format svg\n:truth p --output t.pdf";
    insta::assert_snapshot!(transcript(".".as_ref(), &["-e", script]));
}

/// `CALCULEMUS_BLESS=1` draws it anew.
#[test]
fn the_picture_in_the_manual_is_the_products() {
    let script = ":step --cdcl cnf!{-p q, -r s, -s t, -q -s u, -t -u, p r}\n\
                  :run conflict\n:graph --format svg";
    crate::transcripts::expect("docs/conflict.svg".as_ref(), run(script)["text"].as_str().unwrap());
}
