//! An automaton with one start and one end, which is what elimination begins from.

use nfa2regex_common::collections::{Map, sort};
use nfa2regex_common::intern::Memo;
use nfa2regex_kernel::Expr;
use nfa2regex_kernel::automata::{
    Automaton, ClassId, Classes, Dfa, DfaState, Exit, Nfa, Transition, reachable,
};

use crate::Algebra;

/// States `0..states`, then a source with no edge in and a sink with no edge out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Graph {
    pub states: usize,
    /// (from, simplified label, to)
    pub edges: Vec<(usize, Expr, usize)>,
}

impl Graph {
    pub fn new(states: usize) -> Self {
        let edges = Vec::new();
        Self { states, edges }
    }

    pub fn of_automaton(algebra: &mut Algebra, automaton: &Automaton) -> Self {
        let mut graph = Self::verbatim(automaton);
        for (_, label, _) in &mut graph.edges {
            *label = algebra.simplify(*label);
        }
        graph.edges.retain(|&(_, label, _)| label != Expr::EMPTY);
        graph
    }

    /// The same with the labels as written, which is not fit to eliminate.
    pub fn verbatim(automaton: &Automaton) -> Self {
        let mut graph = Self::new(automaton.names.len());
        for &state in &automaton.starts {
            graph.edges.push((graph.source(), Expr::EPSILON, state));
        }
        for &Transition { from, label, to } in &automaton.transitions {
            graph.edges.push((from, label, to));
        }
        for exit in &automaton.exits {
            graph.edges.push((exit.state, exit.label, graph.sink()));
        }
        graph
    }

    /// The graph with its labels spelt out, unless that takes too many edges. The source's must be ε.
    pub fn nfa(&self, algebra: &Algebra) -> Option<Nfa> {
        Nfa::of_automaton(algebra, &self.automaton()).ok()
    }

    /// The graph as an automaton whose states have no names. The source's labels must be ε.
    pub fn automaton(&self) -> Automaton {
        let mut automaton = Automaton {
            names: vec![String::new(); self.states],
            ..Automaton::default()
        };
        for &(from, label, to) in &self.edges {
            if from == self.source() {
                automaton.starts.push(to);
            } else if to == self.sink() {
                automaton.exits.push(Exit::reading(from, label));
            } else {
                automaton.transitions.push(Transition { from, label, to });
            }
        }
        automaton
    }

    pub fn of_dfa(algebra: &mut Algebra, dfa: &Dfa, classes: &Classes) -> Self {
        let mut graph = Self::new(dfa.states());
        let (source, sink) = (graph.source(), graph.sink());
        graph.edges.push((source, Expr::EPSILON, 0));
        let mut labels = Memo::default();
        for (from, row) in dfa.rows.iter().enumerate() {
            graph
                .edges
                .extend(dfa.tags[from].map(|_| (from, Expr::EPSILON, sink)));
            // Each target with its classes, in order of the first.
            let mut moves: Vec<(DfaState, Vec<ClassId>)> = Vec::new();
            let mut places = Map::new();
            for &(class, to) in &**row {
                let place = *places.get_or_insert(to, |_| moves.len());
                if place == moves.len() {
                    moves.push((to, Vec::new()));
                }
                moves[place].1.push(class);
            }
            for (to, on) in moves {
                let key: Vec<_> = on.iter().map(|class| class.0).collect();
                let label = labels
                    .get(&key)
                    .unwrap_or_else(|slot| labels.fill(slot, algebra.set(&classes.union(&on))));
                graph.edges.push((from, label, to.index()));
            }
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

    /// Merges states that have the same edges out, successors first, so that equal tails become one.
    pub fn merged(mut self) -> Self {
        let mut rows = vec![Vec::new(); self.states + 2];
        for &(from, label, to) in &self.edges {
            rows[from].push((label, to));
        }
        let mut representatives: Vec<_> = (0..rows.len()).collect();
        let mut signatures = Memo::default();
        for state in postorder(rows.len(), self.source(), |state, nth| {
            Some(rows[state].get(nth)?.1)
        }) {
            if state >= self.states {
                continue;
            }
            let edge = |&(label, to): &(Expr, usize)| {
                let target = if to == state {
                    u32::MAX
                } else {
                    representatives[to] as u32
                };
                [label.index() as u32, target]
            };
            let mut signature: Vec<_> = rows[state].iter().map(edge).collect();
            sort(&mut signature);
            signature.dedup();
            representatives[state] = signatures
                .get(signature.as_flattened())
                .unwrap_or_else(|slot| signatures.fill(slot, state));
        }
        self.edges
            .retain(|&(from, ..)| representatives[from] == from);
        for (_, _, to) in &mut self.edges {
            *to = representatives[*to];
        }
        sort(&mut self.edges);
        self.edges.dedup();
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

/// Those of `count` nodes that `root` reaches, each after its successors unless it lies on a loop with
/// them. `successor` gives a node's nth successor.
pub fn postorder(
    count: usize,
    root: usize,
    successor: impl Fn(usize, usize) -> Option<usize>,
) -> Vec<usize> {
    let mut seen = vec![false; count];
    seen[root] = true;
    let mut path = vec![(root, 0)];
    let mut order = Vec::new();
    while let Some((node, nth)) = path.pop() {
        let Some(next) = successor(node, nth) else {
            order.push(node);
            continue;
        };
        path.push((node, nth + 1));
        if !std::mem::replace(&mut seen[next], true) {
            path.push((next, 0));
        }
    }
    order
}
