//! Parses regexes into verbatim expressions. They are either a user's `regex(...)` labels, or our own patterns,
//! which are read back for their proof.
//!
//! A user's regex is parsed by `native` if it is in the `regex` crate's syntax, and otherwise by `foreign`.
//! Both give a [`Term`], which `lower` turns into an expression. Our own patterns are parsed by `printed`.

mod findings;
mod foreign;
mod label;
mod lower;
mod native;
mod printed;
mod rust;
mod rust_limits;
mod term;
mod textbook;

pub use findings::{Fault, FaultKind, Oddity, Parsed};
pub use label::{RegexOptions, Scope};
pub use printed::{possible_symbols, printed_pattern};
pub use rust::{regex_label, rust_pattern};
pub use rust_limits::{rust_nesting, rust_size};
pub use term::{AnchorKind, Term};
pub use textbook::{EPSILON_LETTERS, enclosed, textbook, textbook_pattern, unescape};

/// What is wrong with the text of a regex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub message: String,
    /// The byte offset of the fault, if it has one.
    pub offset: Option<usize>,
}
