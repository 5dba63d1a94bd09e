//! Makes a copy of an automaton that does not depend on its state names, or on the order in which it was
//! written.
//!
//! The search breaks ties by the numbers of states and of expressions. So it runs in a fresh `Algebra`, which
//! numbers expressions anew. It works on a copy in which the branches of a union are sorted, and states are
//! numbered breadth first by their labels. Where one label leads to several states, colour refinement
//! (Weisfeiler and Leman) tells them apart by their surroundings: in `ab|ac`, by the `b` and the `c` that
//! follow.

use nfa2regex_common::collections::{Set, sort};
use nfa2regex_kernel::arena::ByExpr;
use nfa2regex_kernel::{Expr, Node};

use crate::Algebra;
use crate::solve::{Graph, TooBig};

/// How many edges colour refinement may visit. States that it has not told apart by then keep their order.
const REFINEMENT_VISITS: usize = 200_000;
/// A union of more branches than this is first sampled, so that a hopeless one is refused early.
const WIDE_UNION: usize = 4_096;

/// The copy that is searched.
pub struct Canonical {
    pub graph: Graph,
    /// For each state, its number as written.
    pub originals: Vec<usize>,
}

impl Canonical {
    /// Copies `written` from `algebra` into `fresh`, with simplified labels.
    pub fn new(
        algebra: &Algebra,
        written: &Graph,
        fresh: &mut Algebra,
        max_len: usize,
    ) -> Result<Self, TooBig> {
        let mut copier = Copier {
            algebra,
            fresh,
            fingerprints: ByExpr::default(),
            copies: ByExpr::default(),
            max_len,
        };
        let rows = copier.sorted_rows(written);
        let (source, sink) = (written.source(), written.sink());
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
        let mut graph = Graph::new(order.len() - 1);
        numbers[source] = graph.source();
        numbers[sink] = graph.sink();
        for &from in &order {
            for arc in &rows[from] {
                let label = copier.copy(arc.label)?;
                if label != Expr::EMPTY {
                    graph.edges.push((numbers[from], label, numbers[arc.to]));
                }
            }
        }
        Ok(Self {
            graph: graph.trimmed(),
            originals: order.split_off(1),
        })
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
    algebra: &'a Algebra,
    fresh: &'a mut Algebra,
    fingerprints: ByExpr<u64>,
    copies: ByExpr<Expr>,
    max_len: usize,
}

impl Copier<'_> {
    /// Each node's edges, in an order that owes nothing to state numbers.
    fn sorted_rows(&mut self, graph: &Graph) -> Vec<Vec<Arc>> {
        let mut rows = vec![Vec::new(); graph.states + 2];
        for &(from, label, to) in &graph.edges {
            let fingerprint = self.fingerprint(label);
            rows[from].push(Arc {
                fingerprint,
                colour: 0,
                to,
                label,
            });
        }
        let mut tied = false;
        for row in rows.iter_mut().filter(|row| row.len() > 1) {
            sort(row);
            tied |= row
                .windows(2)
                .any(|pair| pair[0].fingerprint == pair[1].fingerprint);
        }
        if tied {
            let colours = colours(graph, &rows);
            for row in &mut rows {
                row.iter_mut().for_each(|arc| arc.colour = colours[arc.to]);
                sort(row);
            }
        }
        rows
    }

    /// A hash of the structure, whatever the order of branches. Its high half is the first symbol, so
    /// that labels sort as a DFA's classes do.
    fn fingerprint(&mut self, expr: Expr) -> u64 {
        if let Some(known) = self.fingerprints.get(expr) {
            return known;
        }
        let (first, hash) = match self.algebra.node(expr) {
            Node::Empty | Node::Epsilon => (0, expr.index() as u64),
            Node::Set(symbols) => {
                let bounds = symbols.bounds().iter();
                let hash = bounds.fold(2, |hash, &bound| mix(hash, bound.into()));
                (u64::from(symbols.bounds()[0]) + 1, hash)
            }
            Node::Concat(parts) => {
                let mut hash = 3;
                for &part in &**parts {
                    hash = mix(hash, self.fingerprint(part));
                }
                (self.fingerprint(parts[0]) >> 32, hash)
            }
            Node::Alt(branches) => {
                let (mut least, mut sum) = (u64::MAX, 0u64);
                for &branch in &**branches {
                    let branch = self.fingerprint(branch);
                    least = least.min(branch);
                    sum = sum.wrapping_add(mix(4, branch));
                }
                (least >> 32, sum)
            }
            &Node::Repeat(inner, min, max) => {
                let inner = self.fingerprint(inner);
                let counts = u64::from(min) << 32 | u64::from(max.unwrap_or(u32::MAX));
                (inner >> 32, mix(mix(5, inner), counts))
            }
        };
        self.fingerprints
            .set(expr, first << 32 | hash & 0xFFFF_FFFF)
    }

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
        let keyed = |&branch: &Expr| (self.fingerprint(branch), branch);
        let mut keyed: Vec<_> = branches.iter().map(keyed).collect();
        sort(&mut keyed);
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
        let mut tails = Set::new();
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

/// A hash of each node's surroundings, which each round widens by one edge in both directions.
fn colours(graph: &Graph, rows: &[Vec<Arc>]) -> Vec<u64> {
    let mut colours = vec![0; rows.len()];
    colours[graph.source()] = 1;
    colours[graph.sink()] = 2;
    let edges = graph.edges.len();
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

/// One step of a multiplicative hash.
fn mix(hash: u64, word: u64) -> u64 {
    let mixed = (hash ^ hash << 23 ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    mixed ^ mixed >> 29
}
