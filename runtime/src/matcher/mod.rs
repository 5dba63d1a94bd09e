//! The forms that `is_match` and `longest_prefix` run on. The macro picks one for each automaton.
//!
//! Tables arrive as byte strings, which cost the compiler next to nothing however long they are, and
//! hold little-endian numbers. A matcher only refers to its tables, so using one copies nothing.

mod dense;
mod positions;
mod shift;

pub use dense::Dense;
pub use positions::Positions;
pub use shift::Shift;

/// How many bytes are read between two checks for the dead state.
const BLOCK: usize = 32;

/// A DFA's moves, a column of states for each class of bytes.
///
/// Finding the column does not depend on the state, which leaves one load between two states.
#[derive(Clone, Copy)]
pub struct Columns<const STATES: usize, const WIDTH: usize> {
    classes: &'static [u8; 256],
    columns: &'static [[[u8; WIDTH]; STATES]],
}

impl<const STATES: usize, const WIDTH: usize> Columns<STATES, WIDTH> {
    pub const fn new(classes: &'static [u8; 256], columns: &'static [u8]) -> Self {
        Self { classes, columns: columns.as_chunks().0.as_chunks().0 }
    }

    #[inline(always)]
    const fn class(&self, byte: u8) -> usize {
        self.classes[byte as usize] as usize
    }

    #[inline(always)]
    pub(crate) const fn step(&self, state: usize, byte: u8) -> usize {
        number(&self.columns[self.class(byte)][state])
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
