//! Finding the cells of a Sudoku among its rules, titles and separators.

use crate::syntax::decode::is_space;
use crate::syntax::excerpt;

/// The numbers of cells that a puzzle can have.
const SIZES: [usize; 3] = [16, 81, 256];

type Cells<'a> = Vec<&'a str>;

fn is_frame(c: char) -> bool {
    is_space(c) || "|+,;/[](){}\"'!".contains(c) || ('─'..='╿').contains(&c)
}

/// Whether a line is a comment, a title or a Markdown fence.
fn is_prose(line: &str) -> bool {
    let is_symbol = |c: char| matches!(c.to_ascii_lowercase(), 'a'..='p' | 'x');
    let is_word = |word: &str| word.len() > 2 && !word.chars().all(is_symbol);
    let line = line.trim();
    let is_label = line.starts_with('[') && line.ends_with(']') && characters(line).len() < 4;
    line.starts_with('#')
        || line == "```"
        || is_label && !line.contains(',')
        || line.split(|c: char| !c.is_alphabetic()).any(is_word)
}

fn is_rule(line: &str) -> bool {
    !line.contains(char::is_alphanumeric)
        && ["--", "==", "──", "━━", "══"].iter().any(|rule| line.contains(rule))
        && !line.contains("..")
}

fn fields(line: &str) -> Cells<'_> {
    let fields = line.split([',', ';', '\t']).map(|field| field.trim_matches(is_frame));
    // A column with empty cells is often saved as `5.0`.
    fields
        .map(|field| match field.strip_suffix(".0") {
            Some(whole) if whole.parse::<u8>().is_ok() => whole,
            _ => field,
        })
        .collect()
}

fn words(line: &str) -> Cells<'_> {
    line.split(is_frame).filter(|word| !word.is_empty()).collect()
}

fn characters(line: &str) -> Cells<'_> {
    words(line).into_iter().flat_map(|word| word.split_inclusive(|_| true)).collect()
}

/// The cells of each puzzle in the text, row by row.
pub fn puzzles(text: &str) -> Result<Vec<Cells<'_>>, String> {
    if let Some(puzzles) = one_on_each_line(text)? {
        return Ok(puzzles);
    }
    let all: Vec<&str> = text.lines().filter(|line| !is_prose(line)).collect();
    let lines: Vec<&str> =
        all.iter().copied().filter(|line| !is_rule(line) && !line.trim().is_empty()).collect();
    // A square table is the grid whatever its cells hold, so that a bad one can be named.
    let table: Vec<Cells> = text.lines().map(fields).collect();
    if [4, 9, 16].contains(&table.len())
        && table.iter().all(|row| row.len() == table.len())
        && table.iter().flatten().filter(|cell| cell.chars().count() > 2).count() < table.len()
    {
        return Ok(vec![table.concat()]);
    }
    let mut uneven = None;
    for lines in [&lines, &with_empty_rows(&all, &lines)] {
        // A spreadsheet's fields, which may be empty; else words, for numbers up to 16; else
        // characters.
        let layouts: [Vec<Cells>; 3] = [
            without_padding(lines.iter().map(|line| fields(line)).collect()),
            lines.iter().map(|line| words(line)).collect(),
            lines.iter().map(|line| characters(line)).collect(),
        ];
        for rows in layouts {
            let cells = rows.concat();
            let is_cell =
                |cell: &&str| cell.chars().count() <= 1 || cells.len() == 256 && cell.len() == 2;
            if !cells.iter().all(is_cell) {
                continue;
            }
            if SIZES.contains(&cells.len()) {
                match check_rows(lines, &rows, cells.len().isqrt()) {
                    Ok(()) => return Ok(vec![cells]),
                    Err(message) => uneven = uneven.or(Some(message)),
                }
            } else if let Some(size) = size_of_each(&rows) {
                return Ok(cells.chunks(size).map(<[_]>::to_vec).collect());
            }
        }
    }
    Err(uneven.unwrap_or_else(|| miscount(&lines)))
}

/// Lines that have a whole puzzle as one word, perhaps beside its name, rating or solution.
fn one_on_each_line(text: &str) -> Result<Option<Vec<Cells<'_>>>, String> {
    let is_puzzle = |word: &&str| [81, 256].contains(&word.chars().count()) && !is_prose(word);
    let mut puzzles = Vec::new();
    let mut stray = None;
    for (number, line) in (1..).zip(text.lines()) {
        let is_comment = line.trim_start().starts_with('#');
        let is_blank = |word: &str| word.chars().all(|c| "-=".contains(c));
        match words(line).into_iter().find(is_puzzle) {
            Some(word) if !is_comment && !is_blank(word) => puzzles.push(characters(word)),
            _ if is_comment || is_rule(line) || words(line).is_empty() => {}
            _ if is_prose(line) && !line.contains("..") && !line.contains("000") => {}
            _ => stray = stray.or(Some((number, line))),
        }
    }
    match stray {
        _ if puzzles.is_empty() => Ok(None),
        None => Ok(Some(puzzles)),
        Some((number, line)) => Err(format!(
            "The file has a puzzle on each line, but line {number} has {} cells, and not {}.",
            words(line).iter().map(|word| word.chars().count()).max().unwrap_or(0),
            puzzles[0].len()
        )),
    }
}

/// The lines with those that look like decoration but can be an empty row: nothing but tabs, or a
/// dash for each cell in a puzzle whose other rows use dashes too.
fn with_empty_rows<'a>(all: &[&'a str], rows: &[&str]) -> Vec<&'a str> {
    let uses_dashes = rows.iter().any(|row| row.contains('-'));
    let width = rows.first().map_or(0, |row| characters(row).len());
    let is_row = |line: &&str| {
        if is_rule(line) {
            uses_dashes && !line.contains('+') && characters(line) == vec!["-"; width]
        } else {
            line.contains('\t') || !line.trim().is_empty()
        }
    };
    all.iter().copied().filter(is_row).collect()
}

/// Without the empty columns to the right of a spreadsheet's grid, and the empty rows below it.
fn without_padding(rows: Vec<Cells>) -> Vec<Cells> {
    let is_empty = |cells: &[&str]| cells.iter().all(|cell| cell.is_empty());
    let Some(size) = [16, 9, 4].into_iter().find(|&size| size <= rows.len()) else { return rows };
    let (grid, below) = rows.split_at(size);
    // The last row of a list may lack its comma.
    let is_even = grid[..size - 1].iter().all(|row| row.len() == grid[0].len());
    let is_padded = is_even
        && grid.iter().all(|row| row.get(size..).is_some_and(is_empty))
        && below.iter().all(|row| is_empty(row));
    // With an empty edge at the top or the left too, the grid could start in either place.
    let may_be_shifted = !below.is_empty() && is_empty(&grid[0])
        || grid[0].len() > size + 1 && grid.iter().all(|row| row[0].is_empty());
    if is_padded && !may_be_shifted {
        return grid.iter().map(|row| row[..size].to_vec()).collect();
    }
    rows
}

/// The number of cells in a puzzle, if the rows are several puzzles of one size.
fn size_of_each(rows: &[Cells]) -> Option<usize> {
    let width = rows.first()?.len();
    if rows.iter().any(|row| row.len() != width) {
        return None;
    }
    if [4, 9].contains(&width) && rows.len().is_multiple_of(width) {
        return Some(width * width);
    }
    // Rows of 16 with higher symbols are a large puzzle that has lost a row.
    let is_small = rows.iter().flatten().all(|cell| "01234.-_*".contains(cell));
    (width == 81 || width == 16 && is_small).then_some(width)
}

/// The right number of cells is not enough: a short row and a long one would shift those between.
fn check_rows(lines: &[&str], rows: &[Cells], size: usize) -> Result<(), String> {
    let mut widths: Vec<usize> = rows.iter().map(Vec::len).filter(|&width| width > 0).collect();
    if let [line] = lines {
        // On one line, the rows are whatever there are just enough of.
        let count = |part: &str| match size {
            16 if words(line).len() == 256 => words(part).len(),
            _ => characters(part).len(),
        };
        for separators in ["]/;)}", "|", ",", " \t"] {
            let parts = line.split(|c| separators.contains(c));
            let parts: Vec<usize> = parts.map(count).filter(|&width| width > 0).collect();
            if parts.len() == size && parts.iter().sum::<usize>() == size * size {
                widths = parts;
                break;
            }
        }
    }
    let is_wrapped = widths.len() != size
        && widths[..widths.len() - 1].iter().all(|&width| width == widths[0])
        && (widths[0] > 2 * size || widths.last() == widths.first());
    match widths.iter().position(|width| !width.is_multiple_of(size)) {
        Some(at) if !is_wrapped => Err(uneven_row(at, widths[at], size)),
        _ => Ok(()),
    }
}

fn uneven_row(at: usize, width: usize, size: usize) -> String {
    format!(
        "Each row of this Sudoku needs {size} cells, but row {} has {width}. Write `.` or `0` for \
         each empty one.",
        at + 1
    )
}

fn miscount(lines: &[&str]) -> String {
    let widths: Vec<usize> = lines.iter().map(|line| characters(line).len()).collect();
    let size = lines.len();
    if SIZES.contains(&(size * size))
        && widths.contains(&size)
        && let Some(at) = widths.iter().position(|&width| width != size)
    {
        return format!(
            "{} The row is `{}`.",
            uneven_row(at, widths[at], size),
            excerpt(lines[at])
        );
    }
    format!(
        "A Sudoku has 16, 81 or 256 cells, but this has {}. Write `.` or `0` for each empty one.",
        widths.iter().sum::<usize>()
    )
}
