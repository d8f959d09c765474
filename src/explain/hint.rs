//! A hint, which is given in three stages: the idea, the rule and the step.

use serde::Serialize;

use crate::report::{Block, Report, Text, Tone, text};

/// What to do next in some piece of work.
pub struct Hint {
    /// What to look at, with no rule named.
    pub idea: Text,
    /// Which rule or method applies, and to what.
    pub rule: Text,
    /// The statement that takes the step, to be typed as it is.
    pub statement: String,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Stage {
    Idea,
    Rule,
    Step,
}

impl Stage {
    /// The stage for a student who asks again.
    pub fn next(self) -> Self {
        match self {
            Self::Idea => Self::Rule,
            Self::Rule | Self::Step => Self::Step,
        }
    }
}

#[derive(Serialize)]
struct HintFields {
    stage: Stage,
    #[serde(skip_serializing_if = "Option::is_none")]
    statement: Option<String>,
}

pub fn report(hint: Hint, stage: Stage) -> Report {
    let lead = Text::from("Hint: ").toned(Tone::Strong);
    let report = Report::default();
    match stage {
        Stage::Idea => report
            .say(text![lead, hint.idea, " `:hint` again says how."])
            .with_fields(HintFields { stage, statement: None }),
        Stage::Rule => report
            .say(text![lead, hint.rule, " `:hint` again shows the step."])
            .with_fields(HintFields { stage, statement: None }),
        Stage::Step => report
            .say(text![lead, hint.rule, " Type:"])
            .show(Block::Paragraph(Text::join(
                hint.statement.lines().map(|line| format!("  {line}").into()),
                "\n",
            )))
            .with_fields(HintFields { stage, statement: Some(hint.statement) }),
    }
}
