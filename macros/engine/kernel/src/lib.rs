//! What the proof of a pattern trusts: verbatim expressions, their readers, automata and the prover.
//!
//! No rewrite is in this crate, so no proof can rely on one. It also holds the little that the file
//! readers share with the engine, which lets Cargo build those two side by side. It is not a public API:
//! depend on `nfa2regex` instead.
//!
//! Cargo builds it unoptimised, where an iterator costs several calls for each item. That is why the
//! innermost loops, here and in the engine, index slices with `while`.

#![allow(
    missing_docs,
    reason = "not a public API; items are documented where a name is not enough"
)]

mod alphabet;
pub mod arena;
pub mod assertions;
pub mod automata;
mod choice;
pub mod collections;
mod file_options;
#[cfg(any(test, feature = "testing"))]
pub mod fixtures;
pub mod intern;
pub mod limits;
mod message;
pub mod operators;
pub mod prove;
pub mod read;
mod symbols;
pub mod work;

pub use alphabet::{Alphabet, abridge};
pub use arena::{Arena, Expr, Node};
pub use choice::Choice;
pub use file_options::{Captions, FileOptions, MERMAID_MARK, Reading, Separator, Unlabelled};
pub use message::{Help, Message, Remedy};
pub use nfa2regex_runtime::Dialect;
pub use nfa2regex_runtime::print::Unit;
pub use symbols::Symbols;
