//! Look-around, anchors and word boundaries in `regex(...)`, against fancy-regex; and its options.

use proptest::prelude::*;
use support::front::{Expansion, expand};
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

#[test]
fn boundaries_over_bytes_mind_invalid_utf8() {
    let bytes = [b'a', b' ', 0xC3, 0xA9, 0xFF];
    for look in [r"\b", r"\B", r"\b{start-half}", r"\b{end-half}"] {
        let regex = format!(r"[a \xC3\xA9\xFF]{{0,2}}(?u:{look})(?:[a \xA9\xFF]|\xC3\xA9)");
        let call = format!(r#"#[nfa(effort = low)] struct A: u8 {{ x = regex(r"{regex}"); }}"#);
        let [ours, oracle] = [expand(&call).pattern(), format!("(?-u:{regex})")]
            .map(|it| regex::bytes::Regex::new(&format!("^(?:{it})$")).unwrap());
        for number in 0..6 * 6 * 6 * 6 {
            let digits = [number % 6, number / 6 % 6, number / 36 % 6, number / 216];
            let word: Vec<_> = digits
                .iter()
                .filter_map(|&it| bytes.get(it).copied())
                .collect();
            assert_eq!(
                ours.is_match(&word),
                oracle.is_match(&word),
                "{regex} on {word:X?}"
            );
        }
    }
}

/// The expansion of one label, for a pattern in `dialect`.
fn port(label: &str, dialect: &str) -> Expansion {
    expand(&format!(
        "#[nfa(dialect = {dialect})] struct A {{ x = {label}; }}"
    ))
}

#[test]
fn a_regex_keeps_the_meaning_and_the_names_of_its_engine() {
    for (label, dialect, pattern) in [
        (r#"regex(r"^\d{3}-[0-9a]$", re2)"#, "re2", r"\d{3}-[\da]"),
        (r#"regex(r"^[0-9]\w$", java)"#, "re2", r"[0-9]\w"),
        (r#"regex(r"^\d\w$", python)"#, "re2", r"\p{Nd}[\p{L}\p{N}_]"),
        (r#"regex(r"^\d$", javascript)"#, "python", "[0-9]"),
        (
            r#"regex(r"^(?!a).$", javascript)"#,
            "rust",
            r"[^\n\ra\u2028\u2029]",
        ),
        (r#"regex(r"^a$", python, anywhere)"#, "rust", r"a\n?"),
        (r#"regex(r"^a|b$", anywhere)"#, "rust", "a(?s:.)*|(?s:.)*b"),
        (r#"regex("k+", whole, flags = "i", java,)"#, "rust", "[Kk]+"),
        (r#"regex("a b", flags = "x")"#, "rust", "ab"),
        (
            r#"regex(r"\p{IsGreek}", java, whole)"#,
            "javascript",
            r"\p{sc=Greek}",
        ),
        (
            r#"regex(r"(?!a)[\p{L}\d]", pcre, whole)"#,
            "re2",
            r"(?:[^\P{L}a]|\d)",
        ),
        (
            r#"regex(r"(?!a)\p{L}", java, whole)"#,
            "xsd, class_names",
            r"[\p{L}-[a]]",
        ),
        (r#"regex("^a++[ab]$", java)"#, "rust", "a+b"),
        (r#"regex("^a{1,2}+a$", python)"#, "rust", "aaa"),
        (r#"regex("^a?+a$", pcre, flags = "S")"#, "rust", "aa"),
        (r#"regex(r"(?-u:\d)", rust, whole)"#, "pcre", r"\d"),
        (
            r#"regex(r"^[\uD83D][\uDE00-\uDE02]$", javascript)"#,
            "rust",
            "[😀-😂]",
        ),
        (r#"regex("N|[Nn]one")"#, "re2", "N|(?:)[Nn]one"),
        (
            r#"regex("1", anywhere); alphabet '0' | '1'"#,
            "rust",
            "0*1[01]*",
        ),
        (
            r#"regex("[0-9]"); assert equals regex(r"\d", java, whole)"#,
            "re2",
            "[0-9]",
        ),
        (
            "decimal(-2..=11, digits = 2)",
            "rust",
            "-0[12]|0[0-9]|1[01]",
        ),
    ] {
        let expansion = port(label, dialect);
        assert_eq!(expansion.warnings, [""; 0], "{label}");
        assert_eq!(expansion.pattern(), pattern, "{label}");
    }
}

#[test]
fn xml_schema_gets_ranges_unless_names_are_asked_for() {
    let pattern = port(r#"regex(r"\p{L}", java, whole)"#, "xsd").pattern();
    assert!(
        !pattern.contains(r"\p") && pattern.contains('가'),
        "{pattern}"
    );
}

#[test]
fn each_engine_has_its_own_word_boundary() {
    let call = r#"
        #[nfa(no_pattern)] struct A { x = regex(r"\bcat\b", javascript, anywhere); assert accepts "écat"; assert rejects "_cat"; }
        #[nfa(no_pattern)] struct B { x = regex(r"\bcat\b", java, anywhere); assert accepts "²cat"; assert rejects "écat", "cat\u{301}"; }
        #[nfa(no_pattern)] struct C { x = regex(r"\bcat\b", python, anywhere); assert accepts "cat\u{301}"; assert rejects "²cat"; }
        #[nfa(no_pattern)] struct D { x = regex(r"\B", python, anywhere); assert accepts "-"; assert rejects ""; }
    "#;
    assert_eq!(expand(call).errors, [""; 0]);
}

#[test]
fn what_cannot_be_read_exactly_is_refused_by_name() {
    for (arguments, name) in [
        (r#""(?:ab)++", java"#, "possessive"),
        (r#""a(?<=a{1,2}+)", java"#, "possessive"),
        (r#""(?>a)", pcre"#, "atomic"),
        (r#""(a)?(?(1)b|c)", python"#, "conditional"),
        (r#""a(?R)?b", pcre"#, "recursion"),
        (r#"r"(a)\g<1>", pcre"#, "recursion"),
        (r#"r"(a)\1", posix"#, "back-reference"),
        (r#"r"\p{L}", javascript"#, "flag `u`"),
        (r#"r"\p{InGreek}", java"#, "InGreek"),
        (r#"r"\d", posix"#, r"\d"),
        (r#""a{,3}", pcre"#, "lower bound"),
        (r#"r"[^\W\p{Lu}]", pcre"#, "negated"),
        (r#""(?:^|a){2}", java"#, "a count"),
        (r#""..(?<=a.)", java"#, "look-behind"),
        (r#"r"\uD83D+", javascript"#, "surrogate"),
        (r#""(?=a)a", re2"#, "look-around"),
        (r#""a(?i)b", python"#, "must come first"),
        (r#""a", java, flags = "g""#, "`g`"),
        (r#""a", whole, anywhere"#, "contradicts"),
        (r#""a", latex"#, "no option"),
    ] {
        let errors = port(&format!("regex({arguments})"), "rust").errors;
        assert!(
            errors.len() == 1 && errors[0].contains(name),
            "{arguments}: {errors:?}"
        );
    }
    let deep = format!(r#"regex("{}", java)"#, "(".repeat(100_000));
    assert!(port(&deep, "rust").errors[0].contains("a bracket inside"));
}

#[test]
fn a_refusal_or_an_empty_regex_comes_with_a_rewrite() {
    for (arguments, rewrite) in [
        (r#""a{,3}", posix"#, "{0,3}"),
        (r#"r"\R", java"#, r"(?:\r\n|\v)"),
        (r#"r"\b", pcre, flags = "u""#, "start of a word"),
        (r#"r"\i", xsd"#, "[A-Za-z_:]"),
        (r#"r"\<a", posix"#, "GNU"),
        (r#""[[:<:]]a", pcre"#, r"\b(?=\w)"),
        (r#""(a)(?1)", pcre"#, "a copy"),
        (r#""~^a$~i", pcre"#, "the `~` at each end"),
    ] {
        let advice = port(&format!("regex({arguments})"), "rust").advice;
        assert!(
            advice.iter().any(|it| it.contains(rewrite)),
            "{arguments}: {advice:?}"
        );
    }
}

#[test]
fn a_likely_slip_gets_one_warning() {
    for (label, sign) in [
        (
            r#"regex("^(?!aws:)[a-z:]")"#,
            "not every match is anchored at the end",
        ),
        (
            r#"regex("^a$|b$")"#,
            "not every match is anchored at the start",
        ),
        (r#"_* regex(r"(?-u:\b)cat") _*"#, "sees nothing"),
        (r#"regex("a", python)"#, "no anchors"),
        (r#"regex(r"[\d.]")"#, "ASCII"),
        (r#"regex(r"^a\Z$", javascript)"#, "plain letter"),
        (r#"regex("^😀+$", javascript)"#, "apart"),
        (r#"regex("^[[:alpha:]]$", python)"#, "plain members"),
        (r#"regex("^a$", xsd)"#, "plain characters"),
        (r#"regex(r"^\\d+$", java)"#, "matches a backslash"),
        (r#"regex(r"^[a\x7f-\xff]$", pcre)"#, "reads bytes"),
        (r#"regex(r"^a\{3\}$", posix)"#, "plain brace"),
        (r#"r"^[a-z]+\d*$""#, "looks like a regex"),
        (r#"r"\d{3}""#, "looks like a regex"),
        ("decimal(001..=366)", "leading zeros"),
    ] {
        let warnings = port(label, "re2").warnings;
        assert!(
            warnings.len() == 1 && warnings[0].contains(sign),
            "{label}: {warnings:?}"
        );
    }
    for label in [
        r#"regex("^a", whole)"#,
        r#"regex("^a$|^b$", python)"#,
        r#"regex(r"^(?-u:\b\d)$")"#,
        r#"regex("a", xsd)"#,
        r#"regex(r"^C:\\dir\x5Cd+$", java)"#,
        r#"regex(r"^[\x80-\x{FF}][\xC0-\xFF]$", pcre)"#,
        r#"".*" | "[]" | "[]*" | "^" | "^$" | r"\d" | "(*" | "*)" | "java.util.*""#,
        "decimal(0..=0x0F)",
    ] {
        assert_eq!(port(label, "re2").warnings, [""; 0], "{label}");
    }
}

#[test]
fn a_pattern_too_large_for_the_regex_crate_gets_a_warning() {
    // With its default features, regex 1.13 compiles at most 209 of `\w`.
    let warnings = |label| port(label, "rust").warnings.len();
    assert_eq!(
        [r#"regex(r"\w{200}")"#, r#"regex(r"\w{220}")"#].map(warnings),
        [0, 1]
    );
}

#[test]
fn textbook_notation_has_plus_for_or() {
    let expand = |statements: &str| support::front::expand(&format!("struct A {{ {statements} }}"));
    for (statements, meant) in [
        (r#"x = regex("(a+b)*", textbook);"#, "[ab]*"),
        (r#"x = regex("(0 ∪ ε) 1* | ∅", textbook, whole);"#, "0?1*"),
        (r#"x = regex(r"\+\?\x{41}\Σ", textbook);"#, r"\+\?AΣ"),
        (
            r#"alphabet '0' | '1'; x = regex("Σ*10", textbook);"#,
            "[01]*10",
        ),
    ] {
        let read = expand(&format!("{statements} assert equals regex({meant:?});"));
        assert_eq!(
            (read.errors, read.warnings),
            (vec![], vec![]),
            "{statements}"
        );
    }
    for (label, said) in [
        (r#"regex("Σ*10", textbook)"#, "needs to know the alphabet"),
        (r#"regex("a+", textbook)"#, "an operand is missing"),
        (r#"regex(r"a\", textbook)"#, "not an escape"),
        (r#"regex("a", textbook, anywhere)"#, "whole words"),
        (r#"regex("a", textbook, flags = "i")"#, "no flags"),
    ] {
        let errors = expand(&format!("x = {label};")).errors;
        assert!(errors[0].contains(said), "{errors:?}");
    }
    for (regex, said) in [
        ("a^2", "`^` is a plain"),
        ("a∗", "`∗` is a plain"),
        ("a²", "`²` is a plain"),
        ("(a∪b)a+b", "just as `∪`"),
    ] {
        let warnings = expand(&format!("x = regex({regex:?}, textbook);")).warnings;
        assert!(warnings[0].contains(said), "{warnings:?}");
    }
}

#[test]
fn a_regex_that_was_copied_with_its_slashes_gets_a_warning() {
    for (regex, is_copied) in [
        (r"/\d{5}/", true),
        (r"/a\/b/gi", true),
        (r"\/api\/", false),
        ("/a/b/", false),
        ("/api/v1", false),
    ] {
        let call = format!("struct A {{ x = regex({regex:?}, javascript, anywhere); }}");
        let warnings = support::front::expand(&call).warnings;
        assert_eq!(
            warnings.iter().any(|it| it.contains("slashes")),
            is_copied,
            "{regex}"
        );
    }
}
