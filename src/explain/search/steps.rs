//! The steps of a search as JSON.

use std::sync::Arc;

use serde::Serialize;

use crate::explain::numbering::Numbering;
use crate::report::{Fact, Stream};
use crate::solve::search::{Step, Taken};
use crate::solve::trail::Level;

#[derive(Serialize)]
struct StepFields {
    #[serde(flatten)]
    kind: Kind,
    level: Level,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Kind {
    Decide { literal: String },
    Pure { literal: String },
    Flip { literal: String },
    Propagate { literal: String, clause: u32 },
    Conflict { clause: u32 },
    Learn { literals: Vec<String> },
    Backjump,
    Restart,
}

/// The key `steps`.
pub fn fact(steps: &Arc<Vec<Taken>>, numbering: &Numbering) -> Fact {
    let steps = steps.clone();
    let numbering = numbering.clone();
    let fields = Stream::indexed(steps.len(), move |index| {
        let (step, level) = &steps[index];
        StepFields { kind: kind(step, &numbering), level: *level }
    });
    Fact::Steps(fields.into_json())
}

fn kind(step: &Step, numbering: &Numbering) -> Kind {
    match *step {
        Step::Decide(lit) => Kind::Decide { literal: numbering.signed(lit) },
        Step::Pure(lit) => Kind::Pure { literal: numbering.signed(lit) },
        Step::Flip(lit) => Kind::Flip { literal: numbering.signed(lit) },
        Step::Propagate(lit, clause) => {
            Kind::Propagate { literal: numbering.signed(lit), clause: clause.number() }
        }
        Step::Conflict(clause) => Kind::Conflict { clause: clause.number() },
        Step::Learn(ref lits) => {
            Kind::Learn { literals: lits.iter().map(|&lit| numbering.signed(lit)).collect() }
        }
        Step::Backjump(_) => Kind::Backjump,
        Step::Restart => Kind::Restart,
    }
}
