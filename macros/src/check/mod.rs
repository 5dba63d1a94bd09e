//! From a syntax tree to a checked automaton.

mod assertions;
mod definitions;
mod equations;
mod file;
mod labels;
mod tags;
mod unused;

use nfa2regex_engine::automata::{Automaton, Exit, Nfa, Transition};
use nfa2regex_engine::collections::NameMap;
use nfa2regex_engine::{Algebra, ConvertError, Expr, Symbols, limits};
use proc_macro2::{Ident, Span};

pub use tags::{Kind, Tags};

use crate::diagnostics::{Diagnostics, Place, Reported, Result};
use crate::suggest;
use crate::syntax::{Item, Name, Statement, StatementKind};
use labels::Context;

/// What the statements amount to.
pub struct Machine {
    pub algebra: Algebra,
    pub automaton: Automaton,
    pub nfa: Nfa,
    /// The first mention of each variant, by symbol.
    pub variants: Vec<Ident>,
    pub tags: Tags,
    /// The states in the `order` option.
    pub order: Vec<usize>,
    /// The file that was read, as an absolute path.
    pub file: Option<String>,
}

/// Where each part of the automaton was written.
#[derive(Default)]
struct Places {
    /// `None` for a state from a file.
    states: Vec<Option<Span>>,
    starts: Vec<Place>,
    /// For a transition from a file, also its path and line.
    transitions: Vec<(Place, Option<String>)>,
    exits: Vec<Place>,
}

struct Checker<'a> {
    item: &'a Item,
    diagnostics: &'a mut Diagnostics,
    machine: Machine,
    places: Places,
    states: NameMap<usize>,
    lets: NameMap<Result<Expr>>,
    alphabet: Option<Result<Symbols>>,
    /// Whether a part of the automaton was lost to an error, so that its language means nothing.
    incomplete: bool,
}

pub fn check(item: &Item, diagnostics: &mut Diagnostics) -> Machine {
    let machine = Machine {
        algebra: Algebra::new(item.unit),
        automaton: Automaton::default(),
        nfa: Nfa::default(),
        variants: Vec::new(),
        tags: Tags::default(),
        order: Vec::new(),
        file: None,
    };
    let (places, states, lets) = Default::default();
    let mut checker = Checker {
        item,
        diagnostics,
        machine,
        places,
        states,
        lets,
        alphabet: None,
        incomplete: item.incomplete,
    };
    checker.definitions();
    if checker.structure().is_ok() {
        checker.resolve_order();
        checker.spell_out();
        checker.warn_of_unused_states();
        checker.assertions();
    }
    checker.machine
}

impl<'a> Checker<'a> {
    /// Records an error that leaves the automaton incomplete.
    fn fail(&mut self, place: impl Into<Place>, message: impl std::fmt::Display) -> Reported {
        self.incomplete = true;
        self.diagnostics.error(place, message)
    }

    fn statements(&self) -> impl Iterator<Item = &'a StatementKind> + use<'a> {
        self.item.statements.iter().map(|statement| &statement.kind)
    }

    /// The states, transitions and exits. Fails only past a limit.
    fn structure(&mut self) -> Result<()> {
        let gaps = self.file();
        for kind in self.statements() {
            match kind {
                StatementKind::Transition { from, to, .. } => [from, to]
                    .into_iter()
                    .try_for_each(|name| self.state(name).map(drop))?,
                StatementKind::Equation(variable, _) => self.state(variable).map(drop)?,
                _ => {}
            }
        }
        for kind in self.statements() {
            match kind {
                StatementKind::Start(states) => {
                    states.iter().try_for_each(|name| self.start(name))?
                }
                StatementKind::Final(states) => states
                    .iter()
                    .try_for_each(|(name, tag)| self.accept(name, tag.as_ref()))?,
                _ => {}
            }
        }
        let mut solved = NameMap::default();
        for Statement { kind, place } in &self.item.statements {
            match kind {
                StatementKind::Transition { from, to, label } => {
                    let label = label.as_ref().map_or(Ok(Expr::EPSILON), |label| {
                        self.label(label, Context::Transition)
                    });
                    self.transition(
                        self.states[&from.text],
                        label.unwrap_or(Expr::EMPTY),
                        self.states[&to.text],
                        *place,
                    )?;
                }
                StatementKind::Equation(variable, _) if !solved.add(&variable.text) => {
                    let message = format!(
                        "`{}` already has an equation\nhelp: join the two with `|`",
                        variable.text
                    );
                    self.fail(variable.span, message);
                }
                StatementKind::Equation(variable, terms) => self.equation(variable, terms)?,
                _ => {}
            }
        }
        self.require_ends(gaps)
    }

    fn require_ends(&mut self, gaps: file::Gaps) -> Result<()> {
        let first_variable = self.statements().find_map(|kind| {
            if let StatementKind::Equation(it, _) = kind {
                Some(it)
            } else {
                None
            }
        });
        if let Some(variable) = first_variable.filter(|_| self.machine.automaton.starts.is_empty())
        {
            self.start(variable)?;
        }
        self.tag_file_states(&gaps);
        if self.item.incomplete || gaps.unread {
            return Ok(());
        }
        let name = self.item.name.span();
        let has_final = self
            .statements()
            .any(|kind| matches!(kind, StatementKind::Final(_)))
            || first_variable.is_some();
        if self.machine.automaton.starts.is_empty() {
            let example = self
                .machine
                .automaton
                .names
                .first()
                .map_or("q0", String::as_str);
            let fallback = (
                name,
                format!(
                    "this automaton has no start state\nhelp: add a statement such as `start {example};`"
                ),
            );
            let (span, message) = gaps.no_start.unwrap_or(fallback);
            self.fail(span, message);
        }
        if !has_final && gaps.finals.is_empty() {
            let help =
                "help: add `final` and the accepting states, or a bare `final;` if there are none";
            let (span, message) = gaps
                .no_final
                .unwrap_or((name, format!("this automaton has no final states\n{help}")));
            self.fail(span, message);
        }
        Ok(())
    }

    /// The state called `name`, which its first use declares.
    fn state(&mut self, name: &Name) -> Result<usize> {
        if let Some(&state) = self.states.get(&name.text) {
            return Ok(state);
        }
        if self.states.len() >= limits::STATES {
            return Err(self.fail(name.span, past_limit(limits::STATES, "states")));
        }
        self.places.states.push(Some(name.span));
        self.machine.automaton.names.push(name.text.clone());
        self.states.insert(&name.text, self.states.len());
        Ok(self.states.len() - 1)
    }

    /// A state named by `start` or `final`. Beside a file, an unknown one can only be a mistake.
    fn marked_state(&mut self, name: &Name) -> Result<usize> {
        if self.machine.file.is_some() && !self.incomplete && !self.states.contains(&name.text) {
            self.unknown_state(name);
        }
        self.state(name)
    }

    fn unknown_state(&mut self, name: &Name) {
        let names = || self.machine.automaton.names.iter().map(String::as_str);
        let help = suggest::help(
            &name.text,
            names(),
            &format!("use a state such as {}", suggest::one_of(names().take(4))),
        );
        self.fail(
            name.span,
            format!("there is no state `{}`\n{help}", name.text),
        );
    }

    fn start(&mut self, name: &Name) -> Result<()> {
        let state = self.marked_state(name)?;
        self.machine.automaton.starts.push(state);
        self.places.starts.push(name.span.into());
        Ok(())
    }

    fn transition(&mut self, from: usize, label: Expr, to: usize, place: Place) -> Result<()> {
        if self.places.transitions.len() >= limits::TRANSITIONS {
            return Err(self.fail(place, past_limit(limits::TRANSITIONS, "transitions")));
        }
        self.machine
            .automaton
            .transitions
            .push(Transition { from, label, to });
        self.places.transitions.push((place, None));
        Ok(())
    }

    fn exit(&mut self, exit: Exit, place: Place) {
        self.machine.automaton.exits.push(exit);
        self.places.exits.push(place);
    }

    fn resolve_order(&mut self) {
        let mut listed = vec![false; self.states.len()];
        for name in &self.item.options.order {
            match self.states.get(&name.text) {
                Some(&state) if !std::mem::replace(&mut listed[state], true) => {
                    self.machine.order.push(state)
                }
                Some(_) => {
                    self.diagnostics.error(
                        name.span,
                        format!("`{}` is listed twice\nhelp: remove one", name.text),
                    );
                }
                None if self.incomplete => {}
                None => self.unknown_state(name),
            }
        }
    }

    fn spell_out(&mut self) {
        let Machine {
            algebra, automaton, ..
        } = &self.machine;
        match Nfa::of_automaton(algebra, automaton) {
            Ok(nfa) => self.machine.nfa = nfa,
            Err(_) => {
                self.fail(
                    self.item.name.span(),
                    crate::diagnostics::worded(&ConvertError::TooManyEdges.into()),
                );
            }
        }
    }
}

fn past_limit(limit: usize, things: &str) -> String {
    format!(
        "this passes the limit of {limit} {things}\n\
         help: split the automaton, or let words and loops stand for chains of states"
    )
}
