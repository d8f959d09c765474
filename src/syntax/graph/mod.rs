//! Graphs, in the forms that they are usually found in. The contents tell which form a file has.

mod adjacency;
mod dimacs;
mod dot;
mod edges;
mod heading;
mod lines;
mod market;
mod matrix;
mod rows;

use encoding_rs::WINDOWS_1252;
use indexmap::IndexSet;
use unicode_normalization::UnicodeNormalization;

use super::{Fault, Span, excerpt};

const MAX_VERTICES: usize = 5_000_000;

#[derive(Default)]
pub struct Graph {
    pub vertices: IndexSet<String>,
    pub edges: Vec<(usize, usize)>,
    /// What the text was taken for, such as "a DIMACS graph".
    pub form: &'static str,
    pub notes: Vec<String>,
    /// Whether the first line was taken for a header, if it could be read either way.
    pub guessed_header: Option<bool>,
}

impl Graph {
    fn new(form: &'static str) -> Self {
        Self { form, ..Self::default() }
    }

    /// A graph whose vertices are 1 to `count`, as the line at `span` declares.
    fn numbered(form: &'static str, count: usize, span: Span) -> Result<Self, Fault> {
        check_size(count, span)?;
        let vertices = (1..=count).map(|number| number.to_string()).collect();
        Ok(Self { vertices, ..Self::new(form) })
    }

    /// Names that look alike are one vertex, however their accents and spaces are encoded.
    fn vertex(&mut self, name: &str) -> usize {
        if let Some(index) = self.vertices.get_index_of(name) {
            return index;
        }
        let name = name.split_whitespace().collect::<Vec<_>>().join(" ");
        let name = name.replace(['\u{200B}', '\u{2060}', '\u{FEFF}'], "");
        self.vertices.insert_full(name.nfc().collect()).0
    }

    fn join(&mut self, from: &str, to: &str) {
        let edge = (self.vertex(from), self.vertex(to));
        self.edges.push(edge);
    }

    /// For the forms that give each edge from both of its ends.
    fn drop_repeated_edges(&mut self) {
        let mut seen = rustc_hash::FxHashSet::default();
        self.edges.retain(|&(u, v)| seen.insert((u.min(v), u.max(v))));
    }

    /// A remark on one line, of which a few are enough.
    fn remark(&mut self, note: String) {
        if self.notes.len() < 3 && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// A slip in one mention of a name makes another vertex, and may change the answer.
    fn note_similar_names(&mut self) {
        let mut seen = rustc_hash::FxHashMap::default();
        for name in &self.vertices {
            // One stray byte has its whole line read as Windows-1252.
            let (bytes, _, is_lossy) = WINDOWS_1252.encode(name);
            let restored = if is_lossy { name } else { str::from_utf8(&bytes).unwrap_or(name) };
            let key = restored.trim_end_matches('.').nfkc().collect::<String>().to_lowercase();
            if let Some(other) = seen.insert(key, name) {
                let (one, other) = (excerpt(other), excerpt(name));
                self.notes.push(format!("`{one}` and `{other}` are read as different vertices."));
                return;
            }
        }
    }

    fn compare_edge_count(&mut self, declared: usize) {
        let found = self.edges.len();
        if declared != found {
            self.notes.push(format!(
                "The header's number of edges is {declared}, but the file has {found}."
            ));
        }
    }
}

fn check_size(vertices: usize, span: Span) -> Result<(), Fault> {
    if vertices > MAX_VERTICES {
        return Err(Fault::limit(span, "A graph can have at most 5 million vertices. Split it."));
    }
    Ok(())
}

/// `header` says whether the first line of a list is a header, if the user has said so.
pub fn read(text: &str, header: Option<bool>) -> Result<Graph, Fault> {
    if dot::is_dot(text) {
        return dot::read(text);
    }
    if text.starts_with("%%MatrixMarket") {
        return market::read(text);
    }
    let (lines, notes) = lines::of(text);
    let Some(first) = lines.first() else {
        let message = "The file has no graph. Write an edge on each line, as in `a b`.";
        return Err(Fault::syntax(Span::default(), message));
    };
    if let Some(format) = foreign_format(&lines) {
        let message = format!(
            "This looks like {format}, which is not read. Export the graph as DOT, or as a list \
             with an edge on each line, as in `a b`."
        );
        return Err(Fault::syntax(first.span, message));
    }
    if dimacs::is_dimacs(&lines) {
        return dimacs::read(&lines);
    }
    let mut graph = if adjacency::has_colons(&lines) {
        adjacency::read(&lines, header)?
    } else {
        let table = rows::of(&lines)?;
        match matrix::read(&table.rows) {
            Some(graph) => graph,
            None => edges::read(table, header)?,
        }
    };
    for note in notes {
        graph.remark(note);
    }
    graph.note_similar_names();
    if graph.edges.is_empty() {
        graph.remark("No line is read as an edge. An edge is written as in `a b`.".to_owned());
    }
    Ok(graph)
}

fn foreign_format(lines: &[lines::Line]) -> Option<&'static str> {
    let start: Vec<&str> = lines.iter().take(4).map(|line| line.text).collect();
    let start = start.join(" ").to_lowercase();
    let has = |marks: &[&str]| marks.iter().any(|mark| start.contains(mark));
    if has(&["<?xml", "<graphml", "<gexf"]) {
        Some("XML, such as GraphML")
    } else if has(&["graph ["]) {
        Some("GML")
    } else if has(&["*vertices"]) {
        Some("a Pajek network")
    } else if has(&["\"nodes\":", "\"edges\":", "\"links\":", "\"directed\":", "\"source\":"]) {
        Some("a graph in JSON")
    } else if has(&["graph td", "graph lr", "graph tb", "flowchart td", "flowchart lr"]) {
        Some("a Mermaid diagram")
    } else if has(&[">>graph6<<", ">>sparse6<<"]) {
        Some("graph6")
    } else if has(&["\0"]) {
        Some("a binary file")
    } else {
        None
    }
}
