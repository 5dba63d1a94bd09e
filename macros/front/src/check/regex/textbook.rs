//! Checks a `regex("...", textbook)` label, in which `+` means "or".

use nfa2regex_common::{Message, Remedy};
use nfa2regex_kernel::read::{self, RegexOptions, Scope};
use nfa2regex_kernel::{Expr, Symbols};

use crate::Place;
use crate::check::Checker;
use crate::diagnostics::Result;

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
                    .remedy(example, "gives one; list your own symbols in it");
                return Err(self.fail_inside(text, Some(at), place, message));
            }
        };
        let expr = read::textbook(&mut self.machine.algebra, text, &any, &mut |_, _| Ok(None))
            .map_err(|error| {
                let message = format!("invalid textbook regex: {}", error.message);
                let mut message = Message::new(message);
                if error.message.contains("escape") {
                    message = message
                        .help("LaTeX is not read, so type signs such as `ε` and `∪` themselves");
                }
                self.fail_inside(text, error.offset, place, message)
            })?;
        if let Some((at, message)) = doubt(text) {
            let (place, message) = self.point_into(text, Some(at), place, message);
            self.diagnostics.warn(place, "doubtful_regex", message);
        }
        Ok(expr)
    }
}

/// The offset of a sign that may not mean what its author thought, and the warning for it.
fn doubt(text: &str) -> Option<(usize, Message)> {
    // Books have too many signs for their operators to list, so any that is not ours is suspect.
    let is_plain = |c: char| {
        c.is_alphabetic() || c.is_ascii_digit() || c.is_whitespace() || "+|∪*()∅".contains(c)
    };
    if let Some((at, c)) = unquoted(text).find(|&(_, c)| !is_plain(c)) {
        let message = Message::new(format!(
            "in textbook notation, `{}` is a plain symbol",
            c.escape_debug()
        ))
        .note("the only operators are `+` for \"or\", the ASCII `*`, and brackets")
        .help("write `a*` for `a^*`, `aa*` for `a⁺`, `(a+ε)` for `a?`, and `ab` for `a·b`")
        .help("if the symbol is meant, put `\\` before it");
        return Some((at, message));
    }
    let (at, _) = unquoted(text).find(|&(_, c)| c == '+')?;
    let (_, or) = unquoted(text).find(|&(_, c)| c == '|' || c == '∪')?;
    let message = Message::new(format!(
        "in textbook notation, `+` means \"or\", just as `{or}` does"
    ));
    Some((at, message.help("for one or more of `a`, write `aa*`")))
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
