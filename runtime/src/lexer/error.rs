use core::fmt;
use core::ops::Range;

/// A run of input that no token matches. Lexing goes on after it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LexError {
    range: Range<usize>,
}

impl LexError {
    #[inline]
    pub(super) fn new(range: Range<usize>) -> Self {
        Self { range }
    }

    /// The unmatched input: never empty, and on `char` boundaries in a `str`.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no token matches the input at {:?}", self.range)
    }
}

impl core::error::Error for LexError {}
