//! A command given on the command line, as the statement that it stands for.

use std::ffi::OsString;
use std::path::Path;

use crate::commands::{self, Command, SIGNATURES};
use crate::logic::Names;
use crate::logic::spelling::did_you_mean_as;
use crate::report::Error;
use crate::syntax::decode::decode;
use crate::syntax::lexer::{self, Lexer};
use crate::syntax::{self, Takes};

/// Takes a one-shot command and its words out of the arguments. Clap must not see them: `-p` is a
/// formula there. The program's long flags are still recognised among them.
pub fn split(parser: &clap::Command, words: Vec<OsString>) -> (Vec<OsString>, Option<String>) {
    let mut words = words.into_iter();
    let mut ours: Vec<OsString> = words.next().into_iter().collect();
    let (mut command, mut theirs) = (None::<&Command>, Vec::new());
    while let Some(word) = words.next() {
        let text = decode(word.as_encoded_bytes());
        let is_named = |flag: &&clap::Arg| {
            flag.get_long().is_some_and(|long| text.split('=').next() == Some(&format!("--{long}")))
                || command.is_none()
                    && flag.get_short().is_some_and(|short| text == format!("-{short}"))
        };
        if let (Some(Command { signature, .. }), "--help") = (command, text.as_str()) {
            return (ours, Some(format!(":help {}", signature.name)));
        } else if let Some(flag) = parser.get_arguments().find(is_named) {
            ours.push(word);
            if flag.get_action().takes_values() && !text.contains('=') {
                ours.extend(words.next());
            }
        } else if command.is_some() {
            theirs.extend((text != "--").then_some(text));
        } else {
            command = commands::find(text.strip_prefix(':').unwrap_or(&text));
            if command.is_none() {
                ours.push(word);
                ours.extend(words.by_ref());
            }
        }
    }
    (ours, command.map(|command| statement(command, &theirs)))
}

fn statement(command: &Command, words: &[String]) -> String {
    let signature = &command.signature;
    if let Takes::Command = signature.takes {
        let at = words.iter().position(|word| word != "not").unwrap_or(words.len());
        if let Some(inner) =
            words.get(at).and_then(|word| commands::find(word.trim_start_matches(':')))
        {
            return format!(
                ":{} {}{}",
                signature.name,
                "not ".repeat(at),
                statement(inner, &words[at + 1..])
            );
        }
    }
    let mut text = format!(":{}", signature.name);
    let (mut is_value, mut after_formula) = (false, false);
    for word in words {
        let option = word.strip_prefix("--").and_then(|name| signature.option(name));
        let is_raw = is_value || matches!(signature.takes, Takes::Words(..));
        // The shell has already told two formulas apart, so they need no comma. A lone `v` is `∨`.
        let formula = Some(word)
            .filter(|_| !(is_raw || word.starts_with("--") || word.eq_ignore_ascii_case("v")))
            .and_then(|word| syntax::parse_formula(word, &mut Names::default()));
        let is_formula = formula.is_some();
        text += if after_formula && is_formula { ", " } else { " " };
        // A comment would swallow the words after it.
        let bare = lexer::without_comments(word);
        let word = formula
            .map_or(if is_raw { word } else { bare.trim() }, |formula| formula.span.of(word));
        match (is_raw && word.contains(char::is_whitespace), word.contains('"')) {
            (true, false) => text += &format!("\"{word}\""),
            (true, true) => text += &format!("'{word}'"),
            (false, _) => text += word,
        }
        (is_value, after_formula) = (option.is_some_and(|option| !option.is_flag()), is_formula);
    }
    text
}

/// A first word that is no file, and looks like a command or a formula.
pub fn mistaken_command(first: &Path) -> Option<Error> {
    let word =
        first.to_str().filter(|word| *word != "-" && !word.contains('.') && !first.exists())?;
    let names = commands::all().map(|command| command.signature.name).chain(["solve"]);
    let way_out = match did_you_mean_as(word.trim_start_matches(':'), names, str::to_owned) {
        Some(offer) => offer,
        None if word.contains(['/', '\\']) && !word.contains(' ') => return None,
        None => {
            "`calculemus help` lists the commands, and `-e TEXT` runs any statement.".to_owned()
        }
    };
    Some(Error::usage(format!(
        "`{}` is neither a command nor a file. {way_out}",
        syntax::excerpt(word)
    )))
}

/// The exit status is the answer to one question, so a line break must not start another.
pub fn check_single(statement: &str) -> Result<(), Error> {
    let (next, _) = Lexer::new(statement, 0, &SIGNATURES).finish();
    match statement[next..].trim() {
        "" => Ok(()),
        rest => Err(Error::usage(format!(
            "The command ends with its line, before `{}`. Put a comma or a connective at the end \
             of that line, or give a script with `-e`.",
            syntax::excerpt(rest)
        ))),
    }
}
