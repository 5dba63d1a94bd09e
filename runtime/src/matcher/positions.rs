//! A bit-parallel simulation of an NFA, for automata whose DFA is too large.
//!
//! Each edge that reads a symbol is a position, and a run is the set of positions that could read the
//! next one. Most positions are followed only by the next in line, and those all move in one shift.

use super::number;

/// A set of positions.
type Bits<const WORDS: usize> = [[u8; 8]; WORDS];

#[derive(Clone, Copy)]
pub struct Positions<const WORDS: usize> {
    /// Whether symbols are the `char`s of UTF-8 input, rather than its bytes.
    utf8: bool,
    accepts_empty: bool,
    first: &'static Bits<WORDS>,
    /// The positions after which the word is accepted.
    last: &'static Bits<WORDS>,
    /// The positions that only the next one follows.
    chained: &'static Bits<WORDS>,
    /// For each class, the positions that read it.
    readers: &'static [Bits<WORDS>],
    /// The first symbol and the class of each interval, ascending from symbol 0.
    intervals: &'static [[[u8; 4]; 2]],
    /// For each position, where its followers start and end in `jumps`.
    spans: &'static [[[u8; 4]; 2]],
    /// Followers, as the index of a word and its bits.
    jumps: &'static [[[u8; 8]; 2]],
}

pub struct Run<const WORDS: usize> {
    next: [u64; WORDS],
    accepts: bool,
}

impl<const WORDS: usize> Positions<WORDS> {
    /// `sets` holds `first`, `last`, `chained` and then `readers`.
    pub const fn new(
        utf8: bool,
        accepts_empty: bool,
        [sets, intervals, spans, jumps]: [&'static [u8]; 4],
    ) -> Self {
        let [first, last, chained, readers @ ..] = sets.as_chunks().0.as_chunks().0 else {
            unreachable!()
        };
        let (intervals, spans) = (
            intervals.as_chunks().0.as_chunks().0,
            spans.as_chunks().0.as_chunks().0,
        );
        let jumps = jumps.as_chunks().0.as_chunks().0;
        Self {
            utf8,
            accepts_empty,
            first,
            last,
            chained,
            readers,
            intervals,
            spans,
            jumps,
        }
    }

    pub const fn is_match(&self, input: &[u8]) -> bool {
        matches!(self.longest_prefix(input), Some(len) if len == input.len())
    }

    pub const fn longest_prefix(&self, input: &[u8]) -> Option<usize> {
        crate::longest_prefix!(self, input, |at| if self.utf8 {
            decode(input, at)
        } else {
            (input[at] as u32, 1)
        })
    }

    pub const fn start(&self) -> Run<WORDS> {
        let (mut next, mut word) = ([0; WORDS], 0);
        while word < WORDS {
            next[word] = u64::from_le_bytes(self.first[word]);
            word += 1;
        }
        Run {
            next,
            accepts: self.accepts_empty,
        }
    }

    /// Moves `run` on, and says whether any position read the symbol.
    pub const fn advance(&self, run: &mut Run<WORDS>, symbol: u32) -> bool {
        let readers = &self.readers[self.class(symbol)];
        let (mut next, mut carry, mut any, mut accepted) = ([0; WORDS], 0, 0, 0);
        let mut word = 0;
        while word < WORDS {
            let read = run.next[word] & u64::from_le_bytes(readers[word]);
            let chained = read & u64::from_le_bytes(self.chained[word]);
            next[word] |= chained << 1 | carry;
            carry = chained >> 63;
            any |= read;
            accepted |= read & u64::from_le_bytes(self.last[word]);
            let mut jumping = read ^ chained;
            while jumping != 0 {
                let [start, end] = &self.spans[word * 64 + jumping.trailing_zeros() as usize];
                let mut jump = number(start);
                while jump < number(end) {
                    let [target, bits] = self.jumps[jump];
                    next[u64::from_le_bytes(target) as usize] |= u64::from_le_bytes(bits);
                    jump += 1;
                }
                jumping &= jumping - 1;
            }
            word += 1;
        }
        *run = Run {
            next,
            accepts: accepted != 0,
        };
        any != 0
    }

    pub const fn accepts(&self, run: &Run<WORDS>) -> bool {
        run.accepts
    }

    const fn class(&self, symbol: u32) -> usize {
        let (mut low, mut high) = (0, self.intervals.len());
        while high - low > 1 {
            let middle = low.midpoint(high);
            if u32::from_le_bytes(self.intervals[middle][0]) <= symbol {
                low = middle
            } else {
                high = middle
            }
        }
        number(&self.intervals[low][1])
    }
}

/// The code point at `at` in valid UTF-8, and its length.
const fn decode(text: &[u8], at: usize) -> (u32, usize) {
    let len = text[at].leading_ones() as usize;
    let (mut code, mut read) = ((text[at] & (0x7F >> len)) as u32, 1);
    while read < len {
        code = code << 6 | (text[at + read] & 0x3F) as u32;
        read += 1;
    }
    (code, read)
}
