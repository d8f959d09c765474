//! Reading and writing the user's files, with errors that name the cause and the way out.

use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use super::{Entry, Host, folder_of};
use crate::logic::spelling::did_you_mean;
use crate::report::{Error, ErrorKind};

/// The largest script, in bytes.
pub const MAX_SCRIPT: usize = 512 << 20;

pub fn script_too_large() -> Error {
    let message = format!(
        "A script can have at most {} MiB. Split it, or keep large clause sets in DIMACS files.",
        MAX_SCRIPT >> 20
    );
    Error::new(ErrorKind::Limit, message)
}

/// A path is relative to the script that names it, if that is a file.
pub fn resolve(host: &dyn Host, script: Option<&Path>, path: &str) -> PathBuf {
    if let (Some(rest), Some(home)) = (path.strip_prefix("~/"), host.home()) {
        return home.join(rest);
    }
    script.and_then(Path::parent).unwrap_or(Path::new("")).join(path)
}

pub fn open(host: &dyn Host, path: &Path) -> Result<Box<dyn Read>, Error> {
    host.open(path).map_err(|error| unreadable(host, path, &error))
}

/// The whole of a file that is no larger than a script may be.
pub fn read(host: &dyn Host, path: &Path) -> Result<Vec<u8>, Error> {
    let file = open(host, path)?;
    if matches!(host.entry(path), Some(Entry::File(size)) if size > MAX_SCRIPT as u64) {
        return Err(script_too_large());
    }
    let mut bytes = Vec::new();
    file.take(MAX_SCRIPT as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| unreadable(host, path, &error))?;
    if bytes.len() > MAX_SCRIPT {
        return Err(script_too_large());
    }
    Ok(bytes)
}

pub fn unreadable(host: &dyn Host, path: &Path, error: &io::Error) -> Error {
    let way_out = match error.kind() {
        io::ErrorKind::NotFound => way_to_missing(host, path),
        io::ErrorKind::InvalidData | io::ErrorKind::InvalidInput | io::ErrorKind::UnexpectedEof => {
            "The file seems to be damaged.".to_owned()
        }
        _ => "Check the path and its permissions.".to_owned(),
    };
    Error::new(
        ErrorKind::File,
        format!("Cannot read `{}`: {}. {way_out}", path.display(), reason(error)),
    )
}

fn way_to_missing(host: &dyn Host, path: &Path) -> String {
    const MOST_NAMES: usize = 10_000;
    const OTHERWISE: &str = "Check the path.";
    let typed = path.file_name().and_then(|name| name.to_str());
    let (Some(typed), Ok(names)) = (typed, host.list(folder_of(path))) else {
        return OTHERWISE.to_owned();
    };
    let names: Vec<String> = names.take(MOST_NAMES).flat_map(|name| name.into_string()).collect();
    did_you_mean(typed, names.iter().map(String::as_str), OTHERWISE)
}

/// The system's words for an error, without its number.
pub fn reason(error: &io::Error) -> String {
    let text = error.to_string().to_lowercase();
    text.split(" (os error").next().unwrap_or_default().to_owned()
}

/// A failure leaves the old file whole.
pub fn write(
    host: &dyn Host,
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    host.replace(path, Box::new(fill)).map_err(|error| {
        let message = format!(
            "Cannot write `{}`: {}. Nothing was changed, so you can try another path.",
            path.display(),
            reason(&error)
        );
        Error::new(ErrorKind::File, message)
    })
}
