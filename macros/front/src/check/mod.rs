//! Checks the syntax tree of a struct, and turns it into an automaton.

mod assertions;
mod definitions;
mod equations;
mod file;
#[cfg(feature = "files")]
mod grammar;
mod include;
mod labels;
mod literals;
mod products;
mod regex;
mod scope;
mod states;
mod structure;
mod tags;
mod tokens;
mod unused;
mod variants;

use nfa2regex_common::Message;
use nfa2regex_common::collections::{Map, Set};
use nfa2regex_engine::{Algebra, ConvertError};
use nfa2regex_kernel::automata::{Automaton, Nfa};
use nfa2regex_kernel::{Expr, Symbols, Unit};

pub use file::Origin;
#[cfg(feature = "language")]
pub use products::too_large;
pub use scope::Outer;
pub use states::{State, StateEnum};
pub use tags::{Tag, Tags};

use crate::clues::Clue;
use crate::diagnostics::{Reported, Result};
use crate::syntax::{Item, Name, StatementKind};
use crate::{Diagnostics, Place, Session, Stage};
use labels::Context;

/// What the statements amount to.
pub struct Machine {
    pub algebra: Algebra,
    /// As it was written, so its labels may hold pieces of automaton.
    pub written: Automaton,
    /// The same, with those spliced in.
    pub automaton: Automaton,
    pub nfa: Nfa,
    /// The first mention of each variant, by symbol.
    pub variants: Vec<Name>,
    /// Those that a label says carry data.
    pub with_data: Set<String>,
    pub tags: Tags,
    pub states: Option<StateEnum>,
    /// The states in the `order` option.
    pub order: Vec<usize>,
    /// Where the language is not what its source says, in sentences for the struct's docs.
    pub caveats: Set<String>,
    /// Whether no part of it was lost to an error.
    pub is_whole: bool,
    /// The drawing or table that it came from, if any.
    pub origin: Option<Origin>,
    pub(crate) clues: Vec<Clue>,
}

impl Machine {
    pub fn new(unit: Unit) -> Self {
        Self {
            algebra: Algebra::new(unit),
            written: Automaton::default(),
            automaton: Automaton::default(),
            nfa: Nfa::default(),
            variants: Vec::new(),
            with_data: Set::new(),
            tags: Tags::default(),
            states: None,
            order: Vec::new(),
            caveats: Set::new(),
            is_whole: false,
            origin: None,
            clues: Vec::new(),
        }
    }

    /// Makes this the automaton that accepts nothing, with the same symbols and tags.
    pub fn clear(&mut self) {
        self.automaton = Automaton::default();
        self.nfa = Nfa::default();
        self.order.clear();
    }
}

/// Where each part of the automaton was written.
#[derive(Default)]
struct Places {
    /// `None` for a state from a drawing.
    states: Vec<Option<Place>>,
    /// The states that have a row in a table.
    rows: Map<usize, Place>,
    starts: Vec<Place>,
    transitions: Vec<Place>,
    exits: Vec<Place>,
}

struct Checker<'a, 'h> {
    session: &'a mut Session<'h>,
    item: &'a Item,
    diagnostics: &'a mut Diagnostics,
    machine: Machine,
    places: Places,
    states: Map<String, usize>,
    lets: Map<String, Result<Expr>>,
    /// How much of the session's scope a name can refer to.
    visible: usize,
    /// The labels for the parts of that scope that were used, by position.
    outers: Map<usize, Result<Expr>>,
    alphabet: Option<Result<Symbols>>,
    /// The state that a lexer's rules start from.
    rules_start: Option<usize>,
    /// Each mention of a variant with no `(..)`.
    bare_variants: Vec<Name>,
    /// Whether a part of the automaton was lost to an error, so that its language means nothing.
    incomplete: bool,
}

impl Session<'_> {
    /// Makes an automaton of `item`, and runs its assertions. A file of statements is added to `item`.
    pub fn check(&mut self, item: &mut Item, diagnostics: &mut Diagnostics) -> Machine {
        self.host.begin(Stage::Reading);
        let drawing = self.include(item, diagnostics);
        item.infer_lexer();
        let mut checker = Checker {
            visible: self.scope.len(),
            outers: Map::new(),
            session: self,
            item,
            diagnostics,
            machine: Machine::new(item.unit),
            places: Places::default(),
            states: Map::new(),
            lets: Map::new(),
            alphabet: None,
            rules_start: None,
            bare_variants: Vec::new(),
            incomplete: item.incomplete,
        };
        if checker.item.options.class_names {
            checker.machine.algebra.ask_for_class_names();
        }
        checker.check_uses();
        checker.definitions();
        let gaps = checker.file(drawing);
        if checker.structure(gaps).is_ok() {
            checker.resolve_order();
            checker.spell_out();
            checker.warn_of_unused_states();
            checker.warn_of_empty_language();
            checker.machine.is_whole = !checker.incomplete;
            checker.machine.states = checker.state_enum();
            // The dialect of a regex in an assertion says nothing about the pattern.
            let keeps_names = checker.machine.algebra.keeps_class_names();
            checker.assertions();
            checker.machine.algebra.keep_class_names(keeps_names);
        }
        checker.check_bare_variants();
        checker.machine
    }
}

impl<'a> Checker<'a, '_> {
    /// Records an error that leaves the automaton incomplete.
    fn fail(&mut self, place: Place, message: impl Into<Message>) -> Reported {
        self.incomplete = true;
        self.diagnostics.error(place, message)
    }

    /// The same, with a line of advice.
    fn reject(
        &mut self,
        place: Place,
        text: impl Into<String>,
        advice: impl Into<String>,
    ) -> Reported {
        self.fail(place, Message::new(text).help(advice))
    }

    fn already_reported(&mut self) -> Reported {
        self.incomplete = true;
        self.diagnostics.earlier()
    }

    fn statements(&self) -> impl Iterator<Item = &'a StatementKind> + use<'a> {
        self.item.statements.iter().map(|statement| &statement.kind)
    }

    fn resolve_order(&mut self) {
        let mut listed = vec![false; self.machine.automaton.names.len()];
        for name in &self.item.options.order {
            match self.states.get(&name.text) {
                Some(&state) if !std::mem::replace(&mut listed[state], true) => {
                    self.machine.order.push(state)
                }
                Some(_) => {
                    let message = Message::new(format!("`{}` is listed twice", name.text));
                    self.diagnostics
                        .error(name.place, message.help("remove one"));
                }
                None if self.incomplete => {}
                None => self.unknown_state(name),
            }
        }
    }

    fn spell_out(&mut self) {
        self.machine.written = std::mem::take(&mut self.machine.automaton);
        let algebra = &self.machine.algebra;
        let spliced = self.machine.written.spliced(algebra);
        match spliced.and_then(|spliced| Ok((Nfa::of_automaton(algebra, &spliced)?, spliced))) {
            Ok((nfa, spliced)) => {
                self.machine.nfa = nfa;
                self.machine.automaton = spliced;
            }
            Err(_) => {
                self.fail(self.item.name.place, ConvertError::TooManyEdges);
            }
        }
    }
}
