//! Holds the two NFAs of a proof in flat arrays, which unoptimised code reads fastest.

use super::chains;
use crate::Expr;
use crate::automata::{Nfa, NfaState};

/// A state of either NFA. Those of the second are numbered after those of the first.
pub type State = u32;

#[derive(Clone, Copy)]
pub struct Edge {
    /// ε or a set.
    pub label: Expr,
    pub to: State,
}

/// A state's edges are `edges[first..end]`.
#[derive(Clone, Copy)]
pub struct Node {
    pub first: usize,
    pub end: usize,
    pub accepting: bool,
}

pub struct Graph {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

impl Graph {
    /// The graph, and the start states of each NFA in it.
    pub fn new(nfas: [&Nfa; 2]) -> (Self, [Vec<State>; 2]) {
        let mut graph = Self {
            nodes: Vec::with_capacity(nfas[0].states() + nfas[1].states()),
            edges: Vec::new(),
        };
        let mut with_epsilon = Vec::new();
        let starts = nfas.map(|nfa| graph.append(nfa, &mut with_epsilon));
        chains::cut(&mut graph, &with_epsilon);
        (graph, starts)
    }

    pub fn edges(&self, state: State) -> &[Edge] {
        let node = self.nodes[state as usize];
        &self.edges[node.first..node.end]
    }

    fn append(&mut self, nfa: &Nfa, with_epsilon: &mut Vec<State>) -> Vec<State> {
        let offset = self.nodes.len() as State;
        let (all_edges, tags) = (&*nfa.edges, &*nfa.tags);
        let mut end = self.edges.len();
        let mut state = 0;
        while state < all_edges.len() {
            let first = end;
            let mut edges = &*all_edges[state];
            while let &[(label, NfaState(to)), ref rest @ ..] = edges {
                if let Expr::EPSILON = label {
                    with_epsilon.push(offset + state as State);
                }
                self.edges.push(Edge {
                    label,
                    to: offset + to,
                });
                end += 1;
                edges = rest;
            }
            let accepting = tags[state].is_some();
            self.nodes.push(Node {
                first,
                end,
                accepting,
            });
            state += 1;
        }
        nfa.starts.iter().map(|start| offset + start.0).collect()
    }
}
