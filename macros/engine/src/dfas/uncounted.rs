//! Finds a smaller DFA that need not count symbols, because the bounds on the length are checked separately.

use nfa2regex_common::limits::Budget;
use nfa2regex_kernel::automata::{ClassId, Dfa, DfaState, TagId};

use super::cover::cover;
use super::relax::relax;
use super::walk::Lengths;

/// Relaxing is quadratic in the least length, so a greater one is left in.
const MAX_MIN_LEN: usize = 1_000;

/// A small DFA that agrees with the minimal `dfa`, which is over so many `classes`, on the words of these
/// `lengths`. It may answer anything on the others, so it need not count.
pub fn uncounted(dfa: &Dfa, lengths: Lengths, classes: usize, budget: &mut Budget) -> Dfa {
    let covering = match lengths.max {
        Some(max_len) => cover(dfa, max_len),
        None => dfa.clone(),
    };
    if !(1..=MAX_MIN_LEN).contains(&lengths.min) {
        return covering;
    }
    match relax(&covering, &at_least(lengths.min, classes), budget) {
        Ok(relaxed) if relaxed.states() < covering.states() => relaxed,
        _ => covering,
    }
}

/// The words of at least `len` symbols.
fn at_least(len: usize, classes: usize) -> Dfa {
    let row = |from: usize| {
        let to = DfaState::at(len.min(from + 1));
        (0..classes).map(|class| (ClassId::at(class), to)).collect()
    };
    let tag = |state| (state == len).then_some(TagId::ONLY);
    Dfa {
        rows: (0..=len).map(row).collect(),
        tags: (0..=len).map(tag).collect(),
    }
}
