//! `tokens`, tags and their patterns.

mod data;
mod oracle;

use support::random;

use std::ops::Range;

use nfa2regex::{LexError, nfa};

#[derive(Debug, PartialEq)]
enum Token {
    A,
    B,
    C,
    If,
    LongName,
}
use Token::{A, B, C, If, LongName};

/// Tokens as `Some`, errors as `None`.
fn all(
    tokens: impl Iterator<Item = Result<(Token, Range<usize>), LexError>>,
) -> Vec<(Option<Token>, Range<usize>)> {
    tokens
        .map(|item| {
            item.map_or_else(
                |error| (None, error.range()),
                |(token, range)| (Some(token), range),
            )
        })
        .collect()
}

nfa! {
    struct Words -> Token {
        start s;
        final keyword => Token::If, name => Token::LongName, gap => skip;
        s -> keyword: "if";
        s -> name: ('a'..='z' | 'é')+;
        s -> gap: ' '+;
    }

    struct Fallback -> Token {
        start s;
        final a => A, b => B, c => C;
        s -> a: 'a';
        s -> b: 'b';
        s -> c: ('a' | 'b')* 'c';
    }
}

#[test]
fn longest_match_then_earlier_tag() {
    assert_eq!(
        all(Words::tokens(" if iffy  é ")),
        [
            (Some(If), 1..3),
            (Some(LongName), 4..8),
            (Some(LongName), 10..12)
        ]
    );
    assert_eq!(all(Words::tokens("")), []);
}

#[test]
fn a_failed_match_falls_back() {
    assert_eq!(
        all(Fallback::tokens("aba")),
        [(Some(A), 0..1), (Some(B), 1..2), (Some(A), 2..3)]
    );
    assert_eq!(
        all(Fallback::tokens("abcb")),
        [(Some(C), 0..3), (Some(B), 3..4)]
    );
}

#[test]
fn lexing_goes_on_after_an_error() {
    assert_eq!(
        all(Words::tokens("?èif 漢")),
        [(None, 0..3), (Some(If), 3..5), (None, 6..9)]
    );
    assert_eq!(
        Words::tokens("1").next().unwrap().unwrap_err().to_string(),
        "no token matches the input at 0..1"
    );
}

#[test]
fn each_tag_has_a_pattern_and_a_place_in_the_table() {
    assert_eq!(
        [
            Words::IF_PATTERN,
            Words::LONG_NAME_PATTERN,
            Words::SKIP_PATTERN
        ],
        ["if", "[a-zé]+", " +"]
    );
    let table = Words::TABLE;
    let after = |text: &str| {
        text.bytes()
            .fold(table.start(), |state, byte| table.step(state, byte))
    };
    assert_eq!(
        ["i", "if", " ", ""].map(|text| table.tag(after(text))),
        [Some(LongName), Some(If), None, None]
    );
    assert!(table.is_accepting(after(" ")));
}

#[test]
fn bytes_and_enums_lex_too() {
    nfa! {
        struct Bytes: u8 -> Token { final a => A; s = 0xFF+ a; }
        struct Nested: Token -> Token { final c => C; s = A B* c; }
    }
    assert_eq!(
        all(Bytes::tokens(b"\xFF\xFF\x80\xFF")),
        [(Some(A), 0..2), (None, 2..3), (Some(A), 3..4)]
    );
    assert_eq!(
        all(Nested::tokens(&[A, B, B, If, A])),
        [(Some(C), 0..3), (None, 3..4), (Some(C), 4..5)]
    );
}

#[test]
fn a_ten_megabyte_token_needs_no_stack() {
    let text = "x".repeat(10 << 20);
    assert_eq!(all(Words::tokens(&text)), [(Some(LongName), 0..text.len())]);
}

/// Rescanning would take hours on each of these.
#[test]
fn lexing_is_never_quadratic() {
    nfa! {
        struct Phases -> Token { final a => A, b => B; s = 'a' a | "aaaaaaa"* 'b' b; }
        struct Unclosed -> Token { final a => A; s = '"' ('\\' _ | !('"' | '\\'))* '"' a; }
    }
    let text = "a".repeat(1 << 20);
    assert_eq!(
        Fallback::tokens(&text).filter(Result::is_ok).count(),
        text.len()
    );
    assert_eq!(
        Phases::tokens(&text[..200_000])
            .filter(Result::is_ok)
            .count(),
        200_000
    );
    assert_eq!(
        all(Unclosed::tokens(&"\"\\".repeat(1 << 19))),
        [(None, 0..1 << 20)]
    );
}

/// The random lexers elsewhere are small. This one has states two bytes wide, and leaves its code for its table.
#[test]
fn a_wide_lexer_agrees_with_its_plain_table() {
    nfa! {
        struct Wide -> Token {
            start s;
            final keyword => If, name => LongName, number => A, gap => skip, comment => skip;
            s -> keyword: "if";
            s -> name: regex(r"\p{XID_Start}\p{XID_Continue}*");
            s -> number: regex(r"[0-9]+(\.[0-9]+)?");
            s -> gap: regex(r"\s+");
            s -> comment: '#' (!'#')* '#';
        }
    }
    let table = Wide::TABLE;
    let text = random::Random(1).text("iiffé漢𝒳012..   \u{2003}#?", 20_000, 20_000);
    let (mut expected, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let states = text.as_bytes()[start..]
            .iter()
            .scan(table.start(), |state, &byte| {
                *state = table.step(*state, byte);
                (*state != table.dead()).then_some(*state)
            });
        let longest = states
            .zip(start + 1..)
            .filter(|&(state, _)| table.is_accepting(state))
            .last();
        expected.extend(longest.and_then(|(state, end)| Some((table.tag(state)?, start..end))));
        start = longest.map_or(start + 1, |(_, end)| end);
    }
    assert!(table.state_count() > 256 && expected.len() > 1_000);
    assert_eq!(Wide::tokens(&text).flatten().collect::<Vec<_>>(), expected);
}

#[test]
fn rules_mix_with_transitions_and_the_earlier_wins() {
    nfa! {
        struct Mixed -> Token {
            "if" => If;
            start s;
            final name => LongName;
            s -> s: '#';
            s -> name: ('a'..='z')+;
            "ab" | '1' => A;
            ' ' => skip;
        }
    }
    let tokens: Vec<_> = Mixed::tokens("if ab #if 1")
        .map(|item| item.unwrap().0)
        .collect();
    assert_eq!(tokens, [If, LongName, LongName, A]);
    assert!(!Mixed::is_match("#1"));
}

#[test]
fn a_parser_can_hold_the_tokens_and_change_their_lexer() {
    struct Parser<'a> {
        tokens: nfa2regex::Tokens<'a, Words>,
    }
    let mut parser = Parser {
        tokens: Words::tokens("if ?? é#ab "),
    };
    assert_eq!(parser.tokens.next(), Some(Ok((If, 0..2))));
    assert_eq!(parser.tokens.remainder(), " ?? é#ab ");
    assert_eq!(parser.tokens.next().unwrap().unwrap_err().range(), 3..5);
    assert_eq!(parser.tokens.remainder(), " é#ab ");
    parser.tokens.bump(4);

    assert_eq!(
        all(parser.tokens.clone().morph::<Fallback>()),
        [(Some(A), 9..10), (Some(B), 10..11), (None, 11..12)]
    );
    assert_eq!(all(parser.tokens.by_ref()), [(Some(LongName), 9..11)]);
    assert_eq!(
        (parser.tokens.next(), parser.tokens.remainder()),
        (None, " ")
    );
}

#[test]
#[should_panic = "char boundary"]
fn a_bump_into_a_character_panics() {
    Words::tokens("é").bump(1);
}

#[test]
fn an_error_knows_whether_more_input_could_mend_it() {
    nfa! { struct Strings -> Token { '"' (!('"' | '\n'))* '"' => A; 'a' => B; } }
    let incomplete = |text: &str| -> Vec<_> {
        Strings::tokens(text)
            .filter_map(Result::err)
            .map(|error| error.is_incomplete())
            .collect()
    };
    assert_eq!(incomplete("\"a"), [true]);
    assert_eq!(incomplete("\"a\n"), [false, false]);
    assert_eq!(incomplete("?a\""), [false, true]);

    // Each scan but the first stops where it meets that one, and inherits its end.
    nfa! { struct Far -> Token { '<' ('<' | 'a')* '>' => A; 'a' => B; } }
    for (end, expected) in [("", true), ("?", false)] {
        let text = "<a".repeat(200) + end;
        assert!(
            Far::tokens(&text)
                .filter_map(Result::err)
                .all(|error| error.is_incomplete() == expected)
        );
    }
}

#[test]
fn the_token_type_may_be_generic_or_private() {
    nfa! {
        pub struct Generic -> Result<Token, &'static str> { 'a' => Ok(A); 'b' => Err("b"); }
    }
    assert_eq!(
        Generic::tokens("ba").flatten().collect::<Vec<_>>(),
        [(Err("b"), 0..1), (Ok(A), 1..2)]
    );
}

/// The scans for the second token are in 160 different states at each position.
#[test]
fn many_failed_scans_at_once_stay_linear() {
    nfa! { struct Phases -> Token { 'a' => A; ('a'{160})* 'b' => B; } }
    assert_eq!(
        Phases::tokens(&"a".repeat(20_000))
            .filter(Result::is_ok)
            .count(),
        20_000
    );
    let text = "a".repeat(1_000) + "b";
    assert_eq!(
        all(Phases::tokens(&text))[39..],
        [(Some(A), 39..40), (Some(B), 40..1_001)]
    );
}

#[test]
fn a_counted_unicode_token_needs_no_option() {
    nfa! { #[nfa(no_pattern)] struct Names -> Token { regex(r"[\w-]{1,32}") => A; } }
    assert_eq!(
        all(Names::tokens(&"é".repeat(33))),
        [(Some(A), 0..64), (Some(A), 64..66)]
    );
}

#[test]
fn a_tag_is_any_expression_and_a_token_any_type() {
    #[derive(Debug, PartialEq)]
    struct Width<const N: usize>;
    nfa! {
        struct Operators -> fn(u8, u8) -> u8 { '+' => |a, b| a + b; }
        struct Results -> Result<u8, ()> { 'a' => Ok::<u8, ()>(1); }
        struct Widths -> Width<{ 1 + 2 }> { 'a' => Width; }
    }
    assert_eq!(Operators::tokens("+").next().unwrap().unwrap().0(2, 3), 5);
    assert_eq!(Results::tokens("a").next(), Some(Ok((Ok(1), 0..1))));
    assert_eq!(Widths::tokens("a").next(), Some(Ok((Width::<3>, 0..1))));
}
