//! The command, for the web page: it runs a command line on files that are held in memory.
//!
//! The answer is JSON, whose shape is declared in `site/types.d.ts`.

mod problems;
mod words;

use std::ffi::OsString;

use nfa2regex_cli::Outcome;
use nfa2regex_common::Message;
use nfa2regex_front::{Host, Place, Summary};
use serde_json::json;
use wasm_bindgen::prelude::wasm_bindgen;

/// Has a panic reach the page with its message. Otherwise it would look like a lack of memory.
#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|panic| {
        wasm_bindgen::throw_str(&format!("this is a bug in nfa2regex, which {panic}"))
    }));
}

/// The only files that a command line can read.
#[wasm_bindgen]
#[derive(Default)]
pub struct Files(Vec<(String, Vec<u8>)>);

#[wasm_bindgen]
impl Files {
    /// No files.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file.
    pub fn add(&mut self, name: String, bytes: Vec<u8>) {
        self.0.push((name, bytes));
    }
}

impl Host for Files {
    fn read(&mut self, path: &str) -> Result<Vec<u8>, Message> {
        let file = self.0.iter().find(|(name, _)| name == path);
        file.map(|(_, bytes)| bytes.clone()).ok_or_else(|| {
            Message::new(format!("this page cannot read `{path}`"))
                .help("put that file's text in the box instead")
        })
    }
}

/// Runs the command with these arguments, and then runs `words` through the automaton that it read.
#[wasm_bindgen]
pub fn run(arguments: Vec<String>, mut files: Files, words: Vec<String>) -> String {
    let line = ["nfa2regex".to_owned()].into_iter().chain(arguments);
    let outcome = nfa2regex_cli::run(line.map(OsString::from).collect(), &mut files);
    let mut outcome = outcome.unwrap_or_else(|error| wrong_call(&error.to_string()));
    let mut rejections = Vec::new();
    if let Some(machine) = outcome.machine.as_mut().filter(|_| !words.is_empty()) {
        match words::rejections(machine, &words) {
            Ok(found) => rejections = found,
            Err(message) => _ = outcome.diagnostics.error(Place::CALL, message),
        }
    }
    let summary = outcome.machine.as_ref().and_then(Summary::of);
    let answer = json!({
        "output": outcome.output,
        "summary": summary.map(|summary| summary.to_string()),
        "isRead": outcome.machine.is_some(),
        "proved": outcome.code == 0 && outcome.diagnostics.is_proved(),
        "problems": problems::all(&outcome.diagnostics, &outcome.sources),
        "rejections": rejections,
    });
    answer.to_string()
}

/// Keeps what clap says of the mistake, and drops its advice on how to call the command.
fn wrong_call(report: &str) -> Outcome {
    let report = report.strip_prefix("error: ").unwrap_or(report);
    let mut lines = report
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .take_while(|line| !line.starts_with("Usage:") && !line.starts_with("For more"));
    let message = Message::new(lines.next().unwrap_or_default());
    let message = lines.fold(message, Message::help);
    let mut outcome = Outcome {
        code: 2,
        ..Outcome::default()
    };
    outcome.diagnostics.error(Place::CALL, message);
    outcome
}

/// A file's text, in the encoding that the command takes it to have.
#[wasm_bindgen]
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    nfa2regex_files::decode(bytes).map_err(|problem| problem.message.text)
}
