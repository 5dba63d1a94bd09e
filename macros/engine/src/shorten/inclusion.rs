//! Which states of a DFA accept no more than which others: its simulation preorder, which in a DFA is
//! exactly the inclusion of languages.
//!
//! L(p) ⊆ L(q) exactly if q accepts when p does, and on every symbol the same holds of their
//! successors. So all pairs are assumed, and those that break the rule are struck out until none does: a
//! greatest fixed point. In the DFA of `a{1,3}`, the state after `aa` lies within that after `a`. The
//! converse is struck out, since their successors on `a` are `a?` and ε.
//!
//! A pass is quadratic in the states. Successors are visited first, so one pass settles all that is not
//! in a loop. Loops may take a pass for each pair, and the budget bounds those.

use nfa2regex_common::collections::Map;
use nfa2regex_common::limits::{Budget, Exhausted};

use super::reference::{EPSILON, Label, Move, Reference};
use crate::solve::postorder;

/// How many pairs of states are set up in one step of work. Each costs a few word operations.
const PAIRS_PER_STEP: usize = 16;
/// How many pairs of moves are compared in one step of work.
const MOVES_PER_STEP: usize = 8;

pub struct Inclusion {
    states: usize,
    /// By the smaller state, then the larger.
    holds: Box<[bool]>,
    ranks: Box<[usize]>,
}

impl Inclusion {
    pub fn new(reference: &Reference, budget: &mut Budget) -> Result<Self, Exhausted> {
        let states = reference.states();
        budget.spend(states * states / PAIRS_PER_STEP)?;
        let order = postorder(states, 0, |state, nth| {
            Some(reference.moves[state].get(nth)?.to)
        });
        let pay_for_pass = |budget: &mut Budget, candidates: &dyn Fn(usize) -> usize| {
            order.iter().try_for_each(|&small| {
                let moves = reference.moves[small].len();
                budget.spend(1 + candidates(small) * (1 + moves) / MOVES_PER_STEP)
            })
        };
        // The pairs may take a gigabyte, so none is stored until their first pass is paid for.
        let abilities = abilities(reference);
        let as_able = count_as_able(&abilities);
        pay_for_pass(budget, &|small| as_able[&abilities[small]])?;
        let holds = vec![false; states * states].into();
        let ranks = vec![0; states].into();
        let mut inclusion = Self {
            states,
            holds,
            ranks,
        };
        let mut larger = inclusion.assume(&abilities);
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &small in &order {
                let (moves, candidates) = (&*reference.moves[small], &mut larger[small]);
                let before = candidates.len();
                let mut at = 0;
                while at < candidates.len() {
                    let large = candidates[at] as usize;
                    if inclusion.follows(moves, &reference.moves[large]) {
                        at += 1;
                    } else {
                        inclusion.holds[small * states + large] = false;
                        candidates.swap_remove(at);
                    }
                }
                changed |= candidates.len() < before;
            }
            if changed {
                pay_for_pass(budget, &|small| larger[small].len())?;
            }
        }
        for &large in larger.iter().flatten() {
            inclusion.ranks[large as usize] += 1;
        }
        Ok(inclusion)
    }

    /// How many states `state` includes. A smaller state has a lower rank.
    pub fn rank(&self, state: usize) -> usize {
        self.ranks[state]
    }

    /// Whether L(`small`) ⊆ L(`large`).
    pub fn holds(&self, small: usize, large: usize) -> bool {
        self.holds[small * self.states + large]
    }

    /// Assumes each pair that no word of one symbol or none refutes, and lists them by the smaller state.
    fn assume(&mut self, abilities: &[Label]) -> Vec<Vec<u32>> {
        let mut lists = vec![Vec::new(); self.states];
        for (small, list) in lists.iter_mut().enumerate() {
            let mut large = 0;
            while large < self.states {
                if abilities[small] & !abilities[large] == 0 {
                    self.holds[small * self.states + large] = true;
                    list.push(large as u32);
                }
                large += 1;
            }
        }
        lists
    }

    /// Whether, on each class, the target in `small` is still taken to lie within that in `large`.
    fn follows(&self, small: &[Move], large: &[Move]) -> bool {
        let mut i = 0;
        while i < small.len() {
            let mut j = 0;
            while j < large.len() {
                if small[i].label & large[j].label != 0
                    && !self.holds[small[i].to * self.states + large[j].to]
                {
                    return false;
                }
                j += 1;
            }
            i += 1;
        }
        true
    }
}

/// For each state, the classes that it has a move on, and [`EPSILON`] if it accepts.
fn abilities(reference: &Reference) -> Vec<Label> {
    let of_state = |state: usize| {
        let classes = reference.moves[state].iter().map(|step| step.label);
        classes.sum::<Label>() | (EPSILON * Label::from(reference.accepting[state]))
    };
    (0..reference.states()).map(of_state).collect()
}

/// For each of the sets of `abilities`, how many states have all that is in it.
fn count_as_able(abilities: &[Label]) -> Map<Label, usize> {
    let mut counts: Map<Label, usize> = Map::new();
    for &set in abilities {
        *counts.get_or_default(set) += 1;
    }
    let as_able = |&set: &Label| {
        let supersets = counts.iter().filter(|&(&other, _)| set & !other == 0);
        (set, supersets.map(|(_, &count)| count).sum())
    };
    counts.keys().map(as_able).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_pass_is_priced_by_the_pairs_that_are_assumed() {
        let abilities = [0b01, 0b11, 0b01, EPSILON, EPSILON | 0b01];
        let as_able = count_as_able(&abilities);
        assert_eq!(abilities.map(|set| as_able[&set]), [4, 1, 4, 2, 1]);
    }
}
