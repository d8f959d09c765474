//! The module's exports and imports. Whatever is not text or bytes crosses as JSON.

use std::path::Path;
use std::time::Duration;

use serde::Serialize;
use wasm_bindgen::prelude::wasm_bindgen;

use super::event::{Event, Replay};
use super::folder::Folder;
use super::{Page, Source};
use crate::editing::highlight::{self, Highlight};
use crate::editing::{self, MAX_DECORATED, complete};
use crate::logic::Clock;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;

    // The worker defines these two.
    #[wasm_bindgen(js_name = onFile)]
    fn on_file(name: &str, bytes: &[u8]);

    #[wasm_bindgen(js_name = onEvent)]
    fn on_event(json: &str);
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default()
}

fn post(event: &Event) {
    match event {
        Event::File { name, bytes } => on_file(name, bytes),
        _ => on_event(&json(event)),
    }
}

#[wasm_bindgen]
struct Workbench(Page);

#[wasm_bindgen]
impl Workbench {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        std::panic::set_hook(Box::new(|panic| post(&Event::Panic { message: panic.to_string() })));
        Self(Page::new(Clock(|| Duration::from_secs_f64(now() / 1000.0)), post))
    }

    pub fn add_file(&mut self, name: &str, bytes: Vec<u8>) {
        self.0.add_file(name, bytes);
    }

    pub fn shareable(&mut self, name: &str) -> Option<String> {
        self.0.shareable(name)
    }

    pub fn run(&mut self, input: &str, is_link: bool) -> String {
        self.0.run(input, if is_link { Source::Link } else { Source::Typed })
    }

    pub fn restore(&mut self, source: &str, replay: &str) {
        self.0.restore(source, &serde_json::from_str(replay).unwrap_or(Replay::Again));
    }

    pub fn json(&mut self, script: &str) -> String {
        self.0.json(script)
    }

    pub fn status(&mut self) -> String {
        json(&self.0.status())
    }
}

// These need no workbench, so the page calls them itself, even while the worker is busy.

#[wasm_bindgen]
pub fn opening(name: &str) -> String {
    super::opening(name)
}

/// The input in pieces, each with its highlight. The cursor stands between the two parts.
#[wasm_bindgen]
pub fn highlights(before: &str, after: &str, defined: Vec<String>) -> String {
    let line = format!("{before}{after}");
    if line.len() > MAX_DECORATED {
        return json(&[(line, Highlight::Plain)]);
    }
    json(&highlight::pieces(&line, Some(before.len()), &defined))
}

/// The text that completion leaves as it is, and what may follow that.
#[wasm_bindgen]
pub fn completions(before: &str, defined: Vec<String>, files: Vec<String>) -> String {
    let folder = Folder::new(Clock::default());
    files.iter().for_each(|name| folder.add(Path::new(name), Vec::new()));
    let (start, candidates) = complete::candidates(before, &defined, &folder);
    json(&(&before[..start], candidates))
}

#[wasm_bindgen]
pub fn is_unfinished(input: &str, invitation: &str) -> bool {
    editing::is_unfinished(input, serde_json::from_str(invitation).unwrap_or_default())
}

/// What the command that has just been typed takes and does.
#[wasm_bindgen]
pub fn usage(input: &str) -> Option<String> {
    let command = editing::bare_command(input)?;
    let signature = &command.signature;
    Some(format!(":{} {} – {}", signature.name, signature.arguments, command.summary))
}
