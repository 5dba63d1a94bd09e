//! Holds the readers of labels against the engines. Whatever random text is read in a dialect, its engine
//! must compile, and must match the same words, whole or anywhere.

use std::collections::BTreeSet;

use nfa2regex_kernel::automata::{Nfa, NfaState};
use nfa2regex_kernel::read::{Oddity, RegexOptions, Scope};
use nfa2regex_kernel::{Arena, Dialect, Expr, Node, Unit};
use support::random::Random;

use crate::Trial;

/// For a longer run, set `NFA2REGEX_SOURCES` to another number.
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
const QUANTIFIERS: &str =
    "* * + + ? ? *? +? {2} {2} {1,} {0,2} {2,3}? {,2} {,} {01} {0} {} {1,␣2} *+ ␣*";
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

fn text(random: &mut Random, depth: u32) -> String {
    let mut text = String::new();
    for _ in 0..=random.below(3) {
        text += &match random.below(12) {
            0..3 if depth > 0 => piece(random, GROUPS) + &self::text(random, depth - 1) + ")",
            3 | 4 => class(random, 2),
            5 | 6 => piece(random, ANCHORS),
            7 => piece(random, NAMES),
            8 => random.pick(&["a", "|", "|"]).to_owned(),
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

/// A label's language, run directly.
struct Language {
    arena: Arena,
    nfa: Nfa,
}

impl Language {
    fn reads(&self, label: Expr, c: char) -> bool {
        matches!(self.arena.node(label), Node::Set(set) if set.contains(c.into()))
    }

    fn closure(&self, mut pending: Vec<NfaState>) -> BTreeSet<NfaState> {
        let mut states = BTreeSet::new();
        while let Some(state) = pending.pop() {
            if states.insert(state) {
                let edges = self.nfa.edges[state.index()].iter();
                pending.extend(edges.filter(|it| it.0 == Expr::EPSILON).map(|it| it.1));
            }
        }
        states
    }

    fn accepts(&self, word: &str) -> bool {
        let mut states = self.closure(self.nfa.starts.clone());
        for c in word.chars() {
            let edges = states.iter().flat_map(|it| &self.nfa.edges[it.index()]);
            states = self.closure(
                edges
                    .filter(|it| self.reads(it.0, c))
                    .map(|it| it.1)
                    .collect(),
            );
        }
        states.iter().any(|it| self.nfa.tags[it.index()].is_some())
    }

    /// The word of a short random walk, which is often accepted.
    fn walk(&self, random: &mut Random, symbols: &[char]) -> String {
        let mut word = String::new();
        let mut state = self.nfa.starts.first().copied();
        for _ in 0..12 {
            let Some(here) = state else { break };
            let edges = &self.nfa.edges[here.index()];
            if edges.is_empty() || self.nfa.tags[here.index()].is_some() && random.below(2) == 0 {
                break;
            }
            let (label, to) = random.pick(edges);
            let offset = random.below(symbols.len());
            let mut symbols = symbols[offset..].iter().chain(symbols);
            word.extend(symbols.find(|&&c| self.reads(label, c)));
            state = Some(to);
        }
        word
    }

    /// Words of the language, near misses of them, and every single symbol.
    fn words(&self, random: &mut Random, symbols: &str) -> BTreeSet<String> {
        let chars: Vec<_> = symbols.chars().collect();
        let mut words: BTreeSet<_> = chars.iter().map(char::to_string).collect();
        words.insert(String::new());
        for _ in 0..8 {
            let word = self.walk(random, &chars);
            let mut changed: Vec<_> = word.chars().collect();
            let at = random.below(changed.len() + 1);
            let end = changed.len().min(at + random.below(2));
            changed.splice(at..end, random.text(symbols, 0, 1).chars());
            let line_end = random.pick(&["\n", "\n", "\r\n", "\r", "\u{2028}"]);
            words.extend([format!("{word}{line_end}"), format!("{line_end}{word}")]);
            words.extend([word.to_ascii_uppercase(), String::from_iter(changed), word]);
        }
        words.retain(|word| word.chars().all(|c| symbols.contains(c)));
        words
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
    let options = RegexOptions {
        dialect: Some(dialect),
        flags: flags.to_owned(),
        scope: Some(scope),
    };
    let mut arena = Arena::new(Unit::Char);
    let parsed = options.parse(&mut arena, pattern).ok()?;
    // These are read otherwise than this engine does, or than some version of it, with a warning.
    let is_off = |it: &(Oddity, _)| it.0 == Oddity::SplitCharacter;
    if parsed.oddities.iter().any(is_off) {
        return None;
    }
    let expr = options.language(&mut arena, &parsed).unwrap();
    let nfa = Nfa::of_expr(&arena, expr).unwrap();
    let language = Language { arena, nfa };

    // Our texts are whole characters. A search in UTF-16 may find the empty word inside one.
    let has_halves = match dialect {
        Dialect::JavaScript if !flags.contains(['u', 'v']) => true,
        Dialect::JavaScript | Dialect::Java => {
            scope == Scope::Anywhere && ["(?!", "(?<!", r"\B"].iter().any(|it| pattern.contains(it))
        }
        _ => false,
    };
    let symbols = match dialect {
        // Ranges and names are read as in the POSIX locale.
        Dialect::Posix => SYMBOLS.replace(|c: char| !c.is_ascii(), ""),
        // Java's validator departs from the standard in its categories and in its `.`.
        Dialect::Xsd => SYMBOLS.replace('\u{2028}', ""),
        _ if has_halves => SYMBOLS.to_owned(),
        _ => [SYMBOLS, SUPPLEMENTARY].concat(),
    };
    let judge = |word: String| {
        let length = language.accepts(&word).then(|| word.chars().count());
        (word, length)
    };
    let words = language
        .words(random, &symbols)
        .into_iter()
        .map(judge)
        .collect();
    let (pattern, scope) = (pattern.to_owned(), Some(scope));
    Some(Trial {
        pattern,
        flags,
        scope,
        words,
    })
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
    let random = &mut Random(count as u64);
    let mut trials = Vec::new();
    while trials.len() < count {
        let pattern = text(random, 2);
        let flags = random.pick(flags(dialect));
        let scope = match dialect {
            Dialect::Xsd => Scope::Whole,
            _ => random.pick(&[Scope::Whole, Scope::Anywhere]),
        };
        if !is_unfair(dialect, &pattern, flags) {
            trials.extend(trial(random, dialect, &pattern, flags, scope));
        }
    }
    trials
}
