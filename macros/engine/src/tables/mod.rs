//! The data behind `TABLE`, the matchers and the lexer, encoded as the runtime reads it.

mod forms;
mod positions;
mod utf8;

use std::rc::Rc;

use nfa2regex_runtime::lexer::Action;

pub use forms::{Columns, Dense, Lexer, Shift};
pub use positions::Positions;

use crate::automata::{Classes, Dfa, Nfa, Subsets};
use crate::intern::Interner;
use crate::limits::Budget;
use crate::{Algebra, Unit};

/// The minimal complete DFA over bytes. State 0 is dead.
pub struct Table {
    pub classes: [u8; 256],
    /// For each class, the next state of each state.
    columns: Vec<Rc<[u32]>>,
    pub actions: Vec<Action>,
    pub start: u32,
    /// How many states do not accept, those inside a UTF-8 sequence aside.
    pub lookahead_states: usize,
}

/// A state's moves as (first byte, last byte, target), ascending.
type ByteRow = Vec<(u8, u8, u32)>;

impl Table {
    /// The table, if it has at most `max_states` live states. `actions` gives each tag's meaning.
    pub fn new(
        algebra: &Algebra,
        nfa: &Nfa,
        actions: &[Action],
        max_states: usize,
    ) -> Option<Self> {
        // Subsets may outnumber the minimal DFA's states, so they get some room.
        let max_subsets =
            (max_states.saturating_add(max_states / 4).max(2_000)).saturating_add(nfa.states());
        let budget = &mut Budget::new(max_subsets.saturating_mul(600));
        let classes = Classes::new(algebra, &[nfa], budget).ok()?;
        let mut subsets = Subsets::new(nfa, &classes);
        subsets.start(budget).ok()?;
        let mut dfa = Dfa::explore(&mut subsets, max_subsets, budget).ok()?;
        // Priorities have done their work. Two states that give the same token may now merge.
        for tag in dfa.tags.iter_mut().flatten() {
            *tag = u16::from_le_bytes(actions[*tag as usize].code()).into();
        }
        let dfa = if nfa.starts.is_empty() {
            Dfa::default()
        } else {
            dfa.minimized()
        };
        let rows = utf8::byte_rows(&dfa, &classes, algebra.unit() == Unit::Char, max_states)?;

        let action =
            |tag: &Option<u32>| Action::of(tag.map_or(0, |code| code as u16).to_le_bytes());
        let mut actions: Vec<_> = [Action::Reject]
            .into_iter()
            .chain(dfa.tags.iter().map(action))
            .collect();
        actions.resize(rows.len(), Action::Reject);
        let (classes, columns) = columns(&rows);
        let lookahead_states = dfa.tags.iter().filter(|tag| tag.is_none()).count();
        Some(Self {
            classes,
            columns,
            actions,
            start: (dfa.states() > 0).into(),
            lookahead_states,
        })
    }

    pub fn states(&self) -> usize {
        self.actions.len()
    }

    /// The bytes in a state's number.
    pub fn width(&self) -> usize {
        match self.states() {
            ..=0x100 => 1,
            0x101..=0x1_0000 => 2,
            _ => 4,
        }
    }

    /// The moves, a state at a time.
    pub fn encode_rows(&self) -> Vec<u8> {
        let (width, stride) = (self.width(), self.width() * self.columns.len());
        let mut bytes = vec![0; stride * self.states()];
        for (class, column) in self.columns.iter().enumerate() {
            encode(column, 1, width, &mut bytes[class * width..], stride);
        }
        bytes
    }

    pub fn encode_actions(&self) -> Vec<u8> {
        self.actions
            .iter()
            .flat_map(|action| action.code())
            .collect()
    }
}

/// Writes each number times `scale` into zeroed `bytes`, little-endian, `stride` bytes after the one before.
fn encode(numbers: &[u32], scale: u32, width: usize, bytes: &mut [u8], stride: usize) {
    let mut index = 0;
    while index < numbers.len() {
        let mut byte = 0;
        while numbers[index] != 0 && byte < width {
            bytes[index * stride + byte] = ((numbers[index] * scale) >> (8 * byte)) as u8;
            byte += 1;
        }
        index += 1;
    }
}

/// The class of each byte, and each class's column. Bytes with equal columns share a class.
fn columns(rows: &[ByteRow]) -> ([u8; 256], Vec<Rc<[u32]>>) {
    let mut begins = [false; 257];
    for &(first, last, _) in rows.iter().flatten() {
        (begins[usize::from(first)], begins[usize::from(last) + 1]) = (true, true);
    }
    let mut interval = [0; 256];
    (1..256).for_each(|byte| interval[byte] = interval[byte - 1] + usize::from(begins[byte]));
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
    (
        interval.map(|at| classes[at]),
        (0..distinct.len())
            .map(|class| distinct.key(class).clone())
            .collect(),
    )
}
