//! Compares the names of classes, and the rules for case, with the real engines, entry by entry.

use nfa2regex_kernel::Dialect;
use nfa2regex_kernel::read::Scope;
use regex::Regex;

use super::Trial;
use super::language::Language;

const CATEGORIES: &str = "L N Z P S M C Lu Ll Lt Lm Lo Nd Nl No Zs Zl Zp Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So \
    Mn Mc Me Cc Cf Co Cn Cs LC L& Any Xan Letter IsLetter IsDigit IsPunctuation IsControl IsWhiteSpace gc=Lu";
const JAVA_ONLY: &str = "Alnum Alpha ASCII Blank Cntrl Digit Graph Lower Print Punct Space Upper XDigit InBasicLatin \
    javaLetter javaDigit javaLetterOrDigit javaLowerCase javaUpperCase";
const SCRIPTS_AND_BINARY: &str = "Latin Greek Cyrillic Han Hiragana Katakana Hangul Arabic Hebrew Thai \
    Devanagari Armenian Bengali Bopomofo Ethiopic Georgian Gujarati Gurmukhi Kannada Khmer Lao Malayalam Myanmar \
    Oriya Sinhala Tamil Telugu Thaana Tibetan Alphabetic Lowercase Uppercase White_Space Ideographic";

/// A member of each category and script, and the characters that engines disagree on.
const SYMBOLS: &str = "aZ5_-({})«»!+$^© \t\n\x0B\x0C\r\x1C\x7F\u{85}\u{A0}\u{AD}\u{378}\u{180E}\u{200D}\u{2028}\
    \u{2029}\u{3000}\u{E000}\u{FEFF}ǅʰⅧ²ªⒶ\u{E31}\u{93E}\u{488}αЖ中あア한ب٣אกकաকㄅሀაકਕಕកລകကକකகకހཀ";

/// The letters whose case is not a matter of plain pairs.
const ODD_LETTERS: &str = "aiIİıkK\u{212A}sſµåÅ\u{212B}ÿßẞǄǅǆσςθϑϴΩ\u{2126}\u{345}ιᾀᾈᾳᾼṡẛвᲀ𐐀𐐨";

fn flags(dialect: Dialect, ignores_case: bool) -> &'static [&'static str] {
    match (dialect, ignores_case) {
        (Dialect::JavaScript, false) => &["u"],
        (Dialect::JavaScript, true) => &["i", "iu"],
        (Dialect::Java, false) => &["", "U"],
        (Dialect::Java, true) => &["i", "iu"],
        (Dialect::Python, false) => &["", "a"],
        (Dialect::Pcre, false) => &["", "u"],
        (_, false) => &[""],
        (_, true) => &["i"],
    }
}

fn trials(
    dialect: Dialect,
    patterns: &[String],
    flags: &[&'static str],
    symbols: &str,
) -> Vec<Trial> {
    let mut trials = Vec::new();
    for (pattern, flags) in patterns
        .iter()
        .flat_map(|it| flags.iter().map(move |flags| (it, flags)))
    {
        let language = Language::read(dialect, pattern, flags, Scope::Whole);
        trials.extend(language.map(|it| it.trial(symbols.chars().map(String::from))));
    }
    trials
}

/// Each name that is read in `dialect`.
pub fn names(dialect: Dialect) -> Vec<Trial> {
    let (prefix, more) = match dialect {
        Dialect::Java => ("Is", JAVA_ONLY),
        _ => ("sc=", ""),
    };
    let plain = CATEGORIES.split(' ').chain(more.split_whitespace());
    let mut properties = Vec::from_iter(plain.map(|name| format!(r"\p{{{name}}}")));
    for name in SCRIPTS_AND_BINARY.split(' ') {
        properties.extend([format!(r"\p{{{name}}}"), format!(r"\p{{{prefix}{name}}}")]);
    }
    let shorthands = Vec::from_iter("dswhv".chars().map(|letter| format!(r"\{letter}")));
    let flags = flags(dialect, false);
    let mut all = trials(dialect, &properties, &flags[..1], SYMBOLS);
    all.extend(trials(dialect, &shorthands, flags, SYMBOLS));
    all
}

/// Letters with their case ignored: alone, in a class and as a range. A long run takes all of Unicode 13.
pub fn cases(dialect: Dialect, is_long: bool) -> Vec<Trial> {
    let is_letter = Regex::new(r"[\p{Changes_When_Casemapped}&&\p{Age=13.0}]").unwrap();
    let letters: String = match is_long {
        true => ('\0'..'\u{1F000}')
            .filter(|c| is_letter.is_match(&c.to_string()))
            .collect(),
        false => ODD_LETTERS.into(),
    };
    let mut all = Vec::new();
    for c in letters.chars() {
        let patterns = [format!("{c}"), format!("[{c}0]"), format!("[{c}-{c}]")];
        let mut symbols = format!("{ODD_LETTERS}{c}{}{}", c.to_uppercase(), c.to_lowercase());
        symbols.retain(|it| letters.contains(it));
        all.extend(trials(dialect, &patterns, flags(dialect, true), &symbols));
    }
    all
}
