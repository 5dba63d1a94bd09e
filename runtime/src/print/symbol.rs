//! Single symbols and their escapes, in the dialects that engines read.

use super::{Printer, Result, Unit};
use crate::Dialect;
use crate::dialect::Unwritable;

/// Where a symbol stands, relative to a class.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Outside,
    /// Straight after `[`.
    First,
    Inside,
}

/// Whether a character can be seen and copied in a pattern.
///
/// The list is fixed because `core`'s Unicode tables change with the toolchain, and patterns must
/// not. It leaves out controls, unusual spaces, direction marks, the common combining marks, and
/// private or largely unassigned areas.
pub fn is_visible(c: char) -> bool {
    !matches!(
        u32::from(c),
        0..=0x1F | 0x7F..=0xA0 | 0xAD | 0x300..=0x36F | 0x61C | 0x1680 | 0x180B..=0x180F
            | 0x2000..=0x200F | 0x2028..=0x202F | 0x205F..=0x206F | 0x20D0..=0x20FF | 0x3000
            | 0xD7A4..=0xF8FF | 0xFDD0..=0xFDEF | 0xFE00..=0xFE0F | 0xFEFF | 0xFFF0..=0xFFFF
            | 0x1FB00..=0x1FFFF | 0x2A6E0..
    )
}

impl Printer<'_> {
    /// The character for `code`, if it may be written as itself.
    pub(super) fn visible(&self, code: u32) -> Option<char> {
        char::from_u32(code)
            .filter(|&c| is_visible(c) && (c.is_ascii() || self.style.unit == Unit::Char))
    }

    pub(super) fn symbol(&mut self, code: u32, place: Place) -> Result {
        let dialect = self.style.dialect;
        let raw = if dialect == Dialect::Posix {
            Some(self.posix_char(code)?)
        } else {
            self.visible(code)
        };
        let Some(c) = raw else {
            return self.escape(code);
        };
        let special = match (dialect, place) {
            (Dialect::Posix, Place::Outside) => r"\.[()*+?{|^$",
            (Dialect::Posix, _) => "",
            (Dialect::JavaScript, Place::Outside) => r"\.[]()*+?{}|^$/",
            (Dialect::JavaScript, _) => r"\[](){}|^/-",
            (_, Place::Outside) => r"\.[]()*+?{}|^$",
            (_, Place::First) => r"\[]^",
            (_, Place::Inside) => r"\[]",
        };
        self.put(if special.contains(c) { r"\" } else { "" })?;
        Ok(self.out.write_char(c)?)
    }

    /// POSIX has no escapes for characters. NUL ends a pattern, a newline starts another in `grep`,
    /// and the text of a pattern is UTF-8, which has no room for a lone high byte.
    fn posix_char(&self, code: u32) -> Result<char> {
        match (u8::try_from(code), char::from_u32(code).unwrap_or_default()) {
            (Ok(byte @ (0 | b'\n' | 0x80..)), _) if self.style.unit == Unit::Byte => {
                Err(self.unsupported(Unwritable::Byte(byte)))
            }
            (_, c @ ('\0' | '\n')) => Err(self.unsupported(Unwritable::Char(c))),
            (_, c) => Ok(c),
        }
    }

    pub(super) fn escape(&mut self, code: u32) -> Result {
        Ok(match (code, self.style.dialect) {
            (0x09, _) => self.out.write_str(r"\t"),
            (0x0A, _) => self.out.write_str(r"\n"),
            (0x0C, _) => self.out.write_str(r"\f"),
            (0x0D, _) => self.out.write_str(r"\r"),
            (..=0xFF, _) => write!(self.out, r"\x{code:02X}"),
            (_, Dialect::Pcre) => write!(self.out, r"\x{{{code:X}}}"),
            (..=0xFFFF, _) => write!(self.out, r"\u{code:04X}"),
            (_, Dialect::JavaScript) => write!(self.out, r"\u{{{code:X}}}"),
            (_, Dialect::Python) => write!(self.out, r"\U{code:08X}"),
            _ => write!(self.out, r"\x{{{code:X}}}"),
        }?)
    }
}
