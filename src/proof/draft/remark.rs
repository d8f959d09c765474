//! What a tutor would say of a line that is right, but does not help.

use super::Draft;
use crate::logic::{Arena, Formula};
use crate::proof::natural::definition::unfolded;
use crate::proof::{Citation, Line, LineNumber, Rule};

pub enum Remark {
    /// The formula was in sight already, on this line.
    Repeats(LineNumber),
    /// Nothing calls for the assumption.
    IdleAssumption,
    /// The line builds a formula that is no part of the problem.
    Unneeded,
    /// The line is the goal, but rests on the assumption of this line.
    GoalInBox(LineNumber),
    /// The assumption has closed a box that it is not the partner of. The box may have ended
    /// short of its target.
    Abandons { span: Citation, short_of: Option<Formula> },
}

impl Draft {
    /// On the last line. The plan's own lines get none.
    pub fn remark(&self, arena: &mut Arena) -> Option<Remark> {
        let line = self.last()?;
        if self.plan.get().is_some() || self.is_finished() {
            return None;
        }
        if line.rule == Rule::Assumption {
            return self.remark_on_assumption(line);
        }
        let innermost = self.open_boxes().pop();
        let has_aim = innermost.is_some_and(|entry| entry.aim.is_some());
        if has_aim && line.formula == self.target(line.depth) {
            return None;
        }
        if let Some(entry) = innermost
            && line.formula == self.goal.conclusion
        {
            return Some(Remark::GoalInBox(entry.line.number));
        }
        if let Some(earlier) = self.earlier_copy(line) {
            return Some(Remark::Repeats(earlier));
        }
        let builds = matches!(line.rule, Rule::AndIntro | Rule::OrIntro(_) | Rule::ImpliesIntro);
        if builds && !self.is_part_of_problem(arena, line) {
            return Some(Remark::Unneeded);
        }
        None
    }

    fn remark_on_assumption(&self, line: &Line) -> Option<Remark> {
        let aim = self.open_boxes().pop()?.aim.as_ref();
        let before = self.back(1);
        if line.depth == before.depth()
            && let Some(span) = before.open_span()
            && !aim.is_some_and(|aim| aim.cites.contains(&span))
        {
            let target = before.open_boxes().pop()?.aim.as_ref().map(|aim| aim.target);
            let short_of = target.filter(|&target| !before.ends_in(target));
            return Some(Remark::Abandons { span, short_of });
        }
        if aim.is_some() {
            return None;
        }
        Some(self.earlier_copy(line).map_or(Remark::IdleAssumption, Remark::Repeats))
    }

    fn earlier_copy(&self, line: &Line) -> Option<LineNumber> {
        let in_sight = self.in_sight(line.depth);
        let first = in_sight.iter().find(|other| other.formula == line.formula)?;
        if first.number == line.number { None } else { Some(first.number) }
    }

    /// Whether the line's formula is within a target, another line in sight, or a definition of
    /// one of their parts.
    fn is_part_of_problem(&self, arena: &mut Arena, line: &Line) -> bool {
        let mut roots: Vec<Formula> = (0..=line.depth).map(|depth| self.target(depth)).collect();
        let others = self.in_sight(line.depth);
        roots.extend(others[..others.len() - 1].iter().map(|other| other.formula));
        let written = arena.dag(&roots);
        for place in written.places() {
            roots.extend(unfolded(arena, written.formula(place)));
        }
        let dag = arena.dag(&roots);
        dag.places().any(|place| dag.formula(place) == line.formula)
    }
}
