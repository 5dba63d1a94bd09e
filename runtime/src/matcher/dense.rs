//! A DFA of any size, as a column of next states for each class of bytes.
//!
//! A state is the offset of its cell in a column, and finding the column does not depend on the state.
//! That leaves a single load between one state and the next.
//!
//! ```text
//! "ab", in cells of 2 bytes      dead=0  start=2  a=4  ab=6
//!     any other byte            [  0       0       0     0  ]
//!     'a'                       [  0       4       0     0  ]
//!     'b'                       [  0       0       6     0  ]
//! ```

use super::shortcuts::{BLOCK, HEAD, Shortcuts, TRIAL, read_blocks};
use crate::encoding::{Reader, Writer, number_at};

#[derive(Clone, Copy)]
pub struct Dense<'a> {
    /// The bytes in a cell.
    pub width: usize,
    pub start: usize,
    pub classes: &'a [u8; 256],
    /// For each state in turn, non-zero if it accepts.
    pub accepting: &'a [u8],
    pub columns: &'a [u8],
    /// A column for each pair of classes, which halves the loads to wait for. Empty if too large.
    pub pairs: &'a [u8],
    pub shortcuts: Shortcuts<'a>,
}

impl<'a> Dense<'a> {
    pub const DEAD: usize = 0;

    pub const fn read(bytes: &'a [u8]) -> Self {
        let mut from = Reader(bytes);
        Self {
            width: from.number(),
            start: from.number(),
            classes: from.array(),
            accepting: from.section(),
            columns: from.section(),
            pairs: from.section(),
            shortcuts: Shortcuts::read(&mut from),
        }
    }

    pub fn write(&self, to: &mut Writer) {
        to.number(self.width);
        to.number(self.start);
        to.array(self.classes);
        to.section(self.accepting);
        to.section(self.columns);
        to.section(self.pairs);
        self.shortcuts.write(to);
    }

    #[inline(always)]
    const fn column_len(&self) -> usize {
        self.accepting.len() * self.width
    }

    #[inline(always)]
    const fn cell(&self, columns: &[u8], column: usize, state: usize) -> usize {
        let from_column = columns.split_at(column * self.column_len()).1;
        number_at(from_column.split_at(self.column_len()).0, state, self.width)
    }

    #[inline(always)]
    pub const fn step(&self, state: usize, byte: u8) -> usize {
        self.cell(self.columns, self.classes[byte as usize] as usize, state)
    }

    #[inline(always)]
    pub const fn step_twice(&self, state: usize, first: u8, second: u8) -> usize {
        if self.pairs.is_empty() {
            return self.step(self.step(state, first), second);
        }
        let class_count = self.columns.len() / self.column_len();
        let pair = self.classes[first as usize] as usize * class_count
            + self.classes[second as usize] as usize;
        self.cell(self.pairs, pair, state)
    }

    #[inline(always)]
    const fn step_over<const N: usize>(&self, mut state: usize, bytes: &[u8; N]) -> usize {
        let mut at = 0;
        while at < N {
            state = self.step_twice(state, bytes[at], bytes[at + 1]);
            at += 2;
        }
        state
    }

    #[inline(always)]
    pub const fn is_match(&self, mut input: &[u8]) -> bool {
        let mut state = self.start;
        read_blocks!(self, state, input);
        while let Some((four, rest)) = input.split_first_chunk::<4>() {
            state = self.step_over(state, four);
            input = rest;
        }
        if let Some((two, rest)) = input.split_first_chunk::<2>() {
            state = self.step_over(state, two);
            input = rest;
        }
        if let [last] = input {
            state = self.step(state, *last);
        }
        self.accepts(&state)
    }

    #[inline(always)]
    pub const fn longest_prefix(&self, input: &[u8]) -> Option<usize> {
        crate::longest_prefix!(self, input, |at| (input[at], 1))
    }

    pub const fn start(&self) -> usize {
        self.start
    }

    /// Moves `state` on, and says whether it can still accept.
    #[inline(always)]
    pub const fn advance(&self, state: &mut usize, byte: u32) -> bool {
        *state = self.step(*state, byte as u8);
        *state != Self::DEAD
    }

    #[inline(always)]
    pub const fn accepts(&self, state: &usize) -> bool {
        self.accepting[*state / self.width] != 0
    }
}
