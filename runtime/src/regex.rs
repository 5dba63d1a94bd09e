//! The typed regex tree.

use core::any::{Any, TypeId};
use core::fmt::{self, Debug, Display, Write};
use core::hash::{Hash, Hasher};
use core::ops::RangeInclusive;

use crate::print::{self, Shape, Style, Tree, Unit};
use crate::{Dialect, Unsupported};

/// A regular expression over symbols of type `S`: `char`, `u8` or a fieldless enum.
///
/// A tree from `nfa!` is at most 512 nodes deep, so it is safe to walk by recursion. Its shape may
/// change from release to release; its language does not. Printing a tree over an enum needs the
/// enum's derived `Debug`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Regex<S: 'static> {
    /// No word at all: ∅.
    Empty,
    /// The empty word: ε.
    Epsilon,
    /// One symbol.
    Symbol(S),
    /// Any one of several `char`s or bytes.
    Class(Class<S>),
    /// Each part in turn.
    Concat(&'static [Regex<S>]),
    /// Any one of the branches.
    Alt(&'static [Regex<S>]),
    /// `inner`, from `min` to `max` times: `*`, `+`, `?` or `{m,n}`.
    Repeat {
        /// What is repeated.
        inner: &'static Regex<S>,
        /// The fewest repetitions.
        min: u32,
        /// The most repetitions, or `None` for no bound.
        max: Option<u32>,
    },
}

/// A set of `char`s or bytes. Two are equal if their members are, whatever name each is printed by.
#[derive(Clone, Copy, Debug, Eq)]
pub struct Class<S: 'static> {
    ranges: &'static [RangeInclusive<S>],
    /// A shorter way to write the set for the `regex` crate, such as `\p{Greek}`.
    spelling: Option<&'static str>,
}

impl<S: PartialEq> PartialEq for Class<S> {
    fn eq(&self, other: &Self) -> bool {
        self.ranges == other.ranges
    }
}

impl<S: Hash> Hash for Class<S> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.ranges.hash(state);
    }
}

impl<S> Class<S> {
    #[doc(hidden)]
    pub const fn __new(
        ranges: &'static [RangeInclusive<S>],
        spelling: Option<&'static str>,
    ) -> Self {
        Self { ranges, spelling }
    }

    /// The members, as ascending ranges that neither overlap nor touch.
    pub const fn ranges(&self) -> &'static [RangeInclusive<S>] {
        self.ranges
    }

    /// Whether `symbol` is a member.
    pub fn contains(&self, symbol: S) -> bool
    where
        S: Ord,
    {
        let index = self.ranges.partition_point(|range| *range.end() < symbol);
        self.ranges
            .get(index)
            .is_some_and(|range| range.contains(&symbol))
    }
}

impl<S> Regex<S> {
    /// The direct subexpressions, from left to right.
    pub const fn children(&self) -> &'static [Regex<S>] {
        match *self {
            Self::Concat(parts) | Self::Alt(parts) => parts,
            Self::Repeat { inner, .. } => core::slice::from_ref(inner),
            Self::Empty | Self::Epsilon | Self::Symbol(_) | Self::Class(_) => &[],
        }
    }
}

impl<S: Debug> Regex<S> {
    /// The regex in the syntax of `dialect`.
    ///
    /// If the dialect cannot write it, the text is the reason behind an unmatched `(`, which every
    /// engine refuses. [`try_display`](Self::try_display) returns that reason as an error.
    pub fn display(&self, dialect: Dialect) -> impl Display {
        InDialect(self, dialect)
    }

    /// The regex in the syntax of `dialect`.
    ///
    /// # Errors
    ///
    /// If the regex holds something that the dialect cannot write.
    pub fn try_display(&self, dialect: Dialect) -> Result<impl Display, Unsupported> {
        self.check(dialect).map(|()| InDialect(self, dialect))
    }

    fn check(&self, dialect: Dialect) -> Result<(), Unsupported> {
        match print::pattern(
            &mut print::Length(0),
            self,
            Style::new(dialect, unit::<S>()),
        ) {
            Err(print::Error::Unsupported(reason)) => Err(reason),
            Ok(()) | Err(print::Error::Format) => Ok(()),
        }
    }
}

/// The `regex` crate's syntax for `char` and `u8`, and textbook notation for an enum.
impl<S: Debug> Display for Regex<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        InDialect(self, unit::<S>().default_dialect()).fmt(f)
    }
}

struct InDialect<'a, S: 'static>(&'a Regex<S>, Dialect);

impl<S: Debug> Display for InDialect<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(regex, dialect) = *self;
        match regex.check(dialect) {
            Ok(()) => {
                print::pattern(f, regex, Style::new(dialect, unit::<S>())).map_err(|_| fmt::Error)
            }
            Err(reason) => write!(f, "({reason}"),
        }
    }
}

// Symbol types are told apart by `TypeId` because a trait would have to be implemented for the
// user's enum, which two automata over one enum would both do.
fn unit<S: 'static>() -> Unit {
    match TypeId::of::<S>() {
        id if id == TypeId::of::<char>() => Unit::Char,
        id if id == TypeId::of::<u8>() => Unit::Byte,
        _ => Unit::Variant,
    }
}

fn code(symbol: &dyn Any) -> u32 {
    let byte = || symbol.downcast_ref::<u8>().map_or(0, |&byte| byte.into());
    symbol
        .downcast_ref::<char>()
        .map_or_else(byte, |&c| c.into())
}

impl<S: Debug> Tree for &Regex<S> {
    fn shape(self) -> Shape {
        match *self {
            Regex::Empty => Shape::Empty,
            Regex::Epsilon => Shape::Epsilon,
            Regex::Symbol(_) => Shape::Set(1),
            Regex::Class(ref class) => Shape::Set(class.ranges.len()),
            Regex::Concat(parts) => Shape::Concat(parts.len()),
            Regex::Alt(branches) => Shape::Alt(branches.len()),
            Regex::Repeat { min, max, .. } => Shape::Repeat(min, max),
        }
    }

    fn child(self, index: usize) -> Self {
        &self.children()[index]
    }

    fn range(self, index: usize) -> (u32, u32) {
        match self {
            Regex::Symbol(symbol) => (code(symbol), code(symbol)),
            Regex::Class(class) => (
                code(class.ranges[index].start()),
                code(class.ranges[index].end()),
            ),
            _ => unreachable!("only a set has ranges"),
        }
    }

    fn write_name(self, out: &mut dyn Write, dialect: Dialect) -> Option<fmt::Result> {
        match self {
            Regex::Symbol(variant) if unit::<S>() == Unit::Variant => {
                Some(write!(out, "{variant:?}"))
            }
            Regex::Class(class) if dialect == Dialect::Rust => {
                class.spelling.map(|text| out.write_str(text))
            }
            _ => None,
        }
    }
}

/// `&nodes[start..start + len]`, which a constant cannot write directly.
#[inline]
pub(crate) const fn run<T>(nodes: &[T], start: usize, len: usize) -> &[T] {
    nodes.split_at(start).1.split_at(len).0
}
