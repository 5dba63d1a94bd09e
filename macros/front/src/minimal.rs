//! The two outputs that are made from an automaton's minimal DFA: that DFA itself, and the test words.

use nfa2regex_common::{Message, Remedy, limits};
use nfa2regex_engine::Examples;
use nfa2regex_kernel::automata::{Automaton, Exit, Transition, by_target};
use nfa2regex_kernel::tables::Determinized;

use crate::diagnostics::Result;
use crate::syntax::Item;
use crate::{Diagnostics, Machine};

/// The default of `max_examples`.
const MAX_EXAMPLES: usize = 5_000;

/// Words that the automaton accepts, and near misses.
pub fn examples(
    item: &Item,
    machine: &mut Machine,
    diagnostics: &mut Diagnostics,
) -> Result<Examples> {
    let dfa = determinize(item, machine, diagnostics)?;
    let max_words = item.options.max_examples.unwrap_or(MAX_EXAMPLES);
    Ok(Examples::new(
        &machine.algebra,
        &machine.nfa,
        &dfa.classes,
        &dfa.minimal,
        max_words,
    ))
}

/// Puts the minimal DFA in place of the automaton. Its states are `q0` and so on, breadth first.
pub fn minimize(item: &Item, machine: &mut Machine, diagnostics: &mut Diagnostics) -> Result<()> {
    let dfa = determinize(item, machine, diagnostics)?;
    let (classes, minimal) = (&dfa.classes, &dfa.minimal);
    let mut automaton = Automaton {
        // The DFA of no words has no states, but an automaton needs a start.
        names: (0..minimal.states().max(1))
            .map(|state| format!("q{state}"))
            .collect(),
        starts: vec![0],
        ..Automaton::default()
    };
    for (from, row) in minimal.rows.iter().enumerate() {
        for (to, on) in by_target(row) {
            let label = machine.algebra.set(&classes.union(&on));
            let to = to.index();
            automaton.transitions.push(Transition { from, label, to });
        }
        let exit = |&tag| Exit::tagged(from, tag);
        automaton.exits.extend(dfa.tags(from).iter().map(exit));
    }
    machine.written = automaton.clone();
    machine.automaton = automaton;
    Ok(())
}

fn determinize(
    item: &Item,
    machine: &mut Machine,
    diagnostics: &mut Diagnostics,
) -> Result<Determinized> {
    let limit = item
        .options
        .max_table_states
        .unwrap_or(limits::TABLE_STATES);
    let rules = machine.tags.meanings();
    Determinized::new(&mut machine.algebra, &machine.nfa, &rules, limit).ok_or_else(|| {
        let more = limit.saturating_mul(10).min(u32::MAX as usize);
        let message = Message::new(format!(
            "this needs the minimal DFA, which was not found within the limit of {limit} states"
        ));
        diagnostics.error(
            item.name.place,
            message.remedy(Remedy::option("max_table_states", more), "tries harder"),
        )
    })
}
