//! Builds a regex for the words of a small DFA whose length is within bounds, by halving the length again and
//! again.
//!
//! The minimal DFA of such a language has a copy of the small automaton for each length, and elimination
//! takes those one at a time. Here, with W(p, q, a..b) for the words of a to b symbols from p to q:
//!
//! ```text
//! W(p, q, a..b)  =  W(p, q, a..k-1)  |  the union over r of  W(p, r, k..k) W(r, q, a-k..b-k)
//! ```
//!
//! The small automaton is deterministic, so no word is matched in two ways. Each W takes the shortest
//! that a few values of k near b / 2 give.

use nfa2regex_common::intern::Memo;
use nfa2regex_kernel::Expr;
use nfa2regex_kernel::automata::{Classes, Dfa};

use super::plan::{Plan, spend};
use super::search::Search;
use crate::dfas::{Lengths, arcs, uncounted};
use crate::solve::Graph;

/// Elimination does better on a shorter pattern.
pub const LEAST_SIZE: usize = 3_000;
/// The work is cubic in the states of the small automaton, and its pattern grows quickly with them too.
const MAX_STATES: usize = 6;
/// How far from the middle a word may be divided.
const REACH: usize = 4;
/// The steps that finding the small automaton takes for each move of the DFA.
const MOVE_WORK: usize = 30;

/// The expression that halving gives, if `dfa` is a small automaton with a greatest length.
pub fn solve(search: &mut Search, dfa: &Dfa, classes: &Classes, plan: &Plan) -> Option<Expr> {
    let lengths = Lengths::of(dfa);
    // Without many more states than symbols in a word, there is no product to take apart.
    let max_len = lengths.max.filter(|&max| 2 * dfa.states() > 3 * max)?;
    let steps = plan.form_steps(search.algebra, search.least_size());
    let small = spend(search.algebra, steps, |_, budget| {
        budget.spend(MOVE_WORK * arcs(dfa).count())?;
        Ok(uncounted(dfa, lengths, classes.count(), budget))
    })?;
    if small.states() > MAX_STATES.min(dfa.states() / 4) {
        return None;
    }
    let mut halver = Halver {
        graph: Graph::of_dfa(search.algebra, &small, classes),
        deadline: plan.deadline,
        search,
        known: Memo::default(),
    };
    halver.words(0, halver.graph.sink(), lengths.min, max_len)
}

struct Halver<'a, 'b> {
    search: &'a mut Search<'b>,
    graph: Graph,
    deadline: usize,
    known: Memo<Expr>,
}

impl Halver<'_, '_> {
    /// The words of `min` to `max` symbols that lead `from` a state `to` another, or to the sink.
    /// `None` once the work has run out.
    fn words(&mut self, from: usize, to: usize, min: usize, max: usize) -> Option<Expr> {
        if max < min {
            return Some(Expr::EMPTY);
        }
        let slot = match self.known.get(&[from, to, min, max].map(|it| it as u32)) {
            Ok(known) => return Some(known),
            Err(slot) => slot,
        };
        // An edge into the sink reads no symbol, and any other reads one.
        let one_edge = usize::from(to != self.graph.sink());
        if max == one_edge {
            let edge = self
                .graph
                .edges
                .iter()
                .find(|it| (it.0, it.2) == (from, to));
            return Some(self.known.fill(slot, edge.map_or(Expr::EMPTY, |it| it.1)));
        }
        let mut best = (usize::MAX, Expr::EMPTY);
        for first in (max / 2).saturating_sub(REACH).max(1)..=(max / 2 + REACH).min(max - one_edge)
        {
            // Each word that has so many symbols is divided after its `first` ones.
            let mut branches = vec![self.words(from, to, min, first - 1)?];
            for via in 0..self.graph.states {
                let front = self.words(from, via, first, first)?;
                if front != Expr::EMPTY {
                    let back = self.words(via, to, min.saturating_sub(first), max - first)?;
                    branches.push(self.search.algebra.concat(&[front, back]));
                }
            }
            let expr = self.search.algebra.union(&branches);
            if self.search.algebra.work() >= self.deadline {
                return None;
            }
            let finished = self.search.finisher.factor(self.search.algebra, expr);
            best = best.min((self.search.algebra.facts(finished).as_factor(), expr));
        }
        Some(self.known.fill(slot, best.1))
    }
}
