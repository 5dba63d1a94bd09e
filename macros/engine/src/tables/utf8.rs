//! Turns a DFA over `char`s into one over the bytes of their UTF-8.
//!
//! The states inside a character are shared wherever their moves are equal. They are acyclic, and
//! unlike the others read continuation bytes, so a minimal DFA stays minimal.

use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use super::ByteRow;
use crate::Symbols;
use crate::automata::{Classes, Dfa};
use crate::collections::sort_by_key;
use crate::intern::Interner;

/// Row 0 is dead, row n + 1 is the DFA's state n, and the inner states come last. Without `utf8`,
/// symbols are bytes already. `None` if there are more than `max_states` live states.
pub(super) fn byte_rows(
    dfa: &Dfa,
    classes: &Classes,
    utf8: bool,
    max_states: usize,
) -> Option<Vec<ByteRow>> {
    let direct = Symbols::range(0, if utf8 { 0x7F } else { 0xFF });
    let parts: Vec<_> = classes
        .sets
        .iter()
        .map(|set| (set.intersection(&direct), set.minus(&direct)))
        .collect();
    let mut builder = Builder {
        rows: vec![Vec::new(); dfa.states() + 1],
        inner: Interner::default(),
    };
    let (mut seen, mut leads) = (Interner::default(), Vec::new());
    for (state, row) in dfa.rows.iter().enumerate() {
        let (mut moves, mut wide) = (ByteRow::new(), Vec::new());
        for &(class, to) in &**row {
            let (narrow, rest) = &parts[class as usize];
            moves.extend(
                narrow
                    .ranges()
                    .map(|(first, last)| (first as u8, last as u8, to + 1)),
            );
            if !rest.is_empty() {
                wide.extend_from_slice(&[class, to + 1]);
            }
        }
        // States that differ only on ASCII, as those of keywords do, share the costly part.
        let (number, new) = seen.intern(&wide);
        if new {
            let mut ranges = Vec::new();
            for pair in wide.chunks(2) {
                ranges.extend(
                    parts[pair[0] as usize]
                        .1
                        .ranges()
                        .map(|range| (range, pair[1])),
                );
            }
            leads.push(builder.lead_bytes(ranges));
        }
        moves.extend_from_slice(&leads[number]);
        builder.rows[state + 1] = moves;
        if builder.rows.len() - 1 > max_states {
            return None;
        }
    }
    Some(builder.rows)
}

struct Builder {
    rows: Vec<ByteRow>,
    inner: Interner,
}

impl Builder {
    fn lead_bytes(&mut self, mut ranges: Vec<((u32, u32), u32)>) -> ByteRow {
        sort_by_key(&mut ranges, |&((first, _), _)| first.into());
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
        let (number, new) = self.inner.intern(&key);
        if new {
            self.rows.push(row);
        }
        (self.rows.len() - self.inner.len() + number) as u32
    }
}
