//! The engine behind `nfa2regex::nfa!`. It simplifies regexes, searches for short patterns, decides assertions
//! and builds tables.
//!
//! The automata and the provers are in the kernel, whose opening comment defines the terms that are used here
//! too. [`convert()`] is the place to start reading.
//!
//! This is a library so that it can be tested and benchmarked. It runs inside the macro, and is not a public
//! API: depend on `nfa2regex` instead.

#![allow(
    missing_docs,
    reason = "not a public API; items are documented where a name is not enough"
)]

mod algebra;
pub mod assertions;
mod convert;
mod dfas;
mod examples;
mod options;
mod random;
pub mod shorten;
pub mod solve;
pub mod split;
pub mod tables;
#[cfg(test)]
mod testing;
mod work;

pub use algebra::{Algebra, Law, Rewritten};
pub use convert::{
    Conversion, ConvertError, Derivation, Solution, convert, print_and_prove, solve,
};
pub use examples::Examples;
pub use options::Options;
