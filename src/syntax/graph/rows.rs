//! Lines into rows of cells, by what stands between the names.

use super::lines::{self, Line, bare, is_number, split, unquoted};
use crate::syntax::decode::{is_dash, is_space};
use crate::syntax::{Fault, Span, excerpt};

pub struct Row {
    pub span: Span,
    /// The last is not empty.
    pub cells: Vec<String>,
}

pub struct Table {
    pub rows: Vec<Row>,
    /// None if spaces or arrows part the names.
    pub delimiter: Option<char>,
    pub notes: Vec<String>,
}

pub fn of(lines: &[Line]) -> Result<Table, Fault> {
    let mut records = Vec::new();
    for line in lines {
        let is_rule = line.text.chars().all(|c| is_space(c) || is_dash(c) || "|:,;\"".contains(c));
        // Excel can name the delimiter on a line of its own.
        if !is_rule && !line.text.starts_with("sep=") {
            for record in groups(line.text) {
                records.push((line.span, without_attributes(record)));
            }
        }
    }
    let texts: Vec<&str> = records.iter().map(|&(_, text)| text).collect();
    let mut table = Table { rows: Vec::new(), delimiter: delimiter(&texts), notes: Vec::new() };
    let mut reader = csv::ReaderBuilder::new();
    reader.has_headers(false).flexible(true).buffer_capacity(256);
    reader.delimiter(table.delimiter.unwrap_or(',') as u8);
    let mut reader = reader.from_reader(std::io::Cursor::new(Vec::new()));
    for (span, text) in records {
        if text.matches('"').count() % 2 == 1 {
            return Err(Fault::syntax(span, "A quote on this line is not closed. Add the other."));
        }
        let ends = arrow_ends(text);
        let has_arrow = ends.len() > 1;
        match table.delimiter {
            Some(delimiter) if has(text, delimiter) && (!has_arrow || has(ends[0], delimiter)) => {
                let cells = fields(&mut reader, text, delimiter)
                    .map_err(|error| Fault::syntax(span, format!("This is not CSV: {error}.")))?;
                table.push(span, cells);
            }
            _ if has_arrow => table.push_arrows(span, &ends)?,
            _ => {
                let words = split(text, |c| is_space(c) || c == ',' || c == ';');
                let words = words.into_iter().map(bare).filter(|word| !word.is_empty());
                let cells: Vec<String> = words.map(str::to_owned).collect();
                if table.delimiter.is_some() && cells.len() == 2 {
                    table.notes.push(format!(
                        "`{}` is read as an edge. If it is one vertex, put it in quotes.",
                        excerpt(text)
                    ));
                }
                table.push(span, cells);
            }
        }
    }
    Ok(table)
}

impl Table {
    fn push(&mut self, span: Span, mut cells: Vec<String>) {
        while cells.last().is_some_and(String::is_empty) {
            cells.pop();
        }
        if !cells.is_empty() {
            self.rows.push(Row { span, cells });
        }
    }

    /// `a -> b`, a path `a -- b -- c`, or several neighbours `a -> b, c`.
    fn push_arrows(&mut self, span: Span, ends: &[&str]) -> Result<(), Fault> {
        if ends[..ends.len() - 1].iter().any(|end| has(end, ',') || has(end, ';')) {
            return Err(Fault::syntax(span, "This line has several edges. Give each its own."));
        }
        for pair in ends.windows(2) {
            for mut to in split(pair[1].trim_end_matches([',', ';']), |c| c == ',') {
                let words: Vec<&str> = lines::words(to).collect();
                if let [name, weight] = words[..]
                    && is_number(weight)
                    && lines::words(pair[0]).count() == 1
                {
                    self.notes.push("The number after an edge is taken for a weight.".to_owned());
                    to = name;
                } else if words.len() > 1 && !to.contains('"') {
                    self.notes.push(format!("`{}` is read as one vertex.", excerpt(to)));
                }
                self.push(span, vec![bare(pair[0]).to_owned(), bare(to).to_owned()]);
            }
        }
        Ok(())
    }
}

fn has(text: &str, wanted: char) -> bool {
    unquoted(text).any(|(_, c)| c == wanted)
}

/// One reader serves every line, as making one is slow.
type Reader = csv::Reader<std::io::Cursor<Vec<u8>>>;

fn fields(reader: &mut Reader, text: &str, delimiter: char) -> csv::Result<Vec<String>> {
    let text = if delimiter == '|' { text.trim_matches('|') } else { text };
    let text = if delimiter == ';' { text } else { text.trim_end_matches(';') };
    // CSV takes a quote for one only at the very start of a field, but people put a space first.
    let trimmed: Vec<&str> =
        split(text, |c| c == delimiter).iter().map(|field| field.trim_matches(is_space)).collect();
    *reader.get_mut().get_mut() = trimmed.join(&delimiter.to_string()).into_bytes();
    reader.seek_raw(std::io::SeekFrom::Start(0), csv::Position::new())?;
    let mut record = csv::StringRecord::new();
    reader.read_record(&mut record)?;
    let mut cells: Vec<String> = record.iter().map(|field| bare(field).to_owned()).collect();
    if delimiter == '\t' {
        // Several tabs may only line the columns up.
        cells.retain(|cell| !cell.is_empty());
    }
    Ok(cells)
}

/// A tab, a bar or a semicolon must be on most lines, and then names can have commas in them.
fn delimiter(records: &[&str]) -> Option<char> {
    let parts_names = |text: &str, delimiter: char| {
        let fields = split(text.trim_matches(|c| is_space(c) || c == ';'), |c| c == delimiter);
        let [first, second, ..] = fields[..] else { return false };
        match delimiter {
            // Neither `a,⇥b` nor `a b⇥0.5`.
            '\t' => {
                let is_weight = is_number(second) && second.contains('.') && first.contains(' ');
                !first.ends_with([',', ';']) && !is_weight
            }
            ';' => !(has(first, ',') && has(second, ',')),
            _ => true,
        }
    };
    for delimiter in ['\t', '|', ';'] {
        let count = records.iter().filter(|text| parts_names(text, delimiter)).count();
        if count > 0 && 2 * count >= records.len() {
            return Some(delimiter);
        }
    }
    let is_inside = |text: &str, delimiter| has(text.trim_end_matches([',', ';']), delimiter);
    [',', ';'].into_iter().find(|&delimiter| records.iter().any(|text| is_inside(text, delimiter)))
}

/// The insides of `(a, b)`, or of each pair in `[(a, b), (b, c)]`. Any other line is one group.
fn groups(line: &str) -> Vec<&str> {
    let mut groups = Vec::new();
    let mut start = None;
    let mut in_attributes = false;
    for (at, c) in unquoted(line) {
        match c {
            '{' if start.is_some_and(|start| has(&line[start..at], ',')) => in_attributes = true,
            '}' if in_attributes => in_attributes = false,
            '(' | '[' | '{' => {
                if start.is_some_and(|start| !line[start..at].trim().is_empty()) {
                    return vec![line];
                }
                start = Some(at + 1);
            }
            ')' | ']' | '}' => groups.extend(start.take().map(|start| &line[start..at])),
            _ if start.is_some() || is_space(c) || c == ',' || c == ';' => {}
            _ => return vec![line],
        }
    }
    let is_open = start.is_some_and(|start| !line[start..].trim().is_empty());
    if is_open || groups.is_empty() && line.contains('"') { vec![line] } else { groups }
}

/// Without networkx's `{'weight': 3}` or DOT's `[color=red]` at the end.
fn without_attributes(text: &str) -> &str {
    let end = text.trim_end_matches([';', ' ']);
    let Some((at, _)) = unquoted(end).find(|&(_, c)| c == '{' || c == '[') else { return text };
    let rest = &end[at..];
    let is_dictionary = rest == "{}" || rest.ends_with('}') && rest.contains(':');
    let is_list = rest.ends_with(']') && rest.contains('=');
    if at > 0 && (is_dictionary || is_list) {
        end[..at].trim_end_matches(|c| is_space(c) || c == ',')
    } else {
        text
    }
}

/// What stands between the arrows of a line. A single dash is an arrow only between spaces.
fn arrow_ends(text: &str) -> Vec<&str> {
    let is_head = |c: char| "→←↔⟶⟵⟷⇒⇔".contains(c);
    let is_stroke = |c: char| is_dash(c) || is_head(c) || "<>=".contains(c);
    let mut ends = Vec::new();
    let mut start = 0;
    let mut done = 0;
    for (at, c) in unquoted(text) {
        if at < done || !is_stroke(c) {
            continue;
        }
        let after = text[at..].trim_start_matches(is_stroke);
        done = text.len() - after.len();
        let run = &text[at..done];
        let stands_apart = text[..at].ends_with(is_space) && after.starts_with(is_space);
        let is_long = run.chars().count() > 1 && (run.contains(is_dash) || run.contains("=>"));
        if at > 0 && (stands_apart || is_long || run.contains(is_head)) {
            ends.push(&text[start..at]);
            start = done;
        }
    }
    ends.push(&text[start..]);
    ends
}
