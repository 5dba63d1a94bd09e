//! Look-around, anchors and word boundaries in `regex(...)`, against fancy-regex.

use proptest::prelude::*;
use support::front::expand;
use support::seeded;

fn convert(regex: &str) -> String {
    expand(&format!("struct A {{ x = regex(r#\"{regex}\"#); }}")).pattern()
}

/// `oracle` must match whole inputs only.
#[track_caller]
fn assert_same(regex: &str, oracle: impl Fn(&str) -> bool, symbols: &str, len: usize) {
    let pattern = convert(regex);
    let plain = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
    let longer = |words: &Vec<String>| {
        Some(
            words
                .iter()
                .flat_map(|word| symbols.chars().map(move |c| format!("{word}{c}")))
                .collect(),
        )
    };
    for word in std::iter::successors(Some(vec![String::new()]), longer)
        .take(len + 1)
        .flatten()
    {
        assert_eq!(
            plain.is_match(&word),
            oracle(&word),
            "{regex} gave {pattern}, on {word:?}"
        );
    }
}

#[track_caller]
fn assert_same_as_fancy(regex: &str, symbols: &str, len: usize) {
    let fancy = fancy_regex::Regex::new(&format!(r"\A(?:{regex})\z")).unwrap();
    assert_same(regex, |word| fancy.is_match(word).unwrap(), symbols, len);
}

fn regexes() -> impl Strategy<Value = String> {
    const LEAVES: &[&str] = &[
        "a", "b", "-", ".", "[ab]", ".*", "^", "$", r"\b", r"\B", "(?m:^)", "(?m:$)",
    ];
    const BEHIND: &[&str] = &["a", "-", "ab", "[ab]-", "^a", "a(?=b)", "(?<!b)a"];
    let behind = (
        proptest::sample::select(&["=", "!"]),
        proptest::sample::select(BEHIND),
    )
        .prop_map(|(sign, body)| format!("(?<{sign}{body})"));
    let leaf =
        prop_oneof![5 => proptest::sample::select(LEAVES).prop_map(String::from), 1 => behind];
    leaf.prop_recursive(4, 16, 3, |inner| {
        prop_oneof![
            4 => proptest::collection::vec(inner.clone(), 2..4).prop_map(|parts| parts.concat()),
            1 => (inner.clone(), inner.clone()).prop_map(|(left, right)| format!("(?:{left}|{right})")),
            // Engines differ on a loop whose body reads nothing.
            2 => (inner.clone(), proptest::sample::select(&["*", "+", "{1,2}"])).prop_map(|(body, count)| format!("(?:{body}(?s:.)){count}")),
            3 => (inner, proptest::sample::select(&["=", "!"])).prop_map(|(body, sign)| format!("(?{sign}{body})")),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn random_regexes(regex in regexes(), tail in proptest::sample::select(&["", "(?s:.*)"])) {
        assert_same_as_fancy(&(regex + tail), "ab-\n", 4);
    }
}

#[test]
fn validators_as_people_paste_them() {
    assert_same_as_fancy(r"^(?=.*?[0-9])(?!-)[0-9a-z-]{3,}(?<!-)$", "a1-", 6);
    assert_same_as_fancy(r"^(?!.*\.\.)(?!\.)[a-z.]+(?<!\.)@[a-z]+$", "a.@", 6);
    assert_same_as_fancy(r"/\*(?:(?!\*/).)*\*/", "/*a", 7);
    assert_same_as_fancy(r"(?x) (?! a b ) [ab]+ (?<= b )", "ab", 5);
}

#[test]
fn look_behind_may_have_any_length() {
    assert_same(
        r"[ab]*(?<=^a+b*)",
        |word| word.starts_with('a') && !word.contains("ba"),
        "ab",
        6,
    );
}

#[test]
fn every_anchor_of_the_regex_crate() {
    for look in [
        r"\A",
        r"\z",
        "(?mR:^)",
        "(?mR:$)",
        r"\<",
        r"\>",
        r"\b{start-half}",
        r"\b{end-half}",
        r"(?-u:\b)",
        r"\b",
    ] {
        for regex in [format!("(?s).{look}.?"), format!("(?s).?{look}.")] {
            let oracle = regex::Regex::new(&format!(r"\A(?:{regex})\z")).unwrap();
            assert_same(&regex, |word| oracle.is_match(word), "aé \r\n", 2);
        }
    }
}

#[test]
fn a_test_sees_only_its_own_label() {
    let call = r#"struct A { x = 'a' regex("(?<!a)^b$(?!c)") 'c'; }"#;
    assert_eq!(expand(call).pattern(), "abc");
    let over_bytes = r#"struct A: u8 { x = regex(r"(?!\xFF)[\xFE\xFF]\b\w"); assert equals 0xFE regex(r"\w"); }"#;
    assert_eq!(expand(over_bytes).errors, [""; 0]);
}

#[test]
fn laziness_is_a_doubt_only_where_it_could_matter() {
    let warnings = |regex: &str| {
        expand(&format!("struct A {{ x = regex(r\"{regex}\"); }}"))
            .warnings
            .len()
    };
    assert_eq!([r"/\*.*?\*/", "a??b", "a++"].map(warnings), [1; 3]);
    assert_eq!(
        ["^a.*?b$", "(?=.*?a).*", "a{2}?", "(a+)+"].map(warnings),
        [0; 4]
    );
}
