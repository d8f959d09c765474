//! The output formats, and which of them a report can be put in.

use std::path::{Path, PathBuf};

use super::{Fact, Report};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Dimacs,
}

/// Each with its name and its extensions.
const FORMATS: [(Format, &str, &[&str]); 2] =
    [(Format::Text, "text", &["txt"]), (Format::Dimacs, "dimacs", &["cnf", "dimacs"])];

/// What `--format` and `--output` ask for.
#[derive(Clone)]
pub struct Export {
    pub format: Format,
    pub path: Option<PathBuf>,
}

impl Format {
    pub fn all() -> impl Iterator<Item = Self> {
        FORMATS.iter().map(|entry| entry.0)
    }

    pub fn name(self) -> &'static str {
        FORMATS[self as usize].1
    }

    pub fn extension(self) -> &'static str {
        FORMATS[self as usize].2[0]
    }

    pub fn of_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?.to_str()?.to_lowercase();
        FORMATS.iter().find(|entry| entry.2.contains(&extension.as_str())).map(|entry| entry.0)
    }
}

impl Report {
    pub fn fits(&self, format: Format) -> bool {
        match format {
            Format::Text => true,
            Format::Dimacs => self.clause_set().is_some(),
        }
    }

    pub fn clause_set(&self) -> Option<&super::ClauseSet> {
        self.facts.iter().find_map(|(key, fact)| {
            if let ("clauses", Fact::Clauses(set)) = (*key, fact) { Some(set) } else { None }
        })
    }
}
