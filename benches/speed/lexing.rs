//! `tokens` beside logos. Both yield the same enum, and both are made to produce every range.

use std::hint::black_box;
use std::ops::Range;

use logos::Logos;
use nfa2regex::nfa;

use crate::{MEGABYTE, race};
use support::random::Random;

/// Defines one set of tokens for both lexers. The earlier tag wins here, and the literal in logos.
macro_rules! lexers {
    ($token:ident, $lexer:ident, skip $skip:literal; $($word:ident $text:literal)*; $($class:ident $regex:literal)*) => {
        #[derive(Clone, Copy, Logos)]
        #[logos(skip($skip, allow_greedy = true))]
        enum $token {
            $(#[token($text)] $word,)*
            $(#[regex($regex)] $class,)*
        }

        nfa! {
            #[nfa(no_pattern)]
            struct $lexer -> $token {
                start begin;
                final $($word => $token::$word,)* $($class => $token::$class,)* gap => skip;
                $(begin -> $word: $text;)*
                $(begin -> $class: regex($regex);)*
                begin -> gap: regex($skip);
            }
        }
    };
}

lexers! {
    JsonToken, Json, skip r"[ \t\r\n]+";
    Open "{" Close "}" OpenList "[" CloseList "]" Colon ":" Comma "," True "true" False "false" Null "null";
    Number r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([Ee][+-]?[0-9]+)?"
    Text r#""([^"\\\x00-\x1F]|\\(["/\\bfnrt]|u[0-9A-Fa-f]{4}))*""#
}

lexers! {
    RustToken, Rust, skip r"[ \t\r\n]+|//[^\n]*";
    Const "const" Else "else" Enum "enum" Fn "fn" For "for" If "if" Impl "impl" In "in" Let "let" Loop "loop"
    Match "match" Mut "mut" Pub "pub" Return "return" Struct "struct" Use "use" While "while"
    Open "(" Close ")" OpenBlock "{" CloseBlock "}" OpenList "[" CloseList "]" Semicolon ";" Comma "," Dot "."
    Range ".." Colon ":" Path "::" Arrow "->" FatArrow "=>" Assign "=" Equal "==" Less "<" Greater ">" Plus "+"
    AddAssign "+=" Minus "-" Star "*" Slash "/" And "&" AndAnd "&&" Not "!";
    Name "[A-Z_a-z][0-9A-Z_a-z]*" Number r"[0-9][0-9_]*(\.[0-9]+)?" Text r#""([^"\\]|\\.)*""#
}

pub fn run() {
    println!(
        "\n{:24}{:>7}{:>10}{:>10}{:>18}",
        "tokens, ns/byte", "B/token", "ours", "logos", "ratio"
    );
    macro_rules! compare {
        ($name:literal, $lexer:ident, $token:ident, $piece:expr) => {
            let (text, random) = (&mut String::new(), &mut Random(1));
            while text.len() < MEGABYTE {
                $piece(random, text);
            }
            let ours = || {
                $lexer::tokens(black_box(text))
                    .map(|item| {
                        item.map(|(token, range)| digest(token as usize, range))
                            .unwrap()
                    })
                    .sum()
            };
            let logos = || {
                $token::lexer(black_box(text))
                    .spanned()
                    .map(|(token, range)| digest(token.unwrap() as usize, range))
                    .sum()
            };
            let [ours, logos] =
                race([&ours, &logos]).map(|seconds| seconds * 1e9 / text.len() as f64);
            let per_token = text.len() as f64 / $lexer::tokens(text).count() as f64;
            println!(
                "{:24}{per_token:7.1}{ours:10.3}{logos:10.3}{:17.2}x",
                $name,
                logos / ours
            );
        };
    }
    compare!("JSON, compact", Json, JsonToken, |random, text| json(
        random, text, None, 16, 0
    ));
    compare!("JSON, indented", Json, JsonToken, |random, text| json(
        random,
        text,
        Some("  "),
        16,
        0
    ));
    compare!("JSON, long strings", Json, JsonToken, |random, text| json(
        random, text, None, 300, 0
    ));
    compare!("Rust-like source", Rust, RustToken, statement);
}

fn digest(token: usize, range: Range<usize>) -> usize {
    (token ^ range.start) + range.end
}

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";
const PROSE: &str = "abcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyzABC0123       .,é";

fn json(
    random: &mut Random,
    text: &mut String,
    indent: Option<&str>,
    longest: usize,
    depth: usize,
) {
    let newline = |depth| {
        indent
            .map(|indent| format!("\n{}", indent.repeat(depth)))
            .unwrap_or_default()
    };
    match if depth == 0 {
        8
    } else {
        random.below(if depth < 4 { 9 } else { 7 })
    } {
        0 => *text += random.pick(&["true", "false", "null"]),
        1 | 2 => *text += &(random.text("123456789", 1, 1) + &random.text("0123456789", 0, 6)),
        3 => {
            *text += &format!(
                "-{}.{}",
                random.below(1000),
                random.text("0123456789", 1, 8)
            )
        }
        4..=6 => *text += &format!("\"{}\"", random.text(PROSE, 0, longest)),
        kind => {
            text.push(if kind == 7 { '[' } else { '{' });
            for index in 0..1 + random.below(7) {
                *text += &format!("{}{}", if index > 0 { "," } else { "" }, newline(depth + 1));
                if kind == 8 {
                    *text += &format!(
                        "\"{}\":{}",
                        random.text(LETTERS, 2, 12),
                        indent.map_or("", |_| " ")
                    );
                }
                json(random, text, indent, longest, depth + 1);
            }
            *text += &newline(depth);
            text.push(if kind == 7 { ']' } else { '}' });
        }
    }
}

fn statement(random: &mut Random, text: &mut String) {
    let shapes = [
        "let N = E;",
        "let mut N: N<N> = N::N(E, E);",
        "if E == E && !N {",
        "} else {",
        "for N in E..E {",
        "}",
        "return E;",
        "pub fn N(N: &N, N: &mut [N]) -> N {",
        "N.N(E).N();",
        "N += E * E;",
        "match N {",
        "N::N => E,",
        "// C",
        "use N::N;",
    ];
    *text += &"    ".repeat(random.below(4));
    for c in random.pick(&shapes).chars() {
        match (c, random.below(6)) {
            ('N', _) | ('E', 0..=2) => *text += &random.text("abcdefghilmnoprstuw_", 1, 12),
            ('E', 3 | 4) => *text += &random.below(100_000).to_string(),
            ('E', _) => *text += &format!("\"{}\"", random.text(PROSE, 0, 24)),
            ('C', _) => *text += &random.text(PROSE, 10, 60),
            _ => text.push(c),
        }
    }
    text.push('\n');
}
