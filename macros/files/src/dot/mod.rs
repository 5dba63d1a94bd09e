//! Graphviz DOT: tokens, then the graph that Graphviz would draw, then the automaton that it depicts.

mod graph;
mod lex;
mod marks;

use super::{Drawing, Problem};
use lex::{Lexer, Token};

pub fn is_graph(text: &str) -> bool {
    matches!(
        Lexer::new(text).next(),
        Ok(Token::Keyword("strict" | "digraph" | "graph"))
    )
}

pub fn read(text: &str) -> Result<Drawing, Problem> {
    marks::automaton(&graph::parse(text)?)
}
