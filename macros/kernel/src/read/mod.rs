//! Reads regex text into verbatim expressions: users' labels, and our own patterns for their proof.

mod label;
mod pitfalls;
mod printed;
mod rust;
mod textbook;

pub use label::{Remark, label};
pub use pitfalls::lazy_quantifier;
pub use printed::{possible_symbols, printed_pattern};
pub use rust::{regex_label, rust_nesting, rust_pattern};
pub use textbook::{EPSILON_LETTERS, enclosed, textbook, textbook_pattern, unescape};

/// What is wrong with the text of a regex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub message: String,
    /// The byte offset of the fault, if it has one.
    pub offset: Option<usize>,
}
