//! Files as scripts and as clauses.

use std::io::Read;
use std::path::Path;

use crate::host::{Host, files};
use crate::logic::Budget;
use crate::report::{Error, Location};
use crate::session::{Script, kind_of};
use crate::syntax::decode::decode;
use crate::syntax::dimacs::{self, Dimacs};

pub fn read_script(host: &dyn Host, path: &Path) -> Result<Script, Error> {
    let text = decode(&files::read(host, path)?);
    Ok(Script { text, path: Some(path.to_owned()), lines_before: 0 })
}

/// `path` only names the input in messages.
pub fn read_dimacs(
    host: &dyn Host,
    input: impl Read,
    path: &Path,
    budget: &Budget,
) -> Result<Dimacs, Error> {
    dimacs::read(input, budget).map_err(|error| match error {
        dimacs::Error::Io(error) => files::unreadable(host, path, &error),
        dimacs::Error::Stopped(stop) => stop.into(),
        dimacs::Error::Refused { cause, position: (line, column), message } => {
            let file = Some(path.display().to_string());
            Error::new(kind_of(cause), message).at(|| Location {
                file,
                line,
                column,
                excerpt: None,
            })
        }
    })
}
