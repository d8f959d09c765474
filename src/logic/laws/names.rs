//! What the textbooks call the laws.

use super::Law;
use crate::logic::spelling::misspelt;

/// In lower case, and with letters only.
const NAMES: [(Law, &str); 13] = [
    (
        Law::Complement,
        "complement complements complementation complementarity negation inverse inverses \
         excludedmiddle lem contradiction noncontradiction",
    ),
    (
        Law::DoubleNegation,
        "doublenegation doublenegative doubleneg doublenegationelimination doublecomplement \
         involution dn dne",
    ),
    (Law::Idempotence, "idempotence idempotent idempotency idem"),
    (Law::Identity, "identity neutral neutralelement neutrality"),
    (
        Law::Domination,
        "domination dominance annihilation annihilator annulment null nullelement universalbound \
         universalbounds",
    ),
    (Law::Commutativity, "commutativity commutative commutation commute comm com"),
    (Law::Associativity, "associativity associative association assoc"),
    (Law::DeMorgan, "demorgan demorgans dem dm"),
    (Law::Distributivity, "distributivity distributive distribution distribute distrib distr dist"),
    (Law::Absorption, "absorption absorptive absorb abs"),
    (
        Law::Definition,
        "definition def defn implication materialimplication impl implies conditional \
         conditionalidentity conditionalequivalence conditionalexchange implicationelimination \
         biconditional biconditionalelimination materialequivalence equivalence equiv iff xor \
         exclusive nand nor",
    ),
    (Law::Tautology, "tautology taut"),
    (Law::Unsatisfiability, "unsatisfiability unsatisfiable unsat"),
];

/// Laws that the table lacks. They are no misspellings of those that it has.
const OTHERS: &str = "contraposition contrapositive transposition exportation importation \
                      consensus simplification composition comp addition";

/// Words that do not tell one law from another, as in "the commutative law of conjunction".
const FILLERS: &str = "the law laws rule rules property theorem of for over and or v conjunction \
                       disjunction land lor wedge vee to rightarrow leftrightarrow text";

impl Law {
    /// The law with this among its usual names, in any case and with any punctuation.
    pub fn named(name: &str) -> Option<Self> {
        let key = key(name);
        let find = |key: &str| names().find(|(name, _)| *name == key).map(|(_, law)| law);
        // As in "definition of implication".
        let defined = ["definition", "defn", "def"].iter().find_map(|word| key.strip_prefix(word));
        if defined.and_then(find) == Some(Self::Definition) {
            return Some(Self::Definition);
        }
        find(&key)
    }

    /// The law whose name this is a misspelling of.
    pub fn nearest(name: &str) -> Option<Self> {
        let known = names().map(|(name, law)| (name, Some(law)));
        let others = OTHERS.split(' ').map(|name| (name, None));
        misspelt(&key(name), known.chain(others))?
    }
}

fn names() -> impl Iterator<Item = (&'static str, Law)> {
    NAMES.into_iter().flat_map(|(law, names)| names.split(' ').map(move |name| (name, law)))
}

fn key(name: &str) -> String {
    let lower = name.to_lowercase();
    let words = lower.split(|c: char| !c.is_alphabetic());
    words.filter(|word| !FILLERS.split(' ').any(|filler| filler == *word)).collect()
}
