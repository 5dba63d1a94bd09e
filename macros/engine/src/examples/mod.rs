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
//! A DFA merges the places that have the same future, which a program may well keep apart: the last
//! digit of `9`, of `19` and of `249`. So the same symbols are also tried between random *detours*.
//!
//! Words are made in rounds, the most telling first, so that a cap leaves out the least.

mod graph;

use nfa2regex_common::collections::Set;
use nfa2regex_kernel::Alphabet;
use nfa2regex_kernel::automata::{Classes, Dfa};
use nfa2regex_kernel::prove::Word;

use crate::random::Random;
use graph::{Graph, Move, along, wander};

/// How many times each symbol is tried between detours. More rounds find few more mistakes.
const DETOURS: usize = 10;
/// The most symbols in the words of one kind, with those that were tried and not kept.
const MAX_SYMBOLS: usize = 2_000_000;

#[derive(Clone, Debug, Default)]
pub struct Examples {
    pub accepted: Vec<Word>,
    pub rejected: Vec<Word>,
    /// How many more words were not tried, for the cap. Some of those may be repeats.
    pub left_out: usize,
}

impl Examples {
    /// At most `max_words` of each kind. `dfa` has no states if it accepts nothing.
    pub fn new(alphabet: &Alphabet, classes: &Classes, dfa: &Dfa, max_words: usize) -> Self {
        if dfa.states() == 0 {
            return Self {
                rejected: vec![Word::new()],
                ..Self::default()
            };
        }
        let graph = Graph::new(alphabet, classes, dfa);
        let [mut accepted, mut rejected] = [true, false].map(|accepts| Words {
            graph: &graph,
            accepts,
            max_words,
            detours: None,
            words: Set::new(),
            symbols: 0,
            left_out: 0,
        });
        let all_moves = || {
            let states = graph.moves.iter().enumerate();
            states.flat_map(|(state, moves)| moves.iter().map(move |step| (state, step)))
        };
        for state in 0..dfa.states() {
            if dfa.tags[state].is_some() {
                accepted.offer(state, &[], state);
            }
            rejected.offer_each(state, graph.strangers[state].as_slice(), state);
        }
        for (state, step) in all_moves() {
            accepted.offer(state, &[step.label.example], step.to);
            rejected.drop_or_add(state, step);
        }
        for round in 0..2 {
            for (state, Move { label, to }) in all_moves() {
                accepted.offer_each(state, &label.ends[round], *to);
                rejected.offer_each(state, &label.neighbours[round], *to);
            }
        }
        // No detour is promised, so none counts as left out.
        let left_out = accepted.left_out + rejected.left_out;
        accepted.detours = Some(Random::default());
        rejected.detours = Some(Random::default());
        for (state, step) in (0..DETOURS).flat_map(|_| all_moves()) {
            accepted.offer_each(state, &step.label.ends[0], step.to);
            rejected.offer_each(state, &step.label.neighbours[0], step.to);
            rejected.drop_or_add(state, step);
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
    graph: &'a Graph<'a>,
    accepts: bool,
    max_words: usize,
    /// What chooses the detours, once the shortest ways have been taken.
    detours: Option<Random>,
    /// Each with its length, so that the shortest come first.
    words: Set<(usize, Word)>,
    symbols: usize,
    left_out: usize,
}

impl Words<'_> {
    fn is_full(&self) -> bool {
        self.words.len() >= self.max_words || self.symbols >= MAX_SYMBOLS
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
        let mut word = along(&self.graph.back, from);
        word.reverse();
        let rest = [&before, middle, &after, &along(&self.graph.onward, to)].concat();
        word.extend(&rest);
        self.symbols += 1 + word.len();
        if self.graph.accepts(from, &rest) == self.accepts {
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

    /// The words with the symbol of a move dropped, doubled, or added to a word that does without it.
    fn drop_or_add(&mut self, from: usize, Move { label, to }: &Move) {
        self.offer(from, &[], *to);
        self.offer(from, &[label.example; 2], *to);
        self.offer(from, &[label.example], from);
    }
}
