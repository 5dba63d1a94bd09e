//! Runs `assert` statements, and reports each failure where it is.

use nfa2regex_engine::Expr;
use nfa2regex_engine::assertions::{self, Culprit, Failure, Runner};
use nfa2regex_engine::automata::Classes;
use nfa2regex_engine::limits::{self, Budget};

use super::{Checker, Context, Machine};
use crate::diagnostics::{Place, Result};
use crate::syntax::{Assertion, Label, Statement, StatementKind};

impl Checker<'_> {
    pub(super) fn assertions(&mut self) {
        // A mistake in one assertion's label does not spoil the automaton for the others.
        let runnable = !self.incomplete;
        for Statement { kind, place } in &self.item.statements {
            let StatementKind::Assert(assertion) = kind else {
                continue;
            };
            let outcomes = match assertion {
                Assertion::Words { accepted, words } => {
                    let words: Vec<_> = words
                        .iter()
                        .filter_map(|word| Some((word.place, self.word(word).ok()?)))
                        .collect();
                    if runnable {
                        self.run(*accepted, &words)
                    } else {
                        continue;
                    }
                }
                Assertion::Language(relation, label) => match self.label(label, Context::Assertion)
                {
                    Ok(label) if runnable => vec![(
                        *place,
                        assertions::relates(
                            &self.machine.algebra,
                            &self.machine.nfa,
                            *relation,
                            label,
                        ),
                    )],
                    _ => continue,
                },
                Assertion::Deterministic | Assertion::Minimal if !runnable => continue,
                Assertion::Deterministic => {
                    vec![(
                        *place,
                        assertions::deterministic(&self.machine.algebra, &self.machine.automaton),
                    )]
                }
                Assertion::Minimal => {
                    let Machine {
                        algebra,
                        automaton,
                        nfa,
                        ..
                    } = &self.machine;
                    vec![(*place, assertions::minimal(algebra, automaton, nfa))]
                }
            };
            for (place, outcome) in outcomes {
                outcome.unwrap_or_else(|failure| self.report(place, &failure));
            }
        }
    }

    fn word(&mut self, label: &Label) -> Result<Vec<u32>> {
        let expr = self.label(label, Context::Assertion)?;
        let algebra = &self.machine.algebra;
        let parts = algebra.factors(expr);
        let symbols = parts
            .iter()
            .map(|&part: &Expr| algebra.as_set(part)?.single())
            .collect::<Option<_>>();
        symbols.ok_or_else(|| {
            self.diagnostics.error(
                label.place,
                "a word lists single symbols\nhelp: use `assert includes` for an expression",
            )
        })
    }

    fn run(
        &self,
        accepted: bool,
        words: &[(Place, Vec<u32>)],
    ) -> Vec<(Place, std::result::Result<(), Failure>)> {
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

    fn report(&mut self, place: Place, failure: &Failure) {
        self.diagnostics
            .error(place, format!("assertion failed: {}", failure.message));
        let ordinals: &[_] = if failure.culprits.len() == 1 {
            &["this is the one"]
        } else {
            &["this is the first", "this is the second"]
        };
        for (&culprit, ordinal) in failure.culprits.iter().zip(ordinals) {
            let (place, line) = match culprit {
                Culprit::Start(index) => (self.places.starts[index], None),
                Culprit::Exit(index) => (self.places.exits[index], None),
                Culprit::Transition(index) => self.places.transitions[index].clone(),
            };
            let line = line.map(|line| format!("{line}: ")).unwrap_or_default();
            self.diagnostics
                .error(place, format!("{line}{}: {ordinal}", failure.message));
        }
    }
}
