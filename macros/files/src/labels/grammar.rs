//! Recognises the members of a label's list that have only one possible meaning, in any format.
//!
//! ```text
//! member  = epsilon | symbol | range | ranges | class+ | quoted | word | call | operator
//! symbol  = a | \n | \x41            range  = bound ("-" | ".." | "…") bound
//! bound   = symbol | 'a' | 0x41      ranges = a-zA-Z0-9_
//! word    = letters, digits and _, joined by single hyphens or dots
//! call    = word "()"                operator = == | <= | -> | …
//! ```
//!
//! Anything else is reported as unclear. So a spelling that nobody foresaw is never silently taken for a word.

use nfa2regex_kernel::read::{EPSILON_LETTERS, enclosed};
use nfa2regex_kernel::{Symbols, Unit};

use super::class::{self, Numbers, QUOTES, Range};

/// Tokens of programming languages, which a lexer's arrow spells out.
const OPERATORS: &str = "== != <= >= <> := -> => <- --> <-- <=> === !== && || ++ -- ** // /* */ \
                         << >> <<= >>= >>> += -= *= /= %= &= |= ^= :: .. ... ..= ?. ?? </ /> <!-- \
                         () [] {} (* *) =~ !~ |>";
/// Epsilon and lambda as equation editors write them.
const MATH_EPSILONS: &str = "𝜀𝜖𝛆𝛜𝜺𝝐𝜆𝛌𝝀";

pub enum Form<'a> {
    Epsilon,
    Symbol(char),
    Escape(char),
    /// The text between the quotes.
    Quoted(&'a str),
    Range(Range<'a>),
    Ranges(Symbols),
    /// The inside of each class.
    Classes(Vec<&'a str>),
    Word,
    /// An event such as `go()`, by its name.
    Call(&'a str),
    Operator,
}

pub fn recognise(text: &str, unit: Unit, numbers: Numbers) -> Option<Form<'_>> {
    if is_epsilon(text, unit) {
        return Some(Form::Epsilon);
    }
    if let Some((c, "")) = class::code(text, numbers).filter(|_| numbers == Numbers::Codes) {
        return Some(Form::Escape(c));
    }
    match class::symbol(text) {
        Some((c, "")) if text.len() == c.len_utf8() => return Some(Form::Symbol(c)),
        Some((c, "")) => return Some(Form::Escape(c)),
        _ => {}
    }
    if OPERATORS.split_whitespace().any(|known| known == text) {
        return Some(Form::Operator);
    }
    let is_name = |name: &&str| is_word(name);
    classes(text)
        .map(Form::Classes)
        .or_else(|| quoted(text).map(Form::Quoted))
        .or_else(|| range(text, numbers).map(Form::Range))
        .or_else(|| class::run_of_ranges(text).map(Form::Ranges))
        .or_else(|| text.strip_suffix("()").filter(is_name).map(Form::Call))
        .or_else(|| is_word(text).then_some(Form::Word))
}

/// Whether `text` seems to mean more than its characters: ε, a range, a class, a list or an output.
pub fn is_notation(text: &str, unit: Unit) -> bool {
    match recognise(text, unit, Numbers::Digits) {
        Some(Form::Epsilon | Form::Range(_) | Form::Ranges(_) | Form::Classes(_)) => true,
        Some(_) => false,
        None => text.contains([',', '/', '→']) || text.contains("->"),
    }
}

pub fn is_epsilon(text: &str, unit: Unit) -> bool {
    let bare = text
        .trim_matches(['$', '<', '>'])
        .trim_start_matches(['\\', '@']);
    // `Lambda` is a likely name for a variant.
    let is = |word: &str| word == bare || unit != Unit::Variant && word.eq_ignore_ascii_case(bare);
    let is_letter = EPSILON_LETTERS.contains(text) || MATH_EPSILONS.contains(text);
    ["epsilon", "varepsilon", "eps", "lambda"]
        .into_iter()
        .any(is)
        || is_letter && text.chars().count() == 1
}

pub fn is_identifier(text: &str) -> bool {
    !text.is_empty()
        && !text.starts_with(char::is_numeric)
        && text.chars().all(|c| c.is_alphanumeric() || c == '_')
}

fn is_word(text: &str) -> bool {
    // Accents and the vowel signs of Indic scripts are not letters, but belong to words.
    let is_mark = |c| matches!(c, '\u{300}'..='\u{36F}' | '\u{900}'..='\u{EFF}');
    let is_letter = |c: char| {
        (c.is_alphanumeric() || c == '_' || is_mark(c))
            && !EPSILON_LETTERS.contains(c)
            && !"Σ¹²³⁰⁴⁵⁶⁷⁸⁹ⁿ".contains(c)
    };
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|it| it.is_ascii_digit());
    let is_number = text.trim_start_matches('-').splitn(2, '.').all(is_digits);
    // `a.b`, `a-fx`, `a1-a9` and `10-20` have other meanings.
    let is_part = |part: &str| {
        part.chars().all(is_letter) && part.chars().count() > 1 && !part.ends_with(char::is_numeric)
    };
    let is_code = class::code(text, Numbers::Digits).is_some_and(|(_, rest)| rest.is_empty());
    let is_plain = !text.is_empty() && text.chars().all(is_letter);
    !is_code && (is_plain || is_number || text.split(['-', '.']).all(is_part))
}

fn range(text: &str, numbers: Numbers) -> Option<Range<'_>> {
    class::range(text, numbers).filter(|range| {
        let is_spelt_out = text.contains(['\\', '\'']) || text.contains(char::is_alphanumeric);
        // `<->` and the like are not ranges.
        let is_plausible = range.first < range.last && range.first != '-' && range.last != '>';
        range.rest.is_empty() && (is_spelt_out || is_plausible)
    })
}

fn classes(mut text: &str) -> Option<Vec<&str>> {
    let mut insides = Vec::new();
    while let Some(len) = enclosed(text).filter(|&len| text.starts_with('[') && len > 2) {
        insides.push(&text[1..len - 1]);
        text = &text[len..];
    }
    (text.is_empty() && !insides.is_empty()).then_some(insides)
}

fn quoted(text: &str) -> Option<&str> {
    QUOTES.into_iter().find_map(|(open, close)| {
        let inside = text.strip_prefix(open)?.strip_suffix(close)?;
        let is_symbol = matches!(class::symbol(inside), Some((_, "")));
        (is_symbol || !inside.contains(close)).then_some(inside)
    })
}
