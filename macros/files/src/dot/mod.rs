//! Reads Graphviz DOT. The text becomes tokens, then the graph that Graphviz would draw, and then the automaton
//! that this graph shows.

mod graph;
mod label;
mod lex;
mod marks;

use crate::drawing::{Drawing, regex_mark};
use crate::{Problem, Settings};
#[cfg(feature = "write")]
pub use lex::KEYWORDS;
use lex::{Lexer, Token};

/// Whether `text` begins as a graph does, and not as a page of notes whose first word is "Graph".
pub fn is_graph(text: &str) -> bool {
    let mut lexer = Lexer::new(text);
    match lexer.next() {
        Ok(Token::Keyword("digraph")) => true,
        Ok(Token::Keyword("strict" | "graph")) => {
            (0..3).any(|_| lexer.next() == Ok(Token::Mark("{")))
        }
        _ => false,
    }
}

pub fn read(text: &str, settings: &Settings) -> Result<Drawing, Problem> {
    let is_mark = |line: &str| line.trim().strip_prefix("// ") == Some(regex_mark());
    marks::automaton(&graph::parse(text)?, text.lines().any(is_mark), settings)
}
