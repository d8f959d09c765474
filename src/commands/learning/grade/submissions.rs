//! Which files are to be marked, and how they are read.

use std::collections::HashSet;
use std::ffi::OsString;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::commands::Context;
use crate::course::answers::{Answers, MAX_FILE};
use crate::course::marks::feedback::{FEEDBACK_MARK, GRADESCOPE_MARK};
use crate::course::marks::tables::CSV_MARK;
use crate::host::{Entry, Host, files, sandbox};
use crate::report::{Error, ErrorKind};
use crate::syntax::Word;

/// What file managers and Word leave in a folder, apart from names that start with a dot.
const LITTER: [&str; 4] = ["Thumbs.db", "desktop.ini", "__MACOSX", "~$"];

/// A file that a student has handed in.
pub struct Submission {
    pub name: String,
    pub path: PathBuf,
    /// Why the file must not be opened.
    pub refusal: Option<&'static str>,
}

impl Submission {
    fn new(host: &dyn Host, path: PathBuf) -> Self {
        let refusal = if leads_out(host, &path) {
            Some("This is a link to no file in its folder, so it was not read.")
        } else if !host.is_file(&path) {
            Some("This is not a regular file, so it was not read.")
        } else {
            None
        };
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        Self { name, path, refusal }
    }

    /// The answers, or the reason why there are none.
    pub fn read(&self, host: &dyn Host, ids: &[&str]) -> Result<Answers, String> {
        if let Some(refusal) = self.refusal {
            return Err(refusal.to_owned());
        }
        let bytes = start_of(host, &self.path, MAX_FILE + 1)
            .map_err(|error| format!("The file cannot be read: {}.", files::reason(&error)))?;
        Answers::read(&bytes, ids).map_err(|unreadable| unreadable.to_string())
    }

    /// Whether `:grade` wrote it, in an earlier run.
    fn is_own_output(&self, host: &dyn Host) -> bool {
        if self.refusal.is_some() {
            return false;
        }
        let Ok(start) = start_of(host, &self.path, 64) else { return false };
        let start = start.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&start);
        let marks = [("txt", FEEDBACK_MARK), ("json", GRADESCOPE_MARK), ("csv", CSV_MARK)];
        marks.iter().any(|(extension, mark)| {
            self.path.extension().is_some_and(|own| own == *extension)
                && start.starts_with(mark.as_bytes())
        })
    }
}

pub fn start_of(host: &dyn Host, path: &Path, most: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    host.open(path)?.take(most as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn leads_out(host: &dyn Host, path: &Path) -> bool {
    host.is_link(path) && !sandbox::stays_in_its_folder(host, path)
}

fn is_same(host: &dyn Host, one: &Path, other: &Path) -> bool {
    host.canonical(one).is_some_and(|real| Some(real) == host.canonical(other))
}

/// The files that the words name, in the order given, and those of a folder sorted by name.
pub fn find(
    cx: &mut Context,
    words: &[Word],
    sheet: &Path,
    feedback: Option<&Path>,
) -> Result<Vec<Submission>, Error> {
    let host = &*cx.workspace.host.clone();
    let script = cx.script.path.as_deref();
    let mut paths = Vec::new();
    for word in words {
        let path = files::resolve(host, script, &word.text);
        if host.entry(&path) == Some(Entry::Folder) && !leads_out(host, &path) {
            if cx.workspace.sandbox {
                sandbox::admit_folder(host, script, &path)?;
            }
            paths.extend(contents(host, &path)?);
        } else {
            let path = cx.readable(&word.text)?;
            if host.entry(&path).is_none() && !host.is_link(&path) {
                // A name that leads nowhere is a slip in the command, and opening it says which.
                files::open(host, &path)?;
            }
            paths.push(path);
        }
    }
    let mut found = Vec::new();
    let mut seen = HashSet::new();
    for path in paths {
        if !host.is_link(&path) {
            let is_ours = is_same(host, &path, sheet)
                || feedback.is_some_and(|folder| is_same(host, &path, folder));
            if is_ours || host.canonical(&path).is_some_and(|real| !seen.insert(real)) {
                continue;
            }
            if host.entry(&path) == Some(Entry::Folder) {
                cx.remarks.notes.push(format!(
                    "The folder `{}` is passed over. To mark the files in it, name it too.",
                    path.display()
                ));
                continue;
            }
        }
        let submission = Submission::new(host, path);
        if !submission.is_own_output(host) {
            found.push(submission);
        }
    }
    Ok(found)
}

fn contents(host: &dyn Host, folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let names = host.list(folder).map_err(|error| files::unreadable(host, folder, &error))?;
    let is_hidden = |name: &OsString| {
        let name = name.to_string_lossy();
        name.starts_with('.') || LITTER.iter().any(|litter| name.starts_with(litter))
    };
    let mut names: Vec<OsString> = names.filter(|name| !is_hidden(name)).collect();
    names.sort_by_cached_key(|name| (name.to_string_lossy().to_lowercase(), name.clone()));
    Ok(names.into_iter().map(|name| folder.join(name)).collect())
}

/// Takes the files that are about to be written out of those to be marked. Fails if writing one
/// would destroy the sheet or a student's work.
pub fn set_outputs_apart(
    host: &dyn Host,
    found: &mut Vec<Submission>,
    outputs: &[&Path],
    sheet: &Path,
    ids: &[&str],
) -> Result<(), Error> {
    for &output in outputs {
        let is_output =
            |file: &Submission| file.path == output || is_same(host, &file.path, output);
        let is_work = |file: &Submission| file.refusal.is_some() || file.read(host, ids).is_ok();
        if is_same(host, output, sheet) || found.iter().any(|file| is_output(file) && is_work(file))
        {
            let message = format!(
                "`{}` is the sheet or a student's file, and is not written over. Choose another \
                 name.",
                output.display()
            );
            return Err(Error::new(ErrorKind::File, message));
        }
        found.retain(|file| !is_output(file));
    }
    Ok(())
}
