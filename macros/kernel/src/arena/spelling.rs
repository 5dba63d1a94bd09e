//! Writes a set in terms of named classes.
//!
//! The letters and `_`, but for `a`, are written in whichever of these ways the dialect has:
//!
//! | Way | Dialects | Text |
//! | --- | --- | --- |
//! | a difference | Rust, XML Schema | `[\p{L}_--a]`, `[\p{L}_-[a]]` |
//! | a negated union, and a branch for what that cannot hold | the others | `(?:[^\P{L}a]\|_)` |

use std::cell::RefCell;
use std::rc::Rc;

use nfa2regex_common::collections::Map;
use nfa2regex_runtime::print::Style;

use super::print::{class_members, set_text};
use crate::{Dialect, Symbols, Unit, names};

/// Trying a name as the minuend of a difference costs a pass over all the others.
const MAX_MINUENDS: usize = 16;
/// A name with this many times the ranges of a set is not tried for it.
const MAX_FINER: usize = 16;
/// The most branches in the spelling of one set.
const MAX_BRANCHES: usize = 4;

struct Named {
    text: String,
    symbols: Symbols,
}

pub(super) struct Speller {
    pub dialect: Dialect,
    names: Vec<Named>,
    known: RefCell<Map<Symbols, Option<Rc<str>>>>,
}

fn complement(symbols: &Symbols) -> Symbols {
    Symbols::all(Unit::Char).minus(symbols)
}

fn shortest(texts: impl IntoIterator<Item = String>) -> Option<String> {
    texts.into_iter().min_by_key(|text| text.chars().count())
}

impl Speller {
    /// Each of `classes` is a name, such as `\p{Greek}` or `\W`, with its members.
    pub fn new(dialect: Dialect, classes: Vec<(String, Symbols)>) -> Self {
        let mut names = Vec::new();
        for (text, symbols) in classes {
            // libxml2 misreads a negated name among other members.
            if dialect != Dialect::Xsd {
                let letter = char::from(text.as_bytes()[1] ^ 0x20);
                names.push(Named {
                    text: format!(r"\{letter}{}", &text[2..]),
                    symbols: complement(&symbols),
                });
            }
            names.push(Named { text, symbols });
        }
        Self {
            dialect,
            names,
            known: RefCell::default(),
        }
    }

    /// An atom for `symbols`, if names make one that is shorter than its ranges.
    pub fn spell(&self, symbols: &Symbols) -> Option<Rc<str>> {
        let mut known = self.known.borrow_mut();
        let spell = |symbols: &Symbols| {
            let text = match &*self.branches(symbols, MAX_BRANCHES)? {
                [only] => only.clone(),
                branches => format!("(?:{})", branches.join("|")),
            };
            (text.chars().count() < self.plain(symbols)?.chars().count()).then(|| text.into())
        };
        known.get_or_insert(symbols.clone(), spell).clone()
    }

    fn plain(&self, symbols: &Symbols) -> Option<String> {
        set_text(symbols, Style::new(self.dialect, Unit::Char))
    }

    /// The names that could shorten `symbols`.
    fn candidates<'a>(&'a self, symbols: &Symbols) -> impl Iterator<Item = &'a Named> + use<'a> {
        let most = MAX_FINER * symbols.range_count();
        let names = self.names.iter();
        names.filter(move |it| it.symbols.range_count() <= most)
    }

    /// At most `room` disjoint classes that make up `symbols`.
    fn branches(&self, symbols: &Symbols, room: usize) -> Option<Vec<String>> {
        let whole = self.class(symbols).map(|class| vec![class]);
        if room == 1 || matches!(self.dialect, Dialect::Rust | Dialect::Xsd) {
            return whole;
        }
        // The name of which the set lacks a little, and which leaves the least.
        let parts = self.candidates(symbols).filter_map(|named| {
            let (rest, missing) = (symbols.minus(&named.symbols), named.symbols.minus(symbols));
            let is_little = 4 * missing.range_count() < named.symbols.range_count();
            (is_little && !missing.is_empty() && !rest.is_empty()).then_some(rest)
        });
        let split = parts.min_by_key(Symbols::range_count).and_then(|rest| {
            let first = self.class(&symbols.minus(&rest))?;
            Some([vec![first], self.branches(&rest, room - 1)?].concat())
        });
        let length = |branches: &Vec<String>| {
            let syntax = if branches.len() > 1 { "(?:)".len() } else { 0 };
            syntax + branches.join("|").chars().count()
        };
        whole.into_iter().chain(split).min_by_key(length)
    }

    /// The shortest single class for `symbols`.
    fn class(&self, symbols: &Symbols) -> Option<String> {
        if let Some(named) = self.names.iter().find(|it| it.symbols == *symbols) {
            return Some(named.text.clone());
        }
        let others = complement(symbols);
        let mut texts: Vec<_> = self.plain(symbols).into_iter().collect();
        if matches!(self.dialect, Dialect::Rust | Dialect::Xsd) {
            let minuends = self.candidates(symbols).take(MAX_MINUENDS);
            texts.extend(minuends.filter_map(|named| self.difference(named, symbols, &others)));
        }
        texts.extend(self.union(symbols).map(|members| format!("[{members}]")));
        texts.extend(self.union(&others).map(|members| match self.dialect {
            Dialect::Xsd => format!(r"[\s\S-[{members}]]"),
            _ => format!("[^{members}]"),
        }));
        shortest(texts)
    }

    /// The inside of a class for `symbols`, if a name helps with it.
    fn union(&self, symbols: &Symbols) -> Option<String> {
        let (names, members) = self.cover(symbols, symbols);
        let is_misread = self.dialect == Dialect::Pcre && names::confuse_pcre(&names);
        (!names.is_empty() && !is_misread).then(|| names + &members)
    }

    fn difference(&self, named: &Named, symbols: &Symbols, others: &Symbols) -> Option<String> {
        let missing = named.symbols.minus(symbols);
        if missing.is_empty() {
            return None;
        }
        let operand = |needed: &Symbols, allowed| {
            let (names, members) = self.cover(needed, allowed);
            // Next to the operator, a hyphen needs its escape.
            match members.strip_suffix('-') {
                Some(others) if self.dialect == Dialect::Rust => format!(r"{names}{others}\-"),
                _ => names + &members,
            }
        };
        let extra = operand(&symbols.minus(&named.symbols), symbols);
        let missing = operand(&missing, others);
        match self.dialect {
            Dialect::Rust => Some(format!("[{}{extra}--{missing}]", named.text)),
            _ => (!missing.is_empty()).then(|| format!("[{}{extra}-[{missing}]]", named.text)),
        }
    }

    /// The names and the other members of a class that holds all of `needed`, and nothing outside
    /// `allowed`.
    fn cover(&self, needed: &Symbols, allowed: &Symbols) -> (String, String) {
        let mut usable: Vec<_> = self
            .candidates(needed)
            .filter(|named| named.symbols.is_subset(allowed))
            .collect();
        let (mut names, mut rest) = (String::new(), needed.clone());
        while let Some((index, left)) = usable
            .iter()
            .map(|named| rest.minus(&named.symbols))
            .enumerate()
            .min_by_key(|(_, left)| bridged(left, allowed).range_count())
            && bridged(&left, allowed).range_count() < bridged(&rest, allowed).range_count()
        {
            names += &usable.remove(index).text;
            rest = left;
        }
        let rest = bridged(&rest, allowed);
        if rest.is_empty() {
            return (names, String::new());
        }
        let mut members = class_members(&rest, self.dialect);
        if names.is_empty() && members.starts_with('^') {
            members.insert(0, '\\');
        }
        let nested = self.plain(&rest).filter(|it| it.starts_with("[^"));
        let nested = nested.filter(|_| self.dialect == Dialect::Rust);
        (
            names,
            shortest([members].into_iter().chain(nested)).unwrap_or_default(),
        )
    }
}

/// `needed`, with the gaps that lie within `allowed` filled in. Those in ASCII stay, as `[.-:]` would
/// hide what it holds.
fn bridged(needed: &Symbols, allowed: &Symbols) -> Symbols {
    let mut ranges: Vec<(u32, u32)> = Vec::new();
    let mut around = 0;
    for index in 0..needed.range_count() {
        let (first, last) = needed.nth_range(index);
        while allowed.nth_range(around).1 < last {
            around += 1;
        }
        match ranges.last_mut() {
            Some((_, end)) if *end >= allowed.nth_range(around).0.max(0x80) => *end = last,
            _ => ranges.push((first, last)),
        }
    }
    if ranges.len() == needed.range_count() {
        needed.clone()
    } else {
        Symbols::from_ranges(ranges)
    }
}
