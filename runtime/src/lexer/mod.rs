//! Longest-match lexing.
//!
//! Nearly always, a token ends where the DFA has no move. So a first scan remembers nothing: it runs
//! generated code for the states nearest the start, and the `Sparse` table for any others, until it is
//! stuck. Only if that state does not accept is the token scanned again, by the `Fallback`.

mod error;
mod fallback;
pub mod table;

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Index, Range, RangeFrom};

pub use error::LexError;
pub use fallback::{Failures, Fallback, Found};

use crate::encoding::Action;

/// A struct made by `nfa!` with a token type in its header.
///
/// Only `nfa!` should implement this trait: it may gain items.
pub trait Lexer: Scan<Self::Input, Self::Token> {
    /// `str`, `[u8]` or a slice of the enum in the struct's header.
    type Input: ?Sized + Input;
    /// The type after `->`.
    type Token;

    #[doc(hidden)]
    type Fallback: Fallback;
}

/// The generated part of a [`Lexer`].
pub trait Scan<Input: ?Sized, Token> {
    /// Where the DFA is stuck on its way from `start`, and what its state does there.
    fn __scan(input: &Input, start: usize) -> (usize, Action);

    fn __find(fallback: &mut impl Fallback, input: &Input, start: usize) -> Found;

    fn __token(number: u16) -> Token;
}

/// A `str` or a slice.
pub trait Input: Index<RangeFrom<usize>, Output = Self> {
    fn length(&self) -> usize;
}

impl Input for str {
    #[inline]
    fn length(&self) -> usize {
        self.len()
    }
}

impl<S> Input for [S] {
    fn length(&self) -> usize {
        self.len()
    }
}

/// The tokens of an input, with their ranges in it: what `tokens` returns for the lexer `L`.
///
/// It looks no further ahead than the item that it yields. So between two items, a parser may take
/// some of the input itself, or hand the rest to another lexer.
pub struct Tokens<'a, L: Lexer> {
    input: &'a L::Input,
    /// The end of the last item.
    at: usize,
    fallback: L::Fallback,
}

impl<'a, L: Lexer> Tokens<'a, L> {
    /// The same as `L::tokens(input)`, for generic code.
    #[inline]
    pub fn new(input: &'a L::Input) -> Self {
        Self {
            input,
            at: 0,
            fallback: L::Fallback::default(),
        }
    }

    /// The input after the last item that was yielded, and after any [`bump`](Self::bump) since.
    #[inline]
    pub fn remainder(&self) -> &'a L::Input {
        &self.input[self.at..]
    }

    /// Passes over the first `len` of the [`remainder`](Self::remainder): bytes, for a `str`.
    ///
    /// # Panics
    ///
    /// If the remainder is shorter than that, or `len` is not on a `char` boundary.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, len: usize) {
        let _ = &self.remainder()[len..];
        self.at += len;
    }

    /// Goes on from here with the lexer `M`. Ranges stay relative to the whole input.
    #[inline]
    pub fn morph<M: Lexer<Input = L::Input>>(self) -> Tokens<'a, M> {
        Tokens {
            at: self.at,
            ..Tokens::new(self.input)
        }
    }
}

impl<L: Lexer> Iterator for Tokens<'_, L> {
    type Item = Result<(L::Token, Range<usize>), LexError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let mut start = self.at;
        loop {
            let (mut end, mut action) = if self.fallback.is_empty() {
                L::__scan(self.input, start)
            } else {
                (start, Action::Reject)
            };
            if action == Action::Reject {
                if start == self.input.length() {
                    return None;
                }
                // A copy, so that no pointer to `self` escapes and its fields can stay in registers.
                let mut fallback = self.fallback;
                let found = L::__find(&mut fallback, self.input, start);
                self.fallback = fallback;
                (end, action) = match found {
                    Found::Match(end, action) => (end, action),
                    Found::Error(end, is_incomplete) => {
                        self.at = end;
                        return Some(Err(LexError::new(start..end, is_incomplete)));
                    }
                };
            }
            if let Action::Token(number) = action {
                self.at = end;
                return Some(Ok((L::__token(number), start..end)));
            }
            start = end;
        }
    }
}

impl<L: Lexer> FusedIterator for Tokens<'_, L> {}

// Derives would ask the same of `L`, which is never stored.
impl<L: Lexer> Clone for Tokens<'_, L> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<L: Lexer> fmt::Debug for Tokens<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens")
            .field("at", &self.at)
            .finish_non_exhaustive()
    }
}
