//! A language as several short patterns.

/// Bounds on the length and patterns that together make up an automaton's language.
///
/// `#[nfa(split)]` gives one as `SPLIT`. A word is in the language if its length is within the bounds, a
/// search finds each [required](Self::required) pattern in it, and a search finds no
/// [forbidden](Self::forbidden) one. Each pattern carries the anchors that it needs.
///
/// Later releases may choose other parts. Their language never changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Split {
    min_len: usize,
    max_len: Option<usize>,
    required: &'static [&'static str],
    forbidden: &'static [&'static str],
}

impl Split {
    #[doc(hidden)]
    pub const fn __new(
        min_len: usize,
        max_len: Option<usize>,
        required: &'static [&'static str],
        forbidden: &'static [&'static str],
    ) -> Self {
        Self {
            min_len,
            max_len,
            required,
            forbidden,
        }
    }

    /// The fewest symbols that a word may have, or 0 if the patterns see to that.
    ///
    /// The symbols of a `str` are its `char`s, not its bytes.
    pub const fn min_len(&self) -> usize {
        self.min_len
    }

    /// The most symbols that a word may have, or `None` if no bound needs checking.
    pub const fn max_len(&self) -> Option<usize> {
        self.max_len
    }

    /// The patterns that a search must find in a word.
    pub const fn required(&self) -> &'static [&'static str] {
        self.required
    }

    /// The patterns that a search must not find in a word.
    pub const fn forbidden(&self) -> &'static [&'static str] {
        self.forbidden
    }
}
