//! Looks at all of a file's labels together, since that bears on what each one means.
//!
//! For example, `e` beside `0` and `1` may be the empty word, and beside `d` and `f` it is a letter.

use nfa2regex_common::collections::{Map, Set};

use super::doubt::{Doubt, usual_class};
use crate::drawing::{Drawing, Format};
use crate::words::is_among;

/// Words that authors use for a class of symbols far more often than for their own letters.
const CLASS_WORDS: &str = "digit digits letter letters alpha alnum whitespace any";
const OTHERWISE_WORDS: &str = "other otherwise";
/// Words that often name a symbol or a class, but are also keywords and events.
const SUSPECT_WORDS: &str = "space sp ws blank newline tab cr lf eof sigma char character symbol anything empty \
 nil null tau num number hex vowel consonant uppercase lowercase";
const SUSPECT_OTHERWISE_WORDS: &str =
    "def default else others otro otros outro outros autre altro andere sonst";
/// Symbols that stand in for an ε that cannot be typed, or that a code page has lost.
const EPSILON_STAND_INS: &str = "eE^?";
/// Signs that popular tools use for ε, or in the case of `*` for any symbol.
const SIGNS: &str = "$&-*";
/// The alphabets of exercises, beside which a stand-in is out of place.
const EXERCISE_ALPHABETS: [&str; 2] = ["abc", "012"];
/// Symbols that are easily taken for ε.
const EPSILON_LOOKALIKES: &str = "∈∊ƐєЄ€ℇ";
/// Shorter words are usually just several symbols.
const SHORTEST_NAME: usize = 4;

/// Whether a doubt stops the reading.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Weight {
    /// The plain reading may well be meant.
    Warning,
    Error,
}

pub struct Context {
    pub format: Format,
    /// The symbols that the file declares, if it does.
    pub declared: Option<Set<String>>,
    /// How many arrows carry each label.
    uses: Map<String, usize>,
    is_symbolic: bool,
    /// The one symbol that is out of place in an exercise's alphabet.
    stand_in: Option<char>,
    /// Whether the labels have letters or digits, and no punctuation but [`SIGNS`].
    are_signs_alone: bool,
}

impl Context {
    pub fn of(drawing: &Drawing) -> Self {
        let mut uses = Map::<String, usize>::new();
        for label in drawing.labels() {
            *uses.get_or_default(label.to_owned()) += 1;
        }
        let symbols = uses.keys().flat_map(|label| label.chars());
        let symbols: Set<_> = symbols.filter(|c| !", \n".contains(*c)).collect();
        let stand_in = EXERCISE_ALPHABETS.into_iter().find_map(|alphabet| {
            let (usual, others): (Vec<_>, Vec<_>) =
                symbols.iter().partition(|&&c| alphabet.contains(c));
            let [other] = others[..] else { return None };
            (usual.len() > 1 && EPSILON_STAND_INS.contains(other)).then_some(other)
        });
        // These are the marks of lists, ranges, classes and names.
        let is_notation = |c: char| "[]_".contains(c) || SIGNS.contains(c);
        let has_dot = uses
            .keys()
            .flat_map(|it| it.split(','))
            .any(|it| it.trim() == ".");
        let are_signs_alone = symbols.iter().any(|c| c.is_alphanumeric())
            && symbols
                .iter()
                .all(|&c| c.is_alphanumeric() || is_notation(c) || c == '.' && !has_dot);
        Self {
            are_signs_alone,
            format: drawing.format,
            declared: drawing.alphabet.clone(),
            is_symbolic: drawing.is_symbolic(),
            stand_in: stand_in.filter(|_| !drawing.format.is_jflap()),
            uses,
        }
    }

    /// Why a single symbol may not stand for itself.
    pub fn doubt_of_symbol(&self, symbol: char) -> Option<(Doubt, Weight)> {
        let text = symbol.to_string();
        match symbol {
            '*' if self.format == Format::Mermaid => Some((Doubt::Otherwise(text), Weight::Error)),
            'X' if self.format == Format::Mona => Some((Doubt::EitherBit, Weight::Error)),
            _ if self.declared.as_ref().is_some_and(|it| !it.contains(&text)) => {
                Some((Doubt::Undeclared(text), Weight::Error))
            }
            '*' if self.are_signs_alone => Some((Doubt::Otherwise(text), Weight::Warning)),
            '$' | '&' | '-' if self.are_signs_alone => {
                Some((Doubt::LikeEpsilon(text), Weight::Warning))
            }
            _ if self.declared.is_some() => None,
            '*' if self.format == Format::Json => Some((Doubt::Otherwise(text), Weight::Warning)),
            '！'..='～' => Some((Doubt::FullWidth, Weight::Warning)),
            '∅' => Some((Doubt::EmptySet, Weight::Warning)),
            _ if self.stand_in == Some(symbol) || EPSILON_LOOKALIKES.contains(symbol) => {
                Some((Doubt::LikeEpsilon(text), Weight::Warning))
            }
            _ => None,
        }
    }

    /// Why a run of letters in an expression may not stand for them.
    pub fn doubt_of_name(&self, word: &str) -> Option<Doubt> {
        is_among(CLASS_WORDS, word).then(|| Doubt::ClassName(word.to_owned()))
    }

    /// Why a plain word may not stand for its letters.
    pub fn doubt_of_word(&self, word: &str) -> Option<(Doubt, Weight)> {
        let is_name = self.is_symbolic
            && word.chars().count() >= SHORTEST_NAME
            && word.chars().all(char::is_alphabetic);
        let recurs = self.uses.get(word).is_some_and(|&uses| uses > 1);
        let name = || word.to_owned();
        // `non-digit`, `hexDigit`.
        let lower = word.to_ascii_lowercase();
        let ends_with_class = lower.ends_with("digit") || lower.ends_with("letter");
        let is_suspect = is_among(SUSPECT_OTHERWISE_WORDS, word);
        if is_among(OTHERWISE_WORDS, word) || is_suspect && is_name && recurs {
            Some((Doubt::Otherwise(name()), Weight::Error))
        } else if is_suspect {
            Some((Doubt::Otherwise(name()), Weight::Warning))
        } else if is_among("true false", word) && (is_name || self.format == Format::Mona) {
            Some((Doubt::Guard, Weight::Warning))
        } else if is_among(CLASS_WORDS, word) || is_name && recurs {
            Some((Doubt::ClassName(name()), Weight::Error))
        } else if self.declared.as_ref().is_some_and(|it| it.contains(word)) {
            None
        } else if is_name
            || is_among(SUSPECT_WORDS, word)
            || usual_class(word).is_some()
            || ends_with_class
        {
            Some((Doubt::ClassName(name()), Weight::Warning))
        } else {
            None
        }
    }
}
