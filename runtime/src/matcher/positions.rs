//! A bit-parallel simulation of an NFA, for automata whose DFA is too large.
//!
//! Each edge that reads a symbol is a position, as in Glushkov's construction, and the state is the set of
//! positions that could read the next one. Most positions are followed only by the next in line, and those all
//! move in one shift. A step is one pass over the bit set. A position that does not just shift also has a list
//! of followers to add.
//!
//! ```text
//! [ab]* a [ab] [ab]      positions 0 1 2 3;  first = {0, 1}, last = {3}, chained = {1, 2}
//! {0,1,2} reads 'b':     0 and 2 read it;    2 shifts to 3, and 0 jumps to {0, 1}
//! ```

use crate::encoding::{Interval, Reader, Writer, class_in, decode};

/// A set of positions, 64 to a word.
pub type Bits = [[u8; 8]];

#[derive(Clone, Copy)]
pub struct Positions<'a> {
    /// Whether symbols are the `char`s of UTF-8 input, rather than its bytes.
    pub is_utf8: bool,
    pub accepts_empty: bool,
    pub first: &'a Bits,
    /// The positions after which the word is accepted.
    pub last: &'a Bits,
    /// The positions that only the next one follows.
    pub chained: &'a Bits,
    /// For each class in turn, the positions that read it.
    pub readers: &'a Bits,
    /// The class of each symbol.
    pub intervals: &'a [Interval],
    /// For each position, where its followers start and end in `jumps`.
    pub spans: &'a [[[u8; 4]; 2]],
    /// Followers, as the index of a word and its bits.
    pub jumps: &'a [[[u8; 8]; 2]],
}

impl<'a> Positions<'a> {
    pub const fn read(bytes: &'a [u8]) -> Self {
        let mut from = Reader(bytes);
        Self {
            is_utf8: from.number() != 0,
            accepts_empty: from.number() != 0,
            first: from.section().as_chunks().0,
            last: from.section().as_chunks().0,
            chained: from.section().as_chunks().0,
            readers: from.section().as_chunks().0,
            intervals: from.section().as_chunks().0.as_chunks().0,
            spans: from.section().as_chunks().0.as_chunks().0,
            jumps: from.section().as_chunks().0.as_chunks().0,
        }
    }

    pub fn write(&self, to: &mut Writer) {
        to.number(self.is_utf8.into());
        to.number(self.accepts_empty.into());
        for bits in [self.first, self.last, self.chained, self.readers] {
            to.section(bits.as_flattened());
        }
        to.section(self.intervals.as_flattened().as_flattened());
        to.section(self.spans.as_flattened().as_flattened());
        to.section(self.jumps.as_flattened().as_flattened());
    }

    #[inline(always)]
    pub const fn class(&self, symbol: u32) -> usize {
        class_in(self.intervals, symbol)
    }

    /// The positions that read `class`.
    #[inline(always)]
    pub const fn readers_of(&self, class: usize) -> &'a Bits {
        crate::run(self.readers, class * self.first.len(), self.first.len())
    }

    /// The followers of a position that is not chained.
    #[inline(always)]
    pub const fn jumps_of(&self, position: usize) -> &'a [[[u8; 8]; 2]] {
        let [start, end] = self.spans[position];
        let start = u32::from_le_bytes(start) as usize;
        crate::run(self.jumps, start, u32::from_le_bytes(end) as usize - start)
    }
}

/// Runs [`Positions`] whose sets have `WORDS` words, with no allocation.
#[derive(Clone, Copy)]
pub struct Simulation<const WORDS: usize>(pub Positions<'static>);

#[derive(Clone)]
pub struct State<const WORDS: usize> {
    next: [u64; WORDS],
    accepts: bool,
}

impl<const WORDS: usize> Simulation<WORDS> {
    pub const fn read(bytes: &'static [u8]) -> Self {
        Self(Positions::read(bytes))
    }

    #[inline(always)]
    pub const fn is_match(&self, input: &[u8]) -> bool {
        matches!(self.longest_prefix(input), Some(len) if len == input.len())
    }

    #[inline(always)]
    pub const fn longest_prefix(&self, input: &[u8]) -> Option<usize> {
        crate::longest_prefix!(self, input, |at| if self.0.is_utf8 {
            decode(input, at)
        } else {
            (input[at] as u32, 1)
        })
    }

    #[inline(always)]
    pub const fn start(&self) -> State<WORDS> {
        let mut next = [0; WORDS];
        let mut word = 0;
        while word < WORDS {
            next[word] = u64::from_le_bytes(self.0.first[word]);
            word += 1;
        }
        State {
            next,
            accepts: self.0.accepts_empty,
        }
    }

    /// Moves `state` on, and says whether any position read the symbol.
    #[inline(always)]
    pub const fn advance(&self, state: &mut State<WORDS>, symbol: u32) -> bool {
        let tables = &self.0;
        let readers = tables.readers_of(tables.class(symbol));
        let mut next = [0; WORDS];
        let mut carry = 0;
        let mut any = 0;
        let mut accepted = 0;
        let mut word = 0;
        while word < WORDS {
            let read = state.next[word] & u64::from_le_bytes(readers[word]);
            let chained = read & u64::from_le_bytes(tables.chained[word]);
            next[word] |= chained << 1 | carry;
            carry = chained >> 63;
            any |= read;
            accepted |= read & u64::from_le_bytes(tables.last[word]);
            let mut jumping = read ^ chained;
            while jumping != 0 {
                let mut jumps = tables.jumps_of(word * 64 + jumping.trailing_zeros() as usize);
                while let [[target, bits], rest @ ..] = jumps {
                    next[u64::from_le_bytes(*target) as usize] |= u64::from_le_bytes(*bits);
                    jumps = rest;
                }
                jumping &= jumping - 1;
            }
            word += 1;
        }
        *state = State {
            next,
            accepts: accepted != 0,
        };
        any != 0
    }

    #[inline(always)]
    pub const fn accepts(&self, state: &State<WORDS>) -> bool {
        state.accepts
    }

    pub(crate) fn can_read(&self, state: &State<WORDS>, class: usize) -> bool {
        let mut words = self.0.readers_of(class).iter().zip(state.next);
        words.any(|(&readers, next)| u64::from_le_bytes(readers) & next != 0)
    }
}
