//! `^`, `$`, `\b`, `.` and their kin, which depend on what the engine takes for a line or a word.

use super::{Parser, Result};
use crate::Dialect::{Java, JavaScript, Pcre, Posix, Python, Re2, Xsd};
use crate::operators::Side;
use crate::read::findings::Oddity;
use crate::read::term::{Anchor, AnchorKind, Look, Term, word_boundary};
use crate::{Symbols, names};

/// Java takes `\r\n` for one line end, so no line starts or ends between the two.
const NOT_INSIDE_CRLF: &str = r"(?:(?<!\r)|(?!\n))";

impl Parser<'_> {
    /// The characters that end a line.
    pub(super) fn line_ends(&self) -> &'static [char] {
        match self.dialect {
            JavaScript => &['\n', '\r', '\u{2028}', '\u{2029}'],
            Java if !self.flags.has_unix_lines => &['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}'],
            Xsd => &['\n', '\r'],
            Posix => &[],
            _ => &['\n'],
        }
    }

    pub(super) fn dot(&self) -> Symbols {
        if self.flags.is_dot_all {
            self.complement(&Symbols::default())
        } else {
            self.all_but_line_ends()
        }
    }

    pub(super) fn all_but_line_ends(&self) -> Symbols {
        let ends = self.line_ends().iter().map(|&c| (c.into(), c.into()));
        self.complement(&Symbols::from_ranges(ends.collect()))
    }

    /// The anchor that comes next, if one does.
    pub(super) fn anchor(&mut self) -> Result<Option<Term>> {
        let offset = self.at;
        let known: &[&str] = match self.dialect {
            Java | Pcre => &["^", "$", r"\b", r"\B", r"\A", r"\z", r"\Z"],
            Python => &["^", "$", r"\b", r"\B", r"\A", r"\Z"],
            Re2 => &["^", "$", r"\b", r"\B", r"\A", r"\z"],
            JavaScript => &["^", "$", r"\b", r"\B"],
            Posix => &["^", "$"],
            _ => &[],
        };
        let Some(&written) = known.iter().find(|it| self.eat(it)) else {
            return Ok(None);
        };
        let is_dollar_loose =
            matches!(self.dialect, Java | Python | Pcre) && !self.flags.is_dollar_strict;
        let anchor = match written {
            "^" if self.flags.is_multi_line => return Ok(Some(self.line_start(offset))),
            "$" if self.flags.is_multi_line => self.line(Side::Ahead, offset),
            "$" if is_dollar_loose => self.end_of_last_line(offset),
            r"\Z" if self.dialect != Python => self.end_of_last_line(offset),
            "^" | r"\A" => Anchor::text(Side::Behind, offset),
            "$" | r"\z" | r"\Z" => Anchor::text(Side::Ahead, offset),
            _ => Anchor {
                kind: AnchorKind::WordBoundary,
                definition: self.boundary(written == r"\B", offset)?,
                offset,
            },
        };
        Ok(Some(Term::Anchor(anchor)))
    }

    fn has_crlf(&self) -> bool {
        self.dialect == Java && !self.flags.has_unix_lines
    }

    fn line(&self, side: Side, offset: usize) -> Anchor {
        let ends: String = self.line_ends().iter().collect();
        let look = if side == Side::Behind { "<" } else { "" };
        let crlf = if self.has_crlf() { NOT_INSIDE_CRLF } else { "" };
        Anchor {
            kind: AnchorKind::Line(side),
            definition: format!("(?{look}![^{ends}]){crlf}"),
            offset,
        }
    }

    /// In PCRE no line starts after the last newline. In Java none starts in an empty text either.
    fn line_start(&self, offset: usize) -> Term {
        let mut anchor = self.line(Side::Behind, offset);
        match self.dialect {
            Pcre => anchor.definition += r"(?:^|(?=(?s:.)))",
            Java => {
                let more = Term::Look(Look {
                    side: Side::Ahead,
                    is_negative: false,
                    body: Term::Set(self.complement(&Symbols::default())).into(),
                    offset,
                });
                return Term::Concat(vec![Term::Anchor(anchor), more]);
            }
            _ => {}
        }
        Term::Anchor(anchor)
    }

    fn end_of_last_line(&self, offset: usize) -> Anchor {
        let (kind, definition) = if self.has_crlf() {
            let ends = r"(?=(?:\r\n|[\r\x85\u2028\u2029]|(?<!\r)\n)?$)";
            (AnchorKind::EndOrLineEnd, ends)
        } else {
            (AnchorKind::EndOrNewline, r"(?=\n?$)")
        };
        Anchor {
            kind,
            definition: definition.to_owned(),
            offset,
        }
    }

    /// The definition of `\b`, or of `\B` if `is_negative`.
    fn boundary(&mut self, is_negative: bool, offset: usize) -> Result<String> {
        if self.dialect == Java && self.sees("{g") {
            return self.inexact(offset, "a boundary of graphemes");
        }
        if self.dialect == Java && !self.flags.is_unicode {
            self.note(Oddity::JavaBoundary, offset);
            return Ok(java_boundary(is_negative));
        }
        let Some(word) = names::shorthand(self.dialect, 'w', self.flags.is_unicode) else {
            return self.inexact(offset, "a word boundary under the flag `u`");
        };
        self.defined(word);
        let word = if self.is_strict_javascript() && self.flags.ignores_case {
            format!("(?i:{word})")
        } else {
            word.to_owned()
        };
        let mut definition = word_boundary(&word, &word, is_negative);
        // Before Python 3.14, `\B` does not match the empty text.
        if self.dialect == Python && is_negative {
            definition += "(?!^$)";
        }
        Ok(definition)
    }
}

/// Up to Java 18, a word for `\b` is wider than `\w`. It is made of any letters, digits and `_`, and of
/// the marks that follow a letter or digit. Java looks back from a mark by units of UTF-16.
fn java_boundary(is_negative: bool) -> String {
    const WORD: &str = r"[\p{L}\p{Nd}_]";
    const BASE: &str = r"[\p{L}\p{Nd}&&\x00-\uFFFF]";
    const MARK: &str = r"[\p{Mn}&&\x00-\uFFFF]";
    let before = format!("{WORD}|{BASE}{MARK}+");
    let after = format!(r"{WORD}|(?<={BASE}{MARK}*)\p{{Mn}}");
    word_boundary(&before, &after, is_negative)
}
