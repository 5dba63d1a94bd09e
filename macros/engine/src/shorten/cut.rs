//! Cuts a suffix off a language, and solves the front and the suffix each alone.
//!
//! A condition on the start of a word gives a short pattern from the DFA. One on its end does so from the DFA
//! of the reversed words. With a count between them, no one automaton suits both. But the two conditions only
//! meet in words that are too short to keep them apart. For `(?!ab)[a-z]{3,20}(?<!cd)`:
//!
//! ```text
//! (1 to 18 letters, but not a alone, and no ab first)  (any 2 letters but cd)  |  (3 letters, a first)
//! ```
//!
//! Take the DFA's states, and group them by the words of exactly j symbols that they accept. The words
//! of the largest group are the *suffix*, and the words that lead to that group are the *front*. The
//! *rest* are the words of under j symbols, and those whose last j begin at a *stray* state, which is in
//! another group. A cut is good if the front needs few states, and if few states lead to a stray.

use nfa2regex_common::intern::Interner;
use nfa2regex_common::limits::{Budget, Exhausted};
use nfa2regex_kernel::Expr;
use nfa2regex_kernel::automata::{Classes, Dfa, DfaState, TagId, reachable};

use super::parts;
use super::plan::{Plan, spend};
use super::search::Search;
use crate::dfas::{arcs, is_empty, trimmed};

/// A shorter pattern has little to gain.
pub const LEAST_SIZE: usize = 80;
/// The most symbols in a suffix.
const MAX_SUFFIX: usize = 16;
/// The steps for one move of the DFA: in grouping states, and in building another DFA.
const GROUPING_WORK: usize = 4;
const BUILDING_WORK: usize = 20;
/// The group of the states that accept no word of the suffix's length.
const NONE: u32 = 0;

struct Cut {
    /// The suffix's length.
    len: usize,
    front: Dfa,
    /// A state at which the suffix begins.
    junction: usize,
    is_stray: Vec<bool>,
    leads_to_stray: Vec<bool>,
}

/// The expression for the best cut of `dfa`, if there is a good one.
pub fn solve(search: &mut Search, dfa: &Dfa, classes: &Classes, plan: &Plan) -> Option<Expr> {
    let steps = plan.form_steps(search.algebra, search.least_size());
    let pieces = spend(search.algebra, steps, |_, budget| {
        let cut = best_cut(dfa, budget)?;
        cut.map(|cut| pieces(dfa, cut, budget)).transpose()
    })??;
    // The rest was only estimated. In a list of words, it is most of the list.
    if 4 * pieces.iter().map(Dfa::states).sum::<usize>() > 3 * dfa.states() {
        return None;
    }
    let mut exprs = [Expr::EMPTY; 3];
    for (index, piece) in pieces.iter().enumerate().filter(|(_, it)| !is_empty(it)) {
        // What a piece leaves of its share goes to those after it.
        let now = search.algebra.work();
        let share = plan.deadline.saturating_sub(now) / (pieces.len() - index);
        exprs[index] = parts::solve_dfa(search, piece, classes, now + share)?;
    }
    let [front, suffix, rest] = exprs;
    let long = search.algebra.concat(&[front, suffix]);
    Some(search.algebra.union(&[rest, long]))
}

/// The cut that leaves the fewest states, if it takes away two fifths of them.
fn best_cut(dfa: &Dfa, budget: &mut Budget) -> Result<Option<Cut>, Exhausted> {
    let moves = arcs(dfa).count();
    let mut to_beat = dfa.states() * 3 / 5;
    let mut best = None;
    let mut groups: Vec<u32> = dfa.tags.iter().map(|tag| tag.is_some().into()).collect();
    for len in 1..=MAX_SUFFIX.min(to_beat / 2) {
        budget.spend(GROUPING_WORK * moves)?;
        groups = regrouped(dfa, &groups);
        let mut sizes = vec![0; dfa.states() + 1];
        groups.iter().for_each(|&group| sizes[group as usize] += 1);
        let without_suffix = std::mem::take(&mut sizes[NONE as usize]);
        let junction = (0..dfa.states()).max_by_key(|&state| sizes[groups[state] as usize]);
        let junction = junction.expect("a DFA has a state");
        let is_stray = |&group: &u32| group != NONE && group != groups[junction];
        let is_stray: Vec<_> = groups.iter().map(is_stray).collect();
        let strays = || (0..dfa.states()).filter(|&state| is_stray[state]);
        if without_suffix == dfa.states() || strays().count() >= to_beat / 2 {
            continue;
        }
        budget.spend(GROUPING_WORK * moves)?;
        let backwards = arcs(dfa).map(|(from, to)| (to, from));
        let leads_to_stray = reachable(dfa.states(), strays(), backwards);
        let others = len + leads_to_stray.iter().filter(|&&it| it).count();
        if others >= to_beat {
            continue;
        }
        budget.spend(BUILDING_WORK * moves)?;
        let tag = |&group: &u32| (group == groups[junction]).then_some(TagId::ONLY);
        let front = trimmed(Dfa {
            rows: dfa.rows.clone(),
            tags: groups.iter().map(tag).collect(),
        });
        let front = front.minimized();
        if front.states() + others < to_beat {
            to_beat = front.states() + others;
            best = Some(Cut {
                len,
                front,
                junction,
                is_stray,
                leads_to_stray,
            });
        }
    }
    Ok(best)
}

/// Given the states' `groups` by their words of some length, their groups for one symbol more.
fn regrouped(dfa: &Dfa, groups: &[u32]) -> Vec<u32> {
    let mut keys = Interner::default();
    keys.intern(&[]);
    let mut key = Vec::new();
    let mut regrouped = Vec::new();
    for row in &dfa.rows {
        key.clear();
        for &(class, to) in &**row {
            if groups[to.index()] != NONE {
                key.extend_from_slice(&[class.0, groups[to.index()]]);
            }
        }
        regrouped.push(keys.intern(&key).0 as u32);
    }
    regrouped
}

/// The DFAs of the front, the suffix and the rest.
fn pieces(dfa: &Dfa, cut: Cut, budget: &mut Budget) -> Result<[Dfa; 3], Exhausted> {
    // Bit i says that i symbols ago, the part in question could have begun. It is done at the last bit.
    let last = 1 << cut.len;
    let shifted = |bits: u32| (bits & (last - 1)) << 1;
    let in_suffix = |bits, _| Some(shifted(bits)).filter(|&bits| bits != 0);
    let suffix = tracked(dfa, [cut.junction as u32, 1], &in_suffix, last, budget)?;

    let in_rest = |bits, to: usize| {
        let bits = shifted(bits) | u32::from(cut.is_stray[to]);
        (bits != 0 || cut.leads_to_stray[to]).then_some(bits)
    };
    // The places before the start count as strays, which takes in the short words.
    let start = [0, shifted(u32::MAX) | u32::from(cut.is_stray[0])];
    let rest = tracked(dfa, start, &in_rest, last, budget)?;
    Ok([cut.front, suffix, rest])
}

/// `dfa` run beside some bits, which `next` renews after each move. It accepts only with the `last` bit set.
fn tracked(
    dfa: &Dfa,
    start: [u32; 2],
    next: &dyn Fn(u32, usize) -> Option<u32>,
    last: u32,
    budget: &mut Budget,
) -> Result<Dfa, Exhausted> {
    let mut pairs = Interner::default();
    pairs.intern(&start);
    let mut tracked = Dfa::default();
    while tracked.states() < pairs.len() {
        let pair = pairs.key(tracked.states()).clone();
        let (state, bits) = (pair[0] as usize, pair[1]);
        budget.spend(BUILDING_WORK * (1 + dfa.rows[state].len()))?;
        let moves = dfa.rows[state].iter().filter_map(|&(class, to)| {
            let (number, _) = pairs.intern(&[to.0, next(bits, to.index())?]);
            Some((class, DfaState::at(number)))
        });
        tracked.rows.push(moves.collect());
        tracked
            .tags
            .push(dfa.tags[state].filter(|_| bits & last != 0));
    }
    Ok(trimmed(tracked).minimized())
}
