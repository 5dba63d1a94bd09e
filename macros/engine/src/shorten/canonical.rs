//! Puts an automaton in a form that does not depend on how it was written.
//!
//! The search breaks ties by the numbers of states and of expressions. So it runs in an algebra of its
//! own, on a copy in which parallel edges are one, `'a' | 'b'` is a set, the branches of a union are
//! sorted, and states are numbered breadth first by their labels. Where one label leads to several
//! states, colour refinement (Weisfeiler and Leman) tells them apart by their surroundings.

use std::collections::BTreeSet;

use crate::automata::Automaton;
use crate::solve::{Graph, TooBig};
use crate::{Algebra, Expr, Node, Symbols, Unit};

/// How many edges colour refinement may visit. States that it has not told apart by then keep their order.
const REFINEMENT_VISITS: usize = 200_000;
/// A union of more branches than this is first sampled, so that a hopeless one is refused early.
const WIDE_UNION: usize = 4_096;

/// A value for each of some expressions of one algebra.
pub struct ByExpr<T>(Vec<Option<T>>);

impl<T: Copy> ByExpr<T> {
    pub fn new() -> Self {
        Self(Vec::new())
    }

    pub fn get(&self, expr: Expr) -> Option<T> {
        if expr.index() < self.0.len() {
            self.0[expr.index()]
        } else {
            None
        }
    }

    pub fn set(&mut self, expr: Expr, value: T) -> T {
        if expr.index() >= self.0.len() {
            self.0.resize(expr.index() + 1, None);
        }
        self.0[expr.index()] = Some(value);
        value
    }
}

/// The user's automaton, with its own state numbers, and one label between any two states.
pub struct Written {
    pub graph: Graph,
    /// The labels as they were spelt, if they lie on a single path.
    spelt: Option<Vec<Expr>>,
    flattened: ByExpr<Expr>,
    fingerprints: ByExpr<u64>,
}

/// The copy that is searched.
pub struct Canonical {
    pub graph: Graph,
    /// For each state, its number as written.
    pub originals: Vec<usize>,
}

impl Written {
    pub fn new(algebra: &mut Algebra, automaton: &Automaton) -> Self {
        let mut graph = Graph::verbatim(automaton).trimmed();
        graph.edges.sort_by_key(|&(from, _, to)| (from, to));
        let edges = std::mem::take(&mut graph.edges);
        let mut written = Self {
            spelt: single_path(&edges, graph.source()),
            graph,
            flattened: ByExpr::new(),
            fingerprints: ByExpr::new(),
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

    /// A hash of the structure, whatever the order of branches. Its high half is the first symbol, so
    /// that labels sort as a DFA's classes do.
    fn fingerprint(&mut self, algebra: &Algebra, expr: Expr) -> u64 {
        if let Some(known) = self.fingerprints.get(expr) {
            return known;
        }
        let (first, hash) = match algebra.node(expr) {
            Node::Empty | Node::Epsilon => (0, expr.index() as u64),
            Node::Set(symbols) => {
                let bounds = symbols.bounds().iter();
                let hash = bounds.fold(2, |hash, &bound| mix(hash, bound.into()));
                (u64::from(symbols.bounds()[0]) + 1, hash)
            }
            Node::Concat(parts) => {
                let mut hash = 3;
                for &part in &**parts {
                    hash = mix(hash, self.fingerprint(algebra, part));
                }
                (self.fingerprint(algebra, parts[0]) >> 32, hash)
            }
            Node::Alt(branches) => {
                let (mut least, mut sum) = (u64::MAX, 0u64);
                for &branch in &**branches {
                    let branch = self.fingerprint(algebra, branch);
                    least = least.min(branch);
                    sum = sum.wrapping_add(mix(4, branch));
                }
                (least >> 32, sum)
            }
            &Node::Repeat(inner, min, max) => {
                let inner = self.fingerprint(algebra, inner);
                let counts = u64::from(min) << 32 | u64::from(max.unwrap_or(u32::MAX));
                (inner >> 32, mix(mix(5, inner), counts))
            }
        };
        self.fingerprints
            .set(expr, first << 32 | hash & 0xFFFF_FFFF)
    }

    /// Copies the automaton from `algebra` into `fresh`, with simplified labels.
    pub fn canonical(
        &mut self,
        algebra: &Algebra,
        fresh: &mut Algebra,
        max_len: usize,
    ) -> Result<Canonical, TooBig> {
        let rows = self.sorted_rows(algebra);
        let (source, sink) = (self.graph.source(), self.graph.sink());
        let mut numbers = vec![usize::MAX; rows.len()];
        let mut order = vec![source];
        let mut visited = 0;
        while visited < order.len() {
            for arc in &rows[order[visited]] {
                if arc.to != sink && numbers[arc.to] == usize::MAX {
                    numbers[arc.to] = order.len() - 1;
                    order.push(arc.to);
                }
            }
            visited += 1;
        }
        let mut graph = Graph {
            states: order.len() - 1,
            edges: Vec::new(),
        };
        numbers[source] = graph.source();
        numbers[sink] = graph.sink();
        let mut copier = Copier {
            written: self,
            algebra,
            fresh,
            copies: ByExpr::new(),
            max_len,
        };
        for &from in &order {
            for arc in &rows[from] {
                let label = copier.copy(arc.label)?;
                if label != Expr::EMPTY {
                    graph.edges.push((numbers[from], label, numbers[arc.to]));
                }
            }
        }
        Ok(Canonical {
            graph: graph.trimmed(),
            originals: order.split_off(1),
        })
    }

    /// Each node's edges, in an order that owes nothing to state numbers.
    fn sorted_rows(&mut self, algebra: &Algebra) -> Vec<Vec<Arc>> {
        let mut rows = vec![Vec::new(); self.graph.states + 2];
        for index in 0..self.graph.edges.len() {
            let (from, label, to) = self.graph.edges[index];
            let fingerprint = self.fingerprint(algebra, label);
            rows[from].push(Arc {
                fingerprint,
                colour: 0,
                to,
                label,
            });
        }
        let mut tied = false;
        for row in rows.iter_mut().filter(|row| row.len() > 1) {
            row.sort_unstable();
            tied |= row
                .windows(2)
                .any(|pair| pair[0].fingerprint == pair[1].fingerprint);
        }
        if tied {
            let colours = self.colours(&rows);
            for row in &mut rows {
                row.iter_mut().for_each(|arc| arc.colour = colours[arc.to]);
                row.sort_unstable();
            }
        }
        rows
    }

    /// A hash of each node's surroundings, which each round widens by one edge in both directions.
    fn colours(&self, rows: &[Vec<Arc>]) -> Vec<u64> {
        let mut colours = vec![0; rows.len()];
        colours[self.graph.source()] = 1;
        colours[self.graph.sink()] = 2;
        let edges = self.graph.edges.len();
        for _ in 0..edges.min(1 + REFINEMENT_VISITS / edges) {
            let old = colours.clone();
            for (from, row) in rows.iter().enumerate() {
                for arc in row {
                    let ahead = mix(arc.fingerprint, old[arc.to]);
                    let behind = mix(!arc.fingerprint, old[from]);
                    colours[from] = colours[from].wrapping_add(ahead);
                    colours[arc.to] = colours[arc.to].wrapping_add(behind);
                }
            }
        }
        colours
    }
}

/// An edge out of a known state. The fields are in the order that edges sort by.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Arc {
    fingerprint: u64,
    colour: u64,
    to: usize,
    label: Expr,
}

struct Copier<'a> {
    written: &'a mut Written,
    algebra: &'a Algebra,
    fresh: &'a mut Algebra,
    copies: ByExpr<Expr>,
    max_len: usize,
}

impl Copier<'_> {
    fn copy(&mut self, expr: Expr) -> Result<Expr, TooBig> {
        if let Some(known) = self.copies.get(expr) {
            return Ok(known);
        }
        let algebra = self.algebra;
        let copy = match algebra.node(expr) {
            Node::Empty | Node::Epsilon => expr,
            Node::Set(symbols) => self.fresh.set(symbols),
            Node::Concat(parts) => {
                let parts = self.copy_all(parts)?;
                if algebra.is_word(expr) {
                    self.fresh.sequence(&parts)
                } else {
                    self.fresh.concat(&parts)
                }
            }
            Node::Alt(branches) => self.union(branches)?,
            &Node::Repeat(inner, min, max) => {
                let inner = self.copy(inner)?;
                self.fresh.repeat(inner, min, max)
            }
        };
        Ok(self.copies.set(expr, copy))
    }

    fn copy_all(&mut self, exprs: &[Expr]) -> Result<Vec<Expr>, TooBig> {
        let mut copies = Vec::with_capacity(exprs.len());
        for &expr in exprs {
            copies.push(self.copy(expr)?);
        }
        Ok(copies)
    }

    fn union(&mut self, branches: &[Expr]) -> Result<Expr, TooBig> {
        let keyed = |&branch: &Expr| (self.written.fingerprint(self.algebra, branch), branch);
        let mut keyed: Vec<_> = branches.iter().map(keyed).collect();
        keyed.sort_unstable();
        let size: usize = branches
            .iter()
            .map(|&branch| self.algebra.size(branch))
            .sum();
        if branches.len() > WIDE_UNION && size / 2 > self.max_len {
            self.refuse_if_hopeless(&keyed)?;
        }
        self.union_of(&keyed)
    }

    fn union_of(&mut self, keyed: &[(u64, Expr)]) -> Result<Expr, TooBig> {
        let branches: Vec<_> = keyed.iter().map(|&(_, branch)| branch).collect();
        let copies = self.copy_all(&branches)?;
        Ok(self.fresh.union(&copies))
    }

    /// Estimates the size of a wide union from its slices, which are the branches with one first symbol.
    /// All that slices can share is what follows that symbol, so equal tails count once.
    fn refuse_if_hopeless(&mut self, keyed: &[(u64, Expr)]) -> Result<(), TooBig> {
        let mut tails = BTreeSet::new();
        let mut size = 0;
        let mut largest = 0;
        let mut done = 0;
        for slice in keyed.chunk_by(|left, right| left.0 >> 32 == right.0 >> 32) {
            let union = self.union_of(slice)?;
            if let Some(&tail) = self.fresh.factors(union).last()
                && tails.insert(tail)
            {
                size += self.fresh.size(tail);
                largest = largest.max(self.fresh.size(tail));
            }
            done += slice.len();
            // The largest tail may recur in every slice, so it is left out of the projection.
            let projected = (size - largest).saturating_mul(keyed.len()) / done;
            if size - size / 5 > self.max_len || done > WIDE_UNION && projected / 2 > self.max_len {
                return Err(TooBig::Length);
            }
        }
        Ok(())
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

/// One step of a multiplicative hash.
fn mix(hash: u64, word: u64) -> u64 {
    let mixed = (hash ^ hash << 23 ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    mixed ^ mixed >> 29
}

/// The same structure as `expr` has in `from`, in `into`.
pub fn transfer(from: &Algebra, expr: Expr, into: &mut Algebra, copies: &mut ByExpr<Expr>) -> Expr {
    if let Some(known) = copies.get(expr) {
        return known;
    }
    let copy = match from.node(expr) {
        node @ (Node::Concat(children) | Node::Alt(children)) => {
            let mut list = Vec::with_capacity(children.len());
            for &child in &**children {
                list.push(transfer(from, child, into, copies));
            }
            if let Node::Concat(_) = node {
                into.sequence(&list)
            } else {
                into.either(&list)
            }
        }
        &Node::Repeat(inner, min, max) => {
            let inner = transfer(from, inner, into, copies);
            into.verbatim(Node::Repeat(inner, min, max))
        }
        leaf => into.verbatim(leaf.clone()),
    };
    copies.set(expr, copy)
}
