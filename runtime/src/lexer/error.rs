//! The error for input that no token matches.

use core::fmt;
use core::ops::Range;

/// A run of input that no token matches. Lexing goes on after it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LexError {
    range: Range<usize>,
    is_incomplete: bool,
}

impl LexError {
    #[inline]
    pub(super) fn new(range: Range<usize>, is_incomplete: bool) -> Self {
        Self {
            range,
            is_incomplete,
        }
    }

    /// The unmatched input: never empty, and on `char` boundaries in a `str`.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// Whether the input ended inside what could have been a token that begins in this range, such as
    /// a string with no closing quote. More input may then mend the error.
    pub fn is_incomplete(&self) -> bool {
        self.is_incomplete
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no token matches the input at {:?}", self.range)
    }
}

impl core::error::Error for LexError {}
