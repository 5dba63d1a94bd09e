#![doc = include_str!("../README.md")]
#![no_std]

pub use nfa2regex_runtime::{
    Automaton, Bytes, Class, Dialect, LexError, Pattern, Regex, Table, Unsupported, Variants,
};

/// Turns a finite automaton into a regex, a matcher and a table, at compile time.
///
#[macro_export]
macro_rules! nfa {
    // A procedural macro has no `$crate` of its own, and this crate may have been renamed.
    ($($input:tt)*) => {
        $crate::__private::expand! { [$crate] $($input)* }
    };
}

#[doc(hidden)]
pub mod __private {
    pub use nfa2regex_macros::expand;
    pub use nfa2regex_runtime::*;
}
