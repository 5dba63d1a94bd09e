//! The names of the values that an option can have.

use nfa2regex_runtime::Dialect;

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
