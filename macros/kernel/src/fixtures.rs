//! Shorthands for unit tests.

use nfa2regex_common::limits::Budget;

use crate::automata::{Classes, Dfa, Nfa};
use crate::{Arena, Expr, Unit, prove, read};

pub fn parse(arena: &mut Arena, pattern: &str) -> Expr {
    read::regex_label(arena, pattern).unwrap()
}

pub fn nfa(arena: &mut Arena, pattern: &str) -> Nfa {
    let expr = parse(arena, pattern);
    Nfa::of_expr(arena, expr).unwrap()
}

pub fn minimal_dfa(pattern: &str) -> (Arena, Classes, Dfa) {
    let (mut arena, budget) = (Arena::new(Unit::Char), &mut Budget::new(usize::MAX));
    let nfa = nfa(&mut arena, pattern);
    let classes = Classes::new(&arena, &[&nfa], budget).unwrap();
    let dfa = Dfa::minimal(&nfa, &classes, usize::MAX, budget).unwrap();
    (arena, classes, dfa)
}

#[track_caller]
pub fn assert_language(arena: &mut Arena, expr: Expr, pattern: &str) {
    let (left, right) = (Nfa::of_expr(arena, expr).unwrap(), nfa(arena, pattern));
    assert_eq!(
        prove::difference(arena, &left, &right),
        Ok(None),
        "{} for {pattern}",
        arena.show(expr, 200)
    );
}
