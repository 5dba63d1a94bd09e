//! Lets the runtime's printer walk the expressions in an arena.

use std::fmt::{self, Write};

use nfa2regex_runtime::print::{self, Shape, Style, Tree, Unit};
use nfa2regex_runtime::{Dialect, Unsupported};

use super::{Arena, Expr, Node};
use crate::Symbols;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PrintError {
    /// The text so far.
    TooLong(String),
    Unsupported(Unsupported),
}

impl Arena {
    /// The text of `expr`, if it has at most `limit` characters.
    pub fn print(&self, expr: Expr, style: Style, limit: usize) -> Result<String, PrintError> {
        let mut out = Capped {
            text: String::new(),
            room: limit,
        };
        match print::pattern(&mut out, Cursor::Expr(self, expr), style) {
            Ok(()) => Ok(out.text),
            Err(print::Error::Format) => Err(PrintError::TooLong(out.text)),
            Err(print::Error::Unsupported(reason)) => Err(PrintError::Unsupported(reason)),
        }
    }

    /// The style for people, whose brackets are plain.
    pub fn plain_style(&self, dialect: Dialect) -> Style {
        Style {
            plain: true,
            ..Style::new(dialect, self.unit())
        }
    }

    /// `expr` for people, with plain brackets, ε and ∅, if it has at most `limit` characters.
    pub fn show_whole(&self, expr: Expr, limit: usize) -> Result<String, PrintError> {
        let style = self.plain_style(self.unit().default_dialect());
        match expr {
            Expr::EMPTY => Ok("∅".to_owned()),
            Expr::EPSILON => Ok("ε".to_owned()),
            _ => self.print(expr, style, limit).map(|text| match &*text {
                "ε" | "∅" if self.unit() == Unit::Char => format!("[{text}]"),
                _ => text,
            }),
        }
    }

    /// `expr` for people, cut short after `limit` characters.
    pub fn show(&self, expr: Expr, limit: usize) -> String {
        match self.show_whole(expr, limit) {
            Ok(text) => text,
            Err(PrintError::TooLong(text)) => text + "…",
            Err(PrintError::Unsupported(_)) => {
                unreachable!("every alphabet's default dialect can write it")
            }
        }
    }

    /// The largest count that `dialect` takes after `inner`.
    pub fn largest_count(&self, inner: Expr, dialect: Dialect) -> u32 {
        print::largest_count(dialect, Cursor::Expr(self, inner))
    }

    /// A set in the Rust dialect, without the help of named classes.
    pub(super) fn print_ranges(&self, symbols: &Symbols) -> String {
        let style = self.plain_style(Dialect::Rust);
        set_text(symbols, style).expect("the Rust dialect writes any set")
    }
}

/// A set without the help of named classes, if the dialect can write it.
pub(super) fn set_text(symbols: &Symbols, style: Style) -> Option<String> {
    let mut text = String::new();
    print::pattern(&mut text, Cursor::Set(symbols), style).ok()?;
    Some(text)
}

/// A set of `char`s as `dialect` lists it between brackets, after other members.
pub(super) fn class_members(symbols: &Symbols, dialect: Dialect) -> String {
    let mut text = String::new();
    print::class_members(&mut text, Cursor::Set(symbols), dialect)
        .expect("a dialect that has names writes any range");
    text
}

struct Capped {
    text: String,
    room: usize,
}

impl Write for Capped {
    fn write_char(&mut self, c: char) -> fmt::Result {
        if self.room == 0 {
            return Err(fmt::Error);
        }
        self.room -= 1;
        self.text.push(c);
        Ok(())
    }

    fn write_str(&mut self, text: &str) -> fmt::Result {
        if !text.is_empty() {
            self.room = self
                .room
                .checked_sub(text.chars().count())
                .ok_or(fmt::Error)?;
            self.text.push_str(text);
        }
        Ok(())
    }
}

#[derive(Clone, Copy)]
enum Cursor<'a> {
    Expr(&'a Arena, Expr),
    /// A set that is not in the arena yet.
    Set(&'a Symbols),
}

impl Tree for Cursor<'_> {
    fn shape(self) -> Shape {
        match self {
            Self::Set(symbols) => Shape::Set(symbols.range_count()),
            Self::Expr(arena, expr) => match arena.node(expr) {
                Node::Empty => Shape::Empty,
                Node::Epsilon => Shape::Epsilon,
                Node::Set(symbols) => Shape::Set(symbols.range_count()),
                Node::Concat(parts) => Shape::Concat(parts.len()),
                Node::Alt(branches) => Shape::Alt(branches.len()),
                &Node::Repeat(_, min, max) => Shape::Repeat(min, max),
            },
        }
    }

    fn child(self, index: usize) -> Self {
        let Self::Expr(arena, expr) = self else {
            unreachable!("a set has no children")
        };
        match arena.node(expr) {
            Node::Concat(children) | Node::Alt(children) => Self::Expr(arena, children[index]),
            Node::Repeat(inner, ..) => Self::Expr(arena, *inner),
            _ => unreachable!("a leaf has no children"),
        }
    }

    fn range(self, index: usize) -> (u32, u32) {
        match self {
            Self::Set(symbols) => symbols.nth_range(index),
            Self::Expr(arena, expr) => match arena.node(expr) {
                Node::Set(symbols) => symbols.nth_range(index),
                _ => unreachable!("only a set has ranges"),
            },
        }
    }

    fn write_name(self, out: &mut dyn Write, dialect: Dialect) -> Option<fmt::Result> {
        let Self::Expr(arena, expr) = self else {
            return None;
        };
        Some(match arena.unit() {
            Unit::Variant => out.write_str(&arena.alphabet.variants()[self.range(0).0 as usize]),
            Unit::Char | Unit::Byte => out.write_str(&arena.spelling_in(expr, dialect)?),
        })
    }
}
