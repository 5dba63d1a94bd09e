//! The regex of a `regex("...")` label, in whichever dialect it was written.

use super::findings::{Fault, FaultKind, Parsed};
use super::{foreign, lower, native};
use crate::operators::TooLarge;
use crate::{Arena, Dialect, Expr, Unit};

/// How to read a regex: all that its engine was told beside the text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct RegexOptions {
    /// With `None` the rules are the `regex` crate's, though the user has not said so.
    pub dialect: Option<Dialect>,
    /// A letter for each flag.
    pub flags: String,
    /// With `None` it is [`Scope::Whole`], though the user has not said so.
    pub scope: Option<Scope>,
}

/// Which texts a regex stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// Those that it matches whole.
    Whole,
    /// Those in which a search finds it.
    Anywhere,
}

impl RegexOptions {
    /// The dialects that a label can be written in. All but the last are those of engines, which `parse` reads.
    pub const DIALECTS: [Dialect; 9] = [
        Dialect::JavaScript,
        Dialect::Java,
        Dialect::Python,
        Dialect::Pcre,
        Dialect::Re2,
        Dialect::Xsd,
        Dialect::Posix,
        Dialect::Rust,
        Dialect::Textbook,
    ];

    /// Reads `text`. The arena learns the names of its classes, and keeps them if a dialect is given.
    pub fn parse(&self, arena: &mut Arena, text: &str) -> Result<Parsed, Fault> {
        let Some(dialect) = self.dialect else {
            return native::parse(arena, text, &self.flags);
        };
        arena.keep_class_names(true);
        match (dialect, arena.unit()) {
            (Dialect::Textbook | Dialect::Latex, _) => Err(FaultKind::NotAnEngine.into()),
            (Dialect::Rust, _) => native::parse(arena, text, &self.flags),
            (Dialect::Pcre | Dialect::Python, _) | (_, Unit::Char) => {
                foreign::parse(arena, text, dialect, &self.flags)
            }
            _ => Err(FaultKind::NotOverBytes.into()),
        }
    }

    /// The texts that `parsed` stands for.
    pub fn language(&self, arena: &mut Arena, parsed: &Parsed) -> Result<Expr, TooLarge> {
        match self.scope {
            Some(Scope::Anywhere) => lower::anywhere(arena, &parsed.term),
            Some(Scope::Whole) | None => lower::whole(arena, &parsed.term),
        }
    }
}
