//! Drops the edges and symbols that a subgraph of the universal automaton can do without.
//!
//! Unlike [`thin`](super::thin), which is for large sparse automata, this checks the whole language after
//! each change. A set of nodes is one integer here, so that is the quicker way while nodes are few and
//! edges many.

use super::reference::{EPSILON, Edge, Label, MAX_CLASSES, Reference, SINK, SOURCE, narrowable};
use super::universe::{MAX_NODES, Nodes};

/// How many edges are toggled, or how many classes followed, in one unit of work.
const ITEMS_PER_WORK: usize = 8;
/// A check that needs more pairs than this for each DFA state keeps its edge.
const PAIRS_PER_STATE: usize = 8;

/// A subgraph that accepts the whole language, in a form that is quick to check.
pub struct Pruner<'a> {
    reference: &'a Reference,
    /// By class, then node: the targets.
    moves: Box<[Nodes]>,
    /// By class: the nodes with a move on it.
    movers: [Nodes; MAX_CLASSES + 1],
    /// Scratch space: a DFA state, the nodes that the same word reaches, and the state's previous pair.
    pairs: Box<[(usize, Nodes, usize)]>,
    latest: Box<[usize]>,
    /// Steps taken, in the unit of [`crate::Algebra::work`].
    pub work: usize,
}

impl<'a> Pruner<'a> {
    pub fn new(reference: &'a Reference) -> Self {
        Self {
            reference,
            moves: vec![0; (MAX_CLASSES + 1) * MAX_NODES].into(),
            movers: [0; MAX_CLASSES + 1],
            pairs: vec![(0, 0, 0); PAIRS_PER_STATE * (reference.states() + 8)].into(),
            latest: vec![0; reference.states()].into(),
            work: 0,
        }
    }

    /// Drops, in order, each edge that is not needed. Gives up on the rest after `allowance` work.
    pub fn prune(&mut self, edges: &[Edge], allowance: usize) -> Vec<Edge> {
        let deadline = self.work + allowance;
        self.toggle(edges);
        let mut kept = Vec::new();
        // Where many in a row can go, they are tried in growing batches.
        let (mut rest, mut streak) = (edges, 0);
        while !rest.is_empty() && self.work < deadline {
            let (batch, after) = rest.split_at((streak / 2).clamp(1, rest.len()));
            if self.can_spare(batch) {
                (rest, streak) = (after, streak + batch.len());
            } else if let [edge] = batch {
                kept.push(*edge);
                (rest, streak) = (after, 0);
            } else {
                streak = batch.len();
            }
        }
        kept.extend(rest);
        self.toggle(&kept);
        kept
    }

    /// Narrows each label as far as it will go, where `is_better` prefers that to the old one.
    pub fn narrow(&mut self, edges: &mut [Edge], mut is_better: impl FnMut(&Edge, &Edge) -> bool) {
        self.toggle(edges);
        for index in 0..edges.len() {
            if edges[index].label.count_ones() < 2 {
                continue;
            }
            self.work += edges.len() / ITEMS_PER_WORK;
            let parts = narrowable(&edges[index], edges).into_iter();
            let edge = &mut edges[index];
            let on = |label| Edge { label, ..*edge };
            let spare: Label = parts.filter(|&label| self.can_spare(&[on(label)])).sum();
            let narrow = on(edge.label ^ spare);
            if spare != 0 && is_better(&narrow, edge) {
                *edge = narrow;
            } else {
                self.toggle(&[on(spare)]);
            }
        }
        self.toggle(edges);
    }

    /// Takes `edges` out if the language stays whole without them.
    fn can_spare(&mut self, edges: &[Edge]) -> bool {
        self.toggle(edges);
        let whole = self.is_whole();
        if !whole {
            self.toggle(edges);
        }
        whole
    }

    fn toggle(&mut self, edges: &[Edge]) {
        self.work += 1 + edges.len() / ITEMS_PER_WORK;
        for edge in edges {
            let (from, to, mut label) = (edge.from, edge.to, edge.label);
            while label != 0 {
                let class = label.trailing_zeros() as usize;
                label &= label - 1;
                let targets = &mut self.moves[class * MAX_NODES + from];
                *targets ^= 1 << to;
                self.movers[class] =
                    self.movers[class] & !(1 << from) | ((*targets != 0) as Nodes) << from;
            }
        }
    }

    fn step(&self, nodes: Nodes, class: usize) -> Nodes {
        let (mut pending, mut reached) = (nodes & self.movers[class], 0);
        while pending != 0 {
            reached |= self.moves[class * MAX_NODES + pending.trailing_zeros() as usize];
            pending &= pending - 1;
        }
        reached
    }

    fn close(&self, mut nodes: Nodes) -> Nodes {
        const CLASS: usize = EPSILON.trailing_zeros() as usize;
        let mut fresh = nodes;
        while fresh & self.movers[CLASS] != 0 {
            fresh = self.step(fresh, CLASS) & !nodes;
            nodes |= fresh;
        }
        nodes
    }

    /// Whether every word of the DFA is still accepted: an antichain search on bit sets.
    fn is_whole(&mut self) -> bool {
        let classes = self.reference.classes;
        let (next, accepting) = (&self.reference.next, &self.reference.accepting);
        // Pair 0 ends every list.
        self.latest.fill(0);
        self.pairs[1] = (0, self.close(1 << SOURCE), 0);
        self.latest[0] = 1;
        let (mut done, mut count) = (1, 2);
        while done < count {
            let (state, nodes, _) = self.pairs[done];
            self.work += 1 + classes / ITEMS_PER_WORK;
            if accepting[state] && nodes >> SINK & 1 == 0 {
                return false;
            }
            let mut class = 0;
            while class < classes {
                let target = next[state * classes + class];
                if target < accepting.len() {
                    let reached = self.close(self.step(nodes, class));
                    let mut pair = self.latest[target];
                    while pair != 0 && self.pairs[pair].1 & !reached != 0 {
                        pair = self.pairs[pair].2;
                    }
                    if reached == 0 || pair == 0 && count == self.pairs.len() {
                        return false;
                    }
                    if pair == 0 {
                        self.pairs[count] = (target, reached, self.latest[target]);
                        self.latest[target] = count;
                        count += 1;
                    }
                }
                class += 1;
            }
            done += 1;
        }
        true
    }
}
