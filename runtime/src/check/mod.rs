//! Why an input was rejected.
//!
//! `check` asks `is_match` first, so accepting costs nothing extra. Only after a rejection is the input
//! read again, a symbol at a time, to find where it went wrong.

mod expected;
mod position;
mod probe;

pub use expected::{Expected, Vocabulary};
pub use probe::{Memory, Probe};

use core::fmt;

/// Where an input went wrong, and what could have come there.
///
/// `Input` is `str`, `[u8]` or a slice of an enum. A rejection borrows nothing.
///
/// It prints as `at 2: expected Data, Seek or Close`.
pub struct Rejection<Input: ?Sized = str> {
    position: usize,
    expected: Expected<Input>,
}

impl<Input: ?Sized> Rejection<Input> {
    /// The index of the first symbol after which no word can be accepted, or the input's length if it
    /// only ended too soon. In a `str` it counts bytes, and is on a `char` boundary.
    pub const fn position(&self) -> usize {
        self.position
    }

    /// The symbols that could have come at [`position`](Self::position).
    pub const fn expected(&self) -> Expected<Input> {
        self.expected
    }

    /// Whether the input could have ended at [`position`](Self::position).
    pub const fn could_end(&self) -> bool {
        self.expected.could_end()
    }
}

/// The rejection of an input of length `len`, whose symbols are given with their positions.
#[cold]
pub fn reject<Input: ?Sized, P: Probe>(
    matcher: &P,
    vocabulary: Vocabulary<Input>,
    symbols: impl Iterator<Item = (usize, u32)>,
    len: usize,
) -> Rejection<Input> {
    let mut state = matcher.first();
    let mut position = len;
    for (at, symbol) in symbols {
        let Some(next) = matcher.next(&state, symbol, vocabulary.unit) else {
            position = at;
            break;
        };
        state = next;
    }
    let expected = Expected::__new(vocabulary, matcher.memory(&state), matcher.is_final(&state));
    Rejection { position, expected }
}

impl<Input: ?Sized> fmt::Display for Rejection<Input> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at {}: expected {}", self.position, self.expected)
    }
}

impl<Input: ?Sized> core::error::Error for Rejection<Input> {}

// Derives would ask the same of `Input`, which is never stored.
impl<Input: ?Sized> fmt::Debug for Rejection<Input> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rejection")
            .field("position", &self.position)
            .field("expected", &self.expected)
            .finish()
    }
}

impl<Input: ?Sized> Copy for Rejection<Input> {}

impl<Input: ?Sized> Clone for Rejection<Input> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Input: ?Sized> PartialEq for Rejection<Input> {
    fn eq(&self, other: &Self) -> bool {
        self.position == other.position && self.expected == other.expected
    }
}

impl<Input: ?Sized> Eq for Rejection<Input> {}

/// The position and the number of each `char`.
pub fn chars(text: &str) -> impl Iterator<Item = (usize, u32)> {
    text.char_indices().map(|(at, c)| (at, c.into()))
}

/// The position and the number of each byte or variant.
pub fn symbols<S>(input: &[S], number: fn(&S) -> u8) -> impl Iterator<Item = (usize, u32)> {
    input
        .iter()
        .map(move |symbol| number(symbol).into())
        .enumerate()
}
