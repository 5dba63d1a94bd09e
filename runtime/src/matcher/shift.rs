//! A DFA of up to ten live states, as one 64-bit row for each byte.
//!
//! A state is the offset of its six-bit field, and the field holds the next state, so a step is one
//! shift. The dead state is 63: every row has its top bit set, which an arithmetic shift smears.

use super::BLOCK;

const DEAD: u32 = 63;

#[derive(Clone, Copy)]
pub struct Shift {
    rows: &'static [[u8; 8]; 256],
    start: u32,
    /// A bit at the offset of each accepting state.
    accepting: u64,
}

impl Shift {
    pub const fn new(rows: &'static [u8; 2048], start: u32, accepting: u64) -> Self {
        Self {
            rows: rows.as_chunks().0.first_chunk().expect("256 rows"),
            start,
            accepting,
        }
    }

    /// Only the low six bits of a state count, and a wrapping shift reads no more.
    #[inline(always)]
    const fn step(&self, state: u32, byte: u8) -> u32 {
        i64::from_le_bytes(self.rows[byte as usize]).wrapping_shr(state) as u32
    }

    #[inline(always)]
    const fn accepts(&self, state: u32) -> bool {
        self.accepting.wrapping_shr(state) & 1 == 1
    }

    #[inline(always)]
    pub const fn is_match(&self, mut input: &[u8]) -> bool {
        let mut state = self.start;
        while let Some((block, rest)) = input.split_first_chunk::<BLOCK>() {
            let mut at = 0;
            while at < BLOCK {
                state = self.step(state, block[at]);
                at += 1;
            }
            if state & DEAD == DEAD {
                return false;
            }
            input = rest;
        }
        while let [byte, rest @ ..] = input {
            state = self.step(state, *byte);
            input = rest;
        }
        self.accepts(state)
    }

    #[inline]
    pub const fn longest_prefix(&self, input: &[u8]) -> Option<usize> {
        let (mut state, mut at, mut longest) = (self.start, 0, None);
        loop {
            if self.accepts(state) {
                longest = Some(at);
            }
            if at == input.len() || state & DEAD == DEAD {
                return longest;
            }
            state = self.step(state, input[at]);
            at += 1;
        }
    }
}
