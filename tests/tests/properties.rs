//! On random ε-NFAs, every way of converting gives the language that a direct simulation does.

use nfa2regex_engine::shorten::Effort;
use nfa2regex_engine::solve::Method;
use nfa2regex_engine::{Algebra, Options};
use nfa2regex_kernel::automata::{Automaton, Exit, Transition};
use nfa2regex_kernel::{Dialect, Expr, Unit};
use proptest::prelude::*;
use support::corpus::{self, Case, size};
use support::random::Random;
use support::{assert_same_language, automata, convert, seeded};

/// The same automaton with its states renumbered, its statements shuffled, and each set written as a
/// union of symbols or as parallel transitions.
fn respelt(case: &Case, random: &mut Random) -> String {
    let mut numbers: Vec<_> = (0..case.states()).collect();
    shuffle(&mut numbers, random);
    let mut edges = case.edges.clone();
    shuffle(&mut edges, random);
    let mut algebra = Algebra::new(Unit::Char);
    let mut automaton = Automaton {
        names: numbers.iter().map(|number| format!("s{number}")).collect(),
        starts: case
            .starts
            .iter()
            .rev()
            .map(|&state| numbers[state])
            .collect(),
        exits: case
            .finals
            .iter()
            .rev()
            .map(|&state| Exit::accepting(numbers[state]))
            .collect(),
        ..Automaton::default()
    };
    for (from, symbols, to) in edges {
        let mut labels: Vec<_> = symbols
            .chars()
            .rev()
            .map(|c| algebra.symbol(c.into()))
            .collect();
        if labels.is_empty() {
            labels.push(Expr::EPSILON);
        } else if random.below(2) == 0 {
            labels = vec![algebra.either(&labels)];
        }
        let transition = |label| Transition {
            from: numbers[from],
            label,
            to: numbers[to],
        };
        automaton
            .transitions
            .extend(labels.into_iter().map(transition));
    }
    let conversion = nfa2regex_engine::convert(&mut algebra, &automaton, &Options::default());
    conversion.unwrap().pattern
}

fn shuffle<T>(items: &mut [T], random: &mut Random) {
    for at in 1..items.len() {
        items.swap(at, random.below(at + 1));
    }
}

#[test]
fn spelling_order_and_names_do_not_matter_in_larger_automata() {
    let random = &mut Random(1);
    let nfas = corpus::cases()
        .into_iter()
        .filter(|case| case.group == "random_nfa");
    let standards = corpus::standards()
        .into_iter()
        .filter(|case| case.states() < 130);
    for case in nfas.step_by(4).chain(standards.step_by(3)) {
        let pattern = convert(&case, &Options::default()).pattern;
        assert_eq!(respelt(&case, random), pattern, "{}", case.name);
    }
}

/// Regexes with counts, whose DFAs have ladders and overlapping branches.
fn counted_regexes() -> impl Strategy<Value = String> {
    let atom = proptest::sample::select(vec!["a", "b", "[ab]", "[bc]", "[a-c]", "(?:ab)"]);
    let factor = (atom, 0..3, 0..8).prop_map(|(atom, min, more)| match more {
        0..3 => atom.to_owned(),
        3 => format!("{atom}{{{min},}}"),
        _ => format!("{atom}{{{min},{more}}}"),
    });
    let branch = proptest::collection::vec(factor, 1..4).prop_map(|factors| factors.concat());
    proptest::collection::vec(branch, 1..3).prop_map(|branches| branches.join("|"))
}

proptest! {
    #![proptest_config(seeded(40))]

    /// `convert` asserts that the pattern was proved.
    #[test]
    fn counts_keep_their_language(known in counted_regexes()) {
        let case = Case::minimal_dfa(&known);
        assert_same_language(&case, &convert(&case, &Options::default()).pattern);
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn patterns_match_a_simulation(case in automata("ab-é")) {
        let pattern = |effort| convert(&case, &Options { effort, ..Options::default() }).pattern;
        let (low, normal) = (pattern(Effort::Low), pattern(Effort::Normal));
        assert_same_language(&case, &low);
        assert_same_language(&case, &normal);
        prop_assert!(size(&normal) <= size(&low) && normal.chars().count() <= low.chars().count());
    }

    #[test]
    fn spelling_order_and_names_do_not_matter(case in automata("abcd"), seed in 1..u64::MAX) {
        prop_assert_eq!(respelt(&case, &mut Random(seed)), convert(&case, &Options::default()).pattern);
    }

    #[test]
    fn the_three_methods_agree(case in automata("abc"), turn in 0..7usize) {
        let order: Vec<_> = (0..case.states()).rev().skip(turn).collect();
        for method in [Method::Elimination, Method::Arden, Method::Matrix] {
            let options = Options { method: Some(method), order: order.clone(), ..Options::default() };
            let pattern = convert(&case, &options).pattern;
            assert_same_language(&case, &pattern);
            prop_assert_eq!(pattern, convert(&case, &Options { explain: true, ..options }).pattern);
        }
    }

    #[test]
    fn a_search_finds_the_longest_match_first(case in automata("abc"), low in any::<bool>()) {
        let effort = if low { Effort::Low } else { Effort::Normal };
        let pattern = convert(&case, &Options { search: true, effort, ..Options::default() }).pattern;
        let regex = regex::Regex::new(&format!("^(?:{pattern})")).unwrap();
        for word in case.words() {
            let found = regex.find(&word).map(|found| found.end());
            prop_assert_eq!(found, case.longest_prefix(&word), "{} on {}", pattern, word);
        }
    }

    /// `convert` asserts that each dialect's own text was read back and proved.
    #[test]
    fn textbook_notation_reads_back(case in automata("a+*( εΣ\\\n['|∪")) {
        let options = Options { dialect: Some(Dialect::Textbook), effort: Effort::Low, ..Options::default() };
        prop_assert!(!convert(&case, &options).pattern.contains('\n'));
    }
}
