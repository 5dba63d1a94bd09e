//! Compares the parsers of `regex(...)` labels with the real engines. If a random text is read in a dialect,
//! its engine must compile it, and must match the same words.

use nfa2regex_kernel::Dialect;
use nfa2regex_kernel::read::Scope;
use support::random::Random;

use super::language::Language;
use super::{Trial, tables};

/// For a longer run, set `NFA2REGEX_SOURCES` to a higher number.
const TEXTS: usize = 200;

/// Pieces of every dialect's syntax, between spaces. `␣` and `␤` stand for a space and a newline.
const LITERALS: &str = r"a a a b b k K s i I 1 _ - - , & & ~ : = / # ␣ ␤ ] } { < é É ß ſ İ ı ǅ ᾳ 😀 𐐀
    \\ \- \] \[ \^ \. \/ \$ \{ \& \_ \␣ \# \é \n \n \r \t \f \v \e \a \cJ \cj \0 \012 \141 \0141 \x61 \xA
    \x{4B} \o{141} \u0061 \u{61} \U00000061 \u212A \uD83D\uDE00 \Q-]\E \Qa*\E \Qb";
const NAMES: &str = r"\d \D \w \W \s \S \h \H \V \N \pL \p{L} \P{L} \p{Lu} \P{Ll} \p{^N} \p{Z} \p{Nd}
    \P{C} \p{Greek} \p{IsLatin} \p{sc=Latin} \p{Alpha} \p{Lower} \p{Alphabetic} \p{L&} \p{Any} \p{Cs}";
const ANCHORS: &str =
    r"^ ^ ^ $ $ $ \A \z \Z \b \B . . . (?i) (?-i) (?m) (?s) (?x) (?iu) (?U) (?d) (?#a)";
const MEMBERS: &str = r"a-z a-z A-Z 0-9 +-- \x00-\x7F ¡-\uFFFF À-ÿ \uD800-\uDFFF - - ^ [ . $ | * ( && && -- \b
    [:alpha:] [:^digit:] [:upper:] [:word:] [:punct:] [:space:] [.a.]";
const QUANTIFIERS: &str = "* * + + ? ? *? +? {2} {2} {1,} {0,2} {2,3}? {,2} {,} {01} {0} {} {1,␣2} *+ ++ ?+ {1,2}+ {2}+ ␣*";
const GROUPS: &str = "( ( ( (?: (?: (?= (?! (?! (?<= (?<! (?i: (?-i: (?s: (?m: (?x: (?| (?P<name>";

/// The symbols of random words. Each had the same properties in Unicode 4 as it has now.
const SYMBOLS: &str = "aaabbABkKsSiI11_--,&~:=/# ]}{<\\[^.$*\n\n\n\r\r\t\x0B\x0C\x08\x1C\u{85}\u{A0}\u{2028}\
    \u{FEFF}\u{E31}éÉßſİıǅǆᾳᾼ\u{212A}α٣²";
const SUPPLEMENTARY: &str = "😀𐐀𐐨";

fn piece(random: &mut Random, pieces: &str) -> String {
    let pieces: Vec<_> = pieces.split_whitespace().collect();
    random.pick(&pieces).replace('␣', " ").replace('␤', "\n")
}

fn class(random: &mut Random, depth: u32) -> String {
    let mut text = random.pick(&["[", "[", "[^"]).to_owned();
    for _ in 0..random.pick(&[0, 1, 1, 2, 2, 2, 3, 3, 4, 5]) {
        text += &match random.below(10) {
            0 if depth > 0 => {
                random.pick(&["", "-", "&&", "--"]).to_owned() + &class(random, depth - 1)
            }
            0..4 => piece(random, MEMBERS),
            4 | 5 => piece(random, NAMES),
            _ => piece(random, LITERALS),
        };
    }
    text + "]"
}

/// A plain text has few kinds of symbol, so that its operators and tests decide what it matches.
fn text(random: &mut Random, depth: u32, is_plain: bool) -> String {
    let mut text = String::new();
    for _ in 0..=random.below(3) {
        text += &match random.below(12) {
            0..3 if depth > 0 => {
                piece(random, GROUPS) + &self::text(random, depth - 1, is_plain) + ")"
            }
            5 | 6 => piece(random, ANCHORS),
            8 => random.pick(&["a", "|", "|"]).to_owned(),
            _ if is_plain => piece(random, r"a a a b - \n \r [ab] [^a] | ^ $"),
            3 | 4 => class(random, 2),
            7 => piece(random, NAMES),
            _ => piece(random, LITERALS),
        };
        if random.below(4) == 0 {
            text += &piece(random, QUANTIFIERS);
        }
    }
    text
}

fn flags(dialect: Dialect) -> &'static [&'static str] {
    match dialect {
        Dialect::JavaScript => &["", "", "i", "m", "sy", "u", "iu", "mu", "v", "iv"],
        Dialect::Java => &["", "", "", "i", "iu", "m", "md", "s", "x", "U", "iU"],
        Dialect::Python => &["", "", "", "i", "i", "a", "ai", "m", "s", "x"],
        Dialect::Pcre => &[
            "", "", "", "i", "i", "m", "s", "x", "u", "iu", "D", "mD", "A",
        ],
        Dialect::Re2 => &["", "", "i", "m", "s"],
        Dialect::Posix => &["", "", "i"],
        _ => &[""],
    }
}

/// The trial of one regex, unless it is refused.
fn trial(
    random: &mut Random,
    dialect: Dialect,
    pattern: &str,
    flags: &'static str,
    scope: Scope,
) -> Option<Trial> {
    let language = Language::read(dialect, pattern, flags, scope)?;
    // Our texts are whole characters. A search in UTF-16 may find the empty word inside one.
    let looks_inside = matches!(dialect, Dialect::JavaScript | Dialect::Java)
        && scope == Scope::Anywhere
        && ["(?!", "(?<!", r"\B"].iter().any(|it| pattern.contains(it));
    let symbols = match dialect {
        // Ranges and names are read as in the POSIX locale.
        Dialect::Posix => SYMBOLS.replace(|c: char| !c.is_ascii(), ""),
        // Java's validator departs from the standard in its categories and in its `.`.
        Dialect::Xsd => SYMBOLS.replace('\u{2028}', ""),
        _ if looks_inside => SYMBOLS.to_owned(),
        _ => [SYMBOLS, SUPPLEMENTARY].concat(),
    };
    let mut words = language.words(random, &symbols);
    words.extend((0..20).map(|_| random.text("aab-\n\r", 2, 4)));
    Some(language.trial(words))
}

/// Whether the engine that the tests run differs here from the one that the reader follows.
fn is_unfair(dialect: Dialect, pattern: &str, flags: &str) -> bool {
    let is_named_twice = pattern.matches("<name>").count() > 1;
    is_named_twice
        || match dialect {
            // Node.js 20 takes `[^]*` for the empty word under the flag `v`.
            Dialect::JavaScript => flags.contains('v') && pattern.contains("[^]"),
            // A look-behind could vary in length only from PCRE2 10.43 on.
            Dialect::Pcre => pattern
                .split_once("(?<")
                .is_some_and(|it| it.1.contains(['{', '?', '|'])),
            Dialect::Posix => pattern.contains('\n') || !pattern.is_ascii(),
            _ => false,
        }
}

pub fn trials(dialect: Dialect) -> Vec<Trial> {
    let count = std::env::var("NFA2REGEX_SOURCES").map_or(TEXTS, |it| it.parse().unwrap());
    let is_long = count > TEXTS;
    let random = &mut Random(count as u64);
    let mut trials = Vec::new();
    while trials.len() < count {
        let pattern = text(random, 2, trials.len() % 3 == 0);
        let flags = random.pick(flags(dialect));
        let scope = match dialect {
            Dialect::Xsd => Scope::Whole,
            _ => random.pick(&[Scope::Whole, Scope::Anywhere]),
        };
        // Java 19 and Python 3.14 changed these, so only a long run asks for the versions that we follow.
        let is_dated = match dialect {
            Dialect::Java => pattern.contains(r"\b") || pattern.contains(r"\B"),
            Dialect::Python => pattern.contains(r"\B"),
            _ => false,
        };
        if !is_unfair(dialect, &pattern, flags) && (is_long || !is_dated) {
            trials.extend(trial(random, dialect, &pattern, flags, scope));
        }
    }
    if !matches!(dialect, Dialect::Xsd | Dialect::Posix) {
        trials.extend(tables::names(dialect));
        trials.extend(tables::cases(dialect, is_long));
    }
    trials
}
