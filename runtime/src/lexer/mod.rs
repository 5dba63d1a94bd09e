//! Longest-match lexing.
//!
//! Where one token simply ends and the next begins, the table moves straight to a *fresh* copy of the
//! next token's first state. A `Block` of input is then split with no branch that depends on it, so
//! there is nothing to mispredict. Anything else (falling back, an error, the last token) is left to
//! the `Scanner`.

mod block;
mod error;
mod scanner;

use core::iter::FusedIterator;
use core::ops::Range;

use crate::matcher::Columns;
use block::Block;
pub use error::LexError;
use scanner::Scanner;

/// What a state does with the input that led to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Reject,
    Skip,
    Token(usize),
}

impl Action {
    #[inline(always)]
    pub const fn of(code: [u8; 2]) -> Self {
        match u16::from_le_bytes(code) {
            0 => Self::Reject,
            1 => Self::Skip,
            code => Self::Token(code as usize - 2),
        }
    }

    pub const fn code(self) -> [u8; 2] {
        u16::to_le_bytes(match self {
            Self::Reject => 0,
            Self::Skip => 1,
            Self::Token(number) => number as u16 + 2,
        })
    }
}

/// State 0 is stuck, states up to `fresh` have just begun a token, and the rest are the DFA's own.
#[derive(Clone, Copy)]
pub struct Lexer<const LEN: usize, const WIDTH: usize> {
    moves: Columns<LEN, WIDTH>,
    actions: &'static [[u8; 2]],
    start: usize,
    fresh: usize,
    /// The first state that accepts as `skip`, and how far such states run on from it.
    skips: (usize, usize),
}

impl<const LEN: usize, const WIDTH: usize> Lexer<LEN, WIDTH> {
    pub const fn new(
        moves: Columns<LEN, WIDTH>,
        actions: &'static [u8],
        start: usize,
        fresh: usize,
        skips: (usize, usize),
    ) -> Self {
        Self {
            moves,
            actions: actions.as_chunks().0,
            start,
            fresh,
            skips,
        }
    }

    #[inline(always)]
    fn action(&self, state: usize) -> Action {
        Action::of(self.actions[state / WIDTH])
    }

    /// `DOOMED` must exceed the number of states that do not accept, UTF-8's inner ones aside.
    #[inline]
    pub fn tokens<const DOOMED: usize, S, T>(
        &'static self,
        input: &[S],
        byte: impl Fn(&S) -> u8 + Copy,
        token: impl Fn(usize) -> T + Copy,
    ) -> impl FusedIterator<Item = Result<(T, Range<usize>), LexError>> + Clone {
        let (block, scanner) = (
            Block::before(0, self.start),
            Scanner::<LEN, WIDTH, DOOMED>::new(self),
        );
        Tokens {
            lexer: self,
            input,
            byte,
            token,
            block,
            scanner,
            held: None,
        }
    }
}

/// A token, or unmatched input if its action is to reject.
#[derive(Clone, Copy)]
struct Item {
    start: usize,
    end: usize,
    action: Action,
}

struct Tokens<'a, S, B, F, const LEN: usize, const WIDTH: usize, const DOOMED: usize> {
    lexer: &'static Lexer<LEN, WIDTH>,
    input: &'a [S],
    /// The byte that stands for a symbol in the table.
    byte: B,
    token: F,
    block: Block<WIDTH>,
    scanner: Scanner<LEN, WIDTH, DOOMED>,
    /// The token that ended the error just yielded.
    held: Option<Item>,
}

impl<S, B: Fn(&S) -> u8, F, const LEN: usize, const WIDTH: usize, const DOOMED: usize>
    Tokens<'_, S, B, F, LEN, WIDTH, DOOMED>
{
    /// The next item that is not skipped, once the block has none.
    #[inline(never)]
    fn refill(&mut self) -> Option<Item> {
        loop {
            let item = if let Some(item) = self.held.take().or_else(|| self.block.pop(self.lexer)) {
                item
            } else if self.block.can_go_on(self.input.len()) && !self.scanner.is_wary() {
                self.block.advance(self.lexer, self.input, &self.byte);
                continue;
            } else {
                self.scan()?
            };
            if item.action != Action::Skip {
                return Some(item);
            }
        }
    }

    /// The next token, or one error for all the input before it that no token matches.
    fn scan(&mut self) -> Option<Item> {
        let (first, len) = (self.block.unfinished(), self.input.len());
        let token =
            (first..len).find_map(|start| self.scanner.longest(self.input, &self.byte, start));
        let (start, end) = token.map_or((len, len), |token| (token.start, token.end));
        self.block = Block::before(end, self.lexer.start);
        if first == start {
            return token;
        }
        self.held = token;
        Some(Item {
            start: first,
            end: start,
            action: Action::Reject,
        })
    }
}

impl<S, B, T, F, const LEN: usize, const WIDTH: usize, const DOOMED: usize> Iterator
    for Tokens<'_, S, B, F, LEN, WIDTH, DOOMED>
where
    B: Fn(&S) -> u8,
    F: Fn(usize) -> T,
{
    type Item = Result<(T, Range<usize>), LexError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let Item { start, end, action } = match self.block.pop(self.lexer) {
            Some(item) => item,
            None => self.refill()?,
        };
        Some(match action {
            Action::Token(number) => Ok(((self.token)(number), start..end)),
            Action::Reject | Action::Skip => Err(LexError::new(start..end)),
        })
    }
}

impl<S, B, F, const LEN: usize, const WIDTH: usize, const DOOMED: usize> FusedIterator
    for Tokens<'_, S, B, F, LEN, WIDTH, DOOMED>
where
    Self: Iterator,
{
}

// A derive would ask for `S: Clone`.
impl<S, B: Copy, F: Copy, const LEN: usize, const WIDTH: usize, const DOOMED: usize> Clone
    for Tokens<'_, S, B, F, LEN, WIDTH, DOOMED>
{
    fn clone(&self) -> Self {
        Self {
            block: self.block.clone(),
            scanner: self.scanner.clone(),
            ..*self
        }
    }
}
