//! The results of `Language`'s methods, which own their text.

use std::fmt;

use nfa2regex_engine::assertions;
use nfa2regex_kernel::prove::{Conjunction, Word};
use nfa2regex_kernel::{Alphabet, Unit};

fn text(word: &Word) -> String {
    word.iter()
        .filter_map(|&symbol| char::from_u32(symbol))
        .collect()
}

/// How two languages relate, with a shortest word of each kind that there is.
///
/// It displays as `equal`, `subset`, `superset`, `overlap` or `disjoint`, and then a line for each word.
#[derive(Clone, Debug)]
pub struct Comparison {
    words: assertions::Comparison,
    texts: [Option<String>; 3],
}

impl Comparison {
    pub(super) fn new(words: assertions::Comparison) -> Self {
        let texts =
            [&words.only_left, &words.only_right, &words.both].map(|word| word.as_ref().map(text));
        Self { words, texts }
    }

    /// A word that only the left language has. If there is none, it is within the right one.
    pub fn only_left(&self) -> Option<&str> {
        self.texts[0].as_deref()
    }

    /// A word that only the right language has. If there is none, it is within the left one.
    pub fn only_right(&self) -> Option<&str> {
        self.texts[1].as_deref()
    }

    /// A word that both have.
    pub fn both(&self) -> Option<&str> {
        self.texts[2].as_deref()
    }

    /// Whether the two have the same words.
    pub fn is_equal(&self) -> bool {
        self.words.is_equal()
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(
            &self
                .words
                .describe(&Alphabet::new(Unit::Char), ["the left", "the right"]),
        )
    }
}

/// Words for testing another program against a language, the shortest first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Examples {
    accepted: Vec<String>,
    rejected: Vec<String>,
    left_out: usize,
}

impl Examples {
    pub(super) fn new(words: &nfa2regex_engine::Examples) -> Self {
        Self {
            accepted: words.accepted.iter().map(text).collect(),
            rejected: words.rejected.iter().map(text).collect(),
            left_out: words.left_out,
        }
    }

    /// Words that take every transition of the minimal DFA, and both ends of each range.
    pub fn accepted(&self) -> &[String] {
        &self.accepted
    }

    /// Words that are one edit away from an accepted one.
    pub fn rejected(&self) -> &[String] {
        &self.rejected
    }

    /// At most how many words the cap left out. The option `max_examples` sets the cap.
    pub fn left_out(&self) -> usize {
        self.left_out
    }
}

/// The form of `Split` that owns its patterns.
///
/// A word is in the language if its length is within the bounds, a search finds each required pattern in
/// it, and a search finds no forbidden one.
#[derive(Clone, Debug)]
pub struct SplitBuf(pub(super) Conjunction);

impl SplitBuf {
    /// The fewest `char`s that a word may have.
    pub fn min_len(&self) -> usize {
        self.0.min_len
    }

    /// The most `char`s that a word may have, or `None` if no bound needs checking.
    pub fn max_len(&self) -> Option<usize> {
        self.0.max_len
    }

    /// The patterns that a search must find in a word.
    pub fn required(&self) -> &[String] {
        &self.0.required
    }

    /// The patterns that a search must not find in a word.
    pub fn forbidden(&self) -> &[String] {
        &self.0.forbidden
    }
}
