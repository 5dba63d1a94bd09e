//! Moves from one subgraph of the universal automaton to another that also accepts the whole language.
//!
//! There is one kind of change: give a node every edge that the universal automaton has for it, and then prune,
//! trying the old edges first. No such edge adds a word and pruning loses none, so the language stays.
//! That one change can merge states, drop needless edges and add ε-moves.
//!
//! The DFA of `[ab]*b` has the start 0 and the final state 1, and so the nodes {0} and {1}. Give the node
//! {0,1} all its edges: it is a start, it loops on `a` and `b`, and `b` takes it into {1}. Every old edge
//! can then go, which leaves the usual NFA.
//!
//! A change costs one check of the whole language for each edge.

use nfa2regex_common::collections::sort;
use nfa2regex_kernel::automata::Classes;

use super::prune::Pruner;
use super::reference::{EPSILON, Edge, Labels, SOURCE};
use super::universe::{Nodes, Universe};
use crate::Algebra;
use crate::random::Random;
use crate::solve::Graph;

/// The work allowed for pruning one subgraph. The edges not tried by then stay.
const PRUNE_WORK: usize = 150_000;
/// The work of choosing a move, apart from one unit for each edge.
const MOVE_WORK: usize = 10;

// One move in so many is of each kind. The mix keeps a walk varied.
/// It saturates two nodes at once.
const TWO_NODES: usize = 3;
/// Its node is one that is in use already.
const USED_NODE: usize = 2;
/// It adds no ε-moves.
const NO_EPSILON: usize = 3;
/// It leaves the labels wide, which gives the next move more to prune.
const WIDE_LABELS: usize = 4;

pub struct Reshaper<'a> {
    universe: &'a Universe,
    pruner: Pruner<'a>,
    labels: Labels<'a>,
}

impl<'a> Reshaper<'a> {
    pub fn new(universe: &'a Universe, classes: &'a Classes) -> Self {
        Self {
            universe,
            pruner: Pruner::new(&universe.reference),
            labels: Labels::new(classes),
        }
    }

    pub fn graph(&mut self, algebra: &mut Algebra, edges: &[Edge]) -> Graph {
        self.labels.graph(algebra, edges)
    }

    /// Prunes `edges` in order, and narrows labels where that shortens them if `narrow` is set.
    pub fn prune(&mut self, algebra: &mut Algebra, edges: &[Edge], narrow: bool) -> Vec<Edge> {
        let mut kept = self.pruner.prune(edges, PRUNE_WORK);
        if narrow && self.pruner.work < PRUNE_WORK {
            self.narrow(algebra, &mut kept);
        }
        algebra.charge(std::mem::take(&mut self.pruner.work));
        sort(&mut kept);
        kept
    }

    fn narrow(&mut self, algebra: &mut Algebra, edges: &mut Vec<Edge>) {
        let labels = &mut self.labels;
        self.pruner.narrow(edges, |narrow, wide| {
            labels.is_shorter(algebra, narrow, wide)
        });
        edges.retain(|edge| edge.label != 0);
    }

    /// A random move, on one node or sometimes two.
    pub fn neighbour(
        &mut self,
        algebra: &mut Algebra,
        edges: &[Edge],
        random: &mut Random,
    ) -> Vec<Edge> {
        let mut chosen: Nodes = 0;
        for _ in 0..if random.one_in(TWO_NODES) { 2 } else { 1 } {
            let node = if random.one_in(USED_NODE) {
                edges[random.below(edges.len())].to
            } else {
                random.below(self.universe.sets.len())
            };
            chosen |= 1 << node;
        }
        let (mut old, mut new) = self.saturate(edges, chosen);
        if random.one_in(NO_EPSILON) {
            new.retain(|edge| !edge.is_epsilon_move());
        }
        random.shuffle(&mut old);
        random.shuffle(&mut new);
        old.append(&mut new);
        algebra.charge(MOVE_WORK + old.len());
        self.prune(algebra, &old, !random.one_in(WIDE_LABELS))
    }

    /// Adds a path from the start that loops at the unused `node`, and leaves it by one edge: that to the
    /// node with the largest language. The other edges then lose the classes that this path makes needless.
    ///
    /// For a name that is no keyword, the path takes every word with a capital or a digit, and no other
    /// edge needs those any more. Pruning first would drop the path again, since it replaces no whole edge.
    pub fn bypass(
        &mut self,
        algebra: &mut Algebra,
        edges: &[Edge],
        node: usize,
    ) -> Option<Vec<Edge>> {
        let used = edges.iter().fold(0, |nodes, edge| nodes | ends(edge));
        let from_source = edges.iter().filter(|edge| edge.from == SOURCE);
        let starts = from_source.fold(0, |nodes, edge| nodes | 1 << edge.to);
        let exits = self.universe.edges(1 << node, used).into_iter();
        let exits = exits.filter(|edge| edge.label != EPSILON);
        let exit = exits.min_by_key(|edge| self.universe.states_in(edge.to))?;
        if used >> node & 1 == 1 {
            return None;
        }
        let mut edges = edges.to_vec();
        edges.extend(self.universe.edges(starts | 1 << node, 1 << node));
        edges.push(exit);
        self.narrow(algebra, &mut edges);
        Some(self.prune(algebra, &edges, false))
    }

    /// `edges` with the widest labels at the `chosen` nodes, and the other edges of those nodes.
    fn saturate(&self, edges: &[Edge], chosen: Nodes) -> (Vec<Edge>, Vec<Edge>) {
        let used = edges.iter().fold(chosen, |nodes, edge| nodes | ends(edge));
        let mut new = self.universe.edges(chosen, used);
        new.extend(self.universe.edges(used & !chosen, chosen));
        let mut old = edges.to_vec();
        for edge in old.iter_mut().filter(|edge| ends(edge) & chosen != 0) {
            let widens = |new: &Edge| {
                (new.from, new.to) == (edge.from, edge.to) && new.label & edge.label != 0
            };
            if let Some(at) = new.iter().position(widens) {
                *edge = new.swap_remove(at);
            }
        }
        (old, new)
    }
}

fn ends(edge: &Edge) -> Nodes {
    1 << edge.from | 1 << edge.to
}
