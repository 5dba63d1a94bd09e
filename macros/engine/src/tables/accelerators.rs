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
        let is_negated = exits.len() <= Accelerator::RANGES && cost(&exits) < cost(&members);
        // Those that matter most come first: the bytes above 0x7F, a space, and then the widest.
        sort_by_key(&mut members, |&[first, len]| {
            (first != b' ' && len < 0x80, std::cmp::Reverse(len))
        });
        let chosen = if is_negated { exits } else { members };
        Some(Accelerator::new(&chosen, is_negated))
            .filter(|it| it.contains(b' ') || width(*it) >= MIN_BYTES)
    }
}

/// About how many vector instructions it takes to test for a set.
pub(super) fn instructions(set: Accelerator) -> usize {
    cost(&set.ranges) + usize::from(set.is_negated)
}

/// A single byte takes a comparison, and a range two more instructions. Each result is joined to the others.
fn cost(ranges: &[[u8; 2]]) -> usize {
    let cost = |&[_, len]: &[u8; 2]| match len {
        0 => 0,
        1 => 2,
        _ => 4,
    };
    ranges.iter().map(cost).sum()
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
pub(super) fn ranges(flags: &[bool; 256], wanted: bool) -> Vec<[u8; 2]> {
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

/// The few ranges that hold the bytes of `flags`, and as little of ordinary text beside them as they can.
pub(super) fn covering(flags: &[bool; 256]) -> Accelerator {
    let mut gaps = ranges(flags, false);
    sort_by_key(&mut gaps, |&gap| std::cmp::Reverse(weight(gap)));
    let outside = Accelerator::new(&gaps, true);
    let flags = std::array::from_fn(|byte| outside.contains(byte as u8));
    let inside = Accelerator::new(&ranges(&flags, true), false);
    std::cmp::min_by_key(inside, outside, |&set| instructions(set))
}

/// How often the bytes of a range occur in a sample of ordinary text.
pub(super) fn weight([first, len]: [u8; 2]) -> u64 {
    (0..len).map(|at| frequency(first.wrapping_add(at))).sum()
}

/// A rough guess at how often a byte occurs in English prose mixed with source code. A wrong guess only
/// costs time.
fn frequency(byte: u8) -> u64 {
    const LETTERS: [u64; 26] = [
        56, 12, 28, 28, 92, 18, 14, 26, 54, 1, 5, 32, 20, 52, 54, 19, 1, 50, 52, 68, 22, 8, 11, 4,
        12, 1,
    ];
    match byte {
        b' ' => 180,
        b'\n' => 24,
        b'a'..=b'z' => LETTERS[usize::from(byte - b'a')],
        b'A'..=b'Z' => 1 + LETTERS[usize::from(byte - b'A')] / 14,
        b',' | b'.' | b'/' | b'_' | b'(' | b')' | b':' => 10,
        b'0'..=b'9' | b'"' | b'-' | b'=' | b';' => 4,
        b'!'..=b'~' | b'\t' => 2,
        _ => 0,
    }
}
