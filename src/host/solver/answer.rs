//! What an outside solver prints: the format of the SAT competitions, or MiniSat's own.

use std::io::{BufRead, BufReader, Read};

use crate::logic::{Assignment, Failure, Var};

/// A line of output may have this many bytes, and enough more for a whole model.
const MAX_LINE: u64 = 1 << 20;
const BYTES_PER_VARIABLE: u64 = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Satisfiable,
    Unsatisfiable,
    Unknown,
}

/// What a solver has said so far.
pub struct Answer {
    vars: usize,
    verdict: Option<Verdict>,
    model: Option<Assignment>,
    /// The last line was MiniSat's `SAT`, so this one is its model.
    model_is_next: bool,
}

impl Answer {
    pub fn new(vars: usize) -> Self {
        Self { vars, verdict: None, model: None, model_is_next: false }
    }

    /// Takes in some output. Lines that are no verdict and no model are the solver's own business.
    pub fn read(&mut self, output: impl Read) -> Result<(), Failure> {
        let mut output = BufReader::new(output);
        let mut line = Vec::new();
        let longest = MAX_LINE + BYTES_PER_VARIABLE * self.vars as u64;
        loop {
            line.clear();
            match output.by_ref().take(longest).read_until(b'\n', &mut line) {
                Ok(0) => return Ok(()),
                Ok(length) if (length as u64) < longest => {}
                _ => return Err(Failure::Garbled),
            }
            let text = String::from_utf8_lossy(&line);
            self.line(&text.split_whitespace().collect::<Vec<_>>())?;
        }
    }

    fn line(&mut self, words: &[&str]) -> Result<(), Failure> {
        if std::mem::replace(&mut self.model_is_next, words == ["SAT"]) {
            return self.values(words);
        }
        let verdict = match words {
            ["s", "SATISFIABLE"] | ["SATISFIABLE" | "SAT"] => Verdict::Satisfiable,
            ["s", "UNSATISFIABLE"] | ["UNSATISFIABLE" | "UNSAT"] => Verdict::Unsatisfiable,
            ["s", "UNKNOWN" | "INDETERMINATE"]
            | ["c", "UNKNOWN"]
            | ["UNKNOWN" | "INDETERMINATE" | "INDET"] => Verdict::Unknown,
            ["s", ..] => return Err(Failure::Garbled),
            ["v", numbers @ ..] => return self.values(numbers),
            _ => return Ok(()),
        };
        // A solver may give up and then succeed, but it may not take an answer back.
        if self.verdict.is_some_and(|earlier| earlier != verdict && earlier != Verdict::Unknown) {
            return Err(Failure::Garbled);
        }
        self.verdict = Some(verdict);
        Ok(())
    }

    /// Takes in part of a model. Each number must name a variable, and contradict no earlier one.
    fn values(&mut self, numbers: &[&str]) -> Result<(), Failure> {
        let model = self.model.get_or_insert_default();
        for &word in numbers.iter().filter(|&&word| word != "0") {
            let number: i32 = word.parse().map_err(|_| Failure::Garbled)?;
            let var = number.unsigned_abs() as usize;
            if !(1..=self.vars).contains(&var) || !model.assign(Var::new(var - 1).lit(number > 0)) {
                return Err(Failure::Garbled);
            }
        }
        Ok(())
    }

    /// The model, in which the variables left out are false, or None for "unsatisfiable".
    pub fn finish(self) -> Result<Option<Assignment>, Failure> {
        match self.verdict.ok_or(Failure::NoVerdict)? {
            Verdict::Unknown => Err(Failure::Unknown),
            Verdict::Unsatisfiable => Ok(None),
            Verdict::Satisfiable if self.vars > 0 && self.model.is_none() => Err(Failure::NoModel),
            Verdict::Satisfiable => {
                let all: Vec<Var> = (0..self.vars).map(Var::new).collect();
                Ok(Some(self.model.unwrap_or_default().total_on(&all)))
            }
        }
    }
}
