//! The table rearranged for `is_match`, whose speed is the time that one step waits for the last.
//!
//! Up to ten live states fit a `Shift`, where that wait is one shift. More make a `Dense`, where it is one
//! load: for two bytes, if the table of all pairs of classes is small. The runtime defines and draws both
//! layouts; this only fills them in, at a cost linear in their size. `proof` then steps through the bytes.

use nfa2regex_kernel::Unit;
use nfa2regex_kernel::tables::{Action, Matcher, written};
use nfa2regex_runtime::matcher::{Dense, Loops, Shift};

use super::table::Table;
use super::{accelerators, cells, width_for};

/// The largest table for two-byte steps. A larger one would fall out of the nearest caches.
const PAIR_BYTES: usize = 128 << 10;
/// A matcher looks for a long run only in a loop on at least this many bytes, such as `[^"]*`.
const LONG_LOOP_BYTES: usize = 64;

impl Table {
    /// The fastest form that fits. An enum is read one variant at a time, so it has no use for any
    /// but the plainest.
    pub(super) fn matcher(&self, unit: Unit) -> Matcher {
        match unit {
            Unit::Variant => Matcher::Dense(self.dense(false)),
            _ if self.live_states() <= Shift::MAX_STATES => Matcher::Shift(self.shift()),
            _ => Matcher::Dense(self.dense(true)),
        }
    }

    /// About how large that form is.
    pub(super) fn matcher_bytes(&self) -> usize {
        if self.live_states() <= Shift::MAX_STATES {
            return 256 * size_of::<u64>();
        }
        self.states() * self.dense_width() * (self.class_count() + self.pair_count())
    }

    /// The columns of the table for two-byte steps, if that is small enough to have.
    fn pair_count(&self) -> usize {
        let pairs = self.class_count().pow(2);
        if pairs * self.states() * self.dense_width() <= PAIR_BYTES {
            pairs
        } else {
            0
        }
    }

    /// A state is the offset of its cell, so wider cells make larger numbers.
    fn dense_width(&self) -> usize {
        [1, 2]
            .into_iter()
            .find(|&width| width_for(self.states() * width) <= width)
            .unwrap_or(4)
    }

    fn shift(&self) -> Vec<u8> {
        let offset = |state: usize| {
            state
                .checked_sub(1)
                .map_or(Shift::DEAD, |live| Shift::FIELD_BITS * live)
        };
        let live = || 1..self.states();
        let row = |column: &[u32]| {
            let fields =
                live().map(|state| (offset(column[state] as usize) as u64) << offset(state));
            (fields.sum::<u64>() | 1 << Shift::DEAD).to_le_bytes()
        };
        let rows: Vec<_> = self.columns.iter().map(|column| row(column)).collect();
        let accepting = live().filter(|&state| self.actions[state] != Action::Reject);
        let shift = Shift {
            start: offset(self.start as usize),
            accepting: accepting.map(|state| 1 << offset(state)).sum(),
            rows: &self.classes.map(|class| rows[usize::from(class)]),
            loops: Loops(&self.long_loops(offset)),
        };
        written(|to| shift.write(to))
    }

    fn dense(&self, reads_blocks: bool) -> Vec<u8> {
        let width = self.dense_width();
        let has_pairs = reads_blocks && self.pair_count() > 0;
        let mut pairs = Vec::new();
        for first in self.columns.iter().filter(|_| has_pairs) {
            for second in &self.columns {
                let (first, second, mut state) = (&**first, &**second, 0);
                while state < first.len() {
                    pairs.push(second[first[state] as usize]);
                    state += 1;
                }
            }
        }
        let accepting: Vec<_> = self
            .actions
            .iter()
            .map(|&action| u8::from(action != Action::Reject))
            .collect();
        let loops = if reads_blocks {
            self.long_loops(|state| state * width)
        } else {
            Vec::new()
        };
        let dense = Dense {
            width,
            start: self.start as usize * width,
            classes: &self.classes,
            accepting: &accepting,
            columns: &cells(&self.columns.concat(), width, width),
            pairs: &cells(&pairs, width, width),
            loops: Loops(&loops),
        };
        written(|to| dense.write(to))
    }

    /// The first states with a wide loop, as `number` writes them.
    fn long_loops(&self, number: impl Fn(usize) -> usize) -> Vec<[u8; Loops::ENTRY_LEN]> {
        let entry = |state| {
            let accelerator = self
                .accelerator(state)
                .filter(|&it| accelerators::width(it) >= LONG_LOOP_BYTES)?;
            Some(Loops::entry(number(state), accelerator))
        };
        (1..self.boundary_states)
            .filter_map(entry)
            .take(Loops::MAX)
            .collect()
    }
}
