//! Clausification: from any formulas to the clauses that a procedure on clauses is given.
//!
//! A formula that is written as a CNF keeps its clauses and their order, so that a reader can
//! follow them by number. Any other is multiplied out, or goes through Tseitin's transformation.
//! The clauses are satisfiable if and only if the formulas are, and each model of the clauses is a
//! model of the formulas.

use std::sync::Arc;

use super::tseitin::{self, Definition, FreshNames, Style};
use crate::logic::distribute::{self, Redundancy};
use crate::logic::{
    Arena, Assignment, Budget, Clauses, Connective, Form, Formula, Junction, Names, Node,
    Proposition, Stop, Var, print,
};

/// Under [`Conversion::Smallest`], a CNF with more clauses gives way to Tseitin's.
const MAX_DISTRIBUTED: usize = 64;

/// What is to become of a formula that is not in the shape of a CNF.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Conversion {
    /// Its CNF if that is small, and else Tseitin's.
    Smallest,
    /// Always its CNF, as fresh variables would spoil the shape that the procedure needs.
    Equivalent,
    /// The same, but Horn implications are kept one for one, as clauses are.
    Horn,
    /// Always Tseitin's.
    Gates,
}

/// How one proposition became clauses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    AsWritten,
    /// As written, but for a clause with `⊤` in it.
    WithoutTrueClauses,
    Distribution,
    Tseitin,
}

/// The clauses of some propositions, and how they came about.
pub struct Clausification {
    /// In the order of the propositions.
    pub clauses: Arc<Clauses>,
    /// The variables of the propositions, without fresh ones.
    pub vars: Vec<Var>,
    /// One for each proposition.
    pub methods: Vec<Method>,
    /// For each proposition, the index at which its clauses start.
    pub starts: Vec<usize>,
    /// What the fresh variables stand for.
    pub definitions: Vec<Definition>,
    propositions: Vec<Proposition>,
}

/// Clausifies the conjunction of the propositions. A fresh variable avoids their names, and those
/// that `reserved` gives, which is called only if a fresh variable is needed.
pub fn clausify(
    arena: &mut Arena,
    propositions: Vec<Proposition>,
    conversion: Conversion,
    reserved: impl Fn(&Arena) -> Vec<Var>,
    budget: &Budget,
) -> Result<Clausification, Stop> {
    let vars = arena.variables(&propositions);
    let mut clauses = Clauses::default();
    let mut methods = Vec::new();
    let mut starts = Vec::new();
    let mut definitions = Vec::new();
    let mut fresh = None;
    for proposition in &propositions {
        starts.push(clauses.len());
        let formula = match &proposition.form {
            Form::Formula(formula) => *formula,
            Form::Clauses(written) => {
                clauses.append(written);
                methods.push(Method::AsWritten);
                continue;
            }
        };
        if let Some((written, method)) = as_written(arena, formula) {
            clauses.append(&written);
            methods.push(method);
        } else if conversion == Conversion::Horn
            && let Some((written, method)) = implications(arena, formula)
        {
            clauses.append(&written);
            methods.push(method);
        } else if let Some(distributed) = distributed(arena, formula, conversion, budget)? {
            clauses.append(&distributed);
            methods.push(Method::Distribution);
        } else {
            let fresh = fresh.get_or_insert_with(|| {
                FreshNames::avoiding(arena, vars.iter().copied().chain(reserved(arena)))
            });
            let result = tseitin::transform(arena, formula, Style::Classic, fresh, budget)?;
            clauses.append(&result.clauses);
            methods.push(Method::Tseitin);
            definitions.extend(result.definitions);
        }
    }
    Ok(Clausification {
        clauses: Arc::new(clauses),
        vars,
        methods,
        starts,
        definitions,
        propositions,
    })
}

/// The clauses of a formula that has the shape of a CNF.
fn as_written(arena: &Arena, formula: Formula) -> Option<(Clauses, Method)> {
    // With its parts shared, a small formula can spell out exponentially many literals.
    let most = 100_000 + 16 * arena.dag(&[formula]).len();
    let clauses = Clauses::of_cnf(arena, formula, most)?;
    if arena.chain(Junction::And, formula).count() > clauses.len().max(1) {
        Some((clauses, Method::WithoutTrueClauses))
    } else {
        Some((clauses, Method::AsWritten))
    }
}

/// A clause for each conjunct of a formula that is written as Horn clauses and implications.
fn implications(arena: &Arena, formula: Formula) -> Option<(Clauses, Method)> {
    if !arena.dag(&[formula]).shape().horn || print::size(arena, formula) > print::MAX_SYMBOLS {
        return None;
    }
    let mut clauses = Clauses::default();
    let mut method = Method::AsWritten;
    for conjunct in arena.chain(Junction::And, formula) {
        // Each operand, with whether it is true or false that makes the conjunct true.
        let mut operands = Vec::new();
        if let Node::Binary(Connective::Implies, body, head) = arena.node(conjunct) {
            operands.extend(arena.chain(Junction::And, body).map(|atom| (atom, false)));
            operands.push((head, true));
        } else {
            operands.extend(arena.chain(Junction::Or, conjunct).map(|literal| (literal, true)));
        }
        let mut clause = Vec::new();
        let mut is_true = false;
        for (operand, sign) in operands {
            if let Node::Const(value) = arena.node(operand) {
                is_true |= value == sign;
            } else {
                let lit = arena.as_literal(operand)?;
                clause.push(if sign { lit } else { !lit });
            }
        }
        if is_true {
            method = Method::WithoutTrueClauses;
        } else {
            clauses.push(clause);
        }
    }
    Some((clauses, method))
}

/// The formula's equivalent CNF, or None if the conversion calls for Tseitin's.
fn distributed(
    arena: &mut Arena,
    formula: Formula,
    conversion: Conversion,
    budget: &Budget,
) -> Result<Option<Clauses>, Stop> {
    let mut cnf =
        || distribute::normal_form(arena, formula, Junction::And, Redundancy::Drop, budget);
    match conversion {
        Conversion::Gates => Ok(None),
        Conversion::Equivalent | Conversion::Horn => cnf().map(Some),
        Conversion::Smallest => match cnf() {
            Ok(clauses) if clauses.len() <= MAX_DISTRIBUTED => Ok(Some(clauses)),
            Ok(_) | Err(Stop::TooLarge(_)) => Ok(None),
            Err(stop) => Err(stop),
        },
    }
}

impl Clausification {
    /// The variables of the propositions and the fresh ones, in the order of their names.
    pub fn all_vars(&self, names: &Names) -> Vec<Var> {
        names.sorted(self.clauses.vars().chain(self.vars.iter().copied()))
    }

    /// Takes a model of the clauses, which may leave variables open, and gives a value to each of
    /// [`Self::vars`]. It is an error if the propositions turn out not to hold under those values.
    pub fn checked_model(&self, arena: &Arena, found: &Assignment) -> Result<Assignment, Stop> {
        let model = found.total_on(&self.vars);
        if self.propositions.iter().all(|proposition| proposition.value(arena, &model)) {
            Ok(model)
        } else {
            Err(Stop::Unsound("the search's model does not satisfy the formula"))
        }
    }
}
