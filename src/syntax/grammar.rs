//! The parser that pest makes of `grammar/*.pest`.

use pest::Parser as _;

use crate::logic::Connective;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/statement.pest"]
#[grammar = "../grammar/formula.pest"]
#[grammar = "../grammar/layout.pest"]
#[grammar = "../grammar/sets.pest"]
#[grammar = "../grammar/latex.pest"]
#[grammar = "../grammar/boolean.pest"]
#[grammar = "../grammar/model.pest"]
#[grammar = "../grammar/digital.pest"]
#[grammar = "../grammar/proof.pest"]
#[grammar = "../grammar/drawing.pest"]
#[grammar = "../grammar/slip.pest"]
#[grammar = "../grammar/token.pest"]
pub struct Grammar;

impl Rule {
    /// The rule to start from if formulas are Boolean algebra.
    pub(super) fn for_boolean_algebra(self) -> Self {
        match self {
            Self::statement => Self::boolean_statement,
            Self::formula_arguments => Self::boolean_formula_arguments,
            Self::other_side => Self::boolean_other_side,
            Self::two_sides => Self::boolean_two_sides,
            Self::with_bindings => Self::boolean_with_bindings,
            Self::proof_argument => Self::boolean_proof_argument,
            Self::lone_step => Self::boolean_lone_step,
            Self::claim => Self::boolean_claim,
            Self::functions => Self::boolean_functions,
            Self::formula_argument => Self::boolean_formula_argument,
            Self::enclosed_formula => Self::boolean_enclosed_formula,
            _ => self,
        }
    }

    pub(super) fn connective(self) -> Option<Connective> {
        Some(match self {
            Self::and | Self::juxtaposed | Self::product_dot => Connective::And,
            Self::nand => Connective::Nand,
            Self::xor | Self::boolean_caret => Connective::Xor,
            Self::or | Self::vee => Connective::Or,
            Self::nor => Connective::Nor,
            Self::implies | Self::converse => Connective::Implies,
            Self::iff => Connective::Iff,
            _ => return None,
        })
    }
}

/// How many bytes at the start of the text the rule matches, if any.
///
/// When a rule fails, pest reads the whole text to describe the place. So a rule that is tried on
/// the rest of a script must match nothing instead, or reading the script takes quadratic time.
pub fn matched(rule: Rule, text: &str) -> Option<usize> {
    let length = Grammar::parse(rule, text).ok()?.next()?.as_span().end();
    (length > 0).then_some(length)
}
