//! Reads a printed pattern back for its proof, as its own engine would.
//!
//! The reader knows only a part of each dialect: what the printer needs, and what means the same in
//! every version of the engine. It refuses the rest, so a misprint either fails to read or reads as
//! the language that the engine would match. The order of branches is kept, for the check of `search`.

mod heads;
mod latex;
mod operators;
mod rules;
mod sets;
#[cfg(test)]
mod tests;

use nfa2regex_common::collections::Map;
use nfa2regex_runtime::print::Style;

use super::{SyntaxError, textbook_pattern};
use crate::{Arena, Dialect, Expr, Symbols, Unit};
use rules::{Folding, Rules};

/// The verbatim expression for `text`. If `style` is anchored, the text must be too.
pub fn printed_pattern(arena: &mut Arena, text: &str, style: Style) -> Result<Expr> {
    match rules::of(style.dialect, style.unit) {
        Some(rules) => Reader::new(arena, text, style.dialect, rules).pattern(style.anchored),
        None if style.dialect == Dialect::Latex => {
            textbook_pattern(arena, &latex::to_textbook(text, style.unit)?)
        }
        None => textbook_pattern(arena, text),
    }
}

/// The symbols that an engine can meet in its input, if not all. A pattern read back has no others.
pub fn possible_symbols(dialect: Dialect) -> Option<Symbols> {
    let xml = [
        (0x09, 0x0A),
        (0x0D, 0x0D),
        (0x20, 0xFFFD),
        (0x1_0000, 0x10_FFFF),
    ];
    (dialect == Dialect::Xsd).then(|| Symbols::from_ranges(xml.to_vec()))
}

type Result<T> = std::result::Result<T, SyntaxError>;

/// The flags in force.
#[derive(Clone, Copy)]
struct Mode {
    ignore_case: bool,
    dot_all: bool,
    unicode: bool,
}

struct Reader<'a> {
    arena: &'a mut Arena,
    text: &'a str,
    /// The byte offset of what is read next.
    at: usize,
    dialect: Dialect,
    rules: Rules,
    mode: Mode,
    /// How many groups are open.
    depth: u32,
    /// The largest product of nested counts in the atom that was read last.
    nested_counts: u32,
    /// The letters and digits met so far outside `(?i:`, which are most of a long pattern.
    plain_symbols: [Option<Expr>; 0x80],
    /// The classes that `regex-syntax` has read, by their text with its flags.
    rust_classes: Map<String, Expr>,
    /// The members of the names that have been met, by their text.
    names: Map<&'a str, Symbols>,
}

impl<'a> Reader<'a> {
    fn new(arena: &'a mut Arena, text: &'a str, dialect: Dialect, rules: Rules) -> Self {
        Self {
            arena,
            text,
            at: 0,
            dialect,
            rules,
            mode: Mode {
                ignore_case: false,
                dot_all: false,
                unicode: true,
            },
            depth: 0,
            nested_counts: 1,
            plain_symbols: [None; 0x80],
            rust_classes: Map::new(),
            names: Map::new(),
        }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn peek(&self) -> Option<u8> {
        let bytes = self.text.as_bytes();
        if self.at < bytes.len() {
            Some(bytes[self.at])
        } else {
            None
        }
    }

    fn eat(&mut self, token: &str) -> bool {
        let token = token.as_bytes();
        let text = self.text.as_bytes();
        let mut len = 0;
        while len < token.len() {
            if self.at + len == text.len() || text[self.at + len] != token[len] {
                return false;
            }
            len += 1;
        }
        self.at += len;
        true
    }

    fn next_char(&mut self) -> Result<char> {
        let Some(c) = self.rest().chars().next() else {
            return self.refuse("it ends too soon");
        };
        self.at += c.len_utf8();
        Ok(c)
    }

    fn refuse<T>(&self, message: &str) -> Result<T> {
        Err(SyntaxError {
            message: message.to_owned(),
            offset: Some(self.at),
        })
    }

    fn folding(&self) -> Folding {
        if self.mode.unicode {
            self.rules.folding
        } else {
            Folding::Ascii
        }
    }

    /// Whether a symbol beyond ASCII means here what it means in the automaton.
    fn reads_beyond_ascii(&self) -> bool {
        let bytes = self.arena.unit() == Unit::Byte;
        match self.dialect {
            Dialect::Rust => self.mode.unicode != bytes,
            Dialect::Re2 | Dialect::Xsd => !bytes,
            _ => true,
        }
    }
}
