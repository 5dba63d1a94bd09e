//! The engine behind `nfa2regex::nfa!`: automata, regex algebra, proofs and tables.
//!
//! This is a library so that it can be tested and benchmarked. It runs inside the macro, and is not a
//! public API: depend on `nfa2regex` instead. [`convert`] is the place to start reading.
//!
//! Cargo builds it unoptimised, where an iterator costs several calls for each item. That is why the
//! innermost loops index slices with `while`.

#![allow(
    missing_docs,
    reason = "not a public API; items are documented where a name is not enough"
)]

mod algebra;
mod alphabet;
mod arena;
pub mod assertions;
pub mod automata;
pub mod collections;
mod convert;
#[cfg(feature = "diagram")]
pub mod diagram;
pub mod explain;
mod file_options;
mod intern;
pub mod limits;
mod message;
pub mod operators;
mod options;
pub mod prove;
pub mod read;
pub mod shorten;
pub mod solve;
mod symbols;
pub mod tables;
#[cfg(test)]
mod testing;
mod work;

pub use algebra::{Algebra, Rewritten};
pub use alphabet::{Alphabet, abridge};
pub use arena::{Arena, Expr, Node};
pub use convert::{
    Conversion, ConvertError, Derivation, Solution, convert, print_and_prove, solve,
};
pub use file_options::{Captions, FileOptions, Separator, Unlabelled};
pub use message::{Help, Message, Remedy};
pub use nfa2regex_runtime::Dialect;
pub use nfa2regex_runtime::print::Unit;
pub use options::{Choice, Options, Reading};
pub use symbols::Symbols;
