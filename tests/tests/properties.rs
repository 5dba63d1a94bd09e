//! On random ε-NFAs, every way of converting gives the language that a direct simulation does.

use nfa2regex_engine::shorten::Effort;
use nfa2regex_engine::solve::Method;
use nfa2regex_engine::{Dialect, Options};
use proptest::prelude::*;
use support::corpus::size;
use support::{assert_same_language, automata, convert, seeded};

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
