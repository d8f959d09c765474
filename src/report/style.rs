//! The user's preferences for how results look.

#[derive(Clone, Copy)]
pub struct Style {
    pub ascii: bool,
    pub notation: Notation,
    /// At a terminal, the most rows of one listing that are shown.
    pub rows: Option<usize>,
}

impl Default for Style {
    fn default() -> Self {
        Self { ascii: false, notation: Notation::Letters, rows: Some(64) }
    }
}

/// How truth values are written in tables.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    Letters,
    Digits,
}

impl Notation {
    pub fn of(self, value: bool) -> &'static str {
        match (self, value) {
            (Self::Letters, true) => "T",
            (Self::Letters, false) => "F",
            (Self::Digits, true) => "1",
            (Self::Digits, false) => "0",
        }
    }
}
