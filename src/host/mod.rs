//! The world outside: files, the clock and other programs. Nothing else in the library reaches it,
//! so another [`Host`], such as a web page, can stand in for the operating system.

pub mod files;
mod memory;
pub mod sandbox;
#[cfg(not(target_family = "wasm"))]
pub mod solver;
mod system;

use std::any::Any;
use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

pub use self::system::System;
use crate::logic::{Clock, Gauge};

pub trait Host: Send + Sync {
    fn clock(&self) -> Clock;

    /// What tells the spare memory, if anything can.
    fn gauge(&self) -> Option<Gauge> {
        None
    }

    /// What `~/` stands for.
    fn home(&self) -> Option<PathBuf>;

    /// What the path leads to, through any links. None if there is nothing.
    fn entry(&self, path: &Path) -> Option<Entry>;

    /// Whether the path's own last part is a link.
    fn is_link(&self, path: &Path) -> bool;

    /// The one name of what the path leads to: absolute, and without links.
    fn canonical(&self, path: &Path) -> Option<PathBuf>;

    /// The names in a folder, in any order.
    fn list(&self, folder: &Path) -> io::Result<Box<dyn Iterator<Item = OsString>>>;

    /// Makes the folder, and those above it, unless they are there.
    fn make_folder(&self, folder: &Path) -> io::Result<()>;

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>>;

    /// Replaces the file by what `fill` writes. If anything fails, the old file stays whole.
    fn replace(&self, path: &Path, fill: Fill) -> io::Result<()>;

    /// Makes other instances that lock the file's folder wait, until the result is dropped. None if
    /// that cannot be done here.
    fn lock_folder_of(&self, path: &Path) -> Option<Box<dyn Any>>;
}

/// Writes the contents of a file.
pub type Fill<'a> = Box<dyn FnOnce(&mut dyn Write) -> io::Result<()> + 'a>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Entry {
    /// A regular file of so many bytes.
    File(u64),
    Folder,
    /// A pipe or a device.
    Special,
}

impl dyn Host + '_ {
    /// Whether the path leads to a regular file, which can be read twice.
    pub fn is_file(&self, path: &Path) -> bool {
        matches!(self.entry(path), Some(Entry::File(_)))
    }
}

/// The folder that a file is in.
fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
