//! What every format's reader yields.

use nfa2regex_engine::collections::{NameMap, NumberMap};
use nfa2regex_engine::limits;

use crate::Problem;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Jflap,
    Dot,
    Mermaid,
    /// Mermaid from `explain`, whose labels are regexes as the alphabet's own dialect writes them.
    Explanation,
}

pub struct Drawing {
    pub format: Format,
    /// The line where the automaton begins.
    pub line: usize,
    pub names: Vec<String>,
    pub starts: NumberMap<()>,
    pub finals: NumberMap<()>,
    pub arrows: Vec<Arrow>,
    numbers: NameMap<usize>,
}

pub struct Arrow {
    pub from: usize,
    pub to: usize,
    /// `None` if the label was left out; empty for an evident ε-move.
    pub label: Option<String>,
    pub line: usize,
}

impl Drawing {
    pub fn new(format: Format, line: usize) -> Self {
        let (names, starts, finals, arrows, numbers) = Default::default();
        Self {
            format,
            line,
            names,
            starts,
            finals,
            arrows,
            numbers,
        }
    }

    /// The state called `name`, new or not.
    pub fn state(&mut self, name: &str, line: usize) -> Result<usize, Problem> {
        if let Some(&state) = self.numbers.get(name) {
            return Ok(state);
        }
        within(self.names.len() + 1, limits::STATES, "states", line)?;
        self.numbers.insert(name, self.names.len());
        self.names.push(name.to_owned());
        Ok(self.names.len() - 1)
    }

    /// A new state, called `name` if that is free.
    pub fn fresh_state(&mut self, name: &str, line: usize) -> Result<usize, Problem> {
        let mut name = name.to_owned();
        while self.numbers.contains(&name) {
            name = format!("{name} ({})", self.names.len());
        }
        self.state(&name, line)
    }

    pub fn arrow(&mut self, arrow: Arrow) -> Result<(), Problem> {
        within(
            self.arrows.len() + 1,
            limits::TRANSITIONS,
            "transitions",
            arrow.line,
        )?;
        self.arrows.push(arrow);
        Ok(())
    }
}

pub fn within(count: usize, limit: usize, things: &str, line: usize) -> Result<(), Problem> {
    if count <= limit {
        return Ok(());
    }
    Err(Problem::new(
        line,
        format!("the file passes the limit of {limit} {things}"),
        "split or simplify the automaton",
    ))
}
