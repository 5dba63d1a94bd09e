//! How tables travel from the macro to the program: as byte strings, which cost the compiler next to
//! nothing however long they are.
//!
//! Each form of table has a `write` that the macro calls and a `read` that a constant calls, side by
//! side, so its layout is defined in one place. Numbers are little-endian.

/// Takes a byte string apart, front to back.
pub(crate) struct Reader<'a>(pub &'a [u8]);

impl<'a> Reader<'a> {
    #[inline(always)]
    pub const fn array<const N: usize>(&mut self) -> &'a [u8; N] {
        let (array, rest) = self.0.split_first_chunk().expect("the table is whole");
        self.0 = rest;
        array
    }

    #[inline(always)]
    pub const fn byte(&mut self) -> u8 {
        self.array::<1>()[0]
    }

    #[inline(always)]
    pub const fn number(&mut self) -> usize {
        u32::from_le_bytes(*self.array()) as usize
    }

    /// Bytes that follow their length.
    pub const fn section(&mut self) -> &'a [u8] {
        let len = self.number();
        let (section, rest) = self.0.split_at(len);
        self.0 = rest;
        section
    }
}

/// Hands the parts of a byte string to whoever stores them.
pub struct Writer<'a>(pub &'a mut dyn FnMut(&[u8]));

impl Writer<'_> {
    pub(crate) fn array(&mut self, bytes: &[u8]) {
        self.0(bytes);
    }

    pub(crate) fn number(&mut self, number: usize) {
        self.0(&(number as u32).to_le_bytes());
    }

    pub(crate) fn section(&mut self, bytes: &[u8]) {
        self.number(bytes.len());
        self.0(bytes);
    }
}

/// The number of one, two or four bytes at `offset`.
#[inline(always)]
pub const fn number_at(bytes: &[u8], offset: usize, width: usize) -> usize {
    // One check that covers those below, which the compiler then drops.
    assert!(offset <= bytes.len() - width);
    match width {
        1 => bytes[offset] as usize,
        2 => u16::from_le_bytes([bytes[offset], bytes[offset + 1]]) as usize,
        _ => u32::from_le_bytes([
            bytes[offset],
            bytes[offset + 1],
            bytes[offset + 2],
            bytes[offset + 3],
        ]) as usize,
    }
}

/// The first symbol of an interval, and its class. A list of them ascends from symbol 0.
pub type Interval = [[u8; 4]; 2];

/// The class of the interval that holds `symbol`.
#[inline(always)]
pub(crate) const fn class_in(intervals: &[Interval], symbol: u32) -> usize {
    let (mut low, mut high) = (0, intervals.len());
    while high - low > 1 {
        let middle = low.midpoint(high);
        low = if u32::from_le_bytes(intervals[middle][0]) <= symbol {
            middle
        } else {
            low
        };
        high = if low == middle { high } else { middle };
    }
    u32::from_le_bytes(intervals[low][1]) as usize
}

/// The code point at `at` in valid UTF-8, and its length.
#[inline(always)]
pub(crate) const fn decode(text: &[u8], at: usize) -> (u32, usize) {
    let len = text[at].leading_ones() as usize;
    let mut code = (text[at] & (0x7F >> len)) as u32;
    let mut read = 1;
    while read < len {
        code = code << 6 | (text[at + read] & 0x3F) as u32;
        read += 1;
    }
    (code, read)
}

/// What a state does with the input that led to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Action {
    Reject,
    Skip,
    /// With the number of the tag.
    Token(u16),
    /// One of the others, by the symbol that comes next. With the number of its row in the lexer's `Contexts`.
    Depends(u16),
}

impl Action {
    /// The number of a tag or of a row is below this.
    pub const NUMBERS: u16 = 0x7FFE;
    const FIRST_ROW: u16 = Self::NUMBERS + 2;

    #[inline(always)]
    pub const fn of(code: [u8; 2]) -> Self {
        match u16::from_le_bytes(code) {
            0 => Self::Reject,
            1 => Self::Skip,
            code @ ..Self::FIRST_ROW => Self::Token(code - 2),
            code => Self::Depends(code - Self::FIRST_ROW),
        }
    }

    #[inline(always)]
    pub const fn code(self) -> [u8; 2] {
        u16::to_le_bytes(match self {
            Self::Reject => 0,
            Self::Skip => 1,
            Self::Token(number) => number + 2,
            Self::Depends(row) => row + Self::FIRST_ROW,
        })
    }
}
