//! The rule systems of the textbooks, as data, and the rules that a particular proof may use.

use super::{Logic, Rule, Side};

/// A textbook's rules, with its way to write them.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    strum::EnumString,
    strum::VariantNames,
    strum::VariantArray,
    strum::Display,
)]
#[strum(serialize_all = "kebab-case")]
pub enum System {
    #[default]
    All,
    HuthRyan,
    HuthRyanBasic,
    Forallx,
    ForallxBasic,
}

/// A way to use a rule, which a system may lack though it has the rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// `LEM` that cites nothing.
    OneLineLem,
    /// `LEM` that cites two boxes.
    TwoBoxLem,
    /// `¬i` or `IP` on a box that holds `A` and `¬A`, and does not end in `⊥`.
    WithoutBottom,
}

/// How a textbook writes its proofs.
struct Style {
    /// Where they are not the usual ones.
    names: &'static [(Rule, &'static str)],
    /// Whether `¬e` cites `¬A` before `A`.
    negation_first: bool,
    /// Whether a subproof has a bar at its left, rather than a box around it.
    fitch_bars: bool,
}

struct Textbook {
    /// Beside those that every system has.
    rules: &'static [Rule],
    forms: &'static [Form],
    style: &'static Style,
}

static USUAL: Style = Style { names: &[], negation_first: true, fitch_bars: false };

/// Huth and Ryan, *Logic in Computer Science*.
static HUTH_RYAN: Style =
    Style { names: &[(Rule::Reductio, "PBC")], negation_first: false, fitch_bars: false };

/// *forall x: Calgary*.
static FORALLX: Style = Style {
    names: &[
        (Rule::Premise, "PR"),
        (Rule::Assumption, "AS"),
        (Rule::Copy, "R"),
        (Rule::AndIntro, "∧I"),
        (Rule::AndElim(None), "∧E"),
        (Rule::OrIntro(None), "∨I"),
        (Rule::OrElim, "∨E"),
        (Rule::ImpliesIntro, "→I"),
        (Rule::ImpliesElim, "→E"),
        (Rule::IffIntro, "↔I"),
        (Rule::IffElim, "↔E"),
        (Rule::NotIntro, "¬I"),
        (Rule::NotElim, "¬E"),
        (Rule::TopIntro, "⊤I"),
        (Rule::BottomElim, "X"),
        (Rule::DoubleNotElim, "DNE"),
        (Rule::Reductio, "IP"),
    ],
    negation_first: true,
    fitch_bars: true,
};

/// The rules that some system lacks.
static OPTIONAL: [Rule; 8] = [
    Rule::DoubleNotIntro,
    Rule::DoubleNotElim,
    Rule::ModusTollens,
    Rule::DisjunctiveSyllogism,
    Rule::HypotheticalSyllogism,
    Rule::DeMorgan,
    Rule::Reductio,
    Rule::ExcludedMiddle,
];

impl System {
    fn textbook(self) -> Textbook {
        use Rule::*;
        match self {
            Self::All => Textbook {
                rules: &OPTIONAL,
                forms: &[Form::OneLineLem, Form::TwoBoxLem, Form::WithoutBottom],
                style: &USUAL,
            },
            Self::HuthRyan => Textbook {
                rules: &[DoubleNotElim, DoubleNotIntro, ModusTollens, Reductio, ExcludedMiddle],
                forms: &[Form::OneLineLem],
                style: &HUTH_RYAN,
            },
            Self::HuthRyanBasic => {
                Textbook { rules: &[DoubleNotElim], forms: &[], style: &HUTH_RYAN }
            }
            Self::Forallx => Textbook {
                rules: &[
                    Reductio,
                    DisjunctiveSyllogism,
                    ModusTollens,
                    DoubleNotElim,
                    ExcludedMiddle,
                    DeMorgan,
                ],
                forms: &[Form::TwoBoxLem],
                style: &FORALLX,
            },
            Self::ForallxBasic => Textbook { rules: &[Reductio], forms: &[], style: &FORALLX },
        }
    }

    /// Its rules that some other system lacks.
    pub fn optional_rules(self) -> &'static [Rule] {
        self.textbook().rules
    }

    pub fn has(self, rule: &Rule) -> bool {
        !OPTIONAL.contains(rule) || self.optional_rules().contains(rule)
    }

    /// What the system calls the rule.
    pub fn name_of(self, rule: &Rule) -> &str {
        let names = self.textbook().style.names;
        let own = names.iter().find(|(named, _)| *named == rule.on_either_side());
        own.map_or(rule.name(), |(_, name)| name)
    }

    /// Whether `¬e` cites `¬A` before `A`. Either order is accepted.
    pub fn cites_negation_first(self) -> bool {
        self.textbook().style.negation_first
    }

    pub fn has_fitch_bars(self) -> bool {
        self.textbook().style.fitch_bars
    }
}

/// The rules that a proof may use: those of a system, less any that are left out.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct RuleSet {
    pub system: System,
    pub logic: Logic,
    /// A bit for each rule of [`Rule::all`].
    left_out: u32,
}

impl From<System> for RuleSet {
    fn from(system: System) -> Self {
        Self { system, ..Self::default() }
    }
}

impl RuleSet {
    pub fn in_logic(self, logic: Logic) -> Self {
        Self { logic, ..self }
    }

    /// Leaves out the rule that has this name, among any of its names. The error is a message.
    pub fn without_named(self, name: &str) -> Result<Self, String> {
        let rule = Rule::named(name);
        if rule.is_double_negation() {
            return Ok(self.without(&Rule::DoubleNotIntro).without(&Rule::DoubleNotElim));
        }
        match rule {
            _ if name.is_empty() => {
                Err("Write the rules with commas and no spaces, as in `MT,DS`.".to_owned())
            }
            Rule::Unknown(_) | Rule::Hole => Err(match rule.nearest() {
                Some(near) => format!("There is no rule `{name}`. Did you mean `{}`?", near.name()),
                None => format!("There is no rule `{name}`; `:help rules` lists them."),
            }),
            _ => Ok(self.without(&rule)),
        }
    }

    pub fn without(self, rule: &Rule) -> Self {
        Self { left_out: self.left_out | bits(rule), ..self }
    }

    /// Whether some use of the rule is allowed. The checker has the last word on a line.
    pub fn allows(self, rule: &Rule) -> bool {
        let is_too_classical = self.logic == Logic::Intuitionistic && rule.is_classical();
        self.system.has(rule) && !self.leaves_out(rule) && !is_too_classical
    }

    /// The logic that the allowed rules reach, which is intuitionistic once those that make it
    /// classical are all left out.
    pub fn strength(self) -> Logic {
        let classical = [Rule::Reductio, Rule::DoubleNotElim, Rule::ExcludedMiddle];
        if classical.iter().any(|rule| self.allows(rule)) {
            Logic::Classical
        } else {
            Logic::Intuitionistic
        }
    }

    /// Whether the system has this form of a rule. The rule itself may still be barred.
    pub fn has_form(self, form: Form) -> bool {
        self.system.textbook().forms.contains(&form)
    }

    /// Whether the rule was taken out by name.
    pub fn leaves_out(self, rule: &Rule) -> bool {
        self.left_out != 0 && bits(rule) != 0 && bits(rule) & !self.left_out == 0
    }
}

/// `∧e` and `∨i` have the bits of both their sides.
fn bits(rule: &Rule) -> u32 {
    let sides = [Some(Side::First), Some(Side::Second)];
    match rule {
        Rule::AndElim(None) => sides.iter().map(|&side| bits(&Rule::AndElim(side))).sum(),
        Rule::OrIntro(None) => sides.iter().map(|&side| bits(&Rule::OrIntro(side))).sum(),
        _ => Rule::all().position(|listed| listed == rule).map_or(0, |at| 1 << at),
    }
}
