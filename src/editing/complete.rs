//! What Tab offers.

use std::path::Path;

use serde::Serialize;

use super::tokens::Tokens;
use crate::commands;
use crate::host::{Entry, Host, files};
use crate::syntax::lexer::{CALCULI, Kind, WRAPPERS};
use crate::syntax::{OptionValue, Takes, macros};

#[derive(Serialize)]
pub struct Candidate {
    /// How it is listed.
    pub display: String,
    pub replacement: String,
}

/// Where the word being completed starts, and what it could become. `line` ends at the cursor.
pub fn candidates(line: &str, defined: &[String], host: &dyn Host) -> (usize, Vec<Candidate>) {
    let start_after = |is_boundary: fn(char) -> bool| {
        line.len() - line.rsplit(is_boundary).next().map_or(0, str::len)
    };
    let word_start = start_after(char::is_whitespace);
    let name_start = start_after(|c| !c.is_alphanumeric() && !"_'".contains(c));
    let word = &line[word_start..];
    let tokens = Tokens::new(&line[..word_start]);
    let command_names = || commands::all().map(|command| command.signature.name);
    let offer = |start: usize, words: Vec<String>| {
        let words = words.into_iter().filter(|word| word.starts_with(&line[start..]));
        (
            start,
            words
                .map(|word| Candidate { display: word.trim_end().to_owned(), replacement: word })
                .collect(),
        )
    };
    let spaced =
        |words: &mut dyn Iterator<Item = &str>| words.map(|word| format!("{word} ")).collect();

    if let Some((command, arguments)) =
        tokens.command(line).filter(|(command, _)| command.signature.takes != Takes::Command)
    {
        let signature = &command.signature;
        let last = arguments.last().filter(|token| token.kind == Kind::Option);
        let option =
            last.and_then(|token| signature.option(token.span.of(line).trim_start_matches('-')));
        match (signature.arguments, option.filter(|option| !option.is_flag())) {
            (_, Some(option)) if option.value == OptionValue::Path => {
                return paths(line, word_start, host);
            }
            (_, Some(option)) => return offer(word_start, spaced(&mut option.choices())),
            _ if let Some((name, _)) =
                word.strip_prefix("--").and_then(|rest| rest.split_once('='))
                && let Some(option) = signature.option(name) =>
            {
                return offer(word_start + name.len() + "--=".len(), spaced(&mut option.choices()));
            }
            _ if word.starts_with("--") => {
                return offer(
                    word_start,
                    signature.all_options().map(|option| format!("--{} ", option.name)).collect(),
                );
            }
            (arguments, _) if arguments.contains("FILE") => return paths(line, word_start, host),
            _ if let Some(completer) = command.completer => {
                let words = arguments.iter().filter(|token| token.kind != Kind::Option);
                let given: Vec<&str> = words.map(|token| token.span.of(line)).collect();
                return offer(word_start, spaced(&mut completer(&given).into_iter()));
            }
            _ => {}
        }
    } else if word.starts_with(':') {
        return offer(word_start, command_names().map(|name| format!(":{name} ")).collect());
    }
    if line[..name_start].ends_with('\\') {
        return (name_start - 1, symbols(&line[name_start - 1..]));
    }
    let wrappers = WRAPPERS
        .iter()
        .filter(|_| line.len() - name_start > 1)
        .map(|(name, _)| format!("{name}!{{"));
    let calculi = CALCULI
        .iter()
        .filter(|_| line.len() - name_start > 1)
        .map(|(opener, _)| opener.to_string());
    offer(name_start, defined.iter().cloned().chain(wrappers).chain(calculi).collect())
}

/// The symbol for a LaTeX name once it is certain, and until then the names that it could be.
fn symbols(typed: &str) -> Vec<Candidate> {
    let exact = macros().find(|(name, _)| *name == typed);
    let mut possible: Vec<_> = macros().filter(|(name, _)| name.starts_with(typed)).collect();
    possible.sort_unstable();
    let is_certain = possible.windows(2).all(|pair| pair[0].1 == pair[1].1);
    match (exact, possible.first()) {
        (Some((_, symbol)), _) | (_, Some(&(_, symbol))) if exact.is_some() || is_certain => {
            vec![Candidate { display: symbol.to_string(), replacement: symbol.to_string() }]
        }
        _ => possible
            .iter()
            .map(|(name, symbol)| Candidate {
                display: format!("{name} {symbol}"),
                replacement: name.to_string(),
            })
            .collect(),
    }
}

/// The language has quotes and no backslash escapes, so a shell's completer would not do.
fn paths(line: &str, word_start: usize, host: &dyn Host) -> (usize, Vec<Candidate>) {
    let quote = line.rfind('"').filter(|_| line.matches('"').count() % 2 == 1);
    let start = quote.unwrap_or(word_start);
    let typed = line[start..].trim_start_matches('"');
    let (folder, prefix) =
        typed.split_at(typed.rfind(std::path::is_separator).map_or(0, |at| at + 1));
    let place = Path::new(".").join(files::resolve(host, None, folder));
    let is_folder = |name: &str| host.entry(&place.join(name)) == Some(Entry::Folder);
    let names = host.list(&place).into_iter().flatten().flat_map(|name| name.into_string());
    let mut found: Vec<(String, bool)> = names
        .filter(|name| {
            name.starts_with(prefix)
                && (!name.starts_with('.') || !prefix.is_empty())
                && !name.contains(char::is_control)
        })
        .map(|name| (name.clone(), is_folder(&name)))
        .collect();
    found.sort();
    let quoted =
        quote.is_some() || found.iter().any(|(name, _)| name.contains(char::is_whitespace));
    let pair = |(name, is_folder): (String, bool)| {
        let (open, close) = (
            if quoted { "\"" } else { "" },
            if is_folder {
                "/"
            } else if quoted {
                "\""
            } else {
                ""
            },
        );
        Candidate {
            replacement: format!("{open}{folder}{name}{close}"),
            display: name + if is_folder { "/" } else { "" },
        }
    };
    (start, found.into_iter().map(pair).collect())
}

#[cfg(test)]
mod tests {
    fn completed(line: &str) -> Vec<String> {
        let (start, candidates) =
            super::candidates(line, &["rain".to_owned(), "淋溼".to_owned()], &crate::host::System);
        candidates
            .into_iter()
            .map(|pair| format!("{}{}", &line[..start], pair.replacement))
            .collect()
    }

    #[test]
    fn completes_by_position() {
        for (line, expected) in [
            (":val", ":valid "),
            (":assert not :val", ":assert not :valid "),
            ("def g := :tse", "def g := :tseitin "),
            (":truth p --st", ":truth p --steps "),
            (":tseitin --style p", ":tseitin --style pg "),
            (":sat ¬ra", ":sat ¬rain"),
            ("p∧淋", "p∧淋溼"),
            (":sat cn", ":sat cnf!{"),
            ("p \\and", "p ∧"),
            ("p\\to", "p→"),
            (":valid p \\wed", ":valid p ∧"),
            (":help form", ":help formulas "),
            (":set val", ":set values "),
            (":set pager of", ":set pager off "),
            (":quiz cou", ":quiz counterexample "),
            (":quiz --seed 3 cou", ":quiz --seed 3 counterexample "),
            (":lesson first", ":lesson first-steps "),
            (":gen pig", ":gen pigeonhole "),
            (":run c", ":run conflict "),
            (":help al", ":help all "),
            (":truth p --format=ma", ":truth p --format=markdown "),
            (":set order t", ":set order true-first "),
            (":load gram", ":load grammar/"),
            (":load --as f \"grammar/st", ":load --as f \"grammar/statement.pest\""),
        ] {
            assert_eq!(completed(line), [expected]);
        }
    }
}
