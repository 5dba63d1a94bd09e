//! Drops the edges and classes that a large NFA can do without.
//!
//! The NFA accepts only words of the DFA, and must go on accepting all of them. That is checked by
//! antichains (De Wulf, Doyen, Henzinger and Raskin), kept up to date as edges go. A *pair* is a DFA state
//! with some nodes that one word reaches, and it *subsumes* a pair of the same state with more nodes. A
//! pair is *sound* if its nodes accept when its state does, and each of its successors is subsumed by a
//! pair in the set. If every pair is sound, no word is lost, by induction on its length.
//!
//! When an edge goes, only the pairs that hold its source can become unsound. They are checked again, with
//! whatever new pairs they lead to, so a trial costs a few pairs rather than the whole automaton. Take an NFA
//! for `ab|[a-z]b`, and drop the `a` edge of the first branch. Then `a` reaches only the second branch's node,
//! as `c` already does. That pair is in the set, so the edge can go.

use nfa2regex_common::collections::sort;
use nfa2regex_common::limits::{Budget, Exhausted};

use super::reference::{EPSILON, Edge, Label, Move, Reference, SINK, SOURCE, split};

/// A trial that needs more new pairs than this for each DFA state keeps its edge.
const PAIRS_PER_STATE: usize = 4;
/// The work of checking a pair, apart from that for each of its nodes and edges.
const PAIR_WORK: usize = 6;
/// The work of following one group of classes, and how many moves are scanned in a further step.
const LABEL_WORK: usize = 2;
const MOVES_PER_STEP: usize = 4;

struct Pair {
    state: usize,
    /// Ascending, and before any ε-move.
    nodes: Box<[usize]>,
    /// Whether a later pair has the same state and fewer nodes, and so stands for this one.
    subsumed: bool,
}

pub struct Thinner<'a> {
    reference: &'a Reference,
    /// By node. A move that has gone has no classes.
    moves: Box<[Vec<Move>]>,
    pairs: Vec<Pair>,
    /// For each DFA state, its pairs, oldest first.
    pairs_at: Box<[Vec<usize>]>,
    /// For each node, the pairs that held it, ε-moves included, when they were made.
    pairs_with: Box<[Vec<usize>]>,
    /// For each node, the number of the last closure that held it.
    visited: Box<[usize]>,
    closures: usize,
}

impl<'a> Thinner<'a> {
    /// The edges must accept exactly the language of `reference`.
    pub fn new(
        reference: &'a Reference,
        edges: &[Edge],
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        let last = edges.iter().map(|edge| edge.from.max(edge.to)).max();
        let nodes = last.unwrap_or(SINK) + 1;
        let mut thinner = Self {
            reference,
            moves: vec![Vec::new(); nodes].into(),
            pairs: Vec::new(),
            pairs_at: vec![Vec::new(); reference.states()].into(),
            pairs_with: vec![Vec::new(); nodes].into(),
            visited: vec![0; nodes].into(),
            closures: 0,
        };
        for edge in edges {
            let Edge { label, to, .. } = *edge;
            thinner.moves[edge.from].push(Move { label, to });
        }
        thinner.require(0, vec![SOURCE]);
        if !thinner.settle(&[], 0, usize::MAX, budget)? {
            return Err(Exhausted);
        }
        Ok(thinner)
    }

    /// Takes the classes in `spare` from `edge`, if no word is lost by that.
    pub fn take(
        &mut self,
        edge: &mut Edge,
        spare: Label,
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        let place = self.place(edge);
        self.moves[edge.from][place].label ^= spare;
        let affected = self.pairs_with[edge.from].clone();
        let most = self.pairs.len() + PAIRS_PER_STATE * self.reference.states();
        let whole = self.settle(&affected, self.pairs.len(), most, budget)?;
        if whole {
            edge.label ^= spare;
        }
        self.moves[edge.from][place].label = edge.label;
        Ok(whole)
    }

    /// Gives `edge` back the wider `label` that it had, which leaves every pair sound.
    pub fn restore(&mut self, edge: &Edge, label: Label) {
        let place = self.place(edge);
        self.moves[edge.from][place].label = label;
    }

    fn place(&self, edge: &Edge) -> usize {
        let is_edge = |step: &Move| step.to == edge.to && step.label == edge.label;
        let place = self.moves[edge.from].iter().position(is_edge);
        place.expect("the edge is in the automaton")
    }

    /// Checks the `affected` pairs, and all from `first_new` on, which are kept only if all are sound
    /// and there are at `most` that many.
    fn settle(
        &mut self,
        affected: &[usize],
        first_new: usize,
        most: usize,
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        let mut affected = affected.iter().copied();
        let mut unchecked = first_new;
        loop {
            // New pairs go first, since a lost word is likeliest to show in them.
            let pair = if unchecked < self.pairs.len() {
                unchecked += 1;
                unchecked - 1
            } else if let Some(pair) = affected.find(|&pair| !self.pairs[pair].subsumed) {
                pair
            } else {
                break;
            };
            if self.pairs.len() > most || !self.is_sound(pair, budget)? {
                for pair in self.pairs.drain(first_new..) {
                    self.pairs_at[pair.state].pop();
                }
                return Ok(false);
            }
        }
        (first_new..self.pairs.len()).for_each(|pair| self.keep(pair));
        Ok(true)
    }

    fn keep(&mut self, pair: usize) {
        for node in self.closure(pair) {
            self.pairs_with[node].push(pair);
        }
        for &older in &self.pairs_at[self.pairs[pair].state] {
            if older < pair && is_subset(&self.pairs[pair].nodes, &self.pairs[older].nodes) {
                self.pairs[older].subsumed = true;
            }
        }
    }

    /// Whether `pair` is sound, given the pairs that this adds.
    fn is_sound(&mut self, pair: usize, budget: &mut Budget) -> Result<bool, Exhausted> {
        let (reference, state) = (self.reference, self.pairs[pair].state);
        let nodes = self.closure(pair);
        if reference.accepting[state] && self.visited[SINK] != self.closures {
            return Ok(false);
        }
        let mut moves = Vec::new();
        for &node in &nodes {
            moves.extend_from_slice(&self.moves[node]);
        }
        for step in &reference.moves[state] {
            let mut labels = vec![step.label];
            split(&mut labels, &moves);
            budget.spend(PAIR_WORK + labels.len() * (LABEL_WORK + moves.len() / MOVES_PER_STEP))?;
            for label in labels {
                let (mut reached, mut at) = (Vec::new(), 0);
                while at < moves.len() {
                    if moves[at].label & label != 0 {
                        reached.push(moves[at].to);
                    }
                    at += 1;
                }
                if reached.is_empty() {
                    return Ok(false);
                }
                budget.spend(self.pairs_at[step.to].len())?;
                self.require(step.to, reached);
            }
        }
        budget.spend(PAIR_WORK + nodes.len())?;
        Ok(true)
    }

    /// Adds a pair, unless one in the set stands for it.
    fn require(&mut self, state: usize, mut nodes: Vec<usize>) {
        sort(&mut nodes);
        nodes.dedup();
        let stands_for = |&pair: &usize| is_subset(&self.pairs[pair].nodes, &nodes);
        if !self.pairs_at[state].iter().rev().any(stands_for) {
            self.pairs_at[state].push(self.pairs.len());
            self.pairs.push(Pair {
                state,
                nodes: nodes.into(),
                subsumed: false,
            });
        }
    }

    /// The nodes of `pair`, and all that ε-moves lead to from them.
    fn closure(&mut self, pair: usize) -> Vec<usize> {
        self.closures += 1;
        let mut nodes = self.pairs[pair].nodes.to_vec();
        for &node in &nodes {
            self.visited[node] = self.closures;
        }
        let mut at = 0;
        while at < nodes.len() {
            for step in &self.moves[nodes[at]] {
                if step.label == EPSILON && self.visited[step.to] != self.closures {
                    self.visited[step.to] = self.closures;
                    nodes.push(step.to);
                }
            }
            at += 1;
        }
        nodes
    }
}

/// Both are ascending.
fn is_subset(small: &[usize], large: &[usize]) -> bool {
    let (mut i, mut j) = (0, 0);
    while i < small.len() && j < large.len() && large[j] <= small[i] {
        i += (large[j] == small[i]) as usize;
        j += 1;
    }
    i == small.len()
}
