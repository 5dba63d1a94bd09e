//! Shorthands for unit tests.

pub use nfa2regex_kernel::fixtures::{assert_language, nfa, parse};

use nfa2regex_kernel::automata::{Automaton, Classes, Dfa};
use nfa2regex_kernel::{Unit, fixtures, read};

use crate::Algebra;

pub fn minimal_dfa(pattern: &str) -> (Algebra, Classes, Dfa) {
    let (arena, classes, dfa) = fixtures::minimal_dfa(pattern);
    (Algebra::over(arena), classes, dfa)
}

/// Checks that each pattern simplifies to the text beside it, and keeps its language.
#[track_caller]
pub fn assert_simplifies(cases: &[(&str, &str)]) {
    for &(from, to) in cases {
        let algebra = &mut Algebra::new(Unit::Char);
        let expr = parse(algebra, from);
        let expr = algebra.simplify(expr);
        assert_eq!(algebra.show(expr, 200), to, "from {from}");
        assert_language(algebra, expr, from);
    }
}

/// The automaton of a regex that may have look-around.
pub fn automaton(regex: &str) -> (Algebra, Automaton) {
    let mut algebra = Algebra::new(Unit::Char);
    let options = read::RegexOptions::default();
    let parsed = options.parse(&mut algebra, regex).unwrap();
    let label = options.language(&mut algebra, &parsed).unwrap();
    let automaton = Automaton::of_label(label).spliced(&algebra).unwrap();
    (algebra, automaton)
}
