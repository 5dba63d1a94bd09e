//! Automata: as written, with one set of symbols on each edge, and deterministic.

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
pub use subsets::{Subsets, follow};
pub use written::{Automaton, Exit, Transition};

/// Which of `count` nodes can be reached from `roots` along `edges`.
pub fn reachable(
    count: usize,
    roots: impl IntoIterator<Item = usize>,
    edges: impl IntoIterator<Item = (usize, usize)>,
) -> Vec<bool> {
    let mut successors = vec![Vec::new(); count];
    for (from, to) in edges {
        successors[from].push(to);
    }
    let mut seen = vec![false; count];
    let mut pending: Vec<_> = roots.into_iter().collect();
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut seen[node], true) {
            pending.append(&mut successors[node]);
        }
    }
    seen
}
