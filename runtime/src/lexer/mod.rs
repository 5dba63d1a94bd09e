//! Longest-match lexing.
//!
//! Where one token simply ends and the next begins, the table moves straight to a *fresh* copy of the
//! next token's first state. A block of input is then split with no branch that depends on it, so
//! there is nothing to mispredict. Anything else (falling back, an error, the last token) is left to
//! the [`Scanner`].

mod error;
mod scanner;

use core::iter::FusedIterator;
use core::ops::Range;

use crate::matcher::Columns;
pub use error::LexError;
use scanner::Scanner;

/// How many symbols are split at a time.
const BLOCK: usize = 127;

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
pub struct Lexer<const STATES: usize, const WIDTH: usize> {
    moves: Columns<STATES, WIDTH>,
    actions: &'static [[u8; 2]; STATES],
    fresh: usize,
    start: usize,
}

impl<const STATES: usize, const WIDTH: usize> Lexer<STATES, WIDTH> {
    pub const fn new(
        moves: Columns<STATES, WIDTH>,
        actions: &'static [u8],
        fresh: usize,
        start: usize,
    ) -> Self {
        Self {
            moves,
            actions: actions.as_chunks().0.first_chunk().expect("an action for each state"),
            fresh,
            start,
        }
    }

    /// `DOOMED` must exceed the number of states that do not accept, UTF-8's inner ones aside.
    #[inline]
    pub fn tokens<const DOOMED: usize, S, T>(
        &'static self,
        input: &[S],
        byte: impl Fn(&S) -> u8 + Copy,
        token: impl Fn(usize) -> T + Copy,
    ) -> impl FusedIterator<Item = Result<(T, Range<usize>), LexError>> + Clone {
        let scanner = Scanner::<STATES, WIDTH, DOOMED>::new(self);
        let cursor = Cursor { token_start: 0, at: 0, state: self.start };
        let queue = Queue { items: [Item::default(); BLOCK + 1], next: 0, len: 0 };
        Tokens { lexer: self, input: Input { symbols: input, byte }, token, scanner, cursor, queue }
    }
}

/// Symbols, and the byte that stands for each in the table.
struct Input<'a, S, B> {
    symbols: &'a [S],
    byte: B,
}

impl<S, B: Copy> Clone for Input<'_, S, B> {
    fn clone(&self) -> Self {
        Self { symbols: self.symbols, byte: self.byte }
    }
}

#[derive(Clone, Copy)]
struct Cursor {
    token_start: usize,
    at: usize,
    /// The state after the input from `token_start` to `at`.
    state: usize,
}

/// A token, or unmatched input if its action is to reject.
#[derive(Clone, Copy, Default)]
struct Item {
    start: usize,
    end: usize,
    action: [u8; 2],
}

#[derive(Clone)]
struct Queue {
    items: [Item; BLOCK + 1],
    next: usize,
    len: usize,
}

impl Queue {
    #[inline(always)]
    fn push(&mut self, item: Item) {
        self.items[self.len & BLOCK] = item;
        self.len += usize::from(item.action != Action::Skip.code());
    }
}

struct Tokens<'a, S, B, F, const STATES: usize, const WIDTH: usize, const DOOMED: usize> {
    lexer: &'static Lexer<STATES, WIDTH>,
    input: Input<'a, S, B>,
    token: F,
    scanner: Scanner<STATES, WIDTH, DOOMED>,
    cursor: Cursor,
    queue: Queue,
}

impl<S, B: Fn(&S) -> u8, F, const STATES: usize, const WIDTH: usize, const DOOMED: usize>
    Tokens<'_, S, B, F, STATES, WIDTH, DOOMED>
{
    /// Says whether there is anything left.
    #[inline(never)]
    fn refill(&mut self) -> bool {
        (self.queue.next, self.queue.len) = (0, 0);
        while self.queue.len == 0 && self.cursor.token_start < self.input.symbols.len() {
            if self.cursor.state == 0 || self.cursor.at == self.input.symbols.len() || self.scanner.is_wary()
            {
                self.scan();
            } else {
                self.split_block();
            }
        }
        self.queue.len > 0
    }

    fn split_block(&mut self) {
        let lexer = *self.lexer;
        let Cursor { mut token_start, at, mut state } = self.cursor;
        let block = &self.input.symbols[at..self.input.symbols.len().min(at + BLOCK)];
        // Every symbol writes an entry, and only the start of a token moves on to the next one.
        let (mut offsets, mut states, mut count) = ([0u8; BLOCK + 1], [0u32; BLOCK + 1], 0);
        for (offset, symbol) in block.iter().enumerate() {
            (offsets[count & BLOCK], states[count & BLOCK]) = (offset as u8, state as u32);
            state = lexer.moves.step(state, (self.input.byte)(symbol));
            count += usize::from(state <= lexer.fresh);
        }
        for (&offset, &last) in offsets.iter().zip(&states).take(count) {
            let (end, action) = (at + usize::from(offset), lexer.actions[last as usize]);
            if action == Action::Reject.code() {
                break;
            }
            self.queue.push(Item { start: token_start, end, action });
            token_start = end;
        }
        self.cursor = Cursor { token_start, at: at + block.len(), state };
    }

    /// Queues the next token, after one error for any input before it that no token matches.
    fn scan(&mut self) {
        let (first, len) = (self.cursor.token_start, self.input.symbols.len());
        let token = (first..len).find_map(|start| self.scanner.longest(&self.input, start));
        let (start, end) = token.map_or((len, len), |token| (token.start, token.end));
        if first < start {
            self.queue.push(Item { start: first, end: start, action: Action::Reject.code() });
        }
        token.into_iter().for_each(|token| self.queue.push(token));
        self.cursor = Cursor { token_start: end, at: end, state: self.lexer.start };
    }
}

impl<S, B, T, F, const STATES: usize, const WIDTH: usize, const DOOMED: usize> Iterator
    for Tokens<'_, S, B, F, STATES, WIDTH, DOOMED>
where
    B: Fn(&S) -> u8,
    F: Fn(usize) -> T,
{
    type Item = Result<(T, Range<usize>), LexError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.queue.next == self.queue.len && !self.refill() {
            return None;
        }
        let Item { start, end, action } = self.queue.items[self.queue.next & BLOCK];
        self.queue.next += 1;
        Some(match Action::of(action) {
            Action::Token(number) => Ok(((self.token)(number), start..end)),
            Action::Reject | Action::Skip => Err(LexError::new(start..end)),
        })
    }
}

impl<S, B, F, const STATES: usize, const WIDTH: usize, const DOOMED: usize> FusedIterator
    for Tokens<'_, S, B, F, STATES, WIDTH, DOOMED>
where
    Self: Iterator,
{
}

impl<S, B: Copy, F: Copy, const STATES: usize, const WIDTH: usize, const DOOMED: usize> Clone
    for Tokens<'_, S, B, F, STATES, WIDTH, DOOMED>
{
    fn clone(&self) -> Self {
        Self { input: self.input.clone(), scanner: self.scanner.clone(), queue: self.queue.clone(), ..*self }
    }
}
