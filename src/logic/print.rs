//! Formulas as text that reads back as the same formula, inside `prop!` or out.

use super::{Arena, Clauses, Connective, Formula, Junction, Limit, Lit, Names, Node, Stop};

/// The most connectives and atoms that a formula may have, written out in full.
pub const MAX_SYMBOLS: usize = 10_000_000;

/// How many bytes of a name count as one symbol.
const BYTES_PER_SYMBOL: usize = 64;

/// The formula in full. Fails if it has more than [`MAX_SYMBOLS`].
pub fn formula(arena: &Arena, formula: Formula) -> Result<String, Stop> {
    if size(arena, formula) > MAX_SYMBOLS {
        return Err(Stop::TooLarge(Limit::Printing));
    }
    Ok(abbreviated(arena, formula, usize::MAX, |_| None))
}

/// Like [`formula`], but it leaves nothing to precedence: `(p ∧ q) → r`.
pub fn bracketed(arena: &Arena, formula: Formula) -> Result<String, Stop> {
    if size(arena, formula) > MAX_SYMBOLS {
        return Err(Stop::TooLarge(Limit::Printing));
    }
    Ok(write(arena, formula, usize::MAX, |_| None, &[], Brackets::Explicit).0)
}

/// The formula, ending in `…` if it has more than about `width` characters.
pub fn clipped(arena: &Arena, formula: Formula, width: usize) -> String {
    abbreviated(arena, formula, width, |_| None)
}

/// The number of connectives and atoms when written out in full, up to `u32::MAX`. A very long name
/// counts as several, so that this bounds the memory for the text too.
pub fn size(arena: &Arena, formula: Formula) -> usize {
    let mut sizes = vec![0u32; formula.index() + 1];
    for part in arena.written_parts(&[formula]) {
        let mut size = match arena.node(part) {
            Node::Var(var) => 1 + (arena.names().of(var).len() / BYTES_PER_SYMBOL) as u32,
            _ => 1,
        };
        for operand in arena.written_operands(part) {
            size = size.saturating_add(sizes[operand.index()]);
        }
        sizes[part.index()] = size;
    }
    sizes[formula.index()] as usize
}

/// Like [`clipped`], but a subformula for which `short` has a text is written as that text.
pub fn abbreviated(
    arena: &Arena,
    formula: Formula,
    width: usize,
    short: impl Fn(Formula) -> Option<String>,
) -> String {
    write(arena, formula, width, short, &[], Brackets::Usual).0
}

/// The formula in pieces, each with whether it is one of the parts at `marks`, which count the
/// formula's symbols in prefix order.
pub fn marked(arena: &Arena, formula: Formula, marks: &[usize]) -> Vec<(String, bool)> {
    let (text, cuts) = write(arena, formula, usize::MAX, |_| None, marks, Brackets::Usual);
    let mut pieces = Vec::new();
    let mut start = 0;
    let mut is_marked = false;
    for end in cuts.into_iter().chain([text.len()]) {
        pieces.push((text[start..end].to_owned(), is_marked));
        start = end;
        is_marked = !is_marked;
    }
    pieces
}

/// The text, and where in it each mark starts and ends. What is still to be written waits on a
/// stack, last piece first, so that deep nesting needs no recursion.
fn write(
    arena: &Arena,
    formula: Formula,
    width: usize,
    short: impl Fn(Formula) -> Option<String>,
    marks: &[usize],
    brackets: Brackets,
) -> (String, Vec<usize>) {
    enum Piece {
        EndOfMark,
        Comma,
        Operand(Formula, Slot),
        Infix(Connective),
        Close,
    }
    let mut text = String::new();
    let mut length = 0;
    let mut symbols = 0;
    let mut cuts = Vec::new();
    let mut todo = vec![Piece::Operand(formula, Slot::Whole)];
    while let Some(piece) = todo.pop() {
        if length > width && !matches!(piece, Piece::Infix(_)) {
            text.push('…');
            break;
        }
        let start = text.len();
        if let Piece::Operand(..) = piece {
            if marks.contains(&symbols) {
                cuts.push(start);
                todo.push(Piece::EndOfMark);
            }
            symbols += 1;
        }
        match piece {
            Piece::EndOfMark => cuts.push(start),
            Piece::Close => text.push(')'),
            Piece::Comma => text.push_str(", "),
            Piece::Infix(connective) => text.extend([" ", connective.symbol(), " "]),
            Piece::Operand(operand, slot) => match (short(operand), arena.node(operand)) {
                (Some(short), _) => text.push_str(&short),
                _ if let Some(constraint) = arena.as_constraint(operand) => {
                    text.push_str(&constraint.opening());
                    let arguments = constraint.arguments.iter().take(width.saturating_add(1)).rev();
                    todo.push(Piece::Close);
                    for &argument in arguments {
                        todo.push(Piece::Operand(argument, Slot::Whole));
                        todo.push(Piece::Comma);
                    }
                    // No comma stands before the first argument.
                    todo.pop();
                }
                (_, Node::Const(value)) => text.push_str(constant(value)),
                (_, Node::Var(var)) => text.push_str(arena.names().of(var)),
                (_, Node::Not(inner)) => {
                    text.push('¬');
                    todo.push(Piece::Operand(inner, Slot::Negated));
                }
                (_, Node::Binary(connective, left, right)) => {
                    if slot.needs_brackets(connective, brackets) {
                        text.push('(');
                        todo.push(Piece::Close);
                    }
                    todo.push(Piece::Operand(right, Slot::Right(connective)));
                    todo.push(Piece::Infix(connective));
                    todo.push(Piece::Operand(left, Slot::Left(connective)));
                }
            },
        }
        length += text[start..].chars().count();
    }
    (text, cuts)
}

/// Whether the reader is trusted to know that `→` and `↔` bind most loosely.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Brackets {
    Usual,
    Explicit,
}

/// Where a subformula stands, which decides whether it needs brackets.
#[derive(Clone, Copy)]
enum Slot {
    Whole,
    Negated,
    Left(Connective),
    Right(Connective),
}

impl Slot {
    /// Brackets are left out only where every textbook agrees on the reading.
    fn needs_brackets(self, inner: Connective, brackets: Brackets) -> bool {
        use Connective::{And, Iff, Implies, Or, Xor};
        match self {
            Self::Whole => false,
            Self::Right(outer @ (And | Or | Xor)) if outer == inner => false,
            Self::Left(Implies | Iff) | Self::Right(Implies | Iff) => {
                brackets == Brackets::Explicit || matches!(inner, Implies | Iff)
            }
            _ => true,
        }
    }
}

/// `⊤` or `⊥`.
pub fn constant(value: bool) -> &'static str {
    if value { "⊤" } else { "⊥" }
}

/// `p ∨ ¬q`, or `⊥` for the empty clause.
pub fn clause(names: &Names, lits: &[Lit]) -> String {
    junction(names, Junction::Or, lits)
}

/// The literals joined by `∧` or by `∨`.
pub fn junction(names: &Names, junction: Junction, lits: &[Lit]) -> String {
    let mut text = String::new();
    write_junction(&mut text, names, junction, lits);
    text
}

/// A CNF if `outer` is `And`, else a DNF. It reads back as [`Clauses::to_formula`].
pub fn normal_form(names: &Names, outer: Junction, clauses: &Clauses) -> String {
    let mut text = String::new();
    write_chain(&mut text, outer, clauses.iter(), |text, lits| {
        if lits.len() > 1 && clauses.len() > 1 {
            text.push('(');
            write_junction(text, names, outer.dual(), lits);
            text.push(')');
        } else {
            write_junction(text, names, outer.dual(), lits);
        }
    });
    text
}

fn write_junction(text: &mut String, names: &Names, junction: Junction, lits: &[Lit]) {
    write_chain(text, junction, lits.iter(), |text, lit| {
        if !lit.is_positive() {
            text.push('¬');
        }
        text.push_str(names.of(lit.var()));
    });
}

fn write_chain<T>(
    text: &mut String,
    junction: Junction,
    operands: impl ExactSizeIterator<Item = T>,
    mut write: impl FnMut(&mut String, T),
) {
    if operands.len() == 0 {
        text.push_str(constant(junction.identity()));
    }
    for (index, operand) in operands.enumerate() {
        if index > 0 {
            text.extend([" ", junction.connective().symbol(), " "]);
        }
        write(text, operand);
    }
}

/// `p` or `-p`, as inside `cnf!{…}` and in JSON.
pub fn signed(names: &Names, lit: Lit) -> String {
    let sign = if lit.is_positive() { "" } else { "-" };
    format!("{sign}{}", names.of(lit.var()))
}
