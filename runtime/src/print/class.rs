//! Sets of symbols, in the dialects that engines read.
//!
//! Shorthands such as `\d` and `\p{L}` differ between engines and Unicode versions, so the printer
//! knows none. It writes one only where the tree has a name for its set.

use core::fmt::Write;

use super::symbol::Place;
use super::{Printer, Result, Shape, Style, Tree, Unit, predecessor, successor};
use crate::Dialect;
use crate::dialect::Unwritable;

/// The most symbols that a POSIX bracket expression lists.
const MAX_LISTED: u32 = 1024;

/// A class with this many of ASCII's 95 printable symbols reads as "all but a few", and its ranges
/// may run through digits, letters and punctuation alike.
const MOST_OF_ASCII: u32 = 75;

const HYPHEN: u32 = b'-' as u32;

/// Writes the members of `set` as `dialect` has them between brackets, after other members.
/// A hyphen has an escape, or else comes last.
pub fn class_members(out: &mut dyn Write, set: impl Tree, dialect: Dialect) -> Result {
    let style = Style::new(dialect, Unit::Char);
    Printer::new(out, style).ranged(Members::of(set, Unit::Char), Place::Inside)
}

/// The end of the run of digits, capitals, small letters or other symbols that `symbol` is in.
fn end_of_kind(symbol: u32) -> u32 {
    match char::from_u32(symbol).unwrap_or(char::MAX) {
        '\0'..='/' => '/',
        '0'..='9' => '9',
        ':'..='@' => '@',
        'A'..='Z' => 'Z',
        '['..='`' => '`',
        'a'..='z' => 'z',
        _ => char::MAX,
    }
    .into()
}

/// The members of a set, or those of its complement.
#[derive(Clone, Copy)]
pub(super) struct Members<T> {
    set: T,
    len: usize,
    last: u32,
    negated: bool,
}

impl<T: Tree> Members<T> {
    pub(super) fn of(set: T, unit: Unit) -> Self {
        let len = if let Shape::Set(len) = set.shape() {
            len
        } else {
            0
        };
        Self {
            set,
            len,
            last: unit.last(),
            negated: false,
        }
    }

    pub(super) fn complement(self) -> Self {
        Self {
            negated: !self.negated,
            ..self
        }
    }

    fn ranges(self) -> impl Iterator<Item = (u32, u32)> {
        (0..=self.len).filter_map(move |i| {
            let range = (i < self.len).then(|| self.set.range(i));
            if !self.negated {
                return range;
            }
            let start = if i == 0 {
                0
            } else {
                successor(self.set.range(i - 1).1)
            };
            let end = range.map_or(self.last + 1, |(start, _)| start);
            (start < end).then(|| (start, predecessor(end)))
        })
    }

    pub(super) fn symbols(self) -> impl Iterator<Item = u32> {
        self.ranges()
            .flat_map(|(first, last)| first..=last)
            .filter(|&code| char::from_u32(code).is_some())
    }

    pub(super) fn first(self) -> u32 {
        self.ranges().next().map_or(0, |(first, _)| first)
    }

    pub(super) fn count(self) -> u32 {
        self.ranges().map(|(first, last)| last - first + 1).sum()
    }

    fn is_most_of_ascii(self) -> bool {
        let mut printable = 0;
        for (first, last) in self.ranges() {
            if first > 0x7E {
                break;
            }
            printable += (last.min(0x7E) + 1).saturating_sub(first.max(0x20));
        }
        printable >= MOST_OF_ASCII
    }

    pub(super) fn contains(self, symbol: u32) -> bool {
        self.ranges()
            .any(|(first, last)| (first..=last).contains(&symbol))
    }

    pub(super) fn too_many(self, limit: u32) -> Unwritable {
        Unwritable::Class {
            first: self.set.range(0).0,
            last: self.set.range(self.len - 1).1,
            limit,
        }
    }
}

impl Printer<'_> {
    pub(super) fn set(&mut self, set: impl Tree) -> Result {
        let dialect = self.style.dialect;
        if let Some(written) = set.write_name(self.out, dialect) {
            return Ok(written?);
        }
        let members = Members::of(set, self.style.unit);
        let last = set.range(members.len - 1).1;
        // Go and XML read text, and have no way to match a lone byte.
        if matches!(dialect, Dialect::Re2 | Dialect::Xsd)
            && self.style.unit == Unit::Byte
            && last >= 0x80
        {
            return Err(self.unwritable(last));
        }
        if dialect == Dialect::Xsd {
            return self.xsd_set(members);
        }
        if members.len == 1 && set.range(0).0 == last {
            return self.symbol(last, Place::Outside);
        }
        let others = members.complement();
        match (others.count(), dialect) {
            (0, Dialect::Rust | Dialect::Re2) => self.put("(?s:.)"),
            (0, Dialect::Posix) => self.put("."),
            (0, _) => self.put(r"[\s\S]"),
            (1, Dialect::Rust | Dialect::Re2) if others.contains(b'\n'.into()) => self.put("."),
            _ => self.shorter_brackets(members),
        }
    }

    /// Lists `members`, or negates the others.
    fn shorter_brackets(&mut self, members: Members<impl Tree>) -> Result {
        // A set of ASCII bytes is written the same with or without the `u` flag.
        if members.set.range(members.len - 1).1 < 0x80 {
            return self.brackets(members);
        }
        let others = members.complement();
        let plain = self.measure(|printer| printer.brackets(members));
        let negated = self.measure(|printer| printer.brackets(others));
        match (plain, negated) {
            (Ok(plain), Ok(negated)) if negated < plain => self.brackets(others),
            (Err(_), Ok(_)) => self.brackets(others),
            (Err(_), Err(reason)) if others.count() < members.count() => Err(reason),
            _ => self.brackets(members),
        }
    }

    fn brackets(&mut self, members: Members<impl Tree>) -> Result {
        self.put(if members.negated { "[^" } else { "[" })?;
        match self.style.dialect {
            Dialect::Posix => self.listed(members)?,
            _ if members.negated => self.ranged(members, Place::Inside)?,
            _ => self.ranged(members, Place::First)?,
        }
        self.put("]")
    }

    pub(super) fn ranged(&mut self, members: Members<impl Tree>, mut place: Place) -> Result {
        // A hyphen needs no escape in last place, except under JavaScript's `v` flag and in
        // some editions of XML Schema.
        let hyphen_last = !matches!(self.style.dialect, Dialect::JavaScript | Dialect::Xsd);
        let mut has_hyphen = false;
        for (mut first, end) in members.ranges() {
            let whole = end <= end_of_kind(first) || members.is_most_of_ascii();
            while first <= end {
                let mut last = if whole {
                    end
                } else {
                    end.min(end_of_kind(first))
                };
                let next = last + 1;
                if hyphen_last && first == HYPHEN {
                    has_hyphen = true;
                    first += 1;
                } else if hyphen_last && last == HYPHEN {
                    has_hyphen = true;
                    last -= 1;
                }
                if first <= last {
                    self.range(first, last, place)?;
                    place = Place::Inside;
                }
                first = next;
            }
        }
        self.put(if has_hyphen { "-" } else { "" })
    }

    fn range(&mut self, mut first: u32, mut last: u32, place: Place) -> Result {
        if self.style.dialect == Dialect::Xsd {
            (first, last) = self.xsd_trim(first, last)?;
            if first > last {
                return Ok(());
            }
        }
        self.symbol(first, place)?;
        if first == last {
            return Ok(());
        }
        self.put(if successor(first) == last { "" } else { "-" })?;
        self.symbol(last, Place::Inside)
    }

    /// POSIX ranges follow the locale's collation, so every member is listed. There are no escapes:
    /// `]` must come first, `^` must not, and `-` must come first or last.
    fn listed(&mut self, members: Members<impl Tree>) -> Result {
        if members.count() > MAX_LISTED {
            return Err(self.unsupported(members.too_many(MAX_LISTED)));
        }
        let has = |c: char| members.contains(c.into());
        if members.count() == 2 && has('^') && has('-') {
            return self.put("-^");
        }
        self.put(if has(']') { "]" } else { "" })?;
        for symbol in members
            .symbols()
            .filter(|&symbol| !"]^-".chars().any(|c| symbol == u32::from(c)))
        {
            self.symbol(symbol, Place::Inside)?;
        }
        self.put(if has('^') { "^" } else { "" })?;
        self.put(if has('-') { "-" } else { "" })
    }
}
