//! `check`, `states` and variants with data. Random automata are in `generated.rs`.

use nfa2regex::{Automaton, Pattern, Regex, VariantName, nfa};

#[derive(Debug)]
#[allow(dead_code, reason = "the data is never read")]
enum Event {
    Open,
    Data(std::rc::Rc<str>),
    Seek { to: u64 },
    Close,
    Unmentioned,
}

nfa! {
    #[nfa(states = FileState)]
    struct File: Event {
        start closed;
        final closed;
        closed -> half_open: Open;
        half_open -> half_open: Data(..) | Seek { .. };
        half_open -> closed: Close;
        closed -> "IN ERROR": Close;
        "IN ERROR" -> "IN ERROR": Close;
        assert accepts [Open, Data(..), Close];
    }
}

#[test]
fn a_rejection_says_where_and_what() {
    let data = || Event::Data("x".into());
    assert_eq!(
        File::check(&[Event::Open, data(), Event::Seek { to: 1 }, Event::Close]),
        Ok(())
    );

    let rejection = File::check(&[Event::Open, data(), Event::Unmentioned]).unwrap_err();
    assert_eq!(rejection.to_string(), "at 2: expected Data, Seek or Close");
    assert_eq!(File::check(&[Event::Open, data()]), Err(rejection));
    assert!(
        rejection.expected().contains(&data())
            && !rejection.expected().contains(&Event::Unmentioned)
    );
    assert!(rejection.expected().names().eq(["Data", "Seek", "Close"]) && !rejection.could_end());

    // The trap state can be stepped into, but no word is accepted from it.
    let error: Box<dyn std::error::Error + Send + Sync> =
        File::check(&[Event::Close]).unwrap_err().into();
    assert_eq!(error.to_string(), "at 0: expected Open or the end");
}

#[test]
fn rejections_of_text_read_well() {
    nfa! {
        struct Number { x = ('0'..='9')+ ('.' | ',' | '-')?; }
        struct Quoted { x = '"' (!('"' | '\n'))* '"' ; }
        struct Greek { x = 'é' regex(r"\p{Greek}"); }
        struct Bytes: u8 { x = b"a" (0..=9 | b'\n' | b'x' | 0xFF); }
        struct Nothing { start a; final; a -> a: 'a'; }
    }
    let says = |result: Result<(), nfa2regex::Rejection>| result.unwrap_err().to_string();
    assert_eq!(
        says(Number::check("12x")),
        "at 2: expected ','..='.', '0'..='9' or the end"
    );
    assert_eq!(says(Number::check("1.2")), "at 2: expected the end");
    assert_eq!(
        says(Quoted::check("\"é")),
        r"at 3: expected any character but '\n'"
    );
    assert_eq!(says(Nothing::check("")), "at 0: expected nothing");
    assert_eq!(
        Bytes::check(b"a").unwrap_err().to_string(),
        r"at 1: expected 0x00..=b'\n', b'x' or 0xFF"
    );

    // The first byte of this letter is that of a Greek one.
    let rejection = Greek::check("éϢ").unwrap_err();
    assert!(rejection.position() == 2 && rejection.to_string().ends_with("or others"));
    assert!(rejection.expected().contains('ω') && rejection.expected().ranges().count() > 30);
}

#[test]
fn a_constant_gets_the_position_that_check_gives() {
    nfa! {
        struct Word { x = 'é'+ "ω!"; }
        struct Wide: u8 { x = b'a'{300}; }
        struct Nothing { start a; final; a -> a: 'a'; }
    }
    // `è` begins with the same byte as `é`.
    for text in ["", "é", "éè", "éω", "éω!", "éω!!", "x"] {
        let position = Word::check(text).map_err(|rejection| rejection.position());
        assert_eq!(Word::TABLE.check_str(text), position, "{text}");
    }
    const CHECKED: [Result<(), usize>; 4] = [
        Wide::TABLE.check_bytes(&[b'a'; 300]),
        Wide::TABLE.check_bytes(&[b'a'; 301]),
        Wide::TABLE.check_bytes(b"aab"),
        Nothing::TABLE.check_str("a"),
    ];
    assert_eq!(CHECKED, [Ok(()), Err(300), Err(2), Err(0)]);
}

#[test]
fn a_simulation_with_many_classes_says_that_it_lists_only_some() {
    nfa! {
        #[nfa(no_pattern)]
        struct Late { x = regex("[ab]*a[ab]{40}") | lines("files/pairs.txt"); }
    }
    let expected = Late::check("?").unwrap_err().expected();
    assert!(expected.contains('a') && expected.contains('一') && !expected.contains('?'));
    assert!(expected.to_string().ends_with("or others"));
}

#[test]
fn states_keep_their_names_and_are_never_merged_or_trimmed() {
    const OPENED: Option<FileState> = FileState::START.step(&Event::Open);
    assert_eq!(OPENED, Some(FileState::HalfOpen));
    assert_eq!(
        FileState::Closed.step(&Event::Close),
        Some(FileState::InError)
    );
    assert_eq!(FileState::HalfOpen.step(&Event::Open), None);
    assert_eq!(
        FileState::Closed.expected().to_string(),
        "Open, Close or the end"
    );

    nfa! {
        #[nfa(states = Twin, allow(unused_states))]
        struct Twins: u8 { start 0; final 1, 2; 0 -> 1: b'a'..=b'c'; 0 -> 1: b'b'; 0 -> 2: 0xFF; 3 -> 0: _; }
        #[nfa(states = Parity)]
        struct Equations { even = 'é' odd | ""; odd = 'é' even; }
    }
    let finals = [Twin::S0, Twin::S1, Twin::S2, Twin::S3].map(Twin::is_final);
    assert_eq!(finals, [false, true, true, false]);
    assert_eq!(
        [b'b', 0xFF, 0].map(|byte| Twin::START.step(byte)),
        [Some(Twin::S1), Some(Twin::S2), None]
    );
    assert!(Twin::S3.expected().ranges().eq([0..=0xFF]) && Twin::S1.expected().is_empty());
    assert_eq!(Parity::Even.step('é'), Some(Parity::Odd));
}

#[test]
fn a_diagram_becomes_a_state_machine() {
    #[allow(dead_code, reason = "only named in the automaton")]
    enum Door {
        Open,
        Enter(u8),
        Close,
    }
    nfa! {
        #[nfa(states = DoorState)]
        struct Drawn: Door {
            from "files/door.mmd";
            let passage = Enter(..);
            start "door.shut";
            final "door.shut";
        }
    }
    assert_eq!(
        DoorState::START
            .step(&Door::Open)
            .and_then(|it| it.step(&Door::Enter(1))),
        Some(DoorState::DoorOpen)
    );
}

#[test]
fn a_tree_over_variants_with_data_holds_their_names() {
    fn leaves(tree: &Regex<VariantName>) -> Vec<&'static str> {
        match tree {
            Regex::Symbol(name) => vec![name.as_str()],
            _ => tree.children().iter().flat_map(leaves).collect(),
        }
    }
    assert_eq!(File::PATTERN, "(Open (Data + Seek)* Close)*");
    assert_eq!(File::AST.to_string(), File::PATTERN);
    assert_eq!(
        leaves(&<File as Pattern<VariantName>>::AST),
        ["Open", "Data", "Seek", "Close"]
    );
}

#[test]
fn a_users_own_check_still_wins() {
    nfa! { struct Own { x = 'a'; } }
    impl Own {
        fn check() -> u8 {
            7
        }
    }
    assert_eq!(Own::check(), 7);
    assert!(<Own as Automaton>::check("a").is_ok());
}

#[test]
fn events_may_borrow_and_be_generic() {
    enum Frame<'a, T> {
        Data(&'a [T]),
        End,
    }
    nfa! {
        #[nfa(states = Stage)]
        struct Stream: Frame<'_, u8> { open = Data(..) open | End done; done = ""; }

        struct Ended: Frame<'_, u8> { x = End; }
    }
    let buffer = vec![1, 2];
    let frames = [Frame::Data(&buffer), Frame::End];
    assert!(matches!(frames[0], Frame::Data([1, 2])));
    assert!(Stream::is_match(&frames) && Ended::is_match(&frames[1..]));
    assert_eq!(
        Stream::check(&frames[..1]).unwrap_err().to_string(),
        "at 1: expected Data or End"
    );
    assert_eq!(Stage::START.step(&frames[0]), Some(Stage::Open));
    assert!(Stage::Open.expected().contains(&frames[0]));
    assert!(matches!(Ended::AST, Regex::Symbol(Frame::End)));
}
