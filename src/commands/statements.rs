//! The one loop over the statements of a script.

use super::above::Lookahead;
use super::activity::Activity;
use super::context::Context;
use super::proofs::deduce;
use super::run::Run;
use super::workspace::Workspace;
use super::{SIGNATURES, dispatch, waiting};
use crate::logic::Budget;
use crate::report::{Error, Outcome};
use crate::session::Script;
use crate::syntax::{Body, Heading, Parsed, Statement};

/// A statement that has been read and not yet run. It may be only a comment or a blank line.
pub struct Turn<'a> {
    pub parsed: Parsed,
    script: &'a Script,
    /// All the text that was read for it.
    pub source: &'a str,
    pub budget: &'a Budget,
    /// If it is a bare formula, a `∴` further down takes it as a premise.
    leads_to_conclusion: bool,
}

/// What the loop does after a turn.
pub enum Flow {
    Continue,
    Stop,
    /// Stop, and count this statement as not yet read.
    Retreat,
}

/// How the statements of a script are timed.
#[derive(Clone, Copy)]
pub enum Timing {
    /// Each has the whole timeout.
    Separate,
    /// They share the time of the command that reads them.
    Shared,
}

impl Context<'_, '_> {
    /// Reads the statements from `offset` on, and hands each to `visit`. Gives the offset reached.
    pub fn each_statement(
        &mut self,
        script: &Script,
        mut offset: usize,
        timing: Timing,
        mut visit: impl FnMut(&mut Self, Turn) -> Result<Flow, Error>,
    ) -> Result<usize, Error> {
        let mut lookahead = Lookahead::new(script);
        while offset < script.text.len() {
            let budget = match timing {
                Timing::Separate => &self.workspace.budget(),
                Timing::Shared => self.budget,
            };
            let activity = self.workspace.activity.as_ref();
            self.workspace.session.is_calculating =
                activity.and_then(Activity::calculation).is_some();
            let parsed = self.workspace.session.parse(script, offset, &SIGNATURES, budget);
            let next = parsed.next;
            let source = &script.text[offset..next];
            let leads_to_conclusion = lookahead.leads_to_conclusion(&script.text, offset);
            match visit(self, Turn { parsed, script, source, budget, leads_to_conclusion })? {
                Flow::Continue => offset = next,
                Flow::Stop => return Ok(next),
                Flow::Retreat => break,
            }
        }
        Ok(offset)
    }

    /// Runs a statement. A blank line or a comment has no outcome, nor has the premise of a `∴`.
    pub fn execute(&mut self, turn: Turn) -> Option<Outcome> {
        let Turn { mut parsed, script, source, budget, leads_to_conclusion } = turn;
        self.workspace.above.lay_out(source);
        if !leads_to_conclusion
            && let Some(answer) = waiting::as_answer(self.workspace, &parsed, source)
        {
            return self.answer_bare(answer, parsed, script, budget);
        }
        let is_premise = leads_to_conclusion
            && matches!(parsed.statement, Ok(Some(Statement::Run(Body::Formula(_)))));
        let argument = self.workspace.above.follow(&mut parsed, &script.text, !is_premise);
        if is_premise {
            return None;
        }
        let Some(argument) = argument else { return self.answer(parsed, script, budget) };
        let lines_before = script.locate(parsed.span).line - 1;
        let whole = Script { path: script.path.clone(), lines_before, ..Script::typed(argument) };
        let mut reread = self.workspace.session.parse(&whole, 0, &SIGNATURES, budget);
        for note in parsed.notes {
            if !reread.notes.contains(&note) {
                reread.notes.push(note);
            }
        }
        self.answer(reread, &whole, budget)
    }

    /// Runs `answer` in place of the statement that it was made from.
    fn answer_bare(
        &mut self,
        answer: String,
        bare: Parsed,
        script: &Script,
        budget: &Budget,
    ) -> Option<Outcome> {
        let lines_before = script.locate(bare.span).line - 1;
        let whole = Script { path: script.path.clone(), lines_before, ..Script::typed(answer) };
        let reread = self.workspace.session.parse(&whole, 0, &SIGNATURES, budget);
        let marked = self.answer(reread, &whole, budget)?;
        let is_compound = matches!(
            &bare.statement,
            Ok(Some(Statement::Run(Body::Formula(formula)))) if formula.code.len() > 1
        );
        // A formula that cannot be an answer is one that the student is trying out.
        let (Err(error), true) = (&marked.result, is_compound) else { return Some(marked) };
        let mut tried = self.answer(bare, script, budget)?;
        tried.notes.push(format!("That is not taken as your answer. {}", error.message));
        Some(tried)
    }

    fn answer(&mut self, parsed: Parsed, script: &Script, budget: &Budget) -> Option<Outcome> {
        let mut cx = Context::new(self.workspace, script, budget, self.run);
        cx.remarks.algebraic = parsed.algebraic;
        if !cx.remarks.is_quiet {
            cx.remarks.notes = parsed.notes;
            cx.remarks.mends = parsed.mends;
        }
        let result = match (parsed.stopped, parsed.statement) {
            (Some(stop), _) => Err(Error::from(stop)),
            (_, Err(fault)) => {
                // What mends a note would leave the fault as it is.
                cx.remarks.mends = fault.mends.clone();
                Err(script.error(fault))
            }
            (_, Ok(statement)) => dispatch::execute(&mut cx, &statement?),
        };
        let result = waiting::follow(&mut cx, parsed.heading.name(), result);
        if parsed.heading == Heading::Formula {
            deduce::note_form_of_line(&mut cx, result.is_err());
        }
        cx.scope().note_misreadings(parsed.span, parsed.defines);
        if let Some(name) = parsed.defines {
            cx.workspace.drafts.keep(name, parsed.span.of(&script.text), result.is_err());
            if result.is_err() {
                cx.environment().fail(name);
            }
        }
        let result = result.map_err(|error| error.at(|| script.locate(parsed.span)));
        let session = &mut cx.workspace.session;
        let suggestions = session.suggestions(script, parsed.span, &cx.remarks.mends, &SIGNATURES);
        let command = parsed.heading.name().to_owned();
        Some(Outcome { command, notes: cx.remarks.notes, suggestions, result })
    }

    /// Hands an outcome to the output.
    pub fn show(&mut self, outcome: Outcome, budget: &Budget) {
        self.run.show(outcome, self.workspace.session.style(), budget);
    }

    /// Goes on unless the run has been halted.
    pub fn flow(&self) -> Flow {
        if self.run.halted { Flow::Stop } else { Flow::Continue }
    }
}

/// Runs each statement and shows its outcome.
pub fn run_script(workspace: &mut Workspace, script: &Script, run: &mut Run) {
    run_complete(workspace, script, false, run);
}

/// If `more` input may follow, a statement that is unfinished is left for then. Returns how much of
/// the text was run.
pub fn run_complete(
    workspace: &mut Workspace,
    script: &Script,
    more: bool,
    run: &mut Run,
) -> usize {
    run_followed(workspace, script, more, run, |_, _| {})
}

/// The same, with a call of `after` at the end of each turn.
pub fn run_followed(
    workspace: &mut Workspace,
    script: &Script,
    more: bool,
    run: &mut Run,
    mut after: impl FnMut(&mut Workspace, &mut Run),
) -> usize {
    if run.halted {
        return 0;
    }
    if script.text.is_empty() && !script.is_piped {
        // An empty line at the prompt.
        workspace.above.part();
    }
    let unused = Budget::default();
    let mut cx = Context::new(workspace, script, &unused, run);
    let done = cx.each_statement(script, 0, Timing::Separate, |cx, turn| {
        if more && turn.parsed.unfinished {
            return Ok(Flow::Retreat);
        }
        cx.run.echo(turn.source);
        let budget = turn.budget;
        if let Some(outcome) = cx.execute(turn) {
            cx.show(outcome, budget);
        }
        after(cx.workspace, cx.run);
        Ok(cx.flow())
    });
    // Each failure has been shown as an outcome, so the loop itself has none.
    done.unwrap_or(script.text.len())
}
