//! How `is_match` avoids reading all of a long input.

use super::Filter;
use crate::encoding::{Reader, Writer};

/// How many bytes are read between two looks for a shortcut. Shorter input is never looked at, which
/// spares it a branch that is hard to predict.
pub(super) const BLOCK: usize = 64;
/// How many bytes of a long input are read before the first look, since most that is wrong is wrong at once.
pub(super) const HEAD: usize = 4;
/// How many bytes are read from a candidate on. Most candidates have come to nothing by then.
pub(super) const TRIAL: usize = 8;

/// The states of a DFA in which input need not be read.
#[derive(Clone, Copy)]
pub struct Shortcuts<'a> {
    /// Whether the input is a `str`.
    pub is_utf8: bool,
    /// The state from which every input is accepted.
    pub certain: Option<usize>,
    /// No more than [`Self::FILTERS`] count.
    pub filters: &'a [[u8; Filter::ENCODED_LEN]],
}

impl<'a> Shortcuts<'a> {
    /// Each filter is tried after every block, in code of its own.
    pub const FILTERS: usize = 3;

    pub(super) const fn read(from: &mut Reader<'a>) -> Self {
        Self {
            is_utf8: from.byte() != 0,
            certain: from.number().checked_sub(1),
            filters: from.section().as_chunks().0,
        }
    }

    pub(super) fn write(&self, to: &mut Writer) {
        to.array(&[self.is_utf8.into()]);
        to.number(self.certain.map_or(0, |state| state + 1));
        to.section(self.filters.as_flattened());
    }

    /// Whether a character must be finished before a shortcut can be found at `rest`.
    #[inline(always)]
    pub(super) const fn is_inside_character(&self, rest: &[u8]) -> bool {
        let has_any = self.certain.is_some() || !self.filters.is_empty();
        self.is_utf8 && has_any && matches!(rest, [0x80..0xC0, ..])
    }

    /// How many bytes of `input` can be dropped in `state`. They are whole symbols.
    #[inline(always)]
    pub(super) const fn skip(&self, state: usize, input: &[u8]) -> usize {
        // This is no loop, because a filter is fast only where it is a constant.
        let mut len = self.skip_with(0, state, input);
        if len == 0 {
            len = self.skip_with(1, state, input);
        }
        if len == 0 {
            len = self.skip_with(2, state, input);
        }
        while len > 0 && self.is_inside_character(input.split_at(len).1) {
            len -= 1;
        }
        len
    }

    #[inline(always)]
    const fn skip_with(&self, index: usize, state: usize, input: &[u8]) -> usize {
        if index < self.filters.len() {
            Filter::read(&self.filters[index]).skip(state, input)
        } else {
            0
        }
    }
}

/// Moves `state` over all but the last few bytes of `input`, or returns the answer once it is certain.
///
/// This is a macro because a `const fn` cannot be generic over the form of the DFA.
macro_rules! read_blocks {
    ($dfa:ident, $state:ident, $input:ident) => {
        if $input.len() >= BLOCK
            && let Some((head, rest)) = $input.split_first_chunk::<HEAD>()
        {
            ($state, $input) = ($dfa.step_over($state, head), rest);
            loop {
                while $dfa.shortcuts.is_inside_character($input) {
                    ($state, $input) = ($dfa.step($state, $input[0]), $input.split_at(1).1);
                }
                if $state == Self::DEAD {
                    return false;
                }
                if matches!($dfa.shortcuts.certain, Some(certain) if certain == $state) {
                    return true;
                }
                let dropped = $dfa.shortcuts.skip($state, $input);
                $input = $input.split_at(dropped).1;
                if dropped > 0
                    && let Some((trial, rest)) = $input.split_first_chunk::<TRIAL>()
                {
                    ($state, $input) = ($dfa.step_over($state, trial), rest);
                } else if let Some((block, rest)) = $input.split_first_chunk::<BLOCK>() {
                    ($state, $input) = ($dfa.step_over($state, block), rest);
                } else {
                    break;
                }
            }
        }
    };
}

pub(super) use read_blocks;
