//! The table rearranged for speed. The runtime's types of the same names explain each form.

use nfa2regex_runtime::lexer::Action;

use super::{Table, encode, width};

/// The most live states whose six-bit fields fit a row beside the dead state's bit.
const SHIFT_STATES: usize = 10;
/// The largest table for two-byte steps. A larger one would fall out of the nearest caches.
const PAIR_BYTES: usize = 96 << 10;

pub struct Shift {
    pub rows: Vec<u8>,
    pub start: u32,
    pub accepting: u64,
}

pub struct Columns {
    pub states: usize,
    pub width: usize,
    pub bytes: Vec<u8>,
}

pub struct Dense {
    pub moves: Columns,
    pub pairs: Vec<u8>,
    pub accepting: Vec<u8>,
}

pub struct Lexer {
    pub moves: Columns,
    pub actions: Vec<u8>,
    pub fresh: usize,
    pub start: usize,
}

impl Columns {
    fn new(states: usize, cells: &[u32]) -> Self {
        let width = width(states);
        let mut bytes = vec![0; cells.len() * width];
        encode(cells, width, &mut bytes, width);
        Self { states, width, bytes }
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
            live()
                .fold(1 << 63, |row, state| row | u64::from(offset(column[state as usize])) << offset(state))
        };
        let rows: Vec<u64> = self.columns.iter().map(|column| row(column)).collect();
        let accepting = live().filter(|&state| self.actions[state as usize] != Action::Reject);
        Some(Shift {
            rows: self.classes.map(|class| rows[usize::from(class)].to_le_bytes()).concat(),
            start: offset(self.start),
            accepting: accepting.map(|state| 1 << offset(state)).sum(),
        })
    }

    /// With `by_pairs`, also the table for two-byte steps if that is small enough.
    pub fn dense(&self, by_pairs: bool) -> Dense {
        let (states, classes) = (self.states(), self.columns.len());
        let wanted = by_pairs && classes * classes * states * self.width() <= PAIR_BYTES;
        let mut pairs = vec![0; if wanted { classes * classes * states } else { 0 }];
        for (pair, column) in pairs.chunks_mut(states).enumerate() {
            let (first, second) = (&*self.columns[pair / classes], &*self.columns[pair % classes]);
            let mut state = 0;
            while state < states {
                column[state] = second[first[state] as usize];
                state += 1;
            }
        }
        Dense {
            moves: Columns::new(states, &self.columns.concat()),
            pairs: Columns::new(states, &pairs).bytes,
            accepting: self.actions.iter().map(|&action| (action != Action::Reject).into()).collect(),
        }
    }

    pub fn lexer(&self) -> Lexer {
        let first_step = |column: &[u32]| column[self.start as usize];
        let mut copied: Vec<u32> = self.columns.iter().map(|column| first_step(column)).chain([0]).collect();
        copied.sort_unstable();
        copied.dedup();
        let fresh = copied.len() as u32 - 1;
        // What each of the lexer's states is in the table: the dead state, the fresh copies, the rest.
        let originals: Vec<usize> =
            copied.iter().map(|&state| state as usize).chain(1..self.states()).collect();
        let mut cells = Vec::new();
        for column in &self.columns {
            let restart = copied.partition_point(|&state| state < first_step(column)) as u32;
            cells.extend(originals.iter().map(|&state| match (column[state], self.actions[state]) {
                (0, Action::Reject) => 0,
                (0, _) => restart,
                (next, _) => next + fresh,
            }));
        }
        Lexer {
            moves: Columns::new(originals.len(), &cells),
            actions: originals.iter().flat_map(|&state| self.actions[state].code()).collect(),
            fresh: fresh as usize,
            start: (self.start + fresh) as usize,
        }
    }
}
