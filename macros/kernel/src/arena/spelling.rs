//! Writes a set of symbols with the help of names such as `\p{L}`.
//!
//! Take the set of all letters and `_`, without `a`. It is written in whichever of these ways the dialect has:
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
/// A set with fewer ranges is short enough as it is, unless a name for ASCII such as `\d` can help.
pub(super) const MIN_RANGES: usize = 4;
/// A way with more ranges than this, beyond twice those of another, is taken to be longer.
const SPARE_RANGES: usize = 32;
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

fn length(text: &str) -> usize {
    text.chars().count()
}

/// The inside of a class.
struct Cover {
    names: String,
    /// The members that the names leave over.
    rest: Symbols,
}

/// A way to write a set as one class.
enum Way {
    Union(Cover),
    Negation(Cover),
    Difference(Cover, Cover),
}

impl Way {
    fn range_count(&self) -> usize {
        match self {
            Self::Union(cover) | Self::Negation(cover) => cover.rest.range_count(),
            Self::Difference(kept, missing) => kept.rest.range_count() + missing.rest.range_count(),
        }
    }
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
        let is_ascii = |named: &Named| named.symbols.bounds().last() <= Some(&0x80);
        if symbols.range_count() < MIN_RANGES && !self.names.iter().any(is_ascii) {
            return None;
        }
        let mut known = self.known.borrow_mut();
        let spell = |symbols: &Symbols| {
            let text = atom(&self.branches(symbols, MAX_BRANCHES)?);
            let is_shortest = self.plain_within(symbols, length(&text)).is_none();
            is_shortest.then(|| text.into())
        };
        known.get_or_insert(symbols.clone(), spell).clone()
    }

    /// `symbols` as plain ranges, if that takes at most `limit` characters.
    fn plain_within(&self, symbols: &Symbols, limit: usize) -> Option<String> {
        // Each range takes a character at least, and printing hundreds of them is slow.
        if symbols.range_count() > limit {
            return None;
        }
        set_text(symbols, Style::new(self.dialect, Unit::Char)).filter(|it| length(it) <= limit)
    }

    /// At most `room` disjoint classes that make up `symbols`. `None` if no name helps.
    fn branches(&self, symbols: &Symbols, room: usize) -> Option<Vec<String>> {
        let whole = self.class(symbols).map(|class| vec![class]);
        if room == 1 || matches!(self.dialect, Dialect::Rust | Dialect::Xsd) {
            return whole;
        }
        // The name of which the set lacks a little, and which leaves the least.
        let parts = self.names.iter().filter_map(|named| {
            let (rest, missing) = (symbols.minus(&named.symbols), named.symbols.minus(symbols));
            let is_little = 4 * missing.range_count() < named.symbols.range_count();
            (is_little && !missing.is_empty() && !rest.is_empty()).then_some(rest)
        });
        let split = parts.min_by_key(Symbols::range_count).and_then(|rest| {
            let first = self.class(&symbols.minus(&rest))?;
            let others = self.branches(&rest, room - 1);
            let others = others.or_else(|| Some(vec![self.plain_within(&rest, usize::MAX)?]))?;
            Some([vec![first], others].concat())
        });
        whole
            .into_iter()
            .chain(split)
            .min_by_key(|it| length(&atom(it)))
    }

    /// The shortest single class for `symbols` that uses a name.
    fn class(&self, symbols: &Symbols) -> Option<String> {
        if let Some(named) = self.names.iter().find(|it| it.symbols == *symbols) {
            return Some(named.text.clone());
        }
        let others = complement(symbols);
        let mut ways = Vec::new();
        if matches!(self.dialect, Dialect::Rust | Dialect::Xsd) {
            for named in self.names.iter().take(MAX_MINUENDS) {
                let missing = named.symbols.minus(symbols);
                if !missing.is_empty() && missing != named.symbols {
                    let mut kept = self.cover(&symbols.minus(&named.symbols), symbols);
                    kept.names.insert_str(0, &named.text);
                    ways.push(Way::Difference(kept, self.cover(&missing, &others)));
                }
            }
        }
        let is_usable = |cover: &Cover| {
            let is_misread = self.dialect == Dialect::Pcre && names::confuse_pcre(&cover.names);
            !cover.names.is_empty() && !is_misread
        };
        ways.extend(
            Some(self.cover(symbols, symbols))
                .filter(is_usable)
                .map(Way::Union),
        );
        ways.extend(
            Some(self.cover(&others, &others))
                .filter(is_usable)
                .map(Way::Negation),
        );

        // Only the ways that could be the shortest are printed.
        let fewest = ways.iter().map(Way::range_count).min()?;
        ways.retain(|way| way.range_count() <= 2 * fewest + SPARE_RANGES);
        ways.iter()
            .filter_map(|way| self.write(way))
            .min_by_key(|it| length(it))
    }

    fn write(&self, way: &Way) -> Option<String> {
        let is_xsd = self.dialect == Dialect::Xsd;
        // Next to the operator `--`, a hyphen needs its escape.
        let operand = |cover| match self.members(cover) {
            members if !is_xsd && members.ends_with('-') => {
                format!(r"{}\-", &members[..members.len() - 1])
            }
            members => members,
        };
        Some(match way {
            Way::Union(cover) => format!("[{}]", self.members(cover)),
            Way::Negation(cover) if is_xsd => format!(r"[\s\S-[{}]]", self.members(cover)),
            Way::Negation(cover) => format!("[^{}]", self.members(cover)),
            Way::Difference(kept, missing) if is_xsd => {
                // XML Schema writes nothing for a symbol that XML forbids.
                let missing = Some(operand(missing)).filter(|it| !it.is_empty())?;
                format!("[{}-[{missing}]]", operand(kept))
            }
            Way::Difference(kept, missing) => format!("[{}--{}]", operand(kept), operand(missing)),
        })
    }

    fn members(&self, Cover { names, rest }: &Cover) -> String {
        if rest.is_empty() {
            return names.clone();
        }
        let mut members = class_members(rest, self.dialect);
        if names.is_empty() && members.starts_with('^') {
            members.insert(0, '\\');
        }
        // The Rust dialect can nest a negated class.
        if self.dialect == Dialect::Rust
            && rest.contains(char::MAX.into())
            && let Some(nested) = self.plain_within(rest, length(&members) - 1)
            && nested.starts_with("[^")
        {
            members = nested;
        }
        format!("{names}{members}")
    }

    /// A class that holds all of `needed`, and nothing outside `allowed`. It takes the name that leaves the
    /// fewest ranges, again and again.
    fn cover(&self, needed: &Symbols, allowed: &Symbols) -> Cover {
        let mut usable: Vec<_> = self
            .names
            .iter()
            .filter(|named| named.symbols.is_subset(allowed))
            .collect();
        let mut left = needed.clone();
        let mut cover = Cover {
            names: String::new(),
            rest: bridged(needed, allowed),
        };
        while let Some((index, rest)) = usable
            .iter()
            .map(|named| bridged(&left.minus(&named.symbols), allowed))
            .enumerate()
            .min_by_key(|(_, rest)| rest.range_count())
            && rest.range_count() < cover.rest.range_count()
        {
            let named = usable.remove(index);
            left = left.minus(&named.symbols);
            cover.names += &named.text;
            cover.rest = rest;
        }
        cover
    }
}

/// Disjoint classes as one atom.
fn atom(branches: &[String]) -> String {
    match branches {
        [only] => only.clone(),
        _ => format!("(?:{})", branches.join("|")),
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
