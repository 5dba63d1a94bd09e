//! Checks the two promises of `search`: one way to match each word, and the longest match first.
//!
//! The check determinises the pattern as a leftmost-first engine runs it, with threads in order of
//! priority. Such an engine drops every thread behind one that matches. Here they are kept but
//! marked, so that a match by a dropped thread shows a longer match that the engine would miss.

use std::collections::VecDeque;

use super::Word;
use crate::automata::{Classes, Nfa};
use crate::collections::NumberMap;
use crate::intern::Interner;
use crate::limits::{Budget, Exhausted};
use crate::{Algebra, Expr};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// Two paths read this prefix and meet.
    Ambiguous(Word),
    /// The pattern matches this word, but a search finds a shorter match in it.
    StopsShort(Word),
}

/// Separates the threads that an engine keeps from those it has dropped.
const CUT: u32 = u32::MAX;

/// The first flaw in an NFA from [`Nfa::of_expr`].
pub fn search_flaw(
    algebra: &Algebra,
    nfa: &Nfa,
    budget: &mut Budget,
) -> Result<Option<Flaw>, Exhausted> {
    let classes = Classes::new(algebra, &[nfa], budget)?;
    // A thread is an edge that reads a symbol.
    let edges: Vec<(Expr, u32)> = nfa.edges.concat();
    let mut first_edge = vec![0];
    nfa.edges
        .iter()
        .for_each(|edges| first_edge.push(first_edge[first_edge.len() - 1] + edges.len() as u32));

    let mut lists = Interner::default();
    let mut origins: Vec<Option<(usize, u32)>> = Vec::new();
    let mut pending = VecDeque::from([(nfa.starts.clone(), None)]);
    let mut visited = vec![0; nfa.states()];
    let mut round = 0;
    while let Some((seeds, origin)) = pending.pop_front() {
        round += 1;
        let word = || {
            let steps = std::iter::successors(origin, |&(list, _): &(usize, u32)| origins[list]);
            let word: Word = steps
                .map(|(_, class)| algebra.alphabet.example(&classes.sets[class as usize]).1)
                .collect();
            word.into_iter().rev().collect()
        };
        let (mut threads, mut dropped, mut matched) = (Vec::new(), false, false);
        for seed in seeds {
            if seed == CUT {
                threads.extend((!matched).then_some(CUT));
                dropped = true;
                continue;
            }
            let mut stack = vec![(Expr::EPSILON, seed, 0)];
            while let Some((label, state, edge)) = stack.pop() {
                budget.spend(4)?;
                let state = state as usize;
                if label != Expr::EPSILON {
                    threads.push(edge);
                } else if std::mem::replace(&mut visited[state], round) == round {
                    return Ok(Some(Flaw::Ambiguous(word())));
                } else if nfa.tags[state].is_none() {
                    let numbers = (first_edge[state]..first_edge[state + 1]).rev();
                    stack.extend(
                        numbers.map(|edge| (edges[edge as usize].0, edges[edge as usize].1, edge)),
                    );
                } else if dropped {
                    return Ok(Some(Flaw::StopsShort(word())));
                } else {
                    threads.push(CUT);
                    matched = true;
                }
            }
        }
        threads.pop_if(|last| *last == CUT);
        if let (list, true) = lists.intern(&threads) {
            origins.push(origin);
            let successors = successors(&threads, &edges, &classes, budget)?;
            pending.extend(
                successors
                    .iter()
                    .map(|(&class, seeds)| (seeds.clone(), Some((list, class as u32)))),
            );
        }
    }
    Ok(None)
}

/// For each class, the states that `threads` move to, in order and with the cut in its place.
fn successors(
    threads: &[u32],
    edges: &[(Expr, u32)],
    classes: &Classes,
    budget: &mut Budget,
) -> Result<NumberMap<Vec<u32>>, Exhausted> {
    let mut moves = NumberMap::<Vec<u32>>::default();
    let mut fresh = Vec::new();
    for &thread in threads {
        if thread == CUT {
            fresh.push(CUT);
            moves
                .indices()
                .into_iter()
                .for_each(|class| moves.get_or_default(class).push(CUT));
            continue;
        }
        let (label, to) = edges[thread as usize];
        budget.spend(8 * classes.of(label).len())?;
        classes
            .of(label)
            .iter()
            .for_each(|&class| moves.get_or_insert_with(class, || fresh.clone()).push(to));
    }
    Ok(moves)
}

#[cfg(test)]
mod tests {
    use nfa2regex_runtime::print::Unit;

    use super::*;
    use crate::testing::nfa;

    fn flaw(pattern: &str) -> Option<Flaw> {
        let algebra = &mut Algebra::new(Unit::Char);
        let nfa = nfa(algebra, pattern);
        search_flaw(algebra, &nfa, &mut Budget::new(100_000)).unwrap()
    }

    #[test]
    fn flaws_are_found() {
        assert_eq!(flaw("a|ab"), Some(Flaw::StopsShort(vec![97, 98])));
        assert_eq!(flaw("a*(ab)?"), Some(Flaw::StopsShort(vec![97, 98])));
        assert_eq!(flaw("(a|aa)+b"), Some(Flaw::Ambiguous(vec![97, 97])));
        assert_eq!(flaw("a?a?"), Some(Flaw::Ambiguous(vec![97])));
    }

    #[test]
    fn sound_patterns_pass() {
        for pattern in ["ab|a", "[ab]*a[ab]{2}", "a{0,3}", "(ab*a|b)*ab*"] {
            assert_eq!(flaw(pattern), None, "{pattern}");
        }
    }
}
