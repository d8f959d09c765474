//! Graphs, Sudokus and DIMACS files as other programs and people write them.

use std::io::Write;

use serde_json::{Value, json};

use crate::support::{run_program, strings};

fn run_on(name: &str, bytes: impl AsRef<[u8]>, script: &str) -> Vec<Value> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), bytes).unwrap();
    run_program(folder.path(), script)
}

fn gzip(text: &str) -> Vec<u8> {
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(text.as_bytes()).unwrap();
    gzip.finish().unwrap()
}

fn assert_refused(got: &Value, words: &str) {
    assert!(got["error"]["message"].as_str().is_some_and(|text| text.contains(words)), "{got}");
}

/// Each file is a triangle on exactly these vertices.
const TRIANGLES: &[(&str, &str)] = &[
    ("1|2|3", "3 3\n1 2\n2 3\n3 1\n"),
    ("0|1|2", "3\n0 1\n1 2\n2 0\n"),
    ("1|2|3", "3 3\n1 2 10\n2 3 20\n3 1 5\n"),
    ("0|1|2", "3\n3\n0 1\n1 2\n2 0\n"),
    ("a|b|c", "```\nfrom,to\na,b\nfrom,to\nb,c\nc,a\n```\n"),
    ("1|2|3", "1 2 3\n2 3 3\n3 1 1\n"),
    ("1|2|3", "1 2\t0.5\n2 3\t0.5\n3 1\t1.5\n"),
    ("1|2|3", "# FromNodeId\tToNodeId\n1\t2\n2\t3\n3\t1\n"),
    ("1|2|3", "[(1, 2), (2, 3), (3, 1)]"),
    ("1|2|3", "[\n [1, 2],\n [2, 3],\n [3, 1]\n]\n"),
    ("1|2|3", "{{1,2},{2,3},{3,1}}"),
    ("1|2|3", "1 2 3\n2 1 3\n3 1 2\n"),
    ("1|2|3", "1 2 3\n2 3\n3\n"),
    ("1|2|3", "{1: [2, 3], 2: [3], 3: []}"),
    ("1|2|3", "0 1 1\n1 0 1\n1 1 0\n"),
    ("1|2|3", "[[0, 1, 1], [1, 0, 1], [1, 1, 0]]"),
    ("1|2|3", "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 3\n2 1\n3 1\n3 2\n"),
    ("1|2|3", "c x\np edge 3 3\nn 1 5\nd 2 L2\nv 0 1\nx A 1\ne 1 2 7\ne 2 3\ne 3 1\n"),
    ("1|2|3", "p sp 3 3\na 1 2 7\na 2 3 1\na 3 1 2\n"),
    ("a|b|c", "node1,node2\na,b\nb,c\nc,a\n"),
    ("a|b|c", "Person A;Person B\na;b\nb;c\nc;a\n"),
    ("a|b|c", "My graph,\n,\nsource,target\na,b\nb,c\nc,a\n"),
    ("a|b|c", "id,type,Source,Target\n1,x,a,b\n2,x,b,c\n3,y,c,a\n"),
    ("a|b|c", ",u,v\n0,a,b\n1,b,c\n2,c,a\n"),
    ("a|b|c", "sep=;\na;b;1,5\nb;c;2,5\nc;a;3\n"),
    ("a|b|c", "| from | to |\n|---|---|\n| a | b |\n| b | c |\n| c | a |\n"),
    ("a|b|c", "a b {'weight': 3, 'x': 1}\nb c {}\nc a {'weight': 1}\n"),
    ("a|b|c", "[('a', 'b', {'weight': 3}), ('b', 'c', {}), ('c', 'a', {})]"),
    ("a|b|c", "a<->b\nb ↔ c\nc <- a\n"),
    ("a|b|c", "a - b - c - a\n"),
    ("a|b|c", "a -> b, c\nb -> c\n"),
    ("a|b|c", "a: b\nb: c\nc: a\n"),
    ("a|b|c", "a: b, c\nb: [a, c]\nc:\n"),
    ("a|b|c", "graph = {\n 'a': {'b': 1, 'c': 2},\n 'b': {'c': 4}\n}\n"),
    ("a|b|c", ",a,b,c\na,0,1,1\nb,1,0,1\nc,1,1,0\n"),
    ("a|b|c", "a,b #first\nb,c # second\nc,a % third\n"),
    ("a|b|c", "/* x -- y */ strict graph \"G\" { rankdir=LR; node [shape=box]\na--b--c--a }"),
    ("a|b|c", "digraph\n{\na:n -> {b c} [label=\"x -> ]\"]\nsubgraph s { b -> \"c\" } // d\n}"),
    ("node1|node2|node3", "node1,node2\nnode2,node3\nnode3,node1\n"),
    ("C#|Java|F#", "C# Java\nJava F#\nF# C#\n"),
    ("Room #1|Room #2|Room #3", "Room #1,Room #2\nRoom #2,Room #3\nRoom #3,Room #1\n"),
    ("9:00|9:30|10:00", "9:00 9:30\n9:30 10:00\n10:00 9:00\n"),
    ("José|a|b", "José a\na b\nb Jose\u{301}\n"),
    ("Salem, OR|New York|b", "Salem, OR\tNew York\nNew York\tb\nb\tSalem, OR\n"),
    ("Salem, OR|New York|b", "\"Salem, OR\",New York\nNew York,b\nb, \"Salem, OR\"\n"),
    ("New York|a|b", "a: New York\nNew York: b\nb: a\n"),
];

#[test]
fn graphs_are_read_as_meant() {
    for (vertices, file) in TRIANGLES {
        let got = run_on("g", file, ":color 2 g\n:color 3 g");
        assert_eq!(got[0]["answer"], false, "{file}\n{}", got[0]);
        let colors = got[1]["colors"].as_object().unwrap_or_else(|| panic!("{file}\n{}", got[1]));
        let mut found: Vec<&str> = colors.keys().map(String::as_str).collect();
        let mut expected: Vec<&str> = vertices.split('|').collect();
        found.sort();
        expected.sort();
        assert_eq!(found, expected, "{file}");
    }
    let got = run_on("g.gz", gzip("a b\nb c\nc a\n"), ":color 2 g.gz");
    assert_eq!((&got[0]["answer"], &got[0]["form"]), (&json!(false), &json!("a list of edges")));
}

#[test]
fn graphs_that_cannot_be_told_are_refused() {
    for (file, words) in [
        ("New York Boston\nBoston Salem\n", "comma or a tab"),
        ("a,b,c\nb,d,e\n", "two ends"),
        ("a: b(3), c(4)\n", "without weights"),
        ("\"a,b\nb,c\n", "quote"),
        ("graph { a -- }", "other end"),
        ("graph { a -- b", "not closed"),
        ("graph [\n node [\n id 1\n ]\n]\n", "GML"),
        ("*Vertices 2\n*Edges\n1 2\n", "Pajek"),
        ("p cnf 1 1\n1 0\n", ":load"),
    ] {
        assert_refused(&run_on("g", file, ":color 2 g")[0], words);
    }
}

#[test]
fn a_guessed_header_comes_with_the_other_reading() {
    for (file, guessed, other) in [("3 2\n2 1\n1 3\n", 3, 3), ("x,y\na,b\n", 4, 2)] {
        let got = run_on("g", file, ":color 3 g").remove(0);
        assert_eq!(got["colors"].as_object().unwrap().len(), guessed);
        let again = run_on("g", file, &strings(&got["suggestions"])[0]).remove(0);
        assert_eq!(again["colors"].as_object().unwrap().len(), other);
        assert_ne!(got["colors"], again["colors"]);
    }
    let got = run_on("g", "4 1\n1 2\n", ":color 2 g");
    assert_eq!(got[0]["colors"].as_object().unwrap().len(), 4);
}

#[test]
fn a_doubtful_reading_gets_a_note() {
    for (file, words) in [
        ("4 4\n1 2\n2 3\n3 4\n", "not as a header"),
        ("a-b 3\nb-c 4\n", "`a-b` is read as one vertex"),
        ("Ann Bob\nBob ann\n", "different vertices"),
        ("011\n101\n110\n", "No line is read as an edge"),
        ("Hall,Room #2\n", "taken for a comment"),
    ] {
        let got = run_on("g", file, ":color 3 g");
        assert!(got[0]["notes"].to_string().contains(words), "{got:?}");
    }
}

#[test]
fn a_loop_is_named_and_csv_has_a_row_for_each_vertex() {
    let got = run_on("g", "a b\nb b\n", ":color 9 g --format markdown");
    assert!(got[0]["text"].as_str().unwrap().contains("the vertex b has a loop"), "{got:?}");
    let got = run_on("g", "a\nb\n", ":color 1 g --format csv");
    assert_eq!(got[0]["text"].as_str().unwrap().trim_end(), "vertex,colour\na,1\nb,1");
}

#[test]
fn sudokus_are_read_as_meant() {
    let expected = run_on("s", "12.....1....2..3", ":sudoku s");
    assert_eq!(expected[0]["answer"], true);
    for file in [
        "12--\n---1\n----\n2--3\n",
        "1 2 | - -\n- - | - 1\n----+----\n- - | - -\n2 - | - 3\n",
        "[1 2 0 0]\n[0 0 0 1]\n[0 0 0 0]\n[2 0 0 3]\n",
        "1.0,2.0,,\n,,,1.0\n,,,\n2.0,,,３\n",
        "[1200]\n[0001]\n[0000]\n[2003]\n",
        "(1, 2, 0, 0),\n(0, 0, 0, 1),\n(0, 0, 0, 0),\n(2, 0, 0, 3)\n",
        "1,2,,,\n,,,1,\n,,,,\n2,,,3,\n",
        "1,2,,,,\n,,,1,,\n,,,,,\n2,,,3,,\n,,,,,\n",
        "1\t2\t\t\n\t\t\t1\n\t\t\t\n2\t\t\t3\n",
    ] {
        assert_eq!(run_on("s", file, ":sudoku s"), expected, "{file}");
    }
    for file in [
        "1..\n..2..\n.3..\n...4\n",
        "1.. ..2.. .3.. ...4",
        "[[1,0,0],[0,0,2,0,0],[0,3,0,0],[0,0,0,4]]",
        "1,,\n,,2,,\n,3,,\n,,,4\n",
    ] {
        assert_refused(&run_on("s", file, ":sudoku s")[0], "row 1 has 3");
    }
}

#[test]
fn each_puzzle_of_a_file_is_solved() {
    let open = format!("123456789{}", ".".repeat(72));
    let file = format!("puzzle,rating\n{open},easy\n11{} # wrong\n", "0".repeat(79));
    let got = run_on("s", file, ":sudoku s").remove(0);
    assert!(got["puzzles"][0]["solution"].as_str().unwrap().starts_with("123456789"));
    assert_eq!((&got["answer"], &got["puzzles"][1]), (&json!(false), &Value::Null));
    assert_refused(&run_on("s", format!("{open}\n{}\n", &open[1..]), ":sudoku s")[0], "line 2");
}

#[test]
fn dimacs_is_read_as_meant() {
    let mut padded = [gzip("p cnf 1 2\n1 0\n"), gzip("-1 0\n")].concat();
    padded.extend([0; 512]);
    for file in [&padded[..], b"cnf by hand\np cnf 1 2\n1 0\n-1 0\n%\n0\n"] {
        assert_eq!(run_on("a.cnf", file, ":load a.cnf\n:sat a")[1]["answer"], false);
    }
    for (file, words) in [
        (&b"p cnf 1 2\n1 0\n% the rest\n-1 0\n"[..], "`%` ends the data"),
        (b"p cnf 2 1\nx -1 2 0\n", "XOR"),
        (b"p wcnf 1 1 9\n9 1 0\n", "WCNF"),
        (b"p cnf 1 1\na 1 0\n1 0\n", "QDIMACS"),
        (b"p edge 2 1\ne 1 2\n", ":color"),
        (b"BZh91AY&SY", "bunzip2"),
        (b"\x5D\0\0\x80\0", "unlzma"),
    ] {
        assert_refused(&run_on("a", file, ":load a")[0], words);
    }
}

#[test]
fn comments_about_variables_are_offered() {
    let file = "c 1 Radio\nc 2$ Air-con\nc ind 1 0\nc p show 3 0\np cnf 3 2\n1 2 0\n-3 0\n";
    let suggestions = strings(&run_on("a.cnf", file, ":load a.cnf")[0]["suggestions"]);
    assert_eq!(suggestions, [":load --names a.cnf", ":count a --over x1,x3"]);
    let got = run_on("a.cnf", file, &format!(":load a.cnf\n{}", suggestions[1]));
    assert_eq!(got[1]["count"].to_string().trim_matches('"'), "2");
    let got = run_on("a.cnf", file, &format!("{}\n:sat a, ¬Radio", suggestions[0]));
    assert_eq!(got[1]["model"], json!({ "Air_con": true, "Radio": false, "x3": false }));
    let twice = "c 1 A\nc 2 A\np cnf 2 0\n";
    assert_refused(&run_on("a.cnf", twice, ":load --names a.cnf")[0], "no name of its own");
}
