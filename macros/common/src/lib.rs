//! What several crates of the `nfa!` macro share: messages, limits, options and collections.
//!
//! Nothing here knows what an automaton is. It is not a public API: depend on `nfa2regex` instead.

#![allow(
    missing_docs,
    reason = "not a public API; items are documented where a name is not enough"
)]

mod choice;
pub mod collections;
mod file_options;
pub mod intern;
pub mod limits;
mod message;

pub use choice::Choice;
pub use file_options::{Captions, FileOptions, MERMAID_MARK, Reading, Separator, Unlabelled};
pub use message::{Help, Message, Remedy, abridge, state_token};
