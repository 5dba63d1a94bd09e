//! Gathers the states and transitions that the statements declare, and the places where a word may end.
//!
//! A function here returns an error only if a limit is exceeded. It reports any other mistake and goes on.

use nfa2regex_common::collections::Set;
use nfa2regex_common::{Message, Remedy, limits, state_token};
use nfa2regex_kernel::Expr;
use nfa2regex_kernel::automata::{Exit, Transition};

use super::file::Gaps;
use super::{Checker, Context};
use crate::diagnostics::{Reported, Result};
use crate::syntax::{Name, Statement, StatementKind};
use crate::{Place, suggest};

/// How many states a message gives as examples.
const EXAMPLES: usize = 4;

impl Checker<'_, '_> {
    pub(super) fn structure(&mut self, gaps: Gaps) -> Result<()> {
        self.declare_states()?;
        self.mark_states()?;
        self.connect_states()?;
        self.require_ends(gaps)
    }

    fn declare_states(&mut self) -> Result<()> {
        for kind in self.statements() {
            match kind {
                StatementKind::Transition { from, to, .. } => {
                    for name in from.iter().chain([to]) {
                        self.state(name)?;
                    }
                }
                StatementKind::Equation(variable, _) => {
                    self.state(variable)?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Tags take their priority from the order of these statements.
    fn mark_states(&mut self) -> Result<()> {
        for Statement { kind, place } in &self.item.statements {
            match kind {
                StatementKind::Start(states) => {
                    states.iter().try_for_each(|name| self.start(name))?
                }
                StatementKind::Final(states) => states
                    .iter()
                    .try_for_each(|(name, tag)| self.accept(name, tag.as_ref()))?,
                StatementKind::Rule(label, tag) => self.rule(label, tag, *place)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn connect_states(&mut self) -> Result<()> {
        let mut solved = Set::new();
        for Statement { kind, place } in &self.item.statements {
            match kind {
                StatementKind::Transition { from, to, label } => {
                    let label = match label {
                        Some(label) => self
                            .label(label, Context::Transition)
                            .unwrap_or(Expr::EMPTY),
                        None => Expr::EPSILON,
                    };
                    for from in from {
                        self.transition(
                            self.states[&from.text],
                            label,
                            self.states[&to.text],
                            *place,
                        )?;
                    }
                }
                StatementKind::Equation(variable, _) if !solved.insert(&variable.text) => {
                    self.reject(
                        variable.place,
                        format!("`{}` already has an equation", variable.text),
                        "join the two with `|`",
                    );
                }
                StatementKind::Equation(variable, terms) => self.equation(variable, terms)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn require_ends(&mut self, gaps: Gaps) -> Result<()> {
        let first_variable = self.statements().find_map(|kind| match kind {
            StatementKind::Equation(variable, _) => Some(variable),
            _ => None,
        });
        if let Some(variable) = first_variable.filter(|_| self.machine.automaton.starts.is_empty())
        {
            self.start(variable)?;
        }
        if let Some(state) = self.rules_start {
            self.machine.automaton.starts.push(state);
            self.places
                .starts
                .push(self.places.states[state].unwrap_or(Place::CALL));
        }
        self.tag_file_states(&gaps);
        if self.item.incomplete || gaps.unread {
            return Ok(());
        }
        let names = &self.machine.automaton.names;
        let [first, last] = [names.first(), names.last()]
            .map(|name| name.map_or("q0".to_owned(), |name| state_token(name)));
        if self.machine.automaton.starts.is_empty() {
            let message = Message::new("this automaton has no start state")
                .remedy(Remedy::Statement(format!("start {first};")), "names one");
            let (place, message) = gaps.no_start.unwrap_or((self.item.name.place, message));
            self.fail(place, message);
        }
        let has_final = self
            .statements()
            .any(|kind| matches!(kind, StatementKind::Final(_) | StatementKind::Rule(..)));
        if !has_final && first_variable.is_none() && gaps.finals.is_empty() {
            let message = Message::new("this automaton has no final states")
                .remedy(Remedy::Statement(format!("final {last};")), "names one")
                .remedy(
                    Remedy::Statement("final;".to_owned()),
                    "says that there is none",
                );
            let (place, message) = gaps.no_final.unwrap_or((self.item.name.place, message));
            self.fail(place, message);
        }
        Ok(())
    }

    /// The state called `name`, which its first use declares.
    fn state(&mut self, name: &Name) -> Result<usize> {
        if let Some(&state) = self.states.get(&name.text) {
            return Ok(state);
        }
        let state = self.unnamed_state(&name.text, name.place)?;
        self.states.insert(name.text.clone(), state);
        Ok(state)
    }

    /// A new state that no statement can name. It is shown as `name`, if no other is.
    pub(super) fn unnamed_state(&mut self, name: &str, place: Place) -> Result<usize> {
        let state = self.machine.automaton.names.len();
        if state >= limits::STATES {
            return Err(self.past_limit(place, limits::STATES, "states"));
        }
        let mut name = name.to_owned();
        while self.states.contains_key(&name) {
            name.push('_');
        }
        self.places.states.push(Some(place));
        self.machine.automaton.names.push(name);
        Ok(state)
    }

    /// A state named by `start` or `final`. Beside a file, an unknown one can only be a mistake.
    pub(super) fn marked_state(&mut self, name: &Name) -> Result<usize> {
        let has_drawing = self.places.states.first() == Some(&None);
        if has_drawing && !self.incomplete && !self.states.contains_key(&name.text) {
            self.unknown_state(name);
        }
        self.state(name)
    }

    pub(super) fn unknown_state(&mut self, name: &Name) {
        let names = || self.machine.automaton.names.iter().map(String::as_str);
        let otherwise = format!(
            "use a state such as {}",
            suggest::one_of(names().take(EXAMPLES))
        );
        let advice = suggest::advice(&name.text, names(), &otherwise);
        self.reject(
            name.place,
            format!("there is no state `{}`", name.text),
            advice,
        );
    }

    fn start(&mut self, name: &Name) -> Result<()> {
        let state = self.marked_state(name)?;
        self.machine.automaton.starts.push(state);
        self.places.starts.push(name.place);
        Ok(())
    }

    pub(super) fn transition(
        &mut self,
        from: usize,
        label: Expr,
        to: usize,
        place: Place,
    ) -> Result<()> {
        if self.places.transitions.len() >= limits::TRANSITIONS {
            return Err(self.past_limit(place, limits::TRANSITIONS, "transitions"));
        }
        self.machine
            .automaton
            .transitions
            .push(Transition { from, label, to });
        self.places.transitions.push(place);
        Ok(())
    }

    pub(super) fn exit(&mut self, exit: Exit, place: Place) {
        self.machine.automaton.exits.push(exit);
        self.places.exits.push(place);
    }

    fn past_limit(&mut self, place: Place, limit: usize, things: &str) -> Reported {
        self.reject(
            place,
            format!("this exceeds the limit of {limit} {things}"),
            "split the automaton, or let words and loops stand for chains of states",
        )
    }
}
