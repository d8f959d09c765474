//! Reports into output formats.

pub mod json;
pub mod text;

use std::io;

use crate::logic::Stop;

/// Why a report was not written to its end.
#[derive(Debug)]
pub enum Unfinished {
    Io(io::Error),
    Stopped(Stop),
}

impl From<io::Error> for Unfinished {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl From<Stop> for Unfinished {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}
