//! Labels that are expressions: textbook notation, our own regexes, and Boolean guards.

use nfa2regex_kernel::{Arena, Expr, Symbols, Unit, read};

use super::grammar::{self, is_epsilon};
use super::{Doubt, Reader, class, list};
use crate::excerpt;

impl Reader<'_> {
    pub(super) fn textbook(&mut self, text: &str) -> Result<Expr, Doubt> {
        // Each is an operator in some books or tools, and a symbol in others.
        let is_foreign = |&(at, c): &(usize, char)| {
            let before = text[..at].chars().next_back().unwrap_or(' ');
            let after = text[at + c.len_utf8()..].chars().next().unwrap_or(' ');
            "?^!.·".contains(c) || c == '-' && before < after && class::same_kind(before, after)
        };
        match list::outside_enclosures(text).find(is_foreign) {
            Some((_, '-')) => self.warn(Doubt::fault(
                "has a range outside brackets, which is read as three symbols",
                "write `[a-z]` for a range, or `\\-` for the symbol",
            )),
            Some((_, c)) => {
                return Err(Doubt::fault(
                    format!("uses `{c}`, which textbook notation lacks"),
                    format!(
                        "write `\\{c}` for the symbol; the operators are `+`, `*` and juxtaposition"
                    ),
                ));
            }
            None => {}
        }
        let settings = self.settings;
        let context = self.context;
        let mut warning = None;
        let mut names = |arena: &mut Arena, token: &str| {
            let unit = arena.unit();
            let is_enclosed = token.starts_with(['[', '\'']);
            let is_member = settings.lets.contains_key(token)
                || is_epsilon(token, unit)
                || token == "Σ"
                || unit == Unit::Variant && grammar::is_identifier(token)
                || is_enclosed && grammar::recognise(token, unit, class::Numbers::Digits).is_some();
            if !is_member {
                let doubt = context.doubt_of_name(token);
                warning = warning.take().or(doubt);
                return Ok(None);
            }
            let mut reader = Reader::new(arena, settings, context);
            reader.takes_expressions = false;
            reader
                .member(token)
                .map(Some)
                .map_err(|doubt| format!("{} {}", excerpt(token), doubt.message().text))
        };
        let any = self.any().unwrap_or_default();
        let expr = read::textbook(self.arena, text, &any, &mut names);
        if let Some(doubt) = warning {
            self.warn(doubt);
        }
        expr.map_err(|error| Doubt::unreadable(error.message))
    }

    /// A label as our own printer writes it.
    pub(super) fn printed(&mut self, text: &str) -> Result<Expr, Doubt> {
        let settings = self.settings;
        let context = self.context;
        let mut names = |arena: &mut Arena, name: &str| {
            if name == "ε" {
                return Ok(Some(Expr::EPSILON));
            }
            let variant = Reader::new(arena, settings, context).word(name);
            variant.map(Some).map_err(|doubt| doubt.message().text)
        };
        let expr = match self.unit() {
            _ if text == "ε" => Ok(Expr::EPSILON),
            Unit::Variant => read::textbook(self.arena, text, &Symbols::default(), &mut names),
            Unit::Char | Unit::Byte => read::regex_label(self.arena, text),
        };
        expr.map_err(|error| Doubt::unreadable(error.message))
    }

    /// The symbols that satisfy a condition such as `!a & !b | c`, where `a` says that the symbol is `a`.
    pub(super) fn guard(&mut self, text: &str) -> Result<Expr, Doubt> {
        let mut satisfying = Vec::new();
        for term in text.split(['|', '∨']).filter(|term| !term.is_empty()) {
            let mut symbols = Symbols::all(self.unit());
            for factor in term.split(['&', '∧']).filter(|factor| !factor.is_empty()) {
                symbols = symbols.intersection(&self.proposition(factor.trim())?);
            }
            if symbols.is_empty() && term.trim() != "false" {
                return Err(Doubt::fault(
                    "needs two symbols at once",
                    "give each combination a symbol, and label the arrows with those",
                ));
            }
            satisfying.extend(symbols.intersection(&self.any()?).ranges());
        }
        Ok(self.arena.set(&Symbols::from_ranges(satisfying)))
    }

    fn proposition(&mut self, text: &str) -> Result<Symbols, Doubt> {
        let negated = text.strip_prefix(['!', '~', '¬']).map(str::trim_start);
        let holds = match negated.unwrap_or(text) {
            // Spot writes `1`.
            "true" | "1" => self.any()?,
            "false" => Symbols::default(),
            name => {
                let is_name = grammar::is_identifier(name);
                let named = is_name.then(|| self.member(name)).transpose()?;
                named
                    .and_then(|named| self.arena.as_set(named))
                    .ok_or_else(|| {
                        Doubt::fault(
                            format!("has {}, which does not name symbols", excerpt(name)),
                            "write one letter, a variant, or a name that a `let` gives to a class",
                        )
                    })?
            }
        };
        Ok(match negated {
            Some(_) => self.any()?.minus(&holds),
            None => holds,
        })
    }
}
