//! Finds the rules that a chosen rule reaches, and sorts them by how they recur.
//!
//! Rules that use one another only at their tails are a system of right-linear equations, and those
//! that do so only at their heads are a left-linear one. Either has a regular solution. A cycle that
//! lies within no such system is nesting.

use nfa2regex_common::collections::sort_by_key;

use super::rules::{RuleId, Rules};
use super::tree::{Ends, Fault};

/// Rules that are solved together. Most rules are a system of their own.
pub struct System {
    /// In ascending order.
    pub members: Vec<RuleId>,
    /// The ends of a member at which a member is an unknown of the equations.
    pub ends: Ends,
}

pub struct Systems {
    pub all: Vec<System>,
    /// The index of each rule's system.
    pub of_rule: Vec<usize>,
    /// For each rule, a number that it shares with the rules that it both reaches and is reached by.
    pub component: Vec<usize>,
}

struct Use {
    user: RuleId,
    used: RuleId,
    ends: Ends,
}

impl Systems {
    /// Fails with the faults of all the rules that `root` reaches.
    pub fn new(rules: &Rules, root: RuleId) -> Result<Self, Vec<Fault>> {
        let uses = uses(rules, root)?;
        let count = rules.all.len();
        let component = components(count, &uses.iter().collect::<Vec<_>>());
        let mut candidates = Vec::new();
        for (head, tail) in [(false, true), (true, false)] {
            candidates.extend(linear_systems(count, &uses, Ends { head, tail }));
        }
        // A use that is a whole alternative stands at both ends, so two candidates may overlap.
        sort_by_key(&mut candidates, |(_, uses)| usize::MAX - uses);

        let alone = |rule| System {
            members: vec![rule],
            ends: Ends::BOTH,
        };
        let mut all: Vec<_> = (0..count).map(alone).collect();
        let mut of_rule: Vec<_> = (0..count).collect();
        for (system, _) in candidates {
            if system.members.iter().all(|&rule| of_rule[rule] == rule) {
                for &rule in &system.members {
                    of_rule[rule] = all.len();
                }
                all.push(system);
            }
        }
        Ok(Self {
            all,
            of_rule,
            component,
        })
    }
}

/// The uses of one rule by another, among those that `root` reaches.
fn uses(rules: &Rules, root: RuleId) -> Result<Vec<Use>, Vec<Fault>> {
    let mut uses = Vec::new();
    let mut faults = Vec::new();
    let mut is_reached = vec![false; rules.all.len()];
    let mut pending = vec![root];
    while let Some(user) = pending.pop() {
        if std::mem::replace(&mut is_reached[user], true) {
            continue;
        }
        faults.extend_from_slice(&rules.all[user].faults);
        for (reference, ends) in rules.all[user].references() {
            match rules.resolve(reference) {
                Ok(used) => {
                    uses.push(Use { user, used, ends });
                    pending.push(used);
                }
                Err(fault) => faults.push(fault),
            }
        }
    }
    sort_by_key(&mut faults, |it| it.spot.map(|it| (it.file, it.line)));
    if faults.is_empty() {
        Ok(uses)
    } else {
        Err(faults)
    }
}

/// The systems of several rules that lead to one another by uses at `ends`, each with the number of
/// those uses.
fn linear_systems(count: usize, uses: &[Use], ends: Ends) -> Vec<(System, usize)> {
    let is_linear = |it: &&Use| it.ends.head && ends.head || it.ends.tail && ends.tail;
    let linear: Vec<_> = uses.iter().filter(is_linear).collect();
    let component = components(count, &linear);
    let mut found = vec![(Vec::new(), 0); count];
    for rule in 0..count {
        found[component[rule]].0.push(rule);
    }
    for &Use { user, used, .. } in linear {
        found[component[user]].1 += usize::from(component[user] == component[used]);
    }
    found.retain(|(members, _)| members.len() > 1);
    let system = |(members, uses)| (System { members, ends }, uses);
    found.into_iter().map(system).collect()
}

/// For each rule, one rule that stands for its strongly connected component, by Kosaraju's algorithm.
fn components(count: usize, uses: &[&Use]) -> Vec<RuleId> {
    let (mut forwards, mut backwards) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    for &&Use { user, used, .. } in uses {
        forwards[user].push(used);
        backwards[used].push(user);
    }
    let mut finished = Vec::new();
    let mut is_seen = vec![false; count];
    let mut pending: Vec<_> = (0..count).map(|rule| (rule, false)).collect();
    while let Some((rule, is_done)) = pending.pop() {
        if is_done {
            finished.push(rule);
        } else if !std::mem::replace(&mut is_seen[rule], true) {
            pending.push((rule, true));
            pending.extend(forwards[rule].iter().map(|&used| (used, false)));
        }
    }
    let mut component = vec![None; count];
    for leader in finished.into_iter().rev() {
        let mut pending = vec![leader];
        while let Some(rule) = pending.pop() {
            if component[rule].is_none() {
                component[rule] = Some(leader);
                pending.append(&mut backwards[rule]);
            }
        }
    }
    component.into_iter().flatten().collect()
}
