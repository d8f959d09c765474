//! The formats that look like DIMACS CNF but mean something else, and the nearest thing we do.

const WCNF: &str = "This is WCNF, whose clauses have weights for MaxSAT, and it is not read. To \
                    see whether the hard clauses can be satisfied, keep just those, without their \
                    weights, under a `p cnf` header.";

/// For the word after `p`.
pub fn of_header(format: &str) -> Option<&'static str> {
    match format {
        "wcnf" => Some(WCNF),
        "edge" | "edges" | "col" => {
            Some("This is a DIMACS graph, and has no clauses. Colour it with `:color K FILE`.")
        }
        _ => None,
    }
}

/// For a word that stands where a clause should start.
pub fn of_line(word: &str, has_header: bool) -> Option<&'static str> {
    let is_xor =
        word.strip_prefix('x').is_some_and(|rest| rest.is_empty() || rest.parse::<i64>().is_ok());
    match word {
        "h" => Some(WCNF),
        "a" | "e" if has_header => Some(
            "This is QDIMACS, whose `a` and `e` lines are quantifiers, and it is not read. \
             Without those lines, every variable is existential, which is what `:sat` asks.",
        ),
        _ if is_xor && has_header => Some(
            "This is an XOR clause, and only ordinary clauses are read. Take it out of the file \
             and give it to `:sat` as a formula: `x1 -2 3 0` is `x1 ⊕ ¬x2 ⊕ x3`.",
        ),
        _ => None,
    }
}
