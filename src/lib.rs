//! Turns a finite automaton into a short regex at compile time, and proves that the two agree.
//!
//! ```
//! nfa2regex::nfa! {
//!     /// Words with an odd number of `a`s.
//!     struct OddAs {
//!         start even;
//!         final odd;
//!         even -> odd: 'a';
//!         odd -> even: 'a';
//!         even -> even: 'b';
//!         odd -> odd: 'b';
//!     }
//!
//!     /// A comment ends at the first `*/`.
//!     struct Comment { x = "/*" ~(_* "*/" _*) "*/"; }
//! }
//!
//! assert_eq!(OddAs::PATTERN, "b*a(?:ab*a|b)*");
//! const _: () = assert!(Comment::VERIFIED && Comment::is_match("/* a * b */"));
//! ```
//!
//! [`nfa!`] documents the syntax, the options and the limits, and the [`manual`] has a page for each topic.
//! Generated code needs only `core`.
//!
//! # Cargo features
//!
//! - `files`, on by default: `from`, `lines` and `abnf`, which read files at compile time.
//! - `diagram`: draw each automaton, and each step of its derivation, in its struct's docs.
//! - `language`: the type `Language`, which [converts at run time](manual::language). It needs `std`.

#![no_std]

#[macro_use]
pub mod manual;

#[cfg(feature = "language")]
pub use nfa2regex_front::language::{
    Comparison, Effort, Error, Examples, Language, LanguageBuilder, SplitBuf,
};
pub use nfa2regex_runtime::{
    Automaton, BorrowingLexer, Bytes, Class, Dialect, Expected, LexError, Lexer, Pattern, Regex,
    Rejection, Split, Table, TableState, Tokens, Unsupported, VariantName, Variants,
};

/// Turns a finite automaton into a regex, a matcher and a table, at compile time.
///
#[doc = page!("reference")]
#[macro_export]
macro_rules! nfa {
    // A procedural macro has no `$crate` of its own, and this crate may have been renamed.
    ($($input:tt)*) => {
        $crate::__private::expand! { [$crate] $($input)* }
    };
}

/// What generated code uses.
#[doc(hidden)]
pub mod __private {
    pub use nfa2regex_macros::expand;
    pub use nfa2regex_runtime::accelerator::Accelerator;
    pub use nfa2regex_runtime::check::{Memory, Probe, Vocabulary, chars, reject, symbols};
    pub use nfa2regex_runtime::encoding::Action;
    pub use nfa2regex_runtime::lexer::table::Sparse;
    pub use nfa2regex_runtime::lexer::{Contexts, Failures, Keywords, Scanner};
    pub use nfa2regex_runtime::matcher::{Dense, Shift, Simulation};
    pub use nfa2regex_runtime::print::Unit;
    pub use nfa2regex_runtime::table::{HasRoomFor, HasTable, IsWithin, u16_rows, u32_rows};
    pub use nfa2regex_runtime::tree::TreeNode;
    pub use nfa2regex_runtime::variant::Provided;
    pub use nfa2regex_runtime::{
        Automaton, BorrowingLexer, Bytes, Class, Expected, Lexer, Pattern, Regex, Rejection, Split,
        Table, Tokens, VariantName, Variants, longest_prefix, small_symbol,
    };
}

/// Runs the README's examples as tests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
