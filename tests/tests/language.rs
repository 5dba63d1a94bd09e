//! `Language`, and the test words that it shares with the macro.

use std::collections::BTreeSet;

use nfa2regex::{Dialect, Effort, Language, nfa};
use proptest::prelude::*;
use support::corpus::{self, Case};

fn regex(text: &str) -> Language {
    Language::regex(text).unwrap()
}

#[test]
fn it_gives_the_macros_bytes_on_the_corpus() {
    let cases = corpus::cases();
    let user = support::user_crate("language");
    let mut source = String::new();
    let mut expected = String::new();
    let mut prints = String::new();
    for (index, case) in cases.iter().enumerate() {
        // All of the corpus at the default effort would add little but time.
        let effort = [(Effort::Normal, "normal"), (Effort::Low, "low")][usize::from(index % 4 > 0)];
        source += &case.source(&format!("A{index}"), &format!("effort = {}", effort.1));
        prints += &format!("println!(\"{{}}\", A{index}::ANCHORED);");
        let builder = Language::builder().effort(effort.0).clone();
        let pattern = builder
            .parse(&case.statements())
            .unwrap()
            .pattern(Dialect::Rust)
            .unwrap();
        assert_eq!(
            case.language(&builder).pattern(Dialect::Rust).unwrap(),
            pattern,
            "{}",
            case.name
        );
        expected += &format!("{pattern}\n");
    }
    user.write("src/main.rs", &format!("{source} fn main() {{ {prints} }}"));
    assert_eq!(user.cargo("run"), expected);
}

/// Whether one symbol dropped, added or changed makes of `word` one that `case` accepts.
fn is_near_miss(case: &Case, word: &str) -> bool {
    let symbols: Vec<_> = word.chars().collect();
    let edits = (0..=symbols.len()).flat_map(|at| [(at, at), (at, symbols.len().min(at + 1))]);
    edits.into_iter().any(|(start, end)| {
        ["", "a", "b", "c"].iter().any(|middle| {
            case.accepts(&format!(
                "{}{middle}{}",
                String::from_iter(&symbols[..start]),
                String::from_iter(&symbols[end..])
            ))
        })
    })
}

proptest! {
    #![proptest_config(support::seeded(100))]

    #[test]
    fn operations_agree_with_a_simulation(left in support::automata("abc"), right in support::automata("abc")) {
        let [a, b] = [&left, &right].map(|case| case.language(&Language::builder()));
        let results = [a.and(&b), a.or(&b), a.minus(&b), a.complement()].map(Result::unwrap);
        for word in left.words().into_iter().chain(right.words()) {
            let (x, y) = (left.accepts(&word), right.accepts(&word));
            prop_assert_eq!(results.each_ref().map(|it| it.is_match(&word)), [x && y, x || y, x && !y, !x]);
        }
        let comparison = a.compare(&b).unwrap();
        let verdicts = |word| (left.accepts(word), right.accepts(word));
        prop_assert!(comparison.only_left().is_none_or(|word| verdicts(word) == (true, false)));
        prop_assert!(comparison.only_right().is_none_or(|word| verdicts(word) == (false, true)));
        prop_assert!(comparison.both().is_none_or(|word| verdicts(word) == (true, true)));
        prop_assert_eq!(a.equals(&b).unwrap(), comparison.is_equal());
        prop_assert!(results[0].or(&results[2]).unwrap().equals(&a).unwrap());
    }

    #[test]
    fn examples_are_accepted_words_and_near_misses(case in support::automata("abc")) {
        let examples = case.language(&Language::builder()).examples().unwrap();
        prop_assert!(examples.accepted().iter().all(|word| case.accepts(word)));
        for word in examples.rejected() {
            prop_assert!(!case.accepts(word));
            prop_assert!(examples.accepted().is_empty() || is_near_miss(&case, word), "{word:?}");
        }
    }
}

#[test]
fn examples_take_the_ends_of_each_range_and_step_outside() {
    nfa! { #[nfa(examples)] struct Range { x = 'a' 'b'..='d' 'e'; } }
    assert_eq!(Range::ACCEPTED, ["abe", "ade"]);
    let wanted = BTreeSet::from(["ae", "abbe", "aae", "aee", "ab", "abea"]);
    assert!(wanted.is_subset(&Range::REJECTED.iter().copied().collect()));
    assert_eq!(
        regex("a[b-d]e").examples().unwrap().rejected(),
        Range::REJECTED
    );
}

#[test]
fn examples_reach_each_branch_that_the_dfa_merges() {
    let examples = regex("1[0-9]{2}|2[0-4][0-9]|[1-9]?[0-9]")
        .examples()
        .unwrap();
    assert!(examples.accepted().contains(&"109".to_owned()));
    assert!(examples.rejected().contains(&"20:".to_owned()));
    // Short words on long paths of ε-moves count towards the cap too.
    assert!(
        regex("(?:[ab]*){5000}")
            .examples()
            .unwrap()
            .accepted()
            .len()
            > 2
    );
}

#[test]
fn examples_have_the_type_of_the_input() {
    #[derive(Debug, PartialEq)]
    enum Event {
        Open,
        Close,
    }
    nfa! {
        #[nfa(examples)] struct High: u8 { x = 0x80..=0xFF; }
        #[nfa(examples, no_pattern)] struct Door: Event { x = Open Close; }
    }
    assert_eq!(High::ACCEPTED, [b"\x80", b"\xFF"]);
    assert_eq!(Door::ACCEPTED, [[Event::Open, Event::Close]]);
    assert!(Door::REJECTED.len() > 3 && !Door::REJECTED.iter().any(|word| Door::is_match(word)));
}

#[test]
fn the_cap_keeps_the_transitions_and_counts_the_rest() {
    let language = Language::builder()
        .options("max_examples = 20")
        .regex(r"\w-\w")
        .unwrap();
    let examples = language.examples().unwrap();
    assert_eq!(
        [examples.accepted().len(), examples.rejected().len()],
        [20, 20]
    );
    assert!(examples.accepted().contains(&"a-a".to_owned()) && examples.left_out() > 1_000);
}

#[test]
fn options_and_class_names_pass_to_the_languages_made_from_one() {
    let letters = Language::builder()
        .source(Dialect::Java)
        .flags("i")
        .regex(r"^\p{L}x$")
        .unwrap();
    let rest = letters.minus(&regex(".X")).unwrap();
    assert_eq!(rest.pattern(Dialect::Re2).unwrap(), r"^\p{L}x$");

    let longest = Language::builder()
        .search(true)
        .regex("a|ab")
        .unwrap()
        .or(&regex("abc"))
        .unwrap();
    let pattern = regex::Regex::new(&longest.unanchored_pattern(Dialect::Rust).unwrap()).unwrap();
    assert_eq!(pattern.find("abc").unwrap().as_str(), "abc");

    let split = regex("[a-z-]{1,63}")
        .minus(&regex(".*--.*"))
        .unwrap()
        .split(Dialect::Re2)
        .unwrap();
    assert_eq!(
        (split.max_len(), split.forbidden()),
        (Some(63), &["--".to_owned()][..])
    );
}

#[test]
fn errors_say_where_and_what_to_do() {
    let error = "start p; final q;\n  p -> q: 'z'..='a';"
        .parse::<Language>()
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        "line 2, column 11: this range runs backwards\n  help: swap its ends"
    );
    let error = Language::builder()
        .max_pattern_len(2)
        .regex("abc")
        .unwrap()
        .pattern(Dialect::Rust)
        .unwrap_err();
    assert!(
        error
            .to_string()
            .contains("the option `max_pattern_len = 20` raises the limit"),
        "{error}"
    );
    assert!(
        Language::builder()
            .options("efort = low")
            .regex("a")
            .unwrap_err()
            .to_string()
            .contains("`effort`")
    );
    assert!(regex("^a").warnings()[0].contains("anywhere(true)"));
}

#[test]
fn an_unproved_pattern_is_an_error_that_holds_it() {
    let hard = Language::builder()
        .effort(Effort::Low)
        .regex("[ab]*a[ab]{22}|[ab]*b[ab]{22}")
        .unwrap();
    let error = hard.pattern(Dialect::Rust).unwrap_err();
    assert_eq!(error.unproved_pattern(), Some("^[ab]{23,}$"));
}

#[test]
fn a_grammar_is_read_like_any_other_text() {
    let number: Language = "number = 1*DIGIT\n".parse().unwrap();
    assert_eq!(number.pattern(Dialect::Re2).unwrap(), "^[0-9]+$");
    let two = "a = 1*DIGIT\nb = 2%x78\n";
    let second = Language::builder().options("rule = b").parse(two).unwrap();
    assert!(second.equals(&regex("xx")).unwrap());
    let importing = Language::builder()
        .options(r#"import = ["Cargo.toml"]"#)
        .parse(two);
    assert!(importing.unwrap_err().to_string().contains("reads no file"));
}

#[test]
fn a_chain_of_unions_stays_small() {
    let mut language = regex("ab*");
    for _ in 0..40 {
        language = language.or(&language).unwrap();
    }
    assert!(language.equals(&regex("ab*")).unwrap());
}

#[test]
fn text_reads_no_file_and_no_variable() {
    for text in [
        r#"from "files/even.nfa";"#,
        r#"from "the text";"#,
        r#"x = lines("Cargo.toml");"#,
        r#"x = abnf("files/even.nfa", "x");"#,
        r#"x = regex(env!("CARGO_PKG_NAME"));"#,
    ] {
        let error = text.parse::<Language>().unwrap_err().to_string();
        assert!(error.contains("a `Language` reads no"), "{error}");
    }
}

/// A test runs on a stack of 2 MiB, and an unoptimised one takes the most of it.
#[test]
fn deep_input_fits_the_stack_of_another_thread() {
    fn is_shared<T: Clone + Send + Sync>(_: &T) {}
    let nested =
        |open: &str, close: &str, depth| format!("{}a{}", open.repeat(depth), close.repeat(depth));
    let low = Language::builder().effort(Effort::Low).clone();
    let brackets = |depth: usize| {
        let both = |at: usize| [(at, Some('('..='('), at + 1), (at + 1, Some(')'..=')'), at)];
        low.transitions([0], [0], (0..depth).flat_map(both))
    };
    for language in [
        low.regex(&nested("(a", "b)*", 80)),
        low.regex(&nested("(?=a", ")", 60)),
        low.parse(&format!(
            "x = {};",
            nested("('a' ", " 'b')?", 120).replace(" a ", " 'c' ")
        )),
        brackets(250),
    ] {
        let language = language.unwrap();
        is_shared(&language);
        assert!(language.pattern(Dialect::Pcre).unwrap().starts_with(r"\A"));
    }
    // This is just past the limit. A refusal's time grows with the square of the states.
    let error = brackets(260).unwrap().pattern(Dialect::Pcre).unwrap_err();
    assert!(error.to_string().contains("nest deeper"), "{error}");
    assert!(low.regex(&nested("(", ")", 100_000)).is_err());
    assert!(
        low.parse(&format!("x = {};", nested("(", ")", 100_000)))
            .is_err()
    );
    assert!(low.parse(&nested("{\"a\":", "}", 100_000)).is_err());
    assert!(
        low.transitions([0], [0], (0..).map(|state| (state, None, state)))
            .is_err()
    );
}
