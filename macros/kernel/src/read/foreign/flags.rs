//! The flags: those that the engine was given beside the text, and those in `(?i)` and `(?i:...)`.

use super::{Parser, Result};
use crate::read::findings::FaultKind;
use crate::{Dialect, Unit};

#[derive(Clone, Copy, Default)]
pub(super) struct Flags {
    pub ignores_case: bool,
    pub is_multi_line: bool,
    pub is_dot_all: bool,
    /// White space and `#` comments are skipped.
    pub is_verbose: bool,
    /// In JavaScript, the strict syntax. Elsewhere, `\d`, `\s` and `\w` go beyond ASCII.
    pub is_unicode: bool,
    /// Java's `u`: case is ignored beyond ASCII too.
    pub has_unicode_case: bool,
    /// Java's `d`: only `\n` ends a line.
    pub has_unix_lines: bool,
    /// JavaScript's `v`: classes nest, and have operators.
    pub has_set_operators: bool,
    /// PCRE's `D`: `$` is the very end.
    pub is_dollar_strict: bool,
    /// A search tries the start of the text only.
    pub is_sticky: bool,
}

/// The flags that may stand inside the text, and those that may stand beside it. PHP's letters are
/// used for the options that PCRE has no letter for.
fn letters(dialect: Dialect, unit: Unit) -> (&'static str, &'static str) {
    match (dialect, unit) {
        (Dialect::JavaScript, _) => ("", "dgimsuvy"),
        (Dialect::Java, _) => ("dimsuxU", "dimsuxU"),
        (Dialect::Python, Unit::Char) => ("aimsux", "aimsux"),
        (Dialect::Python, _) => ("aimsx", "aimsx"),
        (Dialect::Pcre, Unit::Char) => ("imnsxJU", "gimnsuxADJSU"),
        (Dialect::Pcre, _) => ("imnsxJU", "gimnsxADJSU"),
        (Dialect::Re2, _) => ("imsU", "imsU"),
        (Dialect::Posix, _) => ("", "i"),
        _ => ("", ""),
    }
}

impl Flags {
    pub fn given(dialect: Dialect, unit: Unit, given: &str) -> Result<Self> {
        let mut flags = Self {
            is_unicode: dialect == Dialect::Python && unit == Unit::Char,
            ..Self::default()
        };
        let (_, known) = letters(dialect, unit);
        for letter in given.chars() {
            if !known.contains(letter) {
                return Err(FaultKind::UnknownFlag(letter, known).into());
            }
            flags.set(dialect, letter, true);
        }
        match clash(dialect, given) {
            Some(kind) => Err(kind.into()),
            None => Ok(flags),
        }
    }

    /// The letters that are left out change which match is found, but not whether there is one.
    fn set(&mut self, dialect: Dialect, letter: char, on: bool) {
        match (letter, dialect) {
            ('i', _) => self.ignores_case = on,
            ('m', _) => self.is_multi_line = on,
            ('s', _) => self.is_dot_all = on,
            ('x', _) => self.is_verbose = on,
            ('d', Dialect::Java) => self.has_unix_lines = on,
            ('u', Dialect::Java) => self.has_unicode_case = on,
            ('U', Dialect::Java) => (self.is_unicode, self.has_unicode_case) = (on, on),
            ('u', _) => self.is_unicode = on,
            ('a', _) => self.is_unicode = !on,
            ('v', _) => (self.is_unicode, self.has_set_operators) = (on, on),
            ('D', _) => self.is_dollar_strict = on,
            ('y' | 'A', _) => self.is_sticky = on,
            _ => {}
        }
    }
}

/// What is wrong with turning all of `letters` on at once.
fn clash(dialect: Dialect, letters: &str) -> Option<FaultKind> {
    let (one, other) = match dialect {
        Dialect::JavaScript => ('u', 'v'),
        Dialect::Python => ('a', 'u'),
        Dialect::Pcre if letters.contains("xx") => {
            return Some(FaultKind::Inexact("the flag `xx`".to_owned()));
        }
        _ => return None,
    };
    (letters.contains(one) && letters.contains(other)).then(|| {
        FaultKind::Invalid(format!(
            "the flags `{one}` and `{other}` exclude each other"
        ))
    })
}

impl Parser<'_> {
    /// Reads the `i-s` of `(?i-s)` or `(?i-s:`, in the group that opens at `start`.
    pub(super) fn inline_flags(&mut self, start: usize) -> Result<()> {
        let is_flag = |c: char| c.is_ascii_alphabetic() || c == '-';
        let rest = self.rest();
        let text = &rest[..rest.find(|c| !is_flag(c)).unwrap_or(rest.len())];
        let (on, off) = text.split_once('-').unwrap_or((text, ""));
        if text.is_empty() || text.ends_with('-') {
            return self.invalid(start, "this kind of group is unknown");
        }
        if self.dialect == Dialect::JavaScript {
            return self.inexact(start, "a flag inside the regex");
        }
        if let Some(kind) = clash(self.dialect, on) {
            return self.refuse(start, kind);
        }
        let was_unicode = self.flags.is_unicode;
        let (known, _) = letters(self.dialect, self.unit);
        for (letters, value) in [(on, true), (off, false)] {
            for letter in letters.chars() {
                let is_fixed = self.dialect == Dialect::Python
                    && ("au".contains(letter) || on.contains(letter));
                if !known.contains(letter) || !value && is_fixed {
                    let sign = if value { "" } else { "-" };
                    return self.inexact(start, &format!("the flag `{sign}{letter}`"));
                }
                self.flags.set(self.dialect, letter, value);
            }
        }
        self.at += text.len();
        // Python's flags hold for the whole regex, unless they have a group of their own.
        let is_undone = !off.is_empty() || self.flags.is_unicode && !was_unicode;
        if self.dialect == Dialect::Python && self.sees(")") && is_undone {
            return self.invalid(start, "a flag can be undone only for a group");
        }
        Ok(())
    }
}
