//! Recognises two NFAs that are the same but for the numbers of their states.
//!
//! A label and its pattern give two such NFAs when the label could not be shortened. The other methods might
//! fail on them, since the DFA of `([a-z]{1,63}-?){1,127}` is far too large. Both NFAs are walked together,
//! pairing their edges in order. If paired states always agree on accepting and on their labels, the pairs are
//! a bisimulation, so the languages are equal. Each state of the left NFA is visited once.

use super::Sides;
use super::graph::Graph;

/// True proves the two sides equal. False proves nothing.
pub fn agree(graph: &Graph, [left, right]: Sides) -> bool {
    if left.len() != right.len() {
        return false;
    }
    let mut partners = vec![None; graph.nodes.len()];
    let mut pending: Vec<_> = left.iter().copied().zip(right.iter().copied()).collect();
    while let Some((left, right)) = pending.pop() {
        match partners[left as usize].replace(right) {
            Some(partner) if partner == right => continue,
            Some(_) => return false,
            None => {}
        }
        if graph.nodes[left as usize].accepting != graph.nodes[right as usize].accepting
            || graph.edges(left).len() != graph.edges(right).len()
        {
            return false;
        }
        for (left, right) in graph.edges(left).iter().zip(graph.edges(right)) {
            if left.label != right.label {
                return false;
            }
            pending.push((left.to, right.to));
        }
    }
    true
}
