//! Tidies the user's automaton, so that different spellings of the same thing give the same pattern.
//!
//! Parallel edges become one, `'a' | 'b'` becomes a set, and needless brackets go. No law is applied, and
//! branches keep their order, so an automaton that is just an expression is still the user's own.

use nfa2regex_common::collections::sort_by_key;
use nfa2regex_kernel::arena::ByExpr;
use nfa2regex_kernel::automata::Automaton;
use nfa2regex_kernel::{Expr, Node, Symbols, Unit};

use crate::Algebra;
use crate::solve::Graph;

/// States keep their numbers, and there is one label between any two.
pub struct Written {
    pub graph: Graph,
    /// The labels as they were spelt, if they lie on a single path.
    spelt: Option<Vec<Expr>>,
    flattened: ByExpr<Expr>,
}

impl Written {
    pub fn new(algebra: &mut Algebra, automaton: &Automaton) -> Self {
        let mut graph = Graph::verbatim(automaton).trimmed();
        sort_by_key(&mut graph.edges, |&(from, _, to)| (from, to));
        let edges = std::mem::take(&mut graph.edges);
        let mut written = Self {
            spelt: single_path(&edges, graph.source()),
            graph,
            flattened: ByExpr::default(),
        };
        for parallel in edges.chunk_by(|left, right| (left.0, left.2) == (right.0, right.2)) {
            let (from, mut label, to) = parallel[0];
            if parallel.len() > 1 {
                label = algebra.either(&parallel.iter().map(|edge| edge.1).collect::<Vec<_>>());
            }
            let label = written.flatten(algebra, label);
            written.graph.edges.push((from, label, to));
        }
        written
    }

    /// If the automaton is just an expression: that with its sets merged, and exactly as it was spelt.
    pub fn expressions(&mut self, algebra: &mut Algebra) -> Option<[Expr; 2]> {
        let spelt = algebra.sequence(self.spelt.as_ref()?);
        Some([self.flatten(algebra, spelt), spelt])
    }

    /// `expr` with no union in a union, no concatenation in a concatenation, and one set to a union.
    fn flatten(&mut self, algebra: &mut Algebra, expr: Expr) -> Expr {
        if let Node::Empty | Node::Epsilon | Node::Set(_) = algebra.node(expr) {
            return expr;
        }
        if let Some(known) = self.flattened.get(expr) {
            return known;
        }
        let flat = match algebra.node(expr).clone() {
            Node::Concat(_) if algebra.is_word(expr) => expr,
            Node::Concat(parts) => {
                let mut factors = Vec::new();
                for &part in &*parts {
                    let part = self.flatten(algebra, part);
                    factors.extend_from_slice(&algebra.factors(part));
                }
                algebra.sequence(&factors)
            }
            Node::Alt(parts) => {
                let mut branches = Vec::new();
                for &part in &*parts {
                    let part = self.flatten(algebra, part);
                    branches.extend_from_slice(&algebra.branches(part));
                }
                merge_sets(algebra, &mut branches);
                algebra.either(&branches)
            }
            Node::Repeat(inner, min, max) => {
                let inner = self.flatten(algebra, inner);
                algebra.verbatim(Node::Repeat(inner, min, max))
            }
            Node::Empty | Node::Epsilon | Node::Set(_) => expr,
        };
        self.flattened.set(expr, flat)
    }
}

/// Replaces the sets among `branches` by their union, in the place of the first.
fn merge_sets(algebra: &mut Algebra, branches: &mut Vec<Expr>) {
    let set = |&branch: &Expr| match algebra.node(branch) {
        Node::Set(symbols) => Some(symbols),
        _ => None,
    };
    let sets: Vec<_> = branches.iter().filter_map(set).collect();
    if sets.len() > 1 && algebra.unit() != Unit::Variant {
        let first = branches
            .iter()
            .take_while(|branch| set(branch).is_none())
            .count();
        let union = Symbols::union_of(sets);
        branches.retain(|branch| set(branch).is_none());
        branches.insert(first, algebra.set(&union));
    }
}

/// The labels from `source` on, if no node has two edges. They are trimmed, and sorted by source.
fn single_path(edges: &[(usize, Expr, usize)], source: usize) -> Option<Vec<Expr>> {
    if edges.is_empty() || edges.windows(2).any(|pair| pair[0].0 == pair[1].0) {
        return None;
    }
    let mut labels = Vec::new();
    let mut node = source;
    while let Ok(index) = edges.binary_search_by_key(&node, |edge| edge.0) {
        let (_, label, to) = edges[index];
        labels.extend((label != Expr::EPSILON).then_some(label));
        node = to;
    }
    Some(labels)
}
