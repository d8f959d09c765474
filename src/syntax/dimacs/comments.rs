//! The comments of a DIMACS file that say something about its variables.

use rustc_hash::FxHashMap;

use super::MAX_VARIABLES;
use crate::syntax::decode::is_space;

#[derive(Default)]
pub struct Comments {
    /// From `c calculemus 7 NAME`, as `--format dimacs` writes it.
    pub names: FxHashMap<usize, String>,
    /// From `c 7 NAME`, which may also be an ordinary remark.
    pub offered_names: FxHashMap<usize, String>,
    /// From `c ind 1 2 0` and `c p show 1 2 0`: the variables to count models over.
    pub projection: Vec<usize>,
}

impl Comments {
    pub(super) fn read(&mut self, line: &str) {
        let words: Vec<&str> = line.split(is_space).filter(|word| !word.is_empty()).collect();
        let variable = |word: &str| word.parse().ok().filter(|n| (1..=MAX_VARIABLES).contains(n));
        match words[..] {
            ["c", "calculemus", number, name] => {
                self.names.extend(variable(number).map(|number| (number, name.to_owned())));
            }
            ["c", "ind", ref numbers @ ..] | ["c", "p", "show", ref numbers @ ..] => {
                self.projection.extend(numbers.iter().map_while(|word| variable(word)));
            }
            ["c", _, "variables" | "vars" | "clauses", ..] => {}
            ["c", number, ref name @ ..] if !name.is_empty() => {
                // Feature models mark an auxiliary variable as `7$`.
                if let Some(number) = variable(number.trim_end_matches(['$', ':'])) {
                    let name = name.strip_prefix(&["="]).unwrap_or(name).join(" ");
                    let known = self.offered_names.entry(number).or_default();
                    // One word is more likely to be a name than several are.
                    if known.is_empty() || known.contains(' ') {
                        *known = name;
                    }
                }
            }
            _ => {}
        }
    }
}
