//! The iterator that `tokens` returns.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::error::LexError;
use super::fallback::{Fallback, Found, Text};
use super::traits::{BorrowingLexer, Input, Scanner};
use crate::encoding::Action;

/// The tokens of an input, with their ranges in it: what `tokens` returns for the lexer `L`.
///
/// It looks no further ahead than the item that it yields. So between two items, a parser may take
/// some of the input itself, or hand the rest to another lexer.
pub struct Tokens<'a, L: BorrowingLexer> {
    input: &'a L::Input,
    /// The start of the last item.
    start: usize,
    /// The end of the last item, and the start of the remainder.
    end: usize,
    is_partial: bool,
    fallback: <L::__Scanner as Scanner>::Fallback,
}

impl<'a, L: BorrowingLexer> Tokens<'a, L> {
    /// The same as `L::tokens(input)`, for generic code.
    #[inline]
    pub fn new(input: &'a L::Input) -> Self {
        Self {
            input,
            start: 0,
            end: 0,
            is_partial: false,
            fallback: Default::default(),
        }
    }

    /// Treats the input as the first part of a longer one.
    ///
    /// The iterator then ends before the first token or error that more input could change. At that point
    /// the [`remainder`](Self::remainder) is what to put in front of the next part, and the
    /// [`span`](Self::span) is the empty range where it begins.
    #[inline]
    #[must_use]
    pub fn partial(self) -> Self {
        Self {
            is_partial: true,
            ..self
        }
    }

    /// The range of the last token or error, with what [`bump`](Self::bump) has added to it.
    ///
    /// Before the first item, it is `0..0`.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The input at [`span`](Self::span).
    #[inline]
    pub fn slice(&self) -> &'a L::Input {
        &self.input[self.span()]
    }

    /// The input after the last item that was yielded, and after any [`bump`](Self::bump) since.
    #[inline]
    pub fn remainder(&self) -> &'a L::Input {
        &self.input[self.end..]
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
        self.end += len;
    }

    /// Goes on from here with the lexer `M`. Ranges stay relative to the whole input.
    #[inline]
    pub fn morph<M: BorrowingLexer<Input = L::Input>>(self) -> Tokens<'a, M> {
        Tokens {
            input: self.input,
            start: self.start,
            end: self.end,
            is_partial: self.is_partial,
            fallback: Default::default(),
        }
    }

    /// What begins at `start`, if the first scan could not tell.
    #[inline(always)]
    fn find(&mut self, start: usize) -> Found {
        let text = Text {
            table: L::__Scanner::table(),
            input: self.input.symbols(),
            byte: L::__Scanner::byte,
            is_partial: self.is_partial,
        };
        if start == text.input.len() {
            return Found::End;
        }
        // A copy, so that no pointer to `self` escapes and its fields can stay in registers.
        let mut fallback = self.fallback;
        let found = fallback.find(&text, start);
        self.fallback = fallback;
        found
    }
}

impl<'a, L: BorrowingLexer> Iterator for Tokens<'a, L> {
    type Item = Result<(L::Token<'a>, Range<usize>), LexError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let symbols = self.input.symbols();
        let contexts = &L::__Scanner::table().contexts;
        let mut start = self.end;
        loop {
            let (mut end, mut action) = (start, Action::Reject);
            if self.fallback.is_empty() {
                (end, action) = L::__Scanner::scan(symbols, start, self.is_partial);
                action = contexts.decide_at(action, symbols, end, L::__Scanner::byte);
            }
            if action == Action::Reject {
                (end, action) = match self.find(start) {
                    Found::Match(end, action) => (end, action),
                    Found::Error(end, is_incomplete) => {
                        (self.start, self.end) = (start, end);
                        return Some(Err(LexError::new(start..end, is_incomplete)));
                    }
                    Found::End if self.is_partial => {
                        // What was skipped on the way here need not be kept.
                        (self.start, self.end) = (start, start);
                        return None;
                    }
                    Found::End => return None,
                };
            }
            if let Action::Token(number) = action {
                (self.start, self.end) = (start, end);
                let token = L::__token(number, self.input, start..end);
                return Some(Ok((token, start..end)));
            }
            start = end;
        }
    }
}

impl<L: BorrowingLexer> FusedIterator for Tokens<'_, L> {}

// Derives would ask the same of `L`, which is never stored.
impl<L: BorrowingLexer> Clone for Tokens<'_, L> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<L: BorrowingLexer> fmt::Debug for Tokens<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens")
            .field("at", &self.end)
            .finish_non_exhaustive()
    }
}
