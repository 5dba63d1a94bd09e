//! What the proofs trust: verbatim expressions, their readers, automata and the provers.
//!
//! No rewrite is in this crate, so no proof can rely on one. It is not a public API: depend on
//! `nfa2regex` instead.
//!
//! Cargo builds it unoptimised, where an iterator costs several calls for each item. That is why the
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
