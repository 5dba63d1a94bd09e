//! Finds the bytes on which a state loops, as the few ranges that the runtime can test at once.

use nfa2regex_common::collections::sort_by_key;
use nfa2regex_kernel::tables::Accelerator;

use super::table::Table;

/// A loop on fewer bytes is no run in practice, unless one of them is a space.
const MIN_BYTES: usize = 8;

impl Table {
    /// If the state has a loop that is worth accelerating: all of it, or else its widest ranges.
    pub(super) fn accelerator(&self, state: usize) -> Option<Accelerator> {
        let row = self.row(state);
        if !(1..self.boundary_states).contains(&state) || !row.contains(&(state as u32)) {
            return None;
        }
        let stays: [bool; 256] = std::array::from_fn(|byte| {
            row[usize::from(self.classes[byte])] as usize == state
                || byte >= 0x80 && self.loops_beyond_ascii[state]
        });
        let mut members = ranges(&stays, true);
        let exits = ranges(&stays, false);
        // A single byte takes one instruction to test, and a range two or three.
        let cost = |ranges: &[[u8; 2]]| {
            ranges
                .iter()
                .map(|&[_, len]| usize::from(len).min(2))
                .sum::<usize>()
        };
        let is_negated = exits.len() <= Accelerator::RANGES && cost(&exits) < cost(&members);
        // Those that matter most come first: the bytes above 0x7F, a space, and then the widest.
        sort_by_key(&mut members, |&[first, len]| {
            (first != b' ' && len < 0x80, std::cmp::Reverse(len))
        });
        let chosen = if is_negated { exits } else { members };
        let ranges = std::array::from_fn(|index| chosen.get(index).copied().unwrap_or_default());
        Some(Accelerator { ranges, is_negated })
            .filter(|it| it.contains(b' ') || width(*it) >= MIN_BYTES)
    }
}

/// How many bytes an accelerator passes over.
pub(super) fn width(accelerator: Accelerator) -> usize {
    let listed: usize = accelerator
        .ranges
        .iter()
        .map(|&[_, len]| usize::from(len))
        .sum();
    if accelerator.is_negated {
        256 - listed
    } else {
        listed
    }
}

/// The runs of bytes whose flag is `wanted`, as a first byte and a length. A run may wrap round.
fn ranges(flags: &[bool; 256], wanted: bool) -> Vec<[u8; 2]> {
    let is_wanted = |byte: u8| flags[usize::from(byte)] == wanted;
    if (0..=u8::MAX).all(is_wanted) {
        return vec![[0, 0x80], [0x80, 0x80]];
    }
    let firsts = (0..=u8::MAX).filter(|&byte| is_wanted(byte) && !is_wanted(byte.wrapping_sub(1)));
    let len = |first: u8| {
        (0..u8::MAX)
            .take_while(|&offset| is_wanted(first.wrapping_add(offset)))
            .count() as u8
    };
    firsts.map(|first| [first, len(first)]).collect()
}
