//! The states of a table, by the names of its rows.

use nfa2regex_common::collections::Map;

use super::cell::Name;
use crate::Problem;
use crate::drawing::{Drawing, Format};

pub struct States {
    pub drawing: Drawing,
    /// Each state, by the key of its name.
    numbers: Map<String, usize>,
}

impl States {
    pub fn new(format: Format, line: usize) -> Self {
        Self {
            drawing: Drawing::new(format, line),
            numbers: Map::new(),
        }
    }

    pub fn has(&self, name: &Name) -> bool {
        self.numbers.contains_key(&name.key())
    }

    /// The state of this name, new or not, which gets the name's marks.
    pub fn declare(&mut self, name: &Name, line: usize) -> Result<usize, Problem> {
        let key = name.key();
        let state = match self.numbers.get(&key) {
            Some(&state) => state,
            None => self.drawing.fresh_state(&name.text, line)?,
        };
        self.numbers.insert(key, state);
        self.drawing.starts.extend(name.is_start.then_some(state));
        self.drawing.finals.extend(name.is_final.then_some(state));
        Ok(state)
    }

    /// The same, for the name at the head of a row.
    pub fn declare_row(&mut self, name: &Name, line: usize) -> Result<usize, Problem> {
        let state = self.declare(name, line)?;
        self.drawing.rows.get_or_insert(state, |_| line);
        Ok(state)
    }

    /// The states that a cell names. `{q0,q1}` is two, unless a row has that very name.
    pub fn targets(&self, cell: &str) -> Vec<Name> {
        let cell = Name::of(cell);
        if self.has(&cell) && !cell.text.is_empty() {
            return vec![cell];
        }
        let words = |member: Name| {
            let words: Vec<_> = member.text.split_whitespace().map(Name::of).collect();
            if self.has(&member) || words.len() == 1 || !words.iter().all(|it| self.has(it)) {
                vec![member]
            } else {
                words
            }
        };
        let members = cell.members().into_iter().flat_map(words);
        members
            .filter(|it| self.has(it) || !it.is_no_move())
            .collect()
    }
}
