//! The kinds of matcher that `is_match`, `longest_prefix` and `check` run on. The macro picks one for each
//! automaton.
//!
//! A matcher only refers to its tables, so using one copies nothing. Its methods are inlined into the
//! generated functions, where its fields are constants. The macro runs the same methods to prove it.

mod dense;
mod filter;
mod positions;
mod shift;
mod shortcuts;

pub use dense::Dense;
pub use filter::{Filter, Test};
pub(crate) use positions::State;
pub use positions::{Bits, Positions, Simulation};
pub use shift::Shift;
pub use shortcuts::Shortcuts;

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
