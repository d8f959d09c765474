//! Resolution in progress.

use crate::explain::hint::Hint;
use crate::explain::resolution::{Source, add_origins};
use crate::explain::{countermodel, proof};
use crate::logic::{Arena, Budget, Stop, print};
use crate::proof::Proof;
use crate::proof::refutation::Origin;
use crate::proof::resolution::work::{ResolutionWork, Step, Useless};
use crate::report::{Report, Role, Text, Tone, math, text};

/// More lines than this are set side by side, without their reasons, to fit a screen.
const MOST_IN_A_COLUMN: usize = 15;

/// What the given clauses were made from.
#[derive(Clone, Copy)]
pub struct Given {
    pub source: Source,
    /// The clauses from this index on are those of the negated conclusion.
    pub first_negated: usize,
}

pub const GUIDE: &str = "Pick two clauses to resolve, as in `:apply 1, 2`. `:hint` helps, and \
                         `:back` undoes a step.";

/// The clauses so far and what remains, or how the work has ended.
pub fn state(
    arena: &mut Arena,
    work: &ResolutionWork,
    given: Given,
    budget: &Budget,
) -> Result<Report, Stop> {
    let (deduction, origins) = work.written(arena, budget)?;
    let mut report = if work.answer() == Some(true) {
        let verdict = crate::explain::resolution::refuted(given.source, &deduction, 0);
        proof::in_full(verdict, arena, &Proof::Resolution(deduction))?
    } else {
        let report = match work.answer() {
            Some(_) => Report::verdict(
                false,
                "No refutation",
                ": no two clauses give anything new, and the empty clause is not among them:"
                    .into(),
            ),
            None => Report::default(),
        };
        if origins.len() > MOST_IN_A_COLUMN {
            let clauses = work.clauses().clone().into();
            report.show(crate::explain::clauses::numbered(arena.names(), &clauses))
        } else {
            report.show(proof::drawing(arena, &Proof::Resolution(deduction)))
        }
    };
    add_origins(&mut report, arena, &origins, given.first_negated);
    if origins.len() > MOST_IN_A_COLUMN
        && work.answer().is_none()
        && let Some(&Origin::Pivot(pivot)) = origins.last()
    {
        let name = math(arena.names().of(pivot));
        report =
            report.say(text![format!("Clause {} is the resolvent on ", origins.len()), name, "."]);
    }
    Ok(match (work.answer(), work.model()) {
        (None, _) => report.say(text![
            Text::from("To reach: ").toned(Tone::Strong),
            "the empty clause, or a point where no step gives anything new."
        ]),
        (Some(false), Some(model)) => {
            countermodel::assignment(report, arena, "Every clause is true", model.clone())
        }
        _ => report,
    })
}

/// A gentle word on a resolvent that cannot help.
pub fn remark(useless: Useless) -> String {
    let reason = match useless {
        Useless::Tautology => "it holds a variable and its negation, and so is always true. A \
                               step removes only one such pair"
            .to_owned(),
        Useless::Repeats(index) => format!("it repeats clause {}", index + 1),
        Useless::Subsumed(index) => {
            format!("clause {} has only some of its literals, and so says more", index + 1)
        }
    };
    format!("That resolvent is right but cannot help, as {reason}. `:back` takes it away.")
}

pub fn hint(arena: &Arena, work: &ResolutionWork, step: Step) -> Hint {
    let names = arena.names();
    let pivot = || math(names.of(step.pivot));
    let clause = |index| Role::Clause.text(print::clause(names, work.clauses().get(index)));
    let [a, b] = step.parents;
    Hint {
        idea: text!["Look for a clause that has ", pivot(), " and one that has its negation."],
        rule: text!["Resolve ", clause(a), " with ", clause(b), ", on ", pivot(), "."],
        statement: format!(":apply {}, {}", a + 1, b + 1),
    }
}
