//! A generalised NFA, whose edges hold regexes. Removing one of its states is the step that elimination and
//! Arden's method share.

use nfa2regex_common::collections::{Map, Set, sort};
use nfa2regex_common::limits;
use nfa2regex_kernel::Expr;
use nfa2regex_kernel::arena::HUGE;

use super::{Graph, TooBig};
use crate::Algebra;

/// How far the edges together may outgrow the pattern's limit. Counts can still shrink them a lot.
const SLACK: usize = 32;
/// How far they may outgrow the labels that they started as, which rewriting may first write out.
const INPUT_SLACK: usize = 4;
/// A lower limit on the pattern is taken as this, since short patterns often pass through longer ones.
const LEAST_LIMIT: usize = 1_000;
/// The work of adding a label to an edge, and of taking it off again.
const EDGE_WORK: usize = 4;

/// When and how parallel edges become one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Merge {
    /// When the edge is next read, so that a union of many is factored once.
    Late,
    /// At once, as in a textbook.
    Early,
    /// As `Late`, but an edge into the sink tries the longer path first. For a DFA, that makes the
    /// first match the longest; its other edges are prefix-free, so their order cannot matter.
    LongestFirst,
}

impl Merge {
    /// The label of a way into, round and out of a removed state.
    pub fn path(self, algebra: &mut Algebra, parts: [Expr; 3], to_sink: bool) -> Expr {
        if self == Self::LongestFirst && to_sink {
            algebra.concat_in_order(&parts)
        } else {
            algebra.concat(&parts)
        }
    }
}

#[derive(Clone, Default)]
struct Edge {
    terms: Vec<Expr>,
    size: usize,
}

#[derive(Clone, Default)]
struct State {
    outgoing: Map<usize, Edge>,
    /// Not kept for the sink, which is never removed.
    incoming: Set<usize>,
    /// Total sizes of the edges in and out, the loop apart.
    size_in: usize,
    size_out: usize,
    size_loop: Option<usize>,
}

/// What a removal did to one edge: `new` = `old` | `into` loop* `out`.
#[derive(Clone, Copy, Debug)]
pub struct Change {
    pub from: usize,
    pub to: usize,
    pub old: Expr,
    pub into: Expr,
    pub out: Expr,
    pub new: Expr,
}

/// A state's weight, the size of its edges and its number, in one word so that it compares quickly.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Priority(u128);

impl Priority {
    fn new(weight: u64, size: usize, state: usize) -> Self {
        Self(u128::from(weight) << 64 | (size.min(HUGE) as u128) << 32 | state as u128)
    }

    fn weight(self) -> u64 {
        (self.0 >> 64) as u64
    }

    fn state(self) -> usize {
        self.0 as u32 as usize
    }
}

#[derive(Clone)]
pub struct Gnfa {
    states: Vec<State>,
    merge: Merge,
    /// The states left to remove, cheapest first, and each state's place among them.
    queue: Set<Priority>,
    keys: Vec<Option<Priority>>,
    total_size: usize,
    max_size: usize,
    /// The algebra's work count at which to give up.
    deadline: usize,
}

impl Gnfa {
    /// Removals fail once the pattern is sure to be far longer than `max_len`.
    pub fn new(algebra: &mut Algebra, graph: &Graph, merge: Merge, max_len: usize) -> Self {
        let input: usize = graph
            .edges
            .iter()
            .map(|&(_, label, _)| algebra.size(label) + 1)
            .sum();
        let max_len = max_len.clamp(LEAST_LIMIT, HUGE / SLACK);
        let mut gnfa = Self {
            states: vec![State::default(); graph.states + 2],
            merge,
            queue: Set::new(),
            keys: vec![None; graph.states + 2],
            total_size: 0,
            max_size: SLACK * max_len + INPUT_SLACK * input,
            deadline: algebra.work()
                + limits::ELIMINATION_WORK_PER_CHAR * max_len
                + limits::ELIMINATION_WORK_PER_EDGE * graph.edges.len()
                + limits::ELIMINATION_WORK_PER_INPUT_CHAR * input.min(limits::EDGES),
        };
        graph
            .edges
            .iter()
            .for_each(|&(from, label, to)| gnfa.add(algebra, from, label, to));
        graph
            .used_states()
            .into_iter()
            .for_each(|state| gnfa.enqueue(state));
        gnfa
    }

    fn sink(&self) -> usize {
        self.states.len() - 1
    }

    pub fn states_left(&self) -> usize {
        self.queue.len()
    }

    pub fn is_left(&self, state: usize) -> bool {
        self.keys[state].is_some()
    }

    /// The states left, by how much their removal would add.
    pub fn cheapest_first(&self) -> impl Iterator<Item = usize> {
        self.queue.iter().map(|key| key.state())
    }

    pub fn cheapest(&self) -> Option<usize> {
        self.queue.first().map(|key| key.state())
    }

    /// The label from the source to the sink: once no state is left, the whole language.
    pub fn result(&mut self, algebra: &mut Algebra) -> Expr {
        self.label(algebra, self.sink() - 1, self.sink())
    }

    pub fn label(&mut self, algebra: &mut Algebra, from: usize, to: usize) -> Expr {
        let Some(edge) = self.states[from].outgoing.get_mut(&to) else {
            return Expr::EMPTY;
        };
        if edge.terms.len() > 1 {
            edge.terms = vec![algebra.union(&edge.terms)];
        }
        edge.terms[0]
    }

    /// A state's edges as (label, target), its loop among them.
    pub fn row(&mut self, algebra: &mut Algebra, from: usize) -> Vec<(Expr, usize)> {
        let targets = self.successors(from);
        targets
            .into_iter()
            .map(|to| (self.label(algebra, from, to), to))
            .collect()
    }

    /// The other states with an edge to `state`.
    pub fn predecessors(&self, state: usize) -> Vec<usize> {
        self.states[state].incoming.iter().copied().collect()
    }

    fn successors(&self, state: usize) -> Vec<usize> {
        self.states[state].outgoing.keys().copied().collect()
    }

    /// What is left, with the states numbered as before.
    pub fn snapshot(&mut self, algebra: &mut Algebra) -> Graph {
        let states = self.states.len() - 2;
        let mut nodes: Vec<_> = self.cheapest_first().collect();
        sort(&mut nodes);
        let mut edges = Vec::new();
        for from in [states].into_iter().chain(nodes) {
            edges.extend(
                self.row(algebra, from)
                    .into_iter()
                    .map(|(label, to)| (from, label, to)),
            );
        }
        Graph { states, edges }
    }

    /// Arden's lemma: X = A X | B becomes X = A* B.
    pub fn unloop(&mut self, algebra: &mut Algebra, state: usize) {
        let looped = self.take(algebra, state, state);
        let star = algebra.star(looped);
        for (_, to) in self.row(algebra, state) {
            let out = self.take(algebra, state, to);
            let label = algebra.concat(&[star, out]);
            self.add(algebra, state, label, to);
        }
    }

    /// Reroutes every path through `state`, and lists the changes if asked to.
    pub fn remove(
        &mut self,
        algebra: &mut Algebra,
        state: usize,
        mut changes: Option<&mut Vec<Change>>,
    ) -> Result<(), TooBig> {
        let cheapest = self.queue.first().map_or(0, |key| key.weight());
        // Weights seldom fall, so if even the cheapest is this high, all the rest cannot fit.
        if self.total_size as u64 + cheapest.saturating_mul(self.queue.len() as u64 / 4)
            > self.max_size as u64
        {
            return Err(TooBig::Length);
        }
        self.keys[state].take().map(|key| self.queue.remove(&key));
        let looped = self.take(algebra, state, state);
        let star = algebra.star(looped);
        let targets = self.successors(state);
        let outs: Vec<_> = targets
            .iter()
            .map(|&to| (self.take(algebra, state, to), to))
            .collect();
        let sources = self.predecessors(state);
        for &from in &sources {
            let into = self.take(algebra, from, state);
            for &(out, to) in &outs {
                let through = self
                    .merge
                    .path(algebra, [into, star, out], to == self.sink());
                if algebra.facts(through).depth > limits::DEPTH {
                    return Err(TooBig::Depth);
                }
                if self.total_size > self.max_size {
                    return Err(TooBig::Length);
                }
                if algebra.work() > self.deadline {
                    return Err(TooBig::Work);
                }
                let old = changes.is_some().then(|| self.label(algebra, from, to));
                self.add(algebra, from, through, to);
                if let (Some(changes), Some(old)) = (&mut changes, old) {
                    changes.push(Change {
                        from,
                        to,
                        old,
                        into,
                        out,
                        new: self.label(algebra, from, to),
                    });
                }
            }
        }
        for neighbour in sources.into_iter().chain(targets) {
            if let Some(key) = self.keys[neighbour] {
                self.queue.remove(&key);
                self.enqueue(neighbour);
            }
        }
        Ok(())
    }

    /// Queues `state` by its Delgado-Morais weight: how much its removal adds to all the labels.
    /// Among equals the smallest goes first, which joins a chain as a balanced tree.
    fn enqueue(&mut self, state: usize) {
        let State {
            ref outgoing,
            ref incoming,
            size_in,
            size_out,
            size_loop,
        } = self.states[state];
        let (ins, outs) = (
            incoming.len() as u64,
            (outgoing.len() - size_loop.is_some() as usize) as u64,
        );
        let copies =
            |size: usize, paths: u64| (size as u64).saturating_mul(paths.saturating_sub(1));
        let weight = copies(size_in, outs)
            + copies(size_out, ins)
            + copies(size_loop.unwrap_or(0), ins * outs);
        let key = Priority::new(weight, size_in + size_out, state);
        self.keys[state] = Some(key);
        self.queue.insert(key);
    }

    fn add(&mut self, algebra: &mut Algebra, from: usize, mut label: Expr, to: usize) {
        /// Beyond this, merging early would make a wide union quadratic.
        const MAX_EARLY_SIZE: usize = 2_000;
        algebra.charge(EDGE_WORK);
        match self.merge {
            Merge::LongestFirst if to == self.sink() => {
                let old = self.take(algebra, from, to);
                label = algebra.prefer(label, old);
            }
            Merge::Early
                if self.states[from]
                    .outgoing
                    .get(&to)
                    .is_some_and(|edge| edge.size < MAX_EARLY_SIZE) =>
            {
                let old = self.take(algebra, from, to);
                label = algebra.union(&[old, label]);
            }
            _ => {}
        }
        let edge = self.states[from].outgoing.get_or_default(to);
        // Even ε counts for something, as the `?` or the branch that it will become.
        let size = if label == Expr::EPSILON {
            1
        } else {
            algebra.size(label) + 1
        };
        edge.terms.push(label);
        edge.size += size;
        self.total_size += size;
        if from == to {
            *self.states[from].size_loop.get_or_insert(0) += size;
        } else {
            self.states[from].size_out += size;
            self.states[to].size_in += size;
            if to != self.sink() {
                self.states[to].incoming.insert(from);
            }
        }
    }

    fn take(&mut self, algebra: &mut Algebra, from: usize, to: usize) -> Expr {
        let Some(Edge { terms, size }) = self.states[from].outgoing.remove(&to) else {
            return Expr::EMPTY;
        };
        self.total_size -= size;
        if from == to {
            self.states[from].size_loop = None;
        } else {
            self.states[from].size_out -= size;
            self.states[to].size_in -= size;
            self.states[to].incoming.remove(&from);
        }
        algebra.union(&terms)
    }
}
