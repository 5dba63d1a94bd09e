//! Looks for a good order in which to remove states, by a beam search. It estimates the sizes of the regexes,
//! and does not build them.
//!
//! Greedy elimination keeps one sequence of removals, and extends it by the removal that leaves the least total
//! size. The beam keeps the best few. Two that have removed the same states leave nearly the same graph, so
//! only the better is kept. So it is with removing p then q, and q then p. The cost is the width times the cube
//! of the states.

use nfa2regex_common::collections::{Set, sort};

use super::cost::{self, Cost, NONE};
use super::dense::Dense;
use crate::Algebra;

/// The most states that a beam can hold.
pub const MAX_STATES: usize = 64;
/// The work of rating and sorting one removal.
const MOVE_WORK: usize = 2;
/// How many cells of the matrix are summed in one unit of work.
const CELLS_PER_WORK: usize = 50;

#[derive(Clone)]
struct Partial {
    costs: Box<[Cost]>,
    /// The indices not removed yet, the source's and sink's last.
    left: Vec<usize>,
    removed: u64,
    order: Vec<usize>,
}

/// Up to `width` orders that leave `keep` states, most promising first.
pub fn orders(algebra: &mut Algebra, dense: &Dense, keep: usize, width: usize) -> Vec<Vec<usize>> {
    let side = dense.side();
    let mut beam = vec![Partial {
        costs: dense.costs(algebra),
        left: (0..side).collect(),
        removed: 0,
        order: Vec::new(),
    }];
    for _ in keep..dense.states.len() {
        let mut moves = Vec::new();
        for (index, partial) in beam.iter().enumerate() {
            let left = partial.left.len();
            algebra.charge(left * MOVE_WORK + left * left / CELLS_PER_WORK);
            moves.extend(
                partial
                    .totals(side)
                    .into_iter()
                    .map(|(total, state)| (total, index, state)),
            );
        }
        sort(&mut moves);
        let mut seen = Set::new();
        let distinct = moves
            .into_iter()
            .filter(|&(_, index, state)| seen.insert(beam[index].removed | 1 << state));
        beam = distinct
            .take(width)
            .map(|(_, index, state)| beam[index].without(state, side))
            .collect();
    }
    beam.into_iter()
        .map(|partial| {
            partial
                .order
                .into_iter()
                .map(|index| dense.states[index])
                .collect()
        })
        .collect()
}

impl Partial {
    /// For each state, the total size of all labels once it is removed.
    fn totals(&self, side: usize) -> Vec<(u64, usize)> {
        // How many edges, and their total size.
        let (mut ins, mut outs) = ([(0, 0); MAX_STATES + 1], [(0, 0); MAX_STATES + 1]);
        let (left, mut total) = (&*self.left, 0);
        let weigh = |cost| {
            if cost == NONE {
                0
            } else {
                cost::size(cost) as u64 + 1
            }
        };
        for &from in left {
            let mut at = 0;
            while at < left.len() {
                let (to, cost) = (left[at], self.costs[from * side + left[at]]);
                if cost != NONE {
                    let size = weigh(cost);
                    total += size;
                    if from != to {
                        outs[from] = (outs[from].0 + 1, outs[from].1 + size);
                        ins[to] = (ins[to].0 + 1, ins[to].1 + size);
                    }
                }
                at += 1;
            }
        }
        let after = |&state: &usize| {
            let ((ins, size_in), (outs, size_out)) = (ins[state], outs[state]);
            let looped = self.costs[state * side + state];
            let star = cost::size(cost::quantified(looped)) as u64;
            let added = (size_in - ins) * outs + (size_out - outs) * ins + (star + 1) * ins * outs;
            (total + added - size_in - size_out - weigh(looped), state)
        };
        left[..left.len() - 1].iter().map(after).collect()
    }

    fn without(&self, state: usize, side: usize) -> Self {
        let mut next = self.clone();
        next.left.retain(|&index| index != state);
        next.removed |= 1 << state;
        next.order.push(state);
        let star = cost::quantified(self.costs[state * side + state]);
        for &from in &next.left {
            let into = self.costs[from * side + state];
            if into != NONE {
                for &to in &next.left {
                    let cost = &mut next.costs[from * side + to];
                    *cost = cost::reroute(*cost, into, star, self.costs[state * side + to]);
                }
            }
        }
        next
    }
}
