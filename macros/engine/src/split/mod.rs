//! Finds a *split*: bounds on the length and several short patterns, in place of one long pattern.
//!
//! With a bound on the length, one regex must spell out every other condition at each length. Checked
//! separately, their sizes only add up. In this module, such a condition is a *rule*. The work is done on
//! the language, however it was written:
//!
//! 1. `dfas::uncounted` takes the bounds on the length out of the minimal DFA.
//! 2. `rules` gathers patterns that every word obeys. `infer` reads some off the DFA, and the operands
//!    and look-arounds of the source are further guesses.
//! 3. `choose` picks some of those, and has the search write one pattern for whatever they do not cover.
//!
//! None of this is trusted. The kernel reads the printed parts back, and proves them together.

mod choose;
mod infer;
mod language;
mod part;
mod rules;
#[cfg(test)]
mod tests;

use nfa2regex_common::collections::sort_by_key;
use nfa2regex_kernel::automata::{Automaton, Nfa};
use nfa2regex_kernel::prove::{self, Conjunction, Refutation};

use crate::{Algebra, ConvertError, Options, dfas, solve};
pub use part::Sense;
use part::{Part, Plan};
pub use rules::Guess;
use rules::{Target, search_briefly};

/// A plan that costs more than this is held against the full search for one pattern.
const SHORT: usize = 300;

/// Finds and prints the parts of `automaton`, whose NFA is `nfa`. Its symbols must be `char`s or bytes.
pub fn find(
    algebra: &mut Algebra,
    automaton: &Automaton,
    nfa: &Nfa,
    guesses: &[Guess],
    options: &Options,
) -> Result<Conjunction, ConvertError> {
    let mut best = quick_plan(algebra, automaton, nfa, guesses, options);
    if best.as_ref().is_none_or(|&(_, cost)| cost > SHORT) {
        let to_beat = best.as_ref().map_or(usize::MAX, |&(_, cost)| cost);
        let options = Options {
            max_pattern_len: options.max_pattern_len.min(to_beat.saturating_mul(2)),
            ..options.clone()
        };
        match solve(algebra, automaton, &options) {
            Ok(solution) => {
                let part = Part::new(algebra, Sense::Required, solution.expr.0);
                keep_single(algebra, &mut best, part, &options);
            }
            Err(error) if best.is_none() => return Err(error),
            Err(_) => {}
        }
    }
    let (plan, _) = best.expect("the search gave a pattern or an error");
    print(algebra, plan, options)
}

/// The same without the full search for one pattern, for a caller who has tried that already.
pub fn find_quickly(
    algebra: &mut Algebra,
    automaton: &Automaton,
    nfa: &Nfa,
    guesses: &[Guess],
    options: &Options,
) -> Option<Conjunction> {
    let (plan, _) = quick_plan(algebra, automaton, nfa, guesses, options)?;
    print(algebra, plan, options).ok()
}

/// Whether `parts` were proved to have the language of `nfa`. False means that work ran out.
pub fn prove(
    algebra: &mut Algebra,
    nfa: &Nfa,
    parts: &Conjunction,
    options: &Options,
) -> Result<bool, ConvertError> {
    let dialect = options.dialect_for(algebra.unit());
    prove::verify_conjunction(algebra, nfa, parts, dialect).map_err(|refutation| match refutation {
        Refutation::Wrong(how) => ConvertError::Wrong(how),
        Refutation::UnfitForSearch(_) => ConvertError::UnfitForSearch(dialect),
    })
}

/// The best plan that needs only brief searches, and its cost.
fn quick_plan(
    algebra: &mut Algebra,
    automaton: &Automaton,
    nfa: &Nfa,
    guesses: &[Guess],
    options: &Options,
) -> Option<(Plan, usize)> {
    let mut best = match Target::new(algebra, nfa, guesses, options) {
        Ok(target) if dfas::is_empty(&target.exact) => None,
        Ok(mut target) => choose::choose(&mut target, guesses),
        Err(_) => None,
    };
    let to_beat = best.as_ref().map_or(usize::MAX, |&(_, cost)| cost);
    let max_len = to_beat.saturating_mul(2);
    if let Some(part) = search_briefly(algebra, Sense::Required, automaton, max_len, options) {
        keep_single(algebra, &mut best, part, options);
    }
    best
}

/// Makes one `part` the `best` plan, unless that has less to read.
fn keep_single(
    algebra: &mut Algebra,
    best: &mut Option<(Plan, usize)>,
    part: Part,
    options: &Options,
) {
    let plan = Plan::new(algebra, Default::default(), [part], options);
    let cost = plan.cost(algebra, options);
    if best.as_ref().is_none_or(|&(_, least)| cost <= least) {
        *best = Some((plan, cost));
    }
}

fn print(
    algebra: &mut Algebra,
    mut plan: Plan,
    options: &Options,
) -> Result<Conjunction, ConvertError> {
    // The shape of the whole word comes first, and then its start, its middle and its end.
    sort_by_key(&mut plan.parts, |part| {
        (!part.at_start, part.at_start != part.at_end)
    });
    let mut printed = Conjunction {
        min_len: plan.lengths.min,
        max_len: plan.lengths.max,
        ..Conjunction::default()
    };
    for part in plan.parts {
        let text = part.print(algebra, options)?;
        match part.sense {
            Sense::Required => printed.required.push(text),
            Sense::Forbidden => printed.forbidden.push(text),
        }
    }
    Ok(printed)
}
