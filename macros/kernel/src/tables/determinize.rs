//! The minimal DFA behind the tables, within a limit on its size.
//!
//! The subset construction can find far more states than the minimal DFA has. It finds 65,536 for
//! `[ab]*a[ab]{15}|[ab]*`, which is just `[ab]*`. So when it exceeds the limit, Brzozowski's construction is
//! tried. That builds the minimal DFA of the reversed words, and reverses its edges. The subset construction on
//! this NFA gives the minimal DFA directly, with no extra states.

use nfa2regex_common::collections::{Map, Set};
use nfa2regex_common::limits::{self, Budget};

use super::{Action, Decisions, Rule};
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
    pub decisions: Decisions,
    /// For each tag of the two DFAs: its action, and tags of the NFA that together have that action.
    meanings: Vec<(Action, Vec<TagId>)>,
}

impl Determinized {
    /// `rules` gives the meaning of each of the NFA's tags.
    pub fn new(arena: &mut Arena, nfa: &Nfa, rules: &[Rule], max_states: usize) -> Option<Self> {
        let classes_of = |arena: &Arena, nfa: &Nfa| {
            Classes::new(arena, &[nfa], &mut Budget::new(limits::TABLE_WORK)).ok()
        };
        let mut classes = classes_of(arena, nfa)?;
        let room = max_states.saturating_add(max_states / 4).max(LEAST_SUBSETS);
        let (mut subsets, rivals) =
            match explore(nfa, rules, &classes, room.saturating_add(nfa.states())) {
                Some(subsets) => subsets,
                None => {
                    let other = codeterministic(arena, nfa, &classes)?;
                    classes = classes_of(arena, &other)?;
                    explore(&other, rules, &classes, room)?
                }
            };
        let budget = &mut Budget::new(limits::TABLE_WORK);
        let mut decisions = Decisions::new(rules, arena.unit(), budget).ok()?;
        let mut winners = Set::new();
        // Priorities have done their work here. Two states that do the same get one tag, and may merge.
        let (mut meanings, mut tag_of) = (Vec::new(), Map::new());
        for (subset, tag) in subsets.tags.iter_mut().enumerate() {
            let Some(tag) = tag else { continue };
            let (action, own) = match rivals.get(&subset) {
                Some(tags) => decisions.action(rules, tags, budget).ok()?,
                None => (rules[tag.index()].action, vec![*tag]),
            };
            winners.extend(own.iter().copied());
            *tag = *tag_of.get_or_insert(action, |_| {
                meanings.push((action, own));
                TagId(meanings.len() as u32 - 1)
            });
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
            decisions,
            meanings,
        })
    }

    /// What a state of the minimal DFA does.
    pub fn action(&self, state: usize) -> Action {
        self.minimal.tags[state].map_or(Action::Reject, |tag| self.meanings[tag.index()].0)
    }

    /// The NFA's tags that make a state of the minimal DFA do that, the earliest first.
    pub fn tags(&self, state: usize) -> &[TagId] {
        self.minimal.tags[state].map_or(&[], |tag| &self.meanings[tag.index()].1)
    }
}

/// For each subset whose earliest tag has a condition, all of its tags in order.
type Rivals = Map<usize, Vec<TagId>>;

/// The subset construction. Each subset earns more work, so one whose subsets are huge stops early.
fn explore(
    nfa: &Nfa,
    rules: &[Rule],
    classes: &Classes,
    max_subsets: usize,
) -> Option<(Dfa, Rivals)> {
    let budget = &mut Budget::new(limits::TABLE_WORK);
    let mut subsets = Subsets::new(nfa, classes);
    subsets.start(budget).ok()?;
    let mut dfa = Dfa::default();
    let mut rivals = Rivals::new();
    while dfa.states() < subsets.count() {
        if subsets.count() > max_subsets {
            return None;
        }
        budget.grant(limits::TABLE_WORK_PER_STATE);
        let subset = DfaState::at(dfa.states());
        dfa.rows.push(subsets.row(subset, budget).ok()?);
        let tag = subsets.tag(subset);
        dfa.tags.push(tag);
        if tag.is_some_and(|tag| rules[tag.index()].condition.is_some()) {
            let members = subsets.members(subset).iter();
            let tags: Set<_> = members
                .filter_map(|&state| nfa.tags[state as usize])
                .collect();
            rivals.insert(subset.index(), tags.into_iter().collect());
        }
    }
    Some((dfa, rivals))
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
