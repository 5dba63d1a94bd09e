#![allow(missing_docs)]
mod algebra;
mod alphabet;
pub mod automata;
mod convert;
mod intern;
pub mod limits;
pub mod prove;
pub mod read;
pub mod shorten;
pub mod solve;
mod symbols;
#[cfg(test)]
mod testing;

pub use algebra::{Algebra, Expr, Node};
pub use alphabet::Alphabet;
pub use convert::{Conversion, ConvertError, Derivation, Options, Solution, convert, solve};
pub use nfa2regex_runtime::print::Unit;
pub use symbols::Symbols;
