//! Warns of states that are probably typos: those that nothing leads to, and dead ends.

use super::Checker;
use crate::suggest;

/// One typo in `start` leaves every other state unreachable.
const MAX_WARNINGS: usize = 12;

impl Checker<'_> {
    pub(super) fn warn_of_unused_states(&mut self) {
        if self.incomplete || self.item.options.allow_unused_states {
            return;
        }
        let automaton = &self.machine.automaton;
        let reachable = automaton.reachable();
        let mut has_way_out = vec![false; reachable.len()];
        let sources = automaton
            .transitions
            .iter()
            .map(|t| t.from)
            .chain(automaton.exits.iter().map(|exit| exit.state));
        sources.for_each(|state| has_way_out[state] = true);

        let dead_ends =
            (0..reachable.len()).filter(|&state| reachable[state] && !has_way_out[state]);
        let unreachable = (0..reachable.len()).filter(|&state| !reachable[state]);
        let written = dead_ends
            .chain(unreachable)
            .filter_map(|state| Some((state, self.places.states[state]?)));
        for (state, span) in written.take(MAX_WARNINGS) {
            let name = &automaton.names[state];
            let fault = if reachable[state] {
                "is not final and has no way out"
            } else {
                "cannot be reached from a start state"
            };
            let guess = suggest::nearest(name, automaton.names.iter().map(String::as_str));
            let guess = guess
                .map(|other| format!("did you mean `{other}`? "))
                .unwrap_or_default();
            let help = format!("help: {guess}`#[nfa(allow(unused_states))]` allows it");
            self.diagnostics.warn(
                span,
                "unused_state",
                format!("the state `{name}` {fault}\n{help}"),
            );
        }
    }
}
