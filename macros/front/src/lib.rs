//! The front end that the `nfa!` macro and the `nfa2regex` command share. Only `language` is a public API.
//!
//! Data flows one way:
//!
//! 1. [`syntax`] parses tokens, or text, into a struct's options and statements.
//! 2. [`Session::check`] makes a [`Machine`] of them, and runs its assertions.
//! 3. [`build`] has the engine find and prove its pattern, and make its tables.
//!
//! Nothing here prints or opens a file. Mistakes come back as [`Diagnostics`], and files come from a
//! [`Host`].

#![allow(
    missing_docs,
    reason = "not a public API; items are documented where a name is not enough"
)]

pub mod build;
mod check;
mod clues;
mod diagnostics;
#[cfg(feature = "language")]
pub mod language;
mod listing;
pub mod minimal;
mod session;
mod source;
mod suggest;
mod summary;
pub mod syntax;

pub use check::{Machine, Origin, State, StateEnum, Tag, Tags};
pub use diagnostics::{Diagnostic, Diagnostics, Reported, Severity};
pub use listing::listing;
pub use session::{Host, Session, Stage, variable};
pub use source::{Place, Source, SourceId, Sources};
pub use summary::{List, Summary};
