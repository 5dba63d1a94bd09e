//! Looks for better elimination orders on the most promising automata.

use nfa2regex_common::collections::sort_by_key;

use super::dense::Dense;
use super::pivots::Pivots;
use super::plan::Plan;
use super::search::Search;
use super::{Form, Found, beam};
use crate::solve::{Gnfa, Merge, TooBig};

/// How many pivots each subproblem tries, in one build after another while work remains.
const WIDTHS: [usize; 4] = [1, 2, 4, u8::MAX as usize];

pub fn improve(search: &mut Search, plan: &Plan) {
    let mut candidates = std::mem::take(&mut search.candidates);
    sort_by_key(&mut candidates, |found| search.algebra.size(found.finished));
    let mut finalists: Vec<&Found> = Vec::new();
    for found in &candidates {
        let is_same =
            |other: &&Found| (other.finished, other.merge) == (found.finished, found.merge);
        let is_near =
            search.algebra.size(found.finished) / 2 <= search.algebra.size(candidates[0].finished);
        let has_room =
            is_near && finalists.len() < plan.finalists || found.merge == Merge::LongestFirst;
        if has_room && !finalists.iter().any(is_same) {
            finalists.push(found);
        }
    }
    // Finalists of one size are mostly one automaton in several guises, so the DFA then gets a turn too.
    let size = |found: &Found| search.algebra.size(found.finished);
    if let [first, second, ..] = finalists[..]
        && size(first) == size(second)
        && let Some(dfa) = candidates.iter().find(|it| it.form == Form::MinimalDfa)
        && size(dfa) / 2 <= size(first)
        && finalists.iter().all(|it| it.finished != dfa.finished)
    {
        finalists.push(dfa);
    }
    for found in finalists {
        if found.merge == Merge::LongestFirst || plan.affords(search.algebra, &found.graph) {
            // An order that exceeds a limit is no improvement, and the greedy result stands.
            let _ = reorder(search, found, plan);
        }
    }
    search.candidates = candidates;
}

/// Greedy down to what a beam can hold, the beam down to a core, and pivots on the core.
fn reorder(search: &mut Search, start: &Found, plan: &Plan) -> Result<(), TooBig> {
    let max_len = search.options.max_pattern_len;
    let mut gnfa = Gnfa::new(search.algebra, &start.graph, start.merge, max_len);
    let head = &start.order[..start.order.len().saturating_sub(beam::MAX_STATES)];
    for &state in head {
        gnfa.remove(search.algebra, state, None)?;
    }
    let dense = Dense::new(&gnfa.snapshot(search.algebra));
    let orders = beam::orders(search.algebra, &dense, plan.core_states, plan.beam_width);
    for order in orders.iter().take(plan.cores) {
        let mut gnfa = gnfa.clone();
        for &state in order {
            gnfa.remove(search.algebra, state, None)?;
        }
        let core = Dense::new(&gnfa.snapshot(search.algebra));
        let mut pivots = Pivots::new(search.algebra, &core, start.merge);
        let deadline = search.algebra.work() + plan.pivot_work;
        for width in WIDTHS {
            let eliminated = pivots.build(search.algebra, width, deadline);
            let found = Found {
                order: [head, order].concat(),
                pivot_order: pivots.pivot_order(search.algebra),
                eliminated,
                finished: search.finisher.pattern(search.algebra, eliminated),
                ..start.clone()
            };
            search.offer(&found);
            if search.algebra.work() > deadline {
                break;
            }
        }
    }
    Ok(())
}
