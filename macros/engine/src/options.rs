//! The choices that a user can make, and their names.

use crate::shorten::Effort;
use crate::solve::Method;
use crate::{Dialect, Unit, limits};

/// How to read a file's labels where that is ambiguous.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    List,
    Literal,
    Regex,
}

#[derive(Clone, Debug)]
pub struct Options {
    pub effort: Effort,
    /// Follow this method instead of searching. `effort` and `search` then have no effect.
    pub method: Option<Method>,
    /// The distinct states that `method` takes first.
    pub order: Vec<usize>,
    pub explain: bool,
    /// By default, the alphabet's own.
    pub dialect: Option<Dialect>,
    pub search: bool,
    pub max_pattern_len: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            effort: Effort::default(),
            method: None,
            order: Vec::new(),
            explain: false,
            dialect: None,
            search: false,
            max_pattern_len: limits::PATTERN_LEN,
        }
    }
}

impl Options {
    pub(crate) fn dialect_for(&self, unit: Unit) -> Dialect {
        self.dialect.unwrap_or(unit.default_dialect())
    }
}

/// An option whose values go by name.
pub trait Choice: Copy + 'static {
    const CHOICES: &[(&str, Self)];

    fn named(name: &str) -> Option<Self> {
        Self::CHOICES
            .iter()
            .find(|(known, _)| *known == name)
            .map(|&(_, value)| value)
    }

    fn names() -> impl Iterator<Item = &'static str> {
        Self::CHOICES.iter().map(|&(name, _)| name)
    }
}

impl Choice for Effort {
    const CHOICES: &[(&str, Self)] = &[
        ("low", Self::Low),
        ("normal", Self::Normal),
        ("high", Self::High),
    ];
}

impl Choice for Method {
    const CHOICES: &[(&str, Self)] = &[
        ("elimination", Self::Elimination),
        ("arden", Self::Arden),
        ("matrix", Self::Matrix),
    ];
}

impl Choice for Reading {
    const CHOICES: &[(&str, Self)] = &[
        ("list", Self::List),
        ("literal", Self::Literal),
        ("regex", Self::Regex),
    ];
}

impl Choice for Dialect {
    const CHOICES: &[(&str, Self)] = &[
        ("rust", Self::Rust),
        ("pcre", Self::Pcre),
        ("javascript", Self::JavaScript),
        ("python", Self::Python),
        ("java", Self::Java),
        ("re2", Self::Re2),
        ("xsd", Self::Xsd),
        ("posix", Self::Posix),
        ("textbook", Self::Textbook),
        ("latex", Self::Latex),
    ];
}
