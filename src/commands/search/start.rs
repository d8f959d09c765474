//! The options of a search, and the search that a command asks for.

use strum::VariantNames;

use crate::commands::clausal;
use crate::commands::options::{Choice, TruthValue, flag, option};
use crate::encode::clausify::Conversion;
use crate::explain::clauses::ClausalInput;
use crate::report::Error;
use crate::session::Scope;
use crate::solve::search::heuristic::Heuristic;
use crate::solve::search::record::Record;
use crate::solve::search::{Cut, Rules, Search};
use crate::syntax::{Call, OptionSpec, OptionValue};

pub const ORDER: OptionSpec =
    option("order", "p,q", "variables to prefer, ahead of the order by name");
pub const PHASE: Choice<TruthValue> = Choice::new("phase", "the value to try first");
pub const HEURISTIC: Choice<Heuristic> =
    Choice::new("heuristic", "how to pick a decision; `order` by default");
/// Without the last heuristic, VSIDS, which needs a search that learns.
pub const DPLL_HEURISTIC: OptionSpec = OptionSpec {
    value: OptionValue::OneOf(Heuristic::VARIANTS.split_last().unwrap().1),
    ..HEURISTIC.spec
};
pub const NO_PURE: OptionSpec = flag("no-pure", "leave out the pure literal rule");
pub const ALL: OptionSpec = flag("all", "go on past each model, without the pure literal rule");
pub const CUT: Choice<Cut> = Choice::new("cut", "which clause to learn; `first-uip` by default");
pub const WATCHES: OptionSpec = flag("watches", "show the two watched literals of each clause");
pub const RESTARTS: OptionSpec = flag("restarts", "restart after 2, 2, 4, 2, 2, 4, 8, … conflicts");

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Algorithm {
    Dpll,
    Cdcl,
}

/// The clauses of the command's formulas, and a search on them that has taken no step.
pub fn begin(
    cx: &mut Scope,
    call: &Call,
    algorithm: Algorithm,
) -> Result<(ClausalInput, Record), Error> {
    check_options(cx, call, algorithm)?;
    let given = cx.arguments(&call.formulas)?;
    let source = clausal::clausify(cx, &given, Conversion::Smallest)?;
    let first = cx.variables_of(call.option(ORDER.name), &source.all_vars(cx.names()))?;
    let input = ClausalInput::new(cx.arena, &given, source, &first);
    let rules = rules(call, algorithm);
    let search = Search::new(&input.clauses, input.numbering.len(), rules, cx.budget)?;
    Ok((input, Record::new(search)))
}

fn rules(call: &Call, algorithm: Algorithm) -> Rules {
    let all = call.flag(ALL.name);
    Rules {
        cut: match algorithm {
            Algorithm::Dpll => None,
            Algorithm::Cdcl => Some(CUT.of(call).unwrap_or(Cut::FirstUip)),
        },
        heuristic: HEURISTIC.of(call).unwrap_or(Heuristic::Order),
        phase: PHASE.of(call).map(bool::from),
        pure: algorithm == Algorithm::Dpll && !all && !call.flag(NO_PURE.name),
        all,
        restarts: call.flag(RESTARTS.name),
        watches: call.flag(WATCHES.name),
    }
}

/// Refuses the first option that belongs to the other algorithm.
fn check_options(cx: &Scope, call: &Call, algorithm: Algorithm) -> Result<(), Error> {
    let is_vsids = HEURISTIC.of(call) == Some(Heuristic::Vsids);
    for &(name, ref word) in &call.options {
        let needs_learning = name == CUT.spec.name
            || name == RESTARTS.name
            || (name == HEURISTIC.spec.name && is_vsids);
        let message = match algorithm {
            Algorithm::Cdcl if name == ALL.name => {
                "Only DPLL goes on past a model. Leave out `--cdcl` or `--all`."
            }
            Algorithm::Dpll if needs_learning => {
                "This needs a search that learns from its conflicts. Add `--cdcl`."
            }
            _ => continue,
        };
        return Err(cx.misuse(word.span, message));
    }
    Ok(())
}
