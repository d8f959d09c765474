//! Whether a step that is right is also allowed by the rules in force.

use super::Logic;
use super::kernel::{self, Cited};
use crate::logic::{Arena, Connective, Formula, Node};
use crate::proof::rule::Side;
use crate::proof::{Form, Rule, RuleSet};

/// Whether the rule gives the formula, and may be used to.
pub fn works(arena: &Arena, rules: RuleSet, rule: &Rule, cited: &[Cited], new: Formula) -> bool {
    kernel::follows(arena, rule, cited, new) && objection(arena, rules, rule, cited, new).is_none()
}

/// Why a right step is not allowed, as the end of a sentence.
pub fn objection(
    arena: &Arena,
    rules: RuleSet,
    rule: &Rule,
    cited: &[Cited],
    new: Formula,
) -> Option<String> {
    if let Some(reason) = objection_to_rule(rules, rule) {
        return Some(reason);
    }
    let system = rules.system;
    let is_disjunction = matches!(arena.node(new), Node::Binary(Connective::Or, ..));
    match rule {
        Rule::ExcludedMiddle if cited.is_empty() && !rules.has_form(Form::OneLineLem) => {
            Some(format!("in `{system}`, `LEM` cites two boxes, [A … C] and [¬A … C]"))
        }
        Rule::ExcludedMiddle if !cited.is_empty() && !rules.has_form(Form::TwoBoxLem) => {
            Some(format!("in `{system}`, `LEM` cites nothing, and gives A ∨ ¬A"))
        }
        Rule::DeMorgan if is_disjunction && rules.logic == Logic::Intuitionistic => Some(
            "going from ¬(A ∧ B) to ¬A ∨ ¬B is the one form of `DeM` that intuitionistic logic \
             does not have"
                .to_owned(),
        ),
        Rule::AndElim(None) | Rule::OrIntro(None) => {
            let on = |side| match rule {
                Rule::AndElim(_) => Rule::AndElim(Some(side)),
                _ => Rule::OrIntro(Some(side)),
            };
            let mut reason = None;
            for sided in [on(Side::First), on(Side::Second)] {
                if kernel::follows(arena, &sided, cited, new) {
                    if rules.allows(&sided) {
                        return None;
                    }
                    reason = Some(format!("`{}` is left out", sided.name()));
                }
            }
            reason
        }
        _ => None,
    }
}

/// Why no use of the rule is allowed, as the end of a sentence.
pub fn objection_to_rule(rules: RuleSet, rule: &Rule) -> Option<String> {
    if rules.allows(rule) {
        return None;
    }
    let name = rules.system.name_of(rule);
    Some(if !rules.system.has(rule) {
        format!("the system `{}` does not have `{name}`", rules.system)
    } else if rules.leaves_out(rule) {
        format!("`{name}` is left out")
    } else {
        format!("`{name}` is a classical rule, which intuitionistic logic does not have")
    })
}
