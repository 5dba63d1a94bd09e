//! The forms that `is_match` and `longest_prefix` run on. The macro picks one for each automaton.
//!
//! Tables arrive as byte strings, which cost the compiler next to nothing however long they are, and
//! hold little-endian numbers. A matcher only refers to its tables, so using one copies nothing, and
//! its methods are inlined into the generated functions, where the tables' sizes are constants.

mod dense;
mod positions;
mod shift;

pub use dense::Dense;
pub use positions::Positions;
pub use shift::Shift;

/// How many bytes are read between two checks for the dead state. Shorter input skips that loop whole,
/// which spares it a branch that is hard to predict.
const BLOCK: usize = 64;

/// A DFA's moves: for each class of bytes, a column of `LEN` bytes in cells of `WIDTH`.
///
/// A state is the offset of its cell, and finding the column does not depend on the state. That leaves
/// a single load between one state and the next.
#[derive(Clone, Copy)]
pub struct Columns<const LEN: usize, const WIDTH: usize> {
    classes: &'static [u8; 256],
    columns: &'static [[u8; LEN]],
    /// A column for each pair of classes, which halves the loads to wait for. Empty if too large.
    pairs: &'static [[u8; LEN]],
}

impl<const LEN: usize, const WIDTH: usize> Columns<LEN, WIDTH> {
    pub const fn new(
        classes: &'static [u8; 256],
        columns: &'static [u8],
        pairs: &'static [u8],
    ) -> Self {
        Self {
            classes,
            columns: columns.as_chunks().0,
            pairs: pairs.as_chunks().0,
        }
    }

    #[inline(always)]
    const fn class(&self, byte: u8) -> usize {
        self.classes[byte as usize] as usize
    }

    #[inline(always)]
    pub(crate) const fn step(&self, state: usize, byte: u8) -> usize {
        Self::cell(&self.columns[self.class(byte)], state)
    }

    #[inline(always)]
    pub(crate) const fn step_twice(&self, state: usize, first: u8, second: u8) -> usize {
        if self.pairs.is_empty() {
            return self.step(self.step(state, first), second);
        }
        Self::cell(
            &self.pairs[self.class(first) * self.columns.len() + self.class(second)],
            state,
        )
    }

    #[inline(always)]
    const fn cell(column: &[u8; LEN], at: usize) -> usize {
        // One check that covers both of those below, which the compiler then drops.
        assert!(at <= LEN - WIDTH);
        number::<WIDTH>(
            column
                .split_at(at)
                .1
                .first_chunk()
                .expect("a state has a cell"),
        )
    }
}

/// The number in a cell of one, two or four bytes.
#[inline(always)]
pub(crate) const fn number<const WIDTH: usize>(cell: &[u8; WIDTH]) -> usize {
    match *cell.as_slice() {
        [a] => a as usize,
        [a, b] => u16::from_le_bytes([a, b]) as usize,
        [a, b, c, d] => u32::from_le_bytes([a, b, c, d]) as usize,
        _ => unreachable!(),
    }
}

/// Runs a [`Dense`] or [`Positions`] over `input`, given the symbol at an index and its length.
///
/// This is a macro because a `const fn` cannot take a closure.
#[doc(hidden)]
#[macro_export]
macro_rules! longest_prefix {
    ($matcher:expr, $input:expr, |$at:ident| $symbol:expr) => {{
        let (mut run, mut $at, mut longest) = ($matcher.start(), 0, ::core::option::Option::None);
        loop {
            if $matcher.accepts(&run) {
                longest = ::core::option::Option::Some($at);
            }
            if $at == $input.len() {
                break longest;
            }
            let (symbol, len) = $symbol;
            if !$matcher.advance(&mut run, symbol as ::core::primitive::u32) {
                break longest;
            }
            $at += len;
        }
    }};
}
