//! Works out and proves which of a lexer's rules wins before each symbol, where some rules have `if next(...)`.

use nfa2regex_common::collections::{Map, Set};
use nfa2regex_common::limits::{Budget, Exhausted};
use nfa2regex_runtime::encoding::Action;
use nfa2regex_runtime::lexer::Contexts;

use super::{Outcome, require};
use crate::automata::TagId;
use crate::{Symbols, Unit};

/// What one of the NFA's tags does.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rule {
    pub action: Action,
    pub condition: Option<Condition>,
}

/// `if next(symbols)`, or `if !next(symbols)`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Condition {
    pub symbols: Symbols,
    pub is_negated: bool,
}

impl Condition {
    /// `next` is `None` at the end of the input.
    fn holds(&self, next: Option<u32>) -> bool {
        next.is_some_and(|symbol| self.symbols.contains(symbol)) != self.is_negated
    }
}

/// The rows that [`Action::Depends`] names. Symbols that no condition tells apart share a column.
pub struct Decisions {
    /// The first symbol and the column of each interval, ascending from symbol 0.
    pub intervals: Vec<(u32, usize)>,
    /// One next symbol for each column. The first is the end of the input.
    pub samples: Vec<Option<u32>>,
    /// The number of each distinct row.
    pub rows: Map<Vec<Action>, u16>,
}

impl Decisions {
    /// The columns that `rules` need, with no rows yet.
    pub(super) fn new(rules: &[Rule], unit: Unit, budget: &mut Budget) -> Result<Self, Exhausted> {
        let conditions: Set<_> = rules.iter().flat_map(|rule| &rule.condition).collect();
        let bounds = conditions.iter().flat_map(|it| it.symbols.bounds());
        let firsts: Set<u32> = bounds.copied().chain([0]).collect();
        let mut samples = vec![None];
        let mut columns = Map::new();
        let mut intervals = Vec::new();
        for first in firsts.into_iter().filter(|&first| first <= unit.last()) {
            budget.spend(4 * conditions.len())?;
            let answers: Vec<_> = conditions.iter().map(|it| it.holds(Some(first))).collect();
            let column = columns.get_or_insert(answers, |_| {
                samples.push(Some(first));
                samples.len() - 1
            });
            intervals.push((first, *column));
        }
        Ok(Self {
            intervals,
            samples,
            rows: Map::new(),
        })
    }

    /// What a state does in which `tags` accept, the earliest first, and which of them can win there.
    pub(super) fn action(
        &mut self,
        rules: &[Rule],
        tags: &[TagId],
        budget: &mut Budget,
    ) -> Result<(Action, Vec<TagId>), Exhausted> {
        budget.spend(tags.len() * self.samples.len())?;
        let (mut row, mut winners) = (Vec::new(), Set::new());
        for &next in &self.samples {
            let applies =
                |tag: &&TagId| rules[tag.index()].condition.iter().all(|it| it.holds(next));
            let winner = tags.iter().find(applies);
            winners.extend(winner.copied());
            row.push(winner.map_or(Action::Reject, |tag| rules[tag.index()].action));
        }
        let winners = winners.into_iter().collect();
        if row.iter().all(|&action| action == row[0]) {
            return Ok((row[0], winners));
        }
        let fresh = self.rows.len() as u16;
        if fresh == Action::NUMBERS {
            return Err(Exhausted);
        }
        let number = *self.rows.get_or_insert(row, |_| fresh);
        Ok((Action::Depends(number), winners))
    }

    /// That the runtime makes these decisions from `encoded`.
    pub(super) fn prove(&self, encoded: &[u8], unit: Unit) -> Outcome {
        const FAULT: &str = "a rule applies before the wrong symbol";
        let contexts = Contexts::read(encoded);
        require(contexts.is_utf8 == (unit == Unit::Char), FAULT)?;
        // With the same ascending intervals, a search finds the same column for every symbol.
        let read = contexts
            .intervals
            .iter()
            .map(|it| it.map(u32::from_le_bytes));
        let own = self
            .intervals
            .iter()
            .map(|&(first, column)| [first, column as u32]);
        require(read.eq(own), FAULT)?;
        for (row, &number) in self.rows.iter() {
            let decide = |&next| contexts.decide(Action::Depends(number), next);
            require(
                self.samples.iter().map(decide).eq(row.iter().copied()),
                FAULT,
            )?;
        }
        Ok(())
    }
}
