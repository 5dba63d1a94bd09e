use nfa2regex_kernel::Unit;
use nfa2regex_kernel::automata::{Nfa, Transition};
use nfa2regex_kernel::prove::difference;

use super::*;
use crate::testing::{assert_language, automaton, minimal_dfa, parse};

/// What the search finds for the minimal DFA of `pattern`.
fn from_dfa(pattern: &str) -> String {
    let (mut algebra, classes, dfa) = minimal_dfa(pattern);
    let graph = Graph::of_dfa(&mut algebra, &dfa, &classes);
    let found = search_all(&mut algebra, &graph, &Options::default())
        .unwrap()
        .best;
    assert_language(&mut algebra, found.finished, pattern);
    algebra.show(found.finished, usize::MAX)
}

#[test]
fn the_reversal_undoes_a_subset_blow_up() {
    assert_eq!(from_dfa("[xy]*x[xy]{7}"), "[xy]*x[xy]{7}");
}

#[test]
fn reshaping_finds_nondeterminism_and_products() {
    for pattern in ["[xy]*xxyxy[xy]*", "a{0,4}(b[cd]|c?b{0,4})(e[fg]|f?e{0,4})"] {
        assert!(from_dfa(pattern).len() <= pattern.len(), "{pattern}");
    }
}

#[test]
fn counts_come_back_from_large_automata() {
    for pattern in [
        "[a-z]([a-z-]{0,600}[a-z])?",
        "[a-z]{1,90}-[0-9]{3}|x[a-z]*y",
        "[a-z]{0,70}:|[a-z]{200}=",
    ] {
        assert!(
            from_dfa(pattern).len() <= pattern.len(),
            "{pattern}: {}",
            from_dfa(pattern)
        );
    }
}

#[test]
fn the_dfa_always_gives_a_pattern_for_search() {
    for pattern in [
        "(xy[^z]?)*",
        "(x*|y*)z",
        "((x+|y+)?zz)*(x+|y+)?z",
        "(x*xy)*x*",
        "(x(y?zx)*(y?z)?)?",
    ] {
        let (mut algebra, classes, dfa) = minimal_dfa(pattern);
        let options = Options {
            search: true,
            ..Options::default()
        };
        let graph = Graph::of_dfa(&mut algebra, &dfa, &classes);
        let mut finisher = Finisher::new(true);
        let mut search = Search::new(&mut algebra, &mut finisher, &options);
        search.greedy(Form::MinimalDfa, graph, Merge::LongestFirst);
        let found = search.best().expect(pattern).finished;
        assert_language(&mut algebra, found, pattern);
    }
}

/// What `technique` alone makes of the minimal DFA of `regex`, which may have look-around.
#[track_caller]
fn size_by(technique: Technique, regex: &str) -> Option<usize> {
    let (mut algebra, automaton) = automaton(regex);
    let nfa = Nfa::of_automaton(&algebra, &automaton).unwrap();
    let mut language = Language::new(&mut algebra, nfa, usize::MAX).unwrap();
    language.determinise(&mut algebra, usize::MAX, usize::MAX);
    let plan = Plan::for_counts(Effort::Normal, &algebra, usize::MAX, 300_000);
    let (mut finisher, options) = (Finisher::new(false), Options::default());
    let mut search = Search::new(&mut algebra, &mut finisher, &options);
    let dfa = language.forwards.as_ref().unwrap();
    let expr = technique(&mut search, dfa, &language.classes, &plan)?;
    let expr = finisher.pattern(&mut algebra, expr);
    let found = Nfa::of_expr(&algebra, expr).unwrap();
    assert_eq!(
        difference(&algebra, &found, &language.nfa),
        Ok(None),
        "{regex}"
    );
    Some(algebra.size(expr))
}

#[test]
fn a_cut_keeps_the_rules_at_two_ends_apart() {
    for (regex, most) in [
        ("(?!ab)[a-z]{4,20}(?<!cd)", 55),
        ("(?!ab)[a-z]{0,40}(?<!cd)", 100),
        ("x*:(?!ab)[a-d]{2,30}(?<!bcd)", 130),
    ] {
        let size = size_by(cut::solve, regex).expect(regex);
        assert!(size <= most, "{regex}: {size}");
    }
    assert_eq!(size_by(cut::solve, "(?!.*--)[a-z-]{1,30}"), None);
}

#[test]
fn halving_writes_a_small_automaton_with_a_bound() {
    for (regex, most) in [
        (r"(?!.*\.\.)[.a-z]{1,64}", 9_877),
        ("(?=.*a)(?!.*bc)[abc]{7,19}", 6_000),
    ] {
        let size = size_by(halving::solve, regex).expect(regex);
        assert!(size <= most, "{regex}: {size}");
    }
}

#[test]
fn definitions_are_shortened_first() {
    let algebra = &mut Algebra::new(Unit::Char);
    let definition = parse(algebra, "x(a|b|ab|ba|aa|bb|aba|bab)*x(y|yy|yyy)*");
    let comma = parse(algebra, ",");
    let automaton = Automaton::of_label(algebra.sequence(&[definition, comma, definition]));
    let forms = |algebra: &mut Algebra| {
        let outcome = shorten(algebra, &automaton, &Options::default()).unwrap();
        assert_language(algebra, outcome.best.finished, "x[ab]*xy*,x[ab]*xy*");
        outcome.tried
    };
    let candidate = (Form::Definitions, "x[ab]*xy*,x[ab]*xy*".len());
    assert!(!forms(algebra).contains(&candidate));
    algebra.define(definition);
    assert!(forms(algebra).contains(&candidate));
}

#[test]
fn patterns_of_one_size_do_not_crowd_out_the_minimal_dfa() {
    let algebra = &mut Algebra::new(Unit::Char);
    let mut multiples_of_six = Automaton::of_label(Expr::EPSILON);
    multiples_of_six.names.resize(6, String::new());
    for (from, digit) in (0..60).map(|it| (it / 10, it % 10)) {
        let label = algebra.symbol(u32::from(b'0') + digit as u32);
        let to = (10 * from + digit) % 6;
        multiples_of_six
            .transitions
            .push(Transition { from, label, to });
    }
    let outcome = shorten(algebra, &multiples_of_six, &Options::default()).unwrap();
    assert!(algebra.size(outcome.best.finished) <= 186);
}
