//! Reads a regex as JavaScript, Java, Python, PCRE2, RE2, XML Schema or POSIX does.
//!
//! The seven have one grammar in outline and differ in hundreds of details. So this is one parser by recursive
//! descent, which checks the dialect wherever they differ. It refuses what has no regular language, what an
//! engine leaves undefined, and the corners that no document settles. The tests try random text on each real
//! engine: all that is read here must compile there and match the same words.
//!
//! | File | What it reads |
//! | --- | --- |
//! | `cursor` | characters, and what is skipped between them |
//! | `flags` | the flags, beside the text and inside it |
//! | `operators`, `groups` | alternation, concatenation, quantifiers, groups and look-around |
//! | `anchors` | `^`, `$`, `\b` and `.`, which all depend on what a line or a word is |
//! | `escapes`, `classes` | whatever reads one symbol |
//! | `case`, `surrogates` | no syntax: they handle the flag `i`, and UTF-16 |

mod anchors;
mod case;
mod classes;
mod cursor;
mod escapes;
mod flags;
mod groups;
mod operators;
mod surrogates;

use nfa2regex_common::collections::Map;

use super::findings::{Fault, Oddity, Parsed};
use super::rust;
use super::term::{Anchor, Term};
use crate::operators::Side;
use crate::{Arena, Dialect, Symbols, Unit};
use flags::Flags;

type Result<T> = std::result::Result<T, Fault>;

/// Over bytes, the dialect is PCRE2 outside its UTF mode or Python with a `bytes` pattern.
pub(super) fn parse(
    arena: &mut Arena,
    text: &str,
    dialect: Dialect,
    flags: &str,
) -> Result<Parsed> {
    let unit = arena.unit();
    let mut parser = Parser {
        text,
        at: 0,
        dialect,
        unit,
        flags: Flags::given(dialect, unit, flags)?,
        is_quoting: false,
        depth: 0,
        looks: 0,
        open_looks: 0,
        is_behind: false,
        definitions: Map::new(),
        oddities: Vec::new(),
    };
    let mut term = parser.alternation()?;
    if parser.sees(")") {
        return parser.invalid(parser.at, "this `)` has no `(`");
    }
    if parser.flags.is_sticky {
        term = Term::Concat(vec![Term::Anchor(Anchor::text(Side::Behind, 0)), term]);
    }
    if unit == Unit::Char {
        for (definition, symbols) in parser.definitions {
            rust::name_definition(arena, &definition, symbols);
        }
    }
    let oddities = parser.oddities;
    Ok(Parsed { term, oddities })
}

struct Parser<'a> {
    text: &'a str,
    /// The byte offset of what is read next.
    at: usize,
    dialect: Dialect,
    unit: Unit,
    flags: Flags,
    /// Whether the next character is between `\Q` and `\E`.
    is_quoting: bool,
    /// How many groups and classes are open.
    depth: usize,
    /// How many look-arounds have been met, and how many of those are open.
    looks: usize,
    open_looks: usize,
    /// Whether one of those that are open is a look-behind.
    is_behind: bool,
    /// The named classes that the regex uses, by their [definitions](crate::names).
    definitions: Map<String, Symbols>,
    oddities: Vec<(Oddity, usize)>,
}

/// What an escape or a member of a class reads.
enum Item {
    /// This code point, which may be a surrogate.
    One(u32),
    /// Any one of these, with case taken into account already.
    Set(Symbols),
}

impl Parser<'_> {
    /// JavaScript without the flag `u` or `v`, which has the looser syntax of the standard's Annex B.
    fn is_legacy_javascript(&self) -> bool {
        self.dialect == Dialect::JavaScript && !self.flags.is_unicode
    }

    fn is_strict_javascript(&self) -> bool {
        self.dialect == Dialect::JavaScript && self.flags.is_unicode
    }

    /// All that is not in `set`.
    fn complement(&self, set: &Symbols) -> Symbols {
        match self.unit {
            Unit::Char => surrogates::range(0, char::MAX.into()).minus(set),
            unit => Symbols::all(unit).minus(set),
        }
    }
}
