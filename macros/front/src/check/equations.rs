//! Turns right-linear equations into transitions. Each variable's language is their least solution.

use nfa2regex_common::Message;
use nfa2regex_kernel::automata::Exit;
use nfa2regex_kernel::{Expr, Unit};

use super::{Checker, Context};
use crate::Place;
use crate::diagnostics::{Reported, Result};
use crate::syntax::{Label, LabelKind, Literal, Name, Value};

/// A coefficient, and the variable after it, if any.
struct Term {
    coefficient: Expr,
    variable: Option<usize>,
    place: Place,
}

impl Checker<'_, '_> {
    /// Fails only past a limit.
    pub(super) fn equation(&mut self, variable: &Name, right: &Label) -> Result<()> {
        if self.lets.contains_key(&variable.text) {
            self.reject(
                variable.place,
                format!("`{}` is both a variable and a `let` name", variable.text),
                "rename one",
            );
        }
        let state = self.states[&variable.text];
        for term in self.terms(right) {
            match term.variable {
                Some(to) => self.transition(state, term.coefficient, to, term.place)?,
                None if self.item.token_type.is_some() => {
                    self.reject(
                        term.place,
                        "in a lexer, a term with no variable would accept with no tag",
                        "end it with a variable, and tag that with `final x => Token;`",
                    );
                }
                None => self.exit(Exit::reading(state, term.coefficient), term.place),
            }
        }
        Ok(())
    }

    /// Multiplies out the brackets that hold a variable. Terms with mistakes are reported and dropped.
    fn terms(&mut self, label: &Label) -> Vec<Term> {
        let place = label.place;
        if let Some(variable) = self.variable(label) {
            return vec![Term {
                coefficient: Expr::EPSILON,
                variable: Some(self.states[&variable.text]),
                place,
            }];
        }
        match &label.kind {
            LabelKind::Choice(branches) => branches
                .iter()
                .flat_map(|branch| self.terms(branch))
                .collect(),
            LabelKind::Sequence(parts)
                if parts.last().is_some_and(|last| self.has_variable(last)) =>
            {
                let front = self.labels(&parts[..parts.len() - 1], Context::Equation);
                let mut terms = self.terms(&parts[parts.len() - 1]);
                let Ok(front) = front.map(|front| self.machine.algebra.sequence(&front)) else {
                    return Vec::new();
                };
                for term in &mut terms {
                    if term.coefficient == Expr::EPSILON {
                        term.coefficient = front;
                        term.place = place;
                    } else {
                        term.coefficient =
                            self.machine.algebra.sequence(&[front, term.coefficient]);
                    }
                }
                terms
            }
            _ => {
                self.warn_of_literal_like_variable(label);
                match self.label(label, Context::Equation) {
                    Ok(coefficient) => vec![Term {
                        coefficient,
                        variable: None,
                        place,
                    }],
                    Err(_) => Vec::new(),
                }
            }
        }
    }

    /// A literal at the end of a term is never a variable, even if a variable is written that way.
    fn warn_of_literal_like_variable(&mut self, term: &Label) {
        let mut pending = vec![term];
        while let Some(last) = pending.pop() {
            let (name, reading, plain) = match &last.kind {
                LabelKind::Sequence(parts) => {
                    pending.extend(parts.last());
                    continue;
                }
                LabelKind::Choice(branches) => {
                    pending.extend(branches);
                    continue;
                }
                LabelKind::Literal(Literal {
                    value: Value::Text(word),
                    ..
                }) if self.item.quoted_variables.contains(word) => {
                    (word.clone(), "a word", format!("{word:?} \"\""))
                }
                LabelKind::Literal(Literal {
                    value: Value::Integer(Some(byte)),
                    is_decimal: true,
                    ..
                }) if self.states.contains_key(&byte.to_string()) => {
                    (byte.to_string(), "a byte", format!("0x{byte:02X}"))
                }
                _ => continue,
            };
            let message = Message::new(format!(
                "this is read as {reading}, not as the variable `{name}`"
            ))
            .help("give the variable a name that is an identifier, and write it bare")
            .help(format!("or write `{plain}` if {reading} is meant"));
            self.diagnostics
                .warn(last.place, "literal_like_variable", message);
        }
    }

    fn has_variable(&self, label: &Label) -> bool {
        label.walk().any(|it| self.variable(it).is_some())
    }

    /// The variable that `label` is, if it is one. Any state can be.
    pub(super) fn variable(&self, label: &Label) -> Option<Name> {
        let text = match &label.kind {
            LabelKind::Name(name) => name.text.clone(),
            // Among bytes, a number is a byte.
            LabelKind::Literal(Literal {
                value: Value::Integer(Some(number)),
                ..
            }) if self.item.unit != Unit::Byte => number.to_string(),
            _ => return None,
        };
        (self.states.contains_key(&text) && !self.lets.contains_key(&text))
            .then(|| Name::new(&text, label.place))
    }

    pub(super) fn misplaced_variable(&mut self, variable: &Name) -> Reported {
        let name = &variable.text;
        let message = Message::new(format!(
            "the variable `{name}` must come last in its term, outside any repetition or `!`"
        ))
        .note("only right-linear equations, such as `x = 'a' y | \"\";`, are sure to have a regex")
        .help(format!(
            "if it only names a label, define it with `let {name} = ...;`"
        ));
        self.fail(variable.place, message)
    }
}
