//! What every format does to characters.

use std::borrow::Cow;

use crate::report::Style;
pub use crate::report::harmless;

/// With `--ascii`, the symbols in their ASCII spellings. Names stay as they are.
pub fn spelled(text: &str, style: Style) -> Cow<'_, str> {
    if !style.ascii || text.is_ascii() {
        return text.into();
    }
    let mut ascii = String::with_capacity(text.len());
    for c in text.chars() {
        let mut buffer = [0; 4];
        ascii.push_str(match c {
            '¬' => "~",
            '∧' => "&",
            '∨' => "|",
            '→' => "->",
            '↔' => "<->",
            '⊕' => "xor",
            '↑' => "nand",
            '↓' => "nor",
            '⊤' => "true",
            '⊥' => "false",
            '⊨' => "|=",
            '⊭' => "|/=",
            '⊢' => "|-",
            '≡' => "<=>",
            '…' => "...",
            '“' | '”' => "\"",
            '│' => "|",
            '─' => "-",
            '┼' | '├' | '┤' | '┴' => "+",
            '┘' => "'",
            '┌' | '┐' => ".",
            '○' => "o",
            '●' => "*",
            '◆' => "#",
            '×' => "X",
            '■' => "#",
            '·' => ".",
            '‾' => "^",
            '✓' => "(T)",
            '✗' => "(F)",
            '└' => "`",
            _ => c.encode_utf8(&mut buffer),
        });
    }
    ascii.into()
}
