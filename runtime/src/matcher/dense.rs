//! A DFA of any size.

use super::{BLOCK, Columns};

const DEAD: usize = 0;

#[derive(Clone, Copy)]
pub struct Dense<const LEN: usize, const WIDTH: usize> {
    moves: Columns<LEN, WIDTH>,
    start: usize,
    /// Non-zero for each accepting state.
    accepting: &'static [u8],
}

impl<const LEN: usize, const WIDTH: usize> Dense<LEN, WIDTH> {
    pub const fn new(moves: Columns<LEN, WIDTH>, start: usize, accepting: &'static [u8]) -> Self {
        Self {
            moves,
            start,
            accepting,
        }
    }

    #[inline(always)]
    pub const fn is_match(&self, mut input: &[u8]) -> bool {
        let mut state = self.start;
        while let Some((block, rest)) = input.split_first_chunk::<BLOCK>() {
            let mut at = 0;
            while at < BLOCK {
                state = self.moves.step_twice(state, block[at], block[at + 1]);
                at += 2;
            }
            if state == DEAD {
                return false;
            }
            input = rest;
        }
        while let [a, b, c, d, rest @ ..] = input {
            state = self
                .moves
                .step_twice(self.moves.step_twice(state, *a, *b), *c, *d);
            input = rest;
        }
        if let [first, second, rest @ ..] = input {
            state = self.moves.step_twice(state, *first, *second);
            input = rest;
        }
        if let [last] = input {
            state = self.moves.step(state, *last);
        }
        self.accepts(&state)
    }

    #[inline]
    pub const fn longest_prefix(&self, input: &[u8]) -> Option<usize> {
        crate::longest_prefix!(self, input, |at| (input[at], 1))
    }

    pub const fn start(&self) -> usize {
        self.start
    }

    /// Moves `state` on, and says whether it can still accept.
    #[inline(always)]
    pub const fn advance(&self, state: &mut usize, symbol: u32) -> bool {
        *state = self.moves.step(*state, symbol as u8);
        *state != DEAD
    }

    #[inline(always)]
    pub const fn accepts(&self, state: &usize) -> bool {
        self.accepting[*state / WIDTH] != 0
    }
}
