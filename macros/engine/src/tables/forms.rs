//! The table rearranged for speed. The runtime's types of the same names explain each form.

use nfa2regex_runtime::lexer::Action;

use super::{Table, encode};
use crate::collections::{pair, sort_by_key};

/// The most live states whose six-bit fields fit a row beside the dead state's bit.
const SHIFT_STATES: usize = 10;
/// The largest table for two-byte steps. A larger one would fall out of the nearest caches.
const PAIR_BYTES: usize = 128 << 10;

pub struct Shift {
    pub rows: Vec<u8>,
    pub start: u32,
    pub accepting: u64,
}

/// Moves in which a state is the offset of its cell: its number times `width`.
pub struct Columns {
    /// The bytes in a column.
    pub len: usize,
    pub width: usize,
    pub singles: Vec<u8>,
    /// Empty if it would be too large.
    pub pairs: Vec<u8>,
}

pub struct Dense {
    pub moves: Columns,
    pub start: usize,
    pub accepting: Vec<u8>,
}

pub struct Lexer {
    pub moves: Columns,
    pub actions: Vec<u8>,
    pub start: usize,
    pub fresh: usize,
    pub skips: (usize, usize),
}

impl Columns {
    fn new(states: usize, cells: &[u32], by_pairs: bool) -> Self {
        let width = [1, 2]
            .into_iter()
            .find(|&width| states * width <= 1 << (8 * width))
            .unwrap_or(4);
        let classes = cells.len() / states;
        let wanted = by_pairs && classes * cells.len() * width <= PAIR_BYTES;
        let mut pairs = vec![0; if wanted { classes * cells.len() } else { 0 }];
        for (index, column) in pairs.chunks_mut(states).enumerate() {
            let (first, second) = (
                &cells[index / classes * states..],
                &cells[index % classes * states..],
            );
            let mut state = 0;
            while state < states {
                column[state] = second[first[state] as usize];
                state += 1;
            }
        }
        let [singles, pairs] = [cells, &pairs].map(|cells| {
            let mut bytes = vec![0; cells.len() * width];
            encode(cells, width as u32, width, &mut bytes, width);
            bytes
        });
        Self {
            len: states * width,
            width,
            singles,
            pairs,
        }
    }
}

impl Table {
    pub fn shift(&self) -> Option<Shift> {
        if self.states() > SHIFT_STATES + 1 {
            return None;
        }
        let offset = |state: u32| state.checked_sub(1).map_or(63, |live| 6 * live);
        let live = || 1..self.states() as u32;
        let row = |column: &[u32]| {
            live().fold(1 << 63, |row, state| {
                row | u64::from(offset(column[state as usize])) << offset(state)
            })
        };
        let rows: Vec<u64> = self.columns.iter().map(|column| row(column)).collect();
        let accepting = live().filter(|&state| self.actions[state as usize] != Action::Reject);
        Some(Shift {
            rows: self
                .classes
                .map(|class| rows[usize::from(class)].to_le_bytes())
                .concat(),
            start: offset(self.start),
            accepting: accepting.map(|state| 1 << offset(state)).sum(),
        })
    }

    /// With `by_pairs`, also the table for two-byte steps if that is small enough.
    pub fn dense(&self, by_pairs: bool) -> Dense {
        let moves = Columns::new(self.states(), &self.columns.concat(), by_pairs);
        let accepting = self
            .actions
            .iter()
            .map(|&action| (action != Action::Reject).into())
            .collect();
        Dense {
            start: self.start as usize * moves.width,
            moves,
            accepting,
        }
    }

    pub fn lexer(&self) -> Lexer {
        let first_step = |column: &[u32]| column[self.start as usize] as usize;
        let skips = |state: usize| self.actions[state] == Action::Skip;
        // The dead state, the fresh copies, then the rest, with those that skip meeting in the middle.
        let mut copies: Vec<_> = self
            .columns
            .iter()
            .map(|column| first_step(column))
            .chain([0])
            .collect();
        sort_by_key(&mut copies, |&state| pair(skips(state).into(), state));
        copies.dedup();
        let mut own: Vec<_> = (1..self.states()).collect();
        sort_by_key(&mut own, |&state| (!skips(state)).into());
        let originals = [&*copies, &*own].concat();
        let mut numbers = vec![0; self.states()];
        own.iter()
            .zip(copies.len() as u32..)
            .for_each(|(&state, number)| numbers[state] = number);

        let mut cells = Vec::new();
        for column in &self.columns {
            let restart = copies
                .iter()
                .position(|&state| state == first_step(column))
                .unwrap_or(0) as u32;
            cells.extend(originals.iter().map(|&state| {
                match (column[state], self.actions[state]) {
                    (0, Action::Skip | Action::Token(_)) => restart,
                    (next, _) => numbers[next as usize],
                }
            }));
        }
        let moves = Columns::new(originals.len(), &cells, true);
        let first_skip = originals
            .iter()
            .position(|&state| skips(state))
            .unwrap_or(0);
        Lexer {
            actions: originals
                .iter()
                .flat_map(|&state| self.actions[state].code())
                .collect(),
            start: numbers[self.start as usize] as usize * moves.width,
            fresh: (copies.len() - 1) * moves.width,
            skips: (
                first_skip * moves.width,
                originals.iter().filter(|&&state| skips(state)).count() * moves.width,
            ),
            moves,
        }
    }
}
