//! The provers, and the expressions, parsers of regexes and automata that they use.
//!
//! This crate is not a public API: depend on `nfa2regex` instead. It and the crates above it use these terms:
//!
//! - A *symbol* is a number. It stands for a code point, a byte or a variant of an enum.
//! - A *label* is what a transition reads. It may be a whole regular expression.
//! - A *verbatim* expression has exactly the structure that it was written with.
//! - A *rewrite* replaces an expression by a shorter one for the same language. No rewrite is in this crate, so
//!   no proof can rely on one.
//! - A *class* of an automaton is a set of symbols that none of its edges tells apart.
//! - A *tag* says which token a final state of a lexer yields.
//! - To *read back* a pattern or a table is to parse what was generated, so that it can be compared with the
//!   automaton.
//!
//! Cargo builds this crate unoptimised, and then an iterator costs several calls for each item. That is why the
//! innermost loops, here and in the engine, index slices with `while`.

#![allow(
    missing_docs,
    reason = "not a public API; items are documented where a name is not enough"
)]

mod alphabet;
pub mod arena;
pub mod automata;
#[cfg(any(test, feature = "testing"))]
pub mod fixtures;
mod names;
pub mod operators;
pub mod prove;
pub mod read;
mod symbols;
pub mod tables;

pub use alphabet::Alphabet;
pub use arena::{Arena, Expr, Node};
pub use nfa2regex_runtime::Dialect;
pub use nfa2regex_runtime::print::Unit;
pub use symbols::Symbols;
