//! Files as scripts and as clauses.

use std::io::{self, Read};
use std::path::Path;

use crate::host::{Host, files};
use crate::logic::Budget;
use crate::report::{Error, ErrorKind, Location};
use crate::session::{Script, kind_of};
use crate::syntax::decode::decode;
use crate::syntax::dimacs::{self, Dimacs};
use crate::syntax::unpack::unpacked;

pub fn read_script(host: &dyn Host, path: &Path) -> Result<Script, Error> {
    let text = decode(&files::read(host, path)?);
    Ok(Script { text, path: Some(path.to_owned()), lines_before: 0, is_piped: false })
}

/// A text file that may be packed.
pub fn read_packed(host: &dyn Host, path: &Path) -> Result<Script, Error> {
    let mut bytes = Vec::new();
    unpacked(files::open(host, path)?)
        .and_then(|input| input.take(files::MAX_SCRIPT as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| unreadable(host, path, &error))?;
    if bytes.len() > files::MAX_SCRIPT {
        return Err(files::script_too_large());
    }
    Ok(Script {
        text: decode(&bytes),
        path: Some(path.to_owned()),
        lines_before: 0,
        is_piped: false,
    })
}

fn unreadable(host: &dyn Host, path: &Path, error: &io::Error) -> Error {
    if error.kind() == io::ErrorKind::Unsupported {
        return Error::new(ErrorKind::File, format!("Cannot read `{}`. {error}", path.display()));
    }
    files::unreadable(host, path, error)
}

/// `path` only names the input in messages.
pub fn read_dimacs(
    host: &dyn Host,
    input: impl Read,
    path: &Path,
    budget: &Budget,
) -> Result<Dimacs, Error> {
    dimacs::read(input, budget).map_err(|error| match error {
        dimacs::Error::Io(error) => unreadable(host, path, &error),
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
