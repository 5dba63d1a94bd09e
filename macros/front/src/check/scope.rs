//! The names that a struct can use from earlier in its call: each `let` between the structs, and each struct.

use std::rc::Rc;

use nfa2regex_common::Message;
use nfa2regex_common::collections::Set;
use nfa2regex_engine::Algebra;
use nfa2regex_kernel::automata::Nfa;
use nfa2regex_kernel::{Expr, Unit, operators};

use super::{Checker, Machine};
use crate::diagnostics::Result;
use crate::syntax::{Item, Label, LabelKind, Name, StatementKind};
use crate::{Diagnostics, Session};

pub struct Outer {
    name: String,
    value: Value,
}

#[derive(Clone)]
enum Value {
    /// Its meaning depends on the alphabet, so each struct that uses it lowers it afresh.
    Let(Rc<Label>),
    Struct(Rc<Language>),
    /// Why it cannot be used.
    Unusable(&'static str),
}

struct Language {
    algebra: Algebra,
    nfa: Nfa,
    with_data: Set<String>,
}

const HAS_ERRORS: &str = "it has errors of its own";

impl Session<'_> {
    /// Lets the structs that follow use a `let`.
    pub fn define(&mut self, name: &Name, label: Label, diagnostics: &mut Diagnostics) {
        if self.position_of(&name.text).is_some() {
            let message = Message::new(format!("`{}` is defined twice", name.text));
            diagnostics.error(name.place, message.help("rename one"));
            return;
        }
        let value = match label.kind {
            LabelKind::Invalid => Value::Unusable(HAS_ERRORS),
            _ => Value::Let(label.into()),
        };
        self.add_outer(name, value);
    }

    /// Lets the structs that follow use this one as a label.
    pub fn remember(&mut self, item: &Item, machine: &Machine) {
        if let Some(twin) = self.position_of(&item.name.text) {
            self.scope[twin].value = Value::Unusable(
                "two structs or labels have that name, and a macro cannot see which `cfg` holds",
            );
            return;
        }
        let mut algebra = Algebra::new(item.unit);
        let value = match algebra.import(&machine.algebra, &machine.nfa) {
            Some(nfa) if machine.is_whole => Value::Struct(
                Language {
                    algebra,
                    nfa: nfa.untagged(),
                    with_data: machine.with_data.clone(),
                }
                .into(),
            ),
            _ => Value::Unusable(HAS_ERRORS),
        };
        self.add_outer(&item.name, value);
    }

    fn add_outer(&mut self, name: &Name, value: Value) {
        let name = name.text.clone();
        self.scope.push(Outer { name, value });
    }

    fn position_of(&self, name: &str) -> Option<usize> {
        self.scope.iter().position(|outer| outer.name == name)
    }
}

impl Checker<'_, '_> {
    pub(super) fn check_uses(&mut self) {
        for kind in self.statements() {
            let StatementKind::Use(names) = kind else {
                continue;
            };
            for name in names {
                if self.position_in_scope(&name.text).is_some() {
                    continue;
                }
                self.reject(
                    name.place,
                    format!("there is no struct `{}` earlier in this call", name.text),
                    "a macro cannot see another call, so move that struct into this one, before its use",
                );
            }
        }
    }

    pub(super) fn position_in_scope(&self, name: &str) -> Option<usize> {
        self.names_in_scope().position(|outer| outer == name)
    }

    pub(super) fn names_in_scope(&self) -> impl Iterator<Item = &String> {
        self.session.scope[..self.visible]
            .iter()
            .map(|outer| &outer.name)
    }

    /// The label that `name` stands for, if it is something from earlier in the call.
    pub(super) fn outer(&mut self, name: &Name) -> Option<Result<Expr>> {
        let index = self.position_in_scope(&name.text)?;
        let is_let = matches!(self.session.scope[index].value, Value::Let(_));
        // A variant may well have the name of a struct.
        if self.item.unit == Unit::Variant && !is_let && !self.is_used(&name.text) {
            return None;
        }
        if !self.outers.contains_key(&index) {
            for needed in self.lets_needed_by(index) {
                let value = self.lower_outer(needed, name);
                self.outers.insert(needed, value);
            }
        }
        Some(self.outers[&index])
    }

    fn is_used(&self, name: &str) -> bool {
        self.statements().any(|kind| matches!(kind, StatementKind::Use(names) if names.iter().any(|it| it.text == name)))
    }

    /// `index` and the `let`s that it leads to, earliest first, so that lowering them needs no recursion.
    fn lets_needed_by(&self, index: usize) -> Vec<usize> {
        let mut wanted = Set::new();
        let mut needed = vec![index];
        for (earlier, outer) in self.session.scope[..=index].iter().enumerate().rev() {
            let Value::Let(label) = &outer.value else {
                continue;
            };
            if earlier == index
                || wanted.contains(&outer.name) && !self.outers.contains_key(&earlier)
            {
                needed.extend((earlier != index).then_some(earlier));
                wanted.extend(label.names().map(|name| &name.text));
            }
        }
        needed.reverse();
        needed
    }

    fn lower_outer(&mut self, index: usize, mention: &Name) -> Result<Expr> {
        let Name { text: name, place } = mention;
        let language = match self.session.scope[index].value.clone() {
            Value::Struct(language) => language,
            Value::Unusable(reason) => {
                return Err(self.fail(*place, format!("`{name}` cannot be a label: {reason}")));
            }
            Value::Let(label) => {
                // It sees what stood before it, and nothing of this struct but its alphabet.
                let lets = std::mem::take(&mut self.lets);
                let visible = std::mem::replace(&mut self.visible, index);
                let value = self.definition(&label);
                self.lets = lets;
                self.visible = visible;
                return value;
            }
        };
        let [theirs, ours] = [language.algebra.unit(), self.item.unit].map(|unit| match unit {
            Unit::Char => "`char`s",
            Unit::Byte => "bytes",
            Unit::Variant => "an enum",
        });
        if theirs != ours {
            let text = format!("`{name}` reads {theirs}, but this automaton reads {ours}");
            return Err(self.reject(*place, text, "give the two the same header"));
        }
        let machine = &mut self.machine;
        let Some(nfa) = machine.algebra.import(&language.algebra, &language.nfa) else {
            return Err(self.too_many_variants(*place));
        };
        machine.with_data.extend(language.with_data.iter().cloned());
        for variant in &machine.algebra.alphabet.variants()[machine.variants.len()..] {
            machine.variants.push(Name::new(variant, *place));
        }
        Ok(operators::label(&mut machine.algebra, nfa))
    }
}
