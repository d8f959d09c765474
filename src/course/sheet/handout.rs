//! What is made from a sheet for the class: the handout, the template, the key and the public sheet.

use toml::Value;

use super::{FORMAT, Item, Sheet, read};
use crate::report::{Block, Error, Report, Text, Tone, text, verbatim};
use crate::session::Scope;

/// Comments in a file of answers are wrapped to so many characters.
const WIDTH: usize = 76;

/// What stands under each heading in a file of answers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Filling<'a> {
    Blank,
    Key,
    /// A student's answers, each after the ID of its question.
    Given(&'a [(String, String)]),
}

impl Sheet {
    /// The questions as they are printed.
    pub fn handout(&self, student: Option<&str>, cx: &mut Scope) -> Result<Report, Error> {
        let mut report = Report::default().say(Text::from(self.title.as_str()).toned(Tone::Strong));
        if let Some(student) = student {
            report = report.say(text!["For ", verbatim(student), "."]);
        }
        report = report.say(format!(
            "There {} in all. Write your answers in one text file, each under a line such as \
             `## {}`.",
            if self.points() == 1.0 {
                "is 1 point".into()
            } else {
                format!("are {}", self.worth())
            },
            self.items.first().map_or("1", |item| &item.id)
        ));
        for item in &self.items {
            let mut blocks = item.question(student, cx)?.handout(cx.arena);
            match blocks.first_mut() {
                Some(Block::Paragraph(lead)) => *lead = text![item.title(), " ", lead.clone()],
                _ => blocks.insert(0, Block::Paragraph(item.title())),
            }
            report.blocks.extend(blocks);
        }
        Ok(report)
    }

    /// A file of answers, with the questions as its comments.
    pub fn answer_file(
        &self,
        filling: Filling,
        student: Option<&str>,
        cx: &mut Scope,
    ) -> Result<String, Error> {
        let mut file = comment(&self.title);
        if filling == Filling::Key {
            self.require_keys()?;
            file += &comment("This is the key. Other answers can be right too.");
        } else {
            file += &comment(
                "Write each answer under its heading. Lines that begin like this one are not \
                 marked.",
            );
        }
        if let Some(student) = student {
            file += &comment(&format!("It is for {student}, and must be named {student}.txt."));
        }
        for item in &self.items {
            let question = item.question(student, cx)?;
            file += &format!("\n## {}\n", item.id);
            let mut lines: Vec<String> =
                question.handout(cx.arena).iter().flat_map(lines).collect();
            if let Some(first) = lines.first_mut() {
                *first = format!("({}) {first}", points(item.points));
            }
            file.extend(lines.iter().map(|line| comment(line)));
            file += &match filling {
                Filling::Blank => question.blank(cx.arena),
                Filling::Key => question.key(cx)?,
                Filling::Given(answers) => match answers.iter().find(|(id, _)| *id == item.id) {
                    Some((_, answer)) => answer.clone(),
                    None => question.blank(cx.arena),
                },
            };
            file.push('\n');
        }
        Ok(file)
    }

    /// The sheet without its keys. It is written afresh, as a comment might give one away.
    pub fn public(&self, student: Option<&str>, cx: &mut Scope) -> Result<String, Error> {
        let title = Value::from(self.title.as_str());
        let mut file = format!("format = {FORMAT}\npublic = true\ntitle = {title}\n");
        for item in &self.items {
            let mut written = item.variant(student, cx)?;
            written.remove("key");
            written.insert("id".to_owned(), item.id.as_str().into());
            written.insert("points".to_owned(), item.points.into());
            if item.partial {
                written.insert("partial".to_owned(), true.into());
            }
            // A student's variant must not be permuted a second time.
            if item.vary && student.is_none() {
                written.insert("vary".to_owned(), true.into());
            }
            file += "\n[[question]]\n";
            for (key, _) in read::KEYS {
                if let Some(value) = written.get(*key) {
                    file += &format!("{key} = {value}\n");
                }
            }
        }
        Ok(file)
    }

    /// `19 points`
    pub fn worth(&self) -> String {
        points(self.points())
    }
}

impl Item {
    /// `Question 2 (3 points).`
    pub fn title(&self) -> Text {
        let name = Text::from(format!("Question {}", self.id)).toned(Tone::Strong);
        text![name, format!(" ({}).", points(self.points))]
    }
}

fn points(points: f64) -> String {
    if points == 1.0 { "1 point".to_owned() } else { format!("{points} points") }
}

/// A table to fill in is left out, since it stands in the file as the start of the answer.
fn lines(block: &Block) -> Vec<String> {
    match block {
        Block::Paragraph(text) | Block::Legend(text) => vec![text.plain()],
        Block::Formula(formula, _) => vec![format!("  {}", formula())],
        Block::Items(items) | Block::Sentences(_, items) => {
            items.iter().map(|item| format!("  {}", item.plain())).collect()
        }
        Block::Glossary(entries) => entries
            .iter()
            .map(|(term, meaning)| format!("  {}: {}", term.plain(), meaning.plain()))
            .collect(),
        _ => Vec::new(),
    }
}

/// Whatever the text holds, no part of it can be taken for a heading or an answer.
fn comment(text: &str) -> String {
    let margin = if text.starts_with(' ') { "--  " } else { "--" };
    let mut comment = String::new();
    let mut line = String::new();
    let text = text.replace(|c: char| c.is_whitespace() || c.is_control(), " ");
    // An example in backticks stays on one line.
    let mut is_example = false;
    let is_gap = |c| {
        is_example ^= c == '`';
        c == ' ' && !is_example
    };
    for word in text.split(is_gap).filter(|word| !word.is_empty()) {
        if !line.is_empty() && line.chars().count() + word.chars().count() >= WIDTH {
            comment += &format!("{margin}{line}\n");
            line.clear();
        }
        line += &format!(" {word}");
    }
    if !line.is_empty() {
        comment += &format!("{margin}{line}\n");
    }
    comment
}
