//! The printer, which writes a regex as text. It prints any [`Tree`], which both the macro's expressions and
//! [`Regex`](crate::Regex) implement.

mod case;
mod class;
mod counts;
mod operators;
mod re2;
mod symbol;
mod textbook;
mod xsd;

use core::fmt::{self, Write};

use crate::dialect::Unwritable;
use crate::{Dialect, Unsupported};
use case::{Case, Flag};

pub use class::class_members;
pub use counts::{ANY_COUNT, largest_count};
pub use symbol::is_visible;

/// A node of a regex.
pub trait Tree: Copy {
    fn shape(self) -> Shape;
    fn child(self, index: usize) -> Self;
    /// One of a set's inclusive ranges, which ascend and neither overlap nor touch.
    fn range(self, index: usize) -> (u32, u32);
    /// Writes the name of a variant, or an atom made of named classes, if `dialect` has one for the set.
    fn write_name(self, out: &mut dyn Write, dialect: Dialect) -> Option<fmt::Result>;
}

/// What a node is, with its number of ranges or children.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Empty,
    Epsilon,
    Set(usize),
    Concat(usize),
    Alt(usize),
    Repeat(u32, Option<u32>),
}

/// What a symbol's number stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Char,
    Byte,
    Variant,
}

impl Unit {
    pub fn default_dialect(self) -> Dialect {
        match self {
            Self::Char | Self::Byte => Dialect::Rust,
            Self::Variant => Dialect::Textbook,
        }
    }

    /// The highest symbol.
    pub fn last(self) -> u32 {
        match self {
            Self::Char => char::MAX.into(),
            Self::Byte | Self::Variant => u8::MAX.into(),
        }
    }
}

/// The symbol after `symbol`. Surrogates are not symbols.
pub fn successor(symbol: u32) -> u32 {
    if symbol == 0xD7FF { 0xE000 } else { symbol + 1 }
}

/// The symbol before `symbol`.
pub fn predecessor(symbol: u32) -> u32 {
    if symbol == 0xE000 { 0xD7FF } else { symbol - 1 }
}

#[derive(Clone, Copy, Debug)]
pub struct Style {
    pub dialect: Dialect,
    pub unit: Unit,
    pub anchored: bool,
    /// For people rather than engines: `(` opens a group, and there are no flags.
    pub plain: bool,
}

impl Style {
    pub fn new(dialect: Dialect, unit: Unit) -> Self {
        Self {
            dialect,
            unit,
            anchored: false,
            plain: false,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    /// The writer failed.
    Format,
    Unsupported(Unsupported),
}

impl From<fmt::Error> for Error {
    fn from(_: fmt::Error) -> Self {
        Self::Format
    }
}

/// A writer that only counts characters.
#[derive(Debug)]
pub struct Length(pub usize);

impl Write for Length {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 += text.chars().count();
        Ok(())
    }
}

/// Writes `tree` with the fewest brackets that `style` allows.
pub fn pattern(out: &mut dyn Write, tree: impl Tree, style: Style) -> Result {
    let mut printer = Printer::new(out, style);
    match style.dialect {
        Dialect::Textbook | Dialect::Latex => printer.textbook(tree, Level::Alt),
        _ if style.unit == Unit::Variant => Err(printer.unsupported(Unwritable::Variant)),
        // A schema's pattern always matches the whole value, so it has no anchors.
        Dialect::Xsd => printer.xsd_pattern(tree),
        _ => printer.engine_pattern(tree),
    }
}

type Result<T = ()> = core::result::Result<T, Error>;

/// How tightly an expression binds, or must bind to stand somewhere without brackets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Alt,
    Concat,
    Atom,
}

struct Printer<'a> {
    out: &'a mut dyn Write,
    style: Style,
    case: Case,
}

impl<'a> Printer<'a> {
    fn new(out: &'a mut dyn Write, style: Style) -> Self {
        let flags = if style.plain {
            &[]
        } else {
            Flag::all_in(style.dialect, style.unit)
        };
        Self {
            out,
            style,
            case: Case::Exact(flags),
        }
    }

    /// How many characters `write` gives.
    fn measure(&self, write: impl FnOnce(&mut Printer) -> Result) -> Result<usize> {
        let mut length = Length(0);
        write(&mut Printer::new(&mut length, self.style))?;
        Ok(length.0)
    }

    fn put(&mut self, text: &str) -> Result {
        Ok(self.out.write_str(text)?)
    }

    fn unsupported(&self, what: Unwritable) -> Error {
        Error::Unsupported(Unsupported {
            dialect: self.style.dialect,
            what,
        })
    }
}
