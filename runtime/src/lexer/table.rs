//! A lexer's DFA, compressed for its keywords.
//!
//! Most states of a large lexer are part-way through one keyword. Each moves as the state for an ordinary name
//! does, except on the keyword's next letter. So a state is that exception and a reference to a shared row.
//!
//! ```text
//! "if" | [a-z]+      rows:   0: [a-z] -> name            states:   start   row 0, except 'i' -> i
//!                                                                  i       row 0, except 'f' -> if
//!                                                                  if      row 0
//! ```

use super::context::Contexts;
use crate::accelerator::Accelerator;
use crate::encoding::{Action, Reader, Writer, number_at};

pub const DEAD: usize = 0;

/// One state, as it is encoded.
#[derive(Clone, Copy, Debug)]
pub struct Record {
    /// The offset of its row.
    pub row: u32,
    /// Where `class` leads, whatever the row says.
    pub target: u32,
    pub class: u8,
    /// The index of its accelerator, counted from 1, or 0 if it has none.
    pub accelerator: u8,
    pub action: Action,
}

impl Record {
    pub const ENCODED_LEN: usize = 12;

    /// A pattern, unlike a [`Reader`], costs an unoptimised build no calls.
    #[inline(always)]
    const fn read(bytes: &[u8; Self::ENCODED_LEN]) -> Self {
        let &[r0, r1, r2, r3, t0, t1, t2, t3, class, accelerator, a0, a1] = bytes;
        Self {
            row: u32::from_le_bytes([r0, r1, r2, r3]),
            target: u32::from_le_bytes([t0, t1, t2, t3]),
            class,
            accelerator,
            action: Action::of([a0, a1]),
        }
    }

    pub fn write(self, to: &mut Writer) {
        to.array(&self.row.to_le_bytes());
        to.array(&self.target.to_le_bytes());
        to.array(&[self.class, self.accelerator]);
        to.array(&self.action.code());
    }
}

#[derive(Clone, Copy)]
pub struct Sparse<'a> {
    /// The bytes in a cell of `rows`.
    pub width: usize,
    pub start: usize,
    /// States 1 to this are those from which a scan may go on for ever without accepting.
    pub unbounded: usize,
    pub classes: &'a [u8; 256],
    pub records: &'a [[u8; Record::ENCODED_LEN]],
    pub rows: &'a [u8],
    pub accelerators: &'a [[u8; Accelerator::ENCODED_LEN]],
    pub contexts: Contexts<'a>,
}

impl<'a> Sparse<'a> {
    /// The contexts are encoded apart, because `TABLE` needs them too.
    pub const fn read(bytes: &'a [u8], contexts: Contexts<'a>) -> Self {
        let mut from = Reader(bytes);
        Self {
            width: from.number(),
            start: from.number(),
            unbounded: from.number(),
            classes: from.array(),
            records: from.section().as_chunks().0,
            rows: from.section(),
            accelerators: from.section().as_chunks().0,
            contexts,
        }
    }

    pub fn write(&self, to: &mut Writer) {
        to.number(self.width);
        to.number(self.start);
        to.number(self.unbounded);
        to.array(self.classes);
        to.section(self.records.as_flattened());
        to.section(self.rows);
        to.section(self.accelerators.as_flattened());
    }

    #[inline(always)]
    pub fn step(&self, state: usize, byte: u8) -> usize {
        let record = Record::read(&self.records[state]);
        let class = self.classes[byte as usize];
        let usual = number_at(
            self.rows,
            record.row as usize + class as usize * self.width,
            self.width,
        );
        core::hint::select_unpredictable(class == record.class, record.target as usize, usual)
    }

    #[inline(always)]
    pub fn action(&self, state: usize) -> Action {
        Record::read(&self.records[state]).action
    }

    #[inline(always)]
    pub fn accelerator(&self, state: usize) -> Option<Accelerator> {
        let index = Record::read(&self.records[state])
            .accelerator
            .checked_sub(1)?;
        Some(Accelerator::read(&self.accelerators[usize::from(index)]))
    }

    /// Whether what follows could change the outcome of a scan that is in `state`.
    pub(super) fn is_open(&self, state: usize) -> bool {
        matches!(self.action(state), Action::Depends(_))
            || (0..=u8::MAX).any(|byte| self.step(state, byte) != DEAD)
    }

    /// The same as [`finish`](Self::finish) from the start, for symbols that are not bytes.
    #[inline(always)]
    pub fn scan<S>(&self, input: &[S], mut at: usize, byte: impl Fn(&S) -> u8) -> (usize, Action) {
        let mut state = self.start;
        while let Some(next) = input.get(at).map(|symbol| self.step(state, byte(symbol)))
            && next != DEAD
        {
            state = next;
            at += 1;
        }
        (at, self.action(state))
    }

    /// Reads on from `state` at `at` for as long as there is a move. Gives the position and the action
    /// of the state where that ends.
    #[inline(always)]
    pub fn finish(&self, mut state: usize, input: &[u8], mut at: usize) -> (usize, Action) {
        /// Most tokens are shorter, and are spared the branch and the set-up of an accelerator.
        const STRETCH: usize = 32;
        while at < input.len() {
            let stretch = &input[..input.len().min(at + STRETCH)];
            while let Some(&byte) = stretch.get(at) {
                let next = self.step(state, byte);
                if next == DEAD {
                    return (at, self.action(state));
                }
                state = next;
                at += 1;
            }
            if let Some(accelerator) = self.accelerator(state) {
                at = accelerator.skip(input, at);
            }
        }
        (at, self.action(state))
    }
}
