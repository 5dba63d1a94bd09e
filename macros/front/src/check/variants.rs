//! Checks the labels that name an enum's variants.

use nfa2regex_common::{Message, limits};
use nfa2regex_kernel::{Expr, Unit};

use super::Checker;
use crate::diagnostics::{Reported, Result};
use crate::syntax::{Name, is_identifier};
use crate::{Place, SourceId};

impl Checker<'_, '_> {
    pub(super) fn bare_variant(&mut self, name: &Name) -> Result<Expr> {
        self.bare_variants.push(name.clone());
        self.variant(name)
    }

    /// `Data(..)` or `Data { .. }`
    pub(super) fn variant_with_data(&mut self, name: &Name) -> Result<Expr> {
        if self.item.unit != Unit::Variant {
            let message = Message::new(
                "only a variant carries data, and this automaton does not read an enum",
            );
            return Err(self.fail(
                name.place,
                message.in_code("name one in the header, as in `struct Name: Event`"),
            ));
        }
        self.machine.with_data.insert(name.text.clone());
        self.variant(name)
    }

    fn variant(&mut self, name: &Name) -> Result<Expr> {
        // The compiler has vouched for the macro's own tokens.
        if name.place.source != SourceId::CALL && !is_identifier(&name.text) {
            return Err(self.reject(
                name.place,
                format!("`{}` cannot be a variant", name.text),
                "rename it",
            ));
        }
        let Some(symbol) = self.machine.algebra.alphabet.variant(&name.text) else {
            return Err(self.too_many_variants(name.place));
        };
        if symbol as usize == self.machine.variants.len() {
            self.machine.variants.push(name.clone());
        }
        Ok(self.machine.algebra.symbol(symbol))
    }

    pub(super) fn too_many_variants(&mut self, place: Place) -> Reported {
        let text = format!(
            "this exceeds the limit of {} variants in one automaton",
            limits::VARIANTS
        );
        self.reject(place, text, "split the automaton")
    }

    /// A variant that is only ever named bare is left to rustc, which alone can see the enum.
    pub(super) fn check_bare_variants(&mut self) {
        for Name { text, place } in &self.bare_variants {
            if self.machine.with_data.contains(text) {
                let message = Message::new(format!(
                    "the variant `{text}` carries data, as another label says"
                ));
                self.diagnostics.error(
                    *place,
                    message.help(format!("write `{text}(..)` or `{text} {{ .. }}` here too")),
                );
            }
        }
    }
}
