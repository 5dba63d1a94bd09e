//! Shorthands for unit tests.

use crate::automata::{Classes, Dfa, Nfa};
use crate::limits::Budget;
use crate::{Algebra, Expr, Unit, prove, read};

pub fn parse(algebra: &mut Algebra, pattern: &str) -> Expr {
    read::regex_label(algebra, pattern).unwrap()
}

pub fn nfa(algebra: &mut Algebra, pattern: &str) -> Nfa {
    let expr = parse(algebra, pattern);
    Nfa::of_expr(algebra, expr).unwrap()
}

pub fn minimal_dfa(pattern: &str) -> (Algebra, Classes, Dfa) {
    let (mut algebra, budget) = (Algebra::new(Unit::Char), &mut Budget::new(usize::MAX));
    let nfa = nfa(&mut algebra, pattern);
    let classes = Classes::new(&algebra, &[&nfa], budget).unwrap();
    let dfa = Dfa::minimal(&nfa, &classes, usize::MAX, budget).unwrap();
    (algebra, classes, dfa)
}

#[track_caller]
pub fn assert_language(algebra: &mut Algebra, expr: Expr, pattern: &str) {
    let (left, right) = (Nfa::of_expr(algebra, expr).unwrap(), nfa(algebra, pattern));
    assert_eq!(
        prove::difference(algebra, &left, &right),
        Ok(None),
        "{} for {pattern}",
        algebra.show(expr, 200)
    );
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
