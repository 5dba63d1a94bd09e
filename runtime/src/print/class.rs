//! Sets of symbols, in the dialects that engines read.
//!
//! Shorthands such as `\d` and `\p{L}` differ between engines and Unicode versions, so only the
//! Rust dialect uses them.

use super::symbol::Place;
use super::{Error, Length, Printer, Result, Shape, Tree, Unit, predecessor, successor};
use crate::Dialect;
use crate::dialect::Unwritable;

/// The most symbols that a POSIX bracket expression lists.
const MAX_LISTED: u32 = 1024;

const HYPHEN: u32 = b'-' as u32;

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

    pub(super) fn count(self) -> u32 {
        self.ranges().map(|(first, last)| last - first + 1).sum()
    }

    fn contains(self, symbol: u32) -> bool {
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
        if dialect == Dialect::Rust
            && let Some(written) = set.write_name(self.out)
        {
            return Ok(written?);
        }
        let members = Members::of(set, self.style.unit);
        let others = members.complement();
        match (members.count(), others.count(), dialect) {
            (1, _, _) => self.symbol(set.range(0).0, Place::Outside),
            (_, 0, Dialect::Rust) => self.put("(?s:.)"),
            (_, 0, Dialect::Posix) => self.put("."),
            (_, 0, _) => self.put(r"[\s\S]"),
            (_, 1, Dialect::Rust) if others.contains(b'\n'.into()) => self.put("."),
            // A set of ASCII bytes is written the same with or without the `u` flag.
            _ if set.range(members.len - 1).1 < 0x80 => self.brackets(members),
            _ => match (self.measure(members), self.measure(others)) {
                (Ok(plain), Ok(negated)) if negated < plain => self.brackets(others),
                (Err(_), Ok(_)) => self.brackets(others),
                (Err(_), Err(reason)) if others.count() < members.count() => Err(reason),
                _ => self.brackets(members),
            },
        }
    }

    fn measure(&self, members: Members<impl Tree>) -> core::result::Result<usize, Error> {
        let mut length = Length(0);
        Printer {
            out: &mut length,
            style: self.style,
        }
        .brackets(members)?;
        Ok(length.0)
    }

    fn brackets(&mut self, members: Members<impl Tree>) -> Result {
        self.put(if members.negated { "[^" } else { "[" })?;
        if self.style.dialect == Dialect::Posix {
            self.listed(members)?
        } else {
            self.ranged(members)?
        }
        self.put("]")
    }

    fn ranged(&mut self, members: Members<impl Tree>) -> Result {
        // A hyphen needs no escape in last place, except under JavaScript's `v` flag.
        let hyphen_last = self.style.dialect != Dialect::JavaScript;
        let mut hyphen = false;
        let mut place = if members.negated {
            Place::Inside
        } else {
            Place::First
        };
        for (mut first, mut last) in members.ranges() {
            if hyphen_last && (first == HYPHEN || last == HYPHEN) {
                hyphen = true;
                if first == HYPHEN {
                    first += 1
                } else {
                    last -= 1
                }
            }
            if first <= last {
                self.symbol(first, place)?;
                place = Place::Inside;
            }
            if first < last {
                self.put(if successor(first) == last { "" } else { "-" })?;
                self.symbol(last, place)?;
            }
        }
        self.put(if hyphen { "-" } else { "" })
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
