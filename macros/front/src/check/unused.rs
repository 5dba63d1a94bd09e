//! Warns of what is probably a typo: a state that nothing leads to, a dead end, and no word at all.

use nfa2regex_common::collections::Map;
use nfa2regex_common::{Message, Remedy};

use super::Checker;
use super::products::EMPTY_LABEL;
use crate::suggest;
use crate::syntax::StatementKind;

/// One typo in `start` leaves every other state unreachable.
const MAX_WARNINGS: usize = 12;

/// The same for `Q1`, `q1` and `q_1`.
fn loosely(name: &str) -> String {
    name.to_lowercase().replace(['_', '-', ' '], "")
}

impl Checker<'_, '_> {
    pub(super) fn warn_of_empty_language(&mut self) {
        let is_meant = self
            .statements()
            .any(|kind| matches!(kind, StatementKind::Final(states) if states.is_empty()));
        // A lexer's tags each get an error of their own.
        let is_reported = self.incomplete
            || self.item.token_type.is_some()
            || self.diagnostics.has_warning(EMPTY_LABEL);
        if self.machine.nfa.starts.is_empty() && !is_meant && !is_reported {
            let message = Message::new(
                "this automaton accepts no word: no path leads from a start state to a final one",
            )
            .help("check the names of the start and final states")
            .remedy(
                Remedy::Statement("final;".to_owned()),
                "says that this is meant",
            );
            self.diagnostics
                .warn(self.item.name.place, "empty_language", message);
        }
    }

    pub(super) fn warn_of_unused_states(&mut self) {
        if self.incomplete || self.item.options.allow_unused_states {
            return;
        }
        let automaton = &self.machine.written;
        let reachable = automaton.reachable();
        let mut has_way_out = vec![false; reachable.len()];
        let sources = automaton.transitions.iter().map(|t| t.from);
        for state in sources.chain(automaton.exits.iter().map(|exit| exit.state)) {
            has_way_out[state] = true;
        }

        let dead_ends =
            (0..reachable.len()).filter(|&state| reachable[state] && !has_way_out[state]);
        let unreachable = (0..reachable.len()).filter(|&state| !reachable[state]);
        let mut spellings = Map::<String, usize>::new();
        if self.places.states.contains(&None) {
            for name in &automaton.names {
                *spellings.get_or_default(loosely(name)) += 1;
            }
        }
        // Drawings have traps and leftovers, so a file's state must also look like a slip for another.
        // But a row that nothing leads to is often a row that was misread.
        let place = |state: usize| {
            let row = self.places.rows.get(&state).filter(|_| !reachable[state]);
            self.places.states[state].or(row.copied()).or_else(|| {
                spellings
                    .get(&loosely(&automaton.names[state]))
                    .filter(|&&count| count > 1)?;
                let mention = automaton
                    .transitions
                    .iter()
                    .position(|t| t.from == state || t.to == state)?;
                self.places.transitions.get(mention).copied()
            })
        };
        let written = dead_ends
            .chain(unreachable)
            .filter_map(|state| Some((state, place(state)?)));
        for (state, place) in written.take(MAX_WARNINGS) {
            let name = &automaton.names[state];
            let fault = if reachable[state] {
                "is not final and has no way out"
            } else {
                "cannot be reached from a start state"
            };
            let mut message = Message::new(format!("the state `{name}` {fault}"));
            if let Some(other) = suggest::nearest(name, automaton.names.iter().map(String::as_str))
            {
                message = message.help(format!("did you mean `{other}`?"));
            }
            let message = message.remedy(Remedy::option("allow", "unused_states"), "allows it");
            self.diagnostics.warn(place, "unused_state", message);
        }
    }
}
