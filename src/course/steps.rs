//! Reads a lesson's script as steps.
//!
//! A lesson is a script that runs as it is, so all that is not a statement is a comment. A step is
//! a paragraph of the script: prose, then the statements of an example, then at most one question,
//! whose lines start with `-- ? ` and are TOML. Any of the three may be missing.

const QUESTION: &str = "-- ? ";

/// One screen of a lesson.
#[derive(Default)]
pub struct Step {
    /// The step as it stands in the script.
    pub source: &'static str,
    pub paragraphs: Vec<String>,
    pub example: String,
    /// In TOML.
    pub question: Option<String>,
}

pub fn read(script: &'static str) -> Vec<Step> {
    let mut steps = Vec::new();
    let mut start = 0;
    let mut end = 0;
    for line in script.split_inclusive('\n') {
        end += line.len();
        if line.trim().is_empty() || end == script.len() {
            let source = script[start..end].trim();
            if !source.is_empty() {
                steps.push(read_step(source));
            }
            start = end;
        }
    }
    steps
}

fn read_step(source: &'static str) -> Step {
    let mut step = Step { source, ..Step::default() };
    let mut starts_paragraph = true;
    for line in source.lines() {
        if let Some(entry) = line.strip_prefix(QUESTION) {
            step.question.get_or_insert_default().extend([entry, "\n"]);
        } else if let Some(prose) = line.strip_prefix("--")
            && step.example.is_empty()
        {
            let prose = prose.trim();
            match step.paragraphs.last_mut() {
                _ if prose.is_empty() => {}
                Some(paragraph) if !starts_paragraph => paragraph.extend([" ", prose]),
                _ => step.paragraphs.push(prose.to_owned()),
            }
            starts_paragraph = prose.is_empty();
        } else {
            step.example.extend([line, "\n"]);
        }
    }
    step
}
