//! Runs `assert` statements, and reports each failure where it is.

use nfa2regex_common::collections::Map;
use nfa2regex_common::limits::{self, Budget};
use nfa2regex_common::{Message, Remedy};
use nfa2regex_engine::assertions::{self, Culprit, Failure, Runner};
use nfa2regex_kernel::automata::Classes;

use super::tags::TokensAssertion;
use super::{Checker, Context, Machine};
use crate::diagnostics::Result;
use crate::syntax::{Assertion, Code, Label, Name, Statement, StatementKind};
use crate::{Diagnostic, Place, Stage};

type Outcome = std::result::Result<(), Failure>;

impl Checker<'_, '_> {
    pub(super) fn assertions(&mut self) {
        // A mistake in one assertion's label does not spoil the automaton for the others.
        let is_whole = !self.incomplete;
        for Statement { kind, place } in &self.item.statements {
            if let StatementKind::Assert(assertion) = kind {
                self.session.host.begin(Stage::Asserting);
                for (place, outcome) in self.assertion(assertion, *place, is_whole) {
                    outcome.unwrap_or_else(|failure| self.report(place, failure));
                }
            }
        }
    }

    /// Checks an assertion's labels, and runs it if the automaton is whole.
    fn assertion(
        &mut self,
        assertion: &Assertion,
        place: Place,
        is_whole: bool,
    ) -> Vec<(Place, Outcome)> {
        let outcome = match assertion {
            Assertion::Words { accepted, words } => {
                let words: Vec<_> = words
                    .iter()
                    .filter_map(|word| Some((word.place, self.word(word).ok()?)))
                    .collect();
                return if is_whole {
                    self.run(*accepted, &words)
                } else {
                    Vec::new()
                };
            }
            Assertion::Language(relation, label) => match self.label(label, Context::Assertion) {
                Ok(expr) if is_whole => {
                    assertions::relates(&self.machine.algebra, &self.machine.nfa, *relation, expr)
                        .map_err(|failure| self.hint_at_use(label, failure))
                }
                _ => Ok(()),
            },
            Assertion::Tokens(word, expected) => {
                self.defer_tokens(word, expected, place);
                Ok(())
            }
            _ if !is_whole => Ok(()),
            Assertion::Deterministic => {
                assertions::deterministic(&self.machine.algebra, &self.machine.written)
            }
            Assertion::Minimal => {
                let machine = &self.machine;
                // Two mentions of one tag are the same tag, unless their conditions differ.
                let (mut nfa, meanings, mut first_with) =
                    (machine.nfa.clone(), machine.tags.meanings(), Map::new());
                for tag in nfa.tags.iter_mut().flatten() {
                    *tag = *first_with.get_or_insert(&meanings[tag.index()], |_| *tag);
                }
                assertions::minimal(&machine.algebra, &machine.written, &nfa)
            }
        };
        vec![(place, outcome)]
    }

    /// `assert tokens` needs the tables, which are made later.
    fn defer_tokens(&mut self, label: &Label, expected: &[Code], place: Place) {
        if self.item.token_type.is_none() {
            let message = Message::new("only a lexer has tokens");
            self.diagnostics
                .error(place, message.help("to test a word, use `assert accepts`"));
        } else if let Ok(word) = self.word(label) {
            self.machine.tags.assertions.push(TokensAssertion {
                word,
                place: label.place,
                expected: expected.to_vec(),
            });
        }
    }

    /// Over an enum, a name that was read as a variant may have been meant as a struct.
    fn hint_at_use(&self, label: &Label, mut failure: Failure) -> Failure {
        let is_both = |name: &&Name| {
            self.position_in_scope(&name.text).is_some()
                && self.machine.variants.iter().any(|it| it.text == name.text)
        };
        if let Some(name) = label.names().find(is_both) {
            let statement = Remedy::Statement(format!("use {};", name.text));
            failure.message = failure.message.remedy(
                statement,
                "makes that name the struct rather than a variant",
            );
        }
        failure
    }

    fn word(&mut self, label: &Label) -> Result<Vec<u32>> {
        let expr = self.label(label, Context::Assertion)?;
        let algebra = &self.machine.algebra;
        let parts = algebra.factors(expr);
        let symbols = parts.iter().map(|&part| algebra.as_set(part)?.single());
        symbols.collect::<Option<_>>().ok_or_else(|| {
            let message = Message::new("a word lists single symbols");
            self.diagnostics.error(
                label.place,
                message.help("use `assert includes` for an expression"),
            )
        })
    }

    fn run(&self, accepted: bool, words: &[(Place, Vec<u32>)]) -> Vec<(Place, Outcome)> {
        let Machine { algebra, nfa, .. } = &self.machine;
        let classes = Classes::new(algebra, &[nfa], &mut Budget::new(limits::PROOF_WORK));
        let mut runner = classes
            .as_ref()
            .map(|classes| Runner::new(algebra, nfa, classes));
        let mut run = |word| match &mut runner {
            Ok(runner) if accepted => runner.accepts(word),
            Ok(runner) => runner.rejects(word),
            Err(exhausted) => Err(Failure::from(**exhausted)),
        };
        words
            .iter()
            .map(|(place, word)| (*place, run(word)))
            .collect()
    }

    fn report(&mut self, place: Place, failure: Failure) {
        let ordinals: &[_] = match failure.culprits.len() {
            1 => &["this is the one"],
            _ => &["this is the first", "this is the second"],
        };
        let places = failure.culprits.iter().map(|&culprit| match culprit {
            Culprit::Start(index) => self.places.starts[index],
            Culprit::Exit(index) => self.places.exits[index],
            Culprit::Transition(index) => self.places.transitions[index],
        });
        self.diagnostics.report(Diagnostic {
            related: places.zip(ordinals.iter().copied()).collect(),
            ..Diagnostic::error(place, failure.message.prefixed("assertion failed: "))
        });
    }
}
