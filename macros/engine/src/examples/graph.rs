//! Prepares an automaton for making test words. It lists the symbols to try on each move, and the shortest
//! words that lead to and from that move.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use nfa2regex_common::collections::Map;
use nfa2regex_kernel::automata::{ClassId, Classes, Dfa, Nfa, TagId, by_target};
use nfa2regex_kernel::prove::Word;
use nfa2regex_kernel::{Alphabet, Arena, Symbols, Unit};
use nfa2regex_runtime::print::{predecessor, successor};

use crate::random::Random;

/// The ends of this many ranges of each set come before the others. A Unicode class has hundreds.
const FIRST_RANGES: usize = 16;
/// Where digits, letters and punctuation meet. A program tests these apart, even inside one range.
const BORDERS: &[u8] = b"/09:@AZ[`az{";
/// The cost of a move whose every symbol needs an escape. It is more than that of any path of letters.
const UNPRINTABLE: u64 = 1 << 32;

/// The symbols that lead from one state to another. An ε-move has none.
pub struct Label {
    symbols: Symbols,
    /// The member that reads best.
    pub example: Option<u32>,
    /// What a path pays for taking this move.
    cost: u64,
    /// For each round, the ends of its ranges, and the symbols just outside them.
    pub ends: [Vec<u32>; 2],
    pub neighbours: [Vec<u32>; 2],
}

impl Label {
    fn new(alphabet: &Alphabet, symbols: Symbols) -> Self {
        let best = (!symbols.is_empty()).then(|| alphabet.example(&symbols));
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
            let borders = BORDERS.iter().map(|&border| u32::from(border));
            let inside: Vec<_> = borders
                .filter(|it| symbols.contains(*it) && !ends[0].contains(it))
                .collect();
            ends[0].extend(inside);
        }
        let cost = best.map_or(0, |(rank, _)| if rank > 2 { UNPRINTABLE } else { 1 });
        Self {
            symbols,
            example: best.map(|(_, symbol)| symbol),
            cost,
            ends,
            neighbours,
        }
    }
}

#[derive(Clone)]
pub struct Move {
    pub label: Rc<Label>,
    pub to: usize,
}

/// An automaton, and the ways through it.
pub struct Graph {
    is_accepting: Vec<bool>,
    pub moves: Vec<Vec<Move>>,
    /// The same moves, each from its target to its source.
    pub reversed: Vec<Vec<Move>>,
    /// For each state, the first move on the cheapest way back to the start, and on to acceptance.
    pub back: Vec<Option<Move>>,
    pub onward: Vec<Option<Move>>,
    /// For each state of a DFA, a symbol that it has no move on.
    pub strangers: Vec<Option<u32>>,
}

impl Graph {
    pub fn of_dfa(alphabet: &Alphabet, classes: &Classes, dfa: &Dfa) -> Self {
        let all = match alphabet.variants().len() as u32 {
            _ if alphabet.unit != Unit::Variant => Symbols::all(alphabet.unit),
            0 => Symbols::default(),
            count => Symbols::range(0, count - 1),
        };
        let mut labels = Map::<Vec<ClassId>, Rc<Label>>::new();
        let mut strangers_by_classes = Map::<Vec<ClassId>, Option<u32>>::new();
        let mut moves = vec![Vec::new(); dfa.states()];
        let mut strangers = Vec::new();
        for (from, row) in dfa.rows.iter().enumerate() {
            for (to, on) in by_target(row) {
                let label =
                    labels.get_or_insert(on, |on| Label::new(alphabet, classes.union(on)).into());
                moves[from].push(Move {
                    label: label.clone(),
                    to: to.index(),
                });
            }
            let on = row.iter().map(|&(class, _)| class).collect();
            strangers.push(*strangers_by_classes.get_or_insert(on, |on| {
                let others = all.minus(&classes.union(on));
                (!others.is_empty()).then(|| alphabet.example(&others).1)
            }));
        }
        Self {
            strangers,
            ..Self::new(moves, vec![0], &dfa.tags)
        }
    }

    pub fn of_nfa(arena: &Arena, nfa: &Nfa) -> Self {
        let mut labels = Map::<_, Rc<Label>>::new();
        let mut moves = vec![Vec::new(); nfa.states()];
        for (from, edges) in nfa.edges.iter().enumerate() {
            for &(label, to) in edges {
                let symbols = || arena.as_set(label).unwrap_or_default();
                let label =
                    labels.get_or_insert(label, |_| Label::new(&arena.alphabet, symbols()).into());
                moves[from].push(Move {
                    label: label.clone(),
                    to: to.index(),
                });
            }
        }
        Self::new(
            moves,
            nfa.starts.iter().map(|start| start.index()).collect(),
            &nfa.tags,
        )
    }

    fn new(moves: Vec<Vec<Move>>, starts: Vec<usize>, tags: &[Option<TagId>]) -> Self {
        let mut reversed = vec![Vec::new(); moves.len()];
        for (from, moves) in moves.iter().enumerate() {
            for Move { label, to } in moves {
                reversed[*to].push(Move {
                    label: label.clone(),
                    to: from,
                });
            }
        }
        let accepting = (0..tags.len()).filter(|&state| tags[state].is_some());
        Self {
            is_accepting: tags.iter().map(Option::is_some).collect(),
            back: ways_back(&moves, starts),
            onward: ways_back(&reversed, accepting.collect()),
            moves,
            reversed,
            strangers: Vec::new(),
        }
    }

    /// Each move that reads a symbol, with its source.
    pub fn steps(&self) -> impl Iterator<Item = (usize, &Move)> {
        let states = self.moves.iter().enumerate();
        let all = states.flat_map(|(state, moves)| moves.iter().map(move |step| (state, step)));
        all.filter(|(_, step)| step.label.example.is_some())
    }

    /// Only a DFA can say.
    pub fn accepts(&self, word: &[u32]) -> bool {
        let mut state = 0;
        for &symbol in word {
            match self.moves[state]
                .iter()
                .find(|it| it.label.symbols.contains(symbol))
            {
                Some(step) => state = step.to,
                None => return false,
            }
        }
        self.is_accepting[state]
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

/// The symbols on the way from `state` that `ways` gives. Each move counts in `steps`, an ε-move too.
pub fn along(ways: &[Option<Move>], mut state: usize, steps: &mut usize) -> Word {
    let mut word = Word::new();
    while let Some(step) = &ways[state] {
        *steps += 1;
        word.extend(step.label.example);
        state = step.to;
    }
    word
}

/// A few random printable moves from `state`, and where they end. `vary` has them take the ends of ranges.
pub fn wander(
    moves: &[Vec<Move>],
    mut state: usize,
    vary: bool,
    random: &mut Random,
) -> (Word, usize) {
    let mut word = Word::new();
    // Most detours are short, and none has more than 16 moves.
    let most = 1 << random.below(5);
    for _ in 0..random.below(most + 1) {
        let choices = &moves[state];
        let step = choices.get(random.below(choices.len().max(1)));
        let Some(Move { label, to }) = step.filter(|it| it.label.cost < UNPRINTABLE) else {
            break;
        };
        let end = label.ends[0].get(random.below(label.ends[0].len().max(1)));
        let end = end.filter(|end| vary && (0x20..0x7F).contains(*end));
        word.extend(end.copied().or(label.example));
        state = *to;
    }
    (word, state)
}
