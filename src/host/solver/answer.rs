//! What an outside solver prints: the format of the SAT competitions, or MiniSat's own.
//!
//! Under MPI several processes, the ranks, may answer at once. Their output comes in pieces that
//! need not end with a line, and a rank is cut off when another has finished. Open MPI can put a
//! tag such as `[1,3]<stdout>:` before each piece, by which each rank's lines are joined again.

use std::collections::BTreeMap;
use std::io::{BufReader, Read};

use crate::logic::{Assignment, Failure, Var};

/// A line of output may have this many bytes, and enough more for a whole model.
const MAX_LINE: usize = 1 << 20;
const BYTES_PER_VARIABLE: usize = 16;
const END_OF_TAG: &[u8] = b"]<stdout>:";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Satisfiable,
    Unsatisfiable,
    Unknown,
}

/// What a solver has said so far.
pub struct Answer {
    vars: usize,
    /// By rank. Output without a tag has none.
    speakers: BTreeMap<Option<u32>, Speaker>,
}

/// What one process has said so far.
#[derive(Default)]
struct Speaker {
    unfinished_line: Vec<u8>,
    verdict: Option<Verdict>,
    model: Option<Assignment>,
    /// The `0` that ends a model has come.
    model_is_whole: bool,
    /// The last line was MiniSat's `SAT`, so this one is its model.
    model_is_next: bool,
}

impl Answer {
    pub fn new(vars: usize) -> Self {
        Self { vars, speakers: BTreeMap::new() }
    }

    /// Takes in some output. Lines that are no verdict and no model are the solver's own business.
    pub fn read(&mut self, output: impl Read) -> Result<(), Failure> {
        let longest = MAX_LINE + BYTES_PER_VARIABLE * self.vars;
        let mut speaker = self.speakers.entry(None).or_default();
        for byte in BufReader::new(output).bytes() {
            let byte = byte.map_err(|_| Failure::Garbled)?;
            speaker.unfinished_line.push(byte);
            if byte == b'\n' {
                speaker.end_line(self.vars)?;
            } else if let Some(rank) = take_tag(&mut speaker.unfinished_line) {
                speaker = self.speakers.entry(Some(rank)).or_default();
            } else if speaker.unfinished_line.len() >= longest {
                return Err(Failure::Garbled);
            }
        }
        for (rank, speaker) in &mut self.speakers {
            // The last line needs no line break. But a rank's may have been cut off.
            let ended = speaker.end_line(self.vars);
            if rank.is_none() {
                ended?;
            }
        }
        Ok(())
    }

    /// The model, in which the variables left out are false, or None for "unsatisfiable". Some ranks
    /// may give up, but no two may contradict each other.
    pub fn finish(self) -> Result<Option<Assignment>, Failure> {
        let said = |verdict| self.speakers.values().any(|speaker| speaker.verdict == Some(verdict));
        match (said(Verdict::Satisfiable), said(Verdict::Unsatisfiable)) {
            (true, true) => return Err(Failure::Disagreement),
            (true, false) => {}
            (false, true) => return Ok(None),
            (false, false) if said(Verdict::Unknown) => return Err(Failure::Unknown),
            (false, false) => return Err(Failure::NoVerdict),
        }
        let with_models = self.speakers.into_values().filter(|speaker| speaker.model.is_some());
        let best = with_models.min_by_key(|speaker| !speaker.model_is_whole);
        let model = match best.and_then(|speaker| speaker.model) {
            Some(model) => model,
            None if self.vars == 0 => Assignment::default(),
            None => return Err(Failure::NoModel),
        };
        Ok(Some(model.total_on(&Vec::from_iter((0..self.vars).map(Var::new)))))
    }
}

/// If the text ends in a tag `[JOB,RANK]<stdout>:`, takes that off and gives the rank.
fn take_tag(text: &mut Vec<u8>) -> Option<u32> {
    let before = text.strip_suffix(END_OF_TAG)?;
    let start = before.iter().rposition(|&byte| byte != b',' && !byte.is_ascii_digit())?;
    let (_job, rank) = str::from_utf8(&before[start..]).ok()?.strip_prefix('[')?.split_once(',')?;
    let rank = rank.parse().ok()?;
    text.truncate(start);
    Some(rank)
}

impl Speaker {
    fn end_line(&mut self, vars: usize) -> Result<(), Failure> {
        let line = std::mem::take(&mut self.unfinished_line);
        if line.is_empty() {
            return Ok(());
        }
        let text = String::from_utf8_lossy(&line);
        let words: &[&str] = &text.split_whitespace().collect::<Vec<_>>();
        if std::mem::replace(&mut self.model_is_next, words == ["SAT"]) {
            return self.values(words, vars);
        }
        let verdict = match words {
            ["s", "SATISFIABLE"] | ["SATISFIABLE" | "SAT"] => Verdict::Satisfiable,
            ["s", "UNSATISFIABLE"] | ["UNSATISFIABLE" | "UNSAT"] => Verdict::Unsatisfiable,
            ["s", "UNKNOWN" | "INDETERMINATE"]
            | ["c", "UNKNOWN"]
            | ["UNKNOWN" | "INDETERMINATE" | "INDET"] => Verdict::Unknown,
            ["s", ..] => return Err(Failure::Garbled),
            ["v", numbers @ ..] => return self.values(numbers, vars),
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
    fn values(&mut self, numbers: &[&str], vars: usize) -> Result<(), Failure> {
        let model = self.model.get_or_insert_default();
        for &word in numbers.iter().filter(|&&word| word != "0") {
            let number: i32 = word.parse().map_err(|_| Failure::Garbled)?;
            let var = number.unsigned_abs() as usize;
            if !(1..=vars).contains(&var) || !model.assign(Var::new(var - 1).lit(number > 0)) {
                return Err(Failure::Garbled);
            }
        }
        self.model_is_whole = numbers.last() == Some(&"0");
        Ok(())
    }
}

#[test]
fn the_pieces_of_each_rank_are_joined() {
    let answer = |output: &str| {
        let mut answer = Answer::new(12);
        answer.read(output.replace('>', "]<stdout>:").as_bytes())?;
        let is_true = |model: Assignment| {
            Vec::from_iter(model.literals().iter().map(|lit| lit.to_dimacs()).filter(|&n| n > 0))
        };
        Ok(answer.finish()?.map(is_true))
    };
    // Rank 0 is cut off within `-12`, and rank 2 gives up.
    let torn = "[1,0>s SATIS[1,1>s SATISFIABLE\n[1,1>v -1 1[1,0>FIABLE\n[1,0>v 1 -1[1,1>1 12 0\n\
                [1,2>s UNKNOWN\n";
    assert_eq!(answer(torn), Ok(Some(vec![11, 12])));
    assert_eq!(answer("[1,0>s UNSATISFIABLE\n[1,1>s UNSAT"), Ok(None));
    assert_eq!(answer("[1,0>s UNSATISFIABLE\n[1,1>s SATISFIABLE\n"), Err(Failure::Disagreement));
    assert_eq!(answer("c [x>s UNSATISFIABLE\n"), Err(Failure::NoVerdict));
}
