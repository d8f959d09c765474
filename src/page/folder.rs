//! The page's files, which are kept in memory. A folder is only the start of some files' names.

use std::any::Any;
use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::io::{self, Cursor, Read, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::host::{Entry, Fill, Host};
use crate::logic::Clock;

/// The most bytes in a file that is written, which the browser must store too.
const MAX_WRITTEN: usize = 128 << 20;

pub struct Folder {
    clock: Clock,
    contents: Mutex<Contents>,
}

#[derive(Default)]
struct Contents {
    files: BTreeMap<PathBuf, Arc<[u8]>>,
    /// The files that commands have written, which the page has not been told of yet.
    written: BTreeSet<PathBuf>,
}

impl Folder {
    pub fn new(clock: Clock) -> Self {
        Self { clock, contents: Mutex::default() }
    }

    fn contents(&self) -> MutexGuard<'_, Contents> {
        self.contents.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn add(&self, path: &Path, bytes: Vec<u8>) {
        self.contents().files.insert(normal(path), bytes.into());
    }

    pub fn remove(&self, path: &Path) {
        self.contents().files.remove(&normal(path));
    }

    pub fn bytes(&self, path: &Path) -> Option<Arc<[u8]>> {
        self.contents().files.get(&normal(path)).cloned()
    }

    pub fn names(&self) -> Vec<String> {
        self.contents().files.keys().map(|path| path.display().to_string()).collect()
    }

    pub fn take_written(&self) -> Vec<String> {
        let written = std::mem::take(&mut self.contents().written);
        written.iter().map(|path| path.display().to_string()).collect()
    }

    fn children(&self, folder: &Path) -> BTreeSet<OsString> {
        let folder = normal(folder);
        let first = |path: &PathBuf| Some(path.strip_prefix(&folder).ok()?.iter().next()?.into());
        self.contents().files.keys().filter_map(first).collect()
    }
}

/// The path without `.`, `..` or a root.
fn normal(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for part in path.components() {
        match part {
            Component::Normal(name) => normal.push(name),
            Component::ParentDir => drop(normal.pop()),
            _ => {}
        }
    }
    normal
}

impl Host for Folder {
    fn clock(&self) -> Clock {
        self.clock
    }

    fn home(&self) -> Option<PathBuf> {
        Some(PathBuf::new())
    }

    fn entry(&self, path: &Path) -> Option<Entry> {
        match self.bytes(path) {
            Some(bytes) => Some(Entry::File(bytes.len() as u64)),
            None if self.children(path).is_empty() => None,
            None => Some(Entry::Folder),
        }
    }

    fn is_link(&self, _: &Path) -> bool {
        false
    }

    fn canonical(&self, path: &Path) -> Option<PathBuf> {
        self.entry(path).map(|_| Path::new("/").join(normal(path)))
    }

    fn list(&self, folder: &Path) -> io::Result<Box<dyn Iterator<Item = OsString>>> {
        Ok(Box::new(self.children(folder).into_iter()))
    }

    fn make_folder(&self, _: &Path) -> io::Result<()> {
        Ok(())
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        let cause = "the page has only the files that you open or drop on it";
        let bytes = self.bytes(path).ok_or(io::Error::new(io::ErrorKind::NotFound, cause))?;
        Ok(Box::new(Cursor::new(bytes)))
    }

    fn replace(&self, path: &Path, fill: Fill) -> io::Result<()> {
        if normal(path).as_os_str().is_empty() || self.entry(path) == Some(Entry::Folder) {
            return Err(io::Error::other("it is a folder"));
        }
        let mut file = Bounded(Vec::new());
        fill(&mut file)?;
        self.add(path, file.0);
        self.contents().written.insert(normal(path));
        Ok(())
    }

    fn lock_folder_of(&self, _: &Path) -> Option<Box<dyn Any>> {
        None
    }
}

struct Bounded(Vec<u8>);

impl Write for Bounded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() + bytes.len() > MAX_WRITTEN {
            let most = MAX_WRITTEN >> 20;
            return Err(io::Error::other(format!("the page writes at most {most} megabytes")));
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
