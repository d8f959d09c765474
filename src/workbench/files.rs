//! Reading and writing the user's files.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;

use super::Script;
use super::script::kind_of;
use crate::logic::Budget;
use crate::report::{Error, ErrorKind, Location};
use crate::syntax::dimacs::{self, Dimacs};
use crate::syntax::{decode, nearest};

/// The largest script, in bytes.
pub const MAX_SCRIPT: usize = 512 << 20;

pub fn script_too_large() -> Error {
    let message = format!(
        "A script can have at most {} MiB. Split it, or keep large clause sets in DIMACS files.",
        MAX_SCRIPT >> 20
    );
    Error::new(ErrorKind::Limit, message)
}

pub fn open(path: &Path) -> Result<File, Error> {
    File::open(path).map_err(|error| unreadable(path, &error))
}

pub fn read_script(path: &Path) -> Result<Script, Error> {
    let file = open(path)?;
    if file.metadata().is_ok_and(|metadata| metadata.len() > MAX_SCRIPT as u64) {
        return Err(script_too_large());
    }
    let mut bytes = Vec::new();
    file.take(MAX_SCRIPT as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| unreadable(path, &error))?;
    if bytes.len() > MAX_SCRIPT {
        return Err(script_too_large());
    }
    Ok(Script { text: decode::decode(&bytes), path: Some(path.to_owned()), lines_before: 0 })
}

/// `path` only names the input in messages.
pub fn read_dimacs(input: impl Read, path: &Path, budget: &Budget) -> Result<Dimacs, Error> {
    dimacs::read(input, budget).map_err(|error| match error {
        dimacs::Error::Io(error) => unreadable(path, &error),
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

pub fn unreadable(path: &Path, error: &io::Error) -> Error {
    let way_out = match error.kind() {
        io::ErrorKind::NotFound => similar_file(path)
            .map_or("Check the path.".to_owned(), |near| format!("Did you mean `{near}`?")),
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

fn similar_file(path: &Path) -> Option<String> {
    let entries = fs::read_dir(folder_of(path)).ok()?.take(10_000);
    let names: Vec<String> =
        entries.filter_map(|entry| entry.ok()?.file_name().into_string().ok()).collect();
    nearest(path.file_name()?.to_str()?, names.iter().map(String::as_str)).map(str::to_owned)
}

/// The system's words for an error, without its number.
pub fn reason(error: &io::Error) -> String {
    let text = error.to_string().to_lowercase();
    text.split(" (os error").next().unwrap_or_default().to_owned()
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Writes beside the file and then renames, so that a failure leaves the old file whole.
pub fn write_atomically(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    let attempt = || {
        // Through a link, it is the file linked to that is replaced.
        let target = fs::canonicalize(path)
            .or_else(|_| path.read_link().map(|link| folder_of(path).join(link)))
            .unwrap_or_else(|_| path.to_owned());
        // These lead to a file that is open already, perhaps for appending.
        if ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"]
            .iter()
            .any(|open| path.starts_with(open))
        {
            return Err(io::Error::other("it is not a regular file"));
        }
        let old = fs::metadata(&target).ok();
        match &old {
            Some(old) if !old.is_file() => {
                return Err(io::Error::other("it is not a regular file"));
            }
            Some(old) if old.permissions().readonly() => {
                return Err(io::Error::other("it is read-only"));
            }
            _ => {}
        }
        // Opened by hand, to get the usual permissions and not a temporary file's.
        let temporary =
            tempfile::Builder::new().make_in(folder_of(&target), |path| File::create_new(path))?;
        if let Some(old) = old {
            temporary.as_file().set_permissions(old.permissions())?;
        }
        let mut out = BufWriter::with_capacity(1 << 16, temporary.as_file());
        write(&mut out)?;
        out.into_inner()?.sync_all()?;
        temporary.persist(&target).map(drop).map_err(|error| error.error)
    };
    attempt().map_err(|error| {
        let message = format!(
            "Cannot write `{}`: {}. Nothing was changed, so you can try another path.",
            path.display(),
            reason(&error)
        );
        Error::new(ErrorKind::File, message)
    })
}
