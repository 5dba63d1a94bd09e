//! Replaces a chain of states that counts repeats of one label by edges with counts, such as `x{3}`.
//!
//! A *ladder* is a path on one label x whose states all have the same other edges out, and no other edge
//! in but at the first. With E for those other edges and T for the state that the path ends at:
//!
//! ```text
//! S1 = x S2 | E,  S2 = x S3 | E,  S3 = x T | E      becomes      S1 = x{0,2} E | x{3} T
//! ```
//!
//! Elimination would give `E|x(E|x(E|xT))`, which is as deep as the count is high. The cost is linear.

use nfa2regex_kernel::Expr;

use crate::Algebra;
use crate::solve::Graph;

/// A shorter ladder may be shorter written out.
const MIN_RUNGS: usize = 5;

type Row = Vec<(Expr, usize)>;

/// No two of the graph's edges may be the same.
pub fn fold(algebra: &mut Algebra, graph: Graph) -> Graph {
    let mut rows = vec![Row::new(); graph.states + 2];
    let mut edges_in = vec![0; rows.len()];
    for &(from, label, to) in &graph.edges {
        rows[from].push((label, to));
        edges_in[to] += 1;
    }
    // For each state, its edge to the next rung, if that has the same label and other edges out.
    let steps: Vec<_> = (0..graph.states)
        .map(|state| step(&rows, &edges_in, state))
        .collect();
    let mut is_first = vec![true; graph.states];
    for &(_, next) in steps.iter().flatten() {
        is_first[next] = false;
    }
    for first in (0..graph.states).filter(|&state| is_first[state]) {
        let Some((label, second)) = steps[first] else {
            continue;
        };
        let mut rungs = vec![first];
        while let Some((_, next)) = steps[rungs[rungs.len() - 1]].filter(|step| step.0 == label) {
            rungs.push(next);
        }
        if rungs.len() >= MIN_RUNGS {
            let exits = without(&rows[first], (label, second));
            let last = &rows[rungs[rungs.len() - 1]];
            let &(_, end) = last
                .iter()
                .find(|edge| !exits.contains(edge))
                .expect("a rung has a step");
            let count = rungs.len() as u32;
            let some = algebra.repeat(label, 0, Some(count - 1));
            let all = algebra.repeat(label, count, Some(count));
            rows[first] = vec![(some, second), (all, end)];
            rows[second] = exits;
        }
    }
    let edges = rows
        .iter()
        .enumerate()
        .flat_map(|(from, row)| row.iter().map(move |&(label, to)| (from, label, to)));
    Graph {
        states: graph.states,
        edges: edges.collect(),
    }
    .trimmed()
}

fn step(rows: &[Row], edges_in: &[usize], state: usize) -> Option<(Expr, usize)> {
    let row = &rows[state];
    let continues = |&(label, next): &(Expr, usize)| {
        let is_private = next != state && edges_in[next] == 1;
        if row.len() < 2 || label == Expr::EPSILON || !is_private || rows[next].len() != row.len() {
            return false;
        }
        let exits = without(row, (label, next));
        let mut others = rows[next].iter().filter(|edge| !exits.contains(edge));
        others.next().is_some_and(|other| other.0 == label) && others.next().is_none()
    };
    row.iter().copied().find(continues)
}

fn without(row: &Row, edge: (Expr, usize)) -> Row {
    row.iter().copied().filter(|&other| other != edge).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::{Method, Trace, solve};
    use crate::testing::{assert_language, minimal_dfa};

    #[test]
    fn a_ladder_of_any_height_leaves_a_few_edges() {
        let pattern = "a{0,600}[bc]|a{601}d";
        let (mut algebra, classes, dfa) = minimal_dfa(pattern);
        let graph = Graph::of_dfa(&mut algebra, &dfa, &classes);
        let folded = fold(&mut algebra, graph);
        assert_eq!(folded.edges.len(), 6);
        let trace = &mut Trace::new(false);
        let expr = solve(
            &mut algebra,
            &folded,
            Method::Elimination,
            &[],
            1_000,
            trace,
        )
        .unwrap();
        assert_language(&mut algebra, expr, pattern);
    }
}
