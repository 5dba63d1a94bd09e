//! `let` and `alphabet`, which may come in any order and refer to one another.

use nfa2regex_common::collections::{Map, Set};
use nfa2regex_kernel::Expr;

use super::{Checker, Context};
use crate::diagnostics::Result;
use crate::syntax::{Label, Name, StatementKind};

type Lets<'a> = Map<&'a str, &'a Label>;

impl<'a> Checker<'a, '_> {
    pub(super) fn definitions(&mut self) {
        let mut lets = Lets::new();
        let mut in_order = Vec::new();
        let mut alphabet = None;
        for statement in &self.item.statements {
            match &statement.kind {
                StatementKind::Let(name, _) if lets.contains_key(&*name.text) => {
                    self.reject(
                        name.place,
                        format!("`{}` is defined twice", name.text),
                        "rename one",
                    );
                }
                StatementKind::Let(name, label) => {
                    lets.insert(&name.text, label);
                    in_order.push(name);
                }
                StatementKind::Alphabet(_) if alphabet.is_some() => {
                    self.reject(
                        statement.place,
                        "there is already an `alphabet`",
                        "join the two with `|`",
                    );
                }
                StatementKind::Alphabet(label) => alphabet = Some(label),
                _ => {}
            }
        }
        // In the alphabet and the names that it uses, `_` and `!` range over every symbol.
        if let Some(label) = alphabet {
            self.define(&lets, uses(&lets, label));
            self.alphabet = Some(self.set(label, Context::Definition, "an alphabet"));
        }
        self.define(&lets, in_order);
    }

    /// Lowers the label of a `let`.
    pub(super) fn definition(&mut self, label: &Label) -> Result<Expr> {
        let expr = self.label(label, Context::Definition)?;
        self.machine.algebra.define(expr);
        Ok(expr)
    }

    /// Lowers each of `names` after the names that it uses: a depth-first search on the heap.
    fn define(&mut self, lets: &Lets<'a>, names: Vec<&'a Name>) {
        let mut open = Set::new();
        let mut pending: Vec<_> = names
            .into_iter()
            .rev()
            .map(|name| (&name.text, false))
            .collect();
        while let Some((name, is_ready)) = pending.pop() {
            let label = lets[&**name];
            if self.lets.contains_key(name) {
                continue;
            } else if is_ready {
                let value = self.definition(label);
                self.lets.insert(name.clone(), value);
                continue;
            }
            open.insert(name);
            pending.push((name, true));
            for Name { text: used, place } in uses(lets, label).into_iter().rev() {
                if !open.contains(used) {
                    pending.push((used, false));
                } else if !self.lets.contains_key(used) {
                    let reported = self.reject(
                        *place,
                        format!("`{used}` is defined in terms of itself"),
                        "a label cannot be recursive; use `*`, or a loop of transitions",
                    );
                    self.lets.insert(used.clone(), Err(reported));
                }
            }
        }
    }
}

/// The `let` names in `label`.
fn uses<'a>(lets: &Lets<'a>, label: &'a Label) -> Vec<&'a Name> {
    label
        .names()
        .filter(|name| lets.contains_key(&*name.text))
        .collect()
}
