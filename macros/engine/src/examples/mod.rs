//! Words for testing another program against an automaton: some that it accepts, and near misses.
//!
//! Each word is the shortest way to a state of the minimal DFA, then a symbol or two, and then the
//! shortest way from some state to acceptance. For the move on `[b-d]` in `a[b-d]e`:
//!
//! ```text
//! accepted   abe ade      both ends of the range
//! rejected   ae           the symbol dropped
//!            abbe         one added
//!            aae aee      one from just outside the range in its place
//! ```
//!
//! A DFA has one state for all the places from which the same words can follow. A program may well treat those
//! places differently, such as the last digit of `9`, of `19` and of `249`. So the symbols are also tried on
//! each edge of the automaton as it was written. They are also tried with random paths before and after them,
//! which are called *detours*.
//!
//! Words are made in rounds, the most useful first. So if there are too many, the least useful are left out.

mod graph;

use nfa2regex_common::collections::Set;
use nfa2regex_kernel::Arena;
use nfa2regex_kernel::automata::{Classes, Dfa, Nfa};
use nfa2regex_kernel::prove::Word;

use crate::random::Random;
use graph::{Graph, Move, along, wander};

/// How many times each symbol is tried between detours. More rounds find few more mistakes.
const DETOURS: usize = 6;
/// The most moves for the words of one kind, with those that were tried and not kept.
const MAX_STEPS: usize = 2_000_000;

#[derive(Clone, Debug, Default)]
pub struct Examples {
    pub accepted: Vec<Word>,
    pub rejected: Vec<Word>,
    /// How many more words were not tried, for the cap. Some of those may be repeats.
    pub left_out: usize,
}

impl Examples {
    /// At most `max_words` of each kind. `dfa` is the minimal DFA of `nfa`, and has no states if it accepts nothing.
    pub fn new(arena: &Arena, nfa: &Nfa, classes: &Classes, dfa: &Dfa, max_words: usize) -> Self {
        if dfa.states() == 0 {
            return Self {
                rejected: vec![Word::new()],
                ..Self::default()
            };
        }
        let graph = Graph::of_dfa(&arena.alphabet, classes, dfa);
        let [mut accepted, mut rejected] = [true, false].map(|accepts| Words {
            graph: &graph,
            judge: &graph,
            accepts,
            max_words,
            detours: None,
            words: Set::new(),
            steps: 0,
            left_out: 0,
        });
        for state in 0..dfa.states() {
            if dfa.tags[state].is_some() {
                accepted.offer(state, &[], state);
            }
            rejected.offer_each(state, graph.strangers[state].as_slice(), state);
        }
        for (state, step) in graph.steps() {
            accepted.offer(state, step.label.example.as_slice(), step.to);
            rejected.drop_or_add(state, step);
        }
        for round in 0..2 {
            for (state, Move { label, to }) in graph.steps() {
                accepted.offer_each(state, &label.ends[round], *to);
                rejected.offer_each(state, &label.neighbours[round], *to);
            }
        }
        // The further tries are not promised, so none counts as left out.
        let left_out = accepted.left_out + rejected.left_out;
        let written = Graph::of_nfa(arena, &nfa.compacted());
        for words in [&mut accepted, &mut rejected] {
            words.try_each_step(&written);
            words.detours = Some(Random::default());
            for _ in 0..DETOURS {
                words.try_each_step(&written);
                words.try_each_step(&graph);
            }
        }
        Self {
            left_out,
            accepted: accepted.words.into_iter().map(|(_, word)| word).collect(),
            rejected: rejected.words.into_iter().map(|(_, word)| word).collect(),
        }
    }
}

/// The words of one kind.
struct Words<'a> {
    /// Where the ways to a state and from it are found.
    graph: &'a Graph,
    /// The DFA.
    judge: &'a Graph,
    accepts: bool,
    max_words: usize,
    /// What chooses the detours, once the shortest ways have been taken.
    detours: Option<Random>,
    /// Each with its length, so that the shortest come first.
    words: Set<(usize, Word)>,
    steps: usize,
    left_out: usize,
}

impl<'a> Words<'a> {
    fn is_full(&self) -> bool {
        self.words.len() >= self.max_words || self.steps >= MAX_STEPS
    }

    /// Keeps the way to `from`, then `middle`, then the way on from `to`, if that word is of this kind.
    fn offer(&mut self, mut from: usize, middle: &[u32], mut to: usize) {
        if self.is_full() {
            self.left_out += 1;
            return;
        }
        let (mut before, mut after) = (Word::new(), Word::new());
        if let Some(random) = &mut self.detours {
            (before, from) = wander(&self.graph.reversed, from, self.accepts, random);
            (after, to) = wander(&self.graph.moves, to, self.accepts, random);
            before.reverse();
        }
        let mut word = along(&self.graph.back, from, &mut self.steps);
        word.reverse();
        let onward = along(&self.graph.onward, to, &mut self.steps);
        word.extend([&before, middle, &after, &onward].concat());
        self.steps += 1 + before.len() + after.len();
        if self.judge.accepts(&word) == self.accepts {
            self.words.insert((word.len(), word));
        }
    }

    fn offer_each(&mut self, from: usize, symbols: &[u32], to: usize) {
        if self.is_full() {
            self.left_out += symbols.len();
        } else {
            symbols
                .iter()
                .for_each(|&symbol| self.offer(from, &[symbol], to));
        }
    }

    fn try_each_step(&mut self, graph: &'a Graph) {
        self.graph = graph;
        for (state, step) in graph.steps() {
            if self.accepts {
                self.offer_each(state, &step.label.ends[0], step.to);
            } else {
                self.offer_each(state, &step.label.neighbours[0], step.to);
                self.drop_or_add(state, step);
            }
        }
    }

    /// The words with the symbol of a move dropped, doubled, or added to a word that does without it.
    fn drop_or_add(&mut self, from: usize, Move { label, to }: &Move) {
        self.offer(from, &[], *to);
        self.offer(from, &label.example.as_slice().repeat(2), *to);
        self.offer(from, label.example.as_slice(), from);
    }
}
