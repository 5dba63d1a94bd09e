//! What the tests and benchmarks share.

#![allow(missing_docs, reason = "not a public API")]

pub mod corpus;
pub mod front;
pub mod random;
pub mod scratch;
mod simulation;

use std::io::Write;

use nfa2regex_engine::{Conversion, Options};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use corpus::Case;
use scratch::{Scratch, this_crate};

/// A fixed seed, so that a failure is the same on every run.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Says that a test is skipped for lack of `tool`. If `NFA2REGEX_REQUIRE_ENGINES` is set, the test fails instead.
#[track_caller]
pub fn skip(tool: &str) {
    let is_required = std::env::var_os("NFA2REGEX_REQUIRE_ENGINES").is_some();
    assert!(!is_required, "{tool} is not installed");
    // Unlike `eprintln!`, this is not captured by the test harness.
    let notice = format!("skipped {tool}: it is not installed\n");
    std::io::stderr().write_all(notice.as_bytes()).unwrap();
}

/// Small ε-NFAs over `symbols`, with any number of start and final states.
pub fn automata(symbols: &'static str) -> impl Strategy<Value = Case> {
    (1..7usize).prop_flat_map(move |states| {
        let symbols: Vec<char> = symbols.chars().collect();
        let set = proptest::sample::subsequence(symbols.clone(), 1..=symbols.len().min(4));
        let one = proptest::sample::select(symbols).prop_map(|symbol| vec![symbol]);
        let label =
            prop_oneof![1 => Just(Vec::new()), 4 => one, 2 => set].prop_map(String::from_iter);
        let some = move |least| proptest::collection::vec(0..states, least..3);
        let edges =
            proptest::collection::vec((0..states, label, 0..states), states - 1..=2 * states + 1);
        (some(1), prop_oneof![1 => some(0), 9 => some(1)], edges).prop_map(
            |(starts, finals, edges)| Case {
                starts,
                finals,
                edges,
                ..Case::default()
            },
        )
    })
}

/// The first `count` automata that a fixed seed gives.
pub fn sample_automata(symbols: &'static str, count: usize) -> Vec<Case> {
    use proptest::strategy::ValueTree;
    let mut runner = proptest::test_runner::TestRunner::new(seeded(1));
    (0..count)
        .map(|_| automata(symbols).new_tree(&mut runner).unwrap().current())
        .collect()
}

pub fn convert(case: &Case, options: &Options) -> Conversion {
    let (mut algebra, automaton) = case.automaton();
    let conversion = nfa2regex_engine::convert(&mut algebra, &automaton, options).unwrap();
    assert!(conversion.verified, "{}", conversion.pattern);
    conversion
}

pub fn corpus_case(name: &str) -> Case {
    corpus::cases()
        .into_iter()
        .find(|case| case.name == name)
        .unwrap()
}

/// Holds the `regex` crate's reading of `pattern` against a direct simulation.
#[track_caller]
pub fn assert_same_language(case: &Case, pattern: &str) {
    let regex = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
    for word in case.words() {
        assert_eq!(
            regex.is_match(&word),
            case.accepts(&word),
            "{pattern:?} on {word:?}"
        );
    }
}

/// A crate that depends on this one.
pub fn user_crate(name: &str) -> Scratch {
    user_crate_with(name, &format!("nfa2regex = {{ {} }}", this_crate()))
}

/// It is built in trybuild's folder and with trybuild's profile, so all the tests share one build of ours.
pub fn user_crate_with(name: &str, dependencies: &str) -> Scratch {
    let profile = "[profile.dev]\ndebug = false";
    Scratch::new(
        name,
        "tests/trybuild",
        &format!("{dependencies}\n{profile}"),
    )
}
