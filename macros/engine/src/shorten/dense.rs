//! A small automaton as a square matrix, with the label from each state to each other.

use nfa2regex_kernel::Expr;

use super::cost::{self, Cost};
use crate::Algebra;
use crate::solve::Graph;

/// Rows and columns `0..states.len()` are states. The last row is the source, the last column the sink.
pub struct Dense {
    /// Each index's state in the graph.
    pub states: Vec<usize>,
    pub labels: Box<[Expr]>,
}

impl Dense {
    /// The graph must have no parallel edges.
    pub fn new(graph: &Graph) -> Self {
        let states = graph.used_states();
        let side = states.len() + 1;
        let index = |node| states.binary_search(&node).unwrap_or(side - 1);
        let mut labels: Box<[Expr]> = vec![Expr::EMPTY; side * side].into();
        graph
            .edges
            .iter()
            .for_each(|&(from, label, to)| labels[index(from) * side + index(to)] = label);
        Self { states, labels }
    }

    pub fn side(&self) -> usize {
        self.states.len() + 1
    }

    pub fn costs(&self, algebra: &Algebra) -> Box<[Cost]> {
        self.labels
            .iter()
            .map(|&label| cost::of(algebra, label))
            .collect()
    }
}
