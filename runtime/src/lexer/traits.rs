//! What `nfa!` implements for a lexer.

use core::ops::{Index, Range, RangeFrom};

use super::fallback::Fallback;
use super::table::Sparse;
use crate::encoding::Action;

/// A struct made by `nfa!` with a token type in its header, if that type does not borrow from the input.
///
/// Only `nfa!` should implement this trait: it may gain items.
pub trait Lexer {
    /// `str`, `[u8]` or a slice of the enum in the struct's header.
    type Input: ?Sized + Input;
    /// The type after `->`.
    type Token;

    #[doc(hidden)]
    type __Scanner: for<'a> Scanner<Input = Self::Input, Token<'a> = Self::Token>;
}

/// Any struct made by `nfa!` with a token type in its header, even one such as `Token<'_>`.
///
/// Every [`Lexer`] has this trait too, so generic code that asks for it works with all lexers. Only `nfa!`
/// should implement it: it may gain items.
pub trait BorrowingLexer {
    /// `str`, `[u8]` or a slice of the enum in the struct's header.
    type Input: ?Sized + Input;
    /// The type after `->`, for an input that lives for `'a`.
    type Token<'a>;

    #[doc(hidden)]
    type __Scanner: Scanner<Input = Self::Input>;

    /// [`Scanner::token`]. rustc cannot check a bound that would make the two token types equal.
    #[doc(hidden)]
    fn __token<'a>(number: u16, input: &'a Self::Input, span: Range<usize>) -> Self::Token<'a>;
}

impl<L: Lexer> BorrowingLexer for L {
    type Input = L::Input;
    type Token<'a> = L::Token;
    type __Scanner = L::__Scanner;

    #[inline(always)]
    fn __token<'a>(number: u16, input: &'a L::Input, span: Range<usize>) -> Self::Token<'a> {
        L::__Scanner::token(number, input, span)
    }
}

/// The generated part of a lexer.
///
/// A private struct implements it. The user's own struct may be public while its token type is not, and
/// Rust would not let an impl for that struct name the type.
pub trait Scanner {
    type Input: ?Sized + Input;
    type Token<'a>;
    type Fallback: Fallback;

    fn table() -> &'static Sparse<'static>;

    /// What the table reads for a symbol.
    fn byte(symbol: &<Self::Input as Input>::Symbol) -> u8;

    /// Where the DFA is stuck on its way from `start`, and what its state does there.
    ///
    /// If the input `is_partial` and the DFA might have gone on at its end, the action is `Reject`.
    #[inline(always)]
    fn scan(
        input: &[<Self::Input as Input>::Symbol],
        start: usize,
        is_partial: bool,
    ) -> (usize, Action) {
        let (end, action) = Self::table().scan(input, start, Self::byte);
        let is_cut = is_partial && end == input.len();
        (end, if is_cut { Action::Reject } else { action })
    }

    /// The same from `state` at `at`, where the generated code leaves off.
    #[inline(always)]
    fn finish(state: usize, input: &[u8], at: usize, is_partial: bool) -> (usize, Action) {
        /// Apart from this, the generated code has the registers to itself. A code is returned in one of them,
        /// where an `Action` would make every result of that code go through memory.
        #[inline(never)]
        fn apart<S: Scanner + ?Sized>(state: usize, input: &[u8], at: usize) -> (usize, u16) {
            let (end, action) = S::table().finish(state, input, at);
            (end, u16::from_le_bytes(action.code()))
        }
        match apart::<Self>(state, input, at) {
            (end, _) if is_partial && end == input.len() => (end, Action::Reject),
            (end, code) => (end, Action::of(code.to_le_bytes())),
        }
    }

    /// The value of the tag with this number, for the text at `span`.
    fn token<'a>(number: u16, input: &'a Self::Input, span: Range<usize>) -> Self::Token<'a>;
}

/// A `str` or a slice.
pub trait Input:
    'static + Index<RangeFrom<usize>, Output = Self> + Index<Range<usize>, Output = Self>
{
    type Symbol;

    fn symbols(&self) -> &[Self::Symbol];
}

impl Input for str {
    type Symbol = u8;

    #[inline(always)]
    fn symbols(&self) -> &[u8] {
        self.as_bytes()
    }
}

impl<S: 'static> Input for [S] {
    type Symbol = S;

    #[inline(always)]
    fn symbols(&self) -> &[S] {
        self
    }
}
