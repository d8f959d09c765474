//! The text of definitions, kept for `:edit`.

use rustc_hash::FxHashMap;

use crate::logic::Var;

/// A longer definition is mended in a file, and not on the prompt's line.
pub const MAX_LENGTH: usize = 1 << 14;

/// The last statement that defined a name, or tried to.
#[derive(Clone)]
pub struct Draft {
    pub text: String,
    pub has_failed: bool,
}

#[derive(Default)]
pub struct Drafts {
    typed: FxHashMap<Var, Draft>,
    /// The front end has a line editor.
    pub has_editor: bool,
    /// What the editor is to start its next line with.
    pub opened: Option<String>,
}

impl Drafts {
    pub fn keep(&mut self, name: Var, text: &str, has_failed: bool) {
        if text.len() <= MAX_LENGTH {
            self.typed.insert(name, Draft { text: text.to_owned(), has_failed });
        } else {
            self.typed.remove(&name);
        }
    }

    pub fn of(&self, name: Var) -> Option<&Draft> {
        self.typed.get(&name)
    }
}
