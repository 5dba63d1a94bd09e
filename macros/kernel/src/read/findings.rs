//! The errors and oddities that the parsers find in a user's regex. The front end puts them into words.

use super::SyntaxError;
use super::term::Term;

/// A regex that has been read.
#[derive(Clone, Debug)]
pub struct Parsed {
    pub term: Term,
    /// Each with its byte offset.
    pub oddities: Vec<(Oddity, usize)>,
}

/// Syntax that was read exactly, and yet may not mean what its author thought.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Oddity {
    /// A lazy quantifier outside any look-around.
    Lazy,
    /// `a++` in the `regex` crate's syntax.
    RepeatedRepetition,
    /// `\<` or `\>` in that syntax.
    AngleBoundary,
    /// `--`, `&&` or `~~` with nothing on one side, in that syntax.
    LoneSetOperator,
    /// `\d` or `\w` in that syntax, where no flag says whether it is Unicode's.
    UnicodeShorthand,
    /// A backslash before a letter that JavaScript takes for itself, as in `\Z`.
    PlainLetter(char),
    /// A character beyond U+FFFF in a class or under a quantifier, in JavaScript without `u`.
    SplitCharacter,
    /// `[:alpha:]` in an engine that has no such names.
    PosixName,
    /// A backslash in a bracket expression of POSIX.
    BracketBackslash,
    /// `^` at the start or `$` at the end of a pattern of XML Schema.
    LiteralAnchor,
    /// `\b` or `\B` in Java without the flag `U`.
    JavaBoundary,
    /// `\\d` or the like, as a string literal would hold `\d`.
    DoubledBackslash,
    /// `[\x80-\xFF]` in PCRE without the flag `u`, in a regex over characters.
    HighBytes,
    /// `\{3\}` in POSIX, which is a count only in a basic regex.
    BasicCount,
}

/// Why a regex was not read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub kind: FaultKind,
    /// In bytes.
    pub offset: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FaultKind {
    /// It breaks a rule of its dialect. Says which.
    Invalid(String),
    /// It holds this, which cannot be read exactly.
    Inexact(String),
    /// It holds this, which forbids the engine to backtrack.
    Atomic(&'static str),
    BackReference,
    /// It holds this escape, which JavaScript takes for plain text without the flag `u`.
    NeedsUnicodeFlag(&'static str),
    TooManyLookArounds,
    /// A flag given beside the text is not among those that are known, which follow.
    UnknownFlag(char, &'static str),
    /// The dialect's engine cannot read bytes.
    NotOverBytes,
    /// The dialect is a notation, which no engine reads.
    NotAnEngine,
}

impl From<FaultKind> for Fault {
    fn from(kind: FaultKind) -> Self {
        Self { kind, offset: None }
    }
}

impl From<SyntaxError> for Fault {
    fn from(SyntaxError { message, offset }: SyntaxError) -> Self {
        Self {
            kind: FaultKind::Invalid(message),
            offset,
        }
    }
}
