//! The operating system as the host.

use std::any::Any;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, BufWriter, Read};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::Instant;

use super::{Entry, Fill, Host, folder_of, memory};
use crate::logic::{Clock, Gauge};

pub struct System;

/// These lead to a file that is open already, perhaps for appending.
const OPEN_ALREADY: [&str; 4] = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"];

impl Host for System {
    fn clock(&self) -> Clock {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        Clock(|| START.elapsed())
    }

    fn gauge(&self) -> Option<Gauge> {
        Some(memory::spare)
    }

    fn home(&self) -> Option<PathBuf> {
        std::env::home_dir()
    }

    fn entry(&self, path: &Path) -> Option<Entry> {
        let metadata = path.metadata().ok()?;
        Some(if metadata.is_file() {
            Entry::File(metadata.len())
        } else if metadata.is_dir() {
            Entry::Folder
        } else {
            Entry::Special
        })
    }

    fn is_link(&self, path: &Path) -> bool {
        path.is_symlink()
    }

    fn canonical(&self, path: &Path) -> Option<PathBuf> {
        path.canonicalize().ok()
    }

    fn list(&self, folder: &Path) -> io::Result<Box<dyn Iterator<Item = OsString>>> {
        let entries = fs::read_dir(folder)?;
        Ok(Box::new(entries.filter_map(|entry| Some(entry.ok()?.file_name()))))
    }

    fn make_folder(&self, folder: &Path) -> io::Result<()> {
        fs::create_dir_all(folder)
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        Ok(Box::new(File::open(path)?))
    }

    fn lock_folder_of(&self, path: &Path) -> Option<Box<dyn Any>> {
        let folder = File::open(folder_of(path)).ok()?;
        folder.lock().ok()?;
        Some(Box::new(folder))
    }

    /// Writes beside the file and then renames.
    fn replace(&self, path: &Path, fill: Fill) -> io::Result<()> {
        // Through a link, it is the file linked to that is replaced.
        let target = fs::canonicalize(path)
            .or_else(|_| path.read_link().map(|link| folder_of(path).join(link)))
            .unwrap_or_else(|_| path.to_owned());
        let old = fs::metadata(&target).ok();
        let is_open_already = OPEN_ALREADY.iter().any(|open| path.starts_with(open));
        if is_open_already || old.as_ref().is_some_and(|old| !old.is_file()) {
            return Err(io::Error::other("it is not a regular file"));
        }
        if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
            return Err(io::Error::other("it is read-only"));
        }
        // Opened by hand, to get the usual permissions and not a temporary file's.
        let temporary =
            tempfile::Builder::new().make_in(folder_of(&target), |path| File::create_new(path))?;
        if let Some(old) = old {
            temporary.as_file().set_permissions(old.permissions())?;
        }
        let mut out = BufWriter::with_capacity(1 << 16, temporary.as_file());
        fill(&mut out)?;
        out.into_inner()?.sync_all()?;
        temporary.persist(&target).map(drop).map_err(|error| error.error)
    }
}
