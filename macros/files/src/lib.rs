//! Reads automata from JFLAP, Graphviz DOT and Mermaid files.
//!
//! Bytes are decoded, a reader for the format yields a `Drawing` whose labels are still text, and
//! `labels` gives the text its meaning.
//!
//! This runs inside the macro, and is not a public API. It is a crate of its own so that Cargo can build
//! it, and its XML parser, beside the engine rather than before it.

#![allow(
    missing_docs,
    reason = "not a public API; items are documented where a name is not enough"
)]

mod class;
mod decode;
mod dot;
mod drawing;
mod entities;
mod jflap;
mod labels;
mod markdown;
mod mermaid;

pub use decode::text as decode;
pub use labels::Settings;

use nfa2regex_engine::automata::{Automaton, Exit, Transition};
use nfa2regex_engine::{Algebra, Message, Remedy};

use drawing::{Drawing, Format};

/// What is wrong with a file, or doubtful in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    /// Counted from 1.
    pub line: usize,
    pub message: Message,
}

impl Problem {
    fn new(line: usize, cause: impl std::fmt::Display, help: impl std::fmt::Display) -> Self {
        Self::at(line, Message::new(cause.to_string()).help(help.to_string()))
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
    pub automaton: Automaton,
    /// The line of each transition.
    pub lines: Vec<usize>,
    pub warnings: Vec<Problem>,
    /// The line where the automaton begins.
    line: usize,
}

impl Loaded {
    /// What to report if neither the file nor a statement gives a start state.
    pub fn no_start(&self) -> Problem {
        let mut entered = vec![false; self.automaton.names.len()];
        self.automaton
            .transitions
            .iter()
            .filter(|t| t.from != t.to)
            .for_each(|t| entered[t.to] = true);
        let likely = entered.iter().position(|&entered| !entered).unwrap_or(0);
        let statement = Remedy::Statement(format!("start {};", self.state(likely)));
        let message = Message::new("the file marks no start state");
        Problem::at(self.line, message.remedy(statement, "names one"))
    }

    /// What to report if neither the file nor a statement says which states accept.
    pub fn no_final(&self) -> Problem {
        let last = self.state(self.automaton.names.len() - 1);
        let statement = Remedy::Statement(format!("final {last};"));
        let message = Message::new("the file marks no final state");
        Problem::at(self.line, message.remedy(statement, "names one"))
    }

    fn state(&self, state: usize) -> String {
        state_token(&self.automaton.names[state])
    }
}

/// A state's name as the macro takes it: bare if it can be, and otherwise quoted.
pub fn state_token(name: &str) -> String {
    let identifier = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let integer = name
        .parse::<u32>()
        .is_ok_and(|number| number.to_string() == name);
    if identifier || integer {
        name.to_owned()
    } else {
        format!("{name:?}")
    }
}

/// Reads a file, telling its format by its content.
pub fn load(
    algebra: &mut Algebra,
    bytes: &[u8],
    settings: &Settings,
) -> Result<Loaded, Vec<Problem>> {
    let drawing = decode::text(bytes)
        .and_then(|text| parse(&text))
        .map_err(|problem| vec![problem])?;
    if drawing.names.is_empty() {
        return Err(vec![Problem::new(
            drawing.line,
            "the automaton has no states",
            "draw some, and save the file again",
        )]);
    }
    let (labels, mut warnings) = labels::interpret(algebra, &drawing, settings)?;
    let foreign = drawing.arrows.iter().find_map(|arrow| {
        Some((
            arrow.line,
            arrow.label.as_ref().filter(|it| !it.is_ascii())?,
        ))
    });
    if let Some((line, label)) = foreign.filter(|_| decode::is_guess(bytes)) {
        let cause = format!(
            "the file is not UTF-8, so this label is read as Latin-1: {}",
            excerpt(label)
        );
        warnings.push(Problem::new(line, cause, decode::SAVE_AS_UTF8));
    }
    let arrows = drawing.arrows.iter().zip(labels);
    let automaton = Automaton {
        transitions: arrows
            .map(|(arrow, label)| Transition {
                from: arrow.from,
                label,
                to: arrow.to,
            })
            .collect(),
        exits: drawing
            .finals
            .indices()
            .into_iter()
            .map(Exit::accepting)
            .collect(),
        starts: drawing.starts.indices(),
        names: drawing.names,
    };
    Ok(Loaded {
        automaton,
        lines: drawing.arrows.iter().map(|arrow| arrow.line).collect(),
        warnings,
        line: drawing.line,
    })
}

fn parse(text: &str) -> Result<Drawing, Problem> {
    let lines: Vec<_> = (1..).zip(text.lines()).collect();
    if text.trim().is_empty() {
        Err(Problem::new(
            1,
            "the file is empty",
            "save an automaton in it",
        ))
    } else if mermaid::is_diagram(&lines) {
        mermaid::read(&lines)
    } else if dot::is_graph(text) {
        dot::read(text)
    } else if let Some(diagram) = markdown::diagram(&lines)? {
        mermaid::read(diagram)
    } else if text.trim_start().starts_with('<') {
        jflap::read(text)
    } else {
        let cause = "this is not a JFLAP file, a DOT graph or a Mermaid state diagram";
        Err(Problem::new(
            1,
            cause,
            "expected `<structure>`, `digraph`, `stateDiagram` or a `mermaid` code fence",
        ))
    }
}

/// Some of a file's text, to quote in a message.
fn excerpt(text: &str) -> String {
    const MOST: usize = 60;
    format!("`{}`", nfa2regex_engine::abridge(text, MOST))
}
