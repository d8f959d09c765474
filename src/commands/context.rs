//! What a command has at hand if it changes the workspace or reaches files.

use std::path::PathBuf;
use std::sync::Arc;

use super::run::Run;
use super::workspace::Workspace;
use crate::host::{Host, files, sandbox};
use crate::logic::{Budget, Names};
use crate::report::{Error, ErrorKind};
use crate::session::{Environment, Purpose, Remarks, Scope, Script};
use crate::syntax::Span;

pub struct Context<'a, 'r> {
    pub workspace: &'a mut Workspace,
    pub script: &'a Script,
    pub budget: &'a Budget,
    pub run: &'a mut Run<'r>,
    pub remarks: Remarks,
    pub purpose: Purpose,
}

impl<'a, 'r> Context<'a, 'r> {
    pub fn new(
        workspace: &'a mut Workspace,
        script: &'a Script,
        budget: &'a Budget,
        run: &'a mut Run<'r>,
    ) -> Self {
        let remarks = Remarks { is_quiet: workspace.session.settings.quiet, ..Remarks::default() };
        Self { workspace, script, budget, run, remarks, purpose: Purpose::Show }
    }

    /// The part that evaluating and answering need.
    pub fn scope(&mut self) -> Scope<'_> {
        let session = &mut self.workspace.session;
        Scope {
            arena: &mut session.arena,
            environment: &session.environment,
            left_over: self.workspace.course.left_over(),
            settings: &session.settings,
            engine: &session.engine,
            script: self.script,
            budget: self.budget,
            remarks: &mut self.remarks,
            purpose: self.purpose,
        }
    }

    pub fn environment(&mut self) -> &mut Environment {
        &mut self.workspace.session.environment
    }

    pub fn host(&self) -> &dyn Host {
        &*self.workspace.host
    }

    pub fn names(&self) -> &Arc<Names> {
        self.workspace.session.arena.names()
    }

    pub fn note(&mut self, note: impl Into<String>) {
        self.remarks.note(note);
    }

    /// Input that reads but does not suit.
    pub fn misuse(&self, span: Span, message: impl Into<String>) -> Error {
        self.script.misuse(span, message)
    }

    /// The file that the script names, to be read.
    pub fn readable(&self, path: &str) -> Result<PathBuf, Error> {
        let script = self.script.path.as_deref();
        let path = files::resolve(self.host(), script, path);
        if self.workspace.sandbox {
            sandbox::admit(self.host(), script, &path)?;
        }
        Ok(path)
    }

    /// The file that the script names, to be written.
    pub fn writable(&self, path: &str) -> Result<PathBuf, Error> {
        if self.workspace.sandbox {
            return Err(Error::new(
                ErrorKind::File,
                "Under `--sandbox` no file is written. `--format` shows a result on standard \
                 output instead.",
            ));
        }
        Ok(files::resolve(self.host(), self.script.path.as_deref(), path))
    }
}
