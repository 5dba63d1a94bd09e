//! The symbols that could come next.

use core::fmt;
use core::ops::RangeInclusive;

use super::Memory;
use crate::print::{Unit, predecessor, successor};

/// The most symbols and ranges that are printed.
const MAX_SHOWN: usize = 8;

/// What [`Expected`] knows of an automaton's symbols.
pub struct Vocabulary<Input: ?Sized> {
    pub unit: Unit,
    /// An enum's variants, by number.
    pub names: &'static [&'static str],
    /// The first symbol of each run that the automaton treats alike, ascending from 0.
    pub bounds: &'static [u8],
    /// The number of the first symbol of an input.
    pub number: fn(&Input) -> u32,
    pub reads: fn(&Memory, u32) -> bool,
}

/// The symbols that an automaton can read next, and whether its input may end instead.
///
/// It prints as `'0'..='9', '.' or the end`, and cuts a long list short. Its methods are exact, but for
/// one case: a matcher that simulates an NFA keeps only the first 256 kinds of `char` that its labels
/// tell apart.
pub struct Expected<Input: ?Sized = str> {
    vocabulary: Vocabulary<Input>,
    memory: Memory,
    could_end: bool,
}

impl<Input: ?Sized> Expected<Input> {
    #[doc(hidden)]
    pub const fn __new(vocabulary: Vocabulary<Input>, memory: Memory, could_end: bool) -> Self {
        Self {
            vocabulary,
            memory,
            could_end,
        }
    }

    /// Whether the input may end here.
    pub const fn could_end(&self) -> bool {
        self.could_end
    }

    /// Whether no symbol can come.
    pub fn is_empty(&self) -> bool {
        self.numbers(true).next().is_none() && !self.memory.is_partial
    }

    fn reads(&self, symbol: u32) -> bool {
        (self.vocabulary.reads)(&self.memory, symbol)
    }

    /// The symbols that can come, or those that cannot, as ranges that neither overlap nor touch.
    fn numbers(self, can_come: bool) -> impl Iterator<Item = RangeInclusive<u32>> {
        let bounds = self.vocabulary.bounds.as_chunks().0;
        let mut bounds = bounds.iter().map(|&bound| u32::from_le_bytes(bound));
        core::iter::from_fn(move || {
            let first = bounds.find(|&bound| self.reads(bound) == can_come)?;
            let end = bounds.find(|&bound| self.reads(bound) != can_come);
            Some(first..=end.map_or(self.vocabulary.unit.last(), predecessor))
        })
    }

    fn write_symbol(&self, f: &mut fmt::Formatter<'_>, symbol: u32) -> fmt::Result {
        let c = char::from_u32(symbol).unwrap_or_default();
        match self.vocabulary.unit {
            Unit::Char => write!(f, "{c:?}"),
            Unit::Byte if matches!(c, ' '..='~' | '\t' | '\n' | '\r') => write!(f, "b{c:?}"),
            Unit::Byte => write!(f, "0x{symbol:02X}"),
            Unit::Variant => f.write_str(self.vocabulary.names[symbol as usize]),
        }
    }
}

impl Expected<str> {
    /// Whether `symbol` can come.
    pub fn contains(&self, symbol: char) -> bool {
        self.reads(symbol.into())
    }

    /// The `char`s that can come, as ascending ranges that neither overlap nor touch.
    pub fn ranges(&self) -> impl Iterator<Item = RangeInclusive<char>> + use<> {
        self.numbers(true).filter_map(|range| {
            Some(char::from_u32(*range.start())?..=char::from_u32(*range.end())?)
        })
    }
}

impl Expected<[u8]> {
    /// The bytes that can come, as ascending ranges that neither overlap nor touch.
    pub fn ranges(&self) -> impl Iterator<Item = RangeInclusive<u8>> + use<> {
        self.numbers(true)
            .map(|range| *range.start() as u8..=*range.end() as u8)
    }
}

impl<S> Expected<[S]> {
    /// Whether `symbol`, a byte or a variant, can come.
    pub fn contains(&self, symbol: &S) -> bool {
        self.reads((self.vocabulary.number)(core::slice::from_ref(symbol)))
    }

    /// The names of the variants that can come, in the order that the automaton first mentions them.
    pub fn names(&self) -> impl Iterator<Item = &'static str> + use<S> {
        let names = self.vocabulary.names;
        self.numbers(true)
            .flatten()
            .filter_map(|symbol| names.get(symbol as usize).copied())
    }
}

/// One member of the printed list.
#[derive(Clone, Copy)]
enum Item {
    Symbol(u32),
    Range(u32, u32),
    Text(&'static str),
}

impl<Input: ?Sized> Expected<Input> {
    fn items(&self, can_come: bool) -> impl Iterator<Item = Item> {
        let is_variant = self.vocabulary.unit == Unit::Variant;
        self.numbers(can_come).flat_map(move |range| {
            let (first, last) = (*range.start(), *range.end());
            let is_listed = is_variant || last <= successor(first);
            let symbols = range.filter(|&symbol| char::from_u32(symbol).is_some());
            let symbols = symbols
                .take(if is_listed { usize::MAX } else { 0 })
                .map(Item::Symbol);
            symbols.chain((!is_listed).then_some(Item::Range(first, last)))
        })
    }

    fn write_list(
        &self,
        f: &mut fmt::Formatter<'_>,
        items: impl Iterator<Item = Item>,
    ) -> fmt::Result {
        let mut items = items.enumerate().peekable();
        while let Some((index, item)) = items.next() {
            if index > 0 {
                f.write_str(if items.peek().is_some() { ", " } else { " or " })?;
            }
            match item {
                Item::Symbol(symbol) => self.write_symbol(f, symbol)?,
                Item::Range(first, last) => {
                    self.write_symbol(f, first)?;
                    f.write_str("..=")?;
                    self.write_symbol(f, last)?;
                }
                Item::Text(text) => f.write_str(text)?,
            }
        }
        Ok(())
    }
}

impl<Input: ?Sized> fmt::Display for Expected<Input> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A set such as `[^"]` reads better by what it lacks.
        let unit = self.vocabulary.unit;
        let members: u32 = self
            .numbers(true)
            .map(|range| range.end() - range.start() + 1)
            .sum();
        let is_most = members > unit.last() / 4 * 3;
        if unit != Unit::Variant && is_most && self.items(false).nth(MAX_SHOWN).is_none() {
            f.write_str(if self.could_end { "the end or " } else { "" })?;
            f.write_str(if unit == Unit::Char {
                "any character"
            } else {
                "any byte"
            })?;
            f.write_str(if self.items(false).next().is_some() {
                " but "
            } else {
                ""
            })?;
            return self.write_list(f, self.items(false));
        }
        if self.is_empty() && !self.could_end {
            return f.write_str("nothing");
        }
        let has_more = self.memory.is_partial || self.items(true).nth(MAX_SHOWN).is_some();
        let others = has_more.then_some(Item::Text("others"));
        let end = self.could_end.then_some(Item::Text("the end"));
        self.write_list(f, self.items(true).take(MAX_SHOWN).chain(others).chain(end))
    }
}

impl<Input: ?Sized> fmt::Debug for Expected<Input> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Expected({self})")
    }
}

impl<Input: ?Sized> PartialEq for Expected<Input> {
    fn eq(&self, other: &Self) -> bool {
        let names = |it: &Self| it.vocabulary.names;
        self.could_end == other.could_end
            && names(self) == names(other)
            && self.numbers(true).eq(other.numbers(true))
    }
}

impl<Input: ?Sized> Eq for Expected<Input> {}

// Derives would ask the same of `Input`, which is never stored.
impl<Input: ?Sized> Copy for Expected<Input> {}

impl<Input: ?Sized> Clone for Expected<Input> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Input: ?Sized> Copy for Vocabulary<Input> {}

impl<Input: ?Sized> Clone for Vocabulary<Input> {
    fn clone(&self) -> Self {
        *self
    }
}
