//! What each engine's own documentation says of the syntax that the reader knows.
//!
//! Nothing here is shared with the printer, so that one slip cannot be in both.

use crate::{Dialect, Unit};

pub struct Rules {
    /// What ties a match to the start and to the very end of the text.
    pub anchors: (&'static str, &'static str),
    /// Each way to open a group, longest first.
    pub groups: &'static [(&'static str, Effect)],
    /// The characters that are not themselves outside a class.
    pub operators: &'static str,
    /// The characters that a backslash quotes.
    pub quotable: &'static str,
    /// The characters that are not themselves inside a class, besides `\`, `[`, `]` and `-`.
    pub class_operators: &'static str,
    /// The characters that are operators inside a class when they are doubled.
    pub class_doubles: &'static str,
    /// Whether a bare hyphen may end a class.
    pub hyphen_last: bool,
    /// The letters of `\t`, `\n`, `\f` and `\r` that are known.
    pub controls: &'static str,
    /// The numeric escapes, each with what follows its backslash. The first that fits is taken.
    pub numbers: &'static [(&'static str, Digits)],
    pub dot: Dot,
    pub largest_count: u32,
    /// How `(?i:` folds unless a flag says otherwise.
    pub folding: Folding,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    None,
    IgnoreCase,
    DotAll,
    NoUnicode,
    IgnoreAsciiCase,
}

#[derive(Clone, Copy)]
pub enum Digits {
    Exactly(usize),
    UpToBrace,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dot {
    Anything,
    AllButNewline,
    /// It leaves out other line ends too, or depends on how the engine was built.
    Unreliable,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Folding {
    Ascii,
    /// Unicode's simple case folding.
    Simple,
    /// That, and the two Turkish forms of i.
    Python,
}

impl Folding {
    /// The characters beyond ASCII that match a small ASCII letter.
    pub fn beyond_ascii(self, letter: u8) -> &'static str {
        match (self, letter) {
            (Self::Ascii, _) => "",
            (_, b'k') => "\u{212A}",
            (_, b's') => "\u{17F}",
            (Self::Python, b'i') => "\u{130}\u{131}",
            _ => "",
        }
    }
}

const PLAIN: (&str, Effect) = ("(?:", Effect::None);
const IGNORE_CASE: (&str, Effect) = ("(?i:", Effect::IgnoreCase);
const DOT_ALL: (&str, Effect) = ("(?s:", Effect::DotAll);

const X_BRACED: (&str, Digits) = ("x{", Digits::UpToBrace);
const X_2: (&str, Digits) = ("x", Digits::Exactly(2));
const U_4: (&str, Digits) = ("u", Digits::Exactly(4));

/// What the descendants of Perl's syntax have in common.
const PERL: Rules = Rules {
    anchors: (r"\A", r"\z"),
    groups: &[IGNORE_CASE, PLAIN],
    operators: r"\.[]()*+?{}|^$",
    quotable: r"\.[]()*+?{}|^$-",
    class_operators: "",
    class_doubles: "",
    hyphen_last: true,
    controls: "tnfr",
    numbers: &[X_BRACED, X_2],
    dot: Dot::Unreliable,
    largest_count: i32::MAX.unsigned_abs(),
    folding: Folding::Simple,
};

/// The rules of an engine's dialect, or `None` for textbook notation and LaTeX.
pub fn of(dialect: Dialect, unit: Unit) -> Option<Rules> {
    Some(match dialect {
        Dialect::Rust => Rules {
            anchors: ("^", "$"),
            groups: &[
                ("(?i-u:", Effect::IgnoreAsciiCase),
                ("(?-u:", Effect::NoUnicode),
                IGNORE_CASE,
                DOT_ALL,
                PLAIN,
            ],
            numbers: &[X_BRACED, X_2, U_4],
            dot: Dot::AllButNewline,
            ..PERL
        },
        Dialect::Pcre => Rules {
            largest_count: 65_535,
            folding: match unit {
                Unit::Char => Folding::Simple,
                _ => Folding::Ascii,
            },
            ..PERL
        },
        // What the `u` flag, the `v` flag and a literal between slashes all read alike.
        Dialect::JavaScript => Rules {
            anchors: ("^", "$"),
            groups: &[PLAIN],
            operators: r"\.[]()*+?{}|^$/",
            quotable: r"\.[]()*+?{}|^$/",
            class_operators: "(){}|/",
            class_doubles: "&!#$%*+,.:;<=>?@^`~",
            hyphen_last: false,
            numbers: &[("u{", Digits::UpToBrace), U_4, X_2],
            ..PERL
        },
        Dialect::Python => Rules {
            anchors: (r"\A", r"\Z"),
            groups: &[("(?ai:", Effect::IgnoreAsciiCase), IGNORE_CASE, PLAIN],
            class_doubles: "&~|",
            numbers: &[X_2, U_4, ("U", Digits::Exactly(8))],
            folding: Folding::Python,
            ..PERL
        },
        Dialect::Java => Rules {
            class_doubles: "&",
            numbers: &[X_BRACED, X_2, U_4],
            folding: Folding::Ascii,
            ..PERL
        },
        Dialect::Re2 => Rules {
            anchors: ("^", "$"),
            groups: &[IGNORE_CASE, DOT_ALL, PLAIN],
            dot: Dot::AllButNewline,
            largest_count: 1000,
            ..PERL
        },
        Dialect::Xsd => Rules {
            anchors: ("", ""),
            groups: &[("(", Effect::None)],
            quotable: r"\.[]()*+?{}|^-",
            class_operators: "^",
            hyphen_last: false,
            controls: "tnr",
            numbers: &[],
            ..PERL
        },
        Dialect::Posix => Rules {
            anchors: ("^", "$"),
            groups: &[("(", Effect::None)],
            operators: r"\.[()*+?{|^$",
            quotable: r"\.[()*+?{|^$",
            controls: "",
            numbers: &[],
            dot: Dot::Anything,
            largest_count: 255,
            ..PERL
        },
        _ => return None,
    })
}
