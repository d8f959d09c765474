//! Derived rules: how a step by a rule that is barred becomes a few steps by other rules.
//!
//! Invariant: a derivation is chosen only once all that it needs is allowed, or has a derivation
//! that was chosen earlier. So expanding ends, though `RAA`, `¬¬e` and `LEM` derive each other.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Logic;
use super::term::{Inference, Part, ProofTerm, boxed, hypothesis, infer, line};
use crate::logic::{Arena, Connective, Formula, Node};
use crate::proof::Rule::{
    self, BottomElim, DisjunctiveSyllogism, DoubleNotElim, DoubleNotIntro, ExcludedMiddle,
    ImpliesElim, ModusTollens, NotElim, NotIntro, OrElim, OrIntro, Reductio,
};
use crate::proof::rule::Side;
use crate::proof::{Form, RuleSet, System};

/// A rule, with the two forms of `LEM` told apart.
#[derive(Clone, PartialEq)]
enum Step {
    By(Rule),
    OneLineLem,
    TwoBoxLem,
}

use Step::{By, OneLineLem, TwoBoxLem};

struct Derivation {
    gives: Step,
    needs: &'static [Step],
    /// From the step's formula, and its parts in the order in which the search cites them.
    derive: fn(&mut Expander, Formula, &[Part]) -> ProofTerm,
}

const OR_INTRO_1: Rule = OrIntro(Some(Side::First));
const OR_INTRO_2: Rule = OrIntro(Some(Side::Second));

/// Of two for the same step, the shorter comes first.
static DERIVATIONS: [Derivation; 13] = [
    Derivation { gives: By(DoubleNotIntro), needs: &[By(NotIntro), By(NotElim)], derive: not_not },
    Derivation {
        gives: By(ModusTollens),
        needs: &[By(ImpliesElim), By(NotIntro), By(NotElim)],
        derive: modus_tollens,
    },
    Derivation {
        gives: By(DisjunctiveSyllogism),
        needs: &[By(OrElim), By(NotElim), By(BottomElim)],
        derive: disjunctive_syllogism,
    },
    Derivation {
        gives: By(Reductio),
        needs: &[By(NotIntro), By(DoubleNotElim)],
        derive: reductio_by_double_negation,
    },
    Derivation { gives: TwoBoxLem, needs: &[OneLineLem, By(OrElim)], derive: cases_by_disjunction },
    Derivation {
        gives: By(Reductio),
        needs: &[TwoBoxLem, By(BottomElim)],
        derive: reductio_by_cases,
    },
    Derivation {
        gives: By(DoubleNotElim),
        needs: &[By(Reductio), By(NotElim)],
        derive: double_negation_by_reductio,
    },
    Derivation {
        gives: OneLineLem,
        needs: &[TwoBoxLem, By(OR_INTRO_1), By(OR_INTRO_2)],
        derive: disjunction_by_cases,
    },
    Derivation {
        gives: OneLineLem,
        needs: &[By(Reductio), By(NotIntro), By(NotElim), By(OR_INTRO_1), By(OR_INTRO_2)],
        derive: disjunction_by_reductio,
    },
    Derivation {
        gives: TwoBoxLem,
        needs: &[By(Reductio), By(NotIntro), By(NotElim)],
        derive: cases_by_reductio,
    },
    Derivation { gives: By(BottomElim), needs: &[By(Reductio)], derive: explosion },
    Derivation {
        gives: By(ImpliesElim),
        needs: &[By(ModusTollens), By(Reductio), By(NotElim)],
        derive: modus_ponens,
    },
    Derivation {
        gives: By(OrElim),
        needs: &[By(DisjunctiveSyllogism), By(Reductio), By(NotIntro), By(NotElim)],
        derive: cases_by_syllogism,
    },
];

/// The rules that are allowed, and derivations of as many others as they give.
pub struct Toolkit {
    pub rules: RuleSet,
    chosen: Vec<&'static Derivation>,
}

impl Toolkit {
    pub fn new(rules: RuleSet) -> Self {
        let mut toolkit = Self { rules, chosen: Vec::new() };
        while let Some(next) = DERIVATIONS.iter().find(|derivation| {
            !toolkit.has(&derivation.gives) && derivation.needs.iter().all(|step| toolkit.has(step))
        }) {
            toolkit.chosen.push(next);
        }
        toolkit
    }

    fn derivation(&self, step: &Step) -> Option<&'static Derivation> {
        self.chosen.iter().copied().find(|derivation| derivation.gives == *step)
    }

    fn has(&self, step: &Step) -> bool {
        let has_lem = |form| self.rules.allows(&ExcludedMiddle) && self.rules.has_form(form);
        let is_allowed = match step {
            By(rule) => self.rules.allows(rule),
            OneLineLem => has_lem(Form::OneLineLem),
            TwoBoxLem => has_lem(Form::TwoBoxLem),
        };
        is_allowed || self.derivation(step).is_some()
    }

    /// The rules that are allowed or can be derived.
    pub fn reach(&self) -> RuleSet {
        let mut reach = RuleSet::from(System::All);
        for rule in Rule::all() {
            let is_reached = match rule {
                ExcludedMiddle => self.has(&OneLineLem) && self.has(&TwoBoxLem),
                _ => self.has(&By(rule.clone())),
            };
            if !is_reached {
                reach = reach.without(rule);
            }
        }
        reach
    }

    /// Whether a rule is allowed that makes the logic classical.
    pub fn is_classical(&self) -> bool {
        self.rules.strength() == Logic::Classical
    }

    /// Whether it has all that the search needs to prove whatever holds in its logic.
    pub fn has_basic_rules(&self) -> bool {
        let reach = self.reach();
        let is_needed = |rule: &&Rule| System::HuthRyanBasic.has(rule) && !rule.is_classical();
        // Where `copy` is barred, `∧i` and `∧e` do its work.
        let mut needed = Rule::all().filter(is_needed);
        needed.all(|rule| reach.allows(rule) || matches!(rule, Rule::Copy | Rule::Resolve))
    }

    /// Where `DeM` is the only classical rule, `¬p ∨ ¬¬p` for each variable, and else nothing.
    /// Intuitionistic logic proves from these all that it does with `DeM`: in a Kripke model that
    /// forces them, the last worlds all agree, and so `DeM` is sound there.
    pub fn lemmas(&self, arena: &mut Arena, formulas: &[Formula]) -> Vec<ProofTerm> {
        let mut lemmas = Vec::new();
        if !self.rests_on_de_morgan() {
            return lemmas;
        }
        let vars: Vec<_> = arena.dag(formulas).vars().collect();
        for var in vars {
            let p = arena.var(var);
            let not_p = arena.not(p);
            let both = hypothesis(arena.binary(Connective::And, p, not_p));
            let part = |part, side| line(&infer(part, Rule::AndElim(Some(side)), [line(&both)]));
            let clash = [part(not_p, Side::Second), part(p, Side::First)];
            let bottom = infer(arena.constant(false), NotElim, clash);
            let not_both = infer(arena.not(both.formula), NotIntro, [boxed(both.formula, bottom)]);
            let not_not_p = arena.not(not_p);
            let either = arena.binary(Connective::Or, not_p, not_not_p);
            lemmas.push(infer(either, Rule::DeMorgan, [line(&not_both)]));
        }
        lemmas
    }

    /// Whether the only classical step that is allowed is from `¬(A ∧ B)` to `¬A ∨ ¬B`.
    pub fn rests_on_de_morgan(&self) -> bool {
        self.rules.logic == Logic::Classical
            && self.rules.allows(&Rule::DeMorgan)
            && !self.is_classical()
    }

    /// The same proof with each derived rule expanded, and citations in the system's order.
    pub fn expand(&self, arena: &mut Arena, term: &ProofTerm) -> ProofTerm {
        Expander { arena, toolkit: self, done: FxHashMap::default() }.expand(term)
    }
}

struct Expander<'a> {
    arena: &'a mut Arena,
    toolkit: &'a Toolkit,
    done: FxHashMap<*const Inference, ProofTerm>,
}

impl Expander<'_> {
    fn expand(&mut self, term: &ProofTerm) -> ProofTerm {
        if term.rule == Rule::Assumption {
            return term.clone();
        }
        if let Some(known) = self.done.get(&Rc::as_ptr(term)) {
            return known.clone();
        }
        let mut parts = Vec::new();
        for part in &term.parts {
            parts.push(Part { assumption: part.assumption, term: self.expand(&part.term) });
        }
        let expanded = self.step(term.formula, term.rule.clone(), parts);
        self.done.insert(Rc::as_ptr(term), expanded.clone());
        expanded
    }

    /// One inference if the rule is allowed, and else its derivation.
    fn step(&mut self, formula: Formula, rule: Rule, parts: impl Into<Vec<Part>>) -> ProofTerm {
        let mut parts = parts.into();
        let step = match rule {
            ExcludedMiddle if parts.is_empty() => OneLineLem,
            ExcludedMiddle => TwoBoxLem,
            _ => By(rule.clone()),
        };
        if let Some(derivation) = self.toolkit.derivation(&step) {
            return (derivation.derive)(self, formula, &parts);
        }
        if rule == NotElim && !self.toolkit.rules.system.cites_negation_first() {
            parts.reverse();
        }
        infer(formula, rule, parts)
    }

    /// `⊥`, from `¬A` and `A`.
    fn clash(&mut self, negation: &ProofTerm, term: &ProofTerm) -> ProofTerm {
        let bottom = self.arena.constant(false);
        self.step(bottom, NotElim, [line(negation), line(term)])
    }

    /// The assumption `¬A`.
    fn denial(&mut self, formula: Formula) -> ProofTerm {
        hypothesis(self.arena.not(formula))
    }

    /// `¬A`, from `¬C` and a box `[A … C]`.
    fn refute(&mut self, denial: &ProofTerm, case: &Part) -> ProofTerm {
        let assumption = assumed(case);
        let bottom = self.clash(denial, &case.term);
        let negation = self.arena.not(assumption);
        self.step(negation, NotIntro, [boxed(assumption, bottom)])
    }

    /// `A`, from a proof of `⊥` that assumes `¬A`.
    fn reductio(&mut self, formula: Formula, bottom: ProofTerm) -> ProofTerm {
        let denial = self.arena.not(formula);
        self.step(formula, Reductio, [boxed(denial, bottom)])
    }

    /// The formula's two operands, or its one operand twice.
    fn operands(&self, formula: Formula) -> (Formula, Formula) {
        match self.arena.node(formula) {
            Node::Binary(_, a, b) => (a, b),
            Node::Not(a) => (a, a),
            _ => (formula, formula),
        }
    }
}

/// The first line of a box.
fn assumed(part: &Part) -> Formula {
    part.assumption.unwrap_or(part.term.formula)
}

/// `A ⊢ ¬¬A`
fn not_not(cx: &mut Expander, goal: Formula, parts: &[Part]) -> ProofTerm {
    let denial = cx.denial(parts[0].term.formula);
    let bottom = cx.clash(&denial, &parts[0].term);
    cx.step(goal, NotIntro, [boxed(denial.formula, bottom)])
}

/// `A → B, ¬B ⊢ ¬A`
fn modus_tollens(cx: &mut Expander, _: Formula, parts: &[Part]) -> ProofTerm {
    let (a, b) = cx.operands(parts[0].term.formula);
    let result = cx.step(b, ImpliesElim, [parts[0].clone(), line(&hypothesis(a))]);
    cx.refute(&parts[1].term, &boxed(a, result))
}

/// `A → B, A ⊢ B`
fn modus_ponens(cx: &mut Expander, goal: Formula, parts: &[Part]) -> ProofTerm {
    let denial = cx.denial(goal);
    let not_a = cx.arena.not(parts[1].term.formula);
    let not_a = cx.step(not_a, ModusTollens, [parts[0].clone(), line(&denial)]);
    let bottom = cx.clash(&not_a, &parts[1].term);
    cx.reductio(goal, bottom)
}

/// `A ∨ B, ¬A ⊢ B`, or `A ∨ B, ¬B ⊢ A`
fn disjunctive_syllogism(cx: &mut Expander, goal: Formula, parts: &[Part]) -> ProofTerm {
    let (a, b) = cx.operands(parts[0].term.formula);
    let mut cited = vec![parts[0].clone()];
    for case in [a, b] {
        let mut term = hypothesis(case);
        if case != goal {
            let bottom = cx.clash(&parts[1].term, &term);
            term = cx.step(goal, BottomElim, [line(&bottom)]);
        }
        cited.push(boxed(case, term));
    }
    cx.step(goal, OrElim, cited)
}

/// `A ∨ B, [A … C], [B … C] ⊢ C`
fn cases_by_syllogism(cx: &mut Expander, goal: Formula, parts: &[Part]) -> ProofTerm {
    let denial = cx.denial(goal);
    let not_a = cx.refute(&denial, &parts[1]);
    let not_b = cx.refute(&denial, &parts[2]);
    let b = cx.step(assumed(&parts[2]), DisjunctiveSyllogism, [parts[0].clone(), line(&not_a)]);
    let bottom = cx.clash(&not_b, &b);
    cx.reductio(goal, bottom)
}

/// `⊥ ⊢ A`
fn explosion(cx: &mut Expander, goal: Formula, parts: &[Part]) -> ProofTerm {
    cx.reductio(goal, parts[0].term.clone())
}

/// `[¬A … ⊥] ⊢ A`
fn reductio_by_double_negation(cx: &mut Expander, goal: Formula, parts: &[Part]) -> ProofTerm {
    let twice = cx.arena.not(assumed(&parts[0]));
    let twice = cx.step(twice, NotIntro, parts);
    cx.step(goal, DoubleNotElim, [line(&twice)])
}

/// `[¬A … ⊥] ⊢ A`
fn reductio_by_cases(cx: &mut Expander, goal: Formula, parts: &[Part]) -> ProofTerm {
    let if_false = cx.step(goal, BottomElim, [line(&parts[0].term)]);
    let cases = [boxed(goal, hypothesis(goal)), boxed(assumed(&parts[0]), if_false)];
    cx.step(goal, ExcludedMiddle, cases)
}

/// `¬¬A ⊢ A`
fn double_negation_by_reductio(cx: &mut Expander, goal: Formula, parts: &[Part]) -> ProofTerm {
    let denial = cx.denial(goal);
    let bottom = cx.clash(&parts[0].term, &denial);
    cx.reductio(goal, bottom)
}

/// `[A … C], [¬A … C] ⊢ C`
fn cases_by_disjunction(cx: &mut Expander, goal: Formula, parts: &[Part]) -> ProofTerm {
    let either = cx.arena.binary(Connective::Or, assumed(&parts[0]), assumed(&parts[1]));
    let either = cx.step(either, ExcludedMiddle, []);
    cx.step(goal, OrElim, [line(&either), parts[0].clone(), parts[1].clone()])
}

/// `[A … C], [¬A … C] ⊢ C`
fn cases_by_reductio(cx: &mut Expander, goal: Formula, parts: &[Part]) -> ProofTerm {
    let denial = cx.denial(goal);
    let not_a = cx.refute(&denial, &parts[0]);
    let not_not_a = cx.refute(&denial, &parts[1]);
    let bottom = cx.clash(&not_not_a, &not_a);
    cx.reductio(goal, bottom)
}

/// `⊢ A ∨ ¬A`
fn disjunction_by_cases(cx: &mut Expander, goal: Formula, _: &[Part]) -> ProofTerm {
    let (a, not_a) = cx.operands(goal);
    let if_true = cx.step(goal, OR_INTRO_1, [line(&hypothesis(a))]);
    let if_false = cx.step(goal, OR_INTRO_2, [line(&hypothesis(not_a))]);
    cx.step(goal, ExcludedMiddle, [boxed(a, if_true), boxed(not_a, if_false)])
}

/// `⊢ A ∨ ¬A`
fn disjunction_by_reductio(cx: &mut Expander, goal: Formula, _: &[Part]) -> ProofTerm {
    let (a, _) = cx.operands(goal);
    let denial = cx.denial(goal);
    let if_true = cx.step(goal, OR_INTRO_1, [line(&hypothesis(a))]);
    let not_a = cx.refute(&denial, &boxed(a, if_true));
    let either = cx.step(goal, OR_INTRO_2, [line(&not_a)]);
    let bottom = cx.clash(&denial, &either);
    cx.reductio(goal, bottom)
}
