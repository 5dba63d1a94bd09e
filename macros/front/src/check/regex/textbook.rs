//! Checks a `regex("...", textbook)` label, in which `+` means "or".

use nfa2regex_common::{Message, Remedy};
use nfa2regex_kernel::read::{self, RegexOptions, Scope};
use nfa2regex_kernel::{Expr, Symbols};

use crate::Place;
use crate::check::Checker;
use crate::diagnostics::Result;

/// Each is a plain symbol here, and an operator in some books or engines.
const FOREIGN: &str = "?^⁺.·,[{$!";

impl Checker<'_, '_> {
    pub(super) fn textbook(
        &mut self,
        text: &str,
        options: &RegexOptions,
        place: Place,
    ) -> Result<Expr> {
        if !options.flags.is_empty() || options.scope == Some(Scope::Anywhere) {
            let fault = "textbook notation has no flags, and always describes whole words";
            return Err(self.reject(place, fault, "leave out `flags` and `anywhere`"));
        }
        let any = match unquoted(text).find(|&(_, c)| c == 'Σ') {
            None => Symbols::default(),
            Some(_) if self.alphabet.is_some() => self.any(place, "Σ")?,
            // Unlike `_`, it is never meant as all of Unicode.
            Some((at, _)) => {
                let example = Remedy::Statement("alphabet '0' | '1';".to_owned());
                let message = Message::new("`Σ` needs to know the alphabet")
                    .remedy(example, "is how to give it");
                return Err(self.fail_inside(text, Some(at), place, message));
            }
        };
        let expr = read::textbook(&mut self.machine.algebra, text, &any, &mut |_, _| Ok(None))
            .map_err(|error| {
                let message = format!("invalid textbook regex: {}", error.message);
                self.fail_inside(text, error.offset, place, message.into())
            })?;
        if let Some((at, c)) = unquoted(text).find(|&(_, c)| FOREIGN.contains(c)) {
            let message = Message::new(format!("in textbook notation, `{c}` is a plain symbol"))
                .note("the only operators are `+` for \"or\", `*` and brackets")
                .help(format!("if the symbol is meant, write `\\{c}`"));
            let (place, message) = self.point_into(text, Some(at), place, message);
            self.diagnostics.warn(place, "doubtful_regex", message);
        }
        Ok(expr)
    }
}

/// The characters of `text` and their offsets, without the escapes.
fn unquoted(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut escape_end = 0;
    text.char_indices().filter(move |&(at, c)| {
        if at >= escape_end && c == '\\' {
            let rest = read::unescape(&text[at + 1..]).map_or("", |(_, rest)| rest);
            escape_end = text.len() - rest.len();
        }
        at >= escape_end
    })
}
