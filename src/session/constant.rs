//! The values of `const`, of loop variables and of guards.

use std::fmt;
use std::sync::Arc;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Constant {
    Integer(i64),
    /// Both ends are included.
    Range(i64, i64),
    List(Arc<List>),
    Guard(bool),
}

#[derive(PartialEq, Eq, Hash)]
pub struct List {
    pub items: Vec<Constant>,
    /// How many numbers it holds, those of its inner lists included.
    pub size: usize,
    pub depth: usize,
}

impl Constant {
    /// The number of items, for a list or a range.
    pub fn len(&self) -> Option<u64> {
        match self {
            Self::Range(low, high) => {
                Some(if high < low { 0 } else { high.abs_diff(*low).saturating_add(1) })
            }
            Self::List(list) => Some(list.items.len() as u64),
            _ => None,
        }
    }

    /// Counted from 0, and below the length.
    pub fn item(&self, index: u64) -> Self {
        match self {
            Self::Range(low, _) => Self::Integer(low.wrapping_add_unsigned(index)),
            Self::List(list) => list.items[index as usize].clone(),
            _ => self.clone(),
        }
    }

    pub fn noun(&self) -> &'static str {
        match self {
            Self::Integer(_) => "a number",
            Self::Range(..) | Self::List(_) => "a list",
            Self::Guard(_) => "a comparison",
        }
    }
}

/// As text that reads back.
impl fmt::Display for Constant {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Integer(value) => write!(f, "{value}"),
            Self::Range(low, high) => write!(f, "{low}..{high}"),
            Self::List(list) => write!(
                f,
                "[{}]",
                list.items.iter().map(Self::to_string).collect::<Vec<_>>().join(", ")
            ),
            Self::Guard(holds) => write!(f, "0 = {}", u8::from(!holds)),
        }
    }
}
