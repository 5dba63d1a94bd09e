//! Single symbols and their escapes, in the dialects that engines read.

use super::{Error, Printer, Result, Unit};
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
        let raw = match self.style.dialect {
            Dialect::Posix => Some(self.posix_char(code)?),
            // XML Schema has no `\$`, yet some validators take a bare `$` for an anchor.
            Dialect::Xsd if code == '$'.into() && place == Place::Outside => {
                return self.put("[$]");
            }
            Dialect::Xsd => char::from_u32(code).filter(|&c| c >= ' '),
            _ => self.visible(code),
        };
        let Some(c) = raw else {
            return self.escape(code);
        };
        if self.is_special(code, place) {
            self.put(r"\")?;
        }
        Ok(self.out.write_char(c)?)
    }

    /// Whether a symbol needs a backslash before it.
    pub(super) fn is_special(&self, code: u32, place: Place) -> bool {
        let Ok(byte @ (..b'0' | b':'..b'A' | b'['..b'a' | b'{'..0x80)) = u8::try_from(code) else {
            return false;
        };
        let special: &[u8] = match (self.style.dialect, place) {
            (Dialect::Posix, Place::Outside) => br"\.[()*+?{|^$",
            // Between brackets, sed and awk read a backslash as an escape and grep does not. To all
            // three, two of them mean the one symbol.
            (Dialect::Posix, _) => br"\",
            (Dialect::JavaScript, Place::Outside) => br"\.[]()*+?{}|^$/",
            (Dialect::JavaScript, _) => br"\[](){}|^/-",
            (_, Place::Outside) => br"\.[]()*+?{}|^$",
            (Dialect::Xsd, _) => br"\[]^-",
            (_, Place::First) => br"\[]^",
            (_, Place::Inside) => br"\[]",
        };
        special.contains(&byte)
    }

    /// POSIX has no escapes for characters. NUL ends a pattern, a newline starts another in `grep`,
    /// and the text of a pattern is UTF-8, which has no room for a lone high byte.
    fn posix_char(&self, code: u32) -> Result<char> {
        char::from_u32(code)
            .filter(|&c| c != '\0' && c != '\n' && (c.is_ascii() || self.style.unit == Unit::Char))
            .ok_or_else(|| self.unwritable(code))
    }

    pub(super) fn unwritable(&self, code: u32) -> Error {
        self.unsupported(match u8::try_from(code) {
            Ok(byte) if self.style.unit == Unit::Byte => Unwritable::Byte(byte),
            _ => Unwritable::Char(char::from_u32(code).unwrap_or_default()),
        })
    }

    pub(super) fn escape(&mut self, code: u32) -> Result {
        Ok(match (code, self.style.dialect) {
            (0x09, _) => self.out.write_str(r"\t"),
            (0x0A, _) => self.out.write_str(r"\n"),
            (0x0C, _) => self.out.write_str(r"\f"),
            (0x0D, _) => self.out.write_str(r"\r"),
            (..=0xFF, _) => write!(self.out, r"\x{code:02X}"),
            (_, Dialect::Pcre | Dialect::Re2) => write!(self.out, r"\x{{{code:X}}}"),
            (..=0xFFFF, _) => write!(self.out, r"\u{code:04X}"),
            (_, Dialect::JavaScript) => write!(self.out, r"\u{{{code:X}}}"),
            (_, Dialect::Python) => write!(self.out, r"\U{code:08X}"),
            _ => write!(self.out, r"\x{{{code:X}}}"),
        }?)
    }
}
