//! Derivations: their steps, their bounds, and users' text staying text.

use nfa2regex::nfa;
use nfa2regex_common::{Choice, Reading};
use nfa2regex_engine::solve::Method;
use nfa2regex_engine::{Algebra, ConvertError, Options, convert};
use nfa2regex_explain as explain;
use nfa2regex_files::Settings;
use nfa2regex_kernel::automata::Nfa;
use nfa2regex_kernel::{Dialect, Unit, prove, read};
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
            "The pattern comes from the minimal DFA of the reversed words",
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

#[test]
fn plus_is_only_union_in_a_textbook() {
    nfa! {
        #[nfa(explain, method = elimination, order = [0, 1], dialect = textbook)]
        struct A { start 0; final 2; 0 -> 0: '1'; 0 -> 1: '0'; 1 -> 1: '0'; 1 -> 2: '1'; 2 -> 2: '0' | '1'; }
    }
    assert_in_order(
        A::EXPLANATION,
        &[
            "`old + in loop* out`",
            "START → 2:  ∅ + 1*0 0* 1  =  1*00*1",
            // Mermaid's `1*0{1,}1`.
            ": 1#42;0#123;1,#125;1",
            "START → END:  ∅ + 1*00*1 (0+1)* ε  =  1*00*1(0+1)*",
            "## Result",
            "1*00*1(0+1)*",
        ],
    );
    nfa! {
        #[nfa(explain, effort = low, dialect = textbook)]
        struct B { start 0; final 1; 0 -> 1: "abc"; 0 -> 1: "abd"; }
    }
    assert_in_order(B::EXPLANATION, &["common prefix:", "xy+xz = x(y+z)"]);
    assert!(!B::EXPLANATION.contains("class:"));
}

#[test]
fn latex_steps_are_latex() {
    assert_in_order(
        explained!(method = arden, order = [stuck, odd], dialect = latex),
        &[
            r"\mathbf{odd} = a \, \mathbf{even} + b \, \mathbf{odd} + \varepsilon",
            r"\mathbf{odd} = b^*a \, \mathbf{even} + b^*",
            r"\mathbf{stuck} = \emptyset",
        ],
    );
}

#[test]
fn a_step_keeps_a_class_that_a_textbook_cannot_list() {
    nfa! {
        #[nfa(explain, method = elimination, order = [1], dialect = textbook)]
        struct A { start 0; final 2; 0 -> 1: 'x'+ !'a'; 0 -> 2: 'x'+ 'a'; 1 -> 2: ""; }
    }
    assert_in_order(A::EXPLANATION, &["0 → 2:  xx*a + xx*[^a] ∅* ε  =  xx*Σ"]);
}

#[test]
fn a_diagram_from_the_first_release_reads_back() {
    let text = "stateDiagram-v2
    %% nfa2regex: each label is a regex
    direction LR
    state \"START\" as s3
    state \"2\" as s2
    state \"END\" as s4
    [*] --> s3
    s3 --> s2: 1#42;0+1
    s2 --> s2: #91;01#93;
    s2 --> s4: ε
    s4 --> [*]";
    let algebra = &mut Algebra::new(Unit::Char);
    let loaded = nfa2regex_files::load(algebra, text.as_bytes(), &Settings::default()).unwrap();
    let drawn = Nfa::of_automaton(algebra, &loaded.automaton).unwrap();
    let expected = language(algebra, "1*0+1[01]*", Dialect::Rust);
    assert_eq!(prove::difference(algebra, &drawn, &expected), Ok(None));
}

fn dialects() -> impl Strategy<Value = Dialect> {
    proptest::sample::select(Dialect::CHOICES).prop_map(|(_, dialect)| dialect)
}

/// One side of a formula over `a`, `b` and `c`, as someone who knows only `dialect` would read it.
fn language(algebra: &mut Algebra, formula: &str, dialect: Dialect) -> Nfa {
    let latex = [
        (r"\varepsilon", "ε"),
        (r"\emptyset", "∅"),
        (r"\,", ""),
        ("^", ""),
    ];
    let symbols = [("ε", "(?:)"), ("∅", r"[^\s\S]")];
    let translated = |pairs: &[(&str, &str)]| {
        let text = formula.replace(' ', "");
        pairs
            .iter()
            .fold(text, |text, (from, to)| text.replace(from, to))
    };
    let expr = match dialect {
        Dialect::Textbook => read::textbook_pattern(algebra, &translated(&[])),
        Dialect::Latex => read::textbook_pattern(algebra, &translated(&latex)),
        _ => read::rust_pattern(algebra, &translated(&symbols), true),
    };
    Nfa::of_expr(algebra, expr.expect(formula)).unwrap()
}

const MARKUP: &str = "a1 ε*+,:;#%<\"\n\\";

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn each_step_is_true_in_its_dialect(case in automata("abc"), dialect in dialects()) {
        let (mut algebra, automaton) = case.automaton();
        let method = Some(Method::Elimination);
        let options = Options { explain: true, method, dialect: Some(dialect), ..Options::default() };
        let conversion = convert(&mut algebra, &automaton, &options).unwrap();
        let page = explain::explanation(&algebra, &automaton, &conversion, &options);
        let formulas = page.lines().filter_map(|line| line.split_once(":  ")?.1.split_once("  =  "));
        let mut last = None;
        for (left, right) in formulas {
            // An expression that was cut short cannot be read.
            prop_assume!(!left.contains('…') && !right.contains('…'));
            let [old, new] = [left, right].map(|side| language(&mut algebra, side, dialect));
            prop_assert_eq!(prove::difference(&algebra, &old, &new), Ok(None), "{} = {}", left, right);
            last = Some(new);
        }
        let last = last.unwrap_or_else(|| language(&mut algebra, "∅", dialect));
        let written = Nfa::of_automaton(&algebra, &automaton).unwrap();
        prop_assert_eq!(prove::difference(&algebra, &last, &written), Ok(None), "{}", page);
    }

    #[test]
    fn diagrams_read_back_as_the_same_language(case in automata(MARKUP), search in any::<bool>(), dialect in dialects()) {
        let (mut algebra, automaton) = case.automaton();
        let method = (!search).then_some(Method::Elimination);
        let options = Options { explain: true, method, dialect: Some(dialect), ..Options::default() };
        let conversion = convert(&mut algebra, &automaton, &options);
        // Not every dialect can write a newline.
        prop_assume!(!matches!(conversion, Err(ConvertError::Unsupported(_))));
        let conversion = conversion.unwrap();
        let page = explain::explanation(&algebra, &automaton, &conversion, &options);
        let diagrams = page.split("```mermaid\n").skip(1).map(|rest| rest.split("```").next().unwrap());
        for (text, reading) in diagrams.chain([&*page]).zip([None, Some(Reading::Regex)].into_iter().cycle()) {
            let mut settings = Settings::default();
            settings.options.labels = reading;
            let read = nfa2regex_files::load(&mut algebra, text.as_bytes(), &settings).unwrap().automaton;
            let [left, right] = [&automaton, &read].map(|it| Nfa::of_automaton(&algebra, it).unwrap());
            prop_assert_eq!(prove::difference(&algebra, &left, &right), Ok(None), "{}", text);
        }
    }
}
