//! Skips text that cannot change the answer.
//!
//! While it searches for the text "error", a DFA is mostly in its start state. Suppose that the text ahead does
//! not have an `e` first and an `r` fifth. Then the DFA ends in the same state whether or not it reads the
//! first symbol, so that symbol may be dropped. A filter makes such tests at sixteen positions at once, and
//! finds the first *candidate*: a position that passes them all.
//!
//! ```text
//! byte 0 is `e`, byte 4 is `r`      the quick eager fox
//!                                             ^ the first candidate, where the DFA takes over
//! ```
//!
//! A loop such as `[^"]*` is the simplest case. Its one test asks whether byte 0 is a quote.

use crate::accelerator::{Accelerator, LANES, bits};
use crate::encoding::{Reader, Writer};

/// How many positions are tested at once while there is no candidate.
const STRIDE: usize = 8 * LANES;
/// A filter is used only where the next candidate is at least this far away.
const CLEAR: usize = 2 * LANES;

/// Whether the byte at some distance from a position is in a set.
#[derive(Clone, Copy, Debug)]
pub struct Test {
    /// It is below [`Filter::REACH`].
    pub offset: usize,
    pub set: Accelerator,
}

/// Finds the candidates for one state of a DFA.
#[derive(Clone, Copy, Debug)]
pub struct Filter {
    pub state: usize,
    /// Whether a position is also a candidate if any byte from there to the last test is not ASCII. A
    /// character of several bytes would shift the bytes after it away from their tests.
    pub needs_ascii: bool,
    /// How many of the tests count.
    pub len: usize,
    pub tests: [Test; Self::TESTS],
}

impl Filter {
    pub const TESTS: usize = 3;
    pub const REACH: usize = LANES;
    pub const ENCODED_LEN: usize = 6 + Self::TESTS * (1 + Accelerator::ENCODED_LEN);

    #[inline(always)]
    pub const fn read(bytes: &[u8; Self::ENCODED_LEN]) -> Self {
        let from = &mut Reader(bytes);
        Self {
            state: from.number(),
            needs_ascii: from.byte() != 0,
            len: from.byte() as usize,
            tests: [Test::read(from), Test::read(from), Test::read(from)],
        }
    }

    pub fn write(&self, to: &mut Writer) {
        to.number(self.state);
        to.array(&[self.needs_ascii.into(), self.len as u8]);
        for test in self.tests {
            to.array(&[test.offset as u8]);
            to.array(&test.set.encoded());
        }
    }

    /// The greatest offset of a test.
    #[inline(always)]
    pub const fn reach(&self) -> usize {
        let [a, b, c] = &self.tests;
        max(a.offset, max(b.offset, c.offset))
    }

    /// How many bytes of `input` can be dropped in `state`. It is 0 if a candidate is near.
    #[inline(always)]
    pub(super) const fn skip(&self, state: usize, input: &[u8]) -> usize {
        let reach = self.reach();
        if input.len() < CLEAR + reach {
            return 0;
        }
        // `candidates` looks for other bytes than ASCII only at the last offset.
        let is_shifted = self.needs_ascii && reach > 0 && any(&beyond_ascii(input));
        // Each of these alone is hard to predict in text with many candidates. Together they are not.
        if (state != self.state) | is_shifted | any(&self.candidates::<CLEAR>(input)) {
            return 0;
        }
        let mut rest = input.split_at(CLEAR).1;
        while rest.len() >= STRIDE + reach && !any(&self.candidates::<STRIDE>(rest)) {
            rest = rest.split_at(STRIDE).1;
        }
        while rest.len() >= LANES + reach {
            let candidates = bits(self.candidates(rest));
            if candidates != 0 {
                return input.len() - rest.len() + candidates.trailing_zeros() as usize / 8;
            }
            rest = rest.split_at(LANES).1;
        }
        input.len() - rest.len()
    }

    /// 0xFF for each of the first `N` positions that is a candidate.
    ///
    /// In generated code the filter is a constant, so no branch here is left to stop the vectoriser.
    #[inline(always)]
    const fn candidates<const N: usize>(&self, input: &[u8]) -> [u8; N] {
        let [a, b, c] = &self.tests;
        let (at_a, at_b) = (chunk::<N>(input, a.offset), chunk::<N>(input, b.offset));
        let (at_c, last) = (chunk::<N>(input, c.offset), chunk::<N>(input, self.reach()));
        let mut candidates = [0; N];
        let mut lane = 0;
        while lane < N {
            let passes = a.set.contains(at_a[lane])
                & (self.len < 2 || b.set.contains(at_b[lane]))
                & (self.len < 3 || c.set.contains(at_c[lane]));
            let is_candidate = passes | (self.needs_ascii & (last[lane] >= 0x80));
            candidates[lane] = if is_candidate { 0xFF } else { 0 };
            lane += 1;
        }
        candidates
    }
}

impl Test {
    #[inline(always)]
    const fn read(from: &mut Reader) -> Self {
        Self {
            offset: from.byte() as usize % Filter::REACH,
            set: Accelerator::read(from.array()),
        }
    }
}

#[inline(always)]
const fn any<const N: usize>(flags: &[u8; N]) -> bool {
    let mut any = 0;
    let mut lane = 0;
    while lane < N {
        any |= flags[lane];
        lane += 1;
    }
    any != 0
}

/// A flag for each of the first sixteen bytes that is not ASCII.
#[inline(always)]
const fn beyond_ascii(input: &[u8]) -> [u8; LANES] {
    let mut flags = *chunk(input, 0);
    let mut lane = 0;
    while lane < LANES {
        flags[lane] = if flags[lane] >= 0x80 { 0xFF } else { 0 };
        lane += 1;
    }
    flags
}

#[inline(always)]
const fn chunk<const N: usize>(input: &[u8], offset: usize) -> &[u8; N] {
    let chunk = input.split_at(offset).1.first_chunk();
    chunk.expect("the caller has checked the length")
}

#[inline(always)]
const fn max(left: usize, right: usize) -> usize {
    if left > right { left } else { right }
}
