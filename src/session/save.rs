//! The environment as a script that restores it.

use rustc_hash::FxHashMap;

use super::environment::{Environment, Value};
use crate::logic::{
    Arena, Budget, Clauses, Form, Formula, Lit, Names, Node, Proposition, Stop, Var, print,
};

/// The first line of a saved file, before the number of its format.
pub const MARK: &str = "-- calculemus definitions, format ";
pub const FORMAT: u32 = 1;

/// A shared subformula of up to this many symbols is repeated, not named.
const REPEATABLE: usize = 16;
/// A larger one is named even if it is not shared, to keep each formula within the parser's limit.
const LARGEST: usize = print::MAX_SYMBOLS / 4;

pub fn script(arena: &Arena, environment: &Environment, budget: &Budget) -> Result<String, Stop> {
    let text = format!(
        "{MARK}{FORMAT}\n\
         -- Under that first line, the file is read without the definitions made before it.\n"
    );
    let mut writer = Writer::new(arena, environment, text);
    let roots: Vec<Formula> = environment.iter().flat_map(|(_, value)| value.formulas()).collect();
    let operands =
        arena.written_parts(&roots).into_iter().flat_map(|part| arena.written_operands(part));
    operands.chain(roots).for_each(|part| *writer.uses.entry(part).or_default() += 1);
    for (name, value) in environment.iter() {
        budget.check()?;
        writer.define(arena.names().of(name), value);
    }
    Ok(writer.finish())
}

/// Statements in the standard notation that give `name` this value, among the present definitions.
pub fn definition(arena: &Arena, environment: &Environment, name: Var, value: &Value) -> String {
    let mut writer = Writer::new(arena, environment, String::new());
    // A reader wants a part repeated, and not named.
    writer.uses.extend(arena.written_parts(&value.formulas()).into_iter().map(|part| (part, 1)));
    for (known, value) in environment.iter() {
        writer.written.push((arena.names().of(known).to_owned(), value.clone()));
    }
    writer.define(arena.names().of(name), value);
    writer.finish()
}

struct Writer<'a> {
    arena: &'a Arena,
    environment: &'a Environment,
    uses: FxHashMap<Formula, u32>,
    /// How many symbols each formula so far takes to write.
    sizes: FxHashMap<Formula, usize>,
    named: FxHashMap<Formula, String>,
    helpers: Vec<String>,
    /// The definitions so far, for templates to refer to.
    written: Vec<(String, Value)>,
    text: String,
}

impl<'a> Writer<'a> {
    fn new(arena: &'a Arena, environment: &'a Environment, text: String) -> Self {
        Self {
            arena,
            environment,
            uses: FxHashMap::default(),
            sizes: FxHashMap::default(),
            named: FxHashMap::default(),
            helpers: Vec::new(),
            written: Vec::new(),
            text,
        }
    }

    fn finish(mut self) -> String {
        // Latest first, which removes each from the end of the environment.
        for helper in self.helpers.iter().rev() {
            self.text.extend([":undef ", helper, "\n"]);
        }
        self.text
    }

    fn define(&mut self, name: &str, value: &Value) {
        let names = self.arena.names();
        let (mut keyword, mut signature) = ("def ", String::new());
        let body = match value {
            Value::Constant(constant) => {
                keyword = "const ";
                constant.to_string()
            }
            Value::Template(template) => {
                signature = template.signature(names);
                let captured: FxHashMap<Var, String> = template
                    .captured
                    .iter()
                    .map(|(&name, value)| (name, self.name_of(name, value)))
                    .collect();
                template.text(|name| captured.get(&name).cloned().or_else(|| self.hidden(name)))
            }
            Value::Proof(proof) => {
                self.name_shared_parts(&proof.formulas(), None);
                proof.text(|formula| self.formula(formula))
            }
            Value::Assignment(lits) => assignment(names, lits),
            Value::Proposition(Proposition { form: Form::Clauses(clauses), declared }) => {
                clause_set(names, clauses, declared)
            }
            &Value::Proposition(Proposition { form: Form::Formula(root), ref declared }) => {
                let lends_its_name = declared.is_empty() && !self.arena.node(root).is_atom();
                self.name_shared_parts(&[root], lends_its_name.then_some(root));
                let formula = self.formula(root);
                if lends_its_name {
                    self.remember(root, name.to_owned());
                }
                if declared.is_empty() {
                    formula
                } else {
                    format!("prop!{{{}{formula}}}", declaration(names, declared))
                }
            }
        };
        self.text.extend([keyword, name, &signature, " := ", &body, "\n"]);
        self.written.push((name.to_owned(), value.clone()));
    }

    /// A name for what a template has captured: its own if that still has this value, else a helper's.
    fn name_of(&mut self, name: Var, value: &Value) -> String {
        let is_safe =
            |known: &String| known == self.arena.names().of(name) || self.helpers.contains(known);
        if let Some((known, _)) =
            self.written.iter().find(|(known, old)| old.is(value) && is_safe(known))
        {
            return known.clone();
        }
        let helper = self.helper_name();
        self.define(&helper, value);
        helper
    }

    /// Defines helpers for the large shared parts, but not for one that is about to get a name.
    fn name_shared_parts(&mut self, roots: &[Formula], exempt: Option<Formula>) {
        let mut todo: Vec<(Formula, bool)> =
            roots.iter().rev().map(|&root| (root, false)).collect();
        while let Some((part, is_ready)) = todo.pop() {
            if self.sizes.contains_key(&part) {
                continue;
            }
            if !is_ready {
                todo.push((part, true));
                todo.extend(
                    self.arena.written_operands(part).rev().map(|operand| (operand, false)),
                );
                continue;
            }
            let size = self
                .arena
                .written_operands(part)
                .map(|operand| self.sizes[&operand])
                .sum::<usize>()
                + 1;
            self.sizes.insert(part, size);
            if Some(part) != exempt
                && size > if self.uses.get(&part) == Some(&1) { LARGEST } else { REPEATABLE }
            {
                let helper = self.helper_name();
                self.text.extend(["def ", &helper, " := ", &self.formula(part), "\n"]);
                self.remember(part, helper);
            }
        }
    }

    fn remember(&mut self, formula: Formula, name: String) {
        self.sizes.insert(formula, 1);
        self.named.insert(formula, name);
    }

    fn helper_name(&mut self) -> String {
        let mut name = format!("shared_{}", self.helpers.len() + 1);
        while self.arena.names().find(&name).is_some() {
            name.push('\'');
        }
        self.helpers.push(name.clone());
        name
    }

    /// How to write a variable that a definition hides.
    fn hidden(&self, var: Var) -> Option<String> {
        self.environment.get(var).map(|_| format!("lit!{{{}}}", self.arena.names().of(var)))
    }

    fn formula(&self, formula: Formula) -> String {
        print::abbreviated(self.arena, formula, usize::MAX, |part| match self.arena.node(part) {
            Node::Var(var) => self.hidden(var),
            _ => self.named.get(&part).cloned(),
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
