//! The engine behind `nfa2regex::nfa!`: regex algebra, the search, tables and derivations. It re-exports
//! its kernel, which has the automata and the prover.
//!
//! This is a library so that it can be tested and benchmarked. It runs inside the macro, and is not a
//! public API: depend on `nfa2regex` instead. [`convert`] is the place to start reading.

#![allow(
    missing_docs,
    reason = "not a public API; items are documented where a name is not enough"
)]

mod algebra;
mod convert;
#[cfg(feature = "diagram")]
pub mod diagram;
pub mod explain;
mod options;
pub mod shorten;
pub mod solve;
pub mod tables;
#[cfg(test)]
mod testing;

pub use algebra::{Algebra, Rewritten};
pub use convert::{
    Conversion, ConvertError, Derivation, Solution, convert, print_and_prove, solve,
};
pub use nfa2regex_kernel::*;
pub use options::Options;
