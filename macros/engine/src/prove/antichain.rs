//! Language inclusion by antichains (De Wulf, Doyen, Henzinger and Raskin).
//!
//! The search runs breadth first over pairs of one left state and the set of right states that the
//! same word reaches. A pair is needless when one with the same left state and a smaller set is no
//! deeper: any word that escapes the larger set escapes the smaller one too.

use std::rc::Rc;

use super::Sought;
use crate::Expr;
use crate::automata::{Classes, Nfa, Subsets, follow};
use crate::intern::Interner;
use crate::limits::{Budget, Exhausted};

#[derive(Clone, Copy)]
struct Pair {
    state: u32,
    subset: u32,
    /// The pair before the last symbol, and that symbol's class.
    origin: Option<(usize, u32)>,
    needless: bool,
}

struct Entry {
    pair: usize,
    members: Rc<[u32]>,
    /// A one-word Bloom filter of `members`, which settles most comparisons.
    signature: u64,
}

struct Search<'a> {
    left: &'a Nfa,
    right: Subsets<'a>,
    sought: Sought,
    pairs: Vec<Pair>,
    seen: Interner,
    antichains: Vec<Vec<Entry>>,
    /// The first pair of the level being filled.
    level: usize,
    budget: &'a mut Budget,
}

/// The classes of a shortest word of the `sought` kind that uses only `usable` ones.
pub(super) fn shortest(
    classes: &Classes,
    usable: &[bool],
    left: &Nfa,
    right: &Nfa,
    sought: Sought,
    budget: &mut Budget,
) -> Result<Option<Vec<u32>>, Exhausted> {
    let mut right = Subsets::new(right, classes);
    let (start, nothing) = (right.start(budget)?, right.number(&[]));
    let antichains = left.edges.iter().map(|_| Vec::new()).collect();
    let mut search = Search {
        left,
        right,
        sought,
        pairs: Vec::new(),
        seen: Interner::default(),
        antichains,
        level: 0,
        budget,
    };
    for &state in &left.starts {
        search.reach(state, start, None)?;
    }
    let mut next = 0;
    while let Some(&Pair {
        state,
        subset,
        needless,
        ..
    }) = search.pairs.get(next)
    {
        if next == search.level {
            search.level = search.pairs.len();
        }
        if !needless {
            if left.tags[state as usize].is_some()
                && search.right.tag(subset).is_some() == (sought == Sought::Overlap)
            {
                return Ok(Some(search.word(next)));
            }
            let row = search.right.row(subset, search.budget)?;
            for &(label, to) in &left.edges[state as usize] {
                let mut previous = None;
                search.budget.spend(1 + classes.of(label).len())?;
                for &class in classes.of(label) {
                    let target = follow(&row, class).unwrap_or(nothing);
                    if usable[class as usize] && previous.replace(target) != Some(target) {
                        search.reach(to, target, Some((next, class)))?;
                    }
                }
            }
        }
        next += 1;
    }
    Ok(None)
}

impl Search<'_> {
    fn reach(
        &mut self,
        state: u32,
        subset: u32,
        origin: Option<(usize, u32)>,
    ) -> Result<(), Exhausted> {
        if self.sought == Sought::Difference {
            return self.close(state, subset, origin);
        }
        // One accepting run is enough for an overlap, so the right states go their own ways.
        for &member in &*self.right.members(subset).clone() {
            let single = self.right.number(&[member]);
            self.close(state, single, origin)?;
        }
        Ok(())
    }

    /// Adds the pair, and those that the left side's ε-moves lead to.
    fn close(
        &mut self,
        state: u32,
        subset: u32,
        origin: Option<(usize, u32)>,
    ) -> Result<(), Exhausted> {
        let mut pending = vec![state];
        while let Some(state) = pending.pop() {
            self.budget.spend(8)?;
            if !self.seen.intern(&[state, subset]).1 {
                continue;
            }
            let mut matters = self.left.tags[state as usize].is_some();
            for &(label, to) in &self.left.edges[state as usize] {
                if let Expr::EPSILON = label {
                    pending.push(to)
                } else {
                    matters = true
                }
            }
            if matters && (self.sought == Sought::Overlap || self.admit(state, subset)?) {
                self.pairs.push(Pair {
                    state,
                    subset,
                    origin,
                    needless: false,
                });
            }
        }
        Ok(())
    }

    fn admit(&mut self, state: u32, subset: u32) -> Result<bool, Exhausted> {
        let members = self.right.members(subset).clone();
        let signature = members
            .iter()
            .fold(0, |bits, member| bits | 1 << (member % 64));
        let antichain = &mut self.antichains[state as usize];
        self.budget.spend(members.len() / 2 + antichain.len() / 8)?;
        let mut entries = &**antichain;
        while let [entry, rest @ ..] = entries {
            let (smaller, larger) = (
                entry.signature & !signature == 0,
                signature & !entry.signature == 0,
            );
            if smaller && is_subset(&entry.members, &members, self.budget)? {
                return Ok(false);
            }
            if larger
                && entry.pair >= self.level
                && is_subset(&members, &entry.members, self.budget)?
            {
                self.pairs[entry.pair].needless = true;
            }
            entries = rest;
        }
        antichain.push(Entry {
            pair: self.pairs.len(),
            members,
            signature,
        });
        Ok(true)
    }

    fn word(&self, last: usize) -> Vec<u32> {
        let steps = std::iter::successors(self.pairs[last].origin, |&(pair, _)| {
            self.pairs[pair].origin
        });
        let mut word: Vec<_> = steps.map(|(_, class)| class).collect();
        word.reverse();
        word
    }
}

fn is_subset(small: &[u32], large: &[u32], budget: &mut Budget) -> Result<bool, Exhausted> {
    let (mut i, mut j) = (0, 0);
    while i < small.len() && j < large.len() && small[i] >= large[j] {
        i += (small[i] == large[j]) as usize;
        j += 1;
    }
    budget.spend(1 + j / 8).map(|()| i == small.len())
}
