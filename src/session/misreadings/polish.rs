//! Łukasiewicz's notation, in which `CpKqr` is `p → (q ∧ r)`.

/// The formula in the standard notation, if the name is one in Polish notation.
pub fn translated(name: &str) -> Option<String> {
    // Read from the right, each operator finds its operands on the stack.
    let mut operands: Vec<String> = Vec::new();
    for c in name.chars().rev() {
        let symbol = match c {
            'a'..='z' => {
                operands.push(c.to_string());
                continue;
            }
            'N' => {
                operands.last_mut()?.insert(0, '¬');
                continue;
            }
            'K' => '∧',
            'A' => '∨',
            'C' => '→',
            'E' => '↔',
            'D' => '↑',
            'J' => '⊕',
            _ => return None,
        };
        let left = operands.pop()?;
        let right = operands.pop()?;
        operands.push(format!("({left} {symbol} {right})"));
    }
    if operands.len() == 1 && name.len() > 1 { operands.pop() } else { None }
}

/// Tells `Cpq` and `CkCmk` from `Amy` and `Clk`, which are well formed too.
pub fn is_likely(name: &str, stands_alone: bool) -> bool {
    let operators = name.matches(char::is_uppercase).count();
    let has_usual_letters = name.chars().all(|c| c.is_uppercase() || "pqrs".contains(c));
    let has_vowel = name.contains(['a', 'e', 'i', 'o', 'u', 'y']);
    has_usual_letters && name.contains(['p', 'q']) || stands_alone && (operators > 1 || !has_vowel)
}
