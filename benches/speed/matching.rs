//! `is_match` beside the `regex` crate and regex-automata's dense DFA, whichever is faster.
//!
//! Input is random and about a megabyte long, which is more than a branch predictor can learn.

use std::hint::black_box;

use nfa2regex::{Automaton, Pattern, nfa};
use regex_automata::dfa::{Automaton as _, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input};

use crate::{MEGABYTE, heading, race};
use support::random::Random;

macro_rules! languages {
    ($($name:ident = $pattern:literal;)*) => {
        nfa! { $(struct $name { x = regex($pattern); })* }
    };
}

languages! {
    Parity = "b*a(ab*a|b)*";
    ThirdFromEnd = "[ab]*a[ab]{2}";
    Csv = r#"(([a-z0-9 ]*|"[a-z0-9, ]*")[,\n])*"#;
    SixthFromEnd = "[ab]*a[ab]{5}";
    TenthFromEnd = "[ab]*a[ab]{9}";
    Addresses = r"(((25[0-5]|(2[0-4]|1[0-9]|[1-9])?[0-9])\.){3}(25[0-5]|(2[0-4]|1[0-9]|[1-9])?[0-9])\n)*";
    Keywords = "((as|async|await|break|const|continue|crate|else|enum|false|fn|for|if|impl|in|let|loop|match|mod|move|mut) )*";
    Words = r"(\p{XID_Start}\p{XID_Continue}* )*";
    Quoted = r#""[^"]*""#;
    Line = r"[^\n]*\n";
    Header = "GET /[!-~]* HTTP/1\\.1";
    Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([Ee][+-]?[0-9]+)?";
    Timestamp = r"[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])(T([01][0-9]|2[0-3])(:[0-5][0-9]){2}Z)?";
    Identifier = "[A-Z_a-z][0-9A-Z_a-z]*";
    Uuid = "[0-9a-f]{8}(-[0-9a-f]{4}){4}[0-9a-f]{8}";
}

nfa! {
    /// What a DFA that is too large falls back to.
    #[nfa(max_table_states = 1)]
    struct Simulated { x = regex("[ab]*a[ab]{9}"); }
}

const DIGITS: &str = "0123456789";
const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";

pub fn run() {
    heading("is_match", "regex");
    macro_rules! compare {
        ($name:ident, $inputs:expr) => {
            compare::<$name>(stringify!($name), &$inputs)
        };
    }
    let coin = || long(|random| random.text("ab", 64, 64));
    compare!(Parity, coin());
    compare!(ThirdFromEnd, coin());
    compare!(
        Csv,
        long(|random| match random.below(4) {
            0 => format!("\"{}\"\n", random.text("abc12, ", 0, 12)),
            _ => random.text("abcxyz019 ", 0, 12) + ",",
        })
    );
    compare!(SixthFromEnd, coin());
    compare!(TenthFromEnd, coin());
    compare!(
        Addresses,
        long(|random| [(); 4].map(|()| random.below(256).to_string()).join(".") + "\n")
    );
    let keywords = [
        "as ",
        "async ",
        "break ",
        "const ",
        "continue ",
        "enum ",
        "fn ",
        "for ",
        "impl ",
        "let ",
        "match ",
        "mut ",
    ];
    compare!(Keywords, long(|random| random.pick(&keywords).to_owned()));
    compare!(
        Words,
        long(|random| random.text("abcdefghijklmnopqrstuvwxyzéßλж漢", 1, 10) + " ")
    );

    let prose = || long(|random| random.text("abcdefghijklmnopqrstuvwxyzé", 1, 10) + " ").concat();
    compare!(Quoted, [format!("\"{}\"", prose())]);
    compare!(Line, [prose() + "\n"]);
    // Each is wrong at its first or second byte.
    compare!(
        Header,
        short(|random| random.text("GPH", 1, 1) + &random.text(LETTERS, 100, 200))
    );
    compare!(Simulated, coin());

    compare!(
        Number,
        short(|random| format!(
            "{}.{}e{}",
            1000 + random.below(1 << 30),
            random.text(DIGITS, 3, 25),
            random.below(99)
        ))
    );
    compare!(
        Timestamp,
        short(|random| {
            let date = format!(
                "{}-{:02}-{:02}",
                1000 + random.below(2000),
                1 + random.below(12),
                1 + random.below(31)
            );
            let time = format!(
                "T{:02}:{:02}:{:02}Z",
                random.below(24),
                random.below(60),
                random.below(60)
            );
            date + random.pick(&["", &time])
        })
    );
    compare!(
        Identifier,
        short(|random| random.text(LETTERS, 1, 1) + &random.text("abcxyzABC_019", 9, 39))
    );
    compare!(
        Uuid,
        short(|random| [8, 4, 4, 4, 12]
            .map(|len| random.text("0123456789abcdef", len, len))
            .join("-"))
    );
}

/// A megabyte of pieces, one to a string.
fn short(piece: impl Fn(&mut Random) -> String) -> Vec<String> {
    let (mut random, mut len) = (Random(1), 0);
    std::iter::from_fn(|| {
        (len < MEGABYTE)
            .then(|| piece(&mut random))
            .inspect(|piece| len += piece.len())
    })
    .collect()
}

/// The same, as one string.
fn long(piece: impl Fn(&mut Random) -> String) -> Vec<String> {
    vec![short(piece).concat()]
}

fn compare<A: Automaton + Pattern>(name: &str, inputs: &[String]) {
    let regex = regex::Regex::new(A::ANCHORED).unwrap();
    let config = dense::Config::new()
        .start_kind(StartKind::Anchored)
        .minimize(true);
    // Over bytes, a loop such as `[^"]*` is one state, which the DFA skips with memchr.
    let build = |unicode: bool| {
        let syntax = syntax::Config::new().unicode(unicode).utf8(unicode);
        let nfa = thompson::Config::new().utf8(unicode);
        dense::Builder::new()
            .configure(config.clone())
            .syntax(syntax)
            .thompson(nfa)
            .build(A::ANCHORED)
            .ok()
    };
    let dfa = build(false).or_else(|| build(true)).unwrap();
    let by_dfa = |text: &str| {
        dfa.try_search_fwd(&Input::new(text).anchored(Anchored::Yes).earliest(true))
            .unwrap()
            .is_some()
    };
    fn count(inputs: &[String], is_match: impl Fn(&str) -> bool) -> usize {
        inputs
            .iter()
            .filter(|input| is_match(black_box(input)))
            .count()
    }
    let bytes: usize = inputs.iter().map(String::len).sum();
    let race = race(
        &|| count(inputs, A::is_match),
        &[&|| count(inputs, |it| regex.is_match(it)), &|| {
            count(inputs, by_dfa)
        }],
    );
    race.report(
        &format!("{name}, {} bytes each", bytes / inputs.len()),
        bytes,
    );
}
