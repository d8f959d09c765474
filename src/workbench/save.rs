//! The environment as a script that restores it.

use rustc_hash::FxHashMap;

use super::environment::{Environment, Value};
use crate::logic::{
    Arena, Budget, Clauses, Dag, Form, Formula, Lit, Names, Node, Place, Proposition, Stop, Var,
    print,
};

/// The first line of a saved file, before the number of its format.
pub const MARK: &str = "-- calculemus definitions, format ";
pub const FORMAT: u32 = 1;

/// A shared subformula of up to this many symbols is repeated, not named.
const REPEATABLE: usize = 16;
/// A larger one is named even if it is not shared, to keep each formula within the parser's limit.
const LARGEST: usize = print::MAX_SYMBOLS / 4;

pub fn script(arena: &Arena, environment: &Environment, budget: &Budget) -> Result<String, Stop> {
    let dag =
        arena.dag(&environment.iter().flat_map(|(_, value)| value.formulas()).collect::<Vec<_>>());
    let mut writer = Writer {
        arena,
        environment,
        uses: dag.uses(),
        dag: &dag,
        sizes: Vec::new(),
        named: FxHashMap::default(),
        helpers: Vec::new(),
        text: format!(
            "{MARK}{FORMAT}\n-- Under that first line, the file is read without the definitions made before it.\n"
        ),
    };
    let mut roots = dag.roots().iter();
    for (name, value) in environment.iter() {
        budget.check()?;
        let name = arena.names().of(name);
        match value {
            Value::Proof(proof) => {
                let last = roots.by_ref().take(proof.formulas().len()).max();
                last.into_iter().for_each(|&last| writer.name_shared_parts(last, false));
                writer.define(name, &proof.text(|formula| writer.text_of(formula)));
            }
            Value::Assignment(lits) => writer.define(name, &assignment(arena.names(), lits)),
            Value::Proposition(Proposition { form: Form::Clauses(clauses), declared }) => {
                writer.define(name, &clause_set(arena.names(), clauses, declared));
            }
            Value::Proposition(Proposition { declared, .. }) => {
                roots
                    .next()
                    .into_iter()
                    .for_each(|&root| writer.define_formula(name, root, declared));
            }
        }
    }
    let Writer { mut text, helpers, .. } = writer;
    // Latest first, which removes each from the end of the environment.
    helpers.iter().rev().for_each(|helper| text.extend([":undef ", helper, "\n"]));
    Ok(text)
}

struct Writer<'a> {
    arena: &'a Arena,
    environment: &'a Environment,
    dag: &'a Dag,
    uses: Vec<u32>,
    /// How many symbols each place so far takes to write.
    sizes: Vec<usize>,
    named: FxHashMap<Formula, String>,
    helpers: Vec<String>,
    text: String,
}

impl Writer<'_> {
    fn define(&mut self, name: &str, value: &str) {
        self.text.extend(["def ", name, " := ", value, "\n"]);
    }

    /// Defines helpers for the places up to `root`, but not for that one if it is about to get a name.
    fn name_shared_parts(&mut self, root: Place, lends_its_name: bool) {
        for place in (self.sizes.len()..=root.index()).map(Place::new) {
            let size = self
                .dag
                .node(place)
                .operands()
                .map(|operand| self.sizes[operand.index()])
                .sum::<usize>()
                + 1;
            let deserves_name =
                size > if self.uses[place.index()] > 1 { REPEATABLE } else { LARGEST };
            self.sizes.push(size);
            if deserves_name && !(place == root && lends_its_name) {
                let helper = self.helper_name();
                self.define(&helper, &self.formula(place));
                self.remember(place, helper);
            }
        }
    }

    fn define_formula(&mut self, name: &str, root: Place, declared: &[Var]) {
        let lends_its_name = declared.is_empty() && !self.dag.node(root).is_atom();
        self.name_shared_parts(root, lends_its_name);
        let formula = self.formula(root);
        if declared.is_empty() {
            self.define(name, &formula);
        } else {
            self.define(
                name,
                &format!("prop!{{{}{formula}}}", declaration(self.arena.names(), declared)),
            );
        }
        if lends_its_name {
            self.remember(root, name.to_owned());
        }
    }

    fn remember(&mut self, place: Place, name: String) {
        self.sizes[place.index()] = 1;
        self.named.insert(self.dag.formula(place), name);
    }

    fn helper_name(&mut self) -> String {
        let mut name = format!("shared_{}", self.helpers.len() + 1);
        let is_taken = |name: &str| self.arena.names().find(name).is_some();
        while is_taken(&name) {
            name.push('\'');
        }
        self.helpers.push(name.clone());
        name
    }

    fn formula(&self, place: Place) -> String {
        self.text_of(self.dag.formula(place))
    }

    fn text_of(&self, formula: Formula) -> String {
        print::abbreviated(self.arena, formula, usize::MAX, |formula| {
            match self.arena.node(formula) {
                // A variable that a definition hides.
                Node::Var(var) => self
                    .environment
                    .get(var)
                    .map(|_| format!("lit!{{{}}}", self.arena.names().of(var))),
                _ => self.named.get(&formula).cloned(),
            }
        })
    }
}

pub fn assignment(names: &Names, lits: &[Lit]) -> String {
    let lits: Vec<String> = lits.iter().map(|&lit| print::signed(names, lit)).collect();
    format!("propassign!{{{}}}", lits.join(", "))
}

fn declaration(names: &Names, vars: &[Var]) -> String {
    let mut text = String::new();
    for (index, &var) in vars.iter().enumerate() {
        text.extend([names.of(var), if index + 1 < vars.len() { " " } else { "; " }]);
    }
    text
}

fn clause_set(names: &Names, clauses: &Clauses, declared: &[Var]) -> String {
    let mut is_used = vec![false; names.len()];
    clauses.vars().for_each(|var| is_used[var.index()] = true);
    let unused: Vec<Var> = declared.iter().copied().filter(|var| !is_used[var.index()]).collect();
    let mut text = format!("cnf!{{{}", declaration(names, &unused));
    for (index, clause) in clauses.iter().enumerate() {
        text.push_str(match index {
            0 => "",
            _ if index % 8 == 0 => ",\n  ",
            _ => ", ",
        });
        text.extend(clause.is_empty().then_some('⊥'));
        for (index, &lit) in clause.iter().enumerate() {
            text.extend([
                if index > 0 { " " } else { "" },
                if lit.is_positive() { "" } else { "-" },
                names.of(lit.var()),
            ]);
        }
    }
    text + if clauses.is_empty() { "⊤}" } else { "}" }
}
