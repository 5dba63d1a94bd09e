//! `is_match`, `longest_prefix` and `TABLE`.

use nfa2regex::{Table, nfa};
use support::random::Random;

nfa! {
    struct Shifted { x = 'é' ('a'..='z')* '!'; }
    struct Paired { x = "abcdefghijklm" ('a'..='z')* '!'; }
    struct Wide { x = regex(r"\p{XID_Start}\p{XID_Continue}*!"); }
    struct Seventieth { x = regex("[ab]*a[ab]{69}"); }
}

const _: () = assert!(
    Shifted::is_match("éab!") && Paired::is_match("abcdefghijklm!") && Wide::is_match("漢1!")
);
const _: () =
    assert!(matches!(Shifted::longest_prefix("é!!"), Some(3)) && !Seventieth::is_match("ab"));

#[test]
fn an_exponential_dfa_still_matches() {
    for (tail, expected) in [(68, false), (69, true), (70, false)] {
        assert_eq!(
            Seventieth::is_match(&format!("abba{}", "b".repeat(tail))),
            expected
        );
    }
    assert_eq!(
        Seventieth::longest_prefix(&format!("ba{}", "b".repeat(100))),
        Some(71)
    );
}

#[test]
fn ten_megabytes_need_no_stack() {
    let text = format!("abcdefghijklm{}!", "x".repeat(10 << 20));
    let run = move || {
        (
            Paired::is_match(&text),
            Wide::longest_prefix(&text) == Some(text.len()),
        )
    };
    assert_eq!(
        std::thread::Builder::new()
            .stack_size(64 << 10)
            .spawn(run)
            .unwrap()
            .join()
            .unwrap(),
        (true, true)
    );
}

/// A table that were copied on each use would make `Table` large, and this stack overflow.
#[test]
fn tables_are_never_copied() {
    assert!(size_of_val(Wide::TABLE.rows()) > 64 << 10 && size_of_val(&Wide::TABLE) <= 64);
    let run = || Wide::is_match("a!") && Wide::TABLE.step(Wide::TABLE.start(), b'a') != 0;
    assert!(
        std::thread::Builder::new()
            .stack_size(32 << 10)
            .spawn(run)
            .unwrap()
            .join()
            .unwrap()
    );
}

#[test]
fn the_table_is_the_minimal_dfa() {
    nfa! { struct Redundant { start 0; final 2, 4; 0 -> 1: 'a'; 1 -> 2: 'x'..='z'; 0 -> 3: 'b'; 3 -> 4: 'x'..='z'; } }
    const TABLE: Table<u8> = Redundant::TABLE;
    const _: () = assert!(TABLE.is_accepting(TABLE.step(TABLE.step(TABLE.start(), b'b'), b'y')));
    assert_eq!(
        (
            TABLE.state_count(),
            TABLE.class_count(),
            TABLE.dead(),
            TABLE.start()
        ),
        (4, 3, 0, 1)
    );
    assert_eq!(TABLE.rows(), [0, 0, 0, 0, 2, 0, 0, 0, 3, 0, 0, 0]);
    assert_eq!(
        (
            TABLE.row(2),
            [b'!', b'a', b'b', b'z'].map(|byte| TABLE.class_of(byte))
        ),
        (&[0, 0, 3][..], [0, 1, 1, 2])
    );
}

#[test]
fn states_are_as_narrow_as_they_can_be() {
    nfa! {
        struct Fits { x = regex("a{254}"); }
        struct Spills { x = regex("a{255}"); }
        #[nfa(no_pattern, max_table_states = 70_000)]
        struct Huge { x = regex("a{65535}"); }
    }
    let tables: (Table<u8>, Table<u16>, Table<u32>) = (Fits::TABLE, Spills::TABLE, Huge::TABLE);
    assert_eq!(
        [
            tables.0.state_count(),
            tables.1.state_count(),
            tables.2.state_count()
        ],
        [256, 257, 65_537]
    );
    let text = "a".repeat(70_000);
    let lengths = [
        Fits::longest_prefix(&text),
        Spills::longest_prefix(&text),
        Huge::longest_prefix(&text),
    ];
    assert_eq!(lengths, [Some(254), Some(255), Some(65_535)]);
}

#[test]
fn input_may_be_split_inside_a_character() {
    let (table, bytes) = (Wide::TABLE, "漢é𝒳!".as_bytes());
    for split in 0..=bytes.len() {
        let feed = |state, chunk: &[u8]| {
            chunk
                .iter()
                .fold(state, |state, &byte| table.step(state, byte))
        };
        let halfway = feed(table.start(), &bytes[..split]);
        assert_eq!(table.is_accepting(halfway), split == bytes.len());
        assert!(table.is_accepting(feed(halfway, &bytes[split..])));
    }
    assert_eq!(table.step(table.start(), 0xFF), table.dead());
}

/// Long input is passed over with filters, which a plain walk through `TABLE` does not use.
#[test]
fn a_search_agrees_with_its_plain_table() {
    macro_rules! agree {
        ($($symbol:ident $view:ident $pattern:literal)*) => {$({
            nfa! { #[nfa(no_pattern)] struct Search: $symbol { x = regex($pattern); } }
            let table = Search::TABLE;
            let mut answers = [0; 2];
            for text in sparse_texts() {
                let end = text.bytes().fold(table.start(), |state, byte| table.step(state, byte));
                let expected = table.is_accepting(end);
                assert_eq!(Search::is_match(text.$view()), expected, "{} on {text:?}", $pattern);
                answers[usize::from(expected)] += 1;
            }
            assert!(answers[0] > 2 && answers[1] > 2, "{}: {answers:?}", $pattern);
        })*};
    }
    agree! {
        char as_str "(?s).*error.*"
        char as_str "(?s).*(?i:risk).*"
        char as_str "(?s).*(error|risk|é12).*"
        char as_str r"(?s).*\d{2}-\d.*"
        char as_str r"(?s).*[a-z]@[a-zé]+\..*"
        char as_str r"(?s)(.*[^a-z])?err([^a-z].*)?"
        char as_str "(?s).*e.{2}or.*"
        char as_str "(?s).*err.*risk.*"
        char as_str "[^@]*"
        u8 as_bytes r"(?s).*(\xA912|error).*"
    }
}

/// Long stretches of filler, with matches and near misses at every alignment.
fn sparse_texts() -> impl Iterator<Item = String> {
    let pieces = [
        "error", "err", "eéror", "e漢éor", "erro", "RISK", "riſK", "risk", "ris", "12-3", "1٢-3",
        "12-", "é12", "a@é.", "a@", "漢", "😀",
    ];
    let mut random = Random(1);
    (0..250).map(move |_| {
        let filler = random.pick(&["x", "xy ", " ", "xyz      é", "ж"]);
        let mut text = String::new();
        for _ in 0..=random.below(3) {
            text += &random.text(filler, 0, 150);
            text += random.pick(&pieces);
        }
        let tail = random.pick(&[0, 3, 70]);
        text + &random.text(filler, 0, tail)
    })
}
