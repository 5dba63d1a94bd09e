//! Solves linear equations between rules. No rewrite is used, since the proof starts from the result.

use nfa2regex_common::collections::Map;
use nfa2regex_kernel::automata::{Automaton, Exit, Nfa, TooManyEdges, Transition};
use nfa2regex_kernel::{Arena, Expr, Node};

/// One alternative of an equation: a label, with an unknown before it, after it, both or neither.
/// An unknown is the index of an equation.
#[derive(Clone, Copy)]
pub struct Term {
    pub head: Option<usize>,
    pub label: Expr,
    pub tail: Option<usize>,
}

impl Term {
    pub fn constant(label: Expr) -> Self {
        Self {
            head: None,
            label,
            tail: None,
        }
    }
}

/// The same sum, with one term for each pair of unknowns.
pub fn collected(arena: &mut Arena, terms: Vec<Term>) -> Vec<Term> {
    let mut labels = Map::<_, Vec<Expr>>::new();
    for Term { head, label, tail } in terms {
        labels.get_or_default((head, tail)).push(label);
    }
    let term = |((head, tail), labels): (_, Vec<Expr>)| Term {
        head,
        label: choice(arena, &labels),
        tail,
    };
    labels.into_iter().map(term).collect()
}

/// The least solution of one equation, by Arden's lemma on both sides:
///
/// ```text
/// X = A X | X B | X D X | C    gives    X = Y (D Y)*    where    Y = A* C B*
/// ```
pub fn solve_one(arena: &mut Arena, terms: &[Term]) -> Expr {
    let mut sum = |head: bool, tail: bool| {
        let is_such = |it: &&Term| (it.head.is_some(), it.tail.is_some()) == (head, tail);
        let labels: Vec<_> = terms.iter().filter(is_such).map(|it| it.label).collect();
        choice(arena, &labels)
    };
    let (before, after) = (sum(false, true), sum(true, false));
    let (between, constant) = (sum(true, true), sum(false, false));
    let [before, after] = [before, after].map(|label| repeat(arena, label, 0, None));
    let operand = sequence(arena, &[before, constant, after]);
    let further = sequence(arena, &[between, operand]);
    let further = repeat(arena, further, 0, None);
    sequence(arena, &[operand, further])
}

/// The automaton for the unknown `wanted`, where all unknowns stand at heads or all at tails.
///
/// Each unknown is a state. The engine picks a better order to eliminate them in than could be done here.
pub fn solve_many(
    arena: &Arena,
    equations: &[Vec<Term>],
    wanted: usize,
    at_heads: bool,
) -> Result<Nfa, TooManyEdges> {
    // One more state stands in for the unknown that a constant term lacks.
    let outside = equations.len();
    let mut transitions = Vec::new();
    for (own, terms) in equations.iter().enumerate() {
        for &Term { head, label, tail } in terms {
            let other = head.or(tail).unwrap_or(outside);
            let (from, to) = if at_heads { (other, own) } else { (own, other) };
            transitions.push(Transition { from, label, to });
        }
    }
    let (start, end) = if at_heads {
        (outside, wanted)
    } else {
        (wanted, outside)
    };
    let automaton = Automaton {
        names: vec![String::new(); outside + 1],
        starts: vec![start],
        transitions,
        exits: vec![Exit::accepting(end)],
    };
    Ok(Nfa::of_automaton(arena, &automaton)?.compacted())
}

// These three keep ∅ out of larger expressions, so a rule that matches nothing is `Expr::EMPTY`.

pub fn sequence(arena: &mut Arena, parts: &[Expr]) -> Expr {
    if parts.contains(&Expr::EMPTY) {
        return Expr::EMPTY;
    }
    let mut parts = parts.to_vec();
    parts.retain(|&part| part != Expr::EPSILON);
    arena.sequence(&parts)
}

/// Single symbols become one set. Grammars list them one by one, and each would be an edge.
fn choice(arena: &mut Arena, branches: &[Expr]) -> Expr {
    let is_set = |&branch: &Expr| matches!(arena.node(branch), Node::Set(_));
    let first_set = branches.iter().position(is_set);
    let mut kept: Vec<_> = branches.iter().copied().filter(|it| !is_set(it)).collect();
    if let Some(index) = first_set {
        let symbols = arena.symbols_of(branches);
        kept.insert(index, arena.set(&symbols));
    }
    kept.retain(|&branch| branch != Expr::EMPTY);
    arena.either(&kept)
}

pub fn repeat(arena: &mut Arena, inner: Expr, min: u32, max: Option<u32>) -> Expr {
    match (inner, min, max) {
        (Expr::EPSILON, ..) | (Expr::EMPTY, 0, _) | (_, _, Some(0)) => Expr::EPSILON,
        (Expr::EMPTY, ..) | (_, 1, Some(1)) => inner,
        _ => arena.verbatim(Node::Repeat(inner, min, max)),
    }
}
