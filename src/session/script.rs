//! Text to be run, and where it came from.

use std::path::PathBuf;

use crate::report::{Error, ErrorKind, Location};
use crate::syntax::{Cause, Fault, Span};

pub struct Script {
    pub text: String,
    pub path: Option<PathBuf>,
    /// The lines of the same input that came before this text.
    pub lines_before: usize,
    /// It arrives line by line, and each line is answered without waiting for the next.
    pub is_piped: bool,
}

impl Script {
    /// Text that comes from no file.
    pub fn typed(text: impl Into<String>) -> Self {
        Self { text: text.into(), path: None, lines_before: 0, is_piped: false }
    }

    pub fn locate(&self, span: Span) -> Location {
        /// Of a very long line, only this many bytes on each side are kept.
        const CONTEXT: usize = 400;
        let (text, range) = (&self.text, span.range());
        let line_start = text[..range.start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[range.start..].find('\n').map_or(text.len(), |at| range.start + at);
        let from = text.ceil_char_boundary(range.start.saturating_sub(CONTEXT).max(line_start));
        let to = text.floor_char_boundary((range.start + CONTEXT).min(line_end));
        Location {
            file: self.path.as_ref().map(|path| path.display().to_string()),
            line: self.lines_before
                + 1
                + text[..line_start].bytes().filter(|&byte| byte == b'\n').count(),
            column: 1 + text[line_start..range.start].chars().count(),
            excerpt: Some((
                text[from..to].to_owned(),
                range.start - from..range.end.clamp(range.start, to) - from,
            )),
        }
    }

    /// Input that reads but does not suit.
    pub fn misuse(&self, span: Span, message: impl Into<String>) -> Error {
        Error::usage(message).at(|| self.locate(span))
    }

    pub fn error(&self, fault: Fault) -> Error {
        Error::new(kind_of(fault.cause), fault.message).at(|| self.locate(fault.span))
    }
}

pub fn kind_of(cause: Cause) -> ErrorKind {
    match cause {
        Cause::Syntax => ErrorKind::Syntax,
        Cause::Usage => ErrorKind::Usage,
        Cause::Limit => ErrorKind::Limit,
    }
}
