//! Writes large sets in terms of the Unicode classes that the user named, as in `[\p{L}_--[aeiou]]`.

use std::rc::Rc;

use nfa2regex_runtime::print::Unit;

use super::print::class_members;
use super::{Arena, Expr};
use crate::Symbols;

/// A set with fewer ranges is short enough as it is.
const MIN_RANGES: usize = 4;
/// Trying a name as the minuend of a difference costs a pass over all the others.
const MAX_MINUENDS: usize = 16;

#[derive(Clone)]
pub(super) struct Named {
    text: String,
    symbols: Symbols,
}

impl Arena {
    /// Lets sets made from now on be written with `text`, such as `\p{Greek}` or `\W`, or its negation.
    pub(crate) fn name_class(&mut self, text: &str, symbols: Symbols) {
        if symbols.range_count() < MIN_RANGES
            || self.named.iter().any(|named| named.symbols == symbols)
        {
            return;
        }
        let letter = text.as_bytes()[1] ^ 0x20;
        let negated = format!("\\{}{}", char::from(letter), &text[2..]);
        self.named.push(Named {
            text: negated,
            symbols: Symbols::all(Unit::Char).minus(&symbols),
        });
        self.named.push(Named {
            text: text.to_owned(),
            symbols,
        });
    }

    /// How the Rust dialect writes the set `expr`, if not as plain ranges.
    pub fn spelling(&self, expr: Expr) -> Option<&str> {
        self.entries[expr.index()].spelling.as_deref()
    }

    /// The printed size of a set, and its spelling if that is shorter than its ranges.
    pub(super) fn spell(&self, symbols: &Symbols) -> (usize, Option<Rc<str>>) {
        if self.unit() == Unit::Variant {
            return (1, None);
        }
        let plain = self.print_ranges(symbols).chars().count();
        match self
            .by_names(symbols)
            .map(|text| (text.chars().count(), text))
        {
            Some((size, text)) if size < plain => (size, Some(text.into())),
            _ => (plain, None),
        }
    }

    fn by_names(&self, symbols: &Symbols) -> Option<String> {
        if self.named.is_empty() || symbols.range_count() < MIN_RANGES {
            return None;
        }
        if let Some(named) = self.named.iter().find(|named| named.symbols == *symbols) {
            return Some(named.text.clone());
        }
        let others = Symbols::all(Unit::Char).minus(symbols);
        let unions = [
            format!("[{}]", self.cover(symbols, symbols)),
            format!("[^{}]", self.cover(&others, &others)),
        ];
        let differences = self.named.iter().take(MAX_MINUENDS).filter_map(|named| {
            let (extra, missing) = (symbols.minus(&named.symbols), named.symbols.minus(symbols));
            let write = || {
                format!(
                    "[{}{}--{}]",
                    named.text,
                    escape_last_hyphen(self.cover(&extra, symbols)),
                    escape_last_hyphen(self.cover(&missing, &others))
                )
            };
            (!missing.is_empty()).then(write)
        });
        differences
            .chain(unions)
            .min_by_key(|text| text.chars().count())
    }

    /// The inside of a class that holds all of `needed` and nothing outside `allowed`.
    fn cover(&self, needed: &Symbols, allowed: &Symbols) -> String {
        let mut usable: Vec<_> = self
            .named
            .iter()
            .filter(|named| named.symbols.is_subset(allowed))
            .collect();
        let (mut text, mut rest) = (String::new(), needed.clone());
        while let Some((index, left)) = usable
            .iter()
            .map(|named| rest.minus(&named.symbols))
            .enumerate()
            .min_by_key(|(_, left)| left.range_count())
            && left.range_count() < rest.range_count()
        {
            text += &usable.remove(index).text;
            rest = left;
        }
        if rest.is_empty() {
            return text;
        }
        let mut flat = class_members(&rest);
        if text.is_empty() && flat.starts_with('^') {
            flat.insert(0, '\\');
        }
        let nested = self.print_ranges(&rest);
        if nested.starts_with("[^") && nested.chars().count() < flat.chars().count() {
            text + &nested
        } else {
            text + &flat
        }
    }
}

/// Next to the operator `--`, a hyphen needs its escape.
fn escape_last_hyphen(members: String) -> String {
    match members.strip_suffix('-') {
        Some(others) => format!(r"{others}\-"),
        None => members,
    }
}
