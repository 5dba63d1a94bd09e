//! The forms that `is_match`, `longest_prefix` and `check` run on. The macro picks one for each automaton.
//!
//! A matcher only refers to its tables, so using one copies nothing. Its methods are inlined into the
//! generated functions, where its fields are constants. The macro runs the same methods to prove it.

mod dense;
mod positions;
mod shift;

pub use dense::Dense;
pub(crate) use positions::State;
pub use positions::{Bits, Positions, Simulation};
pub use shift::Shift;

use crate::accelerator::Accelerator;

/// How many bytes are read between two checks for the dead state or a long run. Shorter input skips
/// that loop whole, which spares it a branch that is hard to predict.
const BLOCK: usize = 64;
/// How many bytes of a long input are read before the first check, since most that is wrong is wrong at once.
const HEAD: usize = 4;

/// The states that are worth accelerating, each as its number and then its accelerator.
#[derive(Clone, Copy)]
pub struct Loops<'a>(pub &'a [[u8; Loops::ENTRY_LEN]]);

impl Loops<'_> {
    /// Each is tried after every block, in code of its own.
    pub const MAX: usize = 3;
    pub const ENTRY_LEN: usize = 4 + Accelerator::ENCODED_LEN;

    pub fn entry(state: usize, accelerator: Accelerator) -> [u8; Loops::ENTRY_LEN] {
        let mut entry = [0; Loops::ENTRY_LEN];
        entry[..4].copy_from_slice(&(state as u32).to_le_bytes());
        entry[4..].copy_from_slice(&accelerator.encoded());
        entry
    }

    #[inline(always)]
    pub const fn get(self, index: usize) -> (usize, Accelerator) {
        let mut entry = crate::encoding::Reader(&self.0[index]);
        (entry.number(), Accelerator::read(entry.array()))
    }

    /// `input` without the long run in `state` that it begins with, if it does.
    #[inline(always)]
    const fn skip(self, state: usize, input: &[u8]) -> &[u8] {
        let Some(ahead) = input.first_chunk::<32>() else {
            return input;
        };
        let mut index = 0;
        while index < self.0.len() {
            let (looping, accelerator) = self.get(index);
            // Either test alone is hard to predict in text with short runs. Both together are not.
            if (state == looping) & accelerator.contains_all(ahead) {
                return input.split_at(accelerator.skip_far(input)).1;
            }
            index += 1;
        }
        input
    }
}

/// Runs a matcher over `input`, given the symbol at an index and its length.
///
/// This is a macro because a `const fn` cannot take a closure. Its names must be no constant's.
#[doc(hidden)]
#[macro_export]
macro_rules! longest_prefix {
    ($matcher:expr, $input:expr, |$at:ident| $symbol:expr) => {{
        let mut __nfa_state = $matcher.start();
        let mut __nfa_longest = ::core::option::Option::None;
        let mut $at = 0;
        loop {
            if $matcher.accepts(&__nfa_state) {
                __nfa_longest = ::core::option::Option::Some($at);
            }
            if $at == $input.len() {
                break __nfa_longest;
            }
            let (__nfa_read, __nfa_len) = $symbol;
            if !$matcher.advance(&mut __nfa_state, __nfa_read as ::core::primitive::u32) {
                break __nfa_longest;
            }
            $at += __nfa_len;
        }
    }};
}
