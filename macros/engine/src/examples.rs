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
//! Words are made in rounds, the most telling first, so that a cap leaves out the least.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use nfa2regex_common::collections::{Map, Set};
use nfa2regex_kernel::automata::{ClassId, Classes, Dfa, DfaState};
use nfa2regex_kernel::prove::Word;
use nfa2regex_kernel::{Alphabet, Symbols, Unit};
use nfa2regex_runtime::print::{predecessor, successor};

/// The most symbols in the words of one kind, with those that were tried and not kept.
const MAX_SYMBOLS: usize = 2_000_000;
/// The ends of this many ranges of each set come before the others. A Unicode class has hundreds.
const FIRST_RANGES: usize = 8;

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
            words: Set::new(),
            symbols: 0,
            left_out: 0,
        });
        for (state, moves) in graph.moves.iter().enumerate() {
            if dfa.tags[state].is_some() {
                accepted.offer(state, &[], state);
            }
            moves
                .iter()
                .for_each(|step| accepted.offer(state, &[step.label.example], step.to));
            rejected.drop_or_add(state);
        }
        for round in 0..2 {
            for (state, moves) in graph.moves.iter().enumerate() {
                for Move { label, to } in moves {
                    accepted.offer_each(state, &label.ends[round], *to);
                    rejected.offer_each(state, &label.neighbours[round], *to);
                }
            }
        }
        Self {
            left_out: accepted.left_out + rejected.left_out,
            accepted: accepted.words.into_iter().map(|(_, word)| word).collect(),
            rejected: rejected.words.into_iter().map(|(_, word)| word).collect(),
        }
    }
}

/// The symbols that lead from one state to another.
struct Label {
    symbols: Symbols,
    /// The member that reads best.
    example: u32,
    /// What a path pays for taking this move. One that needs an escape costs more than any path of letters.
    cost: u64,
    /// For each round, the ends of its ranges, and the symbols just outside them.
    ends: [Vec<u32>; 2],
    neighbours: [Vec<u32>; 2],
}

impl Label {
    fn new(alphabet: &Alphabet, symbols: Symbols) -> Self {
        let (rank, example) = alphabet.example(&symbols);
        let (mut ends, mut neighbours) = ([const { Vec::new() }; 2], [const { Vec::new() }; 2]);
        if alphabet.unit == Unit::Variant {
            // Variants have no order, so each is an end or a neighbour.
            let all = 0..alphabet.variants().len() as u32;
            (ends[0], neighbours[0]) = all.partition(|&variant| symbols.contains(variant));
        } else {
            for (index, (first, last)) in symbols.ranges().enumerate() {
                let round = usize::from(index >= FIRST_RANGES);
                ends[round].push(first);
                ends[round].extend((last > first).then_some(last));
                neighbours[round].extend((first > 0).then(|| predecessor(first)));
                neighbours[round].extend((last < alphabet.unit.last()).then(|| successor(last)));
            }
        }
        let cost = if rank > 2 { 1 << 32 } else { 1 };
        Self {
            symbols,
            example,
            cost,
            ends,
            neighbours,
        }
    }
}

#[derive(Clone)]
struct Move {
    label: Rc<Label>,
    to: usize,
}

/// The DFA, with one move from a state to each of its successors.
struct Graph<'a> {
    dfa: &'a Dfa,
    moves: Vec<Vec<Move>>,
    /// For each state, the first move on the cheapest way back to the start, and on to acceptance.
    back: Vec<Option<Move>>,
    onward: Vec<Option<Move>>,
    /// For each state, a symbol that it has no move on.
    strangers: Vec<Option<u32>>,
}

impl<'a> Graph<'a> {
    fn new(alphabet: &Alphabet, classes: &Classes, dfa: &'a Dfa) -> Self {
        let all = match alphabet.variants().len() as u32 {
            _ if alphabet.unit != Unit::Variant => Symbols::all(alphabet.unit),
            0 => Symbols::default(),
            count => Symbols::range(0, count - 1),
        };
        let mut labels = Map::<Vec<ClassId>, Rc<Label>>::new();
        let mut strangers_by_classes = Map::<Vec<ClassId>, Option<u32>>::new();
        let (mut moves, mut reversed) = (
            vec![Vec::new(); dfa.states()],
            vec![Vec::new(); dfa.states()],
        );
        let mut strangers = Vec::new();
        for (from, row) in dfa.rows.iter().enumerate() {
            let mut targets = Map::<DfaState, Vec<ClassId>>::new();
            row.iter()
                .for_each(|&(class, to)| targets.get_or_default(to).push(class));
            for (to, on) in targets {
                let label =
                    labels.get_or_insert(on, |on| Label::new(alphabet, classes.union(on)).into());
                moves[from].push(Move {
                    label: label.clone(),
                    to: to.index(),
                });
                reversed[to.index()].push(Move {
                    label: label.clone(),
                    to: from,
                });
            }
            let on = row.iter().map(|&(class, _)| class).collect();
            strangers.push(*strangers_by_classes.get_or_insert(on, |on| {
                let others = all.minus(&classes.union(on));
                (!others.is_empty()).then(|| alphabet.example(&others).1)
            }));
        }
        let accepting = (0..dfa.states()).filter(|&state| dfa.tags[state].is_some());
        Self {
            dfa,
            back: ways_back(&moves, vec![0]),
            onward: ways_back(&reversed, accepting.collect()),
            moves,
            strangers,
        }
    }

    fn accepts(&self, mut state: usize, word: &[u32]) -> bool {
        for &symbol in word {
            match self.moves[state]
                .iter()
                .find(|it| it.label.symbols.contains(symbol))
            {
                Some(step) => state = step.to,
                None => return false,
            }
        }
        self.dfa.tags[state].is_some()
    }
}

/// For each state, the first move on the cheapest way back to one of `roots`, by Dijkstra's algorithm.
fn ways_back(moves: &[Vec<Move>], roots: Vec<usize>) -> Vec<Option<Move>> {
    let mut ways = vec![None; moves.len()];
    let mut costs = vec![u64::MAX; moves.len()];
    roots.iter().for_each(|&root| costs[root] = 0);
    let mut pending: BinaryHeap<_> = roots.into_iter().map(|root| Reverse((0, root))).collect();
    while let Some(Reverse((cost, state))) = pending.pop() {
        for Move { label, to } in &moves[state] {
            if cost + label.cost < costs[*to] {
                costs[*to] = cost + label.cost;
                ways[*to] = Some(Move {
                    label: label.clone(),
                    to: state,
                });
                pending.push(Reverse((costs[*to], *to)));
            }
        }
    }
    ways
}

/// The symbols on the way from `state` that `ways` gives.
fn along(ways: &[Option<Move>], mut state: usize) -> Word {
    let mut word = Word::new();
    while let Some(step) = &ways[state] {
        word.push(step.label.example);
        state = step.to;
    }
    word
}

/// The words of one kind.
struct Words<'a> {
    graph: &'a Graph<'a>,
    accepts: bool,
    max_words: usize,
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
    fn offer(&mut self, from: usize, middle: &[u32], to: usize) {
        if self.is_full() {
            self.left_out += 1;
            return;
        }
        let mut word = along(&self.graph.back, from);
        word.reverse();
        let rest = [middle, &along(&self.graph.onward, to)].concat();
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

    /// The words with a symbol dropped or added at `state`.
    fn drop_or_add(&mut self, state: usize) {
        let graph = self.graph;
        for Move { label, to } in &graph.moves[state] {
            self.offer(state, &[], *to);
            self.offer(state, &[label.example; 2], *to);
            self.offer(state, &[label.example], state);
        }
        if let Some(stranger) = graph.strangers[state] {
            self.offer(state, &[stranger], state);
        }
    }
}
