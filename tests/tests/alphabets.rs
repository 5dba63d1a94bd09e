//! Automata over bytes and over enums, and the traits that they share with the rest.

use nfa2regex::{Automaton, Dialect, Regex, nfa};

#[test]
fn byte_patterns_read_as_the_same_bytes() {
    nfa! {
        struct High: u8 { x = b"\xFF-" (0x80..=0xBF | b'a')+ !0 regex(r"(?u:é)|\xE9"); }
        struct Ascii: u8 { x = (b'a'..=b'z')+; assert accepts b"ab", [b'a', 0x62]; }
        struct Any: u8 { x = _; }
        struct NotNewline: u8 { x = !b'\n'; }
    }
    assert_eq!(
        (Ascii::PATTERN, High::AST.to_string()),
        ("[a-z]+", High::PATTERN.to_owned())
    );
    let compile = |pattern| regex::bytes::Regex::new(pattern).unwrap();
    let [high, any, not_newline] =
        [High::ANCHORED, Any::ANCHORED, NotNewline::ANCHORED].map(compile);
    for byte in 0..=u8::MAX {
        assert_eq!(
            (any.is_match(&[byte]), not_newline.is_match(&[byte])),
            (true, byte != b'\n')
        );
        let word = [0xFF, b'-', byte, byte, 0xE9];
        let expected = matches!(byte, 0x80..=0xBF | b'a');
        assert_eq!(
            (high.is_match(&word), High::is_match(&word)),
            (expected, expected),
            "{byte}"
        );
    }
    assert!(High::is_match(b"\xFF-a!\xC3\xA9") && !any.is_match("é".as_bytes()));
}

#[test]
fn an_enum_needs_no_derives() {
    enum Event {
        Open,
        Read,
        Close,
        Unmentioned,
    }
    use Event::{Close, Open, Read, Unmentioned};
    nfa! {
        pub struct Session: Event { x = (Open Read* Close)*; assert accepts [], [Open, Close]; assert rejects [Read]; }
        #[nfa(max_table_states = 1)]
        struct Simulated: Event { x = (Open Read* Close)*; }
    }
    const _: () = assert!(
        Session::is_match(&[Open, Read, Close]) && Simulated::is_match(&[Open, Read, Close])
    );
    assert_eq!(Session::PATTERN, "(Open Read* Close)*");
    assert!(matches!(
        Session::AST,
        Regex::Repeat {
            inner: Regex::Concat([Regex::Symbol(Open), ..]),
            ..
        }
    ));
    let events = [Open, Close, Open, Unmentioned, Close];
    assert_eq!(
        [
            Session::longest_prefix(&events),
            Simulated::longest_prefix(&events)
        ],
        [Some(2); 2]
    );
}

#[test]
fn an_enum_prints_in_textbook_notation() {
    use core::cmp::Ordering;
    nfa! {
        struct Rising: core::cmp::Ordering { alphabet Less | Equal | Greater; x = Less+ !Less Equal?; }
        struct Again: Ordering { x = Equal; }
    }
    assert_eq!(Rising::PATTERN, "Less Less* (Equal + Greater) (Equal + ε)");
    assert_eq!(
        (Rising::AST.to_string(), Rising::VERIFIED),
        (Rising::PATTERN.to_owned(), true)
    );
    assert_eq!(
        (Again::AST, Again::AST.display(Dialect::Latex).to_string()),
        (Regex::Symbol(Ordering::Equal), r"\mathit{Equal}".into())
    );
}

#[test]
fn generic_code_takes_any_automaton() {
    fn both<A: Automaton<I>, I: ?Sized>(input: &I) -> (bool, Option<usize>) {
        (A::is_match(input), A::longest_prefix(input))
    }
    nfa! {
        struct Text { x = 'é'+; }
        #[nfa(no_pattern)]
        struct Bytes: u8 { x = 7+; }
    }
    assert_eq!(
        [both::<Text, _>("éé!"), both::<Bytes, [u8]>(&[7, 7])],
        [(false, Some(4)), (true, Some(2))]
    );
}
