//! Input at and past the limits: a result or a clear error, and never a crash of the compiler.

use support::random::Random;
use support::user_crate;

/// What a program that holds the struct `A` prints, or what the compiler does instead.
fn outcome(
    name: &str,
    header: &str,
    statements: impl IntoIterator<Item = String>,
    main: &str,
) -> String {
    let (user, body) = (
        user_crate(name),
        statements.into_iter().collect::<Vec<_>>().join("\n"),
    );
    user.write(
        "src/main.rs",
        &format!("nfa2regex::nfa! {{ {header} {{\n{body}\n}} }}\nfn main() {{ {main} }}"),
    );
    let output = user.try_cargo("run");
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(
        !text.contains("panicked") && !text.contains("overflow"),
        "{text:.2000}"
    );
    text
}

#[track_caller]
fn assert_says(text: &str, parts: &[&str]) {
    assert!(parts.iter().all(|part| text.contains(part)), "{text:.2000}");
}

fn brackets(depth: usize) -> impl Iterator<Item = String> {
    let levels =
        (0..depth).map(|level| format!("{level} -> {0}: '<'; {0} -> {level}: '>';", level + 1));
    levels.chain(["start 0; final 0;".to_owned()])
}

#[test]
fn a_chain_of_ten_thousand_states() {
    let word = Random(1).text("abcdefghijklmnopqrstuvwxyz", 10_000, 10_000);
    let edges = word
        .chars()
        .enumerate()
        .map(|(state, c)| format!("{state} -> {}: {c:?};", state + 1));
    let main = format!(
        "print!(\"{{}}\", A::VERIFIED && A::is_match({word:?}) && A::AST.to_string() == A::PATTERN);"
    );
    assert_eq!(
        outcome(
            "chain",
            "struct A",
            edges.chain(["start 0; final 10000;".to_owned()]),
            &main
        ),
        "true"
    );
}

#[test]
fn a_long_pattern_shares_its_subtrees() {
    let case = support::corpus_case("base10_div7");
    let user = user_crate("multiples");
    let main = r#"fn main() {
        fn runs(node: &nfa2regex::Regex<char>, seen: &mut std::collections::BTreeSet<usize>) -> usize {
            let new = seen.insert(node.children().as_ptr() as usize);
            if new { node.children().iter().map(|child| 1 + runs(child, seen)).sum() } else { 0 }
        }
        assert!(A::PATTERN.len() > 10_000 && runs(&A::AST, &mut Default::default()) < 1_000);
        print!("{}", A::AST.to_string() == A::PATTERN && A::is_match("123456788") && !A::is_match("123456789"));
    }"#;
    user.write(
        "src/main.rs",
        &(case.source("A", "") + &main.replace("123456788", &(7 * 17_636_684).to_string())),
    );
    assert_eq!(user.cargo("run"), "true");
}

/// A tree this large is emitted as bytes, and decoded while the crate compiles.
#[test]
fn a_large_tree_prints_as_its_pattern() {
    let user = user_crate("large_tree");
    let mut random = support::random::Random(1);
    let words: Vec<_> = (0..600).map(|_| random.text("abcdefgh", 4, 9)).collect();
    user.write("words.txt", &words.join("\n"));
    user.write(
        "src/main.rs",
        r#"nfa2regex::nfa! {
            struct Text { x = lines("words.txt") (' ' ('α'..='ω' | "𐐀!"){2,5})*; }
            struct Raw: u8 { x = lines("words.txt") (0xFF (0x80..=0xBF){2,})?; }
        }
        fn main() {
            assert!(Text::PATTERN.len() > 3_000);
            assert_eq!(Text::AST.to_string(), Text::PATTERN);
            assert_eq!(Raw::AST.to_string(), Raw::PATTERN);
            print!("{}", Text::VERIFIED && Raw::VERIFIED);
        }"#,
    );
    assert_eq!(user.cargo("run"), "true");
}

#[test]
fn a_real_blow_up_names_the_limit_and_the_ways_out() {
    let edge = |n: u32| {
        format!(
            "{} -> {}: {:?};",
            n / 14,
            n % 14,
            char::from_u32(0x4E00 + n).unwrap()
        )
    };
    let statements = || (0..196).map(edge).chain(["start 0; final 13;".to_owned()]);
    assert_says(
        &outcome("blow_up", "struct A", statements(), ""),
        &[
            "limit of 100000 characters",
            "max_pattern_len",
            "no_pattern",
        ],
    );
    assert_eq!(
        outcome(
            "blow_up",
            "#[nfa(no_pattern)] struct A",
            statements(),
            "print!(\"{}\", A::is_match(\"\\u{4E0D}\"));"
        ),
        "true"
    );
}

#[test]
fn deep_patterns_warn_and_deeper_ones_fail() {
    let main = r#"
        let use_it = || print!("{} ", A::AST == A::AST.clone() && A::AST.to_string() == A::PATTERN && !format!("{:?}", A::AST).is_empty());
        std::thread::Builder::new().stack_size(1 << 20).spawn(use_it).unwrap().join().unwrap();
    "#;
    assert_says(
        &outcome("deep", "struct A", brackets(150), main),
        &["true", "warning", "default limit of 250", "nest_limit"],
    );
    assert_eq!(
        outcome(
            "deep",
            "#[allow(deprecated)] #[nfa(effort = low)] struct A",
            brackets(250),
            main
        ),
        "true "
    );
    assert_says(
        &outcome("deep", "struct A", brackets(1_000), ""),
        &["nest deeper than the limit of 512", "no_pattern"],
    );
}

#[test]
fn deep_labels_are_refused() {
    for label in [
        format!("{}'a'{}", "(".repeat(5_000), ")".repeat(5_000)),
        format!("{}'a'", "!".repeat(5_000)),
    ] {
        assert_says(
            &outcome("labels", "struct A", [format!("x = {label};")], ""),
            &["deeper than the limit of 128"],
        );
    }
    let lets =
        |body: fn(usize) -> String| (0..2_000).map(move |n| format!("let l{n} = {};", body(n + 1)));
    let ends = || ["let l2000 = 'a'; x = l0;".to_owned()];
    assert_says(
        &outcome(
            "labels",
            "struct A",
            lets(|n| format!("('b' l{n})*")).chain(ends()),
            "",
        ),
        &["limit of 512"],
    );
    let doubling = (0..100)
        .map(|n| format!("let l{n} = l{0} l{0};", n + 1))
        .chain(["let l100 = 'a'; x = l0;".to_owned()]);
    assert_says(
        &outcome("labels", "struct A", doubling, ""),
        &["limit of 1000000 edges"],
    );
}

#[test]
fn counts_of_parts_are_limited() {
    let chain = |states: usize| {
        (0..states)
            .map(|n| format!("{n}->{};", n + 1))
            .chain(["start 0; final 1;".to_owned()])
    };
    assert_says(
        &outcome("counts", "struct A", chain(50_000), ""),
        &["limit of 50000 states"],
    );
    assert_says(
        &outcome("counts", "#[nfa(method = matrix)] struct A", chain(128), ""),
        &["limit of 128 states"],
    );
    assert_says(
        &outcome("counts", "struct A", ["0->0;".repeat(200_001)], ""),
        &["limit of 200000 transitions"],
    );
    let tags = (0..1_001).map(|n| format!("final {n} => {n};"));
    assert_says(
        &outcome("counts", "struct A -> u32", tags, ""),
        &["limit of 1000 tags"],
    );
    let variants: Vec<_> = (0..256).map(|n| format!("V{n}")).collect();
    let header = format!(
        "}} enum E {{ {} }} nfa2regex::nfa! {{ struct A: E",
        variants.join(", ")
    );
    assert_says(
        &outcome(
            "counts",
            &header,
            [format!("x = {};", variants.join(" "))],
            "",
        ),
        &["limit of 255 variants"],
    );
}

#[test]
fn a_matcher_that_fits_no_form_is_an_error() {
    let word: String = ('\u{4E00}'..).take(20_000).collect();
    let text = outcome(
        "matcher",
        "#[nfa(no_pattern)] struct A",
        [format!("x = {word:?};")],
        "",
    );
    assert_says(&text, &["limit of 33554432 bytes", "max_table_states"]);
}
