//! An assignment as it is written after `with`: `p, -q`, `p = T, q = F` or `{p ↦ 1, q ↦ 0}`.

use super::Builder;
use crate::logic::Lit;
use crate::syntax::grammar::Rule;
use crate::syntax::tree::Pair;
use crate::syntax::trouble::Read;
use crate::syntax::{Fault, Mend};

impl Builder<'_> {
    /// The literal that `p`, `-p` or `p = F` makes true.
    pub(super) fn setting(&mut self, setting: Pair) -> Read<Lit> {
        if setting.rule() != Rule::valued {
            return self.literal(setting);
        }
        let mut parts = setting.parts();
        let signed = parts.expect()?;
        let var = self.literal(signed)?.var();
        let value = parts.expect()?.rule() == Rule::true_value;
        if signed.parts().eat(Rule::not).is_some() {
            let message = "A value is given to a variable, and not to its negation.";
            let mended = format!("{} = {}", self.names.of(var), if value { "F" } else { "T" });
            let fault = Fault::syntax(signed.span(), message);
            return Err(fault.or_meant(Mend::replacing(setting.span(), mended)).into());
        }
        Ok(var.lit(value))
    }
}
