//! `PATTERN` and `AST`, with the faults that other converters have shipped.

use nfa2regex::{Automaton, Dialect, Pattern, Regex, nfa};

/// Checks the pattern, the tree and the matcher on some words.
#[track_caller]
fn check<A: Automaton + Pattern>(accepted: &[&str], rejected: &[&str]) {
    let regex = regex::Regex::new(A::ANCHORED).unwrap();
    assert!(A::VERIFIED);
    assert_eq!(regex.captures_len(), 1);
    assert_eq!(A::AST.to_string(), A::PATTERN);
    for (words, expected) in [(accepted, true), (rejected, false)] {
        for word in words {
            assert_eq!(
                (regex.is_match(word), A::is_match(word)),
                (expected, expected),
                "{} on {word:?}",
                A::PATTERN
            );
        }
    }
}

#[test]
fn every_kind_of_label() {
    nfa! {
        struct Labels {
            start start;
            final 2;
            start -> loop: '"' (!('"' | '\\') | '\\' _)* '"' | sign? digit+ | regex(r"\p{Greek}+");
            loop -> 1: "end" | "";
            /// An epsilon move, to a state whose number is spelt another way.
            1 -> 02;
            let sign = '+' | '-';
            let digit = '0'..='9';
        }
    }
    check::<Labels>(
        &[r#""a\"é""#, "\"\\\n\"end", "-12", "αβend"],
        &["", "\"", "+", "1en", "abc"],
    );
}

#[test]
fn an_alphabet_bounds_any_and_not() {
    nfa! { struct Bounded { x = _ other; let other = !'b'; alphabet letters; let letters = 'a'..='d'; } }
    assert_eq!(Bounded::PATTERN, "[a-d][acd]");
}

#[test]
fn several_starts_parallel_edges_traps_and_leftovers() {
    nfa! {
        #[nfa(allow(unused_states))]
        struct Mixed {
            start a, b;
            final c, d;
            a -> c: 'x';
            a -> c: 'y';
            b -> d: 'z';
            a -> trap: 'q';
            trap -> trap: _;
            orphan -> c: 'o';
        }
    }
    assert_eq!(Mixed::PATTERN, "[x-z]");
}

#[test]
fn the_empty_word_and_the_empty_language_differ() {
    #![allow(deprecated, reason = "one automaton has no path to its final state")]
    nfa! {
        struct Star { start 0; final 0, 1; 0 -> 1: 'a'; 1 -> 1: 'a'; }
        struct Silent { start 0; final 0; 0 -> 0; }
        #[nfa(allow(unused_states))]
        struct NoFinal { start 0; final; }
        #[allow(deprecated, reason = "it accepts no word, on purpose")]
        struct Unreachable { start 0; final 1; }
    }
    assert_eq!(
        (Star::PATTERN, Silent::AST, NoFinal::AST),
        ("a*", Regex::Epsilon, Regex::Empty)
    );
    check::<Silent>(&[""], &["a"]);
    check::<NoFinal>(&[], &["", "a"]);
    check::<Unreachable>(&[], &["", "a"]);
}

#[test]
fn the_order_of_statements_does_not_matter() {
    nfa! {
        struct Shuffled {
            7 -> 8: 'h'; 2 -> 3: 'c'; 11 -> 12: 'l'; final 12; 0 -> 1: 'a'; 9 -> 10: 'j'; 4 -> 5: 'e'; 6 -> 7: 'g';
            1 -> 2: 'b'; 10 -> 11: 'k'; start 0; 5 -> 6: 'f'; 8 -> 9: 'i'; 3 -> 4: 'd';
        }
    }
    assert_eq!(Shuffled::PATTERN, "abcdefghijkl");
}

#[test]
fn groups_counts_and_loops_keep_their_meaning() {
    nfa! {
        struct Group { start 0; final 3; 0 -> 1: 'a'; 1 -> 3: 'b'; 1 -> 2: 'c'; 2 -> 3: 'd'; }
        struct Cycle { start 0; final 0; 0 -> 1: 'a'; 1 -> 0: 'b'; }
        struct Pair { start 0; final 0, 2; 0 -> 1: 'a'; 1 -> 2: 'a'; }
        struct TwosAndThrees { start 0; final 0; 0 -> 1: 'a'; 1 -> 2: 'a'; 2 -> 0: 'a'; 2 -> 0; }
        struct Pairs { start 0; final 2; 0 -> 1: 'a'; 1 -> 2: 'a'; 2 -> 0; }
        struct Nested { start 0; final 0; 0 -> 0: 'b'; 0 -> 1: 'a'; 1 -> 1: 'a'; 1 -> 0: 'b'; }
        struct EvenBs { start 0; final 0; 0 -> 0: 'a'; 0 -> 1: 'b'; 1 -> 1: 'a'; 1 -> 0: 'b'; }
        struct SilentCycle { start 0; final 0; 0 -> 1; 1 -> 1: 'a'; 1 -> 0; }
    }
    check::<Group>(&["ab", "acd"], &["cd"]);
    check::<Cycle>(&["abab"], &["abb"]);
    check::<Pair>(&["", "aa"], &["a"]);
    check::<TwosAndThrees>(&["", "aa", "aaaaa"], &["a"]);
    check::<Pairs>(&["aa", "aaaa"], &["", "a", "aaa"]);
    check::<Nested>(&["", "baab"], &["a"]);
    check::<EvenBs>(&["abab"], &["ab"]);
    assert_eq!(SilentCycle::PATTERN, "a*");
}

#[test]
fn nothing_blows_up_needlessly() {
    nfa! {
        struct Chains { start a; final b; a -> b: "abcdefghij"; a -> b: "klmnopqrst"; }
        struct Late { start 0; final 1; 0 -> 0: 'a' | 'b'; 0 -> 1: 'a' regex("[ab]{20}"); }
        struct Identifier { start a; final b; a -> b: regex(r"\p{XID_Start}"); b -> b: regex(r"\p{XID_Continue}"); }
        struct Bounded { x = regex("[a-z]{1,2000}"); }
    }
    assert_eq!(Chains::PATTERN, "abcdefghij|klmnopqrst");
    assert_eq!((Late::PATTERN, Late::VERIFIED), ("[ab]*a[ab]{20}", true));
    assert_eq!(Identifier::PATTERN, r"\p{XID_Start}\p{XID_Continue}*");
    assert_eq!(Bounded::PATTERN, "[a-z]{1,2000}");
    check::<Identifier>(&["é1", "漢_"], &["1", "a "]);
}

#[test]
fn ranges_touch_the_surrogates_and_the_last_char() {
    nfa! {
        struct Across { x = '\u{D7FF}'..='\u{E000}'; }
        struct Below { x = '\u{D7FE}'..='\u{D7FF}' | '\u{10FFFF}'; }
        struct NotAbove { x = !('\u{E000}' | '\0'); }
        struct Halves { x = '\0'..='\u{D7FF}' | '\u{E000}'..='\u{10FFFF}'; }
    }
    check::<Across>(&["\u{D7FF}", "\u{E000}"], &["\u{D7FE}", "\u{E001}"]);
    check::<Below>(&["\u{D7FF}", "\u{10FFFF}"], &["\u{E000}", "\u{10FFFE}"]);
    check::<NotAbove>(&["\u{D7FF}", "\u{E001}", "\u{10FFFF}"], &["\u{E000}", "\0"]);
    assert_eq!(Halves::PATTERN, "(?s:.)");
}

#[test]
fn search_does_not_stop_short() {
    nfa! {
        #[nfa(search)]
        struct Short { x = 'a' | "ab"; }
        #[nfa(search)]
        struct Words { x = 'F' | 'C' | "CD" | "FBC" | "FBCD" | "FBJBF"; }
    }
    for (pattern, text) in [(Short::PATTERN, "ab"), (Words::PATTERN, "FBCD")] {
        assert_eq!(
            regex::Regex::new(pattern)
                .unwrap()
                .find(text)
                .unwrap()
                .as_str(),
            text
        );
    }
}

#[test]
fn the_tree_can_be_matched_walked_and_compared() {
    nfa! {
        struct Tree { x = 'a' ('0'..='9')+; }
        struct Twin { start a; final b; a -> c: 'a'; c -> c: '0'..='9'; c -> b: '0'..='9'; }
    }
    const AST: Regex<char> = Tree::AST;
    let Regex::Concat(
        [
            Regex::Symbol('a'),
            Regex::Repeat {
                inner: Regex::Class(digits),
                min: 1,
                max: None,
            },
        ],
    ) = AST
    else {
        panic!("{AST:?}");
    };
    assert_eq!(
        (digits.ranges(), digits.contains('5'), digits.contains('a')),
        (&['0'..='9'][..], true, false)
    );
    fn count(node: &Regex<char>) -> usize {
        1 + node.children().iter().map(count).sum::<usize>()
    }
    assert_eq!((count(&AST), AST), (4, Twin::AST));
}

#[test]
fn the_tree_prints_in_every_dialect() {
    macro_rules! each {
        ($($option:ident $dialect:ident $text:literal)*) => {$({
            nfa! { #[nfa(dialect = $option)] struct A { x = ("+_" | "a/") ('x'..='z')+ '😀'? _; } }
            assert_eq!((A::PATTERN, A::VERIFIED), ($text, true));
            assert_eq!(A::AST.display(Dialect::$dialect).to_string(), $text);
        })*};
    }
    each! {
        rust Rust r"(?:\+_|a/)[x-z]+😀?(?s:.)"
        pcre Pcre r"(?:\+_|a/)[x-z]+😀?[\s\S]"
        javascript JavaScript r"(?:\+_|a\/)[x-z]+😀?[\s\S]"
        python Python r"(?:\+_|a/)[x-z]+😀?[\s\S]"
        java Java r"(?:\+_|a/)[x-z]+😀?[\s\S]"
        re2 Re2 r"(?:\+_|a/)[x-z]+😀?(?s:.)"
        xsd Xsd r"(\+_|a/)[x-z]+😀?[\s\S]"
        posix Posix r"(\+_|a/)[xyz]+😀?."
        textbook Textbook r"(\+_+a/)(x+y+z)(x+y+z)*(😀+ε)Σ"
        latex Latex r"(\texttt{+}\mathtt{\_}+a\texttt{/})(x+y+z)(x+y+z)^*(\texttt{😀}+\varepsilon){\Sigma}"
    }
}

#[test]
fn what_a_dialect_cannot_write_is_an_error_at_run_time_too() {
    nfa! { struct Newline { x = '\n'; } }
    let reason = "the posix dialect cannot write the symbol '\\n' (U+000A)";
    assert_eq!(
        Newline::AST
            .try_display(Dialect::Posix)
            .err()
            .unwrap()
            .to_string(),
        reason
    );
    assert_eq!(
        Newline::AST.display(Dialect::Posix).to_string(),
        format!("({reason}")
    );
}

#[test]
fn counts_beyond_an_engines_largest_are_split() {
    let show = |min, max, dialect| {
        Regex::Repeat {
            inner: &Regex::Symbol('a'),
            min,
            max,
        }
        .display(dialect)
        .to_string()
    };
    assert_eq!(show(70_000, None, Dialect::Pcre), "a{65535}a{4465,}");
    assert_eq!(show(2, Some(300), Dialect::Posix), "a{2}a{0,255}a{0,43}");
    assert_eq!(show(70_000, Some(70_000), Dialect::Java), "a{70000}");
}

#[test]
fn ranges_keep_to_digits_letters_or_punctuation() {
    nfa! {
        struct Address { x = regex("[0-9a-fA-F:]"); }
        struct Base64 { x = regex("[A-Za-z0-9+/]"); }
        struct Word { x = regex(r"[@A-Z_`a-z{-]"); }
        struct Negated { x = regex("[^/0-9:]"); }
        struct HeaderName { x = regex("[!-~&&[^:]]"); }
    }
    assert_eq!(Address::PATTERN, "[0-9:A-Fa-f]");
    assert_eq!(Base64::PATTERN, "[+/0-9A-Za-z]");
    assert_eq!(Word::PATTERN, "[@A-Z_`a-z{-]");
    assert_eq!(Negated::PATTERN, "[^/0-9:]");
    assert_eq!(HeaderName::PATTERN, "[!-9;-~]");
}

#[test]
fn a_word_in_any_case_gets_a_flag() {
    nfa! {
        struct Header { x = regex("(?i:content-type): x"); }
        struct Ascii { x = regex("(?i-u:keep-alive)"); }
        struct Unicode { x = regex("(?i:keep-alive)"); }
        struct Methods { x = regex("(?i:get|head) /x"); }
        struct Letter { x = regex("0[Xx]1"); }
        struct Bytes: u8 { x = regex("(?i:host)"); }
    }
    assert_eq!(Header::PATTERN, "(?i:content-type): x");
    assert_eq!(Ascii::PATTERN, "(?i-u:keep-alive)");
    assert_eq!(Unicode::PATTERN, "(?i:keep-alive)");
    assert_eq!(Methods::PATTERN, "(?i:get|head) /x");
    assert_eq!(Letter::PATTERN, "0[Xx]1");
    assert_eq!(Bytes::PATTERN, "(?i-u:host)");
    check::<Header>(&["Content-TYPE: x"], &["content-type: X"]);
    check::<Ascii>(&["Keep-Alive"], &["\u{212A}eep-alive"]);
    check::<Unicode>(&["Keep-Alive", "\u{212A}eep-alive"], &["eep-alive"]);
}

#[test]
fn each_dialect_folds_only_what_its_engine_folds_alike() {
    nfa! {
        struct Date { x = regex("(?i-u)date"); }
        struct Task { x = regex("(?i-u)task"); }
    }
    for (dialect, date, task) in [
        (Dialect::Rust, "(?i:date)", "(?i-u:task)"),
        (Dialect::Python, "(?i:date)", "(?ai:task)"),
        (Dialect::Java, "(?i:date)", "(?i:task)"),
        (Dialect::Pcre, "(?i:date)", "(?i:ta)[Ss][Kk]"),
        (Dialect::Re2, "(?i:date)", "(?i:ta)[Ss][Kk]"),
        (Dialect::JavaScript, "[Dd][Aa][Tt][Ee]", "[Tt][Aa][Ss][Kk]"),
    ] {
        assert_eq!(Date::AST.display(dialect).to_string(), date);
        assert_eq!(Task::AST.display(dialect).to_string(), task);
    }
}

#[test]
fn the_deepest_tree_prints_on_a_small_stack() {
    let mut tree = Regex::Symbol('a');
    for level in 1..512 {
        tree = match level % 2 {
            0 => Regex::Concat(Vec::leak(vec![Regex::Symbol('<'), tree])),
            _ => Regex::Repeat {
                inner: Box::leak(Box::new(tree)),
                min: 0,
                max: None,
            },
        };
    }
    let print = move || {
        for dialect in [Dialect::Rust, Dialect::Xsd, Dialect::Textbook] {
            assert_eq!(tree.display(dialect).to_string().matches('*').count(), 256);
        }
    };
    let thread = std::thread::Builder::new().stack_size(1 << 20);
    thread.spawn(print).unwrap().join().unwrap();
}

#[test]
fn a_class_is_its_members_whatever_its_name() {
    use std::hash::{BuildHasher, RandomState};

    nfa! {
        struct Short { x = regex(r"\p{Greek}+"); }
        struct Long { x = regex(r"\p{sc=Greek}+"); }
        struct Other { x = regex(r"\p{Cyrillic}+"); }
    }
    assert_eq!(Short::AST, Long::AST);
    assert_ne!(Short::AST, Other::AST);
    let hasher = RandomState::new();
    assert_eq!(hasher.hash_one(Short::AST), hasher.hash_one(Long::AST));
}

#[test]
fn nested_counts_are_split_for_re2() {
    nfa! {
        #[nfa(dialect = re2, effort = low)]
        struct Nested { x = regex("(?:a{40}b){30}"); }
    }
    assert_eq!(Nested::PATTERN, "(?:a{40}b){25}(?:a{40}b){5}");
}

#[test]
fn split_counts_stay_unambiguous_for_search() {
    nfa! {
        #[nfa(dialect = posix)]
        struct Plain { x = regex("a{0,300}b"); }
        #[nfa(dialect = posix, search)]
        struct Searching { x = regex("a{0,300}b"); }
        #[nfa(dialect = textbook, search)]
        struct Textbook { x = regex("a{0,3}"); }
    }
    assert_eq!(Plain::PATTERN, "a{0,255}a{0,45}b");
    assert_eq!(Searching::PATTERN, "(a{255}a{0,45}|a{0,254})b");
    assert_eq!(
        Searching::AST.display(Dialect::Posix).to_string(),
        Searching::PATTERN
    );
    assert_eq!(Textbook::PATTERN, "(aa+ε)(a+ε)");
    const { assert!(Plain::VERIFIED && Searching::VERIFIED && Textbook::VERIFIED) };
}

#[test]
fn xsd_leaves_out_what_xml_cannot_hold() {
    nfa! {
        #[nfa(dialect = xsd)]
        struct Space { x = '\t'..='\r' | ' '; }
        #[nfa(dialect = xsd)]
        struct Quoted { x = '"' (!('"' | '\0'))* '"'; }
        struct Nul { x = '\0'; }
        struct High: u8 { x = 0xE9; }
    }
    assert_eq!(Space::PATTERN, r"[\t\n\r ]");
    assert_eq!(Quoted::ANCHORED, r#""[\s\S-["]]*""#);
    const { assert!(Space::VERIFIED && Quoted::VERIFIED) };
    assert!(Nul::AST.try_display(Dialect::Xsd).is_err());
    assert!(High::AST.try_display(Dialect::Xsd).is_err());
    assert!(High::AST.try_display(Dialect::Re2).is_err());
}
