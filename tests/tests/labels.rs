//! Operators, counts, `decimal`, `lines`, and names from earlier in a call.

use nfa2regex::nfa;
use proptest::prelude::*;
use support::front::{expand, expand_with};
use support::seeded;

#[test]
fn precedence() {
    nfa! {
        struct ChoiceIsLoosest { x = 'a' | ('a' | 'b') - 'a'; assert equals 'a' | 'b'; }
        struct LeftToRight { x = 'a'..='d' - 'a' & 'a'..='c' - ('b'); assert equals 'c'; }
        struct SequenceIsTighter { x = 'a' _ & _ 'b'; assert equals "ab"; }
        struct ComplementIsTightest { alphabet 'a'; x = ~"" 'a'; assert equals 'a'{2,}; }
        struct Counts { x = "ab"{2} 'c'{0} 'd'{1,2}{2} 'e'{2,}?; assert equals regex("ababd{2,4}(ee+)?"); }
    }
    assert_eq!(LeftToRight::PATTERN, "c");
}

#[test]
fn operators_stand_anywhere() {
    #[derive(Debug, PartialEq)]
    enum Token {
        Name,
    }
    nfa! {
        struct Everywhere {
            let letter = 'a'..='z';
            let consonant = _ - ('a' | 'e' | 'i' | 'o' | 'u');
            alphabet letter - 'q';
            start a, b;
            a, b -> c: (letter+ - _* 'q' _*) & ~"if";
            c = !consonant c | (_{2} & 'x'+) d;
            d = "";
            assert within ~("ifxx" | "");
            assert accepts "ofaxx";
        }

        struct Lexer -> Token {
            start s;
            final name => Token::Name, comment => skip;
            s -> name: ('a'..='z')+ - "if";
            s -> comment: "/*" ~(_* "*/" _*) "*/";
        }
    }
    let tokens: Vec<_> = Lexer::tokens("/* a */b/**/if")
        .map(Result::unwrap)
        .collect();
    assert_eq!(
        tokens,
        [7..8, 12..13, 13..14].map(|range| (Token::Name, range))
    );
}

#[test]
fn a_piece_is_one_transition_to_the_assertions_of_shape() {
    let call = "struct A { start a; final b; a -> b: ('a' | 'b')+ - \"ab\"; b -> a: NEXT; assert deterministic; assert minimal; }";
    assert_eq!(expand(&call.replace("NEXT", "','")).errors, [""; 0]);
    assert!(
        expand(&call.replace("NEXT", "'a'")).errors[0]
            .contains("could be read by the transition into")
    );
}

#[test]
fn an_intersection_determinises_nothing() {
    let call = "#[nfa(no_pattern)] struct A { x = (_* 'a' _{40}) & (_* 'b' _{39}); assert equals _* \"ab\" _{39}; }";
    assert_eq!(expand(call).errors, [""; 0]);
}

#[test]
fn earlier_structs_and_lets() {
    #[allow(dead_code, reason = "only named in automata")]
    enum Event {
        Open,
        Close,
    }
    nfa! {
        /// Seen by every struct after it.
        let dot = '.';
        let any = _;
        struct Octet { x = decimal(0..=255); }
        let tail = dot Octet;
        struct Address { x = Octet tail{3}; assert accepts "10.0.0.255"; assert rejects "1.2.3.256"; }
        struct Same { let dot = '!'; x = (Octet '.'){3} Octet; assert equals Address; assert excludes _* dot; }
        struct VariableWins { x = 'a' dot; dot = 'b'; assert equals "ab"; }
        struct Narrow: u8 { alphabet 0 | 1; x = any; assert equals 0 | 1; }

        struct Open: Event { x = Open Close; }
        struct VariantWins: Event { x = Open; assert accepts [Open]; }
        struct Used: Event { use Open; x = Close | Open+; }
    }
    assert!(Used::is_match(&[Event::Open, Event::Close]) && !Used::is_match(&[Event::Open]));
}

#[test]
fn a_long_chain_of_lets_needs_no_stack() {
    let lets: String = (1..2_000)
        .map(|n| format!("let a{n} = a{};", n - 1))
        .collect();
    assert_eq!(
        expand(&format!("let a0 = 'x'; {lets} struct A {{ x = a1999; }}")).pattern(),
        "x"
    );
}

#[test]
fn names_that_had_a_meaning_keep_it() {
    #[allow(
        non_camel_case_types,
        dead_code,
        reason = "they are named like functions"
    )]
    enum Kind {
        decimal,
        lines,
    }
    nfa! {
        struct Lets { let decimal = '0'; let lines = '1'; x = decimal ('a')* lines ("b"); }
        struct Variants: Kind { x = decimal (lines); }
        struct States { start use; final decimal; use -> decimal: 'a'; }
    }
    assert_eq!(
        [Lets::PATTERN, Variants::PATTERN, States::PATTERN],
        ["0a*1b", "decimal lines", "a"]
    );
}

#[test]
fn lines_are_literal() {
    let files = [("words", "\u{FEFF}a.b\r\n\r\n  \n é\n[x]")];
    let text = r#"struct A { x = lines("words"); assert equals "a.b" | " é" | "[x]"; }"#;
    let bytes = r#"struct A: u8 { x = lines("words"); assert accepts b" \xC3\xA9"; }"#;
    for call in [text, bytes] {
        assert_eq!(expand_with(call, &files).errors, [""; 0]);
    }
}

#[test]
fn a_drawing_can_name_a_piece() {
    let files = [("m", "stateDiagram-v2\n[*] --> s\ns --> f: name\nf --> [*]")];
    let call = r#"struct A { from "m"; let name = 'a'+ - "aa"; assert equals regex("a|aaa+"); }"#;
    assert_eq!(
        expand_with(call, &files).pattern(),
        expand(r#"struct A { x = 'a'+ - "aa"; }"#).pattern()
    );
}

#[test]
fn decimal_reaches_128_bits() {
    nfa! {
        #[nfa(effort = low)]
        struct Wide { x = decimal(-170141183460469231731687303715884105728..=0xFFFF_FFFF_FFFF_FFFF_FFFF_FFFF_FFFF_FFFF); }
    }
    assert!(Wide::is_match(&i128::MIN.to_string()) && Wide::is_match(&u128::MAX.to_string()));
    assert!(!Wide::is_match("-170141183460469231731687303715884105729"));
    assert!(!Wide::is_match("340282366920938463463374607431768211456"));
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn decimal_matches_its_integers(low in prop_oneof![-1200..1200i32, -12..12i32], len in prop_oneof![0..1200i32, 0..12i32]) {
        let high = low + len;
        let pattern = expand(&format!("#[nfa(effort = low)] struct A {{ x = decimal({low}..={high}); }}")).pattern();
        let regex = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        for number in -1300..2500 {
            prop_assert_eq!(regex.is_match(&number.to_string()), (low..=high).contains(&number));
        }
        prop_assert!(!["", "-", "-0", "00", "01", "-01", "+1"].iter().any(|word| regex.is_match(word)));
    }
}
