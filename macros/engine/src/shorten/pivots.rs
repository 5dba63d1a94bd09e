//! Chooses the state to remove last separately for every subproblem.
//!
//! This is McNaughton and Yamada's recurrence. With R(i,j,S) the paths from i to j through the states S,
//! any pivot k in S, and T = S - k:
//!
//! ```text
//! R(i,j,S) = R(i,j,T) | R(i,k,T) R(k,k,T)* R(k,j,T)
//! ```
//!
//! An elimination order is the special case that always picks the same k. A table of the least sizes
//! is filled for every S, in O(2ⁿ n³). Expressions are then built only for the most promising
//! pivots, since factoring, which the table cannot see, decides among those.
//!
//! Take p -a-> q -b-> p. The paths from p back to p are `(ab)*` with p as the pivot, but `ε|a(ba)*b` with q.
//! For those from q back to q it is the other way round. Any one order must write one of them the long way.

use nfa2regex_common::collections::sort;
use nfa2regex_common::intern::Memo;
use nfa2regex_kernel::Expr;

use super::Finisher;
use super::cost::{self, Cost, NONE};
use super::dense::Dense;
use super::reference::bits;
use crate::Algebra;
use crate::solve::Merge;

/// The table's cells, times the states, that are filled in one unit of work. Most cells are never visited.
const CELL_PIVOTS_PER_WORK: usize = 300;
/// The work of looking a subproblem up, and again of ranking its pivots, apart from one unit for each.
const SUBPROBLEM_WORK: usize = 2;
/// Factoring seldom makes up for more than one part in this many, and a few characters. A wider build
/// allows that much for each pivot that it tries.
const MARGIN_PARTS: usize = 16;
const MARGIN_CHARS: usize = 4;

pub struct Pivots<'a> {
    dense: &'a Dense,
    merge: Merge,
    finisher: Finisher,
    /// The number of states, and one more for the source's row and the sink's column.
    side: usize,
    /// See [`least_costs`].
    table: Box<[Cost]>,
    /// For each state, a bit for each of its neighbours.
    successors: Box<[u32]>,
    predecessors: Box<[u32]>,
    /// By i, j and S: the expression, and its pivot.
    built: Memo<(Expr, usize)>,
    width: usize,
    deadline: usize,
}

impl<'a> Pivots<'a> {
    pub fn new(algebra: &mut Algebra, dense: &'a Dense, merge: Merge) -> Self {
        let side = dense.side();
        let neighbours = |stride: usize, step: usize| {
            let linked = |node: usize, other: usize| {
                dense.labels[node * stride + other * step] != Expr::EMPTY
            };
            let mask = |node| {
                (0..side - 1)
                    .filter(|&other| linked(node, other))
                    .map(|other| 1 << other)
                    .sum()
            };
            (0..side).map(mask).collect()
        };
        let table = least_costs(&dense.costs(algebra), side);
        algebra.charge(table.len() * side / CELL_PIVOTS_PER_WORK);
        let (successors, predecessors) = (neighbours(side, 1), neighbours(1, side));
        Self {
            dense,
            merge,
            finisher: Finisher::new(merge == Merge::LongestFirst),
            side,
            table,
            successors,
            predecessors,
            built: Memo::default(),
            width: 1,
            deadline: 0,
        }
    }

    /// The whole language, trying `width` pivots for each subproblem until `deadline` and one after.
    pub fn build(&mut self, algebra: &mut Algebra, width: usize, deadline: usize) -> Expr {
        (self.built, self.width, self.deadline) = (Memo::default(), width, deadline);
        let end = self.side - 1;
        self.paths(algebra, end, end, (1 << end) - 1).0
    }

    /// One order of removal to show in an explanation, though the last build used many.
    ///
    /// Its last state is the pivot of the whole language. The one before is the pivot of the paths round
    /// that state, or failing those of the paths into or out of it, and so on backwards.
    pub fn pivot_order(&mut self, algebra: &mut Algebra) -> Vec<usize> {
        let (end, mut through) = (self.side - 1, (1u32 << (self.side - 1)) - 1);
        let (mut order, mut last) = (Vec::new(), end);
        while through != 0 {
            let around = [(last, last), (end, last), (last, end)]
                .map(|(from, to)| self.paths(algebra, from, to, through).1);
            last = around
                .into_iter()
                .find(|&pivot| pivot != end)
                .unwrap_or(through.trailing_zeros() as usize);
            order.insert(0, self.dense.states[last]);
            through &= !(1 << last);
        }
        order
    }

    /// R(from, to, through), and its pivot.
    fn paths(
        &mut self,
        algebra: &mut Algebra,
        from: usize,
        to: usize,
        through: u32,
    ) -> (Expr, usize) {
        let through = reached_within(&self.successors, from, through);
        let through = reached_within(&self.predecessors, to, through);
        if through == 0 {
            return (self.dense.labels[from * self.side + to], self.side - 1);
        }
        algebra.charge(SUBPROBLEM_WORK);
        let slot = match self.built.get(&[from as u32, to as u32, through]) {
            Ok(known) => return known,
            Err(slot) => slot,
        };
        let ranked = self.rank(from, to, through);
        algebra.charge(SUBPROBLEM_WORK + ranked.len());
        let mut best = (usize::MAX, Expr::EMPTY, 0);
        for (rank, &(estimate, pivot)) in ranked.iter().enumerate().take(self.width) {
            let least = ranked[0].0;
            let hopeless = estimate > least + self.width * (least / MARGIN_PARTS + MARGIN_CHARS);
            if rank > 0 && (hopeless || algebra.work() > self.deadline) {
                break;
            }
            let expr = self.around(algebra, from, to, pivot, through & !(1 << pivot));
            let score = if self.width == 1 || ranked.len() == 1 || expr == Expr::EPSILON {
                0
            } else {
                // Half the brackets of a union, which some places need and some do not.
                let finished = self.finisher.factor(algebra, expr);
                algebra.size(finished) + algebra.facts(finished).as_factor()
            };
            if score < best.0 {
                best = (score, expr, pivot);
            }
        }
        self.built.fill(slot, (best.1, best.2))
    }

    fn around(
        &mut self,
        algebra: &mut Algebra,
        from: usize,
        to: usize,
        pivot: usize,
        rest: u32,
    ) -> Expr {
        let [old, into, looped, out] = [(from, to), (from, pivot), (pivot, pivot), (pivot, to)]
            .map(|(i, j)| self.paths(algebra, i, j, rest).0);
        let star = algebra.star(looped);
        let through = self
            .merge
            .path(algebra, [into, star, out], to == self.side - 1);
        if self.merge == Merge::LongestFirst && to == self.side - 1 {
            algebra.prefer(through, old)
        } else {
            algebra.union(&[old, through])
        }
    }

    /// The possible pivots with their predicted sizes, least first.
    fn rank(&self, from: usize, to: usize, through: u32) -> Vec<(usize, usize)> {
        let side = self.side;
        let estimate = |pivot: usize| {
            let costs = &self.table[(through & !(1 << pivot)) as usize * side * side..];
            let star = cost::quantified(costs[pivot * side + pivot]);
            let cost = cost::reroute(
                costs[from * side + to],
                costs[from * side + pivot],
                star,
                costs[pivot * side + to],
            );
            (cost::size(cost), pivot)
        };
        let mut ranked: Vec<_> = bits(through.into()).map(estimate).collect();
        sort(&mut ranked);
        ranked
    }
}

/// The states of `within` that `node` reaches without leaving it.
fn reached_within(neighbours: &[u32], node: usize, within: u32) -> u32 {
    let (mut reached, mut pending) = (0, neighbours[node] & within);
    while pending != 0 {
        let state = pending.trailing_zeros();
        reached |= 1 << state;
        pending = (pending | neighbours[state as usize] & within) & !reached;
    }
    reached
}

/// The least cost of R(i,j,S), by S, then i, then j. It is filled in only for i and j outside S.
///
/// Sets ascend as numbers, so S - k is always finished before S.
fn least_costs(direct: &[Cost], side: usize) -> Box<[Cost]> {
    let area = side * side;
    let sets = 1 << (side - 1);
    let mut table: Box<[Cost]> = vec![NONE; sets * area].into();
    table[..area].copy_from_slice(direct);
    for set in 1..sets {
        let outside: Vec<_> = (0..side).filter(|node| set >> node & 1 == 0).collect();
        let (smaller, larger) = table.split_at_mut(set * area);
        for (nth, pivot) in bits(set as u128).enumerate() {
            let without = &smaller[(set ^ 1 << pivot) * area..][..area];
            relax(
                &mut larger[..area],
                without,
                side,
                &outside,
                pivot,
                nth == 0,
            );
        }
    }
    table
}

/// Lowers each of `costs` to R(i,j,T) | R(i,k,T) R(k,k,T)* R(k,j,T), where `without` is the matrix for T.
fn relax(
    costs: &mut [Cost],
    without: &[Cost],
    side: usize,
    ends: &[usize],
    pivot: usize,
    is_first: bool,
) {
    let star = cost::quantified(without[pivot * side + pivot]);
    for &from in ends {
        let into = without[from * side + pivot];
        // A pivot that is out of reach offers nothing that the first one did not.
        if into == NONE && !is_first {
            continue;
        }
        let mut at = 0;
        while at < ends.len() {
            let cell = from * side + ends[at];
            let cost = cost::reroute(without[cell], into, star, without[pivot * side + ends[at]]);
            if cost < costs[cell] {
                costs[cell] = cost;
            }
            at += 1;
        }
    }
}
