//! A DFA of any size, which reads two bytes a step where the table for that is small.

use super::{BLOCK, Columns, number};

const DEAD: usize = 0;

#[derive(Clone, Copy)]
pub struct Dense<const STATES: usize, const WIDTH: usize> {
    moves: Columns<STATES, WIDTH>,
    /// A column for each pair of classes, or none.
    pairs: &'static [[[u8; WIDTH]; STATES]],
    start: usize,
    /// Non-zero for each accepting state.
    accepting: &'static [u8; STATES],
}

impl<const STATES: usize, const WIDTH: usize> Dense<STATES, WIDTH> {
    pub const fn new(
        moves: Columns<STATES, WIDTH>,
        pairs: &'static [u8],
        start: usize,
        accepting: &'static [u8; STATES],
    ) -> Self {
        Self { moves, pairs: pairs.as_chunks().0.as_chunks().0, start, accepting }
    }

    #[inline(always)]
    const fn step_twice(&self, state: usize, first: u8, second: u8) -> usize {
        if self.pairs.is_empty() {
            return self.moves.step(self.moves.step(state, first), second);
        }
        number(
            &self.pairs[self.moves.class(first) * self.moves.columns.len() + self.moves.class(second)][state],
        )
    }

    #[inline]
    pub const fn is_match(&self, mut input: &[u8]) -> bool {
        let mut state = self.start;
        while let Some((block, rest)) = input.split_first_chunk::<BLOCK>() {
            let mut at = 0;
            while at < BLOCK {
                state = self.step_twice(state, block[at], block[at + 1]);
                at += 2;
            }
            if state == DEAD {
                return false;
            }
            input = rest;
        }
        while let [first, second, rest @ ..] = input {
            state = self.step_twice(state, *first, *second);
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
        self.accepting[*state] != 0
    }
}
