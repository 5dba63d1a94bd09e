//! An automaton in the shape that elimination starts from.

use crate::automata::{Automaton, Classes, Dfa, reachable};
use crate::collections::NumberMap;
use crate::{Algebra, Expr};

/// States `0..states`, then a source with no edge in and a sink with no edge out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Graph {
    pub states: usize,
    /// (from, simplified label, to)
    pub edges: Vec<(usize, Expr, usize)>,
}

impl Graph {
    pub fn of_automaton(algebra: &mut Algebra, automaton: &Automaton) -> Self {
        let mut graph = Self {
            states: automaton.names.len(),
            edges: Vec::new(),
        };
        let (source, sink) = (graph.source(), graph.sink());
        let starts = automaton
            .starts
            .iter()
            .map(|&state| (source, Expr::EPSILON, state));
        let inner = automaton
            .transitions
            .iter()
            .map(|t| (t.from, t.label, t.to));
        let exits = automaton
            .exits
            .iter()
            .map(|exit| (exit.state, exit.label, sink));
        graph.edges.extend(
            starts
                .chain(inner)
                .chain(exits)
                .map(|(from, label, to)| (from, algebra.simplify(label), to)),
        );
        graph.edges.retain(|&(_, label, _)| label != Expr::EMPTY);
        graph
    }

    pub fn of_dfa(algebra: &mut Algebra, dfa: &Dfa, classes: &Classes) -> Self {
        let mut graph = Self {
            states: dfa.states(),
            edges: Vec::new(),
        };
        let (source, sink) = (graph.source(), graph.sink());
        graph.edges.push((source, Expr::EPSILON, 0));
        for (from, row) in dfa.rows.iter().enumerate() {
            let mut targets = NumberMap::<Vec<u32>>::default();
            row.iter()
                .for_each(|&(class, to)| targets.get_or_default(to).push(class));
            graph.edges.extend(
                targets
                    .iter()
                    .map(|(&to, on)| (from, algebra.set(&classes.union(on)), to as usize)),
            );
            graph
                .edges
                .extend(dfa.tags[from].map(|_| (from, Expr::EPSILON, sink)));
        }
        graph
    }

    pub fn source(&self) -> usize {
        self.states
    }

    pub fn sink(&self) -> usize {
        self.states + 1
    }

    /// Turns every edge round. Labels stay as they are, so they must be sets or ε.
    pub fn mirrored(mut self) -> Self {
        let states = self.states;
        let swap = |node: usize| {
            if node < states {
                node
            } else {
                2 * states + 1 - node
            }
        };
        self.edges
            .iter_mut()
            .for_each(|edge| *edge = (swap(edge.2), edge.1, swap(edge.0)));
        self
    }

    /// Drops the edges of states that lie on no path from source to sink.
    pub fn trimmed(mut self) -> Self {
        let arcs = || self.edges.iter().map(|&(from, _, to)| (from, to));
        let reached = reachable(self.states + 2, [self.source()], arcs());
        let live = reachable(
            self.states + 2,
            [self.sink()],
            arcs().map(|(from, to)| (to, from)),
        );
        self.edges
            .retain(|&(from, _, to)| reached[from] && live[to]);
        self
    }

    /// The states that have an edge, ascending.
    pub fn used_states(&self) -> Vec<usize> {
        let mut used = vec![false; self.states + 2];
        self.edges
            .iter()
            .for_each(|&(from, _, to)| (used[from], used[to]) = (true, true));
        (0..self.states).filter(|&state| used[state]).collect()
    }
}
