//! Goal-directed proof search. It works back from the goal by introductions and forward from what is
//! known by eliminations. The oracle vets each subgoal, so the search has no dead ends but loops, and
//! a subgoal that has an intuitionistic proof gets one. Where that takes too long, it goes by cases.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::oracle::{Oracle, unfolded};
use super::term::{Term, boxed, cost, hypothesis, infer, line};
use super::{Logic, layout};
use crate::logic::Connective::{And, Iff, Implies, Or};
use crate::logic::{Arena, Formula, Limit, Node, Stop};
use crate::proof::rule::Side;
use crate::proof::{Deduction, Rule, Sequent};

/// The most distinct subformulas in a sequent.
pub const MAX_SUBFORMULAS: usize = 1000;
const MAX_DEPTH: usize = 1000;
/// The most subgoals on the way to a first proof.
const MAX_SUBGOALS: usize = 300_000;
/// How much more work, in subgoals and solver calls, goes into finding a shorter one.
const POLISH: usize = 12_000;
/// With at most so many variables, a classical proof can fall back on the truth table.
const MAX_TABLE: usize = 10;

/// What is known at a point of the proof.
#[derive(Clone, Default)]
struct Context {
    known: IndexMap<Formula, Term, FxBuildHasher>,
    /// Those from which the rest follow intuitionistically.
    basis: Vec<Formula>,
    /// The goals under way since anything new became known. Meeting one again is a loop.
    goals: Vec<Formula>,
    /// At how many more choices every move is tried, and not just the first that works.
    breadth: usize,
    depth: usize,
}

#[derive(Clone, Copy)]
enum Move {
    Introduce,
    Disjunct(Side, Formula),
    /// Prove the condition of a known implication, equivalence or negation, and know its result.
    Use {
        major: Formula,
        condition: Formula,
        result: Formula,
    },
    Cases(Formula, Formula, Formula),
    DropNegations(Formula, Formula),
    Reductio,
    ExcludedMiddle(Formula),
}

pub(super) struct Search<'a, 'b> {
    pub arena: &'a mut Arena,
    oracle: &'a mut Oracle<'b>,
    bottom: Formula,
    subgoals: usize,
    most_subgoals: usize,
    /// Past this much work, no alternatives are tried any more.
    polish_until: usize,
    /// From contradictory facts every subgoal follows, and the oracle gives no guidance. If this is
    /// set, such facts are refuted by cases.
    refutes: bool,
}

/// Needs a sequent that is classically valid.
pub fn prove(
    arena: &mut Arena,
    goal: &Sequent,
    logic: Logic,
    oracle: &mut Oracle,
) -> Result<Deduction, Stop> {
    let bottom = arena.constant(false);
    let mut search = Search {
        arena,
        oracle,
        bottom,
        subgoals: 0,
        most_subgoals: MAX_SUBGOALS,
        polish_until: 0,
        refutes: false,
    };
    let start = goal.premises.iter().fold(Context::default(), |context, &premise| {
        search.knowing(&context, hypothesis(premise))
    });
    let attempt = |search: &mut Search, breadth| {
        let term = search.prove(&Context { breadth, ..start.clone() }, goal.conclusion)?;
        layout::deduction(
            goal,
            &term.ok_or(Stop::Unsound("no proof was found for a valid sequent"))?,
            search.oracle.budget,
        )
    };
    let vars: Vec<_> =
        search.arena.dag(&[&goal.premises[..], &[goal.conclusion]].concat()).vars().collect();
    let is_small = vars.len() <= MAX_TABLE;
    let is_constructive =
        search.oracle.proves(search.arena, &start.basis, goal.conclusion, Logic::Intuitionistic)?;
    let mut best = Err(Stop::TooLarge(Limit::Proof));
    for refutes in [false, true] {
        let is_last_hope = !is_small || refutes && is_constructive;
        search.most_subgoals = search.subgoals + if is_last_hope { MAX_SUBGOALS } else { POLISH };
        search.refutes = refutes;
        best = attempt(&mut search, 0);
        if !matches!(best, Err(Stop::TooLarge(_))) {
            break;
        }
    }
    (search.most_subgoals, search.refutes) = (search.subgoals + MAX_SUBGOALS, false);
    if is_small && logic == Logic::Classical && matches!(best, Err(Stop::TooLarge(_))) {
        let facts: Vec<Term> = goal.premises.iter().copied().map(hypothesis).collect();
        let by_table = search.by_table(&facts, goal.conclusion, &vars, &Default::default());
        best = by_table.and_then(|term| layout::deduction(goal, &term, search.oracle.budget));
    }
    let mut best = best?;
    search.most_subgoals = search.subgoals + 2 * POLISH;
    search.polish_until = search.work() + POLISH;
    for breadth in 1..=8 {
        if search.work() >= search.polish_until {
            break;
        }
        match attempt(&mut search, breadth) {
            Ok(proof) if proof.lines.len() < best.lines.len() => best = proof,
            Ok(_) | Err(Stop::TooLarge(_)) => {}
            Err(stop) => return Err(stop),
        }
    }
    Ok(best)
}

impl Search<'_, '_> {
    fn work(&self) -> usize {
        self.subgoals + self.oracle.work
    }

    /// Needs a goal that is a step or two away from the facts.
    pub fn prove_from(
        &mut self,
        facts: impl IntoIterator<Item = Term>,
        goal: Formula,
    ) -> Result<Term, Stop> {
        let context = facts
            .into_iter()
            .fold(Context::default(), |context, fact| self.knowing(&context, fact));
        self.prove(&context, goal)?.ok_or(Stop::Unsound("no proof was found for a valid sequent"))
    }

    /// The context with one more fact, and all that eliminations give without a subgoal.
    fn knowing(&mut self, context: &Context, fact: Term) -> Context {
        let mut context = context.clone();
        if context.known.contains_key(&fact.formula) {
            return context;
        }
        context.goals.clear();
        context.basis.push(fact.formula);
        let mut news = vec![fact];
        while !news.is_empty() {
            news.drain(..).for_each(|term| _ = context.known.entry(term.formula).or_insert(term));
            context.known.values().for_each(|major| self.eliminate(&context, major, &mut news));
        }
        context
    }

    fn eliminate(&mut self, context: &Context, major: &Term, news: &mut Vec<Term>) {
        let mut give = |formula, rule, minor: Option<&Term>| {
            if !context.known.contains_key(&formula) {
                news.push(infer(formula, rule, [major].into_iter().chain(minor).map(line)));
            }
        };
        let (node, known) = (self.arena.node(major.formula), |formula| context.known.get(&formula));
        let mut denial = |formula| known(self.arena.not(formula));
        match node {
            Node::Binary(And, a, b) => {
                give(a, Rule::AndElim(Some(Side::First)), None);
                give(b, Rule::AndElim(Some(Side::Second)), None);
            }
            Node::Binary(Or, a, b) => {
                for (denied, left) in [(denial(a), b), (denial(b), a)] {
                    denied.inspect(|&denied| give(left, Rule::DisjunctiveSyllogism, Some(denied)));
                }
            }
            Node::Binary(Implies, a, b) => {
                known(a).inspect(|&minor| give(b, Rule::ImpliesElim, Some(minor)));
                denial(b)
                    .inspect(|&denied| give(self.arena.not(a), Rule::ModusTollens, Some(denied)));
            }
            Node::Binary(Iff, a, b) => {
                known(a).inspect(|&minor| give(b, Rule::IffElim, Some(minor)));
                known(b).inspect(|&minor| give(a, Rule::IffElim, Some(minor)));
            }
            Node::Not(a) => {
                _ = known(a).inspect(|&minor| give(self.bottom, Rule::NotElim, Some(minor)))
            }
            _ => {
                _ = unfolded(self.arena, major.formula)
                    .inspect(|&longer| give(longer, Rule::Definition, None))
            }
        }
    }

    /// Needs a goal that follows classically. None means that every way to it is a loop.
    fn prove(&mut self, context: &Context, goal: Formula) -> Result<Option<Term>, Stop> {
        self.subgoals += 1;
        self.oracle.budget.spend(64 * context.known.len())?;
        if let Some(term) = context.known.get(&goal) {
            return Ok(Some(term.clone()));
        }
        if context.depth > MAX_DEPTH || self.subgoals > self.most_subgoals {
            return Err(Stop::TooLarge(Limit::Proof));
        }
        if context.goals.contains(&goal) {
            return Ok(None);
        }
        let is_constructive =
            self.oracle.proves(self.arena, &context.basis, goal, Logic::Intuitionistic)?;
        let logic = if is_constructive { Logic::Intuitionistic } else { Logic::Classical };
        if let Some(term) = self.in_one_step(context, goal, logic) {
            return Ok(Some(term));
        }
        if self.refutes
            && let Some(term) = self.refutation(context)?
        {
            return Ok(Some(if goal == self.bottom {
                term
            } else {
                infer(goal, Rule::BottomElim, [line(&term)])
            }));
        }
        let moves = self.moves(context, goal, logic);
        let mut inner = Context { depth: context.depth + 1, ..context.clone() };
        inner.goals.push(goal);
        inner.breadth = context.breadth.saturating_sub(usize::from(moves.len() > 1));
        let mut best: Option<Term> = None;
        for choice in moves {
            // Measuring walks a whole proof, so it is done only when there is a choice.
            best = match (best, self.make(&inner, goal, choice, logic)?) {
                (Some(old), Some(new)) => Some(std::cmp::min_by_key(old, new, cost)),
                (old, new) => old.or(new),
            };
            if best.is_some() && (context.breadth == 0 || self.work() >= self.polish_until) {
                break;
            }
        }
        Ok(best)
    }

    /// A proof of `⊥` by cases, if a few of the facts contradict each other.
    fn refutation(&mut self, context: &Context) -> Result<Option<Term>, Stop> {
        let mut clash = |facts: &[Formula]| {
            self.oracle.proves(self.arena, facts, self.bottom, Logic::Classical)
        };
        let mut core = context.basis.clone();
        if !clash(&core)? {
            return Ok(None);
        }
        for at in (0..core.len()).rev() {
            let fact = core.remove(at);
            if !clash(&core)? {
                core.insert(at, fact);
            }
        }
        let vars: Vec<_> = self.arena.dag(&core).vars().collect();
        if vars.len() > MAX_TABLE {
            return Ok(None);
        }
        let facts: Vec<Term> = core.iter().map(|fact| context.known[fact].clone()).collect();
        self.refutes = false;
        let term = self.by_table(&facts, self.bottom, &vars, &Default::default());
        self.refutes = true;
        term.map(Some)
    }

    fn in_one_step(&mut self, context: &Context, goal: Formula, logic: Logic) -> Option<Term> {
        let by = |rule, cited: &[Formula]| {
            let parts: Option<Vec<_>> =
                cited.iter().map(|formula| context.known.get(formula).map(line)).collect();
            Some(infer(goal, rule, parts?))
        };
        let special = match self.arena.node(goal) {
            Node::Const(true) => by(Rule::TopIntro, &[]),
            Node::Not(once) if let Node::Not(a) = self.arena.node(once) => {
                by(Rule::DoubleNotIntro, &[a])
            }
            Node::Binary(Or, a, b)
                if logic == Logic::Classical && self.arena.node(b) == Node::Not(a) =>
            {
                by(Rule::ExcludedMiddle, &[])
            }
            Node::Binary(Implies, a, b) => [(a, b), (b, a)]
                .into_iter()
                .find_map(|(a, b)| by(Rule::IffElim, &[self.arena.binary(Iff, a, b)])),
            Node::Binary(Iff, a, b) => {
                by(Rule::IffIntro, &[(a, b), (b, a)].map(|(a, b)| self.arena.binary(Implies, a, b)))
            }
            _ => None,
        };
        special.or_else(|| by(Rule::BottomElim, &[self.bottom]))
    }

    /// The most promising first.
    fn moves(&mut self, context: &Context, goal: Formula, logic: Logic) -> Vec<Move> {
        let is_new = |formula: Formula| !context.known.contains_key(&formula);
        let (mut direct, mut uses, mut cases, mut classical) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for &major in context.known.keys() {
            let mut offer = |condition, result| {
                let list = if result == goal { &mut direct } else { &mut uses };
                list.extend(is_new(result).then_some(Move::Use { major, condition, result }));
            };
            match self.arena.node(major) {
                Node::Binary(Implies, a, b) => offer(a, b),
                Node::Binary(Iff, a, b) => {
                    [(a, b), (b, a)].into_iter().for_each(|(a, b)| offer(a, b))
                }
                Node::Binary(Or, a, b) if is_new(a) && is_new(b) => {
                    cases.push(Move::Cases(major, a, b))
                }
                Node::Not(a) => {
                    offer(a, self.bottom);
                    if let Node::Not(inner) = self.arena.node(a) {
                        classical
                            .extend(is_new(inner).then_some(Move::DropNegations(major, inner)));
                    }
                }
                _ => {}
            }
        }
        let introductions = match self.arena.node(goal) {
            Node::Binary(Or, a, b) => {
                vec![Move::Disjunct(Side::First, a), Move::Disjunct(Side::Second, b)]
            }
            Node::Const(_) | Node::Var(_) => Vec::new(),
            _ => vec![Move::Introduce],
        };
        if logic == Logic::Intuitionistic {
            return [introductions, direct, uses, cases].concat();
        }
        classical.push(Move::Reductio);
        let vars: Vec<_> =
            self.arena.dag(&[&context.basis[..], &[goal]].concat()).vars().take(6).collect();
        for var in vars.into_iter().filter(|_| context.breadth > 0) {
            let [atom, denied] = [true, false].map(|sign| self.arena.literal(var.lit(sign)));
            classical
                .extend((is_new(atom) && is_new(denied)).then_some(Move::ExcludedMiddle(atom)));
        }
        [introductions, direct, classical, uses, cases].concat()
    }

    /// A box from an assumption to a goal.
    fn suppose(
        &mut self,
        context: &Context,
        assumption: Formula,
        goal: Formula,
    ) -> Result<Option<Term>, Stop> {
        let context = self.knowing(context, hypothesis(assumption));
        self.prove(&context, goal)
    }

    fn prove_if_provable(
        &mut self,
        context: &Context,
        goal: Formula,
        logic: Logic,
    ) -> Result<Option<Term>, Stop> {
        let is_loop = context.goals.contains(&goal);
        if is_loop || !self.oracle.proves(self.arena, &context.basis, goal, logic)? {
            Ok(None)
        } else {
            self.prove(context, goal)
        }
    }

    fn make(
        &mut self,
        context: &Context,
        goal: Formula,
        choice: Move,
        logic: Logic,
    ) -> Result<Option<Term>, Stop> {
        let known = |formula| line(&context.known[&formula]);
        let lemma = match choice {
            Move::Introduce => return self.introduce(context, goal),
            Move::Disjunct(side, part) => {
                return Ok(self
                    .prove_if_provable(context, part, logic)?
                    .map(|term| infer(goal, Rule::OrIntro(Some(side)), [line(&term)])));
            }
            Move::Cases(major, a, b) => return self.by_cases(context, goal, Some(major), [a, b]),
            Move::ExcludedMiddle(atom) => {
                let cases = [atom, self.arena.not(atom)];
                return self.by_cases(context, goal, None, cases);
            }
            Move::Reductio => {
                let denial = self.arena.not(goal);
                let term = self.suppose(context, denial, self.bottom)?;
                return Ok(term.map(|term| {
                    match term.free.contains(&denial) && !context.known.contains_key(&denial) {
                        true => infer(goal, Rule::Reductio, [boxed(denial, term)]),
                        false => infer(goal, Rule::BottomElim, [line(&term)]),
                    }
                }));
            }
            Move::DropNegations(major, inner) => infer(inner, Rule::DoubleNotElim, [known(major)]),
            Move::Use { major, condition, result } => {
                let Some(minor) = self.prove_if_provable(context, condition, logic)? else {
                    return Ok(None);
                };
                let rule = match self.arena.node(major) {
                    Node::Binary(Implies, ..) => Rule::ImpliesElim,
                    Node::Binary(..) => Rule::IffElim,
                    _ => Rule::NotElim,
                };
                infer(result, rule, [known(major), line(&minor)])
            }
        };
        let context = self.knowing(context, lemma);
        self.prove(&context, goal)
    }

    fn by_cases(
        &mut self,
        context: &Context,
        goal: Formula,
        major: Option<Formula>,
        cases: [Formula; 2],
    ) -> Result<Option<Term>, Stop> {
        let mut parts = Vec::from_iter(major.map(|major| line(&context.known[&major])));
        for case in cases {
            match self.suppose(context, case, goal)? {
                Some(term) if term.free.contains(&case) => parts.push(boxed(case, term)),
                // A proof that makes no use of its case needs no cases.
                other => return Ok(other),
            }
        }
        Ok(Some(infer(
            goal,
            if major.is_some() { Rule::OrElim } else { Rule::ExcludedMiddle },
            parts,
        )))
    }

    fn introduce(&mut self, context: &Context, goal: Formula) -> Result<Option<Term>, Stop> {
        let (rule, subgoals) = match self.arena.node(goal) {
            Node::Binary(And, a, b) => (Rule::AndIntro, vec![(None, a), (None, b)]),
            Node::Binary(Implies, a, b) => (Rule::ImpliesIntro, vec![(Some(a), b)]),
            Node::Binary(Iff, a, b) => (Rule::IffIntro, vec![(Some(a), b), (Some(b), a)]),
            Node::Not(a) => (Rule::NotIntro, vec![(Some(a), self.bottom)]),
            _ => (
                Rule::Definition,
                Vec::from_iter(unfolded(self.arena, goal).map(|longer| (None, longer))),
            ),
        };
        let mut parts = Vec::new();
        for (assumption, subgoal) in subgoals {
            let term = match assumption {
                Some(assumption) => self.suppose(context, assumption, subgoal)?,
                None => self.prove(context, subgoal)?,
            };
            let Some(term) = term else { return Ok(None) };
            parts.push(super::term::Part { assumption, term });
        }
        Ok(Some(infer(goal, rule, parts)))
    }
}
