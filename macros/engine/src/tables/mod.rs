//! The data behind `TABLE`, the matchers and the lexer, encoded as the runtime reads it.
//!
//! The kernel builds the minimal DFA, and `table` turns it into a DFA over bytes. `forms`, `sparse`, `direct`
//! and `keywords` rearrange that for speed. If the DFA is too large, `positions` builds tables for simulating
//! the NFA. Nothing leaves this module before the kernel has read it back, and has proved it or run out of budget.

mod accelerators;
mod direct;
mod filters;
mod forms;
mod keywords;
mod positions;
mod sparse;
mod table;
#[cfg(test)]
mod tests;
mod utf8;

use std::ops::Range;

use nfa2regex_common::collections::Set;
use nfa2regex_common::limits::{self, Budget};
use nfa2regex_common::{Message, Remedy};
use nfa2regex_kernel::automata::{Classes, Nfa, TagId};
use nfa2regex_kernel::tables::{
    Action, Determinized, Lexer, Matcher, Proved, Rows, Rule, prove_positions,
};
use nfa2regex_kernel::{Arena, Symbols, Unit};
use nfa2regex_runtime::lexer::table::Sparse;
use nfa2regex_runtime::lexer::{Contexts, Failures, Fallback, Found, Text};

use table::Table;

/// A step of the NFA costs a pass over all its positions, so the DFA is worth this many times its bytes.
const DFA_WORTH: usize = 4;

pub struct Tables {
    pub matcher: Matcher,
    pub dfa: Result<Dfa, Excess>,
    /// The first symbol of each run that the automaton treats alike, as the runtime reads them.
    pub bounds: Vec<u8>,
    /// The NFA's tags that win on some word, if that is known.
    pub winners: Option<Set<TagId>>,
    /// False only if the proof ran out of budget.
    pub verified: bool,
}

/// What `TABLE` and `tokens` run on.
pub struct Dfa {
    pub rows: Rows,
    pub lexer: Option<Lexer>,
}

impl Dfa {
    /// What `tokens` yields for `input`, with `Reject` for each error. It is empty if this is no lexer.
    pub fn lex(&self, input: &[u8]) -> Vec<(Action, Range<usize>)> {
        /// Failed scans are remembered only to save time, so those in later states may be forgotten.
        const WORDS: usize = 16;
        let Some(lexer) = &self.lexer else {
            return Vec::new();
        };
        let mut table = Sparse::read(&lexer.sparse, Contexts::read(&self.rows.contexts));
        table.unbounded = table.unbounded.min(64 * WORDS);
        let text = Text {
            table: &table,
            input,
            byte: |&byte: &u8| byte,
            is_partial: false,
        };
        let mut failures = Failures::<WORDS>::default();
        let (mut items, mut start) = (Vec::new(), 0);
        while start < input.len() {
            let (end, action) = match failures.find(&text, start) {
                Found::Match(end, action) => (end, action),
                Found::Error(end, _) => (end, Action::Reject),
                Found::End => break,
            };
            items.extend((action != Action::Skip).then_some((action, start..end)));
            start = end;
        }
        items
    }
}

/// Why there is no `TABLE`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Excess {
    /// This value of `max_table_states` would do.
    Needs(usize),
    /// Building it was given up at this value.
    GaveUp(usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TablesError {
    /// Neither the DFA nor the NFA can be run.
    NoMatcher(Excess, positions::TooLarge),
    /// A proof failed, which is a bug here. Says how.
    Wrong(String),
}

impl Excess {
    /// `message`, with the option that may give the DFA.
    fn remedied(self, message: Message) -> Message {
        match self {
            Self::Needs(states) => {
                message.remedy(Remedy::option("max_table_states", states), "would do")
            }
            Self::GaveUp(states) => message
                .remedy(
                    Remedy::option(
                        "max_table_states",
                        states.saturating_mul(10).min(u32::MAX as usize),
                    ),
                    "tries harder for the DFA",
                )
                .help("or split the automaton"),
        }
    }
}

impl From<Excess> for Message {
    fn from(excess: Excess) -> Self {
        excess.remedied(Self::new("this needs the DFA, which is too large"))
    }
}

impl From<TablesError> for Message {
    fn from(error: TablesError) -> Self {
        let (excess, limit) = match error {
            TablesError::NoMatcher(excess, limit) => (excess, limit),
            TablesError::Wrong(how) => {
                return Self::new(format!("a table failed its proof: {how}"))
                    .note("this is a bug in nfa2regex");
            }
        };
        let limit = match limit {
            positions::TooLarge::Bytes => format!("{} bytes of tables", limits::MATCHER_BYTES),
            positions::TooLarge::Work => format!("{} steps to prepare", limits::SIMULATION_WORK),
        };
        let message = Self::new(format!(
            "the DFA is too large, and simulating the NFA exceeds the limit of {limit}"
        ));
        excess.remedied(message)
    }
}

impl Tables {
    /// `rules` gives the meaning of each of the NFA's tags, and `max_states` limits the live states of
    /// `TABLE`.
    pub fn new(
        arena: &mut Arena,
        nfa: &Nfa,
        rules: &[Rule],
        is_lexer: bool,
        max_states: usize,
    ) -> Result<Self, TablesError> {
        let unit = arena.unit();
        let determinized = Determinized::new(arena, nfa, rules, max_states);
        let table = match &determinized {
            Some(dfa) => Table::new(dfa, unit, max_states.max(nfa.states())).map_err(Excess::Needs),
            None => Err(Excess::GaveUp(max_states)),
        };
        let mut tables = match (&determinized, table) {
            (Some(dfa), Ok(table))
                if table.live_states() <= max_states || is_worth_it(&table, nfa) =>
            {
                Self::of_dfa(dfa, &table, unit, is_lexer, max_states).map_err(TablesError::Wrong)?
            }
            (_, Ok(table)) => Self::of_nfa(arena, nfa, Excess::Needs(table.live_states()))?,
            (_, Err(excess)) => Self::of_nfa(arena, nfa, excess)?,
        };
        tables.winners = determinized.map(|dfa| dfa.winners);
        Ok(tables)
    }

    fn of_dfa(
        dfa: &Determinized,
        table: &Table,
        unit: Unit,
        is_lexer: bool,
        max_states: usize,
    ) -> Result<Self, String> {
        let rows = table.rows();
        let proof = Proved::new(dfa, &rows, unit)?;
        let matcher = table.matcher(unit);
        proof.matcher(&matcher)?;
        let fits = table.live_states() <= max_states;
        let lexer = (is_lexer && fits).then(|| table.lexer(unit));
        lexer.iter().try_for_each(|lexer| proof.lexer(lexer))?;
        Ok(Self {
            matcher,
            dfa: if fits {
                Ok(Dfa { rows, lexer })
            } else {
                Err(Excess::Needs(table.live_states()))
            },
            bounds: bounds(&dfa.classes.sets),
            winners: None,
            verified: true,
        })
    }

    fn of_nfa(arena: &mut Arena, nfa: &Nfa, excess: Excess) -> Result<Self, TablesError> {
        let too_large = |limit| TablesError::NoMatcher(excess, limit);
        let classes = Classes::new(arena, &[nfa], &mut Budget::new(limits::SIMULATION_WORK))
            .map_err(|_| too_large(positions::TooLarge::Work))?;
        let (words, bytes) = positions::encode(nfa, &classes, arena.unit()).map_err(too_large)?;
        let verified = prove_positions(arena, nfa, &bytes).map_err(TablesError::Wrong)?;
        Ok(Self {
            matcher: Matcher::Simulation { words, bytes },
            dfa: Err(excess),
            bounds: bounds(&classes.sets),
            winners: None,
            verified,
        })
    }
}

/// Whether the matcher should run on a table that passes `max_table_states`.
fn is_worth_it(table: &Table, nfa: &Nfa) -> bool {
    let bytes = table.matcher_bytes();
    bytes <= limits::MATCHER_BYTES
        && bytes <= DFA_WORTH * positions::usual_bytes(nfa, table.class_count())
}

/// Where membership of any of `sets` can change, from symbol 0 on.
pub fn bounds(sets: &[Symbols]) -> Vec<u8> {
    let bounds: Set<_> = sets.iter().flat_map(Symbols::bounds).chain([&0]).collect();
    bounds
        .into_iter()
        .flat_map(|bound| bound.to_le_bytes())
        .collect()
}

/// The bytes in a cell that holds numbers below `bound`.
fn width_for(bound: usize) -> usize {
    match bound {
        ..=0x100 => 1,
        0x101..=0x1_0000 => 2,
        _ => 4,
    }
}

/// Each number times `scale`, in `width` bytes.
fn cells(numbers: &[u32], scale: usize, width: usize) -> Vec<u8> {
    let mut bytes = vec![0; numbers.len() * width];
    let (out, mut index) = (&mut *bytes, 0);
    while index < numbers.len() {
        let mut number = numbers[index] * scale as u32;
        let mut at = index * width;
        while number != 0 {
            out[at] = number as u8;
            number >>= 8;
            at += 1;
        }
        index += 1;
    }
    bytes
}
