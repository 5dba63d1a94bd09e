//! Finds simple facts that hold of every word of a DFA: "it has a digit", "it does not end in `-`".

use nfa2regex_common::intern::Interner;
use nfa2regex_common::limits::{Budget, Exhausted};
use nfa2regex_kernel::automata::{ClassId, Dfa, follow};

/// A longer forbidden word is not looked for.
const MAX_WORD_LEN: usize = 24;
/// The most forbidden words for each way to anchor them.
const MAX_WORDS: usize = 12;
/// A language that requires more sets than this spells out fixed text, which one pattern says better.
const MAX_SETS: usize = 8;

/// A sequence of sets of classes, such as `^[Aa]ws:`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word {
    pub at_start: bool,
    pub sets: Vec<Vec<ClassId>>,
    pub at_end: bool,
}

impl Word {
    /// Whether a search finds this in some word of `dfa`.
    fn occurs(&self, dfa: &Dfa, budget: &mut Budget) -> Result<bool, Exhausted> {
        let mut states = first_states(dfa, self.at_start);
        for set in &self.sets {
            states = successors(dfa, &states, set, budget)?;
        }
        Ok(if self.at_end {
            can_end(dfa, &states)
        } else {
            !states.is_empty()
        })
    }

    /// Whether this is forbidden, and would not be with less at either end.
    fn is_minimal(&self, dfa: &Dfa, budget: &mut Budget) -> Result<bool, Exhausted> {
        let (mut without_first, mut without_last) = (self.clone(), self.clone());
        if !std::mem::take(&mut without_first.at_start) {
            without_first.sets.remove(0);
        }
        if !std::mem::take(&mut without_last.at_end) {
            without_last.sets.pop();
        }
        Ok(without_first.occurs(dfa, budget)?
            && !self.occurs(dfa, budget)?
            && without_last.occurs(dfa, budget)?)
    }

    /// Adds to each set the classes that are forbidden there too, and for no shorter reason.
    fn widen(&mut self, dfa: &Dfa, used: &[ClassId], budget: &mut Budget) -> Result<(), Exhausted> {
        for index in 0..self.sets.len() {
            let mut variant = self.clone();
            self.sets[index].clear();
            for &class in used {
                variant.sets[index] = vec![class];
                if variant.is_minimal(dfa, budget)? {
                    self.sets[index].push(class);
                }
            }
        }
        Ok(())
    }

    fn includes(&self, other: &Self) -> bool {
        let mut places = self.sets.iter().zip(&other.sets);
        self.sets.len() == other.sets.len()
            && places.all(|(wide, narrow)| narrow.iter().all(|class| wide.contains(class)))
    }
}

fn first_states(dfa: &Dfa, at_start: bool) -> Vec<u32> {
    (0..if at_start { 1 } else { dfa.states() as u32 }).collect()
}

fn can_end(dfa: &Dfa, states: &[u32]) -> bool {
    states.iter().any(|&it| dfa.tags[it as usize].is_some())
}

fn successors(
    dfa: &Dfa,
    states: &[u32],
    set: &[ClassId],
    budget: &mut Budget,
) -> Result<Vec<u32>, Exhausted> {
    budget.spend(4 + 2 * states.len() * set.len())?;
    let mut targets = Vec::new();
    for &state in states {
        for &class in set {
            if let Some(to) = follow(&dfa.rows[state as usize], class) {
                targets.push(to.0);
            }
        }
    }
    targets.sort_unstable();
    targets.dedup();
    Ok(targets)
}

/// Short words over the `used` classes that a search finds in no word of `dfa`, shortest first.
///
/// This is the subset construction, from the start state or from all states. A word is forbidden if it
/// leads to no state, and forbidden at the end if it leads to no accepting one. Of the words that lead
/// to one subset, only the first is continued.
pub fn forbidden_words(
    dfa: &Dfa,
    used: &[ClassId],
    at_start: bool,
    budget: &mut Budget,
) -> Vec<Word> {
    let mut found = [Vec::<Word>::new(), Vec::new()];
    let mut subsets = Interner::default();
    subsets.intern(&first_states(dfa, at_start));
    let mut paths = vec![Vec::new()];
    let mut extend = |index: usize, paths: &mut Vec<Vec<Vec<ClassId>>>| {
        let states = subsets.key(index).clone();
        for &class in used {
            let targets = successors(dfa, &states, &[class], budget)?;
            let mut word = Word {
                at_start,
                sets: [&paths[index][..], &[vec![class]]].concat(),
                at_end: !targets.is_empty(),
            };
            budget.spend(word.sets.len())?;
            if word.at_end && word.sets.len() < MAX_WORD_LEN && subsets.intern(&targets).1 {
                paths.push(word.sets.clone());
            }
            let alike = &mut found[usize::from(word.at_end)];
            if !can_end(dfa, &targets)
                && alike.len() < MAX_WORDS
                && !alike.iter().any(|known| known.includes(&word))
                && word.is_minimal(dfa, budget)?
            {
                word.widen(dfa, used, budget)?;
                alike.push(word);
            }
        }
        Ok::<_, Exhausted>(())
    };
    let mut index = 0;
    while index < paths.len() && extend(index, &mut paths).is_ok() {
        index += 1;
    }
    found.concat()
}

/// The least sets of classes of which every word of `dfa` has a member, if there are few.
///
/// Such a set is what is left out of a largest set of classes that spells no word. One is found by
/// adding classes for as long as they spell none. Every other one omits a member of it, so the search
/// goes on from each member in turn.
pub fn required_sets(dfa: &Dfa, used: &[ClassId], budget: &mut Budget) -> Vec<Vec<ClassId>> {
    let mut found: Vec<Vec<ClassId>> = Vec::new();
    let mut pending = vec![Vec::new()];
    while let Some(omitted) = pending.pop()
        && let Ok(is_spelt) = spells_a_word(dfa, &omitted, budget)
    {
        if is_spelt {
            continue;
        }
        let avoids = |set: &Vec<ClassId>| !set.iter().any(|class| omitted.contains(class));
        if !found.iter().any(avoids) {
            found.extend(required_beside(dfa, omitted.clone(), used, budget));
        }
        if found.len() > MAX_SETS {
            return Vec::new();
        }
        let members = found.iter().find(|set| avoids(set)).into_iter().flatten();
        pending.extend(members.map(|&class| [&omitted[..], &[class]].concat()));
    }
    found
}

/// Adds `used` classes to `omitted` while they spell no word, and returns those that would.
fn required_beside(
    dfa: &Dfa,
    mut omitted: Vec<ClassId>,
    used: &[ClassId],
    budget: &mut Budget,
) -> Result<Vec<ClassId>, Exhausted> {
    let mut required = Vec::new();
    for &class in used {
        omitted.push(class);
        if spells_a_word(dfa, &omitted, budget)? {
            required.extend(omitted.pop());
        }
    }
    Ok(required)
}

fn spells_a_word(dfa: &Dfa, classes: &[ClassId], budget: &mut Budget) -> Result<bool, Exhausted> {
    budget.spend(4 + dfa.states() / 64)?;
    let mut seen = vec![false; dfa.states()];
    let mut pending = vec![0];
    while let Some(state) = pending.pop() {
        if dfa.tags[state].is_some() {
            return Ok(true);
        }
        budget.spend(2 * classes.len())?;
        for &class in classes {
            if let Some(to) = follow(&dfa.rows[state], class)
                && !std::mem::replace(&mut seen[to.index()], true)
            {
                pending.push(to.index());
            }
        }
    }
    Ok(false)
}
