//! Passes over a run of bytes on which a DFA stays in one state, sixteen at a time.
//!
//! Real text is mostly such runs: indentation, strings, comments, names. A step through a table waits
//! for the step before it. A test against a few ranges waits for nothing, and the compiler turns it
//! into vector instructions.
//!
//! Over `char`, an accelerator has either every byte above 0x7F or none, so it stops between characters.

/// The width of a vector in SSE2 and NEON, which every x86-64 and AArch64 target has.
const LANES: usize = 16;
/// How many bytes a run that has proved long is tested in at once.
const STRIDE: usize = 4 * LANES;

/// A set of bytes: those in some ranges, or those in none of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Accelerator {
    /// Each is a first byte and a length, and wraps round from 0xFF to 0.
    pub ranges: [[u8; 2]; Self::RANGES],
    pub is_negated: bool,
}

impl Accelerator {
    /// Enough for `[0-9A-Z_a-z]`.
    pub const RANGES: usize = 4;
    pub const ENCODED_LEN: usize = 2 * Self::RANGES + 1;

    #[inline(always)]
    pub const fn read(&[a, b, c, d, e, f, g, h, is_negated]: &[u8; Self::ENCODED_LEN]) -> Self {
        Self {
            ranges: [[a, b], [c, d], [e, f], [g, h]],
            is_negated: is_negated != 0,
        }
    }

    pub const fn encoded(self) -> [u8; Self::ENCODED_LEN] {
        let [[a, b], [c, d], [e, f], [g, h]] = self.ranges;
        [a, b, c, d, e, f, g, h, self.is_negated as u8]
    }

    /// There is no `||` here: a branch would stop the vectoriser.
    #[inline(always)]
    pub const fn contains(self, byte: u8) -> bool {
        let [a, b, c, d] = self.ranges;
        (within(a, byte) | within(b, byte) | within(c, byte) | within(d, byte)) != self.is_negated
    }

    /// The position of the first byte from `at` on that is not in the set, or the end of `input`.
    #[inline(always)]
    pub const fn skip(&self, input: &[u8], mut at: usize) -> usize {
        // Most gaps are a single space, and one predicted branch is quicker than any vector.
        let is_gap = self.contains(b' ') && !self.contains(b'a');
        if is_gap && at < input.len() && !self.contains(input[at]) {
            return at;
        }
        while let Some((_, rest)) = input.split_at_checked(at)
            && let Some(chunk) = rest.first_chunk::<LANES>()
        {
            let exits = self.exits(chunk);
            if any(&exits) {
                return at + first(&exits);
            }
            at += LANES;
        }
        self.skip_bytewise(input, at)
    }

    /// The same, for a run that may well be thousands of bytes long.
    #[inline(always)]
    pub const fn skip_far(&self, input: &[u8]) -> usize {
        let mut rest = input;
        while let Some((chunk, after)) = rest.split_first_chunk::<STRIDE>()
            && self.contains_all(chunk)
        {
            rest = after;
        }
        self.skip(input, input.len() - rest.len())
    }

    #[inline(always)]
    pub const fn contains_all<const N: usize>(self, chunk: &[u8; N]) -> bool {
        !any(&self.exits(chunk))
    }

    /// 0xFF for each byte that is not in the set, as a vector comparison gives it.
    #[inline(always)]
    const fn exits<const N: usize>(self, chunk: &[u8; N]) -> [u8; N] {
        let mut exits = [0; N];
        let mut lane = 0;
        while lane < N {
            exits[lane] = if self.contains(chunk[lane]) { 0 } else { 0xFF };
            lane += 1;
        }
        exits
    }

    #[cold]
    #[inline(never)]
    const fn skip_bytewise(&self, input: &[u8], mut at: usize) -> usize {
        while at < input.len() && self.contains(input[at]) {
            at += 1;
        }
        at
    }
}

#[inline(always)]
const fn within([first, len]: [u8; 2], byte: u8) -> bool {
    byte.wrapping_sub(first) < len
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

/// The index of the first flag that is set.
#[inline(always)]
const fn first(flags: &[u8; LANES]) -> usize {
    // Two loads from the stack are quicker than the shuffles that LLVM would otherwise choose.
    let [low, high] = core::hint::black_box(flags).as_chunks::<8>().0 else {
        unreachable!()
    };
    let low = u64::from_le_bytes(*low).trailing_zeros();
    let high = u64::from_le_bytes(*high).trailing_zeros();
    (low + high * (low / u64::BITS)) as usize / 8
}
