//! Longest-match lexing.
//!
//! A token nearly always ends where the DFA has no move. So the first scan just runs until then, and remembers
//! nothing on the way. It uses generated code for the states nearest the start, and the `Sparse` table for any
//! others. If it stops in a state that does not accept, the `Fallback` scans the token again.

mod context;
mod error;
mod fallback;
mod keywords;
pub mod table;
mod tokens;
mod traits;

pub use context::Contexts;
pub use error::LexError;
pub use fallback::{Failures, Fallback, Found, Text};
pub use keywords::Keywords;
pub use tokens::Tokens;
pub use traits::{BorrowingLexer, Input, Lexer, Scanner};
