//! Sudoku grids, in the layouts that they are usually found in.

use super::{decode, excerpt};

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

pub fn read(text: &str) -> Result<Sudoku, String> {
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
            "A Sudoku has 16, 81 or 256 cells, but this has {}. Write `.` or `0` for each empty \
             one.",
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
            "Row {}, column {} holds `{}`. A cell holds one of `{alphabet}`, or `.` if it is \
             empty.",
            at / size + 1,
            at % size + 1,
            excerpt(symbol)
        )),
    };
    Ok(Sudoku { cells: symbols.iter().enumerate().map(cell).collect::<Result<_, _>>()?, alphabet })
}
