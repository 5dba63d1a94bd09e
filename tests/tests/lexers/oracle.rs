//! Trailing context, keywords and partial input, each held against longest match with the `regex` crate.

use std::ops::Range;

use nfa2regex::{Lexer, Tokens, nfa};
use regex::Regex;
use support::random::Random;

/// The tag of a rule whose text is skipped.
const SKIP: i32 = -1;

/// A tag, or `None` for an error.
type Item = (Option<i32>, Range<usize>);

/// [`items`] for some lexer.
type Lex = fn(&str, bool) -> (Vec<Item>, usize);

struct Rule {
    words: Regex,
    /// What the next character must match, or must not.
    next: Option<(Regex, bool)>,
    tag: i32,
}

/// Defines a lexer, and the same rules for the oracle.
macro_rules! lexer {
    ($name:ident; $($words:literal $(if next($is:literal))? $(unless next($not:literal))? => $tag:tt,)*) => {{
        nfa! {
            #[nfa(no_pattern)]
            struct $name -> i32 {
                $(regex($words) $(if next(regex($is)))? $(if !next(regex($not)))? => $tag;)*
            }
        }
        #[allow(non_upper_case_globals, dead_code)]
        const skip: i32 = SKIP;
        let whole = |pattern: &str| Regex::new(&format!("^(?:{pattern})$")).unwrap();
        let rules = vec![$(Rule {
            words: whole($words),
            next: None $(.or(Some((whole($is), true))))? $(.or(Some((whole($not), false))))?,
            tag: $tag,
        }),*];
        (rules, items::<$name> as Lex)
    }};
}

/// The items of `text`, and where the remainder begins.
fn items<L: Lexer<Input = str, Token = i32>>(text: &str, is_partial: bool) -> (Vec<Item>, usize) {
    let mut tokens = Tokens::<L>::new(text);
    if is_partial {
        tokens = tokens.partial();
    }
    let items = tokens.by_ref().map(|item| match item {
        Ok((tag, range)) => (Some(tag), range),
        Err(error) => (None, error.range()),
    });
    (items.collect(), text.len() - tokens.remainder().len())
}

fn longest_match(rules: &[Rule], text: &str) -> Option<(i32, usize)> {
    let mut ends = (1..=text.len())
        .rev()
        .filter(|&end| text.is_char_boundary(end));
    ends.find_map(|end| {
        let next = String::from_iter(text[end..].chars().next());
        let holds = |(set, wanted): &(Regex, bool)| set.is_match(&next) == *wanted;
        let applies =
            |rule: &&Rule| rule.words.is_match(&text[..end]) && rule.next.iter().all(holds);
        Some((rules.iter().find(applies)?.tag, end))
    })
}

/// What is skipped is an item here too.
fn expected(rules: &[Rule], text: &str) -> Vec<Item> {
    let (mut items, mut start) = (Vec::<Item>::new(), 0);
    while let Some(first) = text[start..].chars().next() {
        let found = longest_match(rules, &text[start..]);
        let end = start + found.map_or(first.len_utf8(), |(_, len)| len);
        match (found, items.last_mut()) {
            (None, Some((None, error))) => error.end = end,
            _ => items.push((found.map(|(tag, _)| tag), start..end)),
        }
        start = end;
    }
    items
}

/// Lexes random texts whole, and then cut in two at every place.
fn agrees((rules, lex): &(Vec<Rule>, Lex), pieces: &[&str], count: usize) {
    let mut random = Random(1);
    for _ in 0..count {
        let text: String = (0..random.below(9)).map(|_| random.pick(pieces)).collect();
        let mut whole = expected(rules, &text);
        whole.retain(|(tag, _)| *tag != Some(SKIP));
        assert_eq!(lex(&text, false).0, whole, "{text:?}");
        for cut in (0..=text.len()).filter(|&cut| text.is_char_boundary(cut)) {
            let (mut found, kept) = lex(&text[..cut], true);
            let shifted = |(tag, range): Item| (tag, range.start + kept..range.end + kept);
            found.extend(lex(&text[kept..], false).0.into_iter().map(shifted));
            assert_eq!(found, whole, "{text:?} cut at {cut}");
        }
    }
}

#[test]
fn trailing_context_and_partial_input_are_exact() {
    let lexer = lexer! { Numbers;
        r"[0-9]+\." unless next(r"[.a-zé]") => 1,
        r"[0-9]+(e\+[0-9]+)?" => 2,
        "[a-zé]+" if next(r"\(") => 3,
        "[a-z]+" unless next("(?s:.)") => 4,
        "[a-zé]+" => 5,
        r"\.\.?|[(+]" => 6,
        "#" if next("[é漢]") => 7,
        " +" unless next("1") => skip,
    };
    let pieces = ["1", ".", "e", "+", "é", "(", "#", " ", "漢"];
    agrees(&lexer, &pieces, 500);

    // Nothing is kept that no more input could change.
    let (rules, lex) = &lexer;
    let mut random = Random(2);
    for _ in 0..300 {
        let text = random.text(&pieces.concat(), 1, 4);
        let kept = &text[lex(&text, true).1..];
        let first = |more: &str| expected(rules, &format!("{kept}{more}")).remove(0);
        let mut sequels = pieces.iter().chain(&["+1"]);
        assert!(
            kept.is_empty() || sequels.any(|more| first(more) != first("")),
            "{text:?}"
        );
    }
}

/// These scans fail far enough from their start to be remembered.
#[test]
fn long_failed_scans_with_trailing_context() {
    let lexer = lexer! { Far;
        "a+" if next("b") => 1,
        "(aa)+c+" unless next("[ab]") => 2,
        "a" => 3,
        "b" => 4,
    };
    let long = "a".repeat(35);
    agrees(&lexer, &[&long, "a", "b", "c", "c", "?"], 25);
}

#[test]
fn trailing_context_is_linear() {
    nfa! { struct Runs -> u8 { 'a'+ if next('b') => 1; 'a' => 2; } }
    assert_eq!(
        Runs::tokens(&"a".repeat(200_000)).flatten().count(),
        200_000
    );
}

/// There are enough keywords for them to be looked up by a hash.
#[test]
fn keywords_are_told_from_names() {
    let lexer = lexer! { Exact;
        "as|async|await|be|by|do" => 1,
        "if|in|impl" if next(" ") => 2,
        "sixteen_letters_|sixteen_letters_more|fifteen_letters" => 3,
        "b'[a-z]*'|do!" => 4,
        "u[0-9]+" => 5,
        "[_a-zé][0-9_a-zé]*" => 6,
        " +" => skip,
    };
    let gap = " ".repeat(16);
    let pieces = [
        "as",
        "ync",
        "b",
        "e",
        "do",
        "if",
        "sixteen_letters_",
        "more",
        "fifteen_letters",
        "'",
        "!",
        "u",
        "1",
        "é",
        " ",
        " ",
        &gap,
    ];
    agrees(&lexer, &pieces, 120);

    let lexer = lexer! { AnyCase;
        "(?i)select|set|ask|from|for|in|into|is|not_null" => 1,
        "N'[a-z]*'|Zed" => 2,
        "[$A-Z_a-z][-$0-9A-Z_a-z]*" => 3,
        " +" => skip,
    };
    let pieces = [
        "SeLect", "ſet", "asK", "in", "TO", "NOT_null", "N", "n", "'", "Zed", "zed", "-", " ", " ",
        &gap,
    ];
    agrees(&lexer, &pieces, 120);
}

#[test]
fn states_bytes_and_variants_have_trailing_context() {
    #[derive(Clone, Copy)]
    enum Event {
        Down,
        Up,
        Other,
    }
    nfa! {
        struct Clicks: Event -> u8 {
            start s;
            final down if next(Up) => 1, down => 2;
            s -> down: Down;
            assert tokens [Down, Down] => 2, 2;
        }
        struct Bytes: u8 -> u8 { b'a' if !next(0x80..=0xFF) => 1; _ => 2; }
    }
    let events = [Event::Down, Event::Up, Event::Down, Event::Other];
    assert!(Clicks::tokens(&events).flatten().eq([(1, 0..1), (2, 2..3)]));
    assert!(
        Bytes::tokens(b"a\xC3a")
            .flatten()
            .map(|it| it.0)
            .eq([2, 2, 1])
    );

    let (clicks, bytes) = (Clicks::TABLE, Bytes::TABLE);
    let (down, a) = (
        clicks.step(clicks.start(), &Event::Down),
        bytes.step(bytes.start(), b'a'),
    );
    assert_eq!(
        [clicks.tag(down), clicks.followed_by(&Event::Up).tag(down)],
        [Some(2), Some(1)]
    );
    assert_eq!(
        [bytes.tag(a), bytes.followed_by(0xC3).tag(a)],
        [Some(1), Some(2)]
    );
}

#[test]
fn if_is_still_a_name() {
    nfa! { struct Named -> u8 { let if = 'i'; let next = 'n'; 'a' if next => 1; } }
    assert_eq!(Named::tokens("ain").next(), Some(Ok((1, 0..3))));
}
