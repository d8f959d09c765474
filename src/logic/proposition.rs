//! What a command takes: a formula or a clause set.

use std::sync::Arc;

use super::{Arena, Assignment, Clauses, Formula, Junction, Limit, Stop, Var};

/// The largest clause set that is turned into a formula, in literals.
pub const MAX_LITERALS_AS_FORMULA: usize = 4_000_000;

/// A formula or a clause set, with the variables that count though it may not use them.
#[derive(Clone, Debug)]
pub struct Proposition {
    pub form: Form,
    pub declared: Arc<[Var]>,
}

/// A clause set stays out of the arena until it is wanted as a formula: it may be huge.
#[derive(Clone, Debug)]
pub enum Form {
    Formula(Formula),
    Clauses(Arc<Clauses>),
}

impl Proposition {
    /// It as one formula. Fails for clauses beyond [`MAX_LITERALS_AS_FORMULA`].
    pub fn formula(&self, arena: &mut Arena) -> Result<Formula, Stop> {
        match &self.form {
            Form::Formula(formula) => Ok(*formula),
            Form::Clauses(set) if set.literals().len().max(set.len()) > MAX_LITERALS_AS_FORMULA => {
                Err(Stop::TooLarge(Limit::ClausesAsFormula))
            }
            Form::Clauses(set) => Ok(set.to_formula(arena, Junction::And)),
        }
    }

    /// The value under an assignment that gives one to each variable.
    pub fn value(&self, arena: &Arena, assignment: &Assignment) -> bool {
        match &self.form {
            Form::Formula(formula) => arena.dag(&[*formula]).values(assignment).pop() == Some(true),
            Form::Clauses(set) => set.iter().all(|clause| assignment.satisfies(clause)),
        }
    }
}

impl Arena {
    /// The variables that any of these use or declare, ordered by name.
    pub fn variables<'a>(
        &self,
        propositions: impl IntoIterator<Item = &'a Proposition>,
    ) -> Vec<Var> {
        let mut formulas = Vec::new();
        let mut sets = Vec::new();
        let mut declared = Vec::new();
        for proposition in propositions {
            declared.push(&proposition.declared);
            match &proposition.form {
                Form::Formula(formula) => formulas.push(*formula),
                Form::Clauses(set) => sets.push(set),
            }
        }
        let dag = self.dag(&formulas);
        let declared = declared.iter().flat_map(|vars| vars.iter().copied());
        let in_sets = sets.iter().flat_map(|set| set.vars());
        self.names().sorted(declared.chain(dag.vars()).chain(in_sets))
    }
}

impl From<Formula> for Proposition {
    fn from(formula: Formula) -> Self {
        Self { form: Form::Formula(formula), declared: Arc::default() }
    }
}

impl From<Arc<Clauses>> for Proposition {
    fn from(clauses: Arc<Clauses>) -> Self {
        Self { form: Form::Clauses(clauses), declared: Arc::default() }
    }
}
