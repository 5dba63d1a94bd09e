//! The three kinds of automaton.
//!
//! An [`Automaton`] is what the user wrote, with a whole label on each transition. An [`Nfa`] has the labels
//! written out, so that each edge reads at most one symbol. A [`Dfa`] is deterministic.

mod classes;
mod dfa;
mod ids;
mod minimize;
mod nfa;
mod subsets;
mod written;

pub use classes::Classes;
pub use dfa::Dfa;
pub use ids::{ClassId, DfaState, NfaState, TagId};
pub use minimize::Partition;
pub use nfa::{Nfa, TooManyEdges};
pub use subsets::{Subsets, by_target, follow};
pub use written::{Automaton, Exit, Transition};

/// Which of `count` nodes can be reached from `roots` along `edges`.
pub fn reachable(
    count: usize,
    roots: impl IntoIterator<Item = usize>,
    edges: impl IntoIterator<Item = (usize, usize)>,
) -> Vec<bool> {
    // Each node's edges are a linked list, so that there is no allocation for each node.
    let mut last_edge = vec![None; count];
    let mut links = Vec::with_capacity(2 * count);
    for (from, to) in edges {
        let earlier = last_edge[from].replace(links.len());
        links.push((to, earlier));
    }
    let mut seen = vec![false; count];
    let mut pending: Vec<_> = roots.into_iter().collect();
    while let Some(node) = pending.pop() {
        seen[node] = true;
        let mut edge = last_edge[node].take();
        while let Some(index) = edge {
            let (to, earlier) = links[index];
            pending.push(to);
            edge = earlier;
        }
    }
    seen
}
