//! Rearranges the DFA for `is_match`, in which each step must wait for the state from the step before. That
//! wait sets the speed.
//!
//! A DFA of up to ten states, besides the dead one, fits a `Shift`, where that wait is one shift instruction. A
//! larger one makes a `Dense`, where it is one load. If the table of all pairs of classes is small, that load
//! covers two bytes. The runtime defines and illustrates both layouts. This module only fills them in, at a
//! cost linear in their size.

use nfa2regex_kernel::Unit;
use nfa2regex_kernel::tables::{Action, Matcher, written};
use nfa2regex_runtime::matcher::{Dense, Filter, Shift, Shortcuts};

use super::table::Table;
use super::{cells, width_for};

/// The largest table for two-byte steps. A larger one would fall out of the nearest caches.
const PAIR_BYTES: usize = 128 << 10;

impl Table {
    /// The fastest form that fits. An enum is read one variant at a time, so it has no use for any
    /// but the plainest.
    pub(super) fn matcher(&self, unit: Unit) -> Matcher {
        match unit {
            Unit::Char | Unit::Byte if self.live_states() <= Shift::MAX_STATES => {
                Matcher::Shift(self.shift(unit))
            }
            _ => Matcher::Dense(self.dense(unit)),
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

    fn shift(&self, unit: Unit) -> Vec<u8> {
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
        let filters = self.encoded_filters(unit, &offset);
        let shift = Shift {
            start: offset(self.start as usize),
            accepting: accepting.map(|state| 1 << offset(state)).sum(),
            rows: &self.classes.map(|class| rows[usize::from(class)]),
            shortcuts: self.shortcuts(unit, &offset, &filters),
        };
        written(|to| shift.write(to))
    }

    fn dense(&self, unit: Unit) -> Vec<u8> {
        let width = self.dense_width();
        let has_pairs = unit != Unit::Variant && self.pair_count() > 0;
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
        let offset = |state| state * width;
        let filters = self.encoded_filters(unit, &offset);
        let dense = Dense {
            width,
            start: self.start as usize * width,
            classes: &self.classes,
            accepting: &accepting,
            columns: &cells(&self.columns.concat(), width, width),
            pairs: &cells(&pairs, width, width),
            shortcuts: self.shortcuts(unit, &offset, &filters),
        };
        written(|to| dense.write(to))
    }

    /// `number` gives the form's own number for a state.
    fn shortcuts<'a>(
        &self,
        unit: Unit,
        number: &dyn Fn(usize) -> usize,
        filters: &'a [u8],
    ) -> Shortcuts<'a> {
        Shortcuts {
            is_utf8: unit == Unit::Char,
            certain: self.certain_state(unit).map(number),
            filters: filters.as_chunks().0,
        }
    }

    fn encoded_filters(&self, unit: Unit, number: &dyn Fn(usize) -> usize) -> Vec<u8> {
        if unit == Unit::Variant {
            return Vec::new();
        }
        written(|to| {
            for filter in self.filters(unit) {
                let state = number(filter.state);
                Filter { state, ..filter }.write(to);
            }
        })
    }
}
