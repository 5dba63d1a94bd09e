//! Compares the proof's parsers with the real engines. If a parser accepts a text, however odd, its engine must
//! compile that with no warning, and match the same words.

use std::collections::BTreeSet;

use nfa2regex_engine::Algebra;
use nfa2regex_kernel::{Dialect, Unit, read};
use nfa2regex_runtime::print::Style;
use support::random::Random;

use super::Trial;

const TEXTS: usize = 250;

/// Pieces of every dialect's syntax, between spaces.
const PIECES: &str = r"a a k s i - - ^ $ . & && ~ : = / | | , ] [ { } # ( ) * + ? {2} {1,} {,2} {0,1} {01}
    \ \\ \- \] \[ \^ \. \/ \$ \{ \n \t \f \d \s \S \w \W \p{L} \P{Lu} -[a] \x61 \x{61} \u0061 \u{61} \U00000061 é 😀";
const GROUPS: [&str; 7] = ["(", "(?:", "(?i:", "(?s:", "(?i-u:", "(?ai:", "(?-u:"];
const SYMBOLS: &str = "aAkKsiI-^$.&~:=/|,][{}#()*+?\\nt1 \t\n\r\u{130}\u{17F}\u{212A}é😀";

fn text(random: &mut Random, depth: u32) -> String {
    let pieces: Vec<_> = PIECES.split_whitespace().collect();
    let mut text = String::new();
    for _ in 0..=random.below(3) {
        text += &match random.below(6) {
            0 if depth == 0 => format!("{}{})", random.pick(&GROUPS), self::text(random, 0)),
            1 | 2 if depth == 0 => format!("[{}]", self::text(random, 1)),
            _ => random.pick(&pieces).to_owned(),
        };
    }
    text
}

pub fn trials(dialect: Dialect) -> Vec<Trial> {
    let (begin, end) = match dialect {
        Dialect::Xsd => ("", ""),
        Dialect::Pcre | Dialect::Java => (r"\A", r"\z"),
        Dialect::Python => (r"\A", r"\Z"),
        _ => ("^", "$"),
    };
    let anchored = |dialect| Style {
        anchored: true,
        ..Style::new(dialect, Unit::Char)
    };
    let random = &mut Random(1);
    let algebra = &mut Algebra::new(Unit::Char);
    let mut seen = BTreeSet::new();
    let mut trials = Vec::new();
    while trials.len() < TEXTS {
        let pattern = format!("{begin}{}{end}", text(random, 0));
        let Ok(expr) = read::printed_pattern(algebra, &pattern, anchored(dialect)) else {
            continue;
        };
        if !seen.insert(pattern.clone()) {
            continue;
        }
        let meaning = algebra
            .print(expr, anchored(Dialect::Rust), usize::MAX)
            .unwrap();
        let meaning = regex::Regex::new(&meaning).unwrap();
        let mut words: Vec<_> = SYMBOLS.chars().map(String::from).collect();
        words.extend((0..40).map(|_| random.text(&pattern, 0, 3)));
        let judge = |word: String| {
            let length = meaning.is_match(&word).then(|| word.chars().count());
            (word, length)
        };
        let words = words.into_iter().map(judge).collect();
        trials.push(Trial {
            pattern,
            words,
            ..Trial::default()
        });
    }
    trials
}
