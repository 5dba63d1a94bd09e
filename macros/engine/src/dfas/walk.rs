//! Operations that take one pass over a DFA, such as finding the lengths of its words or redirecting its moves.

use nfa2regex_common::intern::Interner;
use nfa2regex_kernel::automata::{Dfa, DfaState, reachable};

/// Bounds on the number of symbols in a word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Lengths {
    pub min: usize,
    pub max: Option<usize>,
}

impl Lengths {
    /// The lengths of the shortest and the longest word of a minimal DFA that accepts some word.
    pub fn of(dfa: &Dfa) -> Self {
        let first_accepting = dfa.tags.iter().position(Option::is_some);
        Self {
            min: first_accepting.map_or(0, |state| levels(dfa)[state]),
            max: longest_path(dfa),
        }
    }
}

/// The length of the shortest word that reaches each state. A minimal DFA is numbered breadth first, so
/// these ascend.
pub fn levels(dfa: &Dfa) -> Vec<usize> {
    let mut levels = vec![0];
    for (from, row) in dfa.rows.iter().enumerate() {
        for &(_, to) in &**row {
            if to.index() == levels.len() {
                levels.push(levels[from] + 1);
            }
        }
    }
    levels
}

/// `None` if there is a loop.
fn longest_path(dfa: &Dfa) -> Option<usize> {
    let mut waiting = vec![0; dfa.states()];
    arcs(dfa).for_each(|(_, to)| waiting[to] += 1);
    let mut depths = vec![0; dfa.states()];
    let mut ready = Vec::from_iter((waiting[0] == 0).then_some(0));
    let mut done = 0;
    while let Some(from) = ready.pop() {
        done += 1;
        for &(_, to) in &*dfa.rows[from] {
            let to = to.index();
            depths[to] = usize::max(depths[to], depths[from] + 1);
            waiting[to] -= 1;
            ready.extend((waiting[to] == 0).then_some(to));
        }
    }
    depths.into_iter().max().filter(|_| done == dfa.states())
}

/// Every move, as (from, to).
pub fn arcs(dfa: &Dfa) -> impl Iterator<Item = (usize, usize)> {
    let rows = dfa.rows.iter().enumerate();
    rows.flat_map(|(from, row)| row.iter().map(move |&(_, to)| (from, to.index())))
}

pub fn is_empty(dfa: &Dfa) -> bool {
    dfa.tags.iter().all(Option::is_none)
}

/// Drops the moves into states that cannot accept.
pub fn trimmed(mut dfa: Dfa) -> Dfa {
    let accepting = (0..dfa.states()).filter(|&state| dfa.tags[state].is_some());
    let backwards = arcs(&dfa).map(|(from, to)| (to, from));
    let live = reachable(dfa.states(), accepting, backwards);
    for row in &mut dfa.rows {
        let moves = row.iter().filter(|&&(_, to)| live[to.index()]);
        *row = moves.copied().collect();
    }
    dfa
}

/// The minimal DFA that results when each state is replaced by the one that `stand_in` gives.
pub fn redirected(dfa: &Dfa, stand_in: &dyn Fn(usize) -> usize) -> Dfa {
    let mut kept = Interner::default();
    kept.intern(&[stand_in(0) as u32]);
    let mut result = Dfa::default();
    while result.states() < kept.len() {
        let state = kept.key(result.states())[0] as usize;
        let row = dfa.rows[state].iter().map(|&(class, to)| {
            let (number, _) = kept.intern(&[stand_in(to.index()) as u32]);
            (class, DfaState::at(number))
        });
        result.rows.push(row.collect());
        result.tags.push(dfa.tags[state]);
    }
    trimmed(result).minimized()
}
