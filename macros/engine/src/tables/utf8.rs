//! Turns a DFA over `char`s into one over the bytes of their UTF-8.
//!
//! The states inside a character are shared wherever their moves are equal. They form no cycle, and only they
//! read continuation bytes. So none equals an original state, and a minimal DFA stays minimal.

use nfa2regex_common::collections::{Map, sort};
use nfa2regex_common::intern::Interner;
use nfa2regex_kernel::automata::{ClassId, Classes, Dfa};
use nfa2regex_kernel::{Symbols, Unit};
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

/// A state's moves as (first byte, last byte, target).
pub(super) type ByteRow = Vec<(u8, u8, u32)>;

/// The moves of a state on symbols of several bytes, as (class, target).
type WideRow = Vec<(ClassId, u32)>;

pub(super) struct Builder<'a> {
    dfa: &'a Dfa,
    /// For each class, its symbols of one byte.
    narrow: Vec<Vec<(u8, u8)>>,
    /// For each class, the rest.
    wide: Vec<Symbols>,
    /// The classes that hold those, if together they hold every one.
    all_wide: Option<usize>,
}

impl<'a> Builder<'a> {
    pub fn new(dfa: &'a Dfa, classes: &Classes, unit: Unit) -> Self {
        let one_byte = Symbols::range(0, if unit == Unit::Char { 0x7F } else { 0xFF });
        let narrow = |set: &Symbols| {
            set.intersection(&one_byte)
                .ranges()
                .map(|(first, last)| (first as u8, last as u8))
                .collect()
        };
        let wide: Vec<_> = classes
            .sets
            .iter()
            .map(|set| set.minus(&one_byte))
            .collect();
        let is_all =
            Symbols::union_of(wide.iter().collect()) == Symbols::range(0x80, char::MAX.into());
        Self {
            dfa,
            narrow: classes.sets.iter().map(narrow).collect(),
            all_wide: is_all.then(|| wide.iter().filter(|set| !set.is_empty()).count()),
            wide,
        }
    }

    /// Row 0 is dead, row n + 1 is the DFA's state n, and the inner states come last. Past `max_states`
    /// live states, a number that would be enough instead.
    pub fn rows(&self, max_states: usize) -> Result<Vec<ByteRow>, usize> {
        let mut inner = Inner::after(self.dfa.states() + 1);
        let mut rows = vec![ByteRow::new()];
        // States that differ only on ASCII, as those of keywords do, share the costly part.
        let mut leads = Map::new();
        for (state, row) in self.dfa.rows.iter().enumerate() {
            let mut moves = ByteRow::new();
            for &(class, to) in &**row {
                for &(first, last) in &self.narrow[class.index()] {
                    moves.push((first, last, to.0 + 1));
                }
            }
            let lead = leads.get_or_insert(self.wide_row(state), |row| {
                inner.lead_bytes(&self.wide, row)
            });
            moves.extend_from_slice(lead);
            rows.push(moves);
            if self.dfa.states() + inner.rows.len() > max_states {
                return Err(self.most_states());
            }
        }
        rows.append(&mut inner.rows);
        Ok(rows)
    }

    fn wide_row(&self, state: usize) -> WideRow {
        let mut row = WideRow::new();
        for &(class, to) in &*self.dfa.rows[state] {
            if !self.wide[class.index()].is_empty() {
                row.push((class, to.0 + 1));
            }
        }
        row
    }

    /// The live states if none inside a character were shared. Rows that differ only in the numbers
    /// of their targets need equally many, so this is cheap.
    fn most_states(&self) -> usize {
        let mut rows: Vec<_> = (0..self.dfa.states())
            .map(|state| self.wide_row(state))
            .collect();
        sort(&mut rows);
        rows.dedup();
        let mut counts = Map::new();
        let inner_states = |mut row: WideRow| {
            let mut numbers = Interner::default();
            for (_, to) in &mut row {
                *to = numbers.intern(&[*to]).0 as u32;
            }
            *counts.get_or_insert(row, |row| {
                let mut inner = Inner::after(row.len());
                inner.lead_bytes(&self.wide, row);
                inner.rows.len()
            })
        };
        self.dfa.states() + rows.into_iter().map(inner_states).sum::<usize>()
    }

    /// For the dead state and then each of the DFA's, whether every symbol of several bytes leads back to it.
    pub fn loops_beyond_ascii(&self) -> Vec<bool> {
        let loops = |state: usize| {
            self.all_wide.is_some_and(|classes| {
                let row = self.wide_row(state);
                row.len() == classes && row.iter().all(|&(_, to)| to as usize == state + 1)
            })
        };
        [false]
            .into_iter()
            .chain((0..self.dfa.states()).map(loops))
            .collect()
    }
}

/// The states inside a character.
struct Inner {
    /// The number of the first.
    first: usize,
    rows: Vec<ByteRow>,
    numbers: Interner,
}

impl Inner {
    fn after(boundary_states: usize) -> Self {
        Self {
            first: boundary_states,
            rows: Vec::new(),
            numbers: Interner::default(),
        }
    }

    fn lead_bytes(&mut self, sets: &[Symbols], row: &WideRow) -> ByteRow {
        let of_class = |&(class, to): &(ClassId, u32)| {
            sets[class.index()].ranges().map(move |range| (range, to))
        };
        let mut ranges: Vec<_> = row.iter().flat_map(of_class).collect();
        sort(&mut ranges);
        let char = |code| char::from_u32(code).expect("sets hold no surrogates");
        let sequences = |((first, last), to)| {
            Utf8Sequences::new(char(first), char(last)).map(move |it| (it, to))
        };
        self.row(
            &ranges.into_iter().flat_map(sequences).collect::<Vec<_>>(),
            0,
        )
    }

    /// The moves at `depth` of ascending sequences that agree before it. Their ranges there are equal
    /// or disjoint, because a range of several bytes is followed by every continuation.
    fn row(&mut self, sequences: &[(Utf8Sequence, u32)], depth: usize) -> ByteRow {
        let mut row = ByteRow::new();
        for group in sequences
            .chunk_by(|(left, _), (right, _)| left.as_slice()[depth] == right.as_slice()[depth])
        {
            let (sequence, target) = group[0];
            let to = if sequence.len() == depth + 1 {
                target
            } else {
                self.state(group, depth + 1)
            };
            let range = sequence.as_slice()[depth];
            match row.last_mut() {
                Some((_, last, same)) if *same == to && *last + 1 == range.start => {
                    *last = range.end
                }
                _ => row.push((range.start, range.end, to)),
            }
        }
        row
    }

    fn state(&mut self, sequences: &[(Utf8Sequence, u32)], depth: usize) -> u32 {
        let row = self.row(sequences, depth);
        let key: Vec<u32> = row
            .iter()
            .flat_map(|&(first, last, to)| [first.into(), last.into(), to])
            .collect();
        let (number, is_new) = self.numbers.intern(&key);
        if is_new {
            self.rows.push(row);
        }
        (self.first + number) as u32
    }
}
