//! `:set` and `:quit`.

use serde::Serialize;
use serde_json::{Map, Value};

use super::Command;
use super::workspace::Workspace;
use crate::commands::{Context, Reply};
use crate::logic::Connective;
use crate::logic::spelling::{did_you_mean, nearest};
use crate::logic::truth::RowOrder;
use crate::report::{Align, Error, Notation, Report, Table};
use crate::session::{Settings, parse_seconds};
use crate::syntax::{Call, Mend, Takes, excerpt};

pub static SET: Command = Command::action("set", "[NAME [VALUE]]", Takes::Words(0, 2), set)
    .completes(completions)
    .about(
        "Show or change a setting",
        "On its own it lists the settings. They last until the session ends.",
    )
    .plain()
    .examples(&[":set", ":set values 1/0"]);

pub static QUIT: Command = Command::action("quit", "", Takes::Words(0, 0), quit)
    .about("Leave, or end a script", "Ctrl-D does the same.")
    .plain()
    .examples(&[":quit"]);

struct Setting {
    name: &'static str,
    /// The values, with `|` between. A placeholder is in capitals.
    values: &'static str,
    meaning: &'static str,
    get: fn(&Settings) -> String,
    set: fn(&mut Settings, &str) -> Option<()>,
}

const TIMEOUT: &str = "timeout";
/// Its values are too many for the table.
const RULES: &str = "rules";

static SETTINGS: &[Setting] = &[
    Setting {
        name: "ascii",
        values: "on|off",
        meaning: "ASCII connectives and lines",
        get: |settings| on_or_off(settings.style.ascii),
        set: |settings, value| {
            settings.style.ascii = switch(value)?;
            Some(())
        },
    },
    Setting {
        name: "values",
        values: "T/F|1/0",
        meaning: "truth values in tables",
        get: |settings| [true, false].map(|value| settings.style.notation.of(value)).join("/"),
        set: |settings, value| {
            settings.style.notation = match value {
                "t/f" | "tf" => Notation::Letters,
                "1/0" | "0/1" | "10" | "01" => Notation::Digits,
                _ => return None,
            };
            Some(())
        },
    },
    Setting {
        name: "order",
        values: "false-first|true-first",
        meaning: "the order of a table's rows",
        get: |settings| {
            if settings.row_order == RowOrder::TrueFirst { "true-first" } else { "false-first" }
                .to_owned()
        },
        set: |settings, value| {
            settings.row_order = match value {
                "false-first" => RowOrder::FalseFirst,
                "true-first" => RowOrder::TrueFirst,
                _ => return None,
            };
            Some(())
        },
    },
    Setting {
        name: "rows",
        values: "NUMBER|all",
        meaning: "rows shown at a terminal",
        get: |settings| settings.style.rows.map_or("all".to_owned(), |rows| rows.to_string()),
        set: |settings, value| {
            settings.style.rows = if value == "all" {
                None
            } else {
                Some(value.parse().ok().filter(|&rows| rows > 0)?)
            };
            Some(())
        },
    },
    Setting {
        name: "caret",
        values: "and|xor|off",
        meaning: "what ^ stands for",
        get: |settings| {
            match settings.dialect.caret {
                Some(Connective::And) => "and",
                Some(_) => "xor",
                None => "off",
            }
            .to_owned()
        },
        set: |settings, value| {
            settings.dialect.caret = match value {
                "and" => Some(Connective::And),
                "xor" => Some(Connective::Xor),
                "off" => None,
                _ => return None,
            };
            Some(())
        },
    },
    Setting {
        name: TIMEOUT,
        values: "SECONDS|off",
        meaning: "the time for a statement",
        get: |settings| {
            settings.timeout.map_or("off".to_owned(), |time| time.as_secs_f64().to_string())
        },
        set: |settings, value| {
            settings.timeout = if value == "off" { None } else { Some(parse_seconds(value)?) };
            Some(())
        },
    },
    Setting {
        name: "notation",
        values: "standard|boolean",
        meaning: "how formulas are written",
        get: |settings| if settings.dialect.boolean { "boolean" } else { "standard" }.to_owned(),
        set: |settings, value| {
            settings.dialect.boolean = match value {
                "standard" => false,
                "boolean" => true,
                _ => return None,
            };
            Some(())
        },
    },
    Setting {
        name: "clauses",
        values: "formulas|sets",
        meaning: "how clauses are printed",
        get: |settings| if settings.style.clause_sets { "sets" } else { "formulas" }.to_owned(),
        set: |settings, value| {
            settings.style.clause_sets = match value {
                "formulas" => false,
                "sets" => true,
                _ => return None,
            };
            Some(())
        },
    },
    Setting {
        name: RULES,
        values: "all|huth-ryan|huth-ryan-basic|forallx|forallx-basic",
        meaning: "the system for proofs",
        get: |settings| settings.rules.to_string(),
        set: |settings, value| {
            settings.rules = value.parse().ok()?;
            Some(())
        },
    },
    Setting {
        name: "pager",
        values: "on|off",
        meaning: "tall output by the screen",
        get: |settings| on_or_off(settings.style.pager),
        set: |settings, value| {
            settings.style.pager = switch(value)?;
            Some(())
        },
    },
    Setting {
        name: "notes",
        values: "on|off",
        meaning: "notes on how input was read",
        get: |settings| on_or_off(!settings.quiet),
        set: |settings, value| {
            settings.quiet = !switch(value)?;
            Some(())
        },
    },
];

/// The names of the settings, and after a name its values.
fn completions(given: &[&str]) -> Vec<&'static str> {
    let Some(name) = given.first() else {
        return SETTINGS.iter().map(|setting| setting.name).collect();
    };
    let values = SETTINGS
        .iter()
        .filter(|setting| setting.name == *name)
        .flat_map(|setting| setting.values.split('|'));
    values.filter(|value| !value.chars().all(char::is_uppercase)).collect()
}

fn on_or_off(is_on: bool) -> String {
    if is_on { "on" } else { "off" }.to_owned()
}

fn switch(value: &str) -> Option<bool> {
    match value {
        "on" | "true" => Some(true),
        "off" | "false" => Some(false),
        _ => None,
    }
}

#[derive(Serialize)]
struct Current {
    settings: Map<String, Value>,
}

fn set(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let report = match &call.words[..] {
        [] => {
            let row = |setting: &Setting| {
                let cells = [
                    setting.name,
                    &(setting.get)(&cx.workspace.session.settings),
                    if setting.name == RULES { "see `:help systems`" } else { setting.values },
                    setting.meaning,
                ];
                cells.map(Into::into).to_vec()
            };
            let columns = ["setting", "value", "can be", "sets"].map(|title| (title, Align::Left));
            Report::default().show(Table::block(&columns, SETTINGS.iter().map(row).collect()))
        }
        [name, value @ ..] => {
            let setting =
                SETTINGS.iter().find(|setting| setting.name == name.text).ok_or_else(|| {
                    let known = SETTINGS.iter().map(|setting| setting.name);
                    if let Some(meant) = nearest(&name.text, known.clone()) {
                        cx.remarks.mends.push(Mend::replacing(name.span, meant));
                    }
                    let way_out = did_you_mean(&name.text, known, "`:set` lists them.");
                    cx.misuse(
                        name.span,
                        format!("There is no setting `{}`. {way_out}", excerpt(&name.text)),
                    )
                })?;
            if let [value] = value
                && (setting.set)(&mut cx.workspace.session.settings, &value.text.to_lowercase())
                    .is_none()
            {
                let way_out = format!("Write `:set {} {}`.", setting.name, setting.values);
                return Err(cx.misuse(
                    value.span,
                    format!("`{}` does not suit this setting. {way_out}", excerpt(&value.text)),
                ));
            }
            let value = (setting.get)(&cx.workspace.session.settings);
            let caveat = if setting.name == TIMEOUT { sandbox_limit(cx.workspace) } else { None };
            Report::default().say(format!(
                "`{}` is {value}{}.",
                setting.name,
                caveat.unwrap_or_default()
            ))
        }
    };
    let values = SETTINGS.iter().map(|setting| {
        (setting.name.to_owned(), (setting.get)(&cx.workspace.session.settings).into())
    });
    Ok(report.with_fields(Current { settings: values.collect() }).into())
}

/// The end of a sentence on the timeout, if the sandbox allows less than is set.
fn sandbox_limit(workspace: &Workspace) -> Option<String> {
    let longest = workspace.longest_timeout?;
    if workspace.session.settings.timeout.is_some_and(|timeout| timeout <= longest) {
        return None;
    }
    Some(format!(
        ", but under `--sandbox` the {} s of `--timeout` still hold",
        longest.as_secs_f64()
    ))
}

fn quit(cx: &mut Context, _: &Call) -> Result<Reply, Error> {
    cx.run.quit = true;
    cx.run.halted = true;
    Ok(Reply::default())
}
