//! What is in progress, for a front end that shows it beside the results and has buttons for it.

use serde::Serialize;

use super::activity::Activity;
use super::workspace::{Invitation, Workspace};
use crate::course::exercises::Standing;
use crate::course::sheet::Sheet;
use crate::logic::Budget;
use crate::report::Frame;
use crate::session::{Purpose, Remarks, Scope, Script};
use crate::syntax::quoted;

/// A statement with the words for its button.
#[derive(Serialize)]
pub struct Button {
    label: &'static str,
    statement: &'static str,
}

/// The sheet that is being worked through.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct SheetView {
    title: String,
    student: Option<String>,
    /// If students get different questions, the statement that takes a name at its end.
    naming: Option<String>,
    handing_in: String,
    questions: Vec<QuestionView>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct QuestionView {
    id: String,
    standing: Standing,
    is_current: bool,
    /// It sets this question.
    statement: String,
}

impl Workspace {
    /// The statements that make sense at this point of a lesson, an exercise or a proof.
    pub fn buttons(&self) -> Vec<Button> {
        let button = |label, statement| Button { label, statement };
        let hint = button("Hint", ":hint");
        let undo = button("Undo", ":back");
        let stop = button("Leave", ":stop");
        let skip = button("Skip", ":lesson skip");
        let leave_lesson = button("Leave the lesson", ":lesson stop");
        match (self.invitation(), &self.activity) {
            (Some(Invitation::GoOn), _) => vec![button("Go on", ":lesson next"), leave_lesson],
            (Some(Invitation::Answer), _) => vec![hint, skip, leave_lesson],
            (Some(Invitation::Work), _) => vec![hint, undo, skip, leave_lesson],
            _ if self.course.is_at_question => vec![hint],
            (None, Some(work)) if work.is_over() => Vec::new(),
            // The stepper has buttons of its own.
            (None, Some(Activity::Search(_))) => vec![hint],
            (None, Some(Activity::Sequent(_))) => vec![button("Next", ":next"), hint, undo, stop],
            (None, Some(_)) => vec![hint, undo, stop],
            (None, None) => Vec::new(),
        }
    }

    /// The first and the present frame of the search that is being stepped through.
    pub fn frames(&self, budget: &Budget) -> Option<[Frame; 2]> {
        match &self.activity {
            Some(Activity::Search(stepper)) => stepper.frames(budget),
            _ => None,
        }
    }

    pub fn sheet_view(&self) -> Option<SheetView> {
        let sheet = self.course.worksheet()?;
        let current = self.course.question().and_then(|question| sheet.position(question));
        let mut questions = Vec::new();
        for (at, exercise) in sheet.exercises.iter().enumerate() {
            questions.push(QuestionView {
                id: exercise.id.clone(),
                standing: exercise.standing,
                is_current: current == Some(at),
                statement: sheet.statement(&format!("--question {}", quoted(&exercise.id))),
            });
        }
        Some(SheetView {
            title: sheet.title.clone(),
            student: sheet.student.clone(),
            naming: sheet.varies.then(|| format!(":sheet {} --student ", quoted(&sheet.file))),
            handing_in: sheet.handing_in(),
            questions,
        })
    }

    /// The sheet without its keys. None if the text is no sheet, or has a fault.
    pub fn public_sheet(&mut self, script: &Script) -> Option<String> {
        let budget = self.budget();
        let session = &mut self.session;
        let cx = &mut Scope {
            arena: &mut session.arena,
            environment: &session.environment,
            left_over: None,
            settings: &session.settings,
            engine: &session.engine,
            script,
            budget: &budget,
            remarks: &mut Remarks::default(),
            purpose: Purpose::Show,
        };
        Sheet::read(script, cx).ok()?.public(None, cx).ok()
    }
}
