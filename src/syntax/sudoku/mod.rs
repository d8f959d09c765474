//! Sudoku grids, in the layouts that they are usually found in.

mod layout;

use unicode_normalization::UnicodeNormalization;

use super::{decode, excerpt};

pub struct Sudoku {
    /// Row by row, with 0 for an empty cell.
    pub cells: Vec<usize>,
    /// The symbols for 1, 2, … that the puzzle uses.
    pub alphabet: &'static str,
}

const DIGITS: &str = "123456789ABCDEFG";

/// The puzzles of a text, of which there is at least one.
pub fn read(text: &str) -> Result<Vec<Sudoku>, String> {
    let text = text.replace(decode::is_dash, "-");
    // This also makes three dots of `…`, and ordinary digits of wide ones.
    let text: String = text.nfkc().collect();
    let grids = layout::puzzles(&text)?;
    let mut puzzles = Vec::new();
    for (number, symbols) in (1..).zip(&grids) {
        match from_symbols(symbols) {
            Ok(puzzle) => puzzles.push(puzzle),
            Err(message) if grids.len() == 1 => return Err(message),
            Err(message) => return Err(format!("Puzzle {number} cannot be read. {message}")),
        }
    }
    Ok(puzzles)
}

fn from_symbols(symbols: &[&str]) -> Result<Sudoku, String> {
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
