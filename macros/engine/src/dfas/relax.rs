//! Makes a DFA smaller by letting it answer anything on the words that another rule refuses.
//!
//! The other rule is the *context*. Run both DFAs side by side. From a pair of states, only the words
//! that the context still allows matter. So one pair can stand in for another if its context allows at
//! least those words, and if its own state gives the same answers on them.
//!
//! ```text
//! DFA: [a-z-]* with no "--"       states: A, and B after a hyphen
//! context: no "--"                states: 0, and 1 after a hyphen
//! ```
//!
//! The context allows less in 1 than in 0, and A differs from B only on words that 1 refuses. So (A, 0)
//! stands in for (B, 1), which leaves `[a-z-]*`.

use nfa2regex_common::collections::sort_by_key;
use nfa2regex_common::intern::Memo;
use nfa2regex_common::limits::{Budget, Exhausted};
use nfa2regex_kernel::automata::{Dfa, DfaState, follow, reachable};

use super::walk::{arcs, redirected, trimmed};

/// The steps that building and minimising take for each move of the product, and for each pair.
const MOVE_WORK: usize = 20;
const PAIR_WORK: usize = 40;

/// A DFA that agrees with `dfa` on the words that `context` accepts. It is often smaller, but need not be.
pub fn relax(dfa: &Dfa, context: &Dfa, budget: &mut Budget) -> Result<Dfa, Exhausted> {
    let width = context.states();
    let work = (MOVE_WORK * arcs(dfa).count() + PAIR_WORK * dfa.states()).saturating_mul(width);
    // One large product must not starve the small ones that follow.
    if work > budget.left() / 2 {
        return Err(Exhausted);
    }
    budget.spend(work)?;
    let within = inclusions(context, budget)?;
    let pairs = all_pairs(dfa, context);
    let blocks = pairs.equivalence();
    // Pairs have the same key if their contexts are in one state, and they answer alike from there.
    let key = |pair: usize| [(pair % width) as u32, blocks[pair] as u32];

    let reached = reachable(pairs.states(), [0], arcs(&pairs));
    let mut hosts: Vec<_> = (0..pairs.states()).filter(|&pair| reached[pair]).collect();
    // A pair whose context allows more can stand in for more, so it chooses first.
    sort_by_key(&mut hosts, |&pair| width - within[pair % width].len());
    let mut host_of = Memo::default();
    let mut stand_ins = vec![0; pairs.states()];
    for host in hosts {
        let mut claim = |pair| {
            let known = host_of.get(&key(pair));
            known.unwrap_or_else(|slot| host_of.fill(slot, host))
        };
        stand_ins[host] = claim(host);
        if stand_ins[host] == host {
            for &narrower in &within[host % width] {
                claim(host - host % width + narrower);
            }
        }
    }
    Ok(redirected(&pairs, &|pair| stand_ins[pair]))
}

/// The intersection from every pair of states, reachable or not. The context's state varies fastest.
fn all_pairs(dfa: &Dfa, context: &Dfa) -> Dfa {
    let mut pairs = Dfa::default();
    for (row, &tag) in dfa.rows.iter().zip(&dfa.tags) {
        for (context_row, &context_tag) in context.rows.iter().zip(&context.tags) {
            let moves = row.iter().filter_map(|&(class, to)| {
                let pair = to.index() * context.states() + follow(context_row, class)?.index();
                Some((class, DfaState::at(pair)))
            });
            pairs.rows.push(moves.collect());
            pairs.tags.push(tag.and(context_tag));
        }
    }
    trimmed(pairs)
}

/// For each state, the states whose words it accepts too. That is the greatest simulation.
fn inclusions(dfa: &Dfa, budget: &mut Budget) -> Result<Vec<Vec<usize>>, Exhausted> {
    let states = dfa.states();
    let sweep = (arcs(dfa).count() + states).saturating_mul(2 * states);
    budget.spend(sweep)?;
    let mut includes = vec![vec![true; states]; states];
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        // A difference spreads from later states to earlier ones, so a counter settles in one sweep.
        for large in (0..states).rev() {
            for small in (0..states).rev() {
                let is_matched = |&(class, to): &(_, DfaState)| {
                    follow(&dfa.rows[large], class)
                        .is_some_and(|it| includes[it.index()][to.index()])
                };
                if includes[large][small]
                    && (dfa.tags[small] > dfa.tags[large]
                        || !dfa.rows[small].iter().all(is_matched))
                {
                    includes[large][small] = false;
                    has_changed = true;
                }
            }
        }
        budget.spend(sweep / 2)?;
    }
    let listed = |row: &Vec<bool>| (0..states).filter(|&small| row[small]).collect();
    Ok(includes.iter().map(listed).collect())
}
