//! An *accelerator* skips a run of bytes on which a DFA stays in one state, sixteen at a time.
//!
//! Real text is mostly such runs: indentation, strings, comments, names. A step through a table waits
//! for the step before it. A test against a few ranges waits for nothing, and the compiler turns it
//! into vector instructions.
//!
//! Over `char`, an accelerator has either every byte above 0x7F or none, so it stops between characters.

/// The width of a vector in SSE2 and NEON, which every x86-64 and AArch64 target has.
pub(crate) const LANES: usize = 16;

/// A set of bytes: those in some ranges, or those in none of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Accelerator {
    /// Each is a first byte and a length, and wraps round from 0xFF to 0. Empty ranges come last.
    pub ranges: [[u8; 2]; Self::RANGES],
    pub is_negated: bool,
}

impl Accelerator {
    /// Enough for `[-$0-9A-Z_a-z]`.
    pub const RANGES: usize = 6;
    pub const ENCODED_LEN: usize = 2 * Self::RANGES + 1;

    /// Any ranges past the first [`Self::RANGES`] are left out.
    pub fn new(ranges: &[[u8; 2]], is_negated: bool) -> Self {
        Self {
            ranges: core::array::from_fn(|index| ranges.get(index).copied().unwrap_or_default()),
            is_negated,
        }
    }

    #[inline(always)]
    pub const fn read(bytes: &[u8; Self::ENCODED_LEN]) -> Self {
        let [ranges @ .., is_negated] = bytes;
        Self {
            ranges: *ranges
                .as_chunks()
                .0
                .first_chunk()
                .expect("the ranges are whole"),
            is_negated: *is_negated != 0,
        }
    }

    pub fn encoded(self) -> [u8; Self::ENCODED_LEN] {
        let mut bytes = [self.is_negated.into(); Self::ENCODED_LEN];
        bytes[..2 * Self::RANGES].copy_from_slice(self.ranges.as_flattened());
        bytes
    }

    /// No branch here depends on the byte, since that would stop the vectoriser.
    #[inline(always)]
    pub const fn contains(self, byte: u8) -> bool {
        let [a, b, c, d, e, f] = self.ranges;
        // Most sets have few ranges, and an unoptimised build would pay for the empty ones.
        let is_listed = within(a, byte)
            | within(b, byte)
            | (c[1] != 0 && within(c, byte) | within(d, byte))
            | (e[1] != 0 && within(e, byte) | within(f, byte));
        is_listed != self.is_negated
    }

    /// The position of the first byte from `at` on that is not in the set, or the end of `input`.
    #[inline(always)]
    pub fn skip(&self, input: &[u8], mut at: usize) -> usize {
        // Most gaps are a single space, and one predicted branch is quicker than any vector.
        let is_gap = self.contains(b' ') && !self.contains(b'a');
        if is_gap && at < input.len() && !self.contains(input[at]) {
            return at;
        }
        let mut rest = &input[at..];
        while let Some((chunk, after)) = rest.split_first_chunk() {
            let exits = bits(self.exits(chunk));
            if exits != 0 {
                return at + first(exits);
            }
            (at, rest) = (at + LANES, after);
        }
        self.skip_bytewise(input, at)
    }

    /// 0xFF for each byte that is not in the set, as a vector comparison gives it.
    #[inline(always)]
    pub(crate) const fn exits(self, chunk: &[u8; LANES]) -> [u8; LANES] {
        let mut exits = [0; LANES];
        let mut lane = 0;
        while lane < LANES {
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

/// Sixteen flags as one number, with the first in its lowest byte.
#[inline(always)]
pub(crate) const fn bits(flags: [u8; LANES]) -> u128 {
    // Flags that must be stored are made with vector instructions. Otherwise LLVM may make each on its own.
    u128::from_le_bytes(core::hint::black_box(flags))
}

/// The index of the first flag that is set in `bits`.
#[inline(always)]
pub(crate) fn first(bits: u128) -> usize {
    let (low, high) = (bits as u64, (bits >> u64::BITS) as u64);
    let in_high = u64::BITS + high.trailing_zeros();
    core::hint::select_unpredictable(low != 0, low.trailing_zeros(), in_high) as usize / 8
}
