//! Trailing context: rules that apply only before certain symbols.
//!
//! The DFA reads only a token's own text. A state in which such a rule could win has the action
//! [`Action::Depends`], which names a row of actions. The next symbol chooses the column.
//!
//! ```text
//! digit+ '.' if !next('.') => Float           end of input    '.'       any other
//!                               after "1."  [ Float           Reject    Float     ]
//! ```

use crate::encoding::{Action, Interval, Reader, Writer, class_in, decode};

/// The actions that depend on the next symbol.
#[derive(Clone, Copy)]
pub struct Contexts<'a> {
    /// Whether symbols are the `char`s of UTF-8 input.
    pub is_utf8: bool,
    pub columns: usize,
    /// The column of each symbol. Column 0 is for the end of the input.
    pub intervals: &'a [Interval],
    /// The rows, end to end.
    pub actions: &'a [[u8; 2]],
}

impl<'a> Contexts<'a> {
    pub const fn read(bytes: &'a [u8]) -> Self {
        let mut from = Reader(bytes);
        Self {
            is_utf8: from.byte() != 0,
            columns: from.number(),
            intervals: from.section().as_chunks().0.as_chunks().0,
            actions: from.section().as_chunks().0,
        }
    }

    pub fn write(&self, to: &mut Writer) {
        to.array(&[self.is_utf8.into()]);
        to.number(self.columns);
        to.section(self.intervals.as_flattened().as_flattened());
        to.section(self.actions.as_flattened());
    }

    /// The column for the symbol `next`, or for the end of the input.
    #[inline]
    pub const fn column(&self, next: Option<u32>) -> usize {
        match next {
            Some(symbol) => class_in(self.intervals, symbol),
            None => 0,
        }
    }

    /// What `action` comes to before `next`.
    #[inline(always)]
    pub const fn decide(&self, action: Action, next: Option<u32>) -> Action {
        match action {
            Action::Depends(row) => {
                Action::of(self.actions[row as usize * self.columns + self.column(next)])
            }
            plain => plain,
        }
    }

    /// Whether some next symbol makes a row reject.
    pub(super) fn may_reject(&self, row: u16) -> bool {
        let row = &self.actions[usize::from(row) * self.columns..][..self.columns];
        row.contains(&Action::Reject.code())
    }

    /// What `action` comes to before the symbol at `at`.
    #[inline(always)]
    pub(super) fn decide_at<S>(
        &self,
        action: Action,
        input: &[S],
        at: usize,
        byte: impl Fn(&S) -> u8,
    ) -> Action {
        // The first test is a constant, so a lexer with no trailing context pays nothing.
        if self.actions.is_empty() || !matches!(action, Action::Depends(_)) {
            return action;
        }
        let next = input.get(at).map(|symbol| match byte(symbol) {
            0x80.. if self.is_utf8 => {
                let ahead = |offset| input.get(at + offset).map_or(0, &byte);
                decode(&core::array::from_fn::<_, 4, _>(ahead), 0).0
            }
            whole => whole.into(),
        });
        self.decide(action, next)
    }
}
