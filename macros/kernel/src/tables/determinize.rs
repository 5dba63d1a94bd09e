//! The minimal DFA behind the tables, within a limit on its size.
//!
//! The subset construction can find far more states than the minimal DFA has: 65,536 for
//! `[ab]*a[ab]{15}|[ab]*`, which is `[ab]*`. So when it passes the limit, Brzozowski's construction gets
//! a turn. The mirror image of the minimal DFA of the mirrored words is an NFA whose subsets are all
//! distinct, so determinising that finds the minimal DFA and no more.

use nfa2regex_common::collections::{Map, Set};
use nfa2regex_common::limits::{self, Budget};

use super::Action;
use crate::automata::{Classes, Dfa, DfaState, Nfa, NfaState, Subsets, TagId};
use crate::{Arena, Node};

/// Subsets may outnumber the minimal DFA's states, so they get at least this much room.
const LEAST_SUBSETS: usize = 2_000;

pub struct Determinized {
    pub classes: Classes,
    /// What the subset construction gave, which the tables are proved against.
    pub subsets: Dfa,
    /// It has no states if no word is accepted. Here and above, equal actions have one tag.
    pub minimal: Dfa,
    /// The NFA's tags that win on some word.
    pub winners: Set<TagId>,
    /// By tag.
    actions: Vec<Action>,
}

impl Determinized {
    pub fn new(
        arena: &mut Arena,
        nfa: &Nfa,
        actions: &[Action],
        max_states: usize,
    ) -> Option<Self> {
        let classes_of = |arena: &Arena, nfa: &Nfa| {
            Classes::new(arena, &[nfa], &mut Budget::new(limits::TABLE_WORK)).ok()
        };
        let mut classes = classes_of(arena, nfa)?;
        let room = max_states.saturating_add(max_states / 4).max(LEAST_SUBSETS);
        let mut subsets = match explore(nfa, &classes, room.saturating_add(nfa.states())) {
            Some(subsets) => subsets,
            None => {
                let other = codeterministic(arena, nfa, &classes)?;
                classes = classes_of(arena, &other)?;
                explore(&other, &classes, room)?
            }
        };
        let winners = subsets.tags.iter().flatten().copied().collect();
        // Priorities have done their work. Two states that give the same token may now merge.
        let mut first_with = Map::new();
        for tag in subsets.tags.iter_mut().flatten() {
            *tag = *first_with.get_or_insert(actions[tag.index()], |_| *tag);
        }
        let minimal = if nfa.starts.is_empty() {
            Dfa::default()
        } else {
            subsets.minimized()
        };
        Some(Self {
            classes,
            subsets,
            minimal,
            winners,
            actions: actions.to_vec(),
        })
    }

    /// What a state of the minimal DFA does.
    pub fn action(&self, state: usize) -> Action {
        self.minimal.tags[state].map_or(Action::Reject, |tag| self.actions[tag.index()])
    }
}

/// The subset construction. Each subset earns more work, so one whose subsets are huge stops early.
fn explore(nfa: &Nfa, classes: &Classes, max_subsets: usize) -> Option<Dfa> {
    let budget = &mut Budget::new(limits::TABLE_WORK);
    let mut subsets = Subsets::new(nfa, classes);
    subsets.start(budget).ok()?;
    let mut dfa = Dfa::default();
    while dfa.states() < subsets.count() {
        if subsets.count() > max_subsets {
            return None;
        }
        budget.grant(limits::TABLE_WORK_PER_STATE);
        let subset = DfaState::at(dfa.states());
        dfa.rows.push(subsets.row(subset, budget).ok()?);
        dfa.tags.push(subsets.tag(subset));
    }
    Some(dfa)
}

/// An NFA with the same words for each tag, which is deterministic when read backwards.
fn codeterministic(arena: &mut Arena, nfa: &Nfa, classes: &Classes) -> Option<Nfa> {
    let budget = &mut Budget::new(limits::TABLE_WORK / 4);
    let tags: Set<_> = nfa.tags.iter().flatten().copied().collect();
    let labels: Vec<_> = classes
        .sets
        .iter()
        .map(|set| arena.verbatim(Node::Set(set.clone())))
        .collect();
    let mut result = Nfa::default();
    for tag in tags {
        budget.spend(16 * nfa.states()).ok()?;
        let own = nfa
            .tags
            .iter()
            .map(|&other| other.filter(|&other| other == tag))
            .collect();
        let mirror = Nfa {
            tags: own,
            ..nfa.clone()
        }
        .reversed();
        let dfa = Dfa::minimal(&mirror, classes, nfa.states() + LEAST_SUBSETS, budget).ok()?;

        let first = result.states();
        result
            .edges
            .resize(result.states() + dfa.states(), Vec::new());
        result.tags.resize(result.states(), None);
        result.tags[first] = Some(tag);
        for (state, row) in (first..).zip(&dfa.rows) {
            result
                .starts
                .extend(dfa.tags[state - first].map(|_| NfaState::at(state)));
            for &(class, to) in &**row {
                result.edges[first + to.index()].push((labels[class.index()], NfaState::at(state)));
            }
        }
    }
    Some(result)
}
