//! Moves through the text, past whatever the engine skips.

use nfa2regex_common::limits;

use super::{Parser, Result};
use crate::read::findings::{Fault, FaultKind, Oddity};

use crate::{Dialect, Unit};

impl<'a> Parser<'a> {
    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Whether `syntax` comes next, and is not quoted.
    pub(super) fn sees(&self, syntax: &str) -> bool {
        !self.is_quoting && self.rest().starts_with(syntax)
    }

    pub(super) fn eat(&mut self, syntax: &str) -> bool {
        let found = self.sees(syntax);
        if found {
            self.at += syntax.len();
        }
        found
    }

    pub(super) fn next_char(&mut self) -> Result<char> {
        let Some(c) = self.rest().chars().next() else {
            return self.invalid(self.at, "it ends too soon");
        };
        if self.unit == Unit::Byte && !c.is_ascii() {
            return self.inexact(self.at, "a character beyond ASCII in a regex over bytes");
        }
        self.at += c.len_utf8();
        if self.is_quoting && self.rest().starts_with(r"\E") {
            self.at += r"\E".len();
            self.is_quoting = false;
        }
        Ok(c)
    }

    /// The text up to `closer`, which is passed too.
    pub(super) fn until(&mut self, closer: char) -> Result<&'a str> {
        let Some((inside, _)) = self.rest().split_once(closer) else {
            return self.invalid(self.at, &format!("a `{closer}` is missing"));
        };
        self.at += inside.len() + closer.len_utf8();
        Ok(inside)
    }

    /// Passes a `\Q`, in the dialects that have it.
    pub(super) fn begin_quote(&mut self) -> Result<()> {
        if matches!(self.dialect, Dialect::Java | Dialect::Pcre | Dialect::Re2) && self.eat(r"\Q") {
            // Java and PCRE remove it before they parse, even from the middle of an operator.
            if self.sees(r"\E") {
                return self.inexact(self.at - r"\Q".len(), r"an empty `\Q\E`");
            }
            self.is_quoting = true;
        }
        Ok(())
    }

    /// Passes comments and, under the flag `x`, white space.
    pub(super) fn skip_ignored(&mut self) -> Result<()> {
        while !self.is_quoting {
            let start = self.at;
            let has_comments = matches!(self.dialect, Dialect::Python | Dialect::Pcre);
            let skipped = if has_comments && self.eat("(?#") {
                self.until(')')?
            } else if self.flags.is_verbose && self.eat("#") {
                let line_ends = self.line_ends();
                let comment = self.rest().split(line_ends).next().unwrap_or_default();
                self.at += comment.len();
                comment
            } else if let Some(space) = self.ignored_space() {
                self.at += space.len_utf8();
                continue;
            } else {
                break;
            };
            match self.dialect {
                Dialect::Python if skipped.ends_with('\\') => {
                    return self.inexact(start, "a comment that ends in a backslash");
                }
                Dialect::Java if skipped.contains(r"\Q") => {
                    return self.inexact(start, r"a comment that holds `\Q`");
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// The next character, if the flag `x` makes the engine skip it.
    pub(super) fn ignored_space(&self) -> Option<char> {
        let next = self.rest().chars().next()?;
        let is_space = match next {
            '\t'..='\r' | ' ' => true,
            '\u{85}' | '\u{200E}' | '\u{200F}' | '\u{2028}' | '\u{2029}' => {
                self.dialect == Dialect::Pcre && self.unit == Unit::Char
            }
            _ => false,
        };
        (is_space && self.flags.is_verbose && !self.is_quoting).then_some(next)
    }

    /// Counts a group or a class as open. This bounds the recursion.
    pub(super) fn descend(&mut self, start: usize) -> Result<()> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            let limit = limits::NESTING;
            return self.inexact(start, &format!("a bracket inside {limit} others"));
        }
        Ok(())
    }

    pub(super) fn note(&mut self, oddity: Oddity, offset: usize) {
        self.oddities.push((oddity, offset));
    }

    pub(super) fn refuse<T>(&self, offset: usize, kind: FaultKind) -> Result<T> {
        let offset = Some(offset);
        Err(Fault { kind, offset })
    }

    pub(super) fn invalid<T>(&self, offset: usize, reason: &str) -> Result<T> {
        self.refuse(offset, FaultKind::Invalid(reason.to_owned()))
    }

    pub(super) fn inexact<T>(&self, offset: usize, construct: &str) -> Result<T> {
        self.refuse(offset, FaultKind::Inexact(construct.to_owned()))
    }
}
