//! Longest-match lexing.
//!
//! Nearly always, a token ends where the DFA has no move. So a first scan remembers nothing: it runs
//! generated code for the states nearest the start, and the `Sparse` table for any others, until it is
//! stuck. Only if that state does not accept is the token scanned again, by the `Fallback`.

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
