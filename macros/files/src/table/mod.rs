//! Automata that are written as rows: transition tables, and files with one transition a line.
//!
//! `rows` splits lines into cells, and `find` picks out the tables. A table is a `grid`, with a row
//! for each state, or a `list`, with a row for each transition. `lines` makes a list of a file that
//! has no header.

mod aligned;
mod cell;
mod columns;
mod csv;
mod find;
mod grid;
pub mod legend;
pub mod lines;
mod list;
mod rows;
mod states;
mod tex;

#[cfg(feature = "write")]
pub use columns::is_special_heading;
pub use find::{Table, find};
