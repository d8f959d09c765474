//! The words of a hint in natural deduction. The idea says where to look, and names no rule.

use super::shown;
use crate::explain::hint::Hint;
use crate::logic::Connective::{And, Or};
use crate::logic::{Arena, Formula, Node};
use crate::proof::draft::{Advice, Aim, Draft};
use crate::proof::{Citation, Line, Rule, justification};
use crate::report::{Text, text, words};

/// `typed` writes a formula so that it reads back.
pub fn hint(
    arena: &Arena,
    draft: &Draft,
    advice: &Advice,
    typed: impl Fn(Formula) -> String,
) -> Hint {
    let entry = match advice {
        Advice::Withdraw(assumption) => return withdrawal(arena, draft, assumption),
        Advice::Write(entry) => entry,
    };
    let line = &entry.line;
    let formula = typed(line.formula);
    let Some(aim) = &entry.aim else {
        let reason = justification(draft.rules.system, &line.rule, &line.citations);
        return Hint {
            idea: text![bearings(arena, draft, line), idea_of_line(arena, draft, line)],
            rule: rule_of_line(draft, line),
            statement: format!("{formula} by {reason}"),
        };
    };
    let name = draft.rules.system.name_of(&aim.rule);
    let task = text![shown(arena, line.formula), ", and reach ", shown(arena, aim.target), "."];
    if line.depth == draft.depth() {
        return Hint {
            idea: "This box has done its job, but it is only one half of the argument. What is \
                   the other half?"
                .into(),
            rule: text![format!("`{name}` needs a second box beside this one. Assume "), task],
            statement: format!(":assume --next {formula}"),
        };
    }
    Hint {
        idea: idea_of_box(arena, draft, aim),
        rule: text![format!("Work towards `{name}`: assume "), task],
        statement: format!(":assume {formula}"),
    }
}

fn withdrawal(arena: &Arena, draft: &Draft, assumption: &Line) -> Hint {
    let number = assumption.number;
    let count = draft.next_number() - number;
    Hint {
        idea: text![
            "You want ",
            shown(arena, draft.target(assumption.depth - 1)),
            format!(". What could you conclude on closing the box that line {number} opens, "),
            "and would that help?"
        ],
        rule: text![
            "The assumption ",
            shown(arena, assumption.formula),
            format!(" does not seem to lead on. Go back to before line {number}.")
        ],
        statement: if count == 1 { ":back".to_owned() } else { format!(":back {count}") },
    }
}

fn idea_of_box(arena: &Arena, draft: &Draft, aim: &Aim) -> Text {
    let gives = shown(arena, aim.gives);
    let want = if aim.gives == draft.target(draft.depth()) {
        text!["You want ", gives, ". "]
    } else {
        text!["It would help to have ", gives, ". "]
    };
    let how: Text = match aim.rule {
        Rule::ImpliesIntro => {
            "Look at its main connective. What may you suppose, and what must then follow?".into()
        }
        Rule::NotIntro => "It denies something. What would go wrong if that were true?".into(),
        Rule::IffIntro => "It makes two claims, one in each direction. Take one at a time.".into(),
        Rule::OrElim => text![
            "By ",
            cited(&aim.cites),
            ", one of two things holds, but you do not know which. Could you get there either way?"
        ],
        Rule::ExcludedMiddle => {
            "Is there a formula that would get you there both if it is true and if it is false?"
                .into()
        }
        _ => "It is hard to reach directly. What would go wrong if it were false?".into(),
    };
    text![want, how]
}

/// What the student is working towards, and what its main connective asks for.
fn bearings(arena: &Arena, draft: &Draft, line: &Line) -> Text {
    if line.depth < draft.depth() {
        return Text::default();
    }
    let target = draft.target(line.depth);
    let needs = match arena.node(target) {
        Node::Const(false) => return "You want a contradiction. ".into(),
        Node::Binary(And, a, b) if line.formula == a || line.formula == b => {
            ", so you need each of its sides"
        }
        Node::Binary(Or, a, b) if line.formula == a || line.formula == b => {
            ", and one of its sides would do"
        }
        _ => "",
    };
    text!["You want ", shown(arena, target), needs, ". "]
}

fn idea_of_line(arena: &Arena, draft: &Draft, line: &Line) -> Text {
    let lines = cited(&line.citations);
    let is_target = line.formula == draft.target(line.depth);
    let formula = if is_target { "it".into() } else { shown(arena, line.formula) };
    let cites_box = line.citations.iter().any(|citation| matches!(citation, Citation::Box(..)));
    match line.rule {
        Rule::OrElim | Rule::ExcludedMiddle if cites_box => {
            "Both cases end in the same formula. Does it still matter which of them holds?".into()
        }
        Rule::IffIntro => "You have shown both directions. What do they say together?".into(),
        Rule::ImpliesIntro => {
            "The box has done its job. What does it show, without resting on its assumption?".into()
        }
        Rule::NotIntro | Rule::Reductio => {
            "The assumption has led to a contradiction. What does that say about it?".into()
        }
        Rule::Copy => "You have it already, but it must be the last line here.".into(),
        Rule::AndIntro => text!["You have both parts of ", formula, "."],
        Rule::OrIntro(_) => text!["One of your lines is already enough for ", formula, "."],
        Rule::AndElim(_) => text!["There is more than one fact in ", lines, "."],
        Rule::NotElim => "Two of your lines cannot both be true. Which?".into(),
        Rule::BottomElim => "You have a contradiction. What follows from one?".into(),
        Rule::DoubleNotElim => text!["Can ", lines, " be said more simply?"],
        Rule::DoubleNotIntro => text!["One of your lines says the same as ", formula, " does."],
        Rule::Definition | Rule::DeMorgan => text!["How else can ", lines, " be written?"],
        _ if line.citations.is_empty() => {
            "Something that is true whatever the premises say would help.".into()
        }
        _ => text!["What can you get from ", lines, "?"],
    }
}

fn rule_of_line(draft: &Draft, line: &Line) -> Text {
    let name = draft.rules.system.name_of(&line.rule);
    let schema = format!(". It {}.", line.rule.schema());
    if line.citations.is_empty() {
        return text![format!("Use `{name}`"), schema];
    }
    text![format!("Use `{name}` on "), cited(&line.citations), schema]
}

/// `line 1 and the box 2-3`
fn cited(citations: &[Citation]) -> Text {
    words::list(citations.iter().map(|citation| match citation {
        Citation::Line(_) => format!("line {citation}").into(),
        Citation::Box(..) => format!("the box {citation}").into(),
    }))
}
