//! The minimal complete DFA over bytes.

use std::rc::Rc;

use nfa2regex_common::intern::Interner;
use nfa2regex_kernel::Unit;
use nfa2regex_kernel::tables::{Action, Decisions, Determinized, Rows, written};
use nfa2regex_runtime::lexer::Contexts;

use super::{cells, utf8, width_for};

/// State 0 is dead, state n + 1 is the minimal DFA's state n, and those inside a character come last.
pub(super) struct Table {
    pub classes: [u8; 256],
    /// For each class, the next state of each state.
    pub columns: Vec<Rc<[u32]>>,
    /// The same, a state at a time.
    cells: Vec<u32>,
    pub actions: Vec<Action>,
    /// The runtime's `Contexts`, encoded.
    pub contexts: Vec<u8>,
    pub start: u32,
    /// How many states are on a boundary between characters. They come first.
    pub boundary_states: usize,
    /// For each of those, whether it stays where it is on every character beyond ASCII.
    pub loops_beyond_ascii: Vec<bool>,
}

impl Table {
    /// Past `max_states` live states, a number that would be enough instead.
    pub fn new(dfa: &Determinized, unit: Unit, max_states: usize) -> Result<Self, usize> {
        let utf8 = utf8::Builder::new(&dfa.minimal, &dfa.classes, unit);
        let rows = utf8.rows(max_states)?;
        let boundary_states = dfa.minimal.states() + 1;
        // The dead state comes first, then the DFA's own, and then those inside a `char`.
        let mut actions = vec![Action::Reject; rows.len()];
        for (state, action) in actions[1..boundary_states].iter_mut().enumerate() {
            *action = dfa.action(state);
        }
        let (classes, columns) = columns(&rows);
        let mut cells = vec![0; columns.len() * rows.len()];
        for (class, column) in columns.iter().enumerate() {
            let (cells, column, mut state) = (&mut *cells, &**column, 0);
            while state < column.len() {
                cells[state * columns.len() + class] = column[state];
                state += 1;
            }
        }
        Ok(Self {
            classes,
            columns,
            cells,
            actions,
            contexts: contexts(&dfa.decisions, unit),
            start: (boundary_states > 1).into(),
            boundary_states,
            loops_beyond_ascii: utf8.loops_beyond_ascii(),
        })
    }

    pub fn states(&self) -> usize {
        self.actions.len()
    }

    pub fn live_states(&self) -> usize {
        self.states() - 1
    }

    pub fn class_count(&self) -> usize {
        self.columns.len()
    }

    /// The next state for each class.
    pub fn row(&self, state: usize) -> &[u32] {
        &self.cells[state * self.class_count()..][..self.class_count()]
    }

    pub fn step(&self, state: usize, byte: u8) -> usize {
        self.cells[state * self.columns.len() + self.classes[byte as usize] as usize] as usize
    }

    pub fn rows(&self) -> Rows {
        let width = width_for(self.states());
        Rows {
            classes: self.classes,
            width,
            class_count: self.class_count(),
            cells: cells(&self.cells, 1, width),
            actions: self
                .actions
                .iter()
                .flat_map(|action| action.code())
                .collect(),
            contexts: self.contexts.clone(),
            start: self.start as usize,
        }
    }
}

fn contexts(decisions: &Decisions, unit: Unit) -> Vec<u8> {
    let columns = decisions.samples.len();
    let mut actions = vec![[0; 2]; decisions.rows.len() * columns];
    for (row, &number) in decisions.rows.iter() {
        for (cell, action) in actions[usize::from(number) * columns..].iter_mut().zip(row) {
            *cell = action.code();
        }
    }
    let interval = |&(first, column): &(u32, usize)| [first, column as u32].map(u32::to_le_bytes);
    let contexts = Contexts {
        is_utf8: unit == Unit::Char,
        columns,
        intervals: &decisions.intervals.iter().map(interval).collect::<Vec<_>>(),
        actions: &actions,
    };
    written(|to| contexts.write(to))
}

/// The class of each byte, and each class's column. Bytes with equal columns share a class.
fn columns(rows: &[utf8::ByteRow]) -> ([u8; 256], Vec<Rc<[u32]>>) {
    let mut begins = [false; 257];
    for &(first, last, _) in rows.iter().flatten() {
        begins[usize::from(first)] = true;
        begins[usize::from(last) + 1] = true;
    }
    let mut interval = [0; 256];
    for byte in 1..256 {
        interval[byte] = interval[byte - 1] + usize::from(begins[byte]);
    }
    let mut cells = vec![0; (interval[255] + 1) * rows.len()].into_boxed_slice();
    for (state, row) in rows.iter().enumerate() {
        for &(first, last, to) in row {
            let mut at = interval[first as usize];
            while at <= interval[last as usize] {
                cells[at * rows.len() + state] = to;
                at += 1;
            }
        }
    }
    let mut distinct = Interner::default();
    let classes: Vec<_> = cells
        .chunks(rows.len())
        .map(|column| distinct.intern(column).0 as u8)
        .collect();
    let columns = (0..distinct.len()).map(|class| distinct.key(class).clone());
    (interval.map(|at| classes[at]), columns.collect())
}
