//! A DFA of up to ten live states, as one 64-bit row for each byte.
//!
//! A state is the offset of its six-bit field, and the field holds the next state, so a step is one shift. The
//! dead state is 63. Every row has its top bit set, so an arithmetic shift by 63 gives all ones, whose low six
//! bits are 63 again.
//!
//! ```text
//! "ab"              bit 63   ...   ab=12   a=6   start=0
//!     the row of 'a'   1            63      63      6         row >> 0 ends in 6
//!     the row of 'b'   1            63      12      63        row >> 6 ends in 12
//! ```

use super::shortcuts::{BLOCK, HEAD, Shortcuts, TRIAL, read_blocks};
use crate::encoding::{Reader, Writer};

#[derive(Clone, Copy)]
pub struct Shift<'a> {
    pub start: usize,
    /// A bit at the offset of each accepting state.
    pub accepting: u64,
    pub rows: &'a [[u8; 8]; 256],
    pub shortcuts: Shortcuts<'a>,
}

impl<'a> Shift<'a> {
    pub const FIELD_BITS: usize = 6;
    pub const DEAD: usize = 63;
    /// The fields that fit a row below the dead state's bit.
    pub const MAX_STATES: usize = Self::DEAD / Self::FIELD_BITS;

    pub const fn read(bytes: &'a [u8]) -> Self {
        let mut from = Reader(bytes);
        Self {
            start: from.number(),
            accepting: u64::from_le_bytes(*from.array()),
            rows: from
                .section()
                .as_chunks()
                .0
                .first_chunk()
                .expect("a row for each byte"),
            shortcuts: Shortcuts::read(&mut from),
        }
    }

    pub fn write(&self, to: &mut Writer) {
        to.number(self.start);
        to.array(&self.accepting.to_le_bytes());
        to.section(self.rows.as_flattened());
        self.shortcuts.write(to);
    }

    #[inline(always)]
    pub const fn step(&self, state: usize, byte: u8) -> usize {
        self.step_over(state, &[byte])
    }

    /// A wrapping shift reads only the low six bits of a state, so the others are cleared just once.
    #[inline(always)]
    const fn step_over(&self, state: usize, mut bytes: &[u8]) -> usize {
        let mut state = state as u32;
        while let [byte, rest @ ..] = bytes {
            state = i64::from_le_bytes(self.rows[*byte as usize]).wrapping_shr(state) as u32;
            bytes = rest;
        }
        state as usize & Self::DEAD
    }

    #[inline(always)]
    pub const fn is_match(&self, mut input: &[u8]) -> bool {
        let mut state = self.start;
        read_blocks!(self, state, input);
        self.accepts(&self.step_over(state, input))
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
        self.accepting.wrapping_shr(*state as u32) & 1 == 1
    }
}
