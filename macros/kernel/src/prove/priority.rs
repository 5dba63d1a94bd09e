//! Checks the two promises of `search`: one way to match each word, and the longest match first.
//!
//! The check determinises the pattern as a leftmost-first engine runs it, with threads in order of
//! priority. Such an engine drops every thread behind one that matches. Here they are kept but
//! marked, so that a match by a dropped thread shows a longer match that the engine would miss.
//!
//! For `a|ab`, reading `a` matches in the first branch, so the thread that waits for `b` is dropped.
//! It goes on to match `ab`, which is the flaw. In `ab|a` that thread comes first, and is kept.
//!
//! Two threads that meet in one state show an ambiguity, since every state can still accept. The cost
//! is that of a subset construction whose subsets are ordered.

use std::collections::VecDeque;

use nfa2regex_common::collections::Map;
use nfa2regex_common::intern::Interner;
use nfa2regex_common::limits::{Budget, Exhausted};

use super::Word;
use super::graph::State;
use super::sets::{Origin, path_to};
use crate::automata::{ClassId, Classes, Nfa};
use crate::{Arena, Expr};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// Two paths read this prefix and meet.
    Ambiguous(Word),
    /// The pattern matches this word, but a search finds a shorter match in it.
    StopsShort(Word),
}

/// An edge that reads a symbol, by its place among all edges.
type Thread = u32;

/// In a list of threads or states, separates those that an engine keeps from those it has dropped.
const CUT: u32 = u32::MAX;

/// What following an edge costs, and moving a thread on one class, in steps of the budget.
const EDGE_WORK: usize = 4;
const MOVE_WORK: usize = 8;

/// The first flaw in an NFA from [`Nfa::of_expr`].
pub fn search_flaw(
    arena: &Arena,
    nfa: &Nfa,
    budget: &mut Budget,
) -> Result<Option<Flaw>, Exhausted> {
    let classes = Classes::new(arena, &[nfa], budget)?;
    let mut machine = Machine::new(nfa);
    let mut lists = Interner::default();
    let mut origins: Vec<Origin> = Vec::new();
    let starts: Vec<_> = nfa.starts.iter().map(|start| start.0).collect();
    let mut pending = VecDeque::from([(starts, None)]);
    while let Some((states, origin)) = pending.pop_front() {
        let threads = match machine.threads(&states, budget)? {
            Step::Threads(threads) => threads,
            Step::Flawed(flaw) => {
                origins.push(origin);
                let path = path_to(origins.len() - 1, |list| origins[list]);
                let example =
                    |&class: &ClassId| arena.alphabet.example(&classes.sets[class.index()]).1;
                return Ok(Some(flaw(path.iter().map(example).collect())));
            }
        };
        let (list, is_new) = lists.intern(&threads);
        if is_new {
            origins.push(origin);
            for (class, states) in machine.successors(&threads, &classes, budget)? {
                pending.push_back((states, Some((list, class))));
            }
        }
    }
    Ok(None)
}

enum Step {
    Threads(Vec<Thread>),
    /// Which flaw the word that led here shows.
    Flawed(fn(Word) -> Flaw),
}

struct Machine<'a> {
    nfa: &'a Nfa,
    edges: Vec<(Expr, State)>,
    /// Where each state's edges begin, and where the last one's end.
    first_edge: Vec<Thread>,
    /// The step during which each state was last entered.
    entered: Vec<usize>,
    steps: usize,
}

impl<'a> Machine<'a> {
    fn new(nfa: &'a Nfa) -> Self {
        let mut first_edge = vec![0];
        let mut edges = Vec::new();
        for own in &nfa.edges {
            edges.extend(own.iter().map(|&(label, to)| (label, to.0)));
            first_edge.push(edges.len() as Thread);
        }
        Self {
            nfa,
            edges,
            first_edge,
            entered: vec![0; nfa.states()],
            steps: 0,
        }
    }

    /// The threads that ε-moves lead to from `states`, in the order that an engine tries them.
    fn threads(&mut self, states: &[State], budget: &mut Budget) -> Result<Step, Exhausted> {
        self.steps += 1;
        let mut threads = Vec::new();
        let mut dropped = false;
        let mut matched = false;
        let mut untried = Vec::new();
        for &state in states {
            if state == CUT {
                threads.extend((!matched).then_some(CUT));
                dropped = true;
                continue;
            }
            let mut next = Some(state as usize);
            while let Some(state) = next.take() {
                budget.spend(EDGE_WORK)?;
                if std::mem::replace(&mut self.entered[state], self.steps) == self.steps {
                    return Ok(Step::Flawed(Flaw::Ambiguous));
                }
                if self.nfa.tags[state].is_none() {
                    untried.extend((self.first_edge[state]..self.first_edge[state + 1]).rev());
                } else if dropped {
                    return Ok(Step::Flawed(Flaw::StopsShort));
                } else {
                    threads.push(CUT);
                    matched = true;
                }
                while let Some(edge) = untried.pop() {
                    if let (Expr::EPSILON, to) = self.edges[edge as usize] {
                        next = Some(to as usize);
                        break;
                    }
                    budget.spend(EDGE_WORK)?;
                    threads.push(edge);
                }
            }
        }
        threads.pop_if(|last| *last == CUT);
        Ok(Step::Threads(threads))
    }

    /// For each class, the states that `threads` move to, in order and with the cut in its place.
    fn successors(
        &self,
        threads: &[Thread],
        classes: &Classes,
        budget: &mut Budget,
    ) -> Result<Map<ClassId, Vec<State>>, Exhausted> {
        let mut moves = Map::<ClassId, Vec<State>>::new();
        // What a class begins with if no thread has read it yet.
        let mut unread = Vec::new();
        for &thread in threads {
            if thread == CUT {
                unread.push(CUT);
                moves.values_mut().for_each(|states| states.push(CUT));
                continue;
            }
            let (label, to) = self.edges[thread as usize];
            budget.spend(MOVE_WORK * classes.of(label).len())?;
            for &class in classes.of(label) {
                moves.get_or_insert(class, |_| unread.clone()).push(to);
            }
        }
        Ok(moves)
    }
}

#[cfg(test)]
mod tests {
    use nfa2regex_runtime::print::Unit;

    use super::*;
    use crate::fixtures::nfa;

    fn flaw(pattern: &str) -> Option<Flaw> {
        let arena = &mut Arena::new(Unit::Char);
        let nfa = nfa(arena, pattern);
        search_flaw(arena, &nfa, &mut Budget::new(100_000)).unwrap()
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
