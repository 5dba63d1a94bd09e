//! Derivations: their steps, their bounds, and users' text staying text.

use nfa2regex::nfa;
use nfa2regex_engine::automata::Nfa;
use nfa2regex_engine::solve::Method;
use nfa2regex_engine::{Options, Reading, convert, explain, prove};
use nfa2regex_files::Settings;
use proptest::prelude::*;
use support::{automata, corpus_case, seeded};

macro_rules! explained {
    ($($option:tt)*) => {{
        nfa! {
            #[nfa(explain, $($option)*)]
            struct A {
                even = 'a' odd | 'b' even | 'c' stuck;
                odd = 'a' even | 'b' odd | "";
                stuck = 'c' stuck;
            }
        }
        A::EXPLANATION
    }};
}

#[track_caller]
fn assert_in_order(mut text: &str, parts: &[&str]) {
    for part in parts {
        text = text
            .split_once(part)
            .unwrap_or_else(|| panic!("no {part:?} in:\n{text}"))
            .1;
    }
}

#[test]
fn each_method_tells_its_steps() {
    let result = "## Result";
    assert_in_order(
        explained!(order = [odd]),
        &[
            "through `stuck`",
            "Remove `odd`",
            "even → even:  b | a b* a  =  b|ab*a",
            "```mermaid",
            "Remove `even`",
            result,
        ],
    );
    assert_in_order(
        explained!(method = arden, order = [stuck, odd]),
        &[
            "`stuck` is empty",
            "lemma to `odd`",
            "odd = b*a even | b*",
            "Substitute `odd`",
            "of each state",
            "stuck = ∅",
            result,
        ],
    );
    assert_in_order(
        explained!(method = matrix),
        &["`H`", "`a`", "`H*`", "of each state", "stuck = ∅", result],
    );
    assert_in_order(
        explained!(),
        &[
            "as written",
            "The order",
            "`odd`",
            "The rewrites",
            result,
            "b*a(?:ab*a|b)*",
        ],
    );
}

#[test]
fn the_search_names_its_form_and_its_laws() {
    nfa! { #[nfa(explain)] struct A { start 0; final 1; 0 -> 0: '0'; 0 -> 1: '1'; 1 -> 0: '0'; 1 -> 1: '1'; } }
    assert_in_order(
        A::EXPLANATION,
        &[
            "The pattern comes from the minimal DFA of its reversal",
            "`p0`",
            "[01]*1",
        ],
    );
    nfa! { #[nfa(explain, effort = low)] struct B { start 0; final 1; 0 -> 1: "abc"; 0 -> 1: "abd"; } }
    assert_in_order(B::EXPLANATION, &["class:", "common prefix:", "ab[cd]"]);
}

#[test]
fn markup_stays_text() {
    nfa! {
        #[nfa(explain, method = elimination)]
        struct A {
            start "`<b>`";
            final "x\n```\n\"";
            "`<b>`" -> "x\n```\n\"": "```\n<i>|*\"%%;";
        }
    }
    let mut fence = None;
    for line in A::EXPLANATION.lines() {
        match fence {
            Some((ticks, _)) if line == ticks => fence = None,
            Some((_, "mermaid")) => {
                assert!(
                    !line.contains(['<', '`']) && line.matches('"').count() % 2 == 0,
                    "{line}"
                )
            }
            Some((ticks, _)) => assert!(!line.starts_with(ticks), "{line}"),
            None if line.starts_with("```") => {
                let (ticks, language) = line.split_at(line.rfind('`').unwrap() + 1);
                assert!(["text", "mermaid"].contains(&language), "{line}");
                fence = Some((ticks, language));
            }
            None => assert!(
                !line.contains('<') || line.ends_with("`` `<b>` ``"),
                "{line}"
            ),
        }
    }
    assert_eq!(fence, None);
}

#[test]
fn large_automata_get_a_bounded_page() {
    let edges = (0..3_000)
        .map(|state| {
            (
                state,
                char::from(b'a' + (state * state % 23) as u8).to_string(),
                state + 1,
            )
        })
        .collect();
    let chain = support::corpus::Case {
        starts: vec![0],
        finals: vec![3_000],
        edges,
        ..Default::default()
    };
    for (case, method) in [
        (chain.clone(), Method::Elimination),
        (chain, Method::Arden),
        (corpus_case("dfa_n20_k2_0"), Method::Elimination),
    ] {
        let (mut algebra, automaton) = case.automaton();
        let options = Options {
            explain: true,
            method: Some(method),
            ..Options::default()
        };
        let conversion = convert(&mut algebra, &automaton, &options).unwrap();
        let page = explain::explanation(&algebra, &automaton, &conversion, &options);
        assert!(
            page.len() < 100_000 && page.contains("left out") && page.contains("## Result"),
            "{}",
            page.len()
        );
    }
}

const MARKUP: &str = "a1 ε*+,:;#%<\"\n\\";

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn diagrams_read_back_as_the_same_language(case in automata(MARKUP), search in any::<bool>()) {
        let (mut algebra, automaton) = case.automaton();
        let method = (!search).then_some(Method::Elimination);
        let options = Options { explain: true, method, ..Options::default() };
        let conversion = convert(&mut algebra, &automaton, &options).unwrap();
        let page = explain::explanation(&algebra, &automaton, &conversion, &options);
        let diagrams = page.split("```mermaid\n").skip(1).map(|rest| rest.split("```").next().unwrap());
        for (text, reading) in diagrams.chain([&*page]).zip([None, Some(Reading::Regex)].into_iter().cycle()) {
            let settings = Settings { reading, ..Settings::default() };
            let read = nfa2regex_files::load(&mut algebra, text.as_bytes(), &settings).unwrap().automaton;
            let [left, right] = [&automaton, &read].map(|it| Nfa::of_automaton(&algebra, it).unwrap());
            prop_assert_eq!(prove::difference(&algebra, &left, &right), Ok(None), "{}", text);
        }
    }
}
