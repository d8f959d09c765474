//! The parser that pest makes of `grammar/*.pest`.

use crate::logic::Connective;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/statement.pest"]
#[grammar = "../grammar/formula.pest"]
#[grammar = "../grammar/layout.pest"]
#[grammar = "../grammar/sets.pest"]
#[grammar = "../grammar/latex.pest"]
#[grammar = "../grammar/model.pest"]
#[grammar = "../grammar/proof.pest"]
#[grammar = "../grammar/drawing.pest"]
#[grammar = "../grammar/slip.pest"]
#[grammar = "../grammar/token.pest"]
pub struct Grammar;

impl Rule {
    pub(super) fn connective(self) -> Option<Connective> {
        Some(match self {
            Self::and => Connective::And,
            Self::nand => Connective::Nand,
            Self::xor => Connective::Xor,
            Self::or | Self::vee => Connective::Or,
            Self::nor => Connective::Nor,
            Self::implies | Self::converse => Connective::Implies,
            Self::iff => Connective::Iff,
            _ => return None,
        })
    }
}
