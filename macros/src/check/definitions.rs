//! `let` and `alphabet`, which may come in any order and refer to one another.

use super::{Checker, Context};
use crate::syntax::{Label, LabelKind, Name, StatementKind, text};
use nfa2regex_engine::collections::NameMap;

type Lets<'a> = NameMap<(&'a Name, &'a Label)>;

impl<'a> Checker<'a> {
    pub(super) fn definitions(&mut self) {
        let (mut lets, mut in_order, mut alphabet) = (Lets::default(), Vec::new(), None);
        for statement in &self.item.statements {
            match &statement.kind {
                StatementKind::Let(name, _) if lets.contains(&*name.text) => {
                    self.fail(
                        name.span,
                        format!("`{}` is defined twice\nhelp: rename one", name.text),
                    );
                }
                StatementKind::Let(name, label) => {
                    lets.insert(&name.text, (name, label));
                    in_order.push(&*name.text);
                }
                StatementKind::Alphabet(_) if alphabet.is_some() => {
                    self.fail(
                        statement.place,
                        "there is already an `alphabet`\nhelp: join the two with `|`",
                    );
                }
                StatementKind::Alphabet(label) => alphabet = Some(label),
                _ => {}
            }
        }
        // In the alphabet and the names that it uses, `_` and `!` range over every symbol.
        if let Some(label) = alphabet {
            self.define(
                &lets,
                uses(&lets, label)
                    .into_iter()
                    .map(|(name, _)| name)
                    .collect(),
            );
            self.alphabet = Some(self.set(label, Context::Definition, "an alphabet"));
        }
        self.define(&lets, in_order);
    }

    /// Lowers each of `names` after the names that it uses: a depth-first search on the heap.
    fn define(&mut self, lets: &Lets<'a>, names: Vec<&'a str>) {
        let mut open = NameMap::default();
        let mut pending: Vec<_> = names.into_iter().rev().map(|name| (name, false)).collect();
        while let Some((name, ready)) = pending.pop() {
            let (_, label) = lets[name];
            if self.lets.contains(name) {
                continue;
            } else if ready {
                let value = self.label(label, Context::Definition);
                self.lets.insert(name, value);
                continue;
            }
            open.add(name);
            pending.push((name, true));
            for (used, mention) in uses(lets, label).into_iter().rev() {
                if !open.contains(used) {
                    pending.push((used, false));
                } else if !self.lets.contains(used) {
                    let help =
                        "help: a label cannot be recursive; use `*`, or a loop of transitions";
                    let reported = self.fail(
                        mention.place,
                        format!("`{used}` is defined in terms of itself\n{help}"),
                    );
                    self.lets.insert(used, Err(reported));
                }
            }
        }
    }
}

/// The `let` names in `label`, and where.
fn uses<'a>(lets: &Lets<'a>, label: &'a Label) -> Vec<(&'a str, &'a Label)> {
    let used = |label: &'a Label| match &label.kind {
        LabelKind::Name(name) => lets.get(&text(name)).map(|&(name, _)| (&*name.text, label)),
        _ => None,
    };
    label.walk().filter_map(used).collect()
}
