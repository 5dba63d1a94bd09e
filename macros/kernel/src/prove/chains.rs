//! Shortens long chains of ε-moves.
//!
//! In `(a?){1000}` every state reaches all the later ones by ε-moves, so each step of a search would
//! walk the whole chain. Two changes, neither of which alters the language of any state, turn it into
//! the chain of `a{0,1000}`. Given `0 -a-> 1 -a-> 2` and `0 -ε-> 1 -ε-> 2`, from the far end back:
//!
//! 1. An ε-move is replaced by its target's edges, so 0 gains `0 -a-> 2`.
//! 2. Of two edges with one label, one is dropped if the other's target can do all that its own can. Since
//!    1 reaches 2 by an ε-move, `0 -a-> 1` makes `0 -a-> 2` needless.
//!
//! Both look at a bounded number of edges for each state, so the cost is linear.

use nfa2regex_common::limits::Budget;

use super::graph::{Edge, Graph, Node, State};
use crate::Expr;

/// A shorter chain costs less to walk than to cut.
const LONG_CHAIN: u32 = 8;
/// The most edges that a state takes over from others, and the most states searched to drop one.
const NEARBY: usize = 16;

/// Cuts the chains of `graph`, in which only `sources` have ε-moves.
pub fn cut(graph: &mut Graph, sources: &[State]) {
    let heads = heads_of_long_chains(graph, sources);
    if !heads.is_empty() {
        let original = graph.nodes.as_slice().into();
        let mut cutter = Cutter { graph, original };
        heads.into_iter().for_each(|state| cutter.shortcut(state));
    }
}

/// The states where a long chain of ε-moves begins, each after those further down its chain.
fn heads_of_long_chains(graph: &Graph, roots: &[State]) -> Vec<State> {
    let mut heads = Vec::new();
    let lengths = &mut *vec![0; graph.nodes.len()];
    let entered = &mut *vec![false; graph.nodes.len()];
    // Each state on the path, with how many of its edges are done.
    let mut path = Vec::new();
    for &root in roots {
        if !std::mem::replace(&mut entered[root as usize], true) {
            path.push((root, 0));
        }
        'path: while let Some((state, mut done)) = path.pop() {
            let edges = graph.edges(state);
            while done < edges.len() {
                if let Edge {
                    label: Expr::EPSILON,
                    to,
                } = edges[done]
                {
                    if !std::mem::replace(&mut entered[to as usize], true) {
                        path.push((state, done));
                        path.push((to, 0));
                        continue 'path;
                    }
                    if lengths[to as usize] >= lengths[state as usize] {
                        lengths[state as usize] = lengths[to as usize] + 1;
                    }
                }
                done += 1;
            }
            if lengths[state as usize] >= LONG_CHAIN {
                heads.push(state);
            }
        }
    }
    heads
}

struct Cutter<'a> {
    graph: &'a mut Graph,
    /// The nodes before any cut. Their edges stay in the graph's array.
    original: Box<[Node]>,
}

impl Cutter<'_> {
    fn shortcut(&mut self, state: State) {
        let graph = &*self.graph;
        if graph.edges(state).len() > NEARBY || self.pass_over(state) != state {
            return;
        }
        let mut accepting = graph.nodes[state as usize].accepting;
        let mut edges = Vec::new();
        for &edge in graph.edges(state) {
            let next = self.pass_over(edge.to);
            if edge.label == Expr::EPSILON && edges.len() + graph.edges(next).len() <= NEARBY {
                accepting |= graph.nodes[next as usize].accepting;
                for &inherited in graph.edges(next) {
                    self.add(&mut edges, inherited);
                }
            } else {
                self.add(&mut edges, edge);
            }
        }
        let first = self.graph.edges.len();
        let end = first + edges.len();
        self.graph.edges.extend(edges);
        self.graph.nodes[state as usize] = Node {
            first,
            end,
            accepting,
        };
    }

    fn original_edges(&self, state: State) -> &[Edge] {
        let node = self.original[state as usize];
        &self.graph.edges[node.first..node.end]
    }

    /// A state with the same language, beyond any that do nothing but pass on.
    fn pass_over(&self, mut state: State) -> State {
        for _ in 0..NEARBY {
            match *self.original_edges(state) {
                [
                    Edge {
                        label: Expr::EPSILON,
                        to,
                    },
                ] if !self.original[state as usize].accepting => {
                    state = to;
                }
                _ => break,
            }
        }
        state
    }

    fn add(&self, edges: &mut Vec<Edge>, mut edge: Edge) {
        edge.to = self.pass_over(edge.to);
        if !edges.iter().any(|&other| self.covers(other, edge)) {
            edges.retain(|&other| !self.covers(edge, other));
            edges.push(edge);
        }
    }

    /// Whether `other` is needless beside `edge`. An ε-move is so only beside its twin, since the
    /// path that would stand in for it might go through it.
    fn covers(&self, edge: Edge, other: Edge) -> bool {
        match edge.label {
            label if label != other.label => false,
            Expr::EPSILON => edge.to == other.to,
            _ => self.simulates(edge.to, other.to, &mut Budget::new(NEARBY)),
        }
    }

    /// Whether `state` plainly accepts all that `other` does: it reaches `other` by ε-moves, or can
    /// follow each of its edges to a state of which the same holds.
    fn simulates(&self, state: State, other: State, budget: &mut Budget) -> bool {
        let state = self.pass_over(state);
        let other = self.pass_over(other);
        if state == other || self.reaches(state, other) {
            return true;
        }
        let edges = self.original_edges(state);
        let accepts = |state: State| self.original[state as usize].accepting;
        (accepts(state) || !accepts(other))
            && edges.len() <= NEARBY
            && self.original_edges(other).iter().all(|step| {
                budget.spend(1).is_ok()
                    && edges.iter().any(|own| {
                        own.label == step.label && self.simulates(own.to, step.to, budget)
                    })
            })
    }

    fn reaches(&self, state: State, other: State) -> bool {
        let mut found = vec![state];
        let mut next = 0;
        while next < found.len().min(NEARBY) {
            for step in self.original_edges(found[next]).iter().take(NEARBY) {
                match step.label {
                    Expr::EPSILON if step.to == other => return true,
                    Expr::EPSILON => found.push(step.to),
                    _ => {}
                }
            }
            next += 1;
        }
        false
    }
}
