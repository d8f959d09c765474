//! Chains of equivalences, with a line under the part that the next step rewrites.

use super::line::Line;
use super::{Page, Written};
use crate::render::spelled;
use crate::report::{Link, Text, Tone};

impl Page<'_> {
    pub(super) fn derivation(&mut self, links: &[Link]) -> Written {
        let (shown, sign) =
            (&links[..self.shown(links.len())], spelled("≡ ", self.style).into_owned());
        let margin = Self::INDENT.len() + sign.chars().count();
        let reason = |link: &Link| {
            link.law
                .as_ref()
                .filter(|law| !law.is_empty())
                .map(|law| format!("by {}", super::harmless(law)))
                .unwrap_or_default()
        };
        let room = self.screen.width.saturating_sub(
            margin + 2 + shown.iter().map(|link| reason(link).len()).max().unwrap_or(0),
        );
        let wrapped: Vec<Vec<Line>> =
            shown.iter().map(|link| self.lines(&link.formula, room.max(20))).collect();
        let column = wrapped.iter().flatten().map(Line::width).max().unwrap_or(0) + 2;
        for (link, lines) in shown.iter().zip(wrapped) {
            if let Some(phase) = link.phase {
                self.wrapped("", "", &Text::from(format!("{phase}:")).toned(Tone::Faint))?;
            }
            let last = lines.len() - 1;
            for (index, line) in lines.into_iter().enumerate() {
                let (underline, padding) = (
                    line.underline(&spelled("‾", self.style)),
                    Line::spaces(column - line.width()),
                );
                let sign = if index == 0 && link.law.is_some() { sign.as_str() } else { "" };
                let reason = Line::new(
                    &if index == last { reason(link) } else { String::new() },
                    Tone::Plain,
                );
                self.print(
                    &format!("{:margin$}", format!("{}{sign}", Self::INDENT)),
                    &line.then(padding).then(reason),
                )?;
                underline
                    .map_or(Ok(()), |underline| self.print(&" ".repeat(margin), &underline))?;
            }
        }
        self.cut_short(links.len() - shown.len(), "step")
    }
}
