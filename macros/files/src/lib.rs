//! Reads automata from JFLAP, DOT, Mermaid and JSON files, and from tables and lists of transitions. The module
//! `write` writes three of those formats.
//!
//! This crate uses these terms:
//!
//! - A *drawing* is an automaton as a file gives it, whatever the format. It has states and *arrows*.
//! - A *label* is the text on an arrow. It is written as people and tools write it, and not in the macro's
//!   syntax.
//! - A *mark* says that a state is a start state or a final state.
//! - A *doubt* is a way in which a label could mean several things. A *remedy* is an option or statement that
//!   settles it.
//!
//! `decode` turns bytes into text, and `page` finds the automaton in it. The reader for its format yields a
//! `Drawing`, whose labels are still text. `ends` settles its start and final states, and `labels` gives the
//! text its meaning.
//!
//! A grammar is not a drawing. `abnf` turns one of its rules straight into an expression.
//!
//! This runs inside the macro, and is not a public API. It is a crate of its own so that Cargo can
//! build it, and its parsers, beside the engine rather than before it.

#![allow(
    missing_docs,
    reason = "not a public API; items are documented where a name is not enough"
)]

pub mod abnf;
mod choice;
mod decode;
mod dot;
mod drawing;
mod ends;
mod html;
mod jflap;
mod json;
mod labels;
mod markdown;
mod mermaid;
mod nodes;
mod page;
mod parallel;
mod scanner;
mod table;
mod words;
#[cfg(feature = "write")]
pub mod write;

use std::fmt::Display;

use nfa2regex_common::collections::Map;
use nfa2regex_common::{FileOptions, Message};
use nfa2regex_kernel::automata::{Automaton, Exit, Transition};
use nfa2regex_kernel::{Arena, Expr, Symbols, Unit};

use drawing::Arrow;

/// What the caller says about a file, in options and statements.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub options: FileOptions,
    /// What an `alphabet` statement allows.
    pub alphabet: Option<Symbols>,
    pub lets: Map<String, Expr>,
    /// Whether a statement gives a start state, so that none need be guessed.
    pub has_start: bool,
    /// Whether a statement says which states accept.
    pub has_final: bool,
}

/// What is wrong with a file, or doubtful in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    /// Counted from 1.
    pub line: usize,
    pub message: Message,
}

impl Problem {
    fn new(line: usize, cause: impl Display, help: impl Display) -> Self {
        Self::at(line, Message::new(cause.to_string()).help(help.to_string()))
    }

    fn unclosed(line: usize, what: &str, end: &str) -> Self {
        let cause = format!("this {what} is never closed");
        Self::new(line, cause, format!("end it with `{end}`"))
    }

    fn at(line: usize, message: Message) -> Self {
        Self { line, message }
    }

    pub fn in_file(&self, path: &str) -> Message {
        let place = format!("{path}:{}: ", self.line);
        self.message.clone().prefixed(&place)
    }
}

#[derive(Debug)]
pub struct Loaded {
    /// What kind of file it is, such as "state diagram".
    pub format: &'static str,
    pub automaton: Automaton,
    /// How many transitions the file has. The automaton may join some of them.
    pub arrows: usize,
    /// The line of each transition.
    pub lines: Vec<usize>,
    /// The line of each state that has a row in a table.
    pub rows: Map<usize, usize>,
    pub warnings: Vec<Problem>,
    /// The line where the automaton begins.
    line: usize,
}

impl Loaded {
    /// What to report if neither the file nor a statement gives a start state.
    pub fn no_start(&self) -> Problem {
        Problem::at(self.line, ends::no_start(&self.automaton))
    }

    /// What to report if neither the file nor a statement says which states accept.
    pub fn no_final(&self) -> Problem {
        Problem::at(self.line, ends::no_final(&self.automaton))
    }
}

/// A file's text, with `\n` line ends.
pub fn decode(bytes: &[u8]) -> Result<String, Problem> {
    decode::decode(bytes).map(|decoded| decoded.text)
}

/// Reads a file, telling its format by its content.
pub fn load(arena: &mut Arena, bytes: &[u8], settings: &Settings) -> Result<Loaded, Vec<Problem>> {
    let (mut drawing, format) = draw(bytes, settings, arena.unit()).map_err(|it| vec![it])?;
    let labels = labels::interpret(arena, &mut drawing, settings)?;
    let labels = parallel::join(arena, &drawing.arrows, &labels);
    let transition = |(&Arrow { from, to, line, .. }, label): (_, Option<_>)| {
        label.map(|label| (Transition { from, label, to }, line))
    };
    let arrows = drawing.arrows.iter().zip(labels);
    let (transitions, lines) = arrows.filter_map(transition).unzip();
    Ok(Loaded {
        format,
        automaton: Automaton {
            transitions,
            exits: drawing.finals.into_iter().map(Exit::accepting).collect(),
            starts: drawing.starts.into_iter().collect(),
            names: drawing.names,
        },
        arrows: drawing.arrows.len(),
        lines,
        rows: drawing.rows,
        warnings: drawing.warnings,
        line: drawing.line,
    })
}

/// All of the automaton but the meaning of its labels.
fn draw(bytes: &[u8], settings: &Settings, unit: Unit) -> Result<page::Found, Problem> {
    let decoded = decode::decode(bytes)?;
    let (mut drawing, format) = page::read(&decoded.text, settings)?;
    if drawing.names.is_empty() {
        let cause = "the automaton has no states";
        let help = "draw some, and save the file again";
        return Err(Problem::new(drawing.line, cause, help));
    }
    ends::settle(&mut drawing, settings, unit)?;
    decoded.vouch_for(&mut drawing)?;
    Ok((drawing, format))
}

/// Some of a file's text, to quote in a message.
fn excerpt(text: &str) -> String {
    const MOST: usize = 60;
    format!("`{}`", nfa2regex_common::abridge(text, MOST))
}
