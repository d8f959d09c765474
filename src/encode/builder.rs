//! Collects the clauses of a generated problem, within a limit on their size.

use crate::logic::{Arena, Budget, Clauses, Formula, Limit, Lit, Stop};

/// The most literals in a generated formula.
pub const MAX_LITERALS: usize = 20_000_000;
/// The steps that it takes to add a clause or a name, for the budget.
const ITEM_COST: usize = 64;

/// The clauses so far, and the arena that names their variables.
pub struct ClauseBuilder<'a> {
    pub arena: &'a mut Arena,
    pub clauses: Clauses,
    pub budget: &'a Budget,
}

/// Refuses a size, given as a product, that is beyond [`MAX_LITERALS`]. Each generator starts with
/// this, on a rough count of its literals or on what its names weigh in literals.
pub fn check_size(factors: &[usize]) -> Result<(), Stop> {
    let size = factors.iter().copied().fold(1, usize::saturating_mul);
    if size <= MAX_LITERALS { Ok(()) } else { Err(Stop::TooLarge(Limit::Generated)) }
}

impl<'a> ClauseBuilder<'a> {
    /// With no clauses yet.
    pub fn new(arena: &'a mut Arena, budget: &'a Budget) -> Self {
        Self { arena, clauses: Clauses::default(), budget }
    }

    /// The positive literal of a variable such as `q[1,2]`.
    pub fn lit(&mut self, base: &str, indices: &[usize]) -> Lit {
        self.arena.names_mut().indexed(base, indices).lit(true)
    }

    /// A variable such as `x[1]`, as a formula.
    pub fn atom(&mut self, base: &str, index: usize) -> Formula {
        let lit = self.lit(base, &[index]);
        self.arena.literal(lit)
    }

    /// The variables `base[row,column]`, row by row. Their names count from 1.
    pub fn table(
        &mut self,
        base: &str,
        rows: usize,
        columns: usize,
    ) -> Result<Vec<Vec<Lit>>, Stop> {
        let mut table = Vec::new();
        for i in 1..=rows {
            let mut row = Vec::new();
            for j in 1..=columns {
                self.budget.spend(ITEM_COST)?;
                row.push(self.lit(base, &[i, j]));
            }
            table.push(row);
        }
        Ok(table)
    }

    /// The variables `base[row,column,option]`: a list of options for each cell, row by row.
    pub fn cells(
        &mut self,
        base: &str,
        rows: usize,
        columns: usize,
        options: usize,
    ) -> Vec<Vec<Lit>> {
        let mut cells = Vec::new();
        for row in 1..=rows {
            for column in 1..=columns {
                cells.push((1..=options).map(|k| self.lit(base, &[row, column, k])).collect());
            }
        }
        cells
    }

    /// Adds a clause. Fails if the literals pass [`MAX_LITERALS`].
    pub fn push(&mut self, clause: impl IntoIterator<Item = Lit>) -> Result<(), Stop> {
        self.clauses.push(clause);
        check_size(&[self.clauses.literals().len()])?;
        self.budget.spend(ITEM_COST)
    }

    /// Adds a clause against each pair.
    pub fn at_most_one(&mut self, lits: &[Lit]) -> Result<(), Stop> {
        for (at, &first) in lits.iter().enumerate() {
            for &second in &lits[at + 1..] {
                self.push([!first, !second])?;
            }
        }
        Ok(())
    }

    /// Adds the clause of them all, and one against each pair.
    pub fn exactly_one(&mut self, lits: &[Lit]) -> Result<(), Stop> {
        self.push(lits.iter().copied())?;
        self.at_most_one(lits)
    }
}
