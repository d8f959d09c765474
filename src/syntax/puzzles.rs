//! Sudoku grids and graphs, in the layouts that they are usually found in.

use indexmap::IndexSet;

use super::{Cause, Fault, Span, decode, excerpt};

const MAX_VERTICES: usize = 5_000_000;

pub struct Sudoku {
    /// Row by row, with 0 for an empty cell.
    pub cells: Vec<usize>,
    /// The symbols for 1, 2, … that the puzzle uses.
    pub alphabet: &'static str,
}

const DIGITS: &str = "123456789ABCDEFG";
const SIZES: [usize; 3] = [16, 81, 256];

/// Whether a line is a comment, a title, a Markdown fence or a rule between boxes.
fn is_decoration(line: &str) -> bool {
    let is_word = |word: &str| {
        word.len() > 2
            && word.chars().any(|c| {
                !('a'..='p').contains(&c.to_ascii_lowercase()) && !c.eq_ignore_ascii_case(&'x')
            })
    };
    let is_rule = !line.contains(char::is_alphanumeric)
        && ["--", "==", "──", "━━", "══"].iter().any(|rule| line.contains(rule))
        && !line.contains("..");
    line.trim().is_empty()
        || line.trim_start().starts_with(['#', '[']) && !line.contains(',')
        || line.split(|c: char| !c.is_alphabetic()).any(is_word)
        || is_rule
        || line.trim() == "```"
}

pub fn sudoku(text: &str) -> Result<Sudoku, String> {
    let text = text.replace(decode::is_dash, "-");
    let lines: Vec<&str> = text.lines().filter(|line| !is_decoration(line)).collect();
    let is_frame =
        |c: char| decode::is_space(c) || "|+,;/[]\"!".contains(c) || ('─'..='╿').contains(&c);
    // A spreadsheet's fields, which may be empty; else words, for numbers up to 16; else characters.
    let fields = lines
        .iter()
        .flat_map(|line| line.split([',', ';', '\t']))
        .map(|field| field.trim_matches(is_frame));
    let words = lines.iter().flat_map(|line| line.split(is_frame)).filter(|word| !word.is_empty());
    let characters = words.clone().flat_map(|word| word.split_inclusive(|_| true));
    let is_grid = |cells: &Vec<&str>| {
        SIZES.contains(&cells.len())
            && cells
                .iter()
                .all(|cell| cell.chars().count() <= 1 || cells.len() == 256 && cell.len() == 2)
    };
    let layouts = [fields.collect(), words.collect(), characters.collect::<Vec<_>>()];
    let Some(symbols) = layouts.iter().find(|cells| is_grid(cells)) else {
        return Err(format!(
            "A Sudoku has 16, 81 or 256 cells, but this has {}. Write `.` or `0` for each empty one.",
            layouts[2].len()
        ));
    };

    let size = symbols.len().isqrt();
    let has = |wanted: fn(&str) -> bool| symbols.iter().any(|symbol| wanted(symbol));
    let zeros = symbols.iter().filter(|symbol| **symbol == "0").count();
    let alphabet = match size {
        16 if !has(|symbol| symbol.parse().is_ok_and(|number: u8| number > 0)) => {
            "ABCDEFGHIJKLMNOP"
        }
        // More zeros than a solution has are empty cells.
        16 if (1..=16).contains(&zeros)
            && !has(|symbol| symbol.len() == 2 || symbol.eq_ignore_ascii_case("g")) =>
        {
            "0123456789ABCDEF"
        }
        _ => &DIGITS[..size],
    };
    let cell = |(at, symbol): (usize, &&str)| match (
        alphabet.find(&symbol.to_ascii_uppercase()).filter(|_| symbol.len() == 1),
        symbol.parse(),
    ) {
        (Some(index), _) => Ok(index + 1),
        (_, Ok(number)) if number <= size => Ok(number),
        _ if ["", ".", "_", "-", "*", "?", "·", "x", "X"].contains(symbol) => Ok(0),
        _ => Err(format!(
            "Row {}, column {} holds `{}`. A cell holds one of `{alphabet}`, or `.` if it is empty.",
            at / size + 1,
            at % size + 1,
            excerpt(symbol)
        )),
    };
    Ok(Sudoku { cells: symbols.iter().enumerate().map(cell).collect::<Result<_, _>>()?, alphabet })
}

pub struct Graph {
    pub vertices: Vec<String>,
    pub edges: Vec<(usize, usize)>,
    pub notes: Vec<String>,
}

/// DIMACS if there is a `p edge` line, and else a list with the two ends of an edge on each line.
pub fn graph(text: &str) -> Result<Graph, Fault> {
    let (mut rows, mut offset) = (Vec::new(), 0);
    for line in text.split_inclusive('\n') {
        let data = line.split(['#', '%', '\u{1A}']).next().unwrap_or_default();
        let separators: &[char] = if data.contains([',', ';']) { &[',', ';'] } else { &[] };
        let words = data.split(|c| {
            if separators.is_empty() { decode::is_space(c) } else { separators.contains(&c) }
        });
        let words = words.map(|word| word.trim_matches(|c| decode::is_space(c) || c == '"'));
        let words: Vec<&str> =
            words.filter(|word| !word.chars().all(|c| decode::is_dash(c) || c == '>')).collect();
        rows.extend(
            (!words.is_empty()).then(|| (Span::new(offset..offset + line.trim_end().len()), words)),
        );
        offset += line.len();
    }
    if rows.is_empty() {
        return Err(Fault::syntax(
            Span::default(),
            "The file has no graph. Write an edge on each line, as in `a b`.",
        ));
    }
    let is_dimacs = |words: &[&str]| matches!(words, ["p", "edge" | "edges" | "col" | "cnf", _, ..] | ["e", _, _, ..] if words[2].parse::<u64>().is_ok() && (words[0] == "p" || words[1].parse::<u64>().is_ok()));
    if rows.iter().any(|(_, words)| is_dimacs(words)) {
        dimacs_graph(&rows)
    } else {
        edge_list(&rows)
    }
}

type Row<'a> = (Span, Vec<&'a str>);

fn dimacs_graph(rows: &[Row]) -> Result<Graph, Fault> {
    let (mut header, mut edges) = (None, Vec::new());
    for (span, words) in rows.iter().filter(|(_, words)| !words[0].starts_with(['c', 'n'])) {
        let numbers: Vec<usize> = words.iter().filter_map(|word| word.parse().ok()).collect();
        match (&words[..], &numbers[..], header) {
            (["p", ..], &[vertices, _], _) if vertices > MAX_VERTICES => {
                return Err(Fault {
                    cause: Cause::Limit,
                    span: *span,
                    message: "A graph can have at most 5 million vertices. Split it.".into(),
                });
            }
            (["p", "edge" | "edges" | "col", _, _], &[vertices, declared], None) => {
                header = Some((vertices, declared))
            }
            (["e", _, _], &[u, v], Some((vertices, _)))
                if [u, v].iter().all(|end| (1..=vertices).contains(end)) =>
            {
                edges.push((u - 1, v - 1))
            }
            (_, _, None) => {
                return Err(Fault::syntax(
                    *span,
                    "Expected the header `p edge VERTICES EDGES` first.",
                ));
            }
            (_, _, Some((vertices, _))) => {
                return Err(Fault::syntax(
                    *span,
                    format!("Expected an edge `e U V`, between vertices from 1 to {vertices}."),
                ));
            }
        }
    }
    let (vertices, declared) = header.unwrap_or_default();
    let notes = Vec::from_iter((declared != edges.len()).then(|| {
        format!("The header's number of edges is {declared}, but the file has {}.", edges.len())
    }));
    Ok(Graph { vertices: (1..=vertices).map(|number| number.to_string()).collect(), edges, notes })
}

fn edge_list(mut rows: &[Row]) -> Result<Graph, Fault> {
    let (mut names, mut edges, mut notes) = (IndexSet::new(), Vec::new(), Vec::new());
    let is_numeric = |(_, words): &Row| words.iter().all(|word| word.parse::<f64>().is_ok());
    if let [first, rest @ ..] = rows
        && (["source", "from"].contains(&first.1[0].to_lowercase().as_str())
            || !is_numeric(first) && !rest.is_empty() && rest.iter().all(is_numeric))
    {
        notes.push(format!(
            "The first line, `{}`, is taken for a heading.",
            excerpt(&first.1.join(" "))
        ));
        rows = rest;
    }
    for (span, words) in rows {
        match words[..] {
            [alone] => _ = names.insert(alone),
            [u, v, ref rest @ ..]
                if rest.len() <= 1
                    && rest.iter().all(|more| {
                        more.starts_with('{') || more.contains('.') && more.parse::<f64>().is_ok()
                    }) =>
            {
                edges.push((names.insert_full(u).0, names.insert_full(v).0));
            }
            _ => {
                return Err(Fault::syntax(
                    *span,
                    "Expected the two ends of one edge, as in `a b`. Names with spaces need a comma between them.",
                ));
            }
        }
    }
    Ok(Graph { vertices: names.into_iter().map(str::to_owned).collect(), edges, notes })
}
