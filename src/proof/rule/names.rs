//! What the textbooks call the rules, beside the names that `:help rules` lists.

use super::Rule;
use crate::logic::spelling::misspelt;

/// In lower case, and without spaces or punctuation. The parser shortens such names as
/// `and elimination`, so they are here only to be found when they are misspelt.
static NAMES: [(Rule, &str); 23] = [
    (Rule::Premise, "premise given"),
    (
        Rule::Assumption,
        "assumption assume assumed assum ass asm a acp aip suppose supposition supp \
         assumptionforcp assumptionforip",
    ),
    (Rule::Copy, "copy reiteration reiterate reit repetition repeat rep"),
    (Rule::AndIntro, "conj conjunction adj adjunction ∧intro andintro andintroduction"),
    (Rule::AndElim(None), "simp simpl simplification s ∧elim andelim andelimination"),
    (Rule::OrIntro(None), "add addition ∨intro orintro orintroduction"),
    (Rule::OrElim, "cases proofbycases ∨elim orelim orelimination"),
    (Rule::ImpliesIntro, "cp conditionalproof →intro implicationintroduction"),
    (Rule::ImpliesElim, "modusponens modusponendoponens mpp detachment →elim"),
    (Rule::IffIntro, "cb ↔intro biconditionalintroduction"),
    (Rule::IffElim, "bc ↔elim biconditionalelimination"),
    (Rule::NotIntro, "¬intro negationintroduction"),
    (Rule::NotElim, "¬elim negationelimination"),
    (Rule::BottomElim, "explosion exfalso exfalsoquodlibet efq"),
    (Rule::DoubleNotIntro, "dni"),
    (Rule::ModusTollens, "modustollens modustollendotollens mtt"),
    (Rule::DisjunctiveSyllogism, "disjunctivesyllogism modustollendoponens mtp"),
    (Rule::HypotheticalSyllogism, "hypotheticalsyllogism hypsyll chainrule"),
    (Rule::DeMorgan, "demorgan demorgans demorganslaw demorganslaws demorganlaw demorganrule dm"),
    (Rule::Reductio, "reductio reductioadabsurdum indirectproof proofbycontradiction"),
    (Rule::ExcludedMiddle, "excludedmiddle lawofexcludedmiddle tertiumnondatur tnd em"),
    (Rule::Hole, "?"),
    (Rule::Resolve, "resolve resolution resolvent res"),
];

/// Rules that are not ours. They are no misspellings of those that are.
const OTHERS: &str = "conjunctivesyllogism modusponendotollens assoc cond \
                      cong cont conv disjunction biconditionalproof";

impl Rule {
    /// The rule of this name in any case, or else `Unknown`. Connectives in the name must be in
    /// their standard spelling.
    pub fn named(name: &str) -> Self {
        let listed = |name: &str| {
            Self::all().find(|rule| rule.names().any(|known| known.eq_ignore_ascii_case(name)))
        };
        let key = key(name);
        let known = listed(&key).or_else(|| names().find(|entry| entry.0 == key).map(|e| e.1));
        known.cloned().unwrap_or_else(|| Self::Unknown(name.to_owned()))
    }

    /// For an unknown rule, the one whose name it is a misspelling of.
    pub fn nearest(&self) -> Option<&'static Self> {
        let Self::Unknown(name) = self else { return None };
        let rules = names().filter(|(_, rule)| **rule != Self::Hole);
        let known = rules.map(|(name, rule)| (name, Some(rule)));
        let others = OTHERS.split(' ').map(|name| (name, None));
        misspelt(&key(name), known.chain(others))?
    }

    /// Whether it is `DN`, which is `¬¬i` or `¬¬e` according to the line.
    pub fn is_double_negation(&self) -> bool {
        matches!(self, Self::Unknown(name) if matches!(key(name).as_str(), "dn" | "doublenegation"))
    }
}

fn names() -> impl Iterator<Item = (&'static str, &'static Rule)> {
    NAMES.iter().flat_map(|(rule, names)| names.split(' ').map(move |name| (name, rule)))
}

fn key(name: &str) -> String {
    let plain = name.replace("\\text", "").replace("\\mathrm", "");
    plain.replace([' ', '.', '-', '_', '$', '{', '}', '\'', '’'], "").to_lowercase()
}
