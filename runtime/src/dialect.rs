//! The syntaxes that a regex can be written in.

use core::fmt;

/// A regex syntax.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// The `regex` crate, or its `bytes` module for a regex over `u8`.
    #[default]
    Rust,
    /// PCRE2, in UTF mode for a regex over `char`.
    Pcre,
    /// JavaScript, with the `u` or the `v` flag.
    JavaScript,
    /// Python's `re` module.
    Python,
    /// `java.util.regex`.
    Java,
    /// POSIX extended regular expressions, as `grep -E`, `sed -E` and `awk` read them.
    Posix,
    /// Union as `+`, concatenation, `*`, `ε` and `∅`.
    Textbook,
    /// Textbook notation for LaTeX's math mode.
    Latex,
    /// RE2 and Go's `regexp`.
    Re2,
    /// The `pattern` facet of XML Schema.
    Xsd,
}

/// The dialect's name in `#[nfa(dialect = ...)]`.
impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Rust => "rust",
            Self::Pcre => "pcre",
            Self::JavaScript => "javascript",
            Self::Python => "python",
            Self::Java => "java",
            Self::Posix => "posix",
            Self::Textbook => "textbook",
            Self::Latex => "latex",
            Self::Re2 => "re2",
            Self::Xsd => "xsd",
        })
    }
}

/// A regex holds something that a dialect cannot write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unsupported {
    pub(crate) dialect: Dialect,
    pub(crate) what: Unwritable,
}

impl Unsupported {
    #[doc(hidden)]
    pub fn __is_newline(self) -> bool {
        matches!(self.what, Unwritable::Char('\n') | Unwritable::Byte(b'\n'))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unwritable {
    Char(char),
    Byte(u8),
    /// A class with too many members to list.
    Class {
        first: u32,
        last: u32,
        limit: u32,
    },
    Variant,
}

impl fmt::Display for Unsupported {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the {} dialect cannot write ", self.dialect)?;
        match self.what {
            Unwritable::Char(c) => write!(f, "the symbol {c:?} (U+{:04X})", u32::from(c)),
            Unwritable::Byte(byte) => write!(f, "the byte 0x{byte:02X}"),
            Unwritable::Class { first, last, limit } => write!(
                f,
                "the class from U+{first:04X} to U+{last:04X}: it has no ranges and lists at most {limit} \
                 symbols"
            ),
            Unwritable::Variant => f.write_str("the variants of an enum"),
        }
    }
}

impl core::error::Error for Unsupported {}
