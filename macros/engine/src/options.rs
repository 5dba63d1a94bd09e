//! The choices that a user can make, and their names.

use nfa2regex_common::{Choice, limits};
use nfa2regex_kernel::{Dialect, Unit};

use crate::shorten::Effort;
use crate::solve::Method;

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
    /// Print and prove only the anchored text, or only the other one. The one left out is then empty.
    pub only_anchored: Option<bool>,
    /// The work after which the search begins nothing new, whatever `effort` would allow.
    pub max_work: usize,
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
            only_anchored: None,
            max_work: usize::MAX,
        }
    }
}

impl Options {
    pub(crate) fn dialect_for(&self, unit: Unit) -> Dialect {
        self.dialect.unwrap_or(unit.default_dialect())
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
