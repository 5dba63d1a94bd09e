//! DFAs whose moves read classes of symbols. A state need not have a move for every class.

use nfa2regex_common::limits::{Budget, Exhausted};

use super::subsets::Row;
use super::{Classes, DfaState, Nfa, Subsets, TagId};

/// State 0 starts. Every other state can still accept; a missing move rejects.
#[derive(Clone, Debug, Default)]
pub struct Dfa {
    pub rows: Vec<Row>,
    pub tags: Vec<Option<TagId>>,
}

impl Dfa {
    /// The minimal DFA, if the subset construction finds at most `max_subsets` states.
    ///
    /// States are numbered breadth first, so the result depends only on the language and its tags.
    pub fn minimal(
        nfa: &Nfa,
        classes: &Classes,
        max_subsets: usize,
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        let mut subsets = Subsets::new(nfa, classes);
        subsets.start(budget)?;
        Ok(Self::explore(&mut subsets, max_subsets, budget)?.minimized())
    }

    /// All that can be reached from the subsets numbered so far, which keep their numbers.
    pub fn explore(
        subsets: &mut Subsets,
        max_subsets: usize,
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        let mut dfa = Self::default();
        while dfa.states() < subsets.count() {
            if subsets.count() > max_subsets {
                return Err(Exhausted);
            }
            let subset = DfaState::at(dfa.states());
            dfa.rows.push(subsets.row(subset, budget)?);
            dfa.tags.push(subsets.tag(subset));
        }
        Ok(dfa)
    }

    pub fn states(&self) -> usize {
        self.rows.len()
    }

    pub fn minimized(&self) -> Self {
        let blocks = self.equivalence();
        let mut numbers = vec![None; self.states()];
        numbers[blocks[0]] = Some(DfaState::START);
        let mut representatives = vec![0];
        let mut minimal = Self::default();
        while let Some(&state) = representatives.get(minimal.states()) {
            let row = self.rows[state].iter().map(|&(class, to)| {
                let number = numbers[blocks[to.index()]].get_or_insert_with(|| {
                    representatives.push(to.index());
                    DfaState::at(representatives.len() - 1)
                });
                (class, *number)
            });
            minimal.rows.push(row.collect());
            minimal.tags.push(self.tags[state]);
        }
        minimal
    }
}
